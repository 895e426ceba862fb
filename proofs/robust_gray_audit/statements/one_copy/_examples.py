"""The one-copy codes that pins use: some small enough to follow by hand, and a large one."""

from collections.abc import Callable
from contextlib import AbstractContextManager
from fractions import Fraction
from functools import cache
from itertools import product
from operator import itemgetter
from typing import NamedTuple

from robust_gray_spec.beyond.one_copy import Decoders, OneCopy, OneCopyRun
from robust_gray_spec.bits import Bits

from ...checks.one_copy_codes import HAMMING, Small, one_copy, reference
from ...checks.small_codes import cyclic, rows, trusted
from ...engine.readings import substitute
from ...engine.signatures import roles
from ...pins import Pin
from ...pins.examples import bits, flipped

LEAST: Small = ("1", "1", 1)
EVEN: Small = ("11 01", "110 011", 2)  # x_s is 00, 01, 11, 10, with labels 2, 0, 1, 2
THREE: Small = ("111", "10 01", 1)
FULL: Small = ("110 011", "10 01", 40)  # the labels use up the header's messages
UNEVEN: Small = ("110 011", "10 01", 3)  # T = 12, and e_s is 1, 2, 1, 2, 1


class Sizes(NamedTuple):
    k: int
    n: int
    steps: int  # S
    period: int  # T
    size: int  # N
    d: int


SIZES = {
    LEAST: Sizes(1, 1, 1, 5, 2, 6),
    EVEN: Sizes(2, 2, 4, 10, 32, 14),
    THREE: Sizes(1, 3, 3, 6, 14, 10),
    FULL: Sizes(2, 3, 6, 123, 617, 127),
    HAMMING: Sizes(4, 7, 53, 17, 886, 30),
}
code_of = cache(one_copy)


def nearest(small: Small) -> Decoders:
    return reference(code_of(small))


def every_value(pin: Pin, *, but_last: bool = False, with_decoders: bool = False) -> None:
    for small, sizes in SIZES.items():
        code, count = code_of(small), sizes.size - but_last
        rest = (nearest(small),) if with_decoders else ()
        for value in {0, count // 2, count - 1}:
            pin.accepts("every value", code, value, *rest)
        for value in (-1, count):
            pin.refuses("a value beyond either end", code, value, *rest)


# The large base code is 131 shifts of 1101, so each block has three steps. The last step is in
# block 2^131 - 2 and has the last label, 392. The header code has m = 12 bits, and L = 150.
_STEPS = 3 * (2**131 - 1)
LARGE = Sizes(k=131, n=134, steps=_STEPS, period=463, size=(_STEPS - 1) * 463 + 2, d=608)
ZEROS = Decoders(lambda chunk: (0,) * LARGE.k, lambda copy: (0,) * 9)


@cache
def large() -> OneCopy:
    return OneCopy(
        trusted(rows(cyclic("1101", LARGE.n)), 1), trusted(rows(cyclic("1101", 12)), 150)
    )


def on_the_zero_word(**stand_ins: Callable[..., object]) -> AbstractContextManager[None]:
    """A sum over all words cannot run on the large code, so the zero word stands for them all."""
    return substitute(all_words=lambda length: [(0,) * length], **stand_ins)


def past_64_bits() -> tuple[OneCopy, OneCopyRun]:
    """A code with over 2^64 values, and the run on its last word, which has no noise.

    Its base code is every word of 70 bits, so S = 2^70 - 1, T = 11, and the last label is 69.
    """
    base, header = (" ".join(f"{1 << at:0{k}b}" for at in reversed(range(k))) for k in (70, 7))
    word, last = bits("0 1000101 0 1000101 0 1" + "0" * 69), (2**70 - 2) * 11 + 1
    return code_of((base, header, 1)), OneCopyRun(word, (0, 0, 0), 69, (2**70 - 2,) * 2, last)


BROKEN = "the true result if the definitions are broken"


def broken_definitions() -> AbstractContextManager[None]:
    """Wrong definitions. A statement's result must show them, or it does not use the real ones."""

    def squares(code: OneCopy, number: int) -> Bits:
        return flipped((0,) * 14, *range((number % 4) ** 2))

    return substitute(
        one_copy_step=lambda base, step: step,
        one_copy_header=squares,
        one_copy_encode=squares,
        one_copy_decode=lambda code, word, decoders: sum(word),
    )


def _systematic(k: int, n: int) -> str:
    """The identity matrix, whose last row goes on with ones. It has n ones in all."""
    rows = [f"{1 << (n - 1 - row):0{n}b}" for row in range(k - 1)]
    return " ".join([*rows, "0" * (k - 1) + "1" * (n - k + 1)])


def every_shape(pin: Pin) -> None:
    """The hypotheses accept a code whichever of k, n, the header's sizes and L is the larger."""
    bases, headers = ((1, 1), (1, 4), (2, 3), (4, 4)), ((2, 2), (2, 6), (3, 4), (5, 5))
    for base, header, marker in product(bases, headers, (1, 2, 4, 7)):
        code = code_of((_systematic(*base), _systematic(*header), marker))
        if "step" in roles(pin.name) and code.base.n == 1:  # its only step has no next one
            continue
        decoders = Decoders(*(itemgetter(slice(part.k)) for part in (code.base, code.header)))
        word, first_label = (0,) * code.d, code.base.k - 1
        inputs = {
            "one-copy code": code,
            "decoders": decoders,
            "word": word,
            "noise": word,
            "run": OneCopyRun(word, (0, 0, 0), first_label, (0, 0), 0),
            "base": code.base,
            "decoder": decoders.base,
            "p": Fraction(1, 10),
        }
        # What is left is a number, such as a value or a step, and 0 is in its range.
        pin.accepts("codes of every shape", *(inputs.get(role, 0) for role in roles(pin.name)))
