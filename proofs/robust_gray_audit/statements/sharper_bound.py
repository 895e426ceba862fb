"""Our sharper bound on the chance of a large error, which holds for markers of any length."""

from fractions import Fraction as F

from ..pins import About, Pin, bounds, pinned
from ..pins.bounds import OPPOSITE, some_tail
from ..pins.chances import TENTH
from . import Code, Phrase, Simulation, Statement, spec


def simulated_bound(known: Simulation) -> float:
    from robust_gray.bounds import majority_failure

    floor = known.p_fail + 3 * majority_failure(known.code.marker, float(known.p))
    return float(spec.walk_bound(known.p, known.t).high) + floor


SHARPER_BOUND = Statement(
    id="sharper-bound",
    part="ours",
    after="greedy-search",
    title="The sharper bound",
    says="For any marker length L and any base decoder, with tied markers read fairly, the chance "
    "of an error above t is at most 2 beta^(t+1) + P_fail + 3 P_majority(L).",
    formula=[
        r"\Pr[|j - \hat{j}| > t] \le 2 \beta^{t+1} + P_{\mathrm{fail}} + 3 P_{\mathrm{maj}}(L), "
        r"\quad \beta = 2 \sqrt{p(1-p)}"
    ],
    uses=["lemma-14"],
    functions={
        "walk_bound": None,
        "sharper_bound": Phrase(
            "Pr[|j - estimate| > t] against its bound",
            "the bound is {bound}",
            gives="an error above t has chance {tail}",
        ),
    },
    coq={
        "Statements": ["sharper_bound", "sharper_bound_coin"],
        "SpecStatements": ["spec_sharper_bound"],
    },
    using_reals=["sharper_bound", "sharper_bound_coin", "spec_sharper_bound"],
    unproved=["sharper_bound"],
    simulated={"sharper_bound": simulated_bound},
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


def worked_out(code: Code, j: int) -> bounds.Worked:
    # An error above t is one of t + 1 or more. The floor is P_fail + 3 P_majority(L).
    floors = {p: p_fail + 3 * p_fail / code.marker for p, p_fail in bounds.P_FAIL.items()}
    return [
        ((p, t), (some_tail(code, OPPOSITE, j, p, t + 1), About(str(F(walk) + floors[p]))))
        for p, t, walk in WALK
    ]


bounds.error_bound("sharper_bound", worked_out, any_marker=True)


@pinned("walk_bound")
def walk_bound(pin: Pin) -> None:
    for p, t, bound in WALK:
        pin.gives("2 beta^(t+1)", p, t, result=About(bound))


@pinned("sharper_bound")
def majority_failure(pin: Pin) -> None:
    for length, chance in ((1, TENTH), (2, TENTH), (4, F(28, 1000)), (7, F(2728, 10**6))):
        pin.of("majority_failure").gives("P_majority(L)", length, TENTH, result=chance)
