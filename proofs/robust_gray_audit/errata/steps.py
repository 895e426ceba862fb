"""Steps of proofs, comments and asides, as repaired and as printed. No check drives them."""

from fractions import Fraction
from typing import NamedTuple

from icontract import ensure, require

from robust_gray_spec import Code
from robust_gray_spec.base_code import BaseDecoder
from robust_gray_spec.bits import Bits, add, all_words, distance, weight
from robust_gray_spec.channel import Enclosure, at_most, chance
from robust_gray_spec.decoder import Choices, Run
from robust_gray_spec.error_bound import Comparison

from ..checks.probe_inputs import reference
from ..engine.readings import CLAIMS, spec
from .restated import block_length, plus_zero_noise


class Sides(NamedTuple):
    """Of an equation or an inequality."""

    left: int | Fraction
    right: int | Fraction | Bits


@ensure(lambda result: result.left == result.right)
def prefix(code: Code, index: int) -> Sides:
    """The length of a prefix of w_0, and its stated length."""
    return Sides(len(spec.milestone(code, 0)[: index + 1]), index + 1)


@ensure(lambda result: result.left == result.right)
def printed_prefix(code: Code, index: int) -> Sides:
    return Sides(prefix(code, index).left, index)


def encoding_map(code: Code, message: Bits) -> Bits:
    return spec.base_encode(code, message)


def printed_encoding_map(code: Code, message: Bits) -> Bits:
    return spec.nearest_message(code, message)


@ensure(lambda result: result <= 1)
def chunks_not_full(code: Code, value: int) -> int:
    """The sentence after the definition of a full chunk."""
    return sum(not spec.is_full(code, value, chunk) for chunk in range(5))


def noisy_input(code: Code, value: int) -> Bits:
    return plus_zero_noise(spec.encode(code, value), code.d)


def printed_noisy_input(code: Code, value: int) -> Bits:
    return plus_zero_noise(spec.encode(code, value), code.n)


def noisy_codeword(code: Code, message: Bits) -> Bits:
    return plus_zero_noise(spec.base_encode(code, message), code.n)


def printed_noisy_codeword(code: Code, message: Bits) -> Bits:
    return plus_zero_noise(spec.base_encode(code, message), code.marker)


def unary_part(code: Code, value: int) -> Bits:
    return spec.unary_encode(spec.offset(code, value), block_length(code, value) - 1)


def printed_unary_part(code: Code, value: int) -> Bits:
    return spec.unary_encode(value, block_length(code, value) - 1)


@ensure(lambda result: result.left == result.right)
def block_end(code: Code, value: int) -> Sides:
    block = spec.block_of(code, value)
    end = block_length(code, value) + spec.block_start(code, block)
    return Sides(end, spec.block_start(code, block + 1))


@ensure(lambda result: result.left == result.right)
def printed_block_end(code: Code, value: int) -> Sides:
    return Sides(block_end(code, value).left, spec.milestone(code, spec.block_of(code, value) + 1))


def in_last_marker(code: Code, value: int) -> bool:
    return spec.crossover(code, value) >= code.d - code.marker


@require(in_last_marker)
@ensure(lambda result: result.left == result.right)
def last_flips(code: Code, value: int) -> Sides:
    """The flips made in the last marker, and what the proof takes them to be."""
    made = spec.crossover(code, value) + 1 - (code.d - code.marker)
    return Sides(made, value - spec.last_marker_start(code, spec.block_of(code, value)))


@require(in_last_marker)
@ensure(lambda result: result.left == result.right)
def printed_last_flips(code: Code, value: int) -> Sides:
    said = spec.offset(code, value) - 2 * code.marker - 2 * code.n
    return Sides(last_flips(code, value).left, said)


def in_claim_1(code: Code, value: int, run: Run) -> bool:
    return CLAIMS["claim_1"].applies((code, value, run))


@require(lambda code, value, run: in_claim_1(code, value, run))
@ensure(lambda result: result.left <= result.right)
def wrong_guess_error(code: Code, value: int, run: Run) -> Sides:
    return Sides(abs(value - run.estimate), 2 * code.marker)


@require(lambda code, value, run: in_claim_1(code, value, run))
@ensure(lambda result: result.left <= result.right)
def printed_wrong_guess_error(code: Code, value: int, run: Run) -> Sides:
    return Sides(abs(value - run.estimate), code.marker)


@require(lambda code, value, run: in_claim_1(code, value, run))
@ensure(lambda result: result.left <= result.right)
def early_offset(code: Code, value: int, run: Run) -> Sides:
    return Sides(spec.offset(code, value), spec.crossover(code, value) + 1)


@require(lambda code, value, run: in_claim_1(code, value, run))
@ensure(lambda result: result.left <= result.right)
def printed_early_offset(code: Code, value: int, run: Run) -> Sides:
    return Sides(spec.offset(code, value), spec.crossover(code, value))


def in_case_1(code: Code, value: int, run: Run) -> bool:
    correct = spec.full_chunks_correct(code, value, run.reading)
    return bool(correct and spec.case_of(run.reading.markers) == 1)


@require(lambda code, value, run: in_case_1(code, value, run))
@ensure(lambda result: result.left <= result.right)
def late_offset(code: Code, value: int, run: Run) -> Sides:
    before_zone = code.marker + spec.row_flips(code, spec.block_of(code, value))
    return Sides(before_zone, spec.offset(code, value))


@require(lambda code, value, run: in_case_1(code, value, run))
@ensure(lambda result: result.left <= result.right)
def printed_late_offset(code: Code, value: int, run: Run) -> Sides:
    return Sides(code.marker + code.n, spec.offset(code, value))


def _estimate_u(code: Code, value: int, run: Run, said_of: int) -> Sides:
    block = spec.block_of(code, value)
    u = spec.flips_seen(run.word, spec.milestone(code, block), spec.window(code, block, 1), min)
    return Sides(u, said_of - spec.row_flips(code, block) - code.marker)


@require(lambda code, value, run: in_case_1(code, value, run))
@ensure(lambda result: result.left == result.right)
def comment(code: Code, value: int, run: Run) -> Sides:
    return _estimate_u(code, value, run, spec.offset(code, value))


@require(lambda code, value, run: in_case_1(code, value, run))
@ensure(lambda result: result.left == result.right)
def printed_comment(code: Code, value: int, run: Run) -> Sides:
    return _estimate_u(code, value, run, spec.crossover(code, value))


@ensure(lambda result: result.low >= 0)
def bound(code: Code, p: Fraction, t: int) -> Enclosure:
    """Theorem 1's bound alone, for a code with too many words to find its tail."""
    p_fail = spec.failure_probability(code, reference(code).base_decoder, p)
    return spec.theorem_1_bound(p, t, p_fail)


@ensure(lambda result: at_most(result.tail, result.bound))
def stated_theorem_1(code: Code, value: int, p: Fraction, t: int) -> Comparison:
    """With the paper's > t."""
    choices = reference(code)
    p_fail = spec.failure_probability(code, choices.base_decoder, p)
    return Comparison(spec.tail(code, choices, value, p, t + 1), spec.theorem_1_bound(p, t, p_fail))


def _chances(
    code: Code, decoder: BaseDecoder, value: int, estimate: int, p: Fraction
) -> tuple[Fraction, Fraction, Fraction]:
    """Of: full chunks correct; that and this estimate; the estimate's word being no farther."""
    sent, other = spec.encode(code, value), spec.encode(code, estimate)
    correct, both, no_farther = [], [], []
    for noise in all_words(code.d):
        run = spec.run_decoder(code, add(sent, noise), Choices(decoder))
        if spec.full_chunks_correct(code, value, run.reading):
            correct.append(noise)
            if run.estimate == estimate:
                both.append(noise)
        if distance(run.word, other) <= weight(noise):
            no_farther.append(noise)
    return chance(correct, code.d, p), chance(both, code.d, p), chance(no_farther, code.d, p)


@ensure(lambda result: result.left <= result.right)
def joint_step(code: Code, decoder: BaseDecoder, value: int, estimate: int, p: Fraction) -> Sides:
    _, both, no_farther = _chances(code, decoder, value, estimate, p)
    return Sides(both, no_farther)


@ensure(lambda result: result.left <= result.right)
def printed_joint_step(
    code: Code, decoder: BaseDecoder, value: int, estimate: int, p: Fraction
) -> Sides:
    correct, both, no_farther = _chances(code, decoder, value, estimate, p)
    return Sides(both / correct if correct else both, no_farther)


@require(lambda n, k, p: k < n * spec.capacity(p))
@ensure(lambda result: 5 * result < 1)
def usable_rate(n: int, k: int, p: Fraction) -> Fraction:
    """Theorem 1 says nothing unless 5 P_fail is below 1."""
    return spec.least_failure(n, k, p)


@ensure(lambda result: 5 * result < 1)
def printed_usable_rate(n: int, k: int, p: Fraction) -> Fraction:
    return spec.least_failure(n, k, p)


def _errors(code: Code, p: Fraction, factor: int) -> Sides:
    decoder = reference(code).base_decoder
    block = spec.failure_probability(code, decoder, p)
    return Sides(block, factor * spec.bit_error(code, decoder, p))


@ensure(lambda result: result.left <= result.right)
def block_error(code: Code, p: Fraction) -> Sides:
    return _errors(code, p, code.k)


@ensure(lambda result: result.left <= result.right)
def printed_block_error(code: Code, p: Fraction) -> Sides:
    return _errors(code, p, 1)


@ensure(lambda code, result: result == 2**code.k)
def milestone_count(code: Code) -> int:
    return len(set(spec.intermediate_code(code)))


def decode_word(code: Code, word: Bits) -> int:
    return spec.decode(code, word)
