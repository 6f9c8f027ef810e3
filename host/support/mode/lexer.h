/* Tokens and constant expressions of C and of device trees, which share C's preprocessor. */
#ifndef MODE_LEXER_H
#define MODE_LEXER_H

#include "panelsim/base.h"

typedef enum token_kind { TOKEN_END, TOKEN_WORD, TOKEN_STRING, TOKEN_MARK } token_kind;

/* A part of the text. A string's lies between its quotes, with escapes as written. */
typedef struct c_token {
    token_kind kind;
    const char *text;
    int length, line;
} c_token;

enum { MACROS_MAX = 1024 };

/* The #defines without arguments that have been passed so far. */
typedef struct macro_table {
    int count;
    struct macro {
        c_token name;
        const char *body;
        int length;
        bool contested; /* defined again otherwise, as in the branches of an #if */
    } macros[MACROS_MAX];
    long steps; /* bounds the work that expanding them can cause */
} macro_table;

/* Copy it to look ahead. */
typedef struct lexer {
    const char *at, *end;
    int line;
    macro_table *macros;
} lexer;

lexer lexer_open(const char *text, macro_table *macros);
c_token lexer_next(lexer *in);
/* The same, but a word may hold the punctuation of device tree names: fsl,data-width or timing@0.
 */
c_token lexer_next_name(lexer *in);
c_token lexer_peek(const lexer *in);
/* Takes the next token only if it is this word or mark. */
bool lexer_accept(lexer *in, const char *text);

/* Whether it is this word or mark, in any letter case. */
bool token_is(c_token word, const char *text);
bool token_same(c_token a, c_token b);
void token_copy(c_token word, char *text, size_t size);

/* Integer arithmetic as in C. A term is a number, a macro or an expression in parentheses. */
bool lexer_expression(lexer *in, int64_t *value, panelsim_error *error);
bool lexer_term(lexer *in, int64_t *value, panelsim_error *error);

#endif
