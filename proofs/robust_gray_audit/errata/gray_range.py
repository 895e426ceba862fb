"""The Gray property runs one value too far."""

from icontract import require

from . import Code, Erratum, Probe, spec, written


@require(lambda code, value: spec.is_value(code, value))
def gray_to_the_end(code: Code, value: int) -> int:
    return written.observation_1(code, value)


ERRATUM = Erratum(
    statements=["observation-1"],
    lines=[244],
    kind="misprint",
    printed="The words g_j and g_(j+1) are said to differ in one bit for every j up to N - 1. But "
    "g_N does not exist.",
    repair="Stop at N - 2, as the introduction does.",
    formulas=[(r"0 \le j \le N - 1", r"0 \le j \le N - 2")],
    reading={"observation_1": gray_to_the_end},
    probes=[Probe("observation_1")],
)
