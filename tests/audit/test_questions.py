"""A changed reading: the text as printed, or a user's own repair."""

import json
from dataclasses import replace
from pathlib import Path
from xml.etree import ElementTree

import pytest

from robust_gray_audit.checks.depth import QUICK
from robust_gray_audit.questions import large_inputs, time_limit
from robust_gray_audit.questions.question import Question
from robust_gray_audit.questions.reading_file import ReadingFile
from robust_gray_audit.report.summary import caveats
from robust_gray_audit.run import run_audit

EXAMPLES = Path(__file__).parents[2] / "examples" / "readings"
TINY = replace(QUICK, shapes=((2, 2),), marker_shapes=((1, 1),), received=QUICK.received[:2])
IMPORTS = """
from bisect import bisect_right
from robust_gray_spec import block_arithmetic, construction, decoder, preliminaries
from robust_gray_spec.beyond import one_copy
"""


def asked(only, source=None, errata=(), depth=QUICK, checkers=()):
    question = Question(errata, source and ReadingFile("mine.py", source.encode()))
    return run_audit(depth, only, checkers, question, workers=1)


def judged(source, *only):
    """The same on few small inputs, for the tests of the large ones."""
    return asked(only, IMPORTS + source, depth=TINY, checkers=["exhaustive"])


def verdicts(*question):
    return [finding.verdict for finding in asked(*question).findings]


def test_an_erratum_breaks_what_needs_it_and_spares_the_rest():
    only = ["lemma-1", "lemma-6", "lemma-9", "algorithm-2", "observation-1"]
    audit = asked(only, errata=("missing-patterns",))
    assert (audit.having("refuted"), len(audit.having("holds"))) == (["algorithm-2"], 4)
    audit = asked(only, errata=("code-size", "flip-count"))
    assert "lemma-1" in audit.having("holds")
    assert {"lemma-6", "observation-1"} <= set(audit.having("refuted"))


def test_as_printed_gives_the_smallest_witness_and_judges_the_reading(command, tmp_path):
    outputs = ("--junit", "j.xml", "--html", "r.html")
    done = command("--quick", "--checker", "exhaustive", "--as-printed", "flip-count", *outputs)
    text = " ".join(done.stdout.split())
    assert done.returncode == 1
    assert "This judges the reading, not the paper" in text
    assert "lemma_6 (exhaustive): Take the generator with the single row 1" in text
    assert "--coq" not in text + (tmp_path / "r.html").read_text("utf-8")
    failed = ElementTree.parse(tmp_path / "j.xml").findall(".//testcase[failure]")
    names = [(case.get("classname"), case.get("name")) for case in failed]
    assert ("lemma-6", "lemma_6 (exhaustive)") in names


@pytest.mark.slow
@pytest.mark.parametrize(("name", "status"), [("other_branch", 0), ("round_up", 1)])
def test_the_two_examples(command, name, status):
    done = command("--quick", "--json", "--reading", EXAMPLES / f"{name}.py")
    report = json.loads(done.stdout)
    found = {finding["id"]: finding for finding in report["statements"] + report["own_results"]}
    assert done.returncode == status
    assert found["lemma-6"]["verdict"] == ("refuted" if status else "holds")
    assert found["implementation"]["verdict"] == "not-applicable"
    assert not any(finding["unchecked_proofs"] for finding in found.values())


def test_a_repair_answers_to_the_original_contracts_and_not_its_own():
    source = """
from icontract import ensure, require
from robust_gray_spec import construction

@require(lambda code: True)
@ensure(lambda result: True)
def offset(code, value):
    return construction.offset(code, value) + 1
"""
    (finding,) = asked(["definition-7"], source).findings
    failure = next(row.failure for row in finding.evidence if row.check == "offset")
    assert (failure.input["value"], failure.actual) == ("4", "result = 5")


def test_imported_functions_follow_the_reading():
    source = """
from robust_gray_spec.block_arithmetic import compute_r

def lemma_6(code, index):
    return compute_r(code, index)
"""
    assert verdicts(["lemma-6"], source) == ["holds"]
    assert verdicts(["lemma-6"], source, ("marker-term",)) == ["refuted"]
    mend = "def marker_flips(code, index): return index * 3 * code.marker"
    assert verdicts(["lemma-6"], source + mend, ("marker-term",)) == ["holds"]


def test_a_reading_that_weakens_a_statement_is_pointed_out():
    audit = asked(["lemma-13"], "def alpha(p): return (1 - 2 * p) ** 2 / (8 * p + 4)")
    assert audit.passed
    assert "meaning or the worked values of lemma-13" in next(caveats(audit))


def test_a_reading_cannot_replace_a_lemma_by_its_answer():
    assert verdicts(["lemma-1"], "def lemma_1(code, message): return 1") == ["unchecked"]
    # The shortcuts rest on this one.
    source = "def lemma_6(code, index): return construction.block_start(code, index)"
    assert verdicts(["lemma-6"], IMPORTS + source) == ["unchecked"]


def test_a_right_definition_that_lists_every_milestone_is_not_measured():
    source = IMPORTS + "def size(code): return construction.block_starts(code)[-1]"
    only = ["definition-6", "observation-2", "lemma-7", "overhead"]
    assert verdicts(only, source) == ["holds", "holds", "not-applicable", "not-applicable"]


def test_a_function_that_never_returns_is_no_verdict(monkeypatch):
    monkeypatch.setattr(time_limit, "SECONDS", 0)
    source = "def flip_count(index, bit):\n    while True: pass"
    depth = replace(QUICK, shapes=((1, 1),), marker_shapes=((1, 1),), named=())
    (finding,) = asked(["lemma-6"], source, depth=depth, checkers=["exhaustive"]).findings
    assert finding.verdict == "unchecked"
    assert "flip_count ran for over" in finding.problems[0]


def test_floats_break_lemma_6_and_spare_what_does_not_use_them():
    audit = judged((EXAMPLES / "floats.py").read_text(), "algorithm-1", "lemma-6", "observation-1")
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
    assert not list(caveats(audit))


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
    assert f"could not be tried on {statement}" in " ".join(caveats(audit))


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("def flip_cont(index, bit): pass", "no function flip_cont; did you mean flip_count?"),
        ("def flip_count(index): pass", r"wrong signature flip_count\(index\); the spec has"),
        ("def flip_count(bit, index): pass", r"the spec has flip_count\(index, bit\)"),
        ("flip_count = 3", "must be a function"),
        ("\ndef flip_count(:", "line 2: syntax error"),
        ("\n\nimport no_such_module", "line 3: ModuleNotFoundError"),
        ("raise SystemExit(0)", "line 1: SystemExit"),
        ("from robust_gray_spec import encode", "changes nothing"),
        ("S3 = 7", "S3 is a constant"),
        ("\0", "mine.py: "),
    ],
)
def test_a_bad_reading_gets_one_clear_line(source, message):
    with pytest.raises(ValueError, match=message) as caught:
        ReadingFile("mine.py", source.encode()).functions()
    assert "\n" not in str(caught.value)
