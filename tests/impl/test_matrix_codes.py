"""Codes from a generator or a parity-check matrix, and decoders from outside."""

import pickle
import sys

import numpy as np
import pytest
from base_code_answers import all_words
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.sparse import csr_matrix

from robust_gray import RobustGrayCode, codes
from robust_gray._internals import on_path


def random_generator(rng, k, n):
    """Full rank, and in no special form."""
    mixing = (np.tril(rng.integers(0, 2, (k, k)), -1) + np.eye(k, dtype=int))[rng.permutation(k)]
    systematic = np.hstack([np.eye(k, dtype=int), rng.integers(0, 2, (k, n - k))])
    return (mixing @ systematic % 2)[:, rng.permutation(n)]


# The redundancies reach the kept table, the table of chains and the search.
@settings(max_examples=80)
@given(st.integers(1, 9), st.sampled_from([0, 1, 2, 3, 5, 8, 9, 18, 21, 60]), st.integers(0, 999))
def test_against_listing_the_code(k, redundancy, seed):
    rng = np.random.default_rng(seed)
    generator = random_generator(rng, k, k + redundancy)
    base = codes.from_generator(generator)
    messages = all_words(k)
    codewords = messages @ generator % 2
    assert np.array_equal(base.generator, generator)
    assert np.array_equal(base.encode(messages), codewords)
    assert base.distance == codewords[1:].sum(axis=1).min()
    assert (base.name, base.distance_kind, base.decoder_name) == (None, "exact", "nearest")
    words = rng.integers(0, 2, (20, base.length))
    for word, decoded in zip(words, base.decode(words), strict=True):
        errors = (codewords ^ word).tolist()
        best = min(range(2**k), key=lambda index: (sum(errors[index]), errors[index]))
        assert np.array_equal(decoded, messages[best])


@given(st.integers(1, 6), st.integers(7, 11), st.integers(0, 999))
def test_a_parity_check_gives_the_reduced_echelon_generator(rows, n, seed):
    rng = np.random.default_rng(seed)
    checks = (rng.random((rows, n)) < rng.random()).astype(int)
    checks = np.vstack([checks, checks[0] ^ checks[-1]])
    base = codes.from_parity_check(checks)
    words = all_words(n)
    passing = words[~(words @ checks.T % 2).any(axis=1)]
    # Only in this form do messages in lexicographic order give codewords in that order, with
    # the message's bits at the pivots.
    assert np.array_equal(base.encode(all_words(base.dimension)), passing)
    assert np.array_equal(base.generator[:, base.generator.argmax(axis=1)], np.eye(base.dimension))
    assert np.array_equal(base.parity_check, checks)
    assert base.distance == passing[1:].sum(axis=1).min()
    corrected = words[~base.decode(words).any(axis=1)].sum(axis=1, dtype=int)
    assert base.corrected_patterns() == np.bincount(corrected, minlength=n + 1).tolist()


def test_the_derived_generator_is_pinned():
    base = codes.from_parity_check(["1010101", "0110011", "0001111"])
    rows = ["".join(map(str, row)) for row in base.generator]
    assert rows == ["1000011", "0100101", "0010110", "0001111"]


@pytest.mark.parametrize(("name", "distance"), [("bch:63,45", 7), ("rm:3,6", None), ("rm:4,6", 4)])
def test_distance_of_codes_with_too_many_messages_to_list(name, distance):
    assert codes.from_generator(codes.from_name(name).generator).distance == distance


@pytest.mark.parametrize(("k", "n", "exact"), [(20, 50, True), (30, 50, True), (21, 42, False)])
def test_the_limit_of_exact_methods(k, n, exact):
    base = codes.from_generator(random_generator(np.random.default_rng(0), k, n))
    assert (base.distance is not None) == exact
    assert base.decoder_name == ("nearest" if exact else "bp-osd")


def test_a_matrix_too_large_to_keep_tables_for():
    rng = np.random.default_rng(0)
    generator = np.tril(np.ones((2100, 2100), np.uint8))
    base = codes.from_generator(generator)
    messages = rng.integers(0, 2, (3, 2100))
    assert np.array_equal(base.encode(messages), messages @ generator % 2)
    assert np.array_equal(base.decode(base.encode(messages)), messages)


def array_code(size=11, rows=3, columns=7):
    """Sparse checks made of shifted identities. By default there are 33, of rank 31, on 77 bits."""
    shift = [np.roll(np.eye(size, dtype=int), power, axis=1) for power in range(size)]
    return np.block([[shift[i * j % size] for j in range(columns)] for i in range(rows)])


@pytest.mark.filterwarnings("error")
def test_bp_osd_warns_of_dense_checks_only():
    generator = codes.bch(127, 85).generator
    dense = np.random.default_rng(0).integers(0, 2, (30, 70))
    with pytest.warns(UserWarning, match=r"\[70,40\] code .* bp-osd.* dense"):
        codes.from_parity_check(dense)
    with pytest.warns(UserWarning, match=r"\[127,85\] code .* bp-osd.* dense"):
        code = codes.from_generator(generator)
    assert codes.from_parity_check(array_code(13, 4, 8)).decoder_name == "bp-osd"
    codes.from_parity_check(dense[:10])
    codes.from_generator(generator, decoder=lambda words: words[:, :85])
    pickle.loads(pickle.dumps(code))  # as each worker does


def test_a_large_code_needs_a_marker_and_decodes_with_ldpc():
    base = codes.from_parity_check(csr_matrix(array_code()))
    assert (base.dimension, base.distance, base.distance_kind) == (46, None, "unknown")
    assert base.corrected_patterns() is None
    with pytest.raises(ValueError, match=r"--marker.*too costly.*k = 46 and n - k = 31"):
        RobustGrayCode(base)
    for code in (base, codes.from_generator(base.generator)):
        messages = np.random.default_rng(0).integers(0, 2, (77, 46))
        assert np.array_equal(code.decode(code.encode(messages) ^ np.eye(77, dtype=int)), messages)
    code = RobustGrayCode(base, marker=9)
    words = code.encode(np.arange(100) * 10**13)
    words ^= np.random.default_rng(0).random(words.shape) < 0.05
    decoded = code.decode(words)
    assert (abs(decoded - np.arange(100) * 10**13) < 20).mean() > 0.6
    assert np.array_equal(pickle.loads(pickle.dumps(code)).decode(words[::-1]), decoded[::-1])


def test_without_ldpc_a_large_code_encodes_and_names_the_extra(monkeypatch):
    monkeypatch.setitem(sys.modules, "ldpc", None)
    code = RobustGrayCode(codes.from_parity_check(array_code()), marker=5)
    word = code.encode(7)
    with pytest.raises(ValueError, match=r"pip install ldpc"):
        code.decode(word)


@pytest.mark.parametrize("method", ["paper", "nearest"])
def test_a_decoder_of_ones_own(method):
    named = codes.reed_muller(2, 6)
    base = codes.from_generator(named.generator, decoder=named.decode)
    assert (base.decoder_name, base.corrected_patterns()) == ("custom", None)
    ours, theirs = RobustGrayCode(named), pickle.loads(pickle.dumps(RobustGrayCode(base, 16)))
    words = ours.encode(np.arange(200) * 10**6)
    words ^= np.random.default_rng(0).random(words.shape) < 0.1
    assert np.array_equal(theirs.decode(words, method), ours.decode(words, method))


def test_ones_own_decoder_gets_each_call_as_one_batch():
    seen = []

    def decoder(words):
        seen.append((words.shape, words.dtype))
        return words[:, :4]

    code = RobustGrayCode(codes.from_generator(codes.hamming(3).generator, decoder=decoder))
    assert code.decode(code.encode(100)) == 100
    assert code.decode(code.encode([5, 6, 7])).tolist() == [5, 6, 7]
    assert seen == [((1, 7), np.uint8), ((3, 7), np.uint8)]


@pytest.mark.parametrize("answer", [None, [[1, 1]], [[2]], [1]])
def test_a_faulty_decoder_is_refused_alike_on_both_paths(answer):
    code = RobustGrayCode(codes.from_generator("111", decoder=lambda words: answer))
    refusals = set()
    for forced in (code, on_path(code, "batch")):
        with pytest.raises((TypeError, ValueError)) as caught:
            forced.decode(code.encode(1))
        refusals.add((caught.type, str(caught.value)))
    assert len(refusals) == 1


def test_a_code_does_not_share_the_callers_array():
    rows = np.array([[1, 1, 0], [0, 1, 1]], np.uint8)
    first, second = codes.from_generator(rows), codes.from_parity_check(rows)
    rows[:] = 0
    assert first.generator.tolist() == second.parity_check.tolist() == [[1, 1, 0], [0, 1, 1]]
