"""Checks on words that arrive packed, eight bits to a byte."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._bits._planes import Bits, byte_count
from ._arrays import _at, _batches, _ragged, _refuse_masked
from ._parameters import show

BYTES = (bytes, bytearray, memoryview)


def byte_array(data: Any, length: int) -> NDArray[Any]:
    """An array of shape (..., bytes), whose entries `byte_batches` has yet to check."""
    width = byte_count(length)
    rule = f"a packed word of {length} bits has {width} byte{'s' * (width > 1)}"
    if isinstance(data, memoryview) and (data.ndim, data.itemsize, data.contiguous) != (1, 1, True):
        data = np.asarray(data)
    if isinstance(data, BYTES):
        flat = np.frombuffer(data, np.uint8)
        count, rest = divmod(len(flat), width)
        if rest:
            raise ValueError(
                f"the word at position {count}, from byte {count * width}, is cut off after "
                f"{rest}: {rule}"
            )
        return flat if count == 1 else flat.reshape(count, width)
    if isinstance(data, list | tuple) and any(isinstance(item, BYTES) for item in data):
        return _from_records(data, width, rule)
    _refuse_masked(data, "word")
    try:
        array = np.asarray(data)
    except ValueError:
        fault = _ragged(data, "word", width) or "the words differ in shape"
        raise ValueError(fault.replace(" bits", " bytes")) from None
    if array.dtype == object and array.ndim and array.size:  # as a pandas column gives
        if all(isinstance(item, BYTES) for item in array.flat):
            return _from_records(list(array.flat), width, rule).reshape(*array.shape, width)
        if all(isinstance(item, int) and 0 <= item < 256 for item in array.flat):
            array = array.astype(np.uint8)
    if array.dtype.kind in "SV" and array.itemsize == width:
        return np.frombuffer(array.tobytes(), np.uint8).reshape(*array.shape, width)
    if array.ndim == 0 or (array.size and array.dtype.kind not in "iu"):
        hint = "; for hex, pass bytes.fromhex(text)" if array.dtype.kind == "U" else ""
        raise TypeError(
            f"a packed word must be bytes, or integers 0 to 255, not {show(data)}{hint}"
        )
    if array.shape == (0,):
        return array.reshape(0, width)
    if (found := array.shape[-1]) != width:
        hint = f" (the last axis of shape {array.shape})" if array.ndim > 1 else ""
        if found == length:
            hint += "; for a byte to each bit, leave out packed=True"
        elif array.ndim == 1 and found % width == 0:
            hint += f"; for several words, reshape(-1, {width})"
        raise ValueError(f"{rule}, not {found}{hint}")
    return array


def _from_records(records: list[Any] | tuple[Any, ...], width: int, rule: str) -> Bits:
    for index, record in enumerate(records):
        if not isinstance(record, BYTES):
            raise TypeError(f"the word at position {index} is {show(record)}, not bytes as others")
        if (found := memoryview(record).nbytes) != width:
            raise ValueError(f"{rule}, but the one at position {index} has {found}")
    return np.frombuffer(b"".join(map(bytes, records)), np.uint8).reshape(-1, width)


def byte_batches(array: NDArray[Any], size: int) -> Iterator[tuple[slice, Bits]]:
    """The rows of a `byte_array` as uint8, at most `size` at a time."""
    for run, part in _batches(array, size):
        if part.dtype != np.uint8:
            octets = part.astype(np.uint8)
            if (wrong := octets != part).any():
                index = int(wrong.argmax())
                where = _at(run.start * array.shape[-1] + index, array.shape)
                raise ValueError(
                    f"a packed word's bytes must be 0 to 255, but found {part.flat[index]}{where}"
                )
            part = octets
        yield run, part


def hint(data: object, length: int) -> str:
    """What to add to the refusal of unpacked words, if they look packed or came as `bytes`."""
    first = data[0] if isinstance(data, list | tuple) and data else data
    if isinstance(first, BYTES):
        octets = bytes(first)
        if octets and len(octets) % length == 0 and max(octets) <= 1:
            rows = f"np.frombuffer(data, np.uint8).reshape(-1, {length})"
            return f"; for a byte to each bit, pass {rows}"
    fits = isinstance(data, np.ndarray) and data.shape[-1:] == (byte_count(length),)
    if isinstance(first, BYTES) or fits:
        return "; for eight bits to a byte, pass packed=True"
    return ""
