"""The stored form of a release: a first line, a line of JSON, the table and a checksum.

docs/privacy.md defines it. A file names its own code, hash and scale, so it is read without
`plan_histogram`, whose choices are free to change.
"""

import hashlib
import json
import re
from typing import Any, BinaryIO

from .. import MAX_MARKER
from .._support._json import parse_json
from .._validate import _parameters
from ._noise import DRAWS
from ._plan import MAX_CELLS, MAX_INTEGER, MAX_LOG_LENGTH, Plan, checked_epsilon
from ._table import SEED_BYTES

_FIRST_LINE = b"robust-gray histogram 1\n"
_MAX_HEADER_BYTES = 4096
_CHECKSUM_BYTES = 32
_FIXED_FIELDS = {"hash": "shake128", "construction": "two-copy", "method": "paper"}
_INTEGER_FIELDS = {  # with the largest value of each
    "max_count": MAX_INTEGER,
    "max_total": MAX_INTEGER,
    "max_contribution": MAX_INTEGER,
    "scale": MAX_INTEGER,
    "marker": MAX_MARKER,
    "cells": MAX_CELLS,
    "flip_threshold": DRAWS // 2,
}
_FIELDS = {*_FIXED_FIELDS, *_INTEGER_FIELDS, "epsilon", "code", "seed"}
_CODE_NAMES = [f"rm:1,{m}" for m in range(1, MAX_LOG_LENGTH + 1)]


def to_bytes(plan: Plan, seed: bytes, table: bytes) -> bytes:
    fields = {
        "epsilon": plan.epsilon,
        **{name: getattr(plan, name) for name in _INTEGER_FIELDS},
        "code": f"rm:1,{plan.log_length}",
        **_FIXED_FIELDS,
        "seed": seed.hex(),
    }
    header = json.dumps(fields).encode("ascii") + b"\n"
    return b"".join([_FIRST_LINE, header, table, _checksum(header, table)])


def read(file: BinaryIO) -> tuple[Plan, bytes, bytes]:
    """The plan, the seed and the table. No more is read than the header announces."""
    _check_first_line(file.readline(_MAX_HEADER_BYTES))
    header = file.readline(_MAX_HEADER_BYTES)
    try:
        plan, seed = _parse_header(header)
    except (TypeError, ValueError) as error:
        raise ValueError(f"the header is damaged: {error}") from None
    table = file.read(plan.cells // 8)
    checksum = file.read(_CHECKSUM_BYTES)
    if len(checksum) < _CHECKSUM_BYTES:
        raise ValueError(f"the file is cut short: it should hold a table of {plan.cells:,} bits")
    if file.read(1):
        raise ValueError(f"the file is too long for a table of {plan.cells:,} bits")
    if checksum != _checksum(header, table):
        raise ValueError("the file is damaged: its checksum does not match")
    return plan, seed, table


def _checksum(header: bytes, table: bytes) -> bytes:
    digest = hashlib.sha256(_FIRST_LINE + header)
    digest.update(table)
    return digest.digest()


def _check_first_line(line: bytes) -> None:
    if line == _FIRST_LINE:
        return
    if other := re.fullmatch(rb"robust-gray histogram ([0-9]{1,9})\n", line):
        raise ValueError(
            f"the histogram is in format {other[1].decode()}, and this version of robust-gray "
            "reads only format 1"
        )
    if line.startswith(b"\x1f\x8b"):
        raise ValueError("the file is compressed with gzip; unpack it first")
    if _FIRST_LINE.strip() in line.replace(b"\0", b""):  # UTF-16 adds the zeros
        raise ValueError("the file was changed as if it were text; copy it again, as binary")
    raise ValueError(f"not a stored histogram, which starts with {_FIRST_LINE.decode().strip()!r}")


def _parse_header(header: bytes) -> tuple[Plan, bytes]:
    if not header.endswith(b"\n"):
        raise ValueError(f"it is cut short, or longer than {_MAX_HEADER_BYTES} bytes")
    if not header.isascii():
        raise ValueError("it is not ASCII text")
    fields: Any = parse_json(header.decode("ascii"))
    if not isinstance(fields, dict):
        raise ValueError("it is not a JSON object")
    if missing := _FIELDS - fields.keys():
        raise ValueError(f"the field {min(missing)!r} is missing")
    if unknown := fields.keys() - _FIELDS:
        raise ValueError(f"the field {_parameters.show(min(unknown))} is unknown")

    for name, value in _FIXED_FIELDS.items():
        if fields[name] != value:
            raise ValueError(f"{name} must be {value!r}, not {_parameters.show(fields[name])}")
    if fields["code"] not in _CODE_NAMES:
        raise ValueError(f"code must be one of {_CODE_NAMES[0]!r} to {_CODE_NAMES[-1]!r}")
    seed = fields["seed"]
    if not (isinstance(seed, str) and re.fullmatch("[0-9a-f]{2}" * SEED_BYTES, seed)):
        raise ValueError(f"seed must be {2 * SEED_BYTES} hexadecimal digits")
    integers = {
        name: _parameters.integer(fields[name], name, 1, most)
        for name, most in _INTEGER_FIELDS.items()
    }
    if integers["cells"] % 8:
        raise ValueError("cells must be a multiple of 8")

    log_length = int(fields["code"].removeprefix("rm:1,"))
    plan = Plan(epsilon=checked_epsilon(fields["epsilon"]), log_length=log_length, **integers)
    return plan, bytes.fromhex(seed)
