#include "link/aux_log.h"

#include <errno.h>
#include <string.h>

#include "base/units.h"
#include "link/edp_receiver.h"

enum { RECOVERED = 1, LANE_GOOD = 7, ALIGNED = 1, DATA_SHOWN_MAX = 20 };
enum { AT_ALIGNMENT = 2, AT_REQUESTS = 4 }; /* in the status */

/* Two preambles, syncs and stops, and five bytes, at the fastest bit rate. */
#define SHORTEST_TRANSFER (80 * PANELSIM_US)

void aux_log_begin(receiver *self, bool trusts_spec)
{
    edp_receiver *link = edp_of(self);
    link->aux.dpcd.from_log = true;
    link->aux.dpcd.knows_dump_alone = !trusts_spec;
    rule_unchecked(link->aux.rules[AUX_READY], "the log has no transfer");
    static const int of_training[] = {LINK_TRAINING, LINK_RATE, LINK_LANES};
    for (size_t i = 0; i < COUNT_OF(of_training); i++) {
        rule_unchecked(link->rules[of_training[i]], "the log shows no training");
    }
}

static const char *error_name(int error)
{
    return error == ETIMEDOUT ? ", a time-out"
           : error == EIO     ? ", an I/O error or a NACK"
           : error == EPROTO  ? ", a short reply"
           : error == EBUSY   ? ", busy or unpowered"
           : error == ENXIO   ? ", no device"
                              : "";
}

static void describe(const panelsim_logged_transfer *transfer, char *text, size_t size)
{
    const char *name = dpcd_name(transfer->address);
    text_append(text, size, "%s %03X%s%s", transfer->is_write ? "write" : "read", transfer->address,
                name ? " " : "", name ? name : "");
}

static void record(edp_receiver *link, const panelsim_logged_transfer *transfer)
{
    char request[80] = "", bytes[3 * DATA_SHOWN_MAX + 1] = "";
    describe(transfer, request, sizeof request);
    for (size_t i = 0; i < transfer->size && i < DATA_SHOWN_MAX; i++) {
        text_append(bytes, sizeof bytes, " %02X", transfer->data[i]);
    }
    const event_log *log = &link->context->log;
    rule *entry = link->aux.rules[AUX_READY];
    if (transfer->error) {
        event_log_add(log, transfer->time, "aux", NULL, "%s -> error %d%s (line %d)", request,
                      -transfer->error, error_name(transfer->error), transfer->line);
        if (rule_breach(entry, PANELSIM_WARN, transfer->time,
                        "On line %d of the log, \"%s\" failed with error %d%s", transfer->line,
                        request, -transfer->error, error_name(transfer->error))) {
            rule_advise(entry, "See whether VDD was on, HPD high and the panel awake by then.");
        }
        return;
    }
    rule_pass(entry);
    if (transfer->is_write) {
        event_log_add(log, transfer->time, "aux", NULL, "%s =%s -> ACK (line %d)", request, bytes,
                      transfer->line);
    } else {
        event_log_add(log, transfer->time, "aux", NULL, "%s, length %zu -> ACK%s (line %d)",
                      request, transfer->size, bytes, transfer->line);
    }
}

static unsigned nibble(const uint8_t *bytes, unsigned lane)
{
    return (unsigned)bytes[lane / 2] >> lane % 2 * 4 & 0xFU;
}

/* Where the log does not say how many lanes there are, those that report anything are in use. */
static unsigned lanes_in_use(const aux_log *log)
{
    const uint8_t *status = log->attempt.status;
    return log->lanes ? log->lanes : status[1] ? 4 : status[0] >> 4 ? 2 : 1;
}

/* The first lane that lacks one of these bits, or -1. */
static int lane_without(const aux_log *log, unsigned bits)
{
    for (unsigned lane = 0; lane < lanes_in_use(log) && lane < EDP_LANES; lane++) {
        if ((nibble(log->attempt.status, lane) & bits) != bits) {
            return (int)lane;
        }
    }
    return -1;
}

static void explain_failure(const edp_receiver *link, char *text, size_t size)
{
    const logged_attempt *attempt = &link->log.attempt;
    int unlocked = lane_without(&link->log, RECOVERED);
    int lane = unlocked >= 0 ? unlocked : lane_without(&link->log, LANE_GOOD);
    if (unlocked >= 0) {
        text_append(text, size,
                    attempt->pattern == 1 ? "clock recovery did not finish on lane %d"
                                          : "lane %d lost its clock",
                    lane);
    } else if (attempt->pattern == 1) {
        text_append(text, size, "the clock was recovered, but the source did not go on to TPS2");
        return;
    } else if (lane >= 0) {
        text_append(text, size, "lane %d never equalised", lane);
    } else {
        text_append(text, size, "the lanes were never aligned");
    }
    text_append(text, size, " in TPS%u (202 to 204 read %02X %02X %02X)", attempt->pattern,
                attempt->status[0], attempt->status[1], attempt->status[2]);
    if (lane >= 0 && attempt->has_requests) {
        unsigned asked = nibble(attempt->status + AT_REQUESTS, (unsigned)lane);
        unsigned drive = attempt->drive[lane];
        text_append(text, size, ", with swing %u and pre-emphasis %u sent, and %u and %u asked for",
                    drive & 3, drive >> 3 & 3, asked & 3, asked >> 2);
    }
}

static void close_attempt(edp_receiver *link, panelsim_time time)
{
    aux_log *log = &link->log;
    logged_attempt *attempt = &log->attempt;
    rule *entry = link->rules[LINK_TRAINING];
    if (attempt->open && !attempt->has_status) {
        rule_unchecked(entry, "the log has no read of the lanes' status in training");
    } else if (attempt->open && attempt->succeeded) {
        event_log_add(&link->context->log, time, "training", NULL, "done: %u lane%s",
                      lanes_in_use(log), lanes_in_use(log) == 1 ? "" : "s");
        rule_pass(entry);
        if (log->failures > 0) {
            rule_breach(entry, PANELSIM_WARN, log->first_failure_at,
                        "Training failed %s. The source succeeded at attempt %d",
                        log->first_failure, log->failures + 1);
        }
        log->failures = 0;
    } else if (attempt->open) {
        char reason[240] = "";
        explain_failure(link, reason, sizeof reason);
        event_log_add(&link->context->log, time, "training", NULL, "failed: %s", reason);
        if (log->failures++ == 0) {
            log->first_failure_at = attempt->began;
            log->first_failure[0] = '\0';
            text_append(log->first_failure, sizeof log->first_failure,
                        "from line %d of the log on: %s", attempt->line, reason);
        }
    }
    attempt->open = false;
}

static void judge_rate(edp_receiver *link, const logged_attempt *attempt)
{
    const dpcd_monitor *monitor = &link->aux.dpcd;
    bool by_table = dpcd_monitor_rate_is_by_table(monitor);
    rule *entry = link->rules[LINK_RATE];
    char reason[240] = "";
    if (!link->log.has_rate) {
        rule_unchecked(entry, "the log does not show the rate being set");
    } else if (!dpcd_monitor_knows(monitor, by_table ? DPCD_RATE_TABLE : DPCD_MAX_LINK_RATE)) {
        rule_unchecked(entry, "the log does not show the panel's rates");
    } else if (dpcd_monitor_explain_rate(monitor, dpcd_monitor_rate(monitor), by_table, reason,
                                         sizeof reason)) {
        rule_breach(entry, PANELSIM_FAIL, attempt->began, "In training from line %d of the log, %s",
                    attempt->line, reason);
    } else {
        rule_pass(entry);
    }
}

static void judge_lanes(edp_receiver *link, const logged_attempt *attempt)
{
    const panelsim_info *info = link->context->info;
    unsigned lanes = link->log.lanes;
    rule *entry = link->rules[LINK_LANES];
    if (!link->log.has_lane_count) {
        rule_unchecked(entry, "the log does not show the lane count being set");
    } else if (!dpcd_monitor_knows(&link->aux.dpcd, DPCD_MAX_LANE_COUNT)) {
        rule_unchecked(entry, "the log does not show the panel's lanes");
    } else if (__builtin_popcount(lanes) != 1 || lanes > (unsigned)info->lanes) {
        rule_breach(entry, PANELSIM_FAIL, attempt->began,
                    "In training from line %d of the log, LANE_COUNT_SET asks for %u lanes, which "
                    "is not offered; the panel has %d",
                    attempt->line, lanes, info->lanes);
    } else {
        rule_pass(entry);
    }
}

/* NULL if the transfer does not hold that many bytes from this address on. */
static const uint8_t *bytes_at(const panelsim_logged_transfer *transfer, uint32_t address,
                               size_t count)
{
    return address >= transfer->address && address - transfer->address + count <= transfer->size
               ? transfer->data + (address - transfer->address)
               : NULL;
}

static void take_write(edp_receiver *link, const panelsim_logged_transfer *transfer,
                       unsigned old_pattern, unsigned old_rate)
{
    aux_log *log = &link->log;
    const dpcd_monitor *monitor = &link->aux.dpcd;
    const uint8_t *count = bytes_at(transfer, DPCD_LANE_COUNT_SET, 1);
    unsigned pattern = dpcd_pattern(monitor->written.training);
    bool resettled = dpcd_monitor_rate(monitor) != old_rate ||
                     (count && (*count & DPCD_LANE_COUNT_MASK) != log->lanes);
    if (pattern == 0 || (pattern == 1 && old_pattern != 1) ||
        (resettled && log->attempt.has_status)) {
        close_attempt(link, transfer->time);
    }
    log->has_rate |= monitor->written.bandwidth != 0 || monitor->written.selects_rate;
    if (count) {
        log->lanes = *count & DPCD_LANE_COUNT_MASK;
        log->has_lane_count = true;
    }
    if (pattern != 0 && !log->attempt.open) {
        log->attempt =
            (logged_attempt){.open = true, .began = transfer->time, .line = transfer->line};
    }
    if (pattern != 0 && pattern != old_pattern) {
        event_log_add(&link->context->log, transfer->time, "training", NULL, "TPS%u", pattern);
    }
    /* Linux writes a drive byte for each lane in use. */
    for (unsigned lanes = EDP_LANES;
         lanes && !log->has_lane_count && transfer->address == DPCD_TRAINING_PATTERN_SET;
         lanes /= 2) {
        log->lanes = transfer->size == 1 + lanes ? lanes : log->lanes;
    }
}

/* Some drivers read the status a few bytes at a time. */
static void take_read(edp_receiver *link, const panelsim_logged_transfer *transfer)
{
    logged_attempt *attempt = &link->log.attempt;
    const dpcd_writes *written = &link->aux.dpcd.written;
    for (uint32_t i = 0; attempt->open && i < LINK_STATUS_BYTES; i++) {
        const uint8_t *byte = bytes_at(transfer, DPCD_LANE_STATUS + i, 1);
        byte = byte || i >= AT_REQUESTS ? byte : bytes_at(transfer, DPCD_EVENT_LANE_STATUS + i, 1);
        if (!byte) {
            continue;
        }
        if (!attempt->has_status) {
            judge_rate(link, attempt);
            judge_lanes(link, attempt);
        }
        attempt->status[i] = *byte;
        attempt->has_status = true;
        attempt->has_requests |= i == AT_REQUESTS;
        attempt->has_alignment |= i == AT_ALIGNMENT;
        attempt->pattern = dpcd_pattern(written->training);
        memcpy(attempt->drive, written->drive, sizeof attempt->drive);
        attempt->succeeded = attempt->pattern > 1 && lane_without(&link->log, LANE_GOOD) < 0 &&
                             (attempt->status[AT_ALIGNMENT] & ALIGNED || !attempt->has_alignment);
    }
}

void aux_log_take(receiver *self, const panelsim_logged_transfer *transfer)
{
    edp_receiver *link = edp_of(self);
    dpcd_monitor *monitor = &link->aux.dpcd;
    record(link, transfer);
    if (transfer->error || transfer->size == 0) {
        return;
    }
    /* The latest that it can have begun, so that no wait comes out shorter than it was. */
    dpcd_access access = {transfer->address, transfer->data, (int)transfer->size,
                          transfer->is_write ? transfer->time
                                             : time_max(transfer->time - SHORTEST_TRANSFER, 0),
                          transfer->time};
    unsigned old_pattern = dpcd_pattern(monitor->written.training);
    unsigned old_rate = dpcd_monitor_rate(monitor);
    monitor->line = transfer->line;
    if (transfer->is_write) {
        dpcd_monitor_write(monitor, &access);
        take_write(link, transfer, old_pattern, old_rate);
    }
    if (!transfer->has_time) {
        monitor->written.training_changed = 0;
        rule_unchecked(monitor->rules[DPCD_RULE_TRAINING_WAIT], "the log has no precise times");
    }
    /* Some kernels read 202 alone before each real read, and throw it away. */
    if (!transfer->is_write && !transfer->is_probe) {
        dpcd_monitor_read(monitor, &access);
        take_read(link, transfer);
    }
}

void aux_log_conclude(receiver *self)
{
    edp_receiver *link = edp_of(self);
    aux_log *log = &link->log;
    rule *entry = link->rules[LINK_TRAINING];
    bool unfinished = log->attempt.open && !log->attempt.succeeded;
    if (unfinished) {
        log->attempt.open = false;
        rule_unchecked(entry, "the log ends during training");
    }
    close_attempt(link, link->context->now);
    if (log->failures > 0) {
        rule_breach(entry, unfinished ? PANELSIM_WARN : PANELSIM_FAIL, log->first_failure_at,
                    "Training failed %s. %s", log->first_failure,
                    unfinished          ? "The log ends during another attempt"
                    : log->failures > 1 ? "So did every later attempt in the log"
                                        : "The log shows no other attempt");
    }
    link->aux.dpcd.line = 0;
    dpcd_monitor_conclude(&link->aux.dpcd);
}
