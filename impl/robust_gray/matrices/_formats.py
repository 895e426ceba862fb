"""Tell a file's format by its content, and hand it to the reader of that format.

Binary files go to `_arrays`, and JSON objects to `_objects`. Other text first passes through
`_source`, which removes the comments. It then goes to `_lists` if it lists numbers below a header,
to `_literal` if the matrix stands in brackets, and otherwise to `_table`. `_around` judges the text
above and below the matrix. Every reader appends its warnings to a list called `notes`.
"""

import importlib
import io
import re
import zipfile
import zlib
from itertools import chain
from typing import IO

from robust_gray._support import _disk, _text
from robust_gray.matrices import _around, _arrays, _lists, _literal, _objects, _source, _table
from robust_gray.matrices._rows import Line, Matrix, fault

_CHUNK = 2**20
# The bytes that each kind of file starts with.
_COMPRESSED = {rb"\x1f\x8b": "gzip", rb"BZh[1-9]1AY": "bz2", rb"\xfd7zXZ\x00": "lzma"}
_NOT_READ = {
    rb"MATLAB 7\.3 MAT": "a MAT-file of version 7.3; save it again with the option '-v7'",
    rb"(?s)[\0-\x34]\0{3}..\0\0..\0{6}[\2-@]\0{3}\w": "a MAT-file of version 4; use -v7",
    rb"Octave-1-[LB]": "in Octave's binary format; save it again with the option -v7",
    rb"\x89HDF\r\n": "in HDF5 format; load it with h5py, and save the matrix with np.save",
    rb"\xd0\xcf\x11\xe0": "an Excel workbook (.xls); save the matrix as CSV",
    rb"\x80[\x02-\x05]": "a pickle, which could run a program; save the matrix with np.save",
    rb"PAR1|ARROW1": "in Parquet or Arrow format; save the matrix as CSV",
    rb"RD[XA][23]\n|[XA]\n\x00\x00\x00[\x02\x03]": "R's data (.rds, .RData); use write.csv",
    rb"\x80P\x00\x00": "one of Radford Neal's .pchk files; convert it with pchk-to-alist",
    rb"\x28\xb5\x2f\xfd|7z\xbc\xaf|Rar!\x1a|(?s:.{257})ustar": "an archive; unpack it first",
    rb"%PDF-|\x89PNG|\xff\xd8\xff|\{\\rtf": "a document or a picture; save the matrix as text",
    rb"(?i)\s*<(?:!doctype html|html|table|\?xml)": "HTML or XML; save the matrix as CSV",
}


def read(raw: IO[bytes], notes: list[str], *, unpacked: bool = False) -> Matrix:
    """The matrix in a stream. Warnings for the user are added to `notes`."""
    head = raw.read(512)
    file = _disk.Limited(head, raw, unpacked)
    for magic, advice in _NOT_READ.items():
        if re.match(magic, head):
            raise ValueError(f"the file is {advice}")
    if head.startswith(b"\x93NUMPY"):
        return _arrays.read_npy(file)
    if head.startswith(b"MATLAB") and head[126:128] in (b"IM", b"MI"):
        return _arrays.read_mat(file.read(), notes)
    packer = next((name for magic, name in _COMPRESSED.items() if re.match(magic, head)), None)
    if not (packer or head.startswith((b"PK\x03\x04", b"PK\x05\x06"))):
        # Bytes of a legacy code page can stand only in titles and comments, which are not kept.
        return _read_text(io.TextIOWrapper(file, _text.encoding_of(head), "replace"), notes)
    if unpacked:
        raise ValueError("the file is an archive within an archive; unpack it first")
    if not packer:
        return _unzip(file.read(), notes)
    module = importlib.import_module(packer)  # Python may have been built without bz2 or lzma
    try:
        with module.open(file) as inner:
            return read(inner, notes, unpacked=True)
    except (OSError, EOFError, zlib.error, getattr(module, "LZMAError", OSError)) as error:
        raise ValueError(f"the {packer} data is damaged or cut off ({error})") from None


def _unzip(content: bytes, notes: list[str]) -> Matrix:
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            if any(member.header_offset < 0 for member in archive.infolist()):
                raise zipfile.BadZipFile("its directory is damaged")
            names = [n for n in archive.namelist() if n[-1:] != "/" and "__MACOSX/" not in n]
            if {"[Content_Types].xml", "mimetype"} & set(names):
                raise ValueError("the file is a workbook or document; save the matrix as CSV")
            if names and all(name.endswith(".npy") for name in archive.namelist()):
                if sum(member.file_size for member in archive.infolist()) > _disk.MAX_FILE_BYTES:
                    raise _disk.too_large("unpacked, ")
                return _arrays.read_npz(content, notes)
            if len(names) != 1:
                raise ValueError(f"the zip archive holds {len(names)} files; unpack the matrix")
            with archive.open(names[0]) as inner:
                return read(inner, notes, unpacked=True)
    except (zipfile.BadZipFile, zlib.error, OSError, EOFError, RuntimeError, UnicodeError) as error:
        raise ValueError(f"the zip archive cannot be unpacked ({error})") from None


def _read_text(file: IO[str], notes: list[str]) -> Matrix:
    blocks = _source.whole_lines(file, _CHUNK)
    first = next(blocks, (1, "\n"))
    if _objects.START.match(_text.plain(first[1][:_CHUNK])):
        return _objects.read("".join(text for _, text in chain([first], blocks)), notes)
    source = _source.Source(chain([first], blocks), notes)
    above = _table.text_above(source)
    if not source.peek(1):
        raise ValueError("found no rows of 0 and 1: the file is empty, or all text and comments")
    in_brackets = above and above[-1][1].rstrip()[-1] in "[{("
    try:
        matrix = None if in_brackets else _lists.read(source, above)
        matrix = _read_dense(source, above, not in_brackets) if matrix is None else matrix
    finally:
        # This refuses a second variable, which explains any error above better than its own text.
        header = _lists.octave_header(source)
    for key in header.keys() & {"rows", "columns"}:
        _around.check_field("the header", key, header[key], matrix.shape, notes)
    _around.check_comments(source.comments, matrix.shape, notes)
    return matrix


def _read_dense(source: _source.Source, above: list[Line], may_have_shape: bool) -> Matrix:
    """A matrix with every entry written out, perhaps below a line such as `4 7` with its shape."""
    (number, first), *later = source.peek(2)
    first = first[: _around.SAMPLE]
    sizes = _text.tokens(first)
    two_numbers = len(sizes) == 2 and all(re.fullmatch(r"[1-9]\d{0,8}", size) for size in sizes)
    if may_have_shape and later and two_numbers:
        # `10 11` may be a shape or a row. It is a row if the next line is like it, or is text.
        _, second = later[0]
        like_row = len(_text.tokens(second[: _around.SAMPLE])) == 2 or _around.is_text(second)
        is_row = all(map(_text.as_bits, sizes)) and (like_row or set(first) & set('[{"'))
        if not is_row:
            next(source)
            above += _table.text_above(source)
            matrix = _read_dense(source, above, False) if source.peek(1) else None
            if matrix is None or sorted(map(int, sizes)) != sorted(matrix.shape):
                raise ValueError(f"line {number} is neither a row nor the shape of the rows below")
            return matrix
    if re.fullmatch(r"\s*\(\d+, ?\d+\)\s+\S+\s*", first):  # (0, 3)  1
        raise fault(number, "the display of a sparse matrix may leave entries out; save the matrix")
    if latex := _table.LATEX.search(first):
        return _table.read_latex(source, above, latex)
    literal = None if _table.R_LABEL.match(first) else _literal.read(source, above)
    return _table.read(source, above) if literal is None else literal
