/* ---- Reed-Muller and polar codes ----
 *
 * Both consist of some rows of a Kronecker power of [[1, 0], [1, 1]]. A belief about a bit is
 * positive for 0 and negative for 1. It is at most n in size, so 16 bits hold it.
 */

typedef struct {
    uint32_t n, k;
    uint32_t reed_muller; /* 1 if first-order subcodes are decoded to their best word */
    const limb *used;     /* bit n - 1 - i is set if row i of the power belongs to the code */
} kronecker_code;

/* Multiplies by the whole Kronecker power, which is its own inverse. */
static void transform(limb *x, uint32_t n)
{
    limb lower_halves = low_ones(32); /* of each run of 2 * half bits */
    for (uint32_t half = 32; half > 0; half /= 2) {
        if (half < n)
            for (uint32_t i = 0; i < LIMBS(n); i++) x[i] ^= (x[i] & lower_halves) << half;
        lower_halves ^= lower_halves << (half / 2);
    }
    for (uint32_t half = 1; half < n / 64; half *= 2)
        for (uint32_t i = 0; i < n / 64; i++)
            if (i & half) x[i] ^= x[i - half];
}

static void encode_kronecker(const kronecker_code *code, const limb *message, limb *codeword)
{
    uint32_t taken = 0;
    for (uint32_t i = 0; i < LIMBS(code->n); i++) {
        codeword[i] = 0;
        for (limb rows = code->used[i]; rows != 0; rows &= rows - 1) {
            const limb lowest_row = rows & ~(rows - 1);
            codeword[i] |= lowest_row & mask_if(bit_of(message, taken++));
        }
    }
    transform(codeword, code->n);
}

/* Finds the best word of a first-order Reed-Muller code, from all correlations at once. */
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
    for (uint32_t j = 0; j < size; j++)
        decided[j] = (uint8_t)((ones_in(best & j) & 1) ^ (beliefs[best] < 0));
}

/* Decides the subcode of the `size` rows from row `start` on. Returns 0 if it must be split. */
static int decide_directly(const kronecker_code *code, uint32_t start, uint32_t size,
                           int16_t *beliefs, uint8_t *decided)
{
    uint32_t rows = 0;
    for (uint32_t b = code->n - start - size; b < code->n - start; b += 64)
        rows += ones_in((code->used[b / 64] >> (b % 64)) & low_ones(size));
    if (rows == 0 || rows == size) {
        for (uint32_t j = 0; j < size; j++) decided[j] = (uint8_t)(rows != 0 && beliefs[j] < 0);
        return 1;
    }
    if (code->reed_muller && rows == ones_in(size - 1) + 1) { /* that is log2(size) + 1 */
        decide_first_order(beliefs, size, decided);
        return 1;
    }
    return 0;
}

/* The belief about the sum of two bits: the weaker belief, with the product of the signs. */
static inline int16_t min_sum(int a, int b)
{
    const int lesser = a < b ? a : b, greater = a < b ? b : a;
    return (int16_t)(lesser > -greater ? lesser : -greater);
}

/* Successive cancellation on the halves (u + v | v), as a walk over the tree of subcodes.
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

    /* Split the word into a codeword and a fixed member of its coset, and decode the latter.
     * Then ties depend on the error alone, and not on the message. */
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
