"""The markers are added k times."""

from . import Code, Erratum, Headline, Probe


def markers_once_for_each_row(code: Code, index: int) -> int:
    """3D for each round of the loop, whatever the index."""
    return 3 * code.marker * code.k


ERRATUM = Erratum(
    statements=["algorithm-1"],
    lines=[359],
    kind="misprint",
    changes_results=True,
    headline=Headline("Algorithm 1"),
    printed="3D is added in each of the k rounds of the loop.",
    repair="Add 3Di once, after the loop. The proof of Lemma 6 has this right.",
    formulas=[(r"\hat{r}_i = 3Dk + \ldots", r"\hat{r}_i = 3Di + \ldots")],
    reading={"marker_flips": markers_once_for_each_row},
    probes=[Probe("lemma_6")],
)
