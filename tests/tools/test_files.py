"""Damaged code files are refused, and no file is overwritten. tests/released opens sound ones."""

import hashlib
import json

import pytest

from robust_gray import OneCopyCode, RobustGrayCode, codes, files

ROWS = ["1000110", "0100101", "0010011", "0001111"]
# Files of version 1 are out in the world: this one must load for ever.
VERSION_1 = {
    "format": "robust-gray-code",
    "version": 1,
    "marker": 3,
    "base": {"length": 7, "generator": ROWS},
    "length": 23,
    "size": "241",
    "generator_sha256": hashlib.sha256(bytes(int(row + "0", 2) for row in ROWS)).hexdigest(),
}


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"version": 3}, "upgrade"),
        ({"version": 2}, "'header' is missing"),
        ({"format": "other"}, "not a saved code"),
        ({"marker": 4}, "'length' does not match"),
        ({"marker": True}, "'marker' must be an integer"),
        ({"marker": float("nan")}, "'marker' is NaN, which is not a number"),
        ({"size": "242"}, "'size' does not match"),
        ({"base": {"length": 7, "generator": [ROWS[1], ROWS[0], *ROWS[2:]]}}, "sha256"),
        ({"base": {"length": 7, "generator": ["102"]}}, "row 0"),
        ({"base": {"length": 7, "generator": {"ones": ["0 7"]}}}, "positions below 7"),
        ({"base": {"length": 10**12, "generator": {"ones": ["0"]}}}, "from 1 to 16384"),
        ({"base": {"length": 7, "name": "golay"}}, "has length 23"),
        ({"base": {"length": 7}}, "exactly one"),
    ],
)
def test_damage_is_refused(change, message):
    with pytest.raises(ValueError, match=message):
        files.loads(json.dumps(VERSION_1 | change))


@pytest.mark.parametrize("key", [key for key in VERSION_1 if key != "format"])
def test_every_field_is_required(key):
    with pytest.raises(ValueError, match=f"'{key}' is missing"):
        files.loads(json.dumps({name: VERSION_1[name] for name in VERSION_1 if name != key}))


def test_the_header_of_a_one_copy_code_is_guarded_too():
    document = json.loads(files.dumps(OneCopyCode(codes.hamming(3), codes.from_generator(ROWS))))
    with pytest.raises(ValueError, match="'length' does not match"):
        files.loads(json.dumps(document | {"version": 1}))
    document["header"]["generator"].reverse()
    with pytest.raises(ValueError, match="'header_sha256' does not match"):
        files.loads(json.dumps(document))
    with pytest.raises(ValueError, match="decoder of your own"):
        files.dumps(OneCopyCode(codes.hamming(3), codes.from_generator(ROWS, decoder=print)))


def test_a_file_survives_a_windows_editor(tmp_path):
    text = json.dumps(VERSION_1, indent=2).replace("\n", "\r\n")
    (tmp_path / "code").write_bytes(text.encode("utf-16"))
    assert files.load(tmp_path / "code").size == 241


def test_nothing_is_overwritten_unasked(tmp_path):
    path, code = tmp_path / "code", RobustGrayCode(codes.golay())
    path.write_text("precious")
    with pytest.raises(FileExistsError):
        files.save(code, path)
    custom = RobustGrayCode(codes.from_generator(ROWS, decoder=lambda words: words[:, :4]))
    with pytest.raises(ValueError, match="decoder of your own"):
        files.save(custom, path, overwrite=True)
    assert path.read_text() == "precious"
    files.save(code, path, overwrite=True)
    assert files.load(path).size == code.size
    assert list(tmp_path.iterdir()) == [path]
