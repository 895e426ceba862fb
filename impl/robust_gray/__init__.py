"""Robust Gray codes (Fathollahi and Wootters, arXiv 2401.15291), batched in NumPy."""

from . import _old_names, codes  # noqa: F401
from ._core._code import MAX_MARKER
from ._one_copy import OneCopyCode
from ._two_copies import RobustGrayCode

__all__ = ["MAX_MARKER", "OneCopyCode", "RobustGrayCode", "codes"]
