/* ---- Blocks ----
 *
 * As the value grows, the word passes through all base codewords. Their order is that of the
 * ordinary (reflected) Gray code: codeword number i has the message i ^ (i >> 1). So two neighbours
 * differ in one bit of the message, and thus by one row of the base code's generator matrix.
 *
 * "Block" i is the run of values that leads from codeword i to codeword i + 1. The last codeword,
 * number 2^k - 1, starts no block. A block's number is stored as a string of k bits.
 */

/* The codeword with which a block starts. */
static inline void codeword_of(limb *codeword, const limb *block)
{
    limb message[LIMBS(BASE_K)];
    slice(message, block, 0, BASE_K);
    for (uint32_t i = 0; i < LIMBS(BASE_K); i++) { /* XOR block >> 1 into it, limb by limb */
        message[i] ^= block[i] >> 1;
        if (i + 1 < LIMBS(BASE_K)) message[i] ^= block[i + 1] << 63;
    }
    encode_base(message, codeword);
}

/* Turns a message into its codeword's number, which undoes i ^ (i >> 1). Each bit becomes the XOR
 * of itself and all higher bits. */
static inline void unreflect(limb *x)
{
    uint32_t parity_above = 0;
    for (uint32_t i = LIMBS(BASE_K); i-- > 0;) {
        UNROLLED
        for (uint32_t shift = 1; shift < smaller(BASE_K, 64); shift *= 2) x[i] ^= x[i] >> shift;
        x[i] ^= mask_if(parity_above);
        parity_above = (uint32_t)x[i] & 1;
    }
}

/* The message bit that changes during a block. Its index is the number of trailing ones in the
 * block's number. For the last codeword, where nothing changes, that gives k. */
static inline uint32_t changing_bit(const limb *block)
{
    uint32_t i = 0;
    while (i + 1 < LIMBS(BASE_K) && block[i] == ~(limb)0) i++;
    return 64 * i + trailing_ones(block[i]);
}

/* The generator's row for a bit of the message: the codeword bits that change when it does. */
static inline void row_of(limb *row, uint32_t message_bit)
{
#if HAS_ROW_TABLE
    const limb *stored = base_rows + message_bit * LIMBS(BASE_N);
    for (uint32_t i = 0; i < LIMBS(BASE_N); i++) row[i] = stored[i];
#else
    limb message[LIMBS(BASE_K)];
    clear(message, BASE_K);
    flip_if(1, message, message_bit, BASE_K);
    encode_base(message, row);
#endif
}

/* Subtracts `borrow`, which is 0 or 1, from a block's number. */
static inline void go_back(limb *block, uint32_t borrow)
{
    for (uint32_t i = 0; i < LIMBS(BASE_K); i++) {
        const limb before = block[i];
        block[i] -= borrow;
        borrow = before < borrow;
    }
}
