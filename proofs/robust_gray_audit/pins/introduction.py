"""The introduction's claims, and the hypothesis on the base encoder."""

from fractions import Fraction

from robust_gray_spec import Code
from robust_gray_spec.bits import Bits, all_words

from ..checks.small_codes import make
from ..engine.readings import spec, substitute
from .examples import RATES, large_code, small_codes
from .pin import About, Pin
from .registry import pinned, pinned_on_codes

TENTH = Fraction(1, 10)
HAIR = Fraction(1, 10**12)


def copy_first(word: tuple[int, ...]) -> tuple[int, ...]:
    """A decoder for [10 01], and for any code whose message is its first two bits."""
    return word[:2]


@pinned("base_encoder")
def base_encoder(pin: Pin) -> None:
    code = make("110 011", 2)
    same = {v: v for v in all_words(2)}
    reversal = {v: v[::-1] for v in same}
    last_two = same | {(1, 1): (1, 0), (1, 0): (1, 1)}
    for names, decodes in ((same, True), (reversal, False), (last_two, False)):
        pin.accepts("every encoder", code, names)
        pin.allows("the answer for this encoder", code, names, result=decodes)
        pin.rejects("the other answer", code, names, result=not decodes)
    pin.refuses("a map that is not one to one", code, dict.fromkeys(same, (0, 0)))
    with substitute(decode=lambda code, word, decoder: 0):
        pin.gives("False, were the decoder wrong", code, same, result=False)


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
def noise_rates(pin: Pin) -> None:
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


@pinned("rate_limit")
def rate_limit(pin: Pin) -> None:
    for n, k in ((1, 1), (4096, 1), (4096, 4096)):
        pin.accepts("every k from 1 to n", n, k, HAIR)
        pin.accepts("p just below 1/2", n, k, Fraction(1, 2) - HAIR)
    for n, k, p in ((4, 0, TENTH), (4, 5, TENTH), (4, 2, Fraction(1, 2))):
        pin.refuses("no code, or no noise rate", n, k, p)
    # 1 - (1000 (1 - H(1/20)) + 1) / 800 = 0.1067461...
    given = (1000, 800, Fraction(1, 20))
    pin.allows("Fano's floor", *given, result=Fraction("0.1067462"))
    pin.rejects("less than Fano's floor", *given, result=Fraction("0.1067461"))
    pin.gives("the floor", 3, 1, TENTH, result=Fraction(28, 1000))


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


@pinned("overhead")
def overhead(pin: Pin) -> None:
    for code in (make("1", 1), make("10 11", 301)):
        given = (code, (0,) * code.d, lambda action: 7)
        for bits in (1, 4 * code.d):
            pin.allows("up to 4d bits", *given, result=bits)
        for bits in (0, 4 * code.d + 1):
            pin.rejects("no bits, or more than 4d", *given, result=bits)
    least = make("1", 1)
    pin.gives("a measure of the decoder", least, spec.encode(least, 3), lambda run: run(), result=3)


@pinned_on_codes("failure_floor", "bit_error")
def floors_on_every_code(pin: Pin, code: Code) -> None:
    def says_zero(word: Bits) -> Bits:
        return (0,) * code.k

    for p in RATES:
        pin.accepts("every code and p", code, says_zero, p)
    for p in (RATES[0], RATES[-1]) if code.k < 3 else (TENTH,):
        pin.rejects("more than certainty", code, says_zero, p, result=1 + HAIR)


@pinned("failure_floor")
def the_floor_is_not_p_fail(pin: Pin) -> None:
    given = (make("111", 1), lambda word: word[:1], TENTH)  # it ignores two bits: P_fail is p
    pin.gives("the best decoder's P_fail", *given, result=Fraction(28, 1000))
    pin.allows("less than P_fail", *given, result=Fraction(28, 1000))


@pinned("rate_limit")
def rate_limit_at_every_p(pin: Pin) -> None:
    for p in (Fraction(1, 10**7), TENTH, RATES[-1]):
        pin.rejects("no failure at a rate of 1", 10**9, 10**9, p, result=Fraction(0))


@pinned("sublinear_distance")
def other_rows(pin: Pin) -> None:
    pin.accepts("any half of the rows", 3, frozenset({4, 5, 6, 7}))
    pin.refuses("a row that does not exist", 3, frozenset({0, 1, 2, 9}))
    pin.allows("less than sqrt(2n)", 3, frozenset({4, 5, 6, 7}), result=1)


@pinned_on_codes("overhead")
def overhead_on_every_code(pin: Pin, code: Code) -> None:
    for word in ((0,) * code.d, (1,) * code.d):
        pin.accepts("every word", code, word, lambda action: 7)
        for bits in (-1, 0, 4 * code.d + 1):
            pin.rejects("no bits, or more than 4d", code, word, lambda action: 7, result=bits)


@pinned("base_encoder")
def other_encoders(pin: Pin) -> None:
    zero, one = (0,), (1,)
    code = make("1", 1)
    pin.gives("True for vA", code, {zero: zero, one: one}, result=True)
    pin.allows("True for vA", code, {zero: (*zero, 0)[:1], one: one}, result=True)
    for names in (
        {zero: zero},
        {one: one},
        {zero: zero, (2,): one},
        {(-1,): zero, one: one},
    ):
        pin.refuses("a map that misses a message", code, names)
    for code in small_codes():
        same = {v: v for v in all_words(code.k)}
        pin.accepts("every code", code, same)
        pin.rejects("False for vA", code, same, result=False)
    code = large_code()
    same = {(0,) * code.k: (0,) * code.k}
    with substitute(all_words=lambda length: list(same)):  # one message stands for all
        pin.accepts("a large code", code, same)
        pin.rejects("False for vA", code, same, result=False)
