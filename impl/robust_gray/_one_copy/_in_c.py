"""The constants that one_copy.c needs."""

from .._core._in_c import BLOCK_LENGTH, Definition, InC
from ._words import Steps


def in_c(steps: Steps) -> InC:
    header, period = steps.header, steps.period
    return InC(
        source="_one_copy/one_copy.c",
        instruction_bytes=8000,
        block_lengths=[period * ones for ones in steps.weights.tolist()],
        mask_ones=header.length,
        macros=[
            Definition("HEADER_N", header.length, "bits in a codeword of the header code"),
            Definition("HEADER_K", header.dimension, "bits in its message"),
            Definition("LAST_LABEL", steps.label_count - 1, "the generator's ones, less 1"),
            Definition("PERIOD", period, "values in a step"),
            Definition("BLOCK_LENGTH(w)", "(PERIOD * (uint32_t)(w))", BLOCK_LENGTH),
        ],
    )
