"""Text as people save it: encodings, rows of bits and integers of any size."""

import codecs
import re
from decimal import Decimal
from typing import cast

# Above any value of any code, and small enough to convert at once.
MAX_DIGITS = 20_000

# Invisible marks go, and full-width forms become ASCII.
_PLAIN: dict[int, int | None] = {
    **dict.fromkeys(map(ord, "\ufeff\u200b\u200e\u200f\x1a")),
    **{0xFEE0 + char: char for char in range(0x21, 0x7F)},
}
QUOTES = "\"'\u2018\u2019\u201c\u201d"
_SEPARATORS = str.maketrans(dict.fromkeys(",;|[](){}" + QUOTES, " "))
_SPELLED_BIT = re.compile(  # +1.0e+00 in the group, or else -0.0e-01
    r"(\+?1(?:\.0*)?(?:e[+-]?0+)?)|[+-]?0(?:\.0*)?(?:e[+-]?\d+)?", re.IGNORECASE
)
_DECIMAL_COMMAS = re.compile(r"\s*[01],0+(?:e\+0+)?(?:[;\s]+[01],0+(?:e\+0+)?)+[;\s]*", re.I)
_NUMBER = re.compile(r"[+-]?[0-9]+(?:_[0-9]+)*(\.[0-9]*)?(?:e([+-]?[0-9]{1,9}))?", re.I)  # 1_0.5e3


def encoding_of(start: bytes) -> str:
    """The encoding that a text's first bytes show. Only digits matter, so UTF-8 is the default."""
    if start.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32"
    if start.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    if len(start) >= 2 and bool(start[0]) != bool(start[1]):
        return "utf-16-le" if start[0] else "utf-16-be"
    return "utf-8-sig"


def plain(text: str) -> str:
    """Text without its invisible marks and full-width forms."""
    return text.translate(_PLAIN) if not text.isascii() or "\x1a" in text else text


def quote(text: str, limit: int = 40) -> str:
    """Users' text, made short and harmless for a message."""
    return repr(text if len(text) <= limit else text[: limit - 3] + "...")


def printable(text: str) -> str:
    """Text that reaches a terminal as text, never as control codes."""
    return "".join(char if char.isprintable() else ascii(char)[1:-1] for char in text)


def tokens(text: str) -> list[str]:
    """What stands between spaces, commas, semicolons, brackets and quotes."""
    return text.translate(_SEPARATORS).split()


def without_decimal_commas(line: str) -> str:
    """`1,0;0,0` as a spreadsheet writes `1.0;0.0` in much of the world; others stay as they are."""
    return line.replace(",", ".") if "," in line and _DECIMAL_COMMAS.fullmatch(line) else line


def as_bits(token: str) -> str | None:
    """The bits that a token spells (`0110`, `1.0`, `True`), or None."""
    if not token.strip("01"):
        return token
    if match := _SPELLED_BIT.fullmatch(token):
        return "1" if match[1] else "0"
    return {"true": "1", "false": "0"}.get(token.lower())


def bit_runs(parts: list[str], start: int = 0) -> list[str]:
    """The bits of each token. The first token that is not bits is refused with its position."""
    spelled = {token: as_bits(token) for token in set(parts)}
    if all(token == bits for token, bits in spelled.items()):
        return parts
    runs = list(map(spelled.__getitem__, parts))
    if None in runs:
        at = runs.index(None)
        raise ValueError(_not_a_bit(parts[at], start + sum(len(run or "") for run in runs[:at])))
    return cast(list[str], runs)


def _not_a_bit(token: str, position: int) -> str:
    if token in ("..", "...", "\u2026", "\u22ee", "\u22ef", "\\cdots", "\\dots", "\\vdots"):
        return "'...' stands for entries that were left out; print or save the whole array"
    if re.fullmatch(r"[01]\w{2,}", token):  # a run with a bad character, such as 10a1
        inside = len(token) - len(token.lstrip("01"))
        token, position = token[inside], position + inside
    signed = re.fullmatch(r"[-\u2212]1(\.0*)?(e\+0+)?", token)
    hint = "; map +1/-1 data to 0 and 1 first" if signed else ""
    return f"{quote(token)} at position {position} is not 0 or 1{hint}"


def parse_word(text: str, length: int) -> str:
    """A word of `length` bits, as a run of 0 and 1 however it was spaced or bracketed."""
    if text.strip("01"):
        parts = tokens(without_decimal_commas(text))
        text = "".join(bit_runs(parts))
    if len(text) != length:
        raise ValueError(f"the word has {len(text)} bits, but this code's words have {length}")
    return text


def parse_integer(text: str) -> int:
    """A whole number of any size, also as `12.0` or `1e6`. Nothing is rounded or guessed."""
    text = text.strip().rstrip(",;").strip().strip(QUOTES).replace("\u2212", "-")
    if len(text) > MAX_DIGITS:
        raise ValueError(f"{quote(text)} has more than {MAX_DIGITS} digits")
    if re.fullmatch(r"[1-9][0-9]{0,2}\.000", text):
        raise ValueError(
            f"{quote(text)} may mean {text[:-4]} or {text[:-4]}000; write plain digits"
        )
    match = _NUMBER.fullmatch(text)
    if match is None:
        several = re.fullmatch(r"[0-9]+([\s,;.'\u2019]+[0-9]+)+", text)
        hint = "; write one value a line, in plain digits" if several else ""
        raise ValueError(f"{quote(text)} is not a whole number{hint}")
    number = Decimal(text)
    if number.adjusted() >= MAX_DIGITS:
        raise ValueError(f"{quote(text)} has more than {MAX_DIGITS} digits")
    if number != number.to_integral_value():
        raise ValueError(f"{quote(text)} is not a whole number")
    if match[1] and match[2] and int(match[2]) >= len(match[1]):
        raise ValueError(f"{quote(text)} may have been rounded; write all its digits")
    return int(number)


def parse_value(text: str) -> int:
    """Like `parse_integer`, but it refuses a float so large that it may have been rounded."""
    value = parse_integer(text)
    if abs(value) >= 2**53 and re.search(r"\.|[eE]\+", text) and _prints_a_float(value):
        raise ValueError(
            f"{quote(text.strip())} is a float past 2^53 and may have been rounded; "
            "save the values as integers"
        )
    return value


def _prints_a_float(value: int) -> bool:
    """Whether some float is this number when printed, to any number of digits."""
    nearest = float(Decimal(value))
    digits = len(format_integer(abs(value)).rstrip("0"))
    return Decimal(f"{nearest:.{digits - 1}e}") == value


def plural(number: int, noun: str) -> str:
    """
    >>> plural(1, "bit"), plural(5, "bit")
    ('1 bit', '5 bits')
    """
    return f"{number} {noun}{'s' * (number != 1)}"


def format_integer(value: int) -> str:
    """Decimal digits. Unlike `str`, this has no limit of 4,300 digits."""
    return str(value) if value.bit_length() < 2000 else str(Decimal(value))


def describe_integer(value: int) -> str:
    """An integer for a message: in full if it is short."""
    digits = format_integer(value)
    return digits if len(digits) <= 40 else f"{digits[:12]}...{digits[-6:]} ({len(digits)} digits)"
