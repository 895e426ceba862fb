"""The reflected half is off by one."""

from . import Bits, Erratum, Probe, spec


def reflected_off_by_one(index: int, width: int) -> Bits:
    """R_k(i), with the shorter code taken at 2^k - i."""
    if width == 1:
        return (index,)
    if index < 2 ** (width - 1):
        return (0, *spec.reflected_code(index, width - 1))
    return (1, *spec.reflected_code(2**width - index, width - 1))


ERRATUM = Erratum(
    statements=["definition-1"],
    lines=[148],
    kind="misprint",
    changes_results=True,
    printed="For i >= 2^(k-1), the definition uses word number 2^k - i of the shorter code "
    "R_(k-1). At i = 2^(k-1) there is no such word.",
    repair="Use word number 2^k - 1 - i.",
    formulas=[(r"1 \circ \mathcal{R}_{k-1}(2^k - i)", r"1 \circ \mathcal{R}_{k-1}(2^k - 1 - i)")],
    reading={"reflected_code": reflected_off_by_one},
    probes=[Probe("reflected_step")],
)
