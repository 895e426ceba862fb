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
    """Rows are made on demand, since the largest generators have 2^28 bits."""

    name: str
    n: int
    k: int
    distance: int  # for BCH, the designed one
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
    """But for BCH, how a decoder errs depends on the error and not on the message."""
    return named.decode(add(named_encode(named, message), error))


@require(lambda named, word: is_word(word, named.n) and named.gives_up)
@ensure(
    lambda named, word, result: (
        is_word(result, named.k)
        and (not any(result) or 2 * distance(word, named_encode(named, result)) < named.distance)
    )
)
def named_gives_up(named: NamedCode, word: Bits) -> Bits:
    """The BCH decoder gives the zero message unless its codeword is within t."""
    return named.decode(word)
