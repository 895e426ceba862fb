"""The named families: generators, distances and decoders."""

import hashlib
import itertools
import math
import pickle

import numpy as np
import pytest
from base_code_answers import all_words

from robust_gray import RobustGrayCode, codes


def text(matrix):
    return ["".join(map(str, row)) for row in matrix]


def errors_of_weight(rng, count, length, weight):
    return rng.random((count, length)).argsort(axis=1) < weight


# Stored words depend on these generators: a failure here is a change of format.
@pytest.mark.parametrize(
    ("name", "rows"),
    [
        ("repetition:3", "111"),
        ("hamming:3", "1000110 0100101 0010011 0001111"),
        ("rm:1,3", "11110000 11001100 10101010 11111111"),
        ("polar:8,5", "11110000 10001000 11001100 10101010 11111111"),
        ("bch:7,4", "1000101 0100111 0010110 0001011"),
    ],
)
def test_small_generators(name, rows):
    assert text(codes.from_name(name).generator) == rows.split()


DIGESTS = {
    "golay": "7349c2fd5e1a9752",
    "hamming:4": "305e92ed1bf8e5b8",
    "hamming:7": "a7382a8976a47bb7",
    "rm:2,6": "c8538de705a56d6b",
    "rm:3,7": "f1f3eb045e705793",
    "polar:256,128": "8fb6ff3f645d2d8b",
    "polar:1024,512": "5728f41b771da363",
    "polar:4096,300": "8f9a44226a612d45",
    "bch:127,64": "91884d7469219243",
    "bch:255,131": "1c35e807fa304101",
}


@pytest.mark.parametrize("name", DIGESTS)
def test_generator_digests(name):
    lines = "".join(f"{row}\n" for row in text(codes.from_name(name).generator))
    assert hashlib.sha256(lines.encode()).hexdigest()[:16] == DIGESTS[name]


@pytest.mark.parametrize(
    "polynomial",
    [0x7, 0xB, 0x13, 0x25, 0x43, 0x89, 0x11D, 0x211, 0x409, 0x805, 0x1053, 0x201B, 0x4443],
)
def test_bch_fields(polynomial):
    m = polynomial.bit_length() - 1
    n = 2**m - 1
    last_row = codes.bch(n, n - m).encode([0] * (n - m - 1) + [1])
    assert int(text([last_row])[0], 2) == polynomial


SMALL = [
    *("golay", "hamming:2", "hamming:4", "repetition:1", "repetition:6", "repetition:40"),
    *("rm:0,0", "rm:0,3", "rm:1,2", "rm:1,5", "rm:2,4", "rm:3,3", "rm:1,9"),
    *("polar:1,1", "polar:2,1", "polar:16,7", "polar:32,12", "polar:256,9"),
    *("bch:3,1", "bch:15,7", "bch:15,5", "bch:15,1", "bch:31,11", "bch:63,10"),
]
LARGE = [
    *("hamming:7", "hamming:11", "rm:2,6", "rm:3,7", "rm:2,9", "rm:6,8", "rm:1,14"),
    *("polar:256,128", "polar:1024,512", "polar:1024,100"),
    *("bch:63,45", "bch:127,64", "bch:255,131", "bch:255,9", "bch:1023,923"),
]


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


@pytest.mark.parametrize("name", SMALL + LARGE)
def test_errors_under_half_the_distance_are_corrected(name):
    base = codes.from_name(name)
    rng = np.random.default_rng(0)
    count, radius = min(600, 500_000 // base.length), (base.distance - 1) // 2
    messages = rng.integers(0, 2, (count, base.dimension))
    weights = np.maximum(radius - np.arange(count) % 3, 0)[:, None]
    weights[:10] = rng.integers(0, radius + 1, (10, 1))
    errors = errors_of_weight(rng, count, base.length, weights)
    assert np.array_equal(base.decode(base.encode(messages) ^ errors), messages)


@pytest.mark.parametrize(("r", "m"), [(1, 4), (2, 4), (2, 5), (3, 6), (4, 7)])
def test_reed_muller_corrects_every_error_under_half_the_distance(r, m):
    base = codes.reed_muller(r, m)
    radius = base.distance // 2 - 1
    # Repeated positions give the lighter errors, of either parity.
    positions = np.array(list(itertools.combinations_with_replacement(range(2**m), radius)))
    errors = np.zeros((len(positions), 2**m), np.uint8)
    np.put_along_axis(errors, positions, 1, axis=1)
    assert not base.decode(errors).any()


@pytest.mark.parametrize("name", [name for name in SMALL + LARGE if not name.startswith("bch")])
def test_decoding_depends_on_the_error_alone(name):
    base = codes.from_name(name)
    rng = np.random.default_rng(0)
    count = min(300, 300_000 // base.length)
    errors = rng.random((count, base.length)) < rng.random((count, 1)) / 2
    messages = rng.integers(0, 2, (count, base.dimension))
    assert np.array_equal(
        base.decode(base.encode(messages) ^ errors) ^ messages, base.decode(errors)
    )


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


def test_corrected_patterns_of_larger_codes():
    assert codes.golay().corrected_patterns() == [1, 23, 253, 1771] + [0] * 20
    assert sum(codes.repetition(100).corrected_patterns()) == 2**99
    assert codes.reed_muller(2, 6).corrected_patterns() is None


@pytest.mark.parametrize("name", ["bch:31,16", "bch:63,30", "bch:255,131"])
def test_bch_gives_a_near_codeword_or_the_zero_message(name):
    base = codes.from_name(name)
    words = np.random.default_rng(0).integers(0, 2, (1000, base.length))
    messages = base.decode(words)
    near = (base.encode(messages) != words).sum(axis=1) <= base.distance // 2
    assert not near.all()
    assert not messages[~near].any()


@pytest.mark.parametrize(("p", "published"), [(0.06, 0.180), (0.04, 7.75e-3)])
def test_bch_meets_published_frame_error_rates(p, published):
    """From AFF3CT's error_rate_references, BCH/BSC/OOK/ALGEBRAIC. Each rests on about 100 errors,
    so has a standard error of 10%; three of those are allowed."""
    base = codes.bch(255, 131)
    exact = 1 - sum(
        c * p**w * (1 - p) ** (255 - w) for w, c in enumerate(base.corrected_patterns())
    )
    assert exact == pytest.approx(published, rel=0.3)
    rng, count = np.random.default_rng(0), 40_000
    messages = rng.integers(0, 2, (count, 131), np.uint8)
    errors = rng.random((count, 255), np.float32) < p
    failed = (base.decode(base.encode(messages) ^ errors) != messages).any(axis=1)
    assert np.array_equal(failed, errors.sum(axis=1) > 18)
    assert failed.mean() == pytest.approx(exact, abs=4 * math.sqrt(exact / count))


def test_bch_dimensions():
    assert codes.bch_dimensions(15) == [11, 7, 5, 1]
    assert codes.bch_dimensions(63) == [57, 51, 45, 39, 36, 30, 24, 18, 16, 10, 7, 1]
    distances = [codes.bch(63, k).distance for k in codes.bch_dimensions(63)]
    assert distances == [3, 5, 7, 9, 11, 13, 15, 21, 23, 27, 31, 63]


@pytest.mark.parametrize(
    ("name", "decoder"),
    [
        ("golay", "nearest"),
        ("repetition:30", "nearest"),
        ("rm:2,6", "recursive"),
        ("polar:128,70", "successive-cancellation"),
        ("bch:63,30", "berlekamp-massey"),
    ],
)
def test_a_pickled_code_decodes_single_words_as_the_batch_did(name, decoder):
    code = RobustGrayCode(codes.from_name(name))
    words = code.encode(np.arange(30) * 3)
    words ^= np.random.default_rng(0).random(words.shape) < 0.1
    expected = code.decode(words).tolist()
    assert not code.base.generator.flags.writeable
    copy = pickle.loads(pickle.dumps(code))
    assert [copy.decode(word) for word in words] == expected
    assert copy.base.decoder_name == decoder
    assert not copy.base.generator.flags.writeable
