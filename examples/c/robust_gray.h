/* Robust Gray codes, format 1, in C99: values to 64 bits, and no allocation.
 *
 * This port takes its generator at run time. For one fixed code, `robust-gray export` writes C
 * that needs no initialisation, and covers every family and both constructions.
 *
 *     rg_golay golay;
 *     uint8_t word[RG_BYTES(RG_GOLAY_LENGTH)];
 *     rg_golay_init(&golay);
 *     rg_encode(&golay.code, 1000, word);
 *     word[1] ^= 0x40;
 *     assert(rg_golay_decode(&golay, word) == 1000);
 *
 * A word is packed: position p is bit 7 - p % 8 of byte p / 8, as numpy.packbits
 * lays it out. The spare bits of its last byte are written as 0 and never read.
 * A message or an index is an integer whose bit k - 1 belongs to row 0.
 * Nothing changes a code once it is made, so threads may share one.
 */
#ifndef ROBUST_GRAY_H
#define ROBUST_GRAY_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define RG_BYTES(bits) (((bits) + 7) / 8)
#define RG_LIMBS(bits) (((bits) + 31) / 32)
#define RG_MAX_K 61                  /* with more rows, N cannot be below 2^64 */
#define RG_MAX_LENGTH 0x10000000u    /* of a row and of a marker, so that 32 bits hold d */
#define RG_GOLAY_LENGTH 67           /* the bits in a Golay word, with markers of 7 bits */
#define RG_GOLAY_LENGTH_FOR(marker) (46 + 3 * (marker))
#define RG_NO_VALUE UINT64_MAX       /* never a value, since N is below 2^64 */

typedef enum {
    RG_OK,
    RG_BAD_SHAPE,    /* the rows are NULL, or k, n or the marker length is 0 */
    RG_DEPENDENT,    /* the rows are not independent */
    RG_TOO_LARGE,    /* N is 2^64 or more, or a length is past RG_MAX_LENGTH */
    RG_OUT_OF_RANGE  /* the value is N or more */
} rg_status;

typedef struct rg_code rg_code;

/* Gives some message for the n bits of `word` from position `start`; see rg_bits. */
typedef uint64_t rg_base_decoder(const rg_code *code, const uint8_t *word, uint32_t start);

struct rg_code {
    uint32_t k, n, marker;
    uint32_t length; /* d, the bits in a word */
    uint64_t size;   /* N: the values are 0 to N - 1 */
    const uint32_t *rows;
    rg_base_decoder *base_decoder;
    const void *context; /* for the base decoder */

    /* Tables, 4 KB in all. Bit b of an index or a message belongs to row k - 1 - b. */
    uint32_t weights[RG_MAX_K];
    uint64_t starts[16][16]; /* [h][x] is r(x 16^h), and r adds up over hexadecimal digits */
    uint32_t heads[16][16];  /* likewise, the first limb of the codeword of x 16^h */
    uint8_t unary[256];      /* for a byte, 16 times its greatest gain plus its unary value */
};

/* Each of the k rows takes RG_LIMBS(n) limbs, with position p at bit 31 - p % 32 of limb
 * p / 32. The rows and the context are not copied, and must outlive the code.
 * An encoder needs no base decoder: give NULL. After a failure, the code holds no values. */
rg_status rg_init(rg_code *code, const uint32_t *rows, uint32_t k, uint32_t n, uint32_t marker,
                  rg_base_decoder *base_decoder, const void *context);

/* Writes RG_BYTES(code->length) bytes, or none if the value is out of range. */
rg_status rg_encode(const rg_code *code, uint64_t value, uint8_t *word);

/* Algorithm 2. Every word gets a value, for one call of the base decoder.
 * Returns RG_NO_VALUE if the code has no base decoder, or if rg_init failed. */
uint64_t rg_decode(const rg_code *code, const uint8_t *word);

/* r(index), for an index below 2^k. */
uint64_t rg_block_start(const rg_code *code, uint64_t index);

/* For base decoders: the bits of a word from `start`, at the top of a limb. There are
 * `count` of them, or 32 if that is less. They must lie within the word. */
uint32_t rg_bits(const rg_code *code, const uint8_t *word, uint32_t start, uint32_t count);

/* A base decoder for small k: the format's reference, which tries all 2^k messages. */
rg_base_decoder rg_search;

/* The code `golay`. It points into itself, so do not copy it. */
typedef struct {
    rg_code code;
    uint32_t rows[12];
    uint16_t checks[2][64]; /* the check bits of each half of a message */
    uint16_t errors[2048];  /* by syndrome, the flips among the message bits */
    uint16_t gathered[12][2][64]; /* by row, each half of the check bits at that row's ones */
} rg_golay;

/* With markers of 7 bits, which is the default, or of another length. */
void rg_golay_init(rg_golay *golay);
rg_status rg_golay_init_marker(rg_golay *golay, uint32_t marker);

/* The same value as rg_decode(&golay->code, word). It is faster if the markers have 7 bits. */
uint64_t rg_golay_decode(const rg_golay *golay, const uint8_t *word);

#ifdef __cplusplus
}
#endif

#endif
