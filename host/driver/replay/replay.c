/* The driver that plays a capture to the panel. */
#include "replay/replay.h"

#include <stdlib.h>
#include <string.h>

#include "base/textfile.h"
#include "base/units.h"
#include "pool/memory.h"
#include "replay/capture.h"
#include "replay/log_replay.h"
#include "replay/look_ahead.h"
#include "replay/sample_clock.h"
#include "setting/table.h"

#define DEFAULT_TIMESCALE 1e-9
#define LIKELY_SAMPLE_TIME 10e-9

typedef struct replay_settings {
    double timescale, sample_rate, clock; /* 0 if not given */
    csv_radix radix;
    bool fst2vcd;
    const char *channel;
} replay_settings;

static const value_choice radix_choices[] = {
    {"hex", CSV_HEX}, {"dec", CSV_DECIMAL}, {"bin", CSV_BINARY}, {NULL, 0}};

static const setting_entry entries[] = {
    {{"replay.timescale", "TIME", "The length of one tick, instead of what the capture says"},
     offsetof(replay_settings, timescale),
     .type = {VALUE_POSITIVE, .unit = "s"}},
    {{"replay.sample_rate", "FREQ", "A logic analyser's rate; one sample is not counted as skew"},
     offsetof(replay_settings, sample_rate),
     .type = {VALUE_POSITIVE, .unit = "Hz"}},
    {{"replay.clock", "FREQ",
      "Each tick or CSV row is one cycle of this clock, as in an ILA export"},
     offsetof(replay_settings, clock),
     .type = {VALUE_NUMBER, 1, 1e11, .unit = "Hz"}},
    {{"replay.radix", "hex|dec|bin", "The radix of vectors in a CSV file that does not state it"},
     offsetof(replay_settings, radix),
     .type = {VALUE_CHOICE, .choices = radix_choices}},
    {{"replay.fst2vcd", "on|off", "Read FST through GTKWave's fst2vcd, not the built-in code"},
     offsetof(replay_settings, fst2vcd),
     .type = {.kind = VALUE_SWITCH}},
    {{"replay.channel", "NAME", "The panel's AUX channel in a kernel log, or a part of its name"},
     offsetof(replay_settings, channel),
     .type = {.kind = VALUE_TEXT}},
};
static const setting_table settings = {"replay.", entries, COUNT_OF(entries)};

typedef struct replay {
    driver base;
    const run_request *request;
    capture recording;
    wiring *wires;
    routes map;
    bool clock_assumed;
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

static void PRINTF_LIKE(3, 4)
    warn(const driver_host *host, const char *path, const char *format, ...)
{
    char line[2048] = "";
    text_append(line, sizeof line, "Warning: %s: ", path);
    va_list arguments;
    va_start(arguments, format);
    text_append_list(line, sizeof line, format, arguments);
    va_end(arguments);
    text_append(line, sizeof line, ".");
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
    panelsim_set_ending(play->panel, PANELSIM_END_OF_CAPTURE, NULL);
    if (block->failed) {
        error_set(play->error, "%s", block->error.message);
    }
    for (const char *line = block->warnings; *line;) {
        size_t length = strcspn(line, "\n");
        warn(play->host, play->source->request->capture, "%.*s", (int)length, line);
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
    play.sampler = wiring_open_sampler(source->wires, panel, error);
    if (!play.sampler) {
        return false;
    }
    if (!has_video(&source->wires->hookup)) {
        panelsim_allow_no_picture(panel);
    }
    if (source->map.clock) {
        panelsim_add_stand_in(panel, HEADER_CLOCK_NAME, "gives each sample one clock cycle");
    }
    if (source->clock_assumed) {
        static const char reason[] = "the capture does not give its clock's frequency";
        panelsim_assume(panel, "timing.pixel_clock", reason);
        panelsim_assume(panel, "timing.frame_rate", reason);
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

static wiring *connect_pins(header *head, const replay_settings *chosen,
                            const wiring_request *asked, const panelsim_spec *spec,
                            panelsim_error *error)
{
    panelsim_wire pin;
    if (chosen->clock > 0) {
        sample_clock_find_pin(head, *asked, spec, &pin);
        return sample_clock_wire(head, pin, *asked, spec, error);
    }
    if (head->ticks == TICKS_OF_ILA && sample_clock_is_missing(head, *asked, spec) &&
        sample_clock_find_pin(head, *asked, spec, &pin)) {
        return sample_clock_wire(head, pin, *asked, spec, error);
    }
    wiring *wires = wiring_create(asked, spec, head->signals, head->signal_count, error);
    if (!wires && error && head->ticks != TICKS_DECIMAL &&
        sample_clock_find_pin(head, *asked, spec, &pin)) {
        text_append(error->message, sizeof error->message,
                    ". If no clock was recorded, and each tick is one cycle as in an ILA export, "
                    "add --set replay.clock=FREQ");
    }
    return wires;
}

/* In seconds; 0 if neither the user nor the file has said. */
static double stated_tick(const header *head, const replay_settings *chosen)
{
    if (chosen->timescale > 0 || chosen->clock > 0) {
        return chosen->clock > 0 ? 1 / chosen->clock : chosen->timescale;
    }
    double rate = chosen->sample_rate > 0 ? chosen->sample_rate : head->sample_rate;
    bool counts_samples = head->ticks == TICKS_SAMPLES || head->ticks == TICKS_OF_ILA;
    return counts_samples && rate > 0 ? 1 / rate : head->timescale;
}

/* The pixel clock of the EDID's first mode, if it is the pixel clock that replay supplies. */
static double usual_clock(const replay *source, const panelsim_spec *spec)
{
    const wiring_pin *pclk = &source->wires->pins[PANELSIM_WIRE_PCLK];
    const panelsim_info *info = panelsim_spec_info(spec);
    panelsim_edid edid;
    bool supplied = pclk->count && pclk->parts[0].signal == source->recording.head.signal_count;
    return supplied && panelsim_edid_decode(info->edid, info->edid_size, &edid, NULL) &&
                   edid.mode_count > 0
               ? edid.modes[0].pixel_clock_hz
               : 0;
}

static double assume_tick(replay *source, const panelsim_spec *spec, const driver_host *host,
                          panelsim_error *error)
{
    static const char *const requests[] = {
        [TICKS_DECIMAL] = "its times have no unit; give it with --set replay.timescale=1s, or 1ns",
        [TICKS_SAMPLES] = "it does not give its sample rate; add --set replay.sample_rate=FREQ",
        [TICKS_OF_ILA] = "an ILA export does not give the frequency of the ILA's clock; add --set "
                         "replay.clock=FREQ"};
    tick_kind ticks = source->recording.head.ticks;
    const char *path = source->request->capture;
    if (ticks == TICKS_WHOLE) {
        warn(host, path,
             "it gives no timescale, so a tick is taken as 1 ns; --set "
             "replay.timescale=TIME says otherwise");
        return DEFAULT_TIMESCALE;
    }
    double clock = usual_clock(source, spec);
    if (clock <= 0) {
        return error_set(error, "%s: %s", path, requests[ticks]);
    }
    source->clock_assumed = true;
    warn(host, path, "%s. The EDID's pixel clock of %s is assumed", requests[ticks],
         units_format(clock, "Hz").text);
    return 1 / clock;
}

static bool check_clock(const header *head, const replay_settings *chosen, panelsim_error *error)
{
    if (chosen->clock > 0 && head->ticks == TICKS_DECIMAL) {
        return error_set(error, "replay.clock is for a capture that counts samples, and this one "
                                "has a column of times");
    }
    return chosen->clock == 0 || chosen->timescale == 0 ||
           fabs(chosen->clock * chosen->timescale - 1) < 1e-3 ||
           error_set(error, "replay.clock makes a tick %s, and replay.timescale makes it %s",
                     units_format(1 / chosen->clock, "s").text,
                     units_format(chosen->timescale, "s").text);
}

/* How coarse the recorded times are, in seconds. */
static double resolution_of(const header *head, const replay_settings *chosen, double tick)
{
    double rate = chosen->sample_rate > 0 ? chosen->sample_rate : head->sample_rate;
    return fmax(head->ticks == TICKS_DECIMAL ? 0 : tick, rate > 0 ? 1 / rate : 0);
}

static bool set_up(replay *source, const replay_settings *chosen, const panelsim_spec *spec,
                   const driver_host *host, panelsim_error *error)
{
    const run_request *request = source->request;
    header *head = &source->recording.head;
    if (!check_clock(head, chosen, error)) {
        return error_prefix(error, "%s: ", request->capture);
    }
    if (head->legacy_line) {
        warn(host, request->capture, "line %zu: " TEXTFILE_LEGACY_NOTE, head->legacy_line);
    }
    double tick = stated_tick(head, chosen);
    /* A tick that is still open comes from the wiring, and is then not that of a raster. */
    double likely = head->ticks == TICKS_WHOLE ? DEFAULT_TIMESCALE : LIKELY_SAMPLE_TIME;
    look_ahead reader = {&source->recording, tick > 0 ? tick : likely};
    const wiring_request asked = {.maps = request->maps,
                                  .settings = request->settings,
                                  .mode = request->mode,
                                  .resolution =
                                      time_of(resolution_of(head, chosen, reader.timescale)),
                                  .probe = {.context = &reader, .survey = look_ahead_survey},
                                  .context = host ? host->context : NULL,
                                  .note = host ? host->note : NULL};
    source->wires = connect_pins(head, chosen, &asked, spec, error);
    if (!source->wires) {
        return false;
    }
    tick = tick > 0 ? tick : assume_tick(source, spec, host, error);
    if (tick == 0) {
        return false;
    }
    routes_init(&source->map, head, source->wires, tick);
    source->wires->hookup.recorded = true;
    source->wires->hookup.resolution =
        source->map.clock ? 0 : time_of(resolution_of(head, chosen, tick));
    source->base.hookup = &source->wires->hookup;
    return true;
}

driver *replay_create(const run_request *request, const panelsim_spec *spec,
                      const driver_host *host, panelsim_error *error)
{
    replay_settings chosen = {0};
    if (!request->capture) {
        error_set(error, "replay needs a capture: a VCD, FST or CSV file, or a kernel log");
        return NULL;
    }
    if (!setting_table_read(&settings, &request->settings, &chosen, NULL, error)) {
        return NULL;
    }
    replay *source = memory_alloc(1, sizeof *source);
    source->base = (driver){.drive = drive, .destroy = destroy, .name = request->capture};
    source->request = request;
    driver *made = NULL;
    if (!capture_open(&source->recording, request->capture, chosen.fst2vcd, chosen.radix, error)) {
        error_prefix(error, "%s: ", request->capture);
    } else if (source->recording.file.log) {
        made =
            log_replay_create(request, &source->recording.file, chosen.channel, spec, host, error);
    } else if (set_up(source, &chosen, spec, host, error)) {
        return &source->base;
    }
    destroy(&source->base);
    return made;
}
