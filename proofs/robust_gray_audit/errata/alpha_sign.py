"""The rate of decay has the wrong sign."""

from fractions import Fraction

from icontract import ensure

from robust_gray_spec.bits import Bits, distance
from robust_gray_spec.channel import Enclosure, at_most
from robust_gray_spec.error_bound import Comparison

from ..checks.probes import among, reference
from . import Code, Erratum, Headline, Probe, spec, worded, written


def negative_alpha(p: Fraction) -> Fraction:
    return -((1 - 2 * p) ** 2) / (4 * p + 2)


@ensure(
    lambda sent, other, p, result: at_most(
        result, spec.exp(-written.alpha(p) * distance(sent, other))
    )
)
def chernoff_with_own_exponent(sent: Bits, other: Bits, p: Fraction) -> Fraction:
    return written.lemma_13(sent, other, p)


@worded(
    "Pr[|j - estimate| > t] against its bound",
    gives="an error above t has chance {tail}, and the bound is {bound}",
)
@ensure(lambda result: at_most(result.tail, result.bound))
def stated_theorem_1(code: Code, value: int, p: Fraction, t: int) -> Comparison:
    """Theorem 1 as the paper states it, for errors above t."""
    choices = reference(code)
    p_fail = spec.failure_probability(code, choices.base_decoder, p)
    return Comparison(spec.tail(code, choices, value, p, t + 1), spec.theorem_1_bound(p, t, p_fail))


@worded("the bound", "no chance is below 0")
@ensure(lambda result: result.low >= 0)
def bound(code: Code, p: Fraction, t: int) -> Enclosure:
    """Only the bound, since this code has too many words to find the exact chance of an error."""
    p_fail = spec.failure_probability(code, reference(code).base_decoder, p)
    return spec.theorem_1_bound(p, t, p_fail)


ERRATUM = Erratum(
    statements=["theorem-1"],
    lines=[741],
    kind="misprint",
    changes_results=True,
    headline=Headline("Theorem 1"),
    printed="The theorem defines alpha with a minus sign. Then gamma is negative, and the bound "
    "falls below 0.",
    repair="Drop the sign, as the proof does.",
    formulas=[(r"\alpha = -\frac{(1-2p)^2}{4p+2}", r"\alpha = \frac{(1-2p)^2}{4p+2}")],
    reading={"alpha": negative_alpha, "lemma_13": chernoff_with_own_exponent},
    probes=[
        Probe(stated_theorem_1, codes=["1"]),
        Probe(bound, {"t": among(10)}, ["Hamming (7,4)"]),
    ],
)
