"""The one-copy bound holds in simulation, and the commands show it."""

import json

import pytest

from robust_gray import OneCopyCode, bounds, codes, simulation
from robust_gray._core import _bound


@pytest.mark.parametrize(
    ("base", "header", "marker", "p", "term"),
    [
        ("golay", "bch:63,10", 9, 0.04, "try_failure"),
        ("bch:63,10", "bch:20,10", 9, 0.03, "header"),
        ("bch:63,10", "bch:63,10", 3, 0.03, "majority_failure"),
    ],
)
def test_simulation_stays_under_the_bound_and_not_without_a_term(
    base, header, marker, p, term, monkeypatch
):
    code = OneCopyCode(codes.from_name(base), codes.from_name(header), marker)
    failure, header_failure = simulation.code_failures(code, p)
    (tail,) = simulation.simulate(code, p, trials=20_000, tolerances=[20], confidence=0.999)
    assert tail.low <= bounds.one_copy_bound(code, failure, 20, header_failure)
    nothing = bounds.Failure(p, 0, "exact")
    if term == "header":
        header_failure = nothing
    elif term == "try_failure":
        monkeypatch.setattr("robust_gray._one_copy._bound.try_failure", lambda *_: nothing)
    else:
        monkeypatch.setattr(_bound, term, lambda *_: 0)
    assert tail.low > bounds.one_copy_bound(code, failure, 20, header_failure)


def test_two_simulated_terms_share_the_risk():
    polar, options = codes.polar(32, 10), {"trials": 500, "confidence": 0.9}
    both = simulation.code_failures(OneCopyCode(polar, polar), 0.1, **options)
    assert [failure.confidence for failure in both] == [0.95, 0.95]
    one = simulation.code_failures(OneCopyCode(polar, codes.golay()), 0.1, **options)
    assert [failure.confidence for failure in one] == [0.9, None]


def test_the_commands_show_the_one_copy_bound(run):
    options = "--code golay --header golay --p 0.02 -t 5"
    info = json.loads(run(f"info {options} --json").stdout)
    row = {"tolerance": 5, "sharper_bound": pytest.approx(0.012171, rel=1e-4), "theorem_1": None}
    assert (info["construction"], info["bounds"]) == ("one-copy", [row])
    assert info["header"]["name"] == "golay"
    assert info["try_failure"] == {"value": pytest.approx(0.01015, rel=1e-3), "kind": "exact"}
    (tail,) = json.loads(run(f"simulate {options} --trials 100 --json").stdout)["tails"]
    assert {key: tail[key] for key in row} == row
    for command in ("info", "simulate --trials 100"):
        shown = run(f"{command} {options}").stdout
        assert shown.splitlines()[-2].endswith("one-copy bound")
        assert shown.endswith(" 0.0122\n")
        assert "minimum-distance decoder" in shown
        assert not any(word in shown for word in ("Theorem 1", "Algorithm 2", "nearest"))
