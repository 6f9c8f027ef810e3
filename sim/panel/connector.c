/* The calls that drive a panel: each is checked, put in its place in time, and passed on. */
#include <math.h>

#include "base/pins.h"
#include "base/units.h"
#include "panel/panel.h"

static bool is_supply_side(panelsim_pin pin)
{
    return pin <= PANELSIM_PIN_SELF_TEST;
}

static bool check_time(panelsim_panel *panel, panelsim_time time)
{
    if (panel->context.stopped) {
        return false;
    }
    if (time < 0 || time > PANELSIM_TIME_MAX) {
        panel_fail(panel, "the time %s is outside the 0 to 9000 s that a run may span",
                   units_format(seconds_of(time), "s").text);
        return false;
    }
    /* Nothing is due before the first call, however late that is. */
    if (panel->context.began < 0) {
        panel->context.began = panel->context.now = time;
        panel_reset(panel, true);
    }
    return true;
}

static bool reach(panelsim_panel *panel, panelsim_time time, const char *what)
{
    if (!check_time(panel, time)) {
        return false;
    }
    if (time < panel->last_pin_change) {
        panel_fail(panel, "time runs backwards: %s is set at %s, after a change at %s", what,
                   units_format(seconds_of(time), "s").text,
                   units_format(seconds_of(panel->last_pin_change), "s").text);
        return false;
    }
    panel->last_pin_change = time;
    panel_run_until(panel, time);
    return !panel->context.stopped;
}

static bool reach_pin(panelsim_panel *panel, panelsim_time time, panelsim_pin pin)
{
    if ((unsigned)pin >= PANELSIM_PIN_COUNT) {
        panel_fail(panel, "there is no pin number %d", (int)pin);
    } else if (pin >= PANELSIM_PIN_AUX_IN) {
        panel_fail(panel, "%s is an output of the panel, and cannot be set", panel_pin_name(pin));
    } else if (!(panel->kind->pins >> pin & 1)) {
        panel_fail(panel, "%s has no pin %s", panel->context.info->name, panel_pin_name(pin));
    } else {
        return reach(panel, time, panel_pin_name(pin));
    }
    return false;
}

static void write_trace(panelsim_panel *panel)
{
    if (panel->trace) {
        trace_advance(panel->trace, panel->context.now, panelsim_get_report(panel));
    }
}

void panelsim_set_level(panelsim_panel *panel, panelsim_time time, panelsim_pin pin, bool level)
{
    if (!reach_pin(panel, time, pin)) {
        return;
    }
    bool first = !panel->context.connected[pin];
    bool edge = !first && panel->context.level[pin] != level;
    panel->context.connected[pin] = true;
    panel->context.level[pin] = level;
    if (panel->trace) {
        trace_level(panel->trace, time, pin, level);
    }
    if (is_supply_side(pin)) {
        power_set_level(panel->context.power, time, pin, level);
        panel_follow_power(panel);
    }
    if (pin >= PANELSIM_PIN_SELF_TEST && (first || edge)) {
        panel->kind->set_pin(panel->link, time, pin, edge);
    }
}

void panelsim_set_voltage(panelsim_panel *panel, panelsim_time time, panelsim_pin pin, double volts,
                          panelsim_time ramp)
{
    if (!reach_pin(panel, time, pin)) {
        return;
    }
    if (pin > PANELSIM_PIN_PWM) {
        panel_fail(panel, "%s takes a level, not a voltage", panel_pin_name(pin));
        return;
    }
    if (!isfinite(volts) || ramp < 0 || ramp > PANELSIM_TIME_MAX - time) {
        panel_fail(panel, "%s is set to %g V over %s at %s, which cannot be", panel_pin_name(pin),
                   volts, units_format(seconds_of(ramp), "s").text,
                   units_format(seconds_of(time), "s").text);
        return;
    }
    panel->context.connected[pin] = true;
    if (panel->trace) {
        trace_voltage(panel->trace, time, pin, volts, ramp);
    }
    power_set_voltage(panel->context.power, time, pin, volts, ramp);
    panel_follow_power(panel);
}

void panelsim_declare(panelsim_panel *panel, panelsim_time time, panelsim_quantity quantity,
                      double value)
{
    if ((unsigned)quantity >= PANELSIM_QUANTITY_COUNT || !isfinite(value)) {
        panel_fail(panel, "quantity number %d cannot be declared as %g", (int)quantity, value);
    } else if (reach(panel, time, "a declared quantity")) {
        if (panel->trace) {
            trace_quantity(panel->trace, time, quantity, value);
        }
        power_declare(panel->context.power, time, quantity, value);
        panel_follow_glass(panel);
    }
}

void panelsim_declare_drive(panelsim_panel *panel, int lane, int swing, int pre_emphasis)
{
    lane_drive *drives = panel->context.drives;
    if (panel->context.info->link != PANELSIM_EDP ||
        (unsigned)lane >= COUNT_OF(panel->context.drives) || (unsigned)swing > 3 ||
        (unsigned)pre_emphasis > 3) {
        panel_fail(panel, "%s has no eDP lane %d that could have swing %d and pre-emphasis %d",
                   panel->context.info->name, lane, swing, pre_emphasis);
    } else {
        drives[lane] = (lane_drive){true, swing, pre_emphasis};
    }
}

void panelsim_declare_skew(panelsim_panel *panel, panelsim_time time, int lane, panelsim_time skew)
{
    if (!panel->kind->declare_skew || lane < 0 || lane >= panel->kind->lanes) {
        panel_fail(panel, "%s has no LVDS lane %d whose skew could be declared",
                   panel->context.info->name, lane);
    } else if (check_time(panel, time)) {
        if (panel->trace) {
            trace_skew(panel->trace, time, lane, skew);
        }
        panel->kind->declare_skew(panel->link, time, lane, skew);
    }
}

static const char *batch_fault(const panelsim_panel *panel, const panelsim_batch *batch)
{
    const lane_status *status = &panel->context.lanes;
    if ((unsigned)batch->format > PANELSIM_BYTES) {
        return "has no known format";
    }
    if (batch->format == PANELSIM_BYTES && panel->context.info->link != PANELSIM_EDP) {
        return "holds bytes, which only an eDP panel takes";
    }
    if (batch->end <= batch->start) {
        return "does not end after it starts";
    }
    if ((double)(status->end - batch->start) > status->clock_period) {
        return "starts before the end of the one before";
    }
    int usable = batch->format == PANELSIM_SERIAL ? 1 : panel->kind->lanes;
    for (int lane = usable; lane < PANELSIM_LANES_MAX; lane++) {
        if (batch->lanes[lane]) {
            return "has more lanes than the connector, or than its format";
        }
    }
    return NULL;
}

void panelsim_send(panelsim_panel *panel, const panelsim_batch *batch)
{
    if (batch->count == 0 || !check_time(panel, batch->start) || !check_time(panel, batch->end)) {
        return;
    }
    const char *fault = batch_fault(panel, batch);
    if (fault) {
        panel_fail(panel, "the batch at %s %s", units_format(seconds_of(batch->start), "s").text,
                   fault);
        return;
    }
    if (panel->trace) {
        trace_words(panel->trace, batch);
    }
    batcher_send(panel, batch);
    write_trace(panel);
}

void panelsim_advance(panelsim_panel *panel, panelsim_time time)
{
    if (check_time(panel, time)) {
        panel_run_until(panel, time);
        stall_watch_poll(&panel->context);
        write_trace(panel);
    }
}

panelsim_time panelsim_now(const panelsim_panel *panel)
{
    return panel->context.now;
}

bool panelsim_get_level(const panelsim_panel *panel, panelsim_pin pin)
{
    return (unsigned)pin < PANELSIM_PIN_COUNT && panel->context.level[pin];
}
