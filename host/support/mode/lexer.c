#include "mode/lexer.h"

#include <strings.h>

#include "base/ascii.h"
#include "base/error.h"

lexer lexer_open(const char *text, macro_table *macros)
{
    return (lexer){text, text + strlen(text), 1, macros};
}

bool token_is(c_token word, const char *text)
{
    return word.kind != TOKEN_STRING &&
           token_same(word, (c_token){.text = text, .length = (int)strlen(text)});
}

bool token_same(c_token a, c_token b)
{
    return a.length == b.length &&
           (a.length == 0 || strncasecmp(a.text, b.text, (size_t)a.length) == 0);
}

void token_copy(c_token word, char *text, size_t size)
{
    text[0] = '\0';
    text_append(text, size, "%.*s", word.length, word.length ? word.text : "");
}

static void skip_to(lexer *in, const char *place)
{
    for (; in->at < place && in->at < in->end; in->at++) {
        in->line += *in->at == '\n';
    }
}

static int word_length(const char *text, const char *punctuation)
{
    int length = 0;
    while (ascii_word(text[length]) || (text[length] && strchr(punctuation, text[length]))) {
        length++;
    }
    return length;
}

static void define(macro_table *table, const char *at, const char *end)
{
    at += strspn(at, " \t");
    c_token name = {TOKEN_WORD, at, word_length(at, ""), 0};
    const char *body = at + name.length + strspn(at + name.length, " \t");
    struct macro fresh = {name, body, (int)(end - body), false};
    if (at[name.length] == '(' ||
        (table->count && at <= table->macros[table->count - 1].name.text)) {
        return; /* it takes arguments, or a look ahead has been here already */
    }
    for (struct macro *old = table->macros; old < table->macros + table->count; old++) {
        if (old->name.length == name.length &&
            memcmp(old->name.text, at, (size_t)name.length) == 0) {
            old->contested |=
                old->length != fresh.length || memcmp(old->body, body, (size_t)fresh.length) != 0;
            return;
        }
    }
    if (table->count < MACROS_MAX) {
        table->macros[table->count++] = fresh;
    }
}

/* In a device tree, # also starts names such as #address-cells. */
static bool skip_directive(lexer *in)
{
    const char *name = in->at + 1 + strspn(in->at + 1, " \t");
    c_token word = {TOKEN_WORD, name, word_length(name, "-"), in->line};
    if (name == in->at + 1 && memchr(name, '-', (size_t)word.length)) {
        return false;
    }
    const char *end = name;
    while (*end && (*end != '\n' || end[-1] == '\\') && strncmp(end, "/*", 2) != 0) {
        end++;
    }
    if (token_is(word, "define")) {
        define(in->macros, name + word.length, end);
    }
    skip_to(in, end);
    return true;
}

static void skip_space(lexer *in)
{
    while (in->at < in->end) {
        if (ascii_blank(*in->at) || *in->at == '\\') {
            skip_to(in, in->at + 1);
        } else if (strncmp(in->at, "//", 2) == 0) {
            skip_to(in, strchrnul(in->at, '\n'));
        } else if (strncmp(in->at, "/*", 2) == 0) {
            skip_to(in, in->at + 2);
            while (in->at < in->end && strncmp(in->at, "*/", 2) != 0) {
                skip_to(in, in->at + 1);
            }
            skip_to(in, in->at + (in->at < in->end ? 2 : 0));
        } else if (*in->at != '#' || !skip_directive(in)) {
            return;
        }
    }
}

/* An unclosed string ends with its line, so that a stray quote costs little. */
static c_token next_string(lexer *in)
{
    const char *start = in->at + 1, *at = start;
    while (at < in->end && *at != '"' && *at != '\n') {
        at += at[0] == '\\' && at + 1 < in->end ? 2 : 1;
    }
    c_token string = {TOKEN_STRING, start, (int)(at - start), in->line};
    skip_to(in, at + 1);
    return string;
}

static c_token next(lexer *in, const char *punctuation)
{
    skip_space(in);
    const char *at = in->at;
    if (at >= in->end) {
        return (c_token){TOKEN_END, "", 0, in->line};
    }
    if (*at == '"') {
        return next_string(in);
    }
    c_token found = {TOKEN_WORD, at, word_length(at, punctuation), in->line};
    if (found.length == 0) {
        bool character = at[0] == '\'' && at[1] && at[2] == '\'';
        found.kind = TOKEN_MARK;
        found.length = character ? 3 : 1;
        while ((at[found.length] & 0xC0) == 0x80) {
            found.length++;
        }
    }
    skip_to(in, at + found.length);
    return found;
}

c_token lexer_next(lexer *in)
{
    return next(in, "");
}

c_token lexer_next_name(lexer *in)
{
    return next(in, ",.+-#?@");
}

c_token lexer_peek(const lexer *in)
{
    lexer ahead = *in;
    return lexer_next(&ahead);
}

bool lexer_accept(lexer *in, const char *text)
{
    lexer ahead = *in;
    bool match = token_is(lexer_next(&ahead), text);
    if (match) {
        *in = ahead;
    }
    return match;
}
