"""The output is said to start at 1."""

from icontract import ensure

from . import Code, Erratum, Probe, spec, worded, written


@worded(must="it is said to return one of 1 .. N")
def counts_from_one(code: Code, result: int) -> bool:
    return 1 <= result <= spec.size(code)


@ensure(lambda value, result: result == value)
@ensure(counts_from_one)
def decoding_from_one(code: Code, value: int) -> int:
    return written.noise_free_decoding(code, value)


ERRATUM = Erratum(
    statements=["algorithm-2"],
    lines=[382],
    kind="misprint",
    printed="The output lies in [N], which the paper defines as 1 .. N.",
    repair="It lies in 0 .. N - 1.",
    formulas=[(r"1 \le \hat{j} \le N", r"0 \le \hat{j} \le N - 1")],
    reading={"noise_free_decoding": decoding_from_one},
    probes=[Probe("noise_free_decoding")],
)
