"""The proof counts 2n flips in the base chunks."""

from icontract import require

from . import Code, Erratum, Probe, spec, worded
from ._steps import Sides, sides_equal


@worded(
    "the flips made in the last marker",
    gives="the flips made in the last marker number {left}, and the proof counts {right}",
)
@require(lambda code, value: spec.crossover(code, value) >= code.d - code.marker)
@sides_equal
def last_flips(code: Code, value: int, printed: bool) -> Sides:
    """The flips made in the last marker, and what the proof takes them to be."""
    made = spec.crossover(code, value) + 1 - (code.d - code.marker)
    if printed:
        return Sides(made, spec.offset(code, value) - 2 * code.marker - 2 * code.n)
    return Sides(made, value - spec.last_marker_start(code, spec.block_of(code, value)))


ERRATUM = Erratum(
    statements=["lemma-14"],
    lines=[722],
    kind="misprint",
    in_proof=True,
    printed="The proof counts 2D + 2n flips before the last marker is reached.",
    repair="Each base chunk flips only where c_i and c_(i+1) differ, as line 459 has it.",
    formulas=[(r"\bar{j} - 2D - 2n", r"\bar{j} - 2D - 2 \Delta(c_i, c_{i+1})")],
    probes=[Probe(last_flips)],
)
