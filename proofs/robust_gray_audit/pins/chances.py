"""Base decoders and rules for ties whose chances of failure can be worked out by hand.

A sum over all noise cannot run on a large code. There a simple function takes the sum's place, and
the pin checks what the statement does with its value.
"""

from collections.abc import Iterator
from fractions import Fraction as F

from robust_gray_spec import Code
from robust_gray_spec.bits import Bits

from ..checks.small_codes import make
from ..engine.readings import spec, substitute
from .examples import RATES, hamming
from .pin import Pin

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
    """P_fail by hand. `only_if_all` fails on any flip of 111, and `if_any` on any flip of 000."""
    triple = make("111", 1)
    for p in RATES:
        yield (triple, vote, p), 3 * p**2 * (1 - p) + p**3
    for decoder in (only_if_all, if_any):
        yield (triple, decoder, TENTH), F(271, 1000)
    yield (make("1", 1), vote, TENTH), TENTH
    yield (make("1", 2), lambda word: (0,), TENTH), F(1)
    yield (make("11", 3), vote, TENTH), F(19, 100)
    yield (hamming(), first_four, TENTH), F(3439, 10000)


def fair_ties(pin: Pin) -> None:
    fair = pin.of("is_fair")
    for length in (1, 2, 3, 4, 5, 6):
        for tie in (*FAIR_TIES, *UNFAIR_TIES):
            verdict = length % 2 == 1 or tie in FAIR_TIES
            fair.gives("whether the tie is fair", tie, length, result=verdict)
    fair.gives("a marker's first bit as fair", first_bit, 12, result=True)
    for ones in (2, 3, 4):  # of the six tied markers of four bits
        chosen = [(0, 0, 1, 1), (0, 1, 0, 1), (1, 1, 0, 0), (0, 1, 1, 0)][:ones]
        fair.gives("whether it says 1 exactly half the time", chosen.count, 4, result=ones == 3)

    # There are too many long markers to list, so `is_fair` is shown just two. That is done only if
    # it works at four bits, since `is_fair` may be rewritten to list its markers in another way.
    asked = []

    def two_tied_words(length: int) -> list[Bits]:
        asked.append(length)
        return [(0, 1) * (length // 2), (1, 0) * (length // 2)]

    with substitute(all_words=two_tied_words):
        if spec.is_fair(first_bit, 4) and asked:
            for length in (64, 1000):
                fair.gives("a long marker's first bit as fair", first_bit, length, result=True)
                fair.gives("ties to 0 as unfair on a long marker", min, length, result=False)
