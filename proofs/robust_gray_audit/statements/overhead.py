"""The introduction's claim that G costs O(d) on top of the base code."""

from collections.abc import Callable, Iterator
from functools import partial

from robust_gray_spec.bits import Bits

from ..checks.growth import half_rate_code, listable, note, reed_muller_scope
from ..checks.small_codes import make
from ..engine.closed_form import closed_form
from ..pins import Pin, pinned, pinned_on_codes
from . import LEAST_CODES, Code, Depth, Phrase, Probe, Sheet, Statement, Task, spec, substitute

OVERHEAD = Statement(
    id="overhead",
    part="unnumbered",
    after="base-encoder",
    title="The overhead is O(d)",
    at="113",
    says="Under Lemma 7's hypotheses and in its cost model, G costs O(d) on top of the base code. "
    "One of those hypotheses is that a row's weight can be looked up in O(1) steps.",
    formula=[r"T_{\mathrm{Dec}_G} - O(T_{\mathrm{Dec}_C} + T_{\mathrm{Enc}_C}) = O(d)"],
    uses=["lemma-7"],
    remarks=[
        "The introduction omits those hypotheses, but it points to Lemma 7 for them, and line 487 "
        "says that the cost is quadratic without the look-up. So this is not an erratum. The cost "
        "is measured both with and without the look-up."
    ],
    asymptotic=True,
    functions={
        "overhead": Phrase(
            "the number of bits added up outside the base code", "it must lie in 1 .. 4d"
        )
    },
    checks=["overhead_without_table"],
    unproved=["overhead"],
    probes=[Probe("overhead", codes=LEAST_CODES)],
)


class Scales:
    """A meter that counts the bits which the spec passes to `weight` during a call."""

    def __init__(self) -> None:
        self._bits = 0

    def __str__(self) -> str:
        return "a count of the bits added up"

    def weight(self, word: Bits) -> int:
        self._bits += len(word)
        return sum(word)

    def __call__(self, action: Callable[[], object]) -> int:
        action()  # fills the code's tables
        self._bits = 0
        action()
        return self._bits


def weights_without_table(code: Code) -> tuple[int, ...]:
    return tuple(map(spec.weight, reversed(code.generator)))


def check_overhead(sizes: list[int], sheet: Sheet) -> None:
    figures, scales = [], Scales()

    def message_of_w_1(code: Code, word: Bits) -> Bits:
        """Stands in for a base decoder, whose time is counted apart."""
        return spec.reflected_code(1, code.k)

    for code in map(half_rate_code, sizes):
        with closed_form(), substitute(nearest_message=message_of_w_1, weight=scales.weight):
            word = spec.milestone(code, 1)  # Case 3, which compares two guesses
            with_table = sheet.check("overhead", code, word, scales)
            with substitute(row_weights=weights_without_table):
                without = scales(partial(spec.decode, code, word))
        quadratic = code.k * code.n <= without <= 2 * code.d**2
        sheet.compare("overhead_without_table", True, quadratic, n=code.n, k=code.k, bits=without)
        figures.append((code.d, with_table or 0, without))
    for place, name in enumerate(("overhead", "overhead_without_table"), 1):
        shares = {row[0]: row[place] / row[0] for row in figures}
        note(sheet, name, shares, "bits added up for each bit of the word")


@OVERHEAD.checked_by("growth")
def tasks(depth: Depth) -> Iterator[Task]:
    sizes = listable(depth.growth)
    checks = ("overhead", "overhead_without_table")
    yield Task(checks, "measured", reed_muller_scope(sizes), partial(check_overhead, sizes), 0.1)


@pinned("overhead")
def overhead(pin: Pin) -> None:
    for code in (make("1", 1), make("10 11", 301)):
        given = (code, (0,) * code.d, lambda action: 7)
        for bits in (1, 4 * code.d):
            pin.allows("up to 4d bits", *given, result=bits)
        for bits in (0, 4 * code.d + 1):
            pin.rejects("no bits, or more than 4d", *given, result=bits)
    least = make("1", 1)
    pin.gives(
        "the meter's reading of the decoder",
        least,
        spec.encode(least, 3),
        lambda run: run(),
        result=3,
    )


@pinned_on_codes("overhead")
def overhead_on_every_code(pin: Pin, code: Code) -> None:
    for word in ((0,) * code.d, (1,) * code.d):
        pin.accepts("every word", code, word, lambda action: 7)
        for bits in (-1, 0, 4 * code.d + 1):
            pin.rejects("no bits, or more than 4d", code, word, lambda action: 7, result=bits)
