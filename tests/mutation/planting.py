"""Put an edited module of the spec before the audit, in this process, and run the pins on it."""

import inspect
from contextlib import contextmanager
from functools import cache
from unittest import mock

from robust_gray_audit import planning
from robust_gray_audit.catalog import STATEMENTS, SUBJECT
from robust_gray_audit.engine import copies
from robust_gray_audit.engine.claims import Claim
from robust_gray_audit.engine.readings import reading
from robust_gray_audit.pins.pin import Pin

MODULES = {module.__file__: module for module in copies.MODULES}


@contextmanager
def planted(path, source):
    """The audit's copies of the spec take the functions and the numbers of this source."""
    module = MODULES[str(path)]
    edited = {"__name__": module.__name__, "__package__": module.__package__}
    exec(compile(source, path, "exec"), edited)
    claims = {
        name: Claim.of(member)
        for name, member in edited.items()
        if name in copies.FUNCTIONS and inspect.unwrap(member).__globals__ is edited
    }
    numbers = {name: member for name, member in edited.items() if type(member) is int}
    with mock.patch.dict(copies._CLAIMS, claims), mock.patch.dict(vars(module), numbers), reading():
        yield


def failed_pins(statements=STATEMENTS):
    rows = [row for task in planning.pin_tasks(statements) for row in task.run()]
    return [row for row in rows if row.failure or row.fault]


@cache
def fill_caches():
    """Compute the pins' examples once, before any process is forked."""
    failed_pins()


class _Failed(BaseException):
    """Passes through the audit's handlers."""


def a_pin_fails(mutant):
    """Of the function's own statement, so that `show ID` is red too; for a helper, of any."""
    own = SUBJECT.get(mutant.function)
    rounds = [[own]] if own else [_statements_in(mutant.path), STATEMENTS]
    first_failure_stops = mock.patch.object(Pin, "_fail", side_effect=_Failed)
    try:
        with planted(mutant.path, mutant.source), first_failure_stops:
            return any(map(failed_pins, rounds))
    except _Failed:
        return True


def _statements_in(path):
    module = MODULES[str(path)].__name__
    names = [name for name, function in copies.FUNCTIONS.items() if function.__module__ == module]
    return {SUBJECT[name] for name in names if name in SUBJECT}
