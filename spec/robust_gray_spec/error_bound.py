"""Section IV-B: the probabilities, and the main theorem."""

from collections import Counter, defaultdict
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from icontract import ensure, require

from .analysis import in_middle, near_edge
from .base_code import BaseDecoder, Code, minimum_distance
from .bits import Bits, add, all_words, distance, weight
from .channel import (
    Enclosure,
    at_most,
    chance,
    exp,
    failure_probability,
    is_noise_rate,
    weighted_chance,
)
from .construction import encode, is_value
from .decoder import Choices, run_decoder
from .preliminaries import MajorityTie, majority


def majority_failure(length: int, p: Fraction) -> Fraction:
    """P_majority: the chance that over half the bits flip, and half the chance that half do."""
    over = (noise for noise in all_words(length) if 2 * weight(noise) > length)
    half = (noise for noise in all_words(length) if 2 * weight(noise) == length)
    return chance(over, length, p) + chance(half, length, p) / 2


@require(lambda p: is_noise_rate(p))
@ensure(lambda code, decoder, p, result: result <= failure_probability(code, decoder, p))
def lemma_11(code: Code, decoder: BaseDecoder, p: Fraction) -> Fraction:
    """Lemma 11: no base decoder does better than a majority of D bits."""
    return majority_failure(minimum_distance(code), p)


def is_fair(tie: MajorityTie, length: int) -> bool:
    """A fair rule gives 1 for half of the tied markers. The paper's coin is a mixture of such."""
    tied = [marker for marker in all_words(length) if 2 * weight(marker) == length]
    return 2 * sum(map(tie, tied)) == len(tied)


@require(lambda code, tie: is_fair(tie, minimum_distance(code)))
@require(lambda bit, p: bit in (0, 1) and is_noise_rate(p))
@ensure(lambda code, decoder, p, result: result <= failure_probability(code, decoder, p))
def lemma_12(code: Code, decoder: BaseDecoder, p: Fraction, tie: MajorityTie, bit: int) -> Fraction:
    """Lemma 12: a marker of D bits is misread no more often than the base code fails."""
    length = minimum_distance(code)
    sent = (bit,) * length
    harmful = (noise for noise in all_words(length) if majority(add(sent, noise), tie) != bit)
    return chance(harmful, length, p)


def alpha(p: Fraction) -> Fraction:
    """The rate of decay in Lemma 13 and Theorem 1. It is positive."""
    return (1 - 2 * p) ** 2 / (4 * p + 2)


@require(lambda sent, other, p: len(sent) == len(other) and is_noise_rate(p))
@ensure(lambda sent, other, p, result: at_most(result, exp(-alpha(p) * distance(sent, other))))
def lemma_13(sent: Bits, other: Bits, p: Fraction) -> Fraction:
    """Lemma 13: noise rarely brings a word as near to a far one as to the one sent."""
    harmful = (
        noise
        for noise in all_words(len(sent))
        if distance(other, add(sent, noise)) <= distance(sent, add(sent, noise))
    )
    return chance(harmful, len(sent), p)


@lru_cache(maxsize=1)
def estimates(code: Code, choices: Choices) -> dict[Bits, int]:
    return {word: run_decoder(code, word, choices).estimate for word in all_words(code.d)}


@lru_cache(maxsize=1)
def errors(code: Code, choices: Choices, value: int) -> dict[int, Counter[int]]:
    """For each |j - estimate|, how many noise vectors of each weight lead to it."""
    sent = encode(code, value)
    found: dict[int, Counter[int]] = defaultdict(Counter)
    for word, estimate in estimates(code, choices).items():
        found[abs(value - estimate)][distance(word, sent)] += 1
    return found


def tail(code: Code, choices: Choices, value: int, p: Fraction, t: int) -> Fraction:
    """Pr[|j - estimate| >= t]."""
    counts: Counter[int] = Counter()
    for error, weights in errors(code, choices, value).items():
        if error >= t:
            counts.update(weights)
    return weighted_chance(counts, code.d, p)


def theorem_1_bound(p: Fraction, t: int, p_fail: Fraction) -> Enclosure:
    """gamma * exp(-alpha t) + 5 P_fail, with gamma = 2 / (1 - exp(-alpha))."""
    corners = [
        2 / (1 - step) * decay + 5 * p_fail
        for step in exp(-alpha(p))
        for decay in exp(-alpha(p) * t)
    ]
    return Enclosure(min(corners), max(corners))


@require(lambda code, value: is_value(code, value))
@ensure(lambda result: result >= 1)
def theorem_1_cases(code: Code, value: int) -> int:
    """Theorem 1's proof needs every value to fall under Lemma 9 or Lemma 10."""
    return in_middle(code, value) + near_edge(code, value)


class Comparison(NamedTuple):
    tail: Fraction
    bound: Enclosure


@require(lambda code, choices: all(is_fair(tie, code.marker) for tie in choices.majority_ties))
@require(lambda code: code.marker == minimum_distance(code))
@require(lambda code, value, p, t: is_value(code, value) and is_noise_rate(p) and t >= 0)
@ensure(lambda result: at_most(result.tail, result.bound))
def theorem_1(code: Code, choices: Choices, value: int, p: Fraction, t: int) -> Comparison:
    """Theorem 1: Pr[|j - estimate| >= t] <= gamma * exp(-alpha t) + 5 P_fail.

    The paper states this for > t and proves it for >= t, which is stronger.
    """
    p_fail = failure_probability(code, choices.base_decoder, p)
    return Comparison(tail(code, choices, value, p, t), theorem_1_bound(p, t, p_fail))
