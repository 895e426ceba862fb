import json
import math

import numpy as np
import pytest

from robust_gray import OneCopyCode, RobustGrayCode, bounds, codes, simulation
from robust_gray._core import _bound, _failure

GOLAY = OneCopyCode(codes.golay(), codes.golay())


def every_word(length):
    return (np.arange(2**length)[:, None] >> np.arange(length) & 1).astype(np.uint8)


def true_f(base, p):
    """By the definition, over several messages."""
    rest = every_word(base.length - 1)
    weights = rest.sum(axis=1, dtype=int)
    chances = p**weights * (1 - p) ** (base.length - 1 - weights)

    def failure(message, position, bit):
        words = np.insert(rest, position, bit, axis=1) ^ base.encode(message)
        return chances @ (base.decode(words) != message).any(axis=1)

    return max(
        failure(message, position, 0) + failure(message, position, 1)
        for message in every_word(base.dimension)[:3]
        for position in range(base.length)
    )


def over(count, n, p):
    return sum(math.comb(n, w) * p**w * (1 - p) ** (n - w) for w in range(count + 1, n + 1))


def opaque(base):
    return codes.from_generator(base.generator, decoder=base.decode)


@pytest.mark.parametrize("p", [0, 0.01, 0.3])
@pytest.mark.parametrize(
    "name", ["repetition:1", "repetition:4", "hamming:3", "bch:12,4", "rm:1,3", "polar:8,3"]
)
def test_f_is_exact_for_short_codes_and_bounded_for_long_ones(name, p, monkeypatch):
    base = codes.from_name(name)
    failure, expected = bounds.exact_failure(base, p), true_f(base, p)
    found = bounds.try_failure(base, failure)
    assert (found.value, found.kind) == (pytest.approx(expected, rel=1e-9), "exact")
    monkeypatch.setattr(_failure, "_ENUMERATED_LENGTH", 0)
    found = bounds.try_failure(base, failure)
    assert (found.kind == "exact") == (name in ("repetition:1", "hamming:3", "bch:12,4"))
    assert expected * (1 - 1e-9) <= found.value <= 2
    assert p == 0 or found.value <= failure.value / p * (1 + 1e-9)


def test_f_takes_the_lesser_of_its_two_bounds():
    base, p = codes.reed_muller(1, 5), 0.05
    by_radius = over(7, 31, p) + over(6, 31, p)
    found = bounds.try_failure(base, bounds.Failure(p, 1e-4, "simulated", 0.9, 5, 10**5))
    assert found == bounds.Failure(p, pytest.approx(by_radius), "guaranteed")
    found = bounds.try_failure(base, bounds.Failure(p, 1e-5, "simulated", 0.9, 5, 10**6))
    assert found == bounds.Failure(p, pytest.approx(2e-4), "simulated", 0.9, 5, 10**6)
    found = bounds.try_failure(opaque(base), bounds.Failure(p, 1e-4, "exact"))
    assert found == bounds.Failure(p, pytest.approx(2e-3), "guaranteed")
    assert bounds.try_failure(opaque(base), bounds.Failure(p, 0.11, "exact")).value == 2


def test_the_bound_is_the_sum_of_its_four_terms():
    p = 0.02
    failure = bounds.exact_failure(GOLAY.base, p)
    terms = [2 * 0.28**6, over(3, 22, p) + over(2, 22, p), over(3, 23, p), 3 * over(3, 7, p)]
    assert bounds.one_copy_bound(GOLAY, failure, 5) == pytest.approx(sum(terms))
    given = bounds.one_copy_bound(GOLAY, failure, 5, bounds.Failure(0.02, 0.5, "simulated"))
    assert given == pytest.approx(sum(terms) - terms[2] + 0.5)


def test_neither_construction_gets_the_others_bound():
    failure = bounds.exact_failure(GOLAY.base, 0.02)
    assert bounds.sharper_bound(GOLAY, failure, 9) == bounds.one_copy_bound(GOLAY, failure, 9)
    assert bounds.theorem_1_bound(GOLAY, failure, 9) is None
    with pytest.raises(TypeError, match="needs a OneCopyCode"):
        bounds.one_copy_bound(RobustGrayCode(GOLAY.base), failure, 9)
    with pytest.raises(ValueError, match="must be simulated"):
        bounds.sharper_bound(OneCopyCode(GOLAY.base, codes.polar(32, 8)), failure, 9)
    with pytest.raises(ValueError, match=r"p = 0\.02, and the header's for 0\.01"):
        bounds.one_copy_bound(GOLAY, failure, 9, bounds.exact_failure(GOLAY.header, 0.01))
    guaranteed = OneCopyCode(GOLAY.base, codes.reed_muller(2, 5), 7)
    header = bounds.guaranteed_failure(guaranteed.header, 0.02)
    expected = bounds.one_copy_bound(guaranteed, failure, 9, header)
    assert bounds.sharper_bound(guaranteed, failure, 9) == expected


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
