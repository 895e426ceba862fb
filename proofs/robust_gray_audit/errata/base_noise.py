"""An erratum in Lemma 11."""

from robust_gray_spec import Code
from robust_gray_spec.bits import Bits

from ..checks.probes import Probe
from ..engine.describe import Phrase
from ..engine.readings import spec
from . import Erratum
from ._steps import plus_zero_noise


def noisy_codeword(code: Code, message: Bits, printed: bool) -> Bits:
    return plus_zero_noise(spec.base_encode(code, message), code.marker if printed else code.n)


ERRATUM = Erratum(
    id="base-noise",
    title="The proof adds too little noise, and then none",
    statements=["lemma-11"],
    lines=[633, 639, 641],
    kind="misprint",
    in_proof=True,
    printed="Line 633 adds the lemma's D bits of noise to a codeword of n bits. Lines 639 and 641 "
    "have the decoder fail on a codeword with no noise added.",
    repair="All three lines add the n bits of noise that line 637 brings in.",
    formulas=[
        (r"\mathrm{Enc}_C(v) + \eta_p", r"\mathrm{Enc}_C(v) + \eta'_p"),
        (
            r"v \ne \mathrm{Dec}(\mathrm{Enc}_C(v))",
            r"v \ne \mathrm{Dec}(\mathrm{Enc}_C(v) + \eta'_p)",
        ),
    ],
    probes=[Probe(noisy_codeword)],
    phrases={"noisy_codeword": Phrase("Enc_C(v) plus zero noise")},
)
