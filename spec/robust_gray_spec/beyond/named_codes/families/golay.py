"""The binary Golay code, `golay`: length 23, dimension 12 and distance 7."""

from ..code import NamedCode
from ..systematic import cyclic_parities, perfect_code

GOLAY_POLYNOMIAL = 0b110001110101


def golay_code(name: str) -> NamedCode:
    return perfect_code(name, 23, 7, cyclic_parities(23, GOLAY_POLYNOMIAL))
