"""The base code in the file of `--generator` or `--parity-check`."""

import os
import warnings

from robust_gray import codes
from robust_gray._support import _disk
from robust_gray.matrices import _around, _formats, _lists


def read_base_code(
    path: str | os.PathLike[str], *, parity_check: bool, transpose: bool = False
) -> codes.BaseCode:
    """The code of a matrix file, with a warning if the matrix seems to be meant another way."""
    notes, where = list[str](), f"{os.fspath(path)}: "
    other_way = "without --transpose" if transpose else "with --transpose"
    with _disk.naming(path), _disk.opened(path) as file:
        matrix = _formats.read(file, notes)
    uses = [note for note in notes if note.endswith((_around.CHECKS, _around.GENERATOR))]
    if uses and uses[0].endswith(_around.GENERATOR) == parity_check:
        meant = "--generator" if parity_check else "--parity-check"
        notes.insert(0, f"{uses[0]}; unless you want the dual code, give it to {meant}")
    notes = [note for note in notes if note != _lists.TALL]  # more is said of that below
    matrix = _formats.finish(matrix, notes, where, transpose)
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
