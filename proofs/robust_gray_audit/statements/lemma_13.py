"""Lemma 13: noise is unlikely to move a word halfway to a distant word."""

from collections.abc import Iterator
from fractions import Fraction as F
from functools import partial
from itertools import product

from robust_gray_spec.bits import all_words
from robust_gray_spec.channel import Enclosure

from ..checks.probability import Rates, noise_rates
from ..engine.readings import remembering
from ..pins import About, Pin, pinned
from ..pins.chances import TENTH
from ..pins.examples import NO_RATES, RATES, flipped
from . import Depth, Phrase, Sheet, Statement, Task

LEMMA_13 = Statement(
    id="lemma-13",
    title="Chernoff bound",
    at="664-669",
    says="The chance that noise brings x_1 as near to x_2 as to itself falls exponentially with "
    "their distance.",
    formula=[
        r"\Pr[\Delta(x_2, x_1 + \eta) \le \Delta(x_1, x_1 + \eta)] \le "
        r"\exp\left(-\frac{(1-2p)^2}{4p+2} \Delta(x_1, x_2)\right)"
    ],
    functions={
        "alpha": None,
        "lemma_13": Phrase(
            "the chance that noise brings x_1 as near to x_2 as to itself",
            "it may not exceed exp(-alpha Delta(x_1, x_2))",
        ),
    },
    coq={"Statements": ["lemma_13"]},
    using_reals=["lemma_13"],
    unproved=["lemma_13"],
)


def check_pairs(most: int, rates: Rates, sheet: Sheet) -> None:
    pairs = (4 ** (most + 1) - 4) // 3  # the sum of 4^n from n = 1
    sheet.coverage.due(sheet.rows, pairs * len(rates))
    with remembering("exp"):
        for length in range(1, most + 1):
            for sent, other, p in product(all_words(length), all_words(length), rates):
                sheet.check("lemma_13", sent, other, p)


def check_opposites(most: int, rates: Rates, sheet: Sheet) -> None:
    sheet.coverage.due(sheet.rows, most * len(rates))
    with remembering("exp"):
        for length, p in product(range(1, most + 1), rates):
            sheet.check("lemma_13", (0,) * length, (1,) * length, p)


@LEMMA_13.checked_by("exhaustive")
def tasks(depth: Depth) -> Iterator[Task]:
    for words, most, check in (
        ("every pair of words", depth.width // 2, check_pairs),
        ("opposite words", depth.width + 2, check_opposites),
    ):
        scope = f"{words} of up to {most} bits; {noise_rates(depth)}"
        yield Task(("lemma_13",), "exhaustive", scope, partial(check, most, depth.rates), 0.3)


# (p, Delta, the bound). By bc -l at scale 400: e(-(1 - 2*p)^2 / (4*p + 2) * delta)
CHERNOFF = (
    (F(1, 10), 1, "7.6592833836464869271e-1"),
    (F(1, 10), 2, "5.8664621951003177846e-1"),
    (F(1, 10**9), 3, "2.2313016215660127395e-1"),
    (F(1, 4), 12, "3.6787944117144232160e-1"),
    (F(1, 100), 40, "6.6319129230338018033e-9"),
    (F(1, 20), 2000, "1.5897764270995003464e-320"),
    (F(4999, 10000), 5000, "9.9994999624972914818e-1"),
)


@pinned("lemma_13")
def lemma_13(pin: Pin) -> None:
    for (p, apart, bound), agreeing in product(CHERNOFF, (0, 5)):
        sent = ((0, 1) * (apart + 5))[: apart + agreeing]
        other = flipped(sent, *range(apart))
        below, above = (F(bound) * (1 + F(sign, 10**18)) for sign in (-1, 1))
        pin.accepts("words at any distance", sent, other, p)
        pin.allows("slightly less than exp(-alpha Delta)", sent, other, p, result=below)
        pin.rejects("slightly more than exp(-alpha Delta)", sent, other, p, result=above)
    for p, (sent, other) in product(RATES, product(((0,), (1,)), repeat=2)):
        pin.accepts("every p between 0 and 1/2, and equal words too", sent, other, p)
    for p in NO_RATES:
        pin.refuses("a p that is not between 0 and 1/2", (0,), (1,), p)
    for sent, other in (((0,), (1, 1)), ((0, 0), (1,))):
        pin.refuses("words of two lengths", sent, other, TENTH)
    pin.allows("a chance of 1, for equal words", (1,), (1,), TENTH, result=F(1))
    # At least half of the bits in which the words differ must flip: a binomial tail.
    for apart, chance in (
        (0, 1),
        (1, TENTH),
        (2, F(19, 100)),
        (3, F(28, 1000)),
        (7, F(2728, 10**6)),
    ):
        sent = (1, 0, 0, 1, 0, 1, 1, 0)[: apart + 1]
        pin.gives("the chance", sent, flipped(sent, *range(apart)), TENTH, result=chance)
    for number, verdict in (
        (1, True),
        (F(3, 2), ArithmeticError),
        (2, ArithmeticError),
        (3, False),
    ):
        what = "no verdict on a number inside the enclosure, and the right one elsewhere"
        pin.of("at_most").gives(what, F(number), Enclosure(F(1), F(2)), result=verdict)
    # bc -l: e(-7/3)
    pin.of("exp").gives("exp(-7/3)", F(-7, 3), result=About("9.6971967864405062810e-2"))
