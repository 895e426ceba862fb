"""Decoding the one-copy code in batches.

In every case the window is a marker, a middle and a marker that flip in that order, so one unary
decoding serves all three. In Case 3 the middle is the single bit of the base chunk.
"""

import numpy as np

from .._bits._planes import Flags, Integers, Planes, blend, spread, weight
from .._core import _unary
from .._core._markers import majority
from .._core._walk import reflect, unreflect
from ._words import Steps


def decode(code: Steps, words: Planes, attempts: int = 0) -> Integers:
    """The values. Each attempt overturns one marker's vote, and counts if it is strictly nearer."""
    votes = np.array([majority(marker, code.marker) for marker in code.chunks.split(words)[:5:2]])
    values = _by_votes(code, words, votes)
    least = _distances(code, words, values) if attempts else 0
    for overturned in np.eye(3, dtype=np.bool_)[:attempts, :, None]:
        others = _by_votes(code, words, votes ^ overturned)
        distances = _distances(code, words, others)
        values, least = np.where(distances < least, others, values), np.minimum(distances, least)
    return values


def _distances(code: Steps, words: Planes, values: Integers) -> Integers:
    return weight(words ^ code.encode(values))


def _by_votes(code: Steps, words: Planes, votes: Flags) -> Integers:
    _, h1, _, h2, _, chunk = code.chunks.split(words)
    b1, b2, b3 = votes
    case3 = b1 == b3
    case2 = ~case3 & (b1 != b2)
    labels = code.labels(blend(case2, h2 ^ (code.full_copy & spread(b3)), h1))
    ranks = code.ranks(labels)
    messages, codewords = code.base._decode(chunk ^ code.flipped(2 * labels + case2))

    # Case 3's second try nearly always finds the same block, and so the same window.
    some = np.flatnonzero(case3)
    tried = chunk.take(some, axis=1) ^ code.flipped(2 * labels.take(some) + 1)
    open_ = np.flatnonzero(weight(tried ^ codewords.take(some, axis=1)) > code.base._sure_radius)
    values = _estimate(code, words, case2, case3, messages, codewords, ranks)
    if len(open_):
        second = code.base._decode(tried.take(open_, axis=1))
        differs = (second[0] != messages.take(some[open_], axis=1)).any(axis=0)
        if len(some := some[open_[differs]]):
            words, first = words.take(some, axis=1), values[some]
            messages, codewords = (part.compress(differs, axis=1) for part in second)
            other = _estimate(
                code, words, case2[some], case3[some], messages, codewords, ranks[some]
            )
            gain = _distances(code, words, first) - _distances(code, words, other)
            values[some] = np.where((gain > 0) | ((gain == 0) & (other < first)), other, first)
    return values


def _estimate(
    code: Steps,
    words: Planes,
    case2: Flags,
    case3: Flags,
    messages: Planes,
    codewords: Planes,
    ranks: Integers,
) -> Integers:
    """The value with the nearest word in the window of one try; the smallest, on a tie."""
    s1, h1, s2, h2, s3, chunk = code.chunks.split(words)
    case1 = ~case2 & ~case3
    blocks = unreflect(messages)
    bits, ranks, moved = _settle(code, blocks, ranks)
    labels, others, exists = code.neighbours(blocks, bits, ranks, ~case1)
    is_first = ~(blocks.any(axis=0) | (ranks != 0))
    odd, copy = spread(code.is_odd(blocks, ranks)), code.copies(labels)

    # Where the word differs from the window's first word, and which positions flip.
    seen = [
        blend(case2, s1, ~blend(case1, s2, s3)) ^ odd,
        blend(case1, ~h2 ^ odd, h1) ^ copy,
        blend(case1, ~s3, blend(case2, s2, s1)) ^ odd,
    ]
    change = copy ^ code.copies(others) ^ (code.full_copy & spread(case1))
    mask = [
        code.full & spread((case3 & ~is_first) | (~case3 & exists)),
        change & spread(~case3 & exists),
        code.full & spread(exists),
    ]
    some = np.flatnonzero(case3)
    if len(moved):
        codewords = codewords.copy()
        codewords[:, moved] = code.base._encode(reflect(blocks.take(moved, axis=1)))
    marks = 2 * labels.take(some)
    column = code.flipped(marks) ^ code.flipped(marks + 1)
    seen[1][0, some] = ((chunk ^ codewords).take(some, axis=1) & column).any(axis=0)
    mask[1][0] |= case3

    counts, _ = _unary.decode(np.concatenate(seen), np.concatenate(mask))
    behind = case1 * (weight(mask[1]) + 2 * code.marker) + case3 * np.int32(code.marker)
    return code.numbering.values(
        blocks, ranks * code.period + (counts + case2 - behind * ~is_first)
    )


def _settle(code: Steps, blocks: Planes, ranks: Integers) -> tuple[Integers, Integers, Integers]:
    """After a wrong decoding a rank may lie beyond its block: carry it on, as far as the last step.

    Changes `blocks`. Returns their message bits, the ranks, and the indices of the moved steps.
    """
    bits, exists = code.step_into(~blocks)
    moved = over = np.flatnonzero(~exists | (ranks >= code.weights.take(bits)))
    ranks = ranks.copy()
    while len(over):
        # Past the end there is no step and the bit is 0, as it is in the last block.
        beyond = ~exists[over]
        width = np.broadcast_to(code.last, (len(blocks), len(over)))
        blocks[:, over] ^= _unary.encode(bits[over] + 1, width)  # add 1, or take it from 2^k - 1
        spent = code.weights.take(bits[over])
        ranks[over] = np.where(beyond, spent - 1, ranks[over] - spent)
        bits[over], exists[over] = code.step_into(~blocks.take(over, axis=1))
        over = over[~exists[over] | (ranks[over] >= code.weights.take(bits[over]))]
    return bits, ranks, moved
