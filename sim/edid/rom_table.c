#include "edid/rom_table.h"

#include <string.h>

#include "base/error.h"

enum { IMAGE_MAX = 4 * PANELSIM_EDID_BYTES_MAX, VERSION_BYTE = 18, EXTENSIONS_BYTE = 126 };

#define WORK_MAX 20000000

void rom_table_put(rom_table *table, size_t first, size_t last, rom_token literal)
{
    table->last_line = literal.line;
    for (size_t at = first; at <= last && at < ROM_WORDS_MAX && table->work < WORK_MAX; at++) {
        if (table->words[at].kind != ROM_END && !table->from_range[at] && !table->repeat_line) {
            table->repeat_line = literal.line;
        }
        table->words[at] = literal;
        table->from_range[at] = first < last;
        table->end = at < table->end ? table->end : at + 1;
        table->work++;
    }
}

/* Nothing in a file says in which order a word holds its bytes, so the EDID has to show it. */
typedef struct byte_order {
    bool own_widths; /* a concatenation; otherwise all words are as wide as the widest needs */
    bool little_endian, reversed;
} byte_order;

typedef struct rom_image {
    uint8_t bytes[IMAGE_MAX];
    bool given[IMAGE_MAX];
    size_t size;
} rom_image;

/* 0 if no byte is ff, as in most tables, which are stray numbers in the code. */
static size_t word_size(rom_table *table)
{
    size_t size = 1;
    bool has_ff = false;
    for (size_t at = 0; at <= table->end && table->work < WORK_MAX; at++) {
        rom_token word = at < table->end ? table->words[at] : table->fill;
        rom_value value;
        table->work += 1 + word.length;
        if (word.kind != ROM_END && rom_literal_value(word, &value)) {
            has_ff |= memchr(value.bytes, 0xFF, value.significant) != NULL;
            while (size < value.significant && at < table->end) {
                size *= 2;
            }
        }
    }
    return has_ff ? size : 0;
}

/* It stops at a word that is no value. */
static void lay_out(rom_table *table, byte_order order, size_t uniform, rom_image *image)
{
    size_t end = table->fill.kind == ROM_END || order.reversed ? table->end : ROM_WORDS_MAX;
    image->size = 0;
    for (size_t i = 0; i < end && image->size < IMAGE_MAX; i++) {
        rom_token word = table->words[order.reversed ? end - 1 - i : i];
        word = word.kind == ROM_END ? table->fill : word;
        rom_value value;
        value.significant = 0;
        value.written = uniform;
        table->work += 1 + word.length;
        if (word.kind != ROM_END && !rom_literal_value(word, &value)) {
            return;
        }
        size_t size = order.own_widths ? value.written : uniform;
        for (size_t byte = 0; byte < size && image->size < IMAGE_MAX; byte++) {
            size_t place = order.little_endian ? byte : size - 1 - byte;
            image->given[image->size] = word.kind != ROM_END;
            image->bytes[image->size++] = place < value.significant ? value.bytes[place] : 0;
        }
        table->work += size;
    }
}

static bool is_blank(const uint8_t *block)
{
    return (*block == 0 || *block == 0xFF) && memcmp(block, block + 1, EDID_BLOCK - 1) == 0;
}

/* A memory is often larger than its EDID, and blank beyond it. */
static size_t trimmed_size(const uint8_t *bytes, size_t size)
{
    if (size % EDID_BLOCK != 0) {
        return size;
    }
    size_t declared = (1 + (size_t)bytes[EXTENSIONS_BYTE]) * EDID_BLOCK;
    while (size > declared && (is_blank(bytes + size - EDID_BLOCK) ||
                               memcmp(bytes + size - EDID_BLOCK,
                                      bytes + (size - EDID_BLOCK) % declared, EDID_BLOCK) == 0)) {
        size -= EDID_BLOCK;
    }
    return size;
}

static rom_outcome check_image(const rom_table *table, const rom_image *image, size_t start,
                               rom_result *found)
{
    const uint8_t *bytes = image->bytes + start;
    size_t size = image->size - start;
    if (table->fill.kind != ROM_END || image->size == IMAGE_MAX) {
        size -= size > EDID_BLOCK ? size % EDID_BLOCK : 0;
    }
    size = trimmed_size(bytes, size);
    const bool *gap = memchr(image->given + start, false, size);
    if (gap) {
        error_set(&found->error, "the table that starts on line %d gives no value for byte %td",
                  found->line, gap - image->given - (ptrdiff_t)start);
        return ROM_INCOMPLETE;
    }
    size_t second = EDID_BLOCK;
    while (second + EDID_HEADER_SIZE <= size &&
           memcmp(bytes + second, EDID_HEADER, EDID_HEADER_SIZE) != 0) {
        second += EDID_BLOCK;
    }
    if (table->repeat_line) {
        error_set(&found->error, "line %d gives a second value for an address", table->repeat_line);
    } else if (table->split_line && table->fill.kind != ROM_END) {
        error_set(&found->error,
                  "the table holds something that is not a number at or after line %d",
                  table->split_line);
        return ROM_INCOMPLETE;
    } else if (size % EDID_BLOCK != 0) {
        edid_refuse_size(found->line, table->last_line, size, &found->error);
    } else if (second < size) {
        error_set(&found->error,
                  "the table that starts on line %d holds several EDIDs; keep only "
                  "the panel's",
                  found->line);
    } else if (size > sizeof found->bytes) {
        error_set(&found->error, "line %d: the EDID is longer than the limit of %d bytes",
                  found->line, PANELSIM_EDID_BYTES_MAX);
    } else {
        found->size = size;
        memcpy(found->bytes, bytes, size);
        return ROM_EDID;
    }
    return ROM_BROKEN;
}

static int first_line(const rom_table *table)
{
    int line = table->last_line;
    for (size_t at = 0; at < table->end; at++) {
        const rom_token *word = &table->words[at];
        line = word->kind != ROM_END && word->line < line ? word->line : line;
    }
    return line;
}

static bool is_bare_hex(const rom_table *table)
{
    return !table->marked && table->words[table->end - 1].radix == 16;
}

/* The header reads the same backwards, so the version, 1, must be in its place too. Only a table
 * of single bytes in order can do without. */
static void find_edid(rom_table *table, size_t uniform, rom_result *found)
{
    static const byte_order orders[] = {{false, false, false},
                                        {true, false, false},
                                        {false, true, false},
                                        {false, true, true},
                                        {true, true, true}};
    for (size_t i = 0; i < COUNT_OF(orders) && table->work < WORK_MAX; i++) {
        rom_image image = {0};
        table->work += EDID_BLOCK;
        lay_out(table, orders[i], uniform, &image);
        const uint8_t *header = memmem(image.bytes, image.size, EDID_HEADER, EDID_HEADER_SIZE);
        size_t start = header ? (size_t)(header - image.bytes) : image.size;
        bool in_order = i == 0 && uniform == 1;
        if (start + VERSION_BYTE >= image.size || !image.given[start] ||
            (header[VERSION_BYTE] != 1 && !in_order)) {
            continue;
        }
        rom_result tried = {.line = first_line(table),
                            .plain_hex = !orders[i].little_endian && is_bare_hex(table)};
        tried.outcome = check_image(table, &image, start, &tried);
        /* Padding to a uniform width can leave the version in place and spoil the rest. */
        bool better = found->outcome == ROM_NO_EDID ||
                      (tried.outcome == ROM_EDID && (found->outcome != ROM_EDID || i == 1));
        if (better) {
            *found = tried;
        }
    }
}

static void merge(rom_result *result, const rom_result *found)
{
    if (result->settled || found->outcome == ROM_NO_EDID) {
        return;
    }
    if (result->outcome == ROM_NO_EDID ||
        (result->outcome != ROM_EDID && found->outcome == ROM_EDID)) {
        *result = *found;
    } else if (found->outcome == ROM_EDID && memcmp(found->bytes, result->bytes, EDID_BLOCK) != 0) {
        edid_refuse_rivals(result->line, found->line, &result->error);
        result->outcome = ROM_BROKEN;
        result->settled = true;
    }
}

void rom_table_finish(rom_table *table, rom_result *result)
{
    size_t uniform = table->end ? word_size(table) : 0;
    if (uniform) {
        rom_result found = {0};
        find_edid(table, uniform, &found);
        merge(result, &found);
    }
    memset(table->words, 0, table->end * sizeof *table->words);
    table->end = 0;
    table->fill = (rom_token){0};
    table->marked = false;
    table->repeat_line = table->split_line = 0;
}
