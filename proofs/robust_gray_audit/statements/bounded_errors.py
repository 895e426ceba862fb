"""Our guarantee against a few flips in the worst places, for the paper's code."""

from collections.abc import Callable, Iterator
from functools import cache, partial
from itertools import combinations, product
from math import comb

from robust_gray_spec.base_code import BaseDecoder
from robust_gray_spec.beyond.one_copy import Decoders, OneCopy
from robust_gray_spec.bits import Bits, add, all_words
from robust_gray_spec.decoder import Choices

from ..checks.backtracker import BASE, Backtracker
from ..checks.small_codes import make, sample_decoders
from ..engine.describe import Phrase, describe
from ..engine.readings import CONSTRUCTION, enumerating, spec, substitute
from ..pins import Pin, examples, pinned, pinned_at_size
from ..pins.examples import flipped
from . import Code, Depth, Sheet, Statement, Task

FORMULA = r"\Delta(x, g_j) \le e < L/2 \implies |j - \hat{j}| \le 2e"
PHRASE = Phrase("|j - estimate|", "it must be at most 2e", symbols={"errors": "e"})

BOUNDED_ERRORS = Statement(
    id="bounded-errors",
    part="ours",
    after="sharper-bound",
    title="At most e flips",
    says="If at most e bits flip, e is below half the marker length, and the base decoder corrects "
    "e errors, then the estimate is within 2e of the value. An error of exactly 2e can occur.",
    formula=[FORMULA],
    uses=["lemma-9", "lemma-10", "lemma-14"],
    functions={"bounded_error": PHRASE},
    coq={"BoundedErrorsStatements": ["bounded_error"]},
    not_for=lambda code: "--code has no inputs for it, but its Coq proof covers every code",
)

# Each code with the largest e that it allows. A depth also runs the codes listed before its own.
TWO_WORDS = "11100 00111"  # a (5,2) code of distance 3
TWO_COPIES: dict[str, list[tuple[tuple[str, int], int]]] = {
    "quick": [(("10 01", 2), 0), (("111", 3), 1)],
    "default": [((TWO_WORDS, 4), 1), (("11111", 5), 2)],
    "deep": [(("Hamming (7,4)", 3), 1), (("11111000 00011111", 6), 2)],
}

REACHED = "values of e for which an error of 2e occurs"


def noises(length: int, errors: int) -> Iterator[Bits]:
    for count in range(errors + 1):
        for places in combinations(range(length), count):
            yield flipped((0,) * length, *places)


class AnyDecoder:
    """A decoder that corrects e errors. On any other word, the backtracker tries each answer."""

    def __init__(self, code: Code, errors: int, backtracker: Backtracker) -> None:
        self.backtracker, self.messages = backtracker, tuple(all_words(code.k))
        self.corrected = {
            add(spec.base_encode(code, message), noise): message
            for message, noise in product(self.messages, noises(code.n, errors))
        }

    def __call__(self, word: Bits) -> Bits:
        return self.corrected.get(word) or self.backtracker.pick(BASE, self.messages)

    def __str__(self) -> str:
        answers = ", ".join(map(describe, self.backtracker.answers)) or "none"
        return f"one that corrects e errors (free choices made in this run: {answers})"


def any_ties(choices: Choices) -> Choices:
    """The backtracker's ties, with a name for a failure to show."""
    for tie in (*choices.majority_ties, choices.unary_tie, choices.estimate_tie):
        tie.__name__ = "free"
    return choices


def check_every_noise(
    code: Code | OneCopy,
    size: int,
    decoding: Choices | Decoders,
    errors: int,
    backtracker: Backtracker,
    sheet: Sheet,
) -> None:
    (name,) = sheet.rows
    sent = f"pairs of a value and a noise on {describe(code)}"
    sheet.coverage.expect(sent, size * sum(comb(code.d, count) for count in range(errors + 1)))
    sheet.coverage.expect_kinds(REACHED, [str(errors)])
    for noise, value in product(noises(code.d, errors), range(size)):
        for _ in backtracker:
            error = sheet.check(name, code, decoding, errors, value, noise)
            if error is not None:  # it met the hypotheses
                sheet.coverage.saw(sent, (value, noise))
            if error == 2 * errors:
                sheet.coverage.saw(REACHED, str(errors))
                sheet.coverage.reached("e", errors)
                sheet.coverage.reached("|j - estimate|", error)


def check_two_copies(rows: str, marker: int, errors: int, sheet: Sheet) -> None:
    with enumerating(*CONSTRUCTION, "one_copy_corrects"):
        code = make(rows, marker)
        backtracker = Backtracker(code)
        decoder = AnyDecoder(code, errors, backtracker)
        choices = any_ties(backtracker.choices)._replace(base_decoder=decoder)
        check_every_noise(code, spec.size(code), choices, errors, backtracker, sheet)


def depths_up_to(depth: Depth) -> list[str]:
    names = list(TWO_COPIES)
    return names[: names.index(depth.name) + 1]


EVERY_NOISE = "every value, noise of up to e flips, and answer that a decoder is free to give, on "


@BOUNDED_ERRORS.checked_by("exhaustive")
def two_copy_tasks(depth: Depth) -> Iterator[Task]:
    chosen = [each for name in depths_up_to(depth) for each in TWO_COPIES[name]]
    named = (f"[{rows}] with L = {marker} and e = {errors}" for (rows, marker), errors in chosen)
    scope = EVERY_NOISE + ", ".join(named)
    for (rows, marker), errors in chosen:
        drive = partial(check_two_copies, rows, marker, errors)
        yield Task(("bounded_error",), "exhaustive", scope, drive, 0.1 + errors)


def at_the_limit(
    pin: Pin, code: Code | OneCopy, size: int, decoding: Choices | Decoders, errors: int
) -> None:
    """The pins for one code, where `errors` is the largest e that it and its decoders allow."""
    clean = (0,) * code.d
    early, late = flipped(clean, *range(errors)), flipped(clean, *range(code.d - errors, code.d))
    for value, noise in product((0, size // 2, size - 1), (clean, early, late)):
        given = (code, decoding, errors, value, noise)
        pin.accepts("every value, with up to e flips anywhere", *given)
        for error in {0, errors, 2 * errors}:
            pin.allows("an error of up to 2e", *given, result=error)
        pin.rejects("an error of 2e + 1", *given, result=2 * errors + 1)
    pin.accepts("a smaller e", code, decoding, 0, 0, clean)
    pin.refuses("an e too large for L or a decoder", code, decoding, errors + 1, 0, clean)
    pin.refuses("e + 1 flips", code, decoding, errors, 0, flipped(late, 0))
    for value in (-1, size):
        pin.refuses("a value beyond either end", code, decoding, errors, value, clean)
    for noise in examples.misfits(clean):
        pin.refuses("a noise that is not a word of d bits", code, decoding, errors, 0, noise)


@cache
def nearest_and_timid(rows: str) -> tuple[BaseDecoder, BaseDecoder]:
    """The reference decoder, and one that corrects no error."""
    nearest, _, timid = sample_decoders(make(rows, 1))
    return nearest, timid


def correcting(most: int) -> Callable[..., bool]:
    """Stands in for the test of a decoder, which would list every word of a large code."""
    return lambda code, decoder, errors: errors <= most


@pinned("bounded_error")
def two_copy_pins(pin: Pin) -> None:
    # First the marker sets the limit, and then the base code.
    limits = [("11111", marker, (marker - 1) // 2) for marker in range(1, 6)]
    for rows, marker, errors in (*limits, ("1", 1, 0), ("111", 301, 1), (TWO_WORDS, 8, 1)):
        code, (nearest, timid) = make(rows, marker), nearest_and_timid(rows)
        at_the_limit(pin, code, examples.size(code), Choices(nearest, unary_tie=max), errors)
        at_the_limit(pin, code, examples.size(code), Choices(timid), 0)
    # With 010 in the first marker, g_0 and g_2 are equally near, and the tie decides.
    code, (nearest, _) = make("111", 3), nearest_and_timid("111")
    for tie, value, place, error in ((min, 2, 0, 2), (max, 2, 0, 0), (max, 0, 1, 2)):
        given = (code, Choices(nearest, unary_tie=tie), 1, value, flipped((0,) * code.d, place))
        pin.gives("|j - estimate|", *given, result=error)


@pinned_at_size("bounded_error")
def large_two_copy_pins(pin: Pin) -> None:
    code = examples.large_code()  # L = 64
    for corrected, errors in ((40, 31), (20, 20)):
        with substitute(one_copy_corrects=correcting(corrected)):
            at_the_limit(pin, code, examples.size(code), Choices(lambda chunk: chunk), errors)
