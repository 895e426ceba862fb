/* ---- The one-copy code ----
 *
 * From left to right, a word has six chunks, s1 h1 s2 h2 s3 x. The last, the "base chunk" x, goes
 * from one base codeword to the next by flipping the ones of a generator row, from left to right.
 * Each such flip is a "step". To decode x, one must first undo the flips that its block has made.
 *
 * The other five chunks, the "header", say how many those are. Number all ones of the generator,
 * row by row, from 0. A step's "label" is the number of the one that it flips, and a second, small
 * error-correcting code encodes it. In a step's first word, h1 is that codeword. The markers s1, s2
 * and s3 are all 0 in an even step and all 1 in an odd one. h2 is h1, inverted in an odd step.
 *
 * A step lasts for PERIOD values. First its bit of x flips, and then the header turns into that of
 * the next step, from left to right. The majorities b1, b2, b3 of the markers show how far it is:
 *
 *     Case 1, b1 = b2 != b3:  h2 is changing, and h1 names the step that is about to start.
 *     Case 2, b1 != b2 = b3:  h1 is changing, and h2 names the step whose bit has just flipped.
 *     Case 3, b1 = b3:        both name the same step, whose bit may or may not have flipped.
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

/* Moves to the previous step and returns 1. At the first step, it stays and returns 0. */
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

/* If the rank is too large for its block, counts on through the blocks that follow. Returns 1, or
 * else 0 if that passes the last step, in which case it stops there. */
static int settle(step *s)
{
    for (uint32_t b; (b = changing_bit(s->block)) < BASE_K;) {
        if (s->rank < row_weights[b]) return 1;
        s->rank -= row_weights[b];
        invert_if(1, s->block, 0, b + 1); /* adds 1, since the number ends in a 0 and b ones */
    }
    s->rank = 0;
    step_back(s);
    return 0;
}

/* Moves to the next step and returns 1. At the last step, it stays and returns 0. */
static int step_on(step *s)
{
    s->rank++;
    return settle(s);
}

/* The header codeword of a step's label. Labels start in the row of the highest message bit. */
static void label_codeword(limb *codeword, const step *s)
{
    limb label[LIMBS(HEADER_K)];
    clear(label, HEADER_K);
    label[0] = s->rank;
    for (uint32_t b = changing_bit(s->block) + 1; b < BASE_K; b++) label[0] += row_weights[b];
    encode_header(label, codeword);
}

/* Decodes h1 or h2 to a label. Sets `message_bit` to the bit whose row has that label, and returns
 * the label's rank in the row. Noise can give a label that is too large; then the last is used. */
static uint32_t read_label(limb *copy, uint32_t *message_bit)
{
    limb label[LIMBS(HEADER_K)];
    uint32_t rank, b = BASE_K - 1;
    decode_header(copy, label);
    const int exceeds_one_limb = weight(label, HEADER_K) != ones_in(label[0]);
    if (exceeds_one_limb || label[0] > LAST_LABEL)
        label[0] = LAST_LABEL;
    for (rank = (uint32_t)label[0]; b > 0 && rank >= row_weights[b]; b--) rank -= row_weights[b];
    *message_bit = b;
    return rank;
}

/* Flips a base chunk at the leftmost `count` ones of a message bit's row. */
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
    const uint32_t done = offset % PERIOD; /* the flips since the step's first word */
    uint32_t is_odd;

    s.rank = offset / PERIOD;
    chunk_of(chunk, &s, done > 0);
    /* Each step flips one bit of x, so x has the step's parity until this step's own flip. */
    is_odd = (weight(chunk, BASE_N) + (done > 0)) % 2;
    clear(word, PADDED_LENGTH);
    add_header(word, &s, is_odd);
    if (done > 1) { /* the other flips are among the bits in which the next header differs */
        slice(flips, word, 0, PADDED_LENGTH);
        step_on(&s);
        add_header(flips, &s, 1 - is_odd);
        keep_first_ones(flips, done - 1, PADDED_LENGTH);
        xor_into(word, flips, PADDED_LENGTH);
    }
    xor_at(word, CHUNK, chunk, BASE_N);
}

/* Each of the next three functions handles one case. It finds the nearest word around the step s,
 * and returns that word's offset from the step's first value. */

/* Case 1: s2, h2 and s3 are flipping towards the step's first word. */
static int32_t offset_before(const limb *word, const step *s, uint32_t is_odd)
{
    limb flipped[LIMBS(HEADER_N)], earlier[LIMBS(HEADER_N)], mask[LIMBS(HEADER_N)];
    scan flips = {0, 0};
    step previous;
    copy_step(&previous, s);
    if (!step_back(&previous)) return 0;

    /* `earlier` is h2 in the previous step, and the mask shows where this step's h2 differs. */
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
    const uint32_t scanned = 2 * MARKER + weight(mask, HEADER_N); /* all lie before the step */
    return (int32_t)best_count(&flips) - (int32_t)scanned;
}

/* Case 2: x has flipped, and s1, h1 and s2 are flipping towards the next step. */
static int32_t offset_after(const limb *word, const step *s, uint32_t is_odd)
{
    limb flipped[LIMBS(HEADER_N)], present[LIMBS(HEADER_N)], mask[LIMBS(HEADER_N)];
    scan flips = {0, 0};
    step next;
    copy_step(&next, s);
    if (!step_on(&next)) return 1;

    /* `present` is h1 in this step, and the mask shows where the next step's h1 differs. */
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
    int32_t behind = 0; /* how many of the scanned flips lie before the step's first word */

    copy_step(&other, s);
    if (step_back(&other)) {
        scan_marker(&flips, word, S3, 1 - is_odd, 0);
        behind = MARKER;
    }

    /* `column` has a single one, at the bit of x that this step flips. */
    chunk_of(column, s, 1);
    xor_into(column, chunk, BASE_N);
    slice(flipped, word, CHUNK, BASE_N);
    xor_into(flipped, chunk, BASE_N);
    scan_masked(&flips, flipped, column, BASE_N);

    copy_step(&other, s);
    if (step_on(&other)) scan_marker(&flips, word, S1, is_odd, 0);
    return (int32_t)best_count(&flips) - behind;
}

/* Guesses the value, on the assumption that x has made `undone` flips since its last codeword.
 * Undoing them and decoding gives the block. With the rank, that gives the step. */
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

/* The number of bits in which a word differs from a value's word. That includes any ones in the
 * word's padding, which add the same to every distance and so change no comparison. */
static uint32_t distance_to(const limb *word, const uint32_t *value)
{
    limb other[LIMBS(PADDED_LENGTH)];
    encode_value(other, value);
    xor_into(other, word, PADDED_LENGTH);
    return weight(other, PADDED_LENGTH);
}

/* Keeps in `value` the guess whose word is nearer to `word`. A tie goes to the smaller value. */
static void keep_nearer(uint32_t *value, const uint32_t *rival, const limb *word)
{
    const int is_smaller = is_below(rival, value);
    if (!is_smaller && !is_below(value, rival)) return; /* nearly always, the two guesses agree */
    const uint32_t distance = distance_to(word, value), rival_distance = distance_to(word, rival);
    if (rival_distance < distance || (rival_distance == distance && is_smaller))
        for (uint32_t i = 0; i < VALUE_PARTS; i++) value[i] = rival[i];
}

static void decode_word(uint32_t *value, const limb *word)
{
    const uint32_t b1 = vote(word, S1), b2 = vote(word, S2), b3 = vote(word, S3);
    const uint32_t which_case = b1 == b3 ? 3 : b1 == b2 ? 1 : 2;
    limb copy[LIMBS(HEADER_N)];
    uint32_t message_bit, rank, rival[VALUE_PARTS];

    if (which_case == 2) { /* read the copy of the label that is not changing */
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
