"""Width bugs for the C port, in the form that `ports.with_bug` takes.

`REQUIRED` must be caught by `encode` and `decode` alone. `OPTIONAL` show only when a base
decoder's message passes 12 bits or an estimate 33, so they need `locate`.
"""

TYPES = {7: "int8_t", 8: "uint8_t", 15: "int16_t", 16: "uint16_t", 31: "int32_t", 32: "uint32_t"}
TYPES |= {24: "float", 53: "double"}
COUNTS, VALUES = (7, 8, 15, 16), (16, 24, 31, 32, 53)


def narrowed(name, place, widths, replacement="({})(@)"):
    """A bug for each width: the marked part is cast to the type of that width."""
    return {f"{name} in {bits} bits": (place, replacement.format(TYPES[bits])) for bits in widths}


TIE = "if (¦error != rival¦)"
COLUMNS = "p < ¦code->n¦ && rank"
CHARACTERS = 'strspn(t.start, "01") ¦== length¦'
ESTIMATE = '\\n", ¦value¦);'
DIGITS = "¦at < digits.length¦; at++"
LONGEST_ROW = "if (n > ¦RG_MAX_LENGTH¦ ||"

LENGTHS = {
    **narrowed("n", "k, ¦(uint32_t)n¦, (", COUNTS),
    **narrowed("L", "n, ¦(uint32_t)marker¦,", COUNTS),
    **narrowed("d", ".length = ¦2 * n + 3 * marker¦,", (8, 16)),
    **narrowed("3L", "block = ¦3 * marker¦ +", (8, 16)),
    **narrowed("a chunk's start", "step = ¦code->marker + code->n¦;", (8, 16)),
    "a word's length compared in 16 bits": (
        't.length == length && strspn(t.start, "01") == length',
        '(uint16_t)(t.length - length) == 0 && strspn(t.start, "01") == t.length',
    ),
    "characters checked in 4096 only": (CHARACTERS, ">= (length < 4096 ? length : 4096)"),
}
WEIGHTS = {
    **narrowed("a row's weight", "3 * marker + 2 * ¦ones¦;", COUNTS),
    **narrowed("a stored weight", "code->weights[b] = ¦ones¦;", COUNTS),
    **narrowed("twice a weight", "3 * marker + ¦2 * ones¦;", (8, 16)),
    "a weight of 64 columns": ("at < ¦n¦; at += 32) ones", "smaller(@, 64)"),
}
OFFSETS = {
    **narrowed("the offset", "w.flips = ¦(uint32_t)value¦;", COUNTS),
    **narrowed("a unary value", "skipped + ¦u.value¦;", COUNTS),
    **narrowed("Case 1's skip", "block) + ¦skipped¦ +", (8, 16)),
    **narrowed("the forward guess", "code->marker + ¦ahead.value¦ :", COUNTS),
    **narrowed("the backward guess", " : ¦behind.value¦);", COUNTS),
}
SCORES = {
    **narrowed("a marker's ones", "return 2 * ¦ones¦ + (head", COUNTS),
    **narrowed("twice a marker's ones", "return ¦2 * ones¦ + (head", (8, 16)),
    **narrowed("a unary gain", "¦int32_t¦ gain, best;", (7, 15), "{}"),
    **narrowed("a base distance", "¦uint32_t¦ distance = 0;", COUNTS, "{}"),
    **narrowed("the guesses' lead", "int forward = (¦b1 == (index & 1) ? lead : -lead¦) > 0", (7,)),
    "a unary search that gives up": ("(¦peak > u->best¦);", "@ && u->read < 60000 + u->value"),
    "a best distance that starts at 255": ("least = UINT32_MAX", "least = 255"),
    "a best distance that starts at 65535": ("least = UINT32_MAX", "least = 65535"),
}
LIMBS = {
    "a majority of 64 bits": (
        "return 2 * ones + (head >> 31) > code->marker;",
        "if (code->marker > 64) return weight(head) + weight(bits_at(code, word, start + 32, 32))"
        " + (head >> 31) > 32; @",
    ),
    "a tie by the first limb": (TIE, "@ && at < 32"),
    "a tie by 64 bits": (TIE, "@ && at < 64"),
    "a tie by the last limb": ("rival = order ? error : seen", "rival = seen"),
    "a tie by signed limbs": ("order = ¦error < rival¦", "(int32_t)error < (int32_t)rival"),
    "a base distance over 64 bits": ("distance += ¦weight(error)¦", "at < 64 ? @ : 0"),
    "independence by 64 columns": (COLUMNS, "smaller(@, 64)"),
    "independence by 4096 columns": (COLUMNS, "smaller(@, 4096)"),
    "independence assumed past 64 columns": ("return ¦rank == code->k¦;", "@ || code->n > 64"),
    **narrowed("a column", "¦uint64_t¦ column = 0;", (16, 32), "{}"),
    "a mask by a 32-bit shift": (
        "(uint32_t)(UINT64_C(0xFFFFFFFF00000000) >> smaller(count, 32))",
        "~(UINT32_MAX >> smaller(count, 32) % 32)",
    ),
    "a limb too many at 64 columns": ("limbs = memset(rows + k * ¦RG_LIMBS(n)¦", "(@ - (n == 64))"),
}
INDICES = {
    **narrowed("the encoder's block", "¦uint64_t¦ block = 0;", (8, 16, 31, 32), "{}"),
    **narrowed("the reflected code", "return index ^ ¦index >> 1¦;", (8, 16, 32)),
    **narrowed("the next block", "row_limb(code, lowest(¦block + 1¦), at)", (8, 16, 32)),
    **narrowed("a decoded index", "word, ¦index¦, 1 - case_2", (7, 8)),
    "an index folded over 8 bits": ("message ^= message >> 8;", ""),
    "a lowest bit in the low half": (" + weight((uint32_t)(below >> 32))", ""),
}
NUMBERS = {
    **narrowed("a value", "rg_encode(code, ¦value¦, word)", VALUES),
    **narrowed("a block's start", "code->starts[b / 4][digit] += ¦start¦;", VALUES),
    **narrowed("N", "code->size = ¦size¦;", VALUES),
    **narrowed("an estimate", ESTIMATE, (15, 16, 24, 31, 32), "(uint64_t)({})@"),
    "an estimate printed without a group's zeros": (
        'printf("{\\"value',
        'if (value >= 1000000000) printf("{\\"value\\": \\"%" PRIu64 "%" PRIu64 "\\"}\\n",'
        " value / 1000000000, value % 1000000000); else @",
    ),
    "a signed range check": ("value >= code->size", "(int64_t)value >= (int64_t)code->size"),
    "a signed search": (
        "code->starts[h][other] <= value",
        "(int64_t)code->starts[h][other] <= (int64_t)value",
    ),
    "sizes refused past 63 bits": ("(UINT64_MAX - block)", "(INT64_MAX - block)"),
    "the last size refused": ("size > (UINT64_MAX", "size >= (UINT64_MAX"),
    "a subtraction without its borrow": (
        "value -= code->starts[h][digit];",
        "value = ((value >> 32) - (code->starts[h][digit] >> 32)) << 32"
        " | (uint32_t)(value - code->starts[h][digit]);",
    ),
    "an addition without its carry": (
        "size = ¦2 * size + block¦;",
        "2 * size >> 32 << 32 | (uint32_t)(@)",
    ),
}
TEXT = {
    "values of 20 digits at most": ("return digits.length > 0;", "return digits.length - 1 < 20;"),
    "values cut at 64 digits": (DIGITS, "@ && at < 64"),
    "values cut at 1024 digits": (DIGITS, "@ && at < 1024"),
    "a leading zero for octal": ("*number * ¦10¦ + digit", "(*digits.start == '0' ? 8 : 10)"),
    "a value saturated at 63 bits": ("(UINT64_MAX - digit) / 10", "(INT64_MAX - digit) / 10"),
    **{
        f"a line buffer of {size} bytes": ("if (¦used + 1 < room¦ ||", f"room == {size} || @")
        for size in (4096, 65536, 2**20)
    },
    "32 rows at most": ("k > RG_MAX_K", "k > 32"),
    "60 rows at most": ("k > RG_MAX_K", "k > 60"),
    "rows of 1024 bits at most": (LONGEST_ROW, "1024"),
    "rows of 32767 bits at most": (LONGEST_ROW, "32767"),
    "markers of 65535 bits at most": ("marker > ¦RG_MAX_LENGTH¦) return reasons", "65535"),
}
REQUIRED = LENGTHS | WEIGHTS | OFFSETS | SCORES | LIMBS | INDICES | NUMBERS | TEXT

OPTIONAL = {
    "an index folded over 16 bits": ("message ^= message >> 16;", ""),
    "an index folded over 32 bits": ("return message ^ message >> 32;", "return message;"),
    "the last index by a 32-bit shift": ("(¦(uint64_t)1 << code->k¦) - 1", "1u << code->k % 32"),
    "a borrow lost in i - 1": ("index == last : ¦index¦ > 0", "(uint32_t)@"),
    "a clamp by the low half": ("? index == last", "? (uint32_t)index == (uint32_t)last"),
    "block 0 by the low half": ("(index == 0)", "((uint32_t)index == 0)"),
    "a carry lost in an estimate": (
        "return rg_block_start(code, block) + skipped + u.value;",
        "block = rg_block_start(code, block);"
        " return block >> 32 << 32 | (uint32_t)(block + skipped + u.value);",
    ),
    "an estimate in a double": (ESTIMATE, "(uint64_t)(double)@"),
    "a signed print": ("PRIu64", "PRId64"),
}
