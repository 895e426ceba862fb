"""The audit of a user's own code, by `--code` and `check_code`."""

import gc
import random
import shutil
import signal
import subprocess
import sys
import warnings
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from hypothesis import settings
from plant_bugs import after, instead

from robust_gray import OneCopyCode, RobustGrayCode, codes
from robust_gray._two_copies import _one_word
from robust_gray_audit import check_code
from robust_gray_audit.checks.depth import DEFAULT, QUICK
from robust_gray_audit.engine.readings import written
from robust_gray_audit.questions.one_code import NO_SAMPLE, NO_SIMULATION, Plan
from robust_gray_audit.questions.one_code_words import UNDECLARED

ROOT = Path(__file__).parents[2]


def by_id(report):
    return {f["id"]: f for part in ("statements", "own_results") for f in report[part]}


def test_a_small_code_is_enumerated():
    found = by_id(check_code(codes.from_generator(["11", "01"]), quick=True))
    methods = {f["method"] for key, f in found.items() if f["evidence"] and "nearest" not in key}
    assert methods == {"exhaustive"}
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


@pytest.mark.parametrize(
    ("check", "bug"),
    [
        ("lemma_6", after("flip_count", lambda count, i, bit: count + (bit == 40 and i > 2**41))),
        ("ordered_codeword", after("flipped_row", lambda row, i, width: width - 1 - row)),
        ("lemma_1", after("reflected_index", lambda index, _: index % 2**50)),
        ("lemma_2", after("encode", lambda _, code, j: written.encode(code, j & ~1))),
        ("block_of", after("greedy_block_of", lambda block, *_: block - (block > 2**53))),
        ("lemma_14", instead("closest", lambda code, word, guesses, tie: min(guesses))),
        ("claim_1", after("case_3_backward", lambda guess, *_: guess and guess + 1)),
        ("lemma_12", instead("majority", lambda marker, tie=None: marker[0])),
        ("sharper_bound", after("walk_bound", lambda b, *_: b._replace(high=b.high / 1000))),
        ("theorem_1", after("theorem_1_bound", lambda b, *_: b._replace(high=b.high / 1000))),
    ],
)
def test_sampling_a_large_code_finds_a_bug(check, bug):
    tasks = Plan(RobustGrayCode(codes.bch(127, 64)), QUICK).tasks()
    (task,) = (replace(task, checks=(check,)) for task in tasks if check in task.checks)
    with bug():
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
def beside_it(code: Code, value: int, run): return 1

@ensure(lambda result: result == 1)
def listing(code: Code, value: int, run): return ordering(code).count(ordered_codeword(code, 0))

@ensure(lambda result: result == 1)
def looping(code: Code, row: int): return sum(block_start(code, i) == 0 for i in range(2**code.k))
"""
NEW_STATEMENTS = """
from . import Statement
NEW = Statement(id="new", title="", says="", part="ours", functions=["small_index", "small_value"])
for name in ("of_code", "of_noise", "beside_it", "listing", "looping"):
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
        *["holds"] * 6,
        "refuted small_index failed small_value failed",
        "holds",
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
    for base, is_small in ((codes.hamming(3), True), (codes.golay(), False)):
        plan = Plan(RobustGrayCode(base), DEFAULT)
        assert plan.every_value is plan.every_noise is is_small


def process_state():
    return (
        gc.get_threshold(),
        [signal.getsignal(number) for number in signal.valid_signals()],
        list(warnings.filters),
        random.getstate(),
        np.random.get_state()[1].tolist(),
        settings.default,
        sys.stdout,
        dict(sys.modules),
    )


def test_threads_get_the_same_report_and_change_nothing_global():
    def decoder(words):
        seen.add(gc.get_threshold())
        return words[:, :1]

    def report(_):
        return check_code(codes.repetition(1), decoder=decoder, quick=True)

    seen = set()
    alone = report(None)  # which also imports what is loaded late
    before = process_state()
    with ThreadPoolExecutor(3) as pool:
        assert list(pool.map(report, range(3))) == [alone] * 3
    assert process_state() == before
    assert seen == {gc.get_threshold()}
