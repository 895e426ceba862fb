"""Exact probabilities on the binary symmetric channel, and Definition 3."""

from collections import Counter
from collections.abc import Iterable
from decimal import ROUND_CEILING, ROUND_FLOOR, Context
from fractions import Fraction
from typing import NamedTuple

from icontract import ensure, require

from .base_code import BaseDecoder, Code, base_encode
from .bits import Bits, add, all_words, weight


def is_noise_rate(p: Fraction) -> bool:
    return 0 < p < Fraction(1, 2)


def weighted_chance(counts: Counter[int], length: int, p: Fraction) -> Fraction:
    """The chance of a set of noise vectors, given how many there are of each weight."""
    terms = (count * p**ones * (1 - p) ** (length - ones) for ones, count in counts.items())
    return sum(terms, Fraction(0))


def chance(noises: Iterable[Bits], length: int, p: Fraction) -> Fraction:
    """The chance that noise drawn from Ber(p)^length is one of these vectors."""
    return weighted_chance(Counter(map(weight, noises)), length, p)


def success_probability(code: Code, decoder: BaseDecoder, message: Bits, p: Fraction) -> Fraction:
    """The chance that the received word lands among those that decode to the message sent."""
    region = (word for word in all_words(code.n) if decoder(word) == message)
    return chance((add(word, base_encode(code, message)) for word in region), code.n, p)


@require(lambda p: is_noise_rate(p))
@ensure(
    lambda code, decoder, p, result: (
        result == 1 - min(success_probability(code, decoder, v, p) for v in all_words(code.k))
    )
)
def failure_probability(code: Code, decoder: BaseDecoder, p: Fraction) -> Fraction:
    """Definition 3: P_fail, the chance of a wrong decoding for the worst message."""

    def failure(message: Bits) -> Fraction:
        sent = base_encode(code, message)
        harmful = (noise for noise in all_words(code.n) if decoder(add(sent, noise)) != message)
        return chance(harmful, code.n, p)

    return max(map(failure, all_words(code.k)))


class Enclosure(NamedTuple):
    """Two fractions with a real number between them."""

    low: Fraction
    high: Fraction


def exp(exponent: Fraction) -> Enclosure:
    """e^exponent. Decimal's exp is correctly rounded, so one step outwards encloses it."""
    if exponent == 0:
        return Enclosure(Fraction(1), Fraction(1))
    down, up = Context(prec=30, rounding=ROUND_FLOOR), Context(prec=30, rounding=ROUND_CEILING)
    low = down.next_minus(down.exp(down.divide(exponent.numerator, exponent.denominator)))
    high = up.next_plus(up.exp(up.divide(exponent.numerator, exponent.denominator)))
    return Enclosure(Fraction(low), Fraction(high))


def at_most(value: Fraction, bound: Enclosure) -> bool:
    """Never a guess: a value that the enclosure cannot place is an error."""
    if bound.low < value <= bound.high:
        raise ArithmeticError("too close to the bound to compare")
    return value <= bound.low
