/* ---- The one-copy code ----
 *
 * A word is s1 h1 s2 h2 s3 x. The base chunk x goes from codeword to codeword in steps, each of
 * which flips one bit. A step's label is the number of that bit among the ones of the generator.
 * The step's first word has the label's header codeword as h1. Every bit of the markers is the
 * step's parity, and h2 is h1 inverted if that is odd. The step takes PERIOD values: first x flips,
 * and then the header turns into the next step's, from left to right.
 */

/* The lowest bit of each chunk. Below x lies the padding of the last byte. */
#define CHUNK PADDING
#define S3 (CHUNK + BASE_N)
#define H2 (S3 + MARKER)
#define S2 (H2 + HEADER_N)
#define H1 (S2 + MARKER)
#define S1 (H1 + HEADER_N)

typedef struct {
    limb block[LIMBS(BASE_K)];
    uint32_t rank; /* how many steps of the block come before it */
} step;

static void copy_step(step *to, const step *from)
{
    slice(to->block, from->block, 0, BASE_K);
    to->rank = from->rank;
}

/* Goes one step back. Returns 0, and stays, at the first step. */
static int step_back(step *s)
{
    if (s->rank == 0) {
        if (weight(s->block, BASE_K) == 0) return 0;
        go_back(s->block, 1);
        s->rank = row_weights[changing_bit(s->block)];
    }
    s->rank--;
    return 1;
}

/* Carries a rank that lies beyond its block into the blocks that follow. Returns 0 if it lies
 * beyond the last step, and stops at that step. */
static int settle(step *s)
{
    for (uint32_t b; (b = changing_bit(s->block)) < BASE_K;) {
        if (s->rank < row_weights[b]) return 1;
        s->rank -= row_weights[b];
        invert_if(1, s->block, 0, b + 1); /* adds 1, since b bits at the end are set */
    }
    s->rank = 0;
    step_back(s);
    return 0;
}

/* Goes one step on. Returns 0, and stays, at the last step. */
static int step_on(step *s)
{
    s->rank++;
    return settle(s);
}

/* The header codeword of a step's label. The generator's first row is that of the highest bit. */
static void label_codeword(limb *codeword, const step *s)
{
    limb label[LIMBS(HEADER_K)];
    clear(label, HEADER_K);
    label[0] = s->rank;
    for (uint32_t b = changing_bit(s->block) + 1; b < BASE_K; b++) label[0] += row_weights[b];
    encode_header(label, codeword);
}

/* Decodes a copy of the header to a label, lowered to the last one if need be. Returns the label's
 * rank within its row, and sets `message_bit` to that row's bit. */
static uint32_t read_label(limb *copy, uint32_t *message_bit)
{
    limb label[LIMBS(HEADER_K)];
    uint32_t rank, b = BASE_K - 1;
    decode_header(copy, label);
    if (weight(label, HEADER_K) != ones_in(label[0]) || label[0] > LAST_LABEL)
        label[0] = LAST_LABEL;
    for (rank = (uint32_t)label[0]; b > 0 && rank >= row_weights[b]; b--) rank -= row_weights[b];
    *message_bit = b;
    return rank;
}

/* Flips the first `count` ones of a row in a base chunk. */
static void flip_along_row(limb *chunk, uint32_t message_bit, uint32_t count)
{
    limb row[LIMBS(BASE_N)];
    row_of(row, message_bit);
    keep_first_ones(row, count, BASE_N);
    xor_into(chunk, row, BASE_N);
}

/* The base chunk before a step's flip, or after it if `is_done` is 1. */
static void chunk_of(limb *chunk, const step *s, uint32_t is_done)
{
    codeword_of(chunk, s->block);
    flip_along_row(chunk, changing_bit(s->block), s->rank + is_done);
}

/* XORs a step's header into a word. */
static void add_header(limb *word, const step *s, uint32_t is_odd)
{
    limb copy[LIMBS(HEADER_N)];
    label_codeword(copy, s);
    invert_if(is_odd, word, S1, MARKER);
    xor_at(word, H1, copy, HEADER_N);
    xor_at(word, H2, copy, HEADER_N);
    invert_if(is_odd, word, S3, H1 - S3); /* s2, h2 and s3 */
}

static void encode_value(limb *word, const uint32_t *value)
{
    limb chunk[LIMBS(BASE_N)], flips[LIMBS(PADDED_LENGTH)];
    step s;
    const uint32_t offset = find_block(s.block, value);
    const uint32_t done = offset % PERIOD;
    uint32_t is_odd;

    s.rank = offset / PERIOD;
    chunk_of(chunk, &s, done > 0);
    is_odd = (weight(chunk, BASE_N) + (done > 0)) % 2; /* each step flips one bit of the chunk */
    clear(word, PADDED_LENGTH);
    add_header(word, &s, is_odd);
    if (done > 1) {
        slice(flips, word, 0, PADDED_LENGTH);
        step_on(&s);
        add_header(flips, &s, 1 - is_odd);
        keep_first_ones(flips, done - 1, PADDED_LENGTH);
        xor_into(word, flips, PADDED_LENGTH);
    }
    xor_at(word, CHUNK, chunk, BASE_N);
}

/* The three cases each give the offset of the nearest word from the step's first value. */

/* Case 1: s2, h2 and s3 are flipping towards the step's first word. */
static int32_t offset_before(const limb *word, const step *s, uint32_t is_odd)
{
    limb flipped[LIMBS(HEADER_N)], earlier[LIMBS(HEADER_N)], mask[LIMBS(HEADER_N)];
    scan flips = {0, 0};
    step previous;
    copy_step(&previous, s);
    if (!step_back(&previous)) return 0;

    label_codeword(earlier, &previous);
    invert_if(1 - is_odd, earlier, 0, HEADER_N);
    label_codeword(mask, s);
    invert_if(is_odd, mask, 0, HEADER_N);
    xor_into(mask, earlier, HEADER_N);
    slice(flipped, word, H2, HEADER_N);
    xor_into(flipped, earlier, HEADER_N);

    scan_marker(&flips, word, S2, 1 - is_odd, 0);
    scan_masked(&flips, flipped, mask, HEADER_N);
    scan_marker(&flips, word, S3, 1 - is_odd, 0);
    return (int32_t)best_count(&flips) - (int32_t)(2 * MARKER + weight(mask, HEADER_N));
}

/* Case 2: x has flipped, and s1, h1 and s2 are flipping towards the next step. */
static int32_t offset_after(const limb *word, const step *s, uint32_t is_odd)
{
    limb flipped[LIMBS(HEADER_N)], present[LIMBS(HEADER_N)], mask[LIMBS(HEADER_N)];
    scan flips = {0, 0};
    step next;
    copy_step(&next, s);
    if (!step_on(&next)) return 1;

    label_codeword(present, s);
    label_codeword(mask, &next);
    xor_into(mask, present, HEADER_N);
    slice(flipped, word, H1, HEADER_N);
    xor_into(flipped, present, HEADER_N);

    scan_marker(&flips, word, S1, is_odd, 0);
    scan_masked(&flips, flipped, mask, HEADER_N);
    scan_marker(&flips, word, S2, is_odd, 0);
    return 1 + (int32_t)best_count(&flips);
}

/* Case 3: s3 flips, then the step's bit of x, and then s1. `chunk` is x before that flip. */
static int32_t offset_around(const limb *word, const step *s, uint32_t is_odd, const limb *chunk)
{
    limb column[LIMBS(BASE_N)], flipped[LIMBS(BASE_N)];
    scan flips = {0, 0};
    step other;
    int32_t behind = 0;

    copy_step(&other, s);
    if (step_back(&other)) {
        scan_marker(&flips, word, S3, 1 - is_odd, 0);
        behind = MARKER;
    }

    chunk_of(column, s, 1);
    xor_into(column, chunk, BASE_N);
    slice(flipped, word, CHUNK, BASE_N);
    xor_into(flipped, chunk, BASE_N);
    scan_masked(&flips, flipped, column, BASE_N);

    copy_step(&other, s);
    if (step_on(&other)) scan_marker(&flips, word, S1, is_odd, 0);
    return (int32_t)best_count(&flips) - behind;
}

/* One try: undoes the first `undone` flips of the label's row, decodes the base chunk, and finds
 * the nearest word among those that the case allows around the step that this gives. */
static void try_chunk(uint32_t *value, const limb *word, uint32_t which_case, uint32_t message_bit,
                      uint32_t rank, uint32_t undone)
{
    limb chunk[LIMBS(BASE_N)];
    step s;
    uint32_t is_odd;
    int32_t offset;

    slice(chunk, word, CHUNK, BASE_N);
    flip_along_row(chunk, message_bit, undone);
    decode_base(chunk, s.block);
    unreflect(s.block);
    s.rank = rank;
    settle(&s); /* after a wrong decoding, the rank need not fit the block */

    chunk_of(chunk, &s, 0);
    is_odd = weight(chunk, BASE_N) % 2;
    if (which_case == 1)
        offset = offset_before(word, &s, is_odd);
    else if (which_case == 2)
        offset = offset_after(word, &s, is_odd);
    else
        offset = offset_around(word, &s, is_odd, chunk);
    value_at(value, s.block, (int64_t)s.rank * PERIOD + offset);
}

/* The padding counts too, but it adds the same to every distance from this word. */
static uint32_t distance_to(const limb *word, const uint32_t *value)
{
    limb other[LIMBS(PADDED_LENGTH)];
    encode_value(other, value);
    xor_into(other, word, PADDED_LENGTH);
    return weight(other, PADDED_LENGTH);
}

/* Replaces the value by its rival if that has the nearer word, or is as near and smaller. */
static void keep_nearer(uint32_t *value, const uint32_t *rival, const limb *word)
{
    const int is_smaller = is_below(rival, value);
    uint32_t own, rivals;
    if (!is_smaller && !is_below(value, rival)) return; /* nearly always, the two tries agree */
    own = distance_to(word, value);
    rivals = distance_to(word, rival);
    if (rivals < own || (rivals == own && is_smaller))
        for (uint32_t i = 0; i < VALUE_PARTS; i++) value[i] = rival[i];
}

static void decode_word(uint32_t *value, const limb *word)
{
    const uint32_t b1 = vote(word, S1), b2 = vote(word, S2), b3 = vote(word, S3);
    const uint32_t which_case = b1 == b3 ? 3 : b1 == b2 ? 1 : 2;
    limb copy[LIMBS(HEADER_N)];
    uint32_t message_bit, rank, rival[VALUE_PARTS];

    if (which_case == 2) {
        slice(copy, word, H2, HEADER_N);
        invert_if(b3, copy, 0, HEADER_N);
    } else {
        slice(copy, word, H1, HEADER_N);
    }
    rank = read_label(copy, &message_bit);

    /* The labelled bit has not flipped in Case 1, and has in Case 2. Case 3 tries both. */
    try_chunk(value, word, which_case, message_bit, rank, rank + (which_case == 2));
    if (which_case == 3) {
        try_chunk(rival, word, which_case, message_bit, rank, rank + 1);
        keep_nearer(value, rival, word);
    }
}
