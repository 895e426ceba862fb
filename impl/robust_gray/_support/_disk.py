"""Reading whole files within a limit, and writing them without losing anything."""

import errno
import os
import secrets
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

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


def read(path: str | os.PathLike[str]) -> bytes:
    """The bytes of a text file."""
    with opened(path) as file:
        chunks = [file.read(_CHUNK)]
        decode(chunks[0])  # refuse a binary file before reading the rest
        while chunk := file.read(_CHUNK):
            chunks.append(chunk)
            if len(chunks) * _CHUNK > MAX_FILE_BYTES:
                raise too_large()
    return b"".join(chunks)


def decode(content: bytes) -> str:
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
