/* ---- Values ----
 *
 * A value is stored as an array of 32-bit parts, lowest first, so that 64 bits hold any carry.
 *
 * Blocks differ in length, but there are too many to add up one by one. Their lengths follow a
 * pattern instead. Let span(b) be the number of values in the first 2^b - 1 blocks, and length(b)
 * that in the next block, which changes message bit b. The 2^b - 1 blocks after it repeat the
 * first ones in reverse order, so
 *
 *     span(b + 1) = 2 * span(b) + length(b).
 *
 * A block's first value is then the sum of span(b) + length(b) over the set bits b of its number.
 */

/* x = factor * y + z + small, for a factor up to 16. What overflows is dropped. */
static inline void multiply_add(uint32_t *x, uint32_t factor, const uint32_t *y, const uint32_t *z,
                                uint64_t small)
{
    uint64_t carry = small;
    for (uint32_t i = 0; i < VALUE_PARTS; i++) {
        carry += (uint64_t)factor * y[i] + z[i];
        x[i] = (uint32_t)carry;
        carry >>= 32;
    }
}

/* x = y - z - small. Returns 1 if that is below zero, and 0 if not. */
static inline uint32_t subtract(uint32_t *x, const uint32_t *y, const uint32_t *z, uint32_t small)
{
    uint32_t borrow = small;
    for (uint32_t i = 0; i < VALUE_PARTS; i++) {
        const uint64_t difference = (uint64_t)y[i] - z[i] - borrow;
        x[i] = (uint32_t)difference;
        const uint32_t high_half = (uint32_t)(difference >> 32); /* minus the borrow */
        borrow = 0 - high_half;
    }
    return borrow != 0;
}

/* The first value of a block, plus an offset that may be negative. The block's number is taken one
 * hexadecimal digit at a time. A digit d at place p stands for d runs of 16^p - 1 blocks, which
 * hold span(4p) values each, and for the one block after each run. The table `joins` has the total
 * length of those single blocks. */
static inline void value_at(uint32_t *value, const limb *block, int64_t offset)
{
    uint32_t span[VALUE_PARTS];
    for (uint32_t i = 0; i < VALUE_PARTS; i++) { /* start from the offset, with its sign extended */
        const uint32_t sign = offset < 0 ? UINT32_MAX : 0;
        value[i] = i < 2 ? (uint32_t)((uint64_t)offset >> (32 * i)) : sign;
        span[i] = 0;
    }
    UNROLLED
    for (uint32_t place = 0; place < (BASE_K + 3) / 4; place++) {
        const uint32_t digit = digit_of(block, place);
        multiply_add(value, digit, span, value, joins[16 * place + digit]);
        multiply_add(span, 16, span, zero, joins[16 * place + 15]);
    }
}

/* Finds a value's block, from the highest bit down. Returns the value's offset in that block. */
static uint32_t find_block(limb *block, const uint32_t *value)
{
    uint32_t span[VALUE_PARTS], rest[VALUE_PARTS], reduced[VALUE_PARTS];
    for (uint32_t i = 0; i < VALUE_PARTS; i++) {
        span[i] = whole_span[i];
        rest[i] = value[i];
    }
    clear(block, BASE_K);
    for (uint32_t b = BASE_K; b-- > 0;) {
        const uint32_t length = BLOCK_LENGTH(row_weights[b]);
        uint32_t is_set;
        /* span(b) is half of span(b + 1) - length(b). */
        subtract(span, span, zero, length);
        for (uint32_t i = 0; i < VALUE_PARTS; i++) {
            span[i] >>= 1;
            if (i + 1 < VALUE_PARTS) span[i] |= span[i + 1] << 31;
        }
        /* Bit b is set if span(b) + length(b) fits into what is left of the value. */
        is_set = !subtract(reduced, rest, span, length);
        for (uint32_t i = 0; i < VALUE_PARTS; i++) rest[i] = is_set ? reduced[i] : rest[i];
        flip_if(is_set, block, b, BASE_K);
    }
    return rest[0];
}

static inline int is_below(const uint32_t *x, const uint32_t *y)
{
    uint32_t difference[VALUE_PARTS];
    return subtract(difference, x, y, 0) != 0;
}

static inline void value_from_bytes(uint32_t *value, const uint8_t *bytes)
{
    for (uint32_t i = 0; i < VALUE_PARTS; i++) value[i] = 0;
    for (uint32_t j = 0; j < VALUE_SIZE; j++) {
        const uint32_t shift = 8 * (j % 4);
        value[j / 4] |= (uint32_t)bytes[VALUE_SIZE - 1 - j] << shift;
    }
}

static inline void value_to_bytes(uint8_t *bytes, const uint32_t *value)
{
    UNROLLED
    for (uint32_t j = 0; j < VALUE_SIZE; j++) {
        const uint32_t shift = 8 * (j % 4);
        bytes[VALUE_SIZE - 1 - j] = (uint8_t)(value[j / 4] >> shift);
    }
}
