"""The encoder and the decoder are named in the wrong order."""

from . import Bits, Code, Erratum, Probe, spec, worded


@worded("the encoding of v")
def encoding_map(code: Code, message: Bits, printed: bool) -> Bits:
    return spec.nearest_message(code, message) if printed else spec.base_encode(code, message)


ERRATUM = Erratum(
    statements=["definition-3"],
    lines=[162],
    kind="misprint",
    printed="Dec_C is called the encoding map, and Enc_C the decoding map.",
    repair="Swap the two names. The formula below them is right, so nothing else changes.",
    formulas=[
        (
            r"\mathrm{Dec}_C : \mathbb{F}_2^k \to \mathbb{F}_2^n",
            r"\mathrm{Enc}_C : \mathbb{F}_2^k \to \mathbb{F}_2^n",
        )
    ],
    probes=[Probe(encoding_map)],
)
