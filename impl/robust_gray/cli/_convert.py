"""`encode` and `decode`: one item in, one item out, as soon as the item arrives."""

import sys
import time
from collections.abc import Callable, Iterator
from enum import StrEnum
from typing import Annotated, Any

import numpy as np
from typer import Argument, Option

from robust_gray._bits._planes import byte_count
from robust_gray._support import _text
from robust_gray.cli import _input, _options, _output, _word_formats
from robust_gray.cli._options import CodeOptions, takes_code

_STEP_BITS = 2**22
_STEP_SECONDS = 0.25


class Format(StrEnum):
    bits = "bits"
    hex = "hex"
    raw = "raw"


_FORMAT_HELP = "How words are written: a line of bits, a line of hex, or bare bytes."
_VALUES_HELP = "Whole numbers. Without any, one a line from standard input."
_WORDS_HELP = "In the form that --format names. Without any, they are read from standard input."
FormatOption = Annotated[Format, Option("--format", help=_FORMAT_HELP)]


@takes_code
def encode(
    values: Annotated[list[str] | None, Argument(help=_VALUES_HELP)] = None,
    *,
    chosen: CodeOptions,
    form: FormatOption = Format.bits,
    progress: _options.ShowProgress = None,
) -> None:
    """Print the word of each value."""
    _input.refuse_options(values)
    code = chosen.build()
    size = code.size
    if form is Format.raw and sys.stdout.isatty():
        raise ValueError("--format raw writes bytes to a pipe or to > FILE; to read them, use hex")

    def parse(text: str) -> int:
        plain = len(text) < 19 and text.isascii() and text.isdigit()
        value = int(text) if plain else _text.parse_value(text)
        if not 0 <= value < size:
            given, last = map(_text.describe_integer, (value, size - 1))
            raise ValueError(f"{given} is out of range: this code holds 0 to {last}")
        return value

    def convert(batch: list[int]) -> str | bytes:
        array = np.array(batch, np.int64 if size < 2**63 else object)
        words = code.encode(array, packed=form is not Format.bits)
        if form is Format.raw:
            return words.tobytes()
        if form is Format.hex:
            return words.tobytes().hex("\n", words.shape[1]) + "\n"
        lines = np.full((len(batch), code.length + 1), ord("\n"), np.uint8)
        np.add(words, ord("0"), out=lines[:, :-1])
        return lines.tobytes().decode("ascii")

    _stream(_input.items(values, parse), convert, code.length, "values", progress)


@takes_code
def decode(
    words: Annotated[list[str] | None, Argument(help=_WORDS_HELP)] = None,
    *,
    chosen: CodeOptions,
    method: _options.MethodOption = _options.Method.paper,
    effort: _options.Effort = None,
    form: FormatOption = Format.bits,
    progress: _options.ShowProgress = None,
) -> None:
    """Print the value of each word, which may be noisy."""
    _input.refuse_options(words)
    code = chosen.build()
    length, packed = code.length, form is not Format.bits

    def convert(batch: Any) -> str:
        if form is Format.bits:
            batch = np.frombuffer("".join(batch).encode("ascii"), np.uint8) & np.uint8(1)
        elif form is Format.hex:
            batch = np.frombuffer(b"".join(batch), np.uint8)
        rows = batch.reshape(-1, byte_count(length) if packed else length)
        values = code.decode(rows, method.value, effort, packed=packed)
        write: Callable[[int], str] = _text.format_integer if values.dtype == object else str
        return "\n".join([*map(write, values.tolist()), ""])

    code.decode([], method.value, effort)  # refuse a bad --effort before waiting for input
    parse = _word_formats.parse_hex if packed else _word_formats.parse_bits
    batches: Iterator[Any]
    if form is Format.raw:
        batches = _input.records(words, length, _word_formats.RawWatch(code))
    else:
        advice = f"{_word_formats.bit_bytes_advice(length)}; if they are packed, pass --format raw"
        batches = _input.items(words, lambda text: parse(text, length), advice)
    _stream(batches, convert, length, "words", progress)


def _stream(
    batches: Iterator[Any],
    convert: Callable[[Any], str | bytes],
    length: int,
    unit: str,
    progress: bool | None,
) -> None:
    if progress is None and sys.stdout.isatty():
        progress = False  # the output itself shows it
    step, done = 64, 0
    with _output.progress(unit, None, progress) as report:
        for batch in batches:
            while len(batch):
                part, batch = batch[:step], batch[step:]
                began = time.monotonic()
                _write(convert(part))
                done += len(part)
                report(done)
                # Large steps are faster, but a slow decoder should still be seen to move.
                quick = len(part) == step and time.monotonic() - began < _STEP_SECONDS
                if quick and step * length < _STEP_BITS:
                    step *= 2


def _write(output: str | bytes) -> None:
    if isinstance(output, str):
        sys.stdout.write(output)
    else:
        rest = memoryview(output)
        while rest:  # under `python -u` the stream is unbuffered, and may take only a part
            rest = rest[sys.stdout.buffer.write(rest) :]
    sys.stdout.flush()
