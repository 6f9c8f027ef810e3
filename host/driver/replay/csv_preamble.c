#include "replay/csv_preamble.h"

#include <stdlib.h>

#include "base/ascii.h"
#include "base/units.h"

#define RADIX_LEAD "Radix - "

static bool begins(vcd_token line, const char *start)
{
    return line.length >= strlen(start) && memcmp(line.text, start, strlen(start)) == 0;
}

bool csv_may_be_sample(vcd_token line)
{
    /* #N/A is a spreadsheet's value, and no comment. */
    return line.length > 0 && *line.text != ';' && !begins(line, "# ") && !token_is(line, "#") &&
           !begins(line, "FRAME-");
}

static const char *copy_of(pool *memory, vcd_token text)
{
    return pool_format(memory, "%.*s", (int)text.length, text.text);
}

/* "; Channels (2/8): D0, D1", "; Samplerate: 24 MHz" and "META samplerate: 24000000". */
static void read_comment(csv_preamble *preamble, vcd_token line, pool *memory)
{
    const char *text = copy_of(memory, line);
    const char *colon = strchr(text, ':');
    if (!colon) {
        return;
    }
    const char *key = pool_format(memory, "%.*s", (int)(colon - text), text);
    double hertz = 0;
    if (strstr(key, "Channels (")) {
        preamble->channels = pool_split_trimmed(memory, colon + 1, ",");
    } else if ((strcasestr(key, "samplerate") || strcasestr(key, "sample rate")) &&
               (units_parse(colon + 1, "Hz", &hertz, NULL) ||
                units_parse(colon + 1, "", &hertz, NULL)) &&
               hertz >= 1) {
        preamble->sample_rate = hertz;
    }
}

static string_list list_of(const csv_row *row, pool *memory)
{
    string_list list = {0};
    for (size_t index = 0; index < row->count; index++) {
        pool_add(memory, &list, copy_of(memory, row->fields[index]));
    }
    return list;
}

/* sigrok may write no labels, and then has at most a time and a trigger beside its channels. */
static bool is_first_sample(const csv_preamble *preamble, const csv_row *row)
{
    csv_number number;
    size_t channels = preamble->channels.count;
    if (preamble->labels.count == 0) {
        return channels && row->count >= channels && row->count <= channels + 2 &&
               csv_read_number(row->fields[0], &number);
    }
    bool has_number = false;
    for (size_t index = 0; index < row->count && !has_number; index++) {
        has_number = csv_read_number(row->fields[index], &number);
    }
    return has_number && row->count == preamble->labels.count;
}

static void read_heading(csv_preamble *preamble, csv_row *row, pool *memory)
{
    csv_number number;
    bool has_radixes = false;
    for (vcd_token *field = row->fields; field < row->fields + row->count; field++) {
        if (begins(*field, RADIX_LEAD)) {
            *field =
                (vcd_token){field->text + strlen(RADIX_LEAD), field->length - strlen(RADIX_LEAD)};
            has_radixes = true;
        }
    }
    /* A second row of the same length holds units. One of two fields may follow a title. */
    bool has_units = row->count == preamble->labels.count && row->count > 2;
    if (has_radixes) {
        preamble->radixes = list_of(row, memory);
    } else if (row->count > 1 && !has_units && !csv_read_number(row->fields[0], &number)) {
        preamble->labels = list_of(row, memory);
    }
}

bool csv_read_preamble(csv_preamble *preamble, token_stream *in, csv_row *row, pool *memory,
                       panelsim_error *error)
{
    *preamble = (csv_preamble){0};
    for (vcd_token line; in->line <= CSV_PREAMBLE_LINES_MAX && tokens_next_line(in, &line);) {
        if (!csv_may_be_sample(line) || begins(line, "META ")) {
            read_comment(preamble, line, memory);
            continue;
        }
        preamble->separator = csv_separator(line);
        csv_split(row, line, preamble->separator);
        csv_number number;
        if (row->count > CSV_COLUMNS_MAX) {
            return error_set(error, "line %zu has more columns than the limit of %d", in->line,
                             CSV_COLUMNS_MAX);
        }
        if (is_first_sample(preamble, row)) {
            preamble->column_count = row->count;
            preamble->first_line = in->line;
            return true;
        }
        if (row->count > 1 && preamble->labels.count && csv_read_number(row->fields[0], &number)) {
            return error_set(error, "line %zu has %zu values, but the row of names has %zu",
                             in->line, row->count, preamble->labels.count);
        }
        if (row->count > 0) {
            read_heading(preamble, row, memory);
        }
    }
    if (in->failure) {
        return error_set(error, "%s", in->failure);
    }
    return error_set(error, "this is not a VCD or FST file, nor CSV with a row of names above rows "
                            "of numbers");
}
