"""The proof halves the error of a wrong guess."""

from icontract import require

from robust_gray_spec.decoder import Run

from . import Code, Erratum, Probe, worded
from ._steps import WRONG_GUESSES, Sides, in_claim_1, left_at_most_right


@worded(
    "|j - estimate| against its bound",
    gives="the wrong guess is off by {left}, and the proof allows {right}",
)
@require(in_claim_1)
@left_at_most_right
def wrong_guess_error(code: Code, value: int, run: Run, printed: bool) -> Sides:
    return Sides(abs(value - run.estimate), code.marker if printed else 2 * code.marker)


ERRATUM = Erratum(
    statements=["lemma-10"],
    lines=[610],
    kind="misprint",
    in_proof=True,
    printed="The proof concludes from Claim 1 that |j - estimate| <= D.",
    repair="Claim 1 gives 2D, which is what the lemma states.",
    formulas=[(r"|j - \hat{j}| \le D", r"|j - \hat{j}| \le 2D")],
    probes=[Probe(wrong_guess_error, WRONG_GUESSES)],
)
