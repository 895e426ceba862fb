"""Reed-Muller codes need an efficient decoder with small block error."""

from fractions import Fraction

from ..checks.probes import reference
from . import Code, Erratum, Phrase, Probe, spec, worded
from ._steps import Sides, left_at_most_right


@worded(
    "P_fail against the bit error",
    gives="P_fail is {left}, and all that the bit error promises is k times itself, {right}",
    printed=Phrase(gives="the bit error is {right}", must="P_fail is {left}"),
)
@left_at_most_right
def block_error(code: Code, p: Fraction, printed: bool) -> Sides:
    """P_fail, and the bound on it that the bit error is supposed to give."""
    decoder = reference(code).base_decoder
    factor = 1 if printed else code.k
    return Sides(
        spec.failure_probability(code, decoder, p), factor * spec.bit_error(code, decoder, p)
    )


ERRATUM = Erratum(
    statements=["example-codes"],
    lines=[115],
    kind="unstated hypothesis",
    changes_results=True,
    printed="Reed-Muller codes of constant rate are said to give efficient robust Gray codes. "
    "Theorem 1 needs a small block error, which is the chance that at least one bit of the message "
    "is wrong. Lemma 7 needs a fast decoder. The result cited at line 850 bounds only the error of "
    "each single bit.",
    repair="Assume an efficient decoder with small block error, as polar codes have. This is a "
    "gap in the support for the claim, and does not refute it.",
    formulas=[(r"P_{\mathrm{bit}} \to 0", r"P_{\mathrm{fail}} \to 0")],
    after="rate-limit",
    probes=[Probe(block_error, codes=["Reed-Muller (8,4)"])],
)
