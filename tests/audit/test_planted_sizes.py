"""Faults of the library that show only at real sizes. The default audit must find each.

A fault is an edit of a copy of the library. To save time, each names the code whose tasks find it,
and only those tasks of the default audit are run.
"""

import os
import shutil
import subprocess
import sys
import tomllib
from functools import partial
from pathlib import Path
from unittest import mock

import pytest
from plant_bugs import rows_of

import robust_gray
from robust_gray import OneCopyCode, RobustGrayCode, _thresholds
from robust_gray._bits import _planes
from robust_gray.codes._matrix import MatrixCode
from robust_gray_audit.checks.depth import DEFAULT
from robust_gray_audit.engine.evidence import Task
from robust_gray_audit.library import base_batches, batches, edges, real_sizes
from robust_gray_audit.library.large_codes import Case, Matrix
from robust_gray_audit.statements.implementation import IMPLEMENTATION

LIBRARY = Path(robust_gray.__file__).parent
FAULTS = tomllib.loads(Path(__file__).with_name("size_faults.toml").read_text())

# Runs the default audit's tasks on one code, the short ones first, until one finds a failure.
FIRST_FAILURE = """
import sys
from robust_gray_audit.checks.depth import DEFAULT
from robust_gray_audit.library import real_sizes
_, *tasks = real_sizes.tasks(DEFAULT)
tasks = [task for task in reversed(tasks) if str(task.drive.args[1]) == sys.argv[1]]
assert tasks, "the default audit has no such code"
print(next(((r.check, r.failure) for task in tasks for r in task.run() if r.failure), "none"))
"""


def planted(module, right, wrong, code):
    """The path of a module within the package, and its text with the fault."""
    text = (LIBRARY / f"{module}.py").read_text()
    assert text.count(right) == 1, f"{module} must hold this text once: {right}"
    return f"{module}.py", text.replace(right, wrong)


def test_every_fault_can_still_be_planted():
    for fault in FAULTS.values():
        planted(**fault)


@pytest.mark.slow
@pytest.mark.parametrize("fault", FAULTS)
def test_the_default_audit_finds_the_fault(fault, tmp_path):
    path, text = planted(**FAULTS[fault])
    (shutil.copytree(LIBRARY, tmp_path / "robust_gray") / path).write_text(text)
    command = [sys.executable, "-c", FIRST_FAILURE, FAULTS[fault]["code"]]
    environment = os.environ | {"PYTHONPATH": str(tmp_path)}
    assert subprocess.check_output(command, env=environment, timeout=600).startswith(b"('impl_")


def faults_on(code):
    """Why each check has no verdict, if the default audit had only this code at real sizes."""
    expecting, *tasks = real_sizes.tasks(DEFAULT)
    rows = rows_of([expecting, *(task for task in tasks if str(task.drive.args[1]) == code)])
    assert [row.failure for row in rows if row.failure] == []
    return {row.check: row.fault for row in rows if row.fault}


def test_these_tasks_are_in_the_default_audit():
    assert real_sizes.tasks in IMPLEMENTATION.tasks["hypothesis"]


@pytest.mark.slow
def test_short_batches_leave_the_library_unchecked(monkeypatch):
    side = f"({_thresholds.TO_PACKED.quantity}) in several slices"
    [unseen] = faults_on("golay").values()
    assert side not in unseen
    assert "words in a batch" not in unseen
    for module in (batches, base_batches):
        monkeypatch.setattr(module, "past_one_batch", lambda batch, length: 1000)
    unseen = faults_on("golay")["impl_thresholds"]
    assert side in unseen
    assert "words in a batch at 100,000" in unseen


@pytest.mark.slow
def test_a_new_threshold_that_no_case_crosses_is_named(monkeypatch):
    new = _thresholds.Limit(1000, "the length of a base code")
    monkeypatch.setitem(real_sizes._NAMES, new, "NEW")
    build = RobustGrayCode._build

    def asking(code, base, *rest):
        new.allows(base.length)
        build(code, base, *rest)

    monkeypatch.setattr(RobustGrayCode, "_build", asking)
    unseen = faults_on("golay")["impl_thresholds"]
    assert "NEW (the length of a base code) past the limit" in unseen
    assert "NEW (the length of a base code) within" not in unseen


@pytest.mark.slow
def test_batches_without_noise_leave_the_library_unchecked(monkeypatch):
    for module, name in ((edges, "noise"), (base_batches, "_errors")):
        right = getattr(module, name)
        monkeypatch.setattr(module, name, lambda *given, right=right: 0 * right(*given))
    faults = faults_on("golay")
    assert "two-copy, errors corrected" in faults["impl_decode"]
    assert "one-copy, errors corrected" in faults["impl_one_copy_decode"]
    assert "corrected errors in each quarter" in faults["impl_named_decode"]


def test_a_fault_in_one_form_of_a_long_batch_is_found(monkeypatch):
    """The two forms share the work on their planes, which must not hide a wrong conversion."""
    right = _planes.from_packed
    monkeypatch.setattr(_planes, "from_packed", lambda rows: right(rows) ^ (len(rows) == 5000))
    drive = partial(real_sizes.compare_constructions, Case("repetition:1", words=5000), 1)
    [row] = Task(("impl_decode",), "sampled", "", drive).run()
    assert "long packed batch" in row.failure.input["compared"]


def spoiled(owner, method, change):
    right = getattr(owner, method)
    return mock.patch.object(owner, method, lambda *given: change(right(*given), *given))


def nearest_is_zero(values, code, words, attempts):
    return values if attempts is None else 0 * values


# For each check that only these tasks make, a plain bug that it must find on a small code.
BUGS = {
    "impl_base_encode": partial(spoiled, MatrixCode, "_encode", lambda words, *_: words ^ 1),
    "impl_few_flips": partial(spoiled, RobustGrayCode, "_decode_batch", lambda j, *_: j & ~1),
    "impl_nearest": partial(spoiled, RobustGrayCode, "_decode_batch", nearest_is_zero),
    "impl_one_copy_few_flips": partial(spoiled, OneCopyCode, "_decode_batch", lambda j, *_: j & ~1),
    "impl_one_copy_nearest": partial(spoiled, OneCopyCode, "_decode_batch", nearest_is_zero),
    "impl_one_copy_gray": partial(spoiled, OneCopyCode, "_encode_batch", lambda w, *_: w & 127),
    "impl_thresholds": partial(mock.patch.object, _thresholds.Threshold, "_note"),
}


@pytest.mark.parametrize("check", BUGS)
def test_a_check_finds_its_bug(check):
    case = Case(Matrix(9, 3, "generator"), 3, words=200)

    def drive(sheet):
        side = real_sizes._side(_thresholds.BATCH, "in one slice")
        sheet.coverage.expect_kinds(real_sizes._SIDES, [side])
        compare = real_sizes.compare_base if "base" in check else real_sizes.compare_constructions
        real_sizes.listen_to(compare, case, 1, sheet)

    def is_red():
        [row] = rows_of([Task((check,), "sampled", "", drive)])
        return bool(row.fault if check == "impl_thresholds" else row.failure)

    assert not is_red()
    with BUGS[check]():
        assert is_red()
