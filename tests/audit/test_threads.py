"""`check_code` runs in its caller's process, and leaves that process as it found it."""

import gc
import random
import signal
import sys
import warnings
from concurrent.futures import ThreadPoolExecutor

import numpy as np
from hypothesis import settings

from robust_gray import codes
from robust_gray_audit import check_code


def process_state():
    return (
        gc.get_threshold(),
        [signal.getsignal(number) for number in signal.valid_signals()],
        list(warnings.filters),
        random.getstate(),
        np.random.get_state()[1].tolist(),
        settings.default,
        sys.stdout,
        dict(sys.modules),
    )


def test_threads_get_the_same_report_and_change_nothing_global():
    def decoder(words):
        seen.add(gc.get_threshold())
        return words[:, :1]

    def report(_):
        return check_code(codes.repetition(1), decoder=decoder, quick=True)

    seen = set()
    alone = report(None)  # which also imports what is loaded late
    before = process_state()
    with ThreadPoolExecutor(3) as pool:
        assert list(pool.map(report, range(3))) == [alone] * 3
    assert process_state() == before
    assert seen == {gc.get_threshold()}
