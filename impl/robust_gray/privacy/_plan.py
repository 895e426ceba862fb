"""Choosing the scale, the code and the table from public numbers, and predicting the error.

Privacy needs only that `flip_threshold` is computed for the scale that is used. Every other choice
here affects accuracy alone, so it may be made in floating point.
"""

import math
import numbers
import sys
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import count

from .. import RobustGrayCode, bounds, codes
from .._support import _binomial
from .._validate import _parameters
from ._noise import DRAWS, flip_threshold

MAX_CELLS = 4 * 10**9  # a cell's number comes from 32 bits of the hash
MAX_LOG_LENGTH = 14  # of the longest Reed-Muller code
MAX_INTEGER = 10**18  # so that estimates fit int64

_LEAST_EPSILON = 1e-12
_FAILURE_CHANCE = 1e-9  # for each look-up, that the base code or a marker is misread
_LEAST_CELLS_PER_BIT = 32  # of a word, so that a key's own cells seldom coincide


@dataclass(frozen=True)
class Plan:
    """The public parameters of a release. `plan_histogram` makes one.

    The first four fields are its arguments. Counts are divided by `scale`, and encoded with `code`,
    which is built on the Reed-Muller code RM(1, `log_length`) with markers of length `marker`. The
    table has `cells` bits, and each is flipped with probability `flip_threshold` / 2^32.
    """

    epsilon: float
    max_count: int
    max_total: int
    max_contribution: int
    scale: int
    log_length: int
    marker: int
    cells: int
    flip_threshold: int

    @cached_property
    def code(self) -> RobustGrayCode:
        """The code that holds the scaled counts. A look-up reads `code.length` cells."""
        return RobustGrayCode(codes.reed_muller(1, self.log_length), self.marker)

    @property
    def mean_error(self) -> float:
        """The mean of abs(estimate - count) to expect, if the counts add up to `max_total`.

        It assumes the most crowded table that such counts can make, so errors are usually smaller.
        """
        return min(_mean_error(self.scale, self._misread_rate), float(self.max_count))

    def chance_of_error_above(self, error: int) -> float:
        """A cautious prediction of Pr[abs(estimate - count) > error], for one look-up.

        It is `bounds.sharper_bound`, with the ones of other keys counted as independent noise. They
        are not quite independent, so this is not a proved bound.
        """
        if _parameters.integer(error, "error", 0) >= self.max_count:
            return 0.0
        # Rounding moves a count by less than the scale, and each step of the decoder by the scale.
        steps = (error - (self.scale - 1)) // self.scale
        p = self._misread_rate
        if steps < 0 or p >= 0.5:
            return 1.0
        failure = bounds.Failure(p, _base_failure(self.log_length, p), "guaranteed")
        return min(1.0, bounds.sharper_bound(self.code, failure, steps))

    @property
    def _misread_rate(self) -> float:
        return _misread_rate(self.flip_threshold / DRAWS, self.max_total / self.scale, self.cells)


def plan_histogram(
    *, epsilon: float, max_count: int, max_total: int, max_contribution: int = 1
) -> Plan:
    """What `release_histogram` will do with these arguments, and what error to expect.

    It sees no data, and spends no privacy.

    >>> plan = plan_histogram(epsilon=1, max_count=10**5, max_total=10**6)
    >>> plan.cells, plan.scale, plan.code.length, round(plan.mean_error, 1)
    (8000000, 3, 719, 3.9)
    >>> plan.chance_of_error_above(200) < 1e-7
    True
    """
    epsilon = checked_epsilon(epsilon)
    max_count = _parameters.integer(max_count, "max_count", 1, MAX_INTEGER)
    max_total = _parameters.integer(max_total, "max_total", 1, MAX_INTEGER)
    max_contribution = _parameters.integer(max_contribution, "max_contribution", 1, MAX_INTEGER)

    # One person makes at most `max_contribution` changes of 1, which share epsilon equally.
    unit_epsilon = Fraction(epsilon) / max_contribution
    if unit_epsilon < _LEAST_EPSILON:
        raise ValueError(
            f"epsilon / max_contribution must be at least {_LEAST_EPSILON}, "
            f"not {epsilon} / {max_contribution}"
        )

    # A larger table would gain little: the flips already cause most of the error.
    cells = 8 * math.ceil(max_total * min(unit_epsilon, Fraction(4)))
    if cells > MAX_CELLS:
        raise ValueError(
            f"max_total is too large for this epsilon: the table would have {cells:,} bits, and "
            f"the limit is {MAX_CELLS:,}. Lower max_total or epsilon"
        )

    scale = _best_scale(float(unit_epsilon), max_total, cells)
    threshold = flip_threshold(unit_epsilon, scale)
    p = _misread_rate(threshold / DRAWS, max_total / scale, cells)
    log_length, marker, length = _shortest_code(p, max_count, scale)
    cells = max(cells, _LEAST_CELLS_PER_BIT * length)
    return Plan(
        epsilon, max_count, max_total, max_contribution, scale, log_length, marker, cells, threshold
    )


def checked_epsilon(epsilon: float) -> float:
    """epsilon as a float that is no larger than the number given."""
    if isinstance(epsilon, bool) or not isinstance(epsilon, numbers.Real):
        raise TypeError(f"epsilon must be a number, not {type(epsilon).__name__}")
    if not 0 < epsilon < math.inf:
        raise ValueError(f"epsilon must be above 0 and finite, not {_parameters.show(epsilon)}")
    try:
        rounded = float(epsilon)
    except OverflowError:
        return sys.float_info.max
    return math.nextafter(rounded, 0) if rounded > epsilon else rounded


def _best_scale(unit_epsilon: float, max_total: int, cells: int) -> int:
    """A larger scale allows fewer flips, but multiplies the error. The best is near 3 / epsilon."""

    def error(scale: int) -> float:
        odds = 1 + scale * math.expm1(min(unit_epsilon, 100))
        return _mean_error(scale, _misread_rate(1 / (1 + odds), max_total / scale, cells))

    return min((math.ceil(quarters / 4 / unit_epsilon) for quarters in range(4, 25)), key=error)


def _shortest_code(p: float, max_count: int, scale: int) -> tuple[int, int, int]:
    """The m of RM(1, m), the marker and the word length of a code that is reliable at rate p."""
    share = _FAILURE_CHANCE / 2
    marker = next(odd for odd in count(1, 2) if 3 * bounds.majority_failure(odd, p) <= share)
    for log_length in range(1, MAX_LOG_LENGTH + 1):
        if _base_failure(log_length, p) <= share:
            code = RobustGrayCode(codes.reed_muller(1, log_length), marker)
            largest_count = (code.size - 1) * scale
            if max_count <= largest_count:
                return log_length, marker, code.length
    raise ValueError(f"for this epsilon, max_count must be at most {largest_count:,}")


def _misread_rate(flip_rate: float, ones: float, cells: int) -> float:
    """The chance that a 0 of a word is read as 1, through a flip or through another key's 1.

    The word of a value v has at most v ones, so all keys set at most max_total / scale on average.
    """
    share_set = -math.expm1(-ones / cells)
    return share_set * (1 - flip_rate) + (1 - share_set) * flip_rate


def _base_failure(log_length: int, p: float) -> float:
    """A union bound on P_fail for RM(1, m), whose decoder returns a nearest codeword."""
    distance = 2 ** (log_length - 1)
    half_or_more_flip = _binomial.over((distance - 1) // 2, distance, p)
    return math.ldexp(half_or_more_flip, log_length + 1)  # there are 2^(m + 1) codewords


def _mean_error(scale: int, p: float) -> float:
    """The mean error when the base code and the markers are read rightly.

    Moving away from the true value, the distance to the received word is a random walk that steps
    down with probability p. The decoder takes the lowest point of the two walks, one on each side,
    and the smallest value on a tie.
    """
    if p >= 0.5:
        return math.inf
    drift = 1 - 2 * p
    dip = p / (1 - p)  # the chance that a walk ever gets one step lower
    depth = 2 * dip / (1 - dip) - dip**2 / (1 - dip**2)  # the mean of the deeper walk's depth
    # The walk to smaller values wins with probability 1 - p, and its last lowest point counts.
    steps_for_ties = p * (1 + 1 / drift)
    steps = depth / drift + steps_for_ties
    # Rounding has mean 0, so it adds to the mean error only when the decoder is exactly right.
    exactly_right = (1 - dip) * drift
    rounding = (scale**2 - 1) / (3 * scale)
    return scale * steps + exactly_right * rounding
