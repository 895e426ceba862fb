"""Case 3 returns a distance."""

from collections.abc import Sequence

from robust_gray_spec.bits import Bits, distance
from robust_gray_spec.preliminaries import Tie

from . import Code, Erratum, Probe, spec


def least_distance(code: Code, word: Bits, guesses: Sequence[int], tie: Tie) -> int:
    """The distance to the nearer guess, and not the guess itself."""
    return min(distance(word, spec.encode(code, guess)) for guess in guesses)


ERRATUM = Erratum(
    statements=["algorithm-2"],
    lines=[463],
    kind="misprint",
    changes_results=True,
    printed="The estimate is defined as a min: the smaller of the two guesses' distances to the "
    "received word.",
    repair="Take the argmin, which is the guess at that distance.",
    formulas=[
        (
            r"\hat{j} = \min_{j'} \Delta(x, g_{j'})",
            r"\hat{j} = \mathrm{argmin}_{j'} \, \Delta(x, g_{j'})",
        )
    ],
    reading={"closest": least_distance},
    probes=[Probe("noise_free_decoding")],
)
