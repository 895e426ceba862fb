"""Definition 7: the block of a value, and the value's place in it."""

from ..pins import Pin, pinned_on_codes, ranges
from ..pins.examples import values
from . import Code, Phrase, Statement

DEFINITION_7 = Statement(
    id="definition-7",
    title="Index within a block",
    at="237-239",
    says="Each value j lies in one block, from r_i up to but not including r_(i+1). Its index "
    "there is j - r_i.",
    formula=[r"\bar{j} = j - r_i \quad (r_i \le j < r_{i+1})"],
    uses=["definition-6"],
    slips=["Line 238 lets i reach 2^k - 1. That block has no end, but no value lies in it."],
    functions={
        "block_of": Phrase("the block i of j", "j must lie in [r_i, r_(i+1))"),
        "offset": Phrase("j - r_i", "it must lie between 0 and the length of h_i"),
    },
    coq={"Statements": ["definition_7"]},
)

ranges.every_value("block_of", "offset")


@pinned_on_codes("block_of")
def block_of(pin: Pin, code: Code) -> None:
    for value in values(code):
        if value.offset in (0, 1, value.length - 1):
            pin.only("the block of j", code, value.j, result=value.block)


@pinned_on_codes("offset")
def offset(pin: Pin, code: Code) -> None:
    for value in values(code):
        pin.gives("j - r_i", code, value.j, result=value.offset)
        for result in (0, value.length - 1):
            pin.allows("an index within the block", code, value.j, result=result)
        for result in (-1, value.length):
            pin.rejects("an index outside the block", code, value.j, result=result)
