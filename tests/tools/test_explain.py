"""`explain` tells the truth about `decode`."""

import json
import random
import re
from pathlib import Path

import numpy as np
import pytest

from robust_gray import OneCopyCode, RobustGrayCode, codes
from robust_gray.cli._explain import trace

CODES = [
    RobustGrayCode(codes.from_generator(["110", "011"]), 2),
    RobustGrayCode(codes.golay()),
    RobustGrayCode(codes.polar(128, 80)),
    OneCopyCode(codes.from_generator(["110", "011"]), codes.hamming(3), 2),
    OneCopyCode(codes.bch(90, 69), codes.bch(20, 10)),
]


def text(bits):
    return "".join(map(str, bits))


@pytest.mark.parametrize("code", CODES, ids=repr)
def test_every_step_agrees_with_the_public_functions(code):
    source, rng, cases = random.Random(0), np.random.default_rng(0), set()
    words = code.encode([0, code.size - 1, *(source.randrange(code.size) for _ in range(80))])
    words ^= rng.random(words.shape) < rng.choice([0, 0.05, 0.5], (len(words), 1))
    for word, value in zip(words, code.decode(words), strict=True):
        found, _ = trace(code, text(word))
        cases.add(found["case"])
        assert (found["value"], found["word"]) == (str(value), text(code.encode(value)))
        assert found["noise"] == np.flatnonzero(word != code.encode(value)).tolist()
        chunks = {chunk["name"]: chunk["bits"] for chunk in found["chunks"]}
        assert "".join(chunks.values()) == text(word)
        if code.construction == "two-copy":
            [base] = found["base"]
            assert base["message"] == text(code.base.decode(chunks[base["chunk"]]))
        else:
            header = found["header"]
            one = np.argwhere(code.base.generator)[header["label"]]
            assert one.tolist() == [header["row"], header["column"]]
        for window in found["windows"]:
            first, last = (code.encode(int(window[end])) for end in ("first", "last"))
            assert window["positions"] == np.flatnonzero(first != last).tolist()
            reading = window["reading"]
            costs = [
                reading[:u].count("0") + reading[u:].count("1") for u in range(len(reading) + 1)
            ]
            assert window["count"] == costs.index(min(costs))
            assert window["distance"] == (code.encode(int(window["value"])) != word).sum()
    assert cases == {1, 2, 3}


def test_bits_hex_and_standard_input_are_explained_alike(run):
    outputs = {
        run("explain --code hamming:3 --json 11101000110000101010000").stdout,
        run("explain --code hamming:3 --json e8c2a1").stdout,
        run("explain --code hamming:3 --json", "# noisy\n0xE8C2A0\n").stdout,
    }
    [document] = map(json.loads, outputs)
    assert (document["value"], document["noise"], document["case"]) == ("100", [9], 2)


@pytest.mark.parametrize("header", ["", "--header bch:63,30"])
def test_a_long_word_fits_80_columns_with_its_noise_marked(run, header):
    options, value = f"--code polar:512,300 {header}", 7**100
    word = list(run(f"encode {options} {value}").stdout.strip())
    for position in (100, 300, 600):
        word[position] = "10"[int(word[position])]
    lines = run(f"explain {options} {text(word)}").stdout.splitlines()
    assert max(map(len, lines)) <= 80
    assert all(line.isascii() and line.isprintable() for line in lines)
    marked = []
    for line in lines[: lines.index("")]:
        if line[2:9].strip().isdigit():
            start = int(line[2:9])
        marked += [start + column - 11 for column, mark in enumerate(line) if mark == "^"]
    assert marked == [100, 300, 600]
    assert text(lines).replace(" ", "").endswith(f"value{value}")


@pytest.mark.parametrize(
    ("data", "message"),
    [("", "got none"), ("e882a0\n" * 2, "got several"), ("0101", "have 23 (or, in hex, 6 digits)")],
)
def test_anything_but_one_word_is_refused(run, data, message):
    result = run("explain --code hamming:3", data)
    assert (result.exit_code, result.stdout) == (2, "")
    assert message in result.stderr


def test_the_manual_shows_the_real_output(run):
    page = (Path(__file__).parents[2] / "docs/command.md").read_text("utf-8")
    [(line, shown)] = re.findall(r"\$ robust-gray (explain .*?)\n(.*?)```", page, re.DOTALL)
    assert run(line).stdout == shown
