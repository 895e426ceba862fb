"""The base code C, and the parameters of the code G built on it."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import combinations

from icontract import ensure, require

from .bits import Bits, add, all_words, distance, is_word, weight

Generator = tuple[Bits, ...]
BaseDecoder = Callable[[Bits], Bits]
"""Gives some message for every word of n bits. Nothing else is assumed of it."""


@dataclass(frozen=True, eq=False)
class Code:
    """A generator, used as given, and a marker length L. The paper takes L = D throughout."""

    generator: Generator
    marker: int

    def __post_init__(self) -> None:
        if not self.generator or not all(is_word(row, self.n) for row in self.generator):
            raise ValueError("a generator is one or more rows of bits, all of one length")
        if not is_full_rank(self.generator):
            raise ValueError("the generator's rows are dependent")
        if self.marker < 1:
            raise ValueError("a marker has at least one bit")

    @property
    def k(self) -> int:
        return len(self.generator)

    @property
    def n(self) -> int:
        return len(self.generator[0])

    @property
    def d(self) -> int:
        return 2 * self.n + 3 * self.marker


def is_full_rank(generator: Generator) -> bool:
    """Gaussian elimination: no row vanishes."""
    rows = list(generator)
    while rows:
        pivot = rows.pop()
        if 1 not in pivot:
            return False
        column = pivot.index(1)
        rows = [add(row, pivot) if row[column] else row for row in rows]
    return True


def paper_code(generator: Generator) -> Code:
    """The code with markers of the paper's length, D."""
    return Code(generator, minimum_distance(Code(generator, 1)))


@require(lambda code, message: is_word(message, code.k))
def base_encode(code: Code, message: Bits) -> Bits:
    """Enc_C: the message times the generator."""
    codeword = (0,) * code.n
    for bit, row in zip(message, code.generator, strict=True):
        if bit:
            codeword = add(codeword, row)
    return codeword


@ensure(
    lambda code, result: (
        result
        == min(
            distance(base_encode(code, one), base_encode(code, other))
            for one, other in combinations(all_words(code.k), 2)
        )
    )
)
def minimum_distance(code: Code) -> int:
    """D: the least distance between codewords, which is the least weight of a nonzero one."""
    return min(weight(base_encode(code, message)) for message in all_words(code.k) if any(message))


@require(lambda code, word: is_word(word, code.n))
@ensure(
    lambda code, word, result: all(
        distance(word, base_encode(code, result)) <= distance(word, base_encode(code, other))
        for other in all_words(code.k)
    )
)
def nearest_message(code: Code, word: Bits) -> Bits:
    """The reference Dec_C: the lightest error pattern wins, then the lexicographically least."""

    def cost(message: Bits) -> tuple[int, Bits]:
        error = add(word, base_encode(code, message))
        return weight(error), error

    return min(all_words(code.k), key=cost)
