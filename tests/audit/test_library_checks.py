"""A bug on any one path of the library is found, by the checker that is meant to reach it."""

import sys
from dataclasses import replace
from itertools import islice
from types import ModuleType

import pytest
from hypothesis import strategies as st

from robust_gray import RobustGrayCode
from robust_gray._core import _numbering
from robust_gray._two_copies import _one_word
from robust_gray_audit.checks.depth import DEFAULT, QUICK
from robust_gray_audit.engine.evidence import Sheet
from robust_gray_audit.engine.tally import Tally
from robust_gray_audit.library import differential, properties
from robust_gray_audit.library import enumeration as library


def failures(tasks):
    return [row.failure for task in tasks for row in task.run() if row.failure]


def rare_paths(*words):
    tasks = differential.tasks(DEFAULT)
    return [task for task in tasks if any(word in str(task.drive.args[0]) for word in words)]


def spoil(monkeypatch, owner, name, change):
    right = getattr(owner, name)
    monkeypatch.setattr(owner, name, lambda *given: change(right(*given), *given))


def test_enumeration_finds_one_wrong_word_on_the_one_word_path(monkeypatch):
    spoil(monkeypatch, _one_word, "decode", lambda j, _, word: j + (word == 0b1011010))
    found = failures(library.tasks(replace(QUICK, shapes=((1, 1),), marker_shapes=((1, 1),))))[0]
    assert (found.input["word"], found.input["path"]) == ("1011010", "one word")


def test_enumeration_finds_a_bug_on_the_batch_path(monkeypatch):
    spoil(monkeypatch, RobustGrayCode, "_encode_batch", lambda words, _, j: words ^ (j == 7))
    found = failures(library.tasks(replace(QUICK, shapes=((2, 2),), received=())))[0]
    assert (found.input["value"], found.input["path"]) == ("7", "batch")


def test_the_default_audit_crosses_the_boundary_of_a_batch(monkeypatch):
    sizes = []

    def record(words, code, values):
        sizes.append(len(values))
        return words

    spoil(monkeypatch, RobustGrayCode, "_encode_batch", record)
    assert failures(rare_paths("parity checks")) == []
    assert sizes[:2] == [7, 7]


def test_the_default_audit_reaches_the_exact_search_of_wide_values(monkeypatch):
    spoil(monkeypatch, _numbering, "find_block", lambda found, *_: (found[0] ^ 1, found[1]))
    assert failures(rare_paths("within int64")) == []
    assert failures(rare_paths("k = 90"))[0].input["path"] == "batch"


def test_the_two_codes_lie_on_either_side_of_int64():
    for name, wide in (("values just within int64", False), ("values just past int64", True)):
        build, marker = differential.RARE_PATHS[name]
        size = RobustGrayCode(build(), marker).size
        assert 2**62 < size < 2**64
        assert (size > 2**63) == wide


def test_draws_do_not_depend_on_the_modules_that_are_loaded(tmp_path, monkeypatch):
    def draws():
        seen = []

        def record(source, number, sheet):
            seen.append((number, source.random()))

        properties.sample(record, st.integers(0, 2**32), 300, Sheet([]))
        return seen

    before = draws()
    # As the modules of an editable install would be: outside site-packages, with constants in them.
    module = ModuleType("with_constants")
    module.__file__ = str(tmp_path.parent / "with_constants.py")
    (tmp_path.parent / "with_constants.py").write_text(f"x = {list(range(70_000, 70_500))}")
    monkeypatch.setitem(sys.modules, module.__name__, module)
    assert draws() == before
    assert len(set(before)) > 250


@pytest.mark.parametrize(
    "taking",
    [
        lambda items, start, stop: islice(items, stop - start),
        lambda items, start, stop: islice(items, start, stop - 1),
    ],
    ids=["the first part again", "one short"],
)
def test_an_enumeration_that_skips_inputs_gives_no_verdict(monkeypatch, taking):
    monkeypatch.setattr(library, "WORDS_A_TASK", 64)
    monkeypatch.setattr(library, "GENERATORS_A_TASK", 4)
    monkeypatch.setattr(library, "islice", taking)
    depth = replace(QUICK, shapes=((2, 2),), marker_shapes=((1, 1),), received=(("11 01", None),))
    tasks = dict(enumerate(library._two_copy_tasks(depth)))
    tally = Tally(tasks)
    for index, task in tasks.items():
        tally.add(index, task.run())
    unchecked = {row.check for row in tally.rows() if "but it met" in (row.fault or "")}
    assert unchecked >= {"impl_encode", "impl_decode"}
