#include "link/aux_monitor.h"

#include <string.h>

#include "base/units.h"
#include "link/dpcd_map.h"

enum { NATIVE = 0x80, MIDDLE = 0x40, KIND = 0x30, READ = 0x10, WRITE_STATUS = 0x20 };
enum { ACK = 0x00, NACK = 0x10, DEFER = 0x20, I2C_NACK = 0x40, I2C_DEFER = 0x80 };
enum { HEADER = 4, MOST_DATA = 16, LEAST_ZEROS = 26, LEAST_TRIES = 7, EDID_DEVICE = 0x50 };

/* A source that is still at work pauses for less. */
#define SOURCE_AT_REST (2 * PANELSIM_MS)

#define NO_TRAFFIC "there was no AUX request"
static const rule_definition definitions[AUX_RULE_COUNT] = {
    [AUX_READY] = {"aux.ready", NO_TRAFFIC},
    [AUX_PREAMBLE] = {"aux.preamble", NO_TRAFFIC},
    [AUX_BIT_RATE] = {"aux.bit_rate", NO_TRAFFIC},
    [AUX_FRAMING] = {"aux.framing", NO_TRAFFIC},
    [AUX_REQUEST] = {"aux.request", NO_TRAFFIC},
    [AUX_COLLISION] = {"aux.collision", "the panel sent no reply"},
    [AUX_RETRY] = {"aux.retry", "the panel deferred no request"},
    [AUX_I2C_STOP] = {"aux.i2c_stop", "there was no I2C transaction"},
};

void aux_monitor_init(aux_monitor *monitor, link_context *context)
{
    monitor->context = context;
    monitor->last_rise = -AUX_BETWEEN_MESSAGES;
    ledger_add_all(context->ledger, definitions, AUX_RULE_COUNT, monitor->rules);
    panelsim_rule *rate = &monitor->rules[AUX_BIT_RATE]->result;
    rate->unit = "s";
    rate->min = 0.4e-6;
    rate->max = 0.6e-6;
    monitor->rules[AUX_PREAMBLE]->result.min = LEAST_ZEROS;
    dpcd_monitor_init(&monitor->dpcd, context);
}

static void add_byte(aux_message *message, uint8_t byte)
{
    if (message->count < AUX_MESSAGE_MAX) {
        message->bytes[message->count] = byte;
    }
    message->count++;
}

static uint32_t address_of(const aux_message *request)
{
    return (uint32_t)(request->bytes[0] & 0x0F) << 16 | (uint32_t)request->bytes[1] << 8 |
           request->bytes[2];
}

static void append_bytes(char *text, size_t size, const aux_message *message, int from)
{
    for (int i = from; i < message->count && i < AUX_MESSAGE_MAX; i++) {
        text_append(text, size, " %02X", message->bytes[i]);
    }
}

static void describe_request(const aux_message *request, char *text, size_t size)
{
    static const char *const kinds[] = {"write", "read", "write status", "reserved command"};
    if (request->count < 3) {
        text_append(text, size, "a request of only");
        append_bytes(text, size, request, 0);
        return;
    }
    unsigned command = request->bytes[0];
    uint32_t address = address_of(request);
    const char *kind = kinds[(command & KIND) >> 4];
    if (command & NATIVE) {
        const char *name = dpcd_name(address);
        text_append(text, size, "%s %03X%s%s", kind, address, name ? " " : "", name ? name : "");
    } else {
        text_append(text, size, "I2C %s %02X%s%s", kind, address,
                    address == EDID_DEVICE ? " (EDID)" : "", command & MIDDLE ? "" : " and stop");
    }
    if (request->count == 3) {
        text_append(text, size, ", address only");
    } else if (request->count == HEADER) {
        text_append(text, size, ", length %d", request->bytes[3] + 1);
    } else {
        text_append(text, size, " =");
        append_bytes(text, size, request, HEADER);
    }
}

static void log_transaction(aux_monitor *monitor)
{
    char text[240] = "";
    describe_request(&monitor->request, text, sizeof text);
    unsigned status = monitor->reply.bytes[0];
    text_append(text, sizeof text, " -> %s",
                monitor->reply.count == 0 ? "no reply"
                : status == ACK           ? "ACK"
                : status == NACK          ? "NACK"
                : status == DEFER         ? "DEFER"
                : status == I2C_NACK      ? "I2C NACK"
                                          : "I2C DEFER");
    append_bytes(text, sizeof text, &monitor->reply, 1);
    event_log_add(&monitor->context->log, monitor->request_time, "aux", NULL, "%s", text);
}

static const char *request_fault(const aux_message *request)
{
    unsigned command = request->bytes[0];
    if (request->count < 3 || (request->count == 3 && command & NATIVE)) {
        return "is shorter than its header";
    }
    if (command & NATIVE ? command & (MIDDLE | WRITE_STATUS) : (command & KIND) == KIND) {
        return "has a reserved command";
    }
    if (request->count == 3) {
        return NULL;
    }
    if (request->bytes[3] >= MOST_DATA) {
        return "asks for more than 16 bytes";
    }
    int expected = HEADER + ((command & KIND) == 0 ? request->bytes[3] + 1 : 0);
    return request->count == expected ? NULL : "does not have the length that its header gives";
}

static void judge_preamble(aux_monitor *monitor)
{
    const edp_ports *ports = &monitor->context->rtl->edp;
    panelsim_time time = monitor->request_time;
    int zeros = *ports->request_zeros_o;
    rule *entry = monitor->rules[AUX_PREAMBLE];
    if (zeros >= LEAST_ZEROS) {
        rule_pass_with(entry, time, zeros);
    } else if (rule_breach(entry, PANELSIM_WARN, time,
                           "An AUX request has %d leading zeros; the standard asks for 26 to 32",
                           zeros)) {
        entry->result.measured = zeros;
    }

    /* The count of clocks in eight half bits is good to one. */
    entry = monitor->rules[AUX_BIT_RATE];
    double step = seconds_of(SIDE_CLOCK_PERIOD) / 8;
    double half = *ports->request_period_o * step;
    if (half > entry->result.min - 1.5 * step && half < entry->result.max + 1.5 * step) {
        rule_pass_with(entry, time, fmax(entry->result.min, fmin(entry->result.max, half)));
    } else {
        aux_monitor_flag_half_bit(monitor, time, half);
    }
}

static void give_up_on_deferred(aux_monitor *monitor)
{
    rule *entry = monitor->rules[AUX_RETRY];
    char text[160] = "";
    describe_request(&monitor->deferred, text, sizeof text);
    if (monitor->defers >= LEAST_TRIES) {
        rule_pass(entry);
    } else if (rule_breach(entry, PANELSIM_FAIL, monitor->deferred_at,
                           "The panel deferred \"%s\", and the source gave up after %d tr%s", text,
                           monitor->defers, monitor->defers == 1 ? "y" : "ies")) {
        rule_advise(entry, "After DEFER, repeat the request at least 7 times.");
    }
    monitor->deferred.count = monitor->defers = 0;
}

static bool follows_up(const aux_message *request, const aux_message *deferred)
{
    unsigned command = request->bytes[0], before = deferred->bytes[0];
    bool asks_status = !(command & NATIVE) && (command & KIND) == WRITE_STATUS;
    return address_of(request) == address_of(deferred) &&
           (asks_status || (command & (NATIVE | READ)) == (before & (NATIVE | READ)));
}

/* A panel may miss requests while it wakes, so the fault is only in not repeating one. */
static void give_up_on_missed(aux_monitor *monitor)
{
    rule *entry = monitor->rules[AUX_READY];
    char text[160] = "";
    describe_request(&monitor->missed, text, sizeof text);
    if (rule_breach(entry, PANELSIM_WARN, monitor->missed_at,
                    "The panel missed \"%s\" while it was waking, which takes it %s, and the "
                    "source did not repeat that until it got a reply",
                    text, units_format(monitor->context->edp->wake_time, "s").text)) {
        rule_advise(entry, "After writing 01 to SET_POWER (600), wait or repeat each request until "
                           "it is answered.");
    }
    uint32_t address = address_of(&monitor->missed);
    monitor->lost_rate |= (monitor->missed.bytes[0] & (NATIVE | KIND)) == NATIVE &&
                          (address == DPCD_LINK_BW_SET || address == DPCD_LINK_RATE_SET);
    monitor->missed.count = 0;
}

static void judge_readiness(aux_monitor *monitor)
{
    rule *entry = monitor->rules[AUX_READY];
    if (monitor->missed.count > 0 && !follows_up(&monitor->request, &monitor->missed)) {
        give_up_on_missed(monitor);
    }
    if (*monitor->context->rtl->edp.ready_o) {
        monitor->missed.count = 0;
        rule_pass(entry);
        return;
    }
    log_transaction(monitor);
    if (monitor->waking) {
        monitor->missed_at = monitor->missed.count > 0 ? monitor->missed_at : monitor->request_time;
        monitor->missed = monitor->request;
        return;
    }
    /* The datasheets allow a source to poll until the panel answers. */
    if (rule_breach(entry, PANELSIM_WARN, monitor->request_time,
                    "An AUX request got no reply, because the panel is not ready: %s",
                    monitor->spiked ? "HPD has only spiked, as some panels' does at power-on"
                                    : "HPD is low")) {
        rule_advise(entry, "%s, or keep polling for 200 ms after VDD.",
                    monitor->spiked ? "Ignore HPD until the panel's start-up time is over"
                                    : "Wait for HPD");
    }
}

static void take_request(aux_monitor *monitor)
{
    const aux_message *request = &monitor->request;
    panelsim_time time = monitor->request_time;
    monitor->requests++;
    monitor->request_ended = monitor->context->now;
    monitor->unreadable = NULL;
    rule_pass(monitor->rules[AUX_FRAMING]);
    judge_preamble(monitor);

    const char *fault = request_fault(request);
    if (fault) {
        char text[120] = "";
        append_bytes(text, sizeof text, request, 0);
        rule_breach(monitor->rules[AUX_REQUEST], PANELSIM_FAIL, time, "The AUX request%s %s", text,
                    fault);
    } else {
        rule_pass(monitor->rules[AUX_REQUEST]);
    }
    if (monitor->deferred.count > 0 && !follows_up(request, &monitor->deferred)) {
        give_up_on_deferred(monitor);
    }
    judge_readiness(monitor);
}

static void take_native(aux_monitor *monitor)
{
    const aux_message *request = &monitor->request;
    dpcd_access access = {address_of(request), request->bytes + HEADER, request->bytes[3] + 1,
                          monitor->request_time, monitor->request_ended};
    (request->bytes[0] & READ ? dpcd_monitor_read : dpcd_monitor_write)(&monitor->dpcd, &access);
}

static void take_i2c(aux_monitor *monitor)
{
    const aux_message *request = &monitor->request;
    if (address_of(request) == EDID_DEVICE && request->count > HEADER + 1) {
        rule_breach(monitor->dpcd.rules[DPCD_RULE_WRITE], PANELSIM_WARN, monitor->request_time,
                    "The source wrote data to the EDID, which is write-protected here");
    }
    if (!(request->bytes[0] & MIDDLE)) {
        monitor->i2c_open_since = 0;
        rule_pass(monitor->rules[AUX_I2C_STOP]);
    } else if (monitor->i2c_open_since == 0) {
        monitor->i2c_open_since = monitor->request_time;
    }
}

static void flag_open_i2c(aux_monitor *monitor)
{
    rule *entry = monitor->rules[AUX_I2C_STOP];
    if (monitor->i2c_open_since != 0 &&
        rule_breach(entry, PANELSIM_WARN, monitor->i2c_open_since,
                    "An I2C transaction over AUX was left open, with no stop")) {
        rule_advise(entry, "End it with a request whose MOT bit is clear.");
    }
    monitor->i2c_open_since = 0;
}

static void take_reply(aux_monitor *monitor)
{
    const aux_message *request = &monitor->request;
    unsigned status = monitor->reply.bytes[0];
    log_transaction(monitor);
    if (monitor->reply.count == 0) {
        return;
    }
    rule_pass(monitor->rules[AUX_COLLISION]);
    if (status == DEFER || status == I2C_DEFER) {
        if (monitor->defers++ == 0) {
            monitor->deferred = *request;
            monitor->deferred_at = monitor->request_time;
        }
        return;
    }
    if (monitor->defers > 0) {
        rule_pass(monitor->rules[AUX_RETRY]);
        monitor->deferred.count = monitor->defers = 0;
    }
    if (status == ACK && !(request->bytes[0] & NATIVE)) {
        take_i2c(monitor);
    } else if (status == ACK) {
        take_native(monitor);
    }
}

void aux_monitor_step(aux_monitor *monitor)
{
    link_context *context = monitor->context;
    const edp_ports *ports = &context->rtl->edp;
    if (*ports->reply_byte_o) {
        add_byte(&monitor->reply, *ports->reply_data_o);
    }
    if (monitor->replying && (!*ports->replying_o || *ports->request_start_o)) {
        take_reply(monitor);
    }
    monitor->replying = *ports->replying_o && !*ports->request_start_o;

    monitor->burst.accounted_for |= *ports->request_start_o || *ports->request_broken_o;
    if (*ports->request_start_o) {
        monitor->request = monitor->reply = (aux_message){{0}, 0};
        monitor->request_time = monitor->request_began;
    } else if (*ports->request_byte_o) {
        add_byte(&monitor->request, *ports->request_data_o);
    } else if (*ports->request_done_o) {
        take_request(monitor);
    } else if (*ports->request_broken_o) {
        monitor->unreadable = "a broken request";
        event_log_add(&context->log, monitor->request_began, "aux", NULL,
                      "a broken request: no reply");
        rule *entry = monitor->rules[AUX_FRAMING];
        if (rule_breach(entry, PANELSIM_FAIL, monitor->request_began,
                        "An AUX request got no reply, because it was not whole Manchester bytes "
                        "followed by a stop")) {
            rule_advise(entry, "A 1 is high then low. The stop is 2 us high, then 2 us low.");
        }
    }
}

bool aux_monitor_in_use(const aux_monitor *monitor)
{
    return monitor->context->now - monitor->last_rise <=
           SOURCE_AT_REST + time_of(monitor->context->edp->training_interval);
}

void aux_monitor_reset(aux_monitor *monitor)
{
    monitor->deferred.count = monitor->defers = monitor->missed.count = 0;
    monitor->i2c_open_since = 0;
    monitor->lost_rate = false;
    monitor->dpcd.written = (dpcd_writes){0};
}

void aux_monitor_conclude(aux_monitor *monitor)
{
    bool interrupted = monitor->context->finished && aux_monitor_in_use(monitor);
    aux_monitor_poll(monitor);
    if (!interrupted && monitor->deferred.count > 0) {
        give_up_on_deferred(monitor);
    }
    if (!interrupted && monitor->missed.count > 0) {
        give_up_on_missed(monitor);
    }
    if (!interrupted) {
        flag_open_i2c(monitor);
        dpcd_monitor_conclude(&monitor->dpcd);
    }
    aux_monitor_reset(monitor);
    monitor->replying = false;
    monitor->unreadable = NULL;
}
