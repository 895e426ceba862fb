/* See robust_gray.h, and docs/porting.md for the terms. Bits are handled a limb at a time. */
#include "robust_gray.h"

#include <string.h>

static inline uint32_t weight(uint32_t x)
{
    x -= x >> 1 & 0x55555555u;
    x = (x & 0x33333333u) + (x >> 2 & 0x33333333u);
    return ((x + (x >> 4)) & 0x0F0F0F0Fu) * 0x01010101u >> 24;
}

static inline uint32_t smaller(uint32_t a, uint32_t b) { return a < b ? a : b; }

/* A limb whose first `count` bits are set. */
static inline uint32_t leading(uint32_t count)
{
    return (uint32_t)(UINT64_C(0xFFFFFFFF00000000) >> smaller(count, 32));
}

/* The position of the lowest set bit of x, which is not 0. */
static inline uint32_t lowest(uint64_t x)
{
    uint64_t below = ~x & (x - 1);
    return weight((uint32_t)below) + weight((uint32_t)(below >> 32));
}

/* Compilers make this one load. */
static inline uint64_t eight_bytes(const uint8_t *p)
{
    return (uint64_t)p[0] << 56 | (uint64_t)p[1] << 48 | (uint64_t)p[2] << 40 |
           (uint64_t)p[3] << 32 | (uint64_t)p[4] << 24 | (uint64_t)p[5] << 16 |
           (uint64_t)p[6] << 8 | p[7];
}

static inline uint32_t bits_at(const rg_code *code, const uint8_t *word, uint32_t start,
                               uint32_t count)
{
    uint32_t bytes = RG_BYTES(code->length), first = bytes < 8 ? 0 : smaller(start / 8, bytes - 8);
    uint64_t window = 0;
    if (bytes >= 8)
        window = eight_bytes(word + first);
    else
        for (uint32_t at = 0; at < bytes; at++) window |= (uint64_t)word[at] << (56 - 8 * at);
    return (uint32_t)(window << (start - 8 * first) >> 32) & leading(count);
}

uint32_t rg_bits(const rg_code *code, const uint8_t *word, uint32_t start, uint32_t count)
{
    return count ? bits_at(code, word, start, count) : 0;
}

/* The base code */

/* The limb that starts at position `at` of the row for message bit b. */
static inline uint32_t row_limb(const rg_code *code, uint32_t b, uint32_t at)
{
    return code->rows[(size_t)(code->k - 1 - b) * RG_LIMBS(code->n) + at / 32] &
           leading(code->n - at);
}

static inline uint32_t codeword_limb(const rg_code *code, uint64_t message, uint32_t at)
{
    uint32_t sum = 0;
    if (at == 0)
        for (uint32_t b = 0; b < code->k; b += 4) sum ^= code->heads[b / 4][message >> b & 15];
    else
        for (uint32_t b = 0; b < code->k; b++) sum ^= message >> b & 1 ? row_limb(code, b, at) : 0;
    return sum;
}

/* Elimination on the columns, each of which fits in an integer. */
static int is_independent(const rg_code *code)
{
    uint64_t basis[RG_MAX_K];
    uint32_t rank = 0;
    for (uint32_t p = 0; p < code->n && rank < code->k; p++) {
        uint64_t column = 0;
        for (uint32_t b = 0; b < code->k; b++)
            column = column << 1 | (row_limb(code, b, p - p % 32) >> (31 - p % 32) & 1);
        for (uint32_t known = 0; known < rank; known++)
            if ((column ^ basis[known]) < column) column ^= basis[known];
        if (column) basis[rank++] = column;
    }
    return rank == code->k;
}

uint64_t rg_search(const rg_code *code, const uint8_t *word, uint32_t start)
{
    uint64_t best = 0;
    uint32_t least = UINT32_MAX;
    for (uint64_t message = 0; message >> code->k == 0; message++) {
        uint32_t distance = 0;
        int order = 0; /* below 0 if its error comes before the best one's */
        for (uint32_t at = 0; at < code->n; at += 32) {
            uint32_t seen = bits_at(code, word, start + at, code->n - at);
            uint32_t error = seen ^ codeword_limb(code, message, at);
            uint32_t rival = order ? error : seen ^ codeword_limb(code, best, at);
            distance += weight(error);
            if (error != rival) order = error < rival ? -1 : 1;
        }
        if (distance < least || (distance == least && order < 0)) {
            best = message;
            least = distance;
        }
    }
    return best;
}

/* The numbering */

static void tabulate_bit(rg_code *code, uint32_t b, uint64_t start)
{
    for (uint32_t digit = 0; digit < 16; digit++)
        if (digit >> b % 4 & 1) {
            code->starts[b / 4][digit] += start;
            code->heads[b / 4][digit] ^= row_limb(code, b, 0);
        }
}

static void tabulate_unary(rg_code *code)
{
    for (uint32_t byte = 0; byte < 256; byte++) {
        int gain = 0;
        for (int read = 1; read <= 8; read++) {
            gain += byte >> (8 - read) & 1 ? 1 : -1;
            if (gain > code->unary[byte] / 16) code->unary[byte] = (uint8_t)(16 * gain + read);
        }
    }
}

rg_status rg_init(rg_code *code, const uint32_t *rows, uint32_t k, uint32_t n, uint32_t marker,
                  rg_base_decoder *base_decoder, const void *context)
{
    uint64_t size = 0;
    memset(code, 0, sizeof *code); /* its size stays 0 unless all goes well */
    if (rows == NULL || k == 0 || n == 0 || marker == 0) return RG_BAD_SHAPE;
    if (k > RG_MAX_K || n > RG_MAX_LENGTH || marker > RG_MAX_LENGTH) return RG_TOO_LARGE;
    *code = (rg_code){.k = k, .n = n, .marker = marker, .length = 2 * n + 3 * marker,
                      .rows = rows, .base_decoder = base_decoder, .context = context};
    if (!is_independent(code)) return RG_DEPENDENT;
    for (uint32_t b = 0; b < k; b++) {
        uint32_t ones = 0, block;
        for (uint32_t at = 0; at < n; at += 32) ones += weight(row_limb(code, b, at));
        /* `size` is r(2^b - 1). The next block flips this row, and the rest mirror the first. */
        block = 3 * marker + 2 * ones;
        if (size > (UINT64_MAX - block) / 2) return RG_TOO_LARGE;
        code->weights[b] = ones;
        tabulate_bit(code, b, size + block);
        size = 2 * size + block;
    }
    tabulate_unary(code);
    code->size = size;
    return RG_OK;
}

uint64_t rg_block_start(const rg_code *code, uint64_t index)
{
    uint64_t sum = 0;
    for (uint32_t b = 0; b < code->k; b += 4) sum += code->starts[b / 4][index >> b & 15];
    return sum;
}

static inline uint64_t reflected(uint64_t index) { return index ^ index >> 1; }

static inline uint64_t index_of(uint64_t message)
{
    message ^= message >> 1;
    message ^= message >> 2;
    message ^= message >> 4;
    message ^= message >> 8;
    message ^= message >> 16;
    return message ^ message >> 32;
}

/* Encoding */

/* Writes a word from left to right, and counts down the flips that the value's offset asks for. */
typedef struct {
    uint8_t *next;
    uint64_t waiting; /* `count` bits, at the top */
    uint32_t count, flips;
} writer;

static inline void put(writer *w, uint32_t limb, uint32_t count)
{
    w->waiting |= (uint64_t)limb << (32 - w->count);
    for (w->count += count; w->count >= 8; w->count -= 8, w->waiting <<= 8)
        *w->next++ = (uint8_t)(w->waiting >> 56);
}

static inline void put_marker(writer *w, uint32_t marker, uint64_t block)
{
    for (uint32_t at = 0; at < marker; at += 32) {
        uint32_t count = smaller(marker - at, 32), taken = smaller(count, w->flips);
        put(w, (leading(count) & (0 - (uint32_t)(block & 1))) ^ leading(taken), count);
        w->flips -= taken;
    }
}

/* A limb up to its `count`th one: the longest prefix with no more ones, found by halving. */
static inline uint32_t first_ones(uint32_t limb, uint32_t count)
{
    uint32_t length = 0;
    if (count - 1 >= weight(limb) - 1) return count ? limb : 0;
    for (uint32_t step = 16; step > 0; step /= 2)
        length += weight(limb >> (32 - length - step)) <= count ? step : 0;
    return limb & leading(length);
}

static inline void put_codeword(writer *w, const rg_code *code, uint64_t block)
{
    for (uint32_t at = 0; at < code->n; at += 32) {
        uint32_t row = row_limb(code, lowest(block + 1), at);
        uint32_t limb = codeword_limb(code, reflected(block), at) ^ first_ones(row, w->flips);
        put(w, limb, smaller(code->n - at, 32));
        w->flips -= smaller(weight(row), w->flips);
    }
}

rg_status rg_encode(const rg_code *code, uint64_t value, uint8_t *word)
{
    uint64_t block = 0;
    writer w = {word, 0, 0, 0};
    if (value >= code->size) return RG_OUT_OF_RANGE;
    for (uint32_t h = (code->k + 3) / 4; h-- > 0;) { /* the greedy search, four bits at a time */
        uint32_t digit = 0, digits = 1u << smaller(code->k - 4 * h, 4);
        for (uint32_t other = 1; other < digits; other++) digit += code->starts[h][other] <= value;
        block = block << 4 | digit;
        value -= code->starts[h][digit];
    }
    w.flips = (uint32_t)value;
    for (int copy = 0; copy < 2; copy++) {
        put_marker(&w, code->marker, block);
        put_codeword(&w, code, block);
    }
    put_marker(&w, code->marker, block);
    put(&w, 0, (8 - w.count) % 8);
    return RG_OK;
}

/* Decoding */

static inline uint32_t majority(const rg_code *code, const uint8_t *word, uint32_t start)
{
    uint32_t head = bits_at(code, word, start, code->marker), ones = weight(head);
    for (uint32_t at = 32; at < code->marker; at += 32)
        ones += weight(bits_at(code, word, start + at, code->marker - at));
    return 2 * ones + (head >> 31) > code->marker;
}

/* The unary decoder, in one pass. A gain is the ones less the zeros among the bits read. */
typedef struct {
    int32_t gain, best;
    uint32_t read, value; /* the value is how many had been read at the first best gain */
} unary;

/* Reads the first `count` bits of a limb whose other bits are 0. */
static inline void feed(unary *u, const rg_code *code, uint32_t limb, uint32_t count)
{
    for (uint32_t at = 0; at < count; at += 8) {
        uint32_t byte = limb << at >> 24, bits = smaller(count - at, 8);
        int32_t peak = u->gain + code->unary[byte] / 16;
        uint32_t better = 0 - (uint32_t)(peak > u->best); /* a mask: a branch would be guessed */
        u->value ^= (u->value ^ (u->read + code->unary[byte] % 16u)) & better;
        u->best = peak > u->best ? peak : u->best;
        u->gain += (int32_t)(2 * weight(byte)) - (int32_t)bits;
        u->read += bits;
    }
}

/* Reads which of `count` marker bits from `start` differ from `before`. */
static inline void feed_marker(unary *u, const rg_code *code, const uint8_t *word, uint32_t start,
                               uint32_t count, uint32_t before)
{
    for (uint32_t at = 0; at < count; at += 32) {
        uint32_t flipped = bits_at(code, word, start + at, 32) ^ (0 - before);
        feed(u, code, flipped & leading(count - at), smaller(count - at, 32));
    }
}

/* The limb's bits at the ones of the mask, moved together to its top. */
static inline uint32_t gather(uint32_t limb, uint32_t mask)
{
    uint32_t found = 0;
    for (; mask; mask &= mask - 1)
        found = found >> 1 | (uint32_t)((limb & mask & (0 - mask)) != 0) << 31;
    return found;
}

/* Cases 1 and 2: count the block's flips in a marker, a base chunk and the next marker. */
static inline uint64_t within_block(const rg_code *code, const uint8_t *word, uint64_t block,
                                    uint32_t case_1)
{
    uint32_t marker = code->marker, row = lowest(block + 1), parity = (uint32_t)(block & 1);
    uint32_t start = case_1 * (marker + code->n), skipped = case_1 * (marker + code->weights[row]);
    unary u = {0, 0, 0, 0};
    feed_marker(&u, code, word, start, marker, parity);
    for (uint32_t at = 0; at < code->n; at += 32) {
        uint32_t flipped = bits_at(code, word, start + marker + at, 32);
        uint32_t flips = row_limb(code, row, at);
        flipped ^= codeword_limb(code, reflected(block), at);
        feed(&u, code, gather(flipped, flips), weight(flips));
    }
    feed_marker(&u, code, word, start + marker + code->n, marker - case_1, parity);
    return rg_block_start(code, block) + skipped + u.value;
}

/* Case 3, from the outer markers' gains. The two guesses' words differ from the milestone's only
 * there, so the gains say which is nearer. They count against it if b1 contradicts the index. */
static inline uint64_t nearer_guess(const rg_code *code, uint64_t index, uint32_t b1, unary ahead,
                                    unary behind, uint32_t final_bit)
{
    uint64_t milestone = rg_block_start(code, index);
    int32_t lead = ahead.best - behind.best + behind.gain + (final_bit == b1 ? 1 : -1);
    int forward = (b1 == (index & 1) ? lead : -lead) > 0;
    forward = (forward | (index == 0)) & (milestone != code->size);
    return milestone - code->marker + (forward ? code->marker + ahead.value : behind.value);
}

static inline uint64_t near_milestone(const rg_code *code, const uint8_t *word, uint64_t index,
                                      uint32_t b1)
{
    unary ahead = {0, 0, 0, 0}, behind = {0, 0, 0, 0};
    uint32_t final_bit = bits_at(code, word, code->length - 1, 1) >> 31;
    feed_marker(&ahead, code, word, 0, code->marker, b1);
    feed_marker(&behind, code, word, code->length - code->marker, code->marker - 1, 1 - b1);
    return nearer_guess(code, index, b1, ahead, behind, final_bit);
}

static uint64_t algorithm_2(const rg_code *code, const uint8_t *word)
{
    uint32_t step = code->marker + code->n;
    uint32_t b1 = majority(code, word, 0), b2 = majority(code, word, step);
    uint32_t b3 = majority(code, word, 2 * step), case_2 = (b1 ^ b3) & (b1 ^ b2);
    uint64_t last = ((uint64_t)1 << code->k) - 1;
    uint64_t index = index_of(code->base_decoder(code, word, code->marker + case_2 * step) & last);
    if (b1 == b3) return near_milestone(code, word, index, b1);
    index -= case_2 ? index == last : index > 0;
    return within_block(code, word, index, 1 - case_2);
}

uint64_t rg_decode(const rg_code *code, const uint8_t *word)
{
    if (code->size == 0 || code->base_decoder == NULL) return RG_NO_VALUE;
    return algorithm_2(code, word);
}

/* The Golay code */

static inline uint32_t golay_syndrome(const rg_golay *golay, uint32_t bits)
{
    return golay->checks[1][bits >> 17] ^ golay->checks[0][bits >> 11 & 63] ^ (bits & 2047);
}

static inline uint32_t golay_message(const rg_golay *golay, uint32_t bits)
{
    return bits >> 11 ^ golay->errors[golay_syndrome(golay, bits)];
}

static uint64_t golay_decoder(const rg_code *code, const uint8_t *word, uint32_t start)
{
    return golay_message(code->context, bits_at(code, word, start, 23) >> 9);
}

/* For markers of 7 bits. Each chunk is one integer here, and so is the window of Cases 1 and 2. */
static inline uint64_t golay_algorithm_2(const rg_golay *golay, const uint8_t *word)
{
    const rg_code *code = &golay->code;
    uint64_t x = eight_bytes(word), y = eight_bytes(word + 1) >> 5; /* positions 0 on, and to 66 */
    uint32_t s1 = (uint32_t)(x >> 57), s2 = x >> 27 & 127, s3 = y & 127;
    uint32_t b1 = weight(s1) / 4, b3 = weight(s3) / 4, case_2 = (b1 ^ b3) & (b1 ^ weight(s2) / 4);
    uint32_t index = (uint32_t)index_of(golay_message(golay, x >> (34 - 30 * case_2) & 0x7FFFFF));
    uint32_t block = index - (case_2 & (index == 4095)) - (~case_2 & (index > 0));
    uint32_t row = lowest(block + 1), ones = code->weights[row], gray = block ^ block >> 1;
    uint32_t seen = (uint32_t)(x >> (4 + 30 * case_2)), window;
    unary u = {0, 0, 0, 0}, behind = {0, 0, 0, 0};
    if (b1 == b3) {
        feed(&u, code, (s1 ^ (0 - b1)) << 25, 7);
        feed(&behind, code, (s3 >> 1 ^ (b1 - 1)) << 26, 6);
        return nearer_guess(code, index, b1, u, behind, s3 & 1);
    }
    seen ^= gray << 11 | golay_syndrome(golay, gray << 11);
    x = (case_2 ? x >> 27 : y) ^ (0 - (uint64_t)(block & 1)); /* a marker, a chunk, a marker */
    window = ((uint32_t)(x >> 30) & 127) << 25 | (seen >> (11 + row) & 1) << 24;
    window |= (uint32_t)(golay->gathered[row][1][seen >> 6 & 31] |
                         golay->gathered[row][0][seen & 63]) << 8;
    window |= ((uint32_t)x & (126 + case_2)) << (18 - ones);
    feed(&u, code, window, 32);
    return rg_block_start(code, block) + (1 - case_2) * (7 + ones) + u.value;
}

uint64_t rg_golay_decode(const rg_golay *golay, const uint8_t *word)
{
    return golay->code.marker == 7 ? golay_algorithm_2(golay, word) : rg_decode(&golay->code, word);
}

void rg_golay_init(rg_golay *golay) { rg_golay_init_marker(golay, 7); }

rg_status rg_golay_init_marker(rg_golay *golay, uint32_t marker)
{
    uint32_t checks = 0x475; /* x^11 modulo g, which is 0xC75 */
    memset(golay, 0, sizeof *golay);
    for (uint32_t b = 0; b < 12; b++) {
        golay->rows[11 - b] = ((uint32_t)2048 << b | checks) << 9;
        for (uint32_t half = 0; half < 64; half++) {
            if (half >> b % 6 & 1) golay->checks[b / 6][half] ^= (uint16_t)checks;
            golay->gathered[b][0][half] = (uint16_t)(gather(half, checks) >> 16);
            golay->gathered[b][1][half] = (uint16_t)(gather(half << 6, checks) >> 16);
        }
        checks = checks << 1 ^ (checks >> 10) * 0xC75;
    }
    /* The code is perfect: the errors of weight up to 3 give each syndrome once. */
    for (uint32_t a = 1; a >> 23 == 0; a <<= 1)
        for (uint32_t b = 1; b <= a; b <<= 1)
            for (uint32_t c = 1; c <= b; c <<= 1)
                golay->errors[golay_syndrome(golay, a | b | c)] = (uint16_t)((a | b | c) >> 11);
    return rg_init(&golay->code, golay->rows, 12, 23, marker, golay_decoder, golay);
}
