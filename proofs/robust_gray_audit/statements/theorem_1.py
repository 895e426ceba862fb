"""Theorem 1: the paper's bound on the chance of a large error."""

from fractions import Fraction as F

from ..checks.probes import LEAST_CODES, Probe, among
from ..pins import About, Pin, bounds, pinned, pinned_on_codes, ranges
from ..pins.bounds import OPPOSITE, some_tail
from ..pins.examples import values
from ..pins.runs import in_middle, near_edge
from . import Code, OneCode, Phrase, Simulation, Statement, needs_distance, spec, substitute


def needs_the_papers_marker(code: OneCode) -> str | None:
    if code.distance and code.marker != code.distance:
        return f"it assumes markers of length D = {code.distance}"
    return needs_distance(code)


def simulated_bound(known: Simulation) -> float:
    """An error above t is one of t + 1 or more."""
    return float(spec.theorem_1_bound(known.p, known.t + 1, F(known.p_fail)).high)


THEOREM_1 = Statement(
    id="theorem-1",
    title="The error bound",
    at="735-742",
    proof_at="743-784",
    says="For 0 < p < 1/2, any value j and any base decoder, with markers of length D and tied "
    "markers read fairly, the chance of an error of t or more is at most gamma exp(-alpha t) + 5 "
    "P_fail.",
    formula=[
        r"\Pr[|j - \hat{j}| \ge t] \le \gamma e^{-\alpha t} + 5 P_{\mathrm{fail}}, \quad \alpha = "
        r"\frac{(1-2p)^2}{4p+2}, \quad \gamma = \frac{2}{1 - e^{-\alpha}}"
    ],
    uses=["lemma-12", "lemma-13", "lemma-14"],
    remarks=[
        "The paper states the theorem for errors above t, and proves it for errors of t or more. "
        "The second is stronger, and is the one checked.",
        "Here, and in Lemmas 11 and 12, a base decoder is a fixed function of the received word. "
        "One that tosses coins, like that of line 632, is neither checked nor covered by the Coq "
        "theorem.",
    ],
    slips=[
        "Line 777 writes Delta(C) for D(C). The introduction's version, at line 109, lacks a "
        "closing bracket.",
    ],
    functions={
        "tail": None,
        "theorem_1_bound": None,
        "theorem_1": Phrase(
            "Pr[|j - estimate| >= t] against its bound",
            "the bound is {bound}",
            gives="an error of t or more has chance {tail}",
        ),
        "theorem_1_cases": Phrase(
            "how many of Lemmas 9 and 10 apply",
            "the proof needs one",
            gives="j falls under {result} of Lemmas 9 and 10",
        ),
    },
    coq={
        "Statements": ["theorem_1", "theorem_1_coin", "theorem_1_cases"],
        "SpecStatements": ["spec_theorem_1"],
    },
    using_reals=["theorem_1", "theorem_1_coin", "spec_theorem_1"],
    unproved=["theorem_1"],
    probes=[Probe("theorem_1", {"p": among(F(1, 1000))}, LEAST_CODES)],
    not_for=needs_the_papers_marker,
    simulated={"theorem_1": simulated_bound},
)

# (p, t, P_fail, the bound). By bc -l at scale 400, with a = (1 - 2*p)^2 / (4*p + 2):
# 2 / (1 - e(-a)) * e(-a*t) + 5*f
WORKED = (
    (F(1, 10), 0, F(28, 1000), "8.6843918585740691722"),
    (F(1, 100), 3, F(1, 1000), "1.3023499766550357562"),
    (F(1, 10**9), 1, F(0), "3.0829881885797851837"),
    (F(1, 20), 40, F(1, 10**6), "7.6091185267012776305e-6"),
    (F(1, 4), 5000, F(0), "2.7678787543237866612e-180"),
    (F(4999, 10000), 10**9, F(3, 10), "9.0715025522375373221e3"),
)


def worked_out(code: Code, j: int) -> bounds.Worked:
    return [
        ((p, t), (some_tail(code, OPPOSITE, j, p, t), About(bound))) for p, t, _, bound in WORKED
    ]


bounds.error_bound("theorem_1", worked_out, any_marker=False)
ranges.every_value("theorem_1_cases")


@pinned("theorem_1_bound")
def theorem_1_bound(pin: Pin) -> None:
    for p, t, p_fail, bound in WORKED:
        pin.gives("gamma exp(-alpha t) + 5 P_fail", p, t, p_fail, result=About(bound))


@pinned_on_codes("theorem_1_cases")
def theorem_1_cases(pin: Pin, code: Code) -> None:
    for value in values(code):
        lemmas = in_middle(value) + near_edge(code, value)
        pin.gives("how many of Lemmas 9 and 10 cover j", code, value.j, result=lemmas)
        for count in (1, 2):
            pin.allows("a j that one or both lemmas cover", code, value.j, result=count)
        pin.rejects("a j that neither lemma covers", code, value.j, result=0)


@pinned_on_codes("theorem_1_cases", every=False)
def a_gap_between_the_lemmas(pin: Pin, code: Code) -> None:
    with substitute(in_middle=lambda code, j: False, near_edge=lambda code, j: False):
        pin.gives("0 if neither lemma applies to j", code, 1, result=0)
