"""Words of a small code, one to a row, drawn from the spec."""

from typing import NamedTuple

from ..checks.small_codes import make
from ..engine.readings import CONSTRUCTION, remembering, spec
from .templates import fill

FIRST, LAST = 1, 3  # milestones


class Row(NamedTuple):
    value: int
    word: tuple[int, ...]
    milestone: int | None
    crossover: int  # the bits up to here come from the next milestone; -1 if none does
    case: int


def draw() -> str:
    with remembering(*CONSTRUCTION):
        code = make("Hamming (7,4)")
        rows = []
        for value in range(spec.block_start(code, FIRST), spec.block_start(code, LAST) + 1):
            word = spec.encode(code, value)
            case = spec.case_of(tuple(map(spec.majority, spec.chunks(code, word)[::2])))
            if spec.offset(code, value) > 0:
                rows.append(Row(value, word, None, spec.crossover(code, value), case))
            else:
                rows.append(Row(value, word, spec.block_of(code, value), -1, case))
    spans = [spec.span(code, chunk) for chunk in range(5)]
    return fill("picture.svg.jinja", rows=rows, spans=spans)


def draw_noisy(value: int = 100, flipped: tuple[int, ...] = (1, 7, 16)) -> str:
    """The tutorial's word: sent, damaged and decoded."""
    code = make("Hamming (7,4)")
    sent = spec.encode(code, value)
    received = tuple(bit ^ (position in flipped) for position, bit in enumerate(sent))
    estimate = spec.decode(code, received)
    rows = [
        (f"sent: {value}", sent),
        ("received", received),
        (f"decoded: {estimate}", spec.encode(code, estimate)),
    ]
    return fill("noisy.svg.jinja", rows=rows, spans=[spec.span(code, chunk) for chunk in range(5)])
