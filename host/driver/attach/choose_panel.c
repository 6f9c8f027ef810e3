#include <string.h>

#include "attach/attach.h"
#include "attach/build.h"
#include "attach/setup.h"

/* The run takes the design from the cache, and tells the compiler's notes then. */
typedef struct held_notes {
    const driver_host *host;
    pool *memory;
    string_list texts;
} held_notes;

static void hold_note(void *context, const char *text)
{
    held_notes *held = context;
    if (strcmp(text, COMPILING_NOTE) == 0) {
        held->host->note(held->host->context, text);
    } else {
        pool_add(held->memory, &held->texts, pool_format(held->memory, "%s", text));
    }
}

static void pass_progress(void *context, double fraction)
{
    const driver_host *host = ((held_notes *)context)->host;
    host->progress(host->context, fraction);
}

static panelsim_link link_of(attach_setup *setup, pool *memory)
{
    if (attach_has_transceiver(setup->outline)) {
        return PANELSIM_EDP;
    }
    attach_list_signals(setup, memory);
    const wiring_request asked = {.maps = setup->request->maps, .clocks = setup->request->clocks};
    return wiring_choose_link(&asked, setup->signals, setup->signal_count);
}

const char *attach_choose_panel(const run_request *request, const driver_host *host,
                                panelsim_error *error)
{
    pool memory = {0};
    compiled_design compiled;
    held_notes held = {.host = host, .memory = &memory};
    const driver_host holder = {.context = &held, .note = hold_note, .progress = pass_progress};
    attach_setup setup = {.request = request};
    const char *panel = NULL;
    if (sources_gather(&setup.input, &memory, request, error) &&
        build_design(&compiled, &memory, request, &setup.input, &holder, error)) {
        setup.functions = compiled.functions;
        setup.outline = setup.functions->create();
        panel = link_of(&setup, &memory) == PANELSIM_EDP ? "generic-edp" : "generic-lvds";
        host->note(host->context, pool_format(&memory, "No panel was named, so %s drives %s.",
                                              setup.outline->name, panel));
        setup.functions->destroy(setup.outline);
    }
    for (size_t i = 0; !panel && i < held.texts.count; i++) {
        host->note(host->context, held.texts.items[i]);
    }
    pool_free(&memory);
    return panel;
}
