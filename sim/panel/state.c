/* What the panel shows and drives, and why there is no picture. */
#include <math.h>
#include <string.h>

#include "base/units.h"
#include "panel/panel.h"

enum { PROGRESS_UNPOWERED = 0, PROGRESS_FRAMES = 100 };

void panel_set_output(panelsim_panel *panel, panelsim_pin pin, bool level)
{
    if (panel->context.level[pin] == level) {
        return;
    }
    panel->context.level[pin] = level;
    if (panel->trace) {
        trace_level(panel->trace, panel->context.now, pin, level);
    }
    PANEL_NOTIFY(panel, on_output, panel->context.now, pin, level)
}

static panelsim_glass find_glass(const panelsim_panel *panel, uint32_t *fill)
{
    *fill = 0;
    if (!panel->context.powered) {
        return PANELSIM_GLASS_UNDRIVEN;
    }
    if (panel->kind->own_colour && panel->kind->own_colour(panel->link, fill)) {
        return PANELSIM_GLASS_FILLED;
    }
    if (*panel->context.rtl->ports.shown_o) {
        return PANELSIM_GLASS_VIDEO;
    }
    bool makes_black =
        panel->context.info->link == PANELSIM_EDP && panel->context.info->black_video;
    return makes_black ? PANELSIM_GLASS_FILLED : PANELSIM_GLASS_UNDRIVEN;
}

void panel_follow_glass(panelsim_panel *panel)
{
    panelsim_state *state = &panel->state;
    uint32_t fill;
    panelsim_glass glass = find_glass(panel, &fill);
    double backlight = power_backlight(panel->context.power);
    visibility_follow(panel, glass, backlight);
    stall_watch_poll(&panel->context);
    bool changed = glass != state->glass || fill != state->fill;
    if (panel->context.finished || (!changed && state->powered == panel->context.powered &&
                                    fabs(backlight - state->backlight) < 1e-6)) {
        return;
    }
    state->powered = panel->context.powered;
    state->glass = glass;
    state->fill = fill;
    state->backlight = backlight;
    if (panel->context.began < 0) {
        return;
    }
    if (changed && glass == PANELSIM_GLASS_VIDEO) {
        link_tell_power(&panel->context, panel->context.now, POWER_VIDEO_SHOWN);
    } else if (changed && glass == PANELSIM_GLASS_FILLED && fill == 0) {
        link_tell_power(&panel->context, panel->context.now, POWER_BLACK_VIDEO);
    }
    PANEL_NOTIFY(panel, on_glass, panelsim_get_state(panel))
}

static int find_progress(const panelsim_panel *panel, char *text, size_t size)
{
    text[0] = '\0';
    if (!panel->context.powered) {
        text_append(text, size, "VDD is off");
        return PROGRESS_UNPOWERED;
    }
    if (frames_explain(&panel->frames, text, size)) {
        return PROGRESS_FRAMES;
    }
    return panel->kind->progress(panel->link, text, size);
}

void panel_note_progress(panelsim_panel *panel)
{
    if (panel->frames.whole_count > 0 || panel->context.finished) {
        return;
    }
    char text[sizeof panel->best_progress_text];
    int progress = find_progress(panel, text, sizeof text);
    if (progress >= panel->best_progress) {
        panel->best_progress = progress;
        memcpy(panel->best_progress_text, text, strlen(text) + 1);
    }
}

void panel_conclude_stall(panelsim_panel *panel)
{
    char reason[sizeof panel->best_progress_text];
    find_progress(panel, reason, sizeof reason);
    panel->stall_rule = stall_watch_conclude(&panel->context, reason);
    if (panel->stall_rule) {
        power_explain_video_end(panel->context.power, panel->stall_rule);
    }
}

void panel_forget_progress(panelsim_panel *panel)
{
    panel->best_progress = -1;
}

const panelsim_state *panelsim_get_state(panelsim_panel *panel)
{
    panelsim_state *state = &panel->state;
    state->now = panel->context.now;
    state->frames = panel->frames.whole_count;
    state->link[0] = '\0';
    panel->kind->describe(panel->link, state->link, sizeof state->link);
    state->no_picture[0] = '\0';
    if (panel->context.finished) {
        text_append(state->no_picture, sizeof state->no_picture, "%s",
                    state->frames > 0 ? "" : panel->best_progress_text);
    } else if (!panel->frames.flowing || !*panel->context.rtl->ports.shown_o) {
        find_progress(panel, state->no_picture, sizeof state->no_picture);
    }
    return state;
}

const panelsim_frame *panelsim_last_frame(const panelsim_panel *panel)
{
    return panel->frames.last ? &panel->frames.last->view : NULL;
}
