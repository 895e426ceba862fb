"""A row's number is not its monomial."""

from . import Erratum

ERRATUM = Erratum(
    statements=["remark-1"],
    lines=[485],
    kind="withdrawn",
    printed="A row's weight is read off the binary expansion of z, where that has t <= r ones.",
    repair="None is needed. The remark speaks only of z with at most r ones, and for those it is "
    "right. The witness of this erratum lay outside that hypothesis.",
)
