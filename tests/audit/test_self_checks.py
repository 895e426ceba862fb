"""The audit checks itself: a fault planted in its own enumeration leaves a statement unchecked."""

import inspect
import re
from dataclasses import replace

import pytest
from icontract import ensure, require
from plant_bugs import rows_of

from robust_gray_audit import planning
from robust_gray_audit.catalog import STATEMENTS
from robust_gray_audit.checks import backtracker, domains, noise_free, one_copy, probability
from robust_gray_audit.checks import received as received_words
from robust_gray_audit.checks import strings as short_strings
from robust_gray_audit.checks.depth import DEFAULT, QUICK
from robust_gray_audit.engine.evidence import Evidence, Sheet, Task
from robust_gray_audit.engine.readings import reading
from robust_gray_audit.engine.tally import Tally
from robust_gray_audit.statements import lemma_13, notation, remark_1

SMALL = replace(
    QUICK, received=(("1", None), ("11", None)), tails=(("1", None), ("11 01", None)), named=()
)
TWO_GUESSES = replace(QUICK, received=(("10 11", 2),))


def faults(key, depth=SMALL, checker="exhaustive"):
    rows = rows_of(planning.tasks(depth, [key], [checker]))
    assert not any(row.failure for row in rows)
    return " ".join(row.fault for row in rows if row.fault)


def edit(monkeypatch, owner, name, right, wrong):
    """Change a piece of one function's source."""
    function = getattr(owner, name)
    source = inspect.getsource(function)
    assert source.count(right) == 1
    header = "if True:\n" if source.startswith(" ") else ""
    defined = {}
    exec(header + source.replace(right, wrong), function.__globals__, defined)
    monkeypatch.setattr(owner, name, defined[name])


def test_every_task_takes_the_first_part(monkeypatch):
    monkeypatch.setattr(received_words, "WORDS_A_TASK", 8)
    depth = replace(QUICK, received=(("1", None),))
    assert faults("lemma-14", depth) == ""
    edit(monkeypatch, received_words, "check_part", "(part, part + 1)", "(0, 1)")
    assert re.fullmatch("its scope has 32 words of .*, but it met 8", faults("lemma-14", depth))


@pytest.mark.parametrize(
    ("right", "wrong", "depth", "said"),
    [
        ("partial(self.pick, UNARY)", "min", SMALL, "a tie in the unary code"),
        ("partial(self.pick, GUESSES)", "min", TWO_GUESSES, "the two guesses of Case 3"),
        ("kind, (0, 1))", "kind, (0,))", SMALL, "readings"),
        ("all_words(code.k))", "all_words(code.k))[:1]", SMALL, "readings"),
    ],
)
def test_a_kind_of_choice_is_never_made(monkeypatch, right, wrong, depth, said):
    edit(monkeypatch, backtracker.Backtracker, "__init__", right, wrong)
    assert said in faults("lemma-5", depth)


SKIPS = [
    ("definition-1", short_strings, "check_strings", "range(most + 1)", "range(most)"),
    ("definition-2", short_strings, "check_strings", "tie in TIES if", "tie in TIES[:1] if"),
    ("lemma-1", noise_free, "check_generators", "start, start + GEN", "start + 1, start + GEN"),
    ("lemma-1", noise_free, "check_generators", "range(1, markers + 1)", "[1] * markers"),
    ("lemma-6", noise_free, "check_indices", "range(2**code.k)", "range(1, 2**code.k)"),
    ("lemma-3", noise_free, "check_code", "range(spec.size(code))", "range(spec.size(code) - 1)"),
    ("lemma-3", Sheet, "check_each", "arguments in inputs", "arguments in [*inputs][1:]"),
    ("lemma-4", noise_free, "check_values", "(C1, C2)", "(C1,)"),
    ("lemma-9", received_words, "check_words", "for j in range(size)", "for j in range(1, size)"),
    ("lemma-9", received_words, "tasks", "in sorted(codes,", "in sorted(codes[1:],"),
    ("lemma-11", probability, "check_decoders", "in decoders(code)", "in [*decoders(code)][1:]"),
    ("sharper-bound", probability, "check_bounds", "rates, range(size)", "rates, range(3)"),
    ("sharper-bound", probability, "tail_tasks", "code.d <= SHORT_WORDS", "False"),
    ("sharper-bound", probability, "tail_tasks", "wanted.items()", "[*wanted.items()][1:]"),
    ("lemma-13", lemma_13, "check_pairs", "range(1, most + 1)", "range(1, most)"),
    ("remark-1", remark_1, "check_reed_muller", "range(variables + 1)", "range(variables)"),
    ("notation", notation, "check_reference_decoder", "all_words(n)", "[(0,) * n]"),
    ("one-copy-words", one_copy, "check_code", "range(spec.one_copy_size(code))", "range(2)"),
    ("one-copy-rate", one_copy, "check_words", "*map(one_copy, scope.named)", ""),
    ("one-copy-decoder", one_copy, "check_received", 'answer", labels)', 'answer", labels[:1])'),
]


@pytest.mark.parametrize(("key", "module", "name", "right", "wrong"), SKIPS)
def test_an_enumeration_skips_some_inputs(monkeypatch, key, module, name, right, wrong):
    edit(monkeypatch, module, name, right, wrong)
    assert "its scope has" in faults(key)


def test_crosshair_is_given_fewer_inputs_than_the_scope_says(monkeypatch):
    assert faults("definition-2", DEFAULT, "crosshair") == ""
    edit(monkeypatch, domains, "words", "range(1, most + 1)", "range(1, most)")
    assert "3 codes or sizes, but it met 2" in faults("definition-2", DEFAULT, "crosshair")


def test_every_scope_that_says_every_has_a_formula(quick_audit):
    rows = [row for finding in quick_audit.findings for row in finding.evidence]
    counted = [row for row in rows if row.method == "exhaustive" or "every" in row.scope]
    assert len(counted) > len(STATEMENTS)
    assert [
        (row.check, row.scope)
        for row in counted
        if not row.coverage.totals and row.check not in row.coverage.tries
    ] == []


@pytest.mark.parametrize("crashing", range(3))
@pytest.mark.parametrize("faults_are_lost", [False, True])
def test_a_crash_is_reported_whichever_task_it_was(monkeypatch, crashing, faults_are_lost):
    if faults_are_lost:
        edit(monkeypatch, Evidence, "absorb", "self.fault or other.fault", "None")
    drives = [lambda sheet: sheet.compare("check", 1, 1)] * 3
    drives[crashing] = lambda sheet: 1 // 0
    (row,) = rows_of([Task(("check",), "sampled", "some", drive) for drive in drives])
    assert ("1 of the 3 tasks" if faults_are_lost else "ZeroDivisionError") in row.fault


def test_a_failure_that_does_not_recur_is_not_lost():
    answers = iter([2])
    with reading(lemma_3=lambda code, value: next(answers, 0)):
        assert "passed when it was tried again" in faults("lemma-3")


def test_a_task_that_never_reports_is_missed():
    tally = Tally({0: Task(("check",), "sampled", "some", print)})
    assert "did not finish" in tally.rows()[0].fault


def test_a_claim_that_no_inputs_fit_is_not_passed_over(monkeypatch):
    monkeypatch.setattr(noise_free, "SIGNATURES", noise_free.OF_A_CODE)
    assert "no shared inputs fit (code, index)" in faults("lemma-6")


def test_a_lemma_that_reads_the_word_is_checked_on_each_word():
    depth = replace(QUICK, received=(("1", None),))
    for reads in (
        lambda run: run.word != (1, 1, 0, 1, 0),
        lambda run: [*run[0]] != [1, 1, 0, 1, 0],
    ):
        with reading(lemma_9=ensure(reads)(lambda code, value, run: run.estimate)):
            (row,) = rows_of(planning.tasks(depth, ["lemma-9"]))
        assert "word 11010" in row.failure.input["run"]


def test_a_lemma_without_the_usual_hypothesis_meets_every_value():
    with reading(lemma_8=require(lambda code: True)(lambda code, value, run: 0)):
        (row,) = rows_of(planning.tasks(SMALL, ["lemma-8"]))
    assert row.cases == row.tried > 0
