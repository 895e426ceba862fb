"""The binary Golay code, decoded by a table of syndromes."""

from ._base import BaseCode
from ._family import Examples, Shape, declare
from ._matrix import MatrixCode
from ._systematic import Systematic

_POLYNOMIAL = 0b110001110101
GOLAY = Shape("golay", 23, 12, radius=3)


def golay() -> BaseCode:
    """The (23, 12) code of distance 7, with the message first.

    Its codewords are the multiples of x^11 + x^10 + x^6 + x^5 + x^4 + x^2 + 1, highest power first.

    >>> print(*golay().encode("000000000001"), sep="")
    00000000000110001110101
    """
    return MatrixCode(Systematic.cyclic(23, _POLYNOMIAL), name="golay")


_EXAMPLES = Examples(real_sizes=["golay"], tiny=[], usual=["golay"])
declare("golay", golay, {"golay": lambda least_dimension: [[GOLAY]]}, _EXAMPLES)
