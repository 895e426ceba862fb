"""Lemmas 3 and 4: what the five chunks of a word look like in the middle of a block."""

from functools import partial

from robust_gray_spec.five_chunks import C1, C2

from ..checks import domains
from ..pins import Pin, examples, pinned_on_codes, ranges
from ..pins.examples import flipped, size, values
from . import Code, Phrase, Search, Statement, substitute


def value_and_chunk(code: Code, number: int) -> domains.Arguments:
    return number // 2, C1 if number % 2 == 0 else C2


LEMMA_3 = Statement(
    id="lemma-3",
    title="One broken chunk",
    at="296-300",
    proof_at="301-304",
    says="Of the five chunks of g_j, at most one differs from its counterparts in both w_i and "
    "w_(i+1). The other chunks are called full.",
    formula=[r"g_j = s_1 \circ \tilde{c}_1 \circ s_2 \circ \tilde{c}_2 \circ s_3"],
    uses=["definition-7"],
    slips=["Line 297 lets i reach 2^k - 1, as Definition 7 does."],
    functions={
        "chunks": None,
        "is_full": None,
        "lemma_3": Phrase("the number of broken chunks of g_j", "there may be only one"),
    },
    coq={"Statements": ["lemma_3"]},
    searches=[Search("lemma_3", domains.codes, weight=3)],
)


LEMMA_4 = Statement(
    id="lemma-4",
    title="Markers differ",
    at="312-314",
    proof_at="315-322",
    says="If the crossover h lies in a base chunk, the markers on its two sides differ.",
    formula=[r"h \in \tilde{c}_m \implies s_m(g_j) \ne s_{m+1}(g_j)"],
    uses=["definition-7"],
    functions={
        "lemma_4": Phrase("the pair of markers beside the crossover", "the two must differ")
    },
    coq={"Statements": ["lemma_4"]},
    searches=[Search("lemma_4", partial(domains.codes, rest=value_and_chunk), weight=4)],
)

ranges.every_value("lemma_3")


@pinned_on_codes("chunks")
def chunks(pin: Pin, code: Code) -> None:
    parts = tuple((chunk % 2,) * (code.n if chunk % 2 else code.marker) for chunk in range(5))
    word = sum(parts, ())
    pin.gives("chunks of L, n, L, n and L bits", code, word, result=parts)
    for other in (word, (0,) * code.d, (1,) * code.d):
        pin.accepts("every word of d bits", code, other)
    for other in examples.misfits(word):
        pin.refuses("anything but a word of d bits", code, other)


@pinned_on_codes("lemma_3")
def lemma_3(pin: Pin, code: Code) -> None:
    for value in values(code):
        for chunk in range(5):
            full = chunk in value.full_chunks()
            pin.of("is_full").gives("whether it is full", code, value.j, chunk, result=full)
        pin.gives("the number of broken chunks", code, value.j, result=value.broken)
        pin.allows("one broken chunk", code, value.j, result=1)
        pin.allows("no broken chunk", code, value.j, result=0)
        for count in (2, 3, 5):
            pin.rejects("more than one broken chunk", code, value.j, result=count)


@pinned_on_codes("lemma_3", "lemma_4", every=False)
def a_wrong_encoder(pin: Pin, code: Code) -> None:
    # In block 0, a word with a single 1 in each chunk, and that in a new place in each marker.
    s1, s2, s3 = (flipped((0,) * code.marker, place) for place in range(3))
    copy = flipped((0,) * code.n, 0)
    with substitute(encode=lambda code, j: s1 + copy + s2 + copy + s3):
        if pin.name == "lemma_3":
            pin.gives("the true count if every chunk is broken", code, 1, result=5)
        else:
            j = code.marker + 1
            pin.gives("the markers on either side of the chunk", code, j, C1, result=(s1, s2))
            j += code.marker + len(examples.flips(code, 0)[C1])
            pin.gives("the markers on either side of the chunk", code, j, C2, result=(s2, s3))


@pinned_on_codes("lemma_4")
def lemma_4(pin: Pin, code: Code) -> None:
    zeros, ones = (0,) * code.marker, (1,) * code.marker
    for value in values(code):
        for chunk in range(5):
            if chunk != value.chunk or chunk not in (C1, C2):
                pin.refuses("any chunk but a base chunk with the crossover", code, value.j, chunk)
                continue
            pin.accepts("a crossover anywhere in a base chunk", code, value.j, chunk)
            sides = (zeros, ones) if value.block % 2 else (ones, zeros)
            pin.allows("different markers", code, value.j, chunk, result=sides)
            for marker in (zeros, ones):
                pin.rejects("equal markers", code, value.j, chunk, result=(marker, (*marker,)))
    for j in (-1, size(code)):
        pin.refuses("a j just outside its range", code, j, C1)
