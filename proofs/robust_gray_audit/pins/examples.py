"""The codes that pins use, and the values in them that are worth a pin.

What a pin expects of a value is worked out here by counting flips, with no call to the spec.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from fractions import Fraction
from functools import cache
from itertools import accumulate, combinations, product
from typing import NamedTuple, NoReturn

from robust_gray_spec import Code
from robust_gray_spec.bits import Bits
from robust_gray_spec.five_chunks import Reading

from ..checks.small_codes import make, trusted
from ..engine.closed_form import closed_form
from ..engine.describe import parse_bits
from ..engine.readings import CONSTRUCTION, substitute, written
from .pin import TooLarge

_HAIR = Fraction(1, 10**30)
RATES = (_HAIR, *(Fraction(1, n) for n in (1000, 20, 10, 3)), Fraction(1, 2) - _HAIR)
NO_RATES = (-_HAIR, Fraction(0), Fraction(1, 2), Fraction(1, 2) + _HAIR, Fraction(9, 10))

LONG = 20_000  # more bits than the library's longest base code has
SHORT_WORDS = [word for length in (1, 2, 3, 4) for word in product((0, 1), repeat=length)]
# (i, R_k(i)), by unfolding the definition. At k = 70: the middle two words, and the last.
REFLECTED = [
    *enumerate(map(parse_bits, ["0", "1"])),
    *enumerate(map(parse_bits, ["000", "001", "011", "010", "110", "111", "101", "100"])),
    (2**69 - 1, (0, 1) + (0,) * 68),
    (2**69, (1, 1) + (0,) * 68),
    (2**70 - 1, (1,) + (0,) * 69),
]


@cache
def hamming() -> Code:
    return make("Hamming (7,4)", 3)


@cache
def small_codes() -> tuple[Code, ...]:
    """The smallest code, two with L < D, one with an even L, Hamming's, and one with a huge L."""
    short = (make(rows, 1) for rows in ("1", "111", "1110 0111"))
    return (*short, make("110 011", 2), hamming(), make("10 11", 301))


@cache
def large_code() -> Code:
    """RM(5, 11) with L = D = 64. Its rows have six different weights."""
    variables = [sum(1 << x for x in range(2048) if x >> place & 1) for place in range(11)]
    digits = bytes.maketrans(b"01", b"\0\1")
    rows = []
    for degree in range(6):
        for monomial in combinations(variables, degree):
            row = (1 << 2048) - 1
            for variable in monomial:
                row &= variable
            rows.append(tuple(f"{row:02048b}".encode().translate(digits)))
    return trusted(tuple(rows), 64)


@cache
def with_long_markers(code: Code) -> Code:
    return trusted(code.generator, 1000)


def is_large(code: Code) -> bool:
    return code.k > 16


@cache
def _row_weights(code: Code) -> tuple[int, ...]:
    return tuple(row.count(1) for row in reversed(code.generator))


@cache
def _bit_constants(code: Code) -> tuple[int, ...]:
    """r_(2^b) in k steps: the sum of the earlier ones, and one block that flips its own row."""
    constants, before = [], 0
    for weight in _row_weights(code):
        constants.append(before + 3 * code.marker + 2 * weight)
        before += constants[-1]
    return tuple(constants)


def _too_large(code: Code) -> NoReturn:
    raise TooLarge


def _few_words(length: int) -> Iterator[Bits]:
    if length > 16:
        raise TooLarge
    return written.all_words(length)


@contextmanager
def at_any_size() -> Iterator[None]:
    """Use the spec's shortcuts. A definition that would list 2^k things raises `TooLarge`."""
    tables: dict[str, Callable[..., object]] = {
        "row_weights": _row_weights,
        "bit_constants": _bit_constants,
    }
    lists = dict.fromkeys(("ordering", "intermediate_code", "block_starts"), _too_large)
    with closed_form(*CONSTRUCTION), substitute(all_words=_few_words, **tables, **lists):
        yield


def bits(text: str) -> Bits:
    """A word from its digits. Spaces may set its chunks apart."""
    return parse_bits(text.replace(" ", ""))


def no_words(word: Bits) -> list[Bits]:
    """Tuples that are not words: this word, with a 2 or a -1 in its first or its last place."""
    return [other for bad in (2, -1) for other in ((bad, *word[1:]), (*word[:-1], bad))]


def misfits(word: Bits) -> list[Bits]:
    """Tuples that are not words of this length: `no_words`, and one bit too many or too few."""
    return [*no_words(word), (*word, 0), word[:-1]]


def flipped(word: Bits, *places: int) -> Bits:
    changed = list(word)
    for place in places:
        changed[place] ^= 1
    return tuple(changed)


@cache
def message(code: Code, index: int) -> Bits:
    """R_k(i) is i XOR floor(i / 2)."""
    return tuple(map(int, f"{index ^ index >> 1:0{code.k}b}"))


@cache
def codeword(code: Code, index: int) -> Bits:
    """c_i: the sum of the rows that R_k(i) selects."""
    rows = [row for bit, row in zip(message(code, index), code.generator, strict=True) if bit]
    return tuple(sum(column) % 2 for column in zip((0,) * code.n, *rows, strict=True))


def milestone(code: Code, index: int) -> Bits:
    marker, copy = (index % 2,) * code.marker, codeword(code, index)
    return marker + copy + marker + copy + marker


@cache
def start(code: Code, index: int) -> int:
    """r_i: the sum of r_(2^b) over the set bits of i."""
    return sum(constant for bit, constant in enumerate(_bit_constants(code)) if index >> bit & 1)


def last_index(code: Code) -> int:
    return (1 << code.k) - 1


def size(code: Code) -> int:
    return start(code, last_index(code))


def indices(code: Code) -> list[int]:
    """Every i of a small code; of the large one, both ends."""
    last = last_index(code)
    return [0, 1, last - 1, last] if is_large(code) else list(range(last + 1))


def blocks(code: Code) -> list[int]:
    """The first block and the last two."""
    return sorted({0, inner_block(code), last_index(code) - 1})


def inner_block(code: Code) -> int:
    """If k > 1, a block with a neighbour on each side."""
    return max(last_index(code) - 2, 0)


@cache
def flips(code: Code, block: int) -> tuple[tuple[int, ...], ...]:
    """For each chunk, the positions that flip in a block. The lowest 1 of i + 1 names the row."""
    row = code.generator[-((block + 1) & -(block + 1)).bit_length()]
    marker, ones = range(code.marker), [place for place, bit in enumerate(row) if bit]
    firsts = accumulate((0, code.marker, code.n, code.marker, code.n))
    return tuple(
        tuple(first + place for place in places)
        for first, places in zip(firsts, (marker, ones, marker, ones, marker), strict=True)
    )


class Value(NamedTuple):
    j: int
    block: int
    offset: int
    length: int  # of its block
    crossover: int
    chunk: int  # the one that holds the crossover
    broken: bool  # whether that chunk is only partly flipped
    word: Bits
    reading: Reading  # the correct one; a broken chunk is read as it was in w_i

    def misread(self, chunk: int) -> Reading:
        messages, markers = list(self.reading.messages), list(self.reading.markers)
        if chunk % 2:
            messages[chunk // 2] = flipped(messages[chunk // 2], -1)
        else:
            markers[chunk // 2] ^= 1
        return Reading((messages[0], messages[1]), tuple(markers))

    def full_chunks(self) -> list[int]:
        return [chunk for chunk in range(5) if chunk != self.chunk or not self.broken]


@cache
def value(code: Code, block: int, offset: int) -> Value:
    """The value r_i + offset. An offset below 0 counts back from r_(i+1)."""
    places = [place for chunk in flips(code, block) for place in chunk]
    offset %= len(places)
    ends = list(accumulate(map(len, flips(code, block))))
    chunk = sum(end < offset for end in ends)
    s1, c1, s2, c2, s3 = (block + (end <= offset) for end in ends)
    return Value(
        start(code, block) + offset,
        block,
        offset,
        len(places),
        places[offset - 1] if offset else 0,
        chunk,
        offset not in (0, *ends),
        flipped(milestone(code, block), *places[:offset]),
        Reading((message(code, c1), message(code, c2)), (s1 % 2, s2 % 2, s3 % 2)),
    )


@cache
def values(code: Code) -> list[Value]:
    """The values in `blocks` at which a chunk's flips begin or end, and their neighbours."""
    found = []
    for block in blocks(code):
        *ends, length = accumulate(map(len, flips(code, block)), initial=0)
        offsets = {(end + step) % length for end in ends for step in (-1, 0, 1)}
        if block != inner_block(code) and code.d > 100:
            offsets = {0, length - 1}
        found += [value(code, block, offset) for offset in sorted(offsets)]
    return found
