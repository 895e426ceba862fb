"""Faults of the library that show only at real sizes. The default audit must find each.

A fault is an edit of a copy of the library. To save time, each names the code whose tasks find it,
and only those tasks of the default audit are run.
"""

import os
import shutil
import subprocess
import sys
from functools import partial
from pathlib import Path
from unittest import mock

import pytest

import robust_gray
from robust_gray import OneCopyCode, RobustGrayCode, _thresholds
from robust_gray.codes._matrix import MatrixCode
from robust_gray_audit.checks.depth import DEFAULT
from robust_gray_audit.engine.evidence import Task
from robust_gray_audit.engine.tally import Tally
from robust_gray_audit.library import base_batches, batches, edges, real_sizes
from robust_gray_audit.library.large_codes import Case, Matrix
from robust_gray_audit.statements.implementation import IMPLEMENTATION

LONG_MARKER = "rm:1,14 with L = 65536"
EVERY_FORM = "golay with L = 7 (header golay)"
THOUSANDS = "polar:4096,3900 with L = 5 (header hamming:9)"
DENSE = "(16384,1120) generator with a user's decoder with L = 3"
REREAD = "[: run.stop - run.start]"

# name: (file, text, text with the fault, code)
FAULTS = {
    "to_packed reads its first slice again": (
        "_bits/_planes",
        "_mirrored(to_bytes(planes[:, run]))",
        "_mirrored(to_bytes(planes[:, : run.stop - run.start]))",
        "golay",
    ),
    "no step is as small as 2^12": ("_core/_walk", "2 * MAX_LENGTH", "2**12", "hamming:14"),
    "a slice of BCH words ends one early": (
        "codes/_bch",
        "noisy[run]",
        "noisy[run][: 2**20 // self.distance - 1]",
        "bch:31,6",
    ),
    "a correlation's index is a byte": (
        "codes/_kronecker",
        "_thresholds.CORRELATION_INDEX.holding(size - 1)",
        "np.uint8",
        "rm:1,9",
    ),
    "labels have 16 bits": (
        "_thresholds",
        "LABEL_BYTES = Limit(4",
        "LABEL_BYTES = Limit(2",
        THOUSANDS,
    ),
    "a weight is int16": (
        "_bits/_planes",
        "small_weight(planes).astype(np.int32)",
        "small_weight(planes).astype(np.int16)",
        LONG_MARKER,
    ),
    # Slices.
    "from_packed reads its first slice again": (
        "_bits/_planes",
        "_mirrored(rows[run])",
        f"_mirrored(rows{REREAD})",
        "hamming:4",
    ),
    "from_rows reads its first slice again": (
        "_bits/_planes",
        "part = rows[run]",
        f"part = rows{REREAD}",
        "hamming:4",
    ),
    "to_rows wraps at 2^16 words": (
        "_bits/_planes",
        "unpackbits(to_bytes(planes[:, run])",
        "unpackbits(to_bytes(planes[:, np.arange(run.start, run.stop) % 2**16])",
        "hamming:4",
    ),
    "the second batch starts one early": (
        "_validate/_arrays",
        "array.reshape(count, -1)[run]",
        "array.reshape(count, -1)[np.arange(run.start, run.stop) - (run.start > 0)]",
        "repetition:6",
    ),
    "an array with gaps is indexed in 16 bits": (
        "_validate/_arrays",
        "np.arange(run.start, run.stop)",
        "np.arange(run.start, run.stop).astype(np.uint16)",
        EVERY_FORM,
    ),
    "the search reads its first slice again": (
        "codes/_exact",
        "votes[:, run]",
        "votes[:, : run.stop - run.start]",
        "(42,20) generator",
    ),
    "the generator's first rows are computed again": (
        "codes/_base",
        "self.dimension, run.start, np.uint8",
        "self.dimension, 0, np.uint8",
        THOUSANDS,
    ),
    "take_columns reads its first slice again": (
        "codes/_algebra",
        "np.unpackbits(packed[run]",
        f"np.unpackbits(packed{REREAD}",
        DENSE,
    ),
    "transpose reads its first slice again": (
        "codes/_algebra",
        "packed.T[run]",
        f"packed.T{REREAD}",
        "(6000,3000) parity checks with a user's decoder",
    ),
    "tables that are not kept come in reverse": (
        "codes/_algebra",
        "else self._tables()",
        "else list(self._tables())[::-1]",
        DENSE,
    ),
    "a product by bits leaves out a row": (
        "_bits/_ints",
        "range(0, len(rows), width)",
        "range(0, len(rows) - (width == 1), width)",
        THOUSANDS,
    ),
    "only four missed blocks are searched": (
        "_core/_numbering",
        "in missed:",
        "in missed[:4]:",
        "bch:71,64 with L = 8",
    ),
    # Narrow integers in the base decoders.
    "the search's votes are int8": (
        "codes/_exact",
        "self.starts, dtype=np.int16",
        "self.starts, dtype=np.int8",
        "repetition:16384",
    ),
    "the search's best message has 16 bits": (
        "codes/_exact",
        ".argmax(axis=0)",
        ".argmax(axis=0) % 2**16",
        "(42,20) generator",
    ),
    "the byte of an error is a byte": (
        "codes/_exact",
        "words[positions // 8, batch]",
        "words[positions // 8 % 256, batch]",
        "hamming:12",
    ),
    "a syndrome has 16 bits": (
        "codes/_exact",
        '.view("<i8")[:, 0]',
        '.view("<i8")[:, 0] % 2**16',
        "(40,23) parity checks",
    ),
    "noisy BCH words are indexed in 16 bits": (
        "codes/_bch",
        "np.flatnonzero(remainders.any(axis=0))",
        "np.flatnonzero(remainders.any(axis=0)).astype(np.uint16)",
        "bch:31,6",
    ),
    "a locator's degree is int8": (
        "codes/_bch",
        "step + 1 - degrees, degrees)",
        "step + 1 - degrees, degrees).astype(np.int8).astype(np.intp)",
        "bch:1023,91",
    ),
    "GF(1024) is held in bytes": (
        "codes/_field",
        "np.array(2 * powers + [0] * (self.log_zero + 1), element)",
        "np.array(2 * powers + [0] * (self.log_zero + 1)).astype(np.uint8 if m == 10 else element)",
        "bch:1023,91",
    ),
    "one word's syndromes have 12 bits": ("codes/_bch", "& 0xFFFF", "& 0xFFF", "bch:8191,8087"),
    "a belief of 128 is int8": (
        "codes/_kronecker",
        "BELIEF.holding(bound)",
        "BELIEF.holding(bound - 1)",
        "polar:16384,3000",
    ),
    "the strongest correlation is found in 16 bits": (
        "codes/_kronecker",
        "best * np.intp(len(best))",
        "best * np.intp(len(best)) % 2**16",
        "rm:2,5",
    ),
    "one word's sum of beliefs has 8 bits": (
        "codes/_kronecker_one_word",
        "total > 0x7FFF",
        "total > 0xFF",
        "polar:2048,100",
    ),
    "belief propagation indexes in 16 bits": (
        "codes/_external",
        "rows[index], ",
        "rows[index % 2**16], ",
        "(60,30) parity checks with L = 3",
    ),
    # Narrow integers in the constructions.
    "256 ones are counted in a byte": (
        "_bits/_planes",
        "WEIGHT.holding(8 * len(planes))",
        "WEIGHT.holding(8 * len(planes) - 1)",
        "hamming:3 with L = 256",
    ),
    "a unary score is two bits short": (
        "_core/_unary",
        "holding(4**shift - 1)",
        "holding(4**shift // 4 - 1)",
        "repetition:16384",
    ),
    "a unary count is decoded to int16": (
        "_core/_unary",
        "(2**shift - 1)).astype(np.int32)",
        "(2**shift - 1)).astype(np.int16).astype(np.int32)",
        LONG_MARKER,
    ),
    "a unary count is encoded in 16 bits": (
        "_core/_unary",
        "holding(8 * len(mask))",
        "holding(min(8 * len(mask), 2**16 - 1))",
        LONG_MARKER,
    ),
    "a chunk's position has 17 bits": (
        "_bits/_chunks",
        "self._places.append((position,",
        "self._places.append((position % 2**17,",
        LONG_MARKER,
    ),
    "Case 3 is tabled for one bit more": (
        "_thresholds",
        "TABLED_MARKER = Limit(7",
        "TABLED_MARKER = Limit(8",
        "golay with L = 8 (header golay)",
    ),
    "a step's row is a byte": (
        "_core/_walk",
        "take(steps, axis=1)",
        "take(steps % 256, axis=1)",
        THOUSANDS,
    ),
    "labels have 24 bits": ("_thresholds", "LABEL_BYTES = Limit(4", "LABEL_BYTES = Limit(3", DENSE),
    "a header's message has 64 bits": (
        "_one_copy/_words",
        "high.any(axis=0)",
        "high[:4].any(axis=0)",
        "hamming:3 with L = 3 (header hamming:8)",
    ),
    "one-copy words in Case 3 are indexed in 16 bits": (
        "_one_copy/_decoder",
        "in_case3 = np.flatnonzero(case3)",
        "in_case3 = np.flatnonzero(case3) % 2**16",
        "hamming:4",
    ),
    "an offset in a one-copy block is int32": (
        "_one_copy/_decoder",
        "ranks * code.period + from_step",
        "(ranks * code.period + from_step).astype(np.int32)",
        LONG_MARKER,
    ),
    # The method "nearest".
    "words in doubt are indexed in 16 bits": (
        "_two_copies/_nearest",
        "np.flatnonzero(_in_doubt(code, best.errors))",
        "np.flatnonzero(_in_doubt(code, best.errors)) % 2**16",
        EVERY_FORM,
    ),
    "nearest's offsets are int16": (
        "_two_copies/_nearest",
        "back - weight(flips), forward)",
        "back - weight(flips), forward).astype(np.int16)",
        LONG_MARKER,
    ),
    "one-copy distances are bytes": (
        "_one_copy/_decoder",
        "weight(words ^ code.encode(values))",
        "weight(words ^ code.encode(values)) % 256",
        "hamming:3 with L = 256",
    ),
}

# Runs the default audit's tasks on one code, the short ones first, until one finds a failure.
FIRST_FAILURE = """
import sys
from robust_gray_audit.checks.depth import DEFAULT
from robust_gray_audit.library import real_sizes
_, *tasks = real_sizes.tasks(DEFAULT)
tasks = [task for task in reversed(tasks) if str(task.drive.args[1]) == sys.argv[1]]
assert tasks, "the default audit has no such code"
print(next(((r.check, r.failure) for task in tasks for r in task.run() if r.failure), "none"))
"""


def first_failure(folder, code):
    return subprocess.run(
        [sys.executable, "-c", FIRST_FAILURE, code],
        env=os.environ | {"PYTHONPATH": str(folder)},
        capture_output=True,
        text=True,
        timeout=600,
        check=True,
    ).stdout


def plant(folder, fault):
    file, right, wrong, _ = FAULTS[fault]
    shutil.copytree(Path(robust_gray.__file__).parent, folder / "robust_gray")
    path = folder / "robust_gray" / f"{file}.py"
    assert path.read_text().count(right) == 1
    path.write_text(path.read_text().replace(right, wrong))


@pytest.mark.slow
@pytest.mark.parametrize("fault", FAULTS)
def test_the_default_audit_finds_the_fault(fault, tmp_path):
    plant(tmp_path, fault)
    found = first_failure(tmp_path, FAULTS[fault][-1])
    assert found.startswith("('impl_")


def faults_on(code):
    """Why each check has no verdict, if the default audit had only this code at real sizes."""
    expecting, *tasks = real_sizes.tasks(DEFAULT)
    chosen = dict(enumerate([expecting, *(t for t in tasks if str(t.drive.args[1]) == code)]))
    tally = Tally(chosen)
    rows = [row for index, task in chosen.items() for row in tally.add(index, task.run())]
    assert [row.failure for row in rows if row.failure] == []
    return {row.check: row.fault for row in rows if row.fault}


def test_these_tasks_are_in_the_default_audit():
    assert real_sizes.tasks in IMPLEMENTATION.tasks["hypothesis"]


@pytest.mark.slow
def test_short_batches_leave_the_library_unchecked(monkeypatch):
    side = f"({_thresholds.TO_PACKED.quantity}) in several slices"
    [unseen] = faults_on("golay").values()
    assert side not in unseen
    assert "words in a batch" not in unseen
    for module in (batches, base_batches):
        monkeypatch.setattr(module, "past_one_batch", lambda batch, length: 1000)
    unseen = faults_on("golay")["impl_thresholds"]
    assert side in unseen
    assert "words in a batch at 100,000" in unseen


@pytest.mark.slow
def test_a_new_threshold_that_no_case_crosses_is_named(monkeypatch):
    new = _thresholds.Limit(1000, "the length of a base code")
    monkeypatch.setitem(real_sizes._NAMES, new, "NEW")
    build = RobustGrayCode._build

    def asking(code, base, *rest):
        new.allows(base.length)
        build(code, base, *rest)

    monkeypatch.setattr(RobustGrayCode, "_build", asking)
    unseen = faults_on("golay")["impl_thresholds"]
    assert "NEW (the length of a base code) past the limit" in unseen
    assert "NEW (the length of a base code) within" not in unseen


@pytest.mark.slow
def test_batches_without_noise_leave_the_library_unchecked(monkeypatch):
    for module, name in ((edges, "noise"), (base_batches, "_errors")):
        right = getattr(module, name)
        monkeypatch.setattr(module, name, lambda *given, right=right: 0 * right(*given))
    faults = faults_on("golay")
    assert "two-copy, errors corrected" in faults["impl_decode"]
    assert "one-copy, errors corrected" in faults["impl_one_copy_decode"]
    assert "corrected errors in each quarter" in faults["impl_named_decode"]


def spoiled(owner, method, change):
    right = getattr(owner, method)
    return mock.patch.object(owner, method, lambda *given: change(right(*given), *given))


def nearest_is_zero(values, code, words, attempts):
    return values if attempts is None else 0 * values


# For each check that only these tasks make, a plain bug that it must find on a small code.
BUGS = {
    "impl_base_encode": partial(spoiled, MatrixCode, "_encode", lambda words, *_: words ^ 1),
    "impl_few_flips": partial(spoiled, RobustGrayCode, "_decode_batch", lambda j, *_: j & ~1),
    "impl_nearest": partial(spoiled, RobustGrayCode, "_decode_batch", nearest_is_zero),
    "impl_one_copy_few_flips": partial(spoiled, OneCopyCode, "_decode_batch", lambda j, *_: j & ~1),
    "impl_one_copy_nearest": partial(spoiled, OneCopyCode, "_decode_batch", nearest_is_zero),
    "impl_one_copy_gray": partial(spoiled, OneCopyCode, "_encode_batch", lambda w, *_: w & 127),
    "impl_thresholds": partial(mock.patch.object, _thresholds.Threshold, "_note"),
}


@pytest.mark.parametrize("check", BUGS)
def test_a_check_finds_its_bug(check):
    case = Case(Matrix(9, 3, "generator"), 3, words=200)

    def drive(sheet):
        sheet.coverage.expect_kinds(
            real_sizes._SIDES, [real_sizes._side(_thresholds.BATCH, "in one slice")]
        )
        compare = base_batches.compare_base if "base" in check else real_sizes.compare_constructions
        real_sizes.listen_to(compare, case, 1, sheet)

    def is_red():
        task = Task((check,), "sampled", "", drive)
        [row] = Tally({0: task}).add(0, task.run())
        return bool(row.fault if check == "impl_thresholds" else row.failure)

    assert not is_red()
    with BUGS[check]():
        assert is_red()
