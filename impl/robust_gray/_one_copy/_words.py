"""The words of the one-copy code, in batches. docs/one-copy.md defines steps and labels.

A step is held as its block and its rank: how many ones of the block's row lie left of the one
that it flips. So, as in the paper's code, big numbers appear only in the numbering.
"""

from collections.abc import Callable
from functools import cached_property
from itertools import accumulate

import numpy as np

from .. import _thresholds
from .._bits import _planes
from .._bits._blocks import block_constants
from .._bits._chunks import Chunks
from .._bits._planes import Flags, Integers, Planes, spread
from .._core import _unary
from .._core._numbering import Numbering
from .._core._walk import Walk, reflect
from ..codes import BaseCode


class Steps(Walk):
    def __init__(self, base: BaseCode, header: BaseCode, marker: int) -> None:
        super().__init__(base)
        self.header, self.marker = header, marker
        self.period = 3 * marker + header.length + 1
        self.chunks = Chunks(marker, header.length, marker, header.length, marker, base.length)
        self.full, self.full_copy = _planes.ones(marker), _planes.ones(header.length)
        self.weights = base._weights.astype(np.intp)  # of each message bit's row
        in_row_order = self.weights[::-1].tolist()
        self.first_labels = [0, *accumulate(in_row_order)]  # of each row, and then M
        self.label_count = self.first_labels[-1]
        self.label_bytes = _thresholds.LABEL_BYTES.cap(_planes.byte_count(header.dimension))
        self.firsts = np.array(self.first_labels[-2::-1])  # of each message bit's row
        self.constants = [both // 2 for both in block_constants(in_row_order, 0)]  # in steps
        self.numbering = Numbering([c * self.period for c in self.constants], self.period - 2)
        self._odd = _planes.from_rows(np.array([[c % 2 for c in self.constants]], np.uint8))

    def is_odd(self, blocks: Planes, ranks: Integers) -> Flags:
        """The parity of each step's number."""
        counts = np.bitwise_count(np.bitwise_xor.reduce(blocks & self._odd))
        odd: Flags = ((counts ^ ranks.astype(np.uint8)) & 1).view(np.bool_)
        return odd

    def neighbours(
        self, blocks: Planes, bits: Integers, ranks: Integers, forward: Flags
    ) -> tuple[Integers, Integers, Flags]:
        """Each step's label, that of the step after or before it, and whether there is one.

        `bits` are the message bits that the blocks flip.
        """
        labels = self.firsts.take(bits) + ranks
        others = labels + (2 * forward.view(np.int8) - 1)
        exists = np.ones(len(labels), np.bool_)
        # The neighbour lies in another block after a row's last one, and before its first.
        edge = np.flatnonzero(ranks == (self.weights - 1).take(bits) * forward)
        # For the step out of block i + 1, `step_into` needs only the trailing zeros of ~(i + 1).
        ahead = forward.take(edge)
        beyond = blocks.take(edge, axis=1) ^ spread(ahead)
        beyond[0] ^= ahead
        bits, exists[edge] = self.step_into(beyond)
        others[edge] = self.firsts.take(bits) + (self.weights - 1).take(bits) * ~ahead
        return labels, others, exists

    @cached_property
    def labels(self) -> Callable[[Planes], Integers]:
        """From noisy copies of the header to their labels."""

        def decode(copies: Planes) -> Integers:
            messages, _ = self.header._decode(copies)
            low, high = messages[: self.label_bytes], messages[self.label_bytes :]
            labels: Integers = np.minimum(_planes.to_integers(low), self.label_count - 1)
            labels[high.any(axis=0)] = self.label_count - 1
            return labels

        length = self.header.length
        if not _thresholds.HEADER_TABLE.allows(8 << length) or self.header.decoder_name == "custom":
            return decode
        table = decode(_planes.from_integers(np.arange(2**length), length))
        return lambda copies: table.take(_planes.to_integers(copies))

    @cached_property
    def ranks(self) -> Callable[[Integers], Integers]:
        """From labels to their ranks."""
        fits = _thresholds.RANK_TABLE.allows(8 * self.label_count)
        return _tabulated(lambda labels: self._place(labels)[1], self.label_count, fits)

    @cached_property
    def copies(self) -> Callable[[Integers], Planes]:
        """From labels to their codewords in the header code."""

        def encode(labels: Integers) -> Planes:
            messages = np.zeros((_planes.byte_count(self.header.dimension), len(labels)), np.uint8)
            messages[: self.label_bytes] = _planes.from_integers(labels, 8 * self.label_bytes)
            return self.header._encode(messages)

        fits = _thresholds.COPY_TABLE.allows(self.label_count * len(self.full_copy))
        return _tabulated(encode, self.label_count, fits)

    @cached_property
    def flipped(self) -> Callable[[Integers], Planes]:
        """Given 2 * label, the row's ones left of the label's column. Add 1 to include it."""

        def prefixes(marks: Integers) -> Planes:
            bits, ranks = self._place(marks >> 1)
            return _unary.encode(ranks + (marks & 1), self.rows(bits))

        fits = _thresholds.FLIP_TABLE.allows(2 * self.label_count * len(self.base._rows))
        return _tabulated(prefixes, 2 * self.label_count, fits)

    def _place(self, labels: Integers) -> tuple[Integers, Integers]:
        """The message bit and the rank of each label."""
        bits = self.base.dimension - np.searchsorted(self.firsts[::-1], labels, "right")
        return bits, labels - self.firsts.take(bits)

    def encode(self, values: Integers) -> Planes:
        """The words, as stacked chunks."""
        blocks, offsets = self.numbering.locate(values)
        ranks = offsets.astype(np.intp) // self.period
        done = offsets.astype(np.intp) - ranks * self.period  # flips made in this step
        started = done > 0  # a step's first flip is in the base chunk, and the rest in the header
        bits, _ = self.step_into(~blocks)
        labels, following, _ = self.neighbours(blocks, bits, ranks, np.ones(len(bits), np.bool_))
        odd = spread(self.is_odd(blocks, ranks))
        marker, copy = self.full & odd, self.copies(labels)
        header = np.concatenate([marker, copy, marker, copy ^ (self.full_copy & odd), marker])
        full = np.broadcast_to(self.full, marker.shape)
        change = copy ^ self.copies(following)
        flips = np.concatenate([full, change, full, change ^ self.full_copy, full])
        header ^= _unary.encode(done - started, flips)
        chunk = self.base._encode(reflect(blocks)) ^ self.flipped(2 * labels + started)
        return np.concatenate([header, chunk])


def _tabulated(
    function: Callable[[Integers], Integers], count: int, fits: bool
) -> Callable[[Integers], Integers]:
    """A function of the numbers below `count`, as a table if that fits in the cache."""
    if not fits:
        return function
    table = function(np.arange(count))
    return lambda numbers: table.take(numbers, axis=-1)
