"""Base codes: binary linear codes, each with a batched decoder."""

from ._base import MAX_LENGTH, BaseCode, from_name
from ._bch import bch, bch_dimensions
from ._external import Decoder
from ._golay import golay
from ._hamming import hamming
from ._matrix import from_generator, from_parity_check
from ._polar import polar
from ._reed_muller import reed_muller
from ._repetition import repetition

__all__ = [
    "MAX_LENGTH",
    "BaseCode",
    "Decoder",
    "bch",
    "bch_dimensions",
    "from_generator",
    "from_name",
    "from_parity_check",
    "golay",
    "hamming",
    "polar",
    "reed_muller",
    "repetition",
]
