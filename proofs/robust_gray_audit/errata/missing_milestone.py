"""W leaves out its first word."""

from itertools import accumulate, pairwise

from icontract import ensure

from robust_gray_spec.bits import Bits, distance

from . import Code, Erratum, Probe, spec, worded


def milestones_from_one(code: Code) -> tuple[Bits, ...]:
    return tuple(spec.milestone(code, index) for index in range(1, 2**code.k))


def starts_from_every_milestone(code: Code) -> tuple[int, ...]:
    """Definition 6 sums over the words w_i, and not over the set W."""
    words = (spec.milestone(code, index) for index in range(2**code.k))
    return tuple(accumulate((distance(*pair) for pair in pairwise(words)), initial=0))


@worded("the size of W", "it must be 2^k")
@ensure(lambda code, result: result == 2**code.k)
def milestone_count(code: Code) -> int:
    return len(set(spec.intermediate_code(code)))


ERRATUM = Erratum(
    statements=["definition-5"],
    lines=[212],
    kind="misprint",
    printed="The set W is defined as the words w_i with i >= 1, though its ordering starts with "
    "w_0.",
    repair="W starts at w_0.",
    formulas=[(r"W = \{ w_i : 1 \le i < 2^k \}", r"W = \{ w_i : 0 \le i < 2^k \}")],
    reading={"intermediate_code": milestones_from_one, "block_starts": starts_from_every_milestone},
    probes=[Probe(milestone_count)],
)
