"""The one-copy code. Worked values are on codes small enough to follow by hand."""

from fractions import Fraction
from functools import cache

from robust_gray_spec.beyond.one_copy import Decoders, OneCopyRun, Step
from robust_gray_spec.bits import Bits
from robust_gray_spec.channel import Enclosure
from robust_gray_spec.error_bound import Comparison

from ..checks.one_copy_codes import HAMMING, REMEMBERED, Small, one_copy, reference
from ..checks.small_codes import make
from ..engine.closed_form import closed_form
from ..engine.describe import parse_bits
from ..engine.readings import remembering
from .pin import About, Pin
from .registry import pinned

LEAST: Small = ("1", "1", 1)
EVEN: Small = ("11 01", "110 011", 2)  # x_s is 00, 01, 11, 10, with labels 2, 0, 1, 2
THREE: Small = ("111", "10 01", 1)
FULL: Small = ("110 011", "10 01", 40)  # the labels use up the header's messages
UNEVEN: Small = ("110 011", "10 01", 3)  # T = 12, and e_s is 1, 2, 1, 2, 1
# k, n, S, T, N and d
SIZES = {
    LEAST: (1, 1, 1, 5, 2, 6),
    EVEN: (2, 2, 4, 10, 32, 14),
    THREE: (1, 3, 3, 6, 14, 10),
    FULL: (2, 3, 6, 123, 617, 127),
    HAMMING: (4, 7, 53, 17, 886, 30),
}
RATES = (Fraction(1, 10**30), Fraction(1, 10), Fraction(1, 2) - Fraction(1, 10**30))
NO_RATES = (Fraction(0), Fraction(1, 2))
TINY = Fraction(1, 10**40)

code_of = cache(one_copy)


def bits(text: str) -> Bits:
    return parse_bits(text.replace(" ", ""))


def nearest(small: Small) -> Decoders:
    return reference(code_of(small))


def values(pin: Pin, *, before: int = 0) -> None:
    """The pins of a range of values, which may stop `before` the last."""
    for small, (*_, size, _) in SIZES.items():
        code, count = code_of(small), size - before
        rest = (nearest(small),) if pin.name == "one_copy_noise_free" else ()
        for value in {0, count // 2, count - 1}:
            pin.accepts("every value", code, value, *rest)
        for value in (-1, count):
            pin.refuses("a value beyond either end", code, value, *rest)


@pinned("one_copy_closed_form")
def steps(pin: Pin) -> None:
    base = code_of(EVEN).base
    chunks = [bits(chunk) for chunk in ("00", "01", "11", "10", "11")]
    walk = list(map(Step, (0, 1, 1, 2), (2, 0, 1, 2), chunks, chunks[1:]))
    pin.gives("the walk through 00, 01, 10, 11", base, result=walk)
    for small in SIZES:
        pin.accepts("every code", code_of(small).base)
    pin.allows("the walk", base, result=walk)
    for wrong in (walk[:-1], walk[1:], walk[::-1], [*walk, walk[0]]):
        pin.rejects("steps left out, added or out of order", base, result=wrong)
    for field, wrong_value in (("block", 1), ("label", 1), ("before", (0, 0)), ("after", (0, 0))):
        last = Step(**{**walk[-1]._asdict(), field: wrong_value})
        pin.rejects(f"a step with another {field}", base, result=[*walk[:-1], last])


@pinned("one_copy_header_distance")
def header_distance(pin: Pin) -> None:
    for small, (_, _, count, period, _, _) in SIZES.items():
        code = code_of(small)
        for step in {0, count - 2} if count > 1 else ():
            pin.accepts("every step but the last", code, step)
            pin.only("3L + m", code, step, result=period - 1)
            pin.gives("3L + m", code, step, result=period - 1)
        for step in (-1, count - 1):
            pin.refuses("a step with no next one", code, step)


@pinned("one_copy_encode")
def words(pin: Pin) -> None:
    values(pin)
    for small, value, text in (
        (LEAST, 1, "0 0 0 0 0 1"),
        (EVEN, 0, "00 110 00 110 00 00"),
        (EVEN, 1, "00 110 00 110 00 01"),
        (EVEN, 2, "10 110 00 110 00 01"),
        (EVEN, 4, "11 010 00 110 00 01"),
        (EVEN, 9, "11 000 11 111 10 01"),
        (EVEN, 10, "11 000 11 111 11 01"),
        (EVEN, 31, "11 110 11 001 11 11"),
        (HAMMING, 100, "000 1000110 000 1000110 011 0011101"),
        (HAMMING, 885, "000 1100011 000 1100011 000 1000110"),
    ):
        code, word = code_of(small), bits(text)
        pin.gives("the word", code, value, result=word)
        pin.allows("a word of d bits", code, value, result=word)
        for wrong in (word[1:], (*word, 0), (*word[1:], 2)):
            pin.rejects("anything but d bits", code, value, result=wrong)


@pinned("one_copy_gray")
def gray(pin: Pin) -> None:
    values(pin, before=1)
    for small, (*_, size, _) in SIZES.items():
        for value in (0, size - 2):
            pin.only("one bit", code_of(small), value, result=1)


@pinned("one_copy_injective")
def injective(pin: Pin) -> None:
    for small, (*_, size, _) in SIZES.items():
        pin.accepts("every code", code_of(small))
        pin.only("N", code_of(small), result=size)


@pinned("one_copy_size_bounds")
def size_bounds(pin: Pin) -> None:
    for small, (k, n, _, period, size, _) in SIZES.items():
        code, low, high = code_of(small), 2**k, 2**k * n * period
        pin.accepts("every code", code)
        pin.gives("N", code, result=size)
        for inside, outside in ((low, low - 1), (high, high + 1)):
            pin.allows("2^k and 2^k n T", code, result=inside)
            pin.rejects("a size just beyond them", code, result=outside)


@pinned("one_copy_rate")
def rate(pin: Pin) -> None:
    pin.gives("log2(32) / 14", code_of(EVEN), result=About("0.357142857142857", "1e-12"))
    for small, excess in ((LEAST, 0.8616541669), (EVEN, 0.5439078460), (HAMMING, 0.3271260397)):
        code, (k, *_, d) = code_of(small), SIZES[small]
        pin.accepts("every code", code)
        for inside, outside in ((0, -1e-9), (excess - 1e-9, excess + 1e-9)):
            pin.allows("k/d, and 2 log2(d)/d more", code, result=k / d + inside)
            pin.rejects("a rate just beyond them", code, result=k / d + outside)


@pinned("one_copy_run")
def runs(pin: Pin) -> None:
    code, decoders = code_of(EVEN), nearest(EVEN)
    for what, text, markers, label, blocks, estimate in (
        ("Case 3, whose tries disagree", "11 000 11 111 11 01", (1, 1, 1), 0, (1, 3), 10),
        ("Case 2 on an odd step", "00 000 11 111 11 11", (0, 1, 1), 0, (1,), 13),
        ("Case 1, with a tied marker", "11 000 10 110 00 01", (1, 1, 0), 0, (1,), 6),
        ("a label beyond the last", "00 101 00 101 00 00", (0, 0, 0), 2, (0, 1), 0),
        ("Case 1 before the first step", "11 110 11 110 00 00", (1, 1, 0), 2, (0,), 0),
        ("a block beyond the last", "00 110 11 001 11 10", (0, 1, 1), 2, (3,), 31),
    ):
        word = bits(text)
        run = OneCopyRun(word, markers, label, blocks, estimate)
        pin.gives(f"the run in {what}", code, word, decoders, result=run)
    for small, (*_, size, d) in SIZES.items():
        code, word = code_of(small), (1,) * d
        pin.accepts("every word", code, word, nearest(small))
        for wrong in (word[1:], (*word, 1), (*word[1:], 2)):
            pin.refuses("anything but d bits", code, wrong, nearest(small))
        for inside, outside in ((0, -1), (size - 1, size)):
            for ask, estimate in ((pin.allows, inside), (pin.rejects, outside)):
                what = "a value" if estimate == inside else "an estimate beyond either end"
                ask(what, code, word, nearest(small), result=run._replace(estimate=estimate))


@pinned("one_copy_run")
def windows(pin: Pin) -> None:
    code, window = code_of(UNEVEN), pin.of("one_copy_window")
    for case, step, first, last in (
        *((1, 0, 0, 0), (1, 1, 5, 12), (1, 2, 18, 24), (1, 5, 53, 60)),
        *((2, 0, 1, 8), (2, 1, 13, 21), (2, 4, 49, 56), (2, 5, 61, 61)),
        *((3, 0, 0, 4), (3, 1, 9, 16), (3, 5, 57, 61)),
    ):
        window.gives("the window", code, case, step, result=range(first, last + 1))
    for markers, found in (("111 000 000", 1), ("000 111 111", 2), ("000 111 000", 3)):
        s1, s2, s3 = markers.split()
        word = bits(f"{s1} 11 {s2} 01 {s3} 000")
        read = bits(s1[0] + s2[0] + s3[0]), found
        pin.of("one_copy_read_header").gives(
            "the label in the copy that the case names", code, word, tuple, result=read
        )


@pinned("one_copy_noise_free")
def noise_free(pin: Pin) -> None:
    with remembering(*REMEMBERED):
        values(pin)
    code, (base, header) = code_of(THREE), nearest(THREE)
    for value in (0, 7, 13):
        pin.only("the value sent", code, value, nearest(THREE), result=value)
    timid = Decoders(lambda chunk: (min(chunk),), header)
    pin.accepts("a decoder that corrects nothing", code, 0, timid)
    for wrong in (Decoders(lambda _: (1,), header), Decoders(base, lambda copy: (copy[0], 0))):
        pin.refuses("a decoder that is wrong on a codeword", code, 0, wrong)


@pinned("one_copy_no_farther", "one_copy_straight")
def hypotheses_on_runs(pin: Pin) -> None:
    code, word = code_of(EVEN), (0,) * 14

    def ask(what: str, met: bool, value: int, markers: str, label: int, *blocks: int) -> None:
        run = OneCopyRun(word, bits(markers), label, blocks, 0)
        (pin.accepts if met else pin.refuses)(what, code, value, run)

    ask("the first value", True, 0, "000", 2, 0, 0)
    ask("the last value", True, 31, "111", 2, 2, 2)
    ask("a value before the first", False, -1, "000", 2, 0, 0)
    ask("a value after the last", False, 32, "111", 2, 2, 2)
    for value, markers, label, blocks in (
        *((2, "000", 2, (0, 0)), (2, "100", 2, (0,)), (6, "100", 2, (0,))),
        *((6, "110", 0, (1,)), (9, "110", 0, (1,)), (9, "111", 0, (1, 1))),
    ):
        ask("either reading of a broken marker", True, value, markers, label, *blocks)
        ask("a wrong label", False, value, markers, 1, *blocks)
        ask("no right try", False, value, markers, label, *(2 for _ in blocks))
    for markers, blocks in (("100", (0,)), ("010", (0, 0)), ("001", (0,))):
        ask("a misread full marker", False, 0, markers, 2, *blocks)
    for case, value, step in ((1, 10, 1), (1, 11, 2), (2, 9, 0), (2, 10, 1), (3, 7, 0), (3, 8, 1)):
        pin.of("one_copy_due_step").gives("the due step", code, value, case, result=step)
    for blocks in ((0, 1), (1, 0)):
        ask("one right try of two", pin.name == "one_copy_no_farther", 0, "000", 2, *blocks)


@pinned("one_copy_no_farther")
def no_farther(pin: Pin) -> None:
    code = code_of(EVEN)
    run = OneCopyRun(bits("10 110 00 110 00 01"), (0, 0, 0), 2, (0, 0), 4)  # g_2
    pin.gives("the distance from the word to the estimate's", code, 1, run, result=2)
    for value, distance in ((0, 2), (1, 1), (2, 0)):
        for near in {0, distance}:
            pin.allows("a word as near as g_j", code, value, run, result=near)
        pin.rejects("a word one bit farther", code, value, run, result=distance + 1)


@pinned("one_copy_straight")
def straight(pin: Pin) -> None:
    code = code_of(EVEN)
    for value, estimate, apart in ((9, 12, 3), (12, 9, 3), (10, 10, 0)):
        run = OneCopyRun((0,) * 14, (1, 1, 1), 0, (1, 1), estimate)
        pin.only("|j - estimate|", code, value, run, result=apart)
    run = OneCopyRun((0,) * 14, (1, 1, 1), 0, (1, 1), 23)  # g_23 is 11 011 00 011 00 10
    pin.gives("the distance between the two words", code, 3, run, result=6)


@pinned("one_copy_encode", "one_copy_gray", "one_copy_run", "one_copy_bound")
@pinned("one_copy_no_farther", "one_copy_straight")
def past_64_bits(pin: Pin) -> None:
    """Every word of 70 bits: S = 2^70 - 1, T = 11, and the last step has the label 69."""
    base, header = (" ".join(f"{1 << at:0{k}b}" for at in reversed(range(k))) for k in (70, 7))
    code, last = code_of((base, header, 1)), (2**70 - 2) * 11 + 1
    word, decoders = bits("0 1000101 0 1000101 0 1" + "0" * 69), Decoders(tuple, tuple)
    run = OneCopyRun(word, (0, 0, 0), 69, (2**70 - 2,) * 2, last)
    arguments = {
        "one_copy_encode": (last,),
        "one_copy_gray": (last - 1,),
        "one_copy_run": (word, decoders),
        "one_copy_bound": (decoders, last, RATES[1], 0),
    }.get(pin.name, (last, run))
    with closed_form():
        pin.accepts("a code with over 2^64 values", code, *arguments)
        if pin.name == "one_copy_encode":
            pin.gives("the last word", code, last, result=word)


def lopsided(chunk: Bits) -> Bits:
    """On 111 it ignores the first bit, and is right only if the other two are clean."""
    return (chunk[1] & chunk[2],)


@pinned("one_copy_try_failure")
def try_failure(pin: Pin) -> None:
    base, majority = code_of(THREE).base, nearest(THREE).base
    for p in RATES:
        pin.accepts("every noise rate", base, majority, p)
        pin.gives("p^2 + (1 - (1 - p)^2)", base, majority, p, result=2 * p)
        pin.gives("that of the worst message and position", base, lopsided, p, result=1 + p)
        low = 3 * p**2 - 2 * p**3
        for inside, outside in ((low, low * (1 - TINY)), (low / p, low / p * (1 + TINY))):
            pin.allows("P_fail and P_fail / p", base, majority, p, result=inside)
            pin.rejects("a chance just beyond them", base, majority, p, result=outside)
    for p in NO_RATES:
        pin.refuses("p = 0 and p = 1/2", base, majority, p)


@pinned("one_copy_radius")
def radius(pin: Pin) -> None:
    three, five = code_of(THREE).base, make("11111", 1)

    def majority(chunk: Bits) -> Bits:
        return (int(2 * sum(chunk) > len(chunk)),)

    for p in RATES:
        for errors in (0, 1):
            pin.accepts("as many errors as are corrected, or fewer", three, majority, errors, p)
        pin.gives("2p", three, majority, 1, p, result=2 * p)
        pin.gives("2 - (1 - p)^2", three, majority, 0, p, result=2 - (1 - p) ** 2)
        pin.allows("F itself", three, majority, 1, p, result=2 * p)
        pin.rejects("just less than F", three, majority, 1, p, result=2 * p * (1 - TINY))
    pin.gives("0.0037 + 0.0523", five, majority, 2, RATES[1], result=Fraction(56, 1000))
    pin.accepts("two corrected errors", five, majority, 2, RATES[1])
    pin.allows("more than F", three, majority, 1, RATES[1], result=Fraction(2))
    for errors, decoder in ((-1, majority), (2, majority), (1, lopsided)):
        pin.refuses("a number of errors that is not corrected", three, decoder, errors, RATES[1])
    for p in NO_RATES:
        pin.refuses("p = 0 and p = 1/2", three, majority, 1, p)


@pinned("one_copy_bound")
def bound(pin: Pin) -> None:
    p = Fraction(1, 10)  # beta = 0.6
    for small, (*_, size, _) in SIZES.items():
        code, decoders = code_of(small), nearest(small)
        for value, rate, t in ((0, RATES[0], 0), (size - 1, RATES[2], 10**9)):
            pin.accepts("every value, noise rate and t", code, decoders, value, rate, t)
        for value, rate, t in (
            (-1, p, 0),
            (size, p, 0),
            (0, p, -1),
            *((0, r, 0) for r in NO_RATES),
        ):
            pin.refuses("a value, noise rate or t out of range", code, decoders, value, rate, t)
    code, decoders, half = code_of(LEAST), nearest(LEAST), Fraction(1, 2)
    for ask, tail in ((pin.allows, 0), (pin.allows, half), (pin.rejects, half + TINY)):
        found = Comparison(Fraction(tail), Enclosure(half, half))
        what = "a tail up to the bound" if tail <= half else "a tail just above the bound"
        ask(what, code, decoders, 0, p, 0, result=found)
    # With one step, Case 1 gives 0, Case 2 gives 1 and Case 3 gives the base chunk's bit. Each of
    # the first two has the chance p (1 - p). The floor is 3p + p + 1.
    for value, t, chance, total in (
        (0, 0, "0.172", "2.6"),
        (1, 0, "0.172", "2.6"),
        (0, 1, "0", "2.12"),
    ):
        worked = Fraction(chance), About(total)
        pin.gives("the tail and the bound", code, decoders, value, p, t, result=worked)
    floor = pin.of("one_copy_floor")
    for marker, total in ((1, "0.69"), (2, "0.69"), (3, "0.474"), (5, "0.41568")):
        small = ("111", "10 01", marker)  # P_fail(B) = 0.19 and F = 0.2
        floor.gives("the floor", code_of(small), nearest(small), p, result=Fraction(total))
