#include "sampler/clocked.h"

#include <stdlib.h>
#include <string.h>

void clocked_init(clocked *words, outbox *box, const panelsim_hookup *hookup,
                  const panelsim_sample_layout *layout, const panelsim_info *info,
                  panelsim_format *format, unsigned *lanes)
{
    wire_level level = hookup_level(hookup);
    bool lvds = level == LEVEL_LVDS_WORDS;
    *words = (clocked){
        .box = box,
        .hookup = hookup,
        .layout = layout,
        .level = level,
        .first_wire = lvds ? PANELSIM_WIRE_D0 : PANELSIM_WIRE_LANE0,
        .lane_count = lvds ? info->links * LVDS_LINK_LANES : EDP_LANES,
        .symbol_bits = lvds ? LVDS_SLOTS : EDP_SYMBOL_BITS,
        .edge = -1,
    };
    *format = PANELSIM_WORDS;
    if (level == LEVEL_PARALLEL) {
        *lanes = info->link == PANELSIM_EDP ? (1U << info->lanes) - 1
                                            : serializer_init(&words->pixels, box, hookup, info);
        return;
    }
    if (level == LEVEL_EDP_BYTES) {
        *format = PANELSIM_BYTES;
        words->symbol_bits = 8;
    }
    *lanes = 0;
    for (int lane = 0; lane < words->lane_count; lane++) {
        int bits = hookup->bits[words->first_wire + lane];
        if (bits) {
            words->symbols = bits / words->symbol_bits;
            *lanes |= 1U << lane;
        }
    }
    if (lvds) {
        *lanes |= 1U << PANELSIM_LANE_CLK;
        *lanes |= *lanes >> PANELSIM_LANE_D0_B ? 1U << PANELSIM_LANE_CLK_B : 0;
    }
    if (words->symbols == 0) {
        *format = PANELSIM_SERIAL;
        *lanes = 1;
    }
}

static void unpack_lane(const clocked *words, int wire, const uint64_t *samples, size_t count,
                        uint16_t *out)
{
    size_t stride = words->layout->words, symbols = (size_t)words->symbols;
    unsigned bits = (unsigned)words->symbol_bits;
    for (unsigned symbol = 0; symbol < symbols; symbol++) {
        unsigned position = (unsigned)words->layout->positions[wire] + symbol * bits;
        for (size_t index = 0; index < count; index++) {
            out[index * symbols + symbol] =
                (uint16_t)sample_field(samples + index * stride, position, bits);
        }
        if (words->level == LEVEL_EDP_BYTES) {
            position = (unsigned)words->layout->positions[wire + EDP_LANES] + symbol;
            for (size_t index = 0; index < count; index++) {
                out[index * symbols + symbol] |=
                    sample_field(samples + index * stride, position, 1) ? PANELSIM_K : 0;
            }
        }
    }
}

static void reverse_lane(const clocked *words, uint16_t *out)
{
    for (int low = 0, high = words->symbols - 1; low < high; low++, high--) {
        uint16_t symbol = out[low];
        out[low] = out[high];
        out[high] = symbol;
    }
    for (int index = 0; index < words->symbols && words->level != LEVEL_EDP_BYTES; index++) {
        out[index] = (uint16_t)reverse_bits(out[index], words->symbol_bits);
    }
}

/* An unconnected clock lane repeats the first link's, or is that of words aligned to slot 0. */
static void supply_clock_lane(const clocked *words, int lane, size_t count, size_t at)
{
    uint16_t *const *lanes = words->box->lanes;
    for (size_t index = at; index < at + count * (size_t)words->symbols; index++) {
        lanes[lane][index] =
            lane == PANELSIM_LANE_CLK ? LVDS_CLOCK_WORD : lanes[PANELSIM_LANE_CLK][index];
    }
}

static void fill_bits(const clocked *words, const uint64_t *samples, size_t count, size_t at)
{
    bool repeats_clock =
        words->lane_count > LVDS_LINK_LANES && !words->hookup->bits[PANELSIM_WIRE_CLK_B];
    uint64_t repeated = repeats_clock ? 1U << PANELSIM_LANE_CLK : 0;
    for (size_t index = 0; index < count; index++) {
        uint64_t slot = samples[2 * index + 1];
        words->box->lanes[0][at + index] = (uint16_t)(slot | (slot & repeated) << LVDS_LINK_LANES);
    }
}

static void fill_lanes(const clocked *words, const uint64_t *samples, size_t count, size_t at)
{
    for (int lane = 0; lane < words->lane_count; lane++) {
        uint16_t *out = words->box->lanes[lane];
        int wire = words->first_wire + lane;
        if (words->hookup->bits[wire]) {
            unpack_lane(words, wire, samples, count, out + at);
            for (size_t index = 0; words->hookup->msb_first && index < count; index++) {
                reverse_lane(words, out + at + index * (size_t)words->symbols);
            }
        } else if (out) {
            supply_clock_lane(words, lane, count, at);
        }
    }
}

/* The outbox has made room for these samples, from `at` on. */
static void fill(const clocked *words, const uint64_t *samples, size_t count, size_t at)
{
    if (words->level == LEVEL_PARALLEL) {
        serializer_fill(&words->pixels, samples, count, at);
    } else if (words->symbols == 0) {
        fill_bits(words, samples, count, at);
    } else {
        fill_lanes(words, samples, count, at);
    }
}

static size_t entries_per_sample(const clocked *words)
{
    return words->symbols ? (size_t)words->symbols : 1;
}

static void add_word(clocked *words, const uint64_t *sample, panelsim_time start, panelsim_time end)
{
    size_t at;
    if (words->bridge) {
        bridge_add(words->bridge, sample, 1, start);
    } else if (words->level == LEVEL_PARALLEL) {
        serializer_add(&words->pixels, sample, start, end);
    } else if (outbox_add_words(words->box, start, end, entries_per_sample(words), &at)) {
        fill(words, sample, 1, at);
    }
}

/* A missing pulse is a stop; what a coarse recording adds to a period is not. */
static bool overdue(const clocked *words, panelsim_time now)
{
    panelsim_time late = now - words->edge - words->period;
    return late > words->period / 2 && (late > words->box->resolution || late >= words->period);
}

static void take_edge(clocked *words, const uint64_t *sample)
{
    panelsim_time time = sample_time(sample);
    panelsim_time interval = words->edge < 0 ? PANELSIM_NEVER : time - words->edge;
    if (words->running) {
        words->running = !overdue(words, time);
    } else if (words->edge >= 0) {
        words->running =
            interval <= PLAUSIBLE_PERIOD || llabs(interval - words->interval) <= interval / 4;
        if (words->running && words->has_first) {
            add_word(words, words->first, words->edge - interval, words->edge);
        }
    }
    words->has_first = !words->running;
    if (words->running) {
        add_word(words, sample, words->edge, time);
        words->period = interval;
    } else {
        memcpy(words->first, sample, words->layout->words * sizeof *sample);
    }
    words->edge = time;
    words->interval = interval;
}

static size_t count_even_edges(const clocked *words, const uint64_t *samples, size_t count)
{
    size_t even = 0;
    for (panelsim_time edge = words->edge;
         even < count &&
         llabs(sample_time(samples + 2 * even) - edge - words->period) <= words->period / 8;) {
        edge = sample_time(samples + 2 * even++);
    }
    return even;
}

/* Does for a steady clock, many edges at once, just what take_edge() would. */
static size_t take_even_edges(clocked *words, const uint64_t *samples, size_t count)
{
    outbox *box = words->box;
    size_t stride = words->layout->words, at = 0;
    bool joins_run = words->pixels.links != 2 && box->open.end == words->edge &&
                     llabs(words->period - box->open_step) <= box->open_step / 8;
    if (!words->running || !(words->bridge || joins_run)) {
        return 0;
    }
    size_t even = words->bridge ? count_even_edges(words, samples, count)
                                : outbox_add_even_words(box, samples, count, stride,
                                                        entries_per_sample(words), &at);
    if (even == 0) {
        return 0;
    }
    if (words->bridge) {
        bridge_add(words->bridge, samples, even, words->edge);
    } else {
        fill(words, samples, even, at);
    }
    panelsim_time before = even > 1 ? sample_time(samples + (even - 2) * stride) : words->edge;
    words->edge = sample_time(samples + (even - 1) * stride);
    words->period = words->interval = words->edge - before;
    return even;
}

size_t clocked_edges(clocked *words, const uint64_t *samples, size_t count)
{
    size_t taken = 0;
    do {
        const uint64_t *next = samples + taken * words->layout->words;
        size_t even = words->box->due ? 0 : take_even_edges(words, next, count - taken);
        if (!even) {
            take_edge(words, next);
        }
        taken += even ? even : 1;
    } while (taken < count && !words->box->due);
    return taken;
}

static panelsim_time next_word_start(const clocked *words, panelsim_time now)
{
    if (words->running && !overdue(words, now)) {
        return serializer_horizon(&words->pixels, words->edge);
    }
    if (words->has_first && now - words->edge <= PLAUSIBLE_PERIOD) {
        return words->edge - PLAUSIBLE_PERIOD;
    }
    return now - words->period;
}

panelsim_time clocked_horizon(clocked *words, panelsim_time now)
{
    panelsim_time next = next_word_start(words, now);
    return words->bridge ? bridge_horizon(words->bridge, next) : next;
}
