"""The one-copy statements on a large code, and with their definitions broken.

The base code is 131 shifts of 1101, so each block has three steps, and S = 3 (2^131 - 1). The last
step is in block 2^131 - 2 and has the last label, 392. With L = 150 and m = 12, T = 463.
"""

from fractions import Fraction as F
from functools import cache
from itertools import product

from robust_gray_spec.beyond.one_copy import Decoders, OneCopy, OneCopyRun
from robust_gray_spec.bits import Bits
from robust_gray_spec.channel import Enclosure
from robust_gray_spec.error_bound import Comparison

from ..checks.small_codes import cyclic, rows, trusted
from ..engine.readings import spec, substitute
from .channel import ABOVE, TENTH, vote
from .error_bound import TOLERANCES
from .examples import RATES, flipped
from .one_copy import EVEN, THREE, code_of, nearest
from .pin import Pin
from .registry import pinned, pinned_at_size

K, N, STEPS, PERIOD, D = 131, 134, 3 * (2**131 - 1), 463, 608
SIZE = (STEPS - 1) * PERIOD + 2
ZEROS = Decoders(lambda chunk: (0,) * K, lambda copy: (0,) * 9)


@cache
def large() -> OneCopy:
    return OneCopy(trusted(rows(cyclic("1101", N)), 1), trusted(rows(cyclic("1101", 12)), 150))


def last_run(word: Bits, estimate: int) -> OneCopyRun:
    """A right reading of the last step, whose number is even."""
    return OneCopyRun(word, (0, 0, 0), 392, (2**K - 2,) * 2, estimate)


@pinned_at_size("one_copy_closed_form", "one_copy_injective", "one_copy_size_bounds")
@pinned_at_size("one_copy_rate", "one_copy_header_distance")
def the_code(pin: Pin) -> None:
    code = large()
    if pin.name == "one_copy_header_distance":
        pin.accepts("the last step but one", code, STEPS - 2)
        pin.only("3L + m", code, STEPS - 2, result=PERIOD - 1)
        for step in (STEPS - 1, STEPS + 1):
            pin.refuses("a step with no next one", code, step)
        return
    given = code.base if pin.name == "one_copy_closed_form" else code
    pin.accepts("a large code", given)
    if pin.name == "one_copy_closed_form":
        with substitute(one_copy_walk=lambda base: ["a step"]):
            pin.rejects("steps left out", given, result=[])
    elif pin.name == "one_copy_injective":
        pin.only("N", code, result=SIZE)
    elif pin.name == "one_copy_size_bounds":
        pin.gives("N", code, result=SIZE)
        for size in (2**K - 1, 2**K * N * PERIOD + 1):
            pin.rejects("a size just beyond 2^k or 2^k n T", code, result=size)
    else:  # bc -l: 2 * l(608) / l(2) / 608 = 0.03042081...
        for excess in (-1e-9, 0.0304209):
            pin.rejects("a rate just beyond k/d and 2 log2(d)/d more", code, result=K / D + excess)


@pinned_at_size("one_copy_encode", "one_copy_gray")
def the_words(pin: Pin) -> None:
    code, last = large(), SIZE - 1 - (pin.name == "one_copy_gray")
    pin.accepts("the last value", code, last)
    for value in (last + 1, last + 3):
        pin.refuses("a value beyond the last", code, value)
    if pin.name == "one_copy_gray":
        pin.only("one bit", code, last, result=1)
    else:
        pin.rejects("anything but d bits", code, last, result=(0,) * (D - 1))


@pinned_at_size("one_copy_run")
def the_decoder(pin: Pin) -> None:
    for word in ((0,) * D, (1,) * D):
        pin.accepts("every word", large(), word, ZEROS)
        beyond = last_run(word, SIZE)
        pin.rejects("an estimate beyond the last value", large(), word, ZEROS, result=beyond)


@pinned_at_size("one_copy_no_farther", "one_copy_straight")
def the_lemmas(pin: Pin) -> None:
    code, value = large(), SIZE - 2
    run = last_run(flipped(spec.one_copy_encode(code, value), 0, 1), value - 2)
    pin.accepts("a right reading of the last step", code, value, run)
    pin.allows("two bits, for two flips and two steps", code, value, run, result=2)
    pin.rejects("three bits, for two flips and two steps", code, value, run, result=3)
    first = OneCopyRun((0,) * D, (0, 0, 0), 390, (0, 0), 0)
    pin.rejects("more bits than a word has", code, 0, first, result=D + 1)


@pinned("one_copy_noise_free", "one_copy_try_failure", "one_copy_radius", "one_copy_bound")
def sums_over_all_words(pin: Pin) -> None:
    """They cannot run at this size, so the zero word stands for all, and 1/8 for each chance."""
    code, eighth = large(), F(1, 8)
    chances = dict.fromkeys(("failure_probability", "one_copy_try_failure"), lambda *_: eighth)
    with substitute(all_words=lambda length: [(0,) * length], **chances):
        wrong = Decoders(lambda chunk: (1,) * K, ZEROS.header)
        if pin.name == "one_copy_noise_free":
            pin.accepts("the last value", code, SIZE - 1, ZEROS)
            pin.refuses("a decoder that is wrong on a codeword", code, 0, wrong)
            pin.only("the value sent", code, SIZE - 1, ZEROS, result=SIZE - 1)
        elif pin.name == "one_copy_try_failure":
            pin.accepts("a large code", code.base, ZEROS.base, TENTH)
            for chance in (eighth / ABOVE, eighth / TENTH * ABOVE):
                what = "a chance just beyond P_fail or P_fail / p"
                pin.rejects(what, code.base, ZEROS.base, TENTH, result=chance)
        elif pin.name == "one_copy_radius":
            pin.accepts("a large code", code.base, ZEROS.base, 20, TENTH)
            pin.refuses("a decoder that is wrong with no error", code.base, wrong.base, 20, TENTH)
            pin.rejects("just less than F", code.base, ZEROS.base, 20, TENTH, result=eighth / ABOVE)
        else:
            above = Comparison(eighth * ABOVE, Enclosure(eighth, eighth))
            for value, p, t in product((0, SIZE - 1), RATES, TOLERANCES):
                pin.accepts("every value, noise rate and t", code, ZEROS, value, p, t)
                pin.rejects("a tail just above the bound", code, ZEROS, value, p, t, result=above)


@pinned("one_copy_radius")
def a_decoder_that_fails_on_one_message(pin: Pin) -> None:
    what = "a decoder that is wrong on the zero message alone"
    pin.refuses(what, code_of(THREE).base, lambda chunk: (1,), 0, TENTH)


@pinned("one_copy_closed_form", "one_copy_header_distance", "one_copy_gray")
@pinned("one_copy_injective", "one_copy_noise_free")
def broken_definitions(pin: Pin) -> None:
    """A statement's body must report the break, or it would hold of anything."""
    code = code_of(EVEN)
    given, result = {
        "one_copy_closed_form": ((code.base,), [0, 1, 2, 3]),
        "one_copy_header_distance": ((code, 1), 3),
        "one_copy_gray": ((code, 2), 5),
        "one_copy_injective": ((code,), 4),
        "one_copy_noise_free": ((code, 3, nearest(EVEN)), 9),
    }[pin.name]

    def squares(code: OneCopy, number: int) -> Bits:
        return flipped((0,) * 14, *range((number % 4) ** 2))

    with substitute(
        one_copy_step=lambda base, step: step,
        one_copy_header=squares,
        one_copy_encode=squares,
        one_copy_decode=lambda code, word, decoders: sum(word),
    ):
        pin.gives("what broken definitions lead to", *given, result=result)


@pinned("one_copy_try_failure", "one_copy_radius", "one_copy_bound")
def more_worked_values(pin: Pin) -> None:
    four = trusted(rows("1111"), 1)
    if pin.name == "one_copy_try_failure":
        pin.gives("2, for a decoder that never says 0", four, lambda _: (1,), TENTH, result=2)
    elif pin.name == "one_copy_radius":  # of three bits: 0.028 for over one, 0.271 for over none
        pin.gives("0.028 + 0.271", four, vote, 1, TENTH, result=F(299, 1000))
    else:
        with substitute(one_copy_decode=lambda code, word, decoders: 1):
            for t, chance in ((0, 1), (1, 0)):
                given = (code_of(THREE), ZEROS, 2, TENTH, t)
                pin.of("one_copy_tail").gives("the tail, if 2 is read as 1", *given, result=chance)
