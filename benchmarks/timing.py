"""What the speed benchmarks share. Import it before NumPy, to hold every library to one thread."""

import os

for _library in ("OMP", "OPENBLAS", "MKL", "NUMBA"):
    os.environ[f"{_library}_NUM_THREADS"] = "1"

import platform  # noqa: E402
import random  # noqa: E402
import time  # noqa: E402
from collections.abc import Callable  # noqa: E402
from typing import Any  # noqa: E402

import numpy as np  # noqa: E402
from numpy.typing import NDArray  # noqa: E402

from robust_gray import OneCopyCode, RobustGrayCode  # noqa: E402

Array = NDArray[Any]
Jobs = dict[str, Callable[[], object]]  # the calls to be timed, by name
TOLERANCE = 20  # a value that is off by more than this is a "gross" error
P = 0.02  # the chance that noise flips a bit
# The base codes that most tables use, each with the number of words in its batch.
WORDS = {"golay": 1_000_000, "rm:3,7": 200_000, "polar:1024,512": 30_000, "bch:255,131": 60_000}


def best_times(jobs: Jobs, rounds: int) -> dict[str, float]:
    """Each job's least processor time. They take turns, so a busy machine slows them all alike."""
    best = dict.fromkeys(jobs, float("inf"))
    for _ in range(rounds):
        for name, job in jobs.items():
            start = time.process_time()
            job()
            best[name] = min(best[name], time.process_time() - start)
    return best


def add_noise(words: Array, p: float) -> Array:
    noisy: Array = words ^ (np.random.default_rng(1).random(words.shape, np.float32) < p)
    return noisy


def sample(code: RobustGrayCode | OneCopyCode, count: int, p: float) -> tuple[Array, Array]:
    """Seeded values from the code's whole range, and their noisy words."""
    source = random.Random(1)
    values = [source.randrange(code.size) for _ in range(count)]
    array = np.array(values, object if code.size > 2**63 else np.int64)
    return array, add_noise(code.encode(array), p)


def gross_errors(values: Array, estimates: Array) -> int:
    return int((abs(estimates - values) > TOLERANCE).sum())


def platform_line() -> str:
    return f"Python {platform.python_version()}, NumPy {np.__version__}, {platform.machine()}"
