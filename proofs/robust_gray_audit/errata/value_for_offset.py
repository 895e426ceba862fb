"""Two proofs write j for its index in the block."""

from . import Bits, Code, Erratum, Probe, spec, worded
from ._steps import block_length


@worded("the unary word")
def unary_part(code: Code, value: int, printed: bool) -> Bits:
    ones = value if printed else spec.offset(code, value)
    return spec.unary_encode(ones, block_length(code, value) - 1)


ERRATUM = Erratum(
    statements=["lemma-9", "lemma-14"],
    lines=[541, 543, 718, 722],
    kind="misprint",
    in_proof=True,
    printed="The proofs apply the unary encoder to j itself. Beyond the first block, j is too "
    "large for that code.",
    repair="Apply it to j - r_i, as Observation 3 does, and likewise for the estimate.",
    formulas=[(r"\mathrm{Enc}_U(j)", r"\mathrm{Enc}_U(j - r_i)")],
    probes=[Probe(unary_part)],
)
