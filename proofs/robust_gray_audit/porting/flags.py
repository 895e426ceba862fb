"""The mistakes of a port that follows the paper as printed.

Each vector has *flags*, which name the known mistakes that fail it. These flags are errata, and
their modules describe them. The vectors never change, so each flag keeps its own reading here.
"""

from robust_gray_spec import Code
from robust_gray_spec.bits import Bits

from ..engine.readings import spec
from ..errata import (
    Definitions,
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


def splice_of_stated_lengths(code: Code, value: int) -> Bits:
    """pref_h has h bits, and suff_(h+1) has d - (h + 1)."""
    block, cut = spec.block_of(code, value), spec.crossover(code, value)
    before: Bits = spec.milestone(code, block)
    after: Bits = spec.milestone(code, block + 1)
    return after[:cut] + before[cut + 1 :] if spec.offset(code, value) else before


FLAGS: dict[str, Definitions] = {
    "minimum-distance": {"minimum_distance": minimum_distance.greatest_distance},
    "reflection-index": {"reflected_code": reflection_index.reflected_off_by_one},
    "reflection-overline": {"reflected_code": reflection_overline.reflected_complemented},
    "ordering-step": {"flipped_row": ordering_step.row_of_next_step},
    "missing-milestone": {"intermediate_code": missing_milestone.milestones_from_one},
    "code-size": {"size": code_size.size_past_the_end},
    "block-range": {"flips": code_size.flips_from_one},
    "prefix-length": {"encode": splice_of_stated_lengths},
    "flip-count": {"flip_count": flip_count.flip_count_one_short},
    "marker-term": {"marker_flips": marker_term.markers_once_for_each_row},
    "row-order": {"row_weights": row_order.weights_first_row_first},
    "case-2-block": {"case_2": case_2_block.case_2_on_previous_block},
    "case-3-window": {"last_window": case_3_window.marker_without_first_bit},
    "case-3-whole-marker": {"last_window": case_3_window.whole_marker},
    "missing-patterns": {"case_of": missing_patterns.six_patterns},
    "end-blocks": {"clamp_block": end_blocks.unclamped, "has_block": end_blocks.any_block},
    "min-for-argmin": {"closest": min_for_argmin.least_distance},
}
