"""The library against the spec, on inputs that hypothesis draws and shrinks."""

from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from random import Random
from tempfile import TemporaryDirectory
from typing import Any, Literal
from unittest.mock import patch

import numpy as np
from hypothesis import HealthCheck, Phase, given, settings
from hypothesis.configuration import set_hypothesis_home_dir
from hypothesis.internal.conjecture import providers
from hypothesis.internal.constants_ast import Constants

from robust_gray import RobustGrayCode, _internals
from robust_gray_spec.bits import distance

from ..engine.closed_form import closed_form
from ..engine.evidence import Evidence, Failure, Sheet, undefined
from ..engine.faults import is_subjects_fault
from ..engine.readings import CONSTRUCTION, enumerating, spec, substitute
from . import samples
from .pairs import compare_values, compare_words, decode_chunk
from .two_copies import TwoCopyPair

PATHS: tuple[Literal["batch", "one-word"], ...] = ("batch", "one-word")


def agreement(source: Random, pair: TwoCopyPair, sheet: Sheet) -> None:
    fast, code = pair.fast, pair.code
    values = [samples.value(code, source) for _ in range(4 if code.k < 32 else 2)]
    words = [samples.received(sent, source) for sent in compare_values(pair, values, sheet)]
    compare_words(pair, words, sheet)
    if pair.has_reference_decoder:
        chunk = spec.chunks(code, words[-1])[1]
        found = decode_chunk(fast.base, chunk)
        sheet.compare("impl_base_decode", pair.base_decoder(chunk), found, code=pair, word=chunk)
        least = spec.minimum_distance(code)
        sheet.compare("impl_base_decode", least, fast.base.distance, code=pair)
    effort = source.choice((0, 2, None))

    def nearest(word: tuple[int, ...]) -> Any:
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


def sample(test: Callable[..., None], codes: Any, examples: int, sheet: Sheet) -> None:
    """Each example gets a clean sheet. The last failure that hypothesis runs is the smallest."""

    @settings(
        max_examples=examples,
        derandomize=True,
        database=None,
        deadline=None,
        phases=[Phase.generate, Phase.shrink],
        report_multiple_bugs=False,
        suppress_health_check=list(HealthCheck),
    )
    @given(codes, samples.SEEDS)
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

    hypothesis mixes in constants from whatever modules outside site-packages are loaded, so from
    an editable install and from earlier tasks. It has no setting for that.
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
        sample(agreement, samples.SMALL_PAIRS, examples, sheet)


def on_named_code(name: str, examples: int, sheet: Sheet) -> None:
    with enumerating(), closed_form(*TwoCopyPair.REMEMBERED, "ordered_codeword"):
        sample(agreement, samples.named_pairs(name), examples, sheet)


def check_alone(examples: int, sheet: Sheet) -> None:
    sample(alone, samples.LARGE_NAMED, 3 * examples // 5, sheet)
    sample(alone, samples.LARGE_RANDOM, examples // 2, sheet)
