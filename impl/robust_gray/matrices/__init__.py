"""Read a binary matrix from a file, in whatever format its content shows.

Whatever in the file could change the matrix is obeyed, refused with a `ValueError`, or named in a
`UserWarning`. Nothing in a file is ever run. docs/files.md lists the formats.
"""

import io
import os
import warnings
from itertools import islice

import numpy as np
from numpy.typing import NDArray

from robust_gray import codes
from robust_gray._support import _disk
from robust_gray.matrices import _around, _formats, _lists

__all__ = ["parse_matrix", "read_matrix"]


def read_matrix(path: str | os.PathLike[str], *, transpose: bool = False) -> NDArray[np.uint8]:
    """The matrix in a file, or its transpose. A message names the file, the line and the cause.

    >>> np.savetxt("rows.csv", [[1, 1, 0], [0, 1, 1]], delimiter=",")
    >>> read_matrix("rows.csv").tolist()
    [[1, 1, 0], [0, 1, 1]]
    """
    notes: list[str] = []
    with _disk.naming(path), _disk.opened(path) as file:
        matrix = _formats.read(file, notes)
    return _finish(matrix, notes, f"{os.fspath(path)}: ", transpose)


def parse_matrix(content: bytes | str, *, transpose: bool = False) -> NDArray[np.uint8]:
    """The matrix in a file's content, or its transpose.

    >>> parse_matrix("H = [1 0; 1 1; 0 1]';").tolist()
    [[1, 1, 0], [0, 1, 1]]
    >>> parse_matrix("1 1 0\\n0 2 1")
    Traceback (most recent call last):
    ValueError: line 2: '2' at position 1 is not 0 or 1
    """
    notes: list[str] = []
    if isinstance(content, str):
        content = content.encode("utf-8-sig", "replace")
    return _finish(_formats.read(io.BytesIO(content), notes), notes, "", transpose)


def _read_base_code(
    path: str | os.PathLike[str], *, parity_check: bool, transpose: bool = False
) -> codes.BaseCode:
    """The code for `--generator` or `--parity-check`. It warns if that seems the wrong one."""
    notes, where = list[str](), f"{os.fspath(path)}: "
    other_way = "without --transpose" if transpose else "with --transpose"
    with _disk.naming(path), _disk.opened(path) as file:
        matrix = _formats.read(file, notes)
    uses = [note for note in notes if note.endswith((_around.CHECKS, _around.GENERATOR))]
    if uses and uses[0].endswith(_around.GENERATOR) == parity_check:
        meant = "--generator" if parity_check else "--parity-check"
        notes.insert(0, f"{uses[0]}; unless you want the dual code, give it to {meant}")
    notes = [note for note in notes if note != _lists.TALL]  # more is said of that below
    matrix = _finish(matrix, notes, where, transpose)
    rows, length = matrix.shape
    try:
        base = (codes.from_parity_check if parity_check else codes.from_generator)(matrix)
    except ValueError as error:
        raise ValueError(f"{where}{error}" + f"; try it {other_way}" * (rows > length)) from None
    if rows > length:
        rank = length - base.dimension  # which is its transpose's rank too
        warnings.warn(
            f"{where}the matrix has more rows than columns. It is read as {rows} checks on "
            f"{length} bits, a [{length},{base.dimension}] code; {other_way} it is {length} "
            f"checks on {rows} bits, a [{rows},{rows - rank}] code",
            stacklevel=2,
        )
    return base


def _finish(
    matrix: NDArray[np.uint8], notes: list[str], where: str, transpose: bool
) -> NDArray[np.uint8]:
    """Issue the first ten warnings, and return the matrix. `transpose` drops advice to use it."""
    notes = [note for note in notes if not note.endswith((_around.CHECKS, _around.GENERATOR))]
    for note in islice(dict.fromkeys(notes), 10):
        if not (transpose and "--transpose" in note):
            warnings.warn(where + note, stacklevel=3)
    return (matrix.T if transpose else matrix).astype(matrix.dtype, order="C", copy=False)
