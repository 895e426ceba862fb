"""Lemma 5: the three cases that the markers tell apart."""

from itertools import product

from robust_gray_spec.five_chunks import C1, C2, S1, S2, S3

from ..pins import Pin, examples, pinned, pinned_on_codes
from ..pins.examples import hamming, size, values
from . import Code, Phrase, Statement, substitute

LEMMA_5 = Statement(
    id="lemma-5",
    title="Three cases",
    at="325-335",
    proof_at="337-348",
    says="Suppose that all full chunks are decoded correctly. Then the three markers show in which "
    "part of the word the crossover lies, and which base chunk holds c_i or c_(i+1).",
    formula=[
        r"b_1 = b_2 \ne b_3 \implies \mathrm{Enc}_C(\hat{v}_1) = c_{i+1}, \quad h \ge n + D",
        r"b_1 \ne b_2 = b_3 \implies \mathrm{Enc}_C(\hat{v}_2) = c_i, \quad h < n + 2D",
        r"b_1 = b_2 = b_3 \implies \mathrm{Enc}_C(\hat{v}_1) = \mathrm{Enc}_C(\hat{v}_2) = c_i \; "
        r"(h < D) \;\; \mathrm{or} \;\; c_{i+1} \; (h \ge d - D)",
    ],
    uses=["lemma-3", "lemma-4"],
    remarks=[
        "In Case 2 the paper has h <= n + 2D. The strict form, which Algorithm 2 uses, is the one "
        "checked."
    ],
    functions={
        "full_chunks_correct": None,
        "case_of": None,
        "crossover_zone": None,
        "promised_codewords": None,
        "lemma_5": Phrase(
            "the case",
            "the crossover or the base chunks are not as that case promises",
            gives="every full chunk is decoded correctly, and Case {result} arises",
            noise_free=True,
        ),
    },
    coq={"Statements": ["lemma_5"]},
)

ZONES = {1: (S2, C2, S3), 2: (S1, C1, S2), 3: (S1, S3)}
TRUSTED = {1: (C1,), 2: (C2,), 3: (C1, C2)}
CASES = {"110": 1, "001": 1, "011": 2, "100": 2, "000": 3, "111": 3}


@pinned_on_codes("full_chunks_correct", "lemma_5")
def the_standing_hypothesis(pin: Pin, code: Code) -> None:
    for value in values(code):
        pin.accepts("every j, with every chunk read correctly", code, value.j, value.reading)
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
        pin.refuses("a j just outside its range", code, j, value.reading)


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
    """On the true code this clause always holds, so we damage g_j to see that it is checked."""
    code = hamming()
    first, second = (examples.value(code, block, 0) for block in (0, 1))
    with substitute(encode=lambda code, j: first.word if j else second.word):
        for value, reading in product((first, second), (first.reading, second.reading)):
            what = "a chunk of g_j that is not the promised codeword"
            pin.rejects(what, code, value.j, reading, result=2)
