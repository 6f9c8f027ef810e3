#include "attach/attach.h"

#include <stdlib.h>
#include <string.h>

#include "attach/bits.h"
#include "attach/build.h"
#include "attach/hpd_line.h"
#include "attach/setup.h"
#include "pool/memory.h"
#include "setting/table.h"

typedef struct attachment {
    driver base;
    pool memory;
    attach_setup setup;
    const design_interface *traced;
} attachment;

static const setting_entry entries[] = {
    {{"attach.tie", "PORT=VALUE,...", "Hold inputs of the design at these values"},
     offsetof(attach_setup, ties),
     .repeats = true},
    {{"attach.reset_time", "TIME",
      "How long resets last (default: 16 cycles of the slowest clock)"},
     offsetof(attach_setup, stimulus.reset_time),
     .type = {VALUE_NUMBER, 1e-12, 1e9, .unit = "s"}},
    {{"attach.profile", "on|off", "Tell how the time splits between the design and panelsim"},
     offsetof(attach_setup, profile),
     .type = {.kind = VALUE_SWITCH}},
    {{"attach.hpd_delay", "TIME", "How late HPD reaches the design (default: 200 us); 0 is slower"},
     offsetof(attach_setup, hpd_delay),
     .type = {VALUE_NUMBER, 0, HPD_DELAY_MAX, .unit = "s"}},
    {{"attach.hang_time", "TIME", "The processor time that one step may take (default: 10 s)"},
     offsetof(attach_setup, hang_time),
     .type = {VALUE_NUMBER, 0.1, 1e9, .unit = "s"}},
    {{"attach.shortcuts", "on|off", "Off runs every clock edge, through Verilator's own eval()"},
     offsetof(attach_setup, shortcuts),
     .type = {.kind = VALUE_SWITCH}},
};
static const setting_table settings = {"attach.", entries, COUNT_OF(entries)};

const help_entry *attach_setting(size_t index)
{
    return setting_table_help(&settings, index);
}

static bool read_inputs(attachment *self, panelsim_error *error)
{
    const run_request *request = self->setup.request;
    const string_list *lists[] = {[INPUT_CLOCK] = &request->clocks,
                                  [INPUT_RESET] = &request->resets,
                                  [INPUT_CONSTANT] = &self->setup.ties};
    for (input_kind kind = 0; kind < COUNT_OF(lists); kind++) {
        for (size_t i = 0; i < lists[kind]->count; i++) {
            if (!stimulus_add(&self->setup.stimulus, &self->memory, self->setup.outline, kind,
                              lists[kind]->items[i], error)) {
                return false;
            }
        }
    }
    stimulus_guess(&self->setup.stimulus, &self->memory, self->setup.outline);
    return true;
}

static bool wire_up(attachment *self, const panelsim_spec *spec, const driver_host *host,
                    panelsim_error *error)
{
    attach_setup *setup = &self->setup;
    size_t room = setup->outline->signal_count + TRANSCEIVER_SIGNALS_MAX;
    setup->signals = pool_alloc(&self->memory, room * sizeof(wiring_signal));
    for (size_t i = 0; i < self->setup.outline->signal_count; i++) {
        const design_signal *signal = &self->setup.outline->signals[i];
        if (!is_own_signal(signal)) {
            setup->signals[setup->signal_count++] =
                (wiring_signal){.name = signal->name,
                                .left = signal->left,
                                .right = signal->right,
                                .direction = (wiring_direction)signal->direction,
                                .real = signal->real};
        }
    }
    wiring_request asked = {.maps = setup->request->maps,
                            .settings = setup->request->settings,
                            .context = host->context,
                            .note = host->note};
    for (size_t i = 0; i < setup->stimulus.count; i++) {
        const design_input *next = &setup->stimulus.inputs[i];
        if (next->kind == INPUT_CLOCK) {
            pool_add(&self->memory, &asked.clocks, next->port);
        }
    }
    setup->wires = wiring_create(&asked, spec, setup->signals, setup->signal_count, error);
    if (setup->wires && self->setup.outline->timed) {
        setup->wires->hookup.resolution = self->setup.outline->tick;
    }
    return setup->wires && attach_take_transceivers(setup, &self->memory, spec, error);
}

static bool panel_drives(const attach_setup *setup, size_t signal)
{
    for (panelsim_wire wire = 0; wire < PANELSIM_WIRE_COUNT; wire++) {
        const wiring_pin *pin = &setup->wires->pins[wire];
        if (panelsim_wire_describe(wire)->output && pin->count && pin->parts[0].signal == signal) {
            return true;
        }
    }
    return false;
}

static void tell_inputs(attachment *self, const driver_host *host)
{
    const attach_setup *setup = &self->setup;
    pool *memory = &self->memory;
    const char *guesses = stimulus_describe_guesses(&setup->stimulus, memory);
    if (*guesses) {
        host->note(host->context, pool_format(memory, "Guessed the inputs: %s", guesses));
    }
    string_list idle = {0};
    for (size_t i = 0; i < setup->signal_count; i++) {
        const char *name = setup->signals[i].name;
        if (setup->signals[i].direction == WIRING_INPUT &&
            !stimulus_drives(&setup->stimulus, name) && !panel_drives(setup, i)) {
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

static bool drive(driver *base, panelsim_panel *panel, const driver_host *host,
                  panelsim_error *error)
{
    attachment *self = (attachment *)base;
    const design_interface *functions = self->setup.functions;
    if (panelsim_trace_wants_signals(panel)) {
        if (!self->traced) {
            self->traced = build_design(self->setup.request, true, host, error);
        }
        functions = self->traced;
    }
    attach_profile shares;
    if (!functions || !attach_run(&self->setup, functions, panel, host, &shares, error)) {
        return false;
    }
    base->design_share = shares.design;
    if (self->setup.profile) {
        host->note(host->context,
                   pool_format(&self->memory,
                               "Time: %.0f %% in the design, %.0f %% driving and watching it, "
                               "%.0f %% waiting for the panel",
                               100 * shares.design, 100 * shares.harness, 100 * shares.panel));
    }
    return true;
}

static void destroy(driver *base)
{
    attachment *self = (attachment *)base;
    if (self->setup.functions) {
        self->setup.functions->destroy(self->setup.outline);
    }
    if (self->setup.wires) {
        wiring_free(self->setup.wires);
    }
    pool_free(&self->memory);
    free(self);
}

driver *attach_create(const run_request *request, const panelsim_spec *spec,
                      const driver_host *host, panelsim_error *error)
{
    attachment *self = memory_alloc(1, sizeof *self);
    self->base = (driver){.drive = drive, .destroy = destroy};
    self->setup =
        (attach_setup){.request = request, .shortcuts = true, .hang_time = 10, .hpd_delay = 200e-6};
    if (setting_table_read(&settings, &request->settings, &self->setup, &self->memory, error) &&
        (self->setup.functions = build_design(request, false, host, error))) {
        self->setup.outline = self->setup.functions->create();
        if (read_inputs(self, error) && wire_up(self, spec, host, error) &&
            attach_guess_frequencies(&self->setup, &self->memory, spec, error)) {
            tell_inputs(self, host);
            return &self->base;
        }
    }
    destroy(&self->base);
    return NULL;
}
