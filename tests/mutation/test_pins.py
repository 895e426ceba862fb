"""A weakened statement fails a pin, and a reworded one does not."""

import ast
import inspect
import zlib
from pathlib import Path

import planting
import pytest
import targets
import weakenings

from robust_gray_audit import planning
from robust_gray_audit.catalog import STATEMENTS, SUBJECT
from robust_gray_audit.checks.depth import DEEP, DEFAULT, QUICK
from robust_gray_audit.engine.copies import FUNCTIONS
from robust_gray_audit.engine.evidence import Task
from robust_gray_audit.engine.readings import CLAIMS
from robust_gray_audit.pins.registry import pinned_names
from robust_gray_audit.planning import CHECKERS
from robust_gray_audit.run import plan

LOOSENED, NARROWED, WIDENED, CHANGED = "loosened", "narrowed", "widened", "changed"

# The statement that must turn red, the function, its text, what that becomes, and the diagnosis.
WEAKENINGS = [
    ("lemma-10", "lemma_10", "<= 2 * code.marker", "<= 3 * code.marker", LOOSENED),
    ("lemma-10", "lemma_10", "<= 2 * code.marker", "<= 2 * code.marker + 1", LOOSENED),
    ("lemma-10", "lemma_10", "<= 2 * code.marker", "<= 2 * code.marker + code.k // 99", LOOSENED),
    ("lemma-10", "lemma_10", "<= 2 * code.marker", "< 2 * code.marker", CHANGED),
    ("lemma-10", "lemma_10", ") <= 1)", ") <= 2)", LOOSENED),
    ("lemma-10", "near_edge", "<= code.marker", "< code.marker", NARROWED),
    ("lemma-9", "lemma_9", "== abs(", "<= abs(", LOOSENED),
    ("lemma-9", "in_middle", "code.d - code.marker", "code.d - code.marker - 1", NARROWED),
    ("lemma-9", "word_gap", "distance(encode", "abs(value - other) or distance(encode", LOOSENED),
    ("lemma-14", "full_chunks_correct", " or not is_full(code, value, chunk)", "", NARROWED),
    ("lemma-14", "full_chunks_correct", "return all(", "return code.k <= 3 and all(", NARROWED),
    ("lemma-8", "is_value", "size(code)", "min(size(code), 2**64)", NARROWED),
    ("claim-1", "claim_1", "< code.marker", "<= code.marker", LOOSENED),
    ("lemma-5", "crossover_zone", "1: (S2, C2, S3)", "1: (C1, S2, C2, S3)", CHANGED),
    ("lemma-3", "lemma_3", "<= 1", "<= 2", LOOSENED),
    ("lemma-1", "lemma_1", "return ordering", "return 1 or ordering", CHANGED),
    ("observation-2", "observation_2", "* code.d", "* code.d + 1", LOOSENED),
    ("lemma-7", "lemma_7", "* code.d", "* code.d * code.k", LOOSENED),
    ("lemma-11", "is_noise_rate", "Fraction(1, 2)", "Fraction(1, 19)", NARROWED),
    ("lemma-11", "is_noise_rate", "0 < p", "0 <= p", WIDENED),
    ("lemma-12", "lemma_12", "<= failure", "<= 2 * failure", LOOSENED),
    ("lemma-12", "is_fair", "return 2", "return length <= 20 and 2", CHANGED),
    ("lemma-13", "lemma_13", "distance(sent, other))", "distance(sent, other) / 2)", LOOSENED),
    ("lemma-13", "alpha", "(4 * p + 2)", "(8 * p + 4)", LOOSENED),
    ("theorem-1", "theorem_1_bound", "5 * p_fail", "6 * p_fail", CHANGED),
    ("theorem-1", "theorem_1", "t >= 0", "0 <= t < 1000", NARROWED),
    ("theorem-1", "theorem_1", "value, p, t), theorem", "value, p, t + 1), theorem", CHANGED),
    ("theorem-1", "at_most", "value <= bound.low", "value <= 2 * bound.low", LOOSENED),
    ("sharper-bound", "sharper_bound", "3 * majority", "4 * majority", CHANGED),
    ("nearest-decoder", "never_farther", "result <=", "result - 1 <=", LOOSENED),
]

# Each has the meaning of the function that it replaces.
REWORDINGS = [
    """
@require(lambda run, value, code: full_chunks_correct(code, value, run.reading))
@require(lambda code, value: near_edge(code, value))
@ensure(lambda code, value, result: abs(result - value) == word_gap(code, result, value))
@ensure(lambda code, value, result: block_of(code, result) - block_of(code, value) in (-1, 0, 1))
@ensure(
    lambda code, value, result: abs(value - result) < code.marker + code.marker + 1
    or 0 <= result - (value - offset(code, value)) and result < block_start(
        code, block_of(code, value) + 1
    )
)
def lemma_10(code, value, run):
    return run[2]  # the estimate
""",
    """
def in_middle(code, j):
    place = crossover(code, j)
    return not (place < code.marker or place >= 2 * code.n + 2 * code.marker)
""",
    """
@require(lambda c, j, part: is_value(c, j))
@require(lambda part: part == C1 or part == C2)
@require(lambda c, j, part: crossover(c, j) in span(c, part))
@ensure(lambda result: len(set(result)) == 2)
def lemma_4(c, j, part):
    return chunks(c, encode(c, j))[part - 1 : part + 2 : 2]
""",
    """
@require(lambda code, message: is_word(message, code.k))
@ensure(lambda result: result > 0)
@ensure(lambda result: result < 2)
def lemma_1(code, message):
    codeword = base_encode(code, message)
    return sum(ordered_codeword(code, i) == codeword for i in range(1 << code.k))
""",
    """
@ensure(lambda code, result: result >= 1 << code.k)
@ensure(lambda code, result: result >> code.k < code.d)
def observation_2(code):
    return size(code)
""",
    """
@require(lambda code, index: 0 <= index <= 2**code.k - 1)
@ensure(lambda code, index, result: result == block_starts(code)[index])
def block_start(code, index):
    return block_starts(code)[index]
""",
    "def alpha(p):\n    return (1 - 4 * p * (1 - p)) / (2 * p + 1) / 2",
    "def is_noise_rate(p):\n    return p > 0 and 2 * p < 1",
    """
def is_fair(tie, length):
    from itertools import combinations
    halves = combinations(range(length), length // 2) if length % 2 == 0 else ()
    answers = [tie(tuple(int(i in ones) for i in range(length))) for ones in halves]
    return answers.count(0) == answers.count(1)
""",
    """
def walk_bound(p, t):
    return Enclosure(*(2 * root for root in square_root((1 - (1 - 2 * p) ** 2) ** (1 + t))))
""",
]


def definition(name):
    """The file of one of the spec's functions, and its syntax tree."""
    path = Path(inspect.unwrap(FUNCTIONS[name]).__code__.co_filename)
    (function,) = (f for f in weakenings.functions(ast.parse(path.read_text())) if f.name == name)
    return path, function


def failed_pins(text, statements=STATEMENTS):
    """The rows that fail if this text replaces the spec's function of the same name."""
    path, function = definition(ast.parse(text).body[0].name)
    with planting.planted(path, weakenings.replaced(path.read_text(), function, text)):
        return planting.failed_pins(statements)


def test_every_claim_that_counts_for_a_statement_has_pins():
    counted = SUBJECT.keys() & FUNCTIONS.keys()
    claims = {name for name in counted if CLAIMS[name].conclusions or CLAIMS[name].hypotheses}
    assert claims - pinned_names() == set()
    with_functions = {key for key, statement in STATEMENTS.items() if statement.functions}
    assert with_functions == {SUBJECT[name] for name in pinned_names()}


def test_every_pin_holds_and_none_is_left_out():
    rows = [row for task in planning.pin_tasks(STATEMENTS) for row in task.run()]
    assert {row.check for row in rows} == pinned_names()
    assert [row for row in rows if row.failure or row.fault or row.notes or not row.cases] == []


@pytest.mark.parametrize("depth", [QUICK, DEFAULT, DEEP], ids=lambda depth: depth.name)
def test_every_audit_of_a_statement_runs_its_pins(depth):
    for checkers in (CHECKERS, ["exhaustive"]):
        tasks = [w for w in plan(depth, ["lemma-10"], checkers, False) if isinstance(w, Task)]
        assert [task.checks for task in tasks if task.method == "pinned"] == [("lemma_10",)]


@pytest.mark.parametrize(("statement", "name", "right", "wrong", "diagnosis"), WEAKENINGS)
def test_a_weakening_fails_a_pin_that_names_it(statement, name, right, wrong, diagnosis):
    text = ast.unparse(definition(name)[1])
    if right not in text:
        pytest.skip(f"{name} has been reworded, so this weakening needs new words too")
    failed = failed_pins(wrong.join(text.rsplit(right, 1)), [statement])
    assert any(diagnosis in row.failure.actual for row in failed), failed


@pytest.mark.slow
def test_harmless_edits_fail_no_pin():
    for text in REWORDINGS:
        assert failed_pins(text) == [], text


def test_one_harmless_edit_fails_no_pin():
    assert failed_pins(REWORDINGS[0], ["lemma-10"]) == []


@pytest.mark.slow
def test_a_sample_of_all_weakenings_fails_the_pins():
    """One in eight, chosen by name, so that a new contract does not change the others' lot."""
    explained, helpers = targets.explained("contracts"), weakenings.predicates()
    every = [each for path in planting.MODULES for each in weakenings.mutants(Path(path), helpers)]
    sample = [each for each in every if zlib.crc32(each.label.encode()) % 8 == 0]
    sample = [each for each in sample if each.label not in explained]
    assert len(sample) > 150
    assert [each.label for each in sample if not planting.a_pin_fails(each)] == []
