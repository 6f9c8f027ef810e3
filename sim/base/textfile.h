/* The one place where users' text files are read. */
#ifndef BASE_TEXTFILE_H
#define BASE_TEXTFILE_H

#include "panelsim/base.h"

enum { TEXTFILE_BYTES_MAX = 16 << 20, TEXTFILE_LINE_MAX = 65536 };

/* A file or a pipe as it is, with a NUL after it; the caller frees it. NULL with errno set on
 * failure, to EFBIG if it has more than `limit` bytes. */
uint8_t *file_read_whole(const char *path, size_t limit, size_t *size);
/* The same, up to TEXTFILE_BYTES_MAX. */
uint8_t *textfile_read_bytes(const char *path, size_t *size, panelsim_error *error);

/* The whole file as UTF-8 with LF line ends and no byte-order mark; the caller frees it. */
char *textfile_read(const char *path, panelsim_error *error);
/* The same for bytes already in memory. */
char *textfile_decode(const uint8_t *bytes, size_t size, panelsim_error *error);

/* The first line that is not UTF-8, or 0. It is 0 for binary data and wide text too. */
int textfile_legacy_line(const uint8_t *bytes, size_t size);
#define TEXTFILE_LEGACY_NOTE                                                                  \
    "this text is not UTF-8, so it was read as Windows-1252. If it is in another code page, " \
    "convert it with iconv -f CODE_PAGE -t UTF-8"

/* Called for each key of an INI text, with section and key in lower case. The value has lost its
 * quotes and its comment, which starts at a `#` or `;` after a blank. A line that is indented
 * deeper than the key above, and is not `word = value`, continues that value after one space. */
typedef bool textfile_ini_entry(void *context, const char *section, const char *key,
                                const char *value, int line, panelsim_error *error);

/* Stops at the first error, and puts "NAME:LINE: " in front of it. */
bool textfile_parse_ini(const char *name, const char *text, textfile_ini_entry *entry,
                        void *context, panelsim_error *error);

#endif
