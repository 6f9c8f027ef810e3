/* UTF-8, UTF-16 and UTF-32, a character at a time. */
#ifndef BASE_UNICODE_H
#define BASE_UNICODE_H

#include "panelsim/base.h"

enum { UNICODE_REPLACEMENT = 0xFFFD, UNICODE_BYTE_ORDER_MARK = 0xFEFF };

typedef struct unicode_decoder {
    const uint8_t *at, *end;
    size_t width; /* bytes in a code unit */
    bool big_endian;
    bool legacy; /* a byte was not UTF-8, and was taken as Windows-1252 */
} unicode_decoder;

/* Tells the encoding from the first bytes, with or without a byte-order mark. */
unicode_decoder unicode_detect(const uint8_t *bytes, size_t size);
/* At least one whole unit must be left. A lone surrogate gives UNICODE_REPLACEMENT. */
uint32_t unicode_next(unicode_decoder *in);

/* Converts all the whole units that are left, dropping byte-order marks. Each gives up to three
 * bytes, or four in UTF-32. Returns their end. */
char *unicode_to_utf8(unicode_decoder *in, char *out);

/* The length of the character that starts the `size` bytes, or 0 if they are not UTF-8. */
size_t utf8_decode(const uint8_t *bytes, size_t size, uint32_t *code);
/* Writes up to four bytes, and returns their end. */
char *utf8_encode(char *out, uint32_t code);

#endif
