/* What each column of a CSV capture is. */
#include <math.h>
#include <stdlib.h>

#include "base/ascii.h"
#include "replay/csv.h"

enum { SURVEYED_ROWS = 20000, SALEAE_DATA_BITS = 16 };

/* A coarser step between the times tells of slow signals, and not of the analyser's rate. */
#define SAMPLE_PERIOD_MAX_PS 100000

/* In lower case, with only its letters and digits: "Time [s]" gives "times". */
static const char *key_of(const char *label, pool *memory)
{
    char *key = pool_format(memory, "%s", label);
    size_t length = 0;
    for (const char *at = label; *at; at++) {
        if (ascii_letter(*at) || ascii_digit(*at)) {
            key[length++] = ascii_lower(*at);
        } else if (starts_with(at, "µ") || starts_with(at, "μ")) {
            key[length++] = 'u';
        }
    }
    key[length] = '\0';
    return key;
}

/* `unit` is in seconds, 0 for a count of samples, and -1 if the name does not say. */
static bool is_time_key(const char *key, double *unit)
{
    static const struct {
        const char *key;
        double unit;
    } keys[] = {{"times", 1},           {"seconds", 1},        {"timems", 1e-3},
                {"milliseconds", 1e-3}, {"timeus", 1e-6},      {"microseconds", 1e-6},
                {"timens", 1e-9},       {"nanoseconds", 1e-9}, {"timeps", 1e-12},
                {"picoseconds", 1e-12}, {"timefs", 1e-15},     {"femtoseconds", 1e-15},
                {"time", -1},           {"timestamp", -1},     {"sample", 0},
                {"samples", 0},         {"samplenumber", 0},   {"cycle", 0}};
    for (size_t index = 0; index < COUNT_OF(keys); index++) {
        if (strcmp(key, keys[index].key) == 0) {
            *unit = keys[index].unit;
            return true;
        }
    }
    return false;
}

static csv_radix radix_named(const char *key)
{
    static const struct {
        const char *start;
        csv_radix radix;
    } names[] = {{"bin", CSV_BINARY},       {"oct", CSV_OCTAL},      {"dec", CSV_DECIMAL},
                 {"unsigned", CSV_DECIMAL}, {"signed", CSV_DECIMAL}, {"hex", CSV_HEX}};
    for (size_t index = 0; index < COUNT_OF(names); index++) {
        if (starts_with(key, names[index].start) && !strstr(key, "magnitude")) {
            return names[index].radix;
        }
    }
    return CSV_TEXT;
}

/* Only in the first column is a plain "time" or "sample" not a signal. */
static bool find_time_column(csv_layout *layout, double *unit, panelsim_error *error)
{
    int found = 0;
    for (size_t index = 0; index < layout->preamble.column_count; index++) {
        const char *key = key_of(layout->columns[index].name, &layout->memory);
        double own = 0;
        bool of_ila = strcmp(key, "sampleinbuffer") == 0;
        bool of_time = is_time_key(key, &own) && (index == 0 || (own > 0 && *key == 't'));
        bool counts =
            of_ila || (of_time && layout->columns[layout->time_column].role != CSV_ILA_SAMPLE);
        if (counts && found++ == 0) {
            layout->time_column = index;
            layout->columns[index].role = of_ila ? CSV_ILA_SAMPLE : CSV_TIME;
            *unit = own;
        }
    }
    return found < 2 ||
           error_set(error, "it has several columns of times, as Saleae Logic 1 writes "
                            "for analog channels; export the digital channels alone");
}

static csv_role role_of(const csv_layout *layout, const csv_column *column)
{
    const char *label = column->name;
    if (layout->columns[layout->time_column].role != CSV_ILA_SAMPLE) {
        return layout->preamble.channels.count && strcmp(label, "Trigger") == 0 ? CSV_IGNORED
                                                                                : column->role;
    }
    if (ascii_same(label, "Sample in Window")) {
        return CSV_ILA_IN_WINDOW;
    }
    return strcmp(label, "TRIGGER") == 0 || strcmp(label, "GAP") == 0 ? CSV_IGNORED : column->role;
}

/* sigrok's usual labels are units, such as "logic", and its names stand in a comment. */
static void name_after_channels(csv_layout *layout)
{
    const csv_preamble *preamble = &layout->preamble;
    size_t first = layout->columns[0].role == CSV_TIME;
    for (size_t index = first; index < preamble->column_count; index++) {
        csv_column *column = &layout->columns[index];
        if (column->role == CSV_BITS && index - first < preamble->channels.count) {
            column->name = preamble->channels.items[index - first];
        } else if (!*column->name || strcmp(column->name, "logic") == 0) {
            column->name = pool_format(&layout->memory, "D%zu", index - first);
        }
    }
}

static bool label_columns(csv_layout *layout, double *unit, panelsim_error *error)
{
    const csv_preamble *preamble = &layout->preamble;
    pool *memory = &layout->memory;
    layout->columns = pool_alloc(memory, preamble->column_count * sizeof *layout->columns);
    for (size_t index = 0; index < preamble->column_count; index++) {
        csv_column *column = &layout->columns[index];
        bool unlabelled_time = index == 0 && preamble->column_count > preamble->channels.count;
        column->name = preamble->labels.count ? preamble->labels.items[index]
                       : unlabelled_time      ? "Time"
                                              : "";
    }
    if (!find_time_column(layout, unit, error)) {
        return false;
    }
    for (size_t index = 0; index < preamble->column_count; index++) {
        csv_column *column = &layout->columns[index];
        const char *key = key_of(column->name, memory);
        column->role = role_of(layout, column);
        if (index < preamble->radixes.count) {
            column->radix = radix_named(key_of(preamble->radixes.items[index], memory));
        }
        /* Saleae Logic 1 can write all channels as one number. */
        if (starts_with(column->name, "Data[") && radix_named(key + strlen("data")) != CSV_TEXT) {
            column->radix = radix_named(key + strlen("data"));
            column->name = pool_format(memory, "Data[%d:0]", SALEAE_DATA_BITS - 1);
        }
    }
    name_after_channels(layout);
    return true;
}

typedef struct column_survey {
    bool is_analog, has_letter, not_binary, has_leading_zero;
} column_survey;

static void survey_field(column_survey *survey, vcd_token field, size_t width)
{
    csv_number number;
    bool prefixed = field.length > 2 && ascii_lower(field.text[1]) == 'x';
    for (size_t index = 0; index < field.length && !prefixed; index++) {
        char letter = field.text[index];
        survey->is_analog |= (letter == '.' || letter == ',') && csv_read_number(field, &number) &&
                             number.rest != 0 && number.rest != 1;
        survey->has_letter |= ascii_hex(letter) > 9 && (index != 1 || field.length != width + 2);
        survey->not_binary |= ascii_hex(letter) > 1 || field.length != width;
    }
    survey->has_leading_zero |=
        !prefixed && field.length > 1 && field.length == (width + 3) / 4 && *field.text == '0';
}

/* Only what the digits prove: "10" alone could be in any radix. */
static csv_radix evident_radix(const column_survey *survey)
{
    if (survey->has_letter || survey->has_leading_zero) {
        return CSV_HEX;
    }
    return survey->not_binary ? CSV_UNSTATED : CSV_BINARY;
}

static int64_t common_divisor(int64_t one, int64_t other)
{
    while (other) {
        int64_t rest = one % other;
        one = other;
        other = rest;
    }
    return one;
}

/* Returns the greatest step, in picoseconds, of which all the times seen are multiples. */
static int64_t survey_rows(csv_layout *layout, token_stream *in, csv_row *row, double unit,
                           column_survey *surveys)
{
    csv_number first = {0}, time;
    csv_read_number(row->fields[layout->time_column], &first);
    int64_t step = 0;
    for (int rows = 0; rows < SURVEYED_ROWS; rows++) {
        if (row->count == layout->preamble.column_count) {
            for (size_t index = 0; index < row->count; index++) {
                survey_field(&surveys[index], row->fields[index], layout->columns[index].width);
            }
            long double picoseconds = csv_read_number(row->fields[layout->time_column], &time)
                                          ? csv_difference(time, first) * unit * 1e12L
                                          : 0;
            step = picoseconds > 0 && picoseconds < 1e15L
                       ? common_divisor(step, llroundl(picoseconds))
                       : step;
        }
        vcd_token line;
        if (!tokens_next_line(in, &line)) {
            break;
        }
        csv_split(row, csv_may_be_sample(line) ? line : (vcd_token){"", 0},
                  layout->preamble.separator);
    }
    return step;
}

/* sigrok counts in the coarsest of ms, us, ns and so on that can hold a sample. Version 0.5 rounds
 * the period down and adds it up, starting at one period: 41, 82, 123 ns at 24 MHz. */
static double sigrok_time_unit(double sample_rate, vcd_token first_time)
{
    double per_second = 1;
    while (per_second < sample_rate) {
        per_second *= 1000;
    }
    double period = floor(per_second / sample_rate);
    csv_number first;
    return csv_read_number(first_time, &first) && first.rest == period ? 1 / (sample_rate * period)
                                                                       : 1 / per_second;
}

static void set_time_base(const csv_layout *layout, header *head, const csv_row *row, double unit)
{
    const csv_preamble *preamble = &layout->preamble;
    csv_role role = layout->columns[layout->time_column].role;
    head->sample_rate = preamble->sample_rate;
    head->timescale = fmax(unit, 0);
    head->ticks = role == CSV_ILA_SAMPLE ? TICKS_OF_ILA : unit != 0 ? TICKS_DECIMAL : TICKS_SAMPLES;
    if (role == CSV_TIME && preamble->channels.count && preamble->sample_rate > 0 && unit != 1) {
        head->timescale = sigrok_time_unit(preamble->sample_rate, row->fields[layout->time_column]);
        head->ticks = TICKS_DECIMAL;
    }
}

static bool measure_columns(csv_layout *layout, panelsim_error *error)
{
    for (size_t index = 0; index < layout->preamble.column_count; index++) {
        csv_column *column = &layout->columns[index];
        column->width = header_width_in_name(column->name);
        if (column->width > CSV_BITS_MAX || strlen(column->name) >= HEADER_NAME_MAX) {
            return error_set(error,
                             "column %zu passes a limit: %d bits, or %d characters in its name",
                             index + 1, CSV_BITS_MAX, HEADER_NAME_MAX);
        }
    }
    return true;
}

static void declare_signals(csv_layout *layout, header *head, const column_survey *surveys,
                            csv_radix radix)
{
    for (size_t index = 0; index < layout->preamble.column_count; index++) {
        csv_column *column = &layout->columns[index];
        if (column->role != CSV_BITS) {
            continue;
        }
        if (surveys[index].is_analog && column->width == 1 && column->radix == CSV_UNSTATED) {
            column->role = CSV_REAL;
        }
        if (column->radix == CSV_UNSTATED) {
            column->radix = radix == CSV_UNSTATED ? evident_radix(&surveys[index]) : radix;
        }
        column->net = header_declare(head, column->name, column->width, column->role == CSV_REAL,
                                     layout->preamble.first_line - 1);
    }
}

bool csv_read_header(csv_layout *layout, header *head, token_stream *in, csv_radix radix,
                     panelsim_error *error)
{
    csv_row row = {0};
    double unit = 0;
    bool done = csv_read_preamble(&layout->preamble, in, &row, &layout->memory, error) &&
                label_columns(layout, &unit, error) && measure_columns(layout, error);
    if (done) {
        set_time_base(layout, head, &row, unit);
        column_survey *surveys = memory_alloc(layout->preamble.column_count, sizeof *surveys);
        int64_t step = survey_rows(layout, in, &row, unit, surveys);
        if (head->sample_rate == 0 && step > 0 && step <= SAMPLE_PERIOD_MAX_PS) {
            head->sample_rate = 1e12 / (double)step;
        }
        declare_signals(layout, head, surveys, radix);
        free(surveys);
    }
    csv_row_free(&row);
    return done;
}
