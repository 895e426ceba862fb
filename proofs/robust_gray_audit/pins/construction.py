"""Section III: the ordering of C, the milestones W, and the code G."""

from robust_gray_spec import Code
from robust_gray_spec.bits import Bits

from ..engine.describe import parse_bits as bits
from ..engine.readings import substitute
from . import examples
from .examples import codeword, flipped, hamming, is_large, last_index, size, start, values
from .pin import Pin
from .registry import pinned, pinned_on_codes

OF_AN_INDEX = ("ordered_codeword", "direct_codeword", "milestone", "block_start")
OF_A_VALUE = ("block_of", "greedy_block_of", "offset", "crossover", "encode", "observation_3")


@pinned_on_codes(*OF_AN_INDEX, "compute_r", "lemma_6", "flips")
def every_index(pin: Pin, code: Code) -> None:
    last = last_index(code) - (pin.name == "flips")  # the last milestone starts no block
    for index in examples.indices(code):
        pin.accepts("every i in its range", code, min(index, last))
    for index in (-2, -1, last + 1, last + 2):
        pin.refuses("an i beyond either end", code, index)


@pinned_on_codes(*OF_A_VALUE, "observation_1", "lemma_3", "noise_free_decoding", "theorem_1_cases")
def every_value(pin: Pin, code: Code) -> None:
    last = size(code) - 1 - (pin.name == "observation_1")  # the last value has no next one
    for value in values(code):
        pin.accepts("every j in its range", code, min(value.j, last))
    for j in (-2, -1, last + 1, last + 2):
        pin.refuses("a j beyond either end", code, j)


@pinned_on_codes("covered_values", "lemma_2", "observation_2", "intermediate_code")
@pinned_on_codes("minimum_distance", "rate")
def every_code(pin: Pin, code: Code) -> None:
    pin.accepts("every code", code)


@pinned("flipped_row")
def flipped_row(pin: Pin) -> None:
    for index, row in enumerate((2, 1, 2, 0, 2, 1, 2), 1):  # read off R_3
        pin.gives("z_i", index, 3, result=row)
    for width in (1, 2, 3, 4096):
        for index in (1, 2**width - 1):
            pin.accepts("every step of R_k", index, width)
        for index in (-1, 0, 2**width, 2**width + 1):
            pin.refuses("an i beyond either end", index, width)


@pinned_on_codes("ordered_codeword", "direct_codeword")
def codewords(pin: Pin, code: Code) -> None:
    for index in (0, 1, last_index(code)):
        pin.only("R_k(i) times the generator", code, index, result=codeword(code, index))


@pinned("ordered_codeword", "lemma_1")
def a_wrong_ordering(pin: Pin) -> None:
    code = hamming()
    with substitute(flipped_row=lambda index, width: 0):  # c_i is 0 and the first row by turns
        if pin.name == "ordered_codeword":
            pin.gives("the sum of rows z_i, were each z_i 0", code, 3, result=bits("1000110"))
            return
        for message, count in (("0000", 8), ("1000", 8), ("0001", 0)):
            pin.gives("the true count, were each z_i 0", code, bits(message), result=count)


@pinned_on_codes("lemma_1")
def lemma_1(pin: Pin, code: Code) -> None:
    for index in examples.indices(code):
        message = examples.message(code, index)
        pin.accepts("every message", code, message)
        pin.only("one place in the ordering", code, message, result=1)
    for other in examples.misfits(message):
        pin.refuses("what is no message", code, other)


def milestone_of(code: Code, index: int) -> Bits:
    marker, copy = (index % 2,) * code.marker, codeword(code, index)
    return marker + copy + marker + copy + marker


@pinned_on_codes("milestone")
def milestone(pin: Pin, code: Code) -> None:
    for index in (0, 1, last_index(code)):
        word = milestone_of(code, index)
        pin.gives("s c s c s", code, index, result=word)
        pin.allows("w_i", code, index, result=word)
        for ends in ((0,), (-1,), (0, -1)):
            pin.rejects("an end of the other parity", code, index, result=flipped(word, *ends))
        for other in (word[:1] + word, word[:1] + word[2:], (word[0], 2, *word[2:])):
            pin.rejects("what is no word of d bits", code, index, result=other)


@pinned_on_codes("intermediate_code")
def intermediate_code(pin: Pin, code: Code) -> None:
    if is_large(code):
        pin.rejects("too few milestones", code, result=((0,), (1,)))
        return
    words = [milestone_of(code, index) for index in examples.indices(code)]
    pin.gives("every w_i, in order", code, result=tuple(words))
    pin.allows("2^k different words", code, result=tuple(words))
    pin.rejects("a word that comes twice", code, result=(*words[1:], words[1]))
    pin.rejects("a word too few", code, result=tuple(words[1:]))
    pin.rejects("a word too many", code, result=(*words, ()))


@pinned("block_start")
def the_hamming_code(pin: Pin) -> None:
    """Worked by hand: a block has 17 flips if its row is the last, and otherwise 15."""
    code = hamming()
    for index, r in ((0, 0), (1, 17), (2, 32), (3, 49), (4, 64), (5, 81), (15, 241)):
        pin.gives("r_i", code, index, result=r)
    for j, word in ((4, "11100010000000000000000"), (100, "11101000100000101010000")):
        pin.of("encode").gives("g_j", code, j, result=bits(word))


@pinned_on_codes("size", "covered_values", "lemma_2")
def the_size(pin: Pin, code: Code) -> None:
    if pin.name == "size":
        pin.gives("N", code, result=size(code))
    else:
        pin.only("N", code, result=size(code))


@pinned("covered_values")
def covered_values(pin: Pin) -> None:
    with substitute(flips=lambda code, block: (0,) * block):
        pin.gives("1 + 2 + ... + 15, were each h_i of length i", hamming(), result=120)


@pinned_on_codes("flips")
def flips(pin: Pin, code: Code) -> None:
    for block in examples.blocks(code):
        places = sum(examples.flips(code, block), ())
        pin.gives("h_i", code, block, result=places[:-1])
        pin.allows("h_i", code, block, result=places[:-1])
        pin.rejects("h_i with the last flip", code, block, result=places)
        pin.rejects("h_i without its first flip", code, block, result=places[1:-1])


@pinned_on_codes("block_of", "greedy_block_of")
def block_of(pin: Pin, code: Code) -> None:
    for value in values(code):
        if value.offset in (0, 1, value.length - 1):
            pin.only("the block of j", code, value.j, result=value.block)


@pinned_on_codes("offset")
def offset(pin: Pin, code: Code) -> None:
    for value in values(code):
        pin.gives("j - r_i", code, value.j, result=value.offset)
        for result in (0, value.length - 1):
            pin.allows("an index within the block", code, value.j, result=result)
        for result in (-1, value.length):
            pin.rejects("an index outside the block", code, value.j, result=result)


@pinned_on_codes("crossover")
def crossover(pin: Pin, code: Code) -> None:
    for value in values(code):
        pin.gives("the position flipped last", code, value.j, result=value.crossover)


@pinned_on_codes("encode")
def encode(pin: Pin, code: Code) -> None:
    for value in values(code):
        pin.gives("g_j", code, value.j, result=value.word)
    for block, offset in ((0, 0), (examples.inner_block(code), -1)):
        j, *_, word, _ = examples.value(code, block, offset)
        pin.allows("g_j", code, j, result=word)
        for place in (0, -1):
            pin.rejects("a flip too many or too few", code, j, result=flipped(word, place))
        for other in ((word[0] + 2, *word[1:]), (word[0] + 1, word[1] - 1, *word[2:])):
            pin.rejects("what is no word of bits", code, j, result=other)


@pinned_on_codes("observation_1")
def observation_1(pin: Pin, code: Code) -> None:
    for value in values(code)[:-1]:
        pin.only("a distance of 1", code, value.j, result=1)


@pinned_on_codes("observation_1", "observation_3", every=False)
def a_wrong_encoder(pin: Pin, code: Code) -> None:
    ones = (0, 0, 1, 4, 9)
    with substitute(encode=lambda code, j: (1,) * ones[j] + (0,) * (code.d - ones[j])):
        if pin.name == "observation_1":
            for j, gap in enumerate((0, 1, 3, 5)):
                pin.gives("the true distance, were G no Gray code", code, j, result=gap)
        else:
            none = (0,) * (start(code, 1) - 1)
            pin.gives("no flip, were g_1 the same as g_0", code, 1, result=none)


@pinned_on_codes("observation_2")
def observation_2(pin: Pin, code: Code) -> None:
    least, beyond = 2**code.k, 2**code.k * (2 * code.n + 3 * code.marker)
    pin.gives("N", code, result=size(code))
    pin.allows("N = 2^k", code, result=least)
    pin.allows("N = 2^k d - 1", code, result=beyond - 1)
    pin.rejects("N = 2^k - 1", code, result=least - 1)
    for result in (beyond, beyond + 1):
        pin.rejects("N = 2^k d, or more", code, result=result)


@pinned_on_codes("observation_3")
def observation_3(pin: Pin, code: Code) -> None:
    for value in values(code):
        if value.offset in (0, code.marker + 1, value.length - 1):
            word = (1,) * value.offset + (0,) * (value.length - 1 - value.offset)
            pin.only("the unary code of j - r_i", code, value.j, result=word)
            if len(set(word)) == 2:
                pin.rejects("its ones in other places", code, value.j, result=word[::-1])


@pinned("lemma_2")
def lemma_2(pin: Pin) -> None:
    with substitute(encode=lambda code, j: (j % 239,)):  # the last two values repeat the first two
        pin.gives("the true count, were two words to come twice", hamming(), result=239)
