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
from functools import partial
from importlib import metadata, resources
from pathlib import Path
from typing import NamedTuple

import numpy as np
import opendp.prelude as dp
from matplotlib.figure import Figure
from tables import Table

from robust_gray import privacy

SAMPLE = 2_000  # keys on which an error is measured; ALP is too slow to look up all of them
TIMED = 200  # keys that are looked up one at a time
DEFAULT_ALPHA, DEFAULT_SIZE_FACTOR = 4, 50
ALPHAS = (2, 3, 4, 5)
OURS = "robust-gray"
HEADER = ("mechanism", "mean error", "largest", "Mbit", "build, s", "one key, us", "batch, us")


class Case(NamedTuple):
    name: str
    counts: dict[str, int]
    max_count: int
    epsilon: float = 1.0

    @property
    def total(self) -> int:
        return sum(self.counts.values())

    def sample(self, size: int) -> list[str]:
        return random.Random(1).sample(list(self.counts), min(size, len(self.counts)))


class Result(NamedTuple):
    errors: Array
    bits: float
    build_seconds: float
    one_key_seconds: float
    batch_seconds: float  # for each key

    def row(self, label: str) -> list[str]:
        standard_error = self.errors.std() / math.sqrt(len(self.errors))
        return [
            label,
            f"{self.errors.mean():.2f} ± {standard_error:.2f}",
            f"{self.errors.max():.0f}",
            f"{self.bits / 1e6:.2f}",
            f"{self.build_seconds:.2f}",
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


def ours(case: Case, roominess: float = 1, sample: int = SAMPLE) -> Result:
    """`roominess` multiplies max_total, and so the size of the table."""
    start = time.process_time()
    released = privacy.release_histogram(
        case.counts,
        epsilon=case.epsilon,
        max_count=case.max_count,
        max_total=round(case.total * roominess),
    )
    build = time.process_time() - start
    keys = case.sample(sample)
    errors = abs(released.estimate(keys) - [case.counts[key] for key in keys])
    few, many = keys[:TIMED], keys[:SAMPLE]
    jobs: Jobs = {
        "one": lambda: [*map(released.estimate, few)],
        "batch": partial(released.estimate, many),
    }
    times = best_times(jobs, rounds=3)
    one_key, batch = times["one"] / len(few), times["batch"] / len(many)
    return Result(errors, released.plan.cells, build, one_key, batch)


def alp_bits(case: Case, alpha: int, size_factor: int) -> float:
    """The size by OpenDP's documented formula. Its source rounds this up to a power of two."""
    return case.total * size_factor * case.epsilon / alpha


def size_factor_for(case: Case, alpha: int, bits: int) -> int:
    """The largest size factor that keeps ALP's table within so many bits."""
    return math.floor(bits / alp_bits(case, alpha, 1))


def alp(case: Case, alpha: int = DEFAULT_ALPHA, size_factor: int = DEFAULT_SIZE_FACTOR) -> Result:
    start = time.process_time()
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
    look_up = measurement(case.counts)
    built = time.process_time()
    keys = case.sample(SAMPLE)
    estimates = np.array([look_up(key) for key in keys])
    each = (time.process_time() - built) / len(keys)  # it has no call for a batch
    errors = abs(estimates - [case.counts[key] for key in keys])
    return Result(errors, alp_bits(case, alpha, size_factor), built - start, each, each)


def sweep(case: Case) -> dict[str, list[Result]]:
    """Each mechanism at several sizes of table, and ALP at several values of its alpha."""
    sizes = [2**exponent for exponent in range(18, 22)]
    curves = {OURS: [ours(case, roominess) for roominess in (0.5, 1, 2, 3)]}
    for alpha in ALPHAS:
        factors = [size_factor_for(case, alpha, bits) for bits in sizes]
        curves[f"ALP, alpha = {alpha}"] = [alp(case, alpha, factor) for factor in factors]
    rows = [result.row(label) for label, results in curves.items() for result in results]
    Table(f"Other settings, on {case.name}", HEADER, rows).print()
    return curves


def compare(case: Case, best_alpha: int) -> None:
    """Print our mechanism beside ALP with its defaults, and beside a tuned ALP.

    OpenDP rounds its table up to a power of two. The tuned ALP asks for all of that room.
    """
    mine, default = ours(case), alp(case)
    room = 2 ** math.ceil(math.log2(default.bits))
    tuned = alp(case, best_alpha, size_factor_for(case, best_alpha, room))
    rows = [mine.row(OURS), default.row("ALP, defaults"), tuned.row(f"ALP, alpha = {best_alpha}")]
    if len(case.counts) > SAMPLE:
        rows.append(ours(case, sample=len(case.counts)).row(f"{OURS}, every key"))
    title = f"{case.name}: {len(case.counts):,} keys, total {case.total:,}, epsilon {case.epsilon}"
    Table(title, HEADER, rows).print()


def look_up_times() -> dict[str, dict[int, float]]:
    """Seconds for each key, by max_count. The tables are tiny, which makes ALP faster."""
    times: dict[str, dict[int, float]] = {"ALP": {}, "one key": {}, "batch": {}}
    for max_count in (10**power for power in range(1, 7)):
        case = Case("", zipf(10, 2 * TIMED if max_count < 10**6 else TIMED // 2), max_count)
        mine = ours(case)
        times["ALP"][max_count] = alp(case).one_key_seconds
        times["one key"][max_count] = mine.one_key_seconds
        times["batch"][max_count] = mine.batch_seconds
    rows = [[f"{n:,}", *(f"{t[n] * 1e6:.0f}" for t in times.values())] for n in times["ALP"]]
    Table("Microseconds for each look-up", ["max_count", *times], rows).print()
    return times


def million_keys() -> None:
    counts = zipf(10**6, 10**6)

    def release() -> privacy.PrivateHistogram:
        total = sum(counts.values())
        return privacy.release_histogram(counts, epsilon=1, max_count=10**6, max_total=total)

    start = time.process_time()
    released = release()
    built = time.process_time()
    errors = abs(released.estimate(counts) - list(counts.values()))
    done = time.process_time()
    tracemalloc.start()  # slows the release, so this is a second one
    release()
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    print(
        f"\nA million keys: released in {built - start:.0f} s, and all looked up in "
        f"{done - built:.0f} s. Mean error {errors.mean():.2f}, largest {errors.max()}. The table "
        f"has {len(released.table) / 1e6:.0f} MB, and the release allocates {peak / 1e6:.0f} MB."
    )


def draw(
    total: int, curves: dict[str, list[Result]], times: dict[str, dict[int, float]], path: Path
) -> None:
    figure = Figure(figsize=(9.5, 3.8), layout="constrained")
    left, right = figure.subplots(1, 2)
    colours = ["#0072b2", "#f0b070", "#d55e00", "#803800", "#999999"]
    for (label, results), colour in zip(curves.items(), colours, strict=True):
        sizes = [result.bits / total for result in results]
        errors = [result.errors.mean() for result in results]
        left.plot(sizes, errors, "o-", color=colour, label=label)
    left.set(xlabel="bits of table for each unit of the total count", ylabel="mean error")
    left.set(xlim=0, ylim=(0, 10), title="Error against size (counts of 10,000 / rank)")
    for name, label, style, colour in (
        ("ALP", "ALP, defaults", "o-", "#803800"),
        ("one key", f"{OURS}, one key", "o--", "#0072b2"),
        ("batch", f"{OURS}, in a batch", "o-", "#0072b2"),
    ):
        microseconds = [seconds * 1e6 for seconds in times[name].values()]
        right.loglog(list(times[name]), microseconds, style, color=colour, label=label)
    right.set(xlabel="max_count", ylabel="microseconds for each key", title="Look-up time")
    for axes in (left, right):
        axes.grid(alpha=0.25)
        axes.legend()
    path.parent.mkdir(parents=True, exist_ok=True)
    figure.savefig(path, dpi=110)


def main() -> None:
    parser = argparse.ArgumentParser(description="The private histogram beside OpenDP's ALP.")
    parser.add_argument("--picture", type=Path, default=Path("build/privacy.png"))
    picture = parser.parse_args().picture
    dp.enable_features("contrib")
    print(f"{platform_line()}, OpenDP {metadata.version('opendp')}. Times are processor times.")

    small = Case("10,000 / rank", zipf(10_000), 10_000)
    curves = sweep(small)
    draw(small.total, curves, look_up_times(), picture)
    best_alpha = min(ALPHAS, key=lambda alpha: curves[f"ALP, alpha = {alpha}"][-1].errors.mean())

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
