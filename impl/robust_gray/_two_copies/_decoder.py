"""Algorithm 2 on a batch of words. `_one_word.py` has the same steps in a plainer form.

Every case ends near the milestone w_i whose codeword the base decoder found. We call i the anchor.
So an estimate is an anchor and a signed offset from r_i, and no big number is needed.
"""

from functools import cache

import numpy as np

from .. import _thresholds
from .._bits._planes import Bits, Flags, Integers, Planes, blend, spread, weight
from .._core import _unary
from .._core._markers import majority
from .._core._walk import unreflect
from ._words import Construction, marker_masks


def decode(code: Construction, words: Planes) -> tuple[Planes, Integers]:
    """The anchor and the offset of each word's estimate."""
    s1, c1, s2, c2, s3 = code.chunks.split(words)
    b1, b2, b3 = (majority(marker, code.marker) for marker in (s1, s2, s3))
    case3 = b1 == b3
    case1 = ~case3 & (b1 == b2)
    case2 = ~case3 & ~case1

    messages, codewords = code.base._decode(blend(case2, c2, c1))
    anchors = unreflect(messages)

    # Case 1 reads the second half of the block before the anchor, and Case 2 the first half of
    # the block after it. Inverting an anchor gives the step out of it, and not the step into it.
    steps, exists = code.step_into(anchors ^ spread(case2))
    rows = code.rows(steps)
    # Where that block does not exist, the anchor moves one step inwards. At either end, that
    # changes its lowest bit.
    clamped = ~exists & ~case3
    anchors[0] ^= clamped
    odd = anchors[0] & 1

    # The marker and the codeword with which the block starts.
    old_marker = spread(odd ^ case1)
    old_codewords = codewords ^ (rows & spread(case1 ^ clamped))
    # In either case the window is a marker, a copy and a marker.
    flipped = [
        blend(case1, s2, s1) ^ old_marker,
        blend(case1, c2, c1) ^ old_codewords,
        blend(case1, s3, s2) ^ old_marker,
    ]
    closing_marker = blend(case1, code.all_but_last, code.full)
    window = [np.broadcast_to(code.full, s1.shape), rows, closing_marker]
    offsets, _ = _unary.decode(np.concatenate(flipped), np.concatenate(window))
    offsets -= case1 * (weight(rows) + 2 * code.marker)  # Case 1's window ends at the anchor

    # Case 3 overwrites those offsets: from a table if the markers are short, and else directly.
    has_ahead = (anchors != code.last).any(axis=0)
    if _thresholds.TABLED_MARKER.allows(code.marker):
        index = s1[0] * np.uint16(256) + (s3[0] + s3[0] + odd)
        offsets += case3 * (_case3_table(code.marker).take(index) - offsets)
        case3 &= ~(exists & has_ahead)  # the table leaves out the first and the last milestone
    rest = np.flatnonzero(case3)
    parts: tuple[Planes, ...] = (odd, s1, s3, exists, has_ahead)
    offsets[rest] = _case3(code.marker, *(part.take(rest, axis=-1) for part in parts))
    return anchors, offsets


def _case3(
    marker: int, odd: Bits, s1: Planes, s3: Planes, has_behind: Flags, has_ahead: Flags
) -> Integers:
    """The offset of the nearer of two candidates, one on each side of the anchor.

    They differ from the anchor only in the first and in the last marker, so it is enough to
    compare what each adds to the anchor's distance.
    """
    b1 = majority(s1, marker)
    full, all_but_last = marker_masks(marker)
    # Ahead of the anchor, the first marker has begun to turn away from b1.
    u1, ahead = _unary.decode(s1 ^ spread(b1), full)
    # Behind it, the last marker is still turning to b1.
    turned = (s3 ^ spread(~b1)) & full
    u2, change = _unary.decode(turned, all_but_last)
    behind = change + 2 * weight(turned) - marker
    # Those are the additions if the anchor's markers are b1. If not, both change sign.
    nearer_behind = ((behind < ahead) == (odd == b1)) | (behind == ahead)
    return np.where(~has_ahead | (nearer_behind & has_behind), u2 - marker, u1)


@cache
def _case3_table(marker: int) -> Integers:
    """By (s1, s3, the anchor's parity), for an anchor with blocks on both sides."""
    s1, s3, odd = np.indices((2**marker, 128, 2), np.uint8).reshape(3, 1, -1)
    inside = np.ones(odd.size, np.bool_)
    return _case3(marker, odd[0], s1, s3, inside, inside).astype(np.int8)
