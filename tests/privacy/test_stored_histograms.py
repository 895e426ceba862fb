"""The file format: frozen files keep their estimates, and damaged ones are refused."""

import gzip
import hashlib
import json
import pickle
from pathlib import Path

import pytest

from robust_gray import RobustGrayCode, codes, privacy

FROZEN = Path(__file__).parents[1] / "released/histograms"
# Each row is a key's type, the key, its true count and its estimate. The crowded table is far
# past its max_total, so its look-ups also fix what the decoder does when it fails.
ROWS = json.loads((FROZEN / "estimates.json").read_text("ascii"))
READ_KEY = {"text": str, "bytes": bytes.fromhex, "integer": int}
GOOD = (FROZEN / "crowded.histogram").read_bytes()
FIRST_LINE, HEADER, REST = GOOD.split(b"\n", 2)


def keys_and_estimates(name):
    return {READ_KEY[kind](key): estimate for kind, key, _, estimate in ROWS[name]}


def with_header(header):
    content = b"\n".join([FIRST_LINE, header, REST[:-32]])
    return content + hashlib.sha256(content).digest()


def with_fields(**changes):
    return with_header(json.dumps(json.loads(HEADER) | changes).encode())


@pytest.fixture
def load(tmp_path):
    def load(content):
        (tmp_path / "stored").write_bytes(content)
        return privacy.load_histogram(tmp_path / "stored")

    return load


@pytest.mark.parametrize("name", ROWS)
def test_a_frozen_histogram_gives_its_frozen_estimates(name, tmp_path):
    path, expected = FROZEN / f"{name}.histogram", keys_and_estimates(name)
    released = privacy.load_histogram(path)
    assert dict(zip(expected, released.estimate(expected), strict=True)) == expected
    assert {key: released.estimate(key) for key in expected} == expected
    assert pickle.loads(pickle.dumps(released)) == released
    released.save(tmp_path / "again")
    assert (tmp_path / "again").read_bytes() == path.read_bytes()


@pytest.mark.parametrize("name", ROWS)
def test_a_reader_that_follows_the_manual_gets_the_same_estimates(name):
    content = (FROZEN / f"{name}.histogram").read_bytes()
    assert hashlib.sha256(content[:-32]).digest() == content[-32:]
    _, header, table = content[:-32].split(b"\n", 2)
    fields = json.loads(header)
    code = RobustGrayCode(codes.from_name(fields["code"]), fields["marker"])
    for key, expected in keys_and_estimates(name).items():
        if isinstance(key, int):
            key = f"i{key:x}".encode()
        else:
            key = b"b" + key if isinstance(key, bytes) else f"s{key}".encode(errors="surrogatepass")
        stream = hashlib.shake_128(bytes.fromhex(fields["seed"]) + key).digest(4 * code.length)
        numbers = [int.from_bytes(stream[4 * i : 4 * i + 4], "little") for i in range(code.length)]
        cells = [number % fields["cells"] for number in numbers]
        word = [(table[cell // 8] >> (7 - cell % 8)) & 1 for cell in cells]
        assert min(code.decode(word) * fields["scale"], fields["max_count"]) == expected


def test_saving_keeps_an_existing_file_unless_told(load, tmp_path):
    released, path = load(GOOD), tmp_path / "taken"
    path.write_text("mine")
    with pytest.raises(FileExistsError):
        released.save(path)
    assert path.read_text() == "mine"
    released.save(path, overwrite=True)
    assert path.read_bytes() == GOOD


DAMAGED = {
    "empty": (b"", "not a stored histogram"),
    "a pickle": (pickle.dumps({"a": 1}), "not a stored histogram"),
    "gzip": (gzip.compress(GOOD), "unpack it first"),
    "a later format": (GOOD.replace(b"histogram 1", b"histogram 2"), "in format 2"),
    "CRLF": (GOOD.replace(b"\n", b"\r\n"), "as if it were text"),
    "a byte-order mark": (b"\xef\xbb\xbf" + GOOD, "as if it were text"),
    "UTF-16": (GOOD.decode("latin-1").encode("utf-16"), "as if it were text"),
    "cut in the header": (GOOD[:60], "cut short"),
    "cut in the checksum": (GOOD[:-1], "cut short"),
    "a byte more": (GOOD + b"\n", "too long"),
    "another epsilon": (GOOD.replace(b'"epsilon": 1.0', b'"epsilon": 0.1'), "checksum"),
    "a long header": (with_header(b" " * 5000 + HEADER), "longer than 4096"),
    "deep JSON": (with_header(b"[" * 4000), "header is damaged"),
    "a list": (with_header(b"[]"), "not a JSON object"),
    "no fields": (with_header(b"{}"), "'cells' is missing"),
    "a field twice": (with_header(HEADER[:-1] + b', "scale": 9}'), "given twice"),
    "a new field": (with_fields(offset=1), "'offset' is unknown"),
    "another hash": (with_fields(hash="md5"), "hash must be 'shake128'"),
    "another code": (with_fields(code="rm:1,40"), "code must be one of"),
    "a huge table": (with_fields(cells=10**15), "cells must be from 1 to"),
    "a table that is not there": (with_fields(cells=4 * 10**9), "cut short"),
    "an odd table": (with_fields(cells=8 * len(REST[:-32]) + 1), "multiple of 8"),
    "a short seed": (with_fields(seed="00"), "32 hexadecimal digits"),
}


@pytest.mark.parametrize("name", DAMAGED)
def test_a_damaged_file_is_refused_with_the_cause(load, name):
    content, message = DAMAGED[name]
    with pytest.raises(ValueError, match=f"stored: .*{message}"):
        load(content)


def test_no_changed_byte_or_wrong_field_goes_unnoticed(load):
    for at in [*range(len(GOOD) - len(REST) + 2), *range(len(GOOD) - 34, len(GOOD))]:
        with pytest.raises(ValueError, match="stored: "):
            load(GOOD[:at] + bytes([GOOD[at] ^ (1 << at % 8)]) + GOOD[at + 1 :])
    for name in json.loads(HEADER):
        for value in (None, True, 0, -1, "1", [], {}, float("nan"), float("inf")):
            with pytest.raises(ValueError, match=f"header is damaged: {name} must be"):
                load(with_fields(**{name: value}))


def test_an_oversized_file_is_refused_unread(tmp_path):
    with (tmp_path / "huge").open("wb") as file:
        file.write(GOOD)
        file.truncate(2**31)
    with pytest.raises(ValueError, match="larger than the limit"):
        privacy.load_histogram(tmp_path / "huge")


@pytest.mark.parametrize(
    "fields",
    [
        {"scale": 10**18, "max_count": 10**18},
        {"max_total": 10**18, "flip_threshold": 2**31},
        {"code": "rm:1,14", "marker": 65_536},
        {"code": "rm:1,1", "marker": 1},
    ],
)
def test_the_extremes_of_each_field_give_estimates_in_range(load, fields):
    released = load(with_fields(**fields))
    assert all(0 <= found <= released.plan.max_count for found in released.estimate(range(3)))
    assert 0 <= released.plan.mean_error <= released.plan.max_count
    assert 0 <= released.plan.chance_of_error_above(100) <= 1
