"""Reading the caller's keys and counts.

An error names an entry by its position. Messages end up in logs, so they never show a key or a
count.
"""

import math
import numbers
from collections import Counter
from collections.abc import Iterable, Iterator
from decimal import Decimal
from typing import Any, Protocol

import numpy as np

Key = str | bytes | int | np.integer[Any]

BYTE_STRINGS = (bytes, bytearray, memoryview)


class Counts(Protocol):
    """A mapping, a `Counter` or a pandas Series."""

    def items(self) -> Iterable[tuple[Any, Any]]: ...


def key_bytes(key: object, position: int) -> bytes:
    """The bytes that are hashed for a key. They are part of the stored format.

    Keys that Python holds equal, such as 1, True and np.int64(1), get the same bytes. The first
    letter keeps "1", b"1" and 1 apart.
    """
    if isinstance(key, str):
        return b"s" + str.encode(key, "utf-8", "surrogatepass")
    if isinstance(key, BYTE_STRINGS):
        return b"b" + bytes(key)
    if isinstance(key, int | np.integer | np.bool_) and not isinstance(key, np.timedelta64):
        return b"i%x" % int(key)
    raise TypeError(
        f"a key must be text, bytes or an integer, but the one at position {position} "
        f"is of type {type(key).__name__}"
    )


def totals(counts: Counts) -> Iterator[tuple[bytes, int]]:
    """Each key once, with the sum of its counts. All entries are checked before this returns.

    A Series may repeat a label. To save memory, only keys that may be repeated are held back.
    """
    if not callable(getattr(counts, "items", None)):
        raise TypeError(
            f"counts must be a mapping, a Counter or a pandas Series, not {type(counts).__name__}"
        )
    hashes = np.fromiter((hash(key) for key, _ in _entries(counts)), np.int64)
    hashes.sort()
    repeated = hashes[1:][hashes[1:] == hashes[:-1]]
    return _add_repeats(counts, set(repeated.tolist()))


def _add_repeats(counts: Counts, repeated_hashes: set[int]) -> Iterator[tuple[bytes, int]]:
    sums: Counter[bytes] = Counter()
    for key, count in _entries(counts):
        if hash(key) in repeated_hashes:
            sums[key] += count
        else:
            yield key, count
    yield from sums.items()


def _entries(counts: Counts) -> Iterator[tuple[bytes, int]]:
    for position, (key, count) in enumerate(counts.items()):
        yield key_bytes(key, position), _whole_number(count, position)


def _whole_number(count: Any, position: int) -> int:
    """A count as a Python integer, which cannot overflow. pandas often holds 3 as 3.0."""
    if type(count) is int and count >= 0:
        return count
    subject = f"the count at position {position}"
    is_number = isinstance(count, numbers.Real | Decimal) and not isinstance(count, np.timedelta64)
    if not is_number:
        raise TypeError(f"{subject} is missing or not a number: its type is {type(count).__name__}")
    if count != count:
        raise ValueError(f"{subject} is missing (NaN)")
    if count < 0:
        raise ValueError(f"{subject} is negative")
    if count == math.inf or count != int(count):
        raise ValueError(f"{subject} is not a whole number")
    return int(count)
