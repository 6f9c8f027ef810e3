/* A Verilog or VHDL file as tokens, which can be replaced without moving any line. No text is
 * refused here: judging it is left to the compilers. Macros are not expanded. */
#ifndef HDL_TOKENS_H
#define HDL_TOKENS_H

#include "pool/pool.h"

typedef enum hdl_token_kind {
    HDL_END, /* several stand before the first token and after the last */
    HDL_WORD,
    HDL_NUMBER, /* also VHDL's '1' and x"FF" */
    HDL_STRING,
    HDL_MARK,
    HDL_DIRECTIVE, /* also a macro, and the name after `define or `ifdef */
    HDL_ENCRYPTED  /* a whole protected region */
} hdl_token_kind;

typedef struct hdl_token {
    hdl_token_kind kind;
    int line;
    const char *text;          /* without the quotes of a string or the backslash of a name */
    const char *key;           /* as written, but in lower case in VHDL */
    const char *start, *end;   /* in the file */
    struct hdl_token *partner; /* of a bracket */
    const char *replacement;   /* or NULL */
} hdl_token;

/* The first token. `text` must outlast them. */
hdl_token *hdl_tokenize(pool *memory, const char *text, bool vhdl);

/* `keys` lists them between spaces. */
bool hdl_is(const hdl_token *token, const char *keys);
/* Whether the tokens from here on have these keys, where _ stands for any. */
bool hdl_match(const hdl_token *token, const char *keys);
/* The next token, or the one after the closing bracket. It stays at the end. */
hdl_token *hdl_after(hdl_token *token);
/* The first token from here on that is one of `keys`, a closing bracket or the end, outside any
 * brackets that open on the way. */
hdl_token *hdl_until(hdl_token *token, const char *keys);

/* These take the tokens from `first` up to, but without, `end`. */
void hdl_replace(hdl_token *first, const hdl_token *end, const char *text);
/* On one line, with the replacements made. */
const char *hdl_join(pool *memory, const hdl_token *first, const hdl_token *end);

/* What stands in the token's place now. */
const char *hdl_current(pool *memory, const hdl_token *token);
void hdl_surround(pool *memory, hdl_token *token, const char *before, const char *after);

/* The whole text, with the replacements made. */
const char *hdl_render(pool *memory, const char *text, const hdl_token *first);

#endif
