"""BCH codes, primitive or shortened. `bch:7,4` has length 7 and dimension 4.

A polynomial over GF(2) is an integer whose bit i is the term x^i, and so is an element of GF(2^m).
Position i of a word of n bits is the coefficient of x^(n-1-i). The powers of the element alpha are
all the nonzero elements of GF(2^m).

The codewords are the multiples of a polynomial g, whose roots include alpha^1 to alpha^2t. That
lets the code correct t errors. A *primitive* code has length 2^m - 1. A *shortened* code keeps
those words of a primitive code, its *parent*, that begin with enough zeros, and drops the zeros.
"""

from collections.abc import Sequence
from functools import lru_cache, partial
from itertools import zip_longest
from typing import NamedTuple

from ....bits import Bits, add, weight
from ..code import NamedCode
from ..systematic import binary_sum, cyclic_parities, powers_of_x, systematic_row

FIELD_POLYNOMIALS = {
    2: 0x7, 3: 0xB, 4: 0x13, 5: 0x25, 6: 0x43, 7: 0x89, 8: 0x11D,
    9: 0x211, 10: 0x409, 11: 0x805, 12: 0x1053, 13: 0x201B, 14: 0x4443,
}  # fmt: skip
"""For each m, the polynomial of which alpha is a root."""


class Bch(NamedTuple):
    """A primitive code. The roots of its g are alpha^e, for each e in `exponents`."""

    m: int
    t: int
    exponents: frozenset[int]


def alpha_power(m: int, exponent: int) -> int:
    return powers_of_x(FIELD_POLYNOMIALS[m], 2**m)[exponent % ((1 << m) - 1)]


@lru_cache(maxsize=16)
def alpha_logarithms(m: int) -> dict[int, int]:
    return {alpha_power(m, exponent): exponent for exponent in range(2**m - 1)}


def times_alpha(m: int, element: int, exponent: int) -> int:
    """The element times alpha^exponent."""
    return element and alpha_power(m, alpha_logarithms(m)[element] + exponent)


def bch_parent(n: int, k: int) -> Bch:
    """The shortest primitive code that has length n or more, and exactly n - k check bits.

    There is one check bit for each root of g. If several t give the same roots, the largest counts.
    """
    for m in range(n.bit_length(), max(FIELD_POLYNOMIALS) + 1):
        order, parent = 2**m - 1, None
        exponents: set[int] = set()
        for t in range(1, order // 2 + 1):  # add alpha^(2t-1) and its repeated squares
            exponents |= {((2 * t - 1) << shift) % order for shift in range(m)}
            if len(exponents) == n - k:
                parent = Bch(m, t, frozenset(exponents))
        if parent:
            return parent
    raise ValueError(f"no BCH code has length {n} and dimension {k}")


@lru_cache(maxsize=16)
def bch_polynomial(parent: Bch) -> int:
    """g: the product of (x + r) over all its roots r. Every coefficient turns out to be 0 or 1."""
    terms = [1]
    for exponent in parent.exponents:
        scaled = [times_alpha(parent.m, term, exponent) for term in terms]
        terms = [a ^ b for a, b in zip([0, *terms], [*scaled, 0], strict=True)]
    return sum(term << degree for degree, term in enumerate(terms))


def bch_syndromes(parent: Bch, word: Bits) -> list[int]:
    """The word's values at alpha^1 to alpha^2t. Those of a codeword are all 0."""
    degrees = [degree for degree, bit in enumerate(reversed(word)) if bit]
    return [
        binary_sum(alpha_power(parent.m, power * degree) for degree in degrees)
        for power in range(1, 2 * parent.t + 1)
    ]


def berlekamp_massey(m: int, syndromes: Sequence[int]) -> list[int]:
    """The coefficients of the error locator polynomial, with the constant term first.

    They are the shortest linear recurrence that the syndromes obey. `miss` is how far the present
    recurrence is from predicting the next syndrome, and a multiple of an earlier one corrects that.
    """
    log = alpha_logarithms(m)
    locator, earlier, length = [1], [1], 0
    for step in range(len(syndromes)):
        earlier = [0, *earlier]
        terms = zip(locator, syndromes[step::-1], strict=False)
        if miss := binary_sum(times_alpha(m, a, log[s]) for a, s in terms if s):
            change = [times_alpha(m, term, log[miss]) for term in earlier]
            if 2 * length <= step:
                earlier = [times_alpha(m, term, -log[miss]) for term in locator]
                length = step + 1 - length
            locator = [a ^ b for a, b in zip_longest(locator, change, fillvalue=0)]
    return locator


def bch_error(parent: Bch, word: Bits) -> Bits:
    """The error that the locator points to: x^e is flipped when alpha^-e is one of its roots."""
    locator = list(enumerate(berlekamp_massey(parent.m, bch_syndromes(parent, word))))
    return tuple(
        int(not binary_sum(times_alpha(parent.m, term, -e * j) for j, term in locator))
        for e in reversed(range(len(word)))
    )


def bch_decode(parent: Bch, word: Bits) -> Bits:
    """The message of the codeword within distance t, or the zero message if there is none."""
    error, k = bch_error(parent, word), len(word) - len(parent.exponents)
    found = weight(error) <= parent.t and not any(bch_syndromes(parent, add(word, error)))
    return add(word, error)[:k] if found else (0,) * k


def bch_code(name: str, n: int, k: int) -> NamedCode:
    """The multiples of the parent's g that have degree below n."""
    parent = bch_parent(n, k)
    row = partial(systematic_row, n, cyclic_parities(n, bch_polynomial(parent)))
    return NamedCode(name, n, k, 2 * parent.t + 1, row, partial(bch_decode, parent), gives_up=True)
