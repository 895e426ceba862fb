"""`explain`: how the decoder gets from one word to its value, in 80 columns of plain text."""

from __future__ import annotations

import textwrap
from collections.abc import Iterator
from typing import Annotated

import typer

from robust_gray import OneCopyCode, RobustGrayCode
from robust_gray._support import _text
from robust_gray.cli import _input, _options, _output, _summary, _word_formats
from robust_gray.cli._code_options import CodeOptions, takes_code
from robust_gray.cli._trace import Document, trace

_COLUMNS = 80
_MARGIN = 11
_BITS_A_LINE = 64


@takes_code
def explain(
    word: Annotated[
        str | None,
        typer.Argument(help="Bits, or hex. Without it, a line of standard input."),
    ] = None,
    *,
    chosen: CodeOptions,
    as_json: _options.Json = False,
) -> None:
    """Show how a word is decoded, and which bits are taken for noise."""
    code = chosen.build()
    document = trace(code, _the_word(word, code.length))
    if as_json:
        _output.print_json(document)
        return
    print(*_picture(document), "", sep="\n")
    for title, text in _account(code, document):
        print(title.ljust(_MARGIN), end="")
        print(*textwrap.wrap(text, _COLUMNS - _MARGIN), sep="\n" + " " * _MARGIN)


def _the_word(argument: str | None, length: int) -> str:
    def parse(text: str) -> str:
        try:
            return _text.parse_word(text, length)
        except ValueError as error:
            if not _word_formats.is_hex_word(text, length):
                raise ValueError(f"{error} (or, in hex, {-(-length // 8) * 2} digits)") from None
        octets = _word_formats.parse_hex(text, length)
        return f"{int.from_bytes(octets):0{8 * len(octets)}b}"[:length]

    words: list[str] = []
    for batch in _input.items(None if argument is None else [argument], parse):
        words += batch
        if len(words) > 1:
            break
    if len(words) != 1:
        raise ValueError(f"explain takes one word, but got {'several' if words else 'none'}")
    return words[0]


def _picture(document: Document) -> Iterator[str]:
    """The chunks, with the chosen window and the noise marked below their bits."""
    window = next(each for each in document["windows"] if each["value"] == document["value"])
    flips = {at: "+-"[rank >= window["count"]] for rank, at in enumerate(window["positions"])}
    noise = dict.fromkeys(document["noise"], "^")
    for chunk in document["chunks"]:
        for offset in range(0, len(chunk["bits"]), _BITS_A_LINE):
            bits, start = chunk["bits"][offset : offset + _BITS_A_LINE], chunk["start"] + offset
            yield f"{'' if offset else chunk['name']:<2} {start:>6}  {bits}"
            for title, marks in (("window", flips), ("noise", noise)):
                line = "".join(marks.get(at, " ") for at in range(start, start + len(bits)))
                if line.strip():
                    yield f"{title:>{_MARGIN - 2}}  {line.rstrip()}"
    yield ""
    yield "Numbers are positions. In the window, + has flipped and - has yet to."


def _account(code: RobustGrayCode | OneCopyCode, document: Document) -> Iterator[tuple[str, str]]:
    votes = []
    for chunk, vote in zip(document["chunks"][:5:2], document["votes"], strict=True):
        agree = chunk["bits"].count(str(vote))
        tie = ", a tie: the first bit decides" if 2 * agree == code.marker else ""
        votes.append(f"{chunk['name']} says {vote} ({agree} of {code.marker}{tie})")
    yield "votes", ", ".join(votes) + "."
    first, second = (chunk["name"] for chunk in document["chunks"][1:4:2])
    yield (
        "case",
        {
            1: f"Case 1: s1 and s2 have flipped and s3 has not, so {first} is full.",
            2: f"Case 2: s1 has flipped and s2 and s3 have not, so {second} is full.",
            3: f"Case 3: s1 and s3 agree, so both copies are full, and {first} is read.",
        }[document["case"]],
    )
    if isinstance(code, OneCopyCode):
        yield from _one_copy_decodings(code, document)
    else:
        [base] = document["base"]
        text = _decoded(base, _summary.decoder_text(code.base))
        yield "base", f"{base['chunk']} {text}, that of milestone {_short(base['milestone'])}."
    for window in document["windows"]:
        count, span = window["count"], f"{_short(window['first'])} to {_short(window['last'])}"
        if not window["positions"]:
            yield "window", f"Only the value {_short(window['first'])}."
        else:
            yield "window", f"Values {span}. With 1 for flipped, its positions read"
            yield "", window["reading"]
        away = _count(window["distance"], "bit")
        yield "unary", f"The count is {count}: value {_short(window['value'])}, {away} away."
    if len({window["value"] for window in document["windows"]}) > 1:
        yield "choice", "The nearest word wins, and on a tie the smallest value."
    where = ", at " + ", ".join(map(str, document["noise"])) if document["noise"] else ""
    yield "noise", f"{_count(len(document['noise']), 'bit')}{where}."
    yield "value", document["value"]


def _one_copy_decodings(code: OneCopyCode, document: Document) -> Iterator[tuple[str, str]]:
    header = document["header"]
    inverted = (
        ", inverted since s3 says 1," if document["case"] == 2 and document["votes"][2] else ""
    )
    clamped = "" if int(header["message"], 2) == header["label"] else ", as the last one,"
    yield (
        "header",
        f"{header['chunk']}{inverted} {_decoded(header, _summary.decoder_text(code.header))}. So "
        f"the label{clamped} is {header['label']}: row {header['row']}, column {header['column']}.",
    )
    for base in document["base"]:
        yield (
            "base",
            f"x, with {_count(base['undone'], 'flip')} of that row undone, "
            f"{_decoded(base, _summary.decoder_text(code.base))}: "
            f"block {_short(base['block'])}, step {_short(base['step'])}.",
        )


def _decoded(decoding: Document, decoder: str) -> str:
    changed = _count(decoding["changed"], "bit")
    return f"decodes ({decoder}, {changed} changed) to the message {decoding['message']}"


def _count(number: int, noun: str) -> str:
    return f"{number} {noun}{'s' * (number != 1)}"


def _short(digits: str) -> str:
    return digits if len(digits) <= 20 else f"{digits[:6]}...{digits[-8:]}"
