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
    compiled_design plain;
    design_keys keys;
    kept_data data;

    pthread_mutex_t trace_lock; /* guards the rest, and `memory` once the design has run */
    compiled_design traced;
    shown_signals shown;
    pool shown_memory;
} attachment;

static const setting_entry entries[] = {
    {{"attach.tie", "PORT=VALUE,...", "Hold inputs of the design at these values"},
     offsetof(attach_setup, ties),
     .repeats = true},
    {{"attach.reset_time", "TIME",
      "How long resets last (default: 16 cycles of the slowest clock)"},
     offsetof(attach_setup, stimulus.reset_time),
     .type = {VALUE_NUMBER, 1e-12, 1e9, .unit = "s"}},
    {{"attach.key_time", "TIME",
      "The least simulated time that a --key stays down, or up (default: 25 ms)"},
     offsetof(attach_setup, key_time),
     .type = {VALUE_NUMBER, 1e-6, 10, .unit = "s"}},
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

static bool choose_traced(attachment *self, attach_job *job, const driver_host *host,
                          panelsim_error *error)
{
    pthread_mutex_lock(&self->trace_lock);
    bool good = self->traced.functions ||
                build_traced_design(&self->traced, &self->plain, &self->memory, host, error);
    job->functions = self->traced.functions;
    job->dependencies = self->shown.count ? NULL : self->traced.dependencies;
    pthread_mutex_unlock(&self->trace_lock);
    return good;
}

static void keep_shown(attachment *self, attach_job *job)
{
    pthread_mutex_lock(&self->trace_lock);
    if (job->shown.count && !self->shown.count) {
        self->shown = job->shown;
        self->shown_memory = job->memory;
    } else {
        pool_free(&job->memory);
    }
    pthread_mutex_unlock(&self->trace_lock);
}

static bool drive(driver *base, panelsim_panel *panel, const driver_host *host,
                  panelsim_error *error)
{
    attachment *self = (attachment *)base;
    attach_job job = {.functions = self->setup.functions};
    bool traced = panelsim_trace_wants_signals(panel);
    attach_assume_rate(&self->setup, panel);
    bool good = (!traced || choose_traced(self, &job, host, error)) &&
                attach_run(&self->setup, &job, panel, host, error);
    if (traced) {
        keep_shown(self, &job);
    }
    if (good && host->live && self->setup.profile) {
        char note[128] = "";
        text_append(note, sizeof note,
                    "Time: %.0f %% in the design, %.0f %% driving and watching it, "
                    "%.0f %% waiting for the panel",
                    100 * job.shares.design, 100 * job.shares.harness, 100 * job.shares.panel);
        host->note(host->context, note);
        base->design_share = job.shares.design;
    }
    return good;
}

static shown_signals list_signals(driver *base)
{
    attachment *self = (attachment *)base;
    pthread_mutex_lock(&self->trace_lock);
    shown_signals shown = self->shown;
    pthread_mutex_unlock(&self->trace_lock);
    return shown;
}

static void press_key(driver *base, size_t key, bool down)
{
    keys_press(&((attachment *)base)->keys, key, down);
}

static char *describe_presses(driver *base, panelsim_time until)
{
    pool memory = {0};
    input_schedule presses = {0};
    keys_repeat(&((attachment *)base)->keys, &presses, &memory);
    string_list parts = {0};
    for (size_t i = 0; i < presses.count && presses.values[i].time <= until; i++) {
        pool_add(&memory, &parts, timed_value_describe(&presses.values[i], &memory));
    }
    char *text = memory_format("%s", pool_join(&memory, &parts, ","));
    pool_free(&memory);
    return text;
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
    keys_free(&self->keys);
    kept_data_free(&self->data);
    pthread_mutex_destroy(&self->trace_lock);
    pool_free(&self->shown_memory);
    pool_free(&self->memory);
    free(self);
}

driver *attach_create(const run_request *request, const panelsim_spec *spec,
                      const driver_host *host, panelsim_error *error)
{
    attachment *self = memory_alloc(1, sizeof *self);
    self->base = (driver){.drive = drive,
                          .press_key = press_key,
                          .describe_presses = describe_presses,
                          .list_signals = list_signals,
                          .destroy = destroy,
                          .reentrant = true};
    self->setup = (attach_setup){.request = request,
                                 .keys = &self->keys,
                                 .data = &self->data,
                                 .shortcuts = true,
                                 .hang_time = 10,
                                 .hpd_delay = 200e-6,
                                 .key_time = 25e-3};
    keys_init(&self->keys);
    kept_data_init(&self->data);
    pthread_mutex_init(&self->trace_lock, NULL);
    if (setting_table_read(&settings, &request->settings, &self->setup, &self->memory, error) &&
        sources_gather(&self->setup.input, &self->memory, request, error) &&
        build_design(&self->plain, &self->memory, request, &self->setup.input, host, error)) {
        self->setup.functions = self->plain.functions;
        self->setup.outline = self->setup.functions->create();
        if (attach_settle(&self->setup, &self->memory, spec, host, error)) {
            self->base.hookup = &self->setup.wires->hookup;
            self->base.name = self->setup.outline->name;
            self->base.keys = self->keys.listed;
            self->base.key_count = self->keys.count;
            return &self->base;
        }
    }
    destroy(&self->base);
    return NULL;
}
