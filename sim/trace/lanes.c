#include "trace/lanes.h"

#include <stdio.h>

#include "util/units.h"

static const char *const lvds_names[PANELSIM_LANES_MAX] = {"d0",   "d1",   "d2",   "d3",   "clk",
                                                           "d0_b", "d1_b", "d2_b", "d3_b", "clk_b"};
static const char *const edp_names[] = {"lane0", "lane1", "lane2", "lane3"};

static signal_id add(timeline *line, const char *scope, const char *name, const char *suffix,
                     wave_kind kind, int width)
{
    char path[64];
    snprintf(path, sizeof path, "panelsim.%s.%s%s", scope, name, suffix);
    return signals_add(line->signals, path, kind, width);
}

static void put_quiet(traced_lanes *lanes, panelsim_time time, int lane)
{
    timeline_put(lanes->line, TRACK_WORDS,
                 (signal_change){time, lanes->words[lane], VALUE_FLOATING, {0}});
    timeline_put(lanes->line, TRACK_SERIAL,
                 (signal_change){time, lanes->bits[lane], VALUE_FLOATING, {0}});
}

void traced_lanes_init(traced_lanes *lanes, timeline *line, const panelsim_info *info,
                       bool pins_only)
{
    bool lvds = info->link == PANELSIM_LVDS;
    *lanes = (traced_lanes){.line = line, .width = lvds ? 7 : 10, .serial = lvds && !pins_only};
    lanes->clock = add(line, "pins", lvds ? "word_clk" : "link_clk", "", WAVE_BITS, 1);
    timeline_put_bits(line, TRACK_WORDS, 0, lanes->clock, 1);
    int count = lvds ? info->links * PANELSIM_LANE_D0_B : info->lanes;
    for (int lane = 0; lane < PANELSIM_LANES_MAX; lane++) {
        lanes->words[lane] = lanes->bits[lane] = lanes->skews[lane] = -1;
        if (lane >= count) {
            continue;
        }
        const char *name = lvds ? lvds_names[lane] : edp_names[lane % 4];
        lanes->words[lane] = add(line, "pins", name, "", WAVE_BITS, lanes->width);
        if (lanes->serial) {
            lanes->bits[lane] = add(line, "serial", name, "", WAVE_BITS, 1);
        }
        if (lvds && lane != PANELSIM_LANE_CLK) {
            lanes->skews[lane] = add(line, "pins", name, "_skew", WAVE_REAL, 64);
        }
        put_quiet(lanes, 0, lane);
    }
}

void traced_lanes_hide_lead_up(traced_lanes *lanes)
{
    for (int lane = 0; lane < PANELSIM_LANES_MAX; lane++) {
        timeline_put(lanes->line, TRACK_WORDS, (signal_change){.signal = lanes->words[lane]});
        timeline_put(lanes->line, TRACK_SERIAL, (signal_change){.signal = lanes->bits[lane]});
    }
}

static void put_bits(traced_lanes *lanes, const panelsim_batch *words, size_t index,
                     panelsim_time start, panelsim_time end)
{
    for (int bit = 0; bit < lanes->width; bit++) {
        panelsim_time time = start + (end - start) * bit / lanes->width;
        for (int lane = 0; lane < PANELSIM_LANES_MAX; lane++) {
            if (words->lanes[lane]) {
                timeline_put_bits(lanes->line, TRACK_SERIAL, time, lanes->bits[lane],
                                  words->lanes[lane][index] >> bit & 1U);
            }
        }
    }
}

/* The clock rests high and rises as each word ends, so that there is one edge for each word. */
static void put_word(traced_lanes *lanes, const panelsim_batch *words, size_t index,
                     panelsim_time start, panelsim_time end)
{
    for (int lane = 0; lane < PANELSIM_LANES_MAX; lane++) {
        if (words->lanes[lane]) {
            timeline_put_bits(lanes->line, TRACK_WORDS, start, lanes->words[lane],
                              words->lanes[lane][index] & ((1U << lanes->width) - 1));
        }
    }
    timeline_put_bits(lanes->line, TRACK_WORDS, start + (end - start) / 2, lanes->clock, 0);
    timeline_put_bits(lanes->line, TRACK_WORDS, end, lanes->clock, 1);
    if (lanes->serial) {
        put_bits(lanes, words, index, start, end);
    }
}

void traced_lanes_send(traced_lanes *lanes, const panelsim_batch *words)
{
    if (words->count == 0 || !timeline_covers(lanes->line, words->start, words->end)) {
        return;
    }
    int64_t count = (int64_t)words->count;
    panelsim_time step = (words->end - words->start) / count;
    panelsim_time rest = (words->end - words->start) % count;
    panelsim_time start = words->start;
    for (int64_t i = 1; i <= count; i++) {
        panelsim_time end = words->start + step * i + rest * i / count;
        if (timeline_covers(lanes->line, start, end)) {
            put_word(lanes, words, (size_t)i - 1, start, end);
        }
        start = end;
    }
    /* The first word of a batch that follows at once takes the place of this. */
    for (int lane = 0; lane < PANELSIM_LANES_MAX; lane++) {
        put_quiet(lanes, words->end, lane);
    }
}

void traced_lanes_skew(traced_lanes *lanes, panelsim_time time, int lane, panelsim_time skew)
{
    if (lane >= 0 && lane < PANELSIM_LANES_MAX) {
        timeline_put_real(lanes->line, TRACK_PINS, time, lanes->skews[lane], seconds_of(skew));
    }
}
