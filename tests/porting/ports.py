"""What the tests of ports and of exported C share."""

import functools
import itertools
import os
import subprocess
import sys
from pathlib import Path

import numpy as np

from robust_gray import OneCopyCode, RobustGrayCode, codes
from robust_gray_audit.porting import verdict
from robust_gray_audit.porting.limits import NO_LIMITS

ROOT = Path(__file__).parents[2]
PAGE = (ROOT / "docs/porting.md").read_text("utf-8")
CONFORM = [sys.executable, "-m", "robust_gray_audit", "conform", "--seed", "1"]
STRICT = (
    *("-std=c99", "-pedantic", "-Wall", "-Wextra", "-Wconversion", "-Wshadow", "-Wvla", "-Wundef"),
    *("-Wcast-qual", "-Wstrict-prototypes", "-Wmissing-prototypes", "-Werror"),
)
SANITIZED = ("-O1", "-g", "-fsanitize=address,undefined", "-fno-sanitize-recover=all")


def with_bug(source, place, replacement):
    """The source, with the one piece of text `place` replaced. Every table of bugs has such pairs.

    If `place` has a part between two ¦, only that is replaced, and the rest serves to find it.
    An @ in the replacement stands for the text that it replaces.
    """
    before, part, after = place.split("¦") if "¦" in place else ("", place, "")
    assert source.count(before + part + after) == 1, place
    return source.replace(before + part + after, before + replacement.replace("@", part) + after)


def run(*command, status=0, given=None):
    """The output of a command, which must end with this status."""
    done = subprocess.run(list(map(str, command)), input=given, capture_output=True, timeout=900)
    assert done.returncode == status, (done.stdout[-3000:] + done.stderr).decode(errors="replace")
    return done.stdout


def cc(*arguments, compiler=None):
    run(compiler or os.environ.get("CC", "cc"), *STRICT, *arguments)


def report(outcome, limits=NO_LIMITS):
    return "\n".join(verdict.report(outcome, 1, limits))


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
    """From "BASE", "BASE MARKER", or for one copy "BASE HEADER MARKER"."""
    *names, marker = text.split() if " " in text else (text, None)
    construction = RobustGrayCode if len(names) == 1 else OneCopyCode
    return construction(*map(part_named, names), marker and int(marker))
