"""A bug on one path of the library, or in one of its tables, is found by the check meant for it."""

import sys
from dataclasses import replace
from itertools import islice
from types import ModuleType

import numpy as np
import pytest
from hypothesis import strategies as st
from plant_bugs import rows_of

from robust_gray import RobustGrayCode, _internals
from robust_gray._bits import _ints
from robust_gray._core import _numbering
from robust_gray._two_copies import _one_word
from robust_gray_audit.checks.depth import DEFAULT, QUICK
from robust_gray_audit.engine.evidence import Sheet
from robust_gray_audit.library import differential, enumeration, properties, tables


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
    depth = replace(QUICK, shapes=((1, 1),), marker_shapes=((1, 1),))
    found = failures(enumeration.tasks(depth))[0]
    assert (found.input["word"], found.input["path"]) == ("1011010", "one word")


def test_enumeration_finds_a_bug_on_the_batch_path(monkeypatch):
    spoil(monkeypatch, RobustGrayCode, "_encode_batch", lambda words, _, j: words ^ (j == 7))
    found = failures(enumeration.tasks(replace(QUICK, shapes=((2, 2),), received=())))[0]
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
    monkeypatch.setattr(enumeration, "WORDS_A_TASK", 64)
    monkeypatch.setattr(enumeration, "GENERATORS_A_TASK", 4)
    monkeypatch.setattr(enumeration, "islice", taking)
    depth = replace(QUICK, shapes=((2, 2),), marker_shapes=((1, 1),), received=(("11 01", None),))
    rows = rows_of(enumeration._two_copy_tasks(depth))
    unchecked = {row.check for row in rows if "but it met" in (row.fault or "")}
    assert unchecked >= {"impl_encode", "impl_decode"}


def rows_cut_to_1000_bits(given, base):
    return replace(given, rows=[row % 2**1000 for row in given.rows])


def one_wrong_entry(product, lookups, width, number):
    """In the last table but one, so only a message with that very byte in that place shows it."""
    digit = number >> width * max(len(lookups) - 2, 0)
    return product ^ (len(lookups) > 2 and digit % 256 == 201)


def a_bit_above_long_messages(given, base):
    k = base.dimension
    return replace(given, decode=lambda word: given.decode(word) | (k > 64) << k)


def as_numpy(given, base):
    return replace(given, decode=lambda word: np.int64(given.decode(word)))


BUGS = {
    "impl_table_rows": (_internals, "tables_of", rows_cut_to_1000_bits),
    "impl_table_encode": (_ints, "_by_tables", one_wrong_entry),
    "impl_table_decode": (_internals, "tables_of", a_bit_above_long_messages),
}


def red(tasks):
    return {row.check for row in rows_of(tasks) if row.failure or row.fault}


@pytest.mark.parametrize("check", BUGS)
def test_a_fault_in_the_tables_of_long_codes_turns_one_check_red(check, monkeypatch):
    spoil(monkeypatch, *BUGS[check])
    long = [t for t in tables.sampled_tasks(DEFAULT) if str(t.drive.args[0]) == "bch:1023,91"]
    assert red(tables.exhaustive_tasks(DEFAULT)) == set()
    assert red(long) == {check}


def test_a_numpy_integer_is_no_message(monkeypatch):
    spoil(monkeypatch, _internals, "tables_of", as_numpy)
    assert red(tables.exhaustive_tasks(DEFAULT)) == {"impl_table_decode"}


def test_a_check_of_the_tables_that_leaves_out_a_word_does_not_pass(monkeypatch):
    right = tables.check_tables

    def without_the_last(case, base, messages, words, sheet):
        right(case, base, messages, words[:-1], sheet)

    monkeypatch.setattr(tables, "check_tables", without_the_last)
    assert red(tables.exhaustive_tasks(DEFAULT)) == {"impl_table_decode"}


def test_dependent_rows_have_a_lower_rank():
    assert [tables.rank(rows) for rows in ([6, 3, 1], [6, 3, 5], [0], [7, 7])] == [3, 2, 0, 1]
