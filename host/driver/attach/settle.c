/* Works out a design's inputs and wiring, and tells the user what was guessed. */
#include <string.h>

#include "attach/probe.h"
#include "attach/sources.h"
#include "base/units.h"

static bool read_inputs(attach_setup *self, pool *memory, panelsim_error *error)
{
    const string_list *lists[] = {[INPUT_CLOCK] = &self->request->clocks,
                                  [INPUT_RESET] = &self->request->resets,
                                  [INPUT_CONSTANT] = &self->ties};
    for (input_kind kind = 0; kind < COUNT_OF(lists); kind++) {
        for (size_t i = 0; i < lists[kind]->count; i++) {
            if (!stimulus_add(&self->stimulus, memory, self->outline, kind, lists[kind]->items[i],
                              error)) {
                return false;
            }
        }
    }
    for (size_t i = 0; i < self->request->drives.count; i++) {
        if (!schedule_read(&self->stimulus.schedule, memory, self->outline,
                           self->request->drives.items[i], error)) {
            return false;
        }
    }
    for (size_t i = 0; i < self->request->keys.count; i++) {
        if (!keys_read(self->keys, memory, self->outline, self->request->keys.items[i],
                       &self->stimulus.schedule, error)) {
            return false;
        }
    }
    stimulus_guess(&self->stimulus, memory, self->outline, &self->input.constraints);
    return true;
}

void attach_list_signals(attach_setup *self, pool *memory)
{
    size_t room = self->outline->signal_count + TRANSCEIVER_SIGNALS_MAX;
    self->signal_count = 0;
    self->signals = pool_alloc(memory, room * sizeof(wiring_signal));
    for (size_t i = 0; i < self->outline->signal_count; i++) {
        const design_signal *signal = &self->outline->signals[i];
        if (!is_own_signal(signal)) {
            self->signals[self->signal_count++] =
                (wiring_signal){.name = signal->name,
                                .left = signal->left,
                                .right = signal->right,
                                .direction = (wiring_direction)signal->direction,
                                .real = signal->real};
        }
    }
}

/* With no `host`, it says nothing. */
static bool wire_up(attach_setup *self, pool *memory, const panelsim_spec *spec,
                    const driver_host *host, panelsim_error *error)
{
    wiring_free(self->wires);
    self->wires = NULL;
    attach_list_signals(self, memory);
    wiring_request asked = {.maps = self->request->maps,
                            .settings = self->request->settings,
                            .mode = self->request->mode,
                            .resolution = self->outline->timed ? self->outline->tick : 0,
                            .probe = probe_for_wiring(self),
                            .context = host ? host->context : NULL,
                            .note = host ? host->note : NULL};
    for (size_t i = 0; i < self->stimulus.count; i++) {
        const design_input *next = &self->stimulus.inputs[i];
        if (next->kind == INPUT_CLOCK) {
            pool_add(memory, &asked.clocks, next->port);
        }
    }
    self->wires = wiring_create(&asked, spec, self->signals, self->signal_count, error);
    return self->wires && attach_take_transceivers(self, memory, spec, error);
}

static bool panel_drives(const attach_setup *self, size_t signal)
{
    for (panelsim_wire wire = 0; wire < PANELSIM_WIRE_COUNT; wire++) {
        const wiring_pin *pin = &self->wires->pins[wire];
        if (panelsim_wire_describe(wire)->output && pin->count && pin->parts[0].signal == signal) {
            return true;
        }
    }
    return false;
}

/* A pull-up on HPD, say, is of no matter once the panel drives it. */
static void yield_to_panel(attach_setup *self)
{
    for (size_t i = 0; i < self->signal_count; i++) {
        if (panel_drives(self, i)) {
            stimulus_drop_guess(&self->stimulus, self->signals[i].name);
        }
    }
}

/* An input can take values only if it is neither a clock nor the panel's to drive. */
static bool check_is_free(const attach_setup *self, const char *port, panelsim_error *error)
{
    for (size_t i = 0; i < self->stimulus.count; i++) {
        const design_input *clock = &self->stimulus.inputs[i];
        if (clock->kind == INPUT_CLOCK &&
            (strcmp(clock->port, port) == 0 ||
             (clock->complement && strcmp(clock->complement, port) == 0))) {
            return error_set(error, "%s is driven as a clock", port);
        }
    }
    for (size_t i = 0; i < self->signal_count; i++) {
        if (strcmp(self->signals[i].name, port) == 0 && panel_drives(self, i)) {
            return error_set(error, "%s is driven by the panel", port);
        }
    }
    return true;
}

/* Lists the ports that change while the design runs. */
static bool check_changing(const attach_setup *self, pool *memory, string_list *ports,
                           panelsim_error *error)
{
    for (size_t i = 0; i < self->keys->count; i++) {
        const char *port = self->keys->bindings[i].target.port;
        if (!check_is_free(self, port, error)) {
            return error_prefix(error, "--key: ");
        }
        pool_add(memory, ports, port);
    }
    for (size_t i = 0; i < self->stimulus.schedule.count; i++) {
        const char *port = self->stimulus.schedule.values[i].target.port;
        if (!check_is_free(self, port, error)) {
            return error_prefix(error, "--drive: ");
        }
        pool_add(memory, ports, port);
    }
    return true;
}

static void tell_inputs(const attach_setup *self, pool *memory, const driver_host *host,
                        const char *waking, const string_list *changing)
{
    const char *guesses = stimulus_describe_guesses(&self->stimulus, memory);
    if (*guesses) {
        host->note(host->context, pool_format(memory, "Guessed the inputs: %s", guesses));
    }
    for (size_t i = 0; i < self->stimulus.count; i++) {
        const design_input *clock = &self->stimulus.inputs[i];
        if (clock->source) {
            host->note(host->context,
                       pool_format(memory, "Clock %s: %s, %s.", clock->port,
                                   units_format(clock->hz, "Hz").text, clock->source));
        }
    }
    if (waking) {
        host->note(host->context, waking);
    }
    string_list idle = {0};
    for (size_t i = 0; i < self->signal_count; i++) {
        const char *name = self->signals[i].name;
        if (self->signals[i].direction == WIRING_INPUT && !stimulus_drives(&self->stimulus, name) &&
            !panel_drives(self, i) && !list_has(changing, name)) {
            pool_add(memory, &idle, name);
        }
    }
    if (idle.count) {
        host->note(host->context,
                   pool_format(memory,
                               "Inputs held at 0: %s (see --clock, --reset and --set "
                               "attach.tie=PORT=VALUE)",
                               pool_join(memory, &idle, ", ")));
    }
}

bool attach_settle(attach_setup *self, pool *memory, const panelsim_spec *spec,
                   const driver_host *host, panelsim_error *error)
{
    if (!read_inputs(self, memory, error)) {
        return false;
    }
    attach_state_frequencies(self, memory, spec);
    const char *waking = attach_wake(self, memory, panelsim_spec_info(spec)->link);
    if (waking) {
        attach_state_frequencies(self, memory, spec);
    }
    bool any_open = false;
    for (size_t i = 0; i < self->stimulus.count; i++) {
        any_open |= self->stimulus.inputs[i].is_open;
    }
    /* The frequencies follow from the wiring, and the times that the wiring holds from them. */
    if (any_open && !(wire_up(self, memory, spec, NULL, error) &&
                      attach_choose_frequencies(self, memory, spec, error))) {
        return false;
    }
    string_list changing = {0};
    if (!wire_up(self, memory, spec, host, error) ||
        !check_changing(self, memory, &changing, error)) {
        return false;
    }
    yield_to_panel(self);
    tell_inputs(self, memory, host, waking, &changing);
    return true;
}
