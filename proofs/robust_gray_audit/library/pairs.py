"""One code as the library and as the spec hold it, and the comparison of the two."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from robust_gray import RobustGrayCode, _internals, codes
from robust_gray_spec import Code
from robust_gray_spec.bits import Bits

from ..checks.small_codes import trusted
from ..engine.describe import describe
from ..engine.evidence import Sheet
from ..engine.readings import spec

AGREEMENT = ("impl_size", "impl_encode", "impl_decode")
# On a large code the others would only hold on to memory.
REMEMBERED = ("size", "milestone", "flips", "compute_r", "span", "crossover_zone")


@dataclass
class Pair:
    fast: RobustGrayCode
    code: Code
    has_reference_decoder: bool = False
    batch: int | None = 2  # so few at a time that every comparison crosses a batch's boundary

    @classmethod
    def of_spec(cls, code: Code, batch: int | None) -> "Pair":
        base = codes.from_generator(np.array(code.generator, np.uint8))
        return cls(RobustGrayCode(base, code.marker), code, True, batch)

    @classmethod
    def of_library(cls, fast: RobustGrayCode) -> "Pair":
        return cls(fast, trusted(tuple(map(tuple, fast.base.generator.tolist())), fast.marker))

    def base_decoder(self, chunk: Bits) -> Bits:
        if self.has_reference_decoder:
            return spec.nearest_message(self.code, chunk)
        return tuple(self.fast.base.decode(chunk).tolist())

    @cached_property
    def paths(self) -> dict[str, RobustGrayCode]:
        """The library, held to each of its paths that a caller of this code can meet."""
        found = {"batch": _internals.on_path(self.fast, "batch", self.batch)}
        if _internals.switch_of(self.fast).decode:
            found["one word"] = _internals.on_path(self.fast, "one-word")
        return found

    def __str__(self) -> str:
        name = self.fast.base.name
        return f"{name} with marker {self.code.marker}" if name else describe(self.code)


def compare_values(pair: Pair, values: Sequence[int], sheet: Sheet) -> list[Bits]:
    """Compare the size and the words of these values. Returns the spec's words."""
    fast, code = pair.fast, pair.code
    sheet.compare("impl_size", (spec.size(code), code.d), (fast.size, fast.length), code=pair)
    words = [spec.encode(code, value) for value in values]
    with sheet.needing(["impl_encode"], code=pair):
        found = {
            path: list(map(tuple, on.encode(values).tolist())) for path, on in pair.paths.items()
        }
        _compare_each("impl_encode", pair, "value", values, words, found, sheet)
        alone = tuple(fast.encode(values[-1]).tolist())  # as a caller gets it, on no forced path
        if alone != words[-1]:
            sheet.compare("impl_encode", words[-1], alone, code=pair, value=values[-1])
    return words


def compare_round_trip(pair: Pair, values: list[int], words: list[Bits], sheet: Sheet) -> None:
    found = dict(_decodings(pair, np.array(words, np.uint8), packed=False))
    _compare_each("impl_round_trip", pair, "word", words, values, found, sheet)


def compare_words(pair: Pair, words: Sequence[Bits], sheet: Sheet) -> None:
    if not sheet.wants("impl_decode"):
        return
    expected = [spec.decode(pair.code, word, pair.base_decoder) for word in words]
    with sheet.needing(["impl_decode"], code=pair):
        found = dict(_decodings(pair, np.array(words, np.uint8), packed=True))
        _compare_each("impl_decode", pair, "word", words, expected, found, sheet)
        alone = pair.fast.decode(words[-1])  # as a caller gets it, on no forced path
        if alone != expected[-1]:
            sheet.compare("impl_decode", expected[-1], alone, code=pair, word=words[-1])


def _decodings(pair: Pair, words: Any, packed: bool) -> Iterator[tuple[str, list[int]]]:
    for path, on in pair.paths.items():
        yield path, on.decode(words).tolist()
        if packed:
            yield f"{path}, packed", on.decode(np.packbits(words, axis=1), packed=True).tolist()


def _compare_each(
    check: str,
    pair: Pair,
    role: str,
    inputs: Sequence[object],
    expected: Sequence[object],
    found: dict[str, list[Any]],
    sheet: Sheet,
) -> None:
    """An input is one case, however many paths it takes."""
    for path, results in found.items():
        if results != expected:
            for given, right, result in zip(inputs, expected, results, strict=True):
                sheet.compare(check, right, result, code=pair, path=path, **{role: given})
    sheet.recount(check, tried=len(inputs), cases=len(inputs))
