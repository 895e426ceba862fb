"""The library against the spec, on random inputs that hypothesis draws and shrinks.

Hypothesis draws a code's sizes, and one seed from which we make its rows, values and words. Letting
it draw each of those as well would double the time of these tests.
"""

from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from functools import cache
from random import Random
from tempfile import TemporaryDirectory
from typing import Any, Literal
from unittest.mock import patch

import numpy as np
from hypothesis import HealthCheck, Phase, given, settings
from hypothesis import strategies as st
from hypothesis.configuration import set_hypothesis_home_dir
from hypothesis.internal.conjecture import providers
from hypothesis.internal.constants_ast import Constants

from robust_gray import RobustGrayCode, _internals, codes
from robust_gray_spec import Code
from robust_gray_spec.base_code import Generator, is_full_rank
from robust_gray_spec.bits import Bits, add, distance

from ..engine.closed_form import closed_form
from ..engine.evidence import Evidence, Failure, Sheet, undefined
from ..engine.faults import is_subjects_fault
from ..engine.readings import CONSTRUCTION, enumerating, spec, substitute
from .edges import RATES, coin_flips
from .pairs import compare_values, compare_words, decode_chunk
from .two_copies import TwoCopyPair

PATHS: tuple[Literal["batch", "one-word"], ...] = ("batch", "one-word")
SEEDS = st.integers(0, 2**32)
# Short markers, and lengths next to 32, 64, 128 and 256, where an integer type might overflow.
MARKERS = st.integers(1, 20) | st.sampled_from([31, 32, 33, 63, 64, 65, 127, 128, 129, 256])
# Past n - k = 20 the library searches the codewords and builds no table of syndromes.
REDUNDANCIES = st.integers(0, 9) | st.integers(21, 31)


def _generator(k: int, n: int, source: Random) -> Generator:
    """A random generator of full rank, with light rows and heavy ones."""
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


def _large_random(k: int, redundancy: int, marker: int, seed: int) -> RobustGrayCode:
    parity = np.random.default_rng(seed).integers(0, 2, (k, redundancy))
    return RobustGrayCode(codes.from_generator(np.hstack([np.eye(k), parity])), marker)


LARGE_RANDOM = st.builds(_large_random, st.integers(100, 400), st.integers(0, 10), MARKERS, SEEDS)


def _value(code: Code, source: Random) -> int:
    """Half of the values are uniform, and half lie within a marker's length of a block's start."""
    size: int = spec.size(code)
    if source.random() < 0.5:
        return source.randrange(size)
    blocks = (0, 2**code.k - 1, 2 ** source.randrange(code.k), source.randrange(2**code.k))
    offset = source.randint(-code.marker - 1, code.marker + 1)
    return min(max(spec.block_start(code, source.choice(blocks)) + offset, 0), size - 1)


def _received(sent: Bits, source: Random) -> Bits:
    """Either the word after channel noise, or any word, perhaps with few ones or few zeros."""
    if source.random() < 0.5:
        return add(sent, coin_flips(len(sent), source.choice(RATES), source))
    return coin_flips(len(sent), source.choice((0.05, 0.5, 0.5, 0.95)), source)


def agreement(source: Random, pair: TwoCopyPair, sheet: Sheet) -> None:
    fast, code = pair.fast, pair.code
    values = [_value(code, source) for _ in range(4 if code.k < 32 else 2)]
    words = [_received(sent, source) for sent in compare_values(pair, values, sheet)]
    compare_words(pair, words, sheet)
    if pair.has_reference_decoder:
        chunk = spec.chunks(code, words[-1])[1]
        found = decode_chunk(fast.base, chunk)
        sheet.compare("impl_base_decode", pair.base_decoder(chunk), found, code=pair, word=chunk)
        least = spec.minimum_distance(code)
        sheet.compare("impl_base_decode", least, fast.base.distance, code=pair)
    effort = source.choice((0, 2, None))

    def nearest(word: Bits) -> Any:
        return fast.decode(word, method="nearest", effort=effort)

    nearest.__name__ = f"method nearest, effort {effort}"
    sheet.check("never_farther", code, pair.base_decoder, nearest, words[0])


def alone(source: Random, fast: RobustGrayCode, sheet: Sheet) -> None:
    """What any robust Gray code must do. This needs no spec, so the code may be large."""
    top = fast.size - 2
    near_power = 2 ** source.randint(2, top.bit_length() - 2) + source.randint(-2, 2)
    value = source.choice((source.choice((0, top)), near_power, source.randint(0, top)))
    fast = _internals.on_path(fast, source.choice(PATHS))
    words = fast.encode([value, value + 1])
    inputs = {"code": repr(fast), "value": value}
    sheet.compare("impl_gray", 1, distance(*map(tuple, words.tolist())), **inputs)
    sheet.compare("impl_round_trip", [value, value + 1], fast.decode(words).tolist(), **inputs)
    if (fast.base.distance or 0) >= 3 and fast.marker >= 3:
        # Every full chunk survives one flip, so Lemmas 9, 10 and 14 leave an error of 2 at most.
        place = source.randrange(fast.length)
        error = abs(fast.decode(words[0] ^ np.eye(1, fast.length, place, np.uint8)[0]) - value)
        sheet.compare("impl_one_flip", min(error, 2), error, **inputs, flipped=place)


class Mismatch(Exception):
    """Tells hypothesis to shrink."""


def sample(test: Callable[..., None], strategy: Any, examples: int, sheet: Sheet) -> None:
    """Run the test on drawn codes. We keep the last failure, which hypothesis made the smallest."""

    @settings(
        max_examples=examples,
        derandomize=True,
        database=None,
        deadline=None,
        phases=[Phase.generate, Phase.shrink],
        report_multiple_bugs=False,
        suppress_health_check=list(HealthCheck),
    )
    @given(strategy, SEEDS)
    def run(code: object, seed: int) -> None:
        trial = Sheet(Evidence(name, row.method, row.scope) for name, row in sheet.rows.items())
        try:
            test(Random(seed), code, trial)
        except Exception as error:
            if not is_subjects_fault(error):
                raise
            next(iter(trial.rows.values())).failure = Failure(
                {"code": str(code)}, "a result", undefined(error)
            )
        failed = any(row.failure for row in trial.rows.values())
        for name, row in sheet.rows.items():
            if failed:
                row.failure = None
            row.absorb(trial.rows[name])
        if failed:
            raise Mismatch

    with isolated(), suppress(Mismatch):
        run()


@contextmanager
def isolated() -> Iterator[None]:
    """Make the draws depend on the test alone, and keep files out of the user's folder.

    Hypothesis sometimes draws a constant that it found in a loaded module outside site-packages.
    Those modules vary with the install and with earlier tasks, and no setting turns this off.
    """
    with TemporaryDirectory() as folder, ExitStack() as stack:
        stack.enter_context(patch.object(providers, "_get_local_constants", Constants))
        providers.CONSTANTS_CACHE.cache.clear()
        stack.callback(providers.CONSTANTS_CACHE.cache.clear)
        set_hypothesis_home_dir(folder)
        stack.callback(set_hypothesis_home_dir, None)
        yield


def on_small_codes(examples: int, sheet: Sheet) -> None:
    # The definition of `unary_decode` takes quadratic time, which the long markers would feel.
    with enumerating(*CONSTRUCTION), substitute(unary_decode=spec.one_pass_unary_decode):
        sample(agreement, SMALL_PAIRS, examples, sheet)


def on_named_code(name: str, examples: int, sheet: Sheet) -> None:
    with enumerating(), closed_form(*TwoCopyPair.REMEMBERED, "ordered_codeword"):
        pairs = st.builds(_named_pair, st.just(name), st.sampled_from([None, 2, 9]))
        sample(agreement, pairs, examples, sheet)


def check_alone(names: Sequence[str], examples: int, sheet: Sheet) -> None:
    build = cache(lambda name: RobustGrayCode(codes.from_name(name)))
    sample(alone, st.sampled_from(names).map(build), 3 * examples // 5, sheet)
    sample(alone, LARGE_RANDOM, examples // 2, sheet)
