"""A *pair* is one code, built both in the library and in the spec. This module compares the two."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from random import Random
from typing import Any, ClassVar, Generic, Self, TypeAlias, TypeVar, cast

import numpy as np
from numpy.typing import NDArray

from robust_gray import _internals, codes
from robust_gray_spec import Code
from robust_gray_spec.bits import Bits

from ..checks.small_codes import trusted
from ..engine.evidence import Sheet
from .large_spec import Rows

EVERY_WAY = "both paths, packed and not"

Fast = TypeVar("Fast", bound=_internals.GrayCode)
Spec = TypeVar("Spec")


@dataclass
class Pair(ABC, Generic[Fast, Spec]):
    """Each construction has a subclass, which tells the comparisons how to call its spec."""

    fast: Fast  # the library's code
    code: Spec
    has_reference_decoder: bool = False  # if not, the spec is given the library's base decoders
    batch: int | None = 3  # words at a time; few, so that a comparison needs several batches
    packings: tuple[bool, ...] = (False, True)  # the values of `packed` to try

    PREFIX: ClassVar[str]  # starts the name of each check of this construction
    BASE_CHUNKS: ClassVar[tuple[int, ...]]  # which of the `spans` hold a base codeword
    REMEMBERED: ClassVar[tuple[str, ...]]  # the spec's functions worth caching on a large code

    @classmethod
    def checks(cls, *names: str) -> tuple[str, ...]:
        return tuple(cls.PREFIX + name for name in names)

    @classmethod
    @abstractmethod
    def of_large(cls, base: codes.BaseCode, marker: int | None, header: str | None) -> Self:
        """A pair for `large_spec.at_scale`. A construction without a header ignores its name."""

    @abstractmethod
    def parts(self) -> dict[str, codes.BaseCode]:
        """The library's base code, and its header code if it has one."""

    @abstractmethod
    def shape(self) -> tuple[int, int]:
        """The spec's N and d."""

    @abstractmethod
    def encode(self, value: int) -> Bits: ...

    @abstractmethod
    def decode_all(self, words: Sequence[Bits]) -> list[int]: ...

    @abstractmethod
    def block_start(self, block: int) -> int:
        """The first value of the block that walks from base codeword i to codeword i + 1."""

    @abstractmethod
    def spans(self) -> list[range]:
        """The positions of each chunk of a word."""

    @abstractmethod
    def edge_values(self, count: int, source: Random) -> list[int]:
        """The values at which a chunk starts or stops flipping, in `count` blocks or steps."""

    @cached_property
    def paths(self) -> dict[str, Fast]:
        """Copies of the library's code, each forced to take one path. Long words have only one."""
        found = {"batch": _internals.on_path(self.fast, "batch", self.batch)}
        if _internals.switch_of(self.fast).decode:
            found["one word"] = _internals.on_path(self.fast, "one-word")
        return found

    def ways(self) -> Iterator[tuple[str, Fast, bool]]:
        """Each path, packed and not: its name in a report, its code, and the value of `packed`."""
        for path, forced in self.paths.items():
            for packed in self.packings:
                yield f"{path}, packed" if packed else path, forced, packed


AnyPair: TypeAlias = Pair[Any, Any]


def spec_code(base: codes.BaseCode, marker: int) -> Code:
    """The spec's code with the generator of one of the library's."""
    return trusted(tuple(map(tuple, base.generator.tolist())), marker)


def large_spec_code(base: codes.BaseCode, marker: int) -> Code:
    """The same, for `large_spec.at_scale`."""
    return trusted(cast(Any, Rows(_internals.generator_rows(base), base.length)), marker)


def as_array(words: Sequence[Bits]) -> NDArray[np.uint8]:
    """The same as `np.array(words)`, but faster."""
    return np.frombuffer(b"".join(map(bytes, words)), np.uint8).reshape(len(words), -1)


def decode_chunk(base: codes.BaseCode, chunk: Bits) -> Bits:
    """One of the library's base decoders, in the form that the spec takes."""
    return tuple(base.decode(as_array([chunk])[0]).tolist())


def compare_values(pair: AnyPair, values: Sequence[int], sheet: Sheet) -> list[Bits]:
    """Compare the size and the words of these values. Returns the spec's words."""
    size, encode = pair.checks("size", "encode")
    sheet.compare(size, pair.shape(), (pair.fast.size, pair.fast.length), code=pair)
    words = list(map(pair.encode, values))
    with sheet.needing([encode], code=pair):
        for path, forced, packed in pair.ways():
            rows = forced.encode(values, packed=packed)
            expected = list(map(tuple, np.packbits(words, axis=1).tolist())) if packed else words
            found = list(map(tuple, rows.tolist()))
            _note_mismatch(encode, "value", values, expected, found, sheet, code=pair, path=path)
        alone = tuple(pair.fast.encode(values[-1]).tolist())  # the library chooses the path
        _note_mismatch(encode, "value", values[-1:], words[-1:], [alone], sheet, code=pair)
        sheet.recount(encode, tried=len(values), cases=len(values))
    return words


def compare_words(pair: AnyPair, words: Sequence[Bits], sheet: Sheet) -> None:
    """Compare the decoded values of these words."""
    [decode] = pair.checks("decode")
    if sheet.wants(decode):
        compare_decodings(decode, pair, words, pair.decode_all(words), sheet)


def compare_decodings(
    check: str, pair: AnyPair, words: Sequence[Bits], values: list[int], sheet: Sheet
) -> None:
    """The library must decode these words to these values."""
    with sheet.needing([check], code=pair):
        rows = as_array(words)
        for path, forced, packed in pair.ways():
            given = np.packbits(rows, axis=1) if packed else rows
            found = forced.decode(given, packed=packed).tolist()
            _note_mismatch(check, "word", words, values, found, sheet, code=pair, path=path)
        alone = pair.fast.decode(rows[-1])  # the library chooses the path
        _note_mismatch(check, "word", words[-1:], values[-1:], [alone], sheet, code=pair)
        sheet.recount(check, tried=len(words), cases=len(words))


def _note_mismatch(
    check: str,
    role: str,
    inputs: Sequence[object],
    expected: Sequence[object],
    found: Sequence[object],
    sheet: Sheet,
    **shown: object,
) -> None:
    """Record the first input with a wrong result. Callers count the cases, once for all paths."""
    if found != expected:
        for given, right, result in zip(inputs, expected, found, strict=True):
            sheet.compare(check, right, result, **shown, **{role: given})
