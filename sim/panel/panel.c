/* A panel's life: opening, observers, the report, closing. */
#include "panel/panel.h"

#include <stdlib.h>
#include <strings.h>

#include "base/suggest.h"
#include "spec/spec.h"

enum { CORRUPTED_BYTE = 54 }; /* the low byte of the first mode's clock */

static void write_event(void *context, const panelsim_event *event)
{
    panelsim_panel *panel = context;
    PANEL_NOTIFY(panel, on_event, event)
}

void panel_fail(panelsim_panel *panel, const char *format, ...)
{
    if (!panel->failed && !panel->context.stopped) {
        va_list arguments;
        va_start(arguments, format);
        text_append_list(panel->failure.message, sizeof panel->failure.message, format, arguments);
        va_end(arguments);
        panel->failed = true;
    }
    panel->context.stopped = true;
}

static void program_edid(rtl_model *rtl, const panelsim_info *info)
{
    size_t blocks = (info->edid_size + EDID_BLOCK - 1) / EDID_BLOCK;
    *rtl->ports.cfg_edid_blocks_i = (uint8_t)blocks;
    *rtl->ports.edid_load_i = 1;
    for (size_t i = 0; i < PANELSIM_EDID_BYTES_MAX; i++) {
        uint8_t byte = i < info->edid_size ? info->edid[i] : 0xFF;
        *rtl->ports.edid_address_i = (uint16_t)i;
        *rtl->ports.edid_data_i = info->corrupt_edid && i == CORRUPTED_BYTE ? byte ^ 0x10 : byte;
        rtl->cycle(rtl, rtl->ports.side_clk_i);
    }
    *rtl->ports.edid_load_i = 0;
}

bool panel_load_model(panelsim_panel *panel, rtl_model *rtl, panelsim_error *error)
{
    if (!rtl) {
        return error_set(error, "out of memory");
    }
    if (panel->context.rtl) {
        panel->context.rtl->destroy(panel->context.rtl);
    }
    panel->context.rtl = rtl;
    program_edid(rtl, panel->context.info);
    if (panel->kind->load) {
        panel->kind->load(panel->link);
    }
    panel_reset(panel, true);
    return true;
}

static const panel_services services = {
    .set_output = panel_set_output,
    .wake_side = panel_wake_side,
    .wake_slow = panel_wake_slow,
    .take_marked_beat = frames_take_marked,
    .abort_frame = frames_abort,
    .note_progress = panel_note_progress,
    .forget_progress = panel_forget_progress,
};

panelsim_panel *panelsim_open(const panelsim_spec *spec, panelsim_error *error)
{
    if (!spec_check_settings(spec, error)) {
        return NULL;
    }
    panelsim_panel *panel = calloc(1, sizeof *panel);
    if (!panel || !(panel->spec = panelsim_spec_copy(spec, error))) {
        free(panel);
        error_set(error, "out of memory");
        return NULL;
    }
    panel->context = (link_context){.panel = panel,
                                    .services = &services,
                                    .spec = panel->spec,
                                    .ledger = &panel->ledger,
                                    .frames = &panel->frames};
    panel->context.info = panelsim_spec_info(panel->spec);
    panel->context.edp = panelsim_spec_edp(panel->spec);
    panel->kind =
        panel->context.info->link == PANELSIM_EDP ? &edp_receiver_kind : &lvds_receiver_kind;
    panel->context.log = (event_log){write_event, panel};
    panel->context.began = -1;
    panel->best_progress = -1;
    panel->side_due = PANELSIM_NEVER;
    panel->context.powered = true;
    panel->context.level[PANELSIM_PIN_AUX_OE] = true;
    panel->context.level[PANELSIM_PIN_SCL] = true;
    panel->context.level[PANELSIM_PIN_SDA] = true;
    panel->context.level[PANELSIM_PIN_SDA_IN] = true;

    panel->picture_rule = ledger_add(&panel->ledger, "pixel.picture", "no whole frame has come");
    visibility_add_rule(panel);
    timing_add_rules(panel);
    stall_watch_init(&panel->context);
    panel->link = panel->kind->create(&panel->context);
    panel->context.power = power_create(panel->spec, &panel->ledger, &panel->context.log);
    panel->counter = levels_create(panel->spec, &panel->ledger);
    panel->diagnosis = diagnosis_create(&panel->context, panel_probe_rewiring);
    ending_add_rule(panel);
    bool allocated = panel->link && panel->context.power && panel->counter && panel->diagnosis;
    bool narrow = panel->kind->narrow_model && panel->context.info->lanes <= 2;
    rtl_model *(*make_model)(void) = narrow ? panel->kind->narrow_model : panel->kind->plain_model;
    if (!panel_load_model(panel, allocated ? make_model() : NULL, error)) {
        panelsim_close(panel);
        return NULL;
    }
    return panel;
}

void panelsim_close(panelsim_panel *panel)
{
    if (!panel) {
        return;
    }
    if (panel->trace) {
        panel_close_trace(panel, NULL);
    }
    if (panel->context.rtl) {
        panel->context.rtl->destroy(panel->context.rtl);
    }
    if (panel->counter) {
        levels_destroy(panel->counter);
    }
    if (panel->context.power) {
        power_destroy(panel->context.power);
    }
    diagnosis_destroy(panel->diagnosis);
    frames_free(&panel->frames);
    free(panel->link);
    panelsim_spec_free(panel->spec);
    free(panel);
}

const panelsim_spec *panelsim_panel_spec(const panelsim_panel *panel)
{
    return panel->spec;
}

bool panelsim_observe(panelsim_panel *panel, const panelsim_observer *observer)
{
    if (panel->observer_count == OBSERVERS_MAX) {
        return false;
    }
    panel->observers[panel->observer_count++] = *observer;
    return true;
}

void panelsim_unobserve(panelsim_panel *panel, const void *context)
{
    size_t kept = 0;
    for (size_t i = 0; i < panel->observer_count; i++) {
        if (panel->observers[i].context != context) {
            panel->observers[kept++] = panel->observers[i];
        }
    }
    panel->observer_count = kept;
}

void panelsim_stop(panelsim_panel *panel)
{
    panel->context.stopped = true;
}

bool panelsim_stopped(const panelsim_panel *panel)
{
    return panel->context.stopped;
}

bool panelsim_waive(panelsim_panel *panel, const char *id, panelsim_error *error)
{
    rule *entry = rule_id_is_drivers(id) ? ledger_add_for_driver(&panel->ledger, id)
                                         : ledger_find(&panel->ledger, id);
    if (!entry) {
        return suggest_unknown_in(error, "rule", id, panel->ledger.rules, panel->ledger.count,
                                  sizeof panel->ledger.rules[0]);
    }
    entry->result.waived = true;
    return true;
}

void panelsim_set_strict(panelsim_panel *panel, bool strict)
{
    panel->report.strict = strict;
}

void panelsim_allow_no_picture(panelsim_panel *panel)
{
    panel->allow_no_picture = true;
    power_expect_no_lanes(panel->context.power);
}

const panelsim_report *panelsim_get_report(panelsim_panel *panel)
{
    panelsim_report *report = &panel->report;
    ledger_settle(&panel->ledger);
    report->panel = panel->context.info->id;
    report->passed = ledger_passed(&panel->ledger, report->strict);
    report->frames = panel->frames.whole_count;
    report->end = panel->context.now;
    report->measured = panel->timing.measured;
    report->measured.levels = levels_reaching_glass(panel->counter);
    report->rule_count = panel->ledger.count;
    report->rules = panel->ledger.results;
    return report;
}

const panelsim_rule *panelsim_find_rule(const panelsim_report *report, const char *id)
{
    for (size_t i = 0; i < report->rule_count; i++) {
        if (strcasecmp(report->rules[i]->id, id) == 0) {
            return report->rules[i];
        }
    }
    return NULL;
}

static void judge_picture(panelsim_panel *panel)
{
    if (panel->frames.whole_count > 0) {
        return;
    }
    if (panel->allow_no_picture) {
        rule_unchecked(panel->picture_rule, "the source was not meant to send video");
    } else if (panel->ledger.ending == PANELSIM_INTERRUPTED) {
        rule_unchecked(panel->picture_rule, "no picture had come yet: %s",
                       panel->best_progress_text);
    } else {
        rule_breach(panel->picture_rule, PANELSIM_FAIL, panel->context.now, "No picture came: %s",
                    panel->best_progress_text);
    }
}

static void conclude(panelsim_panel *panel)
{
    if (panel->side_due != PANELSIM_NEVER) {
        panel_run_until(panel, panel->side_until);
    }
    panel_note_progress(panel);
    panel_conclude_stall(panel);
    /* The power rules must not take the end of the run for the end of video. */
    power_finish(panel->context.power, panel->context.now);
    panel->context.finished = true;
    if (!panel->context.stopped) {
        batcher_drain(panel);
        frames_abort(panel);
    }
    panel->context.stopped = true;
    if (panel->context.powered) {
        panel->kind->conclude(panel->link);
    }
    judge_picture(panel);
    visibility_conclude(panel);
    diagnosis_conclude(panel->diagnosis, &panel->timing.measured);
    ending_judge(panel);
}

const panelsim_report *panelsim_finish(panelsim_panel *panel, panelsim_error *error)
{
    if (!panel->context.finished) {
        (panel->has_log ? panel_conclude_log : conclude)(panel);
    }
    if (panel->trace) {
        panelsim_error fault;
        bool closed = panel_close_trace(panel, &fault);
        if (!closed && !panel->failed) {
            panel->failed = true;
            panel->failure = fault;
        }
    }
    if (panel->failed) {
        error_set(error, "%s", panel->failure.message);
        return NULL;
    }
    return panelsim_get_report(panel);
}
