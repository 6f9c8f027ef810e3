#include "trace/status.h"

#include <stdlib.h>
#include <string.h>

static const struct {
    const char *name;
    wave_kind kind;
    int width;
} declarations[STATUS_COUNT] = {
    [STATUS_FRAME] = {"panelsim.status.frame", WAVE_BITS, 32},
    [STATUS_LINE] = {"panelsim.status.line", WAVE_BITS, 16},
    [STATUS_PIXEL] = {"panelsim.status.pixel", WAVE_BITS, 16},
    [STATUS_RGB] = {"panelsim.status.rgb", WAVE_BITS, 24},
    [STATUS_RED] = {"panelsim.status.red", WAVE_BITS, 8},
    [STATUS_RED + 1] = {"panelsim.status.green", WAVE_BITS, 8},
    [STATUS_RED + 2] = {"panelsim.status.blue", WAVE_BITS, 8},
    [STATUS_EXPECTED_RED] = {"panelsim.status.expected_red", WAVE_BITS, 8},
    [STATUS_EXPECTED_RED + 1] = {"panelsim.status.expected_green", WAVE_BITS, 8},
    [STATUS_EXPECTED_RED + 2] = {"panelsim.status.expected_blue", WAVE_BITS, 8},
    [STATUS_WRONG] = {"panelsim.status.wrong", WAVE_BITS, 1},
    [STATUS_DE] = {"panelsim.status.de", WAVE_BITS, 1},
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
    for (int which = STATUS_PIXEL; which < STATUS_WRONG; which++) {
        timeline_put_floating(status->line, TRACK_PIXELS, time, status->signals[which]);
    }
    put_place(status, time, STATUS_WRONG, 0);
    put_place(status, time, STATUS_DE, 0);
}

/* `colour` points into a row, so that only the channels that have changed need be put. */
static void put_codes(traced_status *status, panelsim_time time, status_signal red,
                      const uint32_t *colour, bool is_first, int bpc)
{
    for (unsigned channel = 0; channel < 3; channel++) {
        unsigned shift = 16 - 8 * channel;
        if (is_first || (colour[0] ^ colour[-1]) >> shift & 0xFF) {
            put_place(status, time, red + channel, (*colour >> shift & 0xFF) >> (8 - bpc));
        }
    }
}

/* NULL if nothing is expected there. */
static const uint32_t *expected_row(const traced_status *status, int64_t frame, int row)
{
    bool applies = status->expected_frame < 0 || status->expected_frame == frame;
    return status->expected && applies && row < status->expected_height
               ? status->expected + (size_t)row * (size_t)status->expected_width
               : NULL;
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
    const uint32_t *expected = expected_row(status, partial->index, row);
    int bpc = partial->bpc == 6 ? 6 : 8;
    put_place(status, start, STATUS_DE, 1);
    for (int x = 0; x < picture->width && partial->pixel_time * x < length; x++) {
        panelsim_time time = start + partial->pixel_time * x;
        put_place(status, time, STATUS_PIXEL, x);
        put_place(status, time, STATUS_RGB, pixels[x] & 0xFFFFFF);
        put_codes(status, time, STATUS_RED, pixels + x, x == 0, bpc);
        if (expected && x < status->expected_width) {
            put_codes(status, time, STATUS_EXPECTED_RED, expected + x, x == 0, bpc);
            put_place(status, time, STATUS_WRONG,
                      ((expected[x] ^ pixels[x]) & (bpc == 6 ? 0xFCFCFC : 0xFFFFFF)) != 0);
        } else if (expected && x == status->expected_width) {
            for (int which = STATUS_EXPECTED_RED; which < STATUS_WRONG; which++) {
                timeline_put_floating(status->line, TRACK_PIXELS, time, status->signals[which]);
            }
            put_place(status, time, STATUS_WRONG, 1);
        }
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

void traced_status_free(traced_status *status)
{
    free(status->expected);
    status->expected = NULL;
}

bool traced_status_expect(traced_status *status, int64_t frame, const panelsim_picture *picture)
{
    traced_status_free(status);
    if (!picture || picture->width < 1 || picture->height < 1) {
        return true;
    }
    size_t width = (size_t)picture->width;
    status->expected = calloc(width * (size_t)picture->height, sizeof *status->expected);
    for (size_t y = 0; status->expected && y < (size_t)picture->height; y++) {
        memcpy(status->expected + y * width, picture->pixels + y * (size_t)picture->stride,
               width * sizeof *status->expected);
    }
    status->expected_width = picture->width;
    status->expected_height = picture->height;
    status->expected_frame = frame;
    return status->expected != NULL;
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
