"""hypothesis strategies for codes, values and received words. Building one is slow: cache it."""

import random
from functools import cache

import numpy as np
from hypothesis import strategies as st

from robust_gray import RobustGrayCode, codes
from robust_gray_spec import Code
from robust_gray_spec.base_code import is_full_rank
from robust_gray_spec.bits import Bits, add

from ..engine.readings import spec
from .differential import LARGE
from .edges import coin_flips
from .pairs import Pair

# Short markers, and those on either side of a byte, a machine word and an 8-bit counter.
MARKERS = st.integers(1, 20) | st.sampled_from([31, 32, 33, 63, 64, 65, 127, 128, 129, 256])


@cache
def bit_strings(length: int) -> st.SearchStrategy[Bits]:
    return st.integers(0, 2**length - 1).map(lambda x: tuple(x >> b & 1 for b in range(length)))


@cache
def noise(length: int, *rates: float) -> st.SearchStrategy[Bits]:
    drawn = st.tuples(st.sampled_from(rates), st.integers(0, 2**32))
    return drawn.map(lambda pair: coin_flips(length, pair[0], random.Random(pair[1])))


@cache
def arbitrary(length: int) -> st.SearchStrategy[Bits]:
    return bit_strings(length) | noise(length, 0.5)


@cache
def generators(k: int, n: int) -> st.SearchStrategy[tuple[Bits, ...]]:
    return st.tuples(*[arbitrary(n).filter(any)] * k).filter(is_full_rank)


@st.composite
def small_pairs(draw: st.DrawFn) -> Pair:
    k = draw(st.integers(1, 5))
    # Past n - k = 20 the implementation searches the codewords and builds no syndrome table.
    n = k + draw(st.integers(0, 9) | st.integers(21, 31))
    generator = draw(generators(k, n))
    marker = draw(MARKERS) if draw(st.booleans()) else None
    code = spec.paper_code(generator) if marker is None else Code(generator, marker)
    return Pair(RobustGrayCode(codes.from_generator(generator), marker), code, True)


@cache
def named_pair(name: str, marker: int | None) -> Pair:
    return Pair.of_library(RobustGrayCode(codes.from_name(name), marker))


def named_pairs(name: str) -> st.SearchStrategy[Pair]:
    return st.builds(named_pair, st.just(name), st.sampled_from([None, 2, 9]))


@cache
def large_named(name: str) -> RobustGrayCode:
    return RobustGrayCode(codes.from_name(name))


@st.composite
def large_codes(draw: st.DrawFn) -> RobustGrayCode:
    if draw(st.booleans()):
        return large_named(draw(st.sampled_from(LARGE)))
    k, spare = draw(st.integers(100, 400)), draw(st.integers(0, 10))
    parity = np.random.default_rng(draw(st.integers(0, 2**32))).integers(0, 2, (k, spare))
    return RobustGrayCode(codes.from_generator(np.hstack([np.eye(k), parity])), draw(MARKERS))


@cache
def spread(top: int) -> st.SearchStrategy[int]:
    """Uniform up to `top`, where `st.integers` favours small numbers."""
    return st.integers(0, 2**32).map(lambda seed: random.Random(seed).randint(0, top))


@cache
def indices(k: int) -> st.SearchStrategy[int]:
    round_numbers = st.integers(0, k - 1).map(lambda bit: 2**bit)
    return st.sampled_from([0, 2**k - 1]) | round_numbers | spread(2**k - 1)


@st.composite
def values(draw: st.DrawFn, code: Code) -> int:
    size: int = spec.size(code)
    if draw(st.booleans()):
        return draw(spread(size - 1))
    start = spec.block_start(code, draw(indices(code.k)))
    return min(max(start + draw(st.integers(-code.marker - 1, code.marker + 1)), 0), size - 1)


@st.composite
def received(draw: st.DrawFn, sent: Bits) -> Bits:
    if draw(st.integers(0, 2)) == 0:
        return add(sent, draw(noise(len(sent), 0, 0.02, 0.1, 0.25)))
    return draw(arbitrary(len(sent)))
