#include "attach/schedule.h"

#include <inttypes.h>

#include "attach/bits.h"
#include "base/suggest.h"
#include "base/units.h"
#include "wiring/wiring.h"

#define PICOSECOND (PANELSIM_NS / 1000)

const design_signal *input_port_find(pool *memory, const user_design *design, const char *name,
                                     panelsim_error *error)
{
    const design_signal *signal = design_find(design, name);
    if (signal && signal->direction == WIRING_INPUT && !signal->real) {
        return signal;
    }
    string_list inputs = {0};
    for (size_t i = 0; i < design->signal_count; i++) {
        if (design->signals[i].direction == WIRING_INPUT && !design->signals[i].real) {
            pool_add(memory, &inputs, design->signals[i].name);
        }
    }
    if (!inputs.count) {
        error_set(error, "the top module has no inputs");
    } else if (signal) {
        error_set(error, "%s is not one of the top module's inputs: %s", name,
                  pool_join(memory, &inputs, ", "));
    } else {
        suggest_unknown(error, "input", name, inputs.items, inputs.count);
    }
    return NULL;
}

/* `range` is what stands between the brackets. */
static bool select_bits(input_bits *bits, pool *memory, const design_signal *signal,
                        const char *range, panelsim_error *error)
{
    const char *colon = strchr(range, ':');
    const char *ends[] = {pool_format(memory, "%.*s", (int)strcspn(range, ":"), range),
                          colon ? colon + 1 : range};
    int offsets[2];
    for (size_t i = 0; i < COUNT_OF(ends); i++) {
        long long index;
        if (!units_parse_integer(ends[i], INT16_MIN, INT16_MAX, &index, error)) {
            return false;
        }
        offsets[i] = ((int)index - signal->right) * (signal->left < signal->right ? -1 : 1);
    }
    bits->offset = offsets[1];
    bits->width = offsets[0] - offsets[1] + 1;
    return (offsets[1] >= 0 && bits->width > 0 && offsets[0] < signal_width(signal)) ||
           error_set(error, "the bits of %s are [%d:%d]", bits->port, signal->left, signal->right);
}

bool input_bits_read(input_bits *bits, pool *memory, const user_design *design, const char *name,
                     panelsim_error *error)
{
    /* An element of an array is a port of its own. */
    const char *bracket =
        ends_with(name, "]") && !design_find(design, name) ? strrchr(name, '[') : NULL;
    const char *port = bracket ? pool_format(memory, "%.*s", (int)(bracket - name), name) : name;
    const design_signal *signal = input_port_find(memory, design, port, error);
    if (!signal) {
        return false;
    }
    *bits = (input_bits){.name = name, .port = port, .width = signal_width(signal)};
    return !bracket ||
           select_bits(bits, memory, signal,
                       pool_format(memory, "%.*s", (int)strlen(bracket) - 2, bracket + 1), error);
}

uint64_t input_bits_ones(const input_bits *bits)
{
    return bits->width < 63 ? (UINT64_C(1) << bits->width) - 1 : INT64_MAX;
}

void schedule_insert(input_schedule *self, pool *memory, timed_value next)
{
    self->values = pool_grow(memory, self->values, self->count, sizeof next);
    size_t at = self->count++;
    for (; at > 0 && self->values[at - 1].time > next.time; at--) {
        self->values[at] = self->values[at - 1];
    }
    self->values[at] = next;
}

void schedule_insert_all(input_schedule *self, pool *memory, const input_schedule *other)
{
    for (size_t i = 0; i < other->count; i++) {
        schedule_insert(self, memory, other->values[i]);
    }
}

static bool read_time(const char *text, panelsim_time *time, panelsim_error *error)
{
    double seconds;
    if (!units_parse(text, "s", &seconds, error)) {
        return false;
    }
    if (seconds < 0 || seconds > seconds_of(PANELSIM_TIME_MAX)) {
        return error_set(error, "a run lasts from 0 to %s, so it never reaches %s",
                         units_format(seconds_of(PANELSIM_TIME_MAX), "s").text, text);
    }
    *time = llround(seconds * 1e12) * PICOSECOND;
    return true;
}

static bool read_one(input_schedule *self, pool *memory, const user_design *design,
                     const char *text, panelsim_error *error)
{
    const char *equals = strrchr(text, '='), *at = equals ? strchr(equals, '@') : NULL;
    if (!at) {
        return error_set(error, "write PORT=VALUE@TIME, such as button=1@20ms");
    }
    timed_value next;
    long long value;
    if (!input_bits_read(&next.target, memory, design,
                         pool_format(memory, "%.*s", (int)(equals - text), text), error) ||
        !units_parse_integer(pool_format(memory, "%.*s", (int)(at - equals - 1), equals + 1), 0,
                             (long long)input_bits_ones(&next.target), &value, error) ||
        !read_time(at + 1, &next.time, error)) {
        return false;
    }
    next.value = (uint64_t)value;
    schedule_insert(self, memory, next);
    return true;
}

bool schedule_read(input_schedule *self, pool *memory, const user_design *design, const char *text,
                   panelsim_error *error)
{
    string_list parts = pool_split_trimmed(memory, text, ",");
    for (size_t i = 0; i < parts.count; i++) {
        if (!read_one(self, memory, design, parts.items[i], error)) {
            return error_prefix(error, "--drive %s: ", parts.items[i]);
        }
    }
    return parts.count > 0 || error_set(error, "--drive %s: write PORT=VALUE@TIME", text);
}

static bool bit_at(uint64_t value, int bit)
{
    return bit < 64 && (value >> bit & 1);
}

uint64_t schedule_value_at(const input_schedule *self, const input_bits *bits, uint64_t initial,
                           panelsim_time time)
{
    uint64_t value = 0;
    for (int bit = 0; bit < bits->width && bit < 63; bit++) {
        bool level = bit_at(initial, bits->offset + bit);
        for (size_t i = 0; i < self->count && self->values[i].time <= time; i++) {
            const timed_value *next = &self->values[i];
            int own = bits->offset + bit - next->target.offset;
            if (own >= 0 && own < next->target.width &&
                strcmp(next->target.port, bits->port) == 0) {
                level = bit_at(next->value, own);
            }
        }
        value |= (uint64_t)level << bit;
    }
    return value;
}

bool schedule_contradicts(const input_schedule *self, const char *port, uint64_t initial)
{
    for (size_t i = 0; i < self->count; i++) {
        const timed_value *first = &self->values[i];
        if (strcmp(first->target.port, port) == 0) {
            return first->time > 0 &&
                   first->value == schedule_value_at(self, &first->target, initial, 0);
        }
    }
    return false;
}

const char *timed_value_describe(const timed_value *self, pool *memory)
{
    char *time = pool_format(memory, "%" PRId64 ".%09" PRId64, self->time / PANELSIM_MS,
                             self->time % PANELSIM_MS / PICOSECOND);
    char *end = time + strlen(time);
    while (end[-1] == '0') {
        end--;
    }
    end[end[-1] == '.' ? -1 : 0] = '\0';
    return pool_format(memory, "%s=%" PRIu64 "@%sms", self->target.name, self->value, time);
}
