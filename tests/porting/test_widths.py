"""The cases cross the widths that they claim to, and keep within the limits that they are given."""

import pytest

from robust_gray_audit.engine.closed_form import closed_form
from robust_gray_audit.engine.readings import spec
from robust_gray_audit.porting import conform, fresh, protocol, vectors
from robust_gray_audit.porting.hints import quantities
from robust_gray_audit.porting.limits import Limits, shape, size_of
from robust_gray_audit.porting.requests import sized_code

PART_2 = vectors.load(2)
COUNTS, WIDTHS = (7, 8, 15, 16), (7, 8, 15, 16, 31, 32, 53, 63, 64)


def widths_met(op):
    """For each quantity, its sizes in bits."""
    with closed_form("compute_r"):
        found = [quantities(vector) for vector in PART_2 if vector.layer == op]
    met = {key: {q[key].bit_length() for q in found} for key in ("n", "L", "d", "weight", "offset")}
    return met | {key: {q[key] for q in found} for key in ("index", "value", "N")}


@pytest.mark.slow
def test_every_quantity_is_met_on_both_sides_of_each_width():
    encoded, decoded, located = map(widths_met, ("encode", "decode", "locate"))
    for key in ("n", "L", "d", "weight", "offset"):
        for met in (encoded, decoded):
            assert {bits + 1 for bits in COUNTS} | {7, 8} <= met[key], key
    for key in ("index", "value", "N"):
        both_sides = {bits + side for bits in WIDTHS for side in (0, 1)}
        assert both_sides <= encoded[key], key
        assert both_sides <= decoded[key] | located[key], key
    assert {32, 33} <= decoded["value"]


@pytest.mark.parametrize("size", [64, 65, 127, 1000, 2**53 + 1, 2**64 - 1, 2**64, 10**38])
def test_a_sized_code_has_its_size(size):
    with closed_form():
        assert spec.size(sized_code(size)) == size


def test_the_size_from_weights_is_the_spec_s():
    sizes = [vector for vector in PART_2 if vector.layer in ("size", "one_copy_size")]
    assert len(sizes) > 50
    assert [str(size_of(v.request)) for v in sizes] == [v.response["value"] for v in sizes]


def test_fresh_cases_follow_the_seed():
    assert fresh.fresh(1, 30) == fresh.fresh(1, 30) != fresh.fresh(2, 30)


def test_fresh_cases_are_wide_too():
    requests = fresh.fresh(7, 300)
    shapes = [shape(request) for request in requests if request["op"] in protocol.REQUIRED]
    assert 2**16 <= max(found["d"] for found in shapes) <= fresh.LONGEST
    assert all(max(found[key] for found in shapes) > 256 for key in "nL")
    assert 64 < max(found["k"] for found in shapes) <= 130
    assert max(protocol.dimension(r) for r in requests if r["op"].endswith("decode")) <= 12
    assert {"named_decode", "one_copy_encode"} <= {request["op"] for request in requests}


@pytest.mark.parametrize(("bits", "length"), [(3, 5), (40, 101), (64, 3000)])
def test_no_case_passes_the_limits_and_some_reach_them(bits, length):
    cases = conform.all_cases(1, 300, Limits(bits, length))
    assert sum(vector.id.startswith("fresh") for vector in cases) == 300
    messages = [side for vector in cases for side in (vector.request, vector.response)]
    numbers = [m[key] for m in messages for key in ("value", "index") if key in m]
    assert max(int(text) for text in numbers if text.isdecimal()).bit_length() == bits
    assert max(len(m.get(key, "")) for m in messages for key in ("word", "bits")) == length
    assert max(size_of(vector.request) for vector in cases).bit_length() == bits


@pytest.mark.parametrize("limits", [(2, None), (None, 4), (0, 0), (-1, None)])
def test_limits_that_leave_no_code_are_refused(limits):
    with pytest.raises(ValueError, match="must be at least"):
        Limits(*limits)
