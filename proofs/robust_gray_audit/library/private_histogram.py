"""`robust_gray.privacy` against the spec: its thresholds, its rounding, its table and its flips.

The library's own mechanism runs here, with scripted draws in place of the operating system's.
"""

import io
import random
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import product

import numpy as np

from robust_gray._internals import cells_of, key_bytes, noisy_table
from robust_gray.privacy import Plan, plan_histogram
from robust_gray_spec import Code
from robust_gray_spec.beyond.private_histogram import DRAWS, Histogram
from robust_gray_spec.bits import Bits

from ..checks.depth import Depth
from ..engine.closed_form import closed_form
from ..engine.evidence import Sheet, Task
from ..engine.readings import CONSTRUCTION, remembering, spec

_PLAN, _TABLES, _RELEASE = "impl_histogram_plan", "impl_histogram_tables", "impl_histogram_release"
_SEED = bytes(range(16))
_EPSILONS = (2e-9, 0.01, 0.1, 1, 5, 22, 100)


class _Script(random.Random):
    """A random source that returns the draws it was given, and records the ranges asked for."""

    def __init__(self, roundings: Sequence[int], flips: Sequence[int]) -> None:
        self.roundings = iter(roundings)
        self.stream = io.BytesIO(_SEED + np.array(flips, "<u4").tobytes())
        self.ranges: list[int] = []

    def randrange(self, stop: int) -> int:  # type: ignore[override]
        self.ranges.append(stop)
        return next(self.roundings)

    def randbytes(self, n: int) -> bytes:
        return self.stream.read(n)


def sampled_tasks(depth: Depth) -> Iterator[Task]:
    scope = "real plans, with epsilon from 2e-9 to 100 and contributions of 1, 3 and 1,000"
    yield Task((_PLAN,), "sampled", scope, _plans, weight=0.2)
    scope = "a real plan for counts to 100,000, with each cell's draw next to the threshold"
    yield Task((_RELEASE,), "sampled", scope, _real_size, weight=0.3)


def exhaustive_tasks(depth: Depth) -> Iterator[Task]:
    scope = "two keys in 16 or 200 cells, with every count of the first and every rounding"
    yield Task((_TABLES,), "exhaustive", scope, _tiny_tables, weight=0.3)


def _plans(sheet: Sheet) -> None:
    """A plan must have the spec's threshold for flips, and a code large enough for max_count."""
    for epsilon, contribution in product(_EPSILONS, (1, 3, 1000)):
        plan = plan_histogram(
            epsilon=epsilon, max_count=10**6, max_total=10**6, max_contribution=contribution
        )
        threshold = spec.histogram_threshold(Fraction(epsilon), contribution, plan.scale)
        fits = plan.max_count <= (plan.code.size - 1) * plan.scale
        sheet.compare(_PLAN, (threshold, True), (plan.flip_threshold, fits), plan=plan)


def _tiny_tables(sheet: Sheet) -> None:
    """Bits that share a cell can hide a wrong word, so in one of the two tables none do."""
    sheet.coverage.expect_kinds("collisions", ("within a key", "between keys", "none"))
    sheet.coverage.due([_TABLES], 44 * 3)  # counts 0 to 43 of the first key, and 3 of the second
    real = plan_histogram(epsilon=1, max_count=40, max_total=40)
    for cells, counts_of_b in ((16, (4, 20)), (200, (0,))):
        plan = replace(real, scale=3, log_length=1, marker=1, cells=cells)
        code, histogram = _in_the_spec(plan, ["a", "b"])
        first, second = map(set, histogram.cells)
        for kind, occurs in (
            ("within a key", len(first) < code.d),
            ("between keys", bool(first & second)),
            ("none", len(first | second) == 2 * code.d),
        ):
            if occurs:
                sheet.coverage.saw("collisions", kind)
        with remembering(*CONSTRUCTION):
            for counts in product(range(plan.max_count + 4), counts_of_b):
                expected = spec.histogram_tables(code, histogram, counts)
                sheet.compare(_TABLES, expected, _tables(plan, counts), cells=cells, counts=counts)


def _tables(plan: Plan, counts: Sequence[int]) -> dict[Bits, Fraction] | str:
    """The probability of each table over the random rounding, when no bit flips."""
    tables: Counter[Bits] = Counter()
    for roundings in product(range(plan.scale), repeat=2):
        script = _Script(roundings, [DRAWS - 1] * plan.cells)
        tables[_release(dict(zip("ab", counts, strict=True)), plan, script)] += 1
        if script.ranges != [plan.scale] * 2:
            return f"draws below {script.ranges}, and not one below the scale for each key"
    return {table: Fraction(times, tables.total()) for table, times in tables.items()}


def _real_size(sheet: Sheet) -> None:
    """The least draw rounds every count down, and the greatest rounds it up."""
    plan = plan_histogram(epsilon=1, max_count=10**5, max_total=40_000)
    source = random.Random(1)
    counts = [0, 1, 2, 10**5 - 1, 10**5, 10**5 + 1, 10**30, *source.sample(range(10**5), 9)]
    keys = [f"key {number}" for number in range(len(counts))]
    code, histogram = _in_the_spec(plan, keys)
    threshold = spec.histogram_threshold(histogram.epsilon, histogram.contribution, plan.scale)
    flips = source.choices((0, threshold - 1, threshold, DRAWS - 1), k=plan.cells)
    noise = np.array(flips) < threshold

    with closed_form(*CONSTRUCTION):
        for draw, pick in ((0, min), (plan.scale - 1, max)):
            values = tuple(pick(spec.histogram_values(histogram, count)) for count in counts)
            expected = spec.histogram_table(code, histogram, values) ^ noise
            script = _Script([draw] * len(keys), flips)
            found = _release(dict(zip(keys, counts, strict=True)), plan, script)
            wrong_cells = int((expected != found).sum())
            sheet.compare(_RELEASE, "0 wrong cells", f"{wrong_cells} wrong cells", draw=draw)
    sheet.coverage.reached("cells", plan.cells)


def _in_the_spec(plan: Plan, keys: Sequence[str]) -> tuple[Code, Histogram]:
    """The plan in the spec's terms, with the cells that the library's hash gives these keys."""
    generator = spec.named_generator(spec.named_code(f"rm:1,{plan.log_length}"))
    cells = cells_of([key_bytes(key, 0) for key in keys], _SEED, plan).tolist()
    histogram = Histogram(
        Fraction(plan.epsilon),
        plan.max_contribution,
        plan.max_count,
        plan.scale,
        plan.cells,
        tuple(map(tuple, cells)),
    )
    return Code(generator, plan.marker), histogram


def _release(counts: dict[str, int], plan: Plan, script: _Script) -> Bits:
    _, table = noisy_table(counts, plan, script)
    return tuple(np.unpackbits(np.frombuffer(table, np.uint8)).tolist())
