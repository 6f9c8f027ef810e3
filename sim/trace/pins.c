#include "trace/pins.h"

#include <stdio.h>

#include "base/pins.h"
#include "base/units.h"

enum { RAMP_STEPS = 32 };

/* For a pin that is set both ways: the volts that stand for 1. */
static const double logic_volts = 3.3, vled_volts = 12.0;

static const char *const quantity_names[PANELSIM_QUANTITY_COUNT] = {
    [PANELSIM_LANE_SWING] = "lane_swing",       [PANELSIM_LANE_COMMON_MODE] = "lane_common_mode",
    [PANELSIM_AUX_SWING] = "aux_swing",         [PANELSIM_AUX_COMMON_MODE] = "aux_common_mode",
    [PANELSIM_LAMP_CURRENT] = "lamp_current",   [PANELSIM_LAMP_FREQUENCY] = "lamp_frequency",
    [PANELSIM_LAMP_IGNITION] = "lamp_ignition",
};

static signal_id add(traced_pins *pins, const char *name, const char *suffix, wave_kind kind)
{
    char path[64];
    snprintf(path, sizeof path, "panelsim.pins.%s%s", name, suffix);
    return signals_add(pins->line->signals, path, kind, 1);
}

static bool has_quantity(const panelsim_info *info, int quantity)
{
    if (quantity == PANELSIM_AUX_SWING || quantity == PANELSIM_AUX_COMMON_MODE) {
        return info->link == PANELSIM_EDP;
    }
    return quantity < PANELSIM_LAMP_CURRENT || info->backlight == PANELSIM_CCFL;
}

void traced_pins_init(traced_pins *pins, timeline *line, const panelsim_info *info)
{
    *pins = (traced_pins){.line = line};
    for (int i = 0; i < PANELSIM_QUANTITY_COUNT; i++) {
        pins->quantities[i] =
            has_quantity(info, i) ? add(pins, quantity_names[i], "", WAVE_REAL) : -1;
    }
}

static traced_pin *connect(traced_pins *pins, panelsim_pin pin, bool analog)
{
    traced_pin *entry = &pins->pins[pin];
    if (!entry->connected) {
        const char *name = panel_pin_name(pin);
        *entry = (traced_pin){
            .connected = true, .analog = analog, .set_at = -1, .steps_drawn = RAMP_STEPS};
        entry->signal = add(pins, name, "", analog ? WAVE_REAL : WAVE_BITS);
        entry->target = analog ? add(pins, name, "_target", WAVE_REAL) : -1;
        entry->ramp = analog ? add(pins, name, "_ramp", WAVE_REAL) : -1;
        pins->missed = entry->signal < 0 ? name : pins->missed;
    }
    return entry;
}

/* A pin's first value holds from time 0. A file has one value for each time, so an edge at the
 * time of the one before it comes a femtosecond later. */
static panelsim_time next_time(traced_pin *entry, panelsim_time time)
{
    entry->set_at = entry->set_at < 0 ? 0 : time > entry->set_at ? time : entry->set_at + 1;
    return entry->set_at;
}

static double volts_at(const traced_pin *entry, panelsim_time time)
{
    if (time - entry->set_at >= entry->duration) {
        return entry->to_volts;
    }
    double part = (double)(time - entry->set_at) / (double)entry->duration;
    return entry->from_volts + (entry->to_volts - entry->from_volts) * fmax(part, 0);
}

static void draw_ramp(traced_pins *pins, traced_pin *entry, panelsim_time now)
{
    for (; entry->analog && entry->steps_drawn < RAMP_STEPS; entry->steps_drawn++) {
        int left = RAMP_STEPS - 1 - entry->steps_drawn;
        panelsim_time offset = entry->duration - entry->duration / RAMP_STEPS * left;
        if (offset > now - entry->set_at) {
            return;
        }
        panelsim_time time = entry->set_at + offset;
        timeline_put_real(pins->line, TRACK_PINS, time, entry->signal, volts_at(entry, time));
    }
}

static void set_volts(traced_pins *pins, traced_pin *entry, panelsim_time time, double volts,
                      panelsim_time ramp)
{
    bool first = entry->set_at < 0;
    draw_ramp(pins, entry, time);
    entry->from_volts = first ? volts : volts_at(entry, time);
    entry->to_volts = volts;
    entry->duration = first ? 0 : ramp;
    entry->steps_drawn = entry->duration == 0 ? RAMP_STEPS - 1 : 0;
    time = next_time(entry, time);
    timeline_put_real(pins->line, TRACK_PINS, time, entry->target, volts);
    timeline_put_real(pins->line, TRACK_PINS, time, entry->ramp, seconds_of(entry->duration));
    draw_ramp(pins, entry, time);
}

static double high_volts(panelsim_pin pin)
{
    return pin == PANELSIM_PIN_VLED ? vled_volts : logic_volts;
}

void traced_pins_level(traced_pins *pins, panelsim_time time, panelsim_pin pin, bool level)
{
    traced_pin *entry = connect(pins, pin, false);
    if (entry->analog) {
        set_volts(pins, entry, time, level ? high_volts(pin) : 0, 0);
    } else {
        timeline_put_bits(pins->line, TRACK_PINS, next_time(entry, time), entry->signal, level);
    }
}

void traced_pins_voltage(traced_pins *pins, panelsim_time time, panelsim_pin pin, double volts,
                         panelsim_time ramp)
{
    traced_pin *entry = connect(pins, pin, true);
    if (entry->analog) {
        set_volts(pins, entry, time, volts, ramp);
    } else {
        traced_pins_level(pins, time, pin, volts > logic_volts / 2);
    }
}

void traced_pins_quantity(traced_pins *pins, panelsim_time time, panelsim_quantity quantity,
                          double value)
{
    timeline_put_real(pins->line, TRACK_PINS, time, pins->quantities[quantity], value);
}

void traced_pins_advance(traced_pins *pins, panelsim_time now)
{
    for (int pin = 0; pin < PANELSIM_PIN_COUNT; pin++) {
        draw_ramp(pins, &pins->pins[pin], now);
    }
}
