#include "edid/rom_token.h"

#include <stdlib.h>
#include <strings.h>

#include "base/ascii.h"
#include "base/error.h"

static bool begins(const char *text, const char *start)
{
    return *text == *start && strncmp(text, start, strlen(start)) == 0;
}

static void skip_to(rom_lexer *in, const char *place)
{
    for (; in->at < place; in->at++) {
        in->line += *in->at == '\n';
    }
}

static void skip_past(rom_lexer *in, size_t opening, const char *closing)
{
    const char *end = in->at + opening;
    while (*end && !begins(end, closing)) {
        end++;
    }
    skip_to(in, *end ? end + strlen(closing) : end);
}

static void skip_space(rom_lexer *in)
{
    for (;;) {
        if (ascii_blank(*in->at) || *in->at == '\\') {
            skip_to(in, in->at + 1);
        } else if (begins(in->at, "/*")) {
            skip_past(in, 2, "*/");
        } else if (*in->at == '%' && in->percent_comments) {
            skip_past(in, 1, "%");
        } else if (*in->at == '#' && ascii_digit(in->at[1])) {
            in->at += 1 + strspn(in->at + 1, "0123456789."); /* a delay in Verilog */
        } else if (begins(in->at, "//") || begins(in->at, "--") || *in->at == '#' ||
                   (*in->at == ';' && in->semicolon_comments && in->at[-1] == '\n')) {
            skip_past(in, 1, "\n");
        } else {
            return;
        }
    }
}

static size_t word_length(const char *text)
{
    size_t length = 0;
    while (ascii_word(text[length])) {
        length++;
    }
    return length;
}

static int radix_of_letter(char letter)
{
    static const int radixes[] = {2, 8, 10, 16, 16};
    static const char letters[] = "bodhx";
    const char *found = letter ? strchr(letters, ascii_lower(letter)) : NULL;
    return found ? radixes[found - letters] : 0;
}

bool rom_make_literal(rom_token *token, int radix)
{
    if (token->kind != ROM_WORD) {
        return token->kind == ROM_LITERAL;
    }
    for (size_t i = 0; i < token->length; i++) {
        int digit = ascii_hex(token->text[i]);
        if ((digit < 0 || digit >= radix) && (token->text[i] != '_' || i == 0)) {
            return false;
        }
    }
    token->kind = token->length ? ROM_LITERAL : ROM_WORD;
    token->radix = radix;
    return token->length > 0;
}

/* Moves past the digits and what closes them, whether or not they make a literal. */
static void take_digits(rom_lexer *in, rom_token *token, const char *digits, int radix, char close)
{
    token->text = digits;
    token->length = word_length(digits);
    in->at = digits + token->length;
    in->at += close && *in->at == close;
    token->quoted = close == '"';
    if (!rom_make_literal(token, radix)) {
        token->length = 0;
    }
}

/* 8'hff, 'b1 and '0 of Verilog; x"ff", 8d"255" and 16#ff# of VHDL. */
static bool take_hdl_literal(rom_lexer *in, rom_token *token)
{
    size_t digits = strspn(in->at, "0123456789");
    size_t lead = digits && digits < 6 ? strtoul(in->at, NULL, 10) : 0;
    const char *at = in->at + digits;
    const char *base = at + (*at == '\'') + (*at == '\'' && ascii_lower(at[1]) == 's');
    if (*at == '\'' && radix_of_letter(*base) && base[1] != '\'') {
        token->bits = lead;
        take_digits(in, token, base + 1 + strspn(base + 1, " "), radix_of_letter(*base), 0);
    } else if (!digits && begins(at, "'0") && at[2] != '\'') {
        take_digits(in, token, at + 1, 2, 0);
    } else if (radix_of_letter(*at) && at[1] == '"' && at[2] != '\\') {
        token->bits = lead;
        take_digits(in, token, at + 2, radix_of_letter(*at), '"');
    } else if (*at == '#' && (lead == 2 || lead == 8 || lead == 10 || lead == 16)) {
        take_digits(in, token, at + 1, (int)lead, '#');
    } else {
        return false;
    }
    return true;
}

/* "0101" of VHDL, a character, or a string of bytes such as b"\x00\xff". Others are words. */
static bool take_quoted(rom_lexer *in, rom_token *token)
{
    const char *open = in->at + (*in->at == 'b');
    bool character = *open == '\'' && open[1] && (open[1] == '\\' || open[2] == '\'');
    if (*open != '"' && !character && !(*open == '\'' && open > in->at)) {
        return false;
    }
    const char *close = open + 1;
    while (*close && *close != '\n' && *close != *open) {
        close += *close == '\\' && close[1] && close[1] != '\n' ? 2 : 1;
    }
    token->text = open + 1;
    token->length = (size_t)(close - token->text);
    token->quoted = true;
    if (character || open > in->at || memmem(token->text, token->length, "\\x", 2)) {
        token->kind = ROM_LITERAL;
        token->radix = ROM_CHARACTERS;
    } else if (!rom_make_literal(token, 2)) {
        token->length = 0;
    }
    in->at = close + (*close == *open);
    return true;
}

static void take_word(rom_lexer *in, rom_token *token)
{
    token->length = word_length(in->at);
    in->at += token->length;
    rom_token digits = *token;
    while (digits.length > 1 && ascii_digit(*digits.text) &&
           strchr("uUlL", digits.text[digits.length - 1])) {
        digits.length--;
    }
    /* In a file of bare hex, 0b12 is not binary. */
    int mark = digits.length > 2 && *digits.text == '0' ? ascii_lower(digits.text[1]) : 0;
    if (mark == 'x' || (mark == 'b' && digits.length != 4 && digits.length != 8)) {
        digits.text += 2;
        digits.length -= 2;
        *token = rom_make_literal(&digits, mark == 'x' ? 16 : 2) ? digits : *token;
    } else {
        *token = digits;
    }
}

rom_token rom_next(rom_lexer *in)
{
    static const char *const long_marks[] = {"...", "..", "=>", "<=", ":=", "=="};
    skip_space(in);
    bool negative = in->after_mark && *in->at == '-' && ascii_digit(in->at[1]);
    in->at += negative;
    rom_token token = {*in->at ? ROM_WORD : ROM_END, in->at, .line = in->line,
                       .negative = negative};
    in->after_mark = false;
    if (!*in->at || take_hdl_literal(in, &token) || take_quoted(in, &token)) {
        return token;
    }
    if (ascii_word(*in->at)) {
        take_word(in, &token);
        return token;
    }
    token.kind = ROM_MARK;
    token.length = 1;
    for (size_t i = 0; i < COUNT_OF(long_marks) && token.length == 1; i++) {
        token.length = begins(in->at, long_marks[i]) ? strlen(long_marks[i]) : 1;
    }
    in->at += token.length;
    in->after_mark = true;
    return token;
}

bool rom_token_is(rom_token token, const char *text)
{
    return token.kind != ROM_LITERAL && token.length > 0 && ascii_lower(*token.text) == *text &&
           token.length == strlen(text) && strncasecmp(token.text, text, token.length) == 0;
}

bool rom_accept(rom_lexer *in, const char *text)
{
    rom_lexer ahead = *in;
    bool match = rom_token_is(rom_next(&ahead), text);
    if (match) {
        *in = ahead;
    }
    return match;
}

static uint8_t next_character(const char **at, const char *end)
{
    static const char names[] = "abtnvfr";
    char letter = *(*at)++;
    if (letter != '\\' || *at == end) {
        return (uint8_t)letter;
    }
    bool hex = **at == 'x';
    *at += hex;
    int value = 0, digits = 0;
    for (; digits < (hex ? 2 : 3) && *at < end; digits++) {
        int digit = ascii_hex(**at);
        if (digit < 0 || digit >= (hex ? 16 : 8)) {
            break;
        }
        value = value * (hex ? 16 : 8) + digit;
        ++*at;
    }
    if (digits || hex) {
        return (uint8_t)value;
    }
    letter = *(*at)++;
    const char *name = strchr(names, letter);
    return (uint8_t)(name ? '\a' + (name - names) : letter);
}

static bool read_characters(rom_token literal, rom_value *value)
{
    const char *end = literal.text + literal.length;
    size_t first = sizeof value->bytes;
    for (const char *at = literal.text; at < end;) {
        if (first == 0) {
            return false;
        }
        value->bytes[--first] = next_character(&at, end);
    }
    value->written = sizeof value->bytes - first;
    memmove(value->bytes, value->bytes + first, value->written);
    return true;
}

static bool read_decimal(rom_token literal, rom_value *value)
{
    uint64_t number = 0;
    for (size_t i = 0; i < literal.length; i++) {
        if (literal.text[i] != '_' &&
            (__builtin_mul_overflow(number, 10, &number) ||
             __builtin_add_overflow(number, literal.text[i] - '0', &number))) {
            return false;
        }
    }
    if (literal.negative && number > 128) {
        return false;
    }
    number = literal.negative ? -number & 0xFF : number;
    do {
        value->bytes[value->written++] = (uint8_t)number;
    } while (number >>= 8);
    return true;
}

static bool read_bit_groups(rom_token literal, rom_value *value)
{
    int step = __builtin_ctz((unsigned)literal.radix), held = 0;
    unsigned bits = 0;
    for (size_t i = literal.length; i-- > 0;) {
        if (literal.text[i] != '_') {
            bits |= (unsigned)ascii_hex(literal.text[i]) << held;
            held += step;
        }
        while (held >= 8 || (i == 0 && held > 0)) {
            if (value->written == sizeof value->bytes) {
                return false;
            }
            value->bytes[value->written++] = (uint8_t)bits;
            bits >>= 8;
            held -= 8;
        }
    }
    return !literal.negative;
}

bool rom_literal_value(rom_token literal, rom_value *value)
{
    value->written = 0;
    bool (*read)(rom_token, rom_value *) = literal.radix == ROM_CHARACTERS ? read_characters
                                           : literal.radix == 10           ? read_decimal
                                                                           : read_bit_groups;
    if (!read(literal, value) || literal.bits > 8 * sizeof value->bytes) {
        return false;
    }
    value->significant = value->written;
    while (value->significant > 0 && value->bytes[value->significant - 1] == 0) {
        value->significant--;
    }
    value->written = literal.bits ? (literal.bits + 7) / 8 : value->written;
    return value->significant <= value->written;
}
