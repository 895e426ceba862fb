"""A rate near 1/2 needs noise near 0."""

from fractions import Fraction

from icontract import ensure, require

from ..checks.probes import among
from . import Erratum, Headline, Probe, spec, worded


@worded(
    "the floor under P_fail",
    "Theorem 1 says nothing unless P_fail < 1/5",
    gives="every such base code has P_fail >= {result}",
)
@require(lambda n, k, p, printed: printed or k < n * spec.capacity(p))
@ensure(lambda result: 5 * result < 1)
def usable_rate(n: int, k: int, p: Fraction, printed: bool) -> Fraction:
    """The least P_fail of any (n, k) code. The witness has a large n, as the claim is a limit."""
    return spec.least_failure(n, k, p)


ERRATUM = Erratum(
    statements=["limit-rate"],
    lines=[115],
    kind="unstated hypothesis",
    changes_results=True,
    headline=Headline("Introduction"),
    printed="The rate is said to approach 1/2, with nothing said of p. At a fixed p, a small "
    "P_fail forces R <= 1 - H(p), where H is the binary entropy.",
    repair="The limit is (1 - H(p))/2, which is 0.357 at p = 0.05. It approaches 1/2 as p tends to "
    "0. The factor of two over the earlier construction holds at every p.",
    formulas=[(r"\mathrm{rate} \to \frac{1}{2}", r"\mathrm{rate} \to \frac{1 - H(p)}{2}")],
    probes=[Probe(usable_rate, {"n": among(1000), "k": among(800)})],
)
