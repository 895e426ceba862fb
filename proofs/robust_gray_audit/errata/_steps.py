"""What several errata need to write out a step of a proof."""

from fractions import Fraction
from typing import NamedTuple

from icontract import ensure

from robust_gray_spec import Code
from robust_gray_spec.bits import Bits, add, distance
from robust_gray_spec.decoder import Run

from ..checks.probes import ANY_NOISE, Given
from ..engine.claims import Undefined
from ..engine.readings import CLAIMS, spec


class Sides(NamedTuple):
    """The two sides of an equation or an inequality."""

    left: int | Fraction
    right: int | Fraction | Bits


sides_equal = ensure(lambda result: result.left == result.right)
left_at_most_right = ensure(lambda result: result.left <= result.right)


def block_length(code: Code, value: int) -> int:
    block = spec.block_of(code, value)
    return distance(spec.milestone(code, block), spec.milestone(code, block + 1))


def plus_zero_noise(word: Bits, length: int) -> Bits:
    if length != len(word):
        raise Undefined(f"noise of length {length} cannot be added to a word of length {len(word)}")
    return add(word, (0,) * length)


def in_claim_1(code: Code, value: int, run: Run) -> bool:
    return CLAIMS["claim_1"].applies((code, value, run))


def in_case_1(code: Code, value: int, run: Run) -> bool:
    correct = spec.full_chunks_correct(code, value, run.reading)
    return bool(correct and spec.case_of(run.reading.markers) == 1)


def just_past_a_milestone(given: Given) -> list[int]:
    """By Claim 1, the only values for which the wrong guess is possible."""
    code = given["code"]
    late = (j for j in range(spec.size(code)) if spec.block_of(code, j))
    return [j for j in late if spec.offset(code, j) < code.marker]


WRONG_GUESSES = {"value": just_past_a_milestone, **ANY_NOISE}
