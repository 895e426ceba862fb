"""Values and words as people bring them. None may change in silence on its way into an array."""

import array
import re
import subprocess
import sys
import tracemalloc
from collections import deque
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from robust_gray import OneCopyCode, RobustGrayCode, codes
from robust_gray._internals import on_path

SMALL = RobustGrayCode(codes.hamming(3))
GOLAY = RobustGrayCode(codes.golay())
WIDE = RobustGrayCode(codes.reed_muller(3, 7))
WORDS, PACKED = SMALL.encode([4, 100]), SMALL.encode([4, 100], packed=True)
WORD, TEXTS = WORDS[1], ["".join(map(str, word)) for word in WORDS]
MASKED = np.ma.array(WORD, mask=np.arange(23) == 5)
ZERO = Decimal("0e999999999")
BOTH = pytest.mark.usefixtures("both_paths")
EACH = pytest.mark.parametrize("code", [SMALL, WIDE], ids=["small", "wide"])


@pytest.fixture(params=["as chosen", "batch"])
def both_paths(request, monkeypatch):
    """Most inputs here are short, and so take the one-word path unless they are kept from it."""
    if request.param == "batch":
        for code in (SMALL, WIDE):
            monkeypatch.setattr(code, "_switch", on_path(code, "batch")._switch)


@EACH
@pytest.mark.parametrize("kind", "bBhHiIlLqQefdgO")
@BOTH
def test_values_of_every_numeric_type(code, kind):
    values = np.array([0, 1, 127], kind)
    expected = code.encode([0, 1, 127])
    assert np.array_equal(code.encode(values), expected)
    assert np.array_equal(code.encode(list(values)), expected)
    assert np.array_equal(code.encode(values[2]), expected[2])


@pytest.mark.parametrize(
    ("values", "expected"),
    [
        ([1, 2**63], [1, 2**63]),
        ([2**60 + 1, 1.0, 2.0**53], [2**60 + 1, 1, 2**53]),
        (np.array([2**64 - 1], np.uint64), [2**64 - 1]),
        ([np.uint64(2**64 - 1), np.int8(3), np.array(4)], [2**64 - 1, 3, 4]),
        (np.array([300], ">i4"), [300]),
        (np.array([True, False]), [1, 0]),
        ([Fraction(6, 2), Decimal(2**64 + 1), True], [3, 2**64 + 1, 1]),
        (range(3), [0, 1, 2]),
    ],
)
@BOTH
def test_values_are_never_rounded(values, expected):
    assert WIDE.decode(WIDE.encode(values)).tolist() == expected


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
        return WIDE.encode(HOLDERS[holder](np.array([value], kind)))

    assert 2**power - 1 in np.ravel(WIDE.decode(encode(2**power - 1)))
    with pytest.warns(UserWarning, match="rounds to it"):
        encode(2**power + 1)
    with pytest.raises(ValueError, match=rf"past 2\^{power}"):
        encode(2**power + 3)


@EACH
@pytest.mark.parametrize("shape", [(0,), (2, 0), (0, 3), (1,), (2, 3), (2, 1, 3)])
@pytest.mark.parametrize("method", ["paper", "nearest"])
@BOTH
def test_any_batch_shape(code, shape, method):
    values = np.arange(np.prod(shape)).reshape(shape)
    words = code.encode(values)
    assert (words.shape, words.dtype) == ((*shape, code.length), np.uint8)
    assert np.array_equal(code.decode(words, method), values)
    messages = np.ones((*shape, code.base.dimension))
    assert np.array_equal(code.base.decode(code.base.encode(messages)), messages)


@EACH
@BOTH
def test_one_word_gives_an_int_and_an_empty_list_nothing(code):
    assert type(code.decode(code.encode(5))) is int
    assert code.encode([]).shape == (0, code.length)
    assert code.decode([]).shape == (0,)


@pytest.mark.parametrize(
    "word",
    [
        WORD.tolist(),
        tuple(WORD),
        "".join(map(str, WORD)),
        *(WORD.astype(kind) for kind in ("?", "b", "Q", "e", "d", ">i2", "O")),
        np.repeat(WORD, 2)[::2],
        WORD[::-1].copy()[::-1],
        np.frombuffer(WORD.tobytes(), np.uint8),
    ],
)
@BOTH
def test_words_of_every_kind(word):
    assert SMALL.decode(word) == 100
    assert SMALL.decode([word, word]).tolist() == [100, 100]


@pytest.mark.parametrize(
    "column",
    [
        np.array(TEXTS, object),
        np.array(TEXTS, "T"),
        pd.Series(TEXTS),
        pd.Series(TEXTS, dtype="string"),
        pd.Series(list(WORDS)),
        [np.ma.array(word) for word in WORDS],
        pd.DataFrame(WORDS, dtype="Int8"),
    ],
)
def test_a_column_of_words(column):
    assert SMALL.decode(column).tolist() == [4, 100]


@EACH  # the wide code's words are whole bytes, which are packed without a copy
@BOTH
def test_strided_batches_are_read_and_left_alone(code):
    values = np.arange(24).reshape(2, 3, 4).T[::-1]
    words = np.asfortranarray(code.encode(values))
    words.flags.writeable = values.flags.writeable = False
    assert np.array_equal(code.decode(words), values)
    assert np.array_equal(code.decode(words[:, 0]), values[:, 0])
    assert np.array_equal(code.decode(words[0, 0]), values[0, 0])  # a matrix is read in place
    assert code.decode(np.broadcast_to(code.encode(100), (3, code.length))).tolist() == [100] * 3


@pytest.mark.parametrize(
    ("values", "error", "message"),
    [
        (241, ValueError, "the value 241 is out of range: this code holds 0 to 240"),
        (np.int8(-1), ValueError, "the value -1 is out of range"),
        (np.timedelta64(1, "s"), TypeError, "timedelta"),
        ([0, 5, -1], ValueError, "-1 at position 2 is out of range"),
        (np.array([[0, 1], [2**64 - 1, 3]], np.uint64), ValueError, r"position \(1, 0\)"),
        ([2**64 + 5], ValueError, "18446744073709551621 at position 0 is out of range"),
        # Python refuses to print these numbers.
        ([2**15_000], ValueError, r"about 2\^15000.00 at position 0 is out of range"),
        (Fraction(10**5000 + 1, 2), ValueError, "not a whole number"),
        ([{10**5000}], TypeError, "not an integer"),
        (np.array([1, 2.5]), ValueError, "2.5 at position 1 is not a whole number"),
        ([Fraction(1, 2)], ValueError, "not a whole number"),
        (np.array([0, np.nan]), ValueError, "nan at position 1 is not finite"),
        (np.array([np.inf]), ValueError, "not finite"),
        (np.array([1e30]), ValueError, r"float past 2\^53"),
        (array.array("f", [1, 123456789]), ValueError, "at position 1 is a float32 past"),
        (memoryview(np.float32([1, 123456789])), ValueError, "at position 1 is a float32 past"),
        (pd.Series([1, 123456789], dtype="Float32"), ValueError, "at position 1 is a float32 past"),
        # These would take too long to convert.
        ([ZERO, Decimal("1e999999999")], ValueError, "out of range"),
        ([ZERO, Decimal("-1e999999999")], ValueError, "out of range"),
        ([ZERO, Decimal("1e-999999999")], ValueError, "not a whole number"),
        ([ZERO, Decimal("sNaN")], ValueError, "not finite"),
        ([[1, 2], [3]], ValueError, "differ in length"),
        (np.ma.array([1, 2], mask=[0, 1]), ValueError, "masked"),
        ([1, np.ma.masked], ValueError, "masked at position 1"),
        ([np.ma.masked, 1], ValueError, "masked at position 0"),
        ([[1, np.ma.array(2, mask=True)]], ValueError, r"masked at position \(0, 1\)"),
        ([[1, 2], np.ma.array([3, 4], mask=[0, 1])], ValueError, r"masked at position \(1, 1\)"),
        (([np.ma.array([3, 4], mask=[1, 0])],), ValueError, r"masked at position \(0, 0, 0\)"),
        ("7", TypeError, "'7' is a str, not an integer"),
        ([1, None], TypeError, "None at position 1"),
        (np.array([1j]), TypeError, "complex"),
        (np.array([1], "m8[s]"), TypeError, "timedelta"),
        ([np.timedelta64(1, "s")], TypeError, "timedelta"),
    ],
)
@BOTH
def test_bad_values(values, error, message):
    with pytest.raises(error, match=message):
        SMALL.encode(values)


@pytest.mark.parametrize(
    ("words", "error", "message"),
    [
        (WORD[1:], ValueError, "must have 23 bits, not 22"),
        (np.zeros((23, 5)), ValueError, r"not 5 \(the last axis of shape \(23, 5\)\)"),
        ([WORD, WORD[1:]], ValueError, "word at position 1 has 22 bits, not 23"),
        ([WORD, 1], ValueError, "word at position 1 is 1, not a row of bits"),
        (["0" * 23, "0" * 22], ValueError, "word at position 1 has 22 characters"),
        ("0" * 22 + "x", ValueError, "found 'x' at position 22"),
        (1 - 2.0 * WORD, ValueError, r"found -1.0 at position 0; for \+1/-1 data"),
        ([WORD, 2 * WORD], ValueError, r"found 2 at position \(1, 0\)"),
        (WORD * 3, ValueError, "found 3 at position 0"),
        (WORD + ord("0"), ValueError, "found 49 at position 0"),
        ("0_" + "1" * 21, ValueError, "found '_' at position 1"),
        (np.ma.array(WORD, mask=WORD), ValueError, "masked"),
        ([WORD, MASKED], ValueError, r"masked at position \(1, 5\)"),
        ([[WORD.tolist()], [MASKED]], ValueError, r"masked at position \(1, 0, 5\)"),
        (pd.Series([WORD, MASKED]), ValueError, r"masked at position \(1, 5\)"),
        ([np.ma.array(1, mask=True), *[0] * 22], ValueError, "position 0"),
        ([*[0] * 5, np.ma.array(1, mask=True), *[0] * 17], ValueError, "position 5"),
        (WORD.astype(int) * 257, ValueError, "found 257"),
        (WORD / 2, ValueError, "found 0.5"),
        ([np.nan] * 23, ValueError, "found nan"),
        ([None] * 23, ValueError, "found None"),
        (5, TypeError, "sequence of bits"),
        (WORD * 1j, TypeError, "sequence of bits"),
        (PACKED, ValueError, "pass packed=True"),
        (PACKED.tobytes(), TypeError, "pass packed=True"),
        ([*map(bytes, PACKED)], TypeError, "pass packed=True"),
    ],
)
@BOTH
def test_bad_words(words, error, message):
    with pytest.raises(error, match=message):
        SMALL.decode(words)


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


def test_positions_count_across_batches():
    words, values = np.zeros((200_000, 23), np.uint8), np.zeros(200_000)
    words[150_000, 4], values[150_000] = 3, 999
    with pytest.raises(ValueError, match=r"position \(150000, 4\)"):
        SMALL.decode(words)
    with pytest.raises(ValueError, match="position 150000 "):
        SMALL.encode(values)


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda: RobustGrayCode(codes.golay(), 2.5), TypeError, "marker must be an integer"),
        (lambda: OneCopyCode(GOLAY.base, SMALL.base), ValueError, "7, .*:3 has dimension 4"),
        (lambda: OneCopyCode(GOLAY.base, "golay"), TypeError, "header must be a code"),
        (lambda: OneCopyCode(GOLAY.base, 7), TypeError, "header must be a code"),
        (lambda: OneCopyCode("golay", GOLAY.base), TypeError, "base must be a code"),
        (lambda: OneCopyCode(GOLAY.base, GOLAY.base, 0), ValueError, "marker must be from 1"),
        (lambda: RobustGrayCode(codes.hamming(8)).encode(-1), ValueError, r"0 to about 2\^251"),
        (lambda: SMALL.decode(WORD, effort=3), ValueError, "only to the method 'nearest'"),
    ],
)
def test_bad_parameters(call, error, message):
    with pytest.raises(error, match=message):
        call()


def test_a_narrow_numpy_marker_does_not_overflow():
    assert RobustGrayCode(codes.golay(), np.uint8(200)).length == 646


def test_a_large_strided_batch_is_not_copied():
    words = np.broadcast_to(GOLAY.encode([3, 4]).astype(float), (300_000, 2, 67))
    tracemalloc.start()
    values = GOLAY.decode(words)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert (values == [3, 4]).all()
    assert peak < 200e6 < words.nbytes


def test_importing_loads_only_numpy():
    script = (
        "import sys, numpy; before = set(sys.modules); import robust_gray;"
        "print(*{name.split('.')[0] for name in set(sys.modules) - before})"
    )
    loaded = set(subprocess.check_output([sys.executable, "-c", script], text=True).split())
    assert loaded - sys.stdlib_module_names - {"numpy"} == {"robust_gray"}


def test_the_manuals_examples_run():
    page = (Path(__file__).parents[2] / "docs/library.md").read_text(encoding="utf-8")
    examples = re.findall(r"```python\n(.*?)```", page, re.DOTALL)
    assert len(examples) == 4
    for example in examples:
        exec(example, {})
