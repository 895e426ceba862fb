"""The audit's enumeration of the library, on its smallest scope. Mutation testing leans on it."""

import pytest

from robust_gray_audit.checks.depth import QUICK
from robust_gray_audit.library import enumeration as library


@pytest.mark.parametrize("task", list(library.tasks(QUICK)), ids=lambda task: task.checks[0])
def test_both_paths_agree_with_the_spec(task):
    assert [row for row in task.run() if row.failure or row.fault or not row.cases] == []
