"""Every small code, with each of its indices, messages and values. No noise is involved."""

from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from itertools import islice

from robust_gray_spec import Code
from robust_gray_spec.bits import all_words
from robust_gray_spec.five_chunks import C1, C2

from ..engine.evidence import Sheet, Task
from ..engine.readings import CONSTRUCTION, SMALL_CACHE, enumerating, spec
from ..engine.signatures import Roles, roles
from . import counts
from .depth import Depth
from .small_codes import NAMED, count_generators, generators, make, with_sizes

OF_A_CODE = [("code",)]
OF_AN_INDEX = [("code", "index"), ("code", "block"), ("code", "row"), ("code", "message")]
OF_A_VALUE = [("code", "value"), ("code", "value", "chunk")]
SIGNATURES = [*OF_A_CODE, *OF_AN_INDEX, *OF_A_VALUE]

GENERATORS_A_TASK = 420

_ASKED_ONCE = ("is_full", "in_middle", "near_edge", "add")  # mostly, so a cache only costs time
REMEMBERED = (*(n for n in CONSTRUCTION if n not in _ASKED_ONCE), "unary_decode", "majority")


def fits(given: Roles) -> bool:
    return given in SIGNATURES


def taking(signatures: Sequence[Roles], names: Iterable[str]) -> list[str]:
    """Those of the functions that have one of these signatures."""
    return [name for name in names if roles(name) in signatures]


def check_code(code: Code, sheet: Sheet) -> None:
    check_indices(code, sheet)
    of_a_value = taking(OF_A_VALUE, sheet.rows)
    if of_a_value:
        with sheet.needing(of_a_value, code=code):
            check_values(code, range(spec.size(code)), sheet)
            for name in of_a_value:
                chunks = 2 if "chunk" in roles(name) else 1
                sheet.coverage.due([name], chunks * counts.values(code))


def check_indices(code: Code, sheet: Sheet) -> None:
    for name in taking(OF_A_CODE, sheet.rows):
        sheet.coverage.due([name], 1)
        sheet.check(name, code)
    for name in taking(OF_AN_INDEX, sheet.rows):
        sheet.coverage.due([name], 2**code.k)
        for given in all_words(code.k) if "message" in roles(name) else range(2**code.k):
            sheet.check(name, code, given)


def check_values(code: Code, values: Sequence[int], sheet: Sheet) -> None:
    names = taking(OF_A_VALUE, sheet.rows)
    of_a_chunk = [name for name in names if "chunk" in roles(name)]
    of_the_value = [name for name in names if name not in of_a_chunk]
    for value in values:
        for name in of_the_value:
            sheet.check(name, code, value)
        for name in of_a_chunk:
            sheet.check(name, code, value, C1)
            sheet.check(name, code, value, C2)


def check_codes(codes: Iterable[Code], total: int, sheet: Sheet) -> None:
    """These codes, which are some of the `total` that the scope holds."""
    sheet.coverage.expect("codes", total)
    with enumerating(*REMEMBERED, size=SMALL_CACHE):
        for code in map(with_sizes, codes):
            sheet.coverage.saw("codes", (code.generator, code.marker))
            check_code(code, sheet)


def check_generators(
    shape: tuple[int, int], start: int, markers: int | None, total: int, sheet: Sheet
) -> None:
    part = islice(generators(*shape), start, start + GENERATORS_A_TASK)
    if markers is None:
        codes = (spec.paper_code(rows) for rows in part)
    else:
        codes = (Code(rows, marker) for rows in part for marker in range(1, markers + 1))
    check_codes(codes, total, sheet)


def check_named(name: str, total: int, sheet: Sheet) -> None:
    check_codes(map(make, [name]), total, sheet)


def shape_scope(shapes: tuple[tuple[int, int], ...], markers: int | None) -> str:
    most = {n: k for k, n in shapes}
    top_n, top_k = max(most), max(most.values())
    short = "".join(f" (k <= {k} at n = {n})" for n, k in most.items() if k < min(n, top_k))
    lengths = f"L = 1 to {markers}" if markers else "L = D"
    return f"every full-rank generator with k <= {top_k} and n <= {top_n}{short}, {lengths}"


def tasks(depth: Depth, names: Sequence[str]) -> Iterator[Task]:
    checks = tuple(sorted(names, key=lambda name: SIGNATURES.index(roles(name))))
    for shapes, markers in ((depth.shapes, None), (depth.marker_shapes, depth.markers)):
        scope = shape_scope(shapes, markers)
        total = sum(count_generators(k, n) for k, n in shapes) * (markers or 1)
        for k, n in shapes:
            count = count_generators(k, n)
            for start in range(0, count, GENERATORS_A_TASK):
                drive = partial(check_generators, (k, n), start, markers, total)
                seconds = min(count, GENERATORS_A_TASK) * 2**k * (markers or 1) / 1000
                yield Task(checks, "exhaustive", scope, drive, seconds)
    scope = "named codes: " + ", ".join(depth.named)
    for name in depth.named:
        seconds = 4 ** len(NAMED[name].split()) / 40000  # 4^k, for the minimum distance
        drive = partial(check_named, name, len(depth.named))
        yield Task(checks, "exhaustive", scope, drive, seconds)
