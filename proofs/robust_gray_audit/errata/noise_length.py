"""The noise has the base code's length."""

from robust_gray_spec.decoder import Run

from . import Bits, Code, Erratum, Probe, spec, worded, written
from ._steps import plus_zero_noise


def agreement_under_short_noise(code: Code, value: int, run: Run) -> int:
    plus_zero_noise(spec.encode(code, value), code.n)
    return written.lemma_8(code, value, run)


@worded("g_j plus zero noise")
def noisy_input(code: Code, value: int, printed: bool) -> Bits:
    return plus_zero_noise(spec.encode(code, value), code.n if printed else code.d)


ERRATUM = Erratum(
    statements=["lemma-8", "notation"],
    lines=[97, 499],
    kind="misprint",
    printed="The noise added to g_j has n bits, in Lemma 8 and in the introduction.",
    repair="The noise must have d bits, as g_j does.",
    formulas=[(r"\eta \sim \mathrm{Ber}(p)^n", r"\eta \sim \mathrm{Ber}(p)^d")],
    after="generator-rows",
    reading={"lemma_8": agreement_under_short_noise},
    probes=[Probe(noisy_input)],
)
