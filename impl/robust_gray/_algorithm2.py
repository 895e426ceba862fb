"""Algorithm 2, with the choices that make it total.

Every case ends near one word w_i of the intermediate code, the anchor: the one whose codeword the
base decoder found. So an estimate is i and a signed offset from r_i, and no big number is needed.
"""

import numpy as np

from . import _unary
from ._construction import Construction, unreflect
from ._planes import Flags, Integers, Planes, blend, spread, weight


def decode(code: Construction, words: Planes) -> tuple[Planes, Integers]:
    """The anchor and the offset of each word's estimate."""
    s1, c1, s2, c2, s3 = code.split(words)
    b1, b2, b3 = (majority(code, marker) for marker in (s1, s2, s3))
    case3 = b1 == b3
    case1 = ~case3 & (b1 == b2)
    case2 = ~case3 & ~case1

    messages = code.base._decode(blend(case2, c2, c1))
    anchors = unreflect(messages)
    before, after = code.step_into(anchors), code.step_into(~anchors)
    first, last = before == code.base.dimension, after == code.base.dimension

    # Clamping the block moves the anchor one step inwards. At either end that flips bit 0.
    clamped = (case1 & first) | (case2 & last)
    messages[0] ^= clamped
    anchors[0] ^= clamped
    odd = (anchors[0] & 1).view(np.bool_)

    # Case 1 reads the second half of the block before the anchor, and Case 2 the first half of
    # the block after it. Either half is a marker, a copy and a marker.
    steps = before * (case1 & ~first) + after * (case2 & ~last)
    rows = code.rows(steps)
    marker = spread(odd ^ case1)
    codewords = code.base._encode(messages) ^ (rows & spread(case1))
    flipped = [
        blend(case1, s2, s1) ^ marker,
        blend(case1, c2, c1) ^ codewords,
        blend(case1, s3, s2) ^ marker,
    ]
    mask = [np.broadcast_to(code.full, s1.shape), rows, blend(case1, code.all_but_last, code.full)]
    offsets, _ = _unary.decode(np.concatenate(flipped), np.concatenate(mask))
    offsets -= case1 * (code.weights.take(steps) + 2 * code.marker)

    return anchors, np.where(case3, _case3(code, s1, s3, b1, odd, first, last), offsets)


def majority(code: Construction, markers: Planes) -> Flags:
    """A tie goes to the marker's first bit."""
    votes: Flags = 2 * weight(markers) + (markers[0] & 1) > code.marker
    return votes


def _case3(
    code: Construction, s1: Planes, s3: Planes, b1: Flags, odd: Flags, first: Flags, last: Flags
) -> Integers:
    """The offset of the nearer of two candidates, one on each side of the anchor.

    They differ from the anchor only in the first and in the last marker, so it is enough to
    compare what each adds to the anchor's distance.
    """
    tail = (s3 ^ spread(~b1)) & code.full
    u1, ahead = _unary.decode(s1 ^ spread(b1), code.full)
    u2, change = _unary.decode(tail, code.all_but_last)
    behind = change + 2 * weight(tail) - code.marker
    # Those are the additions if the anchor's markers are b1. If not, both change sign.
    nearer_behind = np.where(odd == b1, behind <= ahead, behind >= ahead)
    return np.where(last | (nearer_behind & ~first), u2 - code.marker, u1)
