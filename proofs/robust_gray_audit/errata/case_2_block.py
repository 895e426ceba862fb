"""Case 2 reads the previous block's flips."""

from robust_gray_spec.five_chunks import Reading
from robust_gray_spec.preliminaries import Tie

from . import Bits, Code, Erratum, Headline, Probe, spec


def case_2_on_previous_block(code: Code, word: Bits, reading: Reading, tie: Tie) -> int:
    """Case 2, with its window taken from the block before the decoded one."""
    block = spec.clamp_block(code, spec.reflected_index(reading.messages[1]))
    seen = spec.flips_seen(word, spec.milestone(code, block), spec.window(code, block - 1, 2), tie)
    return int(spec.compute_r(code, block) + seen)


ERRATUM = Erratum(
    statements=["algorithm-2"],
    lines=[434],
    kind="misprint",
    changes_results=True,
    headline=Headline(
        "Algorithm 2", (r"H' \subseteq h_{\hat{\iota} - 1}", r"H' \subseteq h_{\hat{\iota}}")
    ),
    printed="Case 2 takes H' from the flips of the block before the decoded index, as Case 1 does. "
    "But in Case 2 the decoded index is the word's own block i.",
    repair="Take H' from the decoded block's own flips, as the comment on that line says.",
    formulas=[
        (
            r"H' = \{ \ell \in h_{\hat{\iota} - 1} : \ell < n + 2D \}",
            r"H' = \{ \ell \in h_{\hat{\iota}} : \ell < n + 2D \}",
        )
    ],
    reading={"case_2": case_2_on_previous_block},
    probes=[Probe("noise_free_decoding", defined_only=True), Probe("noise_free_decoding")],
)
