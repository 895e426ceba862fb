/* ---- Bit strings ----
 *
 * A string is held as the number that it spells, so its last position is bit 0. The number is an
 * array of limbs, lowest first. There is always room for one more bit, and unused bits are 0.
 * A parameter named `bits` is a string's length.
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

static inline limb low_ones(uint32_t count)
{
    return count < 64 ? ((limb)1 << count) - 1 : ~(limb)0;
}

/* Compilers recognise this, and use one instruction where the processor has it. */
static inline uint32_t ones_in(limb x)
{
    x -= (x >> 1) & UINT64_C(0x5555555555555555);
    x = (x & UINT64_C(0x3333333333333333)) + ((x >> 2) & UINT64_C(0x3333333333333333));
    x = (x + (x >> 4)) & UINT64_C(0x0F0F0F0F0F0F0F0F);
    return (uint32_t)((x * UINT64_C(0x0101010101010101)) >> 56);
}

static inline uint32_t trailing_ones(limb x)
{
    return ones_in(x & ~(x + 1));
}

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
    return (uint32_t)(x[b / 64] >> (b % 64)) & 1;
}

/* Inverts bit b of x if the flag is 1. */
static inline void flip_if(uint32_t flag, limb *x, uint32_t b, uint32_t bits)
{
    /* Testing the length lets a compiler keep a short string in a register. */
    x[bits < 64 ? 0 : b / 64] ^= (limb)flag << (b % 64);
}

/* Hexadecimal digit number `place` of x. */
static inline uint32_t digit_of(const limb *x, uint32_t place)
{
    return (uint32_t)(x[place / 16] >> (4 * (place % 16))) & 15;
}

/* The `count` bits of x from bit `low` up, for a count from 1 to 64. */
static inline limb field(const limb *x, uint32_t low, uint32_t count)
{
    const uint32_t shift = low % 64;
    limb found = x[low / 64] >> shift;
    if (shift != 0 && shift + count > 64) found |= x[low / 64 + 1] << (64 - shift);
    return found & low_ones(count);
}

/* Inverts those bits of such a field that are set in `flips`. */
static inline void flip_field(limb *x, uint32_t low, uint32_t count, limb flips)
{
    const uint32_t shift = low % 64;
    x[low / 64] ^= flips << shift;
    if (shift != 0 && shift + count > 64) x[low / 64 + 1] ^= flips >> (64 - shift);
}

/* Copies the part of x that starts at bit `low`. */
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
        flip_field(x, low + at, piece, mask_if(flag) & low_ones(piece));
    }
}

/* The string that `count` bytes spell. */
static inline void from_bytes(limb *x, const uint8_t *bytes, uint32_t count)
{
    x[count / 8] = 0;
    for (uint32_t j = 0; j < count % 8; j++) x[count / 8] = (x[count / 8] << 8) | bytes[j];
    for (uint32_t i = 0; i < count / 8; i++) {
        const uint8_t *p = bytes + count - 8 * (i + 1);
        x[i] = (limb)p[0] << 56 | (limb)p[1] << 48 | (limb)p[2] << 40 | (limb)p[3] << 32 |
               (limb)p[4] << 24 | (limb)p[5] << 16 | (limb)p[6] << 8 | (limb)p[7];
    }
}

static inline void to_bytes(uint8_t *bytes, const limb *x, uint32_t count)
{
    for (uint32_t j = 0; j < count; j++)
        bytes[count - 1 - j] = (uint8_t)(x[j / 8] >> (8 * (j % 8)));
}
