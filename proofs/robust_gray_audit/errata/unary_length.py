"""An erratum in Observation 3."""

from icontract import ensure, require

from robust_gray_spec import Code
from robust_gray_spec.bits import Bits

from ..checks.probes import Probe
from ..engine.describe import Phrase
from ..engine.readings import spec, written
from . import Erratum
from ._steps import block_length


def is_long_unary(code: Code, value: int, result: Bits) -> bool:
    return result == spec.unary_encode(spec.offset(code, value), block_length(code, value))


@require(lambda code, value: spec.is_value(code, value) and spec.offset(code, value) > 0)
@ensure(is_long_unary)
def unary_of_block_length(code: Code, value: int) -> Bits:
    return written.observation_3(code, value)


ERRATUM = Erratum(
    id="unary-length",
    title="The unary code is one bit too long",
    statements=["observation-3"],
    lines=[252],
    kind="misprint",
    printed="Its length is the distance from w_i to w_(i+1), but h_i omits the last differing "
    "position.",
    repair="Its length is that of h_i.",
    formulas=[(r"\ell = \Delta(w_i, w_{i+1})", r"\ell = \Delta(w_i, w_{i+1}) - 1")],
    reading={"observation_3": unary_of_block_length},
    probes=[Probe("observation_3")],
    phrases={
        "is_long_unary": Phrase(
            must="it is said to have Delta(w_i, w_(i+1)) bits, which is one more"
        )
    },
)
