"""A base code or a header code, in the form that the one-word path takes it.

The proofs of that path start from here. They assume what the comments below say of each field,
and the audit tests it, because NumPy code builds these tables.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from ..codes import BaseCode


@dataclass(frozen=True, eq=False)
class Tables:
    n: int  # the length of a codeword
    rows: Sequence[int]  # those of the generator A, in their order
    encode: Callable[[int], int]  # from a message v to vA
    decode: Callable[[int], int]  # from any word of n bits to some message of k bits


def tables_of(code: BaseCode) -> Tables:
    return Tables(code.length, code._int_rows[::-1], code._encode_one, code._decode_one)
