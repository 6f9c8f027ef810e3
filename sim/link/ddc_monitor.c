#include "link/ddc_monitor.h"

#include "base/units.h"

enum { EDID_DEVICE = 0x50 };

static const rule_definition definitions[DDC_RULE_COUNT] = {
    [DDC_CLOCK] = {"ddc.clock", "there was no DDC traffic"},
    [DDC_FRAMING] = {"ddc.framing", "there was no DDC traffic"},
    [DDC_WRITE] = {"ddc.write", "the EDID was not addressed"},
};

/* DDC is specified at 100 kHz, and the EEPROMs in use manage 400 kHz. */
static const double ddc_clock_hz = 100e3, eeprom_clock_hz = 400e3;
/* A logic analyser's time steps can shorten a byte by about this much. */
static const double clock_tolerance = 1.03;

void ddc_monitor_init(ddc_monitor *monitor, link_context *context)
{
    monitor->context = context;
    ledger_add_all(context->ledger, definitions, DDC_RULE_COUNT, monitor->rules);
    monitor->rules[DDC_CLOCK]->result.unit = "Hz";
    monitor->rules[DDC_CLOCK]->result.max = eeprom_clock_hz;
    ddc_timing_init(&monitor->bus, context);
}

static void judge_clock(ddc_monitor *monitor)
{
    panelsim_time duration = monitor->bus.last_rise - monitor->bus.first_rise;
    if (duration <= 0) {
        return;
    }
    rule *entry = monitor->rules[DDC_CLOCK];
    double hz = (monitor->bus.rises - 1) / seconds_of(duration);
    if (hz <= ddc_clock_hz * clock_tolerance) {
        rule_pass_with(entry, monitor->bus.first_rise, hz);
    } else if (rule_breach(
                   entry, hz > eeprom_clock_hz * clock_tolerance ? PANELSIM_FAIL : PANELSIM_WARN,
                   monitor->bus.first_rise,
                   "SCL ran at %s; DDC is specified at 100 kHz, and EEPROMs take up to 400 kHz",
                   units_format(hz, "Hz").text)) {
        entry->result.measured = hz;
    }
    if (rule_is_broken(entry)) {
        /* A fast clock explains short phases, but not ones that are too short even for it. */
        bool explains = monitor->bus.timing->result.status <= entry->result.status;
        rule_follow(monitor->bus.timing, explains ? entry : NULL);
    }
}

static void close_transfer(ddc_monitor *monitor, bool stopped)
{
    if (!monitor->open || monitor->count == 0) {
        return;
    }
    int data = monitor->count - 1;
    unsigned device = monitor->bytes[0] >> 1;
    bool reading = monitor->bytes[0] & 1;
    char text[160] = "";
    for (int i = 1; i < monitor->count && i < (int)sizeof monitor->bytes; i++) {
        text_append(text, sizeof text, " %02X", monitor->bytes[i]);
    }
    event_log_add(&monitor->context->log, monitor->started, "ddc", NULL,
                  "%s %02X%s, %d byte%s%s%s%s%s", reading ? "read from" : "write to", device,
                  device == EDID_DEVICE ? " (EDID)" : "", data, data == 1 ? "" : "s",
                  data > 0 ? ":" : "", text,
                  monitor->count > (int)sizeof monitor->bytes ? " ..." : "",
                  !monitor->acked ? ", NACK"
                  : stopped       ? ", stop"
                                  : "");
    if (device == EDID_DEVICE && !reading && data > 1) {
        rule_breach(monitor->rules[DDC_WRITE], PANELSIM_WARN, monitor->started,
                    "The source wrote %d data bytes to the EDID, which is write-protected here",
                    data - 1);
    } else if (device == EDID_DEVICE) {
        rule_pass(monitor->rules[DDC_WRITE]);
    }
}

void ddc_monitor_step(ddc_monitor *monitor)
{
    link_context *context = monitor->context;
    const lvds_ports *ports = &context->rtl->lvds;
    ddc_timing_advance(&monitor->bus, context->now);
    if (*ports->ddc_byte_o) {
        if (monitor->count < (int)sizeof monitor->bytes) {
            monitor->bytes[monitor->count] = *ports->ddc_data_o;
        }
        if (monitor->count++ == 0) {
            monitor->acked = *ports->ddc_acked_o;
        }
        judge_clock(monitor);
        monitor->bus.rises = 0;
    }
    if (*ports->ddc_start_o || *ports->ddc_stop_o) {
        if (*ports->ddc_cut_o) {
            rule_breach(monitor->rules[DDC_FRAMING], PANELSIM_WARN, context->now,
                        "A %s came in the middle of a byte: SDA changed while SCL was high",
                        *ports->ddc_stop_o ? "STOP" : "START");
        } else if (monitor->open && monitor->count > 0) {
            rule_pass(monitor->rules[DDC_FRAMING]);
        }
        close_transfer(monitor, *ports->ddc_stop_o);
        monitor->open = *ports->ddc_start_o;
        monitor->started = context->now;
        monitor->count = monitor->bus.rises = 0;
    }
}
