/* Whether the pattern of errors x is preferred to y. Fewer ones win, and then the lower number. */
static int is_lesser_error(const limb *x, const limb *y, uint32_t bits)
{
    const uint32_t x_ones = weight(x, bits), y_ones = weight(y, bits);
    uint32_t i = bits / 64;
    if (x_ones != y_ones) return x_ones < y_ones;
    while (i > 0 && x[i] == y[i]) i--;
    return x[i] < y[i];
}

/* Finds the nearest codeword by trying all 2^k messages. */
static void decode_by_search(const matrix_code *code, limb *word, limb *message)
{
    limb error[LIMBS(MATRIX_MAX_N)], least[LIMBS(MATRIX_MAX_N)];
    slice(least, word, 0, code->n); /* the errors, if the message is 0 */
    message[0] = 0;
    for (limb tried = 1; tried <= low_ones(code->k); tried++) {
        encode_matrix(code, &tried, error);
        xor_into(error, word, code->n);
        if (is_lesser_error(error, least, code->n)) {
            slice(least, error, 0, code->n);
            message[0] = tried;
        }
    }
    xor_into(word, least, code->n);
}
