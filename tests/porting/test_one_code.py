"""`conform --code` passes a correct port of one code, and catches the bugs planted in it."""

import functools
import json
import re
import sys

import numpy as np
import plain_port
import pytest
from plain_bugs import ONE_CODE, PORT, is_caught
from ports import CONFORM, PAGE, code_named, run

from robust_gray import OneCopyCode, RobustGrayCode, codes, files
from robust_gray_audit.porting import conform, one_code, verdict
from robust_gray_audit.porting.one_code import OneCode

SMALL = ["repetition:1 1", "repetition:1 repetition:1 1", "hamming:2 hamming:3 2"]


@functools.cache
def aimed(code):
    """Without the fresh cases, so that no catch depends on a seed."""
    return OneCode(code_named(code)).aimed()


def case(code, bug):
    is_quick = code in SMALL or code.startswith("golay")
    return pytest.param(code, bug, marks=() if is_quick else pytest.mark.slow)


@pytest.mark.parametrize(
    ("code", "bug"),
    [case(code, bug) for code in (*SMALL, *ONE_CODE) for bug in (None, *ONE_CODE.get(code, ()))],
)
def test_a_port_fails_if_and_only_if_it_has_a_bug(code, bug):
    assert is_caught(bug, aimed(code), code) == (bug is not None)


def test_the_command_tests_a_port_of_a_saved_code(tmp_path):
    files.save(code_named("hamming:3 hamming:3 2"), tmp_path / "code.json")
    command = [*CONFORM, "--code", tmp_path / "code.json", "--cases", 20, "--", sys.executable]
    said = run(*command, PORT, "hamming:3", "hamming:3", 2)
    assert b"conforms to the one-copy code with base code hamming:3, header code" in said
    assert b"The expected answers are the spec's." in said
    said = run(*command, PORT, "hamming:3", "rm:1,3", 2, status=1)
    assert b"Expected 27 bits, and got 29." in said


def test_the_vectors_carry_only_a_value_or_a_word_and_are_the_same_in_every_run():
    code = OneCode(code_named("golay"))
    document = json.loads(code.vectors_text())
    assert code.vectors_text() == OneCode(RobustGrayCode(codes.golay())).vectors_text()
    assert {tuple(v["request"]) for v in document["vectors"]} == {("op", "value"), ("op", "word")}
    assert max(int(v["request"].get("value", 0)) for v in document["vectors"]) == 256**3 - 1
    assert len({v["id"] for v in document["vectors"]}) == len(document["vectors"])
    assert code.fresh(1, 30) == code.fresh(1, 30) != code.fresh(2, 30)


def test_the_answers_are_the_spec_s_even_if_the_library_errs(monkeypatch):
    right = aimed("hamming:2 hamming:3 2")
    monkeypatch.setattr(OneCopyCode, "decode", lambda *arguments: 0)
    assert OneCode(code_named("hamming:2 hamming:3 2")).aimed() == right


@pytest.mark.parametrize(
    ("limit", "said"),
    [("MOST_WORD_BITS", "are the library's"), ("MOST_SEARCHED_BITS", "base decoder is too slow")],
)
def test_where_the_library_answers_it_says_so(limit, said, monkeypatch):
    code = RobustGrayCode(codes.from_generator(["110101", "011100", "111111"]), 2)
    by_spec = OneCode(code).aimed()
    monkeypatch.setattr(one_code, limit, 0)
    assert OneCode(code).aimed() == by_spec
    assert said in "\n".join(verdict.one_code_report(conform.Outcome([]), 0, OneCode(code)))


@pytest.mark.filterwarnings("ignore")
def test_a_code_whose_decoder_is_not_fixed_gets_no_noise():
    rows = np.hstack([np.eye(21, dtype=int)] * 2)
    code = RobustGrayCode(codes.from_generator(rows), 2)
    decodings = [v for v in OneCode(code).aimed() if v.layer == "decode"]
    words = code.encode([int(vector.response["value"]) for vector in decodings])
    assert len(decodings) > 50
    assert ["".join(map(str, word)) for word in words] == [v.request["word"] for v in decodings]


def test_the_page_s_requests_and_forms_are_right():
    exchanges = re.findall(r"^\| `(\{.*?\})` \| `(\{.*?\})`", PAGE, re.MULTILINE)
    code = plain_port.fixed("hamming:3", 3)
    answers = [plain_port.answer(json.loads(request), code) for request, _ in exchanges]
    assert len(answers) == 2
    assert answers == [json.loads(reply) for _, reply in exchanges]
    packed = code_named("hamming:3 3").encode(100, packed=True).tobytes()
    assert f"the bytes {', '.join(map(str, packed))} |" in PAGE
    assert f"`{packed.hex()}`" in PAGE
