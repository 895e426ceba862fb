"""Observation 1: G is a Gray code."""

from ..pins import Pin, pinned_on_codes, ranges
from ..pins.examples import values
from . import Code, Phrase, Statement, substitute

OBSERVATION_1 = Statement(
    id="observation-1",
    title="Gray property",
    at="242-245",
    says="The words of consecutive values differ in exactly one bit.",
    formula=[r"\Delta(g_j, g_{j+1}) = 1 \quad (0 \le j \le N - 2)"],
    uses=["definition-6"],
    functions={"observation_1": Phrase("Delta(g_j, g_(j+1))", "it must be 1")},
    coq={"Statements": ["observation_1"]},
)

ranges.every_value("observation_1", but_last=True)  # the last value has no next one


@pinned_on_codes("observation_1")
def observation_1(pin: Pin, code: Code) -> None:
    for value in values(code)[:-1]:
        pin.only("a distance of 1", code, value.j, result=1)


@pinned_on_codes("observation_1", every=False)
def a_wrong_encoder(pin: Pin, code: Code) -> None:
    ones = (0, 0, 1, 4, 9)
    with substitute(encode=lambda code, j: (1,) * ones[j] + (0,) * (code.d - ones[j])):
        for j, gap in enumerate((0, 1, 3, 5)):
            pin.gives("the true distance if G is not a Gray code", code, j, result=gap)
