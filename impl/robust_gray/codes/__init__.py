"""Base codes: binary linear codes, each with a batched decoder."""

from ._base import MAX_LENGTH, BaseCode
from ._bch import bch, bch_dimensions
from ._classic import golay, hamming, repetition
from ._external import Decoder
from ._kronecker import polar, reed_muller
from ._matrix import from_generator, from_parity_check
from ._names import from_name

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
