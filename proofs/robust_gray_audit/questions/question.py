"""What a user may ask beyond the usual audit: errata left as printed, a reading, or one code.

A *reading* is a set of definitions for the spec's functions, in the place of ours.
"""

import sys
from collections.abc import Collection, Iterator
from contextlib import ExitStack, contextmanager, redirect_stdout
from dataclasses import dataclass, replace
from typing import Any

from robust_gray import RobustGrayCode

from .. import planning
from ..catalog import NUMBERED, STATEMENTS, SUBJECT
from ..checks.depth import Depth
from ..engine.evidence import Evidence, Task
from ..engine.readings import reading, wrapping
from ..pins.registry import ONLY_AT_SIZE
from ..replay.search import reached
from ..replay.witness import as_printed
from ..statements import Statement
from ..statements.greedy_search import SHORTCUTS
from . import large_inputs
from .one_code import Plan
from .reading_file import ReadingFile
from .time_limit import small_codes_only, watching

RESTATED = "this reading changes a fixed example (a pin) of "  # begins a note on a row of evidence

# Why a statement gets no verdict.
LIBRARY = "the library implements this project's reading, so it is not compared with another"
UNMEASURED = "it is measured on large codes, and the shortcuts for those do not fit this reading"
OURS = "it is this project's own result, which assumes every repair"


def is_of_library(check: str) -> bool:
    return check.startswith("impl_") or check in STATEMENTS[SUBJECT[check]].run_on_library


@dataclass(frozen=True)
class Question:
    errata: tuple[str, ...] = ()  # to leave as printed
    repair: ReadingFile | None = None  # the user's own functions
    code: RobustGrayCode | None = None

    def __bool__(self) -> bool:
        return self.changes_reading or self.code is not None

    @property
    def changes_reading(self) -> bool:
        return bool(self.errata) or self.repair is not None

    @property
    def _replaced(self) -> set[str]:
        return set(self.repair.functions()) if self.repair else set()

    @contextmanager
    def in_force(self) -> Iterator[None]:
        """Put this reading in force. A user's function wins over a printed one of the same name."""
        with ExitStack() as stack:
            if self.errata:
                stack.enter_context(as_printed(*self.errata))
            if self.repair:
                stack.enter_context(reading(**self.repair.functions()))
                stack.enter_context(watching())
                stack.enter_context(wrapping(small_codes_only, "ordering", "intermediate_code"))
                stack.enter_context(redirect_stdout(sys.stderr))  # standard output may be JSON
            yield

    def tasks(self, depth: Depth, only: Collection[str], checkers: Collection[str]) -> list[Task]:
        """The usual tasks, or those for the user's code, with only the checks that apply."""
        if self.code:
            plan = Plan(self.code, depth, self.changes_reading)
            planned = list(plan.tasks())
            wanted = {key for key in only if not plan.why_not(STATEMENTS[key])}
        else:
            planned = list(planning.tasks(depth, only, checkers))
            wanted = {SUBJECT[check] for task in planned for check in task.checks}
            if self.repair:
                planned += large_inputs.tasks(self._replaced)

        def applies(check: str) -> bool:
            if SUBJECT[check] not in wanted or self._spares(STATEMENTS[SUBJECT[check]]):
                return False
            return not (self.changes_reading and is_of_library(check))

        tasks = (replace(task, checks=tuple(filter(applies, task.checks))) for task in planned)
        return [task for task in tasks if task.checks]

    def _spares(self, statement: Statement) -> bool:
        """Whether to skip this statement: our own results are not judged under the printed text."""
        return bool(self.errata) and not self.repair and statement.part == "ours"

    def judged(self, rows: list[Evidence]) -> list[Evidence]:
        """The rows, without the failures that say nothing against a changed reading."""
        if not self.changes_reading:
            return rows
        rows = _without_untried(rows)
        # Measurements and pins use codes so large that they rely on the spec's shortcuts.
        refuted = {row.check for row in rows if row.failure and row.method != "pinned"}
        shortcuts_fail = not refuted.isdisjoint(SHORTCUTS)
        kept = []
        for row in rows:
            too_slow = (row.fault or "").startswith(TimeoutError.__name__)
            if row.method in ("measured", "pinned") and (too_slow or shortcuts_fail):
                continue
            if row.method == "pinned" and row.failure and self._only_rewords(row, rows):
                note = RESTATED + row.failure.expected
                row = replace(row, failure=None, cases=max(row.cases, 1), notes=[note])
            kept.append(row)
        return kept

    def _only_rewords(self, pins: Evidence, rows: list[Evidence]) -> bool:
        """Whether these pins fail only because the reading words the statement differently."""
        # The function `lemma_6` is the check of Lemma 6. A file that changes what it computes has
        # removed the check, and that is no rewording.
        key = pins.check.replace("_", "-")
        is_lemma = key in NUMBERED and STATEMENTS[key].kind == "claim"
        if is_lemma and pins.check in self._replaced:
            return False
        if ONLY_AT_SIZE not in pins.notes or self.code or large_inputs.why_untried(pins):
            return True
        # A rewording would show on small codes too. So a function that agrees with ours on those,
        # and differs on a large one, has a bug.
        on_small_codes = [
            row.check
            for row in rows
            if row.method == "pinned" and row.failure and ONLY_AT_SIZE not in row.notes
        ]
        reworded = self._replaced & set().union(*map(reached, on_small_codes))
        return reworded == self._replaced or not reworded.isdisjoint(reached(pins.check))

    def leaves_out(self, depth: Depth, statement: Statement, rows: list[Evidence]) -> str | None:
        """The reason why the statement does not apply to this question, or None if it does."""
        methods = {row.method for row in rows} - {"pinned"}
        if self.code and not methods:
            return Plan(self.code, depth, self.changes_reading).why_not(statement)
        if self._spares(statement):
            return OURS
        if not self.changes_reading or any(row.failure or row.fault for row in rows):
            return None
        if not methods and any(map(is_of_library, (*statement.functions, *statement.checks))):
            return LIBRARY
        own = {row.method for row in rows if row.check not in statement.assumptions}
        return UNMEASURED if statement.asymptotic and own <= {"pinned"} else None

    def lists(self, depth: Depth, statement: Statement, left_out: str | None) -> bool:
        """Whether a statement belongs in the answer even if nothing checked it."""
        if self.code and left_out:
            return not self._spares(statement) or bool(statement.not_for(Plan(self.code, depth)))
        return statement.part == "paper" or not (self.code or self.errata)

    def to_json(self) -> dict[str, Any]:
        found: dict[str, Any] = {"as_printed": list(self.errata), "reading": None, "code": None}
        if self.repair:
            found["reading"] = {"file": self.repair.path, "replaces": list(self.repair.functions())}
        if self.code:
            base = self.code.base
            shape = {"length": base.length, "dimension": base.dimension, "marker": self.code.marker}
            found["code"] = {"name": base.name, **shape}
        return found


def _without_untried(rows: list[Evidence]) -> list[Evidence]:
    """Turn each row that failed only because its inputs were large into a note on another row."""
    kept: list[Evidence] = []
    for row in rows:
        is_large = row.scope.startswith(large_inputs.SCOPE)
        if is_large and (error := large_inputs.why_untried(row)):
            if earlier := [other for other in kept if other.check == row.check]:
                earlier[0].notes.append(large_inputs.NOT_AT_SIZE + error)
        elif not (is_large and row.vacuous):
            kept.append(row)
    return kept
