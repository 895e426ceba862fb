"""The one-copy codes that each depth of the audit checks, smallest first."""

from collections.abc import Iterator
from dataclasses import dataclass

from robust_gray_spec import Code
from robust_gray_spec.beyond.one_copy import Decoders, OneCopy

from ..engine.describe import bit_string
from ..engine.readings import spec
from .small_codes import NAMED, generators, make, rows, shapes

Small = tuple[str, str, int]
"""The base code and the header code, by name or by rows, and the marker length."""

HAMMING: Small = ("Hamming (7,4)", "Hamming (7,4)", 3)

REMEMBERED = (
    *("reflected_code", "reflected_index", "nearest_message", "span", "case_of", "majority"),
    *("one_copy_steps", "one_copy_size", "one_copy_is_value", "one_copy_header", "one_copy_encode"),
    *("one_copy_step_of", "one_copy_window", "one_copy_invert"),
)
"""Pure functions with few distinct arguments on a small code."""


@dataclass(frozen=True)
class Scope:
    most: tuple[int, int]  # the words of every base generator up to this k and n
    named: tuple[Small, ...]  # and of these
    received: tuple[Small, ...]  # every word, with every answer of the two decoders
    tails: tuple[Small, ...]  # exact tails, where the bound is below 1
    compared: tuple[Small, ...]  # the library on every word
    large: tuple[tuple[str, str, int | None], ...]  # by the library's names
    edges: int  # steps sampled on each of those


_QUICK = Scope(
    most=(2, 2),
    named=(("110 011", "110 011", 2),),
    received=(("1", "1", 1), ("11", "1", 1), ("10 01", "1", 1)),
    tails=(("111", "10 01", 1),),
    compared=(("11 01", "10 01", 1),),
    large=(("hamming:3", "hamming:3", None),),
    edges=4,
)
_DEFAULT = Scope(
    most=(2, 3),
    named=(*_QUICK.named, HAMMING),
    received=(*_QUICK.received, ("11", "1", 2)),
    tails=(*_QUICK.tails, ("111", "110 011", 1)),
    compared=(("1", "1", 1), *_QUICK.compared, ("11", "1", 2), ("111", "10 01", 1)),
    large=(*_QUICK.large, ("bch:127,71", "bch:63,39", 4)),
    edges=7,
)
_DEEP = Scope(
    most=(3, 4),
    named=(*_DEFAULT.named, ("BCH (15,5)", "BCH (15,7)", 4)),
    received=(
        *_DEFAULT.received,
        *(("11 01", "10 01", 1), ("10 01", "11", 2), ("111", "110 011", 1), ("10 01", "1", 3)),
    ),
    tails=(
        *_DEFAULT.tails,
        *(("111", "10 01", 2), ("11100 00111", "100 010 001", 1), ("111", "10 01", 3)),
    ),
    compared=(
        *_DEFAULT.compared,
        *(("10 01", "111", 2), ("10 01", "1", 3), ("11100 00111", "100 010 001", 1)),
        *(("111 010 001", "1001 0101 0011", 1), ("110 011", "110 011", 2)),
    ),
    large=(
        *_DEFAULT.large,
        ("rm:3,7", "golay", 65),
        ("bch:255,131", "bch:63,16", None),
        ("rm:4,9", "bch:31,16", None),
    ),
    edges=40,
)
SCOPES = {"quick": _QUICK, "default": _DEFAULT, "deep": _DEEP}


class Described(OneCopy):
    """A code as a failure shows it."""

    def __str__(self) -> str:
        base, header = (
            f"[{' '.join(map(bit_string, part.generator))}]"
            if part.k * part.n <= 100
            else f"a ({part.n},{part.k}) code"
            for part in (self.base, self.header)
        )
        return f"{base} under the header {header} with L = {self.marker}"


def one_copy(small: Small) -> OneCopy:
    base, header, marker = small
    return Described(make(base, 1), make(header, marker))


def reference(code: OneCopy) -> Decoders:
    """The spec's own decoders, with a name for a failure to show."""
    decoders = spec.one_copy_reference(code)
    for decoder in decoders:
        decoder.__name__ = "minimum-distance"
    return decoders


def label(*codes: Small) -> str:
    def name(text: str) -> str:
        return text if text in NAMED else f"[{text}]"

    return ", ".join(f"{name(base)} under {name(head)} with L = {L}" for base, head, L in codes)


def every_base(most_k: int, most_n: int) -> Iterator[OneCopy]:
    """Each generator under the parity code that just holds its labels, with L = 1, 2, 3 in turn."""
    every = (generator for k, n in shapes(most_k, most_n) for generator in generators(k, n))
    for turn, generator in enumerate(every):
        bits = max(1, (sum(map(sum, generator)) - 1).bit_length())
        header = rows(" ".join(f"{1 << place:0{bits}b}1" for place in range(bits)))
        yield Described(Code(generator, 1), Code(header, 1 + turn % 3))
