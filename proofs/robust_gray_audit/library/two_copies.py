"""The `Pair` of the paper's code, which holds two copies of a base codeword."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from random import Random
from typing import Self

import numpy as np

from robust_gray import RobustGrayCode, codes
from robust_gray_spec import Code
from robust_gray_spec.bits import Bits

from ..engine.describe import describe
from ..engine.readings import spec
from . import edges
from .pairs import Pair, as_array, decode_chunk, large_spec_code, spec_code


@dataclass
class TwoCopyPair(Pair[RobustGrayCode, Code]):
    _messages: dict[Bits, Bits] = field(default_factory=dict)  # of the chunks decoded last

    PREFIX = "impl_"
    BASE_CHUNKS = (1, 3)
    REMEMBERED = ("size", "milestone", "flips", "compute_r", "span", "crossover_zone")

    @classmethod
    def of_spec(cls, code: Code, batch: int | None) -> Self:
        base = codes.from_generator(np.array(code.generator, np.uint8))
        return cls(RobustGrayCode(base, code.marker), code, True, batch)

    @classmethod
    def of_library(cls, fast: RobustGrayCode) -> Self:
        return cls(fast, spec_code(fast.base, fast.marker))

    @classmethod
    def of_large(cls, base: codes.BaseCode, marker: int | None, header: str | None) -> Self:
        fast = RobustGrayCode(base, marker)
        return cls(fast, large_spec_code(base, fast.marker))

    def parts(self) -> dict[str, codes.BaseCode]:
        return {"base": self.fast.base}

    def base_decoder(self, chunk: Bits) -> Bits:
        if self.has_reference_decoder:
            return spec.nearest_message(self.code, chunk)
        return self._messages.get(chunk) or decode_chunk(self.fast.base, chunk)

    def shape(self) -> tuple[int, int]:
        return spec.size(self.code), self.code.d

    def encode(self, value: int) -> Bits:
        return spec.encode(self.code, value)

    def decode_all(self, words: Sequence[Bits]) -> list[int]:
        if not self.has_reference_decoder:  # the library decodes many chunks as fast as one
            chunks = [spec.chunks(self.code, word)[at] for word in words for at in self.BASE_CHUNKS]
            messages = map(tuple, self.fast.base.decode(as_array(chunks)).tolist())
            self._messages = dict(zip(chunks, messages, strict=True))
        return [spec.decode(self.code, word, self.base_decoder) for word in words]

    def block_start(self, block: int) -> int:
        return spec.block_start(self.code, block)

    def spans(self) -> list[range]:
        return [spec.span(self.code, chunk) for chunk in range(5)]

    def edge_values(self, count: int, source: Random) -> list[int]:
        return edges.values(self.code, count, source)

    def __str__(self) -> str:
        name = self.fast.base.name
        return f"{name} with marker {self.code.marker}" if name else describe(self.code)


AGREEMENT = TwoCopyPair.checks("size", "encode", "decode")
