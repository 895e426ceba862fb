"""An auditor's own code, printed reading and repair."""

import json
import shutil
import subprocess
import sys
from dataclasses import replace
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest

from robust_gray import OneCopyCode, RobustGrayCode, codes
from robust_gray._two_copies import _one_word
from robust_gray_audit import check_code
from robust_gray_audit.checks.depth import DEFAULT, QUICK
from robust_gray_audit.engine.readings import reading, written
from robust_gray_audit.questions import time_limit
from robust_gray_audit.questions.one_code import NO_SAMPLE, NO_SIMULATION, Plan
from robust_gray_audit.questions.one_code_words import UNDECLARED
from robust_gray_audit.questions.question import Question
from robust_gray_audit.questions.reading_file import ReadingFile
from robust_gray_audit.report import answers
from robust_gray_audit.run import run_audit

ROOT = Path(__file__).parents[2]
EXAMPLES = ROOT / "examples" / "readings"


def by_id(report):
    return {f["id"]: f for part in ("statements", "own_results") for f in report[part]}


def asked(only, source=None, errata=(), code=None):
    question = Question(errata, source and ReadingFile("mine.py", source.encode()), code)
    return run_audit(QUICK, only, question=question, workers=1)


def verdicts(audit):
    return {finding.statement.id: finding.verdict for finding in audit.findings}


def test_a_small_code_is_enumerated():
    found = by_id(check_code(codes.from_generator(["11", "01"]), quick=True))
    assert {f["method"] for key, f in found.items() if f["evidence"] and "nearest" not in key} == {
        "exhaustive"
    }
    assert found["observation-1"]["cases"] == 17 - 1
    left_out = {key for key, f in found.items() if f["verdict"] == "not-applicable"}
    assert left_out == {
        "definition-1",
        "definition-2",
        "observation-2",
        "lemma-7",
        "remark-1",
        "lemma-13",
        "claim-1",
        "bounded-errors",
    }


def test_a_large_code_is_sampled_and_says_so():
    found = by_id(check_code(RobustGrayCode(codes.bch(127, 64), 9), quick=True))
    for key in ("lemma-1", "lemma-6", "claim-1", "lemma-14", "sharper-bound", "implementation"):
        assert (found[key]["verdict"], found[key]["method"]) == ("holds", "sampled")
    assert found["theorem-1"]["left_out"] == "it assumes markers of length D = 21"


def after(name, change):
    return {name: lambda *given: change(getattr(written, name)(*given), *given)}


@pytest.mark.parametrize(
    ("check", "bug"),
    [
        ("lemma_6", after("flip_count", lambda count, i, bit: count + (bit == 40 and i > 2**41))),
        ("ordered_codeword", after("flipped_row", lambda row, i, width: width - 1 - row)),
        ("lemma_1", after("reflected_index", lambda index, _: index % 2**50)),
        ("lemma_2", after("encode", lambda _, code, j: written.encode(code, j & ~1))),
        ("block_of", after("greedy_block_of", lambda block, *_: block - (block > 2**53))),
        ("lemma_14", {"closest": lambda code, word, guesses, tie: min(guesses)}),
        ("claim_1", after("case_3_backward", lambda guess, *_: guess and guess + 1)),
        ("lemma_12", {"majority": lambda marker, tie=None: marker[0]}),
        ("sharper_bound", after("walk_bound", lambda b, *_: b._replace(high=b.high / 1000))),
        ("theorem_1", after("theorem_1_bound", lambda b, *_: b._replace(high=b.high / 1000))),
    ],
)
def test_sampling_a_large_code_finds_a_bug(check, bug):
    tasks = Plan(RobustGrayCode(codes.bch(127, 64)), QUICK).tasks()
    (task,) = (replace(task, checks=(check,)) for task in tasks if check in task.checks)
    with reading(**bug):
        (row,) = task.run()
    assert row.failure
    assert row.failure.expected not in ("a result", "the check finishes")


NEW_LEMMAS = """
@require(lambda code, index: is_index(code, index))
@ensure(lambda result: result < 2**60)
def small_index(code: Code, index: int): return index

@require(lambda code, value: is_value(code, value))
@ensure(lambda result: result < 2**60)
def small_value(code: Code, value: int): return value

@ensure(lambda result: result > 0)
def of_code(code: Code): return code.k

@ensure(lambda result: result > 0)
def of_noise(code: Code, decoder, p): return p

@ensure(lambda result: result == 1)
def listing(code: Code, index: int): return ordering(code).count(ordered_codeword(code, index))

@ensure(lambda result: result == 1)
def looping(code: Code, row: int): return sum(block_start(code, i) == 0 for i in range(2**code.k))
"""
NEW_STATEMENTS = """
from . import Statement
NEW = Statement(id="new", title="", says="", part="ours", functions=["small_index", "small_value"])
for name in ("of_code", "of_noise", "listing", "looping"):
    vars()[name] = Statement(id=f"new-{name}", title="", says="", part="ours", functions=[name])
"""
TRY_THE_NEW_STATEMENTS = """
from robust_gray import RobustGrayCode, codes
from robust_gray_audit import catalog
from robust_gray_audit.checks.depth import QUICK
from robust_gray_audit.questions.question import Question
from robust_gray_audit.questions.reading_file import ReadingFile
from robust_gray_audit.run import run_audit

for key in [key for key in catalog.STATEMENTS if not key.startswith("new")]:
    del catalog.STATEMENTS[key]
questions = [Question(code=RobustGrayCode(base)) for base in (codes.hamming(3), codes.bch(127, 64))]
questions.append(Question(repair=ReadingFile("mine.py", b"def alpha(p): return p")))
for question in questions:
    only = ["new"] if question.repair else []
    for found in run_audit(QUICK, only, question=question, workers=1).findings:
        print(found.verdict, *sorted({*found.problems, found.left_out} - {None}))
"""


def test_a_new_lemma_with_a_usual_signature_is_tried_or_says_why_not(tmp_path):
    """They are added to a copy of the sources. The first two are true of small codes only."""
    for package in ("spec/robust_gray_spec", "proofs/robust_gray_audit"):
        shutil.copytree(ROOT / package, tmp_path / Path(package).name)
    with (tmp_path / "robust_gray_spec/construction.py").open("a") as module:
        module.write(NEW_LEMMAS)
    (tmp_path / "robust_gray_audit/statements/new.py").write_text(NEW_STATEMENTS)
    command = [sys.executable, "-c", TRY_THE_NEW_STATEMENTS]
    said = subprocess.check_output(command, cwd=tmp_path, text=True, timeout=120).splitlines()
    assert said == [
        *["holds"] * 5,
        "refuted small_index failed small_value failed",
        f"unchecked listing could not run: {UNDECLARED}",
        f"unchecked looping could not run: {UNDECLARED}",
        f"not-applicable {NO_SAMPLE}",
        f"not-applicable {NO_SIMULATION}",
        "refuted small_index failed small_value failed",
    ]


def test_a_bug_in_the_library_is_found_on_the_users_code(monkeypatch):
    right = _one_word.encode
    monkeypatch.setattr(_one_word, "encode", lambda code, value: right(code, value % 2**64))
    with pytest.raises(AssertionError, match="counterexample to implementation"):
        check_code(codes.polar(128, 70), quick=True)


def test_a_decoder_of_the_users_is_checked_against_the_generator():
    systematic = codes.hamming(3)
    mixed = codes.from_generator(np.cumsum(systematic.generator, axis=0) % 2)
    assert check_code(mixed, decoder=mixed.decode, quick=True)["passed"]
    with pytest.raises(AssertionError, match="messages belong to another generator"):
        check_code(mixed, decoder=systematic.decode)
    with pytest.raises(AssertionError, match=r"message, 1000, but returned 0000$"):
        check_code(mixed, decoder=lambda words: np.zeros((len(words), 4)))


def test_what_cannot_be_audited_is_refused():
    with pytest.raises(ValueError, match="this code has one"):
        check_code(OneCopyCode(codes.hamming(3), codes.hamming(3)))
    with pytest.raises(ValueError, match="limits are"):
        check_code(codes.polar(8192, 4096))
    with pytest.raises(TypeError, match="not a str"):
        check_code("golay")


def test_the_default_plan_enumerates_what_it_can():
    plans = {n: Plan(RobustGrayCode(codes.from_name(n)), DEFAULT) for n in ("hamming:3", "golay")}
    assert [(plan.every_value, plan.every_noise) for plan in plans.values()] == [
        (True, True),
        (False, False),
    ]


def test_an_erratum_breaks_what_needs_it_and_spares_the_rest():
    only = ("lemma-1", "lemma-6", "lemma-9", "algorithm-2", "observation-1")
    assert verdicts(asked(only, errata=("missing-patterns",))) == dict.fromkeys(only, "holds") | {
        "algorithm-2": "refuted"
    }
    found = verdicts(asked(only, errata=("code-size", "flip-count")))
    assert (found["lemma-1"], found["lemma-6"], found["observation-1"]) == (
        "holds",
        "refuted",
        "refuted",
    )


def test_as_printed_gives_the_smallest_witness_and_judges_the_reading(command, tmp_path):
    outputs = ("--junit", "j.xml", "--html", "r.html")
    done = command("--quick", "--checker", "exhaustive", "--as-printed", "flip-count", *outputs)
    text = " ".join(done.stdout.split())
    assert done.returncode == 1
    assert "This judges the reading, not the paper" in text
    assert "lemma_6 (exhaustive): Take the generator with the single row 1" in text
    assert "--coq" not in text + (tmp_path / "r.html").read_text("utf-8")
    failed = ElementTree.parse(tmp_path / "j.xml").findall(".//testcase[failure]")
    assert ("lemma-6", "lemma_6 (exhaustive)") in [
        (c.get("classname"), c.get("name")) for c in failed
    ]


@pytest.mark.slow
@pytest.mark.parametrize(("name", "status"), [("other_branch", 0), ("round_up", 1)])
def test_the_two_examples(command, name, status):
    done = command("--quick", "--json", "--reading", EXAMPLES / f"{name}.py")
    found = by_id(json.loads(done.stdout))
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
    assert verdicts(asked(["lemma-6"], source)) == {"lemma-6": "holds"}
    assert verdicts(asked(["lemma-6"], source, ("marker-term",))) == {"lemma-6": "refuted"}
    mend = "def marker_flips(code, index): return index * 3 * code.marker"
    assert verdicts(asked(["lemma-6"], source + mend, ("marker-term",))) == {"lemma-6": "holds"}


def test_a_reading_that_weakens_a_statement_is_pointed_out():
    audit = asked(["lemma-13"], "def alpha(p): return (1 - 2 * p) ** 2 / (8 * p + 4)")
    assert audit.passed
    assert "meaning or the worked values of lemma-13" in next(answers.caveats(audit))


def test_a_reading_cannot_replace_a_lemma_by_its_answer():
    assert verdicts(asked(["lemma-1"], "def lemma_1(code, message): return 1")) == {
        "lemma-1": "unchecked"
    }


def test_nor_can_it_replace_a_lemma_on_which_the_shortcuts_rest():
    source = """
from robust_gray_spec.construction import block_start

def lemma_6(code, index):
    return block_start(code, index)
"""
    assert verdicts(asked(["lemma-6"], source)) == {"lemma-6": "unchecked"}


def test_a_right_definition_that_lists_every_milestone_is_not_measured():
    source = """
from robust_gray_spec.construction import block_starts

def size(code):
    return block_starts(code)[-1]
"""
    audit = asked(["definition-6", "observation-2", "lemma-7", "overhead"], source)
    assert audit.passed
    assert list(verdicts(audit).values()) == ["holds", "holds", *["not-applicable"] * 2]


def test_a_function_that_never_returns_is_no_verdict(monkeypatch):
    monkeypatch.setattr(time_limit, "SECONDS", 0)
    source = "def flip_count(index, bit):\n    while True: pass"
    question = Question(repair=ReadingFile("mine.py", source.encode()))
    depth = replace(QUICK, shapes=((1, 1),), marker_shapes=((1, 1),), named=())
    (finding,) = run_audit(
        depth, ["lemma-6"], ["exhaustive"], question=question, workers=1
    ).findings
    assert finding.verdict == "unchecked"
    assert "flip_count ran for over" in finding.problems[0]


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
