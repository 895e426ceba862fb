"""CrossHair searches on the spec's contracts, and on the library's functions on plain integers."""

from collections.abc import Iterator
from functools import cache, partial
from typing import NamedTuple
from unittest.mock import patch

from icontract import _checkers, ensure

from robust_gray_spec import Code

from ..engine.claims import Claim, Function
from ..engine.evidence import Sheet, Task
from ..engine.readings import CLAIMS, wrapping
from ..library import scalar_contracts
from . import domains
from .depth import Depth
from .domains import Domain
from .small_codes import make

# CrossHair counts processor time, so a busy machine does not cut a search short.
SECONDS = 120

CONCRETE = (
    "ordering",
    "base_encode",
    "compute_r",
    "window",
    "block_starts",
    "block_start",
    "size",
    "milestone",
    "flips",
    "span",
    "chunks",
)
ON_A_VALUE = ("is_value", "block_of", "offset", "crossover", "encode")
ENCODED = ("110 011", "111 010 001", "11100 00111", "Hamming (7,4)")
DECODED = ("1", "11 01", "100 011", "11")


class Search(NamedTuple):
    check: str
    bounds: str
    domain: Domain
    finishes: bool = True
    weight: float = 1


def searches(level: int) -> list[Search]:
    wide, narrow = 3 + 2 * level, 2 + level
    k, n = (2, 2) if level == 1 else (2, 3)
    shape = f"every {k} by {n} generator"
    on_code = partial(domains.codes, k, n)
    rows = f"up to {narrow} rows of any weight, any marker length"
    return [
        Search("reflected_step", f"every index, width <= {wide}", domains.sized(wide)),
        Search("reflected_index", f"up to {narrow} bits", domains.words(narrow)),
        Search("unary_encode", f"every value, length <= {wide}", domains.sized(wide)),
        Search("unary_decode", f"up to {narrow} bits", domains.words(narrow, min)),
        Search("majority", f"up to {wide} bits, ties to 1", domains.words(wide, lambda _: 1)),
        Search("majority", f"up to {wide} bits, ties to 0", domains.words(wide, lambda _: 0)),
        Search("flip_count_step", f"unbounded i, bit < {2 * wide}", domains.counted_bits(2 * wide)),
        Search("lemma_1", f"{shape}, every message", on_code(1, domains.a_message)),
        Search("lemma_2", f"{shape}, L <= {level}", on_code(level, domains.nothing_more), weight=5),
        Search("lemma_3", f"{shape}, L <= {level}", on_code(level, domains.a_number), weight=9),
        Search(
            "lemma_4", f"{shape}, L <= {level}", on_code(level, domains.a_value_and_chunk), weight=9
        ),
        Search(
            "lemma_6", f"{shape}, L <= {level + 1}", on_code(level + 1, domains.a_number), weight=3
        ),
        Search("impl_block_start", f"{rows}, every block", domains.weights(narrow)),
        Search("impl_find_block", f"{rows}, every value", domains.weights(narrow)),
        *(
            Search(check, f"[{code}], {inputs}", domains.OnLibrary(code, decoding), weight=2)
            for check, inputs, decoding, codes in (
                ("impl_encode_word", "every value", False, ENCODED[: 2 * level]),
                ("impl_decode_word", "every word", True, DECODED[: 2 * level]),
            )
            for code in codes
        ),
        Search("run_decoder", "[110 011], every word", domains.received(make("110 011")), False),
    ]


def untraced(function: Function) -> Function:
    """Run a call at full speed, and cached, if none of its arguments is symbolic."""
    from crosshair.tracers import NoTracing

    cached = cache(function)

    def call(*arguments: object) -> object:
        with NoTracing():  # type: ignore[no-untyped-call]
            if all(map(is_concrete, arguments)):
                return cached(*arguments)
        return function(*arguments)

    return call


def once_a_path(seen: dict[object, tuple[object, object]], function: Function) -> Function:
    """A second call with the very same objects would only ask the solver what it has settled."""
    from crosshair.tracers import NoTracing

    def call(*arguments: object) -> object:
        with NoTracing():  # type: ignore[no-untyped-call]
            key = (function, *map(id, arguments))
            if key in seen:
                return seen[key][0]
        result = function(*arguments)
        with NoTracing():  # type: ignore[no-untyped-call]
            seen[key] = result, arguments  # which keeps the ids from being used again
        return result

    return call


def is_concrete(value: object) -> bool:
    return type(value) in (int, Code) or (type(value) is tuple and all(map(is_concrete, value)))


def explore(name: str, domain: Domain, seconds: float, paths: int | None, sheet: Sheet) -> None:
    # Importing CrossHair switches icontract off for the whole process, so switch it on again.
    contracts = dict(vars(_checkers))
    from crosshair.core import deep_realize
    from crosshair.core_and_libs import AnalysisKind, MessageType, analyze_function, run_checkables
    from crosshair.enforce import EnforcedConditions
    from crosshair.options import AnalysisOptionSet

    vars(_checkers).update(contracts)
    if isinstance(domain, domains.OnLibrary):
        domain.prepare()
    (row,) = sheet.rows.values()
    seen: dict[object, tuple[object, object]] = {}
    suspects: list[tuple[int, int, tuple[int, ...]]] = []

    @ensure(lambda result: result)
    def holds(first: int, second: int, bits: tuple[int, ...]) -> bool:
        seen.clear()
        arguments = domain(first, second, bits)
        if arguments is None:
            return True
        row.tried += 1
        try:
            if not claim.applies(arguments):
                return True
            if claim.broken(arguments, claim.body(*arguments)) is None:
                row.cases += 1
                return True
        except Exception:  # the concrete run below reports it
            pass
        suspects.append(deep_realize((first, second, bits)))
        return False

    options = AnalysisOptionSet(
        analysis_kind=[AnalysisKind.icontract],
        per_condition_timeout=seconds,
        per_path_timeout=seconds,
        max_uninteresting_iterations=10**9,
        max_iterations=paths,
        report_all=True,
    )
    # The copy of the spec checks its own preconditions. CrossHair would look for more at each call.
    unenforced = patch.object(EnforcedConditions, "trace_call", lambda *arguments: None)
    once = partial(once_a_path, seen)
    with wrapping(untraced, *CONCRETE), wrapping(once, *ON_A_VALUE), unenforced:
        claim = CLAIMS.get(name) or Claim.of(getattr(scalar_contracts, name))
        messages = run_checkables(analyze_function(holds, options))
        for suspect in suspects:
            seen.clear()
            sheet.drive(claim, domain(*suspect) or ())
    states = {message.state for message in messages}
    if states == {MessageType.CONFIRMED}:
        row.method = "symbolic"
    elif states != {MessageType.CANNOT_CONFIRM} and not row.failure:
        said = "; ".join(message.message for message in messages) or "nothing"
        row.fault = f"CrossHair gave no verdict; it said {said}"
    elif not row.failure:
        limit = f"{seconds:g} s" + (f" and {paths} paths" if paths else "")
        row.notes.append(f"nothing found within {limit}; not all paths were tried")


def run_search(depth: Depth, number: int, sheet: Sheet) -> None:
    search = searches(depth.symbolic)[number]
    seconds = SECONDS * depth.symbolic**3
    explore(
        search.check, search.domain, seconds, None if search.finishes else depth.search_paths, sheet
    )


def tasks(depth: Depth) -> Iterator[Task]:
    """A task starts as `searched`, and becomes `symbolic` only when CrossHair says so."""
    for number, search in enumerate(searches(depth.symbolic) if depth.symbolic else []):
        drive = partial(run_search, depth, number)
        scope = f"{search.bounds} (a case is a path)"
        yield Task((search.check,), "searched", scope, drive, search.weight * depth.symbolic**4)
