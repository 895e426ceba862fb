"""Which pins a function has, and the task that runs them."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from functools import partial

from robust_gray_spec import Code

from ..engine.describe import describe_error
from ..engine.evidence import Evidence, Failure, Sheet, Task, undefined
from ..engine.faults import is_subjects_fault
from ..engine.readings import CONSTRUCTION, remembering
from . import examples
from .pin import Pin, TooLarge, left_out

Pins = Callable[[Pin], None]
CodePins = Callable[[Pin, Code], None]

# For each function of the spec: the pins that run on its definitions, and those on the closed form.
SMALL: dict[str, list[Pins]] = defaultdict(list)
LARGE: dict[str, list[Pins]] = defaultdict(list)

ONLY_AT_SIZE = "It passes its pins on small codes, and fails one on a large code."


def pinned(*names: str) -> Callable[[Pins], Pins]:
    """Register the decorated function as pins of each of these functions of the spec."""
    return partial(_register, SMALL, names)


def pinned_at_size(*names: str) -> Callable[[Pins], Pins]:
    """Like `pinned`, for pins on a large code. They run with the spec's shortcuts."""
    return partial(_register, LARGE, names)


def pinned_on_codes(*names: str, every: bool = True) -> Callable[[CodePins], CodePins]:
    """Like `pinned`, on each small code (only Hamming's if not `every`), then on the large one."""

    def register(pins: CodePins) -> CodePins:
        @pinned(*names)
        def on_small_codes(pin: Pin) -> None:
            for code in examples.small_codes() if every else [examples.hamming()]:
                pins(pin, code)

        pinned_at_size(*names)(lambda pin: pins(pin, examples.large_code()))
        return pins

    return register


def pinned_names() -> set[str]:
    return {*SMALL, *LARGE}


def tasks(names: Iterable[str]) -> Iterator[Task]:
    """The pins of those of these functions that have any."""
    if checks := tuple(name for name in names if name in SMALL or name in LARGE):
        scope = "near misses, edges of the hypotheses and worked values"
        yield Task(checks, "pinned", scope, check, weight=0.7)


def check(sheet: Sheet) -> None:
    """The small cases come first, so that a failure is shown on one of them if it can be."""
    with remembering(*CONSTRUCTION):
        _run_all(SMALL, sheet)
    sound = [row for row in sheet.rows.values() if not row.failure]
    with examples.at_any_size():
        _run_all(LARGE, sheet)
    for row in sound:
        if row.failure:
            row.notes.append(ONLY_AT_SIZE)


def _run_all(table: dict[str, list[Pins]], sheet: Sheet) -> None:
    for name, row in sheet.rows.items():
        for pins in table.get(name, ()):
            _run(row, pins)


def _register(table: dict[str, list[Pins]], names: Iterable[str], pins: Pins) -> Pins:
    for name in names:
        table[name].append(pins)
    return pins


def _run(row: Evidence, pins: Pins) -> None:
    if row.failure:
        return
    try:
        pins(Pin(row.check, row))
    except TooLarge:
        left_out(row)
    except Exception as error:
        if is_subjects_fault(error):
            found = f"a definition that they use was narrowed or changed: {undefined(error)[:300]}"
            row.failure = row.failure or Failure({}, f"{row.check}: its pins can be built", found)
        else:
            row.fault = describe_error(error)
