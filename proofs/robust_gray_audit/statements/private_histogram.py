"""The library's histogram is differentially private."""

from fractions import Fraction as F

from robust_gray_spec.beyond.private_histogram import Histogram

from ..checks import private_histogram as enumeration
from ..library import private_histogram as library
from ..pins import Pin, examples, pinned, pinned_on_codes
from . import Code, Phrase, Statement

PRIVATE_HISTOGRAM = Statement(
    id="private-histogram",
    part="ours",
    after="named-codes",
    title="The histogram is private",
    says="Let each count be divided by s, rounded at random, and written into a table as a word of "
    "the code, and let each bit of the table then flip with probability p. If one person adds at "
    "most c to the counts, that person changes the chance of any output by a factor of at most "
    "e^epsilon, even where keys share cells. The library's histogram is this mechanism. The "
    "guarantee does not cover its running time, and each further release costs another epsilon.",
    formula=[
        r"1 \le \frac{1 - p}{p} \le 1 + s (e^{\epsilon / c} - 1), \quad \|x - y\|_1 \le c \quad "
        r"\Rightarrow \quad \Pr[M(x) = T] \le e^{\epsilon} \Pr[M(y) = T]"
    ],
    uses=["observation-1"],
    functions={
        "histogram_threshold": None,
        "private_histogram": Phrase(
            "the largest ratio of an output's two chances", "it must be at most e^epsilon"
        ),
    },
    checks={
        "impl_histogram_plan": Phrase("the library's threshold, and whether max_count fits"),
        "impl_histogram_tables": Phrase("the chances of the library's tables before any flips"),
        "impl_histogram_release": Phrase("the library's published table"),
    },
    coq={"PrivacyStatements": ["private_histogram"]},
    using_reals=["private_histogram"],
    unproved=["private_histogram"],
    tasks={
        "exhaustive": [enumeration.tasks, library.exhaustive_tasks],
        "hypothesis": [library.sampled_tasks],
    },
)

# (epsilon, c, s, the threshold). By bc -l, rounded up: 2^32 / (2 + s * (e(epsilon / c) - 1))
THRESHOLDS = (
    (F(1), 1, 1, 1155094610),
    (F(1), 1, 3, 600287918),
    (F(1), 2, 2, 1302514674),
    (F(1, 10), 1, 40, 691973624),
    (F(1, 10**9), 1, 3 * 10**9, 858993459),
    (F(20), 1, 1, 9),
    (F(1000), 1, 1, 1),
    (F(1, 10**40), 1, 1, 2**31),
)
# e^epsilon by bc -l, rounded down to 25 digits.
POWERS_OF_E = {
    F(1, 10**9): F("1.000000001000000000500000"),
    F(1): F("2.718281828459045235360287"),
    F(50): F("5184705528587072464087.453"),
}


def two_keys(code: Code) -> Histogram:
    """One person adds 2. Each key's first bit has a cell of its own, and all others share one."""
    cells = tuple((key, *[2] * (code.d - 1)) for key in range(2))
    return Histogram(F(1), contribution=2, max_count=2, scale=2, table_size=3, cells=cells)


@pinned("histogram_threshold")
def threshold(pin: Pin) -> None:
    for *arguments, result in THRESHOLDS:
        pin.gives("the flip rate, rounded up", *arguments, result=result)


@pinned_on_codes("private_histogram")
def conclusion(pin: Pin, code: Code) -> None:
    for epsilon, power in POWERS_OF_E.items():
        given = (code, two_keys(code)._replace(epsilon=epsilon), (1, 1), (0, 0))
        pin.accepts("any positive epsilon, and cells that collide", *given)
        pin.allows("a ratio just below e^epsilon", *given, result=power - F(1, 10**26))
        pin.rejects("a ratio just above e^epsilon", *given, result=power * (1 + F(1, 10**23)))
    for misfit in (code.d - 1, code.d + 1):
        histogram = two_keys(code)._replace(cells=((0,) * misfit,) * 2)
        pin.refuses("keys that do not have d cells", code, histogram, (0, 0), (0, 0))
    pin.refuses("a negative count", code, two_keys(code), (0, -1), (0, 0))

    # Each key's first cell is set half of the time, which multiplies the chance of a 1 by `step`.
    p = F(1302514674, 2**32)
    step = (p + (1 - p)) / 2 / p
    pin.gives("the ratio for one step", code, two_keys(code), (1, 0), (0, 0), result=step)
    pin.gives("the ratio for two keys", code, two_keys(code), (1, 1), (0, 0), result=step**2)
    pin.gives("a ratio of 1 above max_count", code, two_keys(code), (4, 0), (2, 0), result=1)


@pinned("private_histogram")
def hypotheses(pin: Pin) -> None:
    code = examples.hamming()  # it holds the values 0 to 240
    usual, zeros = two_keys(code), (0, 0)
    for counts, others in (((0, 2), zeros), ((3, 0), (2, 1)), ((2**99 - 1, 0), (2**99 + 1, 0))):
        pin.accepts("any counts that differ by c in all", code, usual, counts, others)
    for counts, others in (((0, 3), zeros), ((2, 0), (0, 1)), (zeros, (3, 0))):
        pin.refuses("counts that differ by c + 1", code, usual, counts, others)
    for first, second in ((1, 2), (2, 1), (1, 1), (3, 3)):
        given = (usual, (0,) * first, (0,) * second)
        pin.refuses("too few or too many counts", code, *given)
        pin.of("one_person_apart").gives("no, for the wrong number of counts", *given, result=False)
    pin.refuses("a negative count", code, usual, zeros, (-1, 0))

    least = usual._replace(contribution=1, max_count=1, scale=1)
    large = usual._replace(contribution=10**9, max_count=240 * 10**9, scale=10**9)
    for histogram in (least, large):
        pin.accepts("the least parameters, and the largest count", code, histogram, zeros, zeros)
    for what, histogram in (
        ("epsilon = 0", least._replace(epsilon=F(0))),
        ("a negative epsilon", least._replace(epsilon=F(-1))),
        ("a contribution of 0", least._replace(contribution=0)),
        ("a max_count of 0", least._replace(max_count=0)),
        ("a scale below 1", least._replace(scale=-2)),
        ("a count that may round past the code", large._replace(max_count=large.max_count + 1)),
        ("a cell past the table", least._replace(table_size=2)),
        ("a cell far past the table", least._replace(cells=((9,) * code.d,) * 2)),
        ("a negative cell", least._replace(cells=((-1,) * code.d,) * 2)),
    ):
        pin.refuses(what, code, histogram, zeros, zeros)
