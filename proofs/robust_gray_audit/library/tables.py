"""Checks of what the Coq proofs of the one-word path assume about the tables that NumPy builds.

`tables_of` in proofs/coq/library/LibraryModel.v assumes three things. The rows are those of the
generator, which has full rank. The encoder multiplies by the generator. The decoder gives some
message of k bits for each word, and always the same one.
"""

from collections.abc import Iterable, Iterator, Sequence
from functools import partial, reduce
from itertools import compress
from operator import xor
from random import Random

import numpy as np

from robust_gray import _internals, codes

from ..checks.depth import Depth
from ..engine.evidence import Sheet, Task
from .large_codes import Case, Matrix, cases
from .large_spec import bits_of

ROWS, ENCODE, DECODE = CHECKS = ("impl_table_rows", "impl_table_encode", "impl_table_decode")

SMALL = (
    *map(Case, ("repetition:1", "repetition:4", "hamming:3", "rm:1,3", "polar:8,5", "bch:9,1")),
    Case(Matrix(10, 9, "mixed generator")),
    Case(Matrix(9, 4, "parity checks")),
    Case(Matrix(7, 3, "generator", own_decoder=True)),
)
# These take each of the library's ways to multiply by a matrix, up to the path's longest words.
LARGE: tuple[str | Matrix, ...] = (
    *("golay", "hamming:7", "hamming:12", "bch:1023,91", "bch:8191,8087"),
    *("rm:3,13", "polar:2048,100", "polar:4096,3900"),
    Matrix(40, 23, "parity checks"),
    Matrix(44, 24, "mixed generator"),
    Matrix(3000, 1000, "mixed generator", own_decoder=True),
)


def generator_rows(base: codes.BaseCode) -> list[int]:
    """Each row of the public generator as the number that it spells."""
    padding = -base.length % 8
    return [int.from_bytes(row) >> padding for row in map(bytes, np.packbits(base.generator, 1))]


def rank(rows: Iterable[int]) -> int:
    pivots: dict[int, int] = {}
    for row in rows:
        while row.bit_length() in pivots:
            row ^= pivots[row.bit_length()]
        if row:
            pivots[row.bit_length()] = row
    return len(pivots)


def times(message: int, rows: Sequence[int]) -> int:
    """The sum over GF(2) of the rows that the bits of the message select."""
    return reduce(xor, compress(rows, bits_of(message, len(rows))), 0)


def repeated(byte: int, k: int) -> int:
    """The message of k bits that has this byte in every place."""
    return int.from_bytes(bytes([byte]) * (k // 8 + 1)) & (1 << k) - 1


def check_tables(
    case: Case, base: codes.BaseCode, messages: Iterable[int], words: Iterable[int], sheet: Sheet
) -> None:
    tables, rows = _internals.tables_of(base), generator_rows(base)
    n, k = base.length, base.dimension
    sheet.coverage.reached("base n", n)
    sheet.coverage.reached("base k", k)
    found = tables.n, len(tables.rows), rank(tables.rows)
    sheet.compare(ROWS, (n, k, k), found, code=case, quantities="n, k and the rank")
    for place, (row, held) in enumerate(zip(rows, tables.rows, strict=False)):
        sheet.compare(ROWS, row, held, code=case, row=place)
    # Most messages repeat one byte. By linearity, eight codewords give all of theirs quickly.
    of_bit = [times(repeated(1 << bit, k), rows) for bit in reversed(range(8))]
    known = {repeated(byte, k): times(byte, of_bit) for byte in range(256)}
    for message in messages:
        codeword = tables.encode(message)
        # The type matters too: a NumPy integer would overflow in later shifts.
        expected = int, known.get(message) or times(message, rows)
        sheet.compare(ENCODE, expected, (type(codeword), codeword), code=case, message=message)
    for word in words:
        message = tables.decode(word)
        expected = int, tables.decode(word) % 2**k
        sheet.compare(DECODE, expected, (type(message), message), code=case, word=word)


def on_every_input(sheet: Sheet) -> None:
    for case in SMALL:
        with sheet.needing(CHECKS, code=case):
            base = case.build()
            n, k = base.length, base.dimension
            for check, count in ((ROWS, 1 + k), (ENCODE, 2**k), (DECODE, 2**n)):
                sheet.coverage.due([check], count)
            check_tables(case, base, range(2**k), range(2**n), sheet)


def on_samples(case: Case, count: int, sheet: Sheet) -> None:
    with sheet.needing(CHECKS, code=case):
        base, source = case.build(), Random(str(case))
        n, k = base.length, base.dimension
        # The encoder looks up each digit of a message in a table. These reach every entry.
        messages = [repeated(byte, k) for byte in range(256)]
        messages += [source.getrandbits(k) for _ in range(count)]
        words = [0, 2**n - 1, *(source.getrandbits(n) for _ in range(count))]
        check_tables(case, base, dict.fromkeys(messages), words, sheet)


def exhaustive_tasks(depth: Depth) -> Iterator[Task]:
    scope = f"every row, message and word of {', '.join(map(str, SMALL))}"
    yield Task(CHECKS, "exhaustive", scope, on_every_input, 0.2)


def sampled_tasks(depth: Depth) -> Iterator[Task]:
    """The deep audit adds every base code that the library is compared on at real sizes."""
    if depth.name == "quick":
        return
    count, more = (40, [case.base for case in cases()]) if depth.name == "deep" else (10, [])
    chosen = [Case(base) for base in dict.fromkeys([*LARGE, *more])]
    scope = "every row, messages with each byte in each place, and random messages and words: "
    scope += ", ".join(map(str, chosen))
    for case in chosen:
        yield Task(CHECKS, "sampled", scope, partial(on_samples, case, count), 0.3)
