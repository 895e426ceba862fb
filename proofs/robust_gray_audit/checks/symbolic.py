"""Searches for a counterexample by CrossHair, which runs a claim on symbolic inputs."""

from collections.abc import Callable, Hashable, Iterable, Iterator
from functools import cache, partial
from typing import NamedTuple
from unittest.mock import patch

from icontract import _checkers, ensure

from robust_gray_spec import Code

from ..engine.claims import Claim, Function
from ..engine.evidence import Sheet, Task
from ..engine.readings import CLAIMS, wrapping
from .depth import Depth
from .domains import Bounded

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


class Search(NamedTuple):
    claim: str | Function  # the name of a spec function, or a contract on the library
    inputs: Callable[[int], Bounded]
    weight: float = 1
    finishes: bool = True  # if not, it stops after the depth's number of paths
    from_level: int = 1

    @property
    def check(self) -> str:
        return self.claim if isinstance(self.claim, str) else self.claim.__name__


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


def shape_of(arguments: tuple[object, ...]) -> Hashable:
    """The part of a path's arguments that its domain fixes: a code, a word's length, or a size."""
    first = getattr(arguments[0], "code", arguments[0])  # the library's functions come with theirs
    if type(first) is Code:
        return first.generator, first.marker
    # CrossHair may make any number concrete on a path, so only the size is looked at.
    return len(first) if type(first) is tuple else arguments[-1]


def explore(search: Search, depth: Depth, sheet: Sheet) -> None:
    # Importing CrossHair switches icontract off for the whole process, so switch it on again.
    contracts = dict(vars(_checkers))
    from crosshair.core import deep_realize
    from crosshair.core_and_libs import AnalysisKind, MessageType, analyze_function, run_checkables
    from crosshair.enforce import EnforcedConditions
    from crosshair.options import AnalysisOptionSet
    from crosshair.statespace import StateSpace
    from crosshair.tracers import NoTracing

    vars(_checkers).update(contracts)
    _, shapes, domain, prepare = search.inputs(depth.symbolic)
    prepare()
    seconds = SECONDS * depth.symbolic**3
    paths = None if search.finishes else depth.search_paths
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
        with NoTracing():  # type: ignore[no-untyped-call]
            sheet.coverage.saw("codes or sizes", shape_of(arguments))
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
    # It would also try concrete arguments at random, although the symbolic ones cover them.
    only_symbolic = patch.object(StateSpace, "fork_parallel", lambda *arguments, **options: False)
    once = partial(once_a_path, seen)
    with wrapping(untraced, *CONCRETE), wrapping(once, *ON_A_VALUE), unenforced, only_symbolic:
        claim = CLAIMS[search.claim] if isinstance(search.claim, str) else Claim.of(search.claim)
        messages = run_checkables(analyze_function(holds, options))
        for suspect in suspects:
            seen.clear()
            sheet.drive(claim, domain(*suspect) or ())
    states = {message.state for message in messages}
    if states == {MessageType.CONFIRMED}:
        row.method = "symbolic"
        sheet.coverage.expect("codes or sizes", shapes)
    elif states != {MessageType.CANNOT_CONFIRM} and not row.failure:
        said = "; ".join(message.message for message in messages) or "nothing"
        row.fault = f"CrossHair gave no verdict; it said {said}"
    elif not row.failure:
        limit = f"{seconds:g} s" + (f" and {paths} paths" if paths else "")
        row.notes.append(f"nothing found within {limit}; not all paths were tried")


def tasks(depth: Depth, searches: Iterable[Search]) -> Iterator[Task]:
    """A task starts as `searched`, and becomes `symbolic` only when CrossHair says so."""
    for search in searches:
        if search.from_level <= depth.symbolic:
            scope = f"{search.inputs(depth.symbolic).scope} (a case is a path)"
            drive = partial(explore, search, depth)
            yield Task((search.check,), "searched", scope, drive, search.weight * depth.symbolic**4)
