"""One run of a decoder, step by step, as the document that `explain --json` prints.

Every step is a call of the one-word path's own functions, so the value is the one of `decode`.
"""

from __future__ import annotations

from typing import Any

from robust_gray import OneCopyCode, RobustGrayCode
from robust_gray._bits._ints import unreflect
from robust_gray._core import _frame
from robust_gray._core._guesses import Guess, closest
from robust_gray._one_copy import _one_word as _one_copy
from robust_gray._support._text import format_integer
from robust_gray._two_copies import _one_word as _two_copies
from robust_gray.codes import BaseCode

Document = dict[str, Any]


def trace(code: RobustGrayCode | OneCopyCode, bits: str) -> Document:
    word, marker = int(bits, 2), code.marker
    if isinstance(code, OneCopyCode):
        m = code.header.length
        sizes = {"s1": marker, "h1": m, "s2": marker, "h2": m, "s3": marker, "x": code.base.length}
        steps, guesses, seen = _with_one_copy(code, word)
    else:
        n = code.base.length
        sizes = {"s1": marker, "c1": n, "s2": marker, "c2": n, "s3": marker}
        steps, guesses, seen = _with_two_copies(code, word)
    chunks, start = [], 0
    for name, size in sizes.items():
        chunks.append({"name": name, "start": start, "bits": bits[start : start + size]})
        start += size
    value = closest(word, guesses)
    estimate = code._encode_one(value)
    return {
        "value": format_integer(value),
        "construction": "one-copy" if isinstance(code, OneCopyCode) else "two-copy",
        "chunks": chunks,
        **steps,
        "windows": [_window(guess, word, seen, code.length) for guess in guesses],
        "word": f"{estimate:0{code.length}b}",
        "noise": _positions(word ^ estimate, code.length),
    }


def _with_two_copies(code: RobustGrayCode, word: int) -> tuple[Document, list[Guess], int]:
    """The steps, the guesses, and the word as the unary counts see it."""
    plain = code._on_ints
    votes = _frame.votes(plain.frame, word)
    case = _frame.case_of(*votes)
    copy = _frame.full_copy(plain.frame, word, case)
    message = plain.base_decode(copy)
    anchor = unreflect(message)
    base = {
        "chunk": "c2" if case == 2 else "c1",
        **_decoding(code.base, copy, message),
        "milestone": format_integer(anchor),
    }
    # Case 3 counts against the vote b1, even where the milestone's markers are the other bit.
    seen = word ^ plain.frame.markers if case == 3 and votes[0] != anchor % 2 else word
    guesses = _two_copies.guesses(plain, word, case, votes[0], anchor)
    return {"votes": list(votes), "case": case, "base": [base]}, guesses, seen


def _with_one_copy(code: OneCopyCode, word: int) -> tuple[Document, list[Guess], int]:
    plain = code._on_ints
    votes = _frame.votes(plain.frame, word >> plain.n)
    case = _frame.case_of(*votes)
    copy = _one_copy.label_copy(plain, word >> plain.n, case, votes[2])
    named = plain.header_decode(copy)
    row, rank = _one_copy.place(plain, named)
    header = {
        "chunk": "h2" if case == 2 else "h1",
        **_decoding(code.header, copy, named),
        "label": plain.first_labels[row] + rank,
        "row": row,
        "column": _positions(plain.rows[row], plain.n)[rank],
    }
    tries, guesses = [], []
    for chunk in _one_copy.tries(plain, word, case, row, rank):
        message = plain.base_decode(chunk)
        step = _one_copy.step_of(plain, message, rank)
        guesses += _one_copy.guesses(plain, word, case, step)
        tries.append(
            {
                "chunk": "x",
                "undone": ((word ^ chunk) % 2**plain.n).bit_count(),
                **_decoding(code.base, chunk, message),
                "block": format_integer(unreflect(message)),
                "step": format_integer(step),
            }
        )
    steps = {"votes": list(votes), "case": case, "header": header, "base": tries}
    return steps, list(dict.fromkeys(guesses)), word


def _decoding(code: BaseCode, chunk: int, message: int) -> Document:
    return {
        "message": f"{message:0{code.dimension}b}",
        "changed": (chunk ^ code._encode_one(message)).bit_count(),
    }


def _window(guess: Guess, word: int, seen: int, length: int) -> Document:
    first, origin, mask, flipped = guess
    positions, differences = _positions(mask, length), f"{seen ^ origin:0{length}b}"
    return {
        "first": format_integer(first),
        "last": format_integer(first + len(positions)),
        "positions": positions,
        "reading": "".join(differences[position] for position in positions),
        "count": flipped.bit_count(),
        "value": format_integer(first + flipped.bit_count()),
        "distance": (word ^ origin ^ flipped).bit_count(),
    }


def _positions(ones: int, length: int) -> list[int]:
    return [position for position, bit in enumerate(f"{ones:0{length}b}") if bit == "1"]
