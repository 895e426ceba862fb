"""The speed of single words, of packed words and of the one-copy code. speed.py runs these."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import numpy as np
import timing
from tables import Table
from timing import Jobs, P, best_times

from robust_gray import OneCopyCode, RobustGrayCode, codes
from robust_gray._internals import on_path

ONE_WORD = dict.fromkeys(["golay", "hamming:7", "hamming:11", "bch:127,64", *timing.WORDS])
HEADERS = {  # for each base code, the header code of its one-copy code
    "golay": "bch:15,7",
    "rm:3,7": "bch:31,16",
    "polar:1024,512": "bch:40,16",
    "bch:255,131": "bch:31,16",
}
REPEATS = 10  # of a job on the one-word path, which is otherwise too short to time


def each(function: Callable[[Any], Any], items: list[Any]) -> list[Any]:
    return [function(item) for item in items]


def one_word_row(name: str) -> list[str]:
    """The time for one item, and the number of items from which the batch path is faster.

    A small batch costs about the same whatever its size. So that number is the batch's time
    divided by the time for each item on the one-word path.
    """
    code = RobustGrayCode(codes.from_name(name))
    values, words = timing.sample(code, 40, P)
    row, break_evens = [name], []
    for verb, batch in (("encode", values), ("decode", words)):
        items, few = batch.tolist() if verb == "encode" else list(batch), batch[:16]
        jobs: Jobs = {"alone": partial(each, getattr(code, verb), items * REPEATS)}
        for path in ("one-word", "batch"):
            jobs[path] = partial(each, getattr(on_path(code, path), verb), [few] * REPEATS)
        times = best_times(jobs, rounds=25)
        row.append(f"{times['alone'] / REPEATS / len(items) * 1e6:.0f} µs")
        break_evens.append(f"{len(few) * times['batch'] / times['one-word']:.0f}")
    return [*row, *break_evens]


def packed_row(name: str) -> list[str]:
    code = RobustGrayCode(codes.from_name(name))
    values, words = timing.sample(code, timing.WORDS[name], P)
    jobs: Jobs = {
        "encode": partial(code.encode, values),
        "decode": partial(code.decode, words),
        "packed encode": partial(code.encode, values, packed=True),
        "packed decode": partial(code.decode, np.packbits(words, axis=1), packed=True),
    }
    times = best_times(jobs, rounds=7)
    return [name, *(f"{times[job] / times[f'packed {job}']:.2f}x" for job in ("encode", "decode"))]


def one_word() -> Iterator[Table]:
    header = ["base", "encode", "decode", "break-even, encode", "break-even, decode"]
    yield Table("One word", header, [*map(one_word_row, ONE_WORD)])


def packed() -> Iterator[Table]:
    header = ["base", "encode", "decode"]
    yield Table("Speed of packed words over unpacked", header, [*map(packed_row, timing.WORDS)])


def one_copy() -> Iterator[Table]:
    rows, errors = [], []
    for name, header in HEADERS.items():
        base, count = codes.from_name(name), timing.WORDS[name]
        one, two = OneCopyCode(base, codes.from_name(header)), RobustGrayCode(base)
        jobs: Jobs = {}
        for label, code in (("two", two), ("one", one)):
            values, words = timing.sample(code, count, P)
            jobs[f"{label} encode"] = partial(code.encode, values)
            jobs[f"{label} decode"] = partial(code.decode, words)
            jobs[f"{label} word"] = partial(each, code.decode, list(words[:100]))
        times = best_times(jobs, rounds=7)
        ratios = (times[f"one {job}"] / times[f"two {job}"] for job in ("encode", "decode", "word"))
        rows.append([name, header, *(f"{ratio:.2f}" for ratio in ratios)])
        # The loop has left the one-copy code's sample in `values` and `words`.
        cost = best_times({"nearest": partial(one.decode, words, "nearest")}, rounds=2)["nearest"]
        gross = (
            timing.gross_errors(values, one.decode(words, how)) for how in ("paper", "nearest")
        )
        slower = f"{cost / times['one decode']:.0f}x"
        errors.append([name, header, f"{count:,}", *(f"{found:,}" for found in gross), slower])
    columns = ["base", "header", "encode a batch", "decode a batch", "decode one word"]
    yield Table("Time of one copy over that of two", columns, rows)
    columns = ["base", "header", "words", "`paper`", "`nearest`", "time of `nearest`"]
    yield Table(f"One copy: values off by over {timing.TOLERANCE}", columns, errors)
