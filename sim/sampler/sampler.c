/* Gathers changes into time steps, and hands each step to the receiver. */
#include <math.h>
#include <string.h>

#include "base/error.h"
#include "base/units.h"
#include "sampler/sampler_state.h"

#define DDC_WIRES (BIT(PANELSIM_WIRE_SCL) | BIT(PANELSIM_WIRE_SDA))

/* No lane word that is still to come begins before the result. */
static panelsim_time find_horizon(panelsim_sampler *sampler, panelsim_time now)
{
    ddc_tap_expire(&sampler->ddc, now);
    aux_tap_expire(&sampler->aux, now);
    switch (sampler->level) {
    case LEVEL_NONE:
        return now;
    case LEVEL_LVDS_SERIAL:
        return serial_lvds_horizon(&sampler->lvds, now);
    case LEVEL_EDP_SERIAL:
        return cdr_horizon(&sampler->edp, now);
    default:
        if (sampler->raster.in_use) {
            raster_run(&sampler->raster, &sampler->words, now);
        }
        return clocked_horizon(&sampler->words, now);
    }
}

static void deliver_if_due(panelsim_sampler *sampler, panelsim_time now)
{
    if (sampler->box.due) {
        outbox_deliver(&sampler->box, find_horizon(sampler, now));
    }
}

static void receive(panelsim_sampler *sampler, const uint64_t *samples, size_t count)
{
    size_t stride = sampler->layout.words;
    while (count) {
        size_t taken = 1;
        if (sampler->level == LEVEL_LVDS_SERIAL) {
            taken = serial_lvds_changes(&sampler->lvds, samples, count);
            edge_survey_take(&sampler->survey, samples, taken);
        } else if (sampler->level == LEVEL_EDP_SERIAL) {
            cdr_change(&sampler->edp, sample_time(samples), (unsigned)samples[1]);
        } else if (sampler->raster.in_use) {
            raster_run(&sampler->raster, &sampler->words, sample_time(samples));
            raster_see(&sampler->raster, sample_time(samples), samples[1]);
        } else if (sampler->level != LEVEL_NONE) {
            taken = clocked_edges(&sampler->words, samples, count);
        }
        samples += taken * stride;
        count -= taken;
        deliver_if_due(sampler, sample_time(samples - stride));
    }
}

static void empty_queue(panelsim_sampler *sampler)
{
    receive(sampler, sampler->queue, sampler->queued);
    sampler->queued = 0;
}

static inline void copy_values(const panelsim_sampler *sampler, uint64_t *to, const uint64_t *from)
{
    to[1] = from[1];
    if (sampler->layout.words > 2) {
        memcpy(to + 2, from + 2, (sampler->layout.words - 2) * sizeof *to);
    }
}

/* Queues the values of `sample` with the time of the open step. */
static inline void enqueue(panelsim_sampler *sampler, const uint64_t *sample)
{
    size_t words = sampler->layout.words;
    uint64_t *place = sampler->queue + sampler->queued++ * words;
    place[0] = (uint64_t)sampler->now;
    copy_values(sampler, place, sample);
    if ((sampler->queued + 1) * words > QUEUE_WORDS) {
        empty_queue(sampler);
    }
}

static bool has_clock(const panelsim_sampler *sampler)
{
    return sampler->layout.clock != PANELSIM_WIRE_COUNT;
}

static bool level_of(const panelsim_sampler *sampler, int wire)
{
    return sampler->levels >> wire & 1;
}

static void tell_pin(panelsim_sampler *sampler, panelsim_time time, int wire)
{
    if (sampler->in_volts >> wire & 1) {
        sampler->volts[wire].time = time;
        outbox_add_notice(&sampler->box, sampler->volts[wire]);
    } else {
        outbox_add_level(&sampler->box, time, PIN_OF(wire), level_of(sampler, wire), false);
    }
}

/* The first step holds states, not edges. */
static void start(panelsim_sampler *sampler)
{
    for (int wire = PANELSIM_WIRE_VDD; wire < PANELSIM_WIRE_AUX_IN; wire++) {
        if (sampler->hookup.bits[wire]) {
            tell_pin(sampler, sampler->now, wire);
        }
    }
    serial_lvds_start(&sampler->lvds, (unsigned)sampler->held[1]);
    sampler->edp.levels = (unsigned)sampler->held[1];
    if (sampler->raster.in_use) {
        raster_see(&sampler->raster, sampler->now, sampler->held[1]);
    }
    sampler->ddc.scl = level_of(sampler, PANELSIM_WIRE_SCL);
    sampler->ddc.sda = level_of(sampler, PANELSIM_WIRE_SDA);
    sampler->box.floor = sampler->now;
    sampler->started = true;
}

static void step_pins(panelsim_sampler *sampler, uint64_t changed)
{
    for (int wire = PANELSIM_WIRE_VDD; wire <= PANELSIM_WIRE_AUX_OE; wire++) {
        if (changed >> wire & 1 && wire == PANELSIM_WIRE_AUX) {
            aux_tap_change(&sampler->aux, sampler->now, level_of(sampler, wire));
        } else if (changed >> wire & 1) {
            tell_pin(sampler, sampler->now, wire);
        }
    }
    if (changed & DDC_WIRES) {
        ddc_tap_change(&sampler->ddc, sampler->now, level_of(sampler, PANELSIM_WIRE_SCL),
                       level_of(sampler, PANELSIM_WIRE_SDA));
    }
}

static void end_step(panelsim_sampler *sampler)
{
    uint64_t changed = sampler->changed, before = sampler->levels;
    sampler->changed = 0;
    sampler->levels = sampler->next_levels;
    bool is_sample = has_clock(sampler) ? (sampler->levels & ~before) >> sampler->layout.clock & 1
                                        : (changed & VIDEO_WIRES) != 0;
    if (is_sample && sampler->started) {
        enqueue(sampler, has_clock(sampler) ? sampler->held : sampler->next);
    }
    copy_values(sampler, sampler->held, sampler->next);
    if (!sampler->started) {
        start(sampler);
    } else if (changed & ~VIDEO_WIRES) {
        empty_queue(sampler);
        step_pins(sampler, (before ^ sampler->levels) | (changed & sampler->in_volts));
        deliver_if_due(sampler, sampler->now);
    }
}

static bool refuse_time(panelsim_sampler *sampler, panelsim_time time)
{
    if (sampler->misuse.message[0]) {
        return false;
    }
    if (time > PANELSIM_TIME_MAX) {
        error_set(&sampler->misuse, "time %s is beyond the limit of %s",
                  units_format(seconds_of(time), "s").text,
                  units_format(seconds_of(PANELSIM_TIME_MAX), "s").text);
    } else {
        error_set(&sampler->misuse, "time runs backwards, from %lld fs to %lld fs",
                  (long long)sampler->now, (long long)time);
    }
    /* No time equals or follows this one, so all later input is refused. */
    sampler->now = PANELSIM_NEVER;
    sampler->has_step = false;
    return false;
}

static bool begin_step(panelsim_sampler *sampler, panelsim_time time)
{
    if (time < sampler->now || time > PANELSIM_TIME_MAX) {
        return refuse_time(sampler, time);
    }
    if (sampler->has_step) {
        end_step(sampler);
    }
    sampler->has_step = true;
    sampler->now = time;
    return true;
}

static inline bool move_to(panelsim_sampler *sampler, panelsim_time time)
{
    return (time == sampler->now && sampler->has_step) || begin_step(sampler, time);
}

/* Sets the bits of `mask` at that position in the open step's sample. */
static inline void set_field(panelsim_sampler *sampler, panelsim_wire wire, int position,
                             uint64_t mask, uint64_t value)
{
    uint64_t *word = &sampler->next[(unsigned)position / 64];
    unsigned shift = (unsigned)position % 64;
    uint64_t difference = ((*word >> shift) ^ value) & mask;
    *word ^= difference << shift;
    sampler->changed |= (uint64_t)(difference != 0) << wire;
}

void panelsim_sampler_set(panelsim_sampler *sampler, panelsim_time time, panelsim_wire wire,
                          uint64_t value)
{
    if ((unsigned)wire >= PANELSIM_WIRE_COUNT || !move_to(sampler, time)) {
        return;
    }
    if (wire >= PANELSIM_WIRE_VDD || wire == sampler->layout.clock) {
        uint64_t difference = ((sampler->next_levels >> wire ^ value) & sampler->masks[wire])
                              << wire;
        sampler->next_levels ^= difference;
        sampler->changed |= difference;
        return;
    }
    int position = sampler->layout.positions[wire];
    set_field(sampler, wire, position, sampler->masks[wire], value);
    for (int done = 64; done < sampler->hookup.bits[wire]; done += 64) {
        set_field(sampler, wire, position + done, low_bits(sampler->hookup.bits[wire] - done), 0);
    }
}

void panelsim_sampler_set_wide(panelsim_sampler *sampler, panelsim_time time, panelsim_wire wire,
                               const uint32_t *value)
{
    int bits = (unsigned)wire < PANELSIM_WIRE_COUNT ? sampler->hookup.bits[wire] : 0;
    panelsim_sampler_set(sampler, time, wire, bits ? value[0] : 0);
    for (int done = 32; done < bits; done += 32) {
        set_field(sampler, wire, sampler->layout.positions[wire] + done,
                  low_bits(bits - done) & UINT32_MAX, value[done / 32]);
    }
}

const panelsim_sample_layout *panelsim_sampler_layout(const panelsim_sampler *sampler)
{
    return &sampler->layout;
}

/* As a part of the step at its time. False if that time is refused. */
static bool add_sample(panelsim_sampler *sampler, const uint64_t *sample)
{
    if (!move_to(sampler, sample_time(sample))) {
        return false;
    }
    if (!has_clock(sampler)) {
        copy_values(sampler, sampler->next, sample);
        sampler->changed |= VIDEO_WIRES;
    } else if (sampler->started) {
        enqueue(sampler, sample);
    }
    return true;
}

/* How many samples, from the first, have rising times that are in range. */
static size_t count_rising(const uint64_t *samples, size_t count, size_t stride)
{
    size_t rising = 1;
    while (rising < count && samples[rising * stride] > samples[(rising - 1) * stride]) {
        rising++;
    }
    return samples[(rising - 1) * stride] <= PANELSIM_TIME_MAX ? rising : 1;
}

/* Only the first and the last of a rising series can share their step with another change. */
void panelsim_sampler_add_samples(panelsim_sampler *sampler, const uint64_t *samples, size_t count)
{
    size_t stride = sampler->layout.words;
    while (count && add_sample(sampler, samples)) {
        size_t rising = count_rising(samples, count, stride);
        size_t between = rising > 2 ? rising - 2 : 0;
        if (between) {
            move_to(sampler, sample_time(samples + between * stride));
            empty_queue(sampler);
            receive(sampler, samples + stride, between);
        }
        samples += (1 + between) * stride;
        count -= 1 + between;
    }
    empty_queue(sampler);
}

void panelsim_sampler_set_volts(panelsim_sampler *sampler, panelsim_time time, panelsim_wire wire,
                                double volts, panelsim_time ramp)
{
    const panelsim_wire_info *info = panelsim_wire_describe(wire);
    if (!info || !info->analog || !sampler->masks[wire] || !move_to(sampler, time)) {
        return;
    }
    notice *item = &sampler->volts[wire];
    volts = isfinite(volts) ? volts : 0;
    if (!(sampler->in_volts >> wire & 1) || item->value != volts || item->span != ramp) {
        *item = (notice){time, NOTICE_VOLTS, (int)PIN_OF(wire), volts, ramp, false};
        sampler->in_volts |= BIT(wire);
        sampler->changed |= BIT(wire);
    }
}

static void declare(panelsim_sampler *sampler, notice item)
{
    if (move_to(sampler, item.time)) {
        empty_queue(sampler);
        outbox_add_notice(&sampler->box, item);
    }
}

void panelsim_sampler_declare(panelsim_sampler *sampler, panelsim_time time,
                              panelsim_quantity quantity, double value)
{
    declare(sampler, (notice){time, NOTICE_QUANTITY, (int)quantity, value, 0, false});
}

void panelsim_sampler_declare_skew(panelsim_sampler *sampler, panelsim_time time, int lane,
                                   panelsim_time skew)
{
    declare(sampler, (notice){time, NOTICE_SKEW, lane, 0, skew, false});
}

void panelsim_sampler_flush(panelsim_sampler *sampler, panelsim_time time)
{
    if (move_to(sampler, time) && sampler->started) {
        empty_queue(sampler);
        outbox_flush(&sampler->box, find_horizon(sampler, time));
    }
}

bool panelsim_sampler_finish(panelsim_sampler *sampler, panelsim_time time, panelsim_error *error)
{
    if (!move_to(sampler, time)) {
        empty_queue(sampler);
        outbox_confirm(&sampler->box);
        outbox_flush(&sampler->box, sampler->box.floor);
        return error_set(error, "%s", sampler->misuse.message);
    }
    end_step(sampler);
    empty_queue(sampler);
    find_horizon(sampler, time);
    serial_lvds_finish(&sampler->lvds, time);
    if (sampler->words.bridge) {
        bridge_finish(sampler->words.bridge, time);
    }
    outbox_confirm(&sampler->box);
    outbox_flush(&sampler->box, time > sampler->box.floor ? time : sampler->box.floor);
    return true;
}
