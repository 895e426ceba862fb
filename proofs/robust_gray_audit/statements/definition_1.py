"""Definition 1: the binary reflected code R_k."""

from functools import partial
from itertools import product

from ..checks import domains
from ..pins import Pin, pinned, ranges
from ..pins.examples import REFLECTED, misfits
from . import Phrase, Probe, Search, Statement, substitute

DEFINITION_1 = Statement(
    id="definition-1",
    title="Reflected code",
    at="141-152",
    says="R_k lists the k-bit strings so that neighbours differ in one bit. Its first half is "
    "R_(k-1) with a 0 before each string. Its second half is R_(k-1) in reverse order, with a 1 "
    "before each string.",
    formula=[
        r"\mathcal{R}_k(i) = 0 \circ \mathcal{R}_{k-1}(i) \quad (i < 2^{k-1})",
        r"\mathcal{R}_k(i) = 1 \circ \mathcal{R}_{k-1}(2^k - 1 - i) \quad (i \ge 2^{k-1})",
    ],
    functions={
        "reflected_code": Phrase("R_k(i)", "it must have k bits"),
        "reflected_index": Phrase("the index of x in the reflected code", "R_k of it must be x"),
        "reflected_step": Phrase("the distance from R_k(i) to R_k(i+1)", "it must be 1"),
    },
    coq={"Statements": ["definition_1"]},
    searches=[
        Search("reflected_step", partial(domains.any_number, "every index, width")),
        Search("reflected_index", domains.short_words),
    ],
    probes=[Probe("reflected_step")],
)

ranges.every_reflected_index("reflected_code")
ranges.every_reflected_index("reflected_step", but_last=True)
ranges.every_word("reflected_index", takes_tie=False)


@pinned("reflected_code")
def reflected_code(pin: Pin) -> None:
    for index, word in REFLECTED:
        pin.gives("R_k(i)", index, len(word), result=word)
        pin.allows("R_k(i)", index, len(word), result=word)
        for other in misfits(word):
            pin.rejects("anything but a word of k bits", index, len(word), result=other)


@pinned("reflected_index")
def reflected_index(pin: Pin) -> None:
    for index, word in REFLECTED:
        pin.gives("the index of the word", word, result=index)
        pin.only("the index of the word", word, result=index)


@pinned("reflected_step")
def reflected_step(pin: Pin) -> None:
    for index, word in REFLECTED:
        pin.only("a distance of 1", max(index - 1, 0), len(word), result=1)
    ones = (0, 0, 1, 4, 9)
    with substitute(reflected_code=lambda i, k: (1,) * ones[i] + (0,) * (k - ones[i])):
        for width, (index, gap) in product((9, 70), enumerate((0, 1, 3, 5))):
            pin.gives("the true distance if R_k is not a Gray code", index, width, result=gap)
