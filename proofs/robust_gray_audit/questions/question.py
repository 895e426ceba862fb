"""What an auditor asks beyond the usual audit: errata left as printed, a reading, or one code."""

import re
import sys
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager, redirect_stdout
from dataclasses import dataclass, replace
from typing import Any

from robust_gray import RobustGrayCode

from ..catalog import STATEMENTS, SUBJECT
from ..checks.depth import Depth
from ..engine.evidence import Evidence, Task
from ..engine.readings import reading, wrapping
from ..replay.witness import as_printed
from ..statements import Statement
from ..statements.greedy_search import SHORTCUTS
from .one_code import Plan
from .reading_file import ReadingFile
from .time_limit import small_codes_only, watching

RESTATED = "this reading departs from the project's pin on "
LIBRARY = "the library follows this project's reading, so it is not compared with another"
UNMEASURED = "it is measured at large k, by shortcuts that do not fit this reading"


def is_of_library(check: str) -> bool:
    return check.startswith("impl_") or check == "never_farther"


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

    @contextmanager
    def in_force(self) -> Iterator[None]:
        """The user's own functions lie on top of the printed ones."""
        with ExitStack() as stack:
            if self.errata:
                stack.enter_context(as_printed(*self.errata))
            if self.repair:
                stack.enter_context(reading(**self.repair.functions()))
                stack.enter_context(watching())
                stack.enter_context(wrapping(small_codes_only, "ordering", "intermediate_code"))
                stack.enter_context(redirect_stdout(sys.stderr))  # standard output may be JSON
            yield

    def tasks(self, depth: Depth, usual: Iterable[Task]) -> Iterator[Task]:
        """The usual tasks, or those on the user's code, cut to the checks that bear on this."""
        plan = self.code and Plan(self.code, depth, self.changes_reading)
        left_out = plan.left_out() if plan else {}
        for task in plan.tasks() if plan else usual:
            checks = [check for check in task.checks if SUBJECT[check] not in left_out]
            if self.changes_reading:
                checks = [check for check in checks if not is_of_library(check)]
            if self.errata and not self.repair:  # the paper is not answerable for our own results
                checks = [check for check in checks if STATEMENTS[SUBJECT[check]].part != "ours"]
            if checks:
                yield replace(task, checks=tuple(checks))

    def judged(self, rows: list[Evidence]) -> list[Evidence]:
        """The rows, without what says nothing against a changed reading."""
        if not self.changes_reading:
            return rows
        # Growth and pins use the closed form, at sizes where a plain definition never returns.
        refuted = {row.check for row in rows if row.failure and row.method != "pinned"}
        shortcuts_fail = not refuted.isdisjoint(SHORTCUTS)
        kept = []
        for row in rows:
            too_slow = (row.fault or "").startswith(TimeoutError.__name__)
            if row.method in ("measured", "pinned") and (too_slow or shortcuts_fail):
                continue
            # Pins hold this project's wording in place, and another may be as good. But a lemma's
            # own function is its check, and one that no longer computes the same checks nothing.
            if row.method == "pinned" and row.failure and not self._replaces_a_lemma(row.check):
                note = RESTATED + row.failure.expected
                row = replace(row, failure=None, cases=max(row.cases, 1), notes=[note])
            kept.append(row)
        return kept

    def _replaces_a_lemma(self, name: str) -> bool:
        numbered = re.fullmatch(r"(lemma|observation|claim|remark|theorem)_\d+", name)
        return bool(numbered and self.repair and name in self.repair.functions())

    def leaves_out(self, depth: Depth, statement: Statement, rows: list[Evidence]) -> str | None:
        """Why this question gets no verdict on a statement, if that is as it should be."""
        methods = {row.method for row in rows} - {"pinned"}
        if self.code and not methods:
            return Plan(self.code, depth, self.changes_reading).left_out().get(statement.id)
        if not self.changes_reading or any(row.failure or row.fault for row in rows):
            return None
        if not methods and any(map(is_of_library, (*statement.functions, *statement.checks))):
            return LIBRARY
        # All that Lemma 7 has besides is a check of its assumption.
        unmeasured = "measured" not in methods if statement.id == "lemma-7" else not methods
        return UNMEASURED if unmeasured and statement.asymptotic else None

    def lists(self, statement: Statement) -> bool:
        """Whether a statement belongs in the answer even if nothing checked it."""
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
