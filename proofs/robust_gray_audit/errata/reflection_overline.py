"""The overline has no definition."""

from robust_gray_spec.bits import Bits, differences

from . import Erratum, Probe, Undefined, spec
from .reflection_index import reflected_off_by_one


def reflected_complemented(index: int, width: int) -> Bits:
    """R_k(i), with the overline read as a complement."""
    if width == 1:
        return (index,)
    if index < 2 ** (width - 1):
        return (0, *spec.reflected_code(index, width - 1))
    return (1, *(1 - bit for bit in spec.reflected_code(2**width - 1 - index, width - 1)))


def reflected_with_both_faults(index: int, width: int) -> Bits:
    """The same, with the index off by one as well."""
    first, *rest = reflected_off_by_one(index, width)
    return (first, *(bit ^ first for bit in rest))


def only_changed_row(index: int, width: int) -> int:
    """z_i, which is undefined unless the two words differ in exactly one bit."""
    places = differences(spec.reflected_code(index - 1, width), spec.reflected_code(index, width))
    if len(places) != 1:
        pair = f"R_{width}({index - 1}) and R_{width}({index})"
        raise Undefined(f"no one row is named, as {pair} differ in {len(places)} bits")
    return places[0]


ERRATUM = Erratum(
    statements=["definition-1"],
    lines=[148],
    kind="undefined",
    changes_results=True,
    printed="For i >= 2^(k-1), the definition puts a line over the shorter code R_(k-1). Elsewhere "
    "in the paper such a line complements bits. Read that way, R_k is not a Gray code.",
    repair="Drop the overline. The index already does the reflecting.",
    formulas=[(r"1 \circ \bar{\mathcal{R}}_{k-1}(\ldots)", r"1 \circ \mathcal{R}_{k-1}(\ldots)")],
    reading={"reflected_code": reflected_complemented, "flipped_row": only_changed_row},
    together={"reflection-index": {"reflected_code": reflected_with_both_faults}},
    probes=[Probe("reflected_step")],
)
