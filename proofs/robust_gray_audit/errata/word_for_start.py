"""The proof writes w for r."""

from . import Code, Erratum, Phrase, Probe, spec, worded
from ._steps import Sides, block_length, sides_equal


@worded(
    "the end of j's block",
    gives="Delta(w_i, w_(i+1)) + r_i is {left}, and so is r_(i+1)",
    printed=Phrase(gives="Delta(w_i, w_(i+1)) + r_i is {left}", must="w_(i+1) is the word {right}"),
)
@sides_equal
def block_end(code: Code, value: int, printed: bool) -> Sides:
    block = spec.block_of(code, value)
    end = block_length(code, value) + spec.block_start(code, block)
    said = spec.milestone(code, block + 1) if printed else spec.block_start(code, block + 1)
    return Sides(end, said)


ERRATUM = Erratum(
    statements=["lemma-10"],
    lines=[578, 579, 619],
    kind="misprint",
    in_proof=True,
    printed="The ends of a block are given as the words w_i and w_(i+1).",
    repair="They are the numbers r_i and r_(i+1).",
    formulas=[(r"\Delta(w_i, w_{i+1}) + r_i = w_{i+1}", r"\Delta(w_i, w_{i+1}) + r_i = r_{i+1}")],
    probes=[Probe(block_end)],
)
