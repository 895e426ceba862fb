import functools

import pytest

from robust_gray import RobustGrayCode, bounds, codes, design, simulation
from robust_gray._two_copies._design import least_failure
from robust_gray.codes._family import Shape

PROVED = ("golay", "hamming", "bch", "repetition")


@functools.cache
def short_bases():
    names = ["golay", *(f"hamming:{m}" for m in range(2, 7))]
    names += [f"repetition:{n}" for n in range(1, 70)]
    names += [f"bch:{n},{k}" for n in (3, 7, 15, 31, 63) for k in codes.bch_dimensions(n)]
    return [codes.from_name(name) for name in names]


@pytest.mark.parametrize(
    ("size", "p", "tolerance", "budget"),
    [
        (100_000, 0.02, 10, 2e-3),
        (10, 0.01, 5, 1e-2),
        (41, 0.1, 20, 1e-2),
        (1_000, 0.05, 15, 1e-2),
        (150_000, 0.02, 10, 1.1e-3),
        (2**32, 0.001, 6, 1e-4),
    ],
)
def test_no_shorter_code_is_certified(size, p, tolerance, budget):
    found = design.shortest_code(size, p, tolerance, budget, families=PROVED)
    assert found.code.length < 2 * 70  # so that the list below leaves nothing out
    assert found.code.size >= size
    assert found.bound == bounds.sharper_bound(found.code, found.failure, tolerance) <= budget
    certified = []
    for base in short_bases():
        failure = bounds.exact_failure(base, p)
        for marker in range(1, (found.code.length - 2 * base.length) // 3 + 1):
            code = RobustGrayCode(base, marker)
            if code.size >= size and bounds.sharper_bound(code, failure, tolerance) <= budget:
                certified.append(code.length)
    assert min(certified) == found.code.length


def test_simulations_share_the_risk_and_not_their_noise(monkeypatch):
    calls, real = [], simulation.base_failure

    def spy(base, p, **options):
        calls.append(options)
        return real(base, p, **options)

    monkeypatch.setattr(simulation, "base_failure", spy)
    found = design.shortest_code(10**5, 0.15, 40, 0.01, trials=10_000, confidence=0.9)
    assert found.failure.kind == "simulated"
    assert len(calls) > 3
    assert sum(1 - call["confidence"] for call in calls) < 0.1
    assert len({call["seed"] for call in calls}) == len(calls)
    (tail,) = simulation.simulate(found.code, 0.15, tolerances=[40], trials=20_000, seed=9)
    assert tail.low <= found.bound <= 0.01


def test_too_few_trials_certify_nothing_and_say_so():
    found = design.shortest_code(10**6, 0.08, 60, 1e-9, trials=1_000)
    assert found.failure.kind != "simulated"
    assert any(name.startswith("polar") for name in found.unsettled)


@pytest.mark.parametrize("name", ["golay", "hamming:4", "repetition:6", "bch:31,11", "rm:1,4"])
@pytest.mark.parametrize("p", [0.01, 0.3])
def test_pruning_never_overstates_the_failure(name, p):
    base = codes.from_name(name)
    floor = least_failure(Shape(name, base.length, base.dimension), p)
    assert 0 < floor <= bounds.exact_failure(base, p).value * (1 + 1e-9)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ((100, 0.1, 3, 1e-3), "tolerance of at least 14"),
        ((2**20_000, 0.1, 30, 1e-3), "no code of these families holds"),
        ((2**10_000, 0.2, 200, 1e-3), "at capacity"),
        ((100, 0.4999, 10**10, 1e-3), "markers"),
    ],
    ids=["tolerance", "size", "capacity", "marker"],
)
def test_it_says_why_there_is_none(arguments, message):
    with pytest.raises(design.NoDesignError, match=message):
        design.shortest_code(*arguments)
