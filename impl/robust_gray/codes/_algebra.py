"""Linear algebra over GF(2). A packed matrix is a uint8 array with eight columns to a byte."""

from collections.abc import Iterator
from functools import cached_property

import numpy as np

from .. import _thresholds
from .._bits import _planes
from .._bits._planes import Bits, Integers, Planes


def pack_rows(rows: Bits) -> Bits:
    return np.packbits(rows, axis=1, bitorder="little")


def take_columns(packed: Bits, columns: Integers) -> Bits:
    """Some columns of a packed matrix, packed."""
    runs = _thresholds.TAKE_COLUMNS.of(len(packed), packed.shape[1])
    bits = (np.unpackbits(packed[run], axis=1, bitorder="little") for run in runs)
    return np.concatenate([pack_rows(part.take(columns, axis=1)) for part in bits])


def transpose(packed: Bits, width: int) -> Bits:
    """The transpose of a packed matrix with `width` columns, packed."""
    turned = np.empty((8 * packed.shape[1], _planes.byte_count(len(packed))), np.uint8)
    for run in _thresholds.TRANSPOSE.of(packed.shape[1], len(packed)):
        turned[8 * run.start : 8 * run.stop] = pack_rows(_planes.unpack(packed.T[run].copy()))
    return turned[:width]


def identity(size: int) -> Bits:
    """The identity matrix, packed."""
    packed = np.zeros((size, _planes.byte_count(size)), np.uint8)
    index = np.arange(size)
    packed[index, index // 8] = 1 << (index % 8)
    return packed


def eliminate(packed: Bits, columns: range) -> dict[int, int]:
    """Gauss-Jordan elimination in place, taking pivots in the order of `columns`.

    Returns the row of each pivot column. A row only ever has pivot rows added to it, and one that
    gets no pivot is a sum of earlier rows.
    """
    pivots: dict[int, int] = {}
    free = np.ones(len(packed), np.bool_)
    for column in columns:
        hits = np.flatnonzero(packed[:, column // 8] & (1 << (column % 8)))
        candidates = hits[free[hits]]
        if len(candidates):
            row = pivots[column] = int(candidates[0])
            free[row] = False
            packed[hits[hits != row]] ^= packed[row]
    return pivots


def hadamard(values: Integers) -> Integers:
    """The Walsh-Hadamard transform along axis 0, whose length is a power of two."""
    half = len(values) // 2
    source, target = values.copy(), np.empty_like(values, order="C")
    while half:
        pairs, results = (array.reshape(-1, 2, half * values[0].size) for array in (source, target))
        np.add(pairs[:, 0], pairs[:, 1], out=results[:, 0])
        np.subtract(pairs[:, 0], pairs[:, 1], out=results[:, 1])
        source, target, half = target, source, half // 2
    return source


class LinearMap:
    """Multiplication by a packed matrix: row t is the image of position t.

    Each byte of input is looked up in a table of the 256 sums of its eight rows.
    """

    def __init__(self, packed: Bits) -> None:
        self.packed = packed

    def __call__(self, planes: Planes) -> Planes:
        return np.ascontiguousarray(self.images(planes).view(np.uint8)[:, : self.packed.shape[1]].T)

    def images(self, planes: Planes) -> Integers:
        """The products, packed, with one row of uint64 for each input."""
        small = _thresholds.KEPT_TABLES.allows(256 // 8 * self.packed.size)
        images = np.zeros((planes.shape[1], (self.packed.shape[1] + 7) // 8), np.uint64)
        for table, plane in zip(self._kept if small else self._tables(), planes, strict=True):
            images ^= table.take(plane, axis=0)
        return images

    def __reduce__(self) -> tuple[type, tuple[Bits]]:
        return LinearMap, (self.packed,)

    @cached_property
    def _kept(self) -> list[Integers]:
        return list(self._tables())

    def _tables(self) -> Iterator[Integers]:
        count, width = self.packed.shape
        padded = np.zeros((count, width + -width % 8), np.uint8)
        padded[:, :width] = self.packed
        rows = padded.view(np.uint64)
        for start in range(0, count, 8):
            table = np.zeros((256, rows.shape[1]), np.uint64)
            for bit, row in enumerate(rows[start : start + 8]):
                np.bitwise_xor(table[: 1 << bit], row, out=table[1 << bit : 2 << bit])
            yield table
