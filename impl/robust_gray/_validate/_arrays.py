"""Checking what users pass in. Batches are checked as they are used, so nothing is copied whole."""

import math
import numbers
import warnings
from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .. import _thresholds
from .._bits._planes import Bits, Flags, Integers
from .._support._text import MAX_DIGITS
from ._parameters import show

_SCALARS = (int, float, str, bytes, np.generic)
_MAX_DEPTH = 64  # NumPy's own limit on dimensions


def _position(index: tuple[int, ...]) -> str:
    return f" at position {index[0] if len(index) == 1 else index}" if index else ""


def _at(flat_index: int, shape: tuple[int, ...]) -> str:
    return _position(tuple(int(i) for i in np.unravel_index(flat_index, shape)))


def _batches(array: NDArray[Any], size: int) -> Iterator[tuple[slice, NDArray[Any]]]:
    """Runs of rows of an array with any leading shape."""
    count = math.prod(array.shape[:-1])
    if array.ndim <= 2 or array.flags.c_contiguous:
        for run in _thresholds.BATCH.in_steps(count, size):
            yield run, array.reshape(count, -1)[run]
    else:
        # Reshaping would copy everything. Each run is a copy, so it holds fewer of a wide type.
        for run in _thresholds.STRIDED_BATCH.in_steps(count, max(1, size // array.itemsize)):
            yield run, array[np.unravel_index(np.arange(run.start, run.stop), array.shape[:-1])]


def _inner_arrays(data: Any, path: tuple[int, ...] = ()) -> Iterator[tuple[tuple[int, ...], Any]]:
    """The arrays within nested sequences, with their positions. NumPy's conversion of the whole
    would lose their masks and the widths of their floats."""
    if isinstance(data, np.ndarray) or hasattr(data, "__array__"):
        yield path, data
    elif isinstance(data, memoryview) or hasattr(data, "typecode"):
        yield path, np.asarray(data)
    elif isinstance(data, Sequence) and len(data) and len(path) < _MAX_DEPTH:
        if isinstance(data[0], _SCALARS):
            return
        for index, item in enumerate(data):
            if type(item) is not list or not item or type(item[0]) is not int:
                yield from _inner_arrays(item, (*path, index))


def _refuse_masked(data: object, name: str) -> None:
    rows = data if type(data) is list and data and type(data[0]) is np.ndarray else [data]
    if set(map(type, rows)) == {np.ndarray}:  # the usual cases, quickly
        return
    for path, array in _inner_arrays(data):
        if isinstance(array, np.ndarray) and hasattr(array, "mask") and np.any(mask := array.mask):
            index = (*path, *np.argwhere(np.broadcast_to(mask, array.shape))[0].tolist())
            raise ValueError(f"some {name}s are masked{_position(index)}; fill or drop them first")


def _ragged(data: Any, name: str, length: int | None, path: tuple[int, ...] = ()) -> str | None:
    """Describe the first row of nested sequences whose length is not `length`."""
    where = f"the {name} at position {path[0] if len(path) == 1 else path}"
    if not _is_sequence(data):
        return f"{where} is {show(data)}, not a row of bits"
    if isinstance(data, str) or not any(_is_sequence(item) for item in data):
        return None if len(data) == length else f"{where} has {len(data)} bits, not {length}"
    if length is None and _is_sequence(data[0]):
        length = len(data[0])
    faults = (_ragged(item, name, length, (*path, index)) for index, item in enumerate(data))
    return next(filter(None, faults), None)


def _is_sequence(data: object) -> bool:
    return isinstance(data, list | tuple | str) or (isinstance(data, np.ndarray) and data.ndim > 0)


def bit_array(data: object, name: str, length: int | None = None) -> NDArray[Any]:
    """An array of shape (..., length), whose entries `bit_batches` has yet to check."""
    _refuse_masked(data, name)
    try:
        array = np.asarray(data)
    except ValueError:
        raise ValueError(_ragged(data, name, length) or f"the {name}s differ in shape") from None
    except np.ma.MaskError:  # a masked entry among integers, which is found and refused later
        array = np.asarray(data, object)
    if array.dtype.kind == "T":
        array = array.astype(object)
    if array.dtype.kind == "O" and array.size and (rows := _as_rows(array, name, length)):
        return bit_array(rows, name, length)
    if array.dtype.kind == "U" and array.size:
        array = _from_text(array, name, length)
    if array.ndim == 0 or (array.size and array.dtype.kind not in "biufO"):
        raise TypeError(f"a {name} must be a sequence of bits, not {show(data)}")
    if length is not None and array.shape == (0,):
        return array.reshape(0, length)
    if length is not None and array.shape[-1] != length:
        raise ValueError(
            f"a {name} must have {length} bits, not {array.shape[-1]}"
            + (f" (the last axis of shape {array.shape})" if array.ndim > 1 else "")
        )
    return array


def _as_rows(array: NDArray[Any], name: str, length: int | None) -> Any:
    """A column of strings or of arrays, as pandas holds words, as lists. None for other objects."""
    one_word = array.shape[-1:] == (length,) and not _is_sequence(array.flat[0])
    if one_word or not any(map(_is_sequence, array.flat[:1000])):
        return None
    for index, item in enumerate(array.flat):
        if not _is_sequence(item):
            where = _at(index, array.shape)
            raise ValueError(f"the {name}{where} is {show(item)}, not a row of bits")
    return array.tolist()


def _from_text(array: NDArray[Any], name: str, length: int | None) -> Bits:
    """Strings such as "0110", one for each row."""
    sizes = np.strings.str_len(array).ravel()
    length = int(sizes[0]) if length is None else length
    if (sizes != length).any():
        index = int((sizes != length).argmax())
        where = _at(index, array.shape)
        raise ValueError(f"the {name}{where} has {sizes[index]} characters, not {length} bits")
    letters = array.astype(f"=U{length}", order="C")[..., None].view("U1")[..., :length]
    is_one = letters == "1"
    _refuse_non_bits(letters, is_one | (letters == "0"), 0, letters.shape, name)
    bits: Bits = is_one.view(np.uint8)
    return bits


def _refuse_non_bits(
    part: NDArray[Any], valid: Flags, start: int, shape: tuple[int, ...], name: str
) -> None:
    if not valid.all():
        index = int(valid.argmin())
        item = part.flat[index]
        hint = "; for +1/-1 data, pass `data < 0`" if show(item) in ("-1", "-1.0") else ""
        where = _at(start + index, shape)
        raise ValueError(f"a {name}'s bits must be 0 or 1, but found {show(item)}{where}{hint}")


def _is_bit(item: object) -> bool:
    try:
        return np.ndim(item) == 0 and item in (0, 1)  # type: ignore[arg-type]
    except (TypeError, ValueError, ArithmeticError):
        return False


def bit_batches(array: NDArray[Any], name: str, size: int) -> Iterator[tuple[slice, Bits]]:
    """The rows of a `bit_array` as uint8, at most `size` at a time."""
    for run, part in _batches(array, size):
        if part.dtype == np.bool_:
            part = part.view(np.uint8)
        if part.dtype == object and not set(map(type, part.flat)) <= {int, bool, float}:
            # Such as pd.NA, whose comparisons have no truth value.
            valid = np.array(list(map(_is_bit, part.flat)))
            _refuse_non_bits(part, valid, run.start * array.shape[-1], array.shape, name)
        if part.dtype != np.uint8 or part.max() > 1:
            is_one = part == 1
            start = run.start * array.shape[-1]
            _refuse_non_bits(part, is_one | (part == 0), start, array.shape, name)
            part = is_one.view(np.uint8)
        yield run, part


def value_array(data: object) -> NDArray[Any]:
    """An array whose entries `value_batches` has yet to check."""
    _refuse_masked(data, "value")
    if not hasattr(data, "dtype"):
        for path, inner in _inner_arrays(data):
            _refuse_narrow_floats(inner, path)
    # Left to itself, NumPy would round a list such as [1, 2**63] or [2**60 + 1, 1.0] to floats.
    return np.asarray(data, dtype=None if hasattr(data, "dtype") else object)


def _refuse_narrow_floats(data: Any, path: tuple[int, ...]) -> None:
    """Check floats while their width is known."""
    frame = hasattr(data, "iloc") and data.ndim == 2  # each column has a type of its own
    for at, column in enumerate(column for _, column in data.items()) if frame else [(0, data)]:
        array = np.asarray(column)
        if array.dtype.kind == "f" and array.itemsize < 8:
            for index in np.argwhere(np.abs(array) >= _exact_range(array.dtype)).tolist():
                _whole(array[tuple(index)], _position((*path, *index, *[at] * frame)))


def _exact_range(kind: Any) -> int:
    """The first whole number that a float of this type shares with its successor."""
    return 1 << int(np.finfo(kind).nmant + 1)


def _whole(item: Any, where: str) -> int:
    if isinstance(item, np.ndarray) and item.ndim == 0:
        if np.any(getattr(item, "mask", False)):
            raise ValueError(f"some values are masked{where}; fill or drop them first")
        item = item[()]
    duration = isinstance(item, np.timedelta64)  # which NumPy counts among its integers
    if isinstance(item, numbers.Integral | np.bool_) and not duration:
        return int(item)
    subject = f"the value {show(item)}{where}"
    if isinstance(item, list | tuple | np.ndarray):
        raise ValueError(f"{subject} is a sequence: the rows of values differ in length")
    if duration or not isinstance(item, numbers.Real | Decimal):
        raise TypeError(f"{subject} is a {type(item).__name__}, not an integer")
    # Sizes are checked first: converting 1e999999999 would take hours.
    if isinstance(item, Decimal):
        if item.is_finite() and item and item.adjusted() >= MAX_DIGITS:
            raise ValueError(f"{subject} is out of range: it has more than {MAX_DIGITS} digits")
    elif not isinstance(item, numbers.Rational):
        _check_exact(item, subject)
    try:
        whole: int = int(item)  # type: ignore[arg-type]
    except (ValueError, OverflowError):
        raise ValueError(f"{subject} is not finite") from None
    if whole != item:
        raise ValueError(f"{subject} is not a whole number")
    return whole


def _whole_at(item: Any, index: int, shape: tuple[int, ...]) -> int:
    if isinstance(item, int) or (isinstance(item, np.integer) and item.dtype.kind != "m"):
        return int(item)  # without the cost of a position that no message needs
    return _whole(item, _at(index, shape))


def _check_exact(item: Any, subject: str) -> None:
    # A long double may have been a double first, so it earns no wider range.
    narrow = isinstance(item, np.floating) and item.itemsize < 8
    limit = _exact_range(item.dtype if narrow else float)
    kind, power = item.dtype.name if narrow else "float", f"2^{limit.bit_length() - 1}"
    if limit < abs(item) < math.inf:
        raise ValueError(f"{subject} is a {kind} past {power} and may be rounded; pass an integer")
    if abs(item) == limit:
        message = f"the {kind} {power} is taken as it is, but {power} + 1 rounds to it too"
        warnings.warn(f"{message}; pass an integer", stacklevel=2)


def _whole_floats(part: NDArray[Any]) -> bool:
    limit = min(_exact_range(part.dtype), 2**53)
    return bool((part == np.rint(part)).all()) and float(np.abs(part).max()) < limit


def value_batches(array: NDArray[Any], limit: int, size: int) -> Iterator[tuple[slice, Integers]]:
    """The entries of a `value_array`, each in 0 .. limit - 1, at most `size` at a time."""
    if array.size and array.dtype.kind not in "biufO":
        raise TypeError(f"values must be integers, not an array of {array.dtype}")
    for run, column in _batches(array[..., None], size):
        part = column[:, 0]
        if part.dtype.kind == "f" and _whole_floats(part):
            part = part.astype(np.int64)
        elif part.dtype.kind in "fO" and set(map(type, part)) != {int}:
            items = enumerate(part, run.start)
            part = np.array([_whole_at(item, index, array.shape) for index, item in items], object)
        if int(part.min()) < 0 or int(part.max()) >= limit:
            index = next(i for i, item in enumerate(part.tolist()) if not 0 <= item < limit)
            raise ValueError(
                f"the value {show(part[index])}{_at(run.start + index, array.shape)} is out of "
                f"range: this code holds 0 to {show(limit - 1)}"
            )
        yield run, part.astype(np.int64) if part.dtype == np.bool_ else part
