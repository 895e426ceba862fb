"""The named families: generators, distances and decoders."""

import hashlib
import itertools
import math

import numpy as np
import pytest
from base_code_answers import all_words, noisy

from robust_gray import bounds, codes
from robust_gray._internals import base_one_word_decoder
from robust_gray.codes._bch import radii

# Stored words depend on these generators: a failure here is a change of format. The frozen
# vectors hold the generators of other codes of every family.
DIGESTS = {
    "repetition:3": "1fc917c7ad664874",
    "polar:8,5": "e3c9b557e67f83f6",
    "rm:2,6": "c8538de705a56d6b",
    "rm:3,7": "f1f3eb045e705793",
    "polar:1024,512": "5728f41b771da363",
    "polar:4096,300": "8f9a44226a612d45",
    "bch:255,131": "1c35e807fa304101",
}


@pytest.mark.parametrize("name", DIGESTS)
def test_generator_digests(name):
    lines = "".join("".join(map(str, row)) + "\n" for row in codes.from_name(name).generator)
    assert hashlib.sha256(lines.encode()).hexdigest()[:16] == DIGESTS[name]


@pytest.mark.parametrize(
    "polynomial",
    [0x7, 0xB, 0x13, 0x25, 0x43, 0x89, 0x11D, 0x211, 0x409, 0x805, 0x1053, 0x201B, 0x4443],
)
def test_bch_fields(polynomial):
    m = polynomial.bit_length() - 1
    n = 2**m - 1
    last_row = codes.bch(n, n - m).encode([0] * (n - m - 1) + [1])
    assert int("".join(map(str, last_row)), 2) == polynomial


SMALL = [
    *("golay", "hamming:2", "hamming:4", "repetition:1", "repetition:6", "repetition:40"),
    *("rm:0,0", "rm:0,3", "rm:1,2", "rm:1,5", "rm:2,4", "rm:3,3", "rm:1,9"),
    *("polar:1,1", "polar:2,1", "polar:16,7", "polar:32,12", "polar:256,9"),
    *("bch:3,1", "bch:15,7", "bch:15,5", "bch:15,1", "bch:31,11", "bch:63,10"),
]
OTHERS = [
    *("hamming:7", "hamming:8", "hamming:11", "repetition:18", "repetition:30"),
    *("rm:0,4", "rm:1,6", "rm:2,6", "rm:3,7", "rm:2,9", "rm:6,8", "rm:1,14"),
    *("polar:256,128", "polar:256,200", "polar:1024,512", "polar:1024,100"),
    *("bch:31,16", "bch:40,16", "bch:63,30", "bch:63,45", "bch:63,56", "bch:127,64"),
    *("bch:255,131", "bch:255,9", "bch:300,210", "bch:511,367", "bch:1023,923"),
]
PARENTS = {  # of shortened codes
    "bch:6,3": "bch:7,4",
    "bch:12,4": "bch:15,7",
    "bch:11,1": "bch:15,5",
    "bch:7,3": "bch:15,11",  # there are primitive codes of length 7, but none has 4 check bits
    "bch:20,10": "bch:31,21",  # not (1023, 1013), which corrects one error
    "bch:20,2": "bch:63,45",
    "bch:250,202": "bch:255,207",
    "bch:300,39": "bch:511,250",
    "bch:1500,939": "bch:2047,1486",
}


@pytest.mark.parametrize("name", SMALL)
def test_distance_is_the_least_weight(name):
    base = codes.from_name(name)
    messages = all_words(base.dimension)
    words = base.encode(messages)
    assert np.array_equal(words, messages @ base.generator % 2)
    assert base.distance == words[1:].sum(axis=1).min()
    assert base.distance_kind == ("designed" if name.startswith("bch") else "exact")
    assert base.name == name
    assert base.parity_check is None


@pytest.mark.parametrize("name", [*SMALL, *OTHERS, *PARENTS])
def test_a_decoder_keeps_its_promises_on_both_paths(name):
    base = codes.from_name(name)
    n, radius = base.length, (base.distance - 1) // 2
    count, rng = min(1600, 1_400_000 // n), np.random.default_rng(0)
    # Errors within two of the radius, of any lighter weight, of any up to n/2, and of n/2.
    kinds = [radius + step for step in (-2, -1, 0, 1, 2)]
    kinds += [rng.integers(radius + 1, size=count), rng.integers(n // 2 + 1, size=count), n // 2]
    weights = np.choose(np.arange(count) % len(kinds), kinds)
    messages, words = noisy(base.generator, weights)
    decoded = base.decode(words)
    right, light = (decoded == messages).all(axis=1), weights <= radius
    assert right[light].all()
    if one_word := base_one_word_decoder(base):
        assert np.array_equal(one_word(words[:80]), decoded[:80])
    if name.startswith("bch"):  # it gives a codeword within its radius, or the zero message
        far = (base.encode(decoded) != words).sum(axis=1) > radius
        is_perfect = sum(base.corrected_patterns()) == 2 ** (n - base.dimension)
        assert far.any() != is_perfect
        assert not decoded[far].any()
        assert not messages[right & ~light].any()
    else:  # what it gets wrong depends on the error alone
        assert np.array_equal(decoded ^ messages, base.decode(words ^ base.encode(messages)))


@pytest.mark.parametrize("name", ["bch:12,4", "bch:10,2", "rm:1,3", "rm:2,3", "polar:8,3"])
def test_both_paths_agree_on_every_word(name):
    base = codes.from_name(name)
    words = all_words(base.length)
    assert np.array_equal(base_one_word_decoder(base)(words), base.decode(words))


@pytest.mark.parametrize(("r", "m"), [(1, 4), (2, 4), (2, 5), (3, 6), (4, 7)])
def test_reed_muller_corrects_every_error_under_half_the_distance(r, m):
    base = codes.reed_muller(r, m)
    radius = base.distance // 2 - 1
    # Repeated positions give the lighter errors, of either parity.
    positions = np.array(list(itertools.combinations_with_replacement(range(2**m), radius)))
    errors = np.zeros((len(positions), 2**m), np.uint8)
    np.put_along_axis(errors, positions, 1, axis=1)
    assert not base.decode(errors).any()


def test_first_order_reed_muller_decoding_is_nearest():
    base = codes.reed_muller(1, 7)
    words = np.random.default_rng(0).integers(0, 2, (200, 128))
    least = (words[:, None] != base.encode(all_words(8))).sum(axis=2).min(axis=1)
    assert np.array_equal((base.encode(base.decode(words)) != words).sum(axis=1), least)


def replay(beliefs, used, decisions):
    """Successive cancellation bit by bit, with the min-sum rule. Ties aside, it must agree with
    each of the given decisions."""
    if len(beliefs) == 1:
        bit = next(decisions) if used[0] else 0
        assert not used[0] or beliefs[0] * (1 - 2 * bit) >= 0
        return np.array([bit])
    (a, b), (upper, lower) = beliefs.reshape(2, -1), used.reshape(2, -1)
    u = replay(np.sign(a * b) * np.minimum(abs(a), abs(b)), upper, decisions)
    v = replay(b + (1 - 2 * u) * a, lower, decisions)
    return np.concatenate([u ^ v, v])


@pytest.mark.parametrize(("n", "k", "p"), [(64, 20, 0.15), (256, 200, 0.05), (512, 60, 0.25)])
def test_polar_decoding_is_successive_cancellation(n, k, p):
    base = codes.polar(n, k)
    used = np.isin(np.arange(n), [np.flatnonzero(row)[-1] for row in base.generator])
    words = np.random.default_rng(0).random((16_000 // n, n)) < p
    messages = base.decode(words)
    assert messages.any()
    for word, message in zip(words, messages, strict=True):
        replay(1 - 2 * word.astype(int), used, iter(message.tolist()))


@pytest.mark.parametrize(
    "name", ["repetition:5", "repetition:6", "hamming:3", "bch:7,1", "bch:15,7", "bch:15,5"]
)
def test_corrected_patterns_are_those_corrected_whatever_was_sent(name):
    base = codes.from_name(name)
    errors = all_words(base.length)
    corrected = np.ones(len(errors), bool)
    for message in all_words(base.dimension)[:4]:
        corrected &= (base.decode(base.encode(message) ^ errors) == message).all(axis=1)
    weights = errors[corrected].sum(axis=1, dtype=int)
    assert base.corrected_patterns() == np.bincount(weights, minlength=base.length + 1).tolist()


@pytest.mark.parametrize(("p", "published"), [(0.06, 0.180), (0.04, 7.75e-3)])
def test_bch_meets_published_frame_error_rates(p, published):
    """From AFF3CT's error_rate_references, BCH/BSC/OOK/ALGEBRAIC. Each rests on about 100 errors,
    so has a standard error of 10%; three of those are allowed."""
    base = codes.bch(255, 131)
    counts = enumerate(base.corrected_patterns())
    exact = 1 - sum(count * p**ones * (1 - p) ** (255 - ones) for ones, count in counts)
    assert exact == pytest.approx(published, rel=0.3)
    rng, count = np.random.default_rng(0), 40_000
    messages = rng.integers(0, 2, (count, 131), np.uint8)
    errors = rng.random((count, 255), np.float32) < p
    failed = (base.decode(base.encode(messages) ^ errors) != messages).any(axis=1)
    assert np.array_equal(failed, errors.sum(axis=1) > 18)
    assert failed.mean() == pytest.approx(exact, abs=4 * math.sqrt(exact / count))


def test_bch_dimensions():
    assert codes.bch_dimensions(63) == [57, 51, 45, 39, 36, 30, 24, 18, 16, 10, 7, 1]
    distances = [codes.bch(63, k).distance for k in codes.bch_dimensions(63)]
    assert distances == [3, 5, 7, 9, 11, 13, 15, 21, 23, 27, 31, 63]
    assert codes.bch_dimensions(250) == [k - 5 for k in codes.bch_dimensions(255) if k > 5]
    assert codes.bch_dimensions(4) == [1]


@pytest.mark.parametrize("name", PARENTS)
def test_a_shortened_code_is_its_parent_without_the_leading_rows_and_columns(name):
    short, parent = codes.from_name(name), codes.from_name(PARENTS[name])
    cut = parent.length - short.length
    assert np.array_equal(short.generator, parent.generator[cut:, cut:])
    assert (short.distance, short.name) == (parent.distance, name)


def test_every_word_decodes_to_the_codeword_within_the_radius_or_to_zero():
    """Of these words, some lie within the radius of a parent's codeword that was dropped."""
    base, words, messages = codes.bch(12, 4), all_words(12), all_words(4)
    distances = (words[:, None] != base.encode(messages)).sum(axis=2)
    expected = messages[distances.argmin(axis=1)] * (distances.min(axis=1) <= 2)[:, None]
    assert np.array_equal(base.decode(words), expected)
    right = 0.9**12 + 12 * 0.1 * 0.9**11 + 66 * 0.01 * 0.9**10
    assert bounds.exact_failure(base, 0.1).value == pytest.approx(1 - right, rel=1e-12)


def test_no_longer_parent_corrects_more_errors():
    for m in range(2, 14):
        for longer in range(m + 1, 15):
            shared = radii(m).keys() & radii(longer).keys()
            assert all(radii(m)[checks] >= radii(longer)[checks] for checks in shared)
            fewest = {radius: checks for checks, radius in radii(m).items()}
            for checks, radius in radii(longer).items():  # nor as many with fewer check bits
                assert checks >= 2**m - 2 or checks >= fewest[min(r for r in fewest if r >= radius)]
