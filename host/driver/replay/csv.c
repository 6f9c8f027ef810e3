#include "replay/csv.h"

#include <stdio.h>

typedef struct csv_reader {
    token_stream *in;
    const csv_layout *layout;
    router *route;
    csv_row row;
    uint64_t rows; /* before this one */
    csv_number first;
    long double ticks, place_in_window;
} csv_reader;

static bool refuse(csv_reader *reader, size_t index, const char *what)
{
    char shown[48];
    return error_set(&reader->route->error, "'%s' in the column '%.200s' %s",
                     token_shown(reader->row.fields[index], shown),
                     reader->layout->columns[index].name, what);
}

static bool read_time(csv_reader *reader)
{
    size_t index = reader->layout->time_column;
    csv_role role = reader->layout->columns[index].role;
    if (role != CSV_TIME && role != CSV_ILA_SAMPLE) {
        return router_move(reader->route, reader->rows, 0);
    }
    csv_number time;
    if (!csv_read_number(reader->row.fields[index], &time)) {
        return refuse(reader, index, "is not a number");
    }
    reader->first = reader->rows ? reader->first : time;
    long double ticks = csv_difference(time, reader->first);
    if (role == CSV_ILA_SAMPLE && ticks != (long double)reader->rows) {
        return refuse(reader, index,
                      "does not follow the row above; rows are missing or out of order");
    }
    if (ticks < reader->ticks) {
        return refuse(reader, index, "is earlier than the row above");
    }
    reader->ticks = ticks;
    uint64_t whole = ticks < 1e19L ? (uint64_t)ticks : UINT64_MAX;
    return router_move(reader->route, whole, (double)(ticks - (long double)whole));
}

static void read_place_in_window(csv_reader *reader, vcd_token field)
{
    csv_number place = {0};
    csv_read_number(field, &place);
    if (reader->rows && place.rest < reader->place_in_window) {
        router_warn_window(reader->route, reader->in->line);
    }
    reader->place_in_window = place.rest;
}

static bool refuse_bits(csv_reader *reader, size_t index)
{
    const csv_column *column = &reader->layout->columns[index];
    if (column->radix == CSV_TEXT) {
        return refuse(reader, index, "does not give the bits; export that probe in hex");
    }
    if (column->width == 1) {
        return refuse(reader, index,
                      "is not 0, 1 or x; a vector's name needs its range, as r[7:0]");
    }
    if (column->radix == CSV_UNSTATED) {
        return refuse(reader, index,
                      "has no stated radix; give it with --set replay.radix=hex, dec or bin");
    }
    char what[80];
    snprintf(what, sizeof what, "is not a number of %zu bits in base %d", column->width,
             (int)column->radix);
    return refuse(reader, index, what);
}

static bool read_value(csv_reader *reader, size_t index, const tap *uses)
{
    const csv_column *column = &reader->layout->columns[index];
    vcd_token field = reader->row.fields[index];
    csv_number number;
    char bits[CSV_BITS_MAX];
    if (column->role == CSV_REAL) {
        if (!csv_read_number(field, &number)) {
            return refuse(reader, index, "is not a number");
        }
        router_number(reader->route, uses, (double)number.rest);
    } else if (field.length == 1 && (*field.text | 1) == '1' && column->radix != CSV_TEXT) {
        router_bits(reader->route, uses, field.text, 1);
    } else if (csv_read_bits(field, column->radix, column->width, bits)) {
        router_bits(reader->route, uses, bits, column->width);
    } else {
        return refuse_bits(reader, index);
    }
    return true;
}

static bool read_row(csv_reader *reader)
{
    size_t count = reader->layout->preamble.column_count;
    if (reader->row.count != count) {
        return error_set(&reader->route->error, "it has %zu values, but the rows above have %zu",
                         reader->row.count, count);
    }
    if (!read_time(reader)) {
        return false;
    }
    for (size_t index = 0; index < count; index++) {
        const csv_column *column = &reader->layout->columns[index];
        const tap *uses = reader->route->map->of_net[column->net];
        if (column->role == CSV_ILA_IN_WINDOW) {
            read_place_in_window(reader, reader->row.fields[index]);
        } else if (uses && !read_value(reader, index, uses)) {
            return false;
        }
    }
    reader->rows++;
    return true;
}

/* What a cut has spoilt is no error. A last row that only lacks its line end is no cut. */
static void conclude(csv_reader *reader, bool sound)
{
    token_stream *in = reader->in;
    panelsim_error *error = &reader->route->error;
    if (in->failure) {
        error_set(error, "line %zu: %s", in->line, in->failure);
    } else if (in->cut_compression || (!sound && in->line_unended && reader->rows > 0)) {
        error->message[0] = '\0';
        router_warn_cut(reader->route, in->line);
    } else if (!sound) {
        error_prefix(error, "line %zu: ", in->line);
    } else if (reader->rows > 1 && reader->route->time == 0) {
        error_set(error, "every row has the same time. sigrok-cli writes that when it converts a "
                         "file with time=true; leave that option out");
    }
}

void csv_read_changes(token_stream *in, const csv_layout *layout, router *route, double size)
{
    csv_reader reader = {.in = in, .layout = layout, .route = route};
    size_t refills = 0;
    bool sound = true;
    for (vcd_token line; sound && route->block && tokens_next_line(in, &line);) {
        if (in->line >= layout->preamble.first_line && csv_may_be_sample(line)) {
            csv_split(&reader.row, line, layout->preamble.separator);
            sound = reader.row.count == 0 || read_row(&reader);
        }
        if (in->refills != refills) {
            refills = in->refills;
            route->fraction = tokens_fraction(in, size);
            router_pass(route);
        }
    }
    conclude(&reader, sound);
    csv_row_free(&reader.row);
}
