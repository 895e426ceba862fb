"""A decoder that uses both copies of the codeword. This is not in the paper.

It starts from the anchor, the milestone whose codeword Algorithm 2 decoded, and takes the nearest
word in the two blocks that meet there. Those blocks hold Algorithm 2's estimate, and a later guess
is kept only if it is nearer, so the result is never farther from the input. docs/bounds.md lists
the steps.
"""

import hashlib
from typing import NamedTuple

import numpy as np

from .. import _thresholds
from .._bits._planes import Flags, Integers, Planes, blend, spread, weight
from .._core import _unary
from .._core._walk import unreflect
from . import _decoder
from ._words import Construction


class _Candidates(NamedTuple):
    anchors: Planes
    offsets: Integers
    errors: Planes  # where the input differs from the candidate's word


def decode(code: Construction, words: Planes, effort: int) -> tuple[Planes, Integers]:
    """The anchor and the offset of each estimate, after at most `effort` more base decodes."""
    anchors, _ = _decoder.decode(code, words)
    best = _around(code, words, anchors)
    active = np.flatnonzero(_in_doubt(code, best.errors))
    if not (effort and len(active)):
        return best.anchors, best.offsets
    # Alignment can be fooled by noise, so the words as received get every other pair of attempts.
    received = words.take(active, axis=1)
    views = np.stack([_align(code, received), received])
    for attempt in range(effort):
        messages, _ = code.base._decode(_mixture(code, views[attempt // 2 % 2], attempt))
        found = _around(code, views[1], unreflect(messages))
        nearer = weight(found.errors) < weight(best.errors.take(active, axis=1))
        for kept, new in zip(best, found, strict=True):
            kept[..., active[nearer]] = new[..., nearer]
        doubt = _in_doubt(code, best.errors.take(active, axis=1))
        active, views = active[doubt], views.compress(doubt, axis=2)
        if not len(active):
            break
    return best.anchors, best.offsets


def _around(code: Construction, words: Planes, anchors: Planes) -> _Candidates:
    """The nearest word in the blocks before and after each anchor; the earlier, on a tie."""
    errors = words ^ code.milestone(anchors)
    before, has_behind = code.step_into(anchors)
    after, has_ahead = code.step_into(~anchors)
    flips = code.flips(before)
    back, behind = _fit(code, errors ^ flips, flips)
    forward, ahead = _fit(code, errors, code.flips(after))
    earlier = ~has_ahead | (has_behind & (weight(behind) <= weight(ahead)))
    offsets = np.where(earlier, back - weight(flips), forward)
    return _Candidates(anchors, offsets, blend(earlier, behind, ahead))


def _fit(code: Construction, errors: Planes, flips: Planes) -> tuple[Integers, Planes]:
    """The offset in a block that leaves the fewest errors, and the errors that it leaves."""
    mask = flips.copy()
    mask[-len(code.full) :] = code.all_but_last
    offsets, _ = _unary.decode(errors, mask)
    return offsets, errors ^ _unary.encode(offsets, mask)


def _in_doubt(code: Construction, errors: Planes) -> Flags:
    """A guess is in doubt if its errors are unlike noise: in both copies, or in half a marker."""
    s1, c1, s2, c2, s3 = code.chunks.split(errors)
    in_markers = weight(s1) + weight(s2) + weight(s3)
    distance = code.base.distance or code.marker
    doubt: Flags = (8 * weight(c1 & c2) >= distance) | (2 * in_markers > code.marker)
    return doubt


def _align(code: Construction, words: Planes) -> Planes:
    """Undo the flips of each word's block, so that both copies show the same codeword.

    The codeword cancels in the sum of the copies. Along a block, that sum gains the row's ones from
    left to right, and then loses them. So the sum and the markers form a unary code. We decode it
    for each row in turn, and take the row that fits best.
    """
    s1, c1, s2, c2, s3 = code.chunks.split(words)
    least = np.full(words.shape[1], code.chunks.length + 1)
    steps, offsets = np.zeros((2, words.shape[1]), np.int64)
    for step in range(_thresholds.ALIGNED_ROWS.cap(code.base.dimension)):
        row = np.array([step])
        marker = code.full & spread(row > 0)  # even blocks flip the last row, and only they do
        markers = [s1 ^ marker, s2 ^ marker, s3 ^ marker]
        seen = [markers[0], c1 ^ c2, markers[1], c1 ^ c2 ^ code.rows(row), markers[2]]
        offset, change = _unary.decode(np.concatenate(seen), code.flips(row))
        misfit = weight(np.concatenate(markers)) + change
        better = misfit < least
        least[better], steps[better], offsets[better] = misfit[better], step, offset[better]
    flips = code.flips(steps)
    # Move to the nearer end of the block. Then a wrong guess at the row leaves the full copy alone.
    return words ^ _unary.encode(offsets, flips) ^ (flips & spread(2 * offsets > weight(flips)))


def _mixture(code: Construction, words: Planes, attempt: int) -> Planes:
    """Each bit from one copy or the other, by a fixed pseudo-random choice and then its opposite.

    Of two opposite mixtures, one has at most half of the errors on which the copies disagree.
    """
    _, c1, _, c2, _ = code.chunks.split(words)
    pair, opposite = divmod(attempt, 2)
    choice = np.frombuffer(hashlib.shake_128(b"%d" % pair).digest(len(c1)), np.uint8)
    mixture: Planes = (c2 if opposite else c1) ^ ((c1 ^ c2) & choice[:, None])
    return mixture
