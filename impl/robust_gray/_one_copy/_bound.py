"""The error bound of the one-copy code. `robust_gray.bounds` gives its formula."""

from dataclasses import replace

import numpy as np

from .._core._bound import Bound, Failures
from .._core._failure import Failure, try_every_pattern
from .._support import _binomial
from .._validate import _parameters
from ..codes import BaseCode
from ..codes._base import binomials


def try_failure(base: BaseCode, failure: Failure) -> Failure:
    """F, which stands in the one-copy bound for the base code's P_fail, given as `failure`.

    F is the chance of failing given that a position is clean, plus that given that it is flipped,
    for the worst message and position. If the decoder corrects every pattern of e errors or fewer,

        F <= Pr[over e of n - 1 bits flip] + Pr[over e - 1 of n - 1 bits flip],

    with equality if it corrects no others. Always F <= P_fail / p. The result is exact in the case
    of equality, and for a built-in decoder with n <= 16; otherwise it is the lesser bound.

    >>> from robust_gray import bounds, codes
    >>> found = try_failure(codes.golay(), bounds.exact_failure(codes.golay(), 0.02))
    >>> round(found.value, 5), found.kind
    (0.01015, 'exact')
    """
    p, n = _parameters.flip_probability(failure.p), base.length
    limits = []
    if base._has_guarantee and (radius := base._sure_radius) >= 0:
        value = try_failure_at_radius(radius, n, p)
        if base.corrected_patterns() == binomials(n, radius):
            return Failure(p, value, "exact")
        limits.append(Failure(p, value, "guaranteed"))
    if tried := try_every_pattern(base):
        errors, right = tried
        harmful = errors[~right]
        elsewhere = harmful.sum(axis=1, dtype=np.intp, keepdims=True) - harmful
        chances = p**elsewhere * (1 - p) ** (n - 1 - elsewhere)
        return Failure(p, float(chances.sum(axis=0).max()), "exact")
    # P_fail is the two chances, weighted by 1 - p and p. Neither exceeds 1.
    value = failure.value / p if failure.value < 2 * p else 2.0
    kind = "guaranteed" if failure.kind == "exact" else failure.kind
    return min([*limits, replace(failure, value=value, kind=kind)], key=lambda limit: limit.value)


def try_failure_at_radius(radius: int, length: int, p: float) -> float:
    """F, for a decoder that corrects up to `radius` errors and no more."""
    return _binomial.over(radius, length - 1, p) + _binomial.over(radius - 1, length - 1, p)


def _terms(base: BaseCode, failures: Failures) -> dict[str, Failure]:
    return {"try_failure": try_failure(base, failures["base"]), "header_p_fail": failures["header"]}


BOUND = Bound("one-copy bound", "the default decoder", _terms)
