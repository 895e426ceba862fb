"""Save a code to a small versioned file, and load it again. docs/files.md gives the format.

>>> code = OneCopyCode(codes.golay(), header=codes.bch(15, 7))
>>> json.loads(dumps(code))["header"]
{'length': 15, 'name': 'bch:15,7'}
>>> loads(dumps(code)).decode(code.encode(1000))
1000
"""

import hashlib
import json
import math
import os
from typing import Any

import numpy as np
from numpy.typing import NDArray

from robust_gray import OneCopyCode, RobustGrayCode, codes
from robust_gray._core._code import GrayCode
from robust_gray._support import _disk, _json
from robust_gray._support._text import format_integer, quote

__all__ = ["ONE_COPY_VERSION", "VERSION", "dumps", "load", "loads", "save"]

VERSION = RobustGrayCode._FILE_VERSION
"""The version of a `RobustGrayCode`'s file."""
ONE_COPY_VERSION = OneCopyCode._FILE_VERSION
"""The version of a `OneCopyCode`'s file."""
_CONSTRUCTIONS: dict[int, Any] = {VERSION: RobustGrayCode, ONE_COPY_VERSION: OneCopyCode}
_DIGEST_FIELDS = {"base": "generator_sha256", "header": "header_sha256"}
_FORMAT = "robust-gray-code"
_SOURCES = ("name", "generator", "parity_check")


def save(
    code: RobustGrayCode | OneCopyCode, path: str | os.PathLike[str], *, overwrite: bool = False
) -> None:
    """Write all that decoding needs. An existing file is kept unless `overwrite` is set.

    >>> import tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     save(RobustGrayCode(codes.golay(), marker=9), f"{folder}/code.json")
    ...     load(f"{folder}/code.json")
    RobustGrayCode(<base code golay: n=23, k=12>, marker=9)
    """
    _disk.write(path, dumps(code).encode("ascii"), overwrite=overwrite)


def load(path: str | os.PathLike[str]) -> RobustGrayCode | OneCopyCode:
    """The code in a saved file. A `ValueError` names the file and what is wrong with it."""
    with _disk.naming(path):
        return loads(_disk.read_text(path))


def dumps(code: RobustGrayCode | OneCopyCode) -> str:
    """The text of a code's file."""
    if not isinstance(code, GrayCode):
        raise TypeError(
            f"only a RobustGrayCode or a OneCopyCode can be saved, not a {type(code).__name__}"
        )
    document = {"format": _FORMAT, "version": code._FILE_VERSION, "marker": code.marker}
    parts = {name: _write_part(part) for name, part in code._parts.items()}
    return json.dumps(document | parts | _checks(code), indent=2) + "\n"


def loads(text: str) -> RobustGrayCode | OneCopyCode:
    """The code in a file's text, rebuilt and then checked against the file's own record of it."""
    document = _json.parse_json(text) if _FORMAT in text else None
    if not isinstance(document, dict) or document.get("format") != _FORMAT:
        raise ValueError(
            "this is not a saved code; give a matrix to --generator or --parity-check "
            "(in Python, matrices.read_matrix)"
        )
    version = _field(document, "version", int)
    if version not in _CONSTRUCTIONS:
        raise ValueError(
            f"the file has version {version}, and this release reads versions {VERSION} and "
            f"{ONE_COPY_VERSION}" + ("; upgrade robust-gray" if version > VERSION else "")
        )
    marker = _field(document, "marker", int)
    construction = _CONSTRUCTIONS[version]
    parts = [_read_part(document, name) for name in construction._PARTS]
    code: RobustGrayCode | OneCopyCode = construction(*parts, marker)
    for key, rebuilt in _checks(code).items():
        if _field(document, key, type(rebuilt)) != rebuilt:
            raise ValueError(
                f"{key!r} does not match the code that the file describes; it was edited or "
                "damaged, and words would decode wrongly"
            )
    return code


def _checks(code: GrayCode) -> dict[str, int | str]:
    """What a file records of its code, so that a damaged file is noticed."""
    digests = {_DIGEST_FIELDS[name]: _digest(part) for name, part in code._parts.items()}
    return {"length": code.length, "size": format_integer(code.size), **digests}


def _digest(part: codes.BaseCode) -> str:
    return hashlib.sha256(np.packbits(part.generator, axis=1).tobytes()).hexdigest()


def _field(fields: dict[str, Any], key: str, kind: type) -> Any:
    if key not in fields:
        raise ValueError(f"the field {key!r} is missing")
    value = fields[key]
    if kind is int and isinstance(value, float) and value.is_integer():
        value = int(value)  # JSON has one kind of number
    if isinstance(value, float) and math.isnan(value):
        raise ValueError(f"the field {key!r} is NaN, which is not a number")
    if type(value) is not kind:
        name = {int: "an integer", str: "a string", dict: "an object", list: "a list"}[kind]
        raise ValueError(f"the field {key!r} must be {name}, not {quote(json.dumps(value))}")
    return value


def _write_part(part: codes.BaseCode) -> dict[str, Any]:
    if part.decoder_name == "custom":
        raise ValueError(
            "a code with a decoder of your own cannot be saved: a file holds no program"
        )
    if part.name is not None:
        return {"length": part.length, "name": part.name}
    if (checks := part.parity_check) is not None:
        return {"length": part.length, "parity_check": _write_rows(checks)}
    return {"length": part.length, "generator": _write_rows(part.generator)}


def _write_rows(matrix: NDArray[np.uint8]) -> list[str] | dict[str, list[str]]:
    """Runs of bits or, for a large sparse matrix, the positions of each row's ones."""
    if matrix.shape[1] > 64 and 8 * np.count_nonzero(matrix) < matrix.size:
        return {"ones": [" ".join(map(str, np.flatnonzero(row).tolist())) for row in matrix]}
    return [(row + np.uint8(ord("0"))).tobytes().decode("ascii") for row in matrix]


def _read_part(document: dict[str, Any], part: str) -> codes.BaseCode:
    fields = _field(document, part, dict)
    given = [key for key in _SOURCES if key in fields]
    if len(given) != 1:
        raise ValueError(f"{part!r} must have exactly one of the fields {', '.join(_SOURCES)}")
    length = _field(fields, "length", int)
    if given == ["name"]:
        base = codes.from_name(_field(fields, "name", str))
        if base.length != length:
            raise ValueError(f"{base.name} has length {base.length}, but the file says {length}")
        return base
    matrix = _read_rows(fields, given[0], length)
    return (codes.from_generator if given == ["generator"] else codes.from_parity_check)(matrix)


def _read_rows(fields: dict[str, Any], key: str, length: int) -> NDArray[np.uint8]:
    sparse = isinstance(fields[key], dict)
    rows = _field(fields[key], "ones", list) if sparse else _field(fields, key, list)
    if not (1 <= length <= codes.MAX_LENGTH and 1 <= len(rows) <= codes.MAX_LENGTH):
        raise ValueError(
            f"{key!r} has {len(rows)} rows of length {length}; "
            f"both must be from 1 to {codes.MAX_LENGTH}"
        )
    matrix = np.zeros((len(rows), length), np.uint8)
    for index, row in enumerate(rows):
        if not isinstance(row, str):
            raise ValueError(f"row {index} of {key!r} must be a string")
        if sparse:
            ones = row.split()
            if not all(one.isdecimal() and len(one) < 9 and int(one) < length for one in ones):
                raise ValueError(f"row {index} of {key!r} must list positions below {length}")
            matrix[index, [int(one) for one in ones]] = 1
        elif len(row) != length or row.strip("01"):
            raise ValueError(f"row {index} of {key!r} must be a run of {length} bits")
        else:
            matrix[index] = np.frombuffer(row.encode("ascii"), np.uint8) & 1
    return matrix
