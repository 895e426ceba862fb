"""One code as the library and as the spec hold it, and the comparison of the two."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from random import Random
from typing import Any, ClassVar, Generic, Self, TypeAlias, TypeVar

import numpy as np

from robust_gray import _internals, codes
from robust_gray_spec import Code
from robust_gray_spec.bits import Bits

from ..checks.small_codes import trusted
from ..engine.evidence import Sheet
from .large_spec import large_code

EVERY_WAY = "both paths, packed and not"

Fast = TypeVar("Fast", bound=_internals.GrayCode)
Spec = TypeVar("Spec")


@dataclass
class Pair(ABC, Generic[Fast, Spec]):
    """A construction says here how its spec is called. The comparisons know nothing else of it."""

    fast: Fast
    code: Spec
    has_reference_decoder: bool = False  # if not, the spec is given the library's base decoders
    batch: int | None = 3  # so few at a time that a comparison crosses the end of a batch
    packings: tuple[bool, ...] = (False, True)

    PREFIX: ClassVar[str]  # of the names of this construction's checks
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
        """The library's base code, and any other code that it is built from."""

    @abstractmethod
    def shape(self) -> tuple[int, int]:
        """The spec's N and d."""

    @abstractmethod
    def encode(self, value: int) -> Bits: ...

    @abstractmethod
    def decode(self, word: Bits) -> int: ...

    @abstractmethod
    def block_start(self, block: int) -> int:
        """The first value of the block that walks from base codeword i to codeword i + 1."""

    @abstractmethod
    def spans(self) -> list[range]:
        """The positions of each chunk of a word."""

    @abstractmethod
    def edge_values(self, count: int, source: Random) -> list[int]:
        """The values at which a chunk starts or stops flipping, in `count` parts of the code."""

    @cached_property
    def paths(self) -> dict[str, Fast]:
        """The library, held to each of its paths that a caller of this code can meet."""
        found = {"batch": _internals.on_path(self.fast, "batch", self.batch)}
        if _internals.switch_of(self.fast).decode:
            found["one word"] = _internals.on_path(self.fast, "one-word")
        return found

    def ways(self) -> Iterator[tuple[str, Fast, bool]]:
        """Each path, packed and not: a name for a failure to show, the code, and `packed`."""
        for path, forced in self.paths.items():
            for packed in self.packings:
                yield f"{path}, packed" if packed else path, forced, packed


AnyPair: TypeAlias = Pair[Any, Any]


def spec_code(base: codes.BaseCode, marker: int) -> Code:
    """The spec's code with the generator of one of the library's."""
    return trusted(tuple(map(tuple, base.generator.tolist())), marker)


def large_spec_code(base: codes.BaseCode, marker: int) -> Code:
    """The same, for `large_spec.at_scale`."""
    return large_code(_internals.generator_rows(base), base.length, marker)


def decode_chunk(base: codes.BaseCode, chunk: Bits) -> Bits:
    """One of the library's base decoders, in the form that the spec takes."""
    return tuple(base.decode(np.frombuffer(bytes(chunk), np.uint8)).tolist())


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
        alone = tuple(pair.fast.encode(values[-1]).tolist())  # on no forced path
        _note_mismatch(encode, "value", values[-1:], words[-1:], [alone], sheet, code=pair)
        sheet.recount(encode, tried=len(values), cases=len(values))
    return words


def compare_words(pair: AnyPair, words: Sequence[Bits], sheet: Sheet) -> None:
    """Compare the decoded values of these words."""
    [decode] = pair.checks("decode")
    if sheet.wants(decode):
        compare_decodings(decode, pair, words, list(map(pair.decode, words)), sheet)


def compare_decodings(
    check: str, pair: AnyPair, words: Sequence[Bits], values: list[int], sheet: Sheet
) -> None:
    """The library must decode these words to these values."""
    with sheet.needing([check], code=pair):
        rows = np.frombuffer(b"".join(map(bytes, words)), np.uint8).reshape(len(words), -1)
        for path, forced, packed in pair.ways():
            given = np.packbits(rows, axis=1) if packed else rows
            found = forced.decode(given, packed=packed).tolist()
            _note_mismatch(check, "word", words, values, found, sheet, code=pair, path=path)
        alone = pair.fast.decode(rows[-1])  # on no forced path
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
