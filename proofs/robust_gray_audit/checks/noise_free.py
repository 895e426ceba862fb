"""Every small code, with each of its indices, messages and values. No noise is involved."""

from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from itertools import islice, product

from robust_gray_spec import Code
from robust_gray_spec.bits import all_words
from robust_gray_spec.five_chunks import C1, C2

from ..engine.evidence import Sheet, Task
from ..engine.readings import CONSTRUCTION, enumerating, forget, spec
from ..engine.signatures import Roles, roles
from . import counts
from .depth import Depth
from .small_codes import NAMED, count_generators, generators, make, with_sizes

OF_A_CODE = [("code",)]
OF_AN_INDEX = [("code", "index"), ("code", "block"), ("code", "row"), ("code", "message")]
OF_A_VALUE = [("code", "value"), ("code", "value", "chunk")]
SIGNATURES = [*OF_A_CODE, *OF_AN_INDEX, *OF_A_VALUE]

GENERATORS_A_TASK = 420

REMEMBERED = (*CONSTRUCTION, "unary_decode", "majority")
OF_TWO_WORDS = ("add", "distance")  # a named code has too many pairs of words to remember
# The answers of these are of no use to the next code.
FORGOTTEN = [name for name in CONSTRUCTION if roles(name)[0] == "code"]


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
        inputs = all_words(code.k) if "message" in roles(name) else range(2**code.k)
        sheet.check_each(name, product([code], inputs))


def check_values(code: Code, values: Sequence[int], sheet: Sheet) -> None:
    for name in taking(OF_A_VALUE, sheet.rows):
        chunks = [(C1, C2)] if "chunk" in roles(name) else []
        sheet.check_each(name, product([code], values, *chunks))


def check_codes(codes: Iterable[Code], total: int, cached: Iterable[str], sheet: Sheet) -> None:
    """These codes, which are some of the `total` that the scope holds."""
    sheet.coverage.expect("codes", total)
    with enumerating(*cached, size=None):
        for code in map(with_sizes, codes):
            sheet.coverage.saw("codes", (code.generator, code.marker))
            check_code(code, sheet)
            forget(FORGOTTEN)


def check_generators(
    shape: tuple[int, int], start: int, markers: int | None, total: int, sheet: Sheet
) -> None:
    part = islice(generators(*shape), start, start + GENERATORS_A_TASK)
    if markers is None:
        codes = (spec.paper_code(rows) for rows in part)
    else:
        codes = (Code(rows, marker) for rows in part for marker in range(1, markers + 1))
    check_codes(codes, total, REMEMBERED, sheet)


def check_named(name: str, total: int, sheet: Sheet) -> None:
    check_codes(map(make, [name]), total, {*REMEMBERED} - {*OF_TWO_WORDS}, sheet)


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
