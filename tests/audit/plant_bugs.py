"""Plant a bug in the spec or the library, and run the audit's tasks on it.

A bug is a function that returns a context manager. Within that, the bug is in force.
"""

from dataclasses import replace
from unittest import mock

from robust_gray_audit.engine.readings import reading, written
from robust_gray_audit.engine.tally import Tally


def instead(name, wrong):
    return lambda: reading(**{name: wrong})


def after(name, change):
    """A bug that alters the result of a spec function."""
    return instead(name, lambda *given: change(getattr(written, name)(*given), *given))


def patched(owner, name, wrong):
    return lambda: mock.patch.object(owner, name, wrong)


def rows_of(tasks):
    tasks = dict(enumerate(tasks))
    tally = Tally(tasks)
    for index, task in tasks.items():
        tally.add(index, task.run())
    return tally.rows()


def first_failure(check, tasks):
    rows = (replace(task, checks=(check,)).run()[0] for task in tasks if check in task.checks)
    return next((row.failure for row in rows if row.failure), None)
