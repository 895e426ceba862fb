"""An erratum in Definition 3."""

from robust_gray_spec import Code
from robust_gray_spec.bits import Bits

from ..checks.probes import Probe
from ..engine.describe import Phrase
from ..engine.readings import spec
from . import Erratum


def encoding_map(code: Code, message: Bits, printed: bool) -> Bits:
    return spec.nearest_message(code, message) if printed else spec.base_encode(code, message)


ERRATUM = Erratum(
    id="swapped-maps",
    title="The encoder and the decoder are named in the wrong order",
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
    phrases={"encoding_map": Phrase("the encoding of v")},
)
