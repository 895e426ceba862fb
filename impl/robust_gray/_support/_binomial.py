"""Binomial tails, and confidence limits found by searching them.

Two kinds of SciPy function are avoided. `bdtrc` loses its digits from about 10^7 trials on, and
the inverse beta functions can be far out, as at 1,000 events in 10^9 trials.
"""

import bisect
import functools
import struct
from collections.abc import Callable
from typing import Any


@functools.cache
def _special() -> Any:
    from scipy import special  # slow to load, and `import robust_gray` must be quick

    return special


def over(count: int, trials: int, p: float) -> float:
    """The chance of more than `count` events."""
    if not 0 <= count < trials:
        return float(count < 0)
    return float(_special().betainc(count + 1, trials - count, p))


def at_most(count: int, trials: int, p: float) -> float:
    """The chance of at most `count` events. Unlike 1 - `over`, it is accurate when it is tiny."""
    if not 0 <= count < trials:
        return float(count >= 0)
    return float(_special().betaincc(count + 1, trials - count, p))


def lower_limit(events: int, trials: int, risk: float) -> float:
    """The greatest p at which this many events or more have a chance of at most `risk`."""
    if events == 0:
        return 0.0
    return _double(_first(lambda p: over(events - 1, trials, p) > risk) - 1)


def upper_limit(events: int, trials: int, risk: float) -> float:
    """The least p at which this many events or fewer have a chance of at most `risk`, or 1."""
    return _double(_first(lambda p: at_most(events, trials, p) <= risk))


def one_sided_limit(events: int, trials: int, confidence: float) -> float:
    """The upper limit at this confidence. For a tiny one, 1 - `confidence` would round to 1."""
    if confidence >= 0.5:
        return upper_limit(events, trials, 1 - confidence)
    return _double(_first(lambda p: over(events, trials, p) >= confidence))


def _first(holds: Callable[[float], bool]) -> int:
    """The bits of the least double in [0, 1) that passes, or else of 1. Bits sort as doubles do."""
    (one,) = struct.unpack("q", struct.pack("d", 1.0))
    return bisect.bisect_left(range(one), True, key=lambda bits: holds(_double(bits)))


def _double(bits: int) -> float:
    return float(struct.unpack("d", struct.pack("q", bits))[0])
