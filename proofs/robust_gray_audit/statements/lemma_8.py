"""Lemma 8: the estimate's word is right outside the zone in which the crossover can lie."""

from robust_gray_spec.five_chunks import C1

from ..pins import Pin, examples, pinned_on_codes, runs
from ..pins.examples import inner_block, start, values
from ..pins.runs import both_runs, run_of
from . import Code, Phrase, Statement

LEMMA_8 = Statement(
    id="lemma-8",
    title="Agreement off the zone",
    at="498-501",
    proof_at="503-505",
    says="If all full chunks are decoded correctly, the estimate's word equals g_j outside the "
    "zone I: the positions where, by Lemma 5, the crossover may lie.",
    formula=[r"g_{\hat{j}}[\bar{I}] = g_j[\bar{I}]"],
    uses=["algorithm-2"],
    slips=["Line 504 has an inequality sign where it means that h is not in the set."],
    functions={
        "lemma_8": Phrase(
            "the number of bits outside I in which the estimate's word differs from g_j",
            "the two must agree there",
            gives="every full chunk is decoded correctly, and outside I the estimate's word is at "
            "distance {result} from g_j",
            noise_free=True,
        )
    },
    coq={"Statements": ["lemma_8"]},
)

runs.every_right_reading("lemma_8")


@pinned_on_codes("lemma_8")
def lemma_8(pin: Pin, code: Code) -> None:
    for value in values(code):
        for run in both_runs(value, value.j - 1 if value.j else 1):
            pin.only("no difference", code, value.j, run, result=0)
    if code.k > 1:
        block, marker = inner_block(code), code.marker
        row = len(examples.flips(code, block)[C1])
        before, after = start(code, block), start(code, block + 1)
        # With the estimate at the far end of the block, every flip outside the zone differs.
        for offset, estimate, outside in (
            (-marker, before, marker + row),  # Case 1
            (marker, after, row + marker),  # Case 2
            (0, after, row + marker + row),  # Case 3
        ):
            value = examples.value(code, block, offset)
            run = run_of(value, estimate)
            pin.gives("the differences outside the zone", code, value.j, run, result=outside)
