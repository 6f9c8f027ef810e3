/* Says why an attempt at training has not succeeded. Each function adds its reason in lower case,
 * and returns the rule that it belongs to, or EDP_NO_FAULT if it has none. */
#include "base/units.h"
#include "link/edp_receiver.h"

static int lowest(unsigned mask)
{
    return __builtin_ctz(mask);
}

static int explain_rate(const edp_receiver *link, const training_attempt *attempt, char *text,
                        size_t size)
{
    return dpcd_monitor_explain_rate(&link->aux.dpcd, attempt->rate, attempt->by_table, text, size)
               ? LINK_RATE
               : EDP_NO_FAULT;
}

static const char *rate_register(const training_attempt *attempt)
{
    return attempt->by_table ? "LINK_RATE_SET" : "LINK_BW_SET";
}

int edp_explain_settings(const edp_receiver *link, const training_attempt *attempt, char *text,
                         size_t size)
{
    const panelsim_info *info = link->context->info;
    unsigned lanes = attempt->lanes;
    if (explain_rate(link, attempt, text, size) != EDP_NO_FAULT) {
        return LINK_RATE;
    }
    if ((lanes != 1 && lanes != 2 && lanes != 4) || lanes > (unsigned)info->lanes) {
        text_append(text, size,
                    "LANE_COUNT_SET asks for %u lanes, which is not offered; %s offers %s", lanes,
                    info->name,
                    info->lanes == 4   ? "1, 2 or 4"
                    : info->lanes == 2 ? "1 or 2"
                                       : "1");
        return LINK_LANES;
    }
    if (attempt->real_hz > 0 && attempt->real_rate != attempt->rate) {
        text_append(text, size, "%s says %.3g Gb/s, but the lanes run at %.4g Gb/s",
                    rate_register(attempt), attempt->rate * 0.27, attempt->real_hz * 1e-8);
        return LINK_RATE;
    }
    return EDP_NO_FAULT;
}

static int explain_lanes(const training_attempt *attempt, char *text, size_t size)
{
    unsigned dead = edp_lane_mask(attempt->lanes) & ~(attempt->healthy & attempt->active);
    if (attempt->real_hz == 0) {
        text_append(text, size, "the source declared TPS%u, but the lanes are quiet",
                    attempt->pattern);
        return EDP_AWAITS_SOURCE;
    }
    if (dead) {
        text_append(text, size, "LANE_COUNT_SET says %u lane%s, but ", attempt->lanes,
                    attempt->lanes == 1 ? "" : "s");
        edp_name_dead_lanes(dead, ~attempt->active, text, size);
        return LINK_LANES;
    }
    return EDP_NO_FAULT;
}

static int explain_wandering_rate(const training_attempt *attempt, char *text, size_t size)
{
    text_append(text, size, "%s says %.3g Gb/s, but the lanes' rate drifts to %.4g Gb/s",
                rate_register(attempt), attempt->rate * 0.27, attempt->drifted_hz * 1e-8);
    return LINK_RATE;
}

static int explain_recovery(const edp_receiver *link, const training_attempt *attempt, char *text,
                            size_t size)
{
    const panelsim_info *info = link->context->info;
    unsigned waiting = edp_lane_mask(attempt->lanes) & ~attempt->recovered;
    if (!waiting) {
        return EDP_NO_FAULT;
    }
    int lane = lowest(waiting);
    double waited = seconds_of(link->context->now - attempt->signal_since);
    text_append(text, size, "clock recovery did not finish on lane %d: ", lane);
    if ((attempt->drive[lane] & 3) < info->min_swing) {
        text_append(text, size, "the panel asks for swing level %d, and the source stayed at %d",
                    link->context->edp->final_swing < 0 ? info->min_swing
                                                        : link->context->edp->final_swing,
                    attempt->drive[lane] & 3);
        return EDP_AWAITS_SOURCE;
    }
    if (waited < info->lock_time) {
        text_append(text, size, "%s after %s, %s before the panel would have locked",
                    attempt->open ? "the panel is still locking" : "the source gave up",
                    units_format(waited, "s").text,
                    units_format(info->lock_time - waited, "s").text);
        return EDP_AWAITS_SOURCE;
    }
    if (attempt->drifted_hz > 0) {
        return explain_wandering_rate(attempt, text, size);
    }
    text_append(
        text, size,
        "the lane does not carry TPS1 (D10.2, unscrambled) for long enough without a break");
    return LINK_TRAINING;
}

static int explain_equalisation(const edp_receiver *link, const training_attempt *attempt, int lane,
                                char *text, size_t size)
{
    const panelsim_info *info = link->context->info;
    /* With an error every microsecond a lane slips, and D10.2 cut one bit off looks inverted. */
    bool noisy =
        attempt->faulty_words > (link->context->now - attempt->pattern_since) / PANELSIM_US;
    int swing = attempt->drive[lane] & 3, emphasis = attempt->drive[lane] >> 3 & 3;
    text_append(text, size, "lane %d never equalised", lane);
    if (attempt->inverted >> lane & 1 && !noisy) {
        text_append(text, size, ": its polarity is inverted (P and N are exchanged)");
        return LINK_POLARITY;
    }
    if ((attempt->pattern == 4 && !link->context->edp->tps4) ||
        (attempt->pattern == 3 && !info->tps3)) {
        text_append(text, size, ": the source chose TPS%u, which the panel does not offer",
                    attempt->pattern);
    } else if (swing < info->min_swing) {
        text_append(text, size,
                    ": the source lowered its swing to level %d, and the panel, which needs %d, "
                    "lost the clock",
                    swing, info->min_swing);
    } else if (emphasis < info->min_pre_emphasis) {
        text_append(
            text, size, ": the panel asks for pre-emphasis level %d, and the source stayed at %d",
            link->context->edp->final_pre_emphasis < 0 ? info->min_pre_emphasis
                                                       : link->context->edp->final_pre_emphasis,
            emphasis);
        return EDP_AWAITS_SOURCE;
    } else if (attempt->drifted_hz > 0) {
        text_append(text, size, ": ");
        return explain_wandering_rate(attempt, text, size);
    } else if (lane != info->bad_lane) {
        text_append(text, size, ": it does not carry TPS%u, %s and free of errors",
                    attempt->pattern, attempt->pattern == 4 ? "scrambled" : "unscrambled");
    }
    return LINK_TRAINING;
}

static int explain_after_recovery(const edp_receiver *link, const training_attempt *attempt,
                                  char *text, size_t size)
{
    unsigned used = edp_lane_mask(attempt->lanes);
    if (attempt->pattern < 2 && attempt->drifted_hz > 0) {
        return explain_wandering_rate(attempt, text, size);
    }
    if (attempt->pattern < 2 && used & attempt->lost_clock) {
        text_append(text, size, "lane %d did not keep its clock in TPS1",
                    lowest(used & attempt->lost_clock));
        return LINK_TRAINING;
    }
    panelsim_time read = link->aux.dpcd.written.status_read;
    if (attempt->pattern < 2 && read > attempt->began && read < attempt->recovered_at) {
        text_append(text, size,
                    "the clock was recovered only after the source's last read of the status");
        return EDP_AWAITS_SOURCE;
    }
    if (attempt->pattern < 2) {
        text_append(text, size, "the clock was recovered, but the source did not go on to TPS2");
        return EDP_AWAITS_SOURCE;
    }
    if (used & ~attempt->equalised) {
        return explain_equalisation(link, attempt, lowest(used & ~attempt->equalised), text, size);
    }
    if (used & ~attempt->aligned) {
        text_append(text, size,
                    "lane %d could not be aligned with lane 0: they are over 25 symbols apart",
                    lowest(used & ~attempt->aligned));
        return LINK_SKEW;
    }
    text_append(text, size,
                "every lane is good, but the source never wrote 00 to TRAINING_PATTERN_SET");
    return EDP_AWAITS_SOURCE;
}

int edp_explain_attempt(const edp_receiver *link, const training_attempt *attempt, char *text,
                        size_t size)
{
    if (attempt->asleep) {
        text_append(text, size, "the panel is asleep");
        return LINK_SLEEP;
    }
    int cause = edp_explain_settings(link, attempt, text, size);
    if (cause == EDP_NO_FAULT) {
        cause = explain_lanes(attempt, text, size);
    }
    if (cause == EDP_NO_FAULT) {
        cause = explain_recovery(link, attempt, text, size);
    }
    return cause == EDP_NO_FAULT ? explain_after_recovery(link, attempt, text, size) : cause;
}
