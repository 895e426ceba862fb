"""Lemma 14: the estimate explains the received word at least as well as the value sent."""

from robust_gray_spec.decoder import Run

from ..pins import Pin, examples, pinned_on_codes, runs
from ..pins.examples import flipped, values
from ..pins.runs import both_runs
from . import Code, Phrase, Statement

LEMMA_14 = Statement(
    id="lemma-14",
    title="Estimate is no farther",
    at="671-675",
    proof_at="676-734",
    says="If all full chunks are decoded correctly, the estimate's word is at least as near to "
    "the received word x as g_j is.",
    formula=[r"\Delta(x, g_{\hat{j}}) \le \Delta(x, g_j)"],
    uses=["lemma-8", "lemma-10"],
    functions={
        "lemma_14": Phrase(
            "the distance from the received word to the estimate's",
            "g_j is nearer",
            gives="every full chunk is decoded correctly, and the estimate's word is at distance "
            "{result} from the one received",
            noise_free=True,
        )
    },
    coq={"Statements": ["lemma_14"]},
)

runs.every_right_reading("lemma_14")


@pinned_on_codes("lemma_14")
def lemma_14(pin: Pin, code: Code) -> None:
    for value in values(code):
        if code.d > 100 and value.offset not in (0, code.marker + 1, value.length - 1):
            continue
        plain, guess = both_runs(value, value.j - 1 if value.j else 1)
        for run, noise in (
            (plain, 0),
            (plain._replace(word=flipped(value.word, 0)), 1),
            (guess, value.word.count(0)),
        ):
            pin.allows("a word as far as g_j", code, value.j, run, result=noise)
            pin.allows("a nearer word", code, value.j, run, result=0)
            pin.rejects("a word one bit farther than g_j", code, value.j, run, result=noise + 1)
    # The word is g_2 with its last bit flipped, and the estimate is 0.
    value = examples.value(code, 0, 2)
    run = Run(flipped(value.word, -1), value.reading, 0)
    pin.gives("the distance to the estimate's word", code, value.j, run, result=3)
