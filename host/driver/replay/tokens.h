/* A text capture as a stream of words or lines, plain or gzipped, in any form of Unicode. */
#ifndef REPLAY_TOKENS_H
#define REPLAY_TOKENS_H

#include <zlib.h>

#include "base/error.h"
#include "base/unicode.h"

/* The longest word: a vector's value, mostly. Lines may be of any length. */
#define TOKEN_MAX (1 << 20)

typedef struct vcd_token {
    const char *text; /* not terminated, but a blank or a NUL follows it */
    size_t length;    /* 0 at the end of the input */
} vcd_token;

typedef struct token_stream {
    gzFile file;
    char *buffer;
    const char *next, *whole; /* words that begin before `whole` end before it too */
    size_t filled;
    const char *kept; /* if set, a refill keeps the text from here on, and moves this with it */
    size_t line;
    size_t refills;
    unicode_decoder encoding;
    uint8_t *wide; /* text as it is read, if that is not UTF-8 */
    bool ended;
    bool unfinished; /* the input stopped in the middle of a word, or of its compression */
    bool cut_compression;
    bool line_unended; /* the input stopped within the last line that was taken */
    char line_end;     /* of that line */
    const char *failure;
} token_stream;

/* Takes over the descriptor, even if it fails for lack of memory. */
void tokens_open(token_stream *in, int descriptor);
void tokens_close(token_stream *in);
/* False at the end of the input, or after a `failure`. */
bool tokens_refill(token_stream *in);

/* Lasts until the next call. */
static inline vcd_token tokens_next(token_stream *in)
{
    const char *at = in->next;
    for (;; at++) {
        if (at == in->whole) {
            in->next = at;
            if (!tokens_refill(in)) {
                return (vcd_token){"", 0};
            }
            at = in->next;
        }
        if ((unsigned char)*at > ' ') {
            break;
        }
        in->line += *at == '\n';
    }
    const char *start = at;
    while ((unsigned char)*at > ' ') {
        at++;
    }
    in->next = at;
    return (vcd_token){start, (size_t)(at - start)};
}

static inline bool token_is(vcd_token word, const char *text)
{
    return word.length == __builtin_strlen(text) &&
           __builtin_memcmp(word.text, text, word.length) == 0;
}

/* For a stream that is not read as words. The line has no line end, lasts until the next call, and
 * has its number in `in->line`. False at the end of the input. */
bool tokens_next_line(token_stream *in, vcd_token *line);

/* How much of a file of `size` bytes has been read; negative if that is 0, for unknown. */
double tokens_fraction(const token_stream *in, double size);

/* Passes the next $end. False if there is none. */
bool tokens_skip_section(token_stream *in);
/* The word as it may be shown in a message. */
const char *token_shown(vcd_token word, char shown[48]);

#endif
