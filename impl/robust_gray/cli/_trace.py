"""One run of a decoder, step by step, as the document that `explain --json` prints."""

from typing import Any

from robust_gray._core._code import GrayCode
from robust_gray._core._guesses import Guess, closest
from robust_gray._core._trace import positions
from robust_gray._support._text import format_integer

Document = dict[str, Any]
Sentences = list[tuple[str, str]]  # each with its title


def trace(code: GrayCode, bits: str) -> tuple[Document, Sentences]:
    """The document, and the construction's own account of each call of a base decoder."""
    word = int(bits, 2)
    sizes, fields, sentences, guesses, counted = code._trace(word)
    chunks, start = [], 0
    for name, size in sizes.items():
        chunks.append({"name": name, "start": start, "bits": bits[start : start + size]})
        start += size
    value = closest(word, guesses)
    estimate = code._encode_one(value)
    document = {
        "value": format_integer(value),
        "construction": code.construction,
        "chunks": chunks,
        **fields,
        "windows": [_window(guess, word, counted, code.length) for guess in guesses],
        "word": f"{estimate:0{code.length}b}",
        "noise": positions(word ^ estimate, code.length),
    }
    return document, sentences


def _window(guess: Guess, word: int, counted: int, length: int) -> Document:
    first, origin, mask, flipped = guess
    window, differences = positions(mask, length), f"{counted ^ origin:0{length}b}"
    return {
        "first": format_integer(first),
        "last": format_integer(first + len(window)),
        "positions": window,
        "reading": "".join(differences[position] for position in window),
        "count": flipped.bit_count(),
        "value": format_integer(first + flipped.bit_count()),
        "distance": (word ^ origin ^ flipped).bit_count(),
    }
