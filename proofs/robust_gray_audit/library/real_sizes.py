"""The library at the sizes that people use: long batches, and codes up to the stated limits.

A *threshold* is a size at which the library changes its method. These tasks record which side of
each it takes. If a side is never taken, or a limit is never reached, the library is `unchecked`.
"""

from collections.abc import Callable, Iterator
from functools import partial

from robust_gray import MAX_MARKER, _internals, codes

from ..checks.depth import Depth
from ..engine.evidence import Sheet, Task
from ..engine.readings import enumerating
from . import base_batches, batches
from .arrays import LONG_BATCH, POOL_WORDS
from .large_codes import HAS_LDPC, Case, cases
from .large_spec import at_scale
from .one_copy import OneCopyPair
from .pairs import AnyPair
from .two_copies import TwoCopyPair

CONSTRUCTIONS: tuple[type[AnyPair], ...] = (TwoCopyPair, OneCopyPair)
Compare = Callable[[Case, int, Sheet], None]
THRESHOLDS = "impl_thresholds"
_EFFORT = {"default": 1, "deep": 10}  # the quick audit leaves these tasks out
_SIDES = "sides of the library's thresholds"
_LIMITS = {"words in a batch": LONG_BATCH, "base n": codes.MAX_LENGTH, "marker": MAX_MARKER}
_NAMES = {threshold: name for name, threshold in _internals.THRESHOLDS.items()}


def _side(threshold: _internals.Threshold, side: str) -> str:
    return f"{_NAMES[threshold]} ({threshold.quantity}) {side}"


def _limit(quantity: str) -> str:
    return f"{quantity} at {_LIMITS[quantity]:,}"


def expect_every_side(sheet: Sheet) -> None:
    """This task lists the sides that must be taken. The others report the sides that they took."""
    reachable = [each for each in _NAMES if HAS_LDPC or not each.needs_ldpc]
    sides = [_side(threshold, side) for threshold in reachable for side in threshold.sides]
    sheet.coverage.expect_kinds(_SIDES, [*sides, *map(_limit, _LIMITS)])
    sheet.recount(THRESHOLDS, tried=len(sides), cases=len(sides))
    if not HAS_LDPC:
        sheet.rows[THRESHOLDS].notes.append("belief propagation is left out: ldpc is not installed")


def compare_constructions(case: Case, effort: int, sheet: Sheet) -> None:
    base = case.build()
    with at_scale(*(name for kind in CONSTRUCTIONS for name in kind.REMEMBERED)):
        for kind in CONSTRUCTIONS:
            checks = kind.checks(*batches.CHECKS)
            if any(map(sheet.wants, (*checks, THRESHOLDS))):
                with sheet.needing(checks, code=case):
                    pair = kind.of_large(base, case.marker, case.header)
                    batches.Batch(pair, case, effort, sheet).compare()


def compare_base(case: Case, effort: int, sheet: Sheet) -> None:
    with enumerating("base_encode", "kronecker_transform"):
        base_batches.compare(case, effort, sheet)


def listen_to(compare: Compare, case: Case, effort: int, sheet: Sheet) -> None:
    """Run a comparison, and report the sides that it took and the limits that it reached."""
    checks = sheet.rows.keys() - {THRESHOLDS}
    with _internals.listening() as taken, sheet.needing(checks, code=case):
        compare(case, effort, sheet)
    for threshold, side in taken:
        sheet.coverage.saw(_SIDES, _side(threshold, side))
    for quantity, limit in _LIMITS.items():
        if sheet.coverage.largest.get(quantity, 0) >= limit:
            sheet.coverage.saw(_SIDES, _limit(quantity))


def tasks(depth: Depth) -> Iterator[Task]:
    if not (effort := _EFFORT.get(depth.name)):
        return
    sides = f"each side of the {len(_NAMES)} sizes at which the library changes its method, slices "
    sides += "or integer types, as seen during the comparisons of long batches"
    yield Task((THRESHOLDS,), "sampled", sides, expect_every_side, 0.01)

    # Cases that differ only in their marker share a base code, which the first of them tries.
    bases: dict[str, Case] = {}
    for case in cases():
        bases.setdefault(str(case.base), case)
    named = {name: case for name, case in bases.items() if isinstance(case.base, str)}
    matrices = {name: case for name, case in bases.items() if name not in named}
    robust = {str(case): case for case in cases() if not case.base_only}
    robust_checks = tuple(check for kind in CONSTRUCTIONS for check in kind.checks(*batches.CHECKS))
    for compare, checks, chosen, against, seconds in (
        (compare_constructions, robust_checks, robust, "packed words", 1.5),
        (compare_base, base_batches.NAMED_CHECKS, named, "what was sent", 0.3),
        (compare_base, base_batches.MATRIX_CHECKS, matrices, "what was sent", 0.3),
    ):
        scope = (
            f"batches that repeat up to {POOL_WORDS:,} words with noise, against {against}, small "
            f"pieces, and on a sample the one-word path and the spec: {'; '.join(chosen)}"
        )
        scopes = dict.fromkeys(checks, scope) | {THRESHOLDS: sides}
        for case in chosen.values():
            drive = partial(listen_to, compare, case, effort)
            yield Task(tuple(scopes), "sampled", scopes, drive, seconds)
