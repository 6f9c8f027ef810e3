/* An EDID in text starts at its header and runs to the first line that is not hex. */
#include "edid/edid_text.h"

#include <stdlib.h>

#include "base/ascii.h"
#include "base/error.h"
#include "edid/hex_row.h"

typedef struct found_edid {
    uint8_t bytes[PANELSIM_EDID_BYTES_MAX];
    size_t size;
    int line;
    bool internal; /* listed under an eDP or LVDS connector */
    bool run_on;   /* straight after another, as left in a read buffer by an earlier monitor */
} found_edid;

typedef struct dump_style {
    bool active;
    dump_format format;
    bool repeating;         /* after a line of "*" */
    unsigned wrong_radixes; /* a bit for each that the offsets have ruled out */
    const char *first_offset;
} dump_style;

typedef struct scanner {
    found_edid current, chosen;
    int rival_line;  /* of another EDID with as good a claim as the chosen one */
    size_t row_size; /* of the current EDID's first row */
    dump_style dump;
    hex_row row;
    int line;
    bool internal, in_comment;
} scanner;

bool edid_refuse_size(int first_line, int last_line, size_t size, panelsim_error *error)
{
    return error_set(error,
                     "the EDID that starts on line %d breaks off at line %d after %zu bytes, "
                     "which is not a whole number of %d-byte blocks",
                     first_line, last_line, size, EDID_BLOCK);
}

bool edid_refuse_rivals(int line, int other_line, panelsim_error *error)
{
    return error_set(error, "lines %d and %d start different EDIDs; keep only the panel's", line,
                     other_line);
}

static bool collecting(const scanner *scan)
{
    return scan->current.size >= EDID_HEADER_SIZE;
}

static void choose(scanner *scan)
{
    const found_edid *next = &scan->current;
    if (scan->chosen.size == 0 || next->internal > scan->chosen.internal) {
        scan->chosen = *next;
        scan->rival_line = 0;
    } else if (next->internal == scan->chosen.internal && !next->run_on &&
               memcmp(next->bytes, scan->chosen.bytes, EDID_BLOCK) != 0) {
        scan->rival_line = next->line;
    }
}

static bool finish(scanner *scan, panelsim_error *error)
{
    if (collecting(scan) && scan->current.size % EDID_BLOCK != 0) {
        return edid_refuse_size(scan->current.line, scan->line, scan->current.size, error);
    }
    if (collecting(scan)) {
        choose(scan);
    }
    scan->current.size = 0;
    scan->current.run_on = false;
    scan->dump.active = false;
    return true;
}

static void seek_header(scanner *scan, uint8_t byte)
{
    found_edid *edid = &scan->current;
    if (byte != (uint8_t)EDID_HEADER[edid->size]) {
        edid->size = 0;
    }
    if (edid->size == 0) {
        edid->line = scan->line;
        edid->internal = scan->internal;
        scan->row_size = scan->row.count;
    }
    if (byte == (uint8_t)EDID_HEADER[edid->size]) {
        edid->bytes[edid->size++] = byte;
    }
}

static bool starts_edid(const uint8_t *bytes, size_t count)
{
    return count >= EDID_HEADER_SIZE && memcmp(bytes, EDID_HEADER, EDID_HEADER_SIZE) == 0;
}

static bool append(scanner *scan, const uint8_t *bytes, size_t count, panelsim_error *error)
{
    found_edid *edid = &scan->current;
    for (size_t i = 0; i < count; i++) {
        if (edid->size % EDID_BLOCK == 0 && collecting(scan) && starts_edid(bytes + i, count - i)) {
            finish(scan, error);
            edid->run_on = true;
        }
        if (!collecting(scan)) {
            seek_header(scan, bytes[i]);
        } else if (edid->size < PANELSIM_EDID_BYTES_MAX) {
            edid->bytes[edid->size++] = bytes[i];
        } else {
            return error_set(error, "line %d: the EDID is longer than the limit of %d bytes",
                             scan->line, PANELSIM_EDID_BYTES_MAX);
        }
    }
    return true;
}

static bool start_dump(scanner *scan, const char *line)
{
    static const dump_format formats[] = {
        {16, 0, false, false}, {16, 0, true, false},  {16, 0, false, true}, {8, 1, false, false},
        {8, 2, true, false},   {10, 1, false, false}, {10, 2, true, false}};
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        const char *offset = hex_row_from_dump(line, formats[i], &scan->row);
        size_t count = scan->row.count;
        /* Only the length of the row tells a short offset from a byte. */
        if (offset && starts_edid(scan->row.bytes, count) &&
            (!formats[i].short_offsets || count == 8 || count == 16)) {
            scan->current.size = 0;
            scan->dump = (dump_style){.active = true, .format = formats[i], .first_offset = offset};
            return true;
        }
    }
    return false;
}

/* Offsets may be hex, decimal or octal. Hex is assumed for as long as it fits. */
static size_t dump_position(dump_style *dump, const char *offset, size_t expected)
{
    static const int radixes[] = {16, 8, 10};
    size_t positions[COUNT_OF(radixes)];
    for (size_t i = 0; i < COUNT_OF(radixes); i++) {
        positions[i] =
            strtoull(offset, NULL, radixes[i]) - strtoull(dump->first_offset, NULL, radixes[i]);
        dump->wrong_radixes |= !dump->repeating && positions[i] != expected ? 1U << i : 0;
    }
    size_t fitting = (size_t)__builtin_ctz(~dump->wrong_radixes);
    return positions[fitting < COUNT_OF(radixes) ? fitting : 0];
}

/* Fills in the rows that "*" left out, and notices rows that were lost. */
static bool reach_offset(scanner *scan, const char *offset, panelsim_error *error)
{
    dump_style *dump = &scan->dump;
    found_edid *edid = &scan->current;
    size_t position = dump_position(dump, offset, edid->size);
    while (dump->repeating && edid->size < position && edid->size < PANELSIM_EDID_BYTES_MAX) {
        edid->bytes[edid->size] = edid->bytes[edid->size - scan->row_size];
        edid->size++;
    }
    dump->repeating = false;
    return position == edid->size || edid->size == PANELSIM_EDID_BYTES_MAX ||
           error_set(error, "line %d: this row is for byte %zu, but %zu bytes come before it",
                     scan->line, position, edid->size);
}

static bool continue_dump(scanner *scan, const char *line, panelsim_error *error)
{
    if (!*line || strcmp(line, "*") == 0) {
        scan->dump.repeating |= *line == '*';
        return true;
    }
    const char *offset = hex_row_from_dump(line, scan->dump.format, &scan->row);
    if (!offset) {
        return finish(scan, error);
    }
    if (!reach_offset(scan, offset, error)) {
        return false;
    }
    if (scan->current.size % EDID_BLOCK == 0 && starts_edid(scan->row.bytes, scan->row.count)) {
        return finish(scan, error); /* a small EEPROM's addresses have wrapped round */
    }
    /* Whatever lies beyond the first row's width is the column of characters. */
    size_t count = scan->row.count < scan->row_size ? scan->row.count : scan->row_size;
    return append(scan, scan->row.bytes, count, error);
}

static void blank_comments(scanner *scan, char *line)
{
    /* In a log, an unclosed comment mark is more likely part of a file pattern. */
    bool may_span_lines = scan->in_comment || collecting(scan) || *line == '/';
    for (char *at = line; *at; at++) {
        if (strncmp(at, scan->in_comment ? "*/" : "/*", 2) == 0) {
            scan->in_comment = !scan->in_comment;
            *at++ = ' ';
            *at = ' ';
        } else if (scan->in_comment) {
            *at = ' ';
        } else if (*at == '#' || strncmp(at, "//", 2) == 0) {
            *at = '\0';
            break;
        }
    }
    scan->in_comment &= may_span_lines;
}

/* xrandr and Xorg list each connector's EDID under its name. */
static void note_connector(scanner *scan, const char *line)
{
    if (strstr(line, " connected") || strstr(line, "\tconnected") ||
        strstr(line, "EDID for output")) {
        scan->internal = strstr(line, "eDP") || strstr(line, "LVDS");
    }
}

static bool scan_line(scanner *scan, char *line, panelsim_error *error)
{
    if (scan->dump.active) {
        return continue_dump(scan, line, error);
    }
    if (!collecting(scan) && start_dump(scan, line)) {
        return append(scan, scan->row.bytes, scan->row.count, error);
    }
    blank_comments(scan, line);
    hex_row_from_tail(line, &scan->row);
    size_t count = scan->row.count;
    bool prose = scan->row.has_words && count < EDID_HEADER_SIZE && count != scan->row_size;
    if (prose && collecting(scan)) {
        bool ok = finish(scan, error);
        note_connector(scan, line);
        return ok;
    }
    note_connector(scan, line);
    return append(scan, scan->row.bytes, count, error);
}

size_t edid_from_text(char *text, uint8_t bytes[PANELSIM_EDID_BYTES_MAX], panelsim_error *error)
{
    scanner scan = {0};
    for (char *rest = text; rest && *rest;) {
        scan.line++;
        if (!scan_line(&scan, ascii_trim(strsep(&rest, "\n")), error)) {
            return 0;
        }
    }
    if (!finish(&scan, error)) {
        return 0;
    }
    if (scan.chosen.size == 0) {
        return error_set(
            error, "no EDID found: it should be raw bytes or a table of numbers, and start with "
                   "00 ff ff ff ff ff ff 00");
    }
    if (scan.rival_line) {
        return edid_refuse_rivals(scan.chosen.line, scan.rival_line, error);
    }
    memcpy(bytes, scan.chosen.bytes, scan.chosen.size);
    return scan.chosen.size;
}
