"""The bound on the chance that the one-copy code makes a large error."""

from collections.abc import Iterator
from fractions import Fraction
from functools import partial
from itertools import product

from robust_gray_spec.beyond.one_copy import Decoders
from robust_gray_spec.bits import Bits
from robust_gray_spec.channel import Enclosure
from robust_gray_spec.error_bound import Comparison

from ...checks import counts
from ...checks.one_copy_codes import REMEMBERED, SCOPES, Small, label, one_copy, reference
from ...checks.probability import Rates, check_decoders, noise_rates
from ...checks.small_codes import make, rows, trusted
from ...engine.closed_form import closed_form
from ...engine.readings import enumerating, spec, substitute
from ...pins import About, Pin, pinned
from ...pins.bounds import TOLERANCES
from ...pins.chances import ABOVE, TENTH, vote
from ...pins.examples import RATES as ALL_RATES
from .. import Depth, Phrase, Sheet, Statement, Task
from . import _examples as examples
from ._examples import LARGE, LEAST, SIZES, THREE, ZEROS, code_of, large, nearest

ONE_COPY_BOUND = Statement(
    id="one-copy-bound",
    part="ours",
    after="one-copy-decoder",
    title="The error bound",
    says="For any decoders of the base code C and the header code B, the chance of an error above "
    "t is at most 2 beta^(t+1) + 3 P_majority(L) + P_fail(B) + F. F bounds the chance that the "
    "base decoder fails on either of its two tries, and lies between P_fail(C) and P_fail(C) / p.",
    formula=[
        r"\Pr[|j - \hat{j}| > t] \le 2 \beta^{t+1} + 3 P_{\mathrm{maj}}(L) + P_{\mathrm{fail}}(B) "
        r"+ F, \quad F \le P_{\mathrm{fail}}(C) / p"
    ],
    uses=["one-copy-decoder", "sharper-bound"],
    functions={
        "one_copy_try_failure": Phrase("F", "it must lie in [P_fail, P_fail / p]"),
        "one_copy_radius": Phrase("the binomial bound", "it must be at least F"),
        "one_copy_bound": None,
    },
    coq={
        "OneCopyStatements": ["one_copy_try_failure", "one_copy_radius", "one_copy_bound"],
        "SpecStatements": ["spec_one_copy_bound"],
    },
    using_reals=[
        "one_copy_try_failure",
        "one_copy_radius",
        "one_copy_bound",
        "spec_one_copy_bound",
    ],
    unproved=["one_copy_try_failure", "one_copy_radius", "one_copy_bound"],
)


def check_tails(small: Small, codes: int, rates: Rates, sheet: Sheet) -> None:
    sheet.coverage.expect("codes", codes)
    sheet.coverage.saw("codes", small)
    with enumerating(*REMEMBERED, "one_copy_floor", "walk_bound"):
        code = one_copy(small)
        decoders, size = reference(code), spec.one_copy_size(code)
        sheet.coverage.due(sheet.rows, counts.one_copy_values(code) ** 2 * len(rates))
        row = sheet.rows["one_copy_bound"]
        row.informative, row.tightest = 0, 0.0
        for value, p, t in product(range(size), rates, range(size)):
            found = sheet.check("one_copy_bound", code, decoders, value, p, t)
            if found and found.bound.high < 1:
                row.reached(float(found.tail / found.bound.low))


@ONE_COPY_BOUND.checked_by("exhaustive")
def tasks(depth: Depth) -> Iterator[Task]:
    at = noise_rates(depth)
    every = ("1", "11", *(("111", "11 01") if depth.name == "deep" else ()))
    some = ("111", *(() if depth.name == "quick" else ("1111", "11100 00111")))
    scope = f"every decoder of [{'], ['.join(every)}], and three of [{'], ['.join(some)}]; {at}"
    drive = partial(check_decoders, every, some, depth.rates)
    yield Task(("one_copy_try_failure", "one_copy_radius"), "exhaustive", scope, drive, 0.2)

    codes = SCOPES[depth.name].tails
    scope = f"exact tails for every j and t on {label(*codes)}; {at}"
    for small in codes:
        drive = partial(check_tails, small, len(codes), depth.rates)
        yield Task(("one_copy_bound",), "exhaustive", scope, drive, 2 ** one_copy(small).d / 3000)


RATES = (Fraction(1, 10**30), Fraction(1, 10), Fraction(1, 2) - Fraction(1, 10**30))
NO_RATES = (Fraction(0), Fraction(1, 2))
TINY = Fraction(1, 10**40)


def lopsided(chunk: Bits) -> Bits:
    """On 111 it ignores the first bit, and is right only if the other two are clean."""
    return (chunk[1] & chunk[2],)


@pinned("one_copy_try_failure")
def try_failure(pin: Pin) -> None:
    base, majority = code_of(THREE).base, nearest(THREE).base
    for p in RATES:
        pin.accepts("every noise rate", base, majority, p)
        pin.gives("p^2 + (1 - (1 - p)^2)", base, majority, p, result=2 * p)
        pin.gives("F for the worst message and position", base, lopsided, p, result=1 + p)
        low = 3 * p**2 - 2 * p**3
        for inside, outside in ((low, low * (1 - TINY)), (low / p, low / p * (1 + TINY))):
            pin.allows("P_fail and P_fail / p", base, majority, p, result=inside)
            pin.rejects("a chance just beyond them", base, majority, p, result=outside)
    for p in NO_RATES:
        pin.refuses("p = 0 and p = 1/2", base, majority, p)
    four = trusted(rows("1111"), 1)
    pin.gives("2, for a decoder that never says 0", four, lambda _: (1,), TENTH, result=2)


@pinned("one_copy_radius")
def radius(pin: Pin) -> None:
    three, five = code_of(THREE).base, make("11111", 1)
    for p in RATES:
        for errors in (0, 1):
            pin.accepts("as many errors as are corrected, or fewer", three, vote, errors, p)
        pin.gives("2p", three, vote, 1, p, result=2 * p)
        pin.gives("2 - (1 - p)^2", three, vote, 0, p, result=2 - (1 - p) ** 2)
        pin.allows("F itself", three, vote, 1, p, result=2 * p)
        pin.rejects("just less than F", three, vote, 1, p, result=2 * p * (1 - TINY))
    pin.gives("0.0037 + 0.0523", five, vote, 2, TENTH, result=Fraction(56, 1000))
    pin.accepts("two corrected errors", five, vote, 2, TENTH)
    pin.allows("more than F", three, vote, 1, TENTH, result=Fraction(2))
    for errors, decoder in ((-1, vote), (2, vote), (1, lopsided)):
        pin.refuses("a number of errors that is not corrected", three, decoder, errors, TENTH)
    for p in NO_RATES:
        pin.refuses("p = 0 and p = 1/2", three, vote, 1, p)
    pin.refuses(
        "a decoder that is wrong on the zero message alone", three, lambda _: (1,), 0, TENTH
    )
    # Of three bits, over one flips with chance 0.028, and over none with chance 0.271.
    four = trusted(rows("1111"), 1)
    pin.gives("0.028 + 0.271", four, vote, 1, TENTH, result=Fraction(299, 1000))


@pinned("one_copy_bound")
def bound(pin: Pin) -> None:
    p = Fraction(1, 10)  # beta = 0.6
    for small, (*_, size, _) in SIZES.items():
        code, decoders = code_of(small), nearest(small)
        for value, rate, t in ((0, RATES[0], 0), (size - 1, RATES[2], 10**9)):
            pin.accepts("every value, noise rate and t", code, decoders, value, rate, t)
        for value, rate, t in (
            (-1, p, 0),
            (size, p, 0),
            (0, p, -1),
            *((0, r, 0) for r in NO_RATES),
        ):
            pin.refuses("a value, noise rate or t out of range", code, decoders, value, rate, t)
    code, decoders, half = code_of(LEAST), nearest(LEAST), Fraction(1, 2)
    for ask, tail in ((pin.allows, 0), (pin.allows, half), (pin.rejects, half + TINY)):
        found = Comparison(Fraction(tail), Enclosure(half, half))
        what = "a tail up to the bound" if tail <= half else "a tail just above the bound"
        ask(what, code, decoders, 0, p, 0, result=found)
    # With one step, Case 1 gives 0, Case 2 gives 1 and Case 3 gives the base chunk's bit. Each of
    # the first two has the chance p (1 - p). The floor is 3p + p + 1.
    for value, t, chance, total in (
        (0, 0, "0.172", "2.6"),
        (1, 0, "0.172", "2.6"),
        (0, 1, "0", "2.12"),
    ):
        worked = Fraction(chance), About(total)
        pin.gives("the tail and the bound", code, decoders, value, p, t, result=worked)
    floor = pin.of("one_copy_floor")
    for marker, total in ((1, "0.69"), (2, "0.69"), (3, "0.474"), (5, "0.41568")):
        small = ("111", "10 01", marker)  # P_fail(B) = 0.19 and F = 0.2
        floor.gives("the floor", code_of(small), nearest(small), p, result=Fraction(total))


@pinned("one_copy_bound")
def the_tail(pin: Pin) -> None:
    code, run = examples.past_64_bits()
    with closed_form():
        given = (code, Decoders(tuple, tuple), run.estimate, TENTH, 0)
        pin.accepts("a code with over 2^64 values", *given)
    with substitute(one_copy_decode=lambda code, word, decoders: 1):
        for t, chance in ((0, 1), (1, 0)):
            given = (code_of(THREE), ZEROS, 2, TENTH, t)
            pin.of("one_copy_tail").gives("the tail, if 2 is read as 1", *given, result=chance)


@pinned("one_copy_try_failure", "one_copy_radius", "one_copy_bound")
def on_the_large_code(pin: Pin) -> None:
    """Its chances cannot be summed, so 1/8 stands for each."""
    code, eighth = large(), Fraction(1, 8)
    chances = dict.fromkeys(("failure_probability", "one_copy_try_failure"), lambda *_: eighth)
    with examples.on_the_zero_word(**chances):
        if pin.name == "one_copy_try_failure":
            pin.accepts("a large code", code.base, ZEROS.base, TENTH)
            for chance in (eighth / ABOVE, eighth / TENTH * ABOVE):
                what = "a chance just beyond P_fail or P_fail / p"
                pin.rejects(what, code.base, ZEROS.base, TENTH, result=chance)
        elif pin.name == "one_copy_radius":
            pin.accepts("a large code", code.base, ZEROS.base, 20, TENTH)
            what = "a decoder that is wrong with no error"
            pin.refuses(what, code.base, lambda chunk: (1,) * LARGE.k, 20, TENTH)
            pin.rejects("just less than F", code.base, ZEROS.base, 20, TENTH, result=eighth / ABOVE)
        else:
            above = Comparison(eighth * ABOVE, Enclosure(eighth, eighth))
            for value, p, t in product((0, LARGE.size - 1), ALL_RATES, TOLERANCES):
                pin.accepts("every value, noise rate and t", code, ZEROS, value, p, t)
                pin.rejects("a tail just above the bound", code, ZEROS, value, p, t, result=above)


pinned(*ONE_COPY_BOUND.functions)(examples.every_shape)
