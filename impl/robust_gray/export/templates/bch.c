/* ---- BCH codes ----
 *
 * A string is read as a polynomial, with bit b as the coefficient of x^b. A codeword is its message
 * followed by n - k check bits, which make it a multiple of the code's polynomial g(x). The decoder
 * is the textbook one. It computes in the finite field GF(2^m), where adding is XOR, and where
 * every element but 0 is a power of one element, alpha. So it multiplies by adding logarithms.
 */

typedef struct {
    uint32_t n, k;
    uint32_t t;             /* the number of errors that it corrects */
    uint32_t order;         /* 2^m - 1, the exponent at which the powers of alpha repeat */
    const bch_element *exp; /* exp[e] is alpha^e, for e below 2 * order */
    const bch_element *log; /* log[alpha^e] is e */
    /* For each hexadecimal digit d, the remainder of d(x) x^(n-k) on division by g(x). Each is
     * shifted up to end at the top bit of its limbs. */
    const limb *remainders;
} bch_code;

/* The check bits are a remainder on division by g(x). It is found as in a table-driven CRC. */
static void encode_bch(const bch_code *code, const limb *message, limb *codeword)
{
    const uint32_t check_bits = code->n - code->k, limbs = LIMBS(check_bits);
    limb remainder[LIMBS(BCH_MAX_N)];
    clear(remainder, check_bits);
    for (uint32_t place = (code->k + 3) / 4; place-- > 0;) {
        const uint32_t shifted_out = (uint32_t)(remainder[limbs - 1] >> 60);
        const uint32_t digit = shifted_out ^ digit_of(message, place);
        const limb *added = code->remainders + digit * limbs;
        for (uint32_t i = limbs - 1; i > 0; i--) {
            const limb carried_up = remainder[i - 1] >> 60;
            const limb shifted = (remainder[i] << 4) | carried_up;
            remainder[i] = shifted ^ added[i];
        }
        remainder[0] = (remainder[0] << 4) ^ added[0];
    }
    clear(codeword, code->n);
    slice(codeword, remainder, 64 * limbs - check_bits, check_bits);
    xor_at(codeword, check_bits, message, code->k);
}

static inline bch_element field_product(const bch_code *code, bch_element a, bch_element b)
{
    if (a == 0 || b == 0) return 0;
    return code->exp[code->log[a] + code->log[b]];
}

/* a + b modulo the order, for exponents below it. */
static inline uint32_t exponent_sum(const bch_code *code, uint32_t a, uint32_t b)
{
    return a + b < code->order ? a + b : a + b - code->order;
}

/* Sets syndromes[j] to the polynomial's value at alpha^j, for j from 1 to 2t. These values are 0
 * for a codeword, so they depend only on the errors. */
static void find_syndromes(const bch_code *code, const limb *polynomial, bch_element *syndromes)
{
    for (uint32_t j = 0; j <= 2 * code->t; j++) syndromes[j] = 0;
    for (uint32_t i = 0; i < LIMBS(code->n); i++) {
        for (limb terms = polynomial[i]; terms != 0; terms = without_lowest_one(terms)) {
            /* The lowest term left, x^degree, adds alpha^(j * degree) to each odd syndrome j. */
            const uint32_t degree = 64 * i + trailing_ones(~terms);
            const uint32_t stride = exponent_sum(code, degree, degree);
            uint32_t exponent = degree;
            UNROLLED
            for (uint32_t j = 1; j < 2 * code->t; j += 2) {
                syndromes[j] ^= code->exp[exponent];
                exponent = exponent_sum(code, exponent, stride);
            }
        }
    }
    for (uint32_t j = 1; j <= code->t; j++) /* for a binary word, the even ones are squares */
        syndromes[2 * j] = field_product(code, syndromes[j], syndromes[j]);
}

/* The Berlekamp-Massey algorithm. It finds the "locator", a polynomial with a root for each wrong
 * bit, and returns its degree, or 0 if that would exceed t. Each step predicts a syndrome from the
 * earlier ones, and corrects the locator by the "discrepancy". For a binary word the even syndromes
 * are always predicted rightly, so they are skipped. */
static uint32_t find_locator(const bch_code *code, const bch_element *syndromes,
                             bch_element *locator)
{
    /* The locator as it was before its degree last grew, and the discrepancy that made it grow. */
    bch_element earlier[BCH_MAX_T + 1], earlier_discrepancy = 1;
    uint32_t degree = 0, earlier_degree = 0, shift = 1;
    for (uint32_t j = 0; j <= code->t; j++) locator[j] = earlier[j] = (bch_element)(j == 0);

    for (uint32_t step = 1; step < 2 * code->t; step += 2, shift += 2) {
        const uint32_t grows = 2 * degree < step;
        const uint32_t next_degree = grows ? step - degree : degree;
        bch_element discrepancy = 0, ratio;
        for (uint32_t j = 0; j <= degree; j++)
            discrepancy ^= field_product(code, locator[j], syndromes[step - j]);
        if (discrepancy == 0) continue;
        if (next_degree > code->t) return 0;

        /* Add ratio * x^shift * earlier. Going downwards, each term of `earlier` is used before
         * it is replaced. */
        ratio = code->exp[code->log[discrepancy] + code->order - code->log[earlier_discrepancy]];
        for (uint32_t j = next_degree; j > 0; j--) {
            const bch_element before = locator[j];
            if (j >= shift && j - shift <= earlier_degree)
                locator[j] ^= field_product(code, ratio, earlier[j - shift]);
            if (grows) earlier[j] = before;
        }
        if (grows) {
            earlier_discrepancy = discrepancy;
            earlier_degree = degree;
            degree = next_degree;
            shift = 0;
        }
    }
    return degree;
}

/* Chien search: bit b of the word is wrong if alpha^-b is a root of the locator. Only the message's
 * bits are searched, from the highest down. The locator is overwritten. */
static void correct_message(const bch_code *code, bch_element *locator, uint32_t degree,
                            limb *message)
{
    /* For each term that is not 0: its power of x, and the logarithm of its present value. */
    bch_element powers[BCH_MAX_T], *logs = locator;
    uint32_t terms = 0;
    for (uint32_t j = 1; j <= degree; j++) {
        /* The logarithm of x^j at the first point to be tried, x = alpha^-(n - 1). */
        const uint32_t at_highest_bit = j * (code->order - (code->n - 1));
        if (locator[j] == 0) continue;
        logs[terms] = (bch_element)((code->log[locator[j]] + at_highest_bit) % code->order);
        powers[terms++] = (bch_element)j;
    }
    for (uint32_t b = code->k; b-- > 0;) {
        uint32_t sum = 1; /* the locator's constant term */
        for (uint32_t j = 0; j < terms; j++) {
            sum ^= code->exp[logs[j]];
            logs[j] = (bch_element)exponent_sum(code, logs[j], powers[j]);
        }
        if (sum == 0) flip_if(1, message, b, code->k);
    }
}

/* Whether the word is within t flips of the message's codeword. Sets `error` to the difference. */
static int is_within_radius(const bch_code *code, const limb *word, const limb *message,
                            limb *error)
{
    encode_bch(code, message, error);
    xor_into(error, word, code->n);
    return weight(error, code->n) <= code->t;
}

/* Finds the one codeword within t flips, or gives the zero codeword if there is none. The distance
 * is measured at the end, which covers every way in which the algebra can fail. */
static void decode_bch(const bch_code *code, limb *word, limb *message)
{
    limb error[LIMBS(BCH_MAX_N)];
    bch_element syndromes[2 * BCH_MAX_T + 1], locator[BCH_MAX_T + 1];
    slice(message, word, code->n - code->k, code->k);
    if (!is_within_radius(code, word, message, error)) {
        /* `error` is the word minus a codeword. So it has the same syndromes, and fewer terms. */
        find_syndromes(code, error, syndromes);
        correct_message(code, locator, find_locator(code, syndromes, locator), message);
        if (!is_within_radius(code, word, message, error)) {
            clear(message, code->k);
            clear(word, code->n);
            return;
        }
    }
    xor_into(word, error, code->n);
}
