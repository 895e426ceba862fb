"""The library against the spec on samples of codes that are too large to enumerate."""

from collections.abc import Callable, Iterator
from functools import partial
from random import Random

import numpy as np

from robust_gray import OneCopyCode, RobustGrayCode, codes
from robust_gray_spec.bits import Bits

from ..checks.depth import Depth
from ..checks.one_copy_codes import SCOPES, label
from ..checks.small_codes import make
from ..engine.closed_form import closed_form
from ..engine.evidence import Sheet, Task
from . import edges
from .one_copy import BOUND, OneCopyPair, check_bound
from .pairs import EVERY_WAY, AnyPair, compare_values, compare_words
from .two_copies import AGREEMENT, TwoCopyPair

ALONE = ("impl_gray", "impl_round_trip", "impl_one_flip")
LARGE = ("bch:255,131", "rm:4,9", "polar:512,300")  # on these the library is checked alone


def dense(k: int, n: int) -> list[str]:
    """A random generator of full rank that is not in echelon form."""
    source = Random(k)
    rows = [1 << n - 1 - row | source.getrandbits(n - k) for row in range(k)]
    for row in range(1, k):
        for earlier in source.sample(range(row), (row + 1) // 2):
            rows[row] ^= rows[earlier]
    return [f"{row:0{n}b}" for row in rows]


def own_decoder() -> codes.BaseCode:
    return codes.from_generator(dense(3, 7), decoder=lambda words: words[:, 2:5])


# Base codes and marker lengths on which the library runs code that the smallest ones never reach.
RARE_PATHS: dict[str, tuple[Callable[[], codes.BaseCode], int | None]] = {
    "values just within int64": (partial(codes.polar, 64, 56), 3),
    "values just past int64": (partial(codes.polar, 64, 57), 3),
    "a dense generator with k = 90": (lambda: codes.from_generator(dense(90, 96)), 3),
    "chains of syndromes": (lambda: codes.from_generator(dense(4, 22)), None),
    "parity checks": (lambda: codes.from_parity_check(dense(5, 9)), None),
    "a user's decoder": (own_decoder, 4),
    "counters past 8 bits": (partial(codes.hamming, 3), 300),
    "a shortened BCH code": (partial(codes.bch, 50, 38), None),
}


def compare_at_edges(pair: AnyPair, count: int, sheet: Sheet, stride: int = 1) -> list[Bits]:
    """Encode the edge values, and decode every `stride`-th word with noise. Returns those words."""
    seed = pair.fast.length
    words = compare_values(pair, pair.edge_values(count, Random(seed)), sheet)[::stride]
    errors = edges.noise(pair.spans(), len(words), edges.RATES, np.random.default_rng(seed))
    noisy = list(map(tuple, (errors ^ words).tolist()))
    compare_words(pair, noisy, sheet)
    return noisy


def check_rare_path(name: str, blocks: int, sheet: Sheet) -> None:
    build, marker = RARE_PATHS[name]
    pair = TwoCopyPair.of_library(RobustGrayCode(build(), marker))
    k = pair.code.k
    pair.has_reference_decoder = k <= 5 and pair.fast.base.decoder_name != "custom"
    pair.batch = 7
    with closed_form(*pair.REMEMBERED):
        compare_at_edges(pair, blocks if k > 32 else blocks // 3, sheet, 1 + min(k // 32, 2))


def check_one_copy(base: str, header: str, marker: int | None, steps: int, sheet: Sheet) -> None:
    fast = OneCopyCode(codes.from_name(base), codes.from_name(header), marker)
    pair = OneCopyPair.of_library(fast)
    pair.batch = 4 * steps
    with closed_form(*pair.REMEMBERED):
        compare_at_edges(pair, steps, sheet)


def drawn(name: str, *arguments: object) -> None:
    """Run the function of this name in `properties`."""
    from . import properties  # hypothesis is slow to load, and only these tasks need it

    getattr(properties, name)(*arguments)


def _two_copy_tasks(depth: Depth) -> Iterator[Task]:
    examples, checks = depth.examples, (*AGREEMENT, "never_farther")
    scope = (
        "random generators with k <= 5 and n <= 36, markers of 1 to 20 bits and longer; "
        "values at block edges and both ends; channel noise and arbitrary words"
    )
    drive = partial(drawn, "on_small_codes", 3 * examples)
    yield Task((*checks, "impl_base_decode"), "sampled", scope, drive, examples / 20)
    scope = f"{', '.join(depth.families)}, each with its own base decoder; the spec in closed form"
    for name in depth.families:
        drive = partial(drawn, "on_named_code", name, max(5, examples // 10))
        yield Task(checks, "sampled", scope, drive, examples / 500)
    scope = f"the library alone: {', '.join(LARGE)}; random codes, k = 100 to 400"
    drive = partial(drawn, "check_alone", LARGE, examples)
    yield Task(ALONE, "sampled", scope, drive, examples / 100)
    if depth.rare_blocks:
        scope = f"the edges of blocks, in batches of 7 and one by one: {'; '.join(RARE_PATHS)}"
        for name in RARE_PATHS:
            drive = partial(check_rare_path, name, depth.rare_blocks)
            yield Task(AGREEMENT, "sampled", scope, drive, depth.rare_blocks / 40)


def _one_copy_tasks(depth: Depth) -> Iterator[Task]:
    scope, checks = SCOPES[depth.name], OneCopyPair.checks("size", "encode", "decode")
    text = ", ".join(f"{base} under {header}" for base, header, _ in scope.large)
    text += f"; values at the edges of steps, with noise or a ruined chunk; {EVERY_WAY}"
    for code in scope.large:
        drive = partial(check_one_copy, *code, scope.edges)
        yield Task(checks, "sampled", text, drive, scope.edges / 30)
    # The spec's bound tries every codeword against every noise, so only short codes are affordable.
    short = [small for small in scope.named if max(make(text, 1).n for text in small[:2]) <= 8]
    smalls, rates = (*scope.tails, *short), depth.rates
    text = f"to 12 digits, on {label(*smalls)}; t = 0, 5, 100; p = {', '.join(map(str, rates))}"
    yield Task((BOUND,), "sampled", text, partial(check_bound, smalls, rates), 0.2)


def tasks(depth: Depth) -> Iterator[Task]:
    yield from _two_copy_tasks(depth)
    yield from _one_copy_tasks(depth)
