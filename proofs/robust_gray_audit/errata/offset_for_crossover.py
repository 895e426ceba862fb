"""Two proofs take the flip count for the crossover."""

from icontract import require

from robust_gray_spec.decoder import Run

from . import Code, Erratum, Probe, spec, worded
from ._steps import WRONG_GUESSES, Sides, in_case_1, in_claim_1, left_at_most_right


@worded(
    "Claim 1: j - r_i against its upper bound",
    gives="j - r_i is {left}, and the proof of Claim 1 allows at most {right}",
)
@require(in_claim_1)
@left_at_most_right
def early_offset(code: Code, value: int, run: Run, printed: bool) -> Sides:
    crossover = spec.crossover(code, value)
    return Sides(spec.offset(code, value), crossover if printed else crossover + 1)


@worded(
    "Lemma 14: j - r_i against its lower bound",
    gives="j - r_i is {right} in Case 1, and the proof of Lemma 14 wants at least {left}",
    noise_free=True,
)
@require(in_case_1)
@left_at_most_right
def late_offset(code: Code, value: int, run: Run, printed: bool) -> Sides:
    in_first_copy = code.n if printed else spec.row_flips(code, spec.block_of(code, value))
    return Sides(code.marker + in_first_copy, spec.offset(code, value))


ERRATUM = Erratum(
    statements=["claim-1", "lemma-14"],
    lines=[593, 684],
    kind="misprint",
    in_proof=True,
    printed="The proof of Claim 1 says that j - r_i is at most the crossover h. The proof of Lemma "
    "14 says that j - r_i >= n + D in Case 1. But j - r_i counts flips, whereas h is a position.",
    repair="In Claim 1, where h is in the first marker, j - r_i <= h + 1. Part B's strict "
    "inequality still holds, because at h = D - 1 the marker is full and Case 3 cannot arise. In "
    "Lemma 14's Case 1, it is h that is at least n + D, while j - r_i is at least D plus the "
    "weight of the flipped row.",
    formulas=[
        (r"\bar{j} \le h_{i,\bar{j}}", r"\bar{j} \le h_{i,\bar{j}} + 1"),
        (r"\bar{j} \ge n + D", r"\bar{j} \ge \Delta(c_i, c_{i+1}) + D"),
    ],
    probes=[Probe(early_offset, WRONG_GUESSES), Probe(late_offset)],
)
