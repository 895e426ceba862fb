"""Byte planes, the layout of every batch inside the library.

A batch of bit strings is a uint8 array of shape (bytes, batch). Each row is called a plane:
row p holds byte p of every string. Bit s of that byte is position 8p + s, and spare bits are zero.
NumPy's inner loops then run along the batch, eight positions at a time.

A message or a block number is stored as an integer, with its least significant bit at position 0.
So position 0 of a message selects the generator's last row.
"""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from .. import _thresholds

Bits: TypeAlias = NDArray[np.uint8]
Planes: TypeAlias = NDArray[Any]  # uint8, which NumPy's stubs lose track of through shifts
Integers: TypeAlias = NDArray[Any]
Flags: TypeAlias = NDArray[np.bool_]

_SHIFTS = np.arange(8, dtype=np.uint8)[:, None]
_MIRROR = bytes(int(f"{byte:08b}"[::-1], 2) for byte in range(256))

# Until it has seen a large block freed, glibc hands each batch's temporary arrays back to the
# system and faults them in again, which is slow. This block is never touched.
_FREED_BYTES = 30 * 2**20
np.empty(_FREED_BYTES, np.uint8)


def byte_count(length: int) -> int:
    return (length + 7) // 8


def _copy_rows(source: Bits | Flags, target: Bits) -> None:
    if source.strides[1] == 1:  # as one opaque item, a short row is copied twice as fast
        row = f"V{source.shape[1]}"
        source, target = source.view(row), target.view(row)
    target[...] = source


def from_rows(rows: Bits | Flags) -> Planes:
    """Planes from bits of shape (batch, length)."""
    # NumPy packs one long row far faster than many short ones, and transposes best in the cache.
    count, length = rows.shape
    planes = np.empty((byte_count(length), count), np.uint8)
    step = _thresholds.FROM_ROWS.step(length)
    padded = np.zeros((min(step, count), 8 * len(planes)), np.uint8)
    for run in _thresholds.FROM_ROWS.in_steps(count, step):
        part = rows[run]
        if length % 8:
            _copy_rows(part, padded[: len(part), :length])
            part = padded[: len(part)]
        packed = np.packbits(part, bitorder="little")
        planes[:, run] = packed.reshape(len(part), -1).T
    return planes


def to_bytes(planes: Planes) -> Bits:
    """The bytes of each string, side by side: shape (batch, bytes)."""
    # A transposing copy is slow when the rows that it writes are short.
    if _thresholds.STACKED_PLANES.allows(len(planes)):
        return np.stack(list(planes), axis=1)
    return planes.T.copy()


def to_rows(planes: Planes, length: int, out: Bits | None = None) -> Bits:
    """Bits of shape (batch, length) from planes."""
    rows = np.empty((planes.shape[1], length), np.uint8) if out is None else out
    for run in _thresholds.TO_ROWS.of(len(rows), length):
        padded = np.unpackbits(to_bytes(planes[:, run]), bitorder="little")
        _copy_rows(padded.reshape(-1, 8 * len(planes))[:, :length], rows[run])
    return rows


def unpack(planes: Planes) -> Bits:
    """Bits of shape (8 * bytes, batch) from planes."""
    bits: Bits = planes[:, None] >> _SHIFTS
    bits &= 1
    return bits.reshape(-1, planes.shape[1])


def pack(bits: Bits) -> Planes:
    """Planes from bits of shape (length, batch)."""
    planes = bits[::8].copy()
    for bit in range(1, min(8, len(bits))):
        part = bits[bit::8]
        planes[: len(part)] |= shift_up(part, bit)
    return planes


def select(planes: Planes, positions: Integers) -> Planes:
    """The bits at `positions`, in that order."""
    bits = planes[positions // 8] & (1 << (positions % 8)).astype(np.uint8)[:, None]
    return pack((bits != 0).view(np.uint8))


def ones(length: int) -> Planes:
    """One string of `length` ones."""
    return np.packbits(np.ones(length, np.uint8), bitorder="little")[:, None]


def spread(flags: Flags | Bits) -> Bits:
    """A byte of ones where the flag is set, and of zeros elsewhere."""
    return -flags.view(np.uint8)


def blend(flags: Flags, chosen: Planes, other: Planes) -> Planes:
    """`np.where`, without its branches."""
    blended: Planes = other ^ ((chosen ^ other) & spread(flags))
    return blended


def small_weight(planes: Planes) -> Integers:
    """The number of ones in each string, in the narrowest unsigned type with room for one more."""
    counts: Integers = np.bitwise_count(planes).sum(0, _thresholds.WEIGHT.holding(8 * len(planes)))
    return counts


def weight(planes: Planes) -> Integers:
    """The number of ones in each string, in a type that is safe for arithmetic."""
    return small_weight(planes).astype(np.int32)


def shift_up(planes: Planes, bits: int) -> Planes:
    """`planes << bits`, which NumPy does ten times more slowly on bytes."""
    return planes * np.uint8(2**bits % 256)


def accumulate(operation: np.ufunc, array: Integers) -> Integers:
    """The same as NumPy's `accumulate` on axis 0, but in place, and faster on that axis."""
    if len(array) > 1:
        odd, even = array[1::2], array[2::2]
        accumulate(operation, operation(odd, array[:-1:2], out=odd))
        operation(even, array[1:-1:2], out=even)
    return array


def to_integers(planes: Planes) -> Integers:
    """Strings of a few bytes, as int64."""
    numbers = np.zeros(planes.shape[1:], np.int64)
    for plane in planes[::-1]:
        numbers <<= 8
        numbers |= plane
    return numbers


def from_integers(numbers: Integers, length: int) -> Planes:
    """The low bytes of int64 numbers, enough for `length` bits."""
    octets = numbers.astype("<i8").view(np.uint8).reshape(-1, 8)
    return np.ascontiguousarray(octets[:, : byte_count(length)].T)


def _mirrored(octets: Planes) -> Planes:
    """Each byte with its bits in the opposite order."""
    mirrored: Planes = shift_up(octets, 4)
    spare = octets >> 4
    mirrored |= spare
    for shift, low in ((2, 0x33), (1, 0x55)):
        np.bitwise_and(mirrored, low, out=spare)
        spare *= 1 << shift
        mirrored >>= shift
        mirrored &= low
        mirrored |= spare
    return mirrored


def from_packed(rows: Bits) -> Planes:
    """Planes from bytes of shape (batch, bytes), in the order of `np.packbits`. Padding stays."""
    planes = np.empty(rows.shape[::-1], np.uint8)
    for run in _thresholds.FROM_PACKED.of(len(rows), len(planes)):
        planes[:, run] = _mirrored(rows[run]).T
    return planes


def to_packed(planes: Planes, rows: Bits) -> None:
    """The inverse of `from_packed`, into `rows`."""
    for run in _thresholds.TO_PACKED.of(len(rows), len(planes)):
        rows[run] = _mirrored(to_bytes(planes[:, run]))


def to_ints(planes: Planes, length: int) -> list[int]:
    """Each string as the number that it spells in binary."""
    padding = -length % 8
    return [int.from_bytes(row.tobytes().translate(_MIRROR)) >> padding for row in planes.T]


def from_int(number: int, length: int) -> Planes:
    """One string, from the number that it spells in binary."""
    padding = -length % 8
    octets = (number << padding).to_bytes(byte_count(length))
    return np.frombuffer(bytearray(octets.translate(_MIRROR)), np.uint8)[:, None]
