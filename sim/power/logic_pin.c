#include "power/logic_pin.h"

/* A voltage that stands for this long is a level, not a sample of an edge. */
#define DWELL (5 * PANELSIM_MS)

static void explain_unchecked(const logic_pin *pin, const char *for_high, const char *for_low)
{
    gauge_unchecked(&pin->high_level, pin->name, for_high);
    gauge_unchecked(&pin->low_level, pin->name, for_low);
}

void logic_pin_init(logic_pin *pin, const char *name, limit_gauge high_level, limit_gauge low_level)
{
    *pin = (logic_pin){.name = name,
                       .high_level = high_level,
                       .low_level = low_level,
                       .threshold = (gauge_min(&high_level, 2.2) + gauge_max(&low_level, 0.8)) / 2,
                       .high = true,
                       .edge = PANELSIM_NEVER};
    text_append(pin->high_subject, sizeof pin->high_subject, "The high level of %s", name);
    text_append(pin->low_subject, sizeof pin->low_subject, "The low level of %s", name);
    explain_unchecked(pin, "is not connected", "is not connected");
}

static void judge_level(const logic_pin *pin, bool high, point level)
{
    gauge_read(high ? &pin->high_level : &pin->low_level, level.time, level.volts,
               high ? pin->high_subject : pin->low_subject);
}

void logic_pin_set_level(logic_pin *pin, bool high)
{
    if (!pin->connected) {
        const char *reason = "is a 0/1 pin, with no voltage";
        explain_unchecked(pin, reason, reason);
    }
    pin->connected = true;
    pin->analog = false;
    pin->high = high;
    pin->edge = PANELSIM_NEVER;
}

/* The pin has been at `reached`, and stayed there until `time`. */
static void visit(logic_pin *pin, point reached, panelsim_time time)
{
    if (pin->high ? reached.volts > pin->extreme.volts : reached.volts < pin->extreme.volts) {
        pin->extreme = reached;
    }
    double low_max = gauge_max(&pin->low_level, INFINITY);
    if (time - reached.time >= DWELL) {
        judge_level(pin, pin->high, reached);
    } else if (!pin->high && pin->extreme.volts <= low_max && reached.volts > pin->runt.volts) {
        pin->runt = reached;
    }
    if (reached.volts <= low_max && pin->runt.volts > low_max) {
        judge_level(pin, true, pin->runt);
        pin->runt.volts = 0;
    }
}

static void visit_present(logic_pin *pin, panelsim_time time)
{
    point reached = {time_min(time, pin->drive.to.time), slope_volts(pin->drive, time)};
    visit(pin, reached, time);
}

void logic_pin_take_edge(logic_pin *pin)
{
    judge_level(pin, pin->high, pin->extreme);
    pin->high = !pin->high;
    pin->extreme = (point){pin->edge, pin->threshold};
    pin->runt.volts = 0;
    pin->edge = PANELSIM_NEVER;
}

void logic_pin_set_voltage(logic_pin *pin, panelsim_time time, double volts, panelsim_time ramp)
{
    if (!pin->analog) {
        point first = {time, pin->connected ? (pin->high ? 3.3 : 0) : ramp > 0 ? 0 : volts};
        pin->connected = pin->analog = true;
        pin->high = first.volts > pin->threshold;
        pin->drive = (slope){first, first};
        pin->extreme = first;
        explain_unchecked(pin, "was never high", "was never low");
    }
    if (volts == pin->drive.to.volts && time >= pin->drive.to.time) {
        return;
    }
    visit_present(pin, time);
    pin->drive = (slope){{time, slope_volts(pin->drive, time)}, {time + ramp, volts}};
    bool crosses = pin->high != (volts > pin->threshold);
    pin->edge = crosses ? slope_time(pin->drive, pin->threshold) : PANELSIM_NEVER;
}

void logic_pin_finish(logic_pin *pin, panelsim_time time)
{
    /* A recording that ends on an edge does not show where it was going. */
    bool on_edge =
        time < pin->drive.to.time || (time - pin->drive.to.time < DWELL &&
                                      (pin->drive.from.volts > pin->threshold) == pin->high &&
                                      pin->drive.from.volts != pin->drive.to.volts);
    if (pin->analog && !on_edge) {
        visit_present(pin, time);
        judge_level(pin, pin->high, pin->extreme);
    }
}
