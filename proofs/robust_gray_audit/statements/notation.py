"""The definitions that the paper does not number: rate, distance, majority and nearest codeword."""

from collections.abc import Iterator
from functools import partial
from itertools import product

from robust_gray_spec.bits import all_words

from ..checks import domains
from ..checks.noise_free import shape_scope
from ..checks.small_codes import count_generators, generators, make
from ..engine.readings import remembering
from ..pins import About, Pin, examples, pinned, pinned_on_codes, ranges
from ..pins.examples import SHORT_WORDS, bits, misfits
from . import Code, Depth, Phrase, Probe, Search, Sheet, Statement, Task


def any_marker(tie: int, level: int) -> domains.Bounded:
    return domains.words(f", ties to {tie}", domains.wide(level), lambda marker: tie)


NOTATION = Statement(
    id="notation",
    part="notation",
    title="Rate, distance, chunks",
    at="94-100, 131-138, 284-290, 305-308",
    says="The definitions that have no number: the rate, the distance, prefixes, majority and "
    "full chunks.",
    formula=[r"D = \min_{c \ne c'} \Delta(c, c'), \quad \mathrm{rate} = \frac{\log_2 N}{d}"],
    functions={
        "minimum_distance": Phrase("D", "that is not the least distance between two codewords"),
        "nearest_message": Phrase("Dec_C(x)", "no other codeword may be nearer to x"),
        "majority": Phrase("the majority", "it must fill at least half of the marker"),
        "rate": Phrase("the rate", "it must lie in (0, 1]"),
    },
    unproved=["rate"],
    searches=[Search("majority", partial(any_marker, tie)) for tie in (1, 0)],
    probes=[Probe("rate"), Probe("minimum_distance")],
    lists={"rate": "nothing"},
)


def check_reference_decoder(shapes: tuple[tuple[int, int], ...], sheet: Sheet) -> None:
    sheet.coverage.due(sheet.rows, sum(count_generators(k, n) * 2**n for k, n in shapes))
    with remembering("base_encode"):
        for k, n in shapes:
            for rows, word in product(generators(k, n), all_words(n)):
                sheet.check("nearest_message", Code(rows, 1), word)


@NOTATION.checked_by("exhaustive")
def tasks(depth: Depth) -> Iterator[Task]:
    scope = f"every word and {shape_scope(depth.marker_shapes, None).removesuffix(', L = D')}"
    drive = partial(check_reference_decoder, depth.marker_shapes)
    yield Task(("nearest_message",), "exhaustive", scope, drive, 0.1)


ranges.every_word("majority")
ranges.every_code("minimum_distance", "rate")


@pinned("majority")
def majority(pin: Pin) -> None:
    long = [(1,) * ones + (0,) * zeros for ones, zeros in ((500, 501), (501, 500), (500, 500))]
    for word, tie in product((*SHORT_WORDS, *long), (min, max)):
        lead = word.count(1) - word.count(0)
        for bit in (0, 1):
            if lead == 0 or bit == (lead > 0):
                pin.allows("a bit that fills half of the marker", word, tie, result=bit)
            else:
                pin.rejects("the rarer bit", word, tie, result=bit)
        pin.gives(
            "the commoner bit, or the tie's", word, tie, result=lead > 0 if lead else tie(word)
        )


@pinned("minimum_distance")
def minimum_distance(pin: Pin) -> None:
    # In the third no row is a lightest word, and in the fourth only the last row is.
    for rows, distance in (
        ("1", 1),
        ("1" * 300, 300),
        ("1110 0111", 2),
        ("1100 0110 0001", 1),
        ("Hamming (7,4)", 3),
    ):
        code = make(rows, 4)
        pin.gives("D", code, result=distance)
        pin.allows("D", code, result=distance)
        for other in (distance - 1, distance + 1):
            pin.rejects("anything but D", code, result=other)


@pinned_on_codes("minimum_distance")
def distance_and_encoder(pin: Pin, code: Code) -> None:
    pin.rejects("a D above n", code, result=code.n + 1)
    encoder = pin.of("base_encode")
    for index in examples.indices(code):
        message = examples.message(code, index)
        encoder.accepts("every message", code, message)
        encoder.gives("vA", code, message, result=examples.codeword(code, index))
    for other in misfits(message):
        encoder.refuses("anything but a message", code, other)


@pinned_on_codes("nearest_message")
def the_words_of_the_base_decoder(pin: Pin, code: Code) -> None:
    for word in ((0,) * code.n, (1,) * code.n, (1,) + (0,) * (code.n - 1)):
        pin.accepts("every word of n bits", code, word)
    for other in misfits(word):
        pin.refuses("anything but a word of n bits", code, other)
    what = "any message but a codeword's own"
    pin.rejects(what, code, (0,) * code.n, result=examples.message(code, 1))


@pinned("nearest_message")
def nearest_message(pin: Pin) -> None:
    # The codewords are 000, 011, 110 and 101. Three are one bit from 111, and the fourth is three.
    code = make("110 011", 2)
    for message in map(bits, ("01", "10", "11")):
        pin.allows("every nearest message", code, bits("111"), result=message)
    pin.rejects("a message that is not nearest", code, bits("111"), result=bits("00"))
    pin.gives("the least error pattern, 001", code, bits("111"), result=bits("10"))
    code = make("10 01", 1)
    for word, message in product(product((0, 1), repeat=2), repeat=2):
        verdict = pin.allows if word == message else pin.rejects
        verdict("a codeword's own message, and no other", code, word, result=message)
    # 1000100 is one bit from Hamming's first row, and two from zero.
    pin.allows("the nearest message", examples.hamming(), bits("1000100"), result=bits("1000"))
    pin.rejects("a message one bit farther", examples.hamming(), bits("1000100"), result=(0,) * 4)


@pinned_on_codes("rate")
def rate(pin: Pin, code: Code) -> None:
    for result in (1e-300, 1.0):
        pin.allows("a rate above 0 and up to 1", code, result=result)
    for result in (-1e-300, 0.0, 1 + 1e-15):
        pin.rejects("a rate of 0, or above 1", code, result=result)
    if code is examples.hamming():  # bc -l: l(241) / l(2) / 23
        pin.gives("log2(N) / d", code, result=About("0.34403866679260702691", within="1e-14"))
