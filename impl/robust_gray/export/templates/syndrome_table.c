/* Finds the nearest codeword by a table of syndromes. Where the table lists only the first bit of
 * each error, the rest of the error is the least one for the syndrome that remains. */
static inline void decode_by_table(const matrix_code *code, limb *word, limb *message)
{
    const uint32_t check_bits = code->n - code->k;
    for (uint32_t round = 0; round < code->rounds; round++) {
        limb syndrome[LIMBS(MATRIX_MAX_N)];
        const matrix_bit *errors;
        if (code->message_first) { /* how the check bits differ from those of the message */
            slice(message, word, check_bits, code->k);
            multiply(syndrome, check_bits, code->generator, message, code->k);
            syndrome[0] ^= word[0] & low_ones(check_bits);
        } else {
            multiply(syndrome, check_bits, code->checks, word, code->n);
        }
        errors = code->leaders + (size_t)syndrome[0] * code->per_syndrome;
        UNROLLED
        for (uint32_t e = 0; e < code->per_syndrome; e++) flip_if(1, word, errors[e], code->n);
        word[code->n / 64] &= low_ones(code->n % 64); /* the spare bit may have been flipped */
    }
    if (code->message_first)
        slice(message, word, check_bits, code->k);
    else
        multiply(message, code->k, code->inverse, word, code->n);
}
