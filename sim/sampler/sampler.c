/* Gathers changes into time steps, and hands each step to the receiver that the hookup calls for.
 */
#include <math.h>
#include <stdlib.h>

#include "base/error.h"
#include "base/units.h"
#include "sampler/cdr.h"
#include "sampler/clocked.h"
#include "sampler/serial_lvds.h"
#include "sampler/side_channel.h"

#define BIT(wire) (UINT64_C(1) << (wire))
#define FAST_WIRES (BIT(PANELSIM_WIRE_VDD) - 1)
#define INPUT_WIRES (BIT(PANELSIM_WIRE_AUX_IN) - 1)
#define DDC_WIRES (BIT(PANELSIM_WIRE_SCL) | BIT(PANELSIM_WIRE_SDA))

/* From VDD on, wires and the panel's pins are in the same order. */
#define PIN_OF(wire) ((panelsim_pin)((wire)-PANELSIM_WIRE_VDD))
_Static_assert(PIN_OF(PANELSIM_WIRE_SDA_IN) == PANELSIM_PIN_SDA_IN, "wires follow pins");
_Static_assert(PANELSIM_WIRE_COUNT <= PANELSIM_WIRES_MAX, "a set of wires is 64 bits");

/* How long to wait for a lane period whose length is not known yet. */
#define POLL_TIME (50 * PANELSIM_NS)

struct panelsim_sampler {
    panelsim_time now;                   /* of the open step */
    uint64_t changed;                    /* the wires that it has set, a bit each */
    uint64_t levels;                     /* bit 0 of each wire, before it */
    uint64_t clock;                      /* the wire that clocks words, if any */
    uint64_t wide;                       /* wires of more than 64 bits */
    uint64_t masks[PANELSIM_WIRE_COUNT]; /* of each wire's first limb */
    wire_value next[PANELSIM_WIRE_COUNT], held[PANELSIM_WIRE_COUNT];
    uint64_t in_volts;
    notice volts[PANELSIM_WIRE_COUNT];
    bool has_step, started;
    panelsim_error misuse;

    panelsim_hookup hookup;
    wire_level level;
    clocked words;
    serial_lvds lvds;
    cdr edp;
    ddc_tap ddc;
    aux_tap aux;
    outbox box;
};

static uint64_t low_bits(int count)
{
    return count >= 64 ? UINT64_MAX : count > 0 ? BIT(count) - 1 : 0;
}

static bool choose_receiver(panelsim_sampler *sampler, panelsim_panel *panel)
{
    const panelsim_hookup *hookup = &sampler->hookup;
    panelsim_format format = PANELSIM_WORDS;
    unsigned lanes = 0;
    if (sampler->level == LEVEL_LVDS_SERIAL) {
        lanes = serial_lvds_init(&sampler->lvds, &sampler->box, hookup);
    } else if (sampler->level == LEVEL_EDP_SERIAL) {
        sampler->edp.box = &sampler->box;
        for (int lane = 0; lane < EDP_LANES; lane++) {
            lanes |= hookup->bits[PANELSIM_WIRE_LANE0 + lane] ? 1U << lane : 0;
        }
    } else if (sampler->level != LEVEL_NONE) {
        sampler->clock =
            BIT(PANELSIM_WIRE_WORD_CLK) | BIT(PANELSIM_WIRE_LINK_CLK) | BIT(PANELSIM_WIRE_PCLK);
        clocked_init(&sampler->words, &sampler->box, hookup,
                     panelsim_spec_info(panelsim_panel_spec(panel)), &format, &lanes);
    }
    return outbox_init(&sampler->box, panel, format, lanes, hookup->resolution);
}

panelsim_sampler *panelsim_sampler_open(panelsim_panel *panel, const panelsim_hookup *hookup,
                                        panelsim_error *error)
{
    if (!panelsim_hookup_check(hookup, panelsim_panel_spec(panel), error)) {
        return NULL;
    }
    panelsim_sampler *sampler = calloc(1, sizeof *sampler);
    if (sampler) {
        sampler->now = panelsim_now(panel);
        sampler->hookup = *hookup;
        sampler->hookup.resolution = hookup->resolution > 0 ? hookup->resolution : 0;
        sampler->level = hookup_level(hookup);
        sampler->ddc = (ddc_tap){.box = &sampler->box, .recorded = hookup->recorded};
        sampler->aux.box = &sampler->box;
        sampler->aux.recorded = hookup->recorded && !hookup->bits[PANELSIM_WIRE_AUX_OE];
        for (int wire = 0; wire < PANELSIM_WIRE_AUX_IN; wire++) {
            sampler->masks[wire] = low_bits(hookup->bits[wire]);
            sampler->wide |= hookup->bits[wire] > 64 ? BIT(wire) : 0;
            sampler->next[wire].limbs[0] =
                sampler->masks[wire] & panelsim_wire_describe((panelsim_wire)wire)->pulled_up;
        }
    }
    if (!sampler || !choose_receiver(sampler, panel)) {
        panelsim_sampler_close(sampler);
        error_set(error, "out of memory");
        return NULL;
    }
    return sampler;
}

void panelsim_sampler_close(panelsim_sampler *sampler)
{
    if (sampler) {
        outbox_free(&sampler->box);
        free(sampler);
    }
}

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
        return clocked_horizon(&sampler->words, now);
    }
}

/* Makes the step's values the held ones. */
static inline void hold_values(panelsim_sampler *sampler, uint64_t wires)
{
    uint64_t levels = sampler->levels & ~wires;
    for (; wires; wires &= wires - 1) {
        int wire = __builtin_ctzll(wires);
        if (sampler->wide >> wire & 1) {
            sampler->held[wire] = sampler->next[wire];
        }
        sampler->held[wire].limbs[0] = sampler->next[wire].limbs[0];
        levels |= (sampler->next[wire].limbs[0] & 1) << wire;
    }
    sampler->levels = levels;
    sampler->changed = 0;
}

static bool level_of(const panelsim_sampler *sampler, int wire)
{
    return sampler->levels >> wire & 1;
}

static unsigned edp_levels(const panelsim_sampler *sampler)
{
    return (unsigned)(sampler->levels >> PANELSIM_WIRE_LANE0) & 0xF;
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
    hold_values(sampler, INPUT_WIRES);
    for (int wire = PANELSIM_WIRE_VDD; wire < PANELSIM_WIRE_AUX_IN; wire++) {
        if (sampler->hookup.bits[wire]) {
            tell_pin(sampler, sampler->now, wire);
        }
    }
    serial_lvds_start(&sampler->lvds, (unsigned)sampler->levels & 0x3FF);
    sampler->edp.levels = edp_levels(sampler);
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
    if (!sampler->started) {
        start(sampler);
        return;
    }
    uint64_t changed = sampler->changed;
    uint64_t before = sampler->levels;
    uint64_t was_low = changed & sampler->clock & ~before;
    if (was_low && sampler->next[__builtin_ctzll(was_low)].limbs[0]) {
        clocked_edge(&sampler->words, sampler->now, sampler->held);
    }
    hold_values(sampler, changed);
    if (sampler->level == LEVEL_LVDS_SERIAL) {
        serial_lvds_change(&sampler->lvds, sampler->now, (unsigned)sampler->levels & 0x3FF);
    } else if (sampler->level == LEVEL_EDP_SERIAL) {
        cdr_change(&sampler->edp, sampler->now, edp_levels(sampler));
    }
    if (changed & ~FAST_WIRES) {
        uint64_t moved = (before ^ sampler->levels) | (changed & sampler->in_volts);
        step_pins(sampler, moved);
    }
    if (sampler->box.due) {
        outbox_deliver(&sampler->box, find_horizon(sampler, sampler->now));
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

void panelsim_sampler_set(panelsim_sampler *sampler, panelsim_time time, panelsim_wire wire,
                          uint64_t value)
{
    if ((unsigned)wire >= PANELSIM_WIRE_COUNT || !move_to(sampler, time)) {
        return;
    }
    wire_value *next = &sampler->next[wire];
    if (sampler->wide >> wire & 1) {
        *next = (wire_value){{value}};
        sampler->changed |= BIT(wire);
        return;
    }
    value &= sampler->masks[wire];
    sampler->changed |= (uint64_t)(value != next->limbs[0]) << wire;
    next->limbs[0] = value;
}

void panelsim_sampler_set_wide(panelsim_sampler *sampler, panelsim_time time, panelsim_wire wire,
                               const uint32_t *value)
{
    int bits = (unsigned)wire < PANELSIM_WIRE_COUNT ? sampler->hookup.bits[wire] : 0;
    wire_value whole = {{0}};
    for (int index = 0; 32 * index < bits; index++) {
        whole.limbs[index / 2] |= (uint64_t)value[index] << 32 * (index % 2);
    }
    panelsim_sampler_set(sampler, time, wire, whole.limbs[0]);
    if (bits > 64) {
        sampler->next[wire] = whole;
    }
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
        outbox_flush(&sampler->box, find_horizon(sampler, time));
    }
}

bool panelsim_sampler_get(const panelsim_sampler *sampler, panelsim_wire wire)
{
    const panelsim_wire_info *info = panelsim_wire_describe(wire);
    if (!info || !info->output) {
        return false;
    }
    bool lvds = panelsim_spec_info(panelsim_panel_spec(sampler->box.panel))->link == PANELSIM_LVDS;
    if (!sampler->started || lvds != info->lvds) {
        return info->pulled_up;
    }
    return panelsim_get_level(sampler->box.panel, PIN_OF(wire));
}

/* About how long the lane period that is open will stay so. */
static panelsim_time lane_delay(const panelsim_sampler *sampler)
{
    double period = (double)sampler->words.period;
    if (sampler->level == LEVEL_LVDS_SERIAL) {
        period = sampler->lvds.links[0].period;
    } else if (sampler->level == LEVEL_EDP_SERIAL) {
        period = sampler->edp.bit_time * EDP_SYMBOL_BITS;
    }
    return period >= 1 && period < (double)POLL_TIME ? (panelsim_time)period : POLL_TIME;
}

panelsim_time panelsim_sampler_next_output(const panelsim_sampler *sampler)
{
    if (sampler->misuse.message[0]) {
        return PANELSIM_NEVER;
    }
    if (!sampler->started) {
        return sampler->now + 1;
    }
    panelsim_time soon = sampler->now + lane_delay(sampler);
    panelsim_time due = panelsim_next_output(sampler->box.panel);
    bool unheard = sampler->changed & ~FAST_WIRES || sampler->box.notice_count;
    return due <= sampler->now || (unheard && soon < due) ? soon : due;
}

bool panelsim_sampler_finish(panelsim_sampler *sampler, panelsim_time time, panelsim_error *error)
{
    if (!move_to(sampler, time)) {
        outbox_confirm(&sampler->box);
        outbox_flush(&sampler->box, sampler->box.floor);
        return error_set(error, "%s", sampler->misuse.message);
    }
    end_step(sampler);
    find_horizon(sampler, time);
    serial_lvds_finish(&sampler->lvds, time);
    outbox_confirm(&sampler->box);
    outbox_flush(&sampler->box, time > sampler->box.floor ? time : sampler->box.floor);
    return true;
}
