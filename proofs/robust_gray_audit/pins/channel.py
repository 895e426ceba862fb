"""Definition 3, and Lemmas 11 to 13: the probabilities that Theorem 1 rests on.

A sum over all noise cannot run on a large code. There a stand-in gives its value, and the pin is
on what the statement does with that.
"""

from collections.abc import Iterator
from fractions import Fraction as F
from itertools import product

from robust_gray_spec import Code
from robust_gray_spec.bits import Bits
from robust_gray_spec.channel import Enclosure

from ..checks.small_codes import make, trusted
from ..engine.readings import spec, substitute
from .examples import NO_RATES, RATES, flipped, hamming, with_long_markers
from .pin import About, Pin
from .registry import pinned, pinned_on_codes

TENTH = F(1, 10)
ABOVE = 1 + F(1, 10**40)


def first_bit(word: Bits) -> int:
    return word[0]


def not_the_last_bit(word: Bits) -> int:
    return 1 - word[-1]


FAIR_TIES = (first_bit, not_the_last_bit)
UNFAIR_TIES = (min, max)  # on a tied marker, always 0 and always 1


def vote(word: Bits) -> Bits:
    return (int(2 * sum(word) > len(word)),)


def only_if_all(word: Bits) -> Bits:
    return (min(word),)


def if_any(word: Bits) -> Bits:
    return (max(word),)


def first_four(word: Bits) -> Bits:
    return word[:4]


def failures() -> Iterator[tuple[tuple[Code, object, F], F]]:
    """P_fail by hand. Each of the two lopsided decoders fails on any flip, for one message."""
    triple = make("111", 1)
    for p in RATES:
        yield (triple, vote, p), 3 * p**2 * (1 - p) + p**3
    for decoder in (only_if_all, if_any):
        yield (triple, decoder, TENTH), F(271, 1000)
    yield (make("1", 1), vote, TENTH), TENTH
    yield (make("1", 2), lambda word: (0,), TENTH), F(1)
    yield (make("11", 3), vote, TENTH), F(19, 100)
    yield (hamming(), first_four, TENTH), F(3439, 10000)


@pinned_on_codes("failure_probability", "lemma_11")
def every_rate(pin: Pin, code: Code) -> None:
    for p in RATES:
        pin.accepts("every p between 0 and 1/2", code, lambda word: (0,) * code.k, p)
    for p in NO_RATES:
        pin.refuses("a p that is not between 0 and 1/2", code, lambda word: (0,) * code.k, p)


@pinned_on_codes("failure_probability")
def a_decoder_with_one_answer(pin: Pin, code: Code) -> None:
    what = "less than 1, for a decoder that always fails on some message"
    pin.rejects(what, code, lambda word: (0,) * code.k, TENTH, result=1 / ABOVE)


@pinned("failure_probability")
def failure_probability(pin: Pin) -> None:
    for given, p_fail in failures():
        pin.gives("the worst message's chance of failure", *given, result=p_fail)
        pin.only("the worst message's chance of failure", *given, result=p_fail)


@pinned("lemma_11", "lemma_12")
def at_most_p_fail(pin: Pin) -> None:
    ties = [()] if pin.name == "lemma_11" else list(zip(FAIR_TIES, (0, 1), strict=True))
    for (given, p_fail), more in product(failures(), ties):
        pin.accepts("every base decoder", *given, *more)
        pin.allows("P_fail itself", *given, *more, result=p_fail)
        pin.allows("less than P_fail", *given, *more, result=p_fail / 2)
        if p_fail < 1:
            pin.rejects("a hair more than P_fail", *given, *more, result=p_fail * ABOVE)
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
            pin.rejects("a hair more than P_fail", *given, result=p**9 * ABOVE)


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
        pin.refuses("what is no bit", odd, vote, TENTH, first_bit, bit)
    # With ties to 0, two zeros are misread if both flip, and two ones if either does.
    for bit, chance in ((0, F(1, 100)), (1, F(19, 100))):
        pin.gives(
            "the true chance, were the tie unfair", even, vote, TENTH, min, bit, result=chance
        )
    with substitute(minimum_distance=lambda code: code.n, is_fair=lambda tie, length: True):
        pin.accepts("a large D", trusted(((1,) * 1000,), 1000), vote, TENTH, first_bit, 0)


@pinned("lemma_12", "theorem_1", "sharper_bound")
def fair_ties(pin: Pin) -> None:
    fair = pin.of("is_fair")
    for length in (1, 2, 3, 4, 5, 6):
        for tie in (*FAIR_TIES, *UNFAIR_TIES):
            verdict = length % 2 == 1 or tie in FAIR_TIES
            fair.gives("whether the tie is fair", tie, length, result=verdict)
    fair.gives("a marker's first bit as fair", first_bit, 12, result=True)
    for ones in (2, 3, 4):  # of the six tied markers of four bits
        chosen = [(0, 0, 1, 1), (0, 1, 0, 1), (1, 1, 0, 0), (0, 1, 1, 0)][:ones]
        fair.gives("whether it says 1 just half the time", chosen.count, 4, result=ones == 3)

    # Long markers cannot be listed. If two of them can stand for all at four bits, they do here.
    asked = []

    def two_tied_words(length: int) -> list[Bits]:
        asked.append(length)
        return [(0, 1) * (length // 2), (1, 0) * (length // 2)]

    with substitute(all_words=two_tied_words):
        if spec.is_fair(first_bit, 4) and asked:
            for length in (64, 1000):
                fair.gives("a long marker's first bit as fair", first_bit, length, result=True)
                fair.gives("ties to 0 as unfair on a long marker", min, length, result=False)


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
        pin.allows("a hair less than exp(-alpha Delta)", sent, other, p, result=below)
        pin.rejects("a hair more than exp(-alpha Delta)", sent, other, p, result=above)
    for p, (sent, other) in product(RATES, product(((0,), (1,)), repeat=2)):
        pin.accepts("every p between 0 and 1/2, and equal words too", sent, other, p)
    for p in NO_RATES:
        pin.refuses("a p that is not between 0 and 1/2", (0,), (1,), p)
    for sent, other in (((0,), (1, 1)), ((0, 0), (1,))):
        pin.refuses("words of two lengths", sent, other, TENTH)
    pin.allows("certainty, for equal words", (1,), (1,), TENTH, result=F(1))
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
