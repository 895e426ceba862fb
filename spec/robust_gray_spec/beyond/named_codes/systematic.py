"""What Hamming, Golay and BCH codes share: a generator [I | P], and ways to build and decode it.

I is the identity, so a codeword is its message followed by check bits. `parities` lists the rows of
P. A polynomial over GF(2) is an integer whose bit i is the term x^i.
"""

from collections.abc import Iterable, Sequence
from functools import lru_cache, partial, reduce
from itertools import combinations, compress
from operator import xor

from ...bits import Bits
from .code import NamedCode


def binary_sum(terms: Iterable[int]) -> int:
    return reduce(xor, terms, 0)


@lru_cache(maxsize=16)
def powers_of_x(modulus: int, count: int) -> tuple[int, ...]:
    """The first `count` of 1, x, x^2 and so on, each reduced modulo the polynomial `modulus`."""
    powers = [1]
    while len(powers) < count:
        powers.append(min(2 * powers[-1], 2 * powers[-1] ^ modulus))
    return tuple(powers)


def systematic_row(n: int, parities: Sequence[int], row: int) -> Bits:
    """A row of [I | P]. The rows of P are integers, written most significant bit first."""
    number = 1 << (n - 1 - row) | parities[row]
    return tuple(map(int, f"{number:0{n}b}"))


def cyclic_parities(n: int, polynomial: int) -> Sequence[int]:
    """P for the code whose words are the multiples of this polynomial.

    Row i of P is x^(n-1-i) modulo the polynomial, so row i of [I | P] is such a multiple.
    """
    return powers_of_x(polynomial, n)[polynomial.bit_length() - 1 :][::-1]


def perfect_decode(parities: Sequence[int], word: Bits) -> Bits:
    """The message of the nearest codeword. In a perfect code, there is never a tie for that."""
    n, k = len(word), len(parities)
    syndromes = [*parities, *(1 << bit for bit in reversed(range(n - k)))]
    wanted = binary_sum(compress(syndromes, word))
    errors = (error for count in range(n + 1) for error in combinations(range(n), count))
    lightest = next(e for e in errors if binary_sum(syndromes[p] for p in e) == wanted)
    return tuple(word[position] ^ (position in lightest) for position in range(k))


def perfect_code(name: str, n: int, least: int, parities: Sequence[int]) -> NamedCode:
    row, decode = partial(systematic_row, n, parities), partial(perfect_decode, parities)
    return NamedCode(name, n, len(parities), least, row, decode)
