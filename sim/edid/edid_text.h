/* Finds an EDID in the contents of a file. */
#ifndef EDID_EDID_TEXT_H
#define EDID_EDID_TEXT_H

#include "panelsim/edid.h"

enum { EDID_BLOCK = 128, EDID_HEADER_SIZE = 8 };

#define EDID_HEADER "\x00\xFF\xFF\xFF\xFF\xFF\xFF\x00"

/* From lines of hex: logs, dumps and plain lists. Overwrites the text. Returns the byte count, or 0
 * on failure. */
size_t edid_from_text(char *text, uint8_t bytes[PANELSIM_EDID_BYTES_MAX], panelsim_error *error);

/* The messages that it shares with the reader of tables. They return false. */
bool edid_refuse_size(int first_line, int last_line, size_t size, panelsim_error *error);
bool edid_refuse_rivals(int line, int other_line, panelsim_error *error);

#endif
