"""How time and memory grow with the code and the batch, and the time to start."""

import subprocess
import sys
import tracemalloc
from collections.abc import Callable, Iterator
from functools import partial

import numpy as np
import timing
from tables import Table
from timing import Array, Jobs, P, best_times

from robust_gray import OneCopyCode, RobustGrayCode, codes

FAMILIES: dict[str, Callable[[int], codes.BaseCode]] = {
    "polar, rate 1/2": lambda m: codes.polar(2**m, 2 ** (m - 1)),
    "Reed-Muller, order 3": lambda m: codes.reed_muller(3, m),
    "BCH, t = 8": lambda m: codes.bch(2**m - 1, 2**m - 1 - 8 * m),
}


BATCH_BITS = 2**24  # the words in a batch times n, so that every batch has about the same size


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


def working_megabytes(job: Callable[[], Array]) -> float:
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
