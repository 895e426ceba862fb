"""The error bound of the one-copy code."""

from collections import Counter
from fractions import Fraction
from functools import lru_cache
from math import comb

from icontract import ensure, require

from ...base_code import BaseDecoder, Code, base_encode
from ...bits import Bits, add, all_words, distance, is_word, weight
from ...channel import (
    Enclosure,
    at_most,
    chance,
    failure_probability,
    is_noise_rate,
    weighted_chance,
)
from ...error_bound import Comparison, majority_failure
from ..two_copies import walk_bound
from .construction import OneCopy, one_copy_encode, one_copy_is_value
from .decoder import Decoders, one_copy_decode


@require(lambda p: is_noise_rate(p))
@ensure(lambda base, decoder, p, result: failure_probability(base, decoder, p) <= result)
@ensure(lambda base, decoder, p, result: result <= failure_probability(base, decoder, p) / p)
def one_copy_try_failure(base: Code, decoder: BaseDecoder, p: Fraction) -> Fraction:
    """F: the chance of failing given that a position is clean, plus that given that it is flipped.

    Case 3's two tries differ in one position, so this bounds the chance that either fails. It is
    taken for the worst message and position.
    """

    def failure(message: Bits, position: int, bit: int) -> Fraction:
        sent = base_encode(base, message)
        harmful = (
            noise
            for noise in all_words(base.n - 1)
            if decoder(add(sent, (*noise[:position], bit, *noise[position:]))) != message
        )
        return chance(harmful, base.n - 1, p)

    return max(
        failure(message, position, 0) + failure(message, position, 1)
        for message in all_words(base.k)
        for position in range(base.n)
    )


def one_copy_corrects(base: Code, decoder: BaseDecoder, errors: int) -> bool:
    """The decoder corrects every pattern of up to this many errors, and perhaps others."""
    return all(
        decoder(add(base_encode(base, message), noise)) == message
        for noise in all_words(base.n)
        if weight(noise) <= errors
        for message in all_words(base.k)
    )


@require(lambda base, decoder, errors: one_copy_corrects(base, decoder, errors))
@require(lambda errors, p: errors >= 0 and is_noise_rate(p))
@ensure(lambda base, decoder, p, result: one_copy_try_failure(base, decoder, p) <= result)
def one_copy_radius(base: Code, decoder: BaseDecoder, errors: int, p: Fraction) -> Fraction:
    """If e errors are corrected, F <= Pr[over e of n - 1 flip] + Pr[over e - 1 of n - 1 flip]."""

    def over(most: int) -> Fraction:
        counts = Counter({ones: comb(base.n - 1, ones) for ones in range(most + 1, base.n)})
        return weighted_chance(counts, base.n - 1, p)

    return over(errors) + over(errors - 1)


@lru_cache(maxsize=1)
def one_copy_estimates(code: OneCopy, decoders: Decoders) -> dict[Bits, int]:
    return {word: one_copy_decode(code, word, decoders) for word in all_words(code.d)}


@lru_cache(maxsize=1)
def one_copy_errors(code: OneCopy, decoders: Decoders, value: int) -> Counter[tuple[int, int]]:
    """How many noise vectors there are for each |j - estimate| and weight."""
    sent, estimates = one_copy_encode(code, value), one_copy_estimates(code, decoders)
    return Counter((abs(value - found), distance(word, sent)) for word, found in estimates.items())


def one_copy_tail(code: OneCopy, decoders: Decoders, value: int, p: Fraction, t: int) -> Fraction:
    """Pr[|j - estimate| > t]."""
    counts: Counter[int] = Counter()
    for (error, ones), count in one_copy_errors(code, decoders, value).items():
        if error > t:
            counts[ones] += count
    return weighted_chance(counts, code.d, p)


def one_copy_floor(code: OneCopy, decoders: Decoders, p: Fraction) -> Fraction:
    """3 P_majority(L) + P_fail(B) + F: a marker, the label or a try is misread."""
    return (
        3 * majority_failure(code.marker, p)
        + failure_probability(code.header, decoders.header, p)
        + one_copy_try_failure(code.base, decoders.base, p)
    )


@require(lambda code, value, p, t: one_copy_is_value(code, value) and is_noise_rate(p) and t >= 0)
@ensure(lambda result: at_most(result.tail, result.bound))
def one_copy_bound(
    code: OneCopy, decoders: Decoders, value: int, p: Fraction, t: int
) -> Comparison:
    """Pr[|j - estimate| > t] <= 2 beta^(t+1) + 3 P_majority(L) + P_fail(B) + F."""
    floor, (low, high) = one_copy_floor(code, decoders, p), walk_bound(p, t)
    tail = one_copy_tail(code, decoders, value, p, t)
    return Comparison(tail, Enclosure(low + floor, high + floor))


@require(lambda code, errors: 2 * errors < code.marker)
@require(lambda code, decoders, errors: one_copy_corrects(code.base, decoders.base, errors))
@require(lambda code, decoders, errors: one_copy_corrects(code.header, decoders.header, errors))
@require(lambda code, value: one_copy_is_value(code, value))
@require(lambda code, errors, noise: is_word(noise, code.d) and weight(noise) <= errors)
@ensure(lambda errors, result: result <= 2 * errors)
def one_copy_bounded_error(
    code: OneCopy, decoders: Decoders, errors: int, value: int, noise: Bits
) -> int:
    """With at most e flips, |j - estimate| <= 2e. Both decoders must correct e errors.

    One of Case 3's two tries can have e + 1 errors, and then it may name any step. That does no
    harm, because the words around two different steps are more than 2e bits apart.
    """
    received = add(one_copy_encode(code, value), noise)
    return abs(value - one_copy_decode(code, received, decoders))
