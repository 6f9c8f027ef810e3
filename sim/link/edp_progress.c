/* How far an eDP source has got towards a picture. The panel keeps the reason of the highest rank,
 * as a source that fails goes back down through the lower ones when it shuts down. */
#include "link/edp_receiver.h"

enum {
    NOT_READY = 1,
    QUIET,
    ASLEEP,
    NO_SYMBOLS,
    NOT_TRAINED,
    TRAINING,
    NO_MARKERS,
    NOT_ALIGNED,
    NO_RESEED,
    IDLE,
    NO_MSA,
    BAD_MSA,
    WRONG_SEED,
    NO_PIXELS,
    LINK_FAILED
};

/* Each of these adds its reason and returns its rank, or 0 if the source has got further. */

static int training_progress(const edp_receiver *link, char *text, size_t size)
{
    const training_history *history = &link->training;
    char reason[sizeof history->first_failure] = "";
    if (history->failures > 0 && !link->up) {
        text_append(text, size, "training failed: %s", history->first_failure);
    } else if (!history->attempt.open) {
        return 0;
    } else {
        bool may_succeed = edp_attempt_may_succeed(link, reason, sizeof reason);
        text_append(text, size, "training %s at TPS%u%s %s",
                    may_succeed ? "has not finished, and is" : "is stuck", history->attempt.pattern,
                    may_succeed ? "; so far," : ":", reason);
    }
    return TRAINING;
}

static int aux_progress(const edp_receiver *link, char *text, size_t size)
{
    const link_context *context = link->context;
    if (link->aux.defers > 0 && !context->lanes.toggling) {
        text_append(text, size,
                    "the source has not got past an AUX request that the panel deferred %d times",
                    link->aux.defers);
    } else if (link->aux.missed.count > 0 && !context->lanes.toggling) {
        text_append(
            text, size,
            "the source has not got past an AUX request that the panel missed while it was waking");
    } else if (link->aux.unreadable && !context->lanes.toggling) {
        text_append(text, size, "the lanes are quiet, and AUX carried %s", link->aux.unreadable);
    } else if (link->asleep) {
        text_append(text, size, "the panel is asleep: the source wrote %02X to DPCD 600%s",
                    link->aux.dpcd.written.power,
                    link->training.succeeded ? " after training" : "");
    } else {
        return 0;
    }
    return ASLEEP;
}

static int signal_progress(const edp_receiver *link, char *text, size_t size)
{
    const link_context *context = link->context;
    const edp_ports *ports = &context->rtl->edp;
    if (!context->lanes.running || !context->lanes.toggling) {
        text_append(text, size, "there is no clock: the lanes are quiet");
        if (link->training.succeeded) {
            text_append(text, size, ", though training had succeeded");
        } else if (context->connected[PANELSIM_PIN_AUX]) {
            text_append(text, size, ", after %lld AUX request%s and no training",
                        (long long)link->aux.requests, link->aux.requests == 1 ? "" : "s");
        }
        return QUIET;
    }
    if (*ports->healthy_o & 1) {
        return 0;
    }
    unsigned idle = edp_idle_lanes(link);
    const char *quality = dpcd_quality_pattern(DPCD_TRAINING_PATTERN_SET, *ports->training_o);
    text_append(text, size, "there is no lock: ");
    edp_name_dead_lanes(edp_lane_mask(*ports->lanes_o) & ~(unsigned)*ports->healthy_o, idle, text,
                        size);
    if (quality) {
        text_append(text, size, ", and DPCD 102 selects the link quality pattern %s", quality);
    }
    return NO_SYMBOLS;
}

static int untrained_progress(const edp_receiver *link, char *text, size_t size)
{
    const link_context *context = link->context;
    const edp_ports *ports = &context->rtl->edp;
    if (edp_is_bypassed(link) || *ports->equalised_o & 1) {
        return 0;
    }
    training_attempt settings = {.rate = link->training.rate,
                                 .lanes = link->training.lanes,
                                 .by_table = dpcd_monitor_rate_is_by_table(&link->aux.dpcd),
                                 .real_rate = *ports->real_rate_i,
                                 .real_hz = context->lanes.unit_rate};
    if (edp_explain_settings(link, &settings, text, size) != EDP_NO_FAULT) {
        return NOT_TRAINED;
    }
    text_append(text, size, "%s",
                !link->training.succeeded ? "the source set the link up but never trained it"
                : link->slept_at != 0     ? "the link was not trained again after the panel woke"
                                          : "the link lost its lock and was not trained again");
    return NOT_TRAINED;
}

static int lane_progress(const edp_receiver *link, char *text, size_t size)
{
    const edp_ports *ports = &link->context->rtl->edp;
    unsigned idle = edp_idle_lanes(link);
    unsigned bad =
        edp_lane_mask(*ports->lanes_o) & ~(unsigned)(*ports->equalised_o & *ports->aligned_o);
    unsigned dead = bad & (idle | ~(unsigned)*ports->healthy_o);
    if (!bad || !*ports->synced_o) {
        return 0;
    }
    if (dead) {
        edp_name_dead_lanes(dead, idle, text, size);
    } else if (bad & ~(unsigned)*ports->equalised_o) {
        text_append(text, size, "lane %d is not equalised",
                    __builtin_ctz(bad & ~(unsigned)*ports->equalised_o));
    } else {
        text_append(text, size, "lane %d is not in step with lane 0, within 25 symbols",
                    __builtin_ctz(bad));
    }
    return NOT_ALIGNED;
}

static int reseed_progress(const edp_receiver *link, char *text, size_t size)
{
    const link_context *context = link->context;
    const edp_ports *ports = &context->rtl->edp;
    if (*ports->synced_o) {
        return 0;
    }
    if (link->last_training_symbol != 0 &&
        context->now - link->last_training_symbol < PANELSIM_US) {
        text_append(text, size, "the lanes still carry a training pattern, TPS2 or TPS3");
        return NO_MARKERS;
    }
    bool has_errors =
        link->last_symbol_error != 0 && context->now - link->last_symbol_error < PANELSIM_MS;
    if (link->reseeded || (has_errors && context->lanes.format != PANELSIM_BYTES)) {
        text_append(text, size, "the descrambler is not in step: %s",
                    has_errors ? "the lanes have symbol errors"
                               : "lane 0 lost its lock after the last SR");
        return NO_RESEED;
    }
    bool has_markers = *context->rtl->ports.locked_o & 1;
    text_append(text, size, "the lanes carry symbols, but %s",
                has_markers ? "no SR has come to start the descrambler" : "no BS or SR has come");
    if (link->odd_control.time != 0) {
        text_append(text, size, "; lane 0 has ");
        edp_name_control(link->odd_control.detail, text, size);
    }
    return has_markers ? NO_RESEED : NO_MARKERS;
}

static int stream_progress(const edp_receiver *link, char *text, size_t size)
{
    if (link->wrong_seed.since != 0) {
        edp_explain_seed(link, text, size);
        return WRONG_SEED;
    }
    int rank = reseed_progress(link, text, size);
    if (rank) {
        return rank;
    }
    if (edp_msa_is_unusable(link)) {
        text_append(text, size, "the MSA is unusable: %s", link->bad_msa.text);
        return BAD_MSA;
    }
    if (!link->video) {
        text_append(text, size, "%s: the VB-ID's no-video flag is set",
                    link->had_lines && link->context->frames->whole_count == 0
                        ? "video came but gave no whole frame, and the link is now idle"
                        : "the link is up and idle");
        return IDLE;
    }
    if (!link->has_msa) {
        text_append(text, size, "video is on, but no %sMSA has come",
                    link->msa_came || edp_has_symbol_errors(link) ? "usable " : "");
        return NO_MSA;
    }
    text_append(
        text, size,
        link->context->frames->flowing
            ? "the video has stopped or does not match its MSA, so the panel shows black"
            : "an MSA has come, but no line (BE) after a VB-ID with its vertical blanking bit");
    return NO_PIXELS;
}

static int loss_progress(const edp_receiver *link, char *text, size_t size)
{
    if (!link->loss_cause) {
        return 0;
    }
    text_append(text, size, "the link does not stay up, because %s", link->loss_cause);
    return LINK_FAILED;
}

int edp_progress(const receiver *self, char *text, size_t size)
{
    static int (*const steps[])(const edp_receiver *, char *, size_t) = {
        training_progress,  loss_progress, aux_progress,   signal_progress,
        untrained_progress, lane_progress, stream_progress};
    const edp_receiver *link = const_edp_of(self);
    if (!link->ready) {
        text_append(text, size, "the panel is not ready: %s",
                    link->aux.spiked ? "HPD has only spiked" : "HPD is low");
        return NOT_READY;
    }
    if (link->context->stand_in_waits[0]) {
        text_append(text, size, "%s", link->context->stand_in_waits);
        return LINK_FAILED;
    }
    int rank = 0;
    for (size_t i = 0; i < COUNT_OF(steps) && rank == 0; i++) {
        rank = steps[i](link, text, size);
    }
    return rank;
}

void edp_describe(const receiver *self, char *text, size_t size)
{
    const edp_receiver *link = const_edp_of(self);
    const link_context *context = link->context;
    const edp_ports *ports = &context->rtl->edp;
    if (!context->powered || !link->ready || link->asleep || !context->lanes.toggling) {
        text_append(text, size, "eDP, %s",
                    !context->powered ? "off"
                    : !link->ready    ? "HPD low"
                    : link->asleep    ? "asleep"
                                      : "quiet");
        return;
    }
    text_append(text, size, "%u x %s, %s", *ports->lanes_o,
                dpcd_rate_name(*ports->real_rate_i).text,
                link->training.attempt.open ? "training"
                : !link->up                 ? "no lock"
                : edp_is_bypassed(link)     ? "locked"
                                            : "trained");
}
