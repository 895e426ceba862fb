"""The C port builds without a warning, conforms under sanitizers, and its width bugs are caught."""

import json
import re

import c_bugs
import numpy as np
import pytest
from ports import ROOT, SANITIZED, cc, report, run, with_bug

from robust_gray import RobustGrayCode, codes
from robust_gray_audit.engine.describe import bit_string
from robust_gray_audit.porting.conform import all_cases, conform
from robust_gray_audit.porting.limits import Limits
from robust_gray_audit.porting.protocol import REQUIRED

pytestmark = pytest.mark.cc

SOURCES = ROOT / "examples/c"
FILES = ("robust_gray.c", "driver.c")
LIMITS = Limits(bits=64)
SIZES = ((0, 500), (500, 2000), (2000, 16_000), (16_000, 2**21))


@pytest.fixture(scope="module")
def port(tmp_path_factory):
    target = tmp_path_factory.mktemp("c") / "port"
    cc(*SANITIZED, *(SOURCES / name for name in FILES), "-o", target)
    return [str(target)]


@pytest.fixture(scope="module")
def objects(tmp_path_factory):
    folder = tmp_path_factory.mktemp("objects")
    for name in FILES:
        cc("-O2", "-c", SOURCES / name, "-o", folder / f"{name}.o")
    return {name: folder / f"{name}.o" for name in FILES}


@pytest.fixture(scope="module")
def frozen():
    """No fresh case: a catch must not depend on the seed."""
    return all_cases(0, 0, LIMITS)


@pytest.fixture
def planted(objects, tmp_path):
    def build(place, wrong):
        texts = {name: (SOURCES / name).read_text() for name in FILES}
        (name,) = (name for name in FILES if place.replace("¦", "") in texts[name])
        (tmp_path / name).write_text(with_bug(texts[name], place, wrong))
        inputs = objects | {name: tmp_path / name}
        cc("-w", f"-I{SOURCES}", *inputs.values(), "-o", tmp_path / "port")
        return [str(tmp_path / "port")]

    return build


def is_caught(command, cases):
    """Short requests go first, and in parts, to stop soon after the first failure."""
    # The longest all go together, since refusing every one of them is allowed.
    parts = [[v for v in cases if low <= v.bulk < high] for low, high in SIZES]
    return any(not conform(command, part, 1).passed for part in parts)


def test_it_conforms_to_64_bits(port):
    said = report(conform(port, all_cases(1, 300, LIMITS), 30), LIMITS)
    assert "The port conforms to format 1 for codes with N below 2^64 (" in said
    assert "Named decoders that conform: golay." in said
    assert "locate`" not in said


@pytest.mark.parametrize("limits", [Limits(3, 5), Limits(20, 64), Limits(64, 5000)])
def test_it_conforms_within_narrower_limits(port, limits):
    assert conform(port, all_cases(2, 150, limits), 30).passed


def test_past_64_bits_it_refuses_and_is_told_the_flag(port):
    outcome = conform(port, all_cases(1, 0), 30)
    assert all("error" in answer for _, answer in outcome.failures)
    said = report(outcome)
    assert "does not conform" in said
    assert "--max-bits 64" in said
    assert "match" not in said


def test_the_port_itself_allocates_nothing_and_keeps_no_state(objects):
    listing = run("nm", objects["robust_gray.c"]).decode()
    symbols = [line.split()[-2:] for line in listing.splitlines()]
    assert ["T", "rg_encode"] in symbols
    assert not [name for kind, name in symbols if "alloc" in name or kind in "bBdDC"]


def run_main(body, folder, given=b""):
    """The output of a program with this body, under sanitizers."""
    headers = ("<assert.h>", "<stdio.h>", "<string.h>", f'"{SOURCES}/robust_gray.h"')
    includes = "".join(f"#include {header}\n" for header in headers)
    (folder / "main.c").write_text(f"{includes}int main(void) {{\n{body}\n}}\n")
    cc(*SANITIZED, folder / "main.c", SOURCES / "robust_gray.c", "-o", folder / "main")
    return run(folder / "main", given=given)


def test_the_header_s_example_runs(tmp_path):
    example = re.findall(r"^ \*     (.*)$", (SOURCES / "robust_gray.h").read_text(), re.MULTILINE)
    run_main("\n".join([*example, "assert(rg_decode(&golay.code, word) == 1000);"]), tmp_path)


def test_a_code_that_cannot_decode_says_so(tmp_path):
    body = """
        static const uint32_t row[] = {0xE0000000}, twice[] = {0xE0000000, 0xE0000000};
        const struct { const uint32_t *rows; uint32_t k, n, marker; rg_status status; } bad[] = {
            {NULL, 1, 3, 1, RG_BAD_SHAPE}, {row, 0, 3, 1, RG_BAD_SHAPE},
            {row, 1, 0, 1, RG_BAD_SHAPE},  {row, 1, 3, 0, RG_BAD_SHAPE},
            {row, 62, 3, 1, RG_TOO_LARGE}, {twice, 2, 3, 1, RG_DEPENDENT}};
        uint8_t word[2] = {0};
        rg_code code;
        rg_golay golay;
        for (size_t i = 0; i < sizeof bad / sizeof *bad; i++) {
            memset(&code, 0x5A, sizeof code);
            assert(rg_init(&code, bad[i].rows, bad[i].k, bad[i].n, bad[i].marker, rg_search, NULL)
                   == bad[i].status);
            assert(rg_decode(&code, word) == RG_NO_VALUE);
            assert(rg_encode(&code, 0, word) == RG_OUT_OF_RANGE);
            assert(rg_block_start(&code, 0) == 0);
        }
        assert(rg_init(&code, row, 1, 3, 1, NULL, NULL) == RG_OK);
        assert(rg_encode(&code, 2, word) == RG_OK && word[0] == 0xC0);
        assert(rg_decode(&code, word) == RG_NO_VALUE);
        assert(rg_golay_init_marker(&golay, 0) == RG_BAD_SHAPE);
        assert(rg_golay_decode(&golay, word) == RG_NO_VALUE);
    """
    run_main(body, tmp_path)


@pytest.mark.parametrize("marker", [5, 40])
def test_golay_takes_any_marker(marker, tmp_path):
    code = RobustGrayCode(codes.golay(), marker)
    words = np.packbits(np.random.default_rng(1).integers(0, 2, (2000, code.length)), axis=1)
    body = f"""
        rg_golay golay;
        uint8_t word[RG_BYTES(RG_GOLAY_LENGTH_FOR({marker}))];
        assert(rg_golay_init_marker(&golay, {marker}) == RG_OK);
        while (fread(word, sizeof word, 1, stdin))
            printf("%llu\\n", (unsigned long long)rg_golay_decode(&golay, word));
    """
    found = run_main(body, tmp_path, words.tobytes()).split()
    assert list(map(int, found)) == code.decode(words, packed=True).tolist()


def test_the_built_in_golay_decoder_is_the_library_s(port):
    code, source = RobustGrayCode(codes.golay()), np.random.default_rng(1)
    values = [*range(200), *range(code.size - 200, code.size), *source.integers(0, code.size, 2000)]
    sent = np.repeat(code.encode(values), 4, axis=0)
    words = sent ^ (source.random(sent.shape) < np.resize([0, 0.05, 0.2, 0.5], (len(sent), 1)))
    request = {"op": "decode", "generator": list(map(bit_string, code.base.generator)), "marker": 7}
    lines = "".join(json.dumps(request | {"word": bit_string(w)}) + "\n" for w in words.tolist())
    replies = run(*port, given=lines.encode()).splitlines()
    assert [int(json.loads(line)["value"]) for line in replies] == code.decode(words).tolist()


def test_a_change_that_is_no_bug_is_not_caught(planted, frozen):
    assert not is_caught(planted("least = UINT32_MAX", "least = INT32_MAX"), frozen)


@pytest.mark.parametrize("name", c_bugs.REQUIRED)
def test_the_required_ops_catch(name, planted, frozen):
    required = [vector for vector in frozen if vector.request["op"] in REQUIRED]
    assert is_caught(planted(*c_bugs.REQUIRED[name]), required)


@pytest.mark.parametrize("name", c_bugs.OPTIONAL)
def test_locate_catches(name, planted, frozen):
    located = [vector for vector in frozen if vector.layer == "locate"]
    assert is_caught(planted(*c_bugs.OPTIONAL[name]), located)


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
        ("a clamp by the low half", "Smallest failure", []),
        ("values of 20 digits at most", "written with 21 digits or more", []),
    ],
)
def test_only_a_likely_cause_is_named(name, told, named, planted, frozen):
    command = planted(*(c_bugs.REQUIRED | c_bugs.OPTIONAL)[name])
    cases = [vector for vector in frozen if vector.bulk < 20_000]
    said = report(conform(command, cases, 5), LIMITS)
    assert told in said
    assert "erratum" not in said
    assert re.findall(r"^  ([a-z0-9-]+): ", said, re.MULTILINE) == named
