"""`explain`: how the decoder gets from one word to its value, in 80 columns of plain text."""

import textwrap
from collections.abc import Iterator
from typing import Annotated, Any

from typer import Argument

from robust_gray._core._code import GrayCode
from robust_gray._core._guesses import Guess, closest
from robust_gray._core._trace import positions, short
from robust_gray._support._text import format_integer, plural
from robust_gray.cli import _input, _options, _output, _word_formats
from robust_gray.cli._options import CodeOptions, takes_code

Document = dict[str, Any]  # what `explain --json` prints
Sentences = list[tuple[str, str]]  # each with its title

_COLUMNS = 80
_MARGIN = 11
_BITS_A_LINE = 64


@takes_code
def explain(
    word: Annotated[
        str | None, Argument(help="Bits, or hex. Without it, a line of standard input.")
    ] = None,
    *,
    chosen: CodeOptions,
    as_json: _options.Json = False,
) -> None:
    """Show how a word is decoded, and which bits are taken for noise."""
    code = chosen.build()
    document, decodings = trace(code, _the_word(word, code.length))
    if as_json:
        _output.print_json(document)
        return
    print(*_picture(document), "", sep="\n")
    for title, text in _account(code, document, decodings):
        print(title.ljust(_MARGIN), end="")
        print(*textwrap.wrap(text, _COLUMNS - _MARGIN), sep="\n" + " " * _MARGIN)


def _the_word(argument: str | None, length: int) -> str:
    words: list[str] = []
    arguments = None if argument is None else [argument]
    for batch in _input.items(arguments, lambda text: _word_formats.parse_either(text, length)):
        words += batch
        if len(words) > 1:
            break
    if len(words) != 1:
        raise ValueError(f"explain takes one word, but got {'several' if words else 'none'}")
    return words[0]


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
    yield "Each chunk is shown with its first position. The window is the positions that"
    yield "may have flipped since a known word: + has flipped, and - has not yet."


def _account(code: GrayCode, document: Document, decodings: Sentences) -> Iterator[tuple[str, str]]:
    votes = []
    for chunk, vote in zip(document["chunks"][:5:2], document["votes"], strict=True):
        agree = chunk["bits"].count(str(vote))
        tie = ", a tie: the first bit decides" if 2 * agree == code.marker else ""
        votes.append(f"{chunk['name']} says {vote} ({agree} of {code.marker}{tie})")
    yield "votes", ", ".join(votes) + "."
    first, second = (chunk["name"] for chunk in document["chunks"][1:4:2])
    cases = {
        1: f"s1 and s2 have flipped and s3 has not, so {first} holds a codeword.",
        2: f"s1 has flipped and s2 and s3 have not, so {second} holds a codeword.",
        3: f"s1 and s3 agree, so both copies hold a codeword. {first} is read.",
    }
    yield "case", f"Case {document['case']}: {cases[document['case']]}"
    yield from decodings
    for window in document["windows"]:
        count, span = window["count"], f"{short(window['first'])} to {short(window['last'])}"
        if not window["positions"]:
            yield "window", f"Only the value {short(window['first'])}."
        else:
            yield "window", f"It covers the values {span}. With 1 for flipped, it reads"
            yield "", window["reading"]
        away = plural(window["distance"], "bit")
        value = f"That is the value {short(window['value'])}, whose word is {away} away."
        yield "unary", f"The nearest unary word has {plural(count, 'one')}. {value}"
    if len({window["value"] for window in document["windows"]}) > 1:
        yield "choice", "The nearest word wins, and on a tie the smallest value."
    where = ", at " + ", ".join(map(str, document["noise"])) if document["noise"] else ""
    noise = plural(len(document["noise"]), "bit")
    yield "noise", f"The input differs from that value's word in {noise}{where}."
    yield "value", document["value"]
