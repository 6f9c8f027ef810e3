/* Going from one frame to another: back through the history, and on into the simulation. */
#include "base/units.h"
#include "view/window.h"

void window_show_newest(view *window)
{
    window->picture.snapshot = &window->channel->snapshot;
    window->picture.is_past = window->marks_found = false;
    window_spoil(window, STALE_SCENE);
}

static void pause_run(view *window)
{
    if (!window->status.finished && !window->paused) {
        window->paused = true;
        channel_set_paused(window->channel, true);
    }
}

/* Needs the picture lock. */
static void show_frame(view *window, const past_frame *frame)
{
    const view_snapshot *newest = &window->channel->snapshot;
    window_show_newest(window);
    window->frame_index = frame->index;
    window->new_rows = 0;
    bool stays = window->status.halted || window->status.finished;
    if (stays && newest->index == frame->index && newest->new_rows == 0) {
        return;
    }
    history_recall(frame, &window->past);
    window->picture.snapshot = &window->past;
    window->picture.is_past = true;
    if (window->picture.stage != SCENE_DIFFERENCE) {
        window->picture.stage = SCENE_RECEIVED;
    }
}

void window_step(view *window, int step)
{
    view_channel *channel = window->channel;
    pthread_mutex_lock(&channel->picture_lock);
    /* Behind the rows of a frame on its way is the whole frame that they cover. */
    int64_t from = window->frame_index + (window->new_rows > 0);
    const past_frame *frame =
        step < 0 || window->picture.is_past ? history_step(&channel->history, from, step) : NULL;
    if (frame) {
        show_frame(window, frame);
    }
    pthread_mutex_unlock(&channel->picture_lock);
    if (step < 0 || frame) {
        pause_run(window);
    } else if (window->status.finished) {
        window_notify(window, "The run is over.");
    } else {
        window_show_newest(window);
        channel_step(channel);
    }
    if (step < 0 && !frame) {
        window_notify(window, "No earlier frame is kept.");
    }
}

void window_go_to_rule(view *window, int listed)
{
    const broken_rule *rule = &window->status.rules[listed];
    window->next_rule = listed + 1;
    pause_run(window);
    pthread_mutex_lock(&window->channel->picture_lock);
    const past_frame *frame = history_find(&window->channel->history, rule);
    int width = frame ? frame->received.width : 0, height = frame ? frame->received.height : 0;
    if (frame) {
        show_frame(window, frame);
    }
    pthread_mutex_unlock(&window->channel->picture_lock);
    if (!frame) {
        window_notify(window,
                      rule->frame < 0 && rule->time < 0
                          ? "%s is about no one frame."
                          : "No whole frame is kept from where %s was broken.",
                      rule->id);
    } else if (rule->line >= 0) {
        viewport_resize(&window->viewport, window->area.w, window->area.h, width, height);
        /* What is wrong with a whole line shows at its end. */
        window_show_pixel(window, SDL_min(rule->pixel < 0 ? width : rule->pixel, width - 1),
                          SDL_min(rule->line, height - 1));
        window->marks_found = true;
    } else if (rule->frame < 0) {
        window_notify(window, "%s was broken at %s. This is the nearest frame.", rule->id,
                      units_format(seconds_of(rule->time), "s").text);
    }
}
