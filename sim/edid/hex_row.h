/* The bytes that one line of text spells in hex. */
#ifndef EDID_HEX_ROW_H
#define EDID_HEX_ROW_H

#include "panelsim/edid.h"

typedef struct hex_row {
    uint8_t bytes[2 * PANELSIM_EDID_BYTES_MAX]; /* any more are dropped */
    size_t count;
    bool has_words; /* something that is not hex comes before them */
} hex_row;

/* The run of hex that ends a line of a log, a list or source code, with no comments in it. */
void hex_row_from_tail(const char *line, hex_row *row);

typedef struct dump_format {
    int radix;
    size_t group_size;  /* in bytes; 0 for hex, whose digits show it */
    bool swapped;       /* the groups are little-endian */
    bool short_offsets; /* of two or three digits, with only a blank after them */
} dump_format;

/* A line of xxd, hexdump, od, i2cdump or an EDID editor: an offset, then equal groups of digits.
 * Returns the offset's first digit, or NULL if there is none. */
const char *hex_row_from_dump(const char *line, dump_format format, hex_row *row);

#endif
