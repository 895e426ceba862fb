"""Section IV-B: what the decoder does when every full chunk is decoded correctly.

`run` is any run of Algorithm 2, so these speak of every base decoder and every way of breaking
ties. The noise is whatever turns g_j into `run.word`.
"""

from icontract import ensure, require

from .base_code import Code
from .bits import distance, restrict
from .construction import block_of, block_start, crossover, encode, offset
from .decoder import Run, row_flips
from .five_chunks import case_of, crossover_zone, full_chunks_correct
from .preliminaries import reflected_index


def in_middle(code: Code, value: int) -> bool:
    """Lemma 9's values: the crossover is in one of the three inner chunks."""
    return code.marker <= crossover(code, value) < code.d - code.marker


def near_edge(code: Code, value: int) -> bool:
    """Lemma 10's values, and r_i + L as well, which the paper leaves to neither lemma."""
    end = block_start(code, block_of(code, value) + 1)
    return offset(code, value) <= code.marker or value >= end - code.marker


def word_gap(code: Code, value: int, other: int) -> int:
    return distance(encode(code, value), encode(code, other))


@require(lambda code, value, run: full_chunks_correct(code, value, run.reading))
@ensure(lambda result: result == 0)
def lemma_8(code: Code, value: int, run: Run) -> int:
    """Lemma 8: outside the crossover zone, the estimate's word and g_j do not differ."""
    zone = crossover_zone(code, case_of(run.reading.markers))
    outside = [position for position in range(code.d) if position not in zone]
    return distance(
        restrict(encode(code, value), outside), restrict(encode(code, run.estimate), outside)
    )


@require(lambda code, value: in_middle(code, value))
@require(lambda code, value, run: full_chunks_correct(code, value, run.reading))
@ensure(lambda code, value, result: block_of(code, result) == block_of(code, value))
@ensure(lambda code, value, result: word_gap(code, value, result) == abs(value - result))
def lemma_9(code: Code, value: int, run: Run) -> int:
    """Lemma 9: from the middle of a block, the estimate stays in it, one flip for each step."""
    return run.estimate


@require(lambda code, value: near_edge(code, value))
@require(lambda code, value, run: full_chunks_correct(code, value, run.reading))
@ensure(lambda code, value, result: abs(block_of(code, result) - block_of(code, value)) <= 1)
@ensure(
    lambda code, value, result: (
        block_of(code, result) == block_of(code, value) or abs(value - result) <= 2 * code.marker
    )
)
@ensure(lambda code, value, result: word_gap(code, value, result) == abs(value - result))
def lemma_10(code: Code, value: int, run: Run) -> int:
    """Lemma 10: from an edge, the estimate may also stray up to 2L into a neighbouring block."""
    return run.estimate


def guessed_wrong(code: Code, value: int, run: Run) -> bool:
    """Case 3 found the milestone w_i and took the word to lie before it."""
    found = reflected_index(run.reading.messages[0])
    return run.estimate == run.backward and found == block_of(code, value)


def last_marker_start(code: Code, block: int) -> int:
    """The value at which all but the last marker has flipped."""
    return block_start(code, block) + 2 * row_flips(code, block) + 2 * code.marker


@require(lambda code, value, run: guessed_wrong(code, value, run) and near_edge(code, value))
@require(lambda code, value, run: full_chunks_correct(code, value, run.reading))
@ensure(lambda code, value, result: block_of(code, result) == block_of(code, value) - 1, "A")
@ensure(lambda code, value: offset(code, value) < code.marker, "B")
@ensure(
    lambda code, value, result: (
        result
        >= last_marker_start(code, block_of(code, value) - 1)
        == block_start(code, block_of(code, value)) - code.marker
    ),
    "C",
)
def claim_1(code: Code, value: int, run: Run) -> int:
    """Claim 1: after the wrong guess, the value and the estimate are both within L of r_i."""
    return run.estimate


@require(lambda code, value, run: full_chunks_correct(code, value, run.reading))
@ensure(lambda code, value, run, result: result <= distance(run.word, encode(code, value)))
def lemma_14(code: Code, value: int, run: Run) -> int:
    """Lemma 14: the estimate's word is no farther from the received word than g_j is."""
    return distance(run.word, encode(code, run.estimate))
