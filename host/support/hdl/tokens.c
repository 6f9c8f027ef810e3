#include "hdl/tokens.h"

#include <stdlib.h>

#include "base/ascii.h"

enum { END_TOKENS = 4 };

typedef struct hdl_lexer {
    const char *text;
    bool vhdl;
    bool names_macro;       /* the next word belongs to a directive */
    const char *define_end; /* of the body of the last `define */
} hdl_lexer;

static const char *past(const char *at, const char *closer)
{
    const char *found = strstr(at, closer);
    return found ? found + strlen(closer) : at + strlen(at);
}

static const char *skip_gap(const char *at, bool vhdl)
{
    for (;;) {
        at = ascii_skip_blanks(at);
        if (starts_with(at, vhdl ? "--" : "//")) {
            at += strcspn(at, "\n");
        } else if (starts_with(at, "/*")) {
            at = past(at + 2, "*/");
        } else if (!vhdl && starts_with(at, "(*") && *ascii_skip_blanks(at + 2) != ')') {
            at = past(at + 2, "*)");
        } else {
            return at;
        }
    }
}

static const char *word_end(const char *at)
{
    while (ascii_word(*at) || *at == '$') {
        at++;
    }
    return at;
}

static const char *string_end(const char *at, bool vhdl)
{
    for (at++; *at && *at != '\n'; at++) {
        if (at[1] && (vhdl ? starts_with(at, "\"\"") : *at == '\\')) {
            at++;
        } else if (*at == '"') {
            return at + 1;
        }
    }
    return at;
}

static const char *number_end(const char *at, bool vhdl)
{
    while (ascii_word(*at) || (*at == '.' && ascii_digit(at[1])) || (vhdl && *at == '#')) {
        at += ascii_lower(*at) == 'e' && (at[1] == '-' || at[1] == '+') ? 2 : 1;
    }
    const char *tick = at + strspn(at, " \t");
    if (vhdl || *tick != '\'' || !ascii_word(tick[1])) {
        return vhdl && *at == '"' ? string_end(at, true) : at;
    }
    at = tick + 1 + (ascii_lower(tick[1]) == 's');
    if (*at && strchr("bodh", ascii_lower(*at))) {
        at += 1 + strspn(at + 1, " \t");
    }
    while (ascii_word(*at) || *at == '?') {
        at++;
    }
    return at;
}

/* The end of the encrypted region that starts here, or NULL. */
static const char *encrypted_end(const char *at)
{
    if (starts_with(at, "`protected")) {
        return past(at, "`endprotected");
    }
    const char *word = at + 1;
    word = starts_with(word, "pragma") ? ascii_skip_blanks(word + strlen("pragma")) : word;
    return starts_with(word, "protect") &&
                   starts_with(ascii_skip_blanks(word + strlen("protect")), "begin_protected")
               ? past(at, "end_protected")
               : NULL;
}

static hdl_token_kind scan_directive(hdl_lexer *self, const char *at, const char **end)
{
    if ((*end = encrypted_end(at))) {
        return HDL_ENCRYPTED;
    }
    *end = word_end(at + 1);
    if (starts_with(at, "`timescale") || starts_with(at, "`default_nettype")) {
        *end += strcspn(*end, "\n");
    }
    self->names_macro = starts_with(at, "`define") || starts_with(at, "`ifdef") ||
                        starts_with(at, "`ifndef") || starts_with(at, "`elsif") ||
                        starts_with(at, "`undef");
    if (starts_with(at, "`define") && at >= self->define_end) {
        do {
            at += 1 + strcspn(at + 1, "\n");
        } while (*at && at[at[-1] == '\r' ? -2 : -1] == '\\');
        self->define_end = at;
    }
    return HDL_DIRECTIVE;
}

static hdl_token_kind scan(hdl_lexer *self, const char *at, const char **end)
{
    static const char *const pairs[] = {"<=", ">=", "==", "!=", "=>", ":=", "::", ">>"};
    bool names_macro = self->names_macro;
    self->names_macro = false;
    if (*at == '`') {
        return scan_directive(self, at, end);
    }
    if (*at == '"') {
        *end = string_end(at, self->vhdl);
        return HDL_STRING;
    }
    if (ascii_digit(*at) || (!self->vhdl && *at == '\'' && ascii_word(at[1]))) {
        *end = number_end(at, self->vhdl);
        return HDL_NUMBER;
    }
    if (ascii_word(*at) || *at == '$') {
        *end = word_end(at);
        if (self->vhdl && **end == '"' && *end - at <= 2) {
            *end = string_end(*end, true);
            return HDL_NUMBER;
        }
        return names_macro ? HDL_DIRECTIVE : HDL_WORD;
    }
    if (!self->vhdl && *at == '\\') {
        *end = at + strcspn(at, " \t\r\n");
        return HDL_WORD;
    }
    /* In std_logic'('1'), the first tick starts no character. */
    if (self->vhdl && *at == '\'' && at[1] && at[2] == '\'' &&
        !(at[1] == '(' && at > self->text && ascii_word(at[-1]))) {
        *end = at + 3;
        return HDL_NUMBER;
    }
    *end = at + 1;
    for (size_t i = 0; i < COUNT_OF(pairs); i++) {
        *end += at[0] == pairs[i][0] && at[1] == pairs[i][1];
    }
    return HDL_MARK;
}

/* Counts the tokens, and fills in `tokens` unless it is NULL. Of a macro's body only the strings
 * are kept, since the rest need not be whole. */
static size_t scan_all(const char *text, bool vhdl, hdl_token *tokens)
{
    hdl_lexer self = {.text = text, .vhdl = vhdl, .define_end = text};
    size_t count = 0;
    int line = 1;
    const char *counted = text, *end = NULL;
    for (const char *at = skip_gap(text, vhdl); *at; at = skip_gap(end, vhdl)) {
        bool in_body = at < self.define_end && !self.names_macro;
        hdl_token_kind kind = scan(&self, at, &end);
        for (; counted < at; counted++) {
            line += *counted == '\n';
        }
        if (!in_body || kind == HDL_STRING) {
            if (tokens) {
                tokens[count] = (hdl_token){.kind = kind, .line = line, .start = at, .end = end};
            }
            count++;
        }
    }
    return count;
}

static char *copy_text(char **room, const char *start, const char *end)
{
    char *copy = memcpy(*room, start, (size_t)(end - start));
    *room += end - start + 1;
    return copy;
}

static void name_token(hdl_token *token, char **room, bool vhdl)
{
    const char *start = token->start, *end = token->end;
    char *key = copy_text(room, start, end);
    for (char *at = key; vhdl && *at; at++) {
        *at = ascii_lower(*at);
    }
    bool quoted = token->kind == HDL_STRING;
    token->key = key;
    token->text = copy_text(room, start + (quoted || *start == '\\'),
                            end - (quoted && end - start > 1 && end[-1] == '"'));
}

hdl_token *hdl_tokenize(pool *memory, const char *text, bool vhdl)
{
    size_t count = scan_all(text, vhdl, NULL), total = count + END_TOKENS + END_TOKENS;
    hdl_token *all = pool_alloc(memory, total * sizeof *all), *tokens = all + END_TOKENS;
    char *room = pool_alloc(memory, 2 * (strlen(text) + count) + 1);
    for (size_t i = 0; i < total; i++) {
        all[i] = (hdl_token){.text = "", .key = "", .start = room, .end = room};
    }
    room++;
    scan_all(text, vhdl, tokens);
    hdl_token *open = NULL; /* the brackets that are open are chained through `partner` */
    for (hdl_token *token = tokens; token->kind; token++) {
        name_token(token, &room, vhdl);
        if (token->kind == HDL_MARK && strchr("([{", *token->key)) {
            token->partner = open;
            open = token;
        } else if (open && token->kind == HDL_MARK && strchr(")]}", *token->key)) {
            token->partner = open;
            open = open->partner;
            token->partner->partner = token;
        }
    }
    while (open) {
        hdl_token *outer = open->partner;
        open->partner = tokens + count;
        open = outer;
    }
    return tokens;
}

static bool has_key(const hdl_token *token, const char *key, size_t length)
{
    return *token->key == *key && strncmp(token->key, key, length) == 0 && !token->key[length];
}

bool hdl_is(const hdl_token *token, const char *keys)
{
    for (size_t length; (length = strcspn(keys, " ")); keys += length + (keys[length] != 0)) {
        if (has_key(token, keys, length)) {
            return true;
        }
    }
    return false;
}

bool hdl_match(const hdl_token *token, const char *keys)
{
    for (size_t length; (length = strcspn(keys, " ")); keys += length + (keys[length] != 0)) {
        if (!token->kind || !((length == 1 && *keys == '_') || has_key(token, keys, length))) {
            return false;
        }
        token++;
    }
    return true;
}

hdl_token *hdl_after(hdl_token *token)
{
    hdl_token *last = token->partner && token->partner > token ? token->partner : token;
    return last->kind ? last + 1 : last;
}

hdl_token *hdl_until(hdl_token *token, const char *keys)
{
    while (token->kind && !hdl_is(token, keys) && !hdl_is(token, ") ] }")) {
        token = hdl_after(token);
    }
    return token;
}

void hdl_replace(hdl_token *first, const hdl_token *end, const char *text)
{
    for (hdl_token *token = first; token < end; token++) {
        token->replacement = token == first ? text : "";
    }
}

static void write_token(FILE *out, const hdl_token *token)
{
    if (token->replacement) {
        fputs(token->replacement, out);
    } else {
        fwrite(token->start, 1, (size_t)(token->end - token->start), out);
    }
}

static const char *keep(pool *memory, textbuffer *buffer)
{
    char *text = text_end(buffer);
    const char *kept = pool_format(memory, "%s", text);
    free(text);
    return kept;
}

const char *hdl_join(pool *memory, const hdl_token *first, const hdl_token *end)
{
    textbuffer buffer;
    text_begin(&buffer);
    for (const hdl_token *token = first; token < end; token++) {
        fputs(token > first && token[-1].end != token->start ? " " : "", buffer.out);
        write_token(buffer.out, token);
    }
    fputs(end > first && *end[-1].key == '\\' ? " " : "", buffer.out);
    return keep(memory, &buffer);
}

const char *hdl_current(pool *memory, const hdl_token *token)
{
    return hdl_join(memory, token, token + 1);
}

void hdl_surround(pool *memory, hdl_token *token, const char *before, const char *after)
{
    token->replacement = pool_format(memory, "%s%s%s", before, hdl_current(memory, token), after);
}

const char *hdl_render(pool *memory, const char *text, const hdl_token *first)
{
    textbuffer buffer;
    text_begin(&buffer);
    for (const hdl_token *token = first; token->kind; token++) {
        fwrite(text, 1, (size_t)(token->start - text), buffer.out);
        write_token(buffer.out, token);
        for (text = token->start; text < token->end; text++) {
            if (token->replacement && *text == '\n') {
                fputc('\n', buffer.out);
            }
        }
    }
    fputs(text, buffer.out);
    return keep(memory, &buffer);
}
