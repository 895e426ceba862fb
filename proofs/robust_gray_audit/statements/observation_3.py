"""Observation 3: within a block, G is a unary code."""

from ..pins import Pin, pinned_on_codes, ranges
from ..pins.examples import start, values
from . import Code, Phrase, Statement, substitute

OBSERVATION_3 = Statement(
    id="observation-3",
    title="A block is unary",
    at="249-253",
    proof_at="254-256",
    says="On the positions h_i, the sum of g_j and w_i is the unary code of j - r_i.",
    formula=[r"(g_j + w_i)[h_i] = \mathrm{Enc}_U(\bar{j})"],
    uses=["definition-2", "definition-7"],
    remarks=[
        "The paper leaves out the case j = r_i, and later uses it. The observation holds in that "
        "case too, and the audit checks it.",
    ],
    slips=["Line 250 lets i reach 2^k - 1, as Definition 7 does.", "Line 252 has g_i for g_j."],
    functions={"observation_3": Phrase("(g_j + w_i)[h_i]", "it must be the unary code of j - r_i")},
    coq={"Statements": ["observation_3"]},
)

ranges.every_value("observation_3")


@pinned_on_codes("observation_3", every=False)
def a_wrong_encoder(pin: Pin, code: Code) -> None:
    with substitute(encode=lambda code, j: (0,) * code.d):
        none = (0,) * (start(code, 1) - 1)
        pin.gives("no flip if g_1 is made equal to g_0", code, 1, result=none)


@pinned_on_codes("observation_3")
def observation_3(pin: Pin, code: Code) -> None:
    for value in values(code):
        if value.offset in (0, code.marker + 1, value.length - 1):
            word = (1,) * value.offset + (0,) * (value.length - 1 - value.offset)
            pin.only("the unary code of j - r_i", code, value.j, result=word)
            if len(set(word)) == 2:
                pin.rejects("its ones in other places", code, value.j, result=word[::-1])
