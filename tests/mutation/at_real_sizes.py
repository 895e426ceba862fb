"""The audit's comparisons at real sizes, as the last judge of a mutant of the library."""

import pytest

from robust_gray_audit.checks.depth import DEFAULT
from robust_gray_audit.library import real_sizes


@pytest.mark.parametrize("task", list(real_sizes.tasks(DEFAULT)))
def test_the_library_agrees_with_the_spec(task):
    assert [row for row in task.run() if row.failure or row.fault] == []
