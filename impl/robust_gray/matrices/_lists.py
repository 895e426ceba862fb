"""Text formats that list numbers below a header: alist, quasi-cyclic, Matrix Market and Octave."""

import re
from contextlib import suppress
from itertools import chain, islice
from typing import Any

import numpy as np

from robust_gray._support._text import quote, tokens
from robust_gray.matrices import _around, _rows
from robust_gray.matrices._rows import Line, Matrix, about, check_shape, fault
from robust_gray.matrices._source import Source

TALL = (
    "the alist has more rows than columns. It is read with its columns first, but the ldpc package "
    "and Radford Neal's tools put the rows first: for those, use --transpose (transpose=True)"
)
_MARKET = re.compile(r"%+ ?MatrixMarket\b(.*)", re.IGNORECASE)  # the first line of that format
_MARKET_KIND = re.compile(  # and the kinds that can hold bits
    r"matrix (coordinate|array(?! pattern)) (real|double|\S*integer|pattern) (general|symmetric)"
)
# A line of the header that Octave's `save` writes.
_OCTAVE_FIELD = re.compile(r"[#%] (name|type|rows|elements|columns|ndims|nnz): (.{1,80})")
_OCTAVE_TYPE = re.compile(r"[\w ]*(?:matrix|scalar|string|range|cell|struct)")  # and its types
_BIT = ((0, 1),)  # the range of the one number on a line
_NUMBER = re.compile(r"-1|\d{1,12}")  # a count, an index or a shift


def read(source: Source, above: list[Line]) -> Matrix | None:
    """The matrix, if the first lines of data show one of these formats."""
    head = source.peek(3)
    first, second, third = [*(tokens(text[: 2**17]) for _, text in head), [], []][:3]
    # An alist starts with `columns rows`, and a quasi-cyclic file with `columns rows Z`.
    sizes = all(_NUMBER.fullmatch(part) and part[0] not in "0-" for part in first[:4])
    if banner := next(filter(None, (_MARKET.match(c) for _, c in source.comments[:50])), None):
        matrix = _market(source, banner)
    elif (fields := octave_header(source)).get("type") and fields.keys() & {"ndims", "nnz"}:
        matrix = _octave(source, fields)
    elif sizes and len(first) == len(second) == 2 and third and _is_alist(first, second, third):
        matrix = _alist(source)
    elif sizes and len(first) == 3 and first[0] == str(len(second)):
        matrix = _quasi_cyclic(source)
    elif len(first) > 2 and {"-1"} < {*first} - {"0", "1"} and all(map(_NUMBER.fullmatch, first)):
        raise fault(head[0][0], "quasi-cyclic shifts need a line `columns rows Z` above them")
    else:
        return None
    below = _around.text_below(source, "", source.notes)
    _around.check_lines(above + below, matrix.shape, source.notes)
    return matrix


def _is_alist(first: list[str], second: list[str], third: list[str]) -> bool:
    """Whether a file whose first two lines have two numbers each is an alist.

    It may instead hold rows of bits in two groups, such as `10 11`, perhaps below their shape.
    """
    if len(third) == 2:
        return first[0] == second[1] == "2" or (second[0] == "2" and second[1].isdecimal())
    return int(first[0]) > 2 or bool("".join(second).strip("01"))


def _naturals(line: Line, count: int | None = None) -> list[int]:
    parts = tokens(line[1])
    numbers = not parts or ("".join(parts).isdecimal() and max(map(len, parts)) <= 12)
    if not numbers or count not in (None, len(parts)):
        raise ValueError(about(line, f"must hold {count or 'only'} whole numbers"))
    return list(map(int, parts))


def _alist(source: Source) -> Matrix:
    """MacKay's layout: the shape, the greatest weights, each weight, and the lists of ones."""
    (columns, rows), heaviest = _naturals(next(source)), _naturals(next(source))
    check_shape(rows, columns)
    lines = []
    for line in islice(source, 2 * (rows + 1) * (columns + 1)):
        if not line[1].replace(" ", "").isdecimal() and _around.is_text(line[1]):
            source.unread([line])
            break
        lines.append(_naturals(line))
    numbers = chain.from_iterable(lines)
    # The short form has no weights, and only a line for each column.
    weighted = list(map(len, lines[:2])) == [columns, rows] != [heaviest[0]] * 2
    short = len(lines) == columns and not weighted
    if short:
        weights, row_weights = [len(line) - line.count(0) for line in lines], []
    else:
        weights, row_weights = list(islice(numbers, columns)), list(islice(numbers, rows))
    indices, total = np.fromiter(filter(None, numbers), np.int64), sum(weights)  # 0 is padding
    matrix = _ones(indices[:total], weights, "column", (rows, columns))
    found = np.bincount(indices[:total] - 1, minlength=rows).tolist()  # the rows' weights
    if short and [max(weights), max(found)] != heaviest:
        raise ValueError("the alist ends early, or its second line is not its greatest weights")
    if not short and (len(indices) > total or found != row_weights):
        listed = _ones(indices[total:], row_weights, "row", (rows, columns))
        for row in np.flatnonzero((listed != matrix).any(axis=1))[:1]:
            raise ValueError(f"the alist's list for row {row + 1} disagrees with its columns")
    # Some programs swap rows and columns. Only a wide or a symmetric matrix leaves no doubt.
    square = rows == columns and not np.array_equal(matrix, matrix.T)
    if square or rows > columns:
        source.notes.append(TALL.replace("more rows than", "as many rows as") if square else TALL)
    return matrix


def _ones(indices: Any, weights: list[int], what: str, shape: tuple[int, int]) -> Matrix:
    """The matrix that an alist's lists of rows, or of columns, give. Indices count from 1."""
    count, last = shape if what == "row" else shape[::-1]
    if len(weights) < count or len(indices) != sum(weights):
        cause = "goes on" if len(indices) > sum(weights) else "ends early, or counts from 0"
        raise ValueError(f"by the weights of its {what}s, the alist {cause}")
    owners = np.repeat(np.arange(count), weights)
    for at in np.flatnonzero(indices > last)[:1]:
        raise ValueError(f"{what} {owners[at] + 1} lists {indices[at]}, but the last is {last}")
    down, across = (owners, indices - 1) if what == "row" else (indices - 1, owners)
    return _rows.from_entries(shape, down, across, np.ones(len(down)))


def _quasi_cyclic(source: Source) -> Matrix:
    """AFF3CT's layout: `columns rows Z`, and then the shifts. A shift s stands for the block of
    size Z whose row i has its one in column (i + s) mod Z, and -1 for a block of zeros."""
    columns, rows, size = _naturals(header := next(source))
    check_shape(rows * size, columns * size)
    wanted = f"{columns} shifts, of which none is below -1"
    table = _entries(source, [rows, rows + 1], [(-1, 10**9)] * columns, wanted)
    shifts = table[:rows]
    if np.isin(shifts, (0, 1)).all():  # these may as well be plain rows, below a line `n k D`
        raise fault(header[0], "start n, k and D with #; or, if shifts follow, write a 0 as Z")
    if (table[rows:] != 1).any():
        raise ValueError("the last line marks punctured columns; remove it to use all columns")
    matrix = np.zeros((rows * size, columns * size), np.uint8)
    within, (down, across) = np.arange(size)[:, None], np.nonzero(shifts >= 0)
    matrix[down * size + within, across * size + (within + shifts[down, across]) % size] = 1
    return matrix


def _market(source: Source, banner: re.Match[str]) -> Matrix:
    if not (kind := _MARKET_KIND.fullmatch(" ".join(banner[1].lower().split()))):
        raise ValueError(f"{quote(banner[0], 70)} is not a kind of Matrix Market that holds bits")
    sparse, symmetric = kind[1] == "coordinate", kind[3] == "symmetric"
    rows, columns, *count = _naturals(header := next(source), 2 + sparse)
    check_shape(rows, columns)
    if max(count, default=0) > rows * columns or (symmetric and rows != columns):
        raise ValueError(about(header, f"cannot be the sizes of a {kind[3]} matrix"))
    if sparse:
        matrix = _sparse(source, rows, columns, count[0], values=kind[2] != "pattern")
    elif symmetric:  # the lower triangle, column by column, is the upper one row by row
        matrix = np.triu(np.ones((rows, rows), np.uint8))
        matrix[matrix == 1] = _entries(source, [rows * (rows + 1) // 2]).ravel()
    else:
        matrix = _entries(source, [rows * columns]).reshape(columns, rows).T
    return matrix | matrix.T if symmetric else matrix


def _sparse(source: Source, rows: int, columns: int, count: int, values: bool = True) -> Matrix:
    wanted = f"a row from 1 to {rows} and a column from 1 to {columns}" + ", and a bit" * values
    ones = _entries(source, [count], [(1, rows), (1, columns), (0, 1)][: 2 + values], wanted)
    bits = ones[:, 2] if values else np.ones(count)
    return _rows.from_entries((rows, columns), ones[:, 0] - 1, ones[:, 1] - 1, bits)


def _entries(source: Source, counts: list[int], ranges: Any = _BIT, wanted: str = "a bit") -> Any:
    """Read lines of whole numbers into an array, up to the next text.

    `ranges` has the least and the greatest value for each number on a line, and `wanted` says the
    same in words. The number of lines must be one of `counts`.
    """
    lowest, highest = np.array(ranges).T
    parts, found = [np.zeros((0, len(ranges)), np.int32 if highest.max() > 1 else np.uint8)], 0
    while found <= counts[-1] and (block := source.until()):
        number, lines = block[0], block[1].replace(",", " ").replace(";", " ").rstrip().split("\n")
        with suppress(ValueError):  # usually a whole block of the file can be read at once
            numbers = np.loadtxt(lines, ndmin=2, comments=None) if lines[-1] else parts[0]
            if np.array_equal(numbers.clip(lowest, highest).round(), numbers):
                parts.append(numbers.astype(parts[0].dtype))
                found += len(numbers)
                continue
        lines = block[1].rstrip().split("\n")
        if half := len(lines) // 2:  # look for the line at fault in each half
            source.unread([(number + half, "\n".join(lines[half:]))])
            source.unread([(number, "\n".join(lines[:half]))])
        elif found in counts and _around.is_text(lines[0]):
            source.unread([(number, lines[0])])
            break
        else:
            raise ValueError(about((number, lines[0]), f"must hold {wanted}"))
    if found not in counts:
        follow = "more" if found > counts[0] else found
        raise ValueError(f"the header states {counts[0]} entries or rows, but {follow} follow")
    return np.concatenate(parts)


def octave_header(source: Source) -> dict[str, Any]:
    """The fields that Octave's `save` writes as comments, such as `# rows: 4`.

    Without a name and one of Octave's types, another program wrote them. They are then ignored,
    unless they give both the rows and the columns.
    """
    found = [(n, m[1], m[2]) for n, text in source.comments if (m := _OCTAVE_FIELD.fullmatch(text))]
    fields = {key: int(text) if text.isdecimal() else text for _, key, text in reversed(found)}
    if "name" not in fields or not _OCTAVE_TYPE.fullmatch(kind := str(fields.get("type"))):
        return fields | {"type": None} if fields.keys() >= {"rows", "columns"} else {}
    for number, _, name in [field for field in found if field[1] == "name"][1:]:
        raise _around.second_matrix(number, str(fields["name"]), name)
    if {"diagonal", "permutation", "range", "complex", "cell", "struct"} & {*kind.split()}:
        raise ValueError(f"the variable is an Octave {quote(kind)}; save it as a full matrix")
    return {"rows": fields.get("elements")} | fields


def _octave(source: Source, fields: dict[str, Any]) -> Any:
    """Octave's sparse matrices list their ones, and its logical matrices list their columns."""
    stated = " ".join(str(fields.get(key)) for key in ("rows", "columns", "nnz"))
    line = next(source) if "ndims" in fields else (source.comments[-1][0], stated)
    rows, columns, *count = _naturals(line, 2 if "ndims" in fields else 3)
    check_shape(rows, columns)
    if count:
        return _sparse(source, rows, columns, count[0])
    return _entries(source, [rows * columns]).reshape(columns, rows).T
