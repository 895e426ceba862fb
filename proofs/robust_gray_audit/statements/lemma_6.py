"""Lemma 6: Algorithm 1 is correct."""

from collections.abc import Sequence

from robust_gray_spec.bits import distance

from ..checks import domains
from ..pins import Pin, pinned, pinned_on_codes, ranges
from ..pins.examples import hamming, indices, start
from . import Code, Compare, Phrase, Search, Statement, spec, substitute


def any_index(level: int) -> domains.Bounded:
    return domains.codes(level, markers=level + 1)


def by_induction(code: Code, blocks: Sequence[int], compare: Compare) -> None:
    """r_0 is 0, and each block adds the distance between its two milestones."""
    compare(0, spec.compute_r(code, 0), index=0)
    for block in blocks:
        step = distance(spec.milestone(code, block), spec.milestone(code, block + 1))
        start, end = spec.compute_r(code, block), spec.compute_r(code, block + 1)
        compare(start + step, end, index=block + 1)


LEMMA_6 = Statement(
    id="lemma-6",
    title="compute-r is correct",
    at="366-368",
    proof_at="369-374",
    says="Algorithm 1 returns r_i, for every i from 0 to 2^k - 1.",
    formula=[r"\hat{r}_i = r_i"],
    uses=["algorithm-1", "definition-6"],
    functions={
        "lemma_6": Phrase(
            "the result of compute-r", "it must return r_i", gives="compute-r returns {result}"
        )
    },
    coq={"Statements": ["lemma_6"]},
    searches=[Search("lemma_6", any_index)],
    sampled={"lemma_6": by_induction},
)

ranges.every_index("lemma_6")


@pinned_on_codes("lemma_6")
def lemma_6(pin: Pin, code: Code) -> None:
    for index in indices(code):
        pin.only("r_i", code, index, result=start(code, index))


@pinned("lemma_6")
def lemma_6_runs_algorithm_1(pin: Pin) -> None:
    with substitute(compute_r=lambda code, index: index + 1000):
        pin.gives("what Algorithm 1 returns even if that is wrong", hamming(), 9, result=1009)
