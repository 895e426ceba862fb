"""What each construction tells `explain` about one run of its decoder."""

from typing import Any, NamedTuple

from .._support._text import format_integer, plural
from ..codes import BaseCode
from ._guesses import Guess


class Trace(NamedTuple):
    sizes: dict[str, int]  # of the word's chunks, by name
    fields: dict[str, Any]  # for the JSON document: the votes, the case and each base decoding
    sentences: list[tuple[str, str]]  # the same decodings for people, each with a title
    guesses: list[Guess]
    counted: int  # the word as the unary counts see it


def decoding(code: BaseCode, chunk: int, message: int) -> tuple[dict[str, Any], str]:
    """One call of a base decoder, as JSON fields and in words."""
    digits = f"{message:0{code.dimension}b}"
    changed = (chunk ^ code._encode_one(message)).bit_count()
    how = f"{decoder_title(code)}, {plural(changed, 'bit')} changed"
    return {"message": digits, "changed": changed}, f"decodes ({how}) to the message {digits}"


def decoder_title(code: BaseCode) -> str:
    """To a reader, "nearest" would mean the decoding method of that name."""
    return "minimum-distance" if code.decoder_name == "nearest" else code.decoder_name


def positions(ones: int, length: int) -> list[int]:
    return [position for position, bit in enumerate(f"{ones:0{length}b}") if bit == "1"]


def short(number: int | str) -> str:
    digits = number if isinstance(number, str) else format_integer(number)
    return digits if len(digits) <= 20 else f"{digits[:6]}...{digits[-8:]}"
