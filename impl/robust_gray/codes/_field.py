"""GF(2^m) by tables of logarithms."""

from typing import Any

import numpy as np

from .._bits._planes import Integers

PRIMITIVE_POLYNOMIALS = {
    2: 0x7, 3: 0xB, 4: 0x13, 5: 0x25, 6: 0x43, 7: 0x89, 8: 0x11D,
    9: 0x211, 10: 0x409, 11: 0x805, 12: 0x1053, 13: 0x201B, 14: 0x4443,
}  # fmt: skip


class Field:
    """`exp[log[a] + log[b]]` is the product of a and b, zero included."""

    def __init__(self, m: int, element: np.dtype[Any]) -> None:
        self.order = 2**m - 1
        powers = [1]
        for _ in range(self.order - 1):
            doubled = powers[-1] << 1
            powers.append(min(doubled, doubled ^ PRIMITIVE_POLYNOMIALS[m]))
        # Zero has no logarithm. It gets a number so large that every sum with it is an index into
        # the run of zeros at the end of `exp`.
        self.log_zero = 2 * self.order
        self.exp = np.array(2 * powers + [0] * (self.log_zero + 1), element)
        self.log: Integers = np.full(self.order + 1, self.log_zero, np.intp)
        self.log[powers] = np.arange(self.order)

    def scale(self, elements: Integers, logarithms: Integers | int) -> Integers:
        """Multiply each element by alpha to the power of the matching logarithm."""
        index: Integers = self.log.take(elements) + logarithms
        return self.exp.take(index)

    def minimal_polynomial(self, exponents: list[int]) -> int:
        """The product of x + alpha^e over a class of conjugates. Bit i is the term x^i."""
        terms = np.ones(1, self.exp.dtype)
        for exponent in exponents:
            terms = np.append(0, terms) ^ np.append(self.scale(terms, exponent), 0)
        return sum(int(term) << degree for degree, term in enumerate(terms))
