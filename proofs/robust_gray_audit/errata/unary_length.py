"""The unary code is one bit too long."""

from icontract import ensure, require

from . import Bits, Code, Erratum, Probe, spec, worded, written
from ._steps import block_length


@worded(must="it is said to have Delta(w_i, w_(i+1)) bits, which is one more")
def is_long_unary(code: Code, value: int, result: Bits) -> bool:
    return result == spec.unary_encode(spec.offset(code, value), block_length(code, value))


@require(lambda code, value: spec.is_value(code, value) and spec.offset(code, value) > 0)
@ensure(is_long_unary)
def unary_of_block_length(code: Code, value: int) -> Bits:
    return written.observation_3(code, value)


ERRATUM = Erratum(
    statements=["observation-3"],
    lines=[252],
    kind="misprint",
    printed="The unary code's length is given as the distance from w_i to w_(i+1). But it is read "
    "on the positions h_i, which omit the last position where those two differ.",
    repair="The length is that of h_i, which is one less.",
    formulas=[(r"\ell = \Delta(w_i, w_{i+1})", r"\ell = \Delta(w_i, w_{i+1}) - 1")],
    reading={"observation_3": unary_of_block_length},
    probes=[Probe("observation_3")],
)
