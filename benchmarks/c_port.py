"""Time exported C beside the library and bchlib, for docs/export.md. Answers are checked first."""

from timing import Array, Jobs, P, add_noise, best_times, sample  # isort: skip

import ctypes
import os
import subprocess
from collections.abc import Callable
from ctypes import c_size_t, c_void_p
from pathlib import Path
from tempfile import TemporaryDirectory

import bchlib
import numpy as np
from tables import Table

from robust_gray import OneCopyCode, RobustGrayCode, codes, export

FLAGS = ("-std=c99", "-O2", "-march=native")
ROUNDS = 15
BCHLIB_CODE = "bch:228,104"

Code = RobustGrayCode | OneCopyCode


def cases() -> dict[str, tuple[Code, int]]:
    """Each code, and the words in its batch. The last is what `design` gives for 2^64 values."""
    return {
        "golay": (RobustGrayCode(codes.golay()), 200_000),
        BCHLIB_CODE: (RobustGrayCode(codes.from_name(BCHLIB_CODE)), 20_000),
        "polar:256,128": (RobustGrayCode(codes.polar(256, 128)), 20_000),
        "bch:176,52, one copy": (OneCopyCode(codes.bch(176, 52), codes.bch(57, 12), 11), 20_000),
    }


def build(code: Code) -> ctypes.CDLL:
    with TemporaryDirectory() as folder:
        for name, text in export.to_c(code).items():
            Path(folder, name).write_text(text)
        sources = (Path(folder, "gray.c"), Path(__file__).with_suffix(".c"))
        target = Path(folder, "gray.so")
        options = (*FLAGS, "-shared", "-fPIC", "-Wl,-Bsymbolic", f"-I{folder}")
        subprocess.run([os.environ.get("CC", "cc"), *options, *sources, "-o", target], check=True)
        return ctypes.CDLL(str(target))


def as_bytes(code: Code, values: Array) -> Array:
    width = -(-(code.size - 1).bit_length() // 8)
    return np.frombuffer(b"".join(value.to_bytes(width) for value in values.tolist()), np.uint8)


def jobs_for(code: Code, count: int, compiled: ctypes.CDLL) -> Jobs:
    values, noisy = sample(code, count, P)
    words, value_bytes = np.packbits(noisy, axis=-1), as_bytes(code, values)

    def in_c(function: str, given: Array, like: Array) -> Array:
        found = np.empty_like(like)
        getattr(compiled, function)(given.ctypes, found.ctypes, c_size_t(count))
        return found

    jobs: dict[str, Callable[[], Array]] = {
        "C encode": lambda: in_c("encode", value_bytes, words),
        "library encode": lambda: code.encode(values, packed=True),
        "C decode": lambda: in_c("decode", words, value_bytes),
        "library decode": lambda: code.decode(words, packed=True),
    }
    if not np.array_equal(jobs["C encode"](), jobs["library encode"]()):
        raise SystemExit(f"The C and the library encode differently for {code}.")
    if not np.array_equal(jobs["C decode"](), as_bytes(code, jobs["library decode"]())):
        raise SystemExit(f"The C and the library decode differently for {code}.")
    return dict(jobs)


def bchlib_job(base: codes.BaseCode, count: int, compiled: ctypes.CDLL) -> Callable[[], Array]:
    """bchlib only locates the errors in a base codeword, so it does less than our decoder."""
    sent = base.encode(np.random.default_rng(1).integers(0, 2, (count, base.dimension)))
    noisy = add_noise(sent, P)
    words = np.pad(np.packbits(noisy, axis=-1), ((0, 0), (0, 8)))  # it may read spare check bytes

    library = ctypes.CDLL(bchlib.__file__)
    library.bch_init.restype = c_void_p
    radius = (base.distance or 0) // 2
    control = c_void_p(library.bch_init(base.length.bit_length(), radius, 0, False))
    shape = (c_size_t(words.shape[1]), c_size_t(base.dimension // 8))

    def job() -> Array:
        errors = np.empty(count, np.intc)
        compiled.count_errors(
            library.bch_decode, control, words.ctypes, *shape, errors.ctypes, c_size_t(count)
        )
        return errors

    if not np.array_equal(job(), (sent ^ noisy).sum(axis=1)):
        raise SystemExit("bchlib did not find the errors that were made.")
    return job


def main() -> None:
    rows = []
    for name, (code, count) in cases().items():
        compiled = build(code)
        jobs = jobs_for(code, count, compiled)
        if name == BCHLIB_CODE:
            jobs["bchlib"] = bchlib_job(code.base, count, compiled)
        times = best_times(jobs, ROUNDS)
        cells = {job: f"{seconds / count * 1e9:,.0f}" for job, seconds in times.items()}
        cells.setdefault("bchlib", "")
        ratio = times["library decode"] / times["C decode"]
        rows.append([name, *cells.values(), f"{ratio:.1f}"])
    header = ("code", *cells, "library / C, decode")
    title = f"Nanoseconds for a packed word, at p = {P}, with {' '.join(FLAGS)}"
    Table(title, header, rows).print()


if __name__ == "__main__":
    main()
