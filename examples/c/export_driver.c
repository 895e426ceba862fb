/* Lets `conform` test the C that `robust-gray export` writes. In a folder with gray.h and gray.c:
 *
 *     cc -std=c99 -O2 -I. gray.c export_driver.c -o port
 *     robust-gray-audit conform --code CODE -- ./port
 *
 * It reads the runner's two requests, and not all of JSON. docs/porting.md has the protocol.
 */
#include <stdio.h>
#include <string.h>

#include "gray.h"

/* Each of these works on a value's bytes, most significant first. */

static void append_digit(uint8_t *value, unsigned digit)
{
    unsigned carry = digit;
    for (size_t j = GRAY_VALUE_BYTES; j-- > 0; carry >>= 8) {
        carry += 10u * value[j];
        value[j] = (uint8_t)carry;
    }
}

static unsigned remove_digit(uint8_t *value)
{
    unsigned remainder = 0;
    for (size_t j = 0; j < GRAY_VALUE_BYTES; j++) {
        const unsigned both = 256 * remainder + value[j];
        value[j] = (uint8_t)(both / 10);
        remainder = both % 10;
    }
    return remainder;
}

static int is_zero(const uint8_t *value)
{
    for (size_t j = 0; j < GRAY_VALUE_BYTES; j++)
        if (value[j] != 0) return 0;
    return 1;
}

static void encode(const char *digits)
{
    uint8_t value[GRAY_VALUE_BYTES] = {0}, word[GRAY_WORD_BYTES];
    for (; *digits >= '0' && *digits <= '9'; digits++)
        append_digit(value, (unsigned)(*digits - '0'));
    if (gray_encode(value, word) != 0) {
        puts("{\"error\": \"the value is too large\"}");
        return;
    }
    fputs("{\"word\": \"", stdout);
    for (size_t p = 0; p < GRAY_WORD_BITS; p++) putchar('0' + ((word[p / 8] >> (7 - p % 8)) & 1));
    puts("\"}");
}

static void decode(const char *bits)
{
    uint8_t word[GRAY_WORD_BYTES] = {0}, value[GRAY_VALUE_BYTES];
    char digits[3 * GRAY_VALUE_BYTES + 1] = {0}, *first = digits + sizeof digits - 1;
    for (size_t p = 0; p < GRAY_WORD_BITS && bits[p] != '\0'; p++)
        if (bits[p] == '1') word[p / 8] |= (uint8_t)(0x80u >> (p % 8));
    gray_decode(word, value);
    do {
        *--first = (char)('0' + remove_digit(value));
    } while (!is_zero(value));
    printf("{\"value\": \"%s\"}\n", first);
}

/* What follows the key in the line, or NULL. */
static const char *after(const char *line, const char *key)
{
    const char *found = strstr(line, key);
    return found ? found + strlen(key) : NULL;
}

int main(void)
{
    static char line[GRAY_WORD_BITS + 100]; /* a value has fewer digits than a word has bits */
    if (gray_self_test() != 0) {
        fputs("the self-test failed\n", stderr);
        return 1;
    }
    while (fgets(line, sizeof line, stdin)) {
        const char *digits = after(line, "\"value\": \""), *bits = after(line, "\"word\": \"");
        if (digits)
            encode(digits);
        else if (bits)
            decode(bits);
        else
            puts("{\"error\": \"unknown request\"}");
        fflush(stdout);
    }
    return 0;
}
