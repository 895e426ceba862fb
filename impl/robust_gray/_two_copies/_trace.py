"""Algorithm 2 on one word, for `explain`. Each step calls the one-word path's own function."""

from .._bits._ints import unreflect
from .._core import _frame
from .._core._trace import Trace, decoding, short
from .._support._text import format_integer
from ..codes import BaseCode
from . import _one_word


def trace(code: _one_word.Code, base: BaseCode, word: int) -> Trace:
    frame = code.frame
    votes = _frame.votes(frame, word)
    case = _frame.case_of(*votes)
    copy = _frame.full_copy(frame, word, case)
    message = code.base_decode(copy)
    milestone = unreflect(message)

    chunk = "c2" if case == 2 else "c1"
    fields, text = decoding(base, copy, message)
    decoded = {"chunk": chunk, **fields, "milestone": format_integer(milestone)}
    # Case 3 counts against the vote b1, even where the milestone's markers are the other bit.
    inverted = case == 3 and votes[0] != milestone % 2
    marker, n = frame.marker, base.length
    return Trace(
        sizes={"s1": marker, "c1": n, "s2": marker, "c2": n, "s3": marker},
        fields={"votes": list(votes), "case": case, "base": [decoded]},
        sentences=[("base", f"{chunk} {text}, which belongs to milestone {short(milestone)}.")],
        guesses=_one_word.guesses(code, word, case, votes[0], milestone),
        counted=word ^ frame.markers if inverted else word,
    )
