"""The private histogram of `robust_gray.privacy`: the exact chance of each table that it publishes.

The guarantee holds for every way of giving cells to keys, so the hash function plays no part here.
"""

from collections import defaultdict
from fractions import Fraction
from itertools import product
from math import ceil, prod
from typing import NamedTuple

from icontract import ensure, require

from ..base_code import Code
from ..bits import Bits, add, all_words
from ..channel import at_most, chance, exp
from ..construction import encode, is_value

Counts = tuple[int, ...]
"""One count for each key. An absent key has the count 0."""

DRAWS = 2**32
"""Each cell gets one of this many equally likely draws, and flips if that is below a threshold."""


class Histogram(NamedTuple):
    """The public parameters of a release."""

    epsilon: Fraction
    contribution: int  # the most that one person adds, summed over all keys
    max_count: int
    scale: int
    table_size: int
    cells: tuple[tuple[int, ...], ...]  # for each key, the cell of each bit of its word


def is_histogram(code: Code, histogram: Histogram) -> bool:
    """The code holds the largest count, and each cell is in the table. Cells may collide."""
    return (
        histogram.epsilon > 0
        and min(histogram.contribution, histogram.max_count, histogram.scale) >= 1
        and is_value(code, ceil(Fraction(histogram.max_count, histogram.scale)))
        and all(len(cells) == code.d for cells in histogram.cells)
        and all(0 <= cell < histogram.table_size for cells in histogram.cells for cell in cells)
    )


def one_person_apart(histogram: Histogram, counts: Counts, others: Counts) -> bool:
    """Two sets of counts that differ by at most one person's contribution."""
    return (
        {len(counts), len(others)} == {len(histogram.cells)}
        and all(count >= 0 for count in counts + others)
        and sum(abs(a - b) for a, b in zip(counts, others, strict=True)) <= histogram.contribution
    )


def histogram_threshold(epsilon: Fraction, contribution: int, scale: int) -> int:
    """The flip rate p times DRAWS, rounded up: (1 - p) / p = 1 + scale (e^(epsilon / c) - 1)."""
    growth = max(exp(epsilon / contribution).low - 1, Fraction(0))
    odds = 1 + scale * growth
    return ceil(DRAWS / (1 + odds))


def histogram_values(histogram: Histogram, count: int) -> dict[int, Fraction]:
    """The chance of each value: the count is clamped, scaled, and rounded without bias."""
    value, remainder = divmod(min(count, histogram.max_count), histogram.scale)
    up = Fraction(remainder, histogram.scale)
    return {value: 1 - up, value + 1: up} if remainder else {value: Fraction(1)}


def histogram_table(code: Code, histogram: Histogram, values: tuple[int, ...]) -> Bits:
    """The table before any flips: a cell is 1 if some key's word has a 1 there."""
    ones = {
        cell
        for cells, value in zip(histogram.cells, values, strict=True)
        for cell, bit in zip(cells, encode(code, value), strict=True)
        if bit
    }
    return tuple(int(cell in ones) for cell in range(histogram.table_size))


def histogram_tables(code: Code, histogram: Histogram, counts: Counts) -> dict[Bits, Fraction]:
    """The chance of each table before any flips. The keys are rounded independently."""
    tables: dict[Bits, Fraction] = defaultdict(Fraction)
    roundings = [histogram_values(histogram, count) for count in counts]
    for values in product(*roundings):
        shares = (rounding[value] for rounding, value in zip(roundings, values, strict=True))
        tables[histogram_table(code, histogram, values)] += prod(shares)
    return dict(tables)


def histogram_outputs(code: Code, histogram: Histogram, counts: Counts) -> dict[Bits, Fraction]:
    """The chance of each published table."""
    threshold = histogram_threshold(histogram.epsilon, histogram.contribution, histogram.scale)
    p, size = Fraction(threshold, DRAWS), histogram.table_size
    outputs = dict.fromkeys(all_words(size), Fraction(0))
    for table, share in histogram_tables(code, histogram, counts).items():
        for noise in all_words(size):
            outputs[add(table, noise)] += share * chance([noise], size, p)
    return outputs


@require(lambda histogram, counts, others: one_person_apart(histogram, counts, others))
@require(lambda code, histogram: is_histogram(code, histogram))
@ensure(lambda histogram, result: at_most(result, exp(histogram.epsilon)))
def private_histogram(code: Code, histogram: Histogram, counts: Counts, others: Counts) -> Fraction:
    """Differential privacy: one person multiplies no output's chance by more than e^epsilon."""
    first = histogram_outputs(code, histogram, counts)
    second = histogram_outputs(code, histogram, others)
    return max(first[output] / second[output] for output in first)
