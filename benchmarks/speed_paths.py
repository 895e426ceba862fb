"""One word, packed words and the one-copy code, each against its yardstick in the same run."""

import importlib.util
import subprocess
import sys
import zipfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import numpy as np
import timing
from timing import Jobs, P, Table, best_times

from robust_gray import OneCopyCode, RobustGrayCode, codes
from robust_gray._internals import on_path, switch_of

RELEASE = "eff8e0e"  # 0.1.0
ONE_WORD = ("golay", "hamming:7", "hamming:11", "bch:127,64", *list(timing.WORDS)[1:])
HEADERS = {
    "golay": "bch:15,7",
    "rm:3,7": "bch:31,16",
    "polar:1024,512": "bch:40,16",
    "bch:255,131": "bch:31,16",
}
REPEATS = 10  # of a job on the one-word path, which is otherwise too short to time


@contextmanager
def released() -> Iterator[Any]:
    """The library as released, taken from git and imported under another name."""
    with TemporaryDirectory() as folder:
        archive, package = Path(folder, "release.zip"), Path(folder, "impl/robust_gray")
        command = ["git", "archive", f"--output={archive}", RELEASE, "impl/robust_gray"]
        if subprocess.run(command, cwd=Path(__file__).parents[1]).returncode:
            raise SystemExit(f"this part needs a clone whose history has the commit {RELEASE}")
        with zipfile.ZipFile(archive) as files:
            files.extractall(folder)
        found = importlib.util.spec_from_file_location("released", package / "__init__.py")
        assert found is not None
        assert found.loader is not None
        module = sys.modules["released"] = importlib.util.module_from_spec(found)
        found.loader.exec_module(module)
        yield module


def require_equal(name: str, first: Any, second: Any) -> None:
    if not np.array_equal(first, second):
        raise SystemExit(f"the results on {name} differ, so their speeds cannot be compared")


def each(function: Callable[[Any], Any], items: list[Any]) -> list[Any]:
    return [function(item) for item in items]


def one_word_row(name: str, release: Any) -> list[str]:
    code = RobustGrayCode(codes.from_name(name))
    old = release.RobustGrayCode(release.codes.from_name(name))
    values, words = timing.sample(code, 40, P)
    row, evens = [name], []
    for verb, batch in (("encode", values), ("decode", words)):
        items = batch.tolist() if verb == "encode" else list(batch)
        ours, theirs = getattr(code, verb), getattr(old, verb)
        require_equal(name, each(ours, items), each(theirs, items))
        plain, batched = (getattr(on_path(code, path), verb) for path in ("one-word", "batch"))
        jobs: Jobs = {
            "ours": partial(each, ours, items * REPEATS),
            "theirs": partial(each, theirs, items),
            "plain": partial(each, plain, [batch[:16]] * REPEATS),
            "batched": partial(each, batched, [batch[:16]] * REPEATS),
        }
        times = best_times(jobs, rounds=7)
        seconds = times["ours"] / REPEATS
        row += [f"{seconds / len(items) * 1e6:.0f} µs", f"{times['theirs'] / seconds:.0f}x"]
        evens.append(f"{16 * times['batched'] / times['plain']:.0f}")
    switch = switch_of(code)
    return [*row, " / ".join(evens), f"{switch.encode} / {switch.decode}"]


def batch_row(name: str, release: Any) -> list[str]:
    code = RobustGrayCode(codes.from_name(name))
    old = release.RobustGrayCode(release.codes.from_name(name))
    values, words = timing.sample(code, timing.WORDS[name], P)
    packed = np.packbits(words, axis=1)
    require_equal(name, code.encode(values), old.encode(values))
    require_equal(name, code.decode(packed, packed=True), old.decode(words))
    jobs: Jobs = {}
    for verb, plain, compact in (("encode", values, values), ("decode", words, packed)):
        jobs[verb] = partial(getattr(code, verb), plain)
        jobs[f"released {verb}"] = partial(getattr(old, verb), plain)
        jobs[f"packed {verb}"] = partial(getattr(code, verb), compact, packed=True)
    times = best_times(jobs, rounds=9)
    ratios = [times[f"released {verb}"] / times[verb] for verb in ("encode", "decode")]
    ratios += [times[verb] / times[f"packed {verb}"] for verb in ("encode", "decode")]
    return [name, *(f"{ratio:.2f}x" for ratio in ratios)]


def against_release() -> Iterator[Table]:
    with released() as release:
        header = ["base", "encode", "against 0.1.0", "decode", "against 0.1.0"]
        rows = [one_word_row(name, release) for name in ONE_WORD]
        yield Table("One word", [*header, "break-even", "switch"], rows)
        header = ["base", "encode / 0.1.0", "decode / 0.1.0"]
        header += ["encode, packed / unpacked", "decode, packed / unpacked"]
        yield Table("Speed of batches", header, [batch_row(name, release) for name in timing.WORDS])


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
