"""The pins that both error bounds of the paper's code share. The *tail* is Pr[error >= t]."""

from collections.abc import Callable
from fractions import Fraction as F
from functools import partial
from itertools import product

from robust_gray_spec import Code
from robust_gray_spec.channel import Enclosure
from robust_gray_spec.decoder import Choices, Run
from robust_gray_spec.error_bound import Comparison

from ..checks.small_codes import make
from ..engine.readings import spec, substitute
from . import examples
from .chances import ABOVE, FAIR_TIES, TENTH, UNFAIR_TIES, fair_ties, first_bit, if_any, vote
from .examples import NO_RATES, RATES, size, values
from .pin import About, Pin
from .registry import pinned, pinned_on_codes

TOLERANCES = (0, 1, 2, 7, 1000, 10**400)
NORMATIVE = Choices(vote, (first_bit,) * 3)
OPPOSITE = Choices(if_any, (FAIR_TIES[1],) * 3, max, max)

Worked = list[tuple[tuple[F, int], tuple[F, About]]]
"""For each p and t, the tail and the bound."""

# P_fail at each p for which a bound has been worked out.
P_FAIL = {
    F(1, 10): F(28, 1000),
    F(1, 100): F(1, 1000),
    F(1, 10**9): F(0),
    F(1, 20): F(1, 10**6),
    F(1, 4): F(0),
    F(4999, 10000): F(3, 10),
}


def error_bound(name: str, worked_out: Callable[[Code, int], Worked], *, any_marker: bool) -> None:
    """`worked_out` gives the results for a code and a value, with `some_tail` as the tail."""
    for pins in (fair_ties, the_tail, partial(markers_and_ties, any_marker)):
        pinned(name)(pins)
    pinned_on_codes(name, every=False)(partial(at_any_size, worked_out))
    pinned_on_codes(name)(conclusion)


def the_tail(pin: Pin) -> None:
    """With the weight of the word as the estimate, the tail is a sum of binomial terms.

    Of five bits at p = 1/10: g_0 is 00000, and Pr[weight >= 2] = 1 - .9^5 - .5 * .9^4. And g_4 is
    11110: Pr[weight <= 2] = .1^4 + 4 * .9 * .1^3 + 6 * .9^2 * .1^2 * .9, and it is never 6.
    """
    code, tail = make("1", 1), pin.of("tail")
    reading = values(code)[0].reading
    with substitute(
        run_decoder=lambda code, word, choices: Run(
            word, reading, sum(word) * (1 if choices is NORMATIVE else 1000)
        )
    ):
        for choices, j, t, chance in (
            (NORMATIVE, 0, 0, F(1)),
            (NORMATIVE, 0, 2, F(8146, 10**5)),
            (NORMATIVE, 0, 5, F(1, 10**5)),
            (NORMATIVE, 0, 6, F(0)),
            (NORMATIVE, 4, 2, F(4744, 10**5)),
            (OPPOSITE, 0, 2000, F(8146, 10**5)),
        ):
            tail.gives("Pr[|j - estimate| >= t]", code, choices, j, TENTH, t, result=chance)


def some_tail(code: Code, choices: Choices, j: int, p: F, t: int) -> F:
    """Stands in for the tail. Its value depends on j, p and t, so a wrong argument is noticed."""
    return p / (j + 3 * t + 1)


def hypotheses(pin: Pin, code: Code, last: int) -> None:
    for j, p, t in product((0, last), RATES, TOLERANCES):
        pin.accepts("every j, t from 0 on, and p between 0 and 1/2", code, NORMATIVE, j, p, t)
    for p in NO_RATES:
        pin.refuses("a p that is not between 0 and 1/2", code, NORMATIVE, 0, p, 1)
    for j in (-1, last + 1):
        pin.refuses("a j just outside its range", code, NORMATIVE, j, TENTH, 1)
    pin.refuses("t = -1", code, NORMATIVE, 0, TENTH, -1)


def conclusion(pin: Pin, code: Code) -> None:
    bounds = (F(999, 1000), F(1, 1000), F(1, 10**400)) * 2
    cases = zip(RATES, TOLERANCES, bounds, strict=True)
    for (p, t, bound), j in product(cases, (0, size(code) - 1)):
        given, exact = (code, OPPOSITE if j else NORMATIVE, j, p, t), Enclosure(bound, bound)
        pin.allows("a tail equal to the bound", *given, result=Comparison(bound, exact))
        pin.allows("a tail of 0", *given, result=Comparison(F(0), exact))
        above = bound * ABOVE
        pin.rejects("a tail slightly above the bound", *given, result=Comparison(above, exact))
        unsure = Comparison(above, Enclosure(bound, above))
        pin.rejects("a tail that rounding may have put below the bound", *given, result=unsure)


def markers_and_ties(any_marker: bool, pin: Pin) -> None:
    even, odd = make("11", 2), make("111", 3)
    for code in (make("1", 1), even, odd, make("1110 0111", 2), examples.hamming()):
        for choices, value in product((NORMATIVE, OPPOSITE), values(code)):
            pin.accepts("every j, base decoder and fair tie", code, choices, value.j, TENTH, 1)
    pin.accepts("the paper's code", spec.paper_code(odd.generator), NORMATIVE, 0, TENTH, 1)
    for place, tie in product(range(3), UNFAIR_TIES):
        ties = tuple(tie if marker == place else first_bit for marker in range(3))
        pin.refuses("one unfair tie", even, Choices(vote, ties), 0, TENTH, 1)
        pin.accepts("every tie, if L is odd", odd, Choices(vote, ties), 0, TENTH, 1)
    for code in (make("11", 1), make("11", 3), make("111", 2), make("1110 0111", 3)):
        if not any_marker:
            pin.refuses("a marker whose length is not D", code, NORMATIVE, 0, TENTH, 1)
        else:
            pin.accepts("every marker length", code, NORMATIVE, 0, TENTH, 1)
            verdict = pin.accepts if code.marker % 2 else pin.refuses
            verdict("ties to 0, by the parity of L", code, Choices(vote, (min,) * 3), 0, TENTH, 1)


def at_any_size(worked_out: Callable[[Code, int], Worked], pin: Pin, code: Code) -> None:
    """D, fairness, the tail and P_fail are sums over all words, so stand-ins give them here."""
    with substitute(
        minimum_distance=lambda code: (code.d - 2 * code.n) // 3,  # so that D = L
        is_fair=lambda tie, length: True,
        tail=some_tail,
        failure_probability=lambda code, decoder, p: P_FAIL[p] if decoder is if_any else None,
        majority_failure=lambda length, p: P_FAIL[p] / length,
    ):
        for sized in (code, examples.with_long_markers(code)):
            last = size(sized) - 1
            hypotheses(pin, sized, last)
            for given, result in worked_out(sized, last):
                pin.gives("the tail and its bound", sized, OPPOSITE, last, *given, result=result)
