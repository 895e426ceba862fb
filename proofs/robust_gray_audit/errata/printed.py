"""Definitions and algorithm steps as printed. Each stands in for one function of the spec."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import combinations
from math import log2

from icontract import require

from robust_gray_spec import Code
from robust_gray_spec.bits import Bits, all_words, differences, distance, weight
from robust_gray_spec.five_chunks import S3, Reading
from robust_gray_spec.preliminaries import Tie

from ..engine.claims import Function, Undefined
from ..engine.describe import bit_string
from ..engine.readings import spec, written
from . import restated


def greatest_distance(code: Code) -> int:
    codewords = [spec.base_encode(code, message) for message in all_words(code.k)]
    return max(distance(one, other) for one, other in combinations(codewords, 2))


def inverted_rate(code: Code) -> float:
    return code.d / log2(spec.size(code))


def reflected_off_by_one(index: int, width: int) -> Bits:
    if width == 1:
        return (index,)
    if index < 2 ** (width - 1):
        return (0, *spec.reflected_code(index, width - 1))
    return (1, *spec.reflected_code(2**width - index, width - 1))


def reflected_complemented(index: int, width: int) -> Bits:
    if width == 1:
        return (index,)
    if index < 2 ** (width - 1):
        return (0, *spec.reflected_code(index, width - 1))
    return (1, *(1 - bit for bit in spec.reflected_code(2**width - 1 - index, width - 1)))


def reflected_with_both_faults(index: int, width: int) -> Bits:
    first, *rest = reflected_off_by_one(index, width)
    return (first, *(bit ^ first for bit in rest))


def encoder_of_reversed_message(code: Code, message: Bits) -> Bits:
    """One of the encoders that Definition 3 allows."""
    return written.base_encode(code, message[::-1])


def only_changed_row(index: int, width: int) -> int:
    """Definition 4 needs a Gray code."""
    places = differences(spec.reflected_code(index - 1, width), spec.reflected_code(index, width))
    if len(places) != 1:
        pair = f"R_{width}({index - 1}) and R_{width}({index})"
        raise Undefined(f"no one row is named, as {pair} differ in {len(places)} bits")
    return places[0]


def row_of_next_step(index: int, width: int) -> int:
    return only_changed_row(index + 1, width)


def milestones_from_one(code: Code) -> tuple[Bits, ...]:
    return tuple(spec.milestone(code, index) for index in range(1, 2**code.k))


def size_past_the_end(code: Code) -> int:
    last = 2**code.k - 1
    step = distance(spec.milestone(code, last), spec.milestone(code, last + 1))
    return int(spec.block_start(code, last) + step)


@require(lambda code, block: 1 <= block <= 2**code.k)
def flips_from_one(code: Code, block: int) -> tuple[int, ...]:
    return differences(spec.milestone(code, block), spec.milestone(code, block + 1))[:-1]


def crossover_after_a_flip(code: Code, value: int) -> int:
    block, done = spec.block_of(code, value), spec.offset(code, value)
    if done == 0:
        raise Undefined(f"h_({block},0) is undefined")
    position: int = spec.flips(code, block)[done - 1]
    return position


def splice_of_stated_lengths(code: Code, value: int) -> Bits:
    """pref_h has h bits, and suff_(h+1) has d - (h + 1)."""
    block, cut = spec.block_of(code, value), spec.crossover(code, value)
    before: Bits = spec.milestone(code, block)
    after: Bits = spec.milestone(code, block + 1)
    return after[:cut] + before[cut + 1 :] if spec.offset(code, value) else before


def full_against_one_milestone(code: Code, value: int, chunk: int) -> bool:
    before = spec.milestone(code, spec.block_of(code, value))
    return bool(
        spec.chunks(code, spec.encode(code, value))[chunk] == spec.chunks(code, before)[chunk]
    )


def flip_count_one_short(index: int, bit: int) -> int:
    return max(index - (1 << bit), 0) // (2 << bit)


def markers_once_for_each_row(code: Code, index: int) -> int:
    return 3 * code.marker * code.k


def weights_first_row_first(code: Code) -> tuple[int, ...]:
    return tuple(map(weight, code.generator))


def case_2_on_previous_block(code: Code, word: Bits, reading: Reading, tie: Tie) -> int:
    block = spec.clamp_block(code, spec.reflected_index(reading.messages[1]))
    seen = spec.flips_seen(word, spec.milestone(code, block), spec.window(code, block - 1, 2), tie)
    return int(spec.compute_r(code, block) + seen)


def marker_without_first_bit(code: Code) -> range:
    return range(2 * code.marker + 2 * code.n + 1, code.d)


def whole_marker(code: Code) -> range:
    positions: range = spec.span(code, S3)
    return positions


def six_patterns(markers: tuple[int, ...]) -> int:
    if markers in ((0, 1, 0), (1, 0, 1)):
        raise Undefined(f"no case covers the markers {bit_string(markers)}")
    return written.case_of(markers)


def unclamped(code: Code, block: int) -> int:
    return block


def any_block(code: Code, block: int) -> bool:
    return True


def least_distance(code: Code, word: Bits, guesses: Sequence[int], tie: Tie) -> int:
    return min(distance(word, spec.encode(code, guess)) for guess in guesses)


def half_open_edges(code: Code, value: int) -> bool:
    end = spec.block_start(code, spec.block_of(code, value) + 1)
    return bool(spec.offset(code, value) < code.marker or value >= end - code.marker)


def negative_alpha(p: Fraction) -> Fraction:
    return -((1 - 2 * p) ** 2) / (4 * p + 2)


READINGS: dict[str, dict[str, Function]] = {
    "rate-inverted": {"rate": inverted_rate, "observation_2": restated.rate_in_observation_2},
    "minimum-distance": {"minimum_distance": greatest_distance},
    "reflection-index": {"reflected_code": reflected_off_by_one},
    "reflection-overline": {
        "reflected_code": reflected_complemented,
        "flipped_row": only_changed_row,
    },
    "linear-encoder": {
        "base_encode": encoder_of_reversed_message,
        "ordered_codeword": restated.codeword_without_encoder,
        "direct_codeword": restated.times_generator,
    },
    "ordering-step": {"flipped_row": row_of_next_step},
    "missing-milestone": {
        "intermediate_code": milestones_from_one,
        "block_starts": restated.starts_from_every_milestone,
    },
    "code-size": {"size": size_past_the_end, "flips": flips_from_one},
    "crossover-at-start": {
        "crossover": crossover_after_a_flip,
        "theorem_1_cases": restated.cases_edges_first,
    },
    "gray-range": {"observation_1": restated.gray_to_the_end},
    "unary-length": {"observation_3": restated.unary_of_block_length},
    "full-chunk": {"is_full": full_against_one_milestone, "lemma_3": restated.broken_against_both},
    "flip-count": {"flip_count": flip_count_one_short},
    "marker-term": {"marker_flips": markers_once_for_each_row},
    "row-order": {
        "row_weights": weights_first_row_first,
        "lemma_7_lookup": restated.lookup_first_row_first,
    },
    "output-range": {"noise_free_decoding": restated.decoding_from_one},
    "missing-patterns": {"case_of": six_patterns},
    "end-blocks": {"clamp_block": unclamped, "has_block": any_block},
    "case-2-block": {"case_2": case_2_on_previous_block},
    "case-3-window": {"last_window": marker_without_first_bit},
    "min-for-argmin": {"closest": least_distance},
    "generator-rows": {"lemma_7_lookup": restated.lookup_in_many_rows},
    "noise-length": {"lemma_8": restated.agreement_under_short_noise},
    "alpha-sign": {"alpha": negative_alpha, "lemma_13": restated.chernoff_with_own_exponent},
    "uncovered-value": {"near_edge": half_open_edges},
    # An id that was merged away keeps the reading that it named.
    "block-range": {"flips": flips_from_one},
    "case-3-whole-marker": {"last_window": whole_marker},
}
"""For each erratum, the spec's functions that its printed reading replaces."""

TOGETHER: dict[tuple[str, str], dict[str, Function]] = {
    ("reflection-index", "reflection-overline"): {"reflected_code": reflected_with_both_faults},
    ("reflection-overline", "ordering-step"): {"flipped_row": row_of_next_step},
    ("row-order", "generator-rows"): {"lemma_7_lookup": restated.lookup_in_many_rows},
    # One line cannot be read both ways, and the paper counts from 0.
    ("case-3-window", "case-3-whole-marker"): {"last_window": marker_without_first_bit},
}
"""What stands for a function that two readings replace."""
