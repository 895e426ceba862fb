"""A JSON object that holds a matrix, or a list of records. `_literal` reads plain JSON arrays."""

import json
import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice
from typing import Any

from robust_gray._support import _json
from robust_gray._support._text import as_bits, quote, tokens
from robust_gray.codes import MAX_LENGTH
from robust_gray.matrices import _around, _rows
from robust_gray.matrices._rows import Matrix, Row, check_shape

Field = tuple[str, Any]
_COMMENTS, _STRING = r"(?:\s*+(?:#|%|//|```).*+)*+", r'"(?:[^"\\]|\\.)*+"'
START = re.compile(rf"{_COMMENTS}\s*+(?:\[\s*+)?\{{\s*+{_STRING}\s*+:")  # {"name": or [{"name":
_ROW = re.compile(r'\[|"[01]{2,}"\s*[,\]]')  # the start of a list, or a string of bits in one
# Names of lists that are not the rows, such as "columns" or "row_indices".
_NOT_ROWS = re.compile(
    r"(?i)(?:.*_)?(?:col(?:umn)?s?|ones|ind(?:ex|ices)|indptr|positions?|coord\w*|edges|support"
    r"|nonzeros?|perm\w*|shifts?)(?:_.*)?"
)
# Names of fields that may change the matrix, and of those that give an order, such as "row_major".
_CHANGES = re.compile(r"(?i)invert|revers|complement|flip|permut|punctur|shorten|lift")
_ORDER = re.compile(r"(?i)(?:\w*_)?(?:order|layout|storage|orient\w*)|(?:row|col\w*)_?major|byrow")
_INDICES = {"index", "id", "row", "col", "column", "i", "j"}  # unless the names are a, b, c, ...
_DIGITS = bytes.maketrans(bytes(range(256)), b"01" + b"?" * 254)


def read(text: str, notes: list[str]) -> Matrix:
    # Refuse a huge file before parsing it. Other fields have lists too, so allow 4 for each row.
    row_starts = len(list(islice(_ROW.finditer(text), 5 * MAX_LENGTH)))
    check_shape(1 + row_starts // 4, 1)
    document = _json.parse_json(text)
    if isinstance(document, list):
        return _matrix("the list", document)
    if document.get("format") == "robust-gray-code":
        raise ValueError("this is a saved code, not a matrix; give it to --code, or files.load")
    fields = list(_flattened(document))
    from_pandas = "data" in document and isinstance(document.get("columns"), list)
    labels = ("index", "columns") if from_pandas else ()
    lists = [(key, value) for key, value in fields if key not in labels and _is_data(key, value)]
    # A flat list deeper down, such as a polynomial, is no rival to a list of rows.
    lists = [pair for pair in lists if pair[0] in document or not _is_flat(pair[1])] or lists
    name, rows = _rows.only(lists, "list", 'save it alone (in pandas, with orient="values")')
    if _NOT_ROWS.fullmatch(name):
        raise ValueError(f"{quote(name)} may hold columns or positions; save a list of the rows")
    _around.note_use("its name", name, notes)
    others, flat = [field for field in fields if field[1] is not rows], _is_flat(rows)
    matrix = _from_flat(quote(name), rows, others, notes) if flat else _matrix(quote(name), rows)
    for key, value in others:  # no other field may contradict the matrix
        words, order = value if isinstance(value, str) else "", _order(key, value)
        setting = words if len(words.split()) < 3 else ""  # a longer text is only a remark
        turned = value and _around.TRANSPOSED.search(f"{key} {setting}")
        if (order == "F" and not flat) or (turned and not order):
            raise ValueError(f"{quote(key)} may mean that the rows are columns; remove that field")
        if key in labels and isinstance(value, list):
            key, value = "rows" if key == "index" else key, len(value)
        _around.check_field(quote(key), key, value, matrix.shape, notes)
        _around.check_text(quote(key), "" if order else words[:2000], matrix.shape, notes)
        row = len(words) >= matrix.shape[1] and not words.strip("01 ,;\n")
        if row or (value and _CHANGES.search(key)):
            notes.append(f"the field {quote(key)} may bear on the matrix, and is not used")
    return matrix


def _flattened(fields: dict[str, Any]) -> Iterator[Field]:
    """The fields of an object and of the objects in it, with a number for a text such as "7"."""
    for key, value in fields.items():
        digits = isinstance(value, str) and len(value) < 10 and value.isdecimal()
        value = int(value) if digits and not as_bits(value) else value
        yield from _flattened(value) if isinstance(value, dict) else [(key, value)]


def _is_flat(items: list[Any]) -> bool:
    return not {list, dict, str} & set(map(type, items))


def _is_data(key: str, value: object) -> bool:
    """Whether this is a list that is neither a shape nor a list of words."""
    items = value if isinstance(value, list) and not any(_around.stated_shape(key, value)) else []
    return not all(isinstance(item, str) and _around.is_text(item) for item in items)


def _order(key: str, value: object) -> str | None:
    """The order of entries that a field states: by rows (C) or by columns (F)."""
    word = (value if isinstance(value, str) else key.removeprefix("by")).lower()
    known = word.startswith(("row", "col", "fortran")) or word in ("c", "f")
    if not (known and _ORDER.fullmatch(key) and isinstance(value, str | bool)):
        return None
    return "F" if word.startswith(("col", "f")) != (value is False) else "C"


def _from_flat(name: str, bits: list[Any], others: list[Field], notes: list[str]) -> Matrix:
    """A list of single bits is one row, unless a field gives it a shape."""
    stated = [_around.stated_shape(key, value) for key, value in others]
    rows, columns = (next((pair[axis] for pair in stated if pair[axis]), None) for axis in (0, 1))
    for key, value in [] if rows or columns else others:
        if len(key) == 1 and type(value) is int and 1 < value < len(bits) and not len(bits) % value:
            raise ValueError(f"{name} is flat, and {quote(key)} may give its shape; list its rows")
    rows = rows or (len(bits) // columns if columns else 1)
    if rows < 1 or len(bits) % rows:
        raise ValueError(f"the {len(bits)} entries of {name} do not fill the stated shape")
    order = next(filter(None, (_order(*field) for field in others)), None)
    if order is None and 1 < rows < len(bits):
        notes.append(f'{name} is flat, and is read row by row; a field "order": "C" confirms that')
    n = len(bits) // rows
    check_shape(rows, n)
    cuts = [bits[at::rows] if order == "F" else bits[at * n : at * n + n] for at in range(rows)]
    return _matrix(name, cuts)


def _matrix(name: str, rows: list[Any]) -> Matrix:
    check_shape(len(rows), 1)
    if isinstance(rows[0], dict):  # records, as pandas writes them
        keys = list(rows[0])
        if any(not isinstance(row, dict) or list(row) != keys for row in rows):
            raise ValueError(f"the records in {name} do not all have the same fields")
        if {*map(str.lower, keys)} & _INDICES and "a" not in keys:
            raise ValueError(f"the records in {name} hold an index; save a list of the rows")
        rows = [list(row.values()) for row in rows]
    try:
        return _rows.stack([_row(number, row) for number, row in enumerate(rows, 1)])
    except ValueError as error:
        raise ValueError(f"{name}: {str(error).replace('line ', 'row ')}") from None


def _row(number: int, row: Any) -> Row:
    if isinstance(row, list):
        with suppress(TypeError, ValueError):  # a shortcut for a list of the integers 0 and 1
            if b"?" not in (bits := bytes(row).translate(_DIGITS)):
                return Row(number, bits.decode())
        cells = ["1" if c == 1 else "0" if c == 0 else json.dumps(c)[:50] for c in row]
    else:
        cells = tokens(row) if isinstance(row, str) else [json.dumps(row)[:50]]
    return _rows.row_of(number, ["(empty)" if cell == '""' else cell for cell in cells])
