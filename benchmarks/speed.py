"""Measure the tables of docs/speed.md. With --write, put them into that page."""

import timing  # isort: skip

import argparse
import re
import subprocess
import sys
import tracemalloc
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
from speed_peers import against_peers
from tables import Table
from timing import Jobs, P, best_times

from robust_gray import OneCopyCode, RobustGrayCode, codes
from robust_gray._internals import on_path

PAGE = Path(__file__).parents[1] / "docs/speed.md"
ONE_WORD = dict.fromkeys(["golay", "hamming:7", "hamming:11", "bch:127,64", *timing.WORDS])
HEADERS = {  # for each base code, the header code of its one-copy code
    "golay": "bch:15,7",
    "rm:3,7": "bch:31,16",
    "polar:1024,512": "bch:40,16",
    "bch:255,131": "bch:31,16",
}
REPEATS = 10  # of a job on the one-word path, which is otherwise too short to time
FAMILIES: dict[str, Callable[[int], codes.BaseCode]] = {
    "polar, rate 1/2": lambda m: codes.polar(2**m, 2 ** (m - 1)),
    "Reed-Muller, order 3": lambda m: codes.reed_muller(3, m),
    "BCH, t = 8": lambda m: codes.bch(2**m - 1, 2**m - 1 - 8 * m),
}
BATCH_BITS = 2**24  # the words in a batch times n, so that every batch has about the same size


def each(function: Callable[[Any], Any], items: list[Any]) -> list[Any]:
    return [function(item) for item in items]


def one_word() -> Iterator[Table]:
    """The time for one item, and the number of items from which the batch path is faster.

    A small batch costs about the same whatever its size. So that number is the batch's time
    divided by the time for each item on the one-word path.
    """
    rows = []
    for name in ONE_WORD:
        code = RobustGrayCode(codes.from_name(name))
        values, words = timing.sample(code, 40, P)
        alone, break_evens = [], []
        for verb, batch in (("encode", values), ("decode", words)):
            items, few = batch.tolist() if verb == "encode" else list(batch), batch[:16]
            jobs: Jobs = {"alone": partial(each, getattr(code, verb), items * REPEATS)}
            for path in ("one-word", "batch"):
                jobs[path] = partial(each, getattr(on_path(code, path), verb), [few] * REPEATS)
            times = best_times(jobs, rounds=25)
            alone.append(f"{times['alone'] / REPEATS / len(items) * 1e6:.0f} µs")
            break_evens.append(f"{len(few) * times['batch'] / times['one-word']:.0f}")
        rows.append([name, *alone, *break_evens])
    header = ["base", "encode", "decode", "break-even, encode", "break-even, decode"]
    yield Table("One word", header, rows)


def packed() -> Iterator[Table]:
    rows, verbs = [], ("encode", "decode")
    for name, count in timing.WORDS.items():
        code = RobustGrayCode(codes.from_name(name))
        values, words = timing.sample(code, count, P)
        jobs: Jobs = {
            "encode": partial(code.encode, values),
            "decode": partial(code.decode, words),
            "packed encode": partial(code.encode, values, packed=True),
            "packed decode": partial(code.decode, np.packbits(words, axis=1), packed=True),
        }
        times = best_times(jobs, rounds=7)
        rows.append([name, *(f"{times[verb] / times[f'packed {verb}']:.2f}x" for verb in verbs)])
    yield Table("Speed of packed words over unpacked", ["base", *verbs], rows)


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
        estimates = one.decode(words), one.decode(words, "nearest")
        gross = (f"{timing.gross_errors(values, found):,}" for found in estimates)
        slower = f"{cost / times['one decode']:.0f}x"
        errors.append([name, header, f"{count:,}", *gross, slower])
    columns = ["base", "header", "encode a batch", "decode a batch", "decode one word"]
    yield Table("Time of one copy over that of two", columns, rows)
    columns = ["base", "header", "words", "`paper`", "`nearest`", "time of `nearest`"]
    yield Table(f"One copy: values off by over {timing.TOLERANCE}", columns, errors)


def scaling() -> Iterator[Table]:
    """The time for a word at three lengths n = 2^m, divided by n log2 n."""
    rows, exponents = [], (8, 10, 13)
    for family, build in FAMILIES.items():
        jobs: Jobs = {}
        for m in exponents:
            # BCH words get about 4 errors a copy at every length, so that most can be corrected.
            p = 4 / 2**m if family.startswith("BCH") else P
            code = RobustGrayCode(build(m))
            values, words = timing.sample(code, BATCH_BITS // 2**m, p)
            jobs[f"encode {m}"] = partial(code.encode, values)
            jobs[f"decode {m}"] = partial(code.decode, words)
        times = best_times(jobs, rounds=5)
        for name in ("encode", "decode"):
            costs = [times[f"{name} {m}"] / BATCH_BITS / m * 1e9 for m in exponents]
            growth = costs[-1] / costs[0]
            rows.append([f"{family}: {name}", *(f"{cell:.2f}" for cell in (*costs, growth))])
    header = ["family", *(f"n = {2**m}" for m in exponents), "last / first"]
    yield Table("Nanoseconds a word, over n log2 n", header, rows)


def working_megabytes(job: Callable[[], object]) -> float:
    """The most memory that a call holds at once, not counting its result."""
    tracemalloc.start()
    result = job()
    held, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    del result
    return (peak - held) / 1e6


def memory() -> Iterator[Table]:
    rows = []
    cases = [(name, None) for name in (*timing.WORDS, "polar:16384,8192", "hamming:14")]
    for name, header in (*cases, ("golay", "bch:15,7"), ("polar:16384,8192", "bch:63,30")):
        base = codes.from_name(name)
        code = OneCopyCode(base, codes.from_name(header)) if header else RobustGrayCode(base)
        peaks = []
        for bits in (40_000_000, 160_000_000):
            values, words = timing.sample(code, bits // code.length, P)
            jobs = [
                partial(code.encode, values),
                partial(code.decode, words),
                partial(code.decode, np.packbits(words, axis=1), packed=True),
                partial(code.decode, words.astype(np.float32, order="F")),
                partial(code.decode, words, "nearest", 2),
            ]
            peaks.append([f"{working_megabytes(job):.0f}" for job in jobs])
        label = f"{name}, header {header}" if header else name
        rows.append([label, *map(" / ".join, zip(*peaks, strict=True))])
    columns = ["base", "encode", "decode", "packed", "strided floats", "`nearest`"]
    yield Table("Working memory in MB", columns, rows)


START_UP = """
import sys, time
start = time.perf_counter()
from robust_gray import RobustGrayCode, codes
imported = time.perf_counter()
code = RobustGrayCode(codes.from_name(sys.argv[1]))
word = code.encode(1)
word[code.marker] ^= 1
code.decode(word)
print(imported - start, time.perf_counter() - start)
"""


def start_up() -> Iterator[Table]:
    rows = []
    for name in timing.WORDS:
        command = [sys.executable, "-c", START_UP, name]
        runs = [subprocess.check_output(command).split() for _ in range(5)]
        total, importing = min((float(total), float(part)) for part, total in runs)
        rows.append([name, f"{importing:.2f}", f"{total:.2f}"])
    yield Table("Seconds to start", ["base", "import", "import, build and first decode"], rows)


PARTS = {
    "peers": against_peers,
    "one-word": one_word,
    "packed": packed,
    "one-copy": one_copy,
    "scaling": scaling,
    "memory": memory,
    "start-up": start_up,
}


def write(table: Table) -> None:
    """Put a table on the page. An HTML comment with its title marks the old table's place."""
    comment = f"<!-- {table.title} -->\n\n"
    before, found, after = PAGE.read_text(encoding="utf-8").partition(comment)
    if not found:
        raise SystemExit(f"{PAGE} has no line {comment.strip()}")
    rest = re.sub(r"\A(\|.*\n)*", "", after)
    PAGE.write_text(before + comment + table.markdown() + rest, encoding="utf-8")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"any of {', '.join(PARTS)}")
    parser.add_argument("--write", action="store_true", help="replace the page's tables")
    arguments = parser.parse_args()
    if unknown := set(arguments.parts) - set(PARTS):
        parser.error(f"no part is called {min(unknown)!r}; the parts are {', '.join(PARTS)}")
    print(timing.platform_line())
    for name in arguments.parts or PARTS:
        for table in PARTS[name]():
            table.print()
            if arguments.write:
                write(table)


if __name__ == "__main__":
    main()
