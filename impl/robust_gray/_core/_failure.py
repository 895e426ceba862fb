"""The chances that the error bounds add up: of a base decoder, a marker or a count going wrong."""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from .._support import _binomial
from .._validate import _parameters
from ..codes import BaseCode

_ENUMERATED_LENGTH = 16


@dataclass(frozen=True)
class Failure:
    """An upper limit, `value`, on the chance that a decoder fails at flip probability `p`.

    `kind` says where it comes from. "exact" is the chance itself, and "guaranteed" a proved upper
    bound. "simulated" is an upper confidence limit, from `failures` in `trials`.
    """

    p: float
    value: float
    kind: Literal["exact", "guaranteed", "simulated"]
    confidence: float | None = None
    failures: int | None = None
    trials: int | None = None


def exact_failure(base: BaseCode, p: float) -> Failure | None:
    """P_fail, where the patterns that the decoder corrects are known; otherwise None.

    If it corrects c_w patterns of weight w, P_fail = sum of (C(n, w) - c_w) p^w (1 - p)^(n - w).

    >>> from robust_gray import codes
    >>> round(exact_failure(codes.repetition(3), 0.1).value, 6)  # 3 p^2 (1 - p) + p^3
    0.028
    """
    p = _parameters.flip_probability(p)
    corrected = base.corrected_patterns()
    if not corrected:
        if (tried := try_every_pattern(base)) is None:
            return None
        errors, right = tried
        corrected = np.bincount(errors[right].sum(axis=1, dtype=np.intp)).tolist()
    # Add up the failures. One minus the successes would lose any P_fail below 1e-16.
    n, patterns, terms = base.length, 1, []
    log_p = math.log(p) if p else -math.inf
    for weight in range(n + 1):
        failing = patterns - (corrected[weight] if weight < len(corrected) else 0)
        if failing:
            log_chance = (weight * log_p if weight else 0) + (n - weight) * math.log1p(-p)
            terms.append(math.exp(math.log(failing) + log_chance))
        patterns = patterns * (n - weight) // (weight + 1)
    return Failure(p, min(1.0, math.fsum(terms)), "exact")


def guaranteed_failure(base: BaseCode, p: float) -> Failure | None:
    """Pr[D/2 or more of n bits flip], where the decoder corrects every lighter error; or None.

    >>> from robust_gray import codes
    >>> round(guaranteed_failure(codes.reed_muller(1, 5), 0.05).value, 6)
    0.000139
    """
    p = _parameters.flip_probability(p)
    if not base._has_guarantee or base._sure_radius < 0:
        return None
    return Failure(p, _binomial.over(base._sure_radius, base.length, p), "guaranteed")


def majority_failure(marker: int, p: float) -> float:
    """P_majority(L) = Pr[over L/2 of L bits flip] + Pr[exactly L/2 do] / 2: a marker is misread.

    >>> round(majority_failure(3, 0.1), 6), round(majority_failure(4, 0.1), 6)
    (0.028, 0.028)
    """
    marker = _parameters.integer(marker, "marker", 1, 10**15)  # so that it is exact as a float
    # An even length errs exactly as often as the odd length below it.
    odd = marker - 1 + marker % 2
    return _binomial.over(odd // 2, odd, _parameters.flip_probability(p))


def walk_tail(p: float, tolerance: int) -> float:
    """2 beta^(tolerance + 1), beta = 2 sqrt(p (1 - p)): the chance that noise
    misleads the unary count by more than the tolerance is at most this, with any base code.

    >>> round(walk_tail(0.1, 2), 6)  # beta = 0.6
    0.432
    """
    p = _parameters.flip_probability(p)
    steps = exponent(tolerance) + 1
    if p < 0.25:
        return 2 * math.pow(2 * math.sqrt(p * (1 - p)), steps)
    # Near p = 1/2, beta itself would round to 1 or just under, and a large power shows the error.
    return 2 * math.exp(steps * math.log1p(-((1 - 2 * p) ** 2)) / 2)


def try_every_pattern(base: BaseCode) -> tuple[NDArray[np.uint8], NDArray[np.bool_]] | None:
    """Every error pattern of a short code, and whether it is corrected."""
    # A built-in decoder's success depends on the error alone, so any one message will do.
    if base.length > _ENUMERATED_LENGTH or base.decoder_name == "custom":
        return None
    errors = ((np.arange(2**base.length)[:, None] >> np.arange(base.length)) & 1).astype(np.uint8)
    message = np.ones(base.dimension, np.uint8)
    right = (base.decode(errors ^ base.encode(message)) == message).all(axis=1)
    return errors, right


def exponent(tolerance: int) -> float:
    """The tolerance, capped so that it fits a float. That is safe: it can only raise a bound."""
    return float(min(_parameters.integer(tolerance, "tolerance", 0), 10**300))
