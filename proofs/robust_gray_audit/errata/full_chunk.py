"""A full chunk is defined against one milestone only."""

from icontract import ensure

from . import Code, Erratum, Probe, spec, worded, written


def full_against_one_milestone(code: Code, value: int, chunk: int) -> bool:
    before = spec.milestone(code, spec.block_of(code, value))
    return bool(
        spec.chunks(code, spec.encode(code, value))[chunk] == spec.chunks(code, before)[chunk]
    )


def broken_against_both(code: Code, value: int) -> int:
    """Lemma 3 itself names both milestones, and so does not depend on the definition of "full"."""
    return sum(not written.is_full(code, value, chunk) for chunk in range(5))


@worded("the number of chunks of g_j that are not full", "line 306 allows only one")
@ensure(lambda result: result <= 1)
def chunks_not_full(code: Code, value: int) -> int:
    """Line 306 concludes that at least four of the five chunks are full."""
    return sum(not spec.is_full(code, value, chunk) for chunk in range(5))


ERRATUM = Erratum(
    statements=["notation"],
    lines=[305],
    kind="misprint",
    changes_results=True,
    printed="The text after Lemma 3 calls a chunk full when it equals its counterpart in w_i. The "
    "chunks that have already flipped are then not full. So fewer than four may be full, and the "
    "later lemmas assume nothing about how those chunks are decoded.",
    repair="A chunk is full when it equals its counterpart in w_i or in w_(i+1), as in Lemma 3.",
    formulas=[("s(g_j) = s(w_i)", r"s(g_j) \in \{ s(w_i), s(w_{i+1}) \}")],
    reading={"is_full": full_against_one_milestone, "lemma_3": broken_against_both},
    probes=[Probe(chunks_not_full)],
)
