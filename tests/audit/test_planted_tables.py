"""The check of what the one-word path's proofs assume finds a fault in each of the tables."""

from dataclasses import replace
from unittest import mock

import numpy as np
import pytest

from robust_gray import _internals
from robust_gray._bits import _ints
from robust_gray_audit.checks.depth import DEFAULT
from robust_gray_audit.engine.coverage import shortfalls
from robust_gray_audit.library import tables
from robust_gray_audit.library.large_codes import Case

RIGHT = _internals.tables_of


def in_tables(change):
    return lambda: mock.patch.object(_internals, "tables_of", lambda base: change(RIGHT(base)))


def rows_cut_to_1000_bits(given):
    return replace(given, rows=[row % 2**1000 for row in given.rows])


def one_wrong_entry():
    """In the last table but one, so only a message with that very byte in that place shows it."""
    right = _ints._by_tables

    def by_tables(lookups, width, number):
        digit = number >> width * max(len(lookups) - 2, 0)
        return right(lookups, width, number) ^ (len(lookups) > 2 and digit % 256 == 201)

    return mock.patch.object(_ints, "_by_tables", by_tables)


def a_bit_above_long_messages(given):
    k = len(given.rows)
    return replace(given, decode=lambda word: given.decode(word) | (k > 64) << k)


BUGS = {
    "impl_table_rows": in_tables(rows_cut_to_1000_bits),
    "impl_table_encode": one_wrong_entry,
    "impl_table_decode": in_tables(a_bit_above_long_messages),
}


def failed(tasks):
    return {row.check for task in tasks for row in task.run() if row.failure or row.fault}


def on_small_codes():
    return tables.exhaustive_tasks(DEFAULT)


def on_a_long_code():
    tasks = tables.sampled_tasks(DEFAULT)
    return [task for task in tasks if task.drive.args[0] == Case("bch:1023,91")]


def test_the_tables_are_right():
    assert len(on_a_long_code()) == 1
    assert failed([*on_small_codes(), *on_a_long_code()]) == set()


@pytest.mark.parametrize("check", BUGS)
def test_a_fault_that_needs_a_long_code_is_found(check):
    with BUGS[check]():
        assert failed(on_small_codes()) == set()
        assert failed(on_a_long_code()) == {check}


def test_a_numpy_integer_is_no_message():
    def as_numpy(given):
        return replace(given, decode=lambda word: np.int64(given.decode(word)))

    with in_tables(as_numpy)():
        assert failed(on_small_codes()) == {"impl_table_decode"}


def test_dependent_rows_have_a_lower_rank():
    assert [tables.rank(rows) for rows in ([6, 3, 1], [6, 3, 5], [0], [7, 7])] == [3, 2, 0, 1]


def test_a_check_that_leaves_out_a_word_does_not_pass():
    right = tables.check_tables

    def without_the_last(case, base, messages, words, sheet):
        right(case, base, messages, words[:-1], sheet)

    with mock.patch.object(tables, "check_tables", without_the_last):
        (task,) = on_small_codes()
        short = {r.check for r in task.run() if any(shortfalls(r.check, r.tried, [r.coverage]))}
    assert short == {"impl_table_decode"}
