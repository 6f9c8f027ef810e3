/* Finds an EDID in the contents of a file. */
#ifndef EDID_EDID_TEXT_H
#define EDID_EDID_TEXT_H

#include "panelsim/edid.h"

enum { EDID_BLOCK = 128, EDID_HEADER_SIZE = 8 };

#define EDID_HEADER "\x00\xFF\xFF\xFF\xFF\xFF\xFF\x00"

/* Overwrites the text. Returns the byte count, or 0 on failure. */
size_t edid_from_text(char *text, uint8_t bytes[PANELSIM_EDID_BYTES_MAX], panelsim_error *error);

#endif
