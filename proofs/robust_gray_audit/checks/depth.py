"""How far each kind of check goes under `--quick`, by default, and under `--deep`."""

from dataclasses import dataclass
from fractions import Fraction

from .small_codes import NAMED, shapes

SmallCode = tuple[str, int | None]
"""Rows, and a marker length where it is not the paper's."""


@dataclass(frozen=True)
class Depth:
    name: str
    width: int  # reflected codes, unary codes and majorities up to this many bits
    shapes: tuple[tuple[int, int], ...]  # every generator of each (k, n), with L = D
    marker_shapes: tuple[tuple[int, int], ...]  # and of these, with each L up to `markers`
    markers: int
    named: tuple[str, ...]
    received: tuple[SmallCode, ...]  # every received word against every value
    tails: tuple[SmallCode, ...]
    rates: tuple[Fraction, ...]
    examples: int  # for each hypothesis test
    families: tuple[str, ...]  # the implementation's named codes
    rare_blocks: int  # blocks whose edges are compared, on each rare path of the library
    code_seconds: int  # roughly, for each kind of check on a code of the user's
    growth: tuple[int, ...]  # Reed-Muller codes of length 2^m
    symbolic: int  # 0 for no CrossHair; larger numbers widen its bounds
    search_paths: int  # for a CrossHair search that is not expected to finish


def _paper(*codes: str) -> tuple[SmallCode, ...]:
    return tuple((code, None) for code in codes)


def _rates(*denominators: int) -> tuple[Fraction, ...]:
    return (*(Fraction(1, denominator) for denominator in denominators), Fraction(2, 5))


QUICK = Depth(
    name="quick",
    width=5,
    shapes=tuple(shapes(2, 3)),
    marker_shapes=tuple(shapes(2, 2)),
    markers=3,
    named=("Hamming (7,4)",),
    received=(*_paper("1", "10 01", "11 01", "11"), ("10 11", 2)),
    tails=(*_paper("1", "11 01", "11"), ("1", 3)),
    rates=_rates(100),
    examples=25,
    families=("hamming:3", "rm:3,7"),
    growth=(3, 5, 7),
    rare_blocks=0,
    code_seconds=3,
    symbolic=0,
    search_paths=0,
)

DEFAULT = Depth(
    name="default",
    width=8,
    shapes=tuple(shapes(3, 4)),
    marker_shapes=tuple(shapes(2, 3)),
    markers=4,
    named=tuple(NAMED)[:8],
    received=(
        *_paper("1", "10 01", "11 01", "100 011", "111 010 001", "11", "110 011", "111"),
        *(("11", 1), ("10 11", 2), ("1", 3)),
    ),
    tails=(*_paper("1", "11 01", "111 010 001", "11", "110 011", "111"), ("111", 1), ("1", 3)),
    rates=_rates(100, 20, 5),
    examples=100,
    families=(
        *("repetition:4", "hamming:3", "golay", "rm:1,4", "bch:31,16", "polar:64,32"),
        *("hamming:6", "bch:63,57", "rm:3,7", "polar:128,80", "bch:127,64"),
    ),
    rare_blocks=10,
    code_seconds=15,
    growth=(3, 5, 7, 9),
    symbolic=1,
    search_paths=12,
)

DEEP = Depth(
    name="deep",
    width=10,
    shapes=(*shapes(4, 4), *((k, 5) for k in (1, 2, 3))),
    marker_shapes=tuple(shapes(3, 3)),
    markers=6,
    named=tuple(NAMED),
    received=(
        *DEFAULT.received,
        *_paper("1100 0111", "1111 0110 0011", "1110", "1111 0100 0010 0001"),
        *(("10 11", 3), ("110 011", 3), ("1", 4), ("11", 4)),
    ),
    tails=(*DEFAULT.tails, *_paper("1100 0111", "1111 0110 0011", "1110"), ("110 011", 3)),
    rates=_rates(1000, 100, 20, 10, 5),
    examples=1000,
    families=(*DEFAULT.families, "bch:255,131", "rm:4,8", "polar:256,128"),
    rare_blocks=100,
    code_seconds=400,
    growth=(3, 5, 7, 9, 11),
    symbolic=2,
    search_paths=300,
)
