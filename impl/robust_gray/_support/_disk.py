"""Reading files within a limit, and writing them without losing anything."""

import errno
import io
import os
import secrets
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO, BinaryIO

from robust_gray._support._text import encoding_of

MAX_FILE_BYTES = 2**30

_CHUNK = 2**20


@contextmanager
def naming(path: str | os.PathLike[str]) -> Iterator[None]:
    """Put the file's name before the message of any `ValueError`."""
    try:
        yield
    except ValueError as error:
        raise ValueError(f"{os.fspath(path)}: {error}") from None


def too_large(state: str = "") -> ValueError:
    return ValueError(f"{state}the file is larger than the limit of {MAX_FILE_BYTES >> 20} MiB")


@contextmanager
def opened(path: str | os.PathLike[str]) -> Iterator[BinaryIO]:
    """A file to read, unless it is known to be too large. A pipe has no size to check first."""
    with open(os.fspath(path), "rb") as file:
        if os.fstat(file.fileno()).st_size > MAX_FILE_BYTES:
            raise too_large()
        yield file


class Limited(io.BytesIO):
    """The bytes `head` and then the rest of a file, with an error at the limit on a file's size."""

    def __init__(self, head: bytes, file: IO[bytes], unpacked: bool = False) -> None:
        super().__init__(head)
        self._file, self._unpacked, self._room = file, unpacked, MAX_FILE_BYTES

    def read(self, size: int | None = None) -> bytes:
        if size is None:
            return b"".join(iter(lambda: self.read(_CHUNK), b""))
        data = (start := super().read(size)) + self._file.read(size - len(start))
        self._room -= len(data)
        if self._room < 0:
            raise too_large("unpacked, " * self._unpacked)
        return data

    read1 = read


def read_text(path: str | os.PathLike[str]) -> str:
    with opened(path) as file:
        _decode(head := file.read(_CHUNK))  # refuse a binary file before reading the rest
        return _decode(Limited(head, file).read())


def _decode(content: bytes) -> str:
    if content.startswith(b"\x1f\x8b"):
        raise ValueError("the file is compressed with gzip; unpack it first")
    # Bytes of a legacy code page can stand only in titles and comments, which are not kept.
    text = content.decode(encoding_of(content), errors="replace")
    if "\x00" in text:
        raise ValueError(
            "the file is binary, not text; a matrix goes to --generator or --parity-check"
        )
    return text


def check_writable(path: str | os.PathLike[str], *, overwrite: bool) -> None:
    """Raise now what `write` would raise, so that long work is not done in vain."""
    target = Path(path)
    folder = Path(os.path.realpath(target)).parent
    if target.is_dir():
        problem = errno.EISDIR
    elif os.path.lexists(target) and not overwrite:
        problem = errno.EEXIST
    elif target.exists() and not target.is_file():
        raise ValueError(f"{target} is not a regular file")
    elif not folder.is_dir():
        problem = errno.ENOENT
    elif not os.access(folder, os.W_OK):
        problem = errno.EACCES
    else:
        return
    raise OSError(problem, os.strerror(problem), os.fspath(path))


def write(path: str | os.PathLike[str], content: bytes, *, overwrite: bool) -> None:
    """Write a whole file, or leave things as they were."""
    check_writable(path, overwrite=overwrite)
    target = Path(os.path.realpath(path))
    draft = target.with_name(f".robust-gray-{secrets.token_hex(6)}") if overwrite else target
    file = draft.open("xb")
    try:
        with file:
            file.write(content)
        draft.replace(target)
    except BaseException:
        draft.unlink(missing_ok=True)
        raise
