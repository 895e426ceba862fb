"""The privacy guarantee on tiny tables, with the exact chance of every output."""

from collections.abc import Iterable, Iterator
from fractions import Fraction
from itertools import product

from robust_gray_spec import Code
from robust_gray_spec.beyond.private_histogram import Histogram

from ..engine.evidence import Sheet, Task
from ..engine.readings import CONSTRUCTION, enumerating
from .depth import QUICK, Depth

_CHECKS = ("private_histogram",)

# The smallest code in which a step can turn a 1 into a 0. It has 15 words of 7 bits.
_CODE = Code(((1, 0), (0, 1)), marker=1)
_REMEMBERED = (*CONSTRUCTION, "exp", "is_histogram", "histogram_threshold", "histogram_outputs")


def tasks(depth: Depth) -> Iterator[Task]:
    scopes = (
        ("one key, all counts to 15, and every way to put its 7 bits in 2 cells", _one_key),
        ("two keys, all counts to 4, and every way to put the 4 bits in use in 2 cells", _two_keys),
        ("one key, all counts to 8, in 4 cells, with epsilon from 10^-6 to 30", _many_epsilons),
    )
    for scope, drive in scopes[1:] if depth is QUICK else scopes:
        yield Task(_CHECKS, "exhaustive", scope, drive, weight=0.4)


def _one_key(sheet: Sheet) -> None:
    """A key's own cells collide. The scale is 1, so the counts run through the whole code."""
    histograms = (
        Histogram(Fraction(1), 1, max_count=14, scale=1, table_size=2, cells=(cells,))
        for cells in product(range(2), repeat=_CODE.d)
    )
    _check_neighbours(sheet, histograms)
    sheet.coverage.due(_CHECKS, 2**7 * 2 * 15)


def _two_keys(sheet: Sheet) -> None:
    """One person adds 2, to one key or to both. The values 0 to 2 use only bits 0 and 2."""
    choices = [(a, 0, b, 0, 0, 0, 0) for a, b in product(range(2), repeat=2)]
    histograms = (
        Histogram(Fraction(1), 2, max_count=3, scale=2, table_size=2, cells=cells)
        for cells in product(choices, repeat=2)
    )
    _check_neighbours(sheet, histograms)
    # Of the counts 0 to 4, 8 ordered pairs are 1 apart and 6 are 2 apart.
    one_key_changes, both_change = 2 * 5 * (8 + 6), 8 * 8
    sheet.coverage.due(_CHECKS, 2**4 * (one_key_changes + both_change))


def _many_epsilons(sheet: Sheet) -> None:
    """The bound is reached here but for rounding, so a threshold that is 1 too small breaks it."""
    cells = ((0, 0, 1, 2, 0, 3, 3),)
    histograms = (
        Histogram(Fraction(epsilon), 1, max_count=7, scale=scale, table_size=4, cells=cells)
        for epsilon in ("1e-6", "0.1", "1", "5", "30")
        for scale in (1, 3, 10**6)
    )
    _check_neighbours(sheet, histograms)
    sheet.coverage.due(_CHECKS, 5 * 3 * 2 * 8)


def _check_neighbours(sheet: Sheet, histograms: Iterable[Histogram]) -> None:
    """Every two sets of counts that one person can turn into each other, up to 1 past the clamp."""
    with enumerating(*_REMEMBERED):
        for histogram in histograms:
            all_counts = list(product(range(histogram.max_count + 2), repeat=len(histogram.cells)))
            for counts, others in product(all_counts, repeat=2):
                change = sum(abs(a - b) for a, b in zip(counts, others, strict=True))
                if 0 < change <= histogram.contribution:
                    sheet.check("private_histogram", _CODE, histogram, counts, others)
