"""Theorem 1, and this project's sharper bound, which has the same shape."""

from fractions import Fraction as F
from itertools import product

from robust_gray_spec import Code
from robust_gray_spec.channel import Enclosure
from robust_gray_spec.decoder import Choices, Run
from robust_gray_spec.error_bound import Comparison

from ..checks.small_codes import make
from ..engine.readings import spec, substitute
from . import examples
from .analysis import in_middle, near_edge
from .channel import ABOVE, FAIR_TIES, TENTH, UNFAIR_TIES, first_bit, if_any, vote
from .examples import NO_RATES, RATES, size, values
from .pin import About, Pin
from .registry import pinned, pinned_on_codes

# (p, t, P_fail, the bound). By bc -l at scale 400, with a = (1 - 2*p)^2 / (4*p + 2):
# 2 / (1 - e(-a)) * e(-a*t) + 5*f
THEOREM_1 = (
    (F(1, 10), 0, F(28, 1000), "8.6843918585740691722"),
    (F(1, 100), 3, F(1, 1000), "1.3023499766550357562"),
    (F(1, 10**9), 1, F(0), "3.0829881885797851837"),
    (F(1, 20), 40, F(1, 10**6), "7.6091185267012776305e-6"),
    (F(1, 4), 5000, F(0), "2.7678787543237866612e-180"),
    (F(4999, 10000), 10**9, F(3, 10), "9.0715025522375373221e3"),
)
# (p, t, 2 beta^(t+1)). By bc -l at scale 400: 2 * e((t + 1) * l(2 * sqrt(p * (1 - p))))
WALK = (
    (F(1, 10), 0, "1.2"),
    (F(1, 100), 3, "3.13632e-3"),
    (F(1, 10**9), 1, "7.999999992e-9"),
    (F(1, 20), 40, "3.2770179118363807404e-15"),
    (F(1, 4), 1500, "3.4237982935104148496e-94"),
    (F(4999, 10000), 7, "1.9999996800000192000"),
)
TOLERANCES = (0, 1, 2, 7, 1000, 10**400)
BOUNDS = ("theorem_1", "sharper_bound")
NORMATIVE = Choices(vote, (first_bit,) * 3)
OPPOSITE = Choices(if_any, (FAIR_TIES[1],) * 3, max, max)


@pinned("theorem_1_bound")
def theorem_1_bound(pin: Pin) -> None:
    for p, t, p_fail, bound in THEOREM_1:
        pin.gives("gamma exp(-alpha t) + 5 P_fail", p, t, p_fail, result=About(bound))


@pinned("walk_bound")
def walk_bound(pin: Pin) -> None:
    for p, t, bound in WALK:
        pin.gives("2 beta^(t+1)", p, t, result=About(bound))


@pinned(*BOUNDS)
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


@pinned(*BOUNDS)
def markers_and_ties(pin: Pin) -> None:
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
        if pin.name == "theorem_1":
            pin.refuses("a marker whose length is not D", code, NORMATIVE, 0, TENTH, 1)
        else:
            pin.accepts("every marker length", code, NORMATIVE, 0, TENTH, 1)
            verdict = pin.accepts if code.marker % 2 else pin.refuses
            verdict("ties to 0, by the parity of L", code, Choices(vote, (min,) * 3), 0, TENTH, 1)


def some_tail(code: Code, choices: Choices, j: int, p: F, t: int) -> F:
    """Stands in for the tail, with a number that shows its arguments."""
    return p / (j + 3 * t + 1)


@pinned_on_codes(*BOUNDS, every=False)
def at_any_size(pin: Pin, code: Code) -> None:
    """D, fairness, the tail and P_fail are sums over all words, so stand-ins give them here."""
    p_fail = {p: failure for p, _, failure, _ in THEOREM_1}
    with substitute(
        minimum_distance=lambda code: (code.d - 2 * code.n) // 3,  # so that D = L
        is_fair=lambda tie, length: True,
        tail=some_tail,
        failure_probability=lambda code, decoder, p: p_fail[p] if decoder is if_any else None,
        majority_failure=lambda length, p: p_fail[p] / length,
    ):
        for sized in (code, examples.with_long_markers(code)):
            last = size(sized) - 1
            hypotheses(pin, sized, last)
            for given, result in worked_out(pin.name, sized, last):
                pin.gives("the tail and its bound", sized, OPPOSITE, last, *given, result=result)


def hypotheses(pin: Pin, code: Code, last: int) -> None:
    for j, p, t in product((0, last), RATES, TOLERANCES):
        pin.accepts("every j, t from 0 on, and p between 0 and 1/2", code, NORMATIVE, j, p, t)
    for p in NO_RATES:
        pin.refuses("a p that is not between 0 and 1/2", code, NORMATIVE, 0, p, 1)
    for j in (-1, last + 1):
        pin.refuses("a j beyond either end", code, NORMATIVE, j, TENTH, 1)
    pin.refuses("t = -1", code, NORMATIVE, 0, TENTH, -1)


@pinned_on_codes(*BOUNDS)
def conclusion(pin: Pin, code: Code) -> None:
    bounds = (F(999, 1000), F(1, 1000), F(1, 10**400)) * 2
    cases = zip(RATES, TOLERANCES, bounds, strict=True)
    for (p, t, bound), j in product(cases, (0, size(code) - 1)):
        given, exact = (code, OPPOSITE if j else NORMATIVE, j, p, t), Enclosure(bound, bound)
        pin.allows("a tail equal to the bound", *given, result=Comparison(bound, exact))
        pin.allows("no tail", *given, result=Comparison(F(0), exact))
        above = bound * ABOVE
        pin.rejects("a tail a hair above the bound", *given, result=Comparison(above, exact))
        unsure = Comparison(above, Enclosure(bound, above))
        pin.rejects("a tail that rounding may have put below the bound", *given, result=unsure)


def worked_out(name: str, code: Code, j: int) -> list[tuple[tuple[F, int], tuple[F, About]]]:
    if name == "theorem_1":
        return [
            ((p, t), (some_tail(code, OPPOSITE, j, p, t), About(bound)))
            for p, t, _, bound in THEOREM_1
        ]
    # An error above t is one of t + 1 or more. The floor is P_fail + 3 P_majority(L).
    floors = {p: p_fail + 3 * p_fail / code.marker for p, _, p_fail, _ in THEOREM_1}
    return [
        ((p, t), (some_tail(code, OPPOSITE, j, p, t + 1), About(str(F(walk) + floors[p]))))
        for p, t, walk in WALK
    ]


@pinned("sharper_bound")
def majority_failure(pin: Pin) -> None:
    for length, chance in ((1, TENTH), (2, TENTH), (4, F(28, 1000)), (7, F(2728, 10**6))):
        pin.of("majority_failure").gives("P_majority(L)", length, TENTH, result=chance)


@pinned_on_codes("theorem_1_cases")
def theorem_1_cases(pin: Pin, code: Code) -> None:
    for value in values(code):
        lemmas = in_middle(value) + near_edge(code, value)
        pin.gives("how many of Lemmas 9 and 10 take j", code, value.j, result=lemmas)
        for count in (1, 2):
            pin.allows("a j that one lemma takes, or both", code, value.j, result=count)
        pin.rejects("a j that neither lemma takes", code, value.j, result=0)


@pinned_on_codes("theorem_1_cases", every=False)
def a_gap_between_the_lemmas(pin: Pin, code: Code) -> None:
    with substitute(in_middle=lambda code, j: False, near_edge=lambda code, j: False):
        pin.gives("0, were j to fall under neither lemma", code, 1, result=0)
