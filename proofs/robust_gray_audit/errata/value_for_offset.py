"""An erratum in Lemma 9 and Lemma 14."""

from robust_gray_spec import Code
from robust_gray_spec.bits import Bits

from ..checks.probes import Probe
from ..engine.describe import Phrase
from ..engine.readings import spec
from . import Erratum
from ._steps import block_length


def unary_part(code: Code, value: int, printed: bool) -> Bits:
    ones = value if printed else spec.offset(code, value)
    return spec.unary_encode(ones, block_length(code, value) - 1)


ERRATUM = Erratum(
    id="value-for-offset",
    title="Two proofs write j for its index in the block",
    statements=["lemma-9", "lemma-14"],
    lines=[541, 543, 718, 722],
    kind="misprint",
    in_proof=True,
    printed="The unary code is taken of j itself, which past the first block is too large for it.",
    repair="Take it of j - r_i, as Observation 3 does, and likewise for the estimate.",
    formulas=[(r"\mathrm{Enc}_U(j)", r"\mathrm{Enc}_U(j - r_i)")],
    probes=[Probe(unary_part)],
    phrases={"unary_part": Phrase("the unary word")},
)
