/* ---- Markers, and counting flips ----
 *
 * As the value grows, certain bits of the word flip one by one, from left to right. If we write 1
 * for "has flipped", those bits read 11...100...0, and the count of ones is the offset from a known
 * value. Noise spoils that pattern, so the decoder looks for the count whose pattern is nearest.
 */

/* The majority of the marker whose lowest bit is `low`. Its leftmost bit breaks a tie. */
static inline uint32_t vote(const limb *word, uint32_t low)
{
    const uint32_t casting_vote = MARKER % 2 == 0 ? bit_of(word, low + MARKER - 1) : 0;
    uint32_t ones = 0;
    for (uint32_t at = 0; at < MARKER; at += 64)
        ones += ones_in(field(word, low + at, smaller(MARKER - at, 64)));
    return ones + casting_vote > MARKER / 2;
}

/* Clears all but the leftmost `count` ones of a mask. */
static void keep_first_ones(limb *mask, uint32_t count, uint32_t bits)
{
    for (uint32_t i = LIMBS(bits); i-- > 0;) {
        uint32_t ones = ones_in(mask[i]);
        for (; ones > count && count > 0; ones--) mask[i] = without_lowest_one(mask[i]);
        if (count == 0) mask[i] = 0;
        count -= smaller(ones, count);
    }
}

/* A scan reads such bits from left to right, and finds the best count of flips.
 *
 * Assuming one more flip lowers the distance to the received word by 1 if that bit reads as
 * flipped, and raises it by 1 if not. The "score" of a count packs two numbers into one:
 *
 *     score = (change in distance) * SCORE_UNIT + count.
 *
 * So the least score has the least distance and, among those that tie, the smallest count. */
typedef struct {
    score so_far; /* the score of assuming that every bit read so far has flipped */
    score least;  /* the least score of any count so far */
} scan;

/* The score of assuming `count` flips, of which `flipped` are seen in the word. The change in
 * distance is count - 2 * flipped. */
static inline score score_of(uint32_t count, uint32_t flipped)
{
    return (score)count * (SCORE_UNIT + 1) - (score)flipped * (2 * SCORE_UNIT);
}

static inline uint32_t best_count(const scan *s)
{
    return (uint32_t)s->least % SCORE_UNIT;
}

/* Adds the `count` low bits of `flipped` to a scan, a byte at a time. Its other bits must be 0.
 * For speed, the loop runs to `most`, a bound on the count that is known when compiling. It may
 * read zeros beyond the count, but those only raise a score, and so change no result. */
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

/* Adds the marker whose lowest bit is `low` to a scan. A bit of it has flipped if it differs from
 * `before`. If `skips_last` is 1, the rightmost bit counts as not flipped. */
static inline void scan_marker(scan *s, const limb *word, uint32_t low, uint32_t before,
                               uint32_t skips_last)
{
    for (uint32_t i = (MARKER + 63) / 64; i-- > 0;) {
        const uint32_t count = smaller(MARKER - 64 * i, 64);
        const limb unflipped = mask_if(before) & low_ones(count);
        limb flipped = field(word, low + 64 * i, count) ^ unflipped;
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
    for (limb next = 1; mask != 0; mask = without_lowest_one(mask), next <<= 1) {
        const limb lowest = mask & ~(mask - 1); /* the lowest one of the mask, alone */
        found |= next & mask_if((x & lowest) != 0);
    }
    return found;
#endif
}

/* Adds to a scan those bits of `flipped` that the mask selects. */
static inline void scan_masked(scan *s, const limb *flipped, const limb *mask, uint32_t bits)
{
    for (uint32_t i = (bits + 63) / 64; i-- > 0;)
        scan_bits(s, gather(flipped[i], mask[i]), ones_in(mask[i]), smaller(MAX_MASK_ONES, 64));
}
