/* ---- The robust Gray code of Fathollahi and Wootters ----
 *
 * A word is s1 c1 s2 c2 s3. The first word of block i, its milestone, has base codeword i as c1 and
 * c2, and i mod 2 in every bit of the markers s1, s2 and s3. From there to the next milestone, the
 * bits that differ flip from left to right.
 */

/* The lowest bit of each chunk. Below s3 lies the padding of the last byte. */
#define S3 PADDING
#define C2 (S3 + MARKER)
#define S2 (C2 + BASE_N)
#define C1 (S2 + MARKER)
#define S1 (C1 + BASE_N)

/* A half is a copy with the marker on either side of it. */
#define HALF (BASE_N + 2 * MARKER)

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
    codeword_of(copy, block);
    join(word, bit_of(block, 0), copy);
    row_of(copy, changing_bit(block));
    join(flips, 1, copy);
    keep_first_ones(flips, offset, PADDED_LENGTH);
    xor_into(word, flips, PADDED_LENGTH);
}

/* Copies the part of the word that starts at `low`, or at `other_low` if the flag is 1. */
static inline void slice_either(limb *part, const limb *word, uint32_t flag, uint32_t low,
                                uint32_t other_low, uint32_t bits)
{
    part[bits / 64] = 0;
    for (uint32_t at = 0; at < bits; at += 64) {
        const limb one = field(word, low + at, smaller(bits - at, 64));
        const limb other = field(word, other_low + at, smaller(bits - at, 64));
        part[at / 64] = one ^ ((one ^ other) & mask_if(flag));
    }
}

/* In Case 1 the second half is changing, and in Case 2 the first. The other copy has been decoded
 * to the `codeword` of the `milestone`. The word lies in the block before that milestone in Case 1,
 * and in the block after it in Case 2, unless there is no such block. This turns the milestone's
 * number into the block's, and returns the offset in that block. */
static inline int32_t offset_in_block(const limb *word, const limb *codeword, limb *milestone,
                                      uint32_t case_2)
{
    const uint32_t case_1 = 1 - case_2, ones = weight(milestone, BASE_K);
    /* Case 1 goes back unless the milestone is the first, and Case 2 only if it is the last. */
    const uint32_t is_before = ones > case_2 * (BASE_K - 1);
    limb *block = milestone, active[LIMBS(HALF)], row[LIMBS(BASE_N)], flipped[LIMBS(BASE_N)];
    scan s = {0, 0};

    go_back(block, is_before);
    row_of(row, changing_bit(block));
    slice_either(active, word, case_2, S3, S2, HALF);
    slice(flipped, active, MARKER, BASE_N);
    /* Compare with the block's first codeword. Before the milestone, that is the milestone's
     * codeword inverted at the row's ones, and no other position is read. */
    for (uint32_t i = 0; i < LIMBS(BASE_N); i++) flipped[i] ^= codeword[i] ^ mask_if(is_before);

    scan_marker(&s, active, MARKER + BASE_N, bit_of(block, 0), 0);
    scan_masked(&s, flipped, row, BASE_N);
    scan_marker(&s, active, 0, bit_of(block, 0), case_1); /* s3's last flip ends the block */
    return (int32_t)(case_1 * (MARKER + weight(row, BASE_N)) + best_count(&s));
}

/* The change in distance that the best count makes. */
static inline score best_change(const scan *s)
{
    return (s->least - (score)best_count(s)) / SCORE_UNIT;
}

/* Case 3: either s3 is still flipping towards the milestone, or s1 has begun to flip away from it.
 * Returns the offset from the milestone of the nearer guess, and on a tie that of the earlier. */
static inline int32_t offset_near_milestone(const limb *word, const limb *milestone, uint32_t b1)
{
    const uint32_t ones = weight(milestone, BASE_K);
    scan behind = {0, 0}, ahead = {0, 0};
    score lead;
    int is_ahead;

    scan_marker(&behind, word, S3, 1 - b1, 1);
    scan_marker(&ahead, word, S1, b1, 0);
    /* How much nearer the guess ahead is. The guess behind starts with all of s3 inverted, which
     * undoes the change that the whole scan would make, with the skipped position counted too. */
    lead = best_change(&behind) - best_change(&ahead) - (behind.so_far - MARKER) / SCORE_UNIT;
    lead += bit_of(word, S3) == b1 ? 2 : 0;
    /* The counts go by the vote b1. If the milestone's markers are the opposite, so are changes. */
    if (bit_of(milestone, 0) != b1) lead = -lead;

    is_ahead = ones == 0 || (ones != BASE_K && lead > 0);
    return is_ahead ? (int32_t)best_count(&ahead) : (int32_t)best_count(&behind) - MARKER;
}

/* Algorithm 2 of the paper. */
static inline void decode_word(uint32_t *value, const limb *word)
{
    const uint32_t b1 = vote(word, S1), b2 = vote(word, S2), b3 = vote(word, S3);
    const uint32_t case_2 = (b1 ^ b3) & (b1 ^ b2);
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
