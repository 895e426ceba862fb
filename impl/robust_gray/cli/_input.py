"""Values and words, from arguments or from standard input as they arrive."""

import codecs
import io
import re
import sys
from collections.abc import Callable, Iterator
from typing import Any, TypeVar

import numpy as np

from robust_gray._bits._planes import Bits, byte_count
from robust_gray._support import _comments, _text
from robust_gray.cli import _output

T = TypeVar("T")

_READ_BYTES = 2**20
# Room for a word of the longest code written as floats, and so a limit on memory.
_MAX_LINE = 2**23


def refuse_options(arguments: list[str] | None) -> None:
    for item in arguments or ():
        if re.match(r"-[-A-Za-z]", item):
            raise ValueError(f"no such option: {_text.quote(item)}; try --help")


def items(
    arguments: list[str] | None, parse: Callable[[str], T], for_bit_bytes: str = ""
) -> Iterator[list[T]]:
    """Batches of items: the arguments or, without any, the lines of standard input.

    `for_bit_bytes` is the advice to give if the input's bytes are all 0 or 1.
    """
    if arguments and arguments != ["-"]:
        return iter([_parse_arguments(arguments, parse)])
    return _parse_lines(_read_lines(for_bit_bytes), parse)


def records(
    arguments: list[str] | None, length: int, watch: Callable[[bytes], None]
) -> Iterator[Bits]:
    """Batches of packed words. `watch` sees all bytes as they arrive.

    If the last word is cut off, the others are yielded before it is refused.
    """
    source, width = _standard_input(), byte_count(length)
    if (arguments and arguments != ["-"]) or sys.stdin.isatty():
        raise ValueError("--format raw reads bytes from a pipe or from < FILE; to type, use hex")
    count, data = 0, b""
    while more := source.read1(_READ_BYTES):
        data += more
        watch(more)
        arrived = len(data) // width
        yield np.frombuffer(data, np.uint8, arrived * width).reshape(-1, width)
        count, data = count + arrived, data[arrived * width :]
    if data:
        raise ValueError(
            f"word {count + 1}, from byte {count * width}, is cut off after {len(data)} of its "
            f"{width} bytes"
        )


def _standard_input() -> Any:
    if sys.stdin is None:
        raise ValueError("there are no arguments, and standard input is closed")
    return sys.stdin.buffer


def _parse_arguments(arguments: list[str], parse: Callable[[str], T]) -> list[T]:
    items = []
    for number, text in enumerate(arguments, 1):
        try:
            items.append(parse(text))
        except ValueError as error:
            is_file = re.fullmatch(r".*[^\d.]\.[a-z]+", text)  # values.txt
            hint = "; to read a file, use < FILE" if is_file else ""
            raise ValueError(f"argument {number}: {error}{hint}") from None
    return items


def _parse_lines(
    arrivals: Iterator[tuple[int, list[str]]], parse: Callable[[str], T]
) -> Iterator[list[T]]:
    """Batches of items. Everything above a bad line is yielded before that line is refused."""
    # A line of hashes is harmless only beside a comment, so the next line may have to decide.
    last_comment, doubt = -1, ""
    for first, lines in arrivals:
        items = []
        for number, line in enumerate(lines, first):
            try:
                item, comment = _comments.split_item(line)
                if comment and not item:
                    if not _comments.is_hashes(comment):
                        last_comment, doubt = number, ""
                    elif last_comment != number - 1:
                        doubt = doubt or f"line {number}: {_comments.overflow(comment)}"
                elif doubt:
                    raise ValueError(doubt)
                elif item.strip(",; \t"):
                    items.append(parse(item))
            except ValueError as error:
                yield items
                raise ValueError(doubt or f"line {number}: {error}") from None
        yield items
    if doubt:
        raise ValueError(doubt)


def _is_undecided(start: bytes) -> bool:
    """Whether we must wait for more bytes to tell text from bits, or one encoding from another."""
    marks = (codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)
    may_go_on = max(start, default=0) <= 1 or any(mark.startswith(start) for mark in marks)
    return len(start) == 1 or (0 < len(start) < 4 and may_go_on)


def _read_lines(for_bit_bytes: str) -> Iterator[tuple[int, list[str]]]:
    """The whole lines that have arrived on standard input, with the number of the first."""
    source = _standard_input()
    if sys.stdin.isatty():
        end = "Ctrl-Z, then Enter" if sys.platform == "win32" else "Ctrl-D"
        _output.complain(f"reading one item a line; end with {end}", 0)
    data = source.read1(_READ_BYTES)
    while _is_undecided(data) and (more := source.read1(_READ_BYTES)):
        data += more
    if len(data) >= 4 and max(data) <= 1:
        raise ValueError(f"the input is not text: each byte so far is 0 or 1{for_bit_bytes}")
    characters = codecs.getincrementaldecoder(_text.encoding_of(data))("replace")
    decoder = io.IncrementalNewlineDecoder(characters, translate=True)
    number, rest = 1, ""
    while data:
        *lines, rest = (rest + decoder.decode(data)).split("\n")
        yield number, lines
        number += len(lines)
        if len(rest) > _MAX_LINE:
            raise ValueError(f"line {number}: longer than {_MAX_LINE} characters")
        data = source.read1(_READ_BYTES)
    yield number, (rest + decoder.decode(b"", final=True)).split("\n")
