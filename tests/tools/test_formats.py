"""The command's input: lines, comments and numbers, and words as bits, hex or raw bytes."""

import gzip
import io
import itertools
import sys
import textwrap
from decimal import Decimal
from types import SimpleNamespace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from robust_gray import OneCopyCode, RobustGrayCode, codes
from robust_gray._support import _text
from robust_gray.cli import _input, _word_formats

WORDS = ["11100010000000000000000", "11101000100000101010000", "11110001101111000110110"]
ONE_COPY = OneCopyCode(codes.golay(), codes.bch(15, 7))
GOLAY = RobustGrayCode(codes.golay())
BITS = GOLAY.encode(range(5000, 5009))
HEX = np.packbits(BITS, axis=1).tobytes().hex("\n", 9) + "\n"
np.save(NPY := io.BytesIO(), np.packbits(BITS, axis=1))
LIKE_COMMENTS = [
    "#N/A",
    "#NV",
    "#N/D",
    "#N/B",
    "#I/T",
    "#YOK",
    "#HIÁNYZIK",
    "#NENÍ_K_DISPOZICI",
    "#NV;",
    "#Н/Д",  # noqa: RUF001
    "#ЗНАЧ!",
    "#¡VALOR!",
    "#DIV/0!",
    "#DEL/0!",
    "#NAME?",
    "#NOM ?",
    "#ÜBERLAUF!",
    "#GETTING_DATA",
    "#Num!",
    "###",
    "########",
    '"####"',
    "####,",
    "1.#INF",
    "5%",
    "5 %",
    "5%;",
    "12//5",
    "12 % 5",
    "7#3",
    "```5",
]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32"])
@pytest.mark.parametrize("chunk", [1, 7, 2**20])
def test_standard_input_in_any_encoding_and_any_pieces(run, monkeypatch, encoding, chunk):
    monkeypatch.setattr(_input, "_READ_BYTES", chunk)
    values = '# counts\r\n4\r\n\r\n 1.000000e+02 \r"240",'.encode(encoding)
    assert run("encode --code hamming:3", values).stdout.split() == WORDS
    words = f"{WORDS[0]}\r\n[{' '.join(WORDS[1])}]\n{'.0,'.join(WORDS[2])}\n".encode(encoding)
    assert run("decode --code hamming:3 -", words).stdout == "4\n100\n240\n"


def test_a_bad_line_is_named_after_the_good_ones_are_printed(run):
    result = run("encode --code hamming:3", "4\n\n100\n241\n240\n")
    assert (result.exit_code, result.stdout.split()) == (2, WORDS[:2])
    assert "line 4: 241 is out of range: this code holds 0 to 240" in result.stderr


def test_empty_input_is_empty_output(run):
    result = run("decode --code golay", "")
    assert (result.exit_code, result.output) == (0, "")


@given(st.integers(0, 2**80) | st.integers(1, 16_400).map(lambda bits: 2**bits - 1))
def test_integers_of_any_size_read_back(value):
    text = _text.format_integer(value)
    assert Decimal(text) == value
    assert _text.parse_integer(f" +{text}.0 ") == value


@given(st.text("0123456789.,e+-_ x", max_size=12))
def test_text_is_the_integer_it_spells_or_is_refused(text):
    try:
        value = _text.parse_integer(text)
    except ValueError:
        return
    assert value == Decimal(text.strip().rstrip(","))


@pytest.mark.parametrize("cell", LIKE_COMMENTS)
@pytest.mark.parametrize("rest", ["", "\n7\n"])
def test_what_only_looks_like_a_comment_stops_the_run(run, cell, rest):
    result = run("encode --code hamming:3", f"4\n{cell}{rest}")
    assert (result.exit_code, len(result.stdout.split())) == (2, 1)
    assert result.stderr.startswith("robust-gray: line 2: ")


@pytest.mark.parametrize(
    "comment",
    ["#", "# 5", "#5", "#TODO", "# N/A", "#why?", "% x", "// x", "####\n# x\n####", "### x ###"],
)
def test_comments_give_no_output(run, comment):
    result = run("encode --code hamming:3", f"{comment}\n4 # 1\n{comment}\n7# seven\n")
    assert (result.exit_code, result.output) == (0, run("encode --code hamming:3 4 7").stdout)


@pytest.mark.parametrize("form", ["{:.18e}", "{:.1f}", "{:.0e}"])
def test_a_float_past_its_exact_range_is_refused(run, form):
    line = "encode --code bch:127,64"
    assert "float past 2^53" in run(line, form.format(2**60 + 1)).stderr
    assert run(line, form.format(10**15)).stdout == run(line, str(10**15)).stdout != ""


def test_digits_that_no_float_prints_are_exact(run):
    line = "encode --code bch:127,64"
    for value in (2**53 + 1, 2**60 + 1):
        assert run(line, f"{value}.0").stdout == run(line, str(value)).stdout != ""
    # 2^60 in full, and to 15, 16 and 18 digits
    for end in ("46976", "50000", "47000", "46980"):
        assert "float past 2^53" in run(line, f"11529215046068{end}.0").stderr


@pytest.mark.parametrize(
    ("options", "code"), [("--code golay", GOLAY), ("--code golay --header bch:15,7", ONE_COPY)]
)
def test_every_format_holds_the_librarys_words(run, options, code):
    values = "".join(f"{value}\n" for value in range(0, 3000, 7))
    words = code.encode(range(0, 3000, 7))
    packed = np.packbits(words, axis=1)
    expected = {
        "bits": "".join("".join(map(str, word)) + "\n" for word in words).encode(),
        "hex": "".join(word.tobytes().hex() + "\n" for word in packed).encode(),
        "raw": packed.tobytes(),
    }
    for name, data in expected.items():
        assert run(f"encode {options} --format {name}", values).stdout_bytes == data
        result = run(f"decode {options} --format {name}", data)
        assert (result.exit_code, result.stdout, result.stderr) == (0, values, "")


@pytest.mark.parametrize(
    "line",
    [
        "e882a0",
        "E882A1",
        "0xe882a0",
        "e8 82 a0",
        "e8:82:a0",
        "{0xe8, 0x82, 0xa0}  # 100",
        "e 8 8 2 a 0",
        "e882 a0",
    ],
)
def test_hex_however_written(run, line):
    assert run("decode --code hamming:3 --format hex", line).stdout == "100\n"


@pytest.mark.parametrize(
    ("form", "bad", "message"),
    [
        ("hex", b"e882a\n", "line 2: the word has 5 hex digits, but this code's words have 6"),
        ("hex", b"e8g2a0\n", "line 2: 'g' at position 2 is not a hex digit"),
        ("hex", b"e80x82a0\n", "line 2: 'x' at position 3"),
        ("hex", b"[1, 143, 16]\n", "whole bytes, and '1' is not; if these bytes are in dec"),
        ("hex", b"232 130 160\n", "if these bytes are in decimal"),
        ("hex", b"E2 0 0\n", "with its leading zero: 00"),
        ("hex", b"0" * 23, "pass --format bits"),
        ("bits", b"e882a0\n", "pass --format hex"),
        ("bits", b"000000\n", "pass --format hex"),
        ("bits", b"\xe2\x00\x00", "pass --format raw"),
        ("raw", b"\xe8\x82", "word 2, from byte 3, is cut off after 2 of its 3 bytes"),
    ],
)
def test_a_bad_word_is_refused_after_the_good_one_before_it(run, form, bad, message):
    good = {"bits": WORDS[1].encode() + b"\n", "hex": b"e882a0\n", "raw": b"\xe8\x82\xa0"}[form]
    result = run(f"decode --code hamming:3 --format {form}", good + bad)
    assert (result.exit_code, result.stdout) == (2, "100\n")
    assert message in result.stderr


def test_raw_warns_of_short_lines_too(run):
    assert "--format hex" in run("decode --code hamming:3 --format raw", b"e882a0\n" * 3).stderr


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (BITS.tobytes(), "every byte so far is 0 or 1"),
        (BITS.astype(np.int64).tobytes(), "every byte so far is 0 or 1"),
        (bytes(67 * 900) + BITS.tobytes(), "every byte so far is 0 or 1"),
        *[(HEX.encode(e), "--format hex") for e in ("ascii", "utf-16", "utf-16-be", "utf-32")],
        (f"# Z\u00e4hler\r\n{HEX}".encode("utf-8-sig"), "--format hex"),
        ("\n".join(" ".join(map(str, word)) for word in BITS).encode(), "--format bits"),
        ("".join(f"{value}\n" for value in range(1000, 1009)).encode(), "it is text"),
        (NPY.getvalue(), ".npy file"),
        (gzip.compress(HEX.encode(), mtime=0), "gzip file"),
    ],
    ids=lambda item: item if isinstance(item, str) else "",
)
def test_raw_input_of_another_shape_gets_one_warning(run, data, message):
    errors = run("decode --code golay --format raw", data).stderr
    assert message in errors
    assert errors.count("warning") == 1


def test_a_raw_stream_is_judged_alike_however_it_arrives():
    watch = _word_formats.RawWatch(GOLAY)
    with pytest.warns(UserWarning, match="0 or 1") as caught:
        list(map(watch, BITS.reshape(-1, 1).view("V1").ravel().tolist()))
    assert len(caught) == 1


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    "code",
    [
        RobustGrayCode(codes.repetition(1)),
        RobustGrayCode(codes.hamming(3)),
        RobustGrayCode(codes.from_generator(np.eye(64, dtype=int)[7::8]), 8),  # bytes of 0 and 1
        RobustGrayCode(codes.from_generator(np.kron(np.eye(8), [0, 1, 0, 0, 0, 0, 0, 1])), 2),
        GOLAY,
        ONE_COPY,
    ],
    ids=repr,
)
def test_honest_packed_words_are_never_questioned(code):
    rng = np.random.default_rng(0)
    for p, count, spread in itertools.product((0, 0.01, 0.1), (1, 2, 5, 300), (1, 3, code.size)):
        for start in (0, *rng.integers(0, code.size, 5)):
            words = code.encode((start + rng.integers(0, spread, count)) % code.size)
            noisy = np.packbits(words ^ (rng.random(words.shape) < p), axis=1)
            watch = _word_formats.RawWatch(code)
            watch(noisy.tobytes())
            assert watch.done == (len(watch.sample) == 2**12)


def test_the_hints_for_a_byte_to_each_bit_are_true(run):
    message = run("decode --code golay", BITS.tobytes()).stderr
    assert r"tr '\000\001' 01 | fold -w 67" in message
    lines = textwrap.fill(BITS.tobytes().translate(bytes.maketrans(b"\0\1", b"01")).decode(), 67)
    assert run("decode --code golay", lines).stdout.split() == [*map(str, range(5000, 5009))]
    with pytest.raises(TypeError, match="a byte to each bit") as caught:
        GOLAY.decode(BITS.tobytes())
    rows = eval(str(caught.value).split("pass ")[-1], {"np": np, "data": BITS.tobytes()})
    assert GOLAY.decode(rows).tolist() == [*range(5000, 5009)]


def test_raw_words_are_answered_as_they_arrive(monkeypatch):
    pieces = [b"a", b"bcd", b"efghi", b""]
    source = SimpleNamespace(read1=lambda size: pieces.pop(0))
    monkeypatch.setattr(sys, "stdin", SimpleNamespace(buffer=source, isatty=lambda: False))
    arrivals = [(batch.tobytes(), len(pieces)) for batch in _input.records(None, 23, len)]
    assert arrivals == [(b"", 3), (b"abc", 2), (b"defghi", 1)]


@pytest.mark.parametrize(("platform", "keys"), [("win32", "Ctrl-Z"), ("linux", "Ctrl-D")])
def test_a_terminal_is_told_how_to_end_its_input(monkeypatch, capsys, platform, keys):
    monkeypatch.setattr(sys, "stdin", SimpleNamespace(buffer=io.BytesIO(), isatty=lambda: True))
    monkeypatch.setattr(sys, "platform", platform)
    assert list(_input.items(None, int)) == [[]]
    assert keys in capsys.readouterr().err
