/* ---- Bit strings ----
 *
 * A string of bits is stored as one long binary number, so "bit 0" is its rightmost position. That
 * number is cut into 64-bit pieces, called limbs, and the least significant limb comes first. The
 * array always has room for one bit more than the string, and all unused bits are 0.
 * A parameter named `bits` is a string's length, and one named `flag` is 0 or 1.
 */

typedef uint64_t limb;

#define LIMBS(bits) ((bits) / 64 + 1)

static inline uint32_t smaller(uint32_t a, uint32_t b)
{
    return a < b ? a : b;
}

/* All ones if the flag is 1, and 0 if it is 0. It replaces branches that cannot be predicted. */
static inline limb mask_if(uint32_t flag)
{
    return (limb)0 - flag;
}

/* A mask of the lowest `count` bits. */
static inline limb low_ones(uint32_t count)
{
    return count < 64 ? ((limb)1 << count) - 1 : ~(limb)0;
}

/* Counts the ones in each pair of bits, then in each four, then in each byte, and adds the bytes.
 * Compilers recognise this, and use one instruction where the processor has it. */
static inline uint32_t ones_in(limb x)
{
    const limb low_pairs = UINT64_C(0x3333333333333333);
    const limb in_pairs = x - ((x >> 1) & UINT64_C(0x5555555555555555));
    const limb in_fours = (in_pairs & low_pairs) + ((in_pairs >> 2) & low_pairs);
    const limb in_bytes = (in_fours + (in_fours >> 4)) & UINT64_C(0x0F0F0F0F0F0F0F0F);
    const limb total_in_top_byte = in_bytes * UINT64_C(0x0101010101010101);
    return (uint32_t)(total_in_top_byte >> 56);
}

/* The number of ones below the lowest 0 of x. */
static inline uint32_t trailing_ones(limb x)
{
    const limb cleared_by_adding_1 = x & ~(x + 1);
    return ones_in(cleared_by_adding_1);
}

static inline limb without_lowest_one(limb x)
{
    return x & (x - 1);
}

/* The number of ones in a string. */
static inline uint32_t weight(const limb *x, uint32_t bits)
{
    uint32_t ones = 0;
    for (uint32_t i = 0; i < LIMBS(bits); i++) ones += ones_in(x[i]);
    return ones;
}

static inline void clear(limb *x, uint32_t bits)
{
    for (uint32_t i = 0; i < LIMBS(bits); i++) x[i] = 0;
}

static inline void xor_into(limb *x, const limb *y, uint32_t bits)
{
    for (uint32_t i = 0; i < LIMBS(bits); i++) x[i] ^= y[i];
}

static inline uint32_t bit_of(const limb *x, uint32_t b)
{
    const limb moved_down = x[b / 64] >> (b % 64);
    return (uint32_t)moved_down & 1;
}

/* Inverts bit b of x if the flag is 1. */
static inline void flip_if(uint32_t flag, limb *x, uint32_t b, uint32_t bits)
{
    /* Testing the length lets a compiler keep a short string in a register. */
    const uint32_t index = bits < 64 ? 0 : b / 64;
    x[index] ^= (limb)flag << (b % 64);
}

/* A hexadecimal digit of x. The least significant one has place 0. */
static inline uint32_t digit_of(const limb *x, uint32_t place)
{
    const uint32_t shift = 4 * (place % 16);
    return (uint32_t)(x[place / 16] >> shift) & 15;
}

/* The `count` bits of x from bit `low` up, for a count from 1 to 64. */
static inline limb field(const limb *x, uint32_t low, uint32_t count)
{
    const uint32_t shift = low % 64;
    const int spans_two_limbs = shift != 0 && shift + count > 64;
    limb found = x[low / 64] >> shift;
    if (spans_two_limbs) found |= x[low / 64 + 1] << (64 - shift);
    return found & low_ones(count);
}

/* XORs `flips`, which has 1 to 64 bits, into the `count` bits of x from bit `low` up. */
static inline void flip_field(limb *x, uint32_t low, uint32_t count, limb flips)
{
    const uint32_t shift = low % 64;
    const int spans_two_limbs = shift != 0 && shift + count > 64;
    x[low / 64] ^= flips << shift;
    if (spans_two_limbs) x[low / 64 + 1] ^= flips >> (64 - shift);
}

/* Sets `part` to the bits of x from bit `low` up. With a `low` of 0, this is a plain copy. */
static inline void slice(limb *part, const limb *x, uint32_t low, uint32_t bits)
{
    part[bits / 64] = 0;
    for (uint32_t at = 0; at < bits; at += 64)
        part[at / 64] = field(x, low + at, smaller(bits - at, 64));
}

/* XORs a part into x, starting at bit `low`. */
static inline void xor_at(limb *x, uint32_t low, const limb *part, uint32_t bits)
{
    for (uint32_t at = 0; at < bits; at += 64)
        flip_field(x, low + at, smaller(bits - at, 64), part[at / 64]);
}

/* Inverts `count` bits of x from bit `low` up, if the flag is 1. */
static inline void invert_if(uint32_t flag, limb *x, uint32_t low, uint32_t count)
{
    for (uint32_t at = 0; at < count; at += 64) {
        const uint32_t piece = smaller(count - at, 64);
        const limb flips = mask_if(flag) & low_ones(piece);
        flip_field(x, low + at, piece, flips);
    }
}

/* Reads a string from `count` bytes, of which the first is the most significant. */
static inline void from_bytes(limb *x, const uint8_t *bytes, uint32_t count)
{
    const uint32_t top = count / 8; /* the limb that the bytes do not fill */
    x[top] = 0;
    for (uint32_t j = 0; j < count % 8; j++) x[top] = (x[top] << 8) | bytes[j];
    for (uint32_t i = 0; i < top; i++) {
        const uint8_t *p = bytes + count - 8 * (i + 1);
        x[i] = (limb)p[0] << 56 | (limb)p[1] << 48 | (limb)p[2] << 40 | (limb)p[3] << 32 |
               (limb)p[4] << 24 | (limb)p[5] << 16 | (limb)p[6] << 8 | (limb)p[7];
    }
}

static inline void to_bytes(uint8_t *bytes, const limb *x, uint32_t count)
{
    for (uint32_t j = 0; j < count; j++) {
        const uint32_t shift = 8 * (j % 8);
        bytes[count - 1 - j] = (uint8_t)(x[j / 8] >> shift);
    }
}
