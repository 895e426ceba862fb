"""Aiming at the paper's code."""

import random

from robust_gray import RobustGrayCode
from robust_gray_spec import Code
from robust_gray_spec.bits import Bits

from ...engine.readings import spec
from .target import Definition, SpecPart, Sweep, Target, Words
from .words import Part


class TwoCopies(Target):
    def __init__(self, code: RobustGrayCode) -> None:
        base = Part(code.base)
        super().__init__(code, base, base)

    def sweeps(self, block: int) -> list[Sweep]:
        start = 3 * self.marker * block + 2 * self.base.flips_before(block)
        flips = self.base.rows[self.base.flipped_row(block)].bit_count()
        return [Sweep("the block", start, flips, flips)]

    def parts(self) -> dict[str, Part]:
        return {"base": self.base}

    def chunk_start(self, part: Part, case: int) -> int:
        return self.copy_start(1 if case == 2 else 0)

    def forgeries(self, markers: tuple[int, ...], source: random.Random) -> Words:
        last = self.last_index
        for name, indices in {
            "the first milestone": (0, 0),
            "the last milestone": (last, last),
            "the first and the last milestone": (0, last),
            "the last and the first milestone": (last, 0),
            "the second milestone and the last but one": (1, last - 1),
            "any two milestones": (self.any_block(source), self.any_block(source)),
        }.items():
            yield name, self.five_chunks(markers, *map(self.base.ordered_codeword, indices))

    def compared_words(self) -> int:
        return 2

    def definition(self, spec_part: SpecPart) -> Definition:
        base, decoder = spec_part(self.base)
        code = Code(base.generator, self.marker)

        def decode(word: Bits) -> int:
            # Algorithm 2 decodes both base chunks, but each case uses only one of the messages.
            s1, c1, s2, c2, s3 = spec.chunks(code, word)
            case = spec.case_of(tuple(map(spec.majority, (s1, s2, s3))))
            message = decoder(c2 if case == 2 else c1)
            return int(spec.decode(code, word, lambda _: message))

        return Definition(spec.size(code), lambda value: spec.encode(code, value), decode)
