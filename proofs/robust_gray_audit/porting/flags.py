"""The mistakes of a port that follows the paper as printed.

Each vector has *flags*, which name the known mistakes that fail it. These flags are errata. The
vectors never change, so each flag has its own advice and reading here, apart from its erratum's.
"""

from contextlib import AbstractContextManager
from typing import NamedTuple

from robust_gray_spec import Code
from robust_gray_spec.bits import Bits

from ..engine.claims import Function
from ..engine.readings import reading, spec
from ..errata import (
    case_2_block,
    case_3_window,
    code_size,
    end_blocks,
    flip_count,
    marker_term,
    min_for_argmin,
    minimum_distance,
    missing_milestone,
    missing_patterns,
    ordering_step,
    reflection_index,
    reflection_overline,
    row_order,
)


class Flag(NamedTuple):
    advice: str
    reading: dict[str, Function]


def splice_of_stated_lengths(code: Code, value: int) -> Bits:
    """pref_h has h bits, and suff_(h+1) has d - (h + 1)."""
    block, cut = spec.block_of(code, value), spec.crossover(code, value)
    before: Bits = spec.milestone(code, block)
    after: Bits = spec.milestone(code, block + 1)
    return after[:cut] + before[cut + 1 :] if spec.offset(code, value) else before


FLAGS = {
    "minimum-distance": Flag(
        "The minimum distance is defined as a maximum. Take the min.",
        {"minimum_distance": minimum_distance.greatest_distance},
    ),
    "reflection-index": Flag(
        "The reflected half is off by one. Take the shorter code at 2^k - 1 - i.",
        {"reflected_code": reflection_index.reflected_off_by_one},
    ),
    "reflection-overline": Flag(
        "The overline has no definition. Drop the overline. The index already does the reflecting.",
        {"reflected_code": reflection_overline.reflected_complemented},
    ),
    "ordering-step": Flag(
        "z_i belongs to the next step. Let z_i be where R_k(i-1) and R_k(i) differ. The proof of "
        "Lemma 1 already reads it so.",
        {"flipped_row": ordering_step.row_of_next_step},
    ),
    "missing-milestone": Flag(
        "W leaves out its first word. W starts at w_0.",
        {"intermediate_code": missing_milestone.milestones_from_one},
    ),
    "code-size": Flag(
        "N needs a word that does not exist. N = r_(2^k - 1). Wrapping round to w_0 is no repair:"
        " it would put the values 0 and N - 1 one flip apart.",
        {"size": code_size.size_past_the_end},
    ),
    "block-range": Flag(
        "Blocks are numbered from 1 to 2^k. Define r_i for i = 0 .. 2^k - 1, and h_i for i = 0 .."
        " 2^k - 2.",
        {"flips": code_size.flips_from_one},
    ),
    "prefix-length": Flag(
        "The splice loses a bit. Count from 0 throughout: pref_h is positions 0 .. h.",
        {"encode": splice_of_stated_lengths},
    ),
    "flip-count": Flag(
        "Each row's flips are counted one short. The count is floor((i + 2^z) / 2^(z+1)). The "
        "rest of the proof stands.",
        {"flip_count": flip_count.flip_count_one_short},
    ),
    "marker-term": Flag(
        "The markers are added k times. Add 3Di once, after the loop. The lemma's proof has this "
        "right.",
        {"marker_flips": marker_term.markers_once_for_each_row},
    ),
    "row-order": Flag(
        "Rows are counted from the other end. Pair the count for z with row k - 1 - z.",
        {"row_weights": row_order.weights_first_row_first},
    ),
    "case-2-block": Flag(
        "Case 2 reads the previous block's flips. Draw H' from the decoded block's own flips, as "
        "the comment on that line says.",
        {"case_2": case_2_block.case_2_on_previous_block},
    ),
    "case-3-window": Flag(
        "Case 3 drops the wrong bit of the last marker. Read u_2 from the last marker without its"
        " final bit.",
        {"last_window": case_3_window.marker_without_first_bit},
    ),
    "case-3-whole-marker": Flag(
        "Case 3 cannot read the whole last marker either. Leave the last marker's final bit out "
        "of u_2.",
        {"last_window": case_3_window.whole_marker},
    ),
    "missing-patterns": Flag(
        "Two marker patterns have no branch. Send 010 and 101 to Case 3. They arise only when a "
        "full chunk is misread, so the analysis is unchanged.",
        {"case_of": missing_patterns.six_patterns},
    ),
    "end-blocks": Flag(
        "The decoder steps past both ends. Cases 1 and 2 clamp the block to 0 .. 2^k - 2. Case 3 "
        "drops a guess whose block does not exist.",
        {"clamp_block": end_blocks.unclamped, "has_block": end_blocks.any_block},
    ),
    "min-for-argmin": Flag(
        "Case 3 returns a distance. Take the argmin.", {"closest": min_for_argmin.least_distance}
    ),
}


def as_flagged(*names: str) -> AbstractContextManager[None]:
    """Run the spec with these errata unrepaired. Names of other mistakes are ignored."""
    return reading(**{k: f for n in names if n in FLAGS for k, f in FLAGS[n].reading.items()})
