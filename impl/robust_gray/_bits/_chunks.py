"""A batch of words, cut into chunks such as markers and copies.

Each chunk is padded to whole bytes, so it has planes of its own (see `_planes`). One array holds
them all, a chunk below the one before: we say that they are stacked.
"""

import numpy as np

from . import _planes
from ._planes import Planes, shift_up


class Chunks:
    def __init__(self, *lengths: int) -> None:
        self.length = sum(lengths)
        self._places = []  # (first position, mask, planes) of each
        position = plane = 0
        for length in lengths:
            mask = _planes.ones(length)
            self._places.append((position, mask, slice(plane, plane + len(mask))))
            position += length
            plane += len(mask)

    def cut(self, words: Planes) -> Planes:
        """The stacked chunks of words. Spare bits after a word's end are dropped."""
        chunks = []
        for position, mask, _ in self._places:
            first, shift = divmod(position, 8)
            chunk = words[first : first + len(mask)] >> shift
            following = words[first + 1 : first + len(mask) + 1]
            chunk[: len(following)] |= shift_up(following, 8 - shift)
            chunks.append(chunk & mask)
        return np.concatenate(chunks)

    def glue(self, stacked: Planes) -> Planes:
        """The inverse of `cut`."""
        words = np.zeros((_planes.byte_count(self.length) + 1, stacked.shape[1]), np.uint8)
        for position, mask, planes in self._places:
            first, shift = divmod(position, 8)
            part = words[first : first + len(mask) + 1]
            part[:-1] |= shift_up(stacked[planes], shift)
            part[1:] |= stacked[planes] >> (8 - shift)
        return words[:-1]

    def split(self, stacked: Planes) -> list[Planes]:
        return [stacked[planes] for _, _, planes in self._places]
