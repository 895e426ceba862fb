"""What `export` asks of a construction, to write one of its codes in C."""

from typing import NamedTuple

BLOCK_LENGTH = "values in a block whose row has w ones"


class Definition(NamedTuple):
    """A macro or a type that the C uses."""

    name: str
    value: int | str
    meaning: str


class InC(NamedTuple):
    source: str  # the construction's C file, as a path within this package
    instruction_bytes: int  # an allowance, which the tests compare with a compiler's count
    block_lengths: list[int]  # for each bit of a message, the length of a block that changes it
    mask_ones: int  # the most bits that flip in one copy
    macros: list[Definition]
