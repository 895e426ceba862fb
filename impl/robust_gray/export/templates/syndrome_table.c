/* Finds the nearest codeword by looking up the word's syndrome. To save room, a large table lists
 * only one wrong bit for each syndrome. Then each round corrects that bit, and looks up again. */
static inline void decode_by_table(const matrix_code *code, limb *word, limb *message)
{
    const uint32_t check_bits = code->n - code->k;
    for (uint32_t round = 0; round < code->rounds; round++) {
        limb syndrome[LIMBS(MATRIX_MAX_N)];
        const matrix_bit *errors;
        if (code->message_first) { /* compute the message's check bits, and compare the word's */
            slice(message, word, check_bits, code->k);
            multiply(syndrome, check_bits, code->generator, message, code->k);
            syndrome[0] ^= word[0] & low_ones(check_bits);
        } else {
            multiply(syndrome, check_bits, code->checks, word, code->n);
        }
        errors = code->leaders + (size_t)syndrome[0] * code->per_syndrome;
        UNROLLED
        for (uint32_t e = 0; e < code->per_syndrome; e++) flip_if(1, word, errors[e], code->n);
        /* A list's padding flips bit n, just beyond the word. Clear that bit again. */
        word[code->n / 64] &= low_ones(code->n % 64);
    }
    if (code->message_first)
        slice(message, word, check_bits, code->k);
    else
        multiply(message, code->k, code->inverse, word, code->n);
}
