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
}

/* The mark becomes blanks. Without one, UTF-16 shows in the zero beside the first character. */
static void read_encoding(token_stream *in, char *text, size_t size)
{
    if (size >= 3 && memcmp(text, "\xEF\xBB\xBF", 3) == 0) {
        memset(text, ' ', 3);
    } else if (size >= 2 &&
               (memcmp(text, "\xFF\xFE", 2) == 0 || memcmp(text, "\xFE\xFF", 2) == 0)) {
        in->utf16 = text[0] == '\xFF' ? 1 : 2;
        memset(text, 0, 2);
    } else if (size >= 2 && !text[0] != !text[1]) {
        in->utf16 = text[0] ? 1 : 2;
    }
}

static size_t narrow(char *text, size_t size, size_t low)
{
    for (size_t index = 0; index < size / 2; index++) {
        text[index] = (char)(text[2 * index + !low] ? '?' : text[2 * index + low]);
    }
    return size / 2;
}

static void read_more(token_stream *in)
{
    char *text = in->buffer + in->filled;
    int size = gzread(in->file, text, READ_SIZE);
    if (size > 0) {
        if (in->refills++ == 0) {
            read_encoding(in, text, (size_t)size);
        }
        in->filled += in->utf16 ? narrow(text, (size_t)size, in->utf16 == 2) : (size_t)size;
        return;
    }
    int status;
    gzerror(in->file, &status);
    if (status != Z_OK && status != Z_BUF_ERROR) {
        in->failure = status == Z_ERRNO ? strerror(errno) : "its gzip compression is corrupt";
    }
    in->ended = true;
    in->unfinished = status == Z_BUF_ERROR || text > in->whole;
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
            in->failure = "a value or a name is longer than the limit of 1048576 characters";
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
        shown[index] = (char)((unsigned char)word.text[index] < 0x7F ? word.text[index] : '?');
    }
    shown[length] = '\0';
    text_append(shown, 48, "%s", length < word.length ? "..." : "");
    return shown;
}
