"""The decoder on one word, for `explain`. Each step calls the one-word path's own function."""

from .._bits._ints import unreflect
from .._core import _frame
from .._core._trace import Trace, decoding, positions, short
from .._support._text import format_integer, plural
from ..codes import BaseCode
from . import _one_word


def trace(code: _one_word.Code, base: BaseCode, header: BaseCode, word: int) -> Trace:
    votes = _frame.votes(code.frame, word >> code.n)
    case = _frame.case_of(*votes)
    copy = _one_word.label_copy(code, word >> code.n, case, votes[2])
    named = code.header_decode(copy)
    row, rank = _one_word.place(code, named)
    label, column = code.first_labels[row] + rank, positions(code.rows[row], code.n)[rank]

    chunk = "h2" if case == 2 else "h1"
    fields, text = decoding(header, copy, named)
    decoded = {"chunk": chunk, **fields, "label": label, "row": row, "column": column}
    inverted = ", inverted since s3 says 1," if case == 2 and votes[2] else ""
    clamped = "" if named == label else ", which is the last one"
    place = f"row {row} of the generator, column {column}"
    sentences = [
        ("header", f"{chunk}{inverted} {text}. So the label is {label}{clamped}: {place}.")
    ]

    tries, guesses = [], []
    for tried in _one_word.tries(code, word, case, row, rank):
        message = code.base_decode(tried)
        block, step = unreflect(message), _one_word.step_of(code, message, rank)
        guesses += _one_word.guesses(code, word, case, step)
        undone = ((word ^ tried) % 2**code.n).bit_count()
        fields, text = decoding(base, tried, message)
        numbers = {"block": format_integer(block), "step": format_integer(step)}
        tries.append({"chunk": "x", "undone": undone, **fields, **numbers})
        subject = f"x, with {plural(undone, 'flip')} of that row undone,"
        sentences.append(("base", f"{subject} {text}: block {short(block)}, step {short(step)}."))

    marker, m = code.frame.marker, header.length
    return Trace(
        sizes={"s1": marker, "h1": m, "s2": marker, "h2": m, "s3": marker, "x": code.n},
        fields={"votes": list(votes), "case": case, "header": decoded, "base": tries},
        sentences=sentences,
        guesses=list(dict.fromkeys(guesses)),
        counted=word,
    )
