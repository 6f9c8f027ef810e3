#include "link/ddc_timing.h"

#include "base/units.h"

/* A 400 kHz part ignores a pulse that is shorter than this. */
#define SPIKE (50 * PANELSIM_NS)

/* Parts are quicker than their limits. This lets through a square SCL of 400 kHz. */
static const double tolerance = 1.05;

typedef enum ddc_figure {
    SCL_HIGH,
    SCL_LOW,
    DATA_SETUP,
    START_HOLD,
    CONDITION_SETUP,
    BUS_FREE
} ddc_figure;

/* I2C's minima at 100 kHz and at 400 kHz. Around START and STOP many masters go by quarters of a
 * period, which every EEPROM takes, so only the shorter figure is judged there. */
static const struct {
    const char *subject;
    double standard, fast;
} figures[] = {
    [SCL_HIGH] = {"SCL was high for", 4.0e-6, 0.6e-6},
    [SCL_LOW] = {"SCL was low for", 4.7e-6, 1.3e-6},
    [DATA_SETUP] = {"The setup time of SDA before SCL rose was", 250e-9, 100e-9},
    [START_HOLD] = {"The hold time from a START to the fall of SCL was", 0, 0.6e-6},
    [CONDITION_SETUP] = {"The setup time from the rise of SCL to a START or STOP was", 0, 0.6e-6},
    [BUS_FREE] = {"Between a STOP and the next START the bus was free for", 0, 1.3e-6},
};

void ddc_timing_init(ddc_timing *bus, const link_context *context)
{
    *bus = (ddc_timing){
        .context = context, .scl = true, .scl_edge = -1, .data_edge = -1, .start = -1, .stop = -1};
    bus->timing = ledger_add(context->ledger, "ddc.timing", "there was no DDC traffic");
    bus->spikes = ledger_add(context->ledger, "ddc.spikes", "there was no DDC traffic");
    bus->timing->result.unit = bus->spikes->result.unit = "s";
}

static void judge(const ddc_timing *bus, ddc_figure figure, panelsim_time from, panelsim_time to)
{
    if (from < 0) {
        return;
    }
    double at_most = seconds_of(to - from + bus->context->time_step) * tolerance;
    bool fails = at_most < figures[figure].fast;
    double least = fails ? figures[figure].fast : figures[figure].standard;
    if (at_most >= least) {
        rule_pass(bus->timing);
    } else if (rule_breach(bus->timing, fails ? PANELSIM_FAIL : PANELSIM_WARN, to,
                           "%s %s; I2C needs at least %s %s", figures[figure].subject,
                           units_format(seconds_of(to - from), "s").text,
                           units_format(least, "s").text,
                           fails ? "even at 400 kHz" : "at the 100 kHz of DDC")) {
        bus->timing->result.measured = seconds_of(to - from);
        bus->timing->result.min = least;
    }
}

static void take_clock_edge(ddc_timing *bus, ddc_edge edge)
{
    if (bus->in_transfer && edge.level) {
        judge(bus, SCL_LOW, bus->scl_edge, edge.time);
        judge(bus, DATA_SETUP, bus->data_edge, edge.time);
        rule_pass(bus->spikes);
    } else if (bus->in_transfer && bus->start >= 0) {
        judge(bus, START_HOLD, bus->start, edge.time);
    } else if (bus->in_transfer) {
        judge(bus, SCL_HIGH, bus->scl_edge, edge.time);
    }
    if (edge.level) {
        bus->first_rise = bus->rises++ == 0 ? edge.time : bus->first_rise;
        bus->last_rise = edge.time;
    }
    bus->scl = edge.level;
    bus->scl_edge = edge.time;
    bus->data_edge = bus->start = -1;
}

static void take_data_edge(ddc_timing *bus, ddc_edge edge)
{
    if (!bus->scl) {
        bus->data_edge = edge.time;
        return;
    }
    if (bus->in_transfer) {
        judge(bus, CONDITION_SETUP, bus->scl_edge, edge.time);
    } else if (!edge.level) {
        judge(bus, BUS_FREE, bus->stop, edge.time);
    }
    bus->stop = edge.level && bus->in_transfer ? edge.time : -1;
    bus->start = edge.level ? -1 : edge.time;
    bus->in_transfer = !edge.level;
}

void ddc_timing_advance(ddc_timing *bus, panelsim_time time)
{
    while (bus->pending_count > 0 && time - bus->pending[0].time >= SPIKE) {
        ddc_edge edge = bus->pending[0];
        bus->pending[0] = bus->pending[1];
        bus->pending_count--;
        (edge.line == DDC_SCL ? take_clock_edge : take_data_edge)(bus, edge);
    }
}

/* While SCL is low, SDA may do as it likes. */
static void note_spike(const ddc_timing *bus, ddc_edge begin, panelsim_time end)
{
    double length = seconds_of(end - begin.time);
    bool matters = length > 0 && (begin.line == DDC_SCL || (bus->scl && bus->pending_count == 0));
    if (matters &&
        rule_breach(bus->spikes, PANELSIM_WARN, begin.time,
                    "%s had a spike of %s. The panel ignores one under 50 ns, as a "
                    "400 kHz part does, but a 100 kHz part need not",
                    begin.line == DDC_SCL ? "SCL" : "SDA", units_format(length, "s").text)) {
        bus->spikes->result.measured = length;
        rule_advise(bus->spikes, "Drive the pin from a flip-flop, not from logic.");
    }
}

void ddc_timing_take_edge(ddc_timing *bus, ddc_edge edge)
{
    ddc_timing_advance(bus, edge.time);
    for (size_t i = 0; i < bus->pending_count; i++) {
        ddc_edge begin = bus->pending[i];
        if (begin.line == edge.line) {
            bus->pending[i] = bus->pending[--bus->pending_count];
            note_spike(bus, begin, edge.time);
            return;
        }
    }
    bus->pending[bus->pending_count++] = edge;
}
