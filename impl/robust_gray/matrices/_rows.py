"""From cells to rows, and from rows to a matrix, with the checks that every format needs."""

import re
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from robust_gray._support._text import QUOTES, bit_runs, quote
from robust_gray.codes import MAX_LENGTH

Matrix = NDArray[np.uint8]
Shape = tuple[int, ...]
Notes = list[str]  # warnings for the user
Line = tuple[int, str]  # a line's number and its text

# The first cell of a row, such as `1.0e+00, `: a bit, any decimals, and the gap after them.
_FIRST_CELL = re.compile(r"[01](?P<decimals>(?:\.0*(?:[eE]\+0+)?)?)(?P<gap>\s*[,;]\s*|\s+)")
_QUOTED_ROW = re.compile(r"""(["'])[01](?:[ ,]+[01])+\1""")  # "1 0 1"


class Row(NamedTuple):
    """A row's bits. A cell may hold a run of several: `10 110` has runs of 2 and 3."""

    line: int
    bits: str
    runs: tuple[int, ...] = ()  # how many bits each cell holds, or () if each holds one


def fault(number: int, cause: object) -> ValueError:
    return ValueError(f"line {number}: {cause}")


def about(line: Line, remark: str) -> str:
    return f"line {line[0]}: {quote(line[1].strip())} {remark}"


def even_row(line: int, text: str) -> Row | None:
    """Read a row quickly if it is one run, or single bits spelled and spaced alike. Else None."""
    first = _FIRST_CELL.match(text)
    bits = text[:: first.end()] if first else text
    # Those bits, written out as the first cell is, must give the text back.
    if first and (first["decimals"] + first["gap"]).join(bits) + first["decimals"] != text:
        return None
    if not bits or not bits.isascii() or bits.encode().translate(None, b"01"):
        return None
    return Row(line, bits, () if first or len(bits) == 1 else (len(bits),))


def row_of(line: int, cells: list[str], start: int = 0) -> Row:
    """The row of these cells, which may be quoted or empty. Errors count positions from `start`."""
    if any(cell != cell.strip(QUOTES) for cell in set(cells)):
        cells = [cell.strip(QUOTES) for cell in cells]
    try:
        bits = "".join(runs := bit_runs(cells, start))
    except ValueError as error:
        raise fault(line, error) from None
    return Row(line, bits, () if len(bits) == len(runs) and all(runs) else tuple(map(len, runs)))


def as_runs(text: str) -> str:
    """Write `"101"` for each `"1 0 1"`, so that a quoted row is one cell."""
    quoted = '"' in text or "'" in text
    return _QUOTED_ROW.sub(lambda row: re.sub("[ ,]", "", row[0]), text) if quoted else text


def joined(parts: list[Row], line: int) -> Row:
    sizes = (size for part in parts for size in part.runs or (1,) * len(part.bits))
    _, bits, runs = zip(*parts, strict=True)
    return Row(line, "".join(bits), tuple(sizes) if any(runs) else ())


def to_bits(bits: str) -> Matrix:
    return np.frombuffer(bits.encode("ascii"), np.uint8) & np.uint8(1)


def stack(rows: list[Row]) -> Matrix:
    """The matrix of these rows, which must be laid out alike."""
    top, bits, runs = rows[0]
    if len(rows) == 1 and runs[:-1] not in ((), (1,)):  # several runs on a lone line are the rows
        if len(set(runs)) > 1 or not bits:
            raise fault(top, "a cell is empty, or the runs of bits have different lengths")
        check_shape(len(runs), runs[0])
        return to_bits(bits).reshape(len(runs), -1)
    check_shape(len(rows), len(bits))
    digits = bytearray()
    for row in rows:
        if len(row.bits) != len(bits):
            sizes = f"{len(row.bits)} bits, but the first row (line {top}) has {len(bits)}"
            raise fault(row.line, f"this row has {sizes}")
        if row.runs[:-1] != runs[:-1]:
            raise fault(row.line, "this row's groups or empty cells differ from the first row's")
        digits += row.bits.encode()
    matrix = np.frombuffer(digits, np.uint8).reshape(len(rows), -1)
    matrix &= 1  # from the characters 0 and 1
    return matrix


def check_shape(rows: int, columns: int) -> None:
    if columns > MAX_LENGTH:
        raise ValueError(f"the matrix has {columns} columns; the limit is {MAX_LENGTH}")
    if rows > MAX_LENGTH:
        raise ValueError(f"the matrix has more than the limit of {MAX_LENGTH} rows")
    if rows < 1 or columns < 1:
        raise ValueError(f"the matrix is empty ({rows} by {columns})")


def check_stated(where: str, stated: tuple[int | None, ...], shape: Shape) -> None:
    """Compare the rows and columns that a file states with those that it holds."""
    for said, found, what in zip(stated, shape, ("rows", "columns"), strict=True):
        if said not in (None, found):
            raise ValueError(f"{where} states {said} {what}, but the matrix has {found}")


def from_entries(shape: tuple[int, int], rows: Any, columns: Any, values: Any) -> Matrix:
    """A sparse matrix. Programs differ on whether a repeated entry adds, so it is refused."""
    for at in np.flatnonzero((values != 0) & (values != 1))[:1]:
        raise not_a_bit(values[at], rows[at], columns[at])
    places = np.sort(rows.astype(np.int32) * shape[1] + columns.astype(np.int32))
    for place in places[1:][places[1:] == places[:-1]][:1]:
        raise ValueError(f"entry {divmod(int(place), shape[1])}, counting from 0, is listed twice")
    matrix = np.zeros(shape, np.uint8)
    matrix[rows, columns] = values == 1
    return matrix


def only(named: list[Any], what: str, advice: str) -> Any:
    """The one item of a file that can be the matrix. Each item starts with its name."""
    if len(named) != 1:
        found = ", ".join(quote(item[0]) for item in named[:5]) or "none"
        raise ValueError(f"the file must hold exactly one {what}, but holds {found}; {advice}")
    return named[0]


def not_a_bit(value: object, row: int, column: int) -> ValueError:
    return ValueError(f"{value} at row {row}, column {column} (counting from 0) is not 0 or 1")
