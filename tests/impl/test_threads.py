"""Codes are safe to share between threads, and using the library changes no global state."""

import copy
import gc
import os
import pickle
import signal
import sys
import warnings
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

from robust_gray import OneCopyCode, RobustGrayCode, codes, design, files, simulation
from robust_gray._support._workers import run_tasks


def sparse_checks(rows=600, length=1200):
    rng, checks = np.random.default_rng(0), np.zeros((rows, length), np.uint8)
    for column in range(length):
        checks[rng.choice(rows, 3, replace=False), column] = 1
    return checks


def dense(k, n):
    return np.hstack([np.eye(k), np.random.default_rng(k).integers(0, 2, (k, n - k))])


BASES = {
    "syndrome table": lambda: codes.from_generator(dense(30, 46)),
    "search": lambda: codes.from_generator(dense(10, 60)),
    "berlekamp-massey": lambda: codes.bch(255, 131),
    "recursive": lambda: codes.reed_muller(3, 8),
    "successive-cancellation": lambda: codes.polar(512, 256),
    "bp-osd": lambda: codes.from_parity_check(sparse_checks()),
    "custom": lambda: codes.from_generator(dense(30, 46), decoder=lambda words: words[:, :30]),
}


@pytest.fixture(autouse=True)
def frequent_switches():
    usual = sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    yield
    sys.setswitchinterval(usual)


def in_threads(function, items):
    with ThreadPoolExecutor(8) as pool:
        return list(pool.map(function, items))


@pytest.mark.parametrize("header", [None, "bch:63,24"])
@pytest.mark.parametrize("decoder", BASES)
def test_threads_that_share_a_new_code_get_the_serial_values(decoder, header):
    def build():
        base = BASES[decoder]()
        return OneCopyCode(base, codes.from_name(header)) if header else RobustGrayCode(base, 9)

    serial, shared, rng = build(), build(), np.random.default_rng(1)
    values = [int.from_bytes(rng.bytes(99)) % serial.size for _ in range(100 if header else 300)]
    words = serial.encode(values)
    noisy = words ^ (rng.random(words.shape) < 0.03)
    # Single words and batches are mixed, and they meet the code before its tables are built.
    runs = [slice(at, at + 40) if at % 50 == 0 else at for at in range(len(values))]
    expected = serial.decode(noisy)
    for run, value in zip(
        runs, in_threads(lambda run: shared.decode(noisy[run]), runs), strict=True
    ):
        assert np.array_equal(value, expected[run])
    assert np.array_equal(in_threads(shared.encode, values), words)


@pytest.mark.parametrize(
    "duplicate", [copy.deepcopy, lambda code: pickle.loads(pickle.dumps(code))]
)
@pytest.mark.parametrize("build", [codes.golay, lambda: codes.polar(8, 4), BASES["search"]])
def test_copies_are_independent_and_keep_their_users_attributes(build, duplicate):
    code = RobustGrayCode(build())
    code.unit, code.base.notes, code.base._mine = "litres", ["tested"], 1
    word = code.encode(9)
    one, two = duplicate(code), duplicate(code)
    assert (one.unit, one.base.notes, one.base._mine) == ("litres", ["tested"], 1)
    one.base.notes.append("changed")
    one.base.later = True
    assert two.base.notes == code.base.notes == ["tested"]
    assert not hasattr(two.base, "later")
    assert one.decode(word) == two.decode(word) == 9


def test_a_deep_copy_has_a_decoder_of_its_own_and_a_distance_that_its_user_set():
    base = codes.from_parity_check(sparse_checks(60, 120))
    base.distance = 6
    base.decode(np.zeros(120))
    other = copy.deepcopy(base)
    assert other._decoder._engines[1][0] is not base._decoder._engines[1][0]
    assert RobustGrayCode(other).marker == 6


def global_state():
    numpy_random = np.random.get_state()[1].tolist()
    handlers = signal.getsignal(signal.SIGINT), warnings.showwarning
    limits = gc.get_threshold(), sys.get_int_max_str_digits(), sys.getrecursionlimit()
    return dict(os.environ), list(warnings.filters), np.geterr(), numpy_random, handlers, limits


def test_no_function_touches_global_state_even_while_it_runs():
    code = RobustGrayCode(codes.golay())
    calls = [
        lambda: files.loads(files.dumps(code)).size,
        lambda: simulation.simulate(code, 0.05, trials=2000),
        lambda: design.shortest_code(10**5, 0.02, 10, 2e-3, families=("golay",)).bound,
    ]
    serial, before = [call() for call in calls], global_state()
    with ThreadPoolExecutor(8) as pool:
        running = [pool.submit(call) for call in 8 * calls]
        workers = pool.submit(
            lambda: sorted(run_tasks(os.getenv, ["MKL_NUM_THREADS"] * 2, workers=2))
        )
        while not all(future.done() for future in [*running, workers]):
            assert global_state() == before
    assert [future.result() for future in running] == 8 * serial
    assert workers.result()[0] == (0, os.environ.get("MKL_NUM_THREADS", "1"))
    assert global_state() == before
