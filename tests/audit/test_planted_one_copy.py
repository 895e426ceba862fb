"""Each check of the one-copy code is shown a bug, and each statement's pins a weakening."""

from dataclasses import replace
from fractions import Fraction
from unittest import mock

import pytest

from robust_gray import OneCopyCode
from robust_gray_audit import planning
from robust_gray_audit.catalog import STATEMENTS, SUBJECT
from robust_gray_audit.checks import one_copy_codes
from robust_gray_audit.checks.depth import QUICK
from robust_gray_audit.engine.claims import Condition
from robust_gray_audit.engine.readings import CLAIMS, reading, spec, written
from robust_gray_audit.library import differential, enumeration

SUBJECTS = [key for key in STATEMENTS if key.startswith("one-copy-")]
FUNCTIONS = [name for key in SUBJECTS for name in STATEMENTS[key].functions]
TASKS = list(planning.tasks(QUICK, SUBJECTS))


def instead(name, wrong):
    return lambda: reading(**{name: wrong})


def after(name, change):
    return instead(name, lambda *given: change(getattr(written, name)(*given), *given))


def in_library(name, change):
    right = getattr(OneCopyCode, name)
    return lambda: mock.patch.object(OneCopyCode, name, lambda *given: change(right(*given)))


def never_complemented(header, code, step):
    s1, copy, s2, _, s3 = spec.chunks(code.header, header)
    return s1 + copy + s2 + copy + s3


def base_chunk_late(word, code, value):
    return written.one_copy_encode(code, 0) if value == 1 else word


def nothing_undone(tries, code, word, *_):
    return [word[code.header.d :]] * len(tries)


BUGS = {
    "one_copy_closed_form": after("one_copy_steps_before", lambda steps, base, block: block),
    "one_copy_header_distance": after("one_copy_header", never_complemented),
    "one_copy_encode": after("one_copy_encode", lambda word, *_: word[1:]),
    "one_copy_gray": after("one_copy_encode", base_chunk_late),
    "one_copy_injective": after("one_copy_label_word", lambda word, *_: (0,) * len(word)),
    "one_copy_size_bounds": after("one_copy_size", lambda size, code: size - 1),
    "one_copy_rate": after("one_copy_rate", lambda rate, code: rate / 2),
    "one_copy_noise_free": after("one_copy_tries", lambda tries, *_: tries[:1]),
    "one_copy_run": after("one_copy_closest", lambda value, *_: value + 1),
    "one_copy_no_farther": after("one_copy_window", lambda window, *_: window[:-1] or window),
    "one_copy_straight": instead(
        "one_copy_window", lambda code, *_: range(spec.one_copy_size(code))
    ),
    "one_copy_try_failure": after("one_copy_try_failure", lambda chance, *_: chance / 2),
    "one_copy_radius": after("one_copy_radius", lambda chance, *_: chance * Fraction(99, 100)),
    "one_copy_bound": after("one_copy_tries", nothing_undone),
    "impl_one_copy_size": lambda: mock.patch.object(OneCopyCode, "length", 5),
    "impl_one_copy_encode": in_library("_encode_one", lambda word: word | 1),
    "impl_one_copy_decode": in_library("_decode_one", lambda value: value | 1),
    "impl_one_copy_round_trip": in_library("_decode_batch", lambda values: values | 1),
    "impl_one_copy_bound": lambda: mock.patch(
        "robust_gray._one_copy._bound.try_failure",
        lambda _, plain: plain,
    ),
}


def failures(check, tasks):
    rows = (replace(task, checks=(check,)).run()[0] for task in tasks if check in task.checks)
    return (row.failure for row in rows if row.failure)


def pin_failure(name):
    return next(failures(name, planning.pin_tasks([SUBJECT[name]])), None)


def test_every_check_holds_on_cases_that_meet_its_hypotheses():
    rows = [row for task in (*TASKS, *planning.pin_tasks(SUBJECTS)) for row in task.run()]
    assert [row for row in rows if row.failure or row.fault or row.vacuous] == []
    for method in ("exhaustive", "pinned"):
        assert {row.check for row in rows if row.method == method} >= set(FUNCTIONS)


@pytest.mark.parametrize("check", BUGS)
def test_a_check_finds_its_bug(check):
    with BUGS[check]():
        failure = next(failures(check, TASKS))
    assert "scope" not in failure.input, "the enumeration stopped; the check itself saw nothing"
    assert "0x" not in str(failure.input)


@pytest.mark.parametrize("checker", [enumeration, differential])
@pytest.mark.parametrize(
    ("check", "name", "path"),
    [
        ("impl_one_copy_encode", "_encode_one", "one word"),
        ("impl_one_copy_encode", "_encode_batch", "batch"),
        ("impl_one_copy_decode", "_decode_one", "one word"),
        ("impl_one_copy_decode", "_decode_batch", "batch"),
    ],
)
def test_both_paths_of_the_library_are_compared(checker, check, name, path):
    with in_library(name, lambda result: result ^ 1)():
        assert next(failures(check, checker.tasks(QUICK))).input["path"] == path


def test_a_header_needs_a_message_for_each_label():
    assert one_copy_codes.one_copy(("1111", "10 01", 1)).d == 11
    with pytest.raises(ValueError, match="fewer messages"):
        one_copy_codes.one_copy(("11111", "10 01", 1))


def weakenings(claim):
    """Each conclusion dropped; each hypothesis dropped; and a hypothesis that nothing meets."""
    for field in ("conclusions", "hypotheses"):
        conditions = getattr(claim, field)
        for place in range(len(conditions)):
            yield replace(claim, **{field: conditions[:place] + conditions[place + 1 :]})
    yield replace(claim, hypotheses=(Condition(lambda: False, ()),))


@pytest.mark.parametrize("name", FUNCTIONS)
def test_the_pins_notice_a_weakened_statement(name):
    for weakened in weakenings(CLAIMS[name]):
        with mock.patch("robust_gray_audit.pins.pin.CLAIMS", {**CLAIMS, name: weakened}):
            assert pin_failure(name), weakened


@pytest.mark.parametrize(
    "term", ["walk_bound", "majority_failure", "failure_probability", "one_copy_try_failure"]
)
def test_the_pins_notice_a_larger_term_in_the_bound(term):
    def larger(found, *_):
        more = Fraction(1001, 1000)
        return tuple(end * more for end in found) if term == "walk_bound" else found * more

    with after(term, larger)():
        assert pin_failure("one_copy_bound")
