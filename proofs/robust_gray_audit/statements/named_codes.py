"""The named base codes: what their decoders promise, and that the library has the same ones."""

from dataclasses import replace

from ..pins import Pin, pinned
from ..pins.examples import bits
from . import Statement, spec
from .implementation import LIBRARY_TASKS

NAMED_CODES = Statement(
    id="named-codes",
    part="ours",
    after="one-copy-library",
    title="Named base codes",
    says="The library's repetition, Hamming, Golay, Reed-Muller, polar and BCH codes have the "
    "spec's generators, and decode as the spec does, ties included. Each decoder corrects any "
    "number of errors below half the distance. With more errors, the BCH decoder returns the zero "
    "message or that of a codeword within its radius t. What the other decoders get wrong depends "
    "only on the noise, and not on the message. All this is tested, not proved.",
    functions=["named_corrects", "named_by_error_alone", "named_gives_up"],
    checks=["impl_named_generator", "impl_named_decode"],
    unproved=["named_corrects", "named_by_error_alone", "named_gives_up"],
    tasks=LIBRARY_TASKS,
)

# n, k and the distance, as the textbooks give them.
SHAPES = {
    "repetition:4": (4, 1, 4),
    "golay": (23, 12, 7),
    "rm:2,6": (64, 22, 16),
    "polar:256,128": (256, 128, 8),
    "bch:15,7": (15, 7, 5),
    "bch:250,202": (250, 202, 13),
}


def leading(ones: int, length: int) -> tuple[int, ...]:
    return (1,) * ones + (0,) * (length - ones)


@pinned("named_corrects")
def errors_under_half_the_distance(pin: Pin) -> None:
    for name, (n, k, least) in SHAPES.items():
        named, most = spec.named_code(name), (least - 1) // 2
        for message in (leading(0, k), leading(k, k)):
            for error in (leading(0, n), leading(most, n), leading(most, n)[::-1]):
                pin.accepts("an error under half the distance", named, message, error)
            pin.refuses("one flip more", named, message, leading(most + 1, n))
            pin.only("the message sent", named, message, leading(most, n), result=(*message,))


@pinned("named_by_error_alone")
def any_error_but_not_bch(pin: Pin) -> None:
    for name, (n, k, _) in SHAPES.items():
        named = spec.named_code(name)
        for error in (leading(0, n), leading(n // 2, n), leading(n, n)):
            if name.startswith("bch"):
                pin.refuses("a BCH code", named, leading(k, k), error)
            else:
                pin.accepts("any error", named, leading(k, k), error)
    # The error is the first row, so it adds 1000 to any message.
    given = spec.named_code("hamming:3"), bits("0110"), bits("1000110")
    pin.only("the message plus what the error decodes to", *given, result=bits("1110"))


@pinned("named_corrects", "named_by_error_alone")
def words_of_the_right_length(pin: Pin) -> None:
    named = spec.named_code("hamming:3")
    pin.refuses("a short message", named, leading(0, 3), leading(0, 7))
    pin.refuses("a short error", named, leading(0, 4), leading(0, 6))


@pinned("named_corrects", "named_by_error_alone")
def the_decoder_is_run(pin: Pin) -> None:
    stuck = replace(spec.named_code("hamming:3"), decode=lambda word: bits("0001"))
    pin.gives("the decoder's answer", stuck, bits("0110"), bits("0010000"), result=bits("0001"))
    careless = replace(spec.named_code("hamming:3"), decode=lambda word: word[:4])
    pin.gives("the decoder's answer", careless, bits("0110"), bits("0010000"), result=bits("0100"))


@pinned("named_gives_up")
def within_t_or_zero(pin: Pin) -> None:
    for name, (n, _, _) in SHAPES.items():
        edge = pin.accepts if name.startswith("bch") else pin.refuses
        for word in (leading(0, n), leading(n // 2, n), leading(n, n)):
            edge(f"a word of {name}", spec.named_code(name), word)
    named, ones = spec.named_code("bch:15,7"), leading(7, 7)  # its codeword is all ones
    pin.allows("a codeword at distance t", named, leading(13, 15), result=ones)
    pin.rejects("a codeword at distance t + 1", named, leading(12, 15), result=ones)
    pin.allows("the zero message", named, leading(12, 15), result=leading(0, 7))
    pin.rejects("a message that is too short", named, leading(12, 15), result=leading(0, 6))
    pin.rejects("a message next to zero", named, leading(12, 15), result=leading(1, 7))
    pin.gives("the decoder's answer", named, leading(13, 15), result=ones)
    pin.refuses("a short word", named, leading(0, 14))
    pin.rejects("a far codeword for the zero word", named, leading(0, 15), result=ones)
    even = replace(named, distance=4)
    pin.rejects("a codeword at half the distance", even, leading(13, 15), result=ones)
    named, ones = spec.named_code("bch:127,1"), (1,)  # t = 63
    pin.allows("a codeword at distance t", named, leading(64, 127), result=ones)
    pin.rejects("a codeword at distance t + 1", named, leading(63, 127), result=ones)
