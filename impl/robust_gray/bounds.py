"""Upper bounds on Pr[|value - estimate| > tolerance], at every value.

Each bit is flipped independently with probability p. docs/bounds.md explains the bounds of the
paper's code, and docs/one-copy.md that of the one-copy code.
No bound is proved for `method="nearest"`.
"""

from ._core._bound import error_bound
from ._core._failure import Failure, exact_failure, guaranteed_failure, majority_failure, walk_tail
from ._one_copy import OneCopyCode
from ._one_copy._bound import try_failure
from ._two_copies import RobustGrayCode
from ._validate import _parameters

__all__ = [
    "Failure",
    "exact_failure",
    "guaranteed_failure",
    "majority_failure",
    "one_copy_bound",
    "sharper_bound",
    "theorem_1_bound",
    "try_failure",
    "walk_tail",
]


def sharper_bound(code: RobustGrayCode | OneCopyCode, failure: Failure, tolerance: int) -> float:
    """2 beta^(t+1) + P_fail + 3 P_majority(L), for any marker length L. It may exceed 1.

    `failure` is the base code's P_fail. A one-copy code gets `one_copy_bound` instead.

    >>> from robust_gray import codes
    >>> code = RobustGrayCode(codes.golay())
    >>> round(sharper_bound(code, exact_failure(code.base, 0.02), tolerance=5), 5)
    0.00202
    """
    return error_bound(code._BOUND, code._parts, code.marker, {"base": failure}, tolerance)


def one_copy_bound(
    code: OneCopyCode, failure: Failure, tolerance: int, header_failure: Failure | None = None
) -> float:
    """2 beta^(t+1) + F + P_fail(header) + 3 P_majority(L). It may exceed 1.

    `failure` is the base code's P_fail, from which `try_failure` finds F. `header_failure` may be
    left out where the header's P_fail is exact or guaranteed.

    >>> from robust_gray import codes
    >>> code = OneCopyCode(codes.golay(), codes.golay())
    >>> round(one_copy_bound(code, exact_failure(code.base, 0.02), tolerance=10), 4)
    0.0112
    """
    if getattr(code, "_BOUND", None) is not OneCopyCode._BOUND:
        raise TypeError(f"one_copy_bound needs a OneCopyCode, not {_parameters.show(code)}")
    failures = {"base": failure} | ({"header": header_failure} if header_failure else {})
    return error_bound(code._BOUND, code._parts, code.marker, failures, tolerance)


def theorem_1_bound(
    code: RobustGrayCode | OneCopyCode, failure: Failure, tolerance: int
) -> float | None:
    """The paper's gamma exp(-alpha t) + 5 P_fail, repaired. It may exceed 1.

    Here alpha = (1 - 2p)^2 / (4p + 2) and gamma = 2 / (1 - exp(-alpha)). The result is None unless
    there are two copies and the marker's length is the base code's distance, as the paper assumes.

    >>> from robust_gray import codes
    >>> code = RobustGrayCode(codes.golay())
    >>> round(theorem_1_bound(code, exact_failure(code.base, 0.02), tolerance=20), 5)
    0.00602
    """
    tolerance = _parameters.integer(tolerance, "tolerance", 0)
    theorem_1 = code._BOUND.theorem_1
    return theorem_1(code.base, code.marker, failure, tolerance) if theorem_1 else None
