"""The proof never says how the encoder finds the block of j."""

from . import Code, Erratum, Phrase, Probe, spec, worded
from ._steps import Sides, left_at_most_right


def terms_in_binary_search(code: Code, value: int) -> int:
    """Find the block of j one bit at a time. Each call of Algorithm 1 adds up one term per row."""
    block = terms = 0
    for bit in reversed(range(code.k)):
        terms += len(spec.row_weights(code))
        if spec.compute_r(code, block + 2**bit) <= value:
            block += 2**bit
    return terms


@worded(
    "the terms that the search for j's block goes through",
    gives="the greedy pass goes through {left} terms, and k is {right}",
    printed=Phrase(
        gives="a binary search with Algorithm 1 goes through {left} terms",
        must="one pass over the rows has {right}",
    ),
)
@left_at_most_right
def search_terms(code: Code, value: int, printed: bool) -> Sides:
    """The terms that the search for j's block goes through, against the k of a single pass."""
    greedy = len(spec.bit_constants(code))
    return Sides(terms_in_binary_search(code, value) if printed else greedy, code.k)


ERRATUM = Erratum(
    statements=["lemma-7"],
    lines=[494],
    kind="gap in a proof",
    in_proof=True,
    printed="The proof counts the steps of Algorithm 2 but not those of Enc_G, although Case 3 "
    "calls Enc_G. Enc_G must find the i with r_i <= j < r_(i+1). The paper's only tool for that is "
    "Algorithm 1, and a binary search with it takes k^2 steps. At a constant rate that is more "
    "than the O(d) which the lemma allows.",
    repair="The lemma is true. r_i is the sum of r_(2^b) over the set bits b of i, so store these "
    "k constants beside the row weights, and find i in one greedy pass from the highest bit. One "
    "input cannot refute an O() bound, so the witnesses only compare the two counts.",
    formulas=[
        (
            r"j \in [r_i, r_{i+1})",
            r"r_i = \sum_{b \in \mathrm{bits}(i)} r_{2^b}",
        )
    ],
    probes=[Probe(search_terms)],
)
