"""Lemmas 11 and 12: a marker is misread no more often than the base code fails."""

from fractions import Fraction as F
from itertools import product
from random import Random

from ..checks.probes import LEAST_CODES, Probe
from ..checks.small_codes import make, trusted
from ..library.edges import coin_flips
from ..pins import Pin, chances, pinned, pinned_on_codes, ranges
from ..pins.chances import ABOVE, FAIR_TIES, TENTH, UNFAIR_TIES, first_bit, if_any, vote
from ..pins.examples import NO_RATES, RATES, with_long_markers
from . import Code, Phrase, Simulation, Statement, needs_distance, spec, substitute


def majority_errs(known: Simulation) -> float:
    from robust_gray.bounds import majority_failure

    return majority_failure(known.distance, float(known.p))


def marker_is_misread(known: Simulation) -> float:
    from robust_gray.simulation import interval  # SciPy is slow to load

    markers, source = min(known.trials, 10**6 // known.distance), Random(0)
    noises = (coin_flips(known.distance, float(known.p), source) for _ in range(markers))
    least, _ = interval(sum(map(spec.majority, noises)), markers, known.confidence)
    return least


LEMMA_11 = Statement(
    id="lemma-11",
    title="Lower bound on P_fail",
    at="624-630",
    proof_at="631-646",
    says="Whatever its decoder, the base code fails at least as often as a majority vote of D "
    "noisy bits, if a tied vote is wrong half of the time.",
    formula=[
        r"P_{\mathrm{maj}}(D) = \Pr[\|\eta\| > D/2] + \frac{1}{2} \Pr[\|\eta\| = D/2] \le "
        r"P_{\mathrm{fail}}"
    ],
    uses=["definition-3"],
    remarks=[
        "The proof assumes that maximum-likelihood decoding minimises the error of the worst "
        "message. What it minimises is the average error. For a linear code with random ties the "
        "two are equal."
    ],
    functions={
        "majority_failure": None,
        "lemma_11": Phrase("the chance that a majority of D bits errs", "it may not exceed P_fail"),
    },
    coq={"Statements": ["lemma_11"]},
    using_reals=["lemma_11"],
    unproved=["lemma_11"],
    probes=[Probe("lemma_11", codes=LEAST_CODES)],
    not_for=needs_distance,
    simulated={"lemma_11": majority_errs},
)


LEMMA_12 = Statement(
    id="lemma-12",
    title="Majority",
    at="648-656",
    proof_at="657-661",
    says="If ties are broken fairly, a marker of D bits is misread no more often than the base "
    "code fails.",
    formula=[r"\Pr[\mathrm{Maj}(b^D + \eta) \ne b] \le P_{\mathrm{fail}}"],
    uses=["lemma-11"],
    functions={
        "is_fair": None,
        "lemma_12": Phrase(
            "the chance that a marker is misread", "it may not exceed P_fail", symbols={"bit": "b"}
        ),
    },
    coq={"Statements": ["lemma_12", "lemma_12_coin"]},
    using_reals=["lemma_12", "lemma_12_coin"],
    unproved=["lemma_12"],
    not_for=needs_distance,
    simulated={"lemma_12": marker_is_misread},
)

ranges.every_noise_rate("lemma_11")


@pinned("lemma_11", "lemma_12")
def at_most_p_fail(pin: Pin) -> None:
    ties = [()] if pin.name == "lemma_11" else list(zip(FAIR_TIES, (0, 1), strict=True))
    for (given, p_fail), more in product(chances.failures(), ties):
        pin.accepts("every base decoder", *given, *more)
        pin.allows("P_fail itself", *given, *more, result=p_fail)
        pin.allows("less than P_fail", *given, *more, result=p_fail / 2)
        if p_fail < 1:
            pin.rejects("slightly more than P_fail", *given, *more, result=p_fail * ABOVE)
    # P_majority(D) at p = 1/10, from the binomial distribution. The marker's length plays no part.
    for rows, chance in (
        ("1", TENTH),
        ("11", TENTH),
        ("111", F(28, 1000)),
        ("1111", F(28, 1000)),
        ("11111", F(856, 10**5)),
        ("111111", F(856, 10**5)),
    ):
        for more in ties:
            pin.gives("P_majority(D)", make(rows, 7), if_any, TENTH, *more, result=chance)


@pinned_on_codes("lemma_11", "lemma_12", every=False)
def at_most_p_fail_at_any_size(pin: Pin, code: Code) -> None:
    more = () if pin.name == "lemma_11" else (first_bit, 1)
    codes = (code, with_long_markers(code))
    with substitute(
        minimum_distance=lambda code: 3, failure_probability=lambda code, decoder, p: p**9
    ):
        for code, p in product(codes, RATES):
            given = (code, vote, p, *more)
            pin.accepts("every code", *given)
            pin.gives("P_majority(D)", *given, result=3 * p**2 - 2 * p**3)
            pin.allows("P_fail itself", *given, result=p**9)
            pin.rejects("slightly more than P_fail", *given, result=p**9 * ABOVE)


@pinned("lemma_12")
def lemma_12(pin: Pin) -> None:
    odd, even = make("111", 2), make("11", 3)  # fairness is asked of D bits, and not of L
    for bit, p in product((0, 1), RATES):
        for tie in FAIR_TIES:
            pin.accepts("every fair tie, bit and p", even, vote, p, tie, bit)
        for unfair in UNFAIR_TIES:
            pin.accepts("every tie, if D is odd", odd, vote, p, unfair, bit)
            pin.refuses("an unfair tie", even, vote, p, unfair, bit)
    for p in NO_RATES:
        pin.refuses("a p that is not between 0 and 1/2", odd, vote, p, first_bit, 0)
    for bit in (-1, 2):
        pin.refuses("anything but a bit", odd, vote, TENTH, first_bit, bit)
    # With ties to 0, two zeros are misread if both flip, and two ones if either does.
    for bit, chance in ((0, F(1, 100)), (1, F(19, 100))):
        pin.gives(
            "the true chance if the tie is unfair", even, vote, TENTH, min, bit, result=chance
        )
    with substitute(minimum_distance=lambda code: code.n, is_fair=lambda tie, length: True):
        pin.accepts("a large D", trusted(((1,) * 1000,), 1000), vote, TENTH, first_bit, 0)


pinned("lemma_12")(chances.fair_ties)
