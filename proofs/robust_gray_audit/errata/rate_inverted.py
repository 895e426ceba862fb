"""The rate is upside down."""

from math import log2

from icontract import ensure

from . import Code, Erratum, Probe, spec, worded


def inverted_rate(code: Code) -> float:
    return code.d / log2(spec.size(code))


@worded("the rate", "it must lie in [k/d, (k + log d)/d)")
def is_near_half_rate(code: Code, result: float) -> bool:
    return code.k <= result * code.d < code.k + log2(code.d)


@ensure(is_near_half_rate)
def rate_in_observation_2(code: Code) -> float:
    return spec.rate(code)


ERRATUM = Erratum(
    statements=["notation"],
    lines=[98],
    kind="misprint",
    printed="The introduction gives the rate of G as d / log N.",
    repair="The rate is log N / d, as Observation 2 uses it.",
    formulas=[(r"\mathrm{rate} = \frac{d}{\log N}", r"\mathrm{rate} = \frac{\log N}{d}")],
    reading={"rate": inverted_rate, "observation_2": rate_in_observation_2},
    probes=[Probe("rate")],
)
