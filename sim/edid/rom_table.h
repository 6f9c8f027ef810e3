/* The words of a memory as a file gives them, and the EDID that they spell. */
#ifndef EDID_ROM_TABLE_H
#define EDID_ROM_TABLE_H

#include "edid/edid_text.h"
#include "edid/rom_token.h"

enum { ROM_WORDS_MAX = 4096 };     /* those at higher addresses are dropped */
enum { ROM_SOURCE_MAX = 4 << 20 }; /* bytes; a larger text is a log, and would take seconds */

typedef enum rom_outcome { ROM_NO_EDID, ROM_EDID, ROM_BROKEN, ROM_INCOMPLETE } rom_outcome;

/* What the tables of a file have come to so far. Starts as zeros. */
typedef struct rom_result {
    rom_outcome outcome;
    uint8_t bytes[PANELSIM_EDID_BYTES_MAX];
    size_t size;
    int line;
    bool plain_hex; /* bare hex digits, in the order of their bytes */
    bool settled;   /* nothing further can mend it */
    panelsim_error error;
} rom_result;

/* Starts as zeros. */
typedef struct rom_table {
    rom_token words[ROM_WORDS_MAX]; /* ROM_END where none is given */
    bool from_range[ROM_WORDS_MAX]; /* so a later word may replace it */
    size_t end;                     /* one past the highest address */
    rom_token fill;                 /* for the words that are not given; ROM_END if there is none */
    bool marked;                    /* a radix or an address was written in a way of its own */
    int last_line, repeat_line;
    int split_line; /* where something unreadable may have hidden words, so that `fill` is no guide
                     */
    size_t work;    /* bounds the time that ranges of addresses can take */
} rom_table;

void rom_table_put(rom_table *table, size_t first, size_t last, rom_token literal);

/* Adds the table's EDID, if it has one, to the result, and empties the table. */
void rom_table_finish(rom_table *table, rom_result *result);

/* Each looks for tables in the text. The first is false unless it is Intel hex or S-records. */
bool rom_read_records(const char *text, rom_table *table, rom_result *result);
void rom_read_source(const char *text, rom_table *table, rom_result *result);

#endif
