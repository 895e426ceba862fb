"""The decoder steps past both ends."""

from . import Code, Erratum, Probe


def unclamped(code: Code, block: int) -> int:
    return block


def any_block(code: Code, block: int) -> bool:
    return True


ERRATUM = Erratum(
    statements=["algorithm-2"],
    lines=[403, 424, 445],
    kind="undefined",
    changes_results=True,
    printed="Each case uses the milestone before or after the decoded one, which need not exist.",
    repair="In Cases 1 and 2, move a block outside 0 .. 2^k - 2 to the nearer end of that range. "
    "In Case 3, drop a guess whose block does not exist.",
    formulas=[
        (r"\text{Case 1:} \; i = \hat{\iota} - 1", r"i = \max(\hat{\iota} - 1, 0)"),
        (r"\text{Case 2:} \; i = \hat{\iota}", r"i = \min(\hat{\iota}, 2^k - 2)"),
    ],
    reading={"clamp_block": unclamped, "has_block": any_block},
    probes=[Probe("noise_free_decoding")],
)
