"""z_i belongs to the next step."""

from ..checks.probes import indices
from . import Erratum, Probe
from .reflection_overline import only_changed_row


def row_of_next_step(index: int, width: int) -> int:
    return only_changed_row(index + 1, width)


ERRATUM = Erratum(
    statements=["definition-4"],
    lines=[183, 185],
    kind="misprint",
    changes_results=True,
    printed="z_i is defined as the position where R_k(i) and R_k(i+1) differ, yet row z_i is used "
    "for the step before that, from c_(i-1) to c_i. The last codeword then needs R_k(2^k).",
    repair="Let z_i be where R_k(i-1) and R_k(i) differ. The proof of Lemma 1 already reads it so.",
    formulas=[
        (
            r"\mathcal{R}_k(i)[z_i] \ne \mathcal{R}_k(i+1)[z_i]",
            r"\mathcal{R}_k(i-1)[z_i] \ne \mathcal{R}_k(i)[z_i]",
        )
    ],
    reading={"flipped_row": row_of_next_step},
    together={"reflection-overline": {"flipped_row": row_of_next_step}},
    probes=[Probe("ordered_codeword", {"index": lambda given: indices(given)[::-1]})],
)
