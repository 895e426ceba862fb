"""Definition 2: the unary code and its decoder."""

from functools import partial
from itertools import product

from ..checks import domains
from ..pins import Pin, examples, pinned, ranges
from ..pins.examples import LONG, SHORT_WORDS
from . import Phrase, Search, Statement

DEFINITION_2 = Statement(
    id="definition-2",
    title="Unary code",
    at="154-158",
    says="A value v is written as v ones and then zeros. A word decodes to a value whose encoding "
    "is nearest to it.",
    formula=[
        r"\mathrm{Enc}_U(v) = 1^v \circ 0^{\ell - v}, \quad \mathrm{Dec}_U(x) = \mathrm{argmin}_v "
        r"\, \Delta(x, \mathrm{Enc}_U(v))"
    ],
    remarks=["The argmin can be tied. No statement depends on how the tie is broken."],
    functions={
        "unary_encode": Phrase("Enc_U(j)", "it must be j ones and then zeros"),
        "unary_decode": Phrase("Dec_U(x)", "no other value's word may be nearer to x"),
    },
    coq={"Statements": ["definition_2"]},
    searches=[
        Search("unary_encode", partial(domains.any_number, "every value, length")),
        Search("unary_decode", partial(domains.short_words, rest=(min,))),
    ],
)

ranges.every_word("unary_decode", empty_too=True)


@pinned("unary_encode")
def unary_encode(pin: Pin) -> None:
    for length in (0, 1, 2, 5, 300):
        for value in {0, length // 2, length}:
            word = (1,) * value + (0,) * (length - value)
            pin.accepts("every value from 0 to the length", value, length)
            pin.only("v ones and then zeros", value, length, result=word)
            if 0 < value < length:
                for place in (0, value - 1):
                    moved = examples.flipped(word, place, value)
                    pin.rejects("v ones that do not all come first", value, length, result=moved)
        for value in (-2, -1, length + 1, length + 2):
            pin.refuses("a value beyond either end", value, length)
    pin.accepts("a long code", LONG, LONG)
    pin.rejects("anything but a word of bits", 1, 3, result=(1, 1, -1))


@pinned("unary_decode")
def unary_decode(pin: Pin) -> None:
    for word, tie in product(SHORT_WORDS, (min, max)):
        # The distance to Enc_U(v): the zeros before v, and the ones from v on.
        costs = [word[:v].count(0) + word[v:].count(1) for v in range(len(word) + 1)]
        nearest = [v for v, cost in enumerate(costs) if cost == min(costs)]
        pin.gives("the nearest value that the tie picks", word, tie, result=tie(nearest))
        for value in range(len(word) + 1):
            if value in nearest:
                pin.allows("every nearest value", word, tie, result=value)
            else:
                pin.rejects("a value that is not nearest", word, tie, result=value)
    for value, other in ((0, 1), (69, 68), (70, 69)):
        word = (1,) * value + (0,) * (70 - value)
        pin.rejects("a value one bit farther", word, min, result=other)
