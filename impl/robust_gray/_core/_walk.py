"""The walk through the base codewords in the order of the reflected code, in batches."""

import numpy as np

from .._bits import _planes
from .._bits._planes import Flags, Integers, Planes, shift_up
from ..codes import MAX_LENGTH, BaseCode

_NO_STEP = 2 * MAX_LENGTH  # more than any dimension


def reflect(blocks: Planes) -> Planes:
    """The reflected code, i ^ (i >> 1)."""
    messages: Planes = blocks ^ (blocks >> 1)
    messages[:-1] ^= shift_up(blocks[1:], 7)
    return messages


def unreflect(messages: Planes) -> Planes:
    """The inverse of `reflect`: each bit is the parity of itself and all higher bits."""
    blocks: Planes = messages ^ (messages >> 1)
    blocks ^= blocks >> 2
    blocks ^= blocks >> 4
    blocks[:-1] ^= _planes.spread(_planes.accumulate(np.bitwise_xor, blocks[:0:-1] & 1)[::-1])
    return blocks


class Walk:
    """The base codewords in the order of the reflected code."""

    def __init__(self, base: BaseCode) -> None:
        self.base = base
        self.last = _planes.ones(base.dimension)  # the last milestone, which starts no block

    def step_into(self, blocks: Planes) -> tuple[Integers, Flags]:
        """The message bit that flips from block i - 1 to i, and whether there is such a step.

        The bit is the number of trailing zeros of i, or 0 if there is no step. Given ~i, the
        answer is for the step from i to i + 1.
        """
        zeros_in_byte = np.bitwise_count(~blocks & (blocks - 1))
        bits_below = np.arange(0, 8 * len(blocks), 8, dtype=np.uint16)[:, None]
        if_empty = (blocks == 0) * np.uint16(_NO_STEP)  # a byte of zeros must lose the minimum
        steps: Integers = ((zeros_in_byte + bits_below) | if_empty).min(axis=0)
        exists = steps < self.base.dimension
        return steps * exists, exists

    def rows(self, steps: Integers) -> Planes:
        """The generator row of each step."""
        return self.base._rows.take(steps, axis=1)
