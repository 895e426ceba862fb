"""Exporting a code into a folder, building it, and comparing it with the library."""

import functools
import itertools
import os
import random
import subprocess
from pathlib import Path

import numpy as np
import pytest

from robust_gray import OneCopyCode, RobustGrayCode, codes, export

STRICT = (
    *("-std=c99", "-pedantic", "-Wall", "-Wextra", "-Wconversion", "-Wshadow", "-Wvla", "-Wundef"),
    *("-Wcast-qual", "-Wstrict-prototypes", "-Wmissing-prototypes", "-Werror"),
)


def part_named(name):
    """A built-in code, or `matrix:N,K`: a random generator that is in no special form."""
    if not name.startswith("matrix:"):
        return codes.from_name(name)
    n, k = map(int, name.removeprefix("matrix:").split(","))
    for seed in itertools.count():
        rows = np.random.default_rng(seed).integers(0, 2, (k, n))
        rows[:, 1] = rows[:, 0]  # so that the first k columns do not fix the message
        try:
            return codes.from_generator(rows)
        except ValueError:
            continue


@functools.cache
def code_named(text):
    """From "BASE", "BASE MARKER" or "BASE HEADER MARKER"."""
    *names, marker = text.split() if " " in text else (text, None)
    construction = RobustGrayCode if len(names) == 1 else OneCopyCode
    return construction(*map(part_named, names), marker and int(marker))


def hard_values(code, count):
    """Both ends, the values around the longest carries, and random ones."""
    source, starts = random.Random(1), code._numbering.constants
    centres = [*starts[:6], *starts[31:34], *starts[63:66], *starts[-2:], 2**32, 2**63, 2**64]
    reach = min(2 * code.length, count // 8)
    near = [centre + step for centre in centres for step in (-code.marker, -1, 0, 1, 2)]
    ends = [*range(reach), *range(code.size - reach, code.size)]
    spread = [source.randrange(code.size) for _ in range(count // 2)]
    return [value for value in (*ends, *near, *spread) if 0 <= value < code.size]


def hard_words(code, count):
    """Every word of a short code. Otherwise, words whose chunks disagree in every way."""
    if code.length <= 16:
        return (np.arange(2**code.length)[:, None] >> np.arange(code.length) & 1).astype(np.uint8)
    source = np.random.default_rng(1)
    sent = code.encode(np.array(hard_values(code, count), object))
    sent = sent[source.integers(0, len(sent), count)]
    copied = code._parts.get("header", code.base)
    chunks = [None, copied, None, copied, None] + [code.base] * (code.construction == "one-copy")
    words, start = sent.copy(), 0
    for part in chunks:
        length = code.marker if part is None else part.length
        chunk = words[:, start : start + length]
        start += length
        # Some chunks come from another word, some are inverted, and some are any codeword.
        fate = source.integers(0, 10, count)
        chunk[fate == 0] = source.permutation(chunk)[fate == 0]
        chunk[fate == 1] ^= 1
        radius = (length - 1) // 2
        if part is not None:
            chunk[fate == 2] = part.encode(source.integers(0, 2, (sum(fate == 2), part.dimension)))
            radius = (part.distance - 1) // 2
        choices = [0, 0, 1, radius // 2, radius, radius + 1, radius + 2, length // 4, length // 2]
        errors = source.choice(choices, count)[:, None]
        chunk ^= source.random(chunk.shape).argsort(axis=1) < errors
    lightly_noisy = sent ^ (source.random(sent.shape) < 0.02)
    return np.concatenate([words, lightly_noisy[: count // 4], sent[: count // 8]])


class Exported:
    """One code's C, in a folder of its own."""

    def __init__(self, text, folder):
        self.code, self.folder = code_named(text), folder
        for name, source in export.to_c(self.code).items():
            (folder / name).write_text(source)
        self.header, self.source = folder / "gray.h", folder / "gray.c"

    def compile(self, *arguments, compiler=None):
        command = [compiler or os.environ.get("CC", "cc"), *STRICT, "-I.", *map(str, arguments)]
        done = subprocess.run(command, cwd=self.folder, capture_output=True, text=True)
        assert done.returncode == 0, done.stderr

    def build(self, *flags):
        self.compile(*flags, "-c", "gray.c")
        self.compile(*flags, "gray.o", Path(__file__).with_name("harness.c"), "-o", "harness")

    def run(self, job, given=b""):
        command = [self.folder / "harness", job]
        return subprocess.run(command, input=given, capture_output=True, timeout=300)

    def answers(self, job, given, width):
        done = self.run(job, given)
        assert done.returncode == 0, done.stderr.decode()
        return [done.stdout[at : at + width] for at in range(0, len(done.stdout), width)]

    def differences(self, count):
        """The values and words on which the harness and the library disagree."""
        code = self.code
        value_bytes, word_bytes = -(-(code.size - 1).bit_length() // 8), -(-code.length // 8)

        values = hard_values(code, count)
        words = code.encode(np.array(values, object), packed=True)
        right = [b"\0" + word.tobytes() for word in words]
        if code.size < 256**value_bytes:
            values += [code.size, 256**value_bytes - 1]
            right += [b"\1" + b"\xa5" * word_bytes] * 2
        given = b"".join(value.to_bytes(value_bytes) for value in values)
        found = self.answers("encode", given, 1 + word_bytes)
        wrong = [value for value, a, b in zip(values, found, right, strict=True) if a != b]

        words = hard_words(code, count)
        right = [value.to_bytes(value_bytes) for value in code.decode(words).tolist()]
        padding = np.random.default_rng(1).integers(0, 2, (len(words), -code.length % 8), np.uint8)
        packed = np.packbits(np.hstack([words, padding]), axis=1)
        found = self.answers("decode", packed.tobytes(), value_bytes)
        compared = zip(packed, found, right, strict=True)
        return wrong + [word.tobytes().hex() for word, a, b in compared if a != b]


@pytest.fixture
def exported(tmp_path):
    return functools.partial(Exported, folder=tmp_path)
