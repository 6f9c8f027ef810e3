/* How far an eDP source has got towards a picture. */
#include "link/edp_receiver.h"

enum {
    NOT_READY = 1,
    QUIET,
    ASLEEP,
    NO_SYMBOLS,
    NOT_TRAINED,
    TRAINING,
    NOT_ALIGNED,
    NO_RESEED,
    IDLE,
    NO_MSA,
    BAD_MSA,
    WRONG_SEED,
    NO_PIXELS,
    LINK_FAILED
};

static int link_progress(const edp_receiver *link, char *text, size_t size)
{
    const link_context *context = link->context;
    const edp_ports *ports = &context->rtl->edp;
    const training_history *history = &link->training;
    if (history->attempt.open) {
        unsigned used = edp_lane_mask(history->attempt.lanes);
        text_append(text, size, "training is stuck at TPS%u: ", history->attempt.pattern);
        if (used && (history->attempt.equalised & history->attempt.aligned & used) == used) {
            text_append(text, size,
                        "every lane is good, and the panel waits for TRAINING_PATTERN_SET = 00");
        } else {
            edp_explain_attempt(link, &history->attempt, text, size);
        }
        return TRAINING;
    }
    if (history->failures > 0) {
        text_append(text, size, "training failed: %s", history->first_failure);
        return TRAINING;
    }
    if (link->drift.time != 0 || link->rules[LINK_SKEW]->result.status == PANELSIM_FAIL) {
        text_append(text, size, "the link does not stay up, because %s",
                    link->drift.time != 0 ? "its rate drifts" : "its lanes are not in step");
        return LINK_FAILED;
    }
    if (link->aux.defers > 0 && !context->lanes.toggling) {
        text_append(text, size,
                    "the source has not got past an AUX request that the panel deferred %d times",
                    link->aux.defers);
        return ASLEEP;
    }
    if (link->asleep) {
        text_append(text, size, "the panel is asleep (DPCD 600 is 02)");
        return ASLEEP;
    }
    if (!context->lanes.running || !context->lanes.toggling) {
        text_append(text, size, "there is no clock: the lanes are quiet");
        if (history->succeeded) {
            text_append(text, size, ", though training had succeeded");
        } else if (context->connected[PANELSIM_PIN_AUX]) {
            text_append(text, size, ", after %lld AUX request%s and no training",
                        (long long)link->aux.requests, link->aux.requests == 1 ? "" : "s");
        }
        return QUIET;
    }
    if (!(*ports->healthy_o & 1)) {
        text_append(text, size,
                    "there is no lock: lane 0 carries no valid 8b/10b symbols "
                    "(is code bit a sent first?)");
        return NO_SYMBOLS;
    }
    if (!edp_is_bypassed(link) && (*ports->equalised_o & 1) == 0) {
        text_append(text, size,
                    history->succeeded ? "the link lost its lock and was not trained again"
                                       : "the source set the link up but never trained it");
        return NOT_TRAINED;
    }
    unsigned bad =
        edp_lane_mask(*ports->lanes_o) & ~(unsigned)(*ports->equalised_o & *ports->aligned_o);
    if (bad && *ports->synced_o) {
        int lane = __builtin_ctz(bad);
        text_append(text, size, "lane %d %s", lane,
                    *ports->healthy_o >> lane & 1 ? "is not in step with lane 0, within 25 symbols"
                                                  : "is idle or carries no 8b/10b symbols");
        return NOT_ALIGNED;
    }
    return 0;
}

static int stream_progress(const edp_receiver *link, char *text, size_t size)
{
    const edp_ports *ports = &link->context->rtl->edp;
    if (link->wrong_seed.time != 0) {
        edp_explain_seed(link, text, size);
        return WRONG_SEED;
    }
    if (!*ports->synced_o) {
        text_append(text, size,
                    "the lanes carry symbols, but no SR has come to start the descrambler");
        return NO_RESEED;
    }
    if (link->bad_msa[0]) {
        text_append(text, size, "the MSA is unusable: %s", link->bad_msa);
        return BAD_MSA;
    }
    if (!*ports->video_o) {
        text_append(text, size, "the link is up and idle: the VB-ID's no-video flag is set");
        return IDLE;
    }
    if (!link->has_msa) {
        text_append(text, size, "video is on, but no MSA has come");
        return NO_MSA;
    }
    text_append(
        text, size,
        link->context->frames->flowing
            ? "the video has stopped or does not match its MSA, so the panel shows black"
            : "an MSA has come, but no line (BE) after a VB-ID with its vertical blanking bit");
    return NO_PIXELS;
}

int edp_progress(const edp_receiver *link, char *text, size_t size)
{
    if (!link->ready) {
        text_append(text, size, "the panel is not ready: HPD is low");
        return NOT_READY;
    }
    int progress = link_progress(link, text, size);
    return progress ? progress : stream_progress(link, text, size);
}

void edp_describe(const edp_receiver *link, char *text, size_t size)
{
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
