/* The one place where users' text files are read. */
#ifndef UTIL_TEXTFILE_H
#define UTIL_TEXTFILE_H

#include "panelsim/base.h"

/* The whole file as UTF-8 with LF line ends and no byte-order mark; the caller frees it. */
char *textfile_read(const char *path, panelsim_error *error);
/* The same for bytes already in memory. */
char *textfile_decode(const uint8_t *bytes, size_t size, panelsim_error *error);

/* Called for each key of an INI text, with section and key in lower case. */
typedef bool textfile_ini_entry(void *context, const char *section, const char *key,
                                const char *value, int line, panelsim_error *error);

/* Stops at the first error, and puts "NAME:LINE: " in front of it. */
bool textfile_parse_ini(const char *name, const char *text, textfile_ini_entry *entry,
                        void *context, panelsim_error *error);

#endif
