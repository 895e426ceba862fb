import numpy as np
import pytest

from robust_gray import bounds, codes
from robust_gray.codes._bch import radii

# The shortened code, and its parent.
PAIRS = [
    ((6, 3), (7, 4)),
    ((12, 4), (15, 7)),
    ((11, 1), (15, 5)),
    ((7, 3), (15, 11)),  # a length of its own primitive codes, none of which has 4 check bits
    ((20, 10), (31, 21)),  # not from (1023, 1013), which corrects one error
    ((20, 2), (63, 45)),
    ((250, 202), (255, 207)),
    ((300, 39), (511, 250)),
    ((1500, 939), (2047, 1486)),
]


@pytest.mark.parametrize(("shape", "parent_shape"), PAIRS)
def test_it_is_its_parent_without_the_leading_rows_and_columns(shape, parent_shape):
    short, parent = codes.from_name("bch:{},{}".format(*shape)), codes.bch(*parent_shape)
    cut = parent.length - short.length
    assert (short.generator == parent.generator[cut:, cut:]).all()
    assert (short.distance, short.name) == (parent.distance, "bch:{},{}".format(*shape))


@pytest.mark.parametrize("shape", [shape for shape, _ in PAIRS])
def test_it_corrects_exactly_its_radius(shape):
    base, random = codes.bch(*shape), np.random.default_rng(0)
    radius = base.distance // 2
    weights = random.integers(max(0, radius - 2), radius + 3, 200)
    errors = random.random((200, base.length)).argsort(axis=1) < weights[:, None]
    messages = random.integers(0, 2, (200, base.dimension), dtype=np.uint8)
    messages[:, 0] = 1
    words = base.encode(messages) ^ errors
    decoded = base.decode(words)
    assert ((decoded == messages).all(axis=1) == (weights <= radius)).all()
    near = (base.encode(decoded) != words).sum(axis=1) <= radius
    assert (near | ~decoded.any(axis=1)).all()


def test_every_word_decodes_to_the_codeword_within_the_radius_or_to_zero():
    """Of these words, some lie within the radius of a parent's codeword that was dropped."""
    base = codes.bch(12, 4)
    words = (np.arange(2**12)[:, None] >> np.arange(12) & 1).astype(np.uint8)
    messages = words[:16, :4]
    distances = (words[:, None] != base.encode(messages)).sum(axis=2)
    expected = messages[distances.argmin(axis=1)] * (distances.min(axis=1) <= 2)[:, None]
    assert (base.decode(words) == expected).all()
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


def test_dimensions_come_from_the_shortest_parents():
    assert codes.bch_dimensions(250) == [k - 5 for k in codes.bch_dimensions(255) if k > 5]
    assert codes.bch_dimensions(4) == [1]
    with pytest.raises(ValueError, match=r"n - k = 49; the nearest are \[186, 194, 202, 210\]"):
        codes.bch(250, 201)
