"""The proof adds too little noise, and then none."""

from . import Bits, Code, Erratum, Probe, spec, worded
from ._steps import plus_zero_noise


@worded("Enc_C(v) plus zero noise")
def noisy_codeword(code: Code, message: Bits, printed: bool) -> Bits:
    return plus_zero_noise(spec.base_encode(code, message), code.marker if printed else code.n)


ERRATUM = Erratum(
    statements=["lemma-11"],
    lines=[633, 639, 641],
    kind="misprint",
    in_proof=True,
    printed="Line 633 adds the lemma's D bits of noise to a codeword of n bits. Lines 639 and 641 "
    "have the decoder fail on a codeword with no noise added.",
    repair="In all three lines, add the n bits of noise that line 637 defines.",
    formulas=[
        (r"\mathrm{Enc}_C(v) + \eta_p", r"\mathrm{Enc}_C(v) + \eta'_p"),
        (
            r"v \ne \mathrm{Dec}(\mathrm{Enc}_C(v))",
            r"v \ne \mathrm{Dec}(\mathrm{Enc}_C(v) + \eta'_p)",
        ),
    ],
    probes=[Probe(noisy_codeword)],
)
