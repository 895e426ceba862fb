"""The shortest one-copy code over each base code. Its length is 3L + 2m + n.

The base code and the header are each the Golay code, or a BCH code of any length. Their chances of
failing follow from their radii, so nothing is simulated.
"""

import bisect
import functools
from collections.abc import Iterator
from typing import NamedTuple

from .._core._code import MAX_MARKER
from .._core._planning import Plan, Request, Search, divide_up, least_marker, steps, weight_range
from .._support._binomial import over
from ..codes import MAX_LENGTH, _bch, from_name
from ..codes._base import MAX_POWER
from ..codes._family import Shape
from ..codes._golay import GOLAY
from ._bound import try_failure_at_radius
from ._code import OneCopyCode


class _Header(NamedTuple):
    bits: int  # 3L + 2m
    name: str
    marker: int


def _floors(request: Request, below: float) -> Iterator[tuple[int, Shape]]:
    markers = 3 * request.marker

    @functools.cache
    def shortest_header(label_bits: int) -> _Header | None:
        return _header(request, label_bits, request.slack, 0, below)

    for chain in ([GOLAY], *_bch.shortened_chains(request.dimension)):
        for shape in chain:
            if shape.length + markers >= below or _try_failure(shape, request.p) >= request.slack:
                break
            lightest, heaviest = weight_range(shape)
            header = shortest_header((shape.dimension * lightest - 1).bit_length())
            if header is None:
                break
            # A block holds w steps of T = 3L + m + 1 values, where w is the weight of its row.
            block = request.block(shape.dimension)
            least_period = block // heaviest
            if least_period <= 3 * MAX_MARKER + MAX_LENGTH:
                yield shape.length + max(header.bits, least_period), shape
            if (lightest - 1) * (markers + 4) >= block:
                break  # the values are sure to fit, and a greater k would only fail more often


def _complete(request: Request, base: Shape, below: float) -> Plan | None:
    request.progress(base.name)
    weights = base.weights()
    period = divide_up(request.size - 2, steps(weights) - 1)  # N = (S - 1) T + 2
    label_bits = (sum(weights) - 1).bit_length()
    allowed = request.slack - _try_failure(base, request.p)
    header = _header(request, label_bits, allowed, period, below - base.length)
    if header is None:
        return None
    return Plan(
        base.length + header.bits,
        lambda: OneCopyCode(from_name(base.name), from_name(header.name), header.marker),
    )


SEARCH = Search(_floors, _complete)


def _try_failure(shape: Shape, p: float) -> float:
    return try_failure_at_radius(shape.radius or 0, shape.length, p)


def _header(
    request: Request, label_bits: int, allowed: float, period: int, below: float
) -> _Header | None:
    """The shortest header with T >= `period` that is misread with a chance of at most `allowed`."""
    best = None
    for shape in _header_codes(label_bits):
        copies = 2 * shape.length
        markers_for_period = period - 1 - shape.length
        if copies + max(3 * request.marker, markers_for_period) >= below:
            break
        for_markers = allowed - over(shape.radius or 0, shape.length, request.p)
        if for_markers <= 0:
            continue
        marker = max(least_marker(request.p, for_markers), divide_up(markers_for_period, 3))
        if marker <= MAX_MARKER and 3 * marker + copies < below:
            best = _Header(3 * marker + copies, shape.name, marker)
            below = best.bits
    return best


def _header_codes(dimension: int) -> Iterator[Shape]:
    """At each length, the code of at least this dimension that corrects the most errors."""
    for m in range(2, MAX_POWER + 1):
        redundancies = list(_bch.radii(m))
        for n in range(max(2 ** (m - 1), dimension + m), 2**m):
            if n == GOLAY.length and dimension <= GOLAY.dimension:
                yield GOLAY
            checks = redundancies[bisect.bisect_right(redundancies, n - dimension) - 1]
            yield _bch.shape(n, checks, m)
