"""A row's number is not its monomial."""

from . import Erratum

ERRATUM = Erratum(
    statements=["remark-1"],
    lines=[485],
    kind="withdrawn",
    printed="If the binary expansion of z has t <= r ones, row z is said to have weight 2^(m-t).",
    repair="None is needed. The remark speaks only of z with at most r ones, and for those it is "
    "right. The witness of this erratum lay outside that hypothesis.",
)
