"""Algorithm 2: the decoder of G."""

from itertools import product

from robust_gray_spec.bits import Bits
from robust_gray_spec.decoder import Choices, Run

from ..checks import domains
from ..checks.small_codes import make
from ..pins import Pin, examples, pinned, pinned_on_codes, ranges
from ..pins.examples import bits, hamming, size, start, values
from . import LEAST_CODES, Code, Phrase, Probe, Search, Statement, spec, substitute


def any_word(level: int) -> domains.Bounded:
    code = make("110 011")
    choices = Choices(lambda chunk: spec.nearest_message(code, chunk))

    def domain(first: int, second: int, bits: Bits) -> domains.Arguments:
        word = domains.word_of(bits, range(code.d, code.d + 1))
        return None if word is None else (code, word, choices)

    return domains.Bounded("[110 011], every word", 1, domain)


ALGORITHM_2 = Statement(
    id="algorithm-2",
    title="The decoder",
    at="378-468",
    says="Read each marker by majority. The markers show which base chunk is full: decode it to "
    "find the block, and then decode that block's flips as a unary code. Every word decodes to "
    "some value, and g_j decodes to j.",
    formula=[r"\mathrm{Dec}_G : \{0,1\}^d \to \{0, \ldots, N-1\}, \quad \mathrm{Dec}_G(g_j) = j"],
    uses=["definition-2", "lemma-5", "lemma-6"],
    slips=[
        "The algorithm calls an encoder for W that is never defined. It can only mean the map from "
        "c_i to w_i.",
        "The comment at line 450 names the first codeword where it means the second.",
    ],
    functions={
        "read_chunks": None,
        "case_1": None,
        "case_2": None,
        "case_3_forward": None,
        "case_3_backward": None,
        "closest": None,
        "locate": None,
        "run_decoder": Phrase(
            "the decoded value",
            "it must return one of 0 .. N - 1",
            gives="the decoder returns {estimate}",
        ),
        "noise_free_decoding": Phrase(
            "the value decoded from the noise-free word",
            "it must return j",
            gives="the decoder returns {result}",
            noise_free=True,
        ),
    },
    coq={
        "Statements": ["algorithm_2_total", "algorithm_2_noise_free"],
        "SpecStatements": ["spec_decode"],
    },
    searches=[Search("run_decoder", any_word, weight=2, finishes=False)],
    probes=[Probe("noise_free_decoding"), Probe("run_decoder", codes=LEAST_CODES)],
)

ranges.every_value("noise_free_decoding")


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
        pin.refuses("anything but a word of d bits", code, other, choices)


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
        pin.gives("what Algorithm 2 returns even if that is wrong", code, 2, result=6)
