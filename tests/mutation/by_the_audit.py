"""The last judge of a mutant of the library: the audit, on the smallest codes and at real sizes."""

import pytest

from robust_gray_audit.checks.depth import DEFAULT, QUICK
from robust_gray_audit.library import enumeration, real_sizes


@pytest.mark.parametrize("task", [*enumeration.tasks(QUICK), *real_sizes.tasks(DEFAULT)])
def test_the_library_agrees_with_the_spec(task):
    assert [row for row in task.run() if row.failure or row.fault] == []
