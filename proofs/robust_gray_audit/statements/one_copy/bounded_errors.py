"""Our guarantee against a few flips in the worst places, for the one-copy code."""

from collections.abc import Iterator
from functools import partial

from robust_gray_spec.beyond.one_copy import Decoders

from ...checks import one_copy_codes
from ...checks.backtracker import Backtracker
from ...checks.one_copy_codes import HAMMING, Small, label, one_copy
from ...engine.readings import enumerating, spec, substitute
from ...pins import Pin, pinned, pinned_at_size
from ...pins.examples import flipped
from .. import Depth, Sheet, Statement, Task
from .. import bounded_errors as shared
from ..bounded_errors import FORMULA, PHRASE, TWO_WORDS, AnyDecoder, at_the_limit
from . import _examples as examples

ONE_COPY_BOUNDED_ERRORS = Statement(
    id="one-copy-bounded-errors",
    part="ours",
    after="one-copy-bound",
    title="At most e flips, one copy",
    says="If at most e bits flip, e is below half the marker length, and the decoders of the base "
    "code and of the header code each correct e errors, then the estimate is within 2e of the "
    "value. An error of exactly 2e can occur.",
    formula=[FORMULA],
    uses=["one-copy-decoder"],
    functions={"one_copy_bounded_error": PHRASE},
    coq={"BoundedErrorsStatements": ["one_copy_bounded_error"]},
)

THREE_WORDS = "100110 010101 001011"  # a (6,3) code of distance 3
ONE_COPY: dict[str, list[tuple[Small, int]]] = {
    "quick": [(("11 01", "10 01", 2), 0), (("111", TWO_WORDS, 3), 1)],
    "default": [((TWO_WORDS, THREE_WORDS, 3), 1)],
    "deep": [(HAMMING, 1), (("11111", "1001101100 0101011010 0010111001", 5), 2)],
}


def check_one_copy(small: Small, errors: int, sheet: Sheet) -> None:
    with enumerating(*one_copy_codes.REMEMBERED, "one_copy_corrects"):
        code = one_copy(small)
        backtracker = Backtracker(code.base)
        parts = code.base, code.header
        decoders = Decoders(*(AnyDecoder(part, errors, backtracker) for part in parts))
        shared.check_every_noise(
            code, spec.one_copy_size(code), decoders, errors, backtracker, sheet
        )


@ONE_COPY_BOUNDED_ERRORS.checked_by("exhaustive")
def one_copy_tasks(depth: Depth) -> Iterator[Task]:
    chosen = [each for name in shared.depths_up_to(depth) for each in ONE_COPY[name]]
    scope = shared.EVERY_NOISE + ", ".join(
        f"{label(small)} and e = {errors}" for small, errors in chosen
    )
    for small, errors in chosen:
        drive = partial(check_one_copy, small, errors)
        yield Task(("one_copy_bounded_error",), "exhaustive", scope, drive, 0.1 + errors)


@pinned("one_copy_bounded_error")
def one_copy_pins(pin: Pin) -> None:
    # The marker sets the limit, then the base code, and then the header code.
    for small, size, errors in (
        (("1", "1", 1), 2, 0),
        (("111", TWO_WORDS, 1), 20, 0),
        (("111", TWO_WORDS, 2), 26, 0),
        (("111", TWO_WORDS, 3), 32, 1),
        (("11", TWO_WORDS, 5), 23, 0),
        (("111", "10 01", 5), 38, 0),
        ((TWO_WORDS, THREE_WORDS, 6), 202, 1),
    ):
        (base, timid_base), (header, timid_header) = map(shared.nearest_and_timid, small[:2])
        at_the_limit(pin, one_copy(small), size, Decoders(base, header), errors)
        for timid in (Decoders(timid_base, header), Decoders(base, timid_header)):
            at_the_limit(pin, one_copy(small), size, timid, 0)
    # g_1 and g_3 differ in the first two bits, and a tie goes to the smaller value.
    code = one_copy(("111", TWO_WORDS, 3))
    decoders = one_copy_codes.reference(code)
    for value, place, error in ((3, 0, 2), (1, 0, 1), (1, 1, 0)):
        given = (code, decoders, 1, value, flipped((0,) * code.d, place))
        pin.gives("|j - estimate|", *given, result=error)


@pinned_at_size("one_copy_bounded_error")
def large_one_copy_pins(pin: Pin) -> None:
    code, size = examples.large(), examples.LARGE.size  # L = 150
    for corrected, errors in ((100, 74), (20, 20)):
        with substitute(one_copy_corrects=shared.correcting(corrected)):
            at_the_limit(pin, code, size, examples.ZEROS, errors)


pinned("one_copy_bounded_error")(examples.every_shape)
