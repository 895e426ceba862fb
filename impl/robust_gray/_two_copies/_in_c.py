"""The constants that two_copies.c needs."""

from .._core._in_c import BLOCK_LENGTH, Definition, InC


def in_c(weights: list[int], marker: int) -> InC:
    return InC(
        source="_two_copies/two_copies.c",
        instruction_bytes=5000,
        block_lengths=[3 * marker + 2 * ones for ones in weights],
        mask_ones=max(weights),
        macros=[Definition("BLOCK_LENGTH(w)", "(3 * MARKER + 2 * (uint32_t)(w))", BLOCK_LENGTH)],
    )
