"""Byte planes, the layout of every batch inside the library.

A batch of bit strings is a uint8 array of shape (bytes, batch). Bit `s` of plane `p` is position
8p + s, and spare bits are zero. NumPy's inner loops then run along the batch, eight positions at
a time. A message or a block number is stored as an integer, least significant bit at position 0,
so the generator's last row is at position 0.
"""

from itertools import pairwise
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Bits: TypeAlias = NDArray[np.uint8]
Planes: TypeAlias = NDArray[Any]  # uint8, which NumPy's stubs lose track of through shifts
Integers: TypeAlias = NDArray[Any]
Flags: TypeAlias = NDArray[np.bool_]

_LOOP_BATCH = 256  # from here on, a loop over planes beats NumPy's own accumulation
_POWERS = (1 << np.arange(8, dtype=np.uint8))[:, None]


def byte_count(length: int) -> int:
    return (length + 7) // 8


def batch_size(length: int) -> int:
    """Words to take at once: enough to hide NumPy's overhead, few enough to bound memory."""
    return min(32768, 2**24 // length)


def from_rows(rows: Bits | Flags) -> Planes:
    """Planes from bits of shape (batch, length)."""
    # NumPy packs one long row far faster than many short ones.
    width = byte_count(rows.shape[1])
    padded = np.zeros((len(rows), 8 * width), np.uint8)
    padded[:, : rows.shape[1]] = rows
    return np.ascontiguousarray(np.packbits(padded, bitorder="little").reshape(-1, width).T)


def to_rows(planes: Planes, length: int) -> Bits:
    """Bits of shape (batch, length) from planes."""
    return np.unpackbits(np.ascontiguousarray(planes.T), axis=1, count=length, bitorder="little")


def unpack(planes: Planes) -> Bits:
    """Bits of shape (8 * bytes, batch) from planes."""
    flags: Flags = (planes[:, None] & _POWERS) != 0
    return flags.view(np.uint8).reshape(-1, planes.shape[1])


def pack(bits: Bits) -> Planes:
    """Planes from bits of shape (length, batch)."""
    planes = bits[::8].copy()
    for bit in range(1, min(8, len(bits))):
        part = bits[bit::8]
        planes[: len(part)] |= part * _POWERS[bit]
    return planes


def select(planes: Planes, positions: Integers) -> Planes:
    """The bits at `positions`, in that order."""
    return pack(unpack(planes)[positions])


def ones(length: int) -> Planes:
    """One string of `length` ones."""
    return from_rows(np.ones((1, length), np.uint8))


def spread(flags: Flags | Bits) -> Bits:
    """A byte of ones where the flag is set, and of zeros elsewhere."""
    return -flags.view(np.uint8)


def blend(flags: Flags, chosen: Planes, other: Planes) -> Planes:
    """`np.where`, without its branches."""
    blended: Planes = other ^ ((chosen ^ other) & spread(flags))
    return blended


def weight(planes: Planes) -> Integers:
    """The number of ones in each string."""
    counts: Integers = np.bitwise_count(planes).sum(axis=0, dtype=np.int32)
    return counts


def shift_up(planes: Planes, bits: int) -> Planes:
    """`planes << bits`, which NumPy does ten times more slowly on bytes."""
    return planes * np.uint8(2**bits % 256)


def accumulate(operation: np.ufunc, array: Integers) -> Integers:
    """Running results down axis 0, in place."""
    if array.shape[1] < _LOOP_BATCH:
        operation.accumulate(array, out=array, dtype=array.dtype)
    else:
        for previous, row in pairwise(array):
            operation(previous, row, out=row)
    return array


def to_integers(planes: Planes) -> Integers:
    """Strings of a few bytes, as int64."""
    numbers = np.zeros(planes.shape[1], np.int64)
    for plane in planes[::-1]:
        numbers = numbers << 8 | plane
    return numbers


def from_integers(numbers: Integers, length: int) -> Planes:
    """The low bytes of int64 numbers, enough for `length` bits."""
    octets = numbers.astype("<i8").view(np.uint8).reshape(-1, 8)
    return np.ascontiguousarray(octets[:, : byte_count(length)].T)
