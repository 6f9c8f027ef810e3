#include "replay/header.h"

#include <stdio.h>
#include <stdlib.h>

#include "base/ascii.h"
#include "base/textfile.h"
#include "base/units.h"
#include "pool/memory.h"

#define NAME_BYTES_MAX (1 << 29)
#define CODE_MAX 256
#define INDEX_MAX 100000000

typedef struct header_reader {
    header *head;
    token_stream *in;
    panelsim_error *error;
    char scope[HEADER_NAME_MAX + 1];
    size_t scope_ends[HEADER_DEPTH_MAX + 1];
    int depth;
    size_t name_bytes;
    bool has_trigger;
    char text[HEADER_NAME_MAX + 1];
} header_reader;

static size_t slot_of(const header *head, vcd_token code)
{
    uint64_t hash = 0;
    for (size_t index = 0; index < code.length; index++) {
        hash = (hash + (unsigned char)code.text[index]) * UINT64_C(0x9E3779B97F4A7C15);
    }
    size_t slot = (size_t)(hash >> 32) & (head->table_size - 1);
    while (head->table[slot]) {
        const char *known = head->codes[head->table[slot] - 1];
        if (strncmp(known, code.text, code.length) == 0 && !known[code.length]) {
            break;
        }
        slot = (slot + 1) & (head->table_size - 1);
    }
    return slot;
}

size_t header_look_up(const header *head, vcd_token code)
{
    return head->table_size ? head->table[slot_of(head, code)] : 0;
}

static void grow_table(header *head)
{
    size_t size = head->table_size ? 2 * head->table_size : 256;
    char **codes = head->codes = memory_resize(head->codes, size / 2, sizeof *codes);
    uint32_t *table = memory_alloc(size, sizeof *table);
    free(head->table);
    head->table = table;
    head->table_size = size;
    for (size_t net = 1; net <= head->net_count; net++) {
        table[slot_of(head, (vcd_token){codes[net - 1], strlen(codes[net - 1])})] = (uint32_t)net;
    }
}

static size_t add_net(header *head, vcd_token code)
{
    size_t net = header_look_up(head, code);
    if (net) {
        return net;
    }
    if (head->net_count >= head->table_size / 2) {
        grow_table(head);
    }
    size_t slot = slot_of(head, code);
    head->codes[head->net_count] = memory_require(strndup(code.text, code.length));
    head->table[slot] = (uint32_t)++head->net_count;
    if (code.length == 1) {
        head->short_codes[(unsigned char)*code.text] = head->table[slot];
    }
    return head->net_count;
}

static bool ends_early(header_reader *reader)
{
    return error_set(reader->error, "the file ends among its declarations, before any value");
}

/* Puts the words up to $end in `text`, with single spaces. Unless `whole`, it may cut them short.
 */
static bool read_section(header_reader *reader, bool whole)
{
    size_t used = 0;
    for (vcd_token word = tokens_next(reader->in); !token_is(word, "$end");
         word = tokens_next(reader->in)) {
        if (!word.length) {
            return ends_early(reader);
        }
        if (used + word.length < HEADER_NAME_MAX) {
            memcpy(reader->text + used, word.text, word.length);
            used += word.length;
            reader->text[used++] = ' ';
        } else if (whole) {
            return error_set(reader->error, "a name is longer than the limit of %d characters",
                             HEADER_NAME_MAX);
        }
    }
    reader->text[used ? used - 1 : 0] = '\0';
    return true;
}

static bool read_scope(header_reader *reader)
{
    if (!read_section(reader, true)) {
        return false;
    }
    if (reader->depth == HEADER_DEPTH_MAX) {
        return error_set(reader->error, "scopes nest deeper than the limit of %d",
                         HEADER_DEPTH_MAX);
    }
    const char *name = ascii_skip_blanks(reader->text + strcspn(reader->text, " "));
    name += *name == '\\';
    if (strlen(reader->scope) + strlen(name) >= HEADER_NAME_MAX) {
        return error_set(reader->error, "a name is longer than the limit of %d characters",
                         HEADER_NAME_MAX);
    }
    text_append(reader->scope, sizeof reader->scope, "%s%s", name, *name ? "." : "");
    reader->scope_ends[++reader->depth] = strlen(reader->scope);
    return true;
}

static bool read_upscope(header_reader *reader)
{
    reader->depth -= reader->depth > 0;
    reader->scope[reader->scope_ends[reader->depth]] = '\0';
    return read_section(reader, false);
}

/* The "[7:0]" or "[3]" that ends a name, or NULL. */
static char *find_range(const char *name, long *left, long *right, bool *has_colon)
{
    char *open = strrchr(name, '[');
    if (!open || open == name) {
        return NULL;
    }
    char *end;
    *right = *left = strtol(open + 1, &end, 10);
    *has_colon = *end == ':';
    if (*has_colon) {
        *right = strtol(end + 1, &end, 10);
    }
    bool sane =
        *left >= -INDEX_MAX && *left <= INDEX_MAX && *right >= -INDEX_MAX && *right <= INDEX_MAX;
    return end > open + 1 && sane && strcmp(end, "]") == 0 ? open : NULL;
}

/* A range that does not fit the width is the index of an array's element, which stays in the name,
 * or one of several packed dimensions. */
static void take_range(char *name, long width, wiring_signal *signal)
{
    signal->left = (int)width - 1;
    long left;
    long right;
    bool has_colon;
    for (char *open; (open = find_range(name, &left, &right, &has_colon));) {
        bool fits = labs(left - right) + 1 == width;
        if (fits || has_colon) {
            *open = '\0';
            ascii_trim(name);
        }
        if (fits) {
            signal->left = (int)left;
            signal->right = (int)right;
        }
        if (fits || !has_colon) {
            break;
        }
    }
    char *gap = strstr(name, " [");
    if (gap) {
        memmove(gap, gap + 1, strlen(gap));
    }
}

size_t header_width_in_name(const char *name)
{
    long left;
    long right;
    bool has_colon;
    return find_range(name, &left, &right, &has_colon) ? (size_t)labs(left - right) + 1 : 1;
}

/* Takes over `path`, and returns it as UTF-8. */
static char *decode_name(header *head, char *path, size_t line)
{
    size_t length = strlen(path);
    if (!textfile_legacy_line((const uint8_t *)path, length)) {
        return path;
    }
    head->legacy_line = head->legacy_line ? head->legacy_line : line;
    unicode_decoder in = {(const uint8_t *)path, (const uint8_t *)path + length, .width = 1};
    char *decoded = memory_alloc(3 * length + 1, 1);
    unicode_to_utf8(&in, decoded);
    free(path);
    return decoded;
}

/* There is always room for one more, which header_append_clock() uses. */
static void add_signal(header *head, wiring_signal signal, char *path, size_t line)
{
    size_t count = head->signal_count;
    if ((count & (count - 1)) == 0) {
        head->signals = memory_resize(head->signals, 2 * count + 2, sizeof *head->signals);
    }
    signal.name = decode_name(head, path, line);
    head->signals[head->signal_count++] = signal;
}

size_t header_declare(header *head, const char *name, size_t width, bool real, size_t line)
{
    char code[24];
    snprintf(code, sizeof code, "%zu", head->net_count);
    wiring_signal signal = {.real = real, .net = add_net(head, (vcd_token){code, strlen(code)})};
    char *path = memory_format("%s", name);
    take_range(path, (long)width, &signal);
    add_signal(head, signal, path, line);
    return signal.net;
}

void header_append_clock(header *head)
{
    if (!head->signals) {
        head->signals = memory_alloc(1, sizeof *head->signals);
    }
    head->signals[head->signal_count] =
        (wiring_signal){.name = HEADER_CLOCK_NAME, .net = header_clock_net(head)};
}

static bool read_var(header_reader *reader)
{
    char shown[48];
    vcd_token type = tokens_next(reader->in);
    if (token_is(type, "port")) {
        return error_set(reader->error, "this is extended VCD, from $dumpports; use $dumpvars");
    }
    wiring_signal signal = {.real = memmem(type.text, type.length, "real", 4) != NULL};
    bool wanted = !token_is(type, "string") && !token_is(type, "event");
    vcd_token size = tokens_next(reader->in);
    char *end;
    long width = strtol(size.text, &end, 10);
    if (end != size.text + size.length || width < 0 || width > INDEX_MAX) {
        return error_set(reader->error, "'%s' is not the width of a signal",
                         token_shown(size, shown));
    }
    vcd_token code = tokens_next(reader->in);
    if (code.length > CODE_MAX || reader->head->net_count == HEADER_SIGNALS_MAX ||
        reader->head->signal_count == HEADER_SIGNALS_MAX || reader->name_bytes > NAME_BYTES_MAX) {
        return error_set(reader->error,
                         "the declarations pass a limit: %d signals, 512 MB of names, or %d "
                         "characters in an identifier code",
                         HEADER_SIGNALS_MAX, CODE_MAX);
    }
    signal.net = add_net(reader->head, code);
    if (!read_section(reader, true)) {
        return false;
    }
    char *name = reader->text + (reader->text[0] == '\\');
    if (!*name || strstr(name, "$var ")) {
        return error_set(reader->error, "a $var needs a type, a width, a code, a name and $end");
    }
    take_range(name, signal.real ? 1 : width, &signal);
    if (strcmp(name, "_WINDOW") == 0) {
        reader->head->window_net = signal.net;
    }
    reader->has_trigger |= strcmp(name, "_TRIGGER") == 0;
    if (wanted && (width > 0 || signal.real)) {
        char *path = memory_format("%s%s", reader->scope, name);
        reader->name_bytes += strlen(path);
        add_signal(reader->head, signal, path, reader->in->line);
    }
    return true;
}

static bool read_timescale(header_reader *reader)
{
    static const char *const units[] = {"s", "ms", "us", "ns", "ps", "fs", "as", "zs"};
    if (!read_section(reader, false)) {
        return false;
    }
    char *unit;
    double seconds = strtod(reader->text, &unit);
    for (size_t index = 0; index < COUNT_OF(units) && seconds > 0 && seconds <= 1e9; index++) {
        if (ascii_same(ascii_skip_blanks(unit), units[index])) {
            reader->head->timescale = seconds / pow(1000, (double)index);
            return true;
        }
    }
    char shown[48];
    return error_set(reader->error, "'%s' is not a timescale such as 1 ns",
                     token_shown((vcd_token){reader->text, strlen(reader->text)}, shown));
}

/* sigrok writes "Acquisition with 2/16 channels at 4 MHz". */
static bool read_comment(header_reader *reader)
{
    static const char lead[] = " channels at ";
    if (!read_section(reader, false)) {
        return false;
    }
    const char *rate = strstr(reader->text, lead);
    double hertz;
    if (rate && units_parse(rate + strlen(lead), "Hz", &hertz, NULL) && hertz >= 1) {
        reader->head->sample_rate = hertz;
    }
    return true;
}

static bool read_declaration(header_reader *reader, vcd_token word, bool *begun)
{
    static const struct {
        const char *keyword;
        bool (*read)(header_reader *reader);
    } kinds[] = {{"$var", read_var},
                 {"$scope", read_scope},
                 {"$upscope", read_upscope},
                 {"$timescale", read_timescale},
                 {"$comment", read_comment}};
    char shown[48];
    if (!word.length) {
        return ends_early(reader);
    }
    /* Some tools print a line of their own ahead of the file. */
    if (*word.text != '$') {
        return !*begun || error_set(reader->error, "'%s' stands where a declaration should be",
                                    token_shown(word, shown));
    }
    *begun = true;
    for (size_t index = 0; index < COUNT_OF(kinds); index++) {
        if (token_is(word, kinds[index].keyword)) {
            return kinds[index].read(reader);
        }
    }
    return token_is(word, "$end") || read_section(reader, false);
}

/* Migen and LiteX write no $enddefinitions. */
static bool ends_declarations(const header *head, token_stream *in, vcd_token word)
{
    bool is_time = word.length > 1 && *word.text == '#' && ascii_digit(word.text[1]);
    if (head->net_count > 0 && (is_time || token_is(word, "$dumpvars"))) {
        in->next = word.text;
        return true;
    }
    return token_is(word, "$enddefinitions");
}

bool header_read(header *head, token_stream *in, panelsim_error *error)
{
    header_reader reader = {.head = head, .in = in, .error = error};
    bool begun = false;
    for (vcd_token word = tokens_next(in); !ends_declarations(head, in, word);
         word = tokens_next(in)) {
        if (!read_declaration(&reader, word, &begun)) {
            return in->failure ? error_set(error, "%s", in->failure) : false;
        }
    }
    /* Vivado's ILA adds this signal, and calls a sample 1 ps whatever its clock. */
    if (reader.has_trigger && fabs(head->timescale / 1e-12 - 1) < 1e-9) {
        head->ticks = TICKS_OF_ILA;
        head->timescale = 0;
    }
    return true;
}

void header_free(header *head)
{
    for (size_t index = 0; index < head->signal_count; index++) {
        free((char *)head->signals[index].name);
    }
    for (size_t index = 0; index < head->net_count; index++) {
        free(head->codes[index]);
    }
    free(head->signals);
    free(head->codes);
    free(head->table);
    *head = (header){0};
}
