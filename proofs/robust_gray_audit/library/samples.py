"""Random codes, values and received words for the tests that hypothesis drives.

Hypothesis draws and shrinks a code's sizes, and a seed for everything else. Letting it draw each
row and each word as well would double the time of these tests.
"""

from functools import cache
from random import Random

import numpy as np
from hypothesis import strategies as st

from robust_gray import RobustGrayCode, codes
from robust_gray_spec import Code
from robust_gray_spec.base_code import Generator, is_full_rank
from robust_gray_spec.bits import Bits, add

from ..engine.readings import spec
from .edges import LARGE, RATES, coin_flips
from .two_copies import TwoCopyPair

SEEDS = st.integers(0, 2**32)
# Short markers, and those on either side of a byte, a machine word and an 8-bit counter.
MARKERS = st.integers(1, 20) | st.sampled_from([31, 32, 33, 63, 64, 65, 127, 128, 129, 256])
# Past n - k = 20 the library searches the codewords and builds no table of syndromes.
REDUNDANCIES = st.integers(0, 9) | st.integers(21, 31)


def _generator(k: int, n: int, source: Random) -> Generator:
    """Of full rank, with light rows and heavy ones."""
    while True:
        rows = tuple(coin_flips(n, source.choice((0.1, 0.5, 0.5, 0.9)), source) for _ in range(k))
        if is_full_rank(rows):
            return rows


def _small_pair(k: int, redundancy: int, marker: int | None, seed: int) -> TwoCopyPair:
    generator = _generator(k, k + redundancy, Random(seed))
    code = spec.paper_code(generator) if marker is None else Code(generator, marker)
    return TwoCopyPair(RobustGrayCode(codes.from_generator(generator), marker), code, True, None)


SMALL_PAIRS = st.builds(_small_pair, st.integers(1, 5), REDUNDANCIES, st.none() | MARKERS, SEEDS)


@cache
def _named_pair(name: str, marker: int | None) -> TwoCopyPair:
    return TwoCopyPair.of_library(RobustGrayCode(codes.from_name(name), marker))


def named_pairs(name: str) -> st.SearchStrategy[TwoCopyPair]:
    return st.builds(_named_pair, st.just(name), st.sampled_from([None, 2, 9]))


@cache
def _large_named(name: str) -> RobustGrayCode:
    return RobustGrayCode(codes.from_name(name))


def _large_random(k: int, redundancy: int, marker: int, seed: int) -> RobustGrayCode:
    parity = np.random.default_rng(seed).integers(0, 2, (k, redundancy))
    return RobustGrayCode(codes.from_generator(np.hstack([np.eye(k), parity])), marker)


LARGE_NAMED = st.sampled_from(LARGE).map(_large_named)
LARGE_RANDOM = st.builds(_large_random, st.integers(100, 400), st.integers(0, 10), MARKERS, SEEDS)


def value(code: Code, source: Random) -> int:
    """Either anywhere in the code, or within a marker's length of a block's start."""
    size: int = spec.size(code)
    if source.random() < 0.5:
        return source.randrange(size)
    blocks = (0, 2**code.k - 1, 2 ** source.randrange(code.k), source.randrange(2**code.k))
    offset = source.randint(-code.marker - 1, code.marker + 1)
    return min(max(spec.block_start(code, source.choice(blocks)) + offset, 0), size - 1)


def received(sent: Bits, source: Random) -> Bits:
    """Either the word after channel noise, or any word, perhaps with few ones or few zeros."""
    if source.random() < 0.5:
        return add(sent, coin_flips(len(sent), source.choice(RATES), source))
    return coin_flips(len(sent), source.choice((0.05, 0.5, 0.5, 0.95)), source)
