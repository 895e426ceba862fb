"""Binary files: NumPy's .npy and .npz, SciPy's sparse .npz, and MATLAB's .mat. Never a pickle."""

import inspect
import io
import struct
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO, Any

import numpy as np
from numpy.lib import format as npy

from robust_gray._support import _disk
from robust_gray._support._text import quote
from robust_gray.matrices import _around, _rows
from robust_gray.matrices._rows import Matrix, check_shape

_NUMBERS = ("double", "single", "int", "uint")
_MAT_NUMBER_TAGS = {1, 2, 3, 4, 5, 6, 7, 9, 12, 13, 16}
_MAT_HEADER_BYTES, _MAT_COMPRESSED, _MAT_SPARSE, _MAT_COMPLEX = 128, 15, 5, 0x800


@contextmanager
def _as_damage(what: str) -> Iterator[None]:
    """Turn any error into a `ValueError`. On a damaged file, NumPy and SciPy raise all kinds."""
    try:
        yield
    except Exception as error:
        raise ValueError(
            f"the {what} is cut off, damaged or too big: {quote(str(error), 80)}"
        ) from None


def _matrix_shape(shape: tuple[int, ...], dtype: Any = float) -> tuple[int, int]:
    if np.dtype(dtype).kind not in "biuf":
        raise ValueError(f"the array holds {dtype}, not bools, integers or floats")
    if len(shape) not in (1, 2):
        raise ValueError(f"the array has {len(shape)} dimensions; a matrix has 2")
    rows, columns = (1, *shape)[-2:]
    check_shape(rows, columns)
    return rows, columns


def _from_array(array: Any) -> Matrix:
    """The bits of a NumPy array, or of one of SciPy's sparse matrices."""
    shape = _matrix_shape(array.shape, array.dtype)
    if hasattr(array, "tocoo"):
        with _as_damage("sparse matrix"):
            if hasattr(array, "check_format"):  # SciPy's compiled code trusts the indices
                array.check_format(full_check=True)
            ones = array.tocoo()
        return _rows.from_entries(shape, ones.row, ones.col, ones.data)
    array = array.reshape(shape)
    bits: Matrix = (array == 1).view(np.uint8)
    if np.count_nonzero(bits) != np.count_nonzero(array != 0):
        row, column = divmod(int((array != bits).argmax()), shape[1])
        raise _rows.not_a_bit(array[row, column], row, column)
    return bits


def read_npy(file: IO[bytes]) -> Matrix:
    """Read a row or a column at a time, since the file may spend 8 bytes on each bit."""
    with _as_damage(".npy header"):
        old = npy.read_magic(file) == (1, 0)
        header = npy.read_array_header_1_0 if old else npy.read_array_header_2_0
        shape, by_columns, dtype = header(file)
    matrix = np.empty(_matrix_shape(shape, dtype), np.uint8)
    for index, line in enumerate(matrix.T if by_columns else matrix):
        if len(data := file.read(line.size * dtype.itemsize)) < line.size * dtype.itemsize:
            raise ValueError(f"the .npy data does not fill its shape {shape}; it may be cut off")
        entries = np.frombuffer(data, dtype)
        line[:] = entries == 1
        for at in (entries != line).nonzero()[0][:1]:
            raise _rows.not_a_bit(entries[at], *((at, index) if by_columns else (index, at)))
    if file.read(1):
        raise ValueError(f"the .npy file goes on after its array of shape {shape}")
    return matrix


def read_npz(content: bytes, notes: list[str]) -> Matrix:
    arrays = {}
    with _as_damage(".npz file"), np.load(io.BytesIO(content), allow_pickle=False) as archive:
        for name in archive:
            try:
                arrays[name] = archive[name]
            except ValueError:
                notes.append(f"{quote(name)} is left out, as it is a pickle or is damaged")
        fields = {k: v.tolist() for k, v in arrays.items() if not v.ndim or k == "shape"}
        if arrays.keys() >= {"format", "shape", "data"}:
            from scipy.sparse import load_npz

            arrays, fields = {"": load_npz(io.BytesIO(content))}, {}
    others = [(name, array) for name, array in arrays.items() if name not in fields]
    name, array = _rows.only(others, "array", "save it alone, by np.save")
    return _checked(_from_array(array), name, fields, notes)


def _checked(matrix: Matrix, name: str, fields: dict[str, Any], notes: list[str]) -> Matrix:
    """The matrix, checked against the numbers that were saved beside it."""
    _around.note_use("its name", name, notes)
    for key, value in fields.items():
        whole = int(value) if type(value) is float and value.is_integer() else value
        _around.check_field(quote(key), key, whole, matrix.shape, notes)
        if value and _around.TRANSPOSED.search(f"{key} {value}"):
            notes.append(f"{quote(key)} may speak of a transpose; the rows are read as they stand")
    return matrix


def read_mat(content: bytes, notes: list[str]) -> Matrix:
    from scipy.io import loadmat, whosmat

    with _as_damage("MAT-file"):
        variables = whosmat(io.BytesIO(content))
    scalars = [n for n, size, kind in variables if size == (1, 1) and kind.startswith(_NUMBERS)]
    others = [found for found in variables if found[0] not in scalars and found[2] != "char"]
    name, shape, kind = _rows.only(others, "array", "save it alone, by save('H.mat', 'H')")
    if not kind.startswith((*_NUMBERS, "logical", "sparse")):
        raise ValueError(f"{quote(name)} is a {kind}; save the matrix as a variable of its own")
    _matrix_shape(shape)
    # SciPy 1.18 warns unless it is told which sparse type to give, and 1.13 has only one.
    options = {"spmatrix": False} if "spmatrix" in inspect.signature(loadmat).parameters else {}
    with _as_damage("MAT-file"):
        _check_mat(memoryview(content))
        loaded = loadmat(io.BytesIO(content), variable_names=[name, *scalars], **options)
        fields = {key: loaded[key].item() for key in scalars}
    return _checked(_from_array(loaded[name]), name, fields, notes)


def _check_mat(content: memoryview) -> None:
    """Check a MAT-file before SciPy reads it, as SciPy unpacks without a limit and can crash.

    The file is a list of variables, and a variable is a list of parts. Each of either starts with
    a tag of 8 bytes, which gives its kind and its size.
    """
    tag = struct.Struct("<II" if content[126] == ord("I") else ">II")
    at, room = _MAT_HEADER_BYTES, _disk.MAX_FILE_BYTES
    while at < len(content):
        kind, size = tag.unpack_from(content, at)
        variable, at = content[at + 8 : at + 8 + size], at + 8 + size
        if kind == _MAT_COMPRESSED:
            unpacker = zlib.decompressobj()
            for start in range(0, size, 2**14):
                room -= len(unpacker.decompress(variable[start : start + 2**14]))
                if room < 0:
                    raise _disk.too_large("unpacked, ")
            if not unpacker.eof:  # so its checksum has not been checked
                raise ValueError("a variable ends early")
        else:
            _check_mat_parts(variable, tag)


def _check_mat_parts(variable: memoryview, tag: struct.Struct) -> None:
    flags, _ = tag.unpack_from(variable, 8)
    array_class = flags & 0xFF
    if array_class < _MAT_SPARSE:  # it holds no numbers, and so is never loaded
        return
    # After the flags come the shape, name and entries. A sparse matrix adds two lists of indices.
    count = 3 + 2 * (array_class == _MAT_SPARSE) + bool(flags & _MAT_COMPLEX)
    at = 16
    for _ in range(count):
        first_word, size = tag.unpack_from(variable, at)
        small_size, kind = divmod(first_word, 2**16)  # a small part lies within its own tag
        padding = -size % 8
        at += 8 if small_size else 8 + size + padding
        if kind not in _MAT_NUMBER_TAGS or at > len(variable):
            raise ValueError("a variable has a bad tag")
