"""The codes and decoders that the checks enumerate, smallest first."""

from collections.abc import Iterator
from itertools import product
from math import prod

from robust_gray_spec import Code
from robust_gray_spec.base_code import Generator
from robust_gray_spec.bits import Bits, add, all_words, weight

from ..engine.describe import bit_string, parse_bits
from ..engine.readings import spec


def rows(text: str) -> Generator:
    return tuple(map(parse_bits, text.split()))


def cyclic(polynomial: str, length: int) -> str:
    """The shifts of a generator polynomial."""
    spare = length - len(polynomial)
    return " ".join("0" * shift + polynomial + "0" * (spare - shift) for shift in range(spare + 1))


NAMED = {
    "repetition (5,1)": "11111",
    "Hamming (7,4)": "1000110 0100101 0010011 0001111",
    "Reed-Muller (8,4)": "11111111 01010101 00110011 00001111",
    "simplex (15,4)": cyclic("111101011001", 15),
    "BCH (15,5)": cyclic("10100110111", 15),
    "BCH (15,7)": cyclic("111010001", 15),
    "parity (9,8)": cyclic("11", 9),
    "quadratic residue (17,8)": cyclic("1101001011", 17),
    "quadratic residue (17,9)": cyclic("100111001", 17),
    "Hamming (15,11)": cyclic("10011", 15),
}


def make(text: str, marker: int | None = None) -> Code:
    """From a name or rows of bits. The marker length defaults to the paper's."""
    generator = rows(NAMED.get(text, text))
    code: Code = spec.paper_code(generator) if marker is None else Code(generator, marker)
    return code


def trusted(generator: Generator, marker: int) -> Code:
    """A code whose rank is known to be full. The spec's own test of that takes cubic time."""
    code = object.__new__(Code)
    vars(code).update(generator=generator, marker=marker)
    return code


class _WithSizes(Code):
    """The spec's `Code` works out k, n and d at each use, and an enumeration uses them often."""

    k = n = d = 0


def with_sizes(code: Code) -> Code:
    """The same code, with the spec's k, n and d stored."""
    twin = object.__new__(_WithSizes)
    vars(twin).update(vars(code), k=code.k, n=code.n, d=code.d)
    return twin


def generators(k: int, n: int) -> Iterator[Generator]:
    """Every full-rank k by n matrix."""
    return filter(spec.is_full_rank, product(all_words(n), repeat=k))


def count_generators(k: int, n: int) -> int:
    return prod(2**n - 2**row for row in range(k))


def shapes(most_k: int, most_n: int) -> list[tuple[int, int]]:
    return [(k, n) for n in range(1, most_n + 1) for k in range(1, min(n, most_k) + 1)]


def paper_codes(most_k: int, most_n: int) -> Iterator[Code]:
    """By n, then k, then the generator's rows in lexicographic order."""
    for k, n in shapes(most_k, most_n):
        yield from map(spec.paper_code, generators(k, n))


class TableDecoder:
    """A base decoder given by its answer to every word."""

    def __init__(self, name: str, table: dict[Bits, Bits]) -> None:
        self.__name__ = name
        self._table = table

    def __call__(self, word: Bits) -> Bits:
        return self._table[word]


def every_decoder(code: Code) -> Iterator[TableDecoder]:
    words = list(all_words(code.n))
    for answers in product(all_words(code.k), repeat=len(words)):
        table = dict(zip(words, answers, strict=True))
        yield TableDecoder(
            " ".join(f"{bit_string(w)}>{bit_string(table[w])}" for w in words), table
        )


def sample_decoders(code: Code) -> list[TableDecoder]:
    """The reference; one whose ties favour some messages; and one that corrects nothing."""
    codewords = {message: spec.base_encode(code, message) for message in all_words(code.k)}
    words = list(all_words(code.n))
    reference = {word: spec.nearest_message(code, word) for word in words}
    biased = {
        word: max(codewords, key=lambda message: (-weight(add(word, codewords[message])), message))
        for word in words
    }
    timid = dict.fromkeys(words, (0,) * code.k) | {c: v for v, c in codewords.items()}
    return [
        TableDecoder("reference", reference),
        TableDecoder("nearest, ties to the largest message", biased),
        TableDecoder("codewords only, else the zero message", timid),
    ]
