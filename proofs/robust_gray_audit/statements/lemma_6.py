"""Lemma 6: Algorithm 1 is correct."""

from ..checks import domains
from ..pins import Pin, pinned, pinned_on_codes, ranges
from ..pins.examples import hamming, indices, start
from . import Code, Phrase, Search, Statement, substitute


def any_index(level: int) -> domains.Bounded:
    return domains.codes(level, markers=level + 1)


LEMMA_6 = Statement(
    id="lemma-6",
    title="compute-r is correct",
    at="366-368",
    proof_at="369-374",
    says="Algorithm 1 returns r_i, for every i from 0 to 2^k - 1.",
    formula=[r"\hat{r}_i = r_i"],
    uses=["algorithm-1", "definition-6"],
    functions=["lemma_6"],
    phrases={
        "lemma_6": Phrase(
            "the result of compute-r", "it must return r_i", gives="compute-r returns {result}"
        )
    },
    coq={"Statements": ["lemma_6"]},
    searches=[Search("lemma_6", any_index)],
)

ranges.every_index("lemma_6")


@pinned_on_codes("lemma_6")
def lemma_6(pin: Pin, code: Code) -> None:
    for index in indices(code):
        pin.only("r_i", code, index, result=start(code, index))


@pinned("lemma_6")
def lemma_6_runs_algorithm_1(pin: Pin) -> None:
    with substitute(compute_r=lambda code, index: index + 1000):
        pin.gives("what Algorithm 1 returns, were that wrong", hamming(), 9, result=1009)
