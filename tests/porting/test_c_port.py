"""The C port builds without a warning, conforms under sanitizers, and its width bugs are caught."""

import json
import os
import re
import runpy
import subprocess
from pathlib import Path

import numpy as np
import pytest

from robust_gray import RobustGrayCode, codes
from robust_gray_audit.engine.describe import bit_string
from robust_gray_audit.porting import conform as runner
from robust_gray_audit.porting.limits import Limits
from robust_gray_audit.porting.protocol import REQUIRED
from robust_gray_audit.porting.verdict import report

pytestmark = pytest.mark.cc

SOURCES = Path(__file__).parents[2] / "examples/c"
FILES = ("robust_gray.c", "driver.c")
BUGS = runpy.run_path(str(Path(__file__).with_name("c_bugs.py")))
CC = (os.environ.get("CC", "cc"), "-std=c99", f"-I{SOURCES}")
STRICT = ("-pedantic", "-Wall", "-Wextra", "-Wconversion", "-Wshadow", "-Wvla", "-Werror")
SANITIZED = ("-O1", "-g", "-fsanitize=address,undefined", "-fno-sanitize-recover=all")
LIMITS = Limits(bits=64)
SIZES = ((0, 500), (500, 2000), (2000, 16_000), (16_000, 2**21))


def cc(*arguments):
    done = subprocess.run([*CC, *map(str, arguments)], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr


@pytest.fixture(scope="module")
def port(tmp_path_factory):
    target = tmp_path_factory.mktemp("c") / "port"
    cc(*STRICT, *SANITIZED, *(SOURCES / name for name in FILES), "-o", target)
    return [str(target)]


@pytest.fixture(scope="module")
def objects(tmp_path_factory):
    folder = tmp_path_factory.mktemp("objects")
    for name in FILES:
        cc(*STRICT, "-O2", "-c", SOURCES / name, "-o", folder / f"{name}.o")
    return {name: folder / f"{name}.o" for name in FILES}


@pytest.fixture(scope="module")
def frozen():
    """No fresh case: a catch must not depend on the seed."""
    return runner.all_cases(0, 0, LIMITS)


@pytest.fixture
def planted(objects, tmp_path):
    def build(right, wrong):
        texts = {name: (SOURCES / name).read_text() for name in FILES}
        assert sum(text.count(right) for text in texts.values()) == 1
        name = next(name for name in FILES if right in texts[name])
        (tmp_path / name).write_text(texts[name].replace(right, wrong))
        cc("-w", *(objects | {name: tmp_path / name}).values(), "-o", tmp_path / "port")
        return [str(tmp_path / "port")]

    return build


def is_caught(command, cases):
    """Short requests go first, and in parts, to stop soon after the first failure."""
    # The longest all go together, since refusing every one of them is allowed.
    parts = [[v for v in cases if low <= v.bulk < high] for low, high in SIZES]
    return any(not runner.put(command, runner.Outcome(0, part), 1).passed for part in parts)


def test_it_conforms_to_64_bits(port):
    outcome = runner.conform(port, 1, 300, 30, LIMITS)
    said = "\n".join(report(outcome))
    assert "The port conforms to format 1 for codes with N below 2^64 (" in said
    assert "Named decoders that conform: golay." in said
    assert "locate`" not in said


@pytest.mark.parametrize("limits", [Limits(3, 5), Limits(20, 64), Limits(64, 5000)])
def test_it_conforms_within_narrower_limits(port, limits):
    assert runner.conform(port, 2, 150, 30, limits).passed


def test_past_64_bits_it_refuses_and_is_told_the_flag(port):
    outcome = runner.conform(port, 1, 0, 30)
    assert all("error" in answer for _, answer in outcome.failures)
    said = "\n".join(report(outcome))
    assert "does not conform" in said
    assert "--max-bits 64" in said
    assert "match" not in said


def test_the_port_itself_allocates_nothing_and_keeps_no_state(objects):
    listing = subprocess.run(["nm", objects["robust_gray.c"]], capture_output=True, text=True)
    symbols = [line.split()[-2:] for line in listing.stdout.splitlines()]
    assert ["T", "rg_encode"] in symbols
    assert not [name for kind, name in symbols if "alloc" in name or kind in "bBdDC"]


def test_the_header_s_example_runs(tmp_path):
    example = re.findall(r"^ \*     (.*)$", (SOURCES / "robust_gray.h").read_text(), re.MULTILINE)
    check = "assert(rg_decode(&golay.code, word) == 1000);"
    body = "\n".join([*example, check])
    text = f'#include <assert.h>\n#include "robust_gray.h"\nint main(void) {{\n{body}\n}}\n'
    (tmp_path / "main.c").write_text(text)
    cc(*SANITIZED, tmp_path / "main.c", SOURCES / "robust_gray.c", "-o", tmp_path / "main")
    subprocess.run([tmp_path / "main"], check=True)


def test_the_built_in_golay_decoder_is_the_library_s(port):
    code, source = RobustGrayCode(codes.golay()), np.random.default_rng(1)
    values = [*range(200), *range(code.size - 200, code.size), *source.integers(0, code.size, 2000)]
    sent = np.repeat(code.encode(values), 4, axis=0)
    words = sent ^ (source.random(sent.shape) < np.resize([0, 0.05, 0.2, 0.5], (len(sent), 1)))
    request = {"op": "decode", "generator": list(map(bit_string, code.base.generator)), "marker": 7}
    lines = "".join(json.dumps(request | {"word": bit_string(w)}) + "\n" for w in words.tolist())
    done = subprocess.run(port, input=lines, capture_output=True, text=True, check=True)
    found = [int(json.loads(line)["value"]) for line in done.stdout.splitlines()]
    assert found == code.decode(words).tolist()


def test_a_change_that_is_no_bug_is_not_caught(planted, frozen):
    assert not is_caught(planted("least = UINT32_MAX", "least = INT32_MAX"), frozen)


@pytest.mark.parametrize("name", BUGS["REQUIRED"])
def test_the_required_ops_catch(name, planted, frozen):
    required = [vector for vector in frozen if vector.request["op"] in REQUIRED]
    assert is_caught(planted(*BUGS["REQUIRED"][name]), required)


@pytest.mark.parametrize("name", BUGS["OPTIONAL"])
def test_locate_catches(name, planted, frozen):
    located = [vector for vector in frozen if vector.layer == "locate"]
    assert is_caught(planted(*BUGS["OPTIONAL"][name]), located)


@pytest.mark.parametrize(
    ("name", "told", "named"),
    [
        ("a signed print", "a signed print", ["past-63-bits"]),
        ("an estimate in a double", "a double", ["past-53-bits"]),
        ("a line buffer of 4096 bytes", "line buffer", []),
        ("a row's weight in 8 bits", "a row of weight 257 or more", []),
        ("L in 8 bits", "a marker of 256 bits or more", []),
        ("the offset in 8 bits", "an offset of 256 or more", []),
        ("32 rows at most", "k = 33 or more", []),
        ("a clamp by the low half", "Every failure", []),
        ("values of 20 digits at most", "written with 21 digits or more", []),
    ],
)
def test_only_a_likely_cause_is_named(name, told, named, planted, frozen):
    command = planted(*(BUGS["REQUIRED"] | BUGS["OPTIONAL"])[name])
    cases = [vector for vector in frozen if vector.bulk < 20_000]
    said = "\n".join(report(runner.put(command, runner.Outcome(0, cases, LIMITS), 5)))
    assert told in said
    assert "erratum" not in said
    assert re.findall(r"^  ([a-z0-9-]+): ", said, re.MULTILINE) == named
