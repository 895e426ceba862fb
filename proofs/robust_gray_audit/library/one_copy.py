"""The `Pair` of the one-copy code, and the check of the library's error bound for that code."""

from collections.abc import Sequence
from functools import partial
from math import isclose
from random import Random
from typing import Self

from robust_gray import OneCopyCode, _internals, codes
from robust_gray_spec.beyond.one_copy import Decoders, OneCopy
from robust_gray_spec.bits import Bits

from ..checks import one_copy_codes
from ..checks.one_copy_codes import Described, Small, one_copy, reference
from ..checks.probability import Rates
from ..engine.evidence import Sheet
from ..engine.readings import enumerating, spec
from .pairs import Pair, decode_chunk, large_spec_code, spec_code

BOUND = "impl_one_copy_bound"


class OneCopyPair(Pair[OneCopyCode, OneCopy]):
    PREFIX = "impl_one_copy_"
    BASE_CHUNKS = (5,)
    REMEMBERED = ("one_copy_steps", "one_copy_header", "one_copy_encode")

    @classmethod
    def of_spec(cls, code: OneCopy, batch: int | None) -> Self:
        base, header = (codes.from_generator(part.generator) for part in (code.base, code.header))
        return cls(OneCopyCode(base, header, code.marker), code, True, batch)

    @classmethod
    def of_library(cls, fast: OneCopyCode) -> Self:
        parts = (spec_code(part, fast.marker) for part in (fast.base, fast.header))
        return cls(fast, Described(*parts))

    @classmethod
    def of_large(cls, base: codes.BaseCode, marker: int | None, header: str | None) -> Self:
        """By default the header is hamming:4, or a BCH code if that has too few messages."""
        ones = sum(row.bit_count() for row in _internals.generator_rows(base))
        k = (ones - 1).bit_length()
        header = header or ("hamming:4" if k <= 11 else f"bch:{k + 12},{k}")
        fast = OneCopyCode(base, codes.from_name(header), marker)
        code = object.__new__(OneCopy)  # its constructor would list every 1 of the generator
        vars(code)["base"] = large_spec_code(base, fast.marker)
        vars(code)["header"] = large_spec_code(fast.header, fast.marker)
        return cls(fast, code)

    def parts(self) -> dict[str, codes.BaseCode]:
        return {"base": self.fast.base, "header": self.fast.header}

    def shape(self) -> tuple[int, int]:
        return spec.one_copy_size(self.code), self.code.d

    def encode(self, value: int) -> Bits:
        return spec.one_copy_encode(self.code, value)

    def decode_all(self, words: Sequence[Bits]) -> list[int]:
        library = Decoders(*(partial(decode_chunk, part) for part in self.parts().values()))
        decoders = None if self.has_reference_decoder else library
        return [spec.one_copy_decode(self.code, word, decoders) for word in words]

    def block_start(self, block: int) -> int:
        return spec.one_copy_steps_before(self.code.base, block) * self.code.period

    def spans(self) -> list[range]:
        header = self.code.header
        return [*(spec.span(header, chunk) for chunk in range(5)), range(header.d, self.code.d)]

    def edge_values(self, count: int, source: Random) -> list[int]:
        """They lie in the first step, the last step, and random steps at the edges of blocks."""
        code, marker = self.code, self.code.marker
        k, last = code.base.k, spec.one_copy_steps(code.base) - 1
        steps = [0, last]
        while len(steps) < count:
            block = source.choice((1 << source.randrange(k), source.randrange(1 << k)))
            step = spec.one_copy_steps_before(code.base, block) + source.choice((-1, -1, 0, 1))
            steps.append(min(max(step, 0), last))
        values = set()
        for step in steps:
            flips = spec.one_copy_label_flips(code, step) if step < last else 0
            for seam in (-marker, 0, 1, 1 + marker, 1 + marker + flips, 1 + 2 * marker + flips):
                value = step * code.period + seam
                values |= {value, value + source.choice((-1, 1))}
        return sorted(value for value in values if spec.one_copy_is_value(code, value))

    def __str__(self) -> str:
        base, header = self.fast.base.name, self.fast.header.name
        if base and header:
            return f"{base} under the header {header} with L = {self.code.marker}"
        return str(self.code)


def check_bound(smalls: Sequence[Small], rates: Rates, sheet: Sheet) -> None:
    """The library's error bound, in floats, against the spec's in exact fractions."""
    from robust_gray import bounds  # SciPy is slow to load

    with enumerating(*one_copy_codes.REMEMBERED, "base_encode"):
        for code in map(one_copy, smalls):
            fast, decoders = OneCopyPair.of_spec(code, None).fast, reference(code)
            for p in rates:
                failure = bounds.exact_failure(fast.base, float(p))
                assert failure, "it is known for every short code"
                floor = spec.one_copy_floor(code, decoders, p)
                for t in (0, 5, 100):
                    expected = float(spec.walk_bound(p, t).low + floor)
                    found = bounds.one_copy_bound(fast, failure, t)
                    found = expected if isclose(found, expected, rel_tol=1e-12) else found
                    sheet.compare(BOUND, repr(expected), repr(found), code=code, p=p, t=t)
