#include "sampler/clocked.h"

#include <stdlib.h>
#include <string.h>

void clocked_init(clocked *words, outbox *box, const panelsim_hookup *hookup,
                  const panelsim_info *info, panelsim_format *format, unsigned *lanes)
{
    wire_level level = hookup_level(hookup);
    bool lvds = level == LEVEL_LVDS_WORDS;
    *words = (clocked){
        .box = box,
        .hookup = hookup,
        .level = level,
        .first_wire = lvds ? PANELSIM_WIRE_D0 : PANELSIM_WIRE_LANE0,
        .lane_count = lvds ? info->links * LVDS_LINK_LANES : EDP_LANES,
        .symbol_bits = lvds ? LVDS_SLOTS : EDP_SYMBOL_BITS,
        .edge = -1,
    };
    *format = PANELSIM_WORDS;
    if (level == LEVEL_PARALLEL) {
        *lanes = serializer_init(&words->pixels, box, hookup, info);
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

static inline unsigned field_of(const wire_value *value, unsigned position, unsigned mask)
{
    const uint64_t *limb = &value->limbs[position / 64];
    unsigned shift = position % 64;
    return (unsigned)(limb[0] >> shift | limb[1] << 1 << (63 - shift)) & mask;
}

static void unpack_lane(const clocked *words, const wire_value *value, uint16_t *out)
{
    unsigned bits = (unsigned)words->symbol_bits;
    for (unsigned index = 0; index < (unsigned)words->symbols; index++) {
        out[index] = (uint16_t)field_of(value, index * bits, (1U << bits) - 1);
    }
    if (words->level == LEVEL_EDP_BYTES) {
        uint64_t flags = value[EDP_LANES].limbs[0];
        for (int index = 0; index < words->symbols; index++) {
            out[index] |= flags >> index & 1 ? PANELSIM_K : 0;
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
static void supply_clock_lane(const clocked *words, int lane, size_t at)
{
    uint16_t *const *lanes = words->box->lanes;
    for (size_t index = at; index < at + (size_t)words->symbols; index++) {
        lanes[lane][index] =
            lane == PANELSIM_LANE_CLK ? LVDS_CLOCK_WORD : lanes[PANELSIM_LANE_CLK][index];
    }
}

static void add_bits(clocked *words, const wire_value *values, panelsim_time start,
                     panelsim_time end)
{
    size_t at;
    if (!outbox_add_words(words->box, start, end, 1, &at)) {
        return;
    }
    unsigned slot = 0;
    for (int lane = 0; lane < words->lane_count; lane++) {
        int wire = words->first_wire + lane;
        if (wire == PANELSIM_WIRE_CLK_B && !words->hookup->bits[wire]) {
            wire = PANELSIM_WIRE_CLK;
        }
        slot |= (unsigned)values[wire].limbs[0] << lane;
    }
    words->box->lanes[0][at] = (uint16_t)slot;
}

static void add_word(clocked *words, const wire_value *values, panelsim_time start,
                     panelsim_time end)
{
    size_t at;
    if (words->level == LEVEL_PARALLEL) {
        serializer_add(&words->pixels, values, start, end);
    } else if (words->symbols == 0) {
        add_bits(words, values, start, end);
    } else if (outbox_add_words(words->box, start, end, (size_t)words->symbols, &at)) {
        for (int lane = 0; lane < words->lane_count; lane++) {
            uint16_t *out = words->box->lanes[lane];
            int wire = words->first_wire + lane;
            if (words->hookup->bits[wire]) {
                unpack_lane(words, &values[wire], out + at);
                if (words->hookup->msb_first) {
                    reverse_lane(words, out + at);
                }
            } else if (out) {
                supply_clock_lane(words, lane, at);
            }
        }
    }
}

/* A missing pulse is a stop; what a coarse recording adds to a period is not. */
static bool overdue(const clocked *words, panelsim_time now)
{
    panelsim_time late = now - words->edge - words->period;
    return late > words->period / 2 && (late > words->box->resolution || late >= words->period);
}

void clocked_edge(clocked *words, panelsim_time time, const wire_value *held)
{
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
        add_word(words, held, words->edge, time);
        words->period = interval;
    } else {
        memcpy(words->first, held, sizeof words->first);
    }
    words->edge = time;
    words->interval = interval;
}

panelsim_time clocked_horizon(clocked *words, panelsim_time now)
{
    if (words->running && !overdue(words, now)) {
        return serializer_horizon(&words->pixels, words->edge);
    }
    if (words->has_first && now - words->edge <= PLAUSIBLE_PERIOD) {
        return words->edge - PLAUSIBLE_PERIOD;
    }
    return now - words->period;
}
