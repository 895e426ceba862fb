"""Section II: the reflected code, the unary code, majority, distance and rate."""

from itertools import product

from robust_gray_spec import Code

from ..checks.small_codes import make
from ..engine.describe import parse_bits as bits
from ..engine.readings import substitute
from . import examples
from .examples import misfits, no_words
from .pin import About, Pin
from .registry import pinned, pinned_on_codes

WIDTHS = (1, 2, 3, 8, 70)
LONG = 20_000  # more bits than the library's longest base code has
# (i, R_k(i)), by unfolding the definition. At k = 70: about the middle, and the last.
REFLECTED = [
    *enumerate(map(bits, ["0", "1"])),
    *enumerate(map(bits, ["000", "001", "011", "010", "110", "111", "101", "100"])),
    (2**69 - 1, (0, 1) + (0,) * 68),
    (2**69, (1, 1) + (0,) * 68),
    (2**70 - 1, (1,) + (0,) * 69),
]
SHORT_WORDS = [word for length in (1, 2, 3, 4) for word in product((0, 1), repeat=length)]


@pinned("reflected_code", "direct_reflected_code", "reflected_step")
def indices_of_the_reflected_code(pin: Pin) -> None:
    for width in (*WIDTHS, 4096):
        count = 2**width - (pin.name == "reflected_step")  # the last word has no next one
        for index in {*range(min(count, 8)), count // 2, count - 1}:
            pin.accepts("every index of R_k", index, width)
        for index in (-2, -1, count, count + 1):
            pin.refuses("an index beyond either end", index, width)
    for width in (0, -1):
        pin.refuses("a width below 1", 0, width)


@pinned("reflected_code")
def reflected_code(pin: Pin) -> None:
    for index, word in REFLECTED:
        pin.gives("R_k(i)", index, len(word), result=word)
        pin.allows("R_k(i)", index, len(word), result=word)
        for other in misfits(word):
            pin.rejects("what is no word of k bits", index, len(word), result=other)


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
            pin.gives("the true distance, were R_k no Gray code", index, width, result=gap)


@pinned("reflected_index", "majority", "unary_decode", "one_pass_unary_decode")
def any_word(pin: Pin) -> None:
    for tie in [()] if pin.name == "reflected_index" else [(min,), (max,)]:
        for word in (*SHORT_WORDS, (0, 1) * (LONG // 2)):
            pin.accepts("every word", word, *tie)
        for word in (*no_words((1,)), *no_words((0, 1, 1))):
            pin.refuses("what is no word of bits", word, *tie)
        empty = pin.accepts if "unary" in pin.name else pin.refuses
        empty("the empty word", (), *tie)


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
    pin.rejects("what is no word of bits", 1, 3, result=(1, 1, -1))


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
        ("11111", 5),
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
def no_distance_exceeds_n(pin: Pin, code: Code) -> None:
    pin.rejects("a D above n", code, result=code.n + 1)


@pinned_on_codes("minimum_distance")
def the_base_encoder(pin: Pin, code: Code) -> None:
    encoder = pin.of("base_encode")
    for index in examples.indices(code):
        message = examples.message(code, index)
        encoder.accepts("every message", code, message)
        encoder.gives("vA", code, message, result=examples.codeword(code, index))
    for other in misfits(message):
        encoder.refuses("what is no message", code, other)


@pinned_on_codes("nearest_message")
def the_words_of_the_base_decoder(pin: Pin, code: Code) -> None:
    for word in ((0,) * code.n, (1,) * code.n, (1,) + (0,) * (code.n - 1)):
        pin.accepts("every word of n bits", code, word)
    for other in misfits(word):
        pin.refuses("what is no word of n bits", code, other)
    what = "another message than a codeword's own"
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
        verdict("a codeword's own message alone", code, word, result=message)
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
