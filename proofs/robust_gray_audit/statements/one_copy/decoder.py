"""What the decoder of the one-copy code does when it reads the chunks right."""

from robust_gray_spec.beyond.one_copy import Decoders, OneCopyRun
from robust_gray_spec.bits import Bits

from ...checks.one_copy_codes import REMEMBERED
from ...engine.closed_form import closed_form
from ...engine.readings import remembering, spec
from ...pins import Pin, pinned, pinned_at_size
from ...pins.examples import bits, flipped
from .. import Phrase, Statement
from . import _examples as examples
from ._examples import EVEN, FULL, LARGE, SIZES, THREE, UNEVEN, ZEROS, code_of, large, nearest

ONE_COPY_DECODER = Statement(
    id="one-copy-decoder",
    part="ours",
    after="one-copy-rate",
    title="Estimate is no farther",
    says="Every word decodes to some value, and g_j decodes to j. Suppose that the full markers "
    "and the label are read correctly. If some try decodes correctly, the estimate's word is no "
    "farther from the received word x than g_j is. If every try does, no position flips twice "
    "between j and the estimate.",
    formula=[
        r"\Delta(x, g_{\hat{j}}) \le \Delta(x, g_j), \quad \Delta(g_j, g_{\hat{j}}) = |j - "
        r"\hat{j}|"
    ],
    uses=["one-copy-words"],
    functions={
        "one_copy_run": None,
        "one_copy_noise_free": Phrase("the estimate from g_j", "it must be j"),
        "one_copy_no_farther": Phrase(
            "the distance from x to the estimate's word", "it may not exceed Delta(x, g_j)"
        ),
        "one_copy_straight": Phrase(
            "the distance from g_j to the estimate's word", "it must be |j - estimate|"
        ),
    },
    coq={
        "OneCopyStatements": [
            "one_copy_total",
            "one_copy_noise_free",
            "one_copy_no_farther",
            "one_copy_straight",
        ],
        "SpecStatements": ["spec_one_copy_decode", "spec_one_copy_right_tries"],
    },
)


@pinned("one_copy_run")
def runs(pin: Pin) -> None:
    code, decoders = code_of(EVEN), nearest(EVEN)
    for what, text, markers, label, blocks, estimate in (
        ("Case 3, whose tries disagree", "11 000 11 111 11 01", (1, 1, 1), 0, (1, 3), 10),
        ("Case 2 on an odd step", "00 000 11 111 11 11", (0, 1, 1), 0, (1,), 13),
        ("Case 1, with a tied marker", "11 000 10 110 00 01", (1, 1, 0), 0, (1,), 6),
        ("a label beyond the last", "00 101 00 101 00 00", (0, 0, 0), 2, (0, 1), 0),
        ("Case 1 before the first step", "11 110 11 110 00 00", (1, 1, 0), 2, (0,), 0),
        ("a block beyond the last", "00 110 11 001 11 10", (0, 1, 1), 2, (3,), 31),
    ):
        word = bits(text)
        run = OneCopyRun(word, markers, label, blocks, estimate)
        pin.gives(f"the run in {what}", code, word, decoders, result=run)
    for small, (*_, size, d) in SIZES.items():
        code, word = code_of(small), (1,) * d
        pin.accepts("every word", code, word, nearest(small))
        for wrong in (word[1:], (*word, 1), (*word[1:], 2)):
            pin.refuses("anything but d bits", code, wrong, nearest(small))
        for inside, outside in ((0, -1), (size - 1, size)):
            for ask, estimate in ((pin.allows, inside), (pin.rejects, outside)):
                what = "a value" if estimate == inside else "an estimate beyond either end"
                ask(what, code, word, nearest(small), result=run._replace(estimate=estimate))


@pinned("one_copy_run")
def windows(pin: Pin) -> None:
    code, window = code_of(UNEVEN), pin.of("one_copy_window")
    for case, step, first, last in (
        *((1, 0, 0, 0), (1, 1, 5, 12), (1, 2, 18, 24), (1, 5, 53, 60)),
        *((2, 0, 1, 8), (2, 1, 13, 21), (2, 4, 49, 56), (2, 5, 61, 61)),
        *((3, 0, 0, 4), (3, 1, 9, 16), (3, 5, 57, 61)),
    ):
        window.gives("the window", code, case, step, result=range(first, last + 1))
    for markers, found in (("111 000 000", 1), ("000 111 111", 2), ("000 111 000", 3)):
        s1, s2, s3 = markers.split()
        word = bits(f"{s1} 11 {s2} 01 {s3} 000")
        read = bits(s1[0] + s2[0] + s3[0]), found
        pin.of("one_copy_read_header").gives(
            "the label in the copy that the case names", code, word, tuple, result=read
        )


@pinned("one_copy_noise_free")
def noise_free(pin: Pin) -> None:
    with remembering(*REMEMBERED):
        examples.every_value(pin, with_decoders=True)
    code, (base, header) = code_of(THREE), nearest(THREE)
    for value in (0, 7, 13):
        pin.only("the value sent", code, value, nearest(THREE), result=value)
    timid = Decoders(lambda chunk: (min(chunk),), header)
    pin.accepts("a decoder that corrects nothing", code, 0, timid)
    for wrong in (Decoders(lambda _: (1,), header), Decoders(base, lambda copy: (copy[0], 0))):
        pin.refuses("a decoder that is wrong on a codeword", code, 0, wrong)
    with examples.broken_definitions():
        pin.gives(examples.BROKEN, code_of(EVEN), 3, nearest(EVEN), result=9)


@pinned("one_copy_noise_free")
def noise_free_on_the_large_code(pin: Pin) -> None:
    last, wrong = LARGE.size - 1, Decoders(lambda chunk: (1,) * LARGE.k, ZEROS.header)
    code = large()
    with examples.on_the_zero_word():
        pin.accepts("the last value", code, last, ZEROS)
        pin.refuses("a decoder that is wrong on a codeword", code, 0, wrong)
        pin.only("the value sent", code, last, ZEROS, result=LARGE.size - 1)


@pinned("one_copy_no_farther", "one_copy_straight")
def hypotheses_on_runs(pin: Pin) -> None:
    code, word = code_of(EVEN), (0,) * 14

    def ask(what: str, met: bool, value: int, markers: str, label: int, *blocks: int) -> None:
        run = OneCopyRun(word, bits(markers), label, blocks, 0)
        (pin.accepts if met else pin.refuses)(what, code, value, run)

    ask("the first value", True, 0, "000", 2, 0, 0)
    ask("the last value", True, 31, "111", 2, 2, 2)
    ask("a value before the first", False, -1, "000", 2, 0, 0)
    ask("a value after the last", False, 32, "111", 2, 2, 2)
    for value, markers, label, blocks in (
        *((2, "000", 2, (0, 0)), (2, "100", 2, (0,)), (6, "100", 2, (0,))),
        *((6, "110", 0, (1,)), (9, "110", 0, (1,)), (9, "111", 0, (1, 1))),
    ):
        ask("either reading of a broken marker", True, value, markers, label, *blocks)
        ask("a wrong label", False, value, markers, 1, *blocks)
        ask("no right try", False, value, markers, label, *(2 for _ in blocks))
    for markers, blocks in (("100", (0,)), ("010", (0, 0)), ("001", (0,))):
        ask("a misread full marker", False, 0, markers, 2, *blocks)
    for case, value, step in ((1, 10, 1), (1, 11, 2), (2, 9, 0), (2, 10, 1), (3, 7, 0), (3, 8, 1)):
        pin.of("one_copy_due_step").gives("the due step", code, value, case, result=step)
    for blocks in ((0, 1), (1, 0)):
        ask("one right try of two", pin.name == "one_copy_no_farther", 0, "000", 2, *blocks)


@pinned("one_copy_no_farther")
def no_farther(pin: Pin) -> None:
    code = code_of(EVEN)
    run = OneCopyRun(bits("10 110 00 110 00 01"), (0, 0, 0), 2, (0, 0), 4)  # g_2
    pin.gives("the distance from the word to the estimate's", code, 1, run, result=2)
    for value, distance in ((0, 2), (1, 1), (2, 0)):
        for near in {0, distance}:
            pin.allows("a word as near as g_j", code, value, run, result=near)
        pin.rejects("a word one bit farther", code, value, run, result=distance + 1)


@pinned("one_copy_straight")
def straight(pin: Pin) -> None:
    code = code_of(EVEN)
    for value, estimate, apart in ((9, 12, 3), (12, 9, 3), (10, 10, 0)):
        run = OneCopyRun((0,) * 14, (1, 1, 1), 0, (1, 1), estimate)
        pin.only("|j - estimate|", code, value, run, result=apart)
    run = OneCopyRun((0,) * 14, (1, 1, 1), 0, (1, 1), 23)  # g_23 is 11 011 00 011 00 10
    pin.gives("the distance between the two words", code, 3, run, result=6)
    far = OneCopyRun((0,) * 127, (0, 0, 0), 2, (0, 0), 300)
    pin.allows("|j - estimate|, however large", code_of(FULL), 0, far, result=300)


@pinned("one_copy_run", "one_copy_no_farther", "one_copy_straight")
def many_values(pin: Pin) -> None:
    code, run = examples.past_64_bits()
    given = (
        (run.word, Decoders(tuple, tuple)) if pin.name == "one_copy_run" else (run.estimate, run)
    )
    with closed_form():
        pin.accepts("a code with over 2^64 values", code, *given)


def last_run(word: Bits, estimate: int) -> OneCopyRun:
    """A right reading of the last step, whose number is even."""
    return OneCopyRun(word, (0, 0, 0), 392, (2**LARGE.k - 2,) * 2, estimate)


@pinned_at_size("one_copy_run")
def the_decoder(pin: Pin) -> None:
    for word in ((0,) * LARGE.d, (1,) * LARGE.d):
        pin.accepts("every word", large(), word, ZEROS)
        beyond = last_run(word, LARGE.size)
        pin.rejects("an estimate beyond the last value", large(), word, ZEROS, result=beyond)


@pinned_at_size("one_copy_no_farther", "one_copy_straight")
def the_lemmas(pin: Pin) -> None:
    code, value = large(), LARGE.size - 2
    run = last_run(flipped(spec.one_copy_encode(code, value), 0, 1), value - 2)
    pin.accepts("a right reading of the last step", code, value, run)
    pin.allows("two bits, for two flips and two steps", code, value, run, result=2)
    pin.rejects("three bits, for two flips and two steps", code, value, run, result=3)
    first = OneCopyRun((0,) * LARGE.d, (0, 0, 0), 390, (0, 0), 0)
    pin.rejects("more bits than a word has", code, 0, first, result=LARGE.d + 1)


pinned(*ONE_COPY_DECODER.functions)(examples.every_shape)
