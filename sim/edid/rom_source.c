/* Tables of numbers in source code and memory files. A table is a list of values, or a run of
 * assignments to one name, each with its address. Anything else in between ends it. */
#include <strings.h>

#include "base/ascii.h"
#include "base/error.h"
#include "edid/rom_table.h"

enum { LABELS_MAX = 128, WORDS_BETWEEN_MAX = 2 };

static const rom_token zero = {ROM_LITERAL, "0", 1, .radix = 16};
static const rom_token all_ones = {ROM_LITERAL, "ff", 2, .radix = 16};

typedef struct address_range {
    size_t first, last;
} address_range;

/* What has been passed since the last value. */
typedef struct value_lead {
    address_range labels[LABELS_MAX];
    int label_count;
    bool is_default, is_designator, ends_table, ends_statement;
    int word_count;
    rom_token target; /* the last word */
} value_lead;

typedef struct source_reader {
    rom_lexer in;
    rom_table *table;
    rom_result *result;
    int radix, address_radix; /* of bare numbers */
    bool is_mif;
    value_lead lead;
    rom_token target, previous;
    size_t next_address;
    bool open_ended; /* the table has addresses, and neither its default nor its end has come */
} source_reader;

static bool is_among(rom_token token, const char *const *texts)
{
    while (*texts && !rom_token_is(token, *texts)) {
        texts++;
    }
    return *texts != NULL;
}

#define IS_AMONG(token, ...) is_among(token, (const char *const[]){__VA_ARGS__, NULL})

static bool read_address(rom_token token, int radix, size_t *address)
{
    rom_value value;
    if (!rom_make_literal(&token, radix) || !rom_literal_value(token, &value)) {
        return false;
    }
    *address = value.significant > 2 ? ROM_WORDS_MAX : 0;
    for (size_t i = 0; i < value.significant && i < 2; i++) {
        *address += (size_t)value.bytes[i] << 8 * i;
    }
    return true;
}

/* Returns the token after the range, or ROM_END if there is none. */
static rom_token read_range(rom_lexer *in, rom_token token, int radix, address_range *range)
{
    if (!read_address(token, radix, &range->first)) {
        return (rom_token){0};
    }
    range->last = range->first;
    token = rom_next(in);
    if (!IS_AMONG(token, "..", "...", "to")) {
        return token;
    }
    return read_address(rom_next(in), radix, &range->last) ? rom_next(in) : (rom_token){0};
}

/* `5:`, `1, 2:`, `1 | 2 =>`, `1 to 6 =>`, `[1..6] :`, `rom[5] =`, `rom(5) <=` or `== 5 ?`. */
static bool take_labels(source_reader *reader, rom_token token)
{
    rom_lexer in = reader->in;
    address_range labels[LABELS_MAX];
    int count = 0;
    bool may_list = reader->lead.label_count == 0 && !IS_AMONG(reader->previous, ",", "|");
    bool has_comma = false;
    for (;;) {
        token = read_range(&in, token, reader->address_radix, &labels[count++]);
        if (!may_list || count == LABELS_MAX || !IS_AMONG(token, ",", "|")) {
            break;
        }
        has_comma |= rom_token_is(token, ",");
        token = rom_next(&in);
    }
    bool closed = IS_AMONG(token, "]", ")");
    token = closed ? rom_next(&in) : token;
    bool labelled = closed ? count == 1 && IS_AMONG(token, "=", "<=", ":=", ":", "?")
                           : rom_token_is(token, ":") || (!has_comma && IS_AMONG(token, "=>", "?"));
    /* In a chain of ?: the value too has a colon after it. */
    if (!labelled || rom_token_is(reader->previous, "?")) {
        return false;
    }
    memcpy(reader->lead.labels, labels, (size_t)count * sizeof *labels);
    reader->lead.label_count = count;
    reader->lead.is_designator = closed && reader->lead.word_count == 0;
    reader->in = in;
    reader->previous = token;
    return true;
}

/* `VALUE when 5,`, `VALUE when address = 5 else` or `VALUE when others`. */
static void take_condition(source_reader *reader)
{
    if (!rom_accept(&reader->in, "when")) {
        return;
    }
    rom_accept(&reader->in, "(");
    rom_token token = rom_next(&reader->in);
    token = rom_accept(&reader->in, "=") ? rom_next(&reader->in) : token;
    value_lead *lead = &reader->lead;
    lead->is_default = rom_token_is(token, "others");
    lead->label_count = read_address(token, reader->address_radix, &lead->labels[0].first);
    lead->labels[0].last = lead->labels[0].first;
}

static bool continues_table(const source_reader *reader)
{
    const value_lead *lead = &reader->lead;
    bool placed = lead->label_count > 0 || lead->is_default;
    if (lead->ends_table || lead->word_count == 0) {
        return !lead->ends_table && (placed || !lead->ends_statement);
    }
    return placed && lead->word_count <= WORDS_BETWEEN_MAX &&
           lead->target.length == reader->target.length && reader->target.length > 0 &&
           strncasecmp(lead->target.text, reader->target.text, reader->target.length) == 0;
}

/* At a mark or a keyword that no table of addresses reaches past. */
static void close_table(source_reader *reader)
{
    if (reader->open_ended && (reader->lead.word_count > 0 || reader->lead.ends_table)) {
        reader->table->split_line = reader->table->last_line;
    }
    reader->open_ended = false;
}

static void put_value(source_reader *reader, rom_token value, bool bare, size_t repeats)
{
    value_lead *lead = &reader->lead;
    rom_table *table = reader->table;
    if (!continues_table(reader)) {
        int split_line = reader->open_ended ? table->last_line : 0;
        table->split_line = split_line ? split_line : table->split_line;
        rom_table_finish(table, reader->result);
        table->split_line = split_line;
        reader->target = lead->target;
        reader->next_address = 0;
        reader->open_ended = false;
    }
    reader->open_ended = !lead->is_default && (reader->open_ended || lead->label_count > 0);
    table->marked |= !bare || reader->is_mif;
    if (lead->is_default) {
        /* (others => '0') */
        bool is_bit = value.radix == ROM_CHARACTERS && value.length == 1;
        table->fill = !is_bit ? value : *value.text == '1' ? all_ones : zero;
    } else if (lead->label_count == 0) {
        rom_table_put(table, reader->next_address, reader->next_address + repeats - 1, value);
        reader->next_address += repeats;
    }
    for (int i = 0; i < lead->label_count && !lead->is_default; i++) {
        rom_table_put(table, lead->labels[i].first, lead->labels[i].last, value);
        reader->next_address = lead->labels[i].last + 1;
    }
    if ((reader->is_mif || lead->is_designator) && table->fill.kind == ROM_END) {
        table->fill = zero;
    }
    lead->label_count = lead->word_count = 0;
    lead->is_default = lead->is_designator = lead->ends_table = lead->ends_statement = false;
    lead->target = (rom_token){0};
}

static bool take_value(source_reader *reader, rom_token token)
{
    bool bare = token.kind == ROM_WORD;
    if (!rom_make_literal(&token, reader->radix)) {
        return false;
    }
    /* {6{8'hff}} */
    size_t repeats = 1;
    rom_lexer ahead = reader->in;
    if (bare && rom_accept(&ahead, "{")) {
        rom_token inner = rom_next(&ahead);
        if (inner.kind == ROM_LITERAL && rom_accept(&ahead, "}") &&
            read_address(token, 10, &repeats) && repeats > 0) {
            reader->in = ahead;
            token = inner;
        }
    }
    take_condition(reader);
    put_value(reader, token, bare, repeats ? repeats : 1);
    reader->previous = token;
    return true;
}

/* `[7:0]`, whose numbers are neither addresses nor values. */
static bool skip_bit_range(rom_lexer *in)
{
    rom_lexer ahead = *in;
    rom_next(&ahead);
    if (!rom_accept(&ahead, ":") || rom_next(&ahead).kind == ROM_MARK || !rom_accept(&ahead, "]")) {
        return false;
    }
    *in = ahead;
    return true;
}

static void place_at(source_reader *reader, rom_token digits)
{
    value_lead *lead = &reader->lead;
    lead->label_count = read_address(digits, 16, &lead->labels[0].first);
    lead->labels[0].last = lead->labels[0].first;
}

static void take_mark(source_reader *reader, rom_token mark)
{
    value_lead *lead = &reader->lead;
    bool opens_list = rom_token_is(mark, "{") ||
                      (IS_AMONG(mark, "(", "[") && IS_AMONG(reader->previous, "=", ":="));
    if (opens_list || rom_token_is(mark, "}")) {
        close_table(reader);
    }
    if (opens_list) {
        lead->label_count = 0; /* it was the array's size */
        lead->is_designator = false;
    } else if (rom_token_is(mark, "[")) {
        skip_bit_range(&reader->in);
    } else if (rom_token_is(mark, "@")) {
        rom_lexer ahead = reader->in;
        place_at(reader, rom_next(&ahead));
        reader->in = lead->label_count ? ahead : reader->in;
        reader->table->marked |= lead->label_count > 0;
    } else if (rom_token_is(mark, ";")) {
        lead->ends_statement = true;
    } else if (!IS_AMONG(mark, ",", "(", ")", "]", "}", "'", ".", ":", "=",
                         "==", "<=", ":=", "=>") &&
               !(rom_token_is(mark, "&") && reader->previous.quoted)) {
        lead->ends_table = true;
    }
}

static void take_word(source_reader *reader, rom_token word)
{
    static const char block_ram[] = "INIT_";
    value_lead *lead = &reader->lead;
    size_t stem = strlen(block_ram);
    if (word.length == stem + 2 && strncasecmp(word.text, block_ram, stem) == 0) {
        place_at(reader, (rom_token){ROM_WORD, word.text + stem, 2, .line = word.line});
        word.length = stem;
    }
    if (IS_AMONG(word, "default", "others")) {
        lead->is_default = true;
    } else if (IS_AMONG(word, "endcase", "case", "select", "content")) {
        close_table(reader);
        lead->ends_table = true;
        lead->is_default = false;
    } else if (!IS_AMONG(word, "begin", "end", "when", "else", "assign", "defparam", "byte",
                         "db")) {
        lead->word_count++;
        lead->target = word;
    }
}

/* The radix of a .mif file's addresses, or 0 if there is no CONTENT BEGIN to make it one. */
static int mif_address_radix(const char *text)
{
    rom_lexer in = {text, .percent_comments = true};
    int radix = 16;
    for (rom_token token; (token = rom_next(&in)).kind != ROM_END;) {
        if (rom_token_is(token, "content") && rom_accept(&in, "begin")) {
            return radix;
        }
        if (rom_token_is(token, "address_radix") && rom_accept(&in, "=")) {
            token = rom_next(&in);
            radix = IS_AMONG(token, "uns", "dec") ? 10 : radix;
            radix = rom_token_is(token, "bin") ? 2 : rom_token_is(token, "oct") ? 8 : radix;
        }
    }
    return 0;
}

/* Only one radix makes a header of bare numbers, so each is tried in turn. */
void rom_read_source(const char *text, rom_table *table, rom_result *result)
{
    static const int radixes[] = {10, 16, 2, 8};
    int mif_radix = strcasestr(text, "content") ? mif_address_radix(text) : 0;
    bool is_mif = mif_radix != 0;
    bool is_coe = strcasestr(text, "memory_initialization_vector") != NULL;
    const char *start = is_coe && *text == ';' ? strchrnul(text, '\n') : text;
    const rom_lexer in = {start, 1, is_mif, is_coe, false};
    for (size_t i = 0; i < COUNT_OF(radixes) && result->outcome == ROM_NO_EDID; i++) {
        source_reader reader = {.in = in, .table = table, .result = result, .is_mif = is_mif};
        reader.radix = radixes[i];
        reader.address_radix = is_mif ? mif_radix : reader.radix == 16 ? 16 : 10;
        table->work = 0;
        for (rom_token token; (token = rom_next(&reader.in)).kind != ROM_END;) {
            if (token.kind != ROM_MARK &&
                (take_labels(&reader, token) || take_value(&reader, token))) {
                continue;
            }
            (token.kind == ROM_MARK ? take_mark : take_word)(&reader, token);
            reader.previous = token;
        }
        close_table(&reader);
        rom_table_finish(table, result);
    }
}
