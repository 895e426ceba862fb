"""The errata give the wrong results that the manual quotes, and a bad witness is reported."""

from fractions import Fraction
from pathlib import Path

import pytest

from robust_gray_audit.catalog import ERRATA, READINGS
from robust_gray_audit.checks.small_codes import make
from robust_gray_audit.engine.claims import Undefined
from robust_gray_audit.engine.readings import CONSTRUCTION, reading, remembering, spec
from robust_gray_audit.replay.witness import Replay, as_printed
from robust_gray_audit.report import manual
from robust_gray_spec.bits import differences, distance


@pytest.fixture
def hamming():
    with remembering(*CONSTRUCTION):
        yield make("Hamming (7,4)")


def misdecoded(code):
    found = {}
    for value in range(spec.size(code)):
        try:
            found[value] = spec.decode(code, spec.encode(code, value))
        except Undefined:
            found[value] = None
    return {value: estimate for value, estimate in found.items() if estimate != value}


def test_every_erratum_has_a_probe_and_a_known_kind():
    assert all(erratum.probes for erratum in ERRATA.values())
    kinds = {"misprint", "undefined", "unstated hypothesis", "gap in a proof", "false as stated"}
    assert {erratum.kind for erratum in ERRATA.values()} == kinds


def test_the_generated_pages_are_current():
    for name, text in manual.pages().items():
        assert (Path(__file__).parents[2] / "docs" / name).read_text("utf-8") == text, "nox -s docs"


def test_algorithm_1_with_its_printed_count_and_markers(hamming):
    with as_printed("flip-count", "marker-term", "row-order"):
        assert [spec.compute_r(hamming, i) for i in range(4)] == [36, 36, 36, 42]


def test_case_2_as_printed(hamming):
    with as_printed("case-2-block"):
        wrong = misdecoded(hamming)
    assert (len(wrong), list(wrong.values()).count(None), wrong[21]) == (68, 7, 20)


def test_case_3_as_printed(hamming):
    with as_printed("case-3-window"):
        wrong = misdecoded(hamming)
    assert (len(wrong), wrong[16]) == (15, 15)


def test_gamma_as_printed(hamming):
    with as_printed("alpha-sign"):
        assert spec.theorem_1_bound(Fraction(1, 20), 0, 0).high == pytest.approx(-4.49, abs=0.005)


def test_closing_the_cycle_would_put_the_two_ends_one_flip_apart(hamming):
    first, last = spec.milestone(hamming, 0), spec.milestone(hamming, 15)
    cut = differences(last, first)[-2] + 1
    assert distance(first[:cut] + last[cut:], spec.encode(hamming, 0)) == 1


def test_a_repair_that_fails_on_the_witness_is_reported():
    with reading(flip_count=lambda index, bit: 0):
        assert "the repair fails too" in Replay("flip-count").run().problem


def test_a_crash_is_no_witness(monkeypatch):
    monkeypatch.setitem(READINGS, "flip-count", {"flip_count": lambda index, bit: 1 // 0})
    replay = Replay("flip-count").run()
    assert not replay.witnesses
    assert "ZeroDivisionError" in replay.problem
