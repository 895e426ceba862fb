/* Loops over a batch for c_port.py, with one call for each word. */
#include <stddef.h>

#include "gray.h"

void encode(const uint8_t *values, uint8_t *words, size_t count)
{
    for (size_t i = 0; i < count; i++)
        gray_encode(values + i * GRAY_VALUE_BYTES, words + i * GRAY_WORD_BYTES);
}

void decode(const uint8_t *words, uint8_t *values, size_t count)
{
    for (size_t i = 0; i < count; i++)
        gray_decode(words + i * GRAY_WORD_BYTES, values + i * GRAY_VALUE_BYTES);
}

/* The function inside bchlib. Calling it from here leaves out the cost of Python. */
typedef int bch_decode(void *control, const uint8_t *message, unsigned message_bytes,
                       const uint8_t *checks, const uint8_t *computed_checks,
                       const unsigned *syndromes, unsigned *error_positions);

/* Counts the errors in codewords of `width` bytes, each of which starts with its message. */
void count_errors(bch_decode *locate, void *control, const uint8_t *words, size_t width,
                  size_t message_bytes, int *errors, size_t count)
{
    unsigned positions[64];
    for (size_t i = 0; i < count; i++) {
        const uint8_t *word = words + i * width;
        errors[i] = locate(control, word, (unsigned)message_bytes, word + message_bytes, NULL, NULL,
                           positions);
    }
}
