#include "trace/lanes.h"

#include <stdio.h>

#include "base/pins.h"
#include "base/units.h"

static signal_id add(timeline *line, const char *scope, const char *name, const char *suffix,
                     wave_kind kind, int width)
{
    char path[64];
    snprintf(path, sizeof path, "panelsim.%s.%s%s", scope, name, suffix);
    return signals_add(line->signals, path, kind, width);
}

void traced_lanes_init(traced_lanes *lanes, timeline *line, const panelsim_info *info,
                       bool pins_only)
{
    bool lvds = info->link == PANELSIM_LVDS;
    *lanes = (traced_lanes){.line = line,
                            .lvds = lvds,
                            .shows_bits = lvds && !pins_only,
                            .count = lvds ? info->links * PANELSIM_LANE_D0_B : info->lanes,
                            .width = lvds ? 7 : 10};
    lanes->clock = add(line, "pins", lvds ? "word_clk" : "link_clk", "", WAVE_BITS, 1);
    timeline_put_bits(line, TRACK_WORDS, 0, lanes->clock, 1);
    for (int i = 0; i < PANELSIM_LANES_MAX; i++) {
        lanes->lanes[i] = (traced_lane){.word = -1, .k = -1, .bit = -1, .skew = -1};
        if (lvds && i < lanes->count && i != PANELSIM_LANE_CLK) {
            lanes->lanes[i].skew =
                add(line, "pins", lane_name(PANELSIM_LVDS, i), "_skew", WAVE_REAL, 64);
        }
    }
}

static void put_quiet(traced_lanes *lanes, panelsim_time time)
{
    if (!timeline_covers(lanes->line, time, time)) {
        return;
    }
    for (const traced_lane *lane = lanes->lanes; lane < lanes->lanes + lanes->count; lane++) {
        timeline_put_floating(lanes->line, TRACK_WORDS, time, lane->word);
        timeline_put_floating(lanes->line, TRACK_WORDS, time, lane->k);
        timeline_put_floating(lanes->line, TRACK_SERIAL, time, lane->bit);
    }
}

void traced_lanes_declare(traced_lanes *lanes, bool bytes)
{
    if (lanes->declared) {
        return;
    }
    timeline *line = lanes->line;
    lanes->declared = true;
    lanes->bytes = bytes;
    lanes->width = bytes ? 8 : lanes->width;
    for (int i = 0; i < lanes->count; i++) {
        traced_lane *lane = &lanes->lanes[i];
        const char *name =
            lanes->lvds ? lane_name(PANELSIM_LVDS, i) : lane_name(PANELSIM_EDP, i % 4);
        lane->word = add(line, "pins", name, "", WAVE_BITS, lanes->width);
        lane->k =
            bytes ? add(line, "pins", wire_table[PANELSIM_WIRE_K0 + i % 4].name, "", WAVE_BITS, 1)
                  : -1;
        lane->bit = lanes->shows_bits ? add(line, "serial", name, "", WAVE_BITS, 1) : -1;
        lanes->lost |= lane->word < 0;
    }
    /* Before the detail begins, the lanes are unknown rather than quiet. */
    put_quiet(lanes, line->detail_from);
}

/* The clock rests high and rises as each word ends, so that there is one edge for each word.
 * `words[n]` is negative for a quiet lane. */
static void put_words(traced_lanes *lanes, const int *words, panelsim_time start, panelsim_time end)
{
    timeline *line = lanes->line;
    if (!timeline_covers(line, start, end)) {
        return;
    }
    for (int i = 0; i < lanes->count; i++) {
        if (words[i] >= 0) {
            timeline_put_bits(line, TRACK_WORDS, start, lanes->lanes[i].word,
                              (unsigned)words[i] & ((1U << lanes->width) - 1));
            timeline_put_bits(line, TRACK_WORDS, start, lanes->lanes[i].k,
                              (words[i] & PANELSIM_K) != 0);
        }
    }
    timeline_put_bits(line, TRACK_WORDS, start + (end - start) / 2, lanes->clock, 0);
    timeline_put_bits(line, TRACK_WORDS, end, lanes->clock, 1);
    for (int bit = 0; lanes->shows_bits && bit < lanes->width; bit++) {
        panelsim_time time = start + (end - start) * bit / lanes->width;
        for (int i = 0; i < lanes->count; i++) {
            if (words[i] >= 0 && time <= line->detail_to) {
                timeline_put_bits(line, TRACK_SERIAL, time, lanes->lanes[i].bit,
                                  (unsigned)words[i] >> bit & 1);
            }
        }
    }
}

/* When entry `index` begins. */
static panelsim_time time_in(const panelsim_batch *batch, size_t index)
{
    int64_t count = (int64_t)batch->count, length = batch->end - batch->start;
    return batch->start + length / count * (int64_t)index + length % count * (int64_t)index / count;
}

static void send_words(traced_lanes *lanes, const panelsim_batch *batch)
{
    panelsim_time start = batch->start;
    for (size_t index = 0; index < batch->count; index++) {
        panelsim_time end = time_in(batch, index + 1);
        int words[PANELSIM_LANES_MAX] = {0};
        for (int i = 0; i < lanes->count; i++) {
            words[i] = batch->lanes[i] ? batch->lanes[i][index] : -1;
        }
        put_words(lanes, words, start, end);
        start = end;
    }
    /* The first word of a batch that follows at once takes the place of this. */
    put_quiet(lanes, batch->end);
}

static void gather_bits(traced_lanes *lanes, const panelsim_batch *batch)
{
    panelsim_time slot = (batch->end - batch->start) / (int64_t)batch->count, last_end = -1;
    if (batch->start - lanes->last_end > slot / 2) {
        lanes->gathered_bits = 0;
    }
    for (size_t index = 0; batch->lanes[0] && index < batch->count; index++) {
        int place = lanes->gathered_bits++, words[PANELSIM_LANES_MAX] = {0};
        lanes->gathered_from = place == 0 ? time_in(batch, index) : lanes->gathered_from;
        for (int i = 0; i < lanes->count; i++) {
            int so_far = place == 0 ? 0 : lanes->lanes[i].gathered;
            words[i] = so_far | (batch->lanes[0][index] >> i & 1) << place;
            lanes->lanes[i].gathered = (uint16_t)words[i];
        }
        if (lanes->gathered_bits == lanes->width) {
            lanes->gathered_bits = 0;
            last_end = time_in(batch, index + 1);
            put_words(lanes, words, lanes->gathered_from, last_end);
        }
    }
    if (last_end >= 0) {
        put_quiet(lanes, last_end);
    }
}

void traced_lanes_send(traced_lanes *lanes, const panelsim_batch *batch)
{
    bool bytes = batch->format == PANELSIM_BYTES;
    if (batch->count == 0) {
        return;
    }
    traced_lanes_declare(lanes, bytes);
    if (!timeline_covers(lanes->line, batch->start, batch->end)) {
        return;
    }
    if (bytes != lanes->bytes) {
        lanes->lost = true;
    } else if (batch->format == PANELSIM_SERIAL) {
        gather_bits(lanes, batch);
    } else {
        send_words(lanes, batch);
    }
    lanes->last_end = batch->end;
}

void traced_lanes_end(traced_lanes *lanes, panelsim_time time)
{
    for (const traced_lane *lane = lanes->lanes; lane < lanes->lanes + lanes->count; lane++) {
        timeline_put_unknown(lanes->line, TRACK_WORDS, time, lane->word);
        timeline_put_unknown(lanes->line, TRACK_WORDS, time, lane->k);
        timeline_put_unknown(lanes->line, TRACK_SERIAL, time, lane->bit);
    }
}

void traced_lanes_skew(traced_lanes *lanes, panelsim_time time, int lane, panelsim_time skew)
{
    if (lane >= 0 && lane < PANELSIM_LANES_MAX) {
        timeline_put_real(lanes->line, TRACK_PINS, time, lanes->lanes[lane].skew, seconds_of(skew));
    }
}
