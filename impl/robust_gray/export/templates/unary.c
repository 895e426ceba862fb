/* ---- Markers and the unary code ----
 *
 * From one value to the next, the bits under some mask flip from left to right. To decode, we read
 * which of them seem to have flipped, and find the count of flips that explains this best.
 */

/* The majority of the marker that starts at bit `low`. A tie goes to its first position. */
static inline uint32_t vote(const limb *word, uint32_t low)
{
    const uint32_t casting_vote = MARKER % 2 == 0 ? bit_of(word, low + MARKER - 1) : 0;
    uint32_t ones = 0;
    for (uint32_t at = 0; at < MARKER; at += 64)
        ones += ones_in(field(word, low + at, smaller(MARKER - at, 64)));
    return ones + casting_vote > MARKER / 2;
}

/* Clears all but the first `count` ones of a mask. */
static void keep_first_ones(limb *mask, uint32_t count, uint32_t bits)
{
    for (uint32_t i = LIMBS(bits); i-- > 0;) {
        uint32_t ones = ones_in(mask[i]);
        for (; ones > count && count > 0; ones--) mask[i] &= mask[i] - 1;
        if (count == 0) mask[i] = 0;
        count -= smaller(ones, count);
    }
}

/* The score of a count is SCORE_UNIT times the change that so many flips make to the distance,
 * plus the count. So the least score belongs to the least of the best counts. */
typedef struct {
    score so_far; /* of flipping every bit that has been read */
    score least;
} scan;

static inline score score_of(uint32_t count, uint32_t flipped)
{
    return (score)count * (SCORE_UNIT + 1) - (score)flipped * (2 * SCORE_UNIT);
}

static inline uint32_t best_count(const scan *s)
{
    return (uint32_t)s->least % SCORE_UNIT;
}

/* Reads the `count` low bits of `flipped`, highest first; its other bits are 0. The loop runs to
 * `most`, a bound on the count that is known when compiling. The zeros that it reads beyond the
 * count only raise a score. */
static inline void scan_bits(scan *s, limb flipped, uint32_t count, uint32_t most)
{
    const limb at_top = flipped << ((64 - count) % 64);
    score before_byte = s->so_far;
    UNROLLED
    for (uint32_t at = 0; at < most; at += 8) {
        const uint32_t byte = (uint32_t)(at_top >> (56 - at)) & 255;
        const score best_here = before_byte + least_scores[byte];
        s->least = best_here < s->least ? best_here : s->least;
        before_byte += score_of(8, ones_in(byte));
    }
    s->so_far += score_of(count, ones_in(flipped));
}

/* Reads the marker that starts at bit `low`, whose bits were all `before` until they flipped.
 * If `skips_last` is 1, its last position counts as not flipped. */
static inline void scan_marker(scan *s, const limb *word, uint32_t low, uint32_t before,
                               uint32_t skips_last)
{
    for (uint32_t i = (MARKER + 63) / 64; i-- > 0;) {
        const uint32_t count = smaller(MARKER - 64 * i, 64);
        limb flipped = field(word, low + 64 * i, count) ^ (mask_if(before) & low_ones(count));
        if (i == 0) flipped &= ~(limb)skips_last;
        scan_bits(s, flipped, count, smaller(MARKER, 64));
    }
}

/* The bits of x at the ones of the mask, moved together to the low end. */
static inline limb gather(limb x, limb mask)
{
#if defined(__GNUC__) && defined(__x86_64__) && defined(__BMI2__)
    return __builtin_ia32_pext_di(x, mask);
#else
    limb found = 0;
    for (limb next = 1; mask != 0; mask &= mask - 1, next <<= 1) {
        const limb lowest = mask & ~(mask - 1);
        found |= next & mask_if((x & lowest) != 0);
    }
    return found;
#endif
}

/* Reads the bits of `flipped` at the ones of the mask. */
static inline void scan_masked(scan *s, const limb *flipped, const limb *mask, uint32_t bits)
{
    for (uint32_t i = (bits + 63) / 64; i-- > 0;)
        scan_bits(s, gather(flipped[i], mask[i]), ones_in(mask[i]), smaller(MAX_MASK_ONES, 64));
}
