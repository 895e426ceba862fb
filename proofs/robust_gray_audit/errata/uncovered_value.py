"""One value in each block falls under neither lemma."""

from . import Code, Erratum, Probe, spec


def half_open_edges(code: Code, value: int) -> bool:
    """Lemma 10's values as printed, without r_i + D."""
    end = spec.block_start(code, spec.block_of(code, value) + 1)
    return bool(spec.offset(code, value) < code.marker or value >= end - code.marker)


ERRATUM = Erratum(
    statements=["theorem-1"],
    lines=[755, 756],
    kind="gap in a proof",
    in_proof=True,
    printed="The proof assumes that Lemma 9 or Lemma 10 applies to every j. For j = r_i + D the "
    "crossover is D - 1, too early for Lemma 9, and Lemma 10 stops at r_i + D - 1.",
    repair="Let Lemma 10 include r_i + D. Its conclusion holds for that value too, and the audit "
    "checks this.",
    formulas=[(r"r_i \le j < r_i + D", r"r_i \le j \le r_i + D")],
    reading={"near_edge": half_open_edges},
    probes=[Probe("theorem_1_cases")],
)
