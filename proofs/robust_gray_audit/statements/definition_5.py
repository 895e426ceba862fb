"""Definition 5: the milestones w_i, between which the Gray code walks."""

from itertools import product

from ..checks.small_codes import trusted
from ..pins import Pin, examples, pinned_on_codes, ranges
from ..pins.examples import flipped, is_large, last_index
from . import Code, Phrase, Statement

DEFINITION_5 = Statement(
    id="definition-5",
    title="Milestones W",
    at="203-213",
    says="w_i is two copies of c_i between three markers. Each marker is the bit i mod 2, repeated "
    "D times.",
    formula=[
        r"w_i = s_i \circ c_i \circ s_i \circ c_i \circ s_i, \quad s_i = (i \; \mathrm{mod} \; "
        r"2)^D, \quad d = 2n + 3D"
    ],
    uses=["definition-4"],
    functions={
        "milestone": Phrase("w_i", "it must have d bits, and begin and end with the parity of i"),
        "intermediate_code": Phrase("W", "it must have 2^k different words"),
    },
    coq={"Statements": ["definition_5"]},
    lists={"intermediate_code": "milestones"},
)

ranges.every_index("milestone")
ranges.every_code("intermediate_code")


@pinned_on_codes("milestone")
def milestone(pin: Pin, code: Code) -> None:
    for index in (0, 1, last_index(code)):
        word = examples.milestone(code, index)
        pin.gives("s c s c s", code, index, result=word)
        pin.allows("w_i", code, index, result=word)
        for ends in ((0,), (-1,), (0, -1)):
            pin.rejects("an end of the other parity", code, index, result=flipped(word, *ends))
        for other in (word[:1] + word, word[:1] + word[2:], (word[0], 2, *word[2:])):
            pin.rejects("anything but a word of d bits", code, index, result=other)


@pinned_on_codes("intermediate_code")
def intermediate_code(pin: Pin, code: Code) -> None:
    if is_large(code):
        pin.rejects("too few milestones", code, result=((0,), (1,)))
        nine_rows = trusted(code.generator[:9], code.marker)
        pin.allows("2^k different words", nine_rows, result=tuple(product((0, 1), repeat=9)))
        return
    words = [examples.milestone(code, index) for index in examples.indices(code)]
    pin.gives("every w_i, in order", code, result=tuple(words))
    pin.allows("2^k different words", code, result=tuple(words))
    pin.rejects("a word that comes twice", code, result=(*words[1:], words[1]))
    pin.rejects("a word too few", code, result=tuple(words[1:]))
    pin.rejects("a word too many", code, result=(*words, ()))
