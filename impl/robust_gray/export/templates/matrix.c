/* ---- Codes given by a generator matrix ----
 *
 * Multiplying a string by a binary matrix means XORing the rows that the string's ones select. To
 * do four bits at once, a matrix is stored as a table of such sums. For each hexadecimal digit of
 * the input it has 16 entries, one for each value of the digit.
 */

typedef struct {
    uint32_t n, k;
    uint32_t message_first; /* 1 if a codeword starts with its message */
    const limb *generator;  /* gives the codeword, or only its check bits if message_first */

    /* For decoding by a table. A word's "syndrome" shows which parity checks it fails. */
    const limb *checks;        /* gives a word's syndrome, unless message_first */
    const limb *inverse;       /* gives a codeword's message, unless message_first */
    const matrix_bit *leaders; /* for each syndrome, the wrong bits that most likely caused it */
    uint32_t per_syndrome;     /* the length of each such list; short ones are padded with n */
    uint32_t rounds;           /* how many look-ups it takes to find every wrong bit */
} matrix_code;

static inline void multiply(limb *product, uint32_t product_bits, const limb *sums, const limb *x,
                            uint32_t bits)
{
    clear(product, product_bits);
    UNROLLED
    for (uint32_t place = 0; place < (bits + 3) / 4; place++) {
        const uint32_t entry = 16 * place + digit_of(x, place);
        xor_into(product, sums + entry * LIMBS(product_bits), product_bits);
    }
}

static inline void encode_matrix(const matrix_code *code, const limb *message, limb *codeword)
{
    const uint32_t computed = code->message_first ? code->n - code->k : code->n;
    clear(codeword, code->n);
    multiply(codeword, computed, code->generator, message, code->k);
    if (code->message_first) xor_at(codeword, computed, message, code->k);
}
