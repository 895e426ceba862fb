"""The error bounds of the paper's code. `robust_gray.bounds` gives their formulas."""

import math

from .._core._bound import Bound, Failures
from .._core._failure import Failure, exponent, majority_failure
from ..codes import BaseCode


def _terms(base: BaseCode, failures: Failures) -> dict[str, Failure]:
    """The markers pick one copy without seeing its noise, so P_fail counts once."""
    return {"p_fail": failures["base"]}


def _theorem_1(base: BaseCode, marker: int, failure: Failure, tolerance: int) -> float | None:
    p, t = failure.p, exponent(tolerance)
    if marker != base.distance:
        return None
    # The proof uses L = D only to get P_majority(L) <= P_fail (Lemma 12). A designed distance may
    # be below D, so there the inequality is checked instead.
    lemma_12_holds = majority_failure(marker, p) <= failure.value * (1 + 1e-9)
    if base.distance_kind != "exact" and not lemma_12_holds:
        return None
    alpha = (1 - 2 * p) ** 2 / (4 * p + 2)
    gamma = -2 / math.expm1(-alpha)
    return gamma * math.exp(-alpha * t) + 5 * failure.value


BOUND = Bound("sharper bound", "Algorithm 2", _terms, _theorem_1)
