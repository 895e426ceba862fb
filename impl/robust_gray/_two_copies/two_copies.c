/* ---- The robust Gray code of Fathollahi and Wootters ----
 *
 * From left to right, a word has five chunks, s1 c1 s2 c2 s3: three markers, and two copies of a
 * base codeword. The first word of block i is called milestone i. It has codeword i in both copies,
 * and i mod 2 in every bit of the markers. From there, the bits in which the next milestone differs
 * flip one by one, from left to right.
 *
 * So at most one copy is changing, and the majorities b1, b2, b3 of the markers tell which:
 *
 *     Case 1, b1 = b2 != b3:  c2 is changing, and c1 is a codeword.
 *     Case 2, b1 != b2 = b3:  c1 is changing, and c2 is a codeword.
 *     Case 3, b1 = b3:        the word is near a milestone, and both copies are its codeword.
 */

/* The lowest bit of each chunk. Below s3 lies the padding of the last byte. */
#define S3 PADDING
#define C2 (S3 + MARKER)
#define S2 (C2 + BASE_N)
#define C1 (S2 + MARKER)
#define S1 (C1 + BASE_N)

/* The length of a "half" of the word, which is one copy with the markers on both sides of it. */
#define HALF (BASE_N + 2 * MARKER)

/* Builds a word with `copy` as both c1 and c2, and `marker_bit` throughout the markers. */
static void join(limb *word, uint32_t marker_bit, const limb *copy)
{
    clear(word, PADDED_LENGTH);
    invert_if(marker_bit, word, S1, MARKER);
    xor_at(word, C1, copy, BASE_N);
    invert_if(marker_bit, word, S2, MARKER);
    xor_at(word, C2, copy, BASE_N);
    invert_if(marker_bit, word, S3, MARKER);
}

static void encode_value(limb *word, const uint32_t *value)
{
    limb block[LIMBS(BASE_K)], copy[LIMBS(BASE_N)], flips[LIMBS(PADDED_LENGTH)];
    const uint32_t offset = find_block(block, value);
    /* Start from the block's milestone. */
    codeword_of(copy, block);
    join(word, bit_of(block, 0), copy);
    /* The next milestone differs in all markers, and by one row in each copy. */
    row_of(copy, changing_bit(block));
    join(flips, 1, copy);
    keep_first_ones(flips, offset, PADDED_LENGTH);
    xor_into(word, flips, PADDED_LENGTH);
}

/* Like `slice`, from bit `low`, or from `other_low` if the flag is 1. It does not branch. */
static inline void slice_either(limb *part, const limb *word, uint32_t flag, uint32_t low,
                                uint32_t other_low, uint32_t bits)
{
    part[bits / 64] = 0;
    for (uint32_t at = 0; at < bits; at += 64) {
        const limb one = field(word, low + at, smaller(bits - at, 64));
        const limb other = field(word, other_low + at, smaller(bits - at, 64));
        const limb change = (one ^ other) & mask_if(flag);
        part[at / 64] = one ^ change;
    }
}

/* Cases 1 and 2. The copy that is not changing has been decoded to `codeword`, and `milestone` is
 * that codeword's number. In Case 1 the word is on its way to that milestone, and in Case 2 it has
 * left it, unless there is no block on that side. This function replaces the milestone's number by
 * that of the word's block, and returns the word's offset in the block. */
static inline int32_t offset_in_block(const limb *word, const limb *codeword, limb *milestone,
                                      uint32_t case_2)
{
    const uint32_t case_1 = 1 - case_2, ones = weight(milestone, BASE_K);
    /* Whether the block lies before the milestone. In Case 1 it does, unless the milestone is the
     * first, whose number has no ones. In Case 2 it does only for the last, which has k ones. */
    const uint32_t is_before = ones > case_2 * (BASE_K - 1);
    limb *block = milestone;
    limb active[LIMBS(HALF)]; /* the half that is changing */
    limb row[LIMBS(BASE_N)], flipped[LIMBS(BASE_N)];
    scan s = {0, 0};

    go_back(block, is_before);
    row_of(row, changing_bit(block));
    slice_either(active, word, case_2, S3, S2, HALF);
    slice(flipped, active, MARKER, BASE_N);
    /* A bit has flipped if it differs from the block's first codeword. If the block lies before
     * the milestone, that is `codeword` inverted at the row's ones. Only those bits are scanned,
     * so it does no harm to invert them all. */
    for (uint32_t i = 0; i < LIMBS(BASE_N); i++) {
        const limb at_start = codeword[i] ^ mask_if(is_before);
        flipped[i] ^= at_start;
    }

    scan_marker(&s, active, MARKER + BASE_N, bit_of(block, 0), 0);
    scan_masked(&s, flipped, row, BASE_N);
    /* The last flip of s3 gives the next milestone, which belongs to the next block. */
    scan_marker(&s, active, 0, bit_of(block, 0), case_1);

    const uint32_t flips_before_half = case_1 * (MARKER + weight(row, BASE_N)); /* in s1 and c1 */
    return (int32_t)(flips_before_half + best_count(&s));
}

/* The change in distance that the best count makes. */
static inline score best_change(const scan *s)
{
    return (s->least - (score)best_count(s)) / SCORE_UNIT;
}

/* Case 3: either s3 is still flipping towards the milestone, or s1 has begun to flip away from it.
 * Each gives a guess, one behind the milestone and one ahead of it. Returns the offset from the
 * milestone of the guess whose word is nearer. A tie goes to the guess behind. */
static inline int32_t offset_near_milestone(const limb *word, const limb *milestone, uint32_t b1)
{
    const uint32_t ones = weight(milestone, BASE_K);
    scan behind = {0, 0}, ahead = {0, 0};

    scan_marker(&behind, word, S3, 1 - b1, 1);
    scan_marker(&ahead, word, S1, b1, 0);

    /* Measure both guesses against the milestone. The scan ahead starts there. The scan behind
     * ends there, so its change is taken relative to that of flipping all of s3. That scan skipped
     * the last bit of s3, which lowers the total by 2 if it has in fact flipped. */
    const score skipped = bit_of(word, S3) == b1 ? 2 : 0;
    const score change_of_all_s3 = (behind.so_far - MARKER) / SCORE_UNIT - skipped;
    const score change_behind = best_change(&behind) - change_of_all_s3;
    score lead = change_behind - best_change(&ahead); /* how much nearer the guess ahead is */
    /* The scans took the milestone's markers to be b1. If they are not, each change is negated. */
    if (bit_of(milestone, 0) != b1) lead = -lead;

    /* Nothing lies behind the first milestone, or ahead of the last. */
    const int is_ahead = ones == 0 || (ones != BASE_K && lead > 0);
    return is_ahead ? (int32_t)best_count(&ahead) : (int32_t)best_count(&behind) - MARKER;
}

/* Algorithm 2 of the paper: decode the copy that is not changing, and count the flips since. */
static inline void decode_word(uint32_t *value, const limb *word)
{
    const uint32_t b1 = vote(word, S1), b2 = vote(word, S2), b3 = vote(word, S3);
    const uint32_t case_2 = (b1 ^ b3) & (b1 ^ b2); /* b1 differs from both others */
    limb copy[LIMBS(BASE_N)], block[LIMBS(BASE_K)];
    int32_t offset;

    slice_either(copy, word, case_2, C1, C2, BASE_N); /* the copy that is not changing */
    decode_base(copy, block);
    unreflect(block);

    if (b1 == b3)
        offset = offset_near_milestone(word, block, b1);
    else
        offset = offset_in_block(word, copy, block, case_2);
    value_at(value, block, offset);
}
