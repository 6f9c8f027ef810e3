#include "dpcd/dump.h"

#include <limits.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/ascii.h"
#include "base/textfile.h"
#include "dpcd/kernel_log.h"
#include "paths/inputs.h"
#include "pool/memory.h"

enum { ROW_BYTES_MAX = 512, UNKNOWN = -1 };

typedef struct dpcd_row {
    unsigned long address;
    size_t count;
    int16_t bytes[ROW_BYTES_MAX];
} dpcd_row;

typedef struct dump_reader {
    panelsim_dpcd *dpcd;
    bool has_addresses;
    bool repeats; /* a "*" stands for copies of the last row, up to the next address */
    dpcd_row last;
    size_t count; /* of bytes so far */
} dump_reader;

static size_t hex_digits(const char *at)
{
    return strspn(at, "0123456789abcdefABCDEF");
}

static const char *skip_hex_prefix(const char *at)
{
    return at[0] == '0' && ascii_lower(at[1]) == 'x' ? at + 2 : at;
}

/* "00700:", "0x700 =", "00700h:", or the six digits and more of hexdump and od. Returns what
 * follows, or NULL. */
static const char *read_address(const char *line, unsigned long *address, bool *is_marked)
{
    const char *start = skip_hex_prefix(line);
    size_t digits = hex_digits(start);
    const char *end = start + digits + (ascii_lower(start[digits]) == 'h');
    const char *mark = ascii_skip_blanks(end);
    *is_marked = *mark == ':' || *mark == '=';
    if (digits == 0 || digits > 8 ||
        (start == line && !ascii_digit(*start) && !memchr(start, '0', digits))) {
        return NULL;
    }
    *address = strtoul(start, NULL, 16);
    if (*is_marked) {
        return mark + 1;
    }
    bool is_offset = digits >= 6 && start[0] == '0' && start[1] == '0';
    return (is_offset || digits == 3 || digits == 5) && (ascii_blank(*end) || !*end) ? end : NULL;
}

/* Whether this is the row's bytes over again as characters, as xxd ends a line. */
static bool is_transcript(const char *text, const dpcd_row *row)
{
    for (size_t i = 0; i < row->count; i++) {
        int shown = row->bytes[i] >= ' ' && row->bytes[i] <= '~' ? row->bytes[i] : '.';
        text = ascii_skip_blanks(text);
        if (shown != ' ' && *text++ != shown) {
            return false;
        }
    }
    return row->count > 0 && !*ascii_skip_blanks(text);
}

static bool is_remark(const char *at)
{
    return !*at || strchr("#;|>}", *at) || (at[0] == '/' && (at[1] == '/' || at[1] == '*'));
}

/* Returns the first word that is not bytes, or NULL. `swapped` is for hexdump's 16-bit words. */
static const char *read_row(const char *at, bool swapped, dpcd_row *row)
{
    for (;;) {
        bool after_gap = at[0] == ' ' && at[1] == ' ';
        at += strspn(at, " \t,{");
        if (is_remark(at) || (after_gap && is_transcript(at, row))) {
            return NULL;
        }
        const char *start = skip_hex_prefix(at);
        size_t digits = hex_digits(start);
        bool is_gap = strchr("xX-?", at[0]) && at[1] == at[0];
        const char *end = is_gap ? at + 2 : start + digits;
        bool is_short = start != at && digits == 1;
        if ((!is_gap && !is_short && (digits == 0 || digits % 2)) || ascii_word(*end) ||
            row->count + digits / 2 >= ROW_BYTES_MAX) {
            return at;
        }
        if (is_gap || is_short) {
            row->bytes[row->count++] = (int16_t)(is_gap ? UNKNOWN : ascii_hex(*start));
        }
        for (size_t i = 0; !is_gap && i + 1 < digits; i += 2) {
            const char *pair = start + (swapped && digits == 4 ? 2 - i : i);
            row->bytes[row->count++] = (int16_t)(ascii_hex(pair[0]) * 16 + ascii_hex(pair[1]));
        }
        at = end;
    }
}

static bool store(dump_reader *in, unsigned long first, const dpcd_row *row, panelsim_error *error)
{
    for (size_t i = 0; i < row->count && first + i < PANELSIM_DPCD_SIZE; i++) {
        size_t address = first + i;
        if (row->bytes[i] == UNKNOWN) {
            continue;
        }
        if (in->dpcd->known[address] && in->dpcd->bytes[address] != row->bytes[i]) {
            return error_set(error,
                             "DPCD %03zX is %02X here and %02X further up; keep one panel's dump, "
                             "or head each with a [name]",
                             address, (unsigned)row->bytes[i], in->dpcd->bytes[address]);
        }
        in->dpcd->bytes[address] = (uint8_t)row->bytes[i];
        in->dpcd->known[address] = true;
        in->count++;
    }
    return true;
}

static bool take_line(dump_reader *in, const char *line, panelsim_error *error)
{
    dpcd_row row = {.address = in->last.address + in->last.count};
    bool is_marked = true;
    const char *brace = strchr(line, '{');
    const char *bytes = in->has_addresses           ? read_address(line, &row.address, &is_marked)
                        : brace && !is_remark(line) ? brace
                                                    : line;
    if (!bytes) {
        in->repeats |= strcmp(line, "*") == 0;
        return true;
    }
    const char *bad = read_row(bytes, !is_marked, &row);
    /* A line of prose is passed over, but not a row that goes wrong. */
    if (bad && (row.count > (size_t)!in->has_addresses ||
                (in->has_addresses && is_marked && bytes - line > 3))) {
        return error_set(error, "'%.*s' is not a byte of two hex digits",
                         (int)strnlen(bad, strcspn(bad, " \t,") < 20 ? strcspn(bad, " \t,") : 20),
                         bad);
    }
    if (bad) {
        return true;
    }
    for (unsigned long at = in->last.address + in->last.count;
         in->repeats && in->last.count && at < row.address && at < PANELSIM_DPCD_SIZE;
         at += in->last.count) {
        store(in, at, &in->last, NULL);
    }
    in->repeats = false;
    in->last = row;
    return store(in, row.address, &row, error);
}

/* Returns the name in "[name]", in place. */
static const char *section_name(char *line)
{
    char *close = strchr(line, ']');
    if (line[0] != '[' || !close || !is_remark(ascii_skip_blanks(close + 1))) {
        return NULL;
    }
    *close = '\0';
    return ascii_trim(line + 1);
}

/* One pass over the lines, which it cuts up. */
static bool read_lines(dump_reader *in, char *text, const char *wanted, panelsim_error *error)
{
    char names[400] = "";
    int sections = 0, number = 0;
    bool is_wanted = !wanted, found = false;
    for (char *rest = text; rest;) {
        char *line = ascii_trim(strsep(&rest, "\n"));
        const char *name = section_name(line);
        number++;
        if (name) {
            text_append(names, sizeof names, "%s%s", sections++ ? ", " : "", name);
            is_wanted = wanted ? ascii_same(name, wanted) : sections == 1;
            found |= is_wanted;
        } else if (is_wanted && !take_line(in, line, error)) {
            return error_prefix(error, "line %d: ", number);
        }
    }
    if (wanted && !found) {
        return error_set(error, "no dump in it is named '%.80s'%s%s", wanted,
                         sections ? "; the names are " : "", names);
    }
    return wanted || sections <= 1 ||
           error_set(error, "it holds several dumps; choose one with --dpcd FILE:NAME, from %s",
                     names);
}

/* Bytes with no addresses count from 0, but only in a file that has no rows with addresses. */
static bool parse_dump(const char *text, const char *wanted, panelsim_dpcd *dpcd, size_t *count,
                       panelsim_error *error)
{
    dump_reader *in = memory_alloc(1, sizeof *in);
    bool ok = true;
    for (int pass = 0; pass < 2 && ok && in->count == 0; pass++) {
        char *copy = memory_format("%s", text);
        *in = (dump_reader){.dpcd = dpcd, .has_addresses = pass == 0};
        ok = read_lines(in, copy, wanted, error);
        free(copy);
    }
    *count = in->count;
    free(in);
    return ok;
}

static bool parse_text(char *text, const char *wanted, panelsim_dpcd *dpcd, panelsim_error *error)
{
    kernel_log log;
    kernel_log_unquote(text);
    bool ok = kernel_log_parse(text, &log, error), is_log = log.count > 0;
    if (ok && is_log && (ok = kernel_log_choose(&log, wanted, "--dpcd FILE:NAME", error))) {
        kernel_log_collect(&log, dpcd);
        bool shows_any =
            memchr(dpcd->known, true, 0x100) || memchr(dpcd->known + 0x700, true, 0x20);
        ok = shows_any || error_set(error, "this log has no read of the panel's capabilities, "
                                           "which a driver makes as it starts. " KERNEL_LOG_ADVICE);
    }
    kernel_log_free(&log);
    size_t count = 0;
    if (!ok || is_log) {
        return ok;
    }
    ok = parse_dump(text, wanted, dpcd, &count, error);
    if (count == 0 && kernel_log_is_likely(text)) {
        return error_set(error,
                         "this log has no AUX transfers and no 'DPCD:' lines. " KERNEL_LOG_ADVICE);
    }
    return ok &&
           (count > 0 ||
            error_set(error, "it has no DPCD bytes. Give rows such as '000: 11 0a 82', a kernel "
                             "log, or the output of: dd if=/dev/drm_dp_aux0 bs=256 count=35"));
}

bool dpcd_parse(const uint8_t *contents, size_t size, const char *wanted, panelsim_dpcd *dpcd,
                panelsim_error *error)
{
    memset(dpcd, 0, sizeof *dpcd);
    /* No text begins with a DPCD revision, which is a control character, or with two zeros. */
    bool is_raw = size > 2 && ((contents[0] >= 0x10 && contents[0] <= 0x14) ||
                               (contents[0] == 0 && contents[1] == 0 && contents[2] == 0));
    if (is_raw) {
        size = size < PANELSIM_DPCD_SIZE ? size : PANELSIM_DPCD_SIZE;
        memcpy(dpcd->bytes, contents, size);
        memset(dpcd->known, true, size);
        return !wanted || error_set(error, "a binary dump has no part named '%.80s'", wanted);
    }
    char *text = textfile_decode(contents, size, error);
    bool ok = text && parse_text(text, wanted, dpcd, error);
    free(text);
    return ok;
}

bool dpcd_load(panelsim_spec *spec, const char *argument, panelsim_error *error)
{
    char *path = memory_format("%s", argument), *wanted = NULL;
    /* A channel's name may have colons of its own. */
    for (char *colon = access(path, F_OK) == 0 ? NULL : strchr(path, ':'); colon && !wanted;
         colon = strchr(colon + 1, ':')) {
        *colon = '\0';
        wanted = access(path, F_OK) == 0 ? colon + 1 : NULL;
        *colon = wanted ? '\0' : ':';
    }
    size_t size;
    uint8_t *contents = input_read_bytes(path, &size, error);
    panelsim_dpcd *dpcd = memory_alloc(1, sizeof *dpcd);
    bool ok = contents && ((dpcd_parse(contents, size, wanted, dpcd, error) &&
                            panelsim_spec_set_dpcd(spec, dpcd, error)) ||
                           error_prefix(error, "%s: ", path));
    free(dpcd);
    free(contents);
    free(path);
    return ok;
}
