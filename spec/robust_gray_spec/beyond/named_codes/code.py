"""A base code that has a name, and what its decoder promises whatever its family."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import reduce
from itertools import compress

from icontract import ensure, require

from ...base_code import BaseDecoder, Generator
from ...bits import Bits, add, distance, is_word, weight


@dataclass(frozen=True, repr=False)
class NamedCode:
    """A base code of length n and dimension k, with its decoder.

    `row(i)` makes row i of the generator. Rows are not stored, since the largest generators have
    2^28 bits. `gives_up` says that the decoder answers a word far from every codeword with the zero
    message, as that of BCH codes does.
    """

    name: str
    n: int
    k: int
    distance: int  # for a BCH code, the designed distance 2t + 1; the true one may be larger
    row: Callable[[int], Bits]
    decode: BaseDecoder
    gives_up: bool = False

    def __repr__(self) -> str:
        return self.name


def named_generator(named: NamedCode) -> Generator:
    return tuple(map(named.row, range(named.k)))


def named_encode(named: NamedCode, message: Bits) -> Bits:
    return reduce(add, map(named.row, compress(range(named.k), message)), (0,) * named.n)


@require(lambda named, error: is_word(error, named.n) and 2 * weight(error) < named.distance)
@require(lambda named, message: is_word(message, named.k))
@ensure(lambda message, result: result == message)
def named_corrects(named: NamedCode, message: Bits, error: Bits) -> Bits:
    """Every decoder corrects the errors of weight under half its code's distance."""
    return named.decode(add(named_encode(named, message), error))


@require(lambda named, error: is_word(error, named.n) and not named.gives_up)
@require(lambda named, message: is_word(message, named.k))
@ensure(lambda named, message, error, result: result == add(message, named.decode(error)))
def named_by_error_alone(named: NamedCode, message: Bits, error: Bits) -> Bits:
    """Unless a decoder gives up, which bits it gets wrong depends only on the error."""
    return named.decode(add(named_encode(named, message), error))


@require(lambda named, word: is_word(word, named.n) and named.gives_up)
@ensure(
    lambda named, word, result: (
        is_word(result, named.k)
        and (not any(result) or 2 * distance(word, named_encode(named, result)) < named.distance)
    )
)
def named_gives_up(named: NamedCode, word: Bits) -> Bits:
    """The BCH decoder gives the zero message, or one whose codeword is within t of the word."""
    return named.decode(word)
