"""The library's base codes, against the spec or a listing of the code, in milliseconds each.

Mutation testing tries every mutant of `robust_gray.codes` on these.
"""

import copy
import itertools
import linecache
import math
import pickle
import sys
import warnings
from functools import cache
from pathlib import Path
from types import SimpleNamespace

import base_code_answers as answers
import numpy as np
import pytest
from base_code_answers import all_words, noisy
from scipy.sparse import csr_matrix

from robust_gray import _internals, _thresholds, codes, files
from robust_gray._bits import _planes
from robust_gray.codes import _algebra, _bch, _family, _field, _matrix
from robust_gray_spec.beyond.named_codes.families.bch import FIELD_POLYNOMIALS

same = np.array_equal


def compare(base, generator, words, messages):
    """Both paths must encode by this generator, and decode these words to these messages."""
    codewords, (k, n) = messages @ generator % 2, generator.shape
    assert same(base.decode(words[None]), messages[None])
    assert same(_internals.base_one_word_decoder(base)(words), messages)
    assert same(base._decode(_planes.from_rows(words))[1], _planes.from_rows(codewords))
    assert same(base.encode(messages[None]), codewords[None])
    numbers = _planes.to_ints(_planes.from_rows(messages), k)
    assert [*map(base._encode_one, numbers)] == _planes.to_ints(_planes.from_rows(codewords), n)
    assert same(base.generator, generator)
    assert not base.generator.flags.writeable
    assert base._message_first == same(generator[:, :k], np.eye(k))


@pytest.fixture
def small_slices(monkeypatch):
    budgets = {"UNIT_MESSAGES": 100, "TAKE_COLUMNS": 8, "SEARCH": 5000, "NOISY_BCH_WORDS": 100}
    for name, budget in budgets.items():
        monkeypatch.setattr(_thresholds.DECLARED[name], "budget", budget)
    for limit in (_thresholds.KEPT_TABLES, _thresholds.PATTERN_TABLE):
        monkeypatch.setattr(limit, "most", 0)


DECODERS = {"rm": "recursive", "polar": "successive-cancellation", "bch": "berlekamp-massey"}
NAMES = """
    hamming:2 hamming:6 golay repetition:1 repetition:6 repetition:9 repetition:100
    rm:0,0 rm:0,2 rm:1,2 rm:3,3 rm:1,4 rm:2,5 rm:2,6 rm:3,6 rm:2,7 rm:1,9
    polar:1,1 polar:4,2 polar:8,3 polar:16,11 polar:32,4 polar:32,12 polar:64,7 polar:128,70
    bch:15,7 bch:3,1 bch:7,1 bch:7,3 bch:12,4 bch:15,5 bch:22,4 bch:31,11 bch:63,30 bch:300,273
"""


@pytest.mark.parametrize("name", NAMES.split())
def test_a_named_code_agrees_with_the_spec(name):
    named, *expected = answers.by_the_spec(name)
    base, family = codes.from_name(name), name.partition(":")[0]
    compare(base, *expected)
    n, t = named.n, (named.distance - 1) // 2
    assert repr(base) == f"<base code {name}: n={n}, k={named.k}>"
    assert (base.distance, base._sure_radius, base.parity_check) == (named.distance, t, None)
    assert base.distance_kind == ("designed" if family == "bch" else "exact")
    assert base.decoder_name == DECODERS.get(family, "nearest")
    assert base._has_guarantee == (family != "polar")
    counts = [math.comb(n, weight) for weight in range(t + 1)] + [0] * (n - t)
    if family == "repetition" and n % 2 == 0:
        counts[n // 2] = math.comb(n - 1, n // 2)  # a tied error is corrected if it starts with 0
    assert base.corrected_patterns() == (None if family in ("rm", "polar") else counts)


@pytest.mark.parametrize("name", ["bch:15,7", "golay"])
def test_a_named_code_in_small_slices(name, small_slices):
    compare(codes.from_name(name), *answers.by_the_spec(name)[1:])


@cache
def within_the_radius(name):
    base = codes.from_name(name)
    return noisy(base.generator, [0, 0, 0, 0, 1, (base.distance - 1) // 2])


LONG = """
    rm:0,14 rm:1,14 rm:2,14 polar:16384,20 polar:2048,1024 repetition:16384 bch:255,131 bch:600,570
"""


@pytest.mark.parametrize("name", LONG.split())
def test_a_long_code_overflows_no_integer(name):
    messages, words = within_the_radius(name)
    assert same(codes.from_name(name).decode(words), messages)


@pytest.mark.parametrize("name", ["rm:9,9", "rm:2,5", "polar:8,3", "polar:32,12"])
def test_the_recursion_on_beliefs_that_outgrow_a_byte(name):
    base, (beliefs, codewords) = codes.from_name(name), answers.by_cancelling(name)
    signs = np.empty_like(beliefs)
    base._recurse(beliefs, 64, 0, signs)
    assert same(signs < 0, codewords)
    for column, codeword in zip(beliefs.T, codewords.T, strict=True):
        lanes = int.from_bytes((column.astype(int) + 2**14).astype(">u2").tobytes())
        found = base._on_ints._recurse(lanes, 0, base.length)
        assert found == int.from_bytes(codeword.astype(">u2").tobytes())


def test_the_fields_and_the_longest_codes():
    assert _field.PRIMITIVE_POLYNOMIALS == FIELD_POLYNOMIALS
    assert [_bch._field(m).exp.itemsize for m in (2, 8, 9)] == [1, 1, 2]
    assert codes.bch_dimensions(15) == [11, 7, 5, 1]
    assert [codes.bch_dimensions(n) for n in (8, 9, 12)] == [[4], [5, 1], [8, 4, 2]]
    assert len(codes.bch_dimensions(1023)) == 106  # the binary necklaces of 10 beads, less two
    assert codes.bch(8192, 8178).distance == 3


def test_hundreds_of_errors_in_one_bch_word():
    """An error at every third position makes the locator's degree jump, and then stand still."""
    ones, error = 2**1023 - 1, int("001" * 340 + "111", 2)
    assert _bch.BchOnInts(_bch._field(10), 1023, 343).decode(ones ^ error) == ones


@pytest.mark.parametrize(("n", "k"), [(1024, 100), (1024, 512), (4096, 300)])
def test_a_long_polar_code_has_the_specs_rows(n, k):
    assert same(codes.polar(n, k)._positions[::-1], answers.chosen_rows(n, k))


@pytest.mark.parametrize("kind", ["mixed", "reduced", "checks"])
@pytest.mark.parametrize(
    ("k", "n", "density", "sliced"),
    [
        *((5, 9, 0.5, False), (1, 1, 0.5, False), (3, 3, 0.5, False), (9, 12, 0.3, True)),
        *((2, 11, 0.5, True), (3, 24, 0.3, False), (9, 40, 0.5, True)),
    ],
)
def test_a_matrix_code_against_a_listing(k, n, density, sliced, kind, request):
    checks, mixed, reduced, distance, leaders = answers.by_listing(k, n, density)
    if sliced:
        request.getfixturevalue("small_slices")
    expected = mixed if kind == "mixed" else reduced
    rows = checks if kind == "checks" else expected[0]
    base = (codes.from_parity_check if kind == "checks" else codes.from_generator)(rows=rows)
    compare(base, *expected)
    assert repr(base) == f"<base code from a matrix: n={n}, k={k}>"
    assert (base.distance, base.corrected_patterns()) == (distance, leaders)
    assert (base.decoder_name, base._sure_radius) == ("nearest", (distance - 1) // 2)
    assert base._form.parity.packed.shape == (k, math.ceil((n - k) / 8))
    assert (base._basis is None) == same(expected[0], reduced[0])
    again = pickle.loads(pickle.dumps(base))
    assert same(again.generator, expected[0])
    assert same(again.parity_check, checks if kind == "checks" else None)


@pytest.mark.parametrize("budget", [1, 45, 1000])
def test_a_transpose_in_slices(budget, monkeypatch):
    monkeypatch.setattr(_thresholds.TRANSPOSE, "budget", budget)
    bits = np.random.default_rng(budget).integers(0, 2, (20, 75), np.uint8)
    assert same(_algebra.transpose(_algebra.pack_rows(bits), 75), _algebra.pack_rows(bits.T))


@pytest.mark.parametrize("spare", [0, -1])
def test_a_table_is_kept_only_if_its_bytes_fit(spare, monkeypatch):
    monkeypatch.setattr(_thresholds.KEPT_TABLES, "most", 3 * 256 * 8 + spare)
    monkeypatch.setattr(_thresholds.PATTERN_TABLE, "most", 4 * 2**5 + spare)
    linear, base = _algebra.LinearMap(np.ones((24, 8), np.uint8)), codes.hamming(5)
    linear(np.ones((3, 1), np.uint8))
    base.decode([0] * 31)
    assert ("_kept" in vars(linear)) == ("_patterns" in vars(base._table)) == (spare == 0)


@pytest.mark.parametrize("name", ["hamming:3", "repetition:300", "rm:2,5", "bch:31,16"])
def test_one_word_goes_alone_and_a_thousand_go_in_one_batch(name):
    base = codes.from_name(name)
    assert 1 <= base._break_even < 1000 < base._batch_size
    assert base._batch_size * base.length <= _thresholds.BATCH.budget


def test_a_declared_family_is_found_by_its_name(monkeypatch):
    monkeypatch.setattr(_family, "FAMILIES", {})
    _family.declare("new:N", codes.repetition, searches={}, examples=None)
    assert codes.from_name("new:3").length == 3


@pytest.mark.parametrize("least", [1, 3])
def test_the_bch_codes_that_design_tries(least):
    def described(chains):
        return sorted((*shape[:4], shape.weights()) for chain in chains for shape in chain)

    wanted, searches = answers.short_bch_codes(), _family.searches()
    shortened = described(itertools.islice(searches["shortened-bch"](least), 1 + 2 + 4 + 6))
    assert shortened == sorted(code for _, code in wanted if code[2] >= least)
    primitive = described(itertools.islice(searches["bch"](1), 4))
    assert primitive == sorted(code for m, code in wanted if code[1] == 2**m - 1)


@pytest.mark.parametrize("family", ["golay", "hamming", "rm", "repetition", "polar"])
def test_the_other_codes_that_design_tries(family):
    least, wanted = answers.chains_to_try()[family]
    for chain, shapes in zip(_family.searches()[family](least), wanted, strict=True):
        assert [shape[:4] for shape in chain] == shapes
    assert _family.Shape("rm:1,2", 4, 3).weights() == [4, 2, 2]


def test_design_tries_bch_codes_up_to_the_longest():
    assert [chain[0].length for chain in _family.searches()["bch"](1)][-2:] == [8191, 16383]
    shapes = itertools.chain.from_iterable(_bch.shortened_chains(16_369))
    assert [shape.name for shape in shapes] == ["bch:16383,16369"]


class FirstBits(list):
    """A decoder that cannot be hashed."""

    def __call__(self, words):
        return words[:, :2]


def test_ones_own_decoder_replaces_the_table():
    generator, words = np.uint8([[1, 0, 1, 1, 0], [0, 1, 0, 1, 1]]), all_words(5)[::7]
    base = codes.from_generator(generator, decoder=FirstBits())
    for code in (base, pickle.loads(pickle.dumps(base))):
        compare(code, generator, words, words[:, :2])
        assert (code.decoder_name, code.distance, code.corrected_patterns()) == ("custom", 3, None)
        assert (code._has_guarantee, code._sure_radius) == (False, -1)


@pytest.mark.filterwarnings("error")
def test_a_dense_matrix_of_many_rows_gets_no_warning_unless_it_needs_ldpc():
    assert codes.from_generator(np.hstack([np.eye(257), np.ones((257, 15))])).dimension == 257


def test_copies_and_pickles_keep_what_the_user_added_and_no_table():
    base = codes.from_generator(["10110", "01011"])
    fresh = pickle.dumps(base)
    assert (base.distance, base.generator.shape, pickle.dumps(base)) == (3, (2, 5), fresh)
    assert base.__reduce__()[2] is None
    base.note, base.distance = ["mine", base], 1
    deep, loaded = copy.deepcopy(base), pickle.loads(pickle.dumps(base))
    assert (deep.note, loaded.note, deep.distance) == (["mine", deep], ["mine", loaded], 1)
    assert not {"generator", "_rows"} & vars(deep).keys()
    assert copy.copy(base).generator is base.generator
    assert pickle.loads(fresh)._form is loaded._form  # the elimination is not repeated
    assert not hasattr(pickle.loads(fresh), "note")
    assert pickle.loads(pickle.dumps(codes.golay())).name == "golay"


@pytest.mark.parametrize("name", ["hamming", "rm", "generator", "parity-check"])
def test_a_pickle_of_the_first_release_is_built_anew(name):
    path = Path(__file__).parents[1] / f"released/eff8e0e/{name}.pickle"
    old, new = pickle.loads(path.read_bytes()).base, files.load(path.with_suffix(".json")).base
    assert (old.name, old._own) == (new.name, new._own)
    assert same(old.generator, new.generator)
    assert same(old.parity_check, new.parity_check)


def large_code(kind, checks, ones):
    """A code of length 250, whose checks or whose P in [I | P] have this many ones."""
    shape = (checks, 250) if kind == "checks" else (250 - checks, checks)
    rows = (np.random.default_rng(0).permutation(math.prod(shape)) < ones).reshape(shape)
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        if kind == "checks":
            base = codes.from_parity_check(rows)
        else:
            base = codes.from_generator(np.hstack([np.eye(len(rows), dtype=bool), rows]))
    return base, rows, [linecache.getline(each.filename, each.lineno) for each in caught]


@pytest.mark.parametrize("extra", [0, 1])
@pytest.mark.parametrize(
    ("kind", "checks", "most"), [("checks", 30, 4), ("generator", 64, 6.4), ("checks", 100, 8)]
)
def test_dense_checks_get_a_warning(kind, checks, most, extra):
    base, _, warned = large_code(kind, checks, round(most * 250) + extra)
    assert ["codes.from_" in line for line in warned] == [True] * extra  # it blames the caller
    assert (base.distance, base.distance_kind, base.decoder_name) == (None, "unknown", "bp-osd")
    assert (base._has_guarantee, base._sure_radius) == (False, -1)


@pytest.mark.parametrize(("kind", "ones"), [("checks", 1000), ("checks", 1001), ("generator", 300)])
def test_what_ldpc_is_asked(kind, ones, monkeypatch):
    """A stand-in for ldpc knows the error. The settings are those that docs/codes.md states."""
    base, rows, _ = large_code(kind, 30, ones)
    checks = rows if kind == "checks" else np.hstack([rows.T, np.eye(30)])
    messages, words = noisy(base.generator, [0, 0, 0])
    error, settings, asked = np.uint8(np.arange(250) % 50 == 1), [], []

    def decoder(matrix, **keywords):
        assert same(matrix.toarray(), checks)
        settings.append(keywords)
        # Of two answers, the first is the heavier.
        answer = error ^ base.generator[0] if ones > 1000 and len(settings) == 1 else error
        return SimpleNamespace(decode=lambda syndrome: asked.append(syndrome) or answer)

    monkeypatch.setitem(sys.modules, "ldpc", None)
    with pytest.raises(ValueError, match="pip install ldpc"):
        base.decode(words)
    monkeypatch.setitem(sys.modules, "ldpc", SimpleNamespace(BpOsdDecoder=decoder))
    words[1] ^= error
    for _ in range(2):
        assert same(base.decode(words), messages)
    common = {"error_rate": 0.05, "bp_method": "minimum_sum", "osd_method": "osd_cs"}
    runs = [(50, 0.75), (1, 1 / 65_536)][: 1 + (ones > 1000)]
    assert settings == [
        dict(common, osd_order=20, max_iter=i, ms_scaling_factor=f) for i, f in runs
    ]
    assert same(asked, [checks @ error % 2] * 2 * len(runs))


@pytest.mark.parametrize(
    "rows",
    [
        *([1, 0, 1], "101", ["101"], np.array([[1.0, 0, 1]]), (True, False, True)),
        *(np.int8([1, 0, 1]), [np.array(1), np.array(0), np.array(1)], csr_matrix([[1, 0, 1]])),
    ],
)
def test_one_row_however_written(rows):
    assert codes.from_generator(rows).generator.tolist() == [[1, 0, 1]]


def test_a_large_matrix_is_refused_before_it_is_converted(monkeypatch):
    assert _matrix._read_matrix(np.ones(16_384, bool), "generator")[1] == 16_384
    with pytest.raises(ValueError, match="limit is 16384"):
        codes.from_generator(np.ones(16_385, bool))
    monkeypatch.delattr(_matrix._arrays, "bit_array")
    for rows in ([[1]] * 16_385, ("1" * 16_385,), [np.ones(16_385)], csr_matrix((1, 16_385))):
        with pytest.raises(ValueError, match="limit is 16384"):
            codes.from_parity_check(rows)


def decoded_by(decoder):
    return codes.from_generator("111", decoder=decoder).decode([1, 1, 1])


REFUSED = {
    codes.from_name: [
        ("reed", "unknown code 'reed'; the names are golay, hamming:M"),
        ("rm:2", "write rm:R,M, with whole numbers"),
        ("golay:23", "write golay$"),
        ("hamming:3.5", "whole numbers"),
        ("hamming:99999999999", "from 2 to 14,"),
        ("repetition:0", "from 1 to 16384,"),
        ("rm:7,6", "order r, for m = 6, must be from 0 to 6,"),
        (" RM: 1, 15 ", "from 0 to 14,"),
        ("polar:96,50", "power of two"),
        ("polar:32768,5", "from 1 to 16384,"),
        ("polar:8,9", "from 1 to 8,"),
        ("bch:32767,30", "from 3 to 16383,"),
        ("bch:7,0", "from 1 to 7,"),
        ("bch:63,44", r"nearest are \[36, 39, 45, 51\]"),
        ("bch:250,201", r"n - k = 49; the nearest are \[186, 194, 202, 210\]"),
        ("bch:16383,16368", "this library's limit of m = 14"),  # it exists, with m = 15
    ],
    codes.from_generator: [
        (["1100", "0110", "1010", "0001"], r"\(rank 3 of 4\): row 2, .* a sum of earlier rows"),
        (["110", "000"], "row 1, counting from 0, is all zeros"),
        (["10", "01", "11"], "transposed"),
        ([[1, 0], [1]], "row at position 1 has 1 bits, not 2"),
        (["10", "1"], "row at position 1 has 1 characters, not 2"),
        ([[1, 0], [1, 2]], r"found 2 at position \(1, 1\)"),
        ([[1, 0], 1], "position 1 is 1, not a row"),
        ([1, [1, 0]], "position 0 is 1, not a row"),
        ([np.array(1), [1, 0]], r"position 0 is array\(1\), not a row"),
        ([], "empty"),
        ("", "empty"),
        (np.ones((2, 2, 2)), "two dimensions"),
        (np.broadcast_to(1, (10**6, 10**6)), "limit is 16384"),
    ],
    codes.from_parity_check: [
        (np.eye(257), "only the zero word passes$"),
        (["10", "01", "11"], "transposed"),
    ],
    decoded_by: [
        (lambda words: words, r"shape \(1, 1\), but returned shape \(1, 3\)"),
        (lambda words: words[0, :1], r"but returned shape \(1,\)"),
        (lambda words: words[:, :1] + 1, "decoded message's bits must be 0 or 1"),
    ],
}


@pytest.mark.parametrize(
    ("call", "argument", "message"), [(call, *case) for call in REFUSED for case in REFUSED[call]]
)
def test_what_is_refused(call, argument, message):
    with pytest.raises(ValueError, match=message):
        call(argument)


def test_parameters_of_other_types():
    assert codes.hamming(np.uint8(9)).length == 511
    calls = [(codes.hamming, 3.0), (codes.repetition, True), (codes.from_name, 3)]
    for call, argument in (*calls, (decoded_by, "table"), (decoded_by, lambda words: None)):
        with pytest.raises(TypeError, match="must be a"):
            call(argument)
