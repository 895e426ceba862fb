"""The frozen vectors catch the bugs planted in a port's named decoders and its one-copy code."""

import json
from pathlib import Path

import pytest
from plain_bugs import GENERAL, answers, is_caught
from ports import report

from robust_gray_audit.porting import conform, protocol, vectors

CASES = [v for part in (2, 3) for v in vectors.load(part) if {"name", "header"} & set(v.request)]
CASES.sort(key=lambda vector: vector.bulk)
# Only to save time: this vector is tried first. A new bug needs no entry.
CAUGHT_BY = json.loads(Path(__file__).with_name("plain_bugs_caught_by.json").read_text())


@pytest.mark.slow
def test_the_port_is_right_until_a_bug_is_planted():
    assert [v.id for v, answer in answers(None, CASES) if answer != v.response] == []


@pytest.mark.slow
@pytest.mark.parametrize(("families", "bug"), [(f, bug) for f in GENERAL for bug in GENERAL[f]])
def test_a_planted_bug_is_caught(families, bug):
    cases = [vector for vector in CASES if protocol.family(vector.request) in families]
    cases.sort(key=lambda vector: vector.id != CAUGHT_BY.get(bug))
    assert is_caught(bug, cases)


def report_on(answered):
    answered = sorted(answered, key=lambda pair: pair[0].rank)
    return report(conform.Outcome([vector for vector, _ in answered], answered))


@pytest.mark.parametrize(
    ("bug", "layer", "told"),
    [
        ("a locator of degree above t is accepted", "named_decode", "bch-long-locator"),
        pytest.param(
            "beta is 1.2", "named_decode", "It fails on polar, and not on", marks=pytest.mark.slow
        ),
        ("the complement covers 64 bits", "one_copy_encode", "a header code of 65 bits or more"),
        ("tied tries compare 32 bits", "one_copy_locate", "Smallest failure"),
    ],
)
def test_a_width_is_blamed_only_for_a_width_s_pattern_of_failures(bug, layer, told):
    longest = 300 if "locator" in bug else 20_000
    said = report_on(answers(bug, [v for v in CASES if v.layer == layer and v.bulk < longest]))
    assert told in said
    assert ("Look for a fixed width" in said) == told.endswith("bits or more")


def test_one_large_failure_among_many_passes_gets_no_hint():
    cases = [vector for vector in CASES if vector.layer == "one_copy_encode"]
    said = report_on([(v, {"word": "0"} if v is cases[-20] else v.response) for v in cases])
    assert "does not conform" in said
    assert "Every failure" not in said
    assert "fixed width" not in said


@pytest.mark.parametrize(
    ("field", "spoil", "told"),
    [
        ("message", lambda bits: bits[:40] + "x" + bits[41:], "first differ at position 40,"),
        ("message", lambda bits: bits[:-1], "bits, and got"),
        ("generator", lambda g: [*g[:45], "x", *g[46:]], "first differ at row 45, position 0"),
    ],
)
def test_a_long_answer_is_told_where_it_first_differs(field, spoil, told):
    vector = next(v for v in CASES if len(v.response.get(field, "")) > 50)
    assert told in report_on([(vector, {field: spoil(vector.response[field])})])
