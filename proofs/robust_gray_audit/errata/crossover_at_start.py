"""A block's first word has no crossover."""

from . import Code, Erratum, Probe, Undefined, spec


def crossover_after_a_flip(code: Code, value: int) -> int:
    block, done = spec.block_of(code, value), spec.offset(code, value)
    if done == 0:
        raise Undefined(f"h_({block},0) is undefined")
    position: int = spec.flips(code, block)[done - 1]
    return position


def cases_edges_first(code: Code, value: int) -> int:
    """The proof of Theorem 1 uses Lemma 10 for j = r_i, so it never needs that crossover."""
    return int(spec.near_edge(code, value) or spec.in_middle(code, value))


ERRATUM = Erratum(
    statements=["definition-6"],
    lines=[221, 240],
    kind="undefined",
    printed="Every j of a block is said to have a crossover. At j = r_i it would be h_(i,0), but "
    "h_(i,m) is defined only for m >= 1.",
    repair="At j = r_i, count the crossover as lying in the first marker.",
    formulas=[(r"h_{i,m} \quad (m \ge 1)", r"h_{i,m} \quad (m \ge 0, \; h_{i,0} = 0)")],
    reading={"crossover": crossover_after_a_flip, "theorem_1_cases": cases_edges_first},
    probes=[Probe("crossover")],
)
