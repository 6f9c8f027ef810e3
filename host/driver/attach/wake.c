/* A name does not tell a reset's polarity, nor which button is the reset. Where the design stands
 * still with the inputs that were guessed, this looks for the one change that starts it. */
#include <string.h>

#include "attach/bits.h"
#include "attach/probe.h"
#include "wiring/port_roles.h"

/* A few lines, and a vertical blanking. */
enum { SHORT_STEPS = 60000, LONG_STEPS = 1000000, IDLE_INPUTS_MAX = 8 };

typedef struct input_change {
    input_stimulus stimulus;
    const char *note;
} input_change;

typedef struct change_list {
    input_change *items;
    size_t count;
    pool *memory;
} change_list;

static input_stimulus *add_change(change_list *list, const input_stimulus *base, const char *note)
{
    list->items = pool_grow(list->memory, list->items, list->count, sizeof *list->items);
    input_change *next = &list->items[list->count++];
    *next = (input_change){.stimulus = {.reset_time = base->reset_time, .schedule = base->schedule},
                           .note = note};
    for (size_t i = 0; i < base->count; i++) {
        stimulus_append(&next->stimulus, list->memory, base->inputs[i]);
    }
    return &next->stimulus;
}

static bool is_guessed_reset(const design_input *input)
{
    return input->kind == INPUT_RESET && input->guessed;
}

/* Each alone, and then all that are named as active high. */
static void list_polarities(change_list *list, const input_stimulus *base)
{
    size_t high = 0;
    for (size_t i = 0; i < base->count; i++) {
        const design_input *reset = &base->inputs[i];
        if (is_guessed_reset(reset)) {
            const char *note = pool_format(
                list->memory, "%s is taken as active %s, since the design stands still otherwise.",
                reset->port, reset->inverted ? "high" : "low");
            add_change(list, base, note)->inputs[i].inverted = !reset->inverted;
            high += !reset->inverted;
        }
    }
    if (high > 1) {
        input_stimulus *all = add_change(
            list, base,
            "The resets are taken as active low, since the design stands still otherwise.");
        for (size_t i = 0; i < all->count; i++) {
            all->inputs[i].inverted |= is_guessed_reset(&all->inputs[i]);
        }
    }
}

static void list_idle_inputs(change_list *list, const input_stimulus *base,
                             const user_design *design)
{
    bool has_clock = design->timed;
    for (size_t i = 0; i < base->count; i++) {
        has_clock |= base->inputs[i].kind == INPUT_CLOCK;
    }
    size_t limit = list->count + IDLE_INPUTS_MAX;
    for (size_t i = 0; i < design->signal_count && list->count < limit; i++) {
        const design_signal *signal = &design->signals[i];
        if (signal->direction != WIRING_INPUT || signal->real ||
            stimulus_drives(base, signal->name)) {
            continue;
        }
        bool single = signal_width(signal) == 1;
        design_input next = {.port = signal->name, .guessed = true};
        const char *role;
        if (name_role(signal->name) == ROLE_BUTTON &&
            !schedule_contradicts(&base->schedule, signal->name, all_ones(signal))) {
            next.kind = single ? INPUT_RESET : INPUT_CONSTANT;
            next.inverted = single;
            next.value = all_ones(signal);
            role = single ? "a reset that is active low" : "buttons that rest at 1";
        } else if (!has_clock && single) {
            next.kind = INPUT_CLOCK;
            next.hz = ANY_CLOCK_HZ;
            next.is_open = true;
            role = "the clock";
        } else {
            continue;
        }
        const char *note =
            pool_format(list->memory, "%s is taken as %s, since the design stands still otherwise.",
                        signal->name, role);
        stimulus_append(add_change(list, base, note), list->memory, next);
    }
}

static const input_change *find_waking(const attach_setup *self, const change_list *list,
                                       int64_t steps)
{
    attach_setup trial = *self;
    for (size_t i = 0; i < list->count; i++) {
        trial.stimulus = list->items[i].stimulus;
        if (probe_shows_life(&trial, steps)) {
            return &list->items[i];
        }
    }
    return NULL;
}

static bool may_wait_for_panel(const attach_setup *self, panelsim_link link)
{
    for (size_t i = 0; link == PANELSIM_EDP && i < self->signal_count; i++) {
        const char *name = self->signals[i].name;
        if (strcasestr(name, "hpd") || strcasestr(name, "plug") || strcasestr(name, "aux")) {
            return true;
        }
    }
    return false;
}

const char *attach_wake(attach_setup *self, pool *memory, panelsim_link link)
{
    /* The first entry is no change. A button may do anything, so it is tried only after a long
     * wait; and not on eDP if the design may rightly be waiting for the panel. */
    change_list list = {.memory = memory};
    add_change(&list, &self->stimulus, NULL);
    list_polarities(&list, &self->stimulus);
    const input_change *found = list.count > 1 ? find_waking(self, &list, SHORT_STEPS) : NULL;
    if (!found && !may_wait_for_panel(self, link)) {
        list_idle_inputs(&list, &self->stimulus, self->outline);
        found = list.count > 1 ? find_waking(self, &list, LONG_STEPS) : NULL;
    }
    if (found) {
        self->stimulus = found->stimulus;
    }
    return found ? found->note : NULL;
}
