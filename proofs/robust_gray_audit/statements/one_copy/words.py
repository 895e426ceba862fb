"""The one-copy code is a Gray code."""

from robust_gray_spec.beyond.one_copy import Step

from ...checks.one_copy_codes import HAMMING
from ...engine.closed_form import closed_form
from ...pins import Pin, pinned, pinned_at_size
from ...pins.examples import bits
from .. import Phrase, Statement, substitute
from . import _examples as examples
from ._examples import BROKEN, EVEN, LARGE, LEAST, SIZES, code_of, large

ONE_COPY_WORDS = Statement(
    id="one-copy-words",
    part="ours",
    after="implementation",
    title="A Gray code, one copy",
    says="Each word holds the base codeword once, after a header that names the next bit to flip. "
    "The words of neighbouring values still differ in one bit, and no two values share a word. Any "
    "step can be computed directly, without the steps before it.",
    formula=[
        r"\Delta(g_j, g_{j+1}) = 1, \quad N = (S - 1) T + 2, \quad T = 3L + m + 1, \quad d = 3L + "
        r"2m + n"
    ],
    uses=["definition-4", "lemma-6"],
    functions={
        "one_copy_closed_form": Phrase("the list of steps", "it must be that of the walk"),
        "one_copy_header_distance": Phrase("Delta(H_s, H_(s+1))", "it must be 3L + m"),
        "one_copy_encode": Phrase("g_j", "it must have d bits"),
        "one_copy_gray": Phrase("Delta(g_j, g_(j+1))", "it must be 1"),
        "one_copy_injective": Phrase("the number of different words", "it must be N"),
    },
    coq={
        "OneCopyStatements": [
            "one_copy_blocks",
            "one_copy_search",
            "one_copy_header_distance",
            "one_copy_gray",
            "one_copy_injective",
        ],
        "SpecStatements": ["spec_one_copy_size", "spec_one_copy_encode"],
    },
)

PAST_64_BITS = "a code with over 2^64 values"


@pinned("one_copy_closed_form")
def steps(pin: Pin) -> None:
    base = code_of(EVEN).base
    chunks = [bits(chunk) for chunk in ("00", "01", "11", "10", "11")]
    walk = list(map(Step, (0, 1, 1, 2), (2, 0, 1, 2), chunks, chunks[1:]))
    pin.gives("the walk through 00, 01, 10, 11", base, result=walk)
    for small in SIZES:
        pin.accepts("every code", code_of(small).base)
    pin.allows("the walk", base, result=walk)
    for wrong in (walk[:-1], walk[1:], walk[::-1], [*walk, walk[0]]):
        pin.rejects("steps left out, added or out of order", base, result=wrong)
    for field, wrong_value in (("block", 1), ("label", 1), ("before", (0, 0)), ("after", (0, 0))):
        last = Step(**{**walk[-1]._asdict(), field: wrong_value})
        pin.rejects(f"a step with another {field}", base, result=[*walk[:-1], last])
    with examples.broken_definitions():
        pin.gives(BROKEN, base, result=[0, 1, 2, 3])


@pinned_at_size("one_copy_closed_form")
def steps_of_the_large_code(pin: Pin) -> None:
    pin.accepts("a large code", large().base)
    with substitute(one_copy_walk=lambda base: ["a step"]):
        pin.rejects("steps left out", large().base, result=[])


@pinned("one_copy_header_distance")
def header_distance(pin: Pin) -> None:
    for small, (_, _, count, period, _, _) in SIZES.items():
        code = code_of(small)
        for step in {0, count - 2} if count > 1 else ():
            pin.accepts("every step but the last", code, step)
            pin.only("3L + m", code, step, result=period - 1)
            pin.gives("3L + m", code, step, result=period - 1)
        for step in (-1, count - 1):
            pin.refuses("a step with no next one", code, step)
    with examples.broken_definitions():
        pin.gives(BROKEN, code_of(EVEN), 1, result=3)


@pinned_at_size("one_copy_header_distance")
def header_distance_of_the_large_code(pin: Pin) -> None:
    pin.accepts("the last step but one", large(), LARGE.steps - 2)
    pin.only("3L + m", large(), LARGE.steps - 2, result=LARGE.period - 1)
    for step in (LARGE.steps - 1, LARGE.steps + 1):
        pin.refuses("a step with no next one", large(), step)


@pinned("one_copy_encode")
def words(pin: Pin) -> None:
    examples.every_value(pin)
    for small, value, text in (
        (LEAST, 1, "0 0 0 0 0 1"),
        (EVEN, 0, "00 110 00 110 00 00"),
        (EVEN, 1, "00 110 00 110 00 01"),
        (EVEN, 2, "10 110 00 110 00 01"),
        (EVEN, 4, "11 010 00 110 00 01"),
        (EVEN, 9, "11 000 11 111 10 01"),
        (EVEN, 10, "11 000 11 111 11 01"),
        (EVEN, 31, "11 110 11 001 11 11"),
        (HAMMING, 100, "000 1000110 000 1000110 011 0011101"),
        (HAMMING, 885, "000 1100011 000 1100011 000 1000110"),
    ):
        code, word = code_of(small), bits(text)
        pin.gives("the word", code, value, result=word)
        pin.allows("a word of d bits", code, value, result=word)
        for wrong in (word[1:], (*word, 0), (*word[1:], 2)):
            pin.rejects("anything but d bits", code, value, result=wrong)
    code, run = examples.past_64_bits()
    with closed_form():
        pin.accepts(PAST_64_BITS, code, run.estimate)
        pin.gives("the last word", code, run.estimate, result=run.word)


@pinned("one_copy_gray")
def gray(pin: Pin) -> None:
    examples.every_value(pin, but_last=True)
    for small, (*_, size, _) in SIZES.items():
        for value in (0, size - 2):
            pin.only("one bit", code_of(small), value, result=1)
    code, run = examples.past_64_bits()
    with closed_form():
        pin.accepts(PAST_64_BITS, code, run.estimate - 1)
    with examples.broken_definitions():
        pin.gives(BROKEN, code_of(EVEN), 2, result=5)


@pinned_at_size("one_copy_encode", "one_copy_gray")
def the_words(pin: Pin) -> None:
    code, last = large(), LARGE.size - 1 - (pin.name == "one_copy_gray")
    pin.accepts("the last value", code, last)
    for value in (last + 1, last + 3):
        pin.refuses("a value beyond the last", code, value)
    if pin.name == "one_copy_gray":
        pin.only("one bit", code, last, result=1)
    else:
        pin.rejects("anything but d bits", code, last, result=(0,) * (LARGE.d - 1))


@pinned("one_copy_injective")
def injective(pin: Pin) -> None:
    for small, (*_, size, _) in SIZES.items():
        pin.accepts("every code", code_of(small))
        pin.only("N", code_of(small), result=size)
    with examples.broken_definitions():
        pin.gives(BROKEN, code_of(EVEN), result=4)


@pinned_at_size("one_copy_injective")
def size_of_the_large_code(pin: Pin) -> None:
    pin.accepts("a large code", large())
    pin.only("N", large(), result=LARGE.size)


pinned(*ONE_COPY_WORDS.functions)(examples.every_shape)
