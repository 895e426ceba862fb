"""The searches over shortened codes, against trying every code."""

import contextlib
import functools
import itertools
import json

import pytest

from robust_gray import OneCopyCode, RobustGrayCode, bounds, codes, design
from robust_gray._core._planning import Request, weight_range
from robust_gray.codes import _bch, _family
from robust_gray.codes._base import binomials

LONGEST = 40
REQUESTS = [
    (3, 0.001, 5, 1e-2),
    (1_000, 0.01, 8, 1e-2),
    (150_000, 0.004, 8, 1e-3),
    (4_000_000, 0.002, 10, 2e-2),
    (2**21, 0.0005, 6, 1e-3),
]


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


@pytest.mark.parametrize(("size", "p", "tolerance", "budget"), REQUESTS)
def test_no_shorter_two_copy_code_is_certified(size, p, tolerance, budget):
    found = design.shortest_code(size, p, tolerance, budget, families=("shortened-bch",))
    assert found.code.length <= 2 * LONGEST
    lengths = []
    for base in every_bch_code():
        failure = bounds.exact_failure(base, p)
        for marker in range(1, (found.code.length - 2 * base.length) // 3 + 1):
            code = RobustGrayCode(base, marker)
            if code.size >= size and bounds.sharper_bound(code, failure, tolerance) <= budget:
                lengths.append(code.length)
    assert min(lengths) == found.code.length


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


@pytest.mark.parametrize("family", ["shortened-bch", "one-copy"])
def test_it_says_why_there_is_none(family):
    with pytest.raises(design.NoDesignError, match="no code of these families holds"):
        design.shortest_code(2**20_000, 0.02, 20, 1e-3, families=(family,))
    with pytest.raises(design.NoDesignError, match="is shown to fail less often"):
        design.shortest_code(2**100, 0.3, 200, 1e-3, families=(family,))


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
