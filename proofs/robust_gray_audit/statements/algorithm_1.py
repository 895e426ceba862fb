"""Algorithm 1, compute-r: the value r_i at which block i starts."""

from collections.abc import Iterator
from functools import partial
from itertools import product

from ..checks import domains, strings
from ..engine.readings import remembering, substitute
from ..pins import Pin, pinned, pinned_on_codes, ranges
from ..pins.examples import indices, start
from . import Code, Depth, Phrase, Probe, Search, Sheet, Statement, Task


def any_bit(level: int) -> domains.Bounded:
    bits = 2 * domains.wide(level)
    return domains.sized(f"unbounded i, bit < {bits}", range(bits))


ALGORITHM_1 = Statement(
    id="algorithm-1",
    title="compute-r",
    at="353-365",
    says="Find r_i by counting how often each row, and the markers, have flipped.",
    formula=[
        r"\hat{r}_i = 3Di + 2 \sum_{z=0}^{k-1} \left\lfloor \frac{i + 2^z}{2^{z+1}} \right\rfloor "
        r"\| a_{k-1-z} \|"
    ],
    uses=["definition-4"],
    functions={
        "flip_count": None,
        "flip_count_step": Phrase(
            "the rise in bit z's count of flips at i",
            "it must be 1 if z is the lowest set bit of i, and else 0",
        ),
        "counted_flips": Phrase(
            "the number of flips of bit z before R_k(i)", "Algorithm 1 counts another number"
        ),
        "row_weights": None,
        "marker_flips": None,
        "compute_r": Phrase(
            "the result of compute-r",
            "r_i lies between (3D + 2)i and di",
            gives="compute-r returns {result}",
        ),
    },
    coq={"Statements": ["algorithm_1", "lemma_6"], "SpecStatements": ["spec_compute_r"]},
    searches=[Search("flip_count_step", any_bit)],
    probes=[Probe("compute_r"), Probe("counted_flips")],
)


def check_flips(most: int, sheet: Sheet) -> None:
    sheet.coverage.due(sheet.rows, (most - 1) * 2 ** (most + 1) + 2)  # the sum of k 2^k
    with remembering("reflected_code", "flipped_row"):
        for width in range(most + 1):
            for index, bit in product(range(2**width), range(width)):
                sheet.check("counted_flips", index, bit, width)
                sheet.check("flip_count_step", index, bit)


@ALGORITHM_1.checked_by("exhaustive")
def tasks(depth: Depth) -> Iterator[Task]:
    drive = partial(check_flips, depth.width)
    yield Task(("counted_flips", "flip_count_step"), "exhaustive", strings.scope(depth), drive, 0.2)


ranges.every_index("compute_r")

# For i = 1 to 8, the bit of the reflected code that flips: the ruler sequence.
RULER = (0, 1, 0, 2, 0, 1, 0, 3)
# (i, z, how often bit z flips on the way to i). Bit z flips at the odd multiples of 2^z.
COUNTS = [
    *((index, bit, RULER[:index].count(bit)) for index in range(9) for bit in range(4)),
    (1000, 0, 500),
    (5 * 2**1000 - 1, 1000, 2),
    (5 * 2**1000, 1000, 3),
]


@pinned("flip_count")
def flip_count(pin: Pin) -> None:
    for index, bit, count in COUNTS:
        pin.accepts("every i and z from 0 on", index, bit)
        pin.gives("the number of flips", index, bit, result=count)
    for index, bit in ((-1, 0), (0, -1)):
        pin.refuses("an i or z below 0", index, bit)


@pinned("flip_count_step")
def flip_count_step(pin: Pin) -> None:
    for (index, flips), bit in product(
        (*enumerate(RULER, 1), (5 * 2**1000, 1000)), (0, 1, 3, 1000)
    ):
        pin.accepts("every i from 1 on", index, bit)
        pin.only("1 at the lowest set bit of i, else 0", index, bit, result=int(bit == flips))
    for index, bit in ((0, 0), (-1, 0), (1, -1)):
        pin.refuses("an i below 1 or a z below 0", index, bit)
    with substitute(flip_count=lambda index, bit: index**2 + bit):
        for index in (4, 2**70):
            pin.gives("the true rise if the count is made i^2 + z", index, 1, result=2 * index - 1)


@pinned("counted_flips")
def counted_flips(pin: Pin) -> None:
    for index, bit, count in COUNTS:
        width = max(index.bit_length(), bit + 1)
        pin.accepts("every index and bit of R_k", index, bit, width)
        pin.only("the number of flips", index, bit, width, result=count)
    for index, bit in ((-1, 0), (8, 0), (9, 0), (0, -1), (0, 3), (0, 4)):
        pin.refuses("an index or bit that R_3 lacks", index, bit, 3)
    with substitute(flipped_row=lambda index, width: 0):
        for width in (3, 70):
            pin.gives("the true count if every z_i is made 0", 7, width - 1, width, result=7)


@pinned_on_codes("compute_r")
def compute_r(pin: Pin, code: Code) -> None:
    for index in indices(code):
        least, most = (3 * code.marker + 2) * index, (3 * code.marker + 2 * code.n) * index
        pin.gives("r_i", code, index, result=start(code, index))
        pin.allows("(3L + 2) i", code, index, result=least)
        pin.allows("d i", code, index, result=most)
        pin.rejects("(3L + 2) i - 1", code, index, result=least - 1)
        pin.rejects("d i + 1", code, index, result=most + 1)
