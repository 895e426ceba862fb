"""Constant arrays in C: their types, their sizes and their text."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

_LINE = 96  # columns for the entries of a table


def unsigned_type(largest: int) -> str:
    """The narrowest unsigned type that holds a number."""
    return next(f"uint{bits}_t" for bits in (8, 16, 32, 64) if largest < 2**bits)


def signed_type(largest: int) -> str:
    """The narrowest signed type that holds a number and its negative."""
    return unsigned_type(2 * largest).removeprefix("u")


def bytes_of(c_type: str) -> int:
    return 8 if c_type == "limb" else int(c_type.removesuffix("_t").split("int")[1]) // 8


def limb_count(bits: int) -> int:
    """The macro LIMBS of bits.c."""
    return bits // 64 + 1


def split(numbers: Iterable[int], count: int, width: int = 64) -> list[int]:
    """Each number as `count` parts of `width` bits, lowest first."""
    return [(number >> (width * i)) % 2**width for number in numbers for i in range(count)]


def digit_sums(rows: Sequence[int]) -> list[int]:
    """For every four rows, the 16 sums over GF(2) that a hexadecimal digit selects."""
    sums = []
    for first in range(0, len(rows), 4):
        of_digit = [0]
        for row in rows[first : first + 4]:
            of_digit += [entry ^ row for entry in of_digit]
        sums += of_digit
    return sums


@dataclass(frozen=True)
class Table:
    name: str
    c_type: str
    entries: Sequence[int]
    meaning: str
    hexadecimal: bool = False

    @property
    def size(self) -> int:
        """In bytes."""
        return len(self.entries) * bytes_of(self.c_type)

    def definition(self) -> str:
        if self.hexadecimal:
            digits = len(f"{max(self.entries):x}")
            texts = [f"0x{entry:0{digits}x}," for entry in self.entries]
        else:
            width = max(len(str(min(self.entries))), len(str(max(self.entries))))
            texts = [f"{entry:{width}}," for entry in self.entries]
        fit = _LINE // (len(texts[0]) + 1)
        count = 2 ** (fit.bit_length() - 1)  # a power of two lines up with the table's structure
        lines = ("    " + " ".join(texts[at : at + count]) for at in range(0, len(texts), count))
        opening = f"static const {self.c_type} {self.name}[{len(texts)}] = {{"
        return "\n".join([f"/* {self.meaning} */", opening, *lines, "};"])


def strings(name: str, numbers: Sequence[int], bits: int, meaning: str) -> Table:
    """A table of bit strings of one length, each given as the number that it spells."""
    return Table(name, "limb", split(numbers, limb_count(bits)), meaning, hexadecimal=True)
