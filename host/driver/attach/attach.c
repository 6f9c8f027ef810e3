#include "attach/attach.h"

#include <stdlib.h>
#include <string.h>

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

static bool drive(driver *base, panelsim_panel *panel, const driver_host *host,
                  panelsim_error *error)
{
    attachment *self = (attachment *)base;
    const design_interface *functions = self->setup.functions;
    if (panelsim_trace_wants_signals(panel)) {
        if (!self->traced) {
            self->traced = build_design(self->setup.request, &self->setup.input, true, host, error);
        }
        functions = self->traced;
    }
    attach_assume_rate(&self->setup, panel);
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
        sources_gather(&self->setup.input, &self->memory, request, error) &&
        (self->setup.functions = build_design(request, &self->setup.input, false, host, error))) {
        self->setup.outline = self->setup.functions->create();
        if (attach_settle(&self->setup, &self->memory, spec, host, error)) {
            self->base.hookup = &self->setup.wires->hookup;
            self->base.name = self->setup.outline->name;
            return &self->base;
        }
    }
    destroy(&self->base);
    return NULL;
}
