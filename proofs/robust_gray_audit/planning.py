"""From the statements to the tasks that check them."""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import replace

from . import pins
from .catalog import STATEMENTS, SUBJECT
from .checks import noise_free, one_copy, probability, received, strings, symbolic
from .checks.depth import Depth
from .engine.evidence import Sheet, Task
from .engine.signatures import roles
from .statements import Statement

CHECKERS = ("exhaustive", "crosshair", "hypothesis", "growth")
SHARED_INPUTS = (strings, noise_free, received, probability, one_copy)


def tasks(
    depth: Depth, only: Collection[str] = STATEMENTS, checkers: Iterable[str] = CHECKERS
) -> Iterator[Task]:
    """The checks of these statements, without their pins."""
    chosen = [statement for key, statement in STATEMENTS.items() if key in only]
    for checker in checkers:
        planned = _own(depth, chosen, checker)
        if checker == "exhaustive":
            planned = _with_shared_inputs(depth, chosen, planned)
        if checker == "crosshair":
            planned += symbolic.tasks(depth, (search for s in chosen for search in s.searches))
        for task in planned:
            if checks := tuple(check for check in task.checks if SUBJECT[check] in only):
                yield replace(task, checks=checks)


def pin_tasks(only: Collection[str]) -> Iterator[Task]:
    """The pins of these statements. They are the same at every depth."""
    return pins.tasks(name for name, key in SUBJECT.items() if key in only)


def _own(depth: Depth, chosen: list[Statement], checker: str) -> list[Task]:
    planners = dict.fromkeys(planner for s in chosen for planner in s.tasks.get(checker, ()))
    return [task for planner in planners for task in planner(depth)]


def _with_shared_inputs(depth: Depth, chosen: list[Statement], own: list[Task]) -> list[Task]:
    """In the order of the rows in a report: the smallest inputs first, and samples last."""
    planned: list[Task] = []
    for shared in SHARED_INPUTS:
        if names := [name for s in chosen for name in s.by_signature(shared.fits, depth)]:
            planned += shared.tasks(depth, names)
        if shared is strings:
            planned += own
    covered = {check for task in planned for check in task.checks}
    for statement in chosen:
        for name in statement.claims:
            if name not in covered and name not in statement.own_checks(depth, *CHECKERS):
                planned.append(Task((name,), "exhaustive", "no inputs", _no_inputs))
    return sorted(planned, key=lambda task: task.method != "exhaustive")


def _no_inputs(sheet: Sheet) -> None:
    for row in sheet.rows.values():
        given = ", ".join(roles(row.check))
        row.fault = f"no shared inputs fit ({given}), so its statement needs a task for it"
