"""Section IV, first part: what the five chunks of a word say about its value."""

from typing import NamedTuple

from icontract import ensure, require

from .base_code import Code, base_encode
from .bits import Bits, is_word
from .construction import block_of, crossover, encode, is_value, milestone, ordered_codeword

S1, C1, S2, C2, S3 = range(5)
"""The chunks from left to right: marker, base chunk, marker, base chunk, marker."""


class Reading(NamedTuple):
    """What the chunks' own decoders returned: (v1, v2) and (b1, b2, b3)."""

    messages: tuple[Bits, Bits]
    markers: tuple[int, ...]


def span(code: Code, chunk: int) -> range:
    """The positions of one chunk."""
    lengths = (code.marker, code.n, code.marker, code.n, code.marker)
    return range(sum(lengths[:chunk]), sum(lengths[: chunk + 1]))


@require(lambda code, word: is_word(word, code.d))
def chunks(code: Code, word: Bits) -> tuple[Bits, ...]:
    return tuple(word[span(code, chunk).start : span(code, chunk).stop] for chunk in range(5))


def is_full(code: Code, value: int, chunk: int) -> bool:
    """A chunk of g_j is full when it equals its counterpart in w_i or in w_(i+1)."""
    block = block_of(code, value)
    return chunks(code, encode(code, value))[chunk] in (
        chunks(code, milestone(code, block))[chunk],
        chunks(code, milestone(code, block + 1))[chunk],
    )


@require(lambda code, value: is_value(code, value))
@ensure(lambda result: result <= 1)
def lemma_3(code: Code, value: int) -> int:
    """Lemma 3: at most one chunk is broken."""
    return sum(not is_full(code, value, chunk) for chunk in range(5))


@require(lambda code, value: is_value(code, value))
def full_chunks_correct(code: Code, value: int, reading: Reading) -> bool:
    """The standing hypothesis: each full chunk of g_j was decoded to what was sent."""
    c1, c2 = (base_encode(code, message) for message in reading.messages)
    s1, s2, s3 = ((bit,) * code.marker for bit in reading.markers)
    sent = chunks(code, encode(code, value))
    return all(
        found == sent[chunk] or not is_full(code, value, chunk)
        for chunk, found in enumerate((s1, c1, s2, c2, s3))
    )


@require(lambda code, value, chunk: crossover(code, value) in span(code, chunk))
@require(lambda code, value, chunk: is_value(code, value) and chunk in (C1, C2))
@ensure(lambda result: result[0] != result[1])
def lemma_4(code: Code, value: int, chunk: int) -> tuple[Bits, Bits]:
    """Lemma 4: if the crossover is in a base chunk, the markers on its two sides differ."""
    sent = chunks(code, encode(code, value))
    return sent[chunk - 1], sent[chunk + 1]


def case_of(markers: tuple[int, ...]) -> int:
    """The paper omits the votes 010 and 101. We give them to Case 3; Lemma 5 rules them out."""
    b1, b2, b3 = markers
    if b1 == b3:
        return 3
    return 1 if b1 == b2 else 2


def crossover_zone(code: Code, case: int) -> frozenset[int]:
    """Where the crossover can be in each case. In Case 2 the paper allows one position more."""
    zone = {1: (S2, C2, S3), 2: (S1, C1, S2), 3: (S1, S3)}[case]
    return frozenset(position for chunk in zone for position in span(code, chunk))


def promised_codewords(code: Code, value: int, case: int) -> dict[int, Bits]:
    """Lemma 5's promise: the base chunks (0 or 1) to trust in each case, and what they hold."""
    block = block_of(code, value)
    before, after = ordered_codeword(code, block), ordered_codeword(code, block + 1)
    both = before if crossover(code, value) in span(code, S1) else after
    return {1: {0: after}, 2: {1: before}, 3: {0: both, 1: both}}[case]


@require(lambda code, value, reading: full_chunks_correct(code, value, reading))
@ensure(lambda reading: reading.markers not in ((0, 1, 0), (1, 0, 1)))
@ensure(lambda code, value, result: crossover(code, value) in crossover_zone(code, result))
@ensure(
    lambda code, value, reading, result: all(
        base_encode(code, reading.messages[which])
        == chunks(code, encode(code, value))[(C1, C2)[which]]
        == codeword
        for which, codeword in promised_codewords(code, value, result).items()
    )
)
def lemma_5(code: Code, value: int, reading: Reading) -> int:
    """Lemma 5: the markers confine the crossover and name a base chunk to trust."""
    return case_of(reading.markers)
