"""An erratum in Lemma 14."""

from icontract import ensure, require

from robust_gray_spec import Code

from ..checks.probes import Probe
from ..engine.describe import Phrase
from ..engine.readings import spec
from . import Erratum
from ._steps import Sides


@require(lambda code, value: spec.crossover(code, value) >= code.d - code.marker)
@ensure(lambda result: result.left == result.right)
def last_flips(code: Code, value: int, printed: bool) -> Sides:
    """The flips made in the last marker, and what the proof takes them to be."""
    made = spec.crossover(code, value) + 1 - (code.d - code.marker)
    if printed:
        return Sides(made, spec.offset(code, value) - 2 * code.marker - 2 * code.n)
    return Sides(made, value - spec.last_marker_start(code, spec.block_of(code, value)))


ERRATUM = Erratum(
    id="length-for-weight",
    title="The proof counts 2n flips in the base chunks",
    statements=["lemma-14"],
    lines=[722],
    kind="misprint",
    in_proof=True,
    printed="The flips before the last marker are taken to number 2D + 2n.",
    repair="Each base chunk flips only where c_i and c_(i+1) differ, as line 459 has it.",
    formulas=[(r"\bar{j} - 2D - 2n", r"\bar{j} - 2D - 2 \Delta(c_i, c_{i+1})")],
    probes=[Probe(last_flips)],
    phrases={
        "last_flips": Phrase(
            "the flips made in the last marker",
            gives="the flips made in the last marker number {left}, and the proof counts {right}",
        )
    },
)
