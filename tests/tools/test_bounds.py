"""The bounds hold: the paper's code's on every received word, the one-copy code's in simulation."""

import json

import numpy as np
import pytest
from base_code_answers import all_words

from robust_gray import OneCopyCode, RobustGrayCode, bounds, codes, simulation
from robust_gray._core import _bound

SMALL_CODES = [
    (["1"], 1),
    (["111"], 3),
    (["11"], 4),
    (["110", "011"], 2),
    (["110", "011"], 3),
    (["10110", "01011"], 1),
]


def worst_tails(code, p, tolerances):
    """max over j of Pr[|j - estimate| > t], summed over every received word."""
    words = all_words(code.length)
    estimates = code.decode(words)
    worst = np.zeros(len(tolerances))
    for value in range(code.size):
        flips = (words != code.encode(value)).sum(axis=1)
        chances = p**flips * (1 - p) ** (code.length - flips)
        worst = np.maximum(worst, chances @ (abs(estimates - value)[:, None] > tolerances))
    return worst


@pytest.fixture(scope="module")
def exact_tails():
    cases = []
    for rows, marker in SMALL_CODES:
        code = RobustGrayCode(codes.from_generator(rows), marker)
        for p in (0.001, 0.05, 0.3):
            failure = bounds.exact_failure(code.base, p)
            tails = worst_tails(code, p, range(12))
            cases += [(code, failure, t, tail) for t, tail in enumerate(tails)]
    return cases


def test_both_bounds_hold_on_exact_tails(exact_tails):
    ratios = [tail / bounds.sharper_bound(*case) for *case, tail in exact_tails]
    assert 0.9 < max(ratios) <= 1
    covered = [(bounds.theorem_1_bound(*case), tail) for *case, tail in exact_tails]
    covered = [(bound, tail) for bound, tail in covered if bound is not None]
    assert len(covered) == 3 * 3 * 12
    assert all(tail <= bound for bound, tail in covered)


@pytest.mark.parametrize("term", ["walk_tail", "majority_failure", "P_fail"])
def test_the_bound_fails_without_any_one_term(exact_tails, term, monkeypatch):
    if term == "P_fail":
        exact_tails = [(c, bounds.Failure(f.p, 0, "exact"), t, x) for c, f, t, x in exact_tails]
    else:
        monkeypatch.setattr(_bound, term, lambda *_: 0)
    assert any(tail > bounds.sharper_bound(*case) for *case, tail in exact_tails)


@pytest.mark.parametrize("name", ["bch:15,7", "bch:15,5", "rm:1,4"])
def test_exact_failure_is_the_worst_messages(name):
    base, p = codes.from_name(name), 0.07
    errors = all_words(base.length)
    weights = errors.sum(axis=1, dtype=int)
    chances = p**weights * (1 - p) ** (base.length - weights)
    worst = max(
        chances @ (base.decode(errors ^ base.encode(message)) != message).any(axis=1)
        for message in all_words(base.dimension)[:6, ::-1]
    )
    assert bounds.exact_failure(base, p).value == pytest.approx(worst, rel=1e-9)
    assert bounds.guaranteed_failure(base, p).value >= worst * (1 - 1e-9)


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
