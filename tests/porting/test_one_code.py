"""`conform --code` passes a correct port of one code, and catches the bugs planted in it."""

import functools
import json
import re
import runpy
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

from robust_gray import OneCopyCode, RobustGrayCode, codes, files
from robust_gray_audit.porting import conform, one_code, protocol, verdict
from robust_gray_audit.porting.one_code import OneCode

BUGS = runpy.run_path(str(Path(__file__).with_name("plain_bugs.py")))
AUDIT = [sys.executable, "-m", "robust_gray_audit"]


def build(base, marker, header=None):
    if header is None:
        return RobustGrayCode(codes.from_name(base), marker)
    return OneCopyCode(codes.from_name(base), codes.from_name(header), marker)


@functools.cache
def aimed(*names):
    return OneCode(build(*names)).aimed()


def catches(port, names):
    """With the aimed cases alone, so that no catch depends on a seed."""
    code = port["fixed"](*names)
    try:
        return not all(
            protocol.agrees(v.response, port["answer"](v.request, code)) for v in aimed(*names)
        )
    except (IndexError, ValueError):
        return True


def audit(*arguments):
    return subprocess.run([*AUDIT, *map(str, arguments)], capture_output=True, text=True)


SMALL = [("repetition:1", 1), ("repetition:1", 1, "repetition:1"), ("hamming:2", 2, "hamming:3")]
SHORT = [("golay", 6), ("golay", 4, "bch:15,7")]
LONG = sorted({names for names, _ in BUGS["ONE_CODE"].values()} - set(SHORT), key=str)


@pytest.mark.parametrize(
    "names",
    [*SMALL, *SHORT, *(pytest.param(names, marks=pytest.mark.slow) for names in LONG)],
    ids=str,
)
def test_a_correct_port_passes(names):
    assert not catches(BUGS["correct"](), names)


@pytest.mark.parametrize(
    "bug",
    [
        pytest.param(bug, marks=[pytest.mark.slow] * (names not in SHORT))
        for bug, (names, _) in BUGS["ONE_CODE"].items()
    ],
)
def test_a_planted_bug_is_caught(bug):
    names, change = BUGS["ONE_CODE"][bug]
    assert catches(BUGS["planted"](*change), names)


def test_the_command_tests_a_port_of_a_saved_code(tmp_path):
    files.save(build("hamming:3", 2, "hamming:3"), tmp_path / "code.json")
    command = ["conform", "--code", tmp_path / "code.json", "--cases", 20, "--"]
    right = audit(*command, sys.executable, BUGS["PORT"], "hamming:3", 2, "hamming:3")
    assert right.returncode == 0, right.stdout
    assert "conforms to the one-copy code with base code hamming:3, header code" in right.stdout
    assert "The expected answers are the spec's." in right.stdout
    wrong = audit(*command, sys.executable, BUGS["PORT"], "hamming:3", 2, "rm:1,3")
    assert wrong.returncode == 1
    assert "Expected 27 bits, and got 29." in wrong.stdout


def test_the_vectors_carry_only_a_value_or_a_word_and_are_the_same_in_every_run():
    code = OneCode(build("golay", 7))
    document = json.loads(code.vectors_text())
    assert code.vectors_text() == OneCode(build("golay", 7)).vectors_text()
    assert {tuple(v["request"]) for v in document["vectors"]} == {("op", "value"), ("op", "word")}
    assert max(int(v["request"].get("value", 0)) for v in document["vectors"]) == 256**3 - 1
    assert len({v["id"] for v in document["vectors"]}) == len(document["vectors"])
    assert code.fresh(1, 30) == code.fresh(1, 30) != code.fresh(2, 30)


def test_the_answers_are_the_spec_s_even_if_the_library_errs(monkeypatch):
    right = aimed("hamming:2", 2, "hamming:3")
    monkeypatch.setattr(OneCopyCode, "decode", lambda *arguments: 0)
    assert OneCode(build("hamming:2", 2, "hamming:3")).aimed() == right


@pytest.mark.parametrize(
    ("limit", "said"),
    [("MOST_WORD_BITS", "are the library's"), ("MOST_SEARCHED_BITS", "base decoder is too slow")],
)
def test_where_the_library_answers_it_says_so(limit, said, monkeypatch):
    code = RobustGrayCode(codes.from_generator(["110101", "011100", "111111"]), 2)
    by_spec = OneCode(code).aimed()
    monkeypatch.setattr(one_code, limit, 0)
    assert OneCode(code).aimed() == by_spec
    assert said in "\n".join(verdict.one_code_report(conform.Outcome(0, []), OneCode(code)))


@pytest.mark.filterwarnings("ignore")
def test_a_code_whose_decoder_is_not_fixed_gets_no_noise():
    rows = np.hstack([np.eye(21, dtype=int)] * 2)
    code = RobustGrayCode(codes.from_generator(rows), 2)
    decodings = [v for v in OneCode(code).aimed() if v.layer == "decode"]
    words = code.encode([int(vector.response["value"]) for vector in decodings])
    assert len(decodings) > 50
    assert ["".join(map(str, word)) for word in words] == [v.request["word"] for v in decodings]


def test_the_page_s_requests_and_forms_are_right():
    page = (Path(__file__).parents[2] / "docs/porting.md").read_text("utf-8")
    port = BUGS["correct"]()
    exchanges = re.findall(r"^\| `(\{.*?\})` \| `(\{.*?\})`", page, re.MULTILINE)
    answers = [port["answer"](json.loads(r), port["fixed"]("hamming:3", 3)) for r, _ in exchanges]
    assert len(answers) == 2
    assert answers == [json.loads(reply) for _, reply in exchanges]
    packed = build("hamming:3", 3).encode(100, packed=True).tobytes()
    assert f"the bytes {', '.join(map(str, packed))} |" in page
    assert f"`{packed.hex()}`" in page
