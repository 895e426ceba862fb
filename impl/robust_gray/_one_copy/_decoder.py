"""Decoding the one-copy code in batches. `_one_word.py` has the same steps in a plainer form.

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
    """The values. Each attempt inverts one marker's vote, and wins if it is strictly nearer."""
    s1, _, s2, _, s3, _ = code.chunks.split(words)
    votes = np.array([majority(marker, code.marker) for marker in (s1, s2, s3)])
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
    second_copy = h2 ^ (code.full_copy & spread(b3))  # it is stored inverted in odd steps
    labels = code.labels(blend(case2, second_copy, h1))
    ranks = code.ranks(labels)
    # The first try undoes the row's flips left of the column, and in Case 2 the column's too.
    messages, codewords = code.base._decode(chunk ^ code.flipped(2 * labels + case2))
    values = _estimate(code, words, case2, case3, messages, codewords, ranks)

    # Case 3 has a second try, with the column undone too. It need not be decoded if it lies within
    # the base decoder's radius of the first try's codeword.
    chosen = np.flatnonzero(case3)
    tries = chunk.take(chosen, axis=1) ^ code.flipped(2 * labels.take(chosen) + 1)
    is_far = weight(tries ^ codewords.take(chosen, axis=1)) > code.base._sure_radius
    if not is_far.any():
        return values
    chosen = chosen[is_far]
    second_messages, second_codewords = code.base._decode(tries.compress(is_far, axis=1))

    # It gives another window only if it decodes to another message.
    differs = (second_messages != messages.take(chosen, axis=1)).any(axis=0)
    if not differs.any():
        return values
    chosen = chosen[differs]
    words, first = words.take(chosen, axis=1), values[chosen]
    messages = second_messages.compress(differs, axis=1)
    codewords = second_codewords.compress(differs, axis=1)
    second = _estimate(
        code, words, case2[chosen], case3[chosen], messages, codewords, ranks[chosen]
    )
    gain = _distances(code, words, first) - _distances(code, words, second)
    second_wins = (gain > 0) | ((gain == 0) & (second < first))
    values[chosen] = np.where(second_wins, second, first)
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
    if len(moved):
        codewords = codewords.copy()
        codewords[:, moved] = code.base._encode(reflect(blocks.take(moved, axis=1)))
    # Case 1 looks back to the step before, and the other cases ahead to the next.
    labels, neighbours, has_neighbour = code.neighbours(blocks, bits, ranks, ~case1)
    is_first = ~(blocks.any(axis=0) | (ranks != 0))
    odd, copy = spread(code.is_odd(blocks, ranks)), code.copies(labels)

    # The window is s2, h2, s3 in Case 1; s1, h1, s2 in Case 2; and s3, the column, s1 in Case 3.
    # What lies before this step's word starts from the previous step's parity, and is inverted.
    opening_seen = blend(case2, s1, ~blend(case1, s2, s3)) ^ odd
    middle_seen = blend(case1, ~h2 ^ odd, h1) ^ copy
    closing_seen = blend(case1, ~s3, blend(case2, s2, s1)) ^ odd

    # The first copy flips where the two labels' codewords differ, and the second everywhere else.
    copy_flips = copy ^ code.copies(neighbours) ^ (code.full_copy & spread(case1))
    # At the ends of the code, the parts of a window that do not exist are left empty.
    has_copy = ~case3 & has_neighbour
    opening = code.full & spread((case3 & ~is_first) | has_copy)
    middle = copy_flips & spread(has_copy)
    closing = code.full & spread(has_neighbour)

    # In Case 3 the middle is one bit: whether the base chunk's column has flipped.
    in_case3 = np.flatnonzero(case3)
    before_column = 2 * labels.take(in_case3)
    column = code.flipped(before_column) ^ code.flipped(before_column + 1)
    changed = (chunk ^ codewords).take(in_case3, axis=1)
    middle_seen[0, in_case3] = (changed & column).any(axis=0)
    middle[0] |= case3

    seen = np.concatenate([opening_seen, middle_seen, closing_seen])
    counts, _ = _unary.decode(seen, np.concatenate([opening, middle, closing]))
    # The window starts before the value sT in Cases 1 and 3, and one after it in Case 2.
    before = case1 * (weight(middle) + 2 * code.marker) + case3 * np.int32(code.marker)
    from_step = counts + case2 - before * ~is_first
    return code.numbering.values(blocks, ranks * code.period + from_step)


def _settle(code: Steps, blocks: Planes, ranks: Integers) -> tuple[Integers, Integers, Integers]:
    """A wrong decoding can give a rank past its block's end. Count on, up to the very last step.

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
