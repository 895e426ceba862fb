"""Lemma 2: no two values share a word."""

from collections.abc import Sequence
from functools import partial

from robust_gray_spec.bits import Bits

from ..checks import domains
from ..pins import Pin, pinned, pinned_on_codes, ranges
from ..pins.examples import hamming, size
from . import Code, Compare, Phrase, Search, Statement, spec, substitute


def nothing_more(code: Code, number: int) -> domains.Arguments:
    return ()


def no_word_comes_twice(code: Code, values: Sequence[int], compare: Compare) -> None:
    first_value: dict[Bits, int] = {}
    for value in values:
        compare(value, first_value.setdefault(spec.encode(code, value), value), value=value)


LEMMA_2 = Statement(
    id="lemma-2",
    title="Injectivity",
    at="259-261",
    proof_at="263-278",
    says="Different values have different words.",
    formula=[r"j \ne j' \implies g_j \ne g_{j'}"],
    uses=["lemma-1", "lemma-4"],
    functions={"lemma_2": Phrase("the number of different words", "it must be N")},
    coq={"Statements": ["lemma_2"]},
    searches=[Search("lemma_2", partial(domains.codes, rest=nothing_more))],
    sampled={"lemma_2": no_word_comes_twice},
)

ranges.every_code("lemma_2")
pinned_on_codes("lemma_2")(lambda pin, code: pin.only("N", code, result=size(code)))


@pinned("lemma_2")
def lemma_2(pin: Pin) -> None:
    with substitute(encode=lambda code, j: (j % 239,)):  # the last two values repeat the first two
        pin.gives("the true count if two words are repeated", hamming(), result=239)
