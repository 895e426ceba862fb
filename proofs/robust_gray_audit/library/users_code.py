"""The code that a user gave to `--code`: how to plan a check on it, and the library's checks."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property, partial
from random import Random

import numpy as np

from robust_gray import RobustGrayCode, codes
from robust_gray_spec.bits import Bits

from ..checks.depth import Depth
from ..engine.closed_form import closed_form
from ..engine.describe import bit_string
from ..engine.evidence import Failure, Sheet, Task
from ..engine.readings import CONSTRUCTION, remembering, substitute, written
from . import edges, enumeration
from .differential import compare_at_edges
from .two_copies import AGREEMENT, TwoCopyPair

Check = Callable[[TwoCopyPair, Sheet], None]
_MIXED = 64  # how many random messages the base decoder gets, beside those that have a single one


def can_list(code: RobustGrayCode) -> bool:
    """Whether there is time to list all 2^k milestones, as the spec's definitions do."""
    k = code.base.dimension
    return k <= 12 and k * 2**k * code.length <= 3 * 10**7


@dataclass(frozen=True)
class OneCode:
    """A check on this code is enumerated if there is time, and otherwise sampled.

    Its time is estimated by a formula, and never measured, so all machines run the same checks.
    """

    fast: RobustGrayCode
    depth: Depth

    @property
    def k(self) -> int:
        return self.fast.base.dimension

    @property
    def marker(self) -> int:
        return self.fast.marker

    @cached_property
    def distance(self) -> int | None:
        """D. A small BCH code's is computed, since it can exceed the designed distance."""
        base = self.fast.base
        if base.distance_kind == "designed" and can_list(self.fast):
            return codes.from_generator(base.generator).distance
        return base.distance

    def affords(self, microseconds: int) -> bool:
        return microseconds <= 10**6 * self.depth.code_seconds

    @property
    def every_value(self) -> bool:
        """Whether there is time to check each value, and to find D from all pairs of codewords."""
        a_value = 300 + 3 * self.fast.length + 2**self.k // 5  # the last term finds its block
        all_pairs = 4**self.k * self.fast.base.length // 10
        return can_list(self.fast) and self.affords(self.fast.size * a_value + all_pairs)

    @property
    def blocks(self) -> int:
        """How many blocks to sample: four for each second allowed, or fewer on a large code."""
        seconds = self.depth.code_seconds
        a_block = self.k * self.fast.base.length + 30 * self.fast.length
        return max(2, min(4 * seconds, 100_000 * seconds // a_block))

    @property
    def edges(self) -> str:
        """The scope of a check that samples those blocks."""
        blocks = min(self.blocks, 2**self.k - 1)
        form = "" if can_list(self.fast) else "; the spec in closed form"
        return f"the values at the edges of up to {blocks} blocks and of their chunks{form}"

    def task(self, checks: Iterable[str], method: str, scope: str, check: Check) -> Task:
        return Task(tuple(checks), method, scope, partial(self._run, check))

    def _run(self, check: Check, sheet: Sheet) -> None:
        """Run a check with the code's own base decoder in the place of the spec's."""
        pair = TwoCopyPair.of_library(self.fast)
        # On a long code, the functions that take words would fill the memory with their caches.
        of_words = ("add", "distance", "is_word") if self.fast.length >= 600 else ()
        cached = [name for name in CONSTRUCTION if name not in of_words]
        with (
            remembering(*cached) if can_list(self.fast) else closed_form(*cached),
            substitute(nearest_message=lambda code, chunk: pair.base_decoder(chunk)),
            sheet.needing(sheet.rows, code=pair),
        ):
            check(pair, sheet)


def comparisons(code: OneCode) -> Iterator[Task]:
    """The tasks that compare the library with the spec on this code."""
    if code.every_value:
        checks, scope = enumeration.VALUE_CHECKS, "every value; both paths"
        yield code.task(checks, "exhaustive", scope, enumeration.check_every_value)
    if code.affords(2**code.fast.length * 400):
        scope = "every word; both paths, packed and not"
        yield code.task(["impl_decode"], "exhaustive", scope, check_every_word)
    checks, scope = (*AGREEMENT, "never_farther"), f"{code.edges}; with noise; both paths"
    yield code.task(checks, "sampled", scope, partial(check_edges, code.blocks))
    scope = "clean codewords; for a minimum-distance decoder with k <= 12, noisy ones too"
    yield code.task(["impl_base_decode"], "sampled", scope, check_base_decoder)


def check_every_word(pair: TwoCopyPair, sheet: Sheet) -> None:
    pair.batch = 999
    for start in range(0, 2**pair.code.d, enumeration.WORDS_A_TASK):
        enumeration.check_every_word(pair, start, sheet)


def check_edges(count: int, pair: TwoCopyPair, sheet: Sheet) -> None:
    pair.batch = 7

    def nearest(word: Bits) -> int:
        return int(pair.fast.decode(word, method="nearest"))

    stride = 1 + min(pair.code.k // 32, 2)  # the spec decodes long words slowly
    for word in compare_at_edges(pair, count, sheet, stride)[::5]:
        sheet.check("never_farther", pair.code, pair.base_decoder, nearest, word)


def check_base_decoder(pair: TwoCopyPair, sheet: Sheet) -> None:
    base, source = pair.fast.base, Random(0)
    row = sheet.rows["impl_base_decode"]
    row.failure = misread_codeword(base)
    sheet.recount(row.check, tried=base.dimension + _MIXED, cases=base.dimension + _MIXED)
    if base.decoder_name == "nearest" and can_list(pair.fast):
        for rate in (0.05, 0.2, 0.5) * 4:
            word = edges.coin_flips(base.length, rate, source)
            expected = written.nearest_message(pair.code, word)
            sheet.compare(row.check, expected, pair.base_decoder(word), code=pair, word=word)


def misread_codeword(base: codes.BaseCode) -> Failure | None:
    """Look for a codeword without noise that the base decoder gets wrong.

    Algorithm 2 needs Dec_C(vA) = v, where A is the generator that orders the codewords.
    """
    k, source = base.dimension, Random(0)
    mixed = np.array([edges.coin_flips(k, 0.5, source) for _ in range(_MIXED)], np.uint8)
    messages = np.vstack([np.eye(k, dtype=np.uint8), mixed])
    sent = base.encode(messages)
    found = base.decode(sent)
    if not len(wrong := np.flatnonzero((found != messages).any(axis=1))):
        return None
    answer = bit_string(found[wrong[0]])
    if _is_change_of_basis(found[:k], mixed, found[k:]):
        answer += (
            ". The decoder's messages belong to another generator: give the generator that it was "
            "written for, or convert its messages"
        )
    inputs = {"word": bit_string(sent[wrong[0]])}
    return Failure(
        inputs, f"the clean codeword's message, {bit_string(messages[wrong[0]])}", answer
    )


def _is_change_of_basis(images: object, messages: object, found: object) -> bool:
    """Whether the decoder acts as the invertible linear map whose rows are `images`."""
    try:
        return bool((codes.from_generator(images).encode(messages) == found).all())
    except ValueError:  # the images are dependent
        return False
