"""Exported C builds without a warning, agrees with the library, and keeps its header's promises."""

import functools
import random
import re
from pathlib import Path

import numpy as np
import pytest
from ports import CONFORM, ROOT, SANITIZED, cc, code_named, run, with_bug

from robust_gray import export, files

pytestmark = pytest.mark.cc

HARNESS, DRIVER = ROOT / "tests/export/harness.c", ROOT / "examples/c/export_driver.c"
CORTEX_M0 = ("-mcpu=cortex-m0", "-mthumb", "-ffreestanding")
SOURCE = Path("gray.c")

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


@pytest.fixture
def code(name, tmp_path, monkeypatch):
    """The code of this name. The test runs in a new folder, which holds its C."""
    monkeypatch.chdir(tmp_path)
    for file, text in export.to_c(code_named(name)).items():
        Path(file).write_text(text)
    return code_named(name)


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


def build(*flags):
    cc(*flags, "-c", SOURCE)
    cc(*flags, "-I.", "gray.o", HARNESS, "-o", "harness")


def answers(job, given, width):
    output = run("./harness", job, given=given)
    return [output[at : at + width] for at in range(0, len(output), width)]


def differences(code, count):
    """The values and words on which the harness and the library disagree."""
    value_bytes, word_bytes = -(-(code.size - 1).bit_length() // 8), -(-code.length // 8)

    values = hard_values(code, count)
    words = code.encode(np.array(values, object), packed=True)
    right = [b"\0" + word.tobytes() for word in words]
    if code.size < 256**value_bytes:
        values += [code.size, 256**value_bytes - 1]
        right += [b"\1" + b"\xa5" * word_bytes] * 2
    given = b"".join(value.to_bytes(value_bytes) for value in values)
    found = answers("encode", given, 1 + word_bytes)
    wrong = [value for value, a, b in zip(values, found, right, strict=True) if a != b]

    words = hard_words(code, count)
    right = [value.to_bytes(value_bytes) for value in code.decode(words).tolist()]
    padding = np.random.default_rng(1).integers(0, 2, (len(words), -code.length % 8), np.uint8)
    packed = np.packbits(np.hstack([words, padding]), axis=1)
    found = answers("decode", packed.tobytes(), value_bytes)
    compared = zip(packed, found, right, strict=True)
    return wrong + [word.tobytes().hex() for word, a, b in compared if a != b]


@pytest.mark.parametrize("name", FAMILIES)
def test_each_family_agrees_with_the_library_and_conforms(code):
    for flags in (("-O2", "-march=native"), SANITIZED, (*SANITIZED, "-m32")):
        build(*flags)
        run("./harness", "self-test")
        assert differences(code, 4000) == []
    cc(*flags, "-I.", "gray.o", DRIVER, "-o", "port")
    files.save(code, "code.json")
    run(*CONFORM, "--code", "code.json", "--cases", 0, "--", "./port")


@pytest.mark.parametrize("name", EDGES)
def test_codes_at_the_edges_agree_with_the_library(name, code):
    build(*SANITIZED)
    run("./harness", "self-test")
    assert differences(code, EDGES[name]) == []


@pytest.mark.parametrize("level", ["-O2", "-O3"])
@pytest.mark.parametrize("name", ["polar:16,3 1", "polar:2,1 hamming:5 3", "repetition:1"])
def test_the_optimiser_finds_nothing_to_warn_of_in_short_arrays(code, level):
    cc(level, "-march=native", "-c", SOURCE)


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


@pytest.mark.parametrize(("name", "bug"), [(name, bug) for name in BUGS for bug in BUGS[name]])
def test_the_comparison_finds_a_planted_bug(code, bug):
    SOURCE.write_text(with_bug(SOURCE.read_text(), *bug))
    build("-w")
    assert differences(code, 4000)


@pytest.mark.parametrize("table", ["example_words", "example_estimates"])
@pytest.mark.parametrize("name", ["golay"])
def test_the_self_test_names_an_example_that_fails(code, table):
    last_entry = rf"({table}\[\d+\] = {{[^}}]*0x..)(,\n}})"
    SOURCE.write_text(re.sub(last_entry, r"\1 ^ 1\2", SOURCE.read_text()))
    build()
    run("./harness", "self-test", status=6)


def deepest_stack(graph):
    """The most bytes in any chain of calls, from the output of -fcallgraph-info."""
    frames = dict(re.findall(r'title: "([^"]+)" label: "[^"]*\\n(\d+) bytes', graph))
    calls = re.findall(r'sourcename: "([^"]+)" targetname: "([^"]+)"', graph)

    @functools.cache
    def depth(function):  # a function that calls itself would overflow this
        below = [depth(callee) for caller, callee in calls if caller == function]
        return int(frames.get(function, 64)) + max(below, default=0)  # 64 for libgcc's helpers

    return max(map(depth, frames))


def stated(pattern):
    return int(re.search(pattern, " ".join(Path("gray.h").read_text().replace("*", "").split()))[1])


LARGE = ["bch:2000,1032", "polar:4096,4000 bch:255,131 9", "hamming:10 hamming:5 3", "golay 5000"]


@pytest.mark.parametrize("name", FAMILIES + LARGE)
def test_on_a_cortex_m_it_links_alone_and_is_as_small_as_it_says(code):
    arm = functools.partial(cc, *CORTEX_M0, compiler="arm-none-eabi-gcc")
    # Without `inline`, GCC also warns of a function that is never used.
    arm("-Dinline=", "-c", SOURCE)
    arm("-Os", "-fcallgraph-info=su", "-c", SOURCE)
    arm("-nostdlib", "-Wl,--entry=gray_self_test", "gray.o", "-lgcc", "-o", "gray.elf")
    listing = run("arm-none-eabi-size", "-A", "gray.o").decode()
    sizes = {name: int(size) for name, size in re.findall(r"^\.(\w+) +(\d+)", listing, re.M)}
    assert sizes["data"] == sizes["bss"] == 0
    assert sizes["rodata"] <= stated(r"(\d+) bytes of tables") < sizes["rodata"] + 300
    assert sizes["text"] <= stated(r"(\d+) of instructions")
    assert deepest_stack(Path("gray.ci").read_text()) <= stated(r"stack up to (\d+)")


@pytest.mark.parametrize("name", ["golay 5"])
def test_the_manual_s_example_runs(code):
    (example,) = re.findall(r"```c\n(.*?)```", (ROOT / "docs/export.md").read_text("utf-8"), re.S)
    Path("main.c").write_text(example)
    cc(SOURCE, "main.c", "-o", "main")
    run("./main")
