"""The shortest code of the paper's kind over each base code. Its length is 2n + 3L."""

import math
from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np
from scipy import special

from .._core._code import MAX_MARKER
from .._core._failure import majority_failure
from .._core._planning import Plan, Request, Search, divide_up, least_marker, steps, weight_range
from .._support._binomial import over
from ..codes import from_name
from ..codes._family import Chains, Shape
from ._code import RobustGrayCode


def search(families: Sequence[Chains]) -> Search:
    return Search(partial(_floors, families), _complete)


def _floors(
    families: Sequence[Chains], request: Request, below: float
) -> Iterator[tuple[int, Shape]]:
    # No code of length n fails less often than the majority of n bits does.
    least_length = least_marker(request.p, 3 * request.slack)
    markers = 3 * request.marker
    for chain in (chain for chains in families for chain in chains(request.dimension)):
        for shape in chain:
            n = shape.length
            if 2 * n + markers >= below:
                break
            if shape.radius is not None and least_failure(shape, request.p) >= request.slack:
                break
            # A block holds 3L + 2w values, where w is the weight of its row.
            block = request.block(shape.dimension)
            lightest, heaviest = weight_range(shape)
            if n >= least_length and block - 2 * heaviest <= 3 * MAX_MARKER:
                yield 2 * n + max(markers, block - 2 * heaviest), shape
            if markers + 2 * lightest >= block:
                break  # the values are sure to fit, and a greater k would only fail more often


def _complete(request: Request, shape: Shape, below: float) -> Plan | None:
    p, slack, copies = request.p, request.slack, 2 * shape.length
    longest_marker = int(min(below - 1 - copies, 3 * MAX_MARKER)) // 3
    allowed_failure = slack - 3 * majority_failure(longest_marker, p)
    if least_failure(shape, p) > allowed_failure:
        return None
    request.progress(shape.name)
    # N = 3L (2^k - 1) + 2S
    missing = request.size - 2 * steps(shape.weights())
    for_size = divide_up(missing, 3 * ((1 << shape.dimension) - 1))
    if for_size > longest_marker:
        return None
    for failure, lower_limit in request.limits(shape, allowed_failure):
        marker = max(for_size, least_marker(p, slack - failure.value))
        at_best = max(for_size, least_marker(p, slack - lower_limit))
        if at_best == marker or at_best > longest_marker:
            break  # more trials would change nothing
    else:
        request.unsettled.append((copies + 3 * at_best, shape.name))
    if marker > longest_marker:
        return None
    simulated = failure if shape.radius is None else None
    return Plan(
        copies + 3 * marker, lambda: RobustGrayCode(from_name(shape.name), marker), simulated
    )


def least_failure(shape: Shape, p: float) -> float:
    """P_fail if the radius is known, and otherwise a lower bound: the sphere-packing one."""
    n, radius = shape.length, shape.radius
    if radius is None:
        # A code corrects at most 2^(n-k) patterns, and the likeliest patterns are the lightest.
        weights = np.arange(n + 1)
        log_counts = -special.betaln(weights + 1, n - weights + 1) - math.log(n + 1)
        log_volumes = np.logaddexp.accumulate(log_counts)
        log_corrected = (n - shape.dimension) * math.log(2)
        radius = int(np.searchsorted(log_volumes, log_corrected + 1e-6))  # rounded up, to be safe
    return over(radius, n, p)
