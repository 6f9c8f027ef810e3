#include "sampler/bridge_link.h"

#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "base/mode_limits.h"
#include "base/units.h"
#include "panelsim/dpcd.h"

#define SYMBOL_HZ_PER_RATE 27e6

enum {
    OPENING_LINES = 5, /* short blank ones, in which the panel locks; the last has the MSA */
    OPENING_LINE_WORDS = 64,
    LINE_WORDS_MAX = 1 << 20,
    PIECE_WORDS = 4096
};

void bridge_link_init(bridge_link *link, outbox *box, int bpc)
{
    link->box = box;
    link->bpc = bpc;
    link->limit = PANELSIM_NEVER;
    symbol_coder_init(&link->coder);
}

void bridge_link_free(bridge_link *link)
{
    free(link->symbols);
}

panelsim_time bridge_link_time(const bridge_link *link)
{
    return link->origin + time_of((double)link->words / link->plan.symbol_hz);
}

/* Until the lanes reach `time` of the parallel video; 0 if they have. */
static size_t words_until(const bridge_link *link, panelsim_time time)
{
    double words = seconds_of(time + link->delay - link->origin) * link->plan.symbol_hz;
    return (size_t)fmin(LINE_WORDS_MAX, fmax(0, round(words) - (double)link->words));
}

static void send_words(bridge_link *link, size_t count)
{
    outbox *box = link->box;
    if (link->limit != PANELSIM_NEVER && count > words_until(link, link->limit)) {
        count = words_until(link, link->limit);
    }
    for (size_t done = 0; done < count; done += PIECE_WORDS) {
        size_t piece = count - done < PIECE_WORDS ? count - done : PIECE_WORDS;
        panelsim_time start = bridge_link_time(link);
        link->words += (int64_t)piece;
        size_t at = 0;
        bool in_time = outbox_add_words(box, start, bridge_link_time(link), piece, &at);
        for (int lane = 0; in_time && lane < link->plan.lanes; lane++) {
            memcpy(box->lanes[lane] + at, link->symbols + (size_t)lane * link->capacity + done,
                   piece * sizeof *link->symbols);
        }
    }
    outbox_flush(box, time_min(bridge_link_time(link), link->known));
    link->running =
        panelsim_get_level(box->panel, PANELSIM_PIN_HPD) && !panelsim_stopped(box->panel);
}

/* A NULL line stands for a piece of the idle pattern. */
static void send_line(bridge_link *link, const video_line *line, size_t count)
{
    size_t needed = count + EDP_IDLE_WORDS;
    if (link->running && needed > link->capacity) {
        free(link->symbols);
        link->symbols = malloc(EDP_LANES_MAX * needed * sizeof *link->symbols);
        link->capacity = link->symbols ? needed : 0;
        link->running = link->symbols != NULL;
    }
    if (!link->running) {
        return;
    }
    uint16_t *lanes[EDP_LANES_MAX];
    for (size_t lane = 0; lane < EDP_LANES_MAX; lane++) {
        lanes[lane] = link->symbols + lane * link->capacity;
    }
    edp_writer out = {&link->plan,   &link->coder, &link->state, edp_plan_framing(&link->plan),
                      link->scratch, lanes};
    send_words(link, line ? edp_write_timed_line(&out, line, count) : edp_write_idle(&out));
}

static void send_blank_line(bridge_link *link, bool with_msa, size_t count)
{
    send_line(link, &(video_line){.y = link->plan.mode.v_active + !with_msa}, count);
}

/* No sync pulse crosses the link, and a panel has no use for their places. These only fit. */
static panelsim_mode mode_of(const bridge_frame *frame)
{
    int h_total = (int)fmin((double)frame->usual.total, INT32_MAX);
    return (panelsim_mode){.pixel_clock_hz = (double)PANELSIM_S / frame->usual.pixel_time,
                           .h_active = frame->usual.width,
                           .h_sync = 1,
                           .h_total = h_total,
                           .v_active = frame->height,
                           .v_sync = 1,
                           .v_total =
                               (int)fmin(frame->height + frame->blank_lines, MODE_TOTAL_MAX)};
}

/* All of the panel's lanes, at the lowest rate that carries the mode, which is the quickest to
 * simulate. A mode that is too fast for them all is for the panel to judge. */
static bool choose_plan(const bridge_link *link, const bridge_frame *frame, lane_plan *plan,
                        panelsim_error *error)
{
    static const int rates[] = {PANELSIM_RBR, PANELSIM_HBR, PANELSIM_HBR2, PANELSIM_HBR3};
    const panelsim_spec *spec = panelsim_panel_spec(link->box->panel);
    const panelsim_info *info = panelsim_spec_info(spec);
    *plan = (lane_plan){.link = PANELSIM_EDP,
                        .mode = mode_of(frame),
                        .bpc = link->bpc,
                        .lanes = info->lanes,
                        .scrambling = true,
                        .seed = SEED_STANDARD,
                        .tu_size = 64,
                        .nvid = panelsim_spec_edp(spec)->only_nvid};
    if (!mode_validate(&plan->mode, error)) {
        return false;
    }
    for (size_t i = 0; i < COUNT_OF(rates) && rates[i] <= (int)info->max_rate; i++) {
        plan->symbol_hz = rates[i] * SYMBOL_HZ_PER_RATE;
        bool slower = link->running && plan->symbol_hz < link->plan.symbol_hz;
        if (!slower && edp_load(plan) <= 1 && edp_check_plan(plan, NULL)) {
            return true;
        }
    }
    return edp_check_plan(plan, error);
}

/* The opening ends where the horizontal blanking of the first line begins. */
static void start_lanes(bridge_link *link, panelsim_time first_line, panelsim_time blank)
{
    panelsim_time first_marker = first_line - blank;
    panelsim_time opening = time_of(OPENING_LINES * OPENING_LINE_WORDS / link->plan.symbol_hz);
    panelsim_time earliest = time_max(link->box->floor, first_line - BRIDGE_LEAD);
    link->origin = time_max(first_marker - opening, earliest);
    link->delay = link->origin + opening - first_marker;
    link->words = 0;
    outbox_flush(link->box, time_min(link->origin, link->known));
    link->running = panelsim_get_level(link->box->panel, PANELSIM_PIN_HPD);
    link->state = (edp_state){.markers_until_reset = 0};
    for (int i = 1; i < OPENING_LINES; i++) {
        link->state.markers_until_reset = 0;
        send_blank_line(link, false, OPENING_LINE_WORDS);
    }
}

bool bridge_link_send(bridge_link *link, const bridge_frame *frame, panelsim_error *error)
{
    lane_plan plan;
    bool fits = choose_plan(link, frame, &plan, error);
    if (!fits || plan.symbol_hz != link->plan.symbol_hz) {
        bridge_link_stop(link);
    }
    if (!fits) {
        return false;
    }
    link->plan = plan;
    /* A line on the link ends with its pixels, where one of the usual width would. */
    const line_store *store = frame->store;
    panelsim_time active = llround(frame->usual.width * frame->usual.pixel_time);
    panelsim_time blank = llround((double)frame->usual.total * frame->usual.pixel_time) - active;
    if (!link->running) {
        start_lanes(link, store->lines[0].start, blank);
    }
    send_blank_line(link, true, words_until(link, store->lines[0].start - blank));
    for (int y = 0; y < store->rows; y++) {
        const stored_line *line = &store->lines[y];
        send_line(link, &(video_line){store->pixels + line->offset, line->width, 0, y},
                  words_until(link, line->start + active));
    }
    panelsim_time from = store->lines[store->rows - 1].start + active;
    double each = (double)(frame->blanking_end - blank - from) / frame->blank_lines;
    for (int i = 1; i < frame->blank_lines && store->rows == frame->height; i++) {
        send_blank_line(link, false, words_until(link, from + llround(i * each)));
    }
    return link->symbols || !panelsim_get_level(link->box->panel, PANELSIM_PIN_HPD) ||
           error_set(error, "out of memory");
}

void bridge_link_run_out(bridge_link *link, panelsim_time end, bool active)
{
    static const uint32_t black[PANELSIM_SIZE_MAX + STORE_PADDING];
    const panelsim_mode *mode = &link->plan.mode;
    video_line line = {active ? black : NULL, mode->h_active, 0, active ? 1 : mode->v_active + 1};
    link->limit = end;
    while (link->running && words_until(link, end) > 0) {
        send_line(link, &line, (size_t)(mode->h_total * plan_words_per_pixel(&link->plan)));
    }
}

void bridge_link_stop(bridge_link *link)
{
    send_blank_line(link, false, OPENING_LINE_WORDS);
    send_line(link, NULL, 0);
    link->running = false;
}
