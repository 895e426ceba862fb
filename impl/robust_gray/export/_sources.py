"""Fill in the C templates for one code."""

import random
import re
from importlib.resources import files

import numpy as np

from .._core._code import GrayCode
from .._support._text import format_integer, plural, quote
from ..codes import BaseCode
from ..files import _digest
from ._layout import Layout
from ._parts import parts_of
from ._tables import Table, limb_count

# An allowance for what only a compiler can count. The tests hold a code of each family to it.
_FRAME_BYTES = 640  # of the stack: saved registers and scalars, in the deepest chain of calls
_MAX_NAME = 64
_KEYWORDS = frozenset(
    """alignas alignof asm auto bool break case char const constexpr continue default do double else
    enum extern false float for goto if inline int long nullptr register restrict return short
    signed sizeof static static_assert struct switch thread_local true typedef typeof typeof_unqual
    union unsigned void volatile while""".split()  # noqa: SIM905
)


def to_c(code: GrayCode, name: str = "gray") -> dict[str, str]:
    """The text of `name`.h and `name`.c, by file name. `name` also starts each public C name.

    A `ValueError` says why, if the code or the name cannot be used.
    """
    import jinja2

    _check_name(name)
    if not isinstance(code, GrayCode):
        given = type(code).__name__
        raise TypeError(f"only a RobustGrayCode or a OneCopyCode can be exported, not a {given}")
    parts, needs = parts_of(code._parts)
    layout = Layout(code)
    tables = [table for part in parts for table in part.tables.values()] + layout.tables()
    examples = _examples(layout)
    # A part's struct has at most ten members, and a table may be padded to eight bytes.
    table_bytes = sum(table.size + 7 for table in tables + examples) + 80 * len(parts)

    templates = jinja2.Environment(
        loader=jinja2.PackageLoader(__package__),
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        keep_trailing_newline=True,
    )
    context = {
        "name": name,
        "NAME": name.upper(),
        "code": code,
        "facts": _facts(layout, table_bytes, _stack_bytes(layout) + needs.stack),
        "layout": layout,
        "fits_64_bits": code.size <= 2**64,
        "macros": layout.macros() + needs.macros,
        "types": [layout.score_type(), *needs.types],
        "algorithms": list(dict.fromkeys(file for part in parts for file in part.templates)),
        "construction": (files("robust_gray") / layout.construction.source).read_text("utf-8"),
        "parts": parts,
        "tables": tables,
        "examples": examples,
    }
    return {
        f"{name}.h": templates.get_template("header.h.jinja").render(context),
        f"{name}.c": templates.get_template("source.c.jinja").render(context),
    }


def _check_name(name: str) -> None:
    """The name is the only text of the user's that reaches the C."""
    if not isinstance(name, str):
        raise TypeError(f"the name must be a string, not a {type(name).__name__}")
    if not re.fullmatch("[A-Za-z_][A-Za-z0-9_]*", name):
        problem = "is not a C identifier: use ASCII letters, digits and _, and start with a letter"
    elif name in _KEYWORDS:
        problem = "is a keyword of C"
    elif name.startswith("_"):
        problem = "starts with _, and C reserves such names"
    elif name.lower() in ("stddef", "stdint"):
        problem = f"would hide <{name.lower()}.h>, which the code includes"
    elif len(name) > _MAX_NAME:
        problem = f"is longer than {_MAX_NAME} characters"
    else:
        return
    raise ValueError(f"the name {quote(name)} {problem}")


def _facts(layout: Layout, table_bytes: int, stack_bytes: int) -> list[tuple[str, str]]:
    """The table at the top of the header."""
    code, instruction_bytes = layout.code, layout.construction.instruction_bytes
    return [
        ("code", f"{code.construction}, with words of {code.length} bits"),
        *((role, _describe(part)) for role, part in code._parts.items()),
        ("marker", plural(code.marker, "bit")),
        ("values", f"0 to {format_integer(code.size - 1)}"),
        ("flash", f"up to {table_bytes} bytes of tables, and {instruction_bytes} of instructions"),
        ("stack", f"up to {stack_bytes} bytes, and no other RAM"),
    ]


def _describe(part: BaseCode) -> str:
    shape = f"n = {part.length}, k = {part.dimension}"
    if part.name is not None and re.fullmatch("[a-z0-9:,]+", part.name):  # safe in a comment
        return f"{part.name} ({shape})"
    return f"a matrix ({shape}), whose generator_sha256 in a code file is {_digest(part)}"


def _stack_bytes(layout: Layout) -> int:
    """A bound on the bit strings and values that are alive at once, and on the calls' frames."""
    parts = layout.code._parts.values()
    word = 8 * limb_count(8 * layout.word_bytes)
    codeword = 8 * limb_count(max(part.length for part in parts))
    message = 8 * limb_count(max(part.dimension for part in parts))
    value = 4 * layout.value_parts
    return 4 * word + 6 * codeword + 4 * message + 7 * value + _FRAME_BYTES


def _examples(layout: Layout) -> list[Table]:
    """For the self-test: values from end to end, with noise that grows until a word is random."""
    code, source = layout.code, random.Random(0)
    chances = (0.0, 0.01, 0.02, 0.05, 0.1, 0.5)
    values = [0, code.size - 1, *(source.getrandbits(8 * layout.value_bytes + 8) for _ in range(4))]
    values = [value % code.size for value in values]
    words = code.encode(np.array(values, object))
    noise = [[source.random() < chance for _ in range(code.length)] for chance in chances]
    noisy = words ^ np.array(noise, np.uint8)

    def as_bytes(numbers: list[int]) -> list[int]:
        return list(b"".join(number.to_bytes(layout.value_bytes) for number in numbers))

    def packed(rows: np.ndarray) -> list[int]:
        return list(np.packbits(rows, axis=1).tobytes())

    contents = {
        "values": (as_bytes(values), "The self-test's values."),
        "words": (packed(words), "Their words."),
        "noisy_words": (packed(noisy), "Those words, with more and more noise."),
        "estimates": (as_bytes(code.decode(noisy).tolist()), "What the noisy words decode to."),
    }
    return [
        Table(f"example_{name}", "uint8_t", entries, meaning, hexadecimal=True)
        for name, (entries, meaning) in contents.items()
    ]
