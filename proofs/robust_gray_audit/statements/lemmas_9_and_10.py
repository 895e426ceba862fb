"""Lemmas 9 and 10: where the estimate lies, for a j in the middle of a block or near its edges."""

from ..pins import Pin, examples, pinned_on_codes, runs
from ..pins.examples import flipped, inner_block, size, start, values
from ..pins.runs import allows, in_middle, near_edge, rejects
from . import Code, Phrase, Statement, substitute

LEMMA_9 = Statement(
    id="lemma-9",
    title="Middle of a block",
    at="506-508",
    proof_at="509-546",
    says="If all full chunks are decoded correctly and the crossover is in one of the three inner "
    "chunks, the estimate lies in the same block as j. Its word differs from g_j in exactly |j - "
    "estimate| bits.",
    formula=[
        r"D \le h < d - D \implies r_i \le \hat{j} < r_{i+1}, \quad \Delta(g_j, g_{\hat{j}}) = |j "
        r"- \hat{j}|"
    ],
    uses=["algorithm-2", "observation-3"],
    slips=["Line 523 writes Delta(C) for D(C)."],
    functions={
        "in_middle": None,
        "lemma_9": Phrase(
            "the estimate",
            "it must lie in the block of j, with its word |j - estimate| bits from g_j",
            gives="every full chunk is decoded correctly, and the estimate is {result}",
            noise_free=True,
        ),
    },
    coq={"Statements": ["lemma_9"]},
)


LEMMA_10 = Statement(
    id="lemma-10",
    title="Edges of a block",
    at="547-554",
    proof_at="555-582, 610-621",
    says="If all full chunks are decoded correctly and j is within D of an end of its block, the "
    "estimate lies in that block, or at most 2D away in a neighbouring one. Either way, its word "
    "differs from g_j in exactly |j - estimate| bits.",
    formula=[
        r"\Delta(g_j, g_{\hat{j}}) = |j - \hat{j}|, \quad r_i \le \hat{j} < r_{i+1} \;\; "
        r"\mathrm{or} \;\; |j - \hat{j}| \le 2D"
    ],
    uses=["lemma-9", "claim-1"],
    remarks=[
        "It is checked for j = r_i + D too, one value more than the paper states, because Theorem "
        "1 needs that.",
    ],
    slips=[
        "For the first and the last block, the lemma names a neighbouring block that does not "
        "exist. The estimate never lands there.",
    ],
    functions={
        "near_edge": None,
        "lemma_10": Phrase(
            "the estimate",
            "it must lie in the block of j or within 2D of j, with its word |j - estimate| bits "
            "from g_j",
            gives="every full chunk is decoded correctly, and the estimate is {result}",
            noise_free=True,
        ),
    },
    coq={"Statements": ["lemma_10"]},
)

runs.every_right_reading("lemma_9", lambda code, value: in_middle(value))
runs.every_right_reading("lemma_10", near_edge)
pinned_on_codes("lemma_9", "lemma_10")(runs.the_result_is_the_estimate)


@pinned_on_codes("lemma_9")
def lemma_9(pin: Pin, code: Code) -> None:
    for value in filter(in_middle, values(code)):
        first = start(code, value.block)
        last = first + value.length - 1
        allows(pin, "both ends of the block", code, value, first, last)
        rejects(pin, "an estimate one step outside the block", code, value, first - 1, last + 1)


@pinned_on_codes("lemma_10")
def lemma_10(pin: Pin, code: Code) -> None:
    for value in values(code):
        if near_edge(code, value):
            first = start(code, value.block)
            allows(pin, "both ends of the block", code, value, first, first + value.length - 1)
            if value.offset == 0 and first + value.length < size(code):
                rejects(pin, "the estimate r_(i+1) for j = r_i", code, value, first + value.length)
            way = -1 if value.offset <= code.marker else 1
            far = value.j + way * 2 * code.marker
            if 0 <= far + way < size(code):
                allows(pin, "an estimate 2L away in a neighbouring block", code, value, far)
                what = "an estimate 2L + 1 away in a neighbouring block"
                rejects(pin, what, code, value, far + way)


@pinned_on_codes("lemma_9", "lemma_10", every=False)
def one_flip_for_each_step(pin: Pin, code: Code) -> None:
    """On the true G the other clauses imply the one about distance, so alter some of G's words."""
    block, middle = inner_block(code), pin.name == "lemma_9"
    value = examples.value(code, block, code.marker + 1 if middle else 0)
    words = {value.j: value.word}
    for step, flips in ((1, 2), (2, 1), (-1, 2), (-2, 1)):
        words[value.j + step] = flipped(value.word, *range(flips))
    with substitute(encode=lambda code, j: words[j]):
        what = "an estimate whose word is a flip too far or too near"
        rejects(pin, what, code, value, *list(words)[1:])


@pinned_on_codes("lemma_10", every=False)
def only_a_neighbouring_block(pin: Pin, code: Code) -> None:
    """A true block is longer than 2L, so make each value a block of its own."""
    near = {value.j: value for value in (examples.value(code, 7, offset) for offset in range(5))}
    first, second, middle, fourth, last = near
    with substitute(
        block_of=lambda code, j: j - first,
        block_start=lambda code, index: first + index,
        size=lambda code: last + 1,
        encode=lambda code, j: near[j].word,
    ):
        allows(pin, "an estimate in a neighbouring block", code, near[middle], second, fourth)
        rejects(pin, "an estimate two blocks away", code, near[middle], first, last)
