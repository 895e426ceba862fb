"""The library against the spec on codes too large to enumerate."""

from collections.abc import Callable, Iterator
from functools import partial
from random import Random

from robust_gray import RobustGrayCode, codes
from robust_gray_spec.bits import Bits

from ..checks.depth import Depth
from ..engine.closed_form import closed_form
from ..engine.evidence import Sheet, Task
from . import edges
from .pairs import AGREEMENT, REMEMBERED, Pair, compare_values, compare_words

ALONE = ("impl_gray", "impl_round_trip", "impl_one_flip")
LARGE = ("bch:255,131", "rm:4,9", "polar:512,300")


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


def compare_at_edges(pair: Pair, blocks: int, sheet: Sheet) -> list[Bits]:
    """Returns the noisy words that it tried."""
    source = Random(pair.code.d)
    words = compare_values(pair, edges.values(pair.code, blocks, source), sheet)
    noisy = edges.noisy(words[:: 1 + min(pair.code.k // 32, 2)], source)
    compare_words(pair, noisy, sheet)
    return noisy


def check_rare_path(name: str, blocks: int, sheet: Sheet) -> None:
    build, marker = RARE_PATHS[name]
    pair = Pair.of_library(RobustGrayCode(build(), marker))
    pair.has_reference_decoder = pair.code.k <= 5 and pair.fast.base.decoder_name != "custom"
    pair.batch = 7
    with closed_form(*REMEMBERED):
        compare_at_edges(pair, blocks if pair.code.k > 32 else blocks // 3, sheet)


def drawn(name: str, *arguments: object) -> None:
    from . import properties  # hypothesis is slow to load, and only these tasks need it

    getattr(properties, name)(*arguments)


def tasks(depth: Depth) -> Iterator[Task]:
    examples = depth.examples
    small = "random generators with k <= 5 and n <= 36, markers of 1 to 20 bits and longer"
    inputs = "values at block edges and both ends; channel noise and arbitrary words"
    drive = partial(drawn, "on_small_codes", "agreement", 3 * examples)
    checks = (*AGREEMENT, "impl_base_decode")
    yield Task(checks, "sampled", f"{small}; {inputs}", drive, examples / 30)
    drive = partial(drawn, "on_small_codes", "better_decoder", 2 * examples)
    yield Task(("never_farther",), "sampled", f"{small}; {inputs}", drive, examples / 50)
    scope = f"{', '.join(depth.families)}, each with its own base decoder; the spec in closed form"
    for name in depth.families:
        for test, wanted in (("agreement", AGREEMENT), ("better_decoder", ("never_farther",))):
            drive = partial(drawn, "on_named_code", test, name, max(5, examples // 10))
            yield Task(wanted, "sampled", scope, drive, examples / 500)
    scope = f"the library alone: {', '.join(LARGE)}; random codes, k = 100 to 400"
    yield Task(ALONE, "sampled", scope, partial(drawn, "check_alone", examples), examples / 100)
    if depth.rare_blocks:
        scope = f"the edges of blocks, in batches of 7 and one by one: {'; '.join(RARE_PATHS)}"
        for name in RARE_PATHS:
            drive = partial(check_rare_path, name, depth.rare_blocks)
            yield Task(AGREEMENT, "sampled", scope, drive, depth.rare_blocks / 40)
