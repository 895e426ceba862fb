"""`design` against trying every code, and what it says when it finds none."""

import contextlib
import functools
import itertools
import json
import re
from pathlib import Path

import pytest

from robust_gray import OneCopyCode, RobustGrayCode, bounds, codes, design, simulation
from robust_gray._core._planning import Request, weight_range
from robust_gray._two_copies._design import least_failure
from robust_gray.codes import _bch, _family
from robust_gray.codes._base import binomials

LONGEST = 40  # of the shortened BCH codes that are tried
# Each request is a size, p, a tolerance and a budget.
REQUESTS = [
    (3, 0.001, 5, 1e-2),
    (1_000, 0.01, 8, 1e-2),
    (150_000, 0.004, 8, 1e-3),
    (4_000_000, 0.002, 10, 2e-2),
    (2**21, 0.0005, 6, 1e-3),
]
PROVED_REQUESTS = [
    (100_000, 0.02, 10, 2e-3),
    (10, 0.01, 5, 1e-2),
    (41, 0.1, 20, 1e-2),
    (1_000, 0.05, 15, 1e-2),
    (150_000, 0.02, 10, 1.1e-3),
    (2**32, 0.001, 6, 1e-4),
]


@functools.cache
def proved_codes():
    names = ["golay", *(f"hamming:{m}" for m in range(2, 7))]
    names += [f"repetition:{n}" for n in range(1, 70)]
    names += [f"bch:{n},{k}" for n in (3, 7, 15, 31, 63) for k in codes.bch_dimensions(n)]
    return [codes.from_name(name) for name in names]


@functools.cache
def every_bch_code():
    found = []
    for n in range(3, LONGEST + 1):
        for k in range(1, n):
            if any(n - k in _bch.radii(m) for m in range(n.bit_length(), 15)):
                found.append(codes.bch(n, k))
    return found


@pytest.mark.parametrize("family", _family.searches())
def test_each_family_declares_its_codes_truly(family):
    chains = itertools.islice(_family.searches()[family](1), 5)
    shapes = [shape for chain in chains for shape in chain]
    assert shapes
    for shape in shapes:
        code = codes.from_name(shape.name)
        assert (code.length, code.dimension) == (shape.length, shape.dimension)
        lightest, heaviest = weight_range(shape)
        assert lightest <= min(shape.weights()) <= max(shape.weights()) <= heaviest
        if shape.radius is not None:
            assert code.corrected_patterns() == binomials(code.length, shape.radius)


def test_the_shapes_are_those_of_the_codes():
    listed = [
        (shape.name, shape.radius, shape.weights())
        for chain in _bch.shortened_chains(1)
        for shape in itertools.takewhile(lambda shape: shape.length <= LONGEST, chain)
    ]
    real = [
        (c.name, c.distance // 2, c.generator.sum(axis=1).tolist()[::-1]) for c in every_bch_code()
    ]
    assert sorted(listed) == sorted(real)


@pytest.mark.parametrize(
    ("families", "bases", "longest", "demands"),
    [(("golay", "hamming", "bch", "repetition"), proved_codes, 69, r) for r in PROVED_REQUESTS]
    + [(("shortened-bch",), every_bch_code, LONGEST, r) for r in REQUESTS],
)
def test_no_shorter_two_copy_code_is_certified(families, bases, longest, demands):
    size, p, tolerance, budget = demands
    found = design.shortest_code(*demands, families=families)
    assert found.code.length <= 2 * longest  # so that `bases` leaves nothing out
    assert found.code.size >= size
    assert found.bound == bounds.sharper_bound(found.code, found.failure, tolerance) <= budget
    certified = []
    for base in bases():
        failure = bounds.exact_failure(base, p)
        for marker in range(1, (found.code.length - 2 * base.length) // 3 + 1):
            code = RobustGrayCode(base, marker)
            if code.size >= size and bounds.sharper_bound(code, failure, tolerance) <= budget:
                certified.append(code.length)
    assert min(certified) == found.code.length


@pytest.mark.slow
@pytest.mark.parametrize(("size", "p", "tolerance", "budget"), REQUESTS)
def test_no_shorter_one_copy_code_is_certified(size, p, tolerance, budget):
    found = design.shortest_code(size, p, tolerance, budget, families=("one-copy",))
    every = [codes.golay(), *every_bch_code()]
    failures = {base: bounds.exact_failure(base, p) for base in every}
    headers = [header for header in every if failures[header].value <= budget]
    lengths = []
    for base in every:
        most = base.length * found.code.length << base.dimension
        if most < size or bounds.try_failure(base, failures[base]).value > budget:
            continue
        for header in headers:
            for marker in range((found.code.length - base.length - 2 * header.length) // 3, 0, -1):
                with contextlib.suppress(ValueError):  # too few messages for the labels
                    code = OneCopyCode(base, header, marker)
                    if code.size >= size and budget >= bounds.one_copy_bound(
                        code, failures[base], tolerance, failures[header]
                    ):
                        lengths.append(code.length)
                        continue
                break
    assert min(lengths) == found.code.length


@pytest.mark.parametrize("request_", [*REQUESTS, (2**64, 0.02, 20, 1e-6)])
def test_no_code_is_shorter_than_the_floor_that_ranks_it(request_):
    request = Request(*request_, design._Certifier(request_[1], 1, 0.5, 0, 1).limits)
    searches = design._searches(("shortened-bch", "one-copy", "bch", "hamming"))
    for (floors, complete), fewest in zip(searches, (11, 11, 3), strict=True):
        best = sorted(floors(request, 2000), key=lambda entry: entry[0])[:30]
        plans = [(floor, complete(request, shape, 4000)) for floor, shape in best]
        spare = [plan.length - floor for floor, plan in plans if plan]
        assert len(spare) >= fewest
        assert min(spare) >= 0


@pytest.mark.parametrize(
    ("bits", "default", "length", "kind"),
    [
        (32, 287, 225, RobustGrayCode),
        (256, 1_055, 630, OneCopyCode),
        pytest.param(1_024, 4_127, 1_894, OneCopyCode, marks=pytest.mark.slow),
    ],
)
def test_all_shortens_long_words_and_the_default_stays(bits, default, length, kind):
    request = (2**bits, 0.02, 20, 1e-6)
    assert design.shortest_code(*request).code.length == default
    found = design.shortest_code(*request, families=("all",))
    assert (type(found.code), found.code.length, found.failure.kind) == (kind, length, "exact")
    assert found.code.size >= 2**bits
    assert found.bound == bounds.sharper_bound(found.code, found.failure, 20) <= 1e-6


def test_all_includes_the_default_families():
    found = design.shortest_code(10**5, 0.02, 10, 2e-3, families=("all",))
    assert (found.code.base.name, found.code.length) == ("golay", 61)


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
    floor = least_failure(_family.Shape(name, base.length, base.dimension), p)
    assert 0 < floor <= bounds.exact_failure(base, p).value * (1 + 1e-9)


@pytest.mark.parametrize(
    ("demands", "families", "message"),
    [
        ((100, 0.1, 3, 1e-3), design.FAMILIES, "tolerance of at least 14"),
        ((2**20_000, 0.1, 30, 1e-3), design.FAMILIES, "no code of these families holds"),
        ((2**20_000, 0.02, 20, 1e-3), ("shortened-bch",), "no code of these families holds"),
        ((2**20_000, 0.02, 20, 1e-3), ("one-copy",), "no code of these families holds"),
        ((2**10_000, 0.2, 200, 1e-3), design.FAMILIES, "at capacity"),
        ((2**100, 0.3, 200, 1e-3), ("shortened-bch",), "is shown to fail less often"),
        ((2**100, 0.3, 200, 1e-3), ("one-copy",), "is shown to fail less often"),
        ((100, 0.4999, 10**10, 1e-3), design.FAMILIES, "markers"),
    ],
)
def test_it_says_why_there_is_none(demands, families, message):
    with pytest.raises(design.NoDesignError, match=message):
        design.shortest_code(*demands, families=families)


def test_a_design_takes_the_greatest_confidence_that_it_names():
    assert design.shortest_code(10, 0.01, 5, 0.01, confidence=1 - 1e-9).bound <= 0.01


def test_the_command_points_to_all_whose_code_can_be_used(run):
    line = "design --values 2^64 --p 0.02 -t 20 --budget 1e-6"
    assert "--family all certifies a code of 323 bits" in run(line).stdout
    document = json.loads(run(f"{line} --json").stdout)
    assert (document["code"]["length"], document["length_with_all"]) == (543, 323)
    assert "--family all" not in run("design --values 1e5 --p 0.02 -t 10 --budget 2e-3").stdout
    shown = run(f"{line} --family all --save code.json").stdout
    (use,) = [row[3:].strip() for row in shown.splitlines() if row.startswith("use ")]
    assert use == "--code bch:176,52 --header bch:57,12 --marker 11"
    word = run(f"encode {use} {2**64 - 1}").stdout
    assert len(word.strip()) == 323
    assert run("decode --code code.json", word).stdout == f"{2**64 - 1}\n"


def test_the_manual_lists_the_declared_families():
    page = (Path(__file__).parents[2] / "docs/command.md").read_text("utf-8")
    for answer, families in (("yes", design.FAMILIES), ("(?:yes|no)", design.ALL_FAMILIES)):
        cells = re.findall(rf"(?m)^\| (`.*?) \|.*\| {answer} \|$", page)
        assert re.findall("`(.*?)`", "".join(cells)) == list(families)
