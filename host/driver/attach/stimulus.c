#include "attach/stimulus.h"

#include <stdlib.h>

#include "attach/bits.h"
#include "base/units.h"
#include "wiring/port_roles.h"
#include "wiring/wiring.h"

static const char *const option_names[] = {"--clock ", "--reset ", "--set attach.tie="};

bool stimulus_drives(const input_stimulus *self, const char *port)
{
    for (size_t i = 0; i < self->count; i++) {
        const design_input *other = &self->inputs[i];
        if (strcmp(other->port, port) == 0 ||
            (other->complement && strcmp(other->complement, port) == 0)) {
            return true;
        }
    }
    return false;
}

uint64_t stimulus_resting_value(const input_stimulus *self, const char *port)
{
    for (size_t i = 0; i < self->count; i++) {
        const design_input *input = &self->inputs[i];
        if (strcmp(input->port, port) == 0) {
            return input->kind == INPUT_CONSTANT ? input->value : input->inverted;
        }
    }
    return 0;
}

static bool is_single_input(const design_signal *signal)
{
    return signal && signal->direction == WIRING_INPUT && !signal->real &&
           signal_width(signal) == 1;
}

uint64_t all_ones(const design_signal *signal)
{
    return signal_width(signal) < 63 ? (UINT64_C(1) << signal_width(signal)) - 1 : INT64_MAX;
}

void stimulus_append(input_stimulus *self, pool *memory, design_input next)
{
    self->inputs = pool_grow(memory, self->inputs, self->count, sizeof *self->inputs);
    self->inputs[self->count++] = next;
}

void stimulus_drop_guess(input_stimulus *self, const char *port)
{
    size_t kept = 0;
    for (size_t i = 0; i < self->count; i++) {
        if (!self->inputs[i].guessed || strcmp(self->inputs[i].port, port) != 0) {
            self->inputs[kept++] = self->inputs[i];
        }
    }
    self->count = kept;
}

static void append(input_stimulus *self, pool *memory, const user_design *design, design_input next)
{
    const char *other = next.kind == INPUT_CLOCK ? name_of_complement(memory, next.port) : NULL;
    if (other && is_single_input(design_find(design, other)) && !stimulus_drives(self, other)) {
        next.complement = other;
    }
    stimulus_append(self, memory, next);
}

static bool read_frequency(design_input *clock, const char *text, panelsim_error *error)
{
    if (!units_parse(text, "Hz", &clock->hz, error)) {
        return false;
    }
    return (clock->hz >= CLOCK_HZ_MIN && clock->hz <= CLOCK_HZ_MAX) ||
           error_set(error, "a clock runs at %s to %s, not %s",
                     units_format(CLOCK_HZ_MIN, "Hz").text, units_format(CLOCK_HZ_MAX, "Hz").text,
                     units_format(clock->hz, "Hz").text);
}

static bool read_value(design_input *next, const char *text, int width, panelsim_error *error)
{
    if (next->kind != INPUT_CONSTANT && width != 1) {
        return error_set(error, "%s has %d bits, not one", next->port, width);
    }
    if (next->kind == INPUT_CLOCK) {
        return !text || read_frequency(next, text, error);
    }
    if (next->kind == INPUT_RESET) {
        return !text || error_set(error, "write PORT, or ~PORT if it is active low");
    }
    long long value;
    if (!text || next->inverted) {
        return error_set(error, "write PORT=VALUE");
    }
    if (!units_parse_integer(text, 0, width < 63 ? (1LL << width) - 1 : INT64_MAX, &value, error)) {
        return false;
    }
    next->value = (uint64_t)value;
    return true;
}

static bool add(input_stimulus *self, pool *memory, const user_design *design, design_input next,
                const char *text, panelsim_error *error)
{
    next.inverted = *text == '~' || *text == '!';
    text += next.inverted;
    const char *equals = strrchr(text, '=');
    next.port =
        pool_format(memory, "%.*s", (int)(equals ? (size_t)(equals - text) : strlen(text)), text);
    const design_signal *signal = input_port_find(memory, design, next.port, error);
    if (!signal || !read_value(&next, equals ? equals + 1 : NULL, signal_width(signal), error)) {
        return false;
    }
    for (size_t i = 0; i < self->count; i++) {
        design_input *other = &self->inputs[i];
        if (other->complement && strcmp(other->complement, next.port) == 0) {
            other->complement = NULL;
        }
    }
    if (stimulus_drives(self, next.port)) {
        return error_set(error, "%s is driven twice", next.port);
    }
    append(self, memory, design, next);
    return true;
}

bool stimulus_add(input_stimulus *self, pool *memory, const user_design *design, input_kind kind,
                  const char *text, panelsim_error *error)
{
    string_list parts = pool_split(memory, text, ",");
    for (size_t i = 0; i < parts.count; i++) {
        if (!add(self, memory, design, (design_input){.kind = kind}, parts.items[i], error)) {
            return error_prefix(error, "%s%s: ", option_names[kind], parts.items[i]);
        }
    }
    return true;
}

static bool is_negative_half(pool *memory, const user_design *design, const char *name)
{
    for (size_t i = 0; i < design->signal_count; i++) {
        const char *other = design->signals[i].direction == WIRING_INPUT
                                ? name_of_complement(memory, design->signals[i].name)
                                : NULL;
        if (other && strcmp(other, name) == 0) {
            return true;
        }
    }
    return false;
}

/* The bits that have a pull-up. */
static uint64_t pulled_up(pool *memory, const design_signal *signal, const constraints *board)
{
    uint64_t value = 0;
    int width = signal_width(signal);
    for (int bit = 0; bit < width && bit < 63; bit++) {
        int index = signal->right + (signal->left < signal->right ? -bit : bit);
        const port_constraint *pull = constraints_find(
            board, CONSTRAINT_PULL,
            width > 1 ? pool_format(memory, "%s[%d]", signal->name, index) : signal->name);
        value |= (uint64_t)(pull && strcmp(pull->text, "up") == 0) << bit;
    }
    return value;
}

/* A constant of 0 for an input of which nothing is known. `given` is by kind. */
static design_input guess_input(pool *memory, const design_signal *signal, const constraints *board,
                                const bool *given)
{
    design_input next = {.kind = INPUT_CONSTANT, .port = signal->name, .guessed = true};
    port_role role = name_role(signal->name);
    bool single = signal_width(signal) == 1;
    if (single && (constraints_find(board, CONSTRAINT_CLOCK, signal->name) ||
                   (role == ROLE_CLOCK && !given[INPUT_CLOCK]))) {
        next.kind = INPUT_CLOCK;
    } else if (single && (role == ROLE_RESET || role == ROLE_RESET_LOW) && !given[INPUT_RESET]) {
        next.kind = INPUT_RESET;
        next.inverted = role == ROLE_RESET_LOW;
    } else if ((single && role == ROLE_ENABLE) || role == ROLE_RESTS_HIGH) {
        next.value = all_ones(signal);
    } else {
        next.value = pulled_up(memory, signal, board);
    }
    return next;
}

void stimulus_guess(input_stimulus *self, pool *memory, const user_design *design,
                    const constraints *board)
{
    bool given[COUNT_OF(option_names)] = {false};
    for (size_t i = 0; i < self->count; i++) {
        given[self->inputs[i].kind] = true;
    }
    for (size_t i = 0; i < design->signal_count; i++) {
        const design_signal *signal = &design->signals[i];
        if (signal->direction != WIRING_INPUT || signal->real ||
            stimulus_drives(self, signal->name)) {
            continue;
        }
        design_input next = guess_input(memory, signal, board, given);
        if (next.kind == INPUT_CONSTANT
                ? next.value != 0 && !schedule_contradicts(&self->schedule, next.port, next.value)
                : next.kind != INPUT_CLOCK || !is_negative_half(memory, design, signal->name)) {
            append(self, memory, design, next);
        }
    }
}

const char *stimulus_describe_guesses(const input_stimulus *self, pool *memory)
{
    string_list options = {0};
    for (size_t i = 0; i < self->count; i++) {
        const design_input *next = &self->inputs[i];
        const char *value = next->kind == INPUT_CLOCK
                                ? pool_format(memory, "=%.9gMHz", next->hz / 1e6)
                            : next->kind == INPUT_RESET
                                ? ""
                                : pool_format(memory, "=%llu", (unsigned long long)next->value);
        if (next->guessed) {
            pool_add(memory, &options,
                     pool_format(memory, next->inverted ? "%s'~%s%s'" : "%s%s%s",
                                 option_names[next->kind], next->port, value));
        }
    }
    return pool_join(memory, &options, " ");
}
