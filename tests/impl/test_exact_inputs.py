"""Values and words that would change in silence on their way into an array."""

import array
import pickle
import warnings
from collections import deque
from decimal import Decimal

import numpy as np
import pandas as pd
import pytest

from robust_gray import RobustGrayCode, codes

CODE = RobustGrayCode(codes.reed_muller(3, 7))
SMALL = RobustGrayCode(codes.hamming(3))
WORDS = SMALL.encode([4, 100])
TEXTS = ["".join(map(str, word)) for word in WORDS]
HOLDERS = {
    "array": lambda a: a,
    "scalar": lambda a: a[0],
    "scalars": list,
    "among ints": lambda a: [a[0], 1],
    "no dimensions": lambda a: [a.reshape(())],
    "list of arrays": lambda a: [a, a],
    "deeper": lambda a: ([[0]], deque([a])),
    "objects": lambda a: np.array([a[0]], object),
    "series": pd.Series,
    "list of series": lambda a: [pd.Series(a)],
    "frame": lambda a: pd.DataFrame({"a": a, "b": [1.0]}),
}


@pytest.mark.parametrize("holder", HOLDERS)
@pytest.mark.parametrize(("kind", "power"), [("f2", 11), ("f4", 24), ("f8", 53)])
def test_a_float_is_taken_only_within_its_exact_range(holder, kind, power):
    def encode(value):
        return CODE.encode(HOLDERS[holder](np.array([value], kind)))

    assert 2**power - 1 in np.ravel(CODE.decode(encode(2**power - 1)))
    with pytest.warns(UserWarning, match="rounds to it"):
        encode(2**power + 1)
    with pytest.raises(ValueError, match=rf"past 2\^{power}"):
        encode(2**power + 3)


@pytest.mark.parametrize(
    "values",
    [
        array.array("f", [1, 123456789]),
        memoryview(np.array([1, 123456789], "f4")),
        pd.Series([1, 123456789], dtype="Float32"),
    ],
)
def test_other_holders_of_narrow_floats(values):
    with pytest.raises(ValueError, match="at position 1 is a float32 past"):
        CODE.encode(values)


@pytest.mark.parametrize(
    ("values", "position"),
    [
        ([1, np.ma.masked], "1"),
        ([np.ma.masked, 1], "0"),
        ([[1, np.ma.array(2, mask=True)]], r"\(0, 1\)"),
        ([[1, 2], np.ma.array([3, 4], mask=[0, 1])], r"\(1, 1\)"),
        (([np.ma.array([3, 4], mask=[1, 0])],), r"\(0, 0, 0\)"),
    ],
)
def test_masked_values_at_any_depth(values, position):
    with pytest.raises(ValueError, match=f"masked at position {position}"):
        SMALL.encode(values)


def test_masked_words_at_any_depth():
    hidden = np.ma.array(WORDS[1], mask=np.arange(23) == 5)
    for words in (
        [WORDS[0], hidden],
        [[WORDS[0].tolist()], [hidden]],
        pd.Series([WORDS[0], hidden]),
    ):
        with pytest.raises(ValueError, match=r"masked at position \(1, (0, )?5\)"):
            SMALL.decode(words)
    for at in (0, 5):
        word = WORDS[0].tolist()
        word[at] = np.ma.array(word[at], mask=True)
        with pytest.raises(ValueError, match=f"position {at}"):
            SMALL.decode(word)
    assert SMALL.decode([np.ma.array(word) for word in WORDS]).tolist() == [4, 100]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("1e999999999", "out of range"),
        ("-1e999999999", "out of range"),
        ("1e-999999999", "not a whole number"),
        ("sNaN", "not finite"),
    ],
)
def test_decimals_are_sized_before_they_are_converted(text, message):
    with pytest.raises(ValueError, match=message):
        SMALL.encode([Decimal("0e999999999"), Decimal(text)])


@pytest.mark.parametrize(
    "column",
    [
        np.array(TEXTS, object),
        np.array(TEXTS, "T"),
        pd.Series(TEXTS),
        pd.Series(TEXTS, dtype="string"),
        pd.Series(list(WORDS)),
        pd.DataFrame(WORDS, dtype="Int8"),
    ],
)
def test_a_column_of_words(column):
    assert SMALL.decode(column).tolist() == [4, 100]


@pytest.mark.parametrize("missing", [pd.NA, pd.NaT, None, Decimal("sNaN")], ids=str)
def test_what_is_missing_is_refused_with_its_position(missing):
    words = WORDS.astype(object)
    words[1, 5] = missing
    with pytest.raises(ValueError, match=r"at position \(1, 5\)"):
        SMALL.decode(words)
    with pytest.raises(ValueError, match="at position 5"):
        SMALL.decode(words[1].tolist())
    with pytest.raises(ValueError, match="word at position 0 is"):
        SMALL.decode(np.array([missing, *TEXTS], object))
    with pytest.raises((TypeError, ValueError), match="at position 1"):
        SMALL.encode([1, missing])


def test_bp_osd_warns_of_dense_checks_only():
    generator = codes.bch(127, 85).generator
    dense = np.random.default_rng(0).integers(0, 2, (30, 70))
    sparse = np.hstack(
        [np.vstack([np.roll(np.eye(13), i * j, 1) for i in range(4)]) for j in range(8)]
    )
    with pytest.warns(UserWarning, match=r"\[70,40\] code .* bp-osd.* dense"):
        codes.from_parity_check(dense)
    with pytest.warns(UserWarning, match=r"\[127,85\] code .* bp-osd.* dense") as caught:
        code = codes.from_generator(generator)
    assert caught[0].filename == __file__
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert codes.from_parity_check(sparse).decoder_name == "bp-osd"
        codes.from_parity_check(dense[:10])
        codes.from_generator(generator, decoder=lambda words: words[:, :85])
        pickle.loads(pickle.dumps(code))  # as each worker does
