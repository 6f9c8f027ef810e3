#include "replay/tokens.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "pool/memory.h"

#define READ_SIZE (1 << 17)

void tokens_open(token_stream *in, int descriptor)
{
    *in = (token_stream){.file = memory_require(gzdopen(descriptor, "rb")), .line = 1};
    gzbuffer(in->file, READ_SIZE / 2);
    in->buffer = memory_alloc(1, TOKEN_MAX + 2 * READ_SIZE);
    in->next = in->whole = in->buffer;
}

void tokens_close(token_stream *in)
{
    if (in->file) {
        gzclose(in->file);
    }
    free(in->buffer);
    free(in->wide);
}

/* Converts in place, and returns the new size. Reads are whole units, but for a cut at the end. */
static size_t convert(token_stream *in, char *text, size_t size)
{
    if (in->refills++ == 0) {
        in->encoding = unicode_detect((const uint8_t *)text, size);
        if (in->encoding.width > 1) {
            in->wide = memory_alloc(1, READ_SIZE);
        } else if (size >= 3 && memcmp(text, "\xEF\xBB\xBF", 3) == 0) {
            memmove(text, text + 3, size -= 3);
        }
    }
    if (!in->wide) {
        return size;
    }
    in->encoding.at = memcpy(in->wide, text, size);
    in->encoding.end = in->wide + size;
    return (size_t)(unicode_to_utf8(&in->encoding, text) - text);
}

static void read_more(token_stream *in)
{
    char *text = in->buffer + in->filled;
    int size = gzread(in->file, text, READ_SIZE);
    if (size > 0) {
        in->filled += convert(in, text, (size_t)size);
        return;
    }
    int status;
    gzerror(in->file, &status);
    if (status != Z_OK && status != Z_BUF_ERROR) {
        in->failure = status == Z_ERRNO ? strerror(errno) : "its gzip compression is corrupt";
    }
    in->ended = true;
    in->cut_compression = status == Z_BUF_ERROR;
    in->unfinished = in->cut_compression || text > in->whole;
    in->buffer[in->filled++] = '\0';
}

bool tokens_refill(token_stream *in)
{
    if (in->ended) {
        return false;
    }
    size_t dropped = (size_t)((in->kept ? in->kept : in->next) - in->buffer);
    in->filled -= dropped;
    memmove(in->buffer, in->buffer + dropped, in->filled);
    in->whole = in->next -= dropped;
    in->kept = in->kept ? in->buffer : NULL;
    while (in->whole == in->next && !in->failure) {
        if (in->filled > TOKEN_MAX + READ_SIZE / 2) {
            in->failure = "a value, a name or a row is longer than the limit of 1048576 characters";
            in->ended = true;
            break;
        }
        read_more(in);
        const char *end = in->buffer + in->filled;
        while (end > in->next && (unsigned char)end[-1] > ' ') {
            end--;
        }
        in->whole = in->failure ? in->next : end;
    }
    return !in->failure;
}

/* The line end at or after `in->next`, or NULL if the input ends first. Keeps the line in place. */
static const char *find_line_end(token_stream *in)
{
    do {
        for (const char *at = in->next; at < in->whole; at++) {
            if (*at == '\n' || *at == '\r') {
                return at;
            }
        }
        in->next = in->whole;
    } while (tokens_refill(in));
    return NULL;
}

bool tokens_next_line(token_stream *in, vcd_token *line)
{
    if (in->next == in->whole && !tokens_refill(in)) {
        return false;
    }
    bool rest_of_crlf = in->line_end == '\r' && *in->next == '\n';
    in->kept = in->next += rest_of_crlf;
    const char *end = find_line_end(in);
    const char *start = in->kept;
    in->kept = NULL;
    /* A NUL follows the input. */
    if (in->failure || (!end && start + 1 >= in->whole)) {
        return false;
    }
    in->line += in->line_end != 0;
    in->line_unended = !end;
    in->line_end = (char)(end ? *end : '\n');
    *line = (vcd_token){start, (size_t)((end ? end : in->whole - 1) - start)};
    in->next = end ? end + 1 : in->whole;
    return true;
}

double tokens_fraction(const token_stream *in, double size)
{
    return size > 0 ? (double)gzoffset(in->file) / size : -1;
}

bool tokens_skip_section(token_stream *in)
{
    for (vcd_token word = tokens_next(in); word.length; word = tokens_next(in)) {
        if (token_is(word, "$end")) {
            return true;
        }
    }
    return false;
}

const char *token_shown(vcd_token word, char shown[48])
{
    size_t length = word.length < 40 ? word.length : 40;
    for (size_t index = 0; index < length; index++) {
        char letter = word.text[index];
        shown[index] = (char)(letter >= ' ' && letter < 0x7F ? letter : '?');
    }
    shown[length] = '\0';
    text_append(shown, 48, "%s", length < word.length ? "..." : "");
    return shown;
}
