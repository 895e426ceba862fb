"""The rate of the one-copy code is about that of its base code."""

from ...checks.one_copy_codes import HAMMING
from ...pins import About, Pin, pinned, pinned_at_size
from .. import Phrase, Statement
from ._examples import EVEN, LARGE, LEAST, SIZES, code_of, every_shape, large

ONE_COPY_RATE = Statement(
    id="one-copy-rate",
    part="ours",
    after="one-copy-words",
    title="The rate tends to R",
    says="The rate of the one-copy code is within 2 log2(d) / d of k / d. So it tends to R, not "
    "R/2, when the header and the markers are o(n).",
    formula=[
        r"2^k \le N \le 2^k n T, \quad 0 \le \frac{\log_2 N}{d} - \frac{k}{d} \le \frac{2 \log_2 "
        r"d}{d}"
    ],
    uses=["one-copy-words"],
    remarks=["Enumeration checks the two inequalities. The limit itself is checked only by Coq."],
    functions={
        "one_copy_size_bounds": Phrase("N", "it must lie in [2^k, 2^k n T]"),
        "one_copy_rate": Phrase("the rate", "it must lie in [k/d, (k + 2 log d)/d]"),
    },
    coq={"OneCopyStatements": ["one_copy_size_bounds", "one_copy_rate_bounds", "one_copy_limit"]},
    using_reals=["one_copy_rate_bounds", "one_copy_limit"],
    unproved=["one_copy_rate"],
)


@pinned("one_copy_size_bounds")
def size_bounds(pin: Pin) -> None:
    for small, (k, n, _, period, size, _) in SIZES.items():
        code, low, high = code_of(small), 2**k, 2**k * n * period
        pin.accepts("every code", code)
        pin.gives("N", code, result=size)
        for inside, outside in ((low, low - 1), (high, high + 1)):
            pin.allows("2^k and 2^k n T", code, result=inside)
            pin.rejects("a size just beyond them", code, result=outside)


@pinned_at_size("one_copy_size_bounds")
def size_of_the_large_code(pin: Pin) -> None:
    pin.accepts("a large code", large())
    pin.gives("N", large(), result=LARGE.size)
    for size in (2**LARGE.k - 1, 2**LARGE.k * LARGE.n * LARGE.period + 1):
        pin.rejects("a size just beyond 2^k or 2^k n T", large(), result=size)


@pinned("one_copy_rate")
def rate(pin: Pin) -> None:
    pin.gives("log2(32) / 14", code_of(EVEN), result=About("0.357142857142857", "1e-12"))
    for small, excess in ((LEAST, 0.8616541669), (EVEN, 0.5439078460), (HAMMING, 0.3271260397)):
        code, (k, *_, d) = code_of(small), SIZES[small]
        pin.accepts("every code", code)
        for inside, outside in ((0, -1e-9), (excess - 1e-9, excess + 1e-9)):
            pin.allows("k/d, and 2 log2(d)/d more", code, result=k / d + inside)
            pin.rejects("a rate just beyond them", code, result=k / d + outside)
    # With k = 1 and d = 8, the upper limit is exact as a float.
    pin.allows("exactly 2 log2(d)/d more than k/d", code_of(("1", "10 01", 1)), result=7 / 8)


@pinned_at_size("one_copy_rate")
def rate_of_the_large_code(pin: Pin) -> None:
    pin.accepts("a large code", large())
    for excess in (-1e-9, 0.0304209):  # bc -l: 2 * l(608) / l(2) / 608 = 0.03042081...
        what = "a rate just beyond k/d and 2 log2(d)/d more"
        pin.rejects(what, large(), result=LARGE.k / LARGE.d + excess)


pinned(*ONE_COPY_RATE.functions)(every_shape)
