/* The tokens of Verilog, VHDL, C, Python and memory files, as far as a table of numbers needs. */
#ifndef EDID_ROM_TOKEN_H
#define EDID_ROM_TOKEN_H

#include "panelsim/edid.h"

enum { ROM_CHARACTERS = 256 }; /* the radix of a string or a character, with its escapes */

typedef enum rom_token_kind { ROM_END, ROM_WORD, ROM_MARK, ROM_LITERAL } rom_token_kind;

/* A bare number is a word, since only the context gives its radix. */
typedef struct rom_token {
    rom_token_kind kind;
    const char *text; /* of a literal, its digits alone */
    size_t length;
    int line;
    int radix;
    size_t bits; /* as declared in 8'h.., or 0 */
    bool negative, quoted;
} rom_token;

/* Copy it to look ahead. */
typedef struct rom_lexer {
    const char *at;
    int line;
    bool percent_comments;   /* % ... %, in a .mif file */
    bool semicolon_comments; /* in a .coe file */
    bool after_mark;
} rom_lexer;

rom_token rom_next(rom_lexer *in);
/* Takes the next token only if it is this word, given in lower case, or this mark. */
bool rom_accept(rom_lexer *in, const char *text);
bool rom_token_is(rom_token token, const char *text);

/* Makes a word a literal if it is a number in this radix. False if it is then no literal. */
bool rom_make_literal(rom_token *token, int radix);

typedef struct rom_value {
    uint8_t bytes[PANELSIM_EDID_BYTES_MAX]; /* the lowest first */
    size_t significant, written;            /* bytes that the value needs, and that it was given */
} rom_value;

/* False if it is too large. A negative number gives one byte. */
bool rom_literal_value(rom_token literal, rom_value *value);

#endif
