#include <errno.h>
#include <stdlib.h>

#include "base/ascii.h"
#include "base/error.h"
#include "mode/lexer.h"
#include "mode/mode.h"

enum { STEPS_MAX = 20 * 1000 * 1000 };

static bool sum(lexer *in, int depth, int64_t *value, panelsim_error *error);
static bool term(lexer *in, int depth, int64_t *value, panelsim_error *error);

static bool literal(lexer *in, c_token word, int64_t *value, panelsim_error *error)
{
    char *end;
    errno = 0;
    *value = strtoll(word.text, &end, 0);
    if (errno || end + strspn(end, "uUlL") != word.text + word.length || *in->at == '.') {
        return error_set(error, "'%.*s' is not a whole number",
                         (int)strcspn(word.text, " \t\n,;>)}"), word.text);
    }
    return true;
}

static bool expand(lexer *in, c_token name, int depth, int64_t *value, panelsim_error *error)
{
    macro_table *table = in->macros;
    for (const struct macro *macro = table->macros; macro < table->macros + table->count; macro++) {
        table->steps++;
        if (macro->name.length != name.length ||
            memcmp(macro->name.text, name.text, (size_t)name.length) != 0) {
            continue;
        }
        if (macro->contested) {
            return error_set(error, "%.*s is defined in more than one way", name.length, name.text);
        }
        table->steps += macro->length;
        lexer body = {macro->body, macro->body + macro->length, name.line, table};
        /* Pasting `a + b` into a product would not multiply the sum, so only a term is taken. */
        return term(&body, depth + 1, value, error) &&
               (lexer_next(&body).kind == TOKEN_END ||
                error_set(error, "%.*s is not a number or a sum in parentheses", name.length,
                          name.text));
    }
    return error_set(error, "%.*s is not defined in this file", name.length, name.text);
}

static bool term(lexer *in, int depth, int64_t *value, panelsim_error *error)
{
    if (depth > MODE_NESTING_MAX) {
        return error_set(error, "nested deeper than the limit of %d", MODE_NESTING_MAX);
    }
    if (++in->macros->steps > STEPS_MAX) {
        return error_set(error, "the macros expand beyond the limit of %d steps", STEPS_MAX);
    }
    lexer before = *in;
    c_token word = lexer_next(in);
    if (token_is(word, "(")) {
        return sum(in, depth + 1, value, error) &&
               (lexer_accept(in, ")") || error_set(error, "expected + - * / or )"));
    }
    if (token_is(word, "-") || token_is(word, "+")) {
        return term(in, depth + 1, value, error) &&
               (!__builtin_mul_overflow(*value, token_is(word, "-") ? -1 : 1, value) ||
                error_set(error, "the number is too large"));
    }
    if (token_is(word, "KHZ2PICOS") || token_is(word, "PICOS2KHZ")) {
        bool ok = term(in, depth + 1, value, error);
        *value = ok && *value > 0 ? 1000000000 / *value : 0;
        return ok;
    }
    if (word.kind != TOKEN_WORD) {
        *in = before;
        return error_set(error, "expected a number, not '%.*s'", word.length, word.text);
    }
    return ascii_digit(*word.text) ? literal(in, word, value, error)
                                   : expand(in, word, depth, value, error);
}

static bool product(lexer *in, int depth, int64_t *value, panelsim_error *error)
{
    bool ok = term(in, depth, value, error);
    for (bool times; ok && ((times = lexer_accept(in, "*")) || lexer_accept(in, "/"));) {
        int64_t factor = 0;
        if (!term(in, depth, &factor, error)) {
            return false;
        }
        if (times) {
            ok = !__builtin_mul_overflow(*value, factor, value) ||
                 error_set(error, "the number is too large");
        } else if (factor > 0) {
            *value /= factor;
        } else {
            ok = error_set(error, "division by %lld", (long long)factor);
        }
    }
    return ok;
}

static bool sum(lexer *in, int depth, int64_t *value, panelsim_error *error)
{
    bool ok = product(in, depth, value, error);
    for (bool plus; ok && ((plus = lexer_accept(in, "+")) || lexer_accept(in, "-"));) {
        int64_t more = 0;
        ok = product(in, depth, &more, error);
        if (ok && (plus ? __builtin_add_overflow(*value, more, value)
                        : __builtin_sub_overflow(*value, more, value))) {
            ok = error_set(error, "the number is too large");
        }
    }
    return ok;
}

bool lexer_expression(lexer *in, int64_t *value, panelsim_error *error)
{
    return sum(in, 0, value, error);
}

bool lexer_term(lexer *in, int64_t *value, panelsim_error *error)
{
    return term(in, 0, value, error);
}
