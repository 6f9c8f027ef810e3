/* The rules that need only the edges on AUX: a line driven at the wrong time, or with no request.
 */
#include "base/units.h"
#include "link/aux_monitor.h"

/* Far more than the longest request has. */
enum { ENDLESS_EDGES = 1000 };

void aux_monitor_flag_half_bit(aux_monitor *monitor, panelsim_time time, double half)
{
    rule *entry = monitor->rules[AUX_BIT_RATE];
    if (rule_breach(entry, PANELSIM_FAIL, time,
                    "An AUX half bit lasts %s; it must be 0.4 to 0.6 us",
                    units_format(half, "s").text)) {
        entry->result.measured = half;
    }
}

static void judge_burst(aux_monitor *monitor)
{
    static const struct {
        const char *carried, *advice;
    } faults[] = {
        [BURST_INVERTED] = {"a request with inverted polarity",
                            "Exchange the two wires of the AUX pair, or change the ~ before its "
                            "signal in --map."},
        [BURST_BIT_RATE] = {"a request at a bit rate that the panel cannot follow", ""},
        [BURST_SYNC_REVERSED] = {"a request whose sync is low and then high",
                                 "After the leading zeros, send 2 us high and then 2 us low."},
        [BURST_SHAPELESS] = {"edges that are no request",
                             "A request begins with 26 to 32 Manchester zeros at 1 Mb/s, then 2 us "
                             "high and 2 us low."},
    };
    link_context *context = monitor->context;
    aux_burst *burst = &monitor->burst;
    aux_burst_fault fault = aux_burst_find_fault(burst);
    bool joined = burst->began - context->began < AUX_BETWEEN_MESSAGES;
    if (burst->accounted_for || fault == BURST_TOO_SHORT ||
        (joined && fault == BURST_SHAPELESS && burst->edges < ENDLESS_EDGES)) {
        return;
    }
    burst->accounted_for = true;
    monitor->unreadable = faults[fault].carried;
    event_log_add(&context->log, burst->began, "aux", NULL, "%s: no reply", monitor->unreadable);
    rule *entry = monitor->rules[AUX_FRAMING];
    if (fault == BURST_BIT_RATE) {
        aux_monitor_flag_half_bit(monitor, burst->began, aux_burst_half_bit(burst));
    } else if (rule_breach(entry, PANELSIM_FAIL, burst->began,
                           "AUX carried %s, so the panel did not reply", monitor->unreadable)) {
        rule_advise(entry, "%s", faults[fault].advice);
    }
}

void aux_monitor_poll(aux_monitor *monitor)
{
    if (!monitor->burst.accounted_for &&
        monitor->context->now - monitor->burst.last_edge >= AUX_BETWEEN_MESSAGES) {
        judge_burst(monitor);
    }
}

static void take_rise(aux_monitor *monitor, panelsim_time time)
{
    link_context *context = monitor->context;
    bool begins = time - monitor->last_rise >= AUX_BETWEEN_MESSAGES;
    monitor->last_rise = time;
    if (!begins) {
        return;
    }
    monitor->request_began = time;
    link_tell_power(context, time, POWER_AUX_DRIVEN);
    if (!context->powered) {
        event_log_add(&context->log, time, "aux", NULL, "a request with VDD off: no reply");
        rule *entry = monitor->rules[AUX_READY];
        if (rule_breach(
                entry, PANELSIM_FAIL, time,
                "An AUX request got no reply, because the panel is unpowered: VDD is off")) {
            rule_advise(entry, "Switch VDD on and wait for HPD before using AUX.");
        }
    } else if (monitor->replying) {
        rule *entry = monitor->rules[AUX_COLLISION];
        if (rule_breach(entry, PANELSIM_FAIL, time,
                        "The source drove AUX while the panel was still sending its reply")) {
            rule_advise(entry, "Wait for the reply's stop, or for 400 us if none begins.");
        }
    }
}

void aux_monitor_edge(aux_monitor *monitor, panelsim_time time, bool level)
{
    aux_burst *burst = &monitor->burst;
    if (time - burst->last_edge >= AUX_BETWEEN_MESSAGES) {
        judge_burst(monitor);
        *burst = (aux_burst){0};
    }
    burst->accounted_for |= !monitor->context->powered;
    if (burst->edges < ENDLESS_EDGES) {
        aux_burst_add_edge(burst, time, level);
    } else {
        burst->last_edge = time;
        judge_burst(monitor);
    }
    if (level) {
        take_rise(monitor, time);
    }
}
