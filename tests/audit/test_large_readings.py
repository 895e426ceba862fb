"""A user's reading that is right on every small input, and may be wrong on a large one."""

from dataclasses import replace
from pathlib import Path

import pytest

from robust_gray_audit.checks.depth import QUICK
from robust_gray_audit.questions import large_inputs, time_limit
from robust_gray_audit.questions.question import Question
from robust_gray_audit.questions.reading_file import ReadingFile
from robust_gray_audit.report import answers
from robust_gray_audit.run import run_audit

FLOATS = Path(__file__).parents[2] / "examples" / "readings" / "floats.py"
TINY = replace(QUICK, shapes=((2, 2),), marker_shapes=((1, 1),), received=QUICK.received[:2])
IMPORTS = """
from bisect import bisect_right
from robust_gray_spec import block_arithmetic, construction, decoder, preliminaries
from robust_gray_spec.beyond import one_copy
"""


def judged(source, *only):
    question = Question(repair=ReadingFile("mine.py", (IMPORTS + source).encode()))
    return run_audit(TINY, only, ["exhaustive"], question=question, workers=1)


def test_floats_break_lemma_6_and_spare_what_does_not_use_them():
    audit = judged(FLOATS.read_text(), "algorithm-1", "lemma-6", "observation-1")
    assert audit.having("refuted") == ["algorithm-1", "lemma-6"]
    assert audit.having("holds") == ["observation-1"]
    failure = audit.findings[-1].first_failure.failure
    assert int(failure.input["index"]) == 2**53 - 1
    assert failure.actual != f"result = {failure.wanted}"


def slow(*case):
    return pytest.param(*case, marks=pytest.mark.slow)


@pytest.mark.parametrize(
    ("statement", "source"),
    [
        ("lemma-6", "def marker_flips(code, index): return 3 * code.marker * index % 2**64"),
        # Each step of this count is right, but for one that no sample is likely to meet.
        slow(
            "lemma-6",
            "def flip_count(index, bit):\n"
            "    return block_arithmetic.flip_count(index, bit) + (index > 10**20 + 7)",
        ),
        slow(
            "lemma-6",
            "def block_start(code, index):\n"
            "    return int(float(block_arithmetic.compute_r(code, index)))",
        ),
        slow(
            "lemma-6",
            "def row_weights(code): return [w % 256 for w in block_arithmetic.row_weights(code)]",
        ),
        (
            "definition-1",
            "def reflected_index(word): return preliminaries.reflected_index(word) % 2**64",
        ),
        (
            "definition-2",
            "def unary_decode(w, tie=min): return preliminaries.unary_decode(w, tie) % 256",
        ),
        slow(
            "algorithm-2", "def row_flips(code, block): return decoder.row_flips(code, block) % 256"
        ),
    ],
)
def test_a_reading_that_overflows_is_refuted_on_a_large_input(statement, source):
    (finding,) = judged(source, statement).findings
    assert finding.verdict == "refuted"
    assert finding.first_failure.scope.startswith(large_inputs.SCOPE)


def test_a_large_pin_stays_red_where_no_check_reaches():
    source = "def one_copy_size(code): return int(float(one_copy.one_copy_size(code)))"
    audit = judged(source, "one-copy-words", "one-copy-rate")
    assert not audit.passed
    assert not audit.having("refuted")


def test_a_right_reading_is_checked_on_large_inputs_and_passes():
    audit = judged("def flip_count(index, bit): return (index >> bit) + 1 >> 1", "lemma-6")
    assert audit.passed
    assert any(row.scope.startswith(large_inputs.SCOPE) for row in audit.findings[0].evidence)
    assert not list(answers.caveats(audit))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("statement", "source"),
    [
        (
            "algorithm-1",
            "def flip_count(index, bit):\n"
            "    return sum(i % (2 << bit) == 1 << bit for i in range(index + 1))",
        ),
        (
            "definition-7",
            "def block_of(code, value):\n"
            "    start = lambda index: construction.block_start(code, index)\n"
            "    return bisect_right(range(2**code.k), value, key=start) - 1",
        ),
    ],
)
def test_a_right_reading_that_cannot_run_at_size_passes_and_says_so(statement, source, monkeypatch):
    monkeypatch.setattr(time_limit, "SECONDS", 1)
    audit = judged(source, statement)
    assert audit.passed
    assert f"could not be tried on {statement}" in " ".join(answers.caveats(audit))
