"""The generator is given 2^k rows."""

from icontract import require

from robust_gray_spec.bits import weight

from . import Code, Erratum, Probe, Undefined


@require(lambda code, row: 0 <= row < 2**code.k)
def lookup_in_many_rows(code: Code, row: int) -> int:
    if row >= code.k:
        raise Undefined(f"the generator has no row a_{row}")
    return weight(code.generator[row])


ERRATUM = Erratum(
    statements=["lemma-7"],
    lines=[478],
    kind="misprint",
    printed="The rows are said to be a_z for z = 0 .. 2^k - 1, but the generator has only k rows.",
    repair="z = 0 .. k - 1.",
    formulas=[(r"a_z \quad (0 \le z < 2^k)", r"a_z \quad (0 \le z < k)")],
    reading={"lemma_7_lookup": lookup_in_many_rows},
    together={"row-order": {"lemma_7_lookup": lookup_in_many_rows}},
    probes=[Probe("lemma_7_lookup")],
)
