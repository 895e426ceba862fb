"""Read a binary matrix from a file, in whatever format its content shows.

Whatever in the file could change the matrix is obeyed, refused with a `ValueError`, or named in a
`UserWarning`. Nothing in a file is ever run. docs/files.md lists the formats.
"""

import io
import os

import numpy as np
from numpy.typing import NDArray

from robust_gray._support import _disk
from robust_gray.matrices import _formats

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
    return _formats.finish(matrix, notes, f"{os.fspath(path)}: ", transpose)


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
    return _formats.finish(_formats.read(io.BytesIO(content), notes), notes, "", transpose)
