"""Four comments take the crossover for the flip count."""

from icontract import require

from robust_gray_spec.decoder import Run

from . import Code, Erratum, Probe, spec, worded
from ._steps import Sides, in_case_1, sides_equal


@worded(
    "u in Case 1", gives="Case 1 finds u = {left}, and its comment says {right}", noise_free=True
)
@require(in_case_1)
@sides_equal
def comment(code: Code, value: int, run: Run, printed: bool) -> Sides:
    """The u that Case 1 finds, and what its comment says that u is."""
    block = spec.block_of(code, value)
    u = spec.flips_seen(run.word, spec.milestone(code, block), spec.window(code, block, 1), min)
    said_of = spec.crossover(code, value) if printed else spec.offset(code, value)
    return Sides(u, said_of - spec.row_flips(code, block) - code.marker)


ERRATUM = Erratum(
    statements=["algorithm-2"],
    lines=[417, 438, 454, 456],
    kind="misprint",
    printed="The comments say that u, u_1 and u_2 estimate the crossover h, less a constant. But "
    "these three count flips, whereas h is a position in the word.",
    repair="Read j - r_i for h in these comments. The steps themselves are right.",
    formulas=[
        (
            r"u \approx h_{i,\bar{j}} - \Delta(c_i, c_{i+1}) - D",
            r"u \approx \bar{j} - \Delta(c_i, c_{i+1}) - D",
        )
    ],
    probes=[Probe(comment)],
)
