"""The prefix's stated length is one short."""

from . import Code, Erratum, Probe, spec, worded
from ._steps import Sides, sides_equal


@worded(
    "the length of pref_i(w_0)",
    gives="pref_i(w_0) has {left} bits, and its stated length is {right}",
)
@sides_equal
def prefix(code: Code, index: int, printed: bool) -> Sides:
    """The length of a prefix of w_0, and its stated length."""
    return Sides(len(spec.milestone(code, 0)[: index + 1]), index if printed else index + 1)


ERRATUM = Erratum(
    statements=["notation"],
    lines=[135],
    kind="misprint",
    printed="pref_i is defined to include position i, and positions count from 0. Yet it is said "
    "to have i bits.",
    repair="The prefix has i + 1 bits. Its definition in words is right, so Definition 6, which "
    "uses it, is not affected.",
    formulas=[
        (r"\mathrm{pref}_i(s) \in \mathbb{F}_2^i", r"\mathrm{pref}_i(s) \in \mathbb{F}_2^{i+1}")
    ],
    probes=[Probe(prefix, {"index": lambda given: [given["code"].marker]})],
)
