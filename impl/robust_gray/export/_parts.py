"""A base code or a header code, as the templates need it: an algorithm, and tables for it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from .._core._in_c import Definition
from ..codes import BaseCode
from ._tables import Table, bytes_of, digit_sums, limb_count, strings, unsigned_type

MAX_MATRIX_BYTES = 2**22
_WHOLE_ERRORS = 2**14  # a syndrome table lists whole errors if that takes at most so many entries
_FAMILIES = {  # the template for each `decoder_name`
    "nearest": "matrix",
    "berlekamp-massey": "bch",
    "recursive": "kronecker",
    "successive-cancellation": "kronecker",
}


@dataclass(frozen=True)
class Part:
    role: str
    """Either "base" or "header". It is the name of the part's struct in C."""
    family: str
    """The template `family`.c defines the struct's type, and the encoder."""
    decoder: str
    """The C function that decodes."""
    templates: tuple[str, ...]
    numbers: Mapping[str, int]
    tables: Mapping[str, Table]
    """By the member of the struct that points to each."""

    @property
    def members(self) -> dict[str, int | str]:
        return {**self.numbers, **{member: table.name for member, table in self.tables.items()}}


class Needs(NamedTuple):
    """What the algorithms need of the C file, given all the parts that share them."""

    macros: list[Definition]
    types: list[Definition]
    stack: int
    """Bytes of the decoders' arrays, other than bit strings."""


def parts_of(codes: Mapping[str, BaseCode]) -> tuple[list[Part], Needs]:
    """The part for each role. Two parts of one family share its C functions and types."""
    families: dict[str, dict[str, BaseCode]] = {}
    for role, code in codes.items():
        if code.decoder_name not in _FAMILIES:
            raise ValueError(f"cannot export the {role} code: {_obstacle(code)}")
        families.setdefault(_FAMILIES[code.decoder_name], {})[role] = code

    parts, macros, types, stack = [], [], [], 0
    if group := families.get("matrix"):
        n = max(code.length for code in group.values())
        parts += [_matrix(role, code, unsigned_type(n)) for role, code in group.items()]
        macros.append(Definition("MATRIX_MAX_N", n, "the longest code given by a matrix"))
        types.append(Definition("matrix_bit", unsigned_type(n), "holds 0 to MATRIX_MAX_N"))
    if group := families.get("bch"):
        n = max(code.length for code in group.values())
        t = max(code._sure_radius for code in group.values())
        element = unsigned_type(max(_private(code)._field.order for code in group.values()))
        parts += [_bch(role, code, element) for role, code in group.items()]
        macros.append(Definition("BCH_MAX_N", n, "the longest BCH code"))
        macros.append(Definition("BCH_MAX_T", t, "the most errors that a BCH code corrects"))
        types.append(Definition("bch_element", element, "an element of GF(2^m)"))
        stack += 5 * (t + 1) * bytes_of(element)
    if group := families.get("kronecker"):
        n = max(code.length for code in group.values())
        parts += [_kronecker(role, code) for role, code in group.items()]
        n = max(n, 64)  # at -O3, GCC wrongly warns that it overruns arrays shorter than a vector
        macros.append(Definition("KRONECKER_MAX_N", n, "room for a Reed-Muller or polar code"))
        stack += 5 * n
    return parts, Needs(macros, types, stack)


def _obstacle(code: BaseCode) -> str:
    if code.decoder_name == "custom":
        return "it has a decoder of your own, which is written in Python"
    if code.decoder_name != "bp-osd":
        return f"there is no C for its decoder, {code.decoder_name}"
    return (
        f"with k = {code.dimension} and n - k = {code.length - code.dimension}, it is too large "
        "for a table of syndromes and for a search of all codewords. The library decodes it by "
        "belief propagation in floating point, which C could not match bit for bit. Use a "
        "built-in code, such as bch:N,K"
    )


def _private(code: BaseCode) -> Any:
    """The code, with the members that its decoder's name implies."""
    return code


def _matrix(role: str, code: BaseCode, bit_type: str) -> Part:
    n, k = code.length, code.dimension
    computed = n - k if code._message_first else n
    # Both decoders give the same answers. The search wins only where it is very short.
    by_table = _private(code)._table is not None and n - k <= k + 4

    # Each matrix: how many bits it takes and gives, its row for a bit, and what it does.
    matrices: dict[str, tuple[int, int, Callable[[int], int], str]] = {
        "generator": (k, computed, lambda b: code._int_rows[b] % 2**computed, "encodes a message")
    }
    if by_table and not code._message_first:
        syndromes = _private(code)._table.syndromes[::-1].tolist()
        message_of = _private(code)._message_of
        matrices["checks"] = (n, n - k, syndromes.__getitem__, "gives a word's syndrome")
        matrices["inverse"] = (n, k, lambda b: message_of(1 << b), "gives a codeword's message")
    size = sum(4 * inputs * 8 * limb_count(outputs) for inputs, outputs, *_ in matrices.values())
    if size > MAX_MATRIX_BYTES:
        raise ValueError(
            f"cannot export the {role} code: with n = {n} and k = {k}, its matrices would take "
            f"{size / 2**20:.1f} MiB in C, and the limit is {MAX_MATRIX_BYTES >> 20} MiB. A "
            "generator that starts with the identity matrix takes far less"
        )

    tables = {}
    for member, (inputs, outputs, row, purpose) in matrices.items():
        sums = digit_sums([row(b) for b in range(inputs)])
        meaning = f"The {role} code's matrix that {purpose}, as sums of its rows."
        tables[member] = strings(f"{role}_{member}", sums, outputs, meaning)
    numbers = {"n": n, "k": k, "message_first": int(code._message_first)}
    if not by_table:
        return Part(role, "matrix", "decode_by_search", ("matrix.c", "search.c"), numbers, tables)

    leaders, per_syndrome, rounds = _leaders(code)
    numbers |= {"per_syndrome": per_syndrome, "rounds": rounds}
    meaning = f"For each syndrome of the {role} code, {per_syndrome} of the bits to flip."
    tables["leaders"] = Table(f"{role}_leaders", bit_type, leaders, meaning)
    templates = ("matrix.c", "syndrome_table.c")
    return Part(role, "matrix", "decode_by_table", templates, numbers, tables)


def _leaders(code: BaseCode) -> tuple[list[int], int, int]:
    """The syndrome table, how many bits it lists for a syndrome, and how many rounds that needs.

    The library's table has the first position of each least error, or n if there is no error.
    """
    table, n = _private(code)._table, code.length
    first_positions, counts = table._leaders
    heaviest = max(len(counts) - 1, 1)
    per_syndrome = heaviest if heaviest * len(first_positions) <= _WHOLE_ERRORS else 1
    syndrome_of_position = np.append(table.syndromes, 0)
    remaining = np.arange(len(first_positions))
    if code._message_first:  # the C then takes check bits as a syndrome, in their own order
        remaining = np.zeros(1, np.int64)
        for syndrome in table.syndromes[code.dimension :][::-1]:
            remaining = np.append(remaining, remaining ^ syndrome)
    columns = []
    for _ in range(per_syndrome):
        positions = first_positions[remaining]
        columns.append(np.where(positions == n, n, n - 1 - positions))
        remaining = remaining ^ syndrome_of_position[positions]
    return np.stack(columns, axis=1).ravel().tolist(), per_syndrome, heaviest // per_syndrome


def _bch(role: str, code: BaseCode, element_type: str) -> Part:
    n, k, field = code.length, code.dimension, _private(code)._field
    check_bits = n - k
    polynomial = code._int_rows[0]  # g(x) is the codeword of the message 1
    remainders = [polynomial ^ (1 << check_bits)]
    for _ in range(3):
        doubled = remainders[-1] << 1
        remainders.append(min(doubled, doubled ^ polynomial))
    to_top = 64 * limb_count(check_bits) - check_bits
    at_top = [remainder << to_top for remainder in digit_sums(remainders)]

    exp, log = field.exp[: 2 * field.order].tolist(), [0, *field.log[1:].tolist()]
    where = f"in the {role} code's field"
    meaning = f"Remainders modulo the {role} code's g(x)."
    tables = {
        "exp": Table(f"{role}_exp", element_type, exp, f"Powers of alpha {where}, twice over."),
        "log": Table(f"{role}_log", element_type, log, f"Logarithms {where}."),
        "remainders": strings(f"{role}_remainders", at_top, check_bits, meaning),
    }
    numbers = {"n": n, "k": k, "t": code._sure_radius, "order": field.order}
    return Part(role, "bch", "decode_bch", ("bch.c",), numbers, tables)


def _kronecker(role: str, code: BaseCode) -> Part:
    # Row i of the Kronecker power has its last one at position i.
    used = sum(row & -row for row in code._int_rows)
    meaning = f"The rows of the Kronecker power that make up the {role} code."
    tables = {"used": strings(f"{role}_used", [used], code.length, meaning)}
    is_reed_muller = code.decoder_name == "recursive"
    numbers = {"n": code.length, "k": code.dimension, "reed_muller": int(is_reed_muller)}
    return Part(role, "kronecker", "decode_kronecker", ("kronecker.c",), numbers, tables)
