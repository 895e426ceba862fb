"""Reed-Muller codes. `rm:2,6` has order 2 and length 2^6."""

from ..code import NamedCode
from ..kronecker import kronecker_code


def reed_muller_inputs(r: int, m: int) -> tuple[int, ...]:
    return tuple(index for index in range(2**m) if index.bit_count() >= m - r)


def rm_code(name: str, r: int, m: int) -> NamedCode:
    return kronecker_code(name, 2**m, reed_muller_inputs(r, m), first_order=True)
