"""Statements in their printed wording. Each brings its own hypotheses, conclusions or body.

Some are here because their wording is right where a definition is not, and must stay so.
"""

from fractions import Fraction
from itertools import accumulate, pairwise
from math import log2

from icontract import ensure, require

from robust_gray_spec import Code
from robust_gray_spec.bits import Bits, add, distance, weight
from robust_gray_spec.channel import at_most
from robust_gray_spec.decoder import Run

from ..engine.claims import Undefined
from ..engine.readings import spec, written


@require(lambda code, value: spec.is_value(code, value))
def gray_to_the_end(code: Code, value: int) -> int:
    return written.observation_1(code, value)


def block_length(code: Code, value: int) -> int:
    block = spec.block_of(code, value)
    return distance(spec.milestone(code, block), spec.milestone(code, block + 1))


def is_long_unary(code: Code, value: int, result: Bits) -> bool:
    return result == spec.unary_encode(spec.offset(code, value), block_length(code, value))


@require(lambda code, value: spec.is_value(code, value) and spec.offset(code, value) > 0)
@ensure(is_long_unary)
def unary_of_block_length(code: Code, value: int) -> Bits:
    return written.observation_3(code, value)


def counts_from_one(code: Code, result: int) -> bool:
    return 1 <= result <= spec.size(code)


@ensure(lambda value, result: result == value)
@ensure(counts_from_one)
def decoding_from_one(code: Code, value: int) -> int:
    return written.noise_free_decoding(code, value)


@require(lambda code, row: 0 <= row < 2**code.k)
def lookup_in_many_rows(code: Code, row: int) -> int:
    if row >= code.k:
        raise Undefined(f"the generator has no row a_{row}")
    return weight(code.generator[row])


def lookup_first_row_first(code: Code, row: int) -> int:
    """A weight is still one look-up, whichever end the table starts from."""
    return spec.row_weights(code)[row]


def plus_zero_noise(word: Bits, length: int) -> Bits:
    if length != len(word):
        raise Undefined(f"noise of length {length} cannot be added to a word of length {len(word)}")
    return add(word, (0,) * length)


def agreement_under_short_noise(code: Code, value: int, run: Run) -> int:
    plus_zero_noise(spec.encode(code, value), code.n)
    return written.lemma_8(code, value, run)


def is_near_half_rate(code: Code, result: float) -> bool:
    return code.k <= result * code.d < code.k + log2(code.d)


@ensure(is_near_half_rate)
def rate_in_observation_2(code: Code) -> float:
    return spec.rate(code)


def broken_against_both(code: Code, value: int) -> int:
    """Lemma 3 names both milestones. It comes before the word "full"."""
    return sum(not written.is_full(code, value, chunk) for chunk in range(5))


def starts_from_every_milestone(code: Code) -> tuple[int, ...]:
    """Definition 6 sums over the words w_i, and not over the set W."""
    words = (spec.milestone(code, index) for index in range(2**code.k))
    return tuple(accumulate((distance(*pair) for pair in pairwise(words)), initial=0))


def cases_edges_first(code: Code, value: int) -> int:
    """The proof of Theorem 1 sends r_i to Lemma 10, and never asks for its crossover."""
    return int(spec.near_edge(code, value) or spec.in_middle(code, value))


@ensure(
    lambda sent, other, p, result: at_most(
        result, spec.exp(-written.alpha(p) * distance(sent, other))
    )
)
def chernoff_with_own_exponent(sent: Bits, other: Bits, p: Fraction) -> Fraction:
    return written.lemma_13(sent, other, p)


def times_generator(code: Code, index: int) -> Bits:
    """R_k(i) A, by way of the encoder that reverses its message."""
    return spec.base_encode(code, spec.reflected_code(index, code.k)[::-1])


@ensure(lambda code, index, result: result == times_generator(code, index))
def codeword_without_encoder(code: Code, index: int) -> Bits:
    """Definition 4 speaks of the generator, and not of Enc_C."""
    return written.ordered_codeword(code, index)
