"""Exported C builds without a warning, agrees with the library, and keeps its header's promises."""

import functools
import re
import subprocess
import sys
from pathlib import Path

import pytest

from robust_gray import files

pytestmark = pytest.mark.cc

SANITIZED = ("-O1", "-g", "-fsanitize=address,undefined", "-fno-sanitize-recover=all")
ROOT = Path(__file__).parents[2]
DRIVER = ROOT / "examples/c/export_driver.c"
CORTEX_M0 = ("-mcpu=cortex-m0", "-mthumb", "-ffreestanding")

# A code is written "BASE", "BASE MARKER", or for one copy "BASE HEADER MARKER".
FAMILIES = [
    "golay 5",
    "hamming:7",
    "repetition:65",
    "rm:3,7",
    "polar:256,128",
    "bch:228,104",
    "matrix:24,12",
    "bch:176,52 bch:57,12 11",  # what `design` gives for 2^64 values
    "polar:64,30 golay 4",
]
# Each with the number of words to compare. A code of up to 16 bits is compared on every word.
EDGES = {
    "repetition:1": 2**16,  # no check bits
    "hamming:2 2": 2**16,  # tied markers
    "matrix:5,3 2": 2**16,  # tied codewords
    "repetition:2 repetition:2 2": 2**16,
    "matrix:3,2 polar:2,2 3": 2**16,
    "bch:11,1 1": 4000,  # locators of a degree above t
    "bch:7,3 1": 4000,  # shortened from a longer field than it needs
    "bch:128,64 64": 2000,  # every chunk fills its limbs
    "bch:300,129 bch:127,71 65": 2000,  # two sizes of field, and a label of two limbs
    "polar:512,1 3": 2000,  # beliefs past 8 bits
    "rm:1,10 2": 1000,  # and correlations
    "rm:0,3 rm:2,2 1": 4000,  # one row, and all rows
    "hamming:3 matrix:22,4 2": 4000,  # a table beside a search
    "matrix:64,50 3": 2000,  # a table that lists one bit of each error
    "matrix:140,130 bch:31,16 3": 2000,
    "matrix:130,8 4": 2000,
    "repetition:257 hamming:4 3": 2000,  # columns past 8 bits
    "hamming:6 11": 2000,  # values of exactly 8 bytes
    "repetition:3 65536": 24,  # scores past 32 bits
    "repetition:16384 hamming:5 65536": 24,  # offsets past 31 bits
    "bch:2000,1032": 200,
}


def conform(port, command):
    options = ("--code", port.folder / "code.json", "--seed", "1", "--cases", "0")
    files.save(port.code, options[1], overwrite=True)
    runner = [Path(sys.executable).with_name("robust-gray-audit"), "conform", *options]
    return subprocess.run([*runner, "--", command], capture_output=True, text=True)


@pytest.mark.parametrize("code", FAMILIES)
def test_each_family_agrees_with_the_library_and_conforms(code, exported):
    port = exported(code)
    for flags in (("-O2", "-march=native"), SANITIZED, (*SANITIZED, "-m32")):
        port.build(*flags)
        assert port.run("self-test").returncode == 0
        assert port.differences(4000) == []
    port.compile(*flags, "gray.o", DRIVER, "-o", "port")
    done = conform(port, port.folder / "port")
    assert done.returncode == 0, done.stdout + done.stderr


@pytest.mark.parametrize("code", EDGES)
def test_codes_at_the_edges_agree_with_the_library(code, exported):
    port = exported(code)
    port.build(*SANITIZED)
    assert port.run("self-test").returncode == 0
    assert port.differences(EDGES[code]) == []


@pytest.mark.parametrize("level", ["-O2", "-O3"])
@pytest.mark.parametrize("code", ["polar:16,3 1", "polar:2,1 hamming:5 3", "repetition:1"])
def test_the_optimiser_finds_nothing_to_warn_of_in_short_arrays(code, level, exported):
    exported(code).compile(level, "-march=native", "-c", "gray.c")


BUGS = {
    "golay 4": [
        ("MARKER % 2 == 0 ? bit_of(word, low + MARKER - 1)", "MARKER % 2 == 0 ? bit_of(word, low)"),
        ("lead > 0", "lead >= 0"),
        ("ones != BASE_K && ", ""),
        ("if (bit_of(milestone, 0) != b1) lead = -lead;", ""),
        ("bit_of(block, 0), case_1)", "bit_of(block, 0), 0)"),
    ],
    "bch:11,1 1": [("weight(error, code->n) <= code->t", "weight(error, code->n) <= code->t + 1")],
    "rm:2,6": [("strength >= strongest", "strength > strongest"), ("[j] < 0);", "[j] <= 0);")],
    "matrix:130,8 4": [("while (i > 0 && x[i] == y[i]) i--;", "i = 0;")],
    "hamming:3 hamming:3 2": [
        ("rival_distance == distance && is_smaller", "0"),
        ("        label[0] = LAST_LABEL;", "        label[0] = 0;"),
        ("if (!step_on(&next)) return 1;", "step_on(&next);"),
    ],
}


@pytest.mark.parametrize(("code", "right", "wrong"), [(c, *bug) for c in BUGS for bug in BUGS[c]])
def test_the_comparison_finds_a_planted_bug(code, right, wrong, exported):
    port = exported(code)
    text = port.source.read_text()
    assert text.count(right) == 1
    port.source.write_text(text.replace(right, wrong))
    port.build("-w")
    assert port.differences(4000)


@pytest.mark.parametrize("table", ["example_words", "example_estimates"])
def test_the_self_test_names_an_example_that_fails(table, exported):
    port = exported("golay")
    last_entry = rf"({table}\[\d+\] = {{[^}}]*0x..)(,\n}})"
    port.source.write_text(re.sub(last_entry, r"\1 ^ 1\2", port.source.read_text()))
    port.build()
    assert port.run("self-test").returncode == 6


def deepest_stack(graph):
    """The most bytes in any chain of calls, from the output of -fcallgraph-info."""
    frames = dict(re.findall(r'title: "([^"]+)" label: "[^"]*\\n(\d+) bytes', graph))
    calls = re.findall(r'sourcename: "([^"]+)" targetname: "([^"]+)"', graph)

    @functools.cache
    def depth(function):  # a function that calls itself would overflow this
        below = [depth(callee) for caller, callee in calls if caller == function]
        return int(frames.get(function, 64)) + max(below, default=0)  # 64 for libgcc's helpers

    return max(map(depth, frames))


def stated(port, pattern):
    return int(re.search(pattern, " ".join(port.header.read_text().replace("*", "").split()))[1])


LARGE = ["bch:2000,1032", "polar:4096,4000 bch:255,131 9", "hamming:10 hamming:5 3", "golay 5000"]


@pytest.mark.parametrize("code", FAMILIES + LARGE)
def test_on_a_cortex_m_it_links_alone_and_is_as_small_as_it_says(code, exported):
    port = exported(code)
    arm = functools.partial(port.compile, *CORTEX_M0, compiler="arm-none-eabi-gcc")
    # Without `inline`, GCC also warns of a function that is never used.
    arm("-Dinline=", "-c", "gray.c")
    arm("-Os", "-fcallgraph-info=su", "-c", "gray.c")
    arm("-nostdlib", "-Wl,--entry=gray_self_test", "gray.o", "-lgcc", "-o", "gray.elf")
    listing = subprocess.check_output(
        ["arm-none-eabi-size", "-A", port.folder / "gray.o"], text=True
    )
    sizes = {name: int(size) for name, size in re.findall(r"^\.(\w+) +(\d+)", listing, re.M)}
    assert sizes["data"] == sizes["bss"] == 0
    assert sizes["rodata"] <= stated(port, r"(\d+) bytes of tables") < sizes["rodata"] + 300
    assert sizes["text"] <= stated(port, r"(\d+) of instructions")
    stack = stated(port, r"stack up to (\d+)")
    assert deepest_stack((port.folder / "gray.ci").read_text()) <= stack


def test_the_manual_s_example_runs(exported):
    port = exported("golay 5")
    (example,) = re.findall(r"```c\n(.*?)```", (ROOT / "docs/export.md").read_text("utf-8"), re.S)
    (port.folder / "main.c").write_text(example)
    port.compile("gray.c", "main.c", "-o", "main")
    subprocess.run([port.folder / "main"], check=True)
