"""Words as lines of bits, lines of hex or raw bytes, and what to say when they are mixed up."""

import codecs
import re
import warnings

import numpy as np

from robust_gray._bits._planes import Bits, byte_count
from robust_gray._core._code import GrayCode
from robust_gray._support import _text

# What may stand between hex digits: a leading 0x, spaces, punctuation, quotes and brackets.
_HEX_FILLING = re.compile(r"""(?<![0-9a-f])0x|[\s:,;"'\[\]{}]""", re.IGNORECASE)
_NOT_HEX = re.compile(r"[^0-9a-fA-F]")
# Control characters, and what a byte that is not UTF-8 turns into.
_BINARY = re.compile(r"[\x00-\x08\ufffd]")

_CONTAINERS = {
    b"\x93NUMPY": "a NumPy .npy file; write the words with tofile() instead",
    b"\x1f\x8b\x08": "a gzip file; unpack it first",
    b"PK\x03\x04": "a zip or .npz file; unpack it first",
}
_SAMPLE_BYTES = 2**12  # of a raw stream's start, or four words if that is more
# Noise hits the lowest bit of a byte one time in eight. So the chance that this many flips of
# honest words all leave their bytes at 0 or 1 is 8^-7.
_LEAST_FLIPS = 7
_LEAST_TEXT = 16  # bytes: random ones are all printable with a chance of 2e-7


def parse_bits(text: str, length: int) -> str:
    try:
        return _text.parse_word(text, length)
    except ValueError as error:
        if _is_hex_word(text, length):
            raise ValueError(f"{error}; if this is hex, pass --format hex") from None
        if _BINARY.search(text):
            raise ValueError(f"{error}; if these are packed bytes, pass --format raw") from None
        raise


def parse_either(text: str, length: int) -> str:
    """The bits of a word that is written in bits or in hex."""
    try:
        return _text.parse_word(text, length)
    except ValueError as error:
        if not _is_hex_word(text, length):
            raise ValueError(f"{error} (or, in hex, {2 * byte_count(length)} digits)") from None
    return "".join(f"{octet:08b}" for octet in parse_hex(text, length))[:length]


def _is_hex_word(text: str, length: int) -> bool:
    digits = _HEX_FILLING.sub("", text)
    return len(digits) == 2 * byte_count(length) and not _NOT_HEX.search(digits)


def parse_hex(text: str, length: int) -> bytes:
    """A packed word, two digits to a byte. A leading 0x and separators are passed over."""
    width = byte_count(length)
    groups = _HEX_FILLING.sub(" ", text).split() if _NOT_HEX.search(text) else [text]
    digits = "".join(groups)
    if wrong := _NOT_HEX.search(digits):
        raise ValueError(f"{_text.quote(wrong[0])} at position {wrong.start()} is not a hex digit")
    if len(digits) == length and not digits.strip("01"):
        raise ValueError(f"the word has {length} digits, all 0 or 1; for bits, pass --format bits")
    if len(groups) > 1:
        _refuse_broken_bytes(groups, width)
    if len(digits) != 2 * width:
        raise ValueError(
            f"the word has {len(digits)} hex digits, but this code's words have {2 * width}"
        )
    return bytes.fromhex(digits)


def _refuse_broken_bytes(groups: list[str], width: int) -> None:
    """Decimal bytes, or hex ones without their leading zeros, can add up to the right length."""
    odd = next((group for group in groups if len(group) % 2), None)
    evenly_spaced = len({len(group) for group in groups[:-1]}) == 1 and len(groups) != width
    if odd is None or (evenly_spaced and sum(map(len, groups)) == 2 * width):
        return
    if max(map(len, groups)) <= 2:
        advice = f"write each byte as two hex digits, with its leading zero: 0{odd}"
    elif all(group.isdigit() and len(group) <= 3 for group in groups):
        advice = "if these bytes are in decimal, write each as two hex digits"
    else:
        advice = "write two hex digits for each byte"
    raise ValueError(
        f"groups of digits must be whole bytes, and {_text.quote(odd)} is not; {advice}"
    )


def bit_bytes_advice(length: int) -> str:
    return (
        "; if each byte is one bit, turn them into lines for --format bits with: "
        rf"tr '\000\001' 01 | fold -w {length}"
    )


class RawWatch:
    """Warns once if a raw stream is plainly not packed words.

    Any bytes decode to some value, so this can be no more than a warning. It is given only if the
    stream looks like another format, and real words of this code would not look that way.
    """

    def __init__(self, code: GrayCode) -> None:
        self.code, self.width = code, byte_count(code.length)
        self.sample, self.done = b"", False

    def __call__(self, more: bytes) -> None:
        if self.done:
            return
        limit = max(_SAMPLE_BYTES, 4 * self.width)
        sample = self.sample + more
        if not any(sample[:limit]):  # words of the value 0 are the same in either form
            zeros = len(sample) - len(sample.lstrip(b"\0"))
            sample = sample[zeros - zeros % self.width :]
        self.sample = sample[:limit]
        doubt = self._doubt()
        self.done = doubt is not None or len(self.sample) == limit
        if doubt:
            warnings.warn(f"the input does not look like packed words: {doubt}", stacklevel=1)

    def _doubt(self) -> str | None:
        if max(self.sample, default=0) <= 1:
            words, nearest = self._decoded()
            if np.bitwise_count(words ^ nearest).sum() >= _LEAST_FLIPS:
                return f"every byte so far is 0 or 1{bit_bytes_advice(self.code.length)}"
        elif text := _as_text(self.sample):
            words, nearest = self._decoded()
            form = self._form_of(text)
            if (form or words.size >= _LEAST_TEXT) and not _as_text(nearest.tobytes()):
                return f"it is text; pass --format {form or 'bits or --format hex'}"
        for start, kind in _CONTAINERS.items():
            if self.sample.startswith(start):
                words, nearest = self._decoded()
                if 2 * np.count_nonzero(words != nearest) > words.size:  # most bytes are "noisy"
                    return f"it starts like {kind}"
        return None

    def _decoded(self) -> tuple[Bits, Bits]:
        """The sample's distinct words, and the words of the values that they decode to."""
        whole = len(self.sample) // self.width
        words = np.frombuffer(self.sample, np.uint8, whole * self.width).reshape(-1, self.width)
        words = np.unique(words, axis=0)
        return words, self.code.encode(self.code.decode(words, packed=True), packed=True)

    def _form_of(self, text: str) -> str | None:
        """The format in which some whole line of the text is a word."""
        for line in text.split("\n")[:-1]:
            if len(re.sub("[^01]", "", line)) == self.code.length:
                return "bits"
            if _is_hex_word(line, self.code.length):
                return "hex"
        return None


def _as_text(start: bytes) -> str | None:
    """What these bytes spell, if it is text: ASCII in any of our encodings, but for comments."""
    text = codecs.getincrementaldecoder(_text.encoding_of(start))("replace").decode(start)
    uncommented = re.sub(r"(?m)^(#|%|//) [^\x00-\x08]*?$", "", text)
    return text if re.fullmatch(r"[\t\r\n -~]+", uncommented) else None
