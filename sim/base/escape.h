/* Writing users' text so that it stays text. */
#ifndef BASE_ESCAPE_H
#define BASE_ESCAPE_H

#include <stdio.h>

/* Writes valid UTF-8. Bad bytes, and control characters other than tab and newline, each become
 * U+FFFD. */
void escape_plain(FILE *out, const char *text);

/* The same, with markup escaped: safe in an element or a quoted attribute of XML and HTML. */
void escape_xml(FILE *out, const char *text);

/* One word of a POSIX shell command, quoted only if it must be. */
void escape_shell(FILE *out, const char *word);

#endif
