"""Rows are counted from the other end."""

from robust_gray_spec.bits import weight

from . import Code, Erratum, Headline, Probe, spec


def weights_first_row_first(code: Code) -> tuple[int, ...]:
    """Entry z is the weight of row z, where bit z flips row k - 1 - z."""
    return tuple(map(weight, code.generator))


def lookup_first_row_first(code: Code, row: int) -> int:
    """A weight is still one look-up, whichever end the table starts from."""
    return spec.row_weights(code)[row]


ERRATUM = Erratum(
    statements=["algorithm-1", "lemma-6"],
    lines=[359, 373],
    kind="misprint",
    changes_results=True,
    headline=Headline("Algorithm 1"),
    printed="The count takes row z to be added once in every 2^(z+1) steps, so that row 0 is added "
    "most often. By Definitions 1 and 4, it is the last row that is added most often.",
    repair="Pair the count for z with row k - 1 - z.",
    formulas=[(r"\| a_z \|", r"\| a_{k-1-z} \|")],
    reading={"row_weights": weights_first_row_first, "lemma_7_lookup": lookup_first_row_first},
    probes=[Probe("lemma_6")],
)
