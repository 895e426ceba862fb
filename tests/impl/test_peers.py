"""Cross-checks against komm and galois."""

import runpy
from pathlib import Path

import numpy as np
import pytest

from robust_gray import codes

pytestmark = pytest.mark.peers


@pytest.fixture
def komm():
    import komm

    return komm


def noisy(base, count, p):
    rng = np.random.default_rng(0)
    messages = rng.integers(0, 2, (count, base.dimension))
    return messages, base.encode(messages) ^ (rng.random((count, base.length)) < p)


@pytest.mark.parametrize("m", [2, 3, 4, 6])
def test_hamming(komm, m):
    ours, theirs = codes.hamming(m), komm.HammingCode(m)
    assert np.array_equal(ours.generator, theirs.generator_matrix)
    _, words = noisy(ours, 500, 0.1)
    assert np.array_equal(ours.decode(words), komm.SyndromeTableDecoder(theirs).decode(words))


def test_golay(komm):
    ours = codes.golay()
    theirs = komm.BlockCode(generator_matrix=ours.generator)
    weights = theirs.codeword_weight_distribution()
    assert np.array_equal(weights, komm.GolayCode().codeword_weight_distribution())
    _, words = noisy(ours, 5000, 0.2)
    assert np.array_equal(ours.decode(words), komm.SyndromeTableDecoder(theirs).decode(words))


@pytest.mark.parametrize("seed", range(10))
def test_distance_and_coset_leaders_of_random_codes(komm, seed):
    parity = np.random.default_rng(seed).integers(0, 2, (3 + seed, 13 - seed))
    theirs = komm.SystematicBlockCode(parity_submatrix=parity)
    ours = codes.from_parity_check(theirs.check_matrix)
    assert np.array_equal(ours.generator, theirs.generator_matrix)
    assert ours.distance == theirs.minimum_distance()
    assert ours.corrected_patterns() == list(theirs.coset_leader_weight_distribution())


@pytest.mark.parametrize(("r", "m"), [(1, 5), (2, 6), (3, 7)])
def test_reed_muller(komm, r, m):
    ours, theirs = codes.reed_muller(r, m), komm.ReedMullerCode(r, m)
    assert (ours.dimension, ours.distance) == (theirs.dimension, theirs.minimum_distance())
    assert not theirs.check(ours.generator.astype(int)).any()
    messages, words = noisy(ours, 200, 0.04)
    inside = (words != ours.encode(messages)).sum(axis=1) < ours.distance / 2
    assert inside.sum() > 100
    reed = theirs.encode(komm.ReedDecoder(theirs).decode(words[inside].astype(int)))
    assert np.array_equal(ours.encode(ours.decode(words[inside])), reed)


@pytest.mark.parametrize(("m", "k", "p"), [(6, 32, 0.06), (10, 512, 0.055)])
def test_polar(komm, m, k, p):
    ours = codes.polar(2**m, k)
    used = [np.flatnonzero(row)[-1] for row in ours.generator]
    theirs = komm.PolarCode(m, np.delete(np.arange(2**m), used))
    assert np.array_equal(ours.generator, theirs.generator_matrix)
    messages, words = noisy(ours, 4000, p)
    exact = komm.SCDecoder(theirs, "hard").decode((1 - 2.0 * words) * np.log((1 - p) / p))
    failures = [(found != messages).any(axis=1).sum() for found in (ours.decode(words), exact)]
    # komm's rule is exact and ours is min-sum, which may fail a little more often.
    assert failures[1] > 100
    assert 0.8 < failures[0] / failures[1] < 1.5


@pytest.mark.parametrize(("n", "k"), [(15, 5), (63, 30), (127, 64), (255, 131)])
def test_bch(n, k):
    import galois

    ours, theirs = codes.bch(n, k), galois.BCH(n, k)
    assert np.array_equal(ours.generator, theirs.G)
    assert ours.distance == theirs.d
    _, words = noisy(ours, 300, theirs.t / n)
    messages, counts = theirs.decode(galois.GF2(words), errors=True)
    assert 0 < (counts < 0).sum() < 200
    assert np.array_equal(ours.decode(words), np.asarray(messages) * (counts >= 0)[:, None])


def test_the_komm_example(capsys):
    runpy.run_path(str(Path(__file__).parents[2] / "examples/komm_decoder.py"), run_name="__main__")
    assert int(capsys.readouterr().out.split()[-1]) < 20
