"""Section IV, first part: full chunks, and Lemmas 3 to 5."""

from itertools import product

from robust_gray_spec import Code
from robust_gray_spec.five_chunks import C1, C2, S1, S2, S3

from ..engine.readings import substitute
from . import examples
from .examples import flipped, hamming, size, values
from .pin import Pin
from .registry import pinned, pinned_on_codes

ZONES = {1: (S2, C2, S3), 2: (S1, C1, S2), 3: (S1, S3)}
TRUSTED = {1: (C1,), 2: (C2,), 3: (C1, C2)}
CASES = {"110": 1, "001": 1, "011": 2, "100": 2, "000": 3, "111": 3}


@pinned_on_codes("chunks")
def chunks(pin: Pin, code: Code) -> None:
    parts = tuple((chunk % 2,) * (code.n if chunk % 2 else code.marker) for chunk in range(5))
    word = sum(parts, ())
    pin.gives("chunks of L, n, L, n and L bits", code, word, result=parts)
    for other in (word, (0,) * code.d, (1,) * code.d):
        pin.accepts("every word of d bits", code, other)
    for other in examples.misfits(word):
        pin.refuses("what is no word of d bits", code, other)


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
            pin.gives("the true count, were every chunk broken", code, 1, result=5)
        else:
            j = code.marker + 1
            pin.gives("the markers that g_j has about it", code, j, C1, result=(s1, s2))
            j += code.marker + len(examples.flips(code, 0)[C1])
            pin.gives("the markers that g_j has about it", code, j, C2, result=(s2, s3))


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
        pin.refuses("a j beyond either end", code, j, C1)


@pinned_on_codes("full_chunks_correct", "lemma_5")
def the_standing_hypothesis(pin: Pin, code: Code) -> None:
    for value in values(code):
        pin.accepts("every j, with every chunk read rightly", code, value.j, value.reading)
        for chunk in range(5):
            reading, harmless = value.misread(chunk), chunk not in value.full_chunks()
            if pin.name == "full_chunks_correct":
                pin.accepts("every reading", code, value.j, reading)
                what = "whether only a broken chunk was misread"
                pin.gives(what, code, value.j, reading, result=harmless)
            elif harmless:
                pin.accepts("a broken chunk that was misread", code, value.j, reading)
            else:
                pin.refuses("a full chunk that was misread", code, value.j, reading)
    for j in (-1, size(code)):
        pin.refuses("a j beyond either end", code, j, value.reading)


@pinned_on_codes("crossover_zone")
def crossover_zone(pin: Pin, code: Code) -> None:
    n, marker, d = code.n, code.marker, code.d
    pin.gives("[n + L, d) in Case 1", code, 1, result=set(range(n + marker, d)))
    pin.gives("[0, n + 2L) in Case 2", code, 2, result=set(range(n + 2 * marker)))
    pin.gives(
        "the outer markers in Case 3", code, 3, result={*range(marker), *range(d - marker, d)}
    )


@pinned_on_codes("lemma_5")
def lemma_5(pin: Pin, code: Code) -> None:
    for value in values(code):
        j, reading = value.j, value.reading
        case = CASES["".join(map(str, reading.markers))]
        pin.gives("the case that the markers name", code, j, reading, result=case)
        for case, zone in ZONES.items():
            if value.chunk not in zone:
                pin.rejects("a crossover outside the case's zone", code, j, reading, result=case)
                continue
            pin.allows("a crossover anywhere in the case's zone", code, j, reading, result=case)
            for chunk in (C1, C2):
                misread = value.misread(chunk)
                if chunk in TRUSTED[case]:
                    pin.rejects("a trusted chunk that was misread", code, j, misread, result=case)
                else:
                    pin.allows("any reading of the other chunk", code, j, misread, result=case)
        if value.chunk in ZONES[3]:
            for markers in ((0, 1, 0), (1, 0, 1)):
                odd = reading._replace(markers=markers)
                pin.rejects("the markers 010 and 101", code, j, odd, result=3)


@pinned("lemma_5")
def lemma_5_names_the_chunk_sent(pin: Pin) -> None:
    """That the trusted chunk of g_j is the promised codeword is true, so break g_j to see it."""
    code = hamming()
    first, second = (examples.value(code, block, 0) for block in (0, 1))
    with substitute(encode=lambda code, j: first.word if j else second.word):
        for value, reading in product((first, second), (first.reading, second.reading)):
            what = "a chunk of g_j that is not the promised codeword"
            pin.rejects(what, code, value.j, reading, result=2)
