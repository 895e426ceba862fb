"""Aiming at the paper's code."""

import random

from robust_gray import RobustGrayCode

from .target import Sweep, Target
from .words import Words


class TwoCopies(Target):
    def __init__(self, code: RobustGrayCode) -> None:
        super().__init__(code, base=code.base)

    def sweeps(self, block: int) -> list[Sweep]:
        start = 3 * self.marker * block + 2 * self.base.flips_before(block)
        flips = self.base.rows[self.base.flipped_row(block)].bit_count()
        return [Sweep("the block", start, flips, flips)]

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
