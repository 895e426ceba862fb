"""The introduction's claims about the rate that can be reached, and the codes that reach it."""

from collections.abc import Iterator
from fractions import Fraction
from functools import partial
from itertools import combinations
from math import comb

from robust_gray_spec.bits import Bits

from ..checks import probability
from ..checks.growth import listable, reed_muller_scope
from ..checks.probability import noise_rates
from ..checks.small_codes import make
from ..engine.readings import remembering, spec, substitute
from ..pins import About, Pin, pinned, pinned_on_codes
from ..pins.chances import TENTH
from ..pins.examples import RATES
from . import Code, Depth, Phrase, Sheet, Statement, Task

LIMIT_RATE = Statement(
    id="limit-rate",
    part="unnumbered",
    after="overhead",
    title="Rate approaching 1/2",
    at="115",
    says="At a fixed p, if P_fail tends to 0 then the rate of G tends to at most (1 - H(p))/2. "
    "That approaches 1/2 only as p tends to 0.",
    formula=[r"k (1 - P_{\mathrm{fail}}) \le n (1 - H(p)) + 1, \quad \frac{k}{d} < \frac{k}{2n}"],
    uses=["observation-2", "theorem-1"],
    remarks=[
        "That polar codes reach this limit, and that the earlier construction has half the rate, "
        "are results of other papers, and are not audited."
    ],
    asymptotic=True,
    functions={
        "least_failure": None,
        "failure_floor": Phrase("the floor under P_fail", "P_fail is lower"),
        "capacity": None,
        "rate_limit": Phrase("the floor F under P_fail", "k(1 - F) may not exceed n(1 - H(p)) + 1"),
    },
    unproved=["failure_floor", "rate_limit"],
)


EXAMPLE_CODES = Statement(
    id="example-codes",
    part="unnumbered",
    after="limit-rate",
    title="Reed-Muller and polar",
    at="115",
    says="Reed-Muller and polar codes of constant rate have sublinear distance, as is checked at "
    "rate 1/2. Given an efficient decoder with small block error, they give efficient robust Gray "
    "codes. A small bit error is not enough.",
    formula=[
        r"D \le \sqrt{2n}, \quad P_{\mathrm{bit}} \le P_{\mathrm{fail}} \le k P_{\mathrm{bit}}"
    ],
    uses=["lemma-7", "theorem-1"],
    remarks=[
        "Abbe and Sandon (2023) prove that the block error of Reed-Muller codes vanishes below "
        "capacity. That supplies the small P_fail, but not the efficient decoder.",
        "The library's Reed-Muller decoder fails more often as the codes of rate 1/2 grow: see the "
        "manual's page on base codes. That is a weakness of one decoder, and does not refute the "
        "claim.",
    ],
    asymptotic=True,
    functions={
        "sublinear_distance": Phrase("the least weight of a row", "it may not exceed sqrt(2n)"),
        "bit_error": Phrase("the bit error", "P_fail must lie between that and k times that"),
    },
    unproved=["bit_error"],
)

NOISE = Fraction(1, 20)
HAIR = Fraction(1, 10**12)


@LIMIT_RATE.checked_by("exhaustive")
@EXAMPLE_CODES.checked_by("exhaustive")
def enumerated(depth: Depth) -> Iterator[Task]:
    scope = "every base decoder with k = 1 and n <= 2; three of [111], [110 011] and [1100 0111]; "
    every, some = ("1", "01", "10", "11"), ("111", "110 011", "1100 0111")
    drive = partial(probability.check_decoders, every, some, depth.rates)
    yield Task(("failure_floor", "bit_error"), "exhaustive", scope + noise_rates(depth), drive, 0.2)


def check_limit(sizes: tuple[int, ...], sheet: Sheet) -> None:
    best = {}
    for n in (2**variables for variables in sizes):
        # The floor rises with k, so bisection finds the largest k that leaves P_fail <= 1/100.
        low, high = 0, n + 1
        while high - low > 1:
            k = (low + high) // 2
            floor = sheet.check("rate_limit", n, k, NOISE)
            if floor is None:
                return
            low, high = (k, high) if 100 * floor <= 1 else (low, k)
        best[n] = low / (2 * n)
    shown = ", ".join(f"{rate:.3f} at n = {n}" for n, rate in best.items())
    limit = f"{spec.capacity(NOISE) / 2:.3f}"
    note = f"with P_fail <= 1/100, k/2n is at most {shown}; (1 - H(p))/2 is {limit}"
    sheet.rows["rate_limit"].notes.append(note)


def check_distances(sizes: list[int], sheet: Sheet) -> None:
    sheet.coverage.due(sheet.rows, comb(2, 1) + comb(4, 2) + comb(8, 4) + len(sizes))
    with remembering("reed_muller_generator"):
        for variables in (1, 2, 3):
            for rows in combinations(range(2**variables), 2 ** (variables - 1)):
                sheet.check("sublinear_distance", variables, frozenset(rows))
        for variables in sizes:
            heaviest = sorted(range(2**variables), key=int.bit_count)[: 2 ** (variables - 1)]
            sheet.check("sublinear_distance", variables, frozenset(heaviest))


@LIMIT_RATE.checked_by("growth")
@EXAMPLE_CODES.checked_by("growth")
def measured(depth: Depth) -> Iterator[Task]:
    lengths = ", ".join(str(2**m) for m in depth.growth)
    scope = f"p = {NOISE}; n = {lengths}; each k of a bisection"
    yield Task(("rate_limit",), "measured", scope, partial(check_limit, depth.growth), 0.1)
    sizes = listable(depth.growth)
    scope = f"{reed_muller_scope(sizes)}; every choice of half the rows for n <= 8"
    yield Task(("sublinear_distance",), "measured", scope, partial(check_distances, sizes), 0.1)


def copy_first(word: tuple[int, ...]) -> tuple[int, ...]:
    """A decoder for [10 01], and for any code whose message is its first two bits."""
    return word[:2]


@pinned("least_failure")
def least_failure(pin: Pin) -> None:
    # The repetition code of length 3 and the Hamming code are perfect, so these are their P_fail.
    pin.gives("3p^2(1 - p) + p^3", 3, 1, TENTH, result=Fraction(28, 1000))
    pin.gives("1 - 0.9^7 - 0.7 (0.9^6)", 7, 4, TENTH, result=Fraction(1496944, 10**7))
    pin.gives("1 - 0.9^3 - 0.081, for one flip in three", 3, 2, TENTH, result=Fraction(19, 100))


@pinned("capacity")
def capacity(pin: Pin) -> None:
    pin.gives("1 - H(1/20)", Fraction(1, 20), result=About("0.71360304288404387", "1e-14"))


@pinned("failure_floor", "bit_error")
def against_p_fail(pin: Pin) -> None:
    code = make("10 01", 1)
    for p in (HAIR, Fraction(1, 2) - HAIR):
        pin.accepts("every p between 0 and 1/2", code, copy_first, p)
    for p in (Fraction(0), Fraction(1, 2)):
        pin.refuses("p = 0 or 1/2", code, copy_first, p)
    # P_fail is 1 - 0.9^2, and each bit errs with chance p.
    given, p_fail = (code, copy_first, TENTH), Fraction(19, 100)
    pin.allows("P_fail itself", *given, result=p_fail)
    pin.rejects("more than P_fail", *given, result=p_fail + HAIR)
    if pin.name == "bit_error":
        pin.allows("P_fail / k", *given, result=p_fail / 2)
        pin.rejects("less than P_fail / k", *given, result=p_fail / 2 - HAIR)
    pin.gives("its value", *given, result=TENTH if pin.name == "bit_error" else p_fail)


@pinned_on_codes("failure_floor", "bit_error")
def floors_on_every_code(pin: Pin, code: Code) -> None:
    def says_zero(word: Bits) -> Bits:
        return (0,) * code.k

    for p in RATES:
        pin.accepts("every code and p", code, says_zero, p)
    for p in (RATES[0], RATES[-1]) if code.k < 3 else (TENTH,):
        pin.rejects("a chance above 1", code, says_zero, p, result=1 + HAIR)


@pinned("failure_floor")
def the_floor_is_not_p_fail(pin: Pin) -> None:
    given = (make("111", 1), lambda word: word[:1], TENTH)  # it ignores two bits: P_fail is p
    pin.gives("the best decoder's P_fail", *given, result=Fraction(28, 1000))
    pin.allows("less than P_fail", *given, result=Fraction(28, 1000))


@pinned("rate_limit")
def rate_limit(pin: Pin) -> None:
    for n, k in ((1, 1), (4096, 1), (4096, 4096)):
        pin.accepts("every k from 1 to n", n, k, HAIR)
        pin.accepts("p just below 1/2", n, k, Fraction(1, 2) - HAIR)
    for n, k, p in ((4, 0, TENTH), (4, 5, TENTH), (4, 2, Fraction(1, 2))):
        pin.refuses("a k or p out of range", n, k, p)
    # 1 - (1000 (1 - H(1/20)) + 1) / 800 = 0.1067461...
    given = (1000, 800, Fraction(1, 20))
    pin.allows("Fano's floor", *given, result=Fraction("0.1067462"))
    pin.rejects("less than Fano's floor", *given, result=Fraction("0.1067461"))
    with substitute(capacity=lambda p: 0.5):
        pin.allows("Fano's floor exactly", 6, 5, TENTH, result=Fraction(1, 5))
    pin.gives("the floor", 3, 1, TENTH, result=Fraction(28, 1000))
    for p in (Fraction(1, 10**7), TENTH, RATES[-1]):
        pin.rejects("no failure at a rate of 1", 10**9, 10**9, p, result=Fraction(0))


@pinned("sublinear_distance")
def sublinear_distance(pin: Pin) -> None:
    for variables, root in ((3, 4), (11, 64)):
        half = frozenset(range(2 ** (variables - 1)))
        pin.accepts("half of the rows", variables, half)
        pin.accepts("the last row", variables, half | {2**variables - 1})
        pin.refuses("fewer than half", variables, half - {0})
        pin.refuses("a row that does not exist", variables, half | {2**variables})
        pin.refuses("a row that does not exist", variables, half | {-1})
        pin.allows("sqrt(2n)", variables, half, result=root)
        pin.rejects("more than sqrt(2n)", variables, half, result=root + 1)
    pin.gives("the weight of the row yz", 3, frozenset({0, 1, 2, 3}), result=2)
    pin.accepts("any half of the rows", 3, frozenset({4, 5, 6, 7}))
    pin.refuses("a row that does not exist", 3, frozenset({0, 1, 2, 9}))
    pin.allows("less than sqrt(2n)", 3, frozenset({4, 5, 6, 7}), result=1)
    pin.accepts("the one row of no variables", 0, frozenset({0}))
    pin.refuses("a negative number of variables", -1, frozenset({0}))
