"""Making a private histogram: its inputs, its randomness, its plan and its accuracy."""

import inspect
import math
import random
import tracemalloc
import warnings
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from decimal import Context, Decimal
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest

from robust_gray import privacy, simulation
from robust_gray.privacy import _counts, _histogram, _noise

LIMITS = {"epsilon": 1, "max_count": 1000, "max_total": 5000}


@pytest.fixture
def release(monkeypatch):
    """`release_histogram`, with the same seeded draws in every call."""
    monkeypatch.setattr(_histogram, "SystemRandom", lambda: random.Random(1))
    return lambda counts, **changes: privacy.release_histogram(counts, **LIMITS | changes)


@pytest.fixture
def no_draws(monkeypatch):
    monkeypatch.setattr(_histogram, "SystemRandom", object)  # it has no method to draw with


def test_all_randomness_comes_from_the_operating_system(monkeypatch):
    def release_with(seed):
        monkeypatch.setattr(random, "_urandom", random.Random(seed).randbytes)  # os.urandom
        return privacy.release_histogram(dict.fromkeys(range(40), 100), **LIMITS)

    assert release_with(1) == release_with(1)
    assert release_with(1).seed != release_with(2).seed
    parameters = inspect.signature(privacy.release_histogram).parameters
    assert set(parameters) == {"counts", "max_contribution", *LIMITS}


def test_bits_flip_independently_at_the_planned_rate_all_over_the_table(release):
    released = release({}, max_total=100_001)  # three full slices of noise, and a short one
    flips = np.unpackbits(np.frombuffer(released.table, np.uint8))
    p, slice_bits = released.plan.flip_threshold / 2**32, 8 * _noise._BYTES_AT_ONCE
    assert len(flips) > 3 * slice_bits
    samples = [(part, p) for part in np.array_split(flips, 100)]
    samples += [(flips[::2] & flips[1::2], p * p)]
    samples += [(flips[:slice_bits] & flips[slice_bits : 2 * slice_bits], p * p)]
    for events, chance in samples:
        low, high = simulation.interval(int(events.sum()), events.size, 0.99999)
        assert low < chance < high


@pytest.mark.parametrize("contribution", [1, 3, 1000])
@pytest.mark.parametrize("epsilon", [1.1e-9, 0.01, Fraction(1, 10), np.float32(0.7), 1, 5, 22, 40])
def test_the_flip_rate_is_the_least_that_spends_no_more_than_epsilon(epsilon, contribution):
    plan = privacy.plan_histogram(**LIMITS | {"epsilon": epsilon}, max_contribution=contribution)

    def spent(threshold):
        ratio = 1 + (Fraction(2**32 - threshold, threshold) - 1) / plan.scale
        exact = Context(prec=80)
        return contribution * Fraction(exact.ln(exact.divide(*ratio.as_integer_ratio())))

    assert 0 < spent(plan.flip_threshold) <= plan.epsilon <= epsilon
    assert plan.flip_threshold == 1 or spent(plan.flip_threshold - 1) > plan.epsilon


@pytest.mark.parametrize("epsilon", [1e-12, 1e3, 1e308, 10**400])
def test_an_extreme_epsilon_still_flips_bits(release, epsilon):
    released = release({"a": 500}, epsilon=epsilon)
    assert 1 <= released.plan.flip_threshold < 2**31
    assert released.estimate("a") in ((0, 1000) if epsilon < 1 else (500,))


@pytest.mark.parametrize(
    ("change", "error", "message"),
    [
        *(({"epsilon": bad}, ValueError, "above 0 and finite") for bad in (0, math.nan, math.inf)),
        *(({"epsilon": bad}, TypeError, "epsilon must be a number") for bad in ("1", True, None)),
        ({"epsilon": 5e-324}, ValueError, "at least 1e-12"),
        ({"max_contribution": 10**13}, ValueError, "at least 1e-12"),
        ({"max_contribution": 0}, ValueError, "max_contribution must be from 1"),
        ({"max_count": 0}, ValueError, "max_count must be from 1"),
        ({"max_count": 10**12}, ValueError, "max_count must be at most"),
        ({"max_total": 1e6}, TypeError, "max_total must be an integer"),
        ({"max_total": 10**9}, ValueError, "the table would have 8,000,000,000 bits"),
    ],
)
def test_a_bad_argument_is_named(no_draws, change, error, message):
    with pytest.raises(error, match=message):
        privacy.release_histogram({"a": 1}, **LIMITS | change)


@pytest.mark.parametrize(
    ("key", "count", "message"),
    [
        *(("secret", bad, "is negative") for bad in (-1, np.int8(-1), -0.5, -math.inf)),
        *(("secret", bad, "not a whole") for bad in (2.5, Fraction(1, 2), Decimal("0.1"), np.inf)),
        *(("secret", bad, "is missing") for bad in (None, math.nan, pd.NA, pd.NaT, "7", 1j, [1])),
        ("secret", np.timedelta64(3, "s"), "not a number"),
        *(
            (bad, 1, "text, bytes or an integer")
            for bad in (1.5, None, ("a",), np.timedelta64(3, "s"))
        ),
    ],
)
def test_a_bad_entry_is_refused_before_anything_is_drawn(no_draws, key, count, message):
    counts = {f"key {n}": 1 for n in range(1000)} | {key: count}  # after the first batch
    with pytest.raises((TypeError, ValueError), match=message) as caught:
        privacy.release_histogram(counts, **LIMITS)
    assert "position 1000" in str(caught.value)
    assert "secret" not in str(caught.value)


def test_a_bad_series_or_container_is_refused(no_draws):
    for counts, message in (
        (pd.Series([5, -1], ["a", "a"]), "negative"),  # though the sum is not
        (pd.Series([5, None], ["a", "a"], dtype="Int64"), "missing"),
        (pd.Series([5, 1], ["a", None]), "a key must be"),
        (pd.DataFrame({"a": [1]}), "its type is Series"),
        (["a", "b"], "a mapping, a Counter or a pandas Series, not list"),
    ):
        with pytest.raises((TypeError, ValueError), match=message):
            privacy.release_histogram(counts, **LIMITS)


def test_every_container_and_type_of_number_gives_the_same_release(release):
    expected = release({"a": 120, "b": 7})
    for counts in (
        Counter(a=120, b=7),
        *(pd.Series({"a": 120, "b": 7}, dtype=kind) for kind in ("int8", "float32", "UInt64")),
        pd.Series(["a"] * 120 + ["b"] * 7, dtype="category").value_counts(),
        {np.str_("a"): Decimal(120), "b": Fraction(7)},
    ):
        assert release(counts) == expected
    assert release({"a": 123, "b": 7}) != expected


def test_repeated_labels_are_added_and_then_clamped(release):
    assert release(pd.Series([100, 100, 100], ["a"] * 3, dtype="int8")) == release({"a": 300})
    assert release(pd.Series([2**62] * 4, ["a"] * 4)) == release({"a": 1000})
    equal_keys = pd.Index([1, True, np.int64(1), np.True_], dtype=object)
    assert release(pd.Series([10, 20, 30, 40], equal_keys)) == release({1: 100})


def test_keys_that_differ_get_their_own_counts(release):
    keys = ["1", b"1", 1, -1, "i1", b"s1", "", b"", 0, 2**64 + 1, 10**5000, "a", "a\0"]
    keys += ["\ud800", "\udc00", "?", "\ufffd", "\ud83d\ude00", "\U0001f600", "\xe9", "e\u0301"]
    counts = {key: 40 * n for n, key in enumerate(keys, 1)}
    released = release(counts, epsilon=8, max_total=20_000)
    assert abs(released.estimate(keys) - list(counts.values())).max() < 10
    for same in (True, np.uint8(1), np.True_):
        assert released.estimate(same) == released.estimate(1)
    assert released.estimate(bytearray(b"1")) == released.estimate(b"1")


def test_one_key_gives_an_int_and_an_iterable_an_array(release):
    released = release({"a": 120, "b": 700})
    expected = [released.estimate("a"), released.estimate("b")]
    assert [type(each) for each in expected] == [int, int]
    for keys in (["a", "b"], iter("ab"), np.array(["a", "b"]), pd.Series(["a", "b"])):
        found = released.estimate(keys)
        assert (found.dtype, found.tolist()) == (np.int64, expected)
    assert released.estimate([]).shape == (0,)
    with pytest.raises(TypeError, match="position 1 is of type float"):
        released.estimate(["a", 1.0])
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(released.estimate, "ab" * 20)) == expected * 20


def test_nothing_but_the_table_depends_on_valid_counts(release, tmp_path, capsys):
    outsides = set()
    for counts in ({}, {"secret": 0}, {"secret": 10**400}, dict.fromkeys(range(2000), 1000)):
        with warnings.catch_warnings(action="error"):
            released = release(counts)
            released.save(tmp_path / "file", overwrite=True)
        content = (tmp_path / "file").read_bytes()
        assert b"secret" not in content
        assert vars(released).keys() == {"plan", "seed", "table"}
        header = content[: -len(released.table) - 32]
        outsides.add((replace(released, table=b""), repr(released), len(content), header))
    assert len(outsides) == 1
    assert capsys.readouterr() == ("", "")


@pytest.mark.parametrize(("epsilon", "contribution"), [(0.1, 1), (1, 1), (1, 4), (4, 1)])
def test_the_predictions_hold_and_are_near_on_a_full_table(release, epsilon, contribution):
    # Words below 50 steps have as many ones as steps, which crowds the table most.
    limits = {"epsilon": epsilon, "max_contribution": contribution, "max_count": 10**5}
    scale = privacy.plan_histogram(**limits, max_total=10**6).scale
    counts = np.random.default_rng(0).integers(20 * scale, 50 * scale, 3000)  # several batches
    released = release(dict(enumerate(counts)), **limits, max_total=counts.sum())
    errors, plan = abs(released.estimate(range(3000)) - counts), released.plan
    assert 0.5 * plan.mean_error < errors.mean() < plan.mean_error
    for error in range(0, 60 * scale, scale):
        assert (errors > error).mean() <= plan.chance_of_error_above(error)
    assert plan.chance_of_error_above(100 * scale) < 2e-9


def test_the_predicted_error_is_the_decoders_on_independent_noise():
    plan = replace(privacy.plan_histogram(**LIMITS), max_total=0)
    source = np.random.default_rng(0)
    counts = source.integers(100, 10**5, 20_000)
    words = plan.code.encode((counts + source.integers(plan.scale, size=20_000)) // plan.scale)
    words ^= source.random(words.shape, np.float32) < plan.flip_threshold / 2**32
    errors = abs(plan.code.decode(words) * plan.scale - counts)
    assert errors.mean() == pytest.approx(plan.mean_error, rel=0.03)


@pytest.mark.parametrize("max_count", [1, 10**5, 10**7, 10**9])
def test_the_largest_count_fits_and_the_smallest_table_is_reliable(release, max_count):
    released = release({"a": 10**30, "b": max_count // 2}, max_count=max_count, max_total=10**5)
    assert abs(released.estimate(["a", "b", "c"]) - [max_count, max_count // 2, 0]).max() < 50
    assert release({}, max_total=1).estimate(range(500)).max() < 100


def test_memory_holds_neither_every_key_nor_every_word(release):
    def peak(job):
        tracemalloc.start()
        job()
        _, most = tracemalloc.get_traced_memory()
        tracemalloc.stop()
        return most

    counts = dict.fromkeys(range(5000), 1)
    assert peak(lambda: release(counts)) < 12_000_000  # all keys' hashes would take 14 MB
    assert peak(lambda: sum(count for _, count in _counts.totals(counts))) < 20 * len(counts)
