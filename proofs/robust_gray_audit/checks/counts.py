"""How many inputs a scope holds, by formulas that share nothing with the loops that list them."""

from math import comb

from robust_gray_spec import Code
from robust_gray_spec.beyond.one_copy import OneCopy

from ..engine.readings import is_as_written, spec


def words_up_to(length: int) -> int:
    """The empty word included."""
    return (2 << length) - 1


def decoders(k: int, n: int) -> int:
    """Each of the 2^n words may get any of the 2^k messages, which makes 2^(k 2^n)."""
    return 1 << (k << n)


def tied_markers(length: int) -> int:
    return 0 if length % 2 else comb(length, length // 2)


def chunk_flips(base: Code) -> int:
    """How often a bit flips on the way through all the codewords. Row z is added 2^z times."""
    return sum(sum(row) << place for place, row in enumerate(base.generator))


def values(code: Code) -> int:
    """N. Another reading may define it otherwise, and is then taken at its word."""
    if not is_as_written():
        return spec.size(code)
    blocks = (1 << code.k) - 1
    return 3 * code.marker * blocks + 2 * chunk_flips(code)


def one_copy_steps(code: OneCopy) -> int:
    return chunk_flips(code.base) if is_as_written() else spec.one_copy_steps(code.base)


def one_copy_values(code: OneCopy) -> int:
    if not is_as_written():
        return spec.one_copy_size(code)
    return (one_copy_steps(code) - 1) * (3 * code.marker + code.header.n + 1) + 2
