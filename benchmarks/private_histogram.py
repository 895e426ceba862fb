"""The private histogram beside OpenDP's ALP mechanism: error, size and speed.

    python benchmarks/private_histogram.py [--picture build/privacy.png]

The word counts are SymSpell's English frequency dictionary (Wolf Garbe), as symspellpy ships it. It
is made from the Google Books Ngram data (CC BY 3.0) and the SCOWL word lists (Kevin Atkinson).
Neither library's noise can be seeded, so the errors vary from run to run.
"""

from timing import Array, Jobs, best_times, platform_line  # isort: skip

import argparse
import math
import random
import time
import tracemalloc
from importlib import metadata, resources
from pathlib import Path
from typing import NamedTuple

import numpy as np
import opendp.prelude as dp
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from tables import Table

from robust_gray import privacy

SAMPLE = 2_000  # keys on which an error is measured; ALP is too slow to look up all of them
TIMED = 200  # keys that are looked up one at a time
DEFAULT_ALPHA, DEFAULT_SIZE_FACTOR = 4, 50
ALPHA_COLOURS = {2: "#f0b070", 3: "#d55e00", 4: "#803800", 5: "#999999"}
OURS, BLUE = "robust-gray", "#0072b2"
HEADER = ("mechanism", "mean error", "largest", "Mbit", "one key, us", "batch, us")


class Case(NamedTuple):
    name: str
    counts: dict[str, int]
    max_count: int
    epsilon: float = 1.0

    @property
    def total(self) -> int:
        return sum(self.counts.values())

    def sample(self) -> list[str]:
        return random.Random(1).sample(list(self.counts), min(SAMPLE, len(self.counts)))


class Result(NamedTuple):
    errors: Array
    bits: float
    one_key_seconds: float
    batch_seconds: float  # for each key

    def row(self, label: str) -> list[str]:
        standard_error = self.errors.std() / math.sqrt(len(self.errors))
        return [
            label,
            f"{self.errors.mean():.2f} ± {standard_error:.2f}",
            f"{self.errors.max():.0f}",
            f"{self.bits / 1e6:.2f}",
            f"{self.one_key_seconds * 1e6:.0f}",
            f"{self.batch_seconds * 1e6:.0f}",
        ]


def zipf(largest: int, keys: int = SAMPLE) -> dict[str, int]:
    return {f"key {rank}": largest // rank for rank in range(1, keys + 1)}


def words(largest: int) -> dict[str, int]:
    """Scaled so that the commonest word has this count. Words that fall below 1 are left out."""
    file = resources.files("symspellpy") / "frequency_dictionary_en_82_765.txt"
    lines = map(str.split, file.read_text("utf-8-sig").splitlines())
    counts = {word: int(count) for word, count in lines}
    top = max(counts.values())
    return {word: n * largest // top for word, n in counts.items() if n * largest >= top}


def release(case: Case, roominess: float = 1) -> privacy.PrivateHistogram:
    """`roominess` multiplies max_total, and so the size of the table."""
    max_total = round(case.total * roominess)
    return privacy.release_histogram(
        case.counts, epsilon=case.epsilon, max_count=case.max_count, max_total=max_total
    )


def ours(case: Case, roominess: float = 1) -> Result:
    released, keys = release(case, roominess), case.sample()
    errors = abs(released.estimate(keys) - [case.counts[key] for key in keys])
    few = keys[:TIMED]
    jobs: Jobs = {
        "one": lambda: [*map(released.estimate, few)],
        "batch": lambda: released.estimate(keys),
    }
    times = best_times(jobs, rounds=3)
    return Result(errors, released.plan.cells, times["one"] / len(few), times["batch"] / len(keys))


def alp_bits(case: Case, alpha: int, size_factor: int) -> float:
    """The size by OpenDP's documented formula. Its source rounds this up to a power of two."""
    return case.total * size_factor * case.epsilon / alpha


def size_factor_for(case: Case, alpha: int, bits: int) -> int:
    """The largest size factor that keeps ALP's table within so many bits."""
    return math.floor(bits / alp_bits(case, alpha, 1))


def alp(case: Case, alpha: int = DEFAULT_ALPHA, size_factor: int = DEFAULT_SIZE_FACTOR) -> Result:
    measurement = dp.m.make_alp_queryable(
        dp.map_domain(dp.atom_domain(T=str), dp.atom_domain(T=int)),
        dp.l01inf_distance(dp.absolute_distance(T=int)),
        scale=case.epsilon,
        total_limit=case.total,
        value_limit=case.max_count,
        size_factor=size_factor,
        alpha=alpha,
    )
    assert math.isclose(measurement.map((1, 1, 1)), case.epsilon)  # the same privacy as ours
    look_up, keys = measurement(case.counts), case.sample()
    start = time.process_time()
    estimates = np.array([look_up(key) for key in keys])
    each = (time.process_time() - start) / len(keys)  # it has no call for a batch
    errors = abs(estimates - [case.counts[key] for key in keys])
    return Result(errors, alp_bits(case, alpha, size_factor), each, each)


def plot_errors(axes: Axes) -> int:
    """Each mechanism at several sizes of table. Returns the alpha with which ALP does best."""
    case, last_error = Case("10,000 / rank", zipf(10_000), 10_000), {}

    def plot(label: str, colour: str, results: list[Result]) -> None:
        sizes = [result.bits / case.total for result in results]
        errors = [result.errors.mean() for result in results]
        axes.plot(sizes, errors, "o-", color=colour, label=label)

    plot(OURS, BLUE, [ours(case, roominess) for roominess in (0.5, 1, 2, 3)])
    for alpha, colour in ALPHA_COLOURS.items():
        factors = [size_factor_for(case, alpha, 2**exponent) for exponent in range(18, 22)]
        results = [alp(case, alpha, factor) for factor in factors]
        plot(f"ALP, alpha = {alpha}", colour, results)
        last_error[alpha] = results[-1].errors.mean()
    axes.set(xlabel="bits of table for each unit of the total count", ylabel="mean error")
    axes.set(xlim=0, ylim=(0, 10), title=f"Error against size (counts of {case.name})")
    return min(ALPHA_COLOURS, key=lambda alpha: last_error[alpha])


def plot_times(axes: Axes) -> None:
    """The time for each key, by max_count. The tables are tiny, which makes ALP faster."""
    max_counts, seconds = [10**power for power in range(1, 7)], []
    for max_count in max_counts:
        case = Case("", zipf(10, 2 * TIMED if max_count < 10**6 else TIMED // 2), max_count)
        mine = ours(case)
        seconds.append((alp(case).one_key_seconds, mine.one_key_seconds, mine.batch_seconds))
    theirs, one_key, batch = np.transpose(seconds) * 1e6
    axes.loglog(max_counts, theirs, "o-", color=ALPHA_COLOURS[DEFAULT_ALPHA], label="ALP, defaults")
    axes.loglog(max_counts, one_key, "o--", color=BLUE, label=f"{OURS}, one key")
    axes.loglog(max_counts, batch, "o-", color=BLUE, label=f"{OURS}, in a batch")
    axes.set(xlabel="max_count", ylabel="microseconds for each key", title="Look-up time")


def compare(case: Case, best_alpha: int) -> None:
    """Print our mechanism beside ALP with its defaults, and beside a tuned ALP.

    OpenDP rounds its table up to a power of two. The tuned ALP asks for all of that room.
    """
    mine, default = ours(case), alp(case)
    room = 2 ** math.ceil(math.log2(default.bits))
    tuned = alp(case, best_alpha, size_factor_for(case, best_alpha, room))
    rows = [mine.row(OURS), default.row("ALP, defaults"), tuned.row(f"ALP, alpha = {best_alpha}")]
    title = f"{case.name}: {len(case.counts):,} keys, total {case.total:,}, epsilon {case.epsilon}"
    Table(title, HEADER, rows).print()


def million_keys() -> None:
    case = Case("", zipf(10**6, 10**6), 10**6)
    start = time.process_time()
    released = release(case)
    seconds = time.process_time() - start
    errors = abs(released.estimate(case.counts) - list(case.counts.values()))
    tracemalloc.start()  # slows the release, so this is a second one
    release(case)
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    print(
        f"\nA million keys: released in {seconds:.0f} s. Largest error {errors.max()}. The table "
        f"has {len(released.table) / 1e6:.0f} MB, and the release allocates {peak / 1e6:.0f} MB."
    )


def main() -> None:
    parser = argparse.ArgumentParser(description="The private histogram beside OpenDP's ALP.")
    parser.add_argument("--picture", type=Path, default=Path("build/privacy.png"))
    picture = parser.parse_args().picture
    dp.enable_features("contrib")
    print(f"{platform_line()}, OpenDP {metadata.version('opendp')}. Times are processor times.")

    figure = Figure(figsize=(9.5, 3.8), layout="constrained")
    left, right = figure.subplots(1, 2)
    best_alpha = plot_errors(left)
    plot_times(right)
    for axes in (left, right):
        axes.grid(alpha=0.25)
        axes.legend()
    picture.parent.mkdir(parents=True, exist_ok=True)
    figure.savefig(picture, dpi=110)

    source = random.Random(1)
    uniform = {f"key {n}": source.randrange(100) for n in range(SAMPLE)}
    for case in (
        Case("100,000 / rank", zipf(100_000), 100_000),
        Case("English words", words(100_000), 100_000),
        Case("Uniform below 100", uniform, 100),
        Case("100,000 / rank", zipf(100_000), 100_000, epsilon=0.1),
    ):
        compare(case, best_alpha)
    million_keys()


if __name__ == "__main__":
    main()
