/* ---- Reed-Muller and polar codes ----
 *
 * The generator of either code is a choice of k rows from one n by n matrix, the Kronecker power of
 * [[1, 0], [1, 1]]. So each codeword has two halves, u XOR v and then v, where u and v belong to
 * two "subcodes" of half the length and the same form. The decoder finds u first, and then v.
 *
 * It works with a "belief" about each bit: a number that is positive for 0 and negative for 1, and
 * larger in size the surer it is. The size is at most n, so 16 bits hold it.
 */

typedef struct {
    uint32_t n, k;
    uint32_t reed_muller; /* 1 for a Reed-Muller code, and 0 for a polar code */
    const limb *used;     /* bit n - 1 - i is set if row i of the power belongs to the code */
} kronecker_code;

/* Multiplies by the whole n by n matrix, which is its own inverse. For each power of two, `half`,
 * the string is cut into runs of 2 * half bits, and each lower half is XORed into the upper. */
static void transform(limb *x, uint32_t n)
{
    limb lower_halves = low_ones(32); /* a mask of the lower half of each run */
    for (uint32_t half = 32; half > 0; half /= 2) { /* runs within a limb */
        if (half < n) {
            for (uint32_t i = 0; i < LIMBS(n); i++) {
                const limb lower = x[i] & lower_halves;
                x[i] ^= lower << half;
            }
        }
        lower_halves ^= lower_halves << (half / 2); /* the mask for runs of half the length */
    }
    for (uint32_t half = 1; half < n / 64; half *= 2) /* longer runs, counted in limbs */
        for (uint32_t i = 0; i < n / 64; i++)
            if (i & half) x[i] ^= x[i - half];
}

/* Spreads the message's bits over the rows that the code uses, and multiplies. */
static void encode_kronecker(const kronecker_code *code, const limb *message, limb *codeword)
{
    uint32_t taken = 0;
    for (uint32_t i = 0; i < LIMBS(code->n); i++) {
        codeword[i] = 0;
        for (limb rows = code->used[i]; rows != 0; rows = without_lowest_one(rows)) {
            const limb lowest_row = rows & ~(rows - 1);
            codeword[i] |= lowest_row & mask_if(bit_of(message, taken++));
        }
    }
    transform(codeword, code->n);
}

/* Finds the likeliest word of a first-order Reed-Muller code. The Hadamard transform gives the
 * beliefs' correlation with every codeword at once, and the strongest wins. */
static void decide_first_order(int16_t *beliefs, uint32_t size, uint8_t *decided)
{
    uint32_t best = 0;
    int strongest = 0;
    for (uint32_t half = 1; half < size; half *= 2) { /* the Hadamard transform */
        for (uint32_t start = 0; start < size; start += 2 * half) {
            for (uint32_t j = start; j < start + half; j++) {
                const int a = beliefs[j], b = beliefs[j + half];
                beliefs[j] = (int16_t)(a + b);
                beliefs[j + half] = (int16_t)(a - b);
            }
        }
    }
    for (uint32_t j = 0; j < size; j++) {
        const int strength = beliefs[j] < 0 ? -beliefs[j] : beliefs[j];
        if (strength >= strongest) { /* a tie goes to the last */
            strongest = strength;
            best = j;
        }
    }
    const uint32_t is_inverted = beliefs[best] < 0;
    for (uint32_t j = 0; j < size; j++) {
        const uint32_t bit_of_best = ones_in(best & j) & 1;
        decided[j] = (uint8_t)(bit_of_best ^ is_inverted);
    }
}

/* Decodes the subcode made of the `size` rows from row `start` on, if that is simple, and returns
 * 1. Returns 0 if the subcode must be split into halves first. */
static int decide_directly(const kronecker_code *code, uint32_t start, uint32_t size,
                           int16_t *beliefs, uint8_t *decided)
{
    uint32_t rows = 0; /* how many of them the code uses */
    for (uint32_t b = code->n - start - size; b < code->n - start; b += 64) {
        const limb used_from_b = code->used[b / 64] >> (b % 64);
        rows += ones_in(used_from_b & low_ones(size));
    }
    if (rows == 0 || rows == size) { /* the only codeword is 0, or every string is one */
        for (uint32_t j = 0; j < size; j++) decided[j] = (uint8_t)(rows != 0 && beliefs[j] < 0);
        return 1;
    }
    const uint32_t log2_size = ones_in(size - 1);
    if (code->reed_muller && rows == log2_size + 1) {
        decide_first_order(beliefs, size, decided);
        return 1;
    }
    return 0;
}

/* The belief about the XOR of two bits: the weaker belief, with the product of the signs. */
static inline int16_t min_sum(int a, int b)
{
    const int lesser = a < b ? a : b, greater = a < b ? b : a;
    return (int16_t)(lesser > -greater ? lesser : -greater);
}

/* Successive cancellation: decodes u, then v, within every subcode. It walks the tree of subcodes
 * without recursion. Below, (a | b) is a string with the halves a and b, and + is XOR.
 * The beliefs of the present subcode of each size are in beliefs[size] to beliefs[2 * size - 1]. */
static void cancel(const kronecker_code *code, int16_t *beliefs, uint8_t *decided)
{
    uint32_t start = 0, size = code->n;
    for (;;) {
        /* Go down into u, the first half, until a subcode can be decided. */
        while (!decide_directly(code, start, size, beliefs + size, decided + start)) {
            size /= 2;
            for (uint32_t j = 0; j < size; j++)
                beliefs[size + j] = min_sum(beliefs[2 * size + j], beliefs[3 * size + j]);
        }
        /* Go up out of each second half that is finished, turning (u | v) into (u + v | v). */
        for (; start & size; size *= 2) {
            start -= size;
            for (uint32_t j = start; j < start + size; j++) decided[j] ^= decided[j + size];
        }
        if (size == code->n) return;
        /* Go across to v. With u known, both halves are evidence about it. */
        for (uint32_t j = 0; j < size; j++) {
            const int sign = 1 - 2 * decided[start + j];
            beliefs[size + j] = (int16_t)(sign * beliefs[2 * size + j] + beliefs[3 * size + j]);
        }
        start += size;
    }
}

static void decode_kronecker(const kronecker_code *code, limb *word, limb *message)
{
    const uint32_t n = code->n;
    limb scratch[LIMBS(KRONECKER_MAX_N)];
    int16_t beliefs[2 * KRONECKER_MAX_N];
    uint8_t decided[KRONECKER_MAX_N];
    uint32_t taken = 0;

    /* Split the word into a codeword, kept in `word`, and a rest that depends only on the errors.
     * Decoding that rest makes ties fall the same way whatever message was sent. */
    slice(scratch, word, 0, n);
    transform(word, n);
    for (uint32_t i = 0; i < LIMBS(n); i++) word[i] &= code->used[i];
    transform(word, n);
    xor_into(scratch, word, n);
    for (uint32_t j = 0; j < n; j++) beliefs[n + j] = bit_of(scratch, n - 1 - j) ? -1 : 1;
    cancel(code, beliefs, decided);
    for (uint32_t j = 0; j < n; j++) flip_if(decided[j], word, n - 1 - j, n);

    /* The message is the codeword's transform at the used rows. */
    slice(scratch, word, 0, n);
    transform(scratch, n);
    clear(message, code->k);
    for (uint32_t b = 0; b < n; b++)
        if (bit_of(code->used, b)) flip_if(bit_of(scratch, b), message, taken++, code->k);
}
