/* The driver that plays a capture to the panel. */
#include "replay/replay.h"

#include <stdlib.h>
#include <string.h>

#include "base/units.h"
#include "pool/memory.h"
#include "replay/capture.h"
#include "setting/table.h"

#define DEFAULT_TIMESCALE 1e-9

typedef struct replay_settings {
    double timescale, sample_rate; /* 0 if not given */
    bool fst2vcd;
} replay_settings;

static const setting_entry entries[] = {
    {{"replay.timescale", "TIME", "The length of one tick, instead of what the capture says"},
     offsetof(replay_settings, timescale),
     .type = {VALUE_POSITIVE, .unit = "s"}},
    {{"replay.sample_rate", "FREQ", "A logic analyser's rate; one sample is not counted as skew"},
     offsetof(replay_settings, sample_rate),
     .type = {VALUE_POSITIVE, .unit = "Hz"}},
    {{"replay.fst2vcd", "on|off", "Read FST through GTKWave's fst2vcd, not the built-in code"},
     offsetof(replay_settings, fst2vcd),
     .type = {.kind = VALUE_SWITCH}},
};
static const setting_table settings = {"replay.", entries, COUNT_OF(entries)};

typedef struct replay {
    driver base;
    const run_request *request;
    capture recording;
    wiring *wires;
    routes map;
} replay;

/* One run of it. */
typedef struct capture_player {
    const replay *source;
    const driver_host *host;
    panelsim_panel *panel;
    panelsim_sampler *sampler;
    panelsim_time origin; /* the capture begins where the panel has got to */
    uint32_t wide[PANELSIM_WIRE_COUNT][2 * WIRE_LIMBS];
    panelsim_time ramps[PANELSIM_WIRE_COUNT];
    double fraction;
    bool failed;
    panelsim_error *error;
} capture_player;

const help_entry *replay_setting(size_t index)
{
    return setting_table_help(&settings, index);
}

static void warn(const driver_host *host, const char *path, const char *text, size_t length)
{
    char line[2048] = "";
    text_append(line, sizeof line, "Warning: %s: %.*s.", path, (int)length, text);
    if (host && host->note) {
        host->note(host->context, line);
    }
}

static panelsim_time time_on_panel(const capture_player *play, panelsim_time time)
{
    return time < PANELSIM_NEVER - play->origin ? time + play->origin : PANELSIM_NEVER;
}

static void play_rare_change(capture_player *play, panelsim_time time, const change *item)
{
    panelsim_wire wire = (panelsim_wire)(item->subject % PANELSIM_WIRE_COUNT);
    switch (item->kind) {
    case CHANGE_WIDE_BITS:
        play->wide[wire][item->limb % WIRE_LIMBS * 2] = (uint32_t)item->bits;
        play->wide[wire][item->limb % WIRE_LIMBS * 2 + 1] = (uint32_t)(item->bits >> 32);
        panelsim_sampler_set_wide(play->sampler, time, wire, play->wide[wire]);
        break;
    case CHANGE_VOLTS:
        panelsim_sampler_set_volts(play->sampler, time, wire, item->number, play->ramps[wire]);
        break;
    case CHANGE_RAMP:
        play->ramps[wire] = time_of(fmax(item->number, 0));
        break;
    case CHANGE_QUANTITY:
        panelsim_sampler_declare(play->sampler, time, (panelsim_quantity)item->subject,
                                 item->number);
        break;
    default:
        panelsim_sampler_declare_skew(play->sampler, time, item->subject, time_of(item->number));
    }
}

/* What lies beyond the point where the panel was stopped does not count, whoever has read it. */
static void play_end(capture_player *play, const change_block *block)
{
    bool in_order =
        panelsim_sampler_finish(play->sampler, time_on_panel(play, block->end), play->error);
    if (panelsim_stopped(play->panel)) {
        return;
    }
    play->failed = block->failed || !in_order;
    if (block->failed) {
        error_set(play->error, "%s", block->error.message);
    }
    for (const char *line = block->warnings; *line;) {
        size_t length = strcspn(line, "\n");
        warn(play->host, play->source->request->capture, line, length);
        line += length + (line[length] != '\0');
    }
}

static bool play_block(void *context, const change_block *block)
{
    capture_player *play = context;
    for (size_t index = 0; block && index < block->count; index++) {
        const change *item = &block->changes[index];
        panelsim_time time = time_on_panel(play, item->time);
        if (item->kind == CHANGE_BITS) {
            panelsim_sampler_set(play->sampler, time, (panelsim_wire)item->subject, item->bits);
        } else {
            play_rare_change(play, time, item);
        }
    }
    if (block && block->last) {
        play_end(play, block);
    }
    play->fraction = block ? fmin(block->fraction, 1) : play->fraction;
    if (play->host && play->host->progress) {
        play->host->progress(play->host->context, play->fraction);
    }
    return !panelsim_stopped(play->panel);
}

static bool has_video(const panelsim_hookup *hookup)
{
    bool any = false;
    for (int wire = 0; wire < PANELSIM_WIRE_VDD; wire++) {
        any |= hookup->bits[wire] != 0;
    }
    return any;
}

static bool drive(driver *self, panelsim_panel *panel, const driver_host *host,
                  panelsim_error *error)
{
    const replay *source = (const replay *)self;
    capture_player play = {.source = source, .host = host, .panel = panel, .error = error};
    play.origin = panelsim_now(panel);
    play.sampler = panelsim_sampler_open(panel, &source->wires->hookup, error);
    if (!play.sampler) {
        return false;
    }
    if (!has_video(&source->wires->hookup)) {
        panelsim_allow_no_picture(panel);
    }
    bool done = capture_read(&source->recording, &source->map, source->request->threads != 1,
                             (block_sink){play_block, &play}, error);
    panelsim_sampler_close(play.sampler);
    return (done && !play.failed) || error_prefix(error, "%s: ", source->request->capture);
}

static void destroy(driver *self)
{
    replay *source = (replay *)self;
    routes_free(&source->map);
    wiring_free(source->wires);
    capture_close(&source->recording);
    free(source);
}

static bool set_up(replay *source, const replay_settings *chosen, const panelsim_spec *spec,
                   const driver_host *host, panelsim_error *error)
{
    const run_request *request = source->request;
    const header *head = &source->recording.head;
    if (!capture_open(&source->recording, request->capture, chosen->fst2vcd, error)) {
        return error_prefix(error, "%s: ", request->capture);
    }
    const wiring_request asked = {.maps = request->maps,
                                  .settings = request->settings,
                                  .context = host ? host->context : NULL,
                                  .note = host ? host->note : NULL};
    source->wires = wiring_create(&asked, spec, head->signals, head->signal_count, error);
    if (!source->wires) {
        return false;
    }
    double timescale = chosen->timescale > 0 ? chosen->timescale : head->timescale;
    if (timescale == 0) {
        static const char text[] = "it gives no timescale, so a tick is taken as 1 ns; --set "
                                   "replay.timescale=TIME says otherwise";
        warn(host, request->capture, text, strlen(text));
        timescale = DEFAULT_TIMESCALE;
    }
    double rate = chosen->sample_rate > 0 ? chosen->sample_rate : head->sample_rate;
    source->wires->hookup.recorded = true;
    source->wires->hookup.resolution = time_of(rate > 0 ? fmax(timescale, 1 / rate) : timescale);
    routes_init(&source->map, head, source->wires, timescale);
    return true;
}

driver *replay_create(const run_request *request, const panelsim_spec *spec,
                      const driver_host *host, panelsim_error *error)
{
    replay_settings chosen = {0};
    if (!request->capture) {
        error_set(error, "replay needs a capture: a VCD or FST file");
        return NULL;
    }
    if (!setting_table_read(&settings, &request->settings, &chosen, NULL, error)) {
        return NULL;
    }
    replay *source = memory_alloc(1, sizeof *source);
    source->base = (driver){.drive = drive, .destroy = destroy};
    source->request = request;
    if (!set_up(source, &chosen, spec, host, error)) {
        destroy(&source->base);
        return NULL;
    }
    return &source->base;
}
