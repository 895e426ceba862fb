/* Runs exported C on raw bytes. `harness encode` turns each value into a status byte and a word,
 * and `harness decode` turns each word into a value. `harness self-test` exits with that result.
 * Each buffer has its exact size, so that a sanitizer sees any step outside. */
#include <assert.h>
#include <stdio.h>
#include <string.h>

#include "gray.h"

static uint8_t word[GRAY_WORD_BYTES], value[GRAY_VALUE_BYTES];

#ifdef GRAY_MAX_VALUE
static uint64_t as_integer(void)
{
    uint64_t number = 0;
    for (size_t j = 0; j < sizeof value; j++) number = number << 8 | value[j];
    return number;
}
#endif

static void encode(void)
{
    memset(word, 0xA5, sizeof word); /* a refusal must leave this */
    putchar(gray_encode(value, word));
    fwrite(word, sizeof word, 1, stdout);
#ifdef GRAY_MAX_VALUE
    uint8_t same[GRAY_WORD_BYTES];
    memset(same, 0xA5, sizeof same);
    if (sizeof value < 8) assert(gray_encode_u64(as_integer() | UINT64_C(1) << 63, same) == 1);
    assert(gray_encode_u64(as_integer(), same) == (as_integer() > GRAY_MAX_VALUE));
    assert(memcmp(word, same, sizeof word) == 0);
#endif
}

static void decode(void)
{
    gray_decode(word, value);
    fwrite(value, sizeof value, 1, stdout);
#ifdef GRAY_MAX_VALUE
    assert(gray_decode_u64(word) == as_integer());
#endif
}

int main(int count, char **arguments)
{
    assert(count == 2);
    if (strcmp(arguments[1], "encode") == 0)
        while (fread(value, sizeof value, 1, stdin)) encode();
    else if (strcmp(arguments[1], "decode") == 0)
        while (fread(word, sizeof word, 1, stdin)) decode();
    else
        return gray_self_test();
    return 0;
}
