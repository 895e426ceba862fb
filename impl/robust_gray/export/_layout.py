"""The constants of a robust Gray code that the C needs: for its values, and for its unary code."""

from itertools import accumulate

from .._core._code import GrayCode
from .._core._in_c import Definition
from ._tables import Table, limb_count, signed_type, split, strings, unsigned_type

_ROW_TABLE_LIMBS = 64  # a larger generator is not stored, and its rows are encoded when needed


class Layout:
    """values.c and unary.c explain the tables."""

    def __init__(self, code: GrayCode) -> None:
        self.code = code
        self.word_bytes = -(-code.length // 8)
        self.value_bytes = -(-(code.size - 1).bit_length() // 8)
        self.weights: list[int] = code.base._weights.tolist()  # by message bit
        self.construction = code._in_c()
        self.has_row_table = code.base.dimension * limb_count(code.base.length) <= _ROW_TABLE_LIMBS
        self.whole_span = code._numbering.end
        self.value_parts = -(-self.whole_span.bit_length() // 32)
        self.longest_scan = 2 * code.marker + self.construction.mask_ones
        self.score_unit = 1 << self.longest_scan.bit_length()

    def macros(self) -> list[Definition]:
        code, mask_ones = self.code, self.construction.mask_ones
        return [
            Definition("BASE_N", code.base.length, "bits in a codeword of the base code"),
            Definition("BASE_K", code.base.dimension, "bits in its message"),
            Definition("MARKER", code.marker, "bits in each of the three markers"),
            *self.construction.macros,
            Definition("WORD_SIZE", self.word_bytes, "bytes in a word"),
            Definition("PADDED_LENGTH", 8 * self.word_bytes, "bits in those bytes"),
            Definition("PADDING", -code.length % 8, "spare bits in the last of them"),
            Definition("VALUE_SIZE", self.value_bytes, "bytes in a value"),
            Definition("VALUE_PARTS", self.value_parts, "32-bit parts in a value"),
            Definition("HAS_ROW_TABLE", int(self.has_row_table), "1 if base_rows is stored"),
            Definition("MAX_MASK_ONES", mask_ones, "the most bits that flip in one copy"),
            Definition("SCORE_UNIT", self.score_unit, "a power of two above any count in a scan"),
        ]

    def score_type(self) -> Definition:
        # A scan may read up to 64 zeros past its end, and `score_of` forms twice its result.
        largest = 2 * (self.longest_scan + 64) * (self.score_unit + 1)
        return Definition("score", signed_type(max(largest, 2**16)), "see the type `scan` below")

    def tables(self) -> list[Table]:
        joins, least_scores = self._joins(), self._least_scores()
        base, meaning = self.code.base, "For each bit of a message, its row of the generator."
        rows = []
        if self.has_row_table:
            rows.append(strings("base_rows", base._int_rows, base.length, meaning))
        return [
            *rows,
            Table(
                "row_weights",
                unsigned_type(max(self.weights)),
                self.weights,
                "For each bit of a message, the ones in its row of the base code's generator.",
            ),
            Table(
                "joins",
                unsigned_type(max(joins)),
                joins,
                "For value_at. Entry 16 p + d adds the lengths of blocks j * 16^p - 1, j = 1 to d.",
            ),
            self._value("zero", 0, "The value 0."),
            self._value("whole_span", self.whole_span, "The total length of all blocks."),
            self._value("largest_value", self.code.size - 1, "The largest value."),
            Table(
                "least_scores",
                signed_type(-min(least_scores)),
                least_scores,
                "For scan_bits. For each byte that it reads, the least score of a count up to 8.",
            ),
        ]

    def _value(self, name: str, number: int, meaning: str) -> Table:
        parts = split([number], self.value_parts, width=32)
        return Table(name, "uint32_t", parts, meaning, hexadecimal=True)

    def _joins(self) -> list[int]:
        # The block before number j changes the message bit that is the lowest set bit of j.
        lowest_bits = [(j & -j).bit_length() - 1 for j in range(1, 16)]
        lengths = [*self.construction.block_lengths, 0, 0, 0]
        joins: list[int] = []
        for first_bit in range(0, len(self.weights), 4):
            joins += accumulate((lengths[first_bit + bit] for bit in lowest_bits), initial=0)
        return joins

    def _least_scores(self) -> list[int]:
        def score(byte: int, count: int) -> int:
            flipped = (byte >> (8 - count)).bit_count()
            return (count - 2 * flipped) * self.score_unit + count

        return [min(score(byte, count) for count in range(9)) for byte in range(256)]
