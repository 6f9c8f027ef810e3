#include "trace/status.h"

static const struct {
    const char *name;
    wave_kind kind;
    int width;
} declarations[STATUS_COUNT] = {
    [STATUS_FRAME] = {"panelsim.status.frame", WAVE_BITS, 32},
    [STATUS_LINE] = {"panelsim.status.line", WAVE_BITS, 16},
    [STATUS_PIXEL] = {"panelsim.status.pixel", WAVE_BITS, 16},
    [STATUS_RGB] = {"panelsim.status.rgb", WAVE_BITS, 24},
    [STATUS_BACKLIGHT] = {"panelsim.status.backlight", WAVE_REAL, 64},
    [STATUS_FAILING_RULE] = {"panelsim.status.failing_rule", WAVE_TEXT, 1},
    [STATUS_WARNING_RULE] = {"panelsim.status.warning_rule", WAVE_TEXT, 1},
    [STATUS_FAILURES] = {"panelsim.status.failures", WAVE_BITS, 32},
    [STATUS_LOG] = {"panelsim.status.log", WAVE_TEXT, 1},
    [STATUS_MARK] = {"panelsim.status.mark", WAVE_TEXT, 1},
};

static void put_place(traced_status *status, panelsim_time time, status_signal which, int64_t value)
{
    timeline_put_bits(status->line, TRACK_PIXELS, time, status->signals[which], (uint64_t)value);
}

static void put_blanking(traced_status *status, panelsim_time time)
{
    for (int which = STATUS_PIXEL; which <= STATUS_RGB; which++) {
        timeline_put_floating(status->line, TRACK_PIXELS, time, status->signals[which]);
    }
}

static void on_line(void *context, const panelsim_frame *partial)
{
    traced_status *status = context;
    const panelsim_picture *picture = &partial->received;
    int row = picture->height - 1;
    if (row < 0) {
        return;
    }
    panelsim_time start = partial->line_starts[row];
    panelsim_time length = partial->end - start; /* a short line ends before the picture does */
    status->longest_line = length > status->longest_line ? length : status->longest_line;
    put_place(status, start, STATUS_FRAME, partial->index);
    put_place(status, start, STATUS_LINE, row);
    if (!timeline_covers(status->line, start, start + length)) {
        return;
    }
    const uint32_t *pixels = picture->pixels + (size_t)row * (size_t)picture->stride;
    for (int x = 0; x < picture->width && partial->pixel_time * x < length; x++) {
        panelsim_time time = start + partial->pixel_time * x;
        put_place(status, time, STATUS_PIXEL, x);
        put_place(status, time, STATUS_RGB, pixels[x] & 0xFFFFFF);
    }
    put_blanking(status, start + length);
}

static void on_glass(void *context, const panelsim_state *state)
{
    traced_status *status = context;
    timeline_put_real(status->line, TRACK_NOTES, state->now, status->signals[STATUS_BACKLIGHT],
                      state->backlight);
}

static void on_event(void *context, const panelsim_event *event)
{
    traced_status *status = context;
    timeline_put_text(status->line, event->time, status->signals[STATUS_LOG], event->text);
}

panelsim_observer traced_status_init(traced_status *status, timeline *line)
{
    *status = (traced_status){.line = line};
    for (int i = 0; i < STATUS_COUNT; i++) {
        status->signals[i] = signals_add(line->signals, declarations[i].name, declarations[i].kind,
                                         declarations[i].width);
    }
    put_blanking(status, 0);
    timeline_put_bits(line, TRACK_NOTES, 0, status->signals[STATUS_FAILURES], 0);
    return (panelsim_observer){
        .context = status, .on_line = on_line, .on_glass = on_glass, .on_event = on_event};
}

void traced_status_name(traced_status *status, const panelsim_rule *broken, panelsim_time time)
{
    status_signal which =
        broken->status == PANELSIM_FAIL ? STATUS_FAILING_RULE : STATUS_WARNING_RULE;
    timeline_put_text(status->line, time, status->signals[which], broken->id);
}

void traced_status_judge(traced_status *status, const panelsim_report *report, panelsim_time now)
{
    for (size_t i = 0; i < report->rule_count && i < LEDGER_RULES_MAX; i++) {
        const panelsim_rule *result = report->rules[i];
        bool is_new = result->status != status->rules[i].status;
        int64_t breaches = result->count - status->rules[i].count;
        if (result->status < PANELSIM_WARN || (!is_new && breaches == 0)) {
            continue;
        }
        /* A rule keeps the time of its first breach only; later ones get the time of this call. */
        panelsim_time time = is_new && result->time >= 0 ? result->time : now;
        traced_status_name(status, result, time);
        if (result->status == PANELSIM_FAIL) {
            status->failures += breaches;
            timeline_put_bits(status->line, TRACK_NOTES, time, status->signals[STATUS_FAILURES],
                              (uint64_t)status->failures);
        }
        status->rules[i].status = result->status;
        status->rules[i].count = result->count;
    }
}
