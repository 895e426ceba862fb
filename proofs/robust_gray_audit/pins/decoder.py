"""Section IV-A: Algorithm 1, Lemma 6 and Algorithm 2."""

from itertools import product

from robust_gray_spec import Code
from robust_gray_spec.decoder import Choices, Run

from ..engine.describe import parse_bits as bits
from ..engine.readings import substitute
from . import examples
from .examples import hamming, indices, size, start, values
from .pin import Pin
from .registry import pinned, pinned_on_codes

# For i = 1 to 8, the bit of the reflected code that flips: the ruler sequence.
RULER = (0, 1, 0, 2, 0, 1, 0, 3)
# (i, z, how often bit z flips on the way to i). Bit z flips at the odd multiples of 2^z.
COUNTS = [
    *((index, bit, RULER[:index].count(bit)) for index in range(9) for bit in range(4)),
    (5 * 2**1000 - 1, 1000, 2),
    (5 * 2**1000, 1000, 3),
]


@pinned("flip_count")
def flip_count(pin: Pin) -> None:
    for index, bit, count in COUNTS:
        pin.accepts("every i and z from 0 on", index, bit)
        pin.gives("the number of flips", index, bit, result=count)
    for index, bit in ((-1, 0), (0, -1)):
        pin.refuses("an i or z below 0", index, bit)


@pinned("flip_count_step")
def flip_count_step(pin: Pin) -> None:
    for (index, flips), bit in product(
        (*enumerate(RULER, 1), (5 * 2**1000, 1000)), (0, 1, 3, 1000)
    ):
        pin.accepts("every i from 1 on", index, bit)
        pin.only("1 at the lowest set bit of i, else 0", index, bit, result=int(bit == flips))
    for index, bit in ((0, 0), (-1, 0), (1, -1)):
        pin.refuses("an i below 1 or a z below 0", index, bit)
    with substitute(flip_count=lambda index, bit: index**2 + bit):
        for index in (4, 2**70):
            pin.gives("the true step, were the count i^2 + z", index, 1, result=2 * index - 1)


@pinned("counted_flips")
def counted_flips(pin: Pin) -> None:
    for index, bit, count in COUNTS:
        width = max(index.bit_length(), bit + 1)
        pin.accepts("every index and bit of R_k", index, bit, width)
        pin.only("the number of flips", index, bit, width, result=count)
    for index, bit in ((-1, 0), (8, 0), (9, 0), (0, -1), (0, 3), (0, 4)):
        pin.refuses("an index or bit that R_3 lacks", index, bit, 3)
    with substitute(flipped_row=lambda index, width: 0):
        for width in (3, 70):
            pin.gives("the true count, were each z_i 0", 7, width - 1, width, result=7)


@pinned_on_codes("compute_r")
def compute_r(pin: Pin, code: Code) -> None:
    for index in indices(code):
        least, most = (3 * code.marker + 2) * index, (3 * code.marker + 2 * code.n) * index
        pin.gives("r_i", code, index, result=start(code, index))
        pin.allows("(3L + 2) i", code, index, result=least)
        pin.allows("d i", code, index, result=most)
        pin.rejects("(3L + 2) i - 1", code, index, result=least - 1)
        pin.rejects("d i + 1", code, index, result=most + 1)


@pinned_on_codes("lemma_6")
def lemma_6(pin: Pin, code: Code) -> None:
    for index in indices(code):
        pin.only("r_i", code, index, result=start(code, index))


@pinned("lemma_6")
def lemma_6_runs_algorithm_1(pin: Pin) -> None:
    with substitute(compute_r=lambda code, index: index + 1000):
        pin.gives("what Algorithm 1 returns, were that wrong", hamming(), 9, result=1009)


@pinned_on_codes("run_decoder")
def run_decoder(pin: Pin, code: Code) -> None:
    first = values(code)[0]
    words = (first.word, (1,) * code.d, ((0, 1) * code.d)[: code.d], values(code)[-1].word)
    for word, tie in product(words, (min, max)):
        choices = Choices(lambda chunk: (1,) * code.k, (tie,) * 3, tie, tie)
        pin.accepts("every word, base decoder and tie", code, word, choices)
        for j in (0, size(code) - 1):
            run = Run(word, first.reading, j)
            pin.allows("every value as an estimate", code, word, choices, result=run)
        for j in (-1, size(code)):
            run = Run(word, first.reading, j)
            pin.rejects("an estimate beyond either end", code, word, choices, result=run)
    for other in examples.misfits(first.word):
        pin.refuses("what is no word of d bits", code, other, choices)


@pinned("run_decoder")
def a_noisy_word(pin: Pin) -> None:
    # Worked by hand. The markers read 1, 0, 0 and the second copy c_6, so it is Case 2 in the
    # block at r_6 = 96. Of that block's flips in the first three chunks it sees 101 1100 000.
    word = bits("10101001100000101110000")
    pin.of("decode").gives("r_6 + 5", hamming(), word, None, result=101)


@pinned_on_codes("noise_free_decoding")
def noise_free_decoding(pin: Pin, code: Code) -> None:
    for value in values(code):
        pin.only("j", code, value.j, result=start(code, value.block) + value.offset)


@pinned_on_codes("noise_free_decoding", every=False)
def a_wrong_decoder(pin: Pin, code: Code) -> None:
    reading = values(code)[0].reading
    with substitute(run_decoder=lambda code, word, choices: Run(word, reading, 3 * sum(word))):
        pin.gives("what Algorithm 2 returns, were that wrong", code, 2, result=6)
