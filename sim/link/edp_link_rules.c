/* The link outside training: HPD, sleep, lock, and whether it was set up as the panel needs. */
#include <math.h>
#include <stdlib.h>

#include "base/units.h"
#include "link/edp_receiver.h"
#include "rules/bandwidth.h"
#include "spec/spec.h"

/* Lanes that carry symbols this soon after the run begins were running before it. */
#define JOINED_WITHIN (20 * PANELSIM_US)

/* Lanes that run on for this long after a request to sleep are not on their way down. */
#define LEFT_RUNNING (20 * PANELSIM_MS)

/* Longer than a transmitter's output is garbage while it is switched off. */
#define STILL_GARBLED (100 * PANELSIM_US)

/* So many symbol errors can make or destroy the markers by which lanes are aligned. */
enum { ERRORS_THAT_MISLEAD = 4 };

#define NO_FRAME "no whole frame has come"
static const rule_definition definitions[LINK_RULE_COUNT] = {
    [LINK_TRAINING] = {"link.training", "there was no training over AUX"},
    [LINK_RATE] = {"link.rate", NO_FRAME},
    [LINK_LANES] = {"link.lanes", NO_FRAME},
    [LINK_POLARITY] = {"link.polarity", NO_FRAME},
    [LINK_SKEW] = {"link.skew", NO_FRAME},
    [LINK_SLEEP] = {"link.sleep", "the panel was not put to sleep"},
    [LINK_IDLE] = {"link.idle", "no whole frame has followed a training pattern"},
    [LINK_SYMBOLS] = {"link.symbols", NO_FRAME},
    [LINK_SCRAMBLER] = {"link.scrambler", NO_FRAME},
    [LINK_FRAMING] = {"link.framing", NO_FRAME},
    [LINK_VBID] = {"link.vbid", NO_FRAME},
    [LINK_PACKETS] = {"link.packets", "no secondary packet has come"},
    [LINK_MSA] = {"link.msa", NO_FRAME},
    [LINK_MSA_TIMING] = {"link.msa_timing", NO_FRAME},
    [LINK_MVID] = {"link.mvid", NO_FRAME},
    [LINK_BANDWIDTH] = {BANDWIDTH_RULE, "no usable MSA has come"},
};

void edp_add_rules(edp_receiver *link)
{
    ledger_add_all(link->context->ledger, definitions, LINK_RULE_COUNT, link->rules);
    lock_watch_init(&link->lock, link->context, "link.lock");
    link->rules[LINK_SKEW]->result.unit = "symbols";
    link->rules[LINK_MVID]->result.unit = "Hz";
    link->rules[LINK_BANDWIDTH]->result.unit = "b/s";
}

static void follow_hpd(edp_receiver *link)
{
    link_context *context = link->context;
    const edp_ports *ports = &context->rtl->edp;
    bool hpd = *ports->hpd_o;
    /* A panel that is waking does not answer, but is still there. */
    link->aux.waking = link->ready && hpd && !*ports->ready_o;
    bool ready = *ports->ready_o || link->aux.waking;
    bool in_run = context->now > context->began && context->began >= 0;
    if (hpd != context->level[PANELSIM_PIN_HPD] && in_run) {
        event_log_add(&context->log, context->now, "link", NULL, "HPD %s",
                      hpd     ? ready ? "rises" : "spikes, though AUX is not ready"
                      : ready ? "falls for a moment"
                              : "falls");
    }
    if (hpd && ready && !link->ready && in_run) {
        link_tell_power(context, context->now, POWER_HPD_HIGH);
    }
    link->aux.spiked = context->powered && !ready && (link->aux.spiked || hpd);
    context->services->set_output(context->panel, PANELSIM_PIN_HPD, hpd);
    if (link->aux.waking) {
        context->services->wake_slow(context->panel, 0);
    }
    if (ready != link->ready || link->answers != *ports->ready_o) {
        if (!ready) {
            aux_monitor_reset(&link->aux);
        }
        link->ready = ready;
        link->answers = *ports->ready_o;
        context->services->wake_side(context->panel);
    }
}

/* A source that shuts down passes through sleep, so what stood in the way of a picture before that
 * still does. But a sleep that has come early, and lasts, is the reason itself. */
static void judge_sleep(edp_receiver *link)
{
    link_context *context = link->context;
    const lane_status *lanes = &context->lanes;
    panelsim_time asleep_for = context->now - link->slept_at;
    panelsim_time awake_for = link->slept_at - time_max(link->up_since, lanes->toggling_since);
    if (!link->had_video && link->training.failures == 0 &&
        (awake_for < PANELSIM_MS || (lanes->toggling && asleep_for > awake_for))) {
        context->services->forget_progress(context->panel);
    }
    link->slept_in_video &= lanes->toggling;
    if (link->slept_in_video && asleep_for > LEFT_RUNNING) {
        link->slept_in_video = false;
        rule *entry = link->rules[LINK_SLEEP];
        if (rule_breach(entry, PANELSIM_WARN, link->slept_at,
                        "The source wrote %02X to SET_POWER (600) during video and left the lanes "
                        "running; the panel shows nothing while it is asleep",
                        link->aux.dpcd.written.power)) {
            rule_advise(entry, "Stop video before the panel is put to sleep.");
        }
    }
}

static void follow_sleep(edp_receiver *link)
{
    link_context *context = link->context;
    const edp_ports *ports = &context->rtl->edp;
    rule *entry = link->rules[LINK_SLEEP];
    if (link->asleep != *ports->asleep_o) {
        link->asleep = *ports->asleep_o;
        event_log_add(&context->log, context->now, "link", NULL, link->asleep ? "asleep" : "awake");
        rule_pass(entry);
        link->slept_at = link->asleep ? context->now : link->slept_at;
        link->slept_in_video = link->asleep && link->up && link->announced;
    }
    if (link->asleep) {
        judge_sleep(link);
    }
    if (link->asleep && *ports->training_o & DPCD_PATTERN_MASK &&
        entry->result.status != PANELSIM_FAIL &&
        rule_breach(entry, PANELSIM_FAIL, context->now,
                    "The source trains while the panel is asleep")) {
        rule_advise(entry, "Write 01 to SET_POWER (600) first.");
    }
}

/* A link that fails while its lanes go on shows why. */
static void explain_loss(edp_receiver *link)
{
    link_context *context = link->context;
    const edp_ports *ports = &context->rtl->edp;
    unsigned adrift = edp_lane_mask(*ports->lanes_o) & *ports->healthy_o &
                      ~(unsigned)*ports->aligned_o & ~edp_idle_lanes(link);
    int64_t errors = link->errors.count + link->rules[LINK_SYMBOLS]->result.count;
    if (context->lanes.draining || edp_is_bypassed(link)) {
        return;
    }
    if (*ports->real_rate_i == 0 && link->drift.time == 0) {
        link->drift = (edp_suspicion){.time = context->now, .detail = *ports->rate_o};
        link->drifted_to = context->lanes.unit_rate;
        link->loss_cause = "its rate drifts";
    } else if (adrift && *ports->healthy_o & 1 && errors >= ERRORS_THAT_MISLEAD) {
        link->loss_cause = "a lane falls out of step, among symbol errors";
        rule_breach(
            link->rules[LINK_SKEW], PANELSIM_FAIL, context->now,
            "Lane %d fell out of step with lane 0, among symbol errors, so the link went down",
            __builtin_ctz(adrift));
    } else if (adrift && *ports->healthy_o & 1) {
        rule *entry = link->rules[LINK_SKEW];
        link->loss_cause = "its lanes are not in step";
        if (rule_breach(entry, PANELSIM_FAIL, context->now,
                        "Lane %d is more than 25 symbols from lane 0, so the link went down",
                        __builtin_ctz(adrift))) {
            rule_advise(entry, "Lane n should run 2n symbols behind lane 0. Training can succeed "
                               "all the same, as its patterns repeat sooner.");
        }
    }
}

static void lose_link(edp_receiver *link)
{
    link_context *context = link->context;
    const edp_ports *ports = &context->rtl->edp;
    unsigned real_rate = *ports->real_rate_i;
    bool meant = link->asleep || !link->ready || link->hpd_dropped ||
                 *ports->training_o & DPCD_PATTERN_MASK ||
                 (!edp_is_bypassed(link) && real_rate != 0 && real_rate != *ports->rate_o);
    if (!meant) {
        explain_loss(link);
    }
    if (!meant && link->announced) {
        unsigned bad =
            edp_lane_mask(*ports->lanes_o) & ~(unsigned)(*ports->healthy_o & *ports->aligned_o);
        char subject[32] = "The link";
        if (bad != 0 && !(bad & (bad - 1)) && *ports->lanes_o > 1 && !context->lanes.draining) {
            subject[0] = '\0';
            text_append(subject, sizeof subject, "Lane %d", __builtin_ctz(bad));
        }
        lock_watch_lose(&link->lock, context->now, subject);
        link->lost_in_video = context->lanes.draining ? 0 : context->now;
    }
    context->services->abort_frame(context->panel);
}

static void blame_loss(edp_receiver *link, unsigned dead, unsigned idle)
{
    rule *entry = link->rules[dead & idle ? LINK_LANES : LINK_SYMBOLS];
    char text[160] = "";
    if (dead & idle) {
        link->loss_cause = "a lane has gone idle";
        text_append(text, sizeof text, "The link went down during video, and ");
        edp_name_dead_lanes(dead, idle, text, sizeof text);
    } else {
        link->loss_cause = "of symbol errors";
        text_append(text, sizeof text, "Lane %d has so many symbol errors that the link went down",
                    __builtin_ctz(dead));
    }
    rule_breach(entry, PANELSIM_FAIL, link->lost_in_video, "%s", text);
    rule *const consequences[] = {link->rules[LINK_SYMBOLS], link->lock.entry};
    for (size_t i = 0; i < COUNT_OF(consequences); i++) {
        panelsim_time time = consequences[i]->result.time;
        if (time >= link->lost_in_video - PANELSIM_US ||
            (consequences[i] == link->lock.entry && !rule_is_broken(link->lock.entry))) {
            rule_follow(consequences[i], entry);
        }
    }
}

/* A lane that fails in video leaves no marker to confirm its errors. Lanes that are being switched
 * off look the same at first, but are soon all idle. */
static void judge_loss(edp_receiver *link)
{
    const link_context *context = link->context;
    const edp_ports *ports = &context->rtl->edp;
    unsigned idle = edp_idle_lanes(link), used = edp_lane_mask(*ports->lanes_o);
    unsigned dead = used & (idle | ~(unsigned)*ports->healthy_o);
    if (link->up || !link->ready || link->asleep || !context->lanes.running || !(used & ~idle) ||
        *ports->training_o & DPCD_PATTERN_MASK) {
        link->lost_in_video = 0;
    } else if (dead && context->now - link->lost_in_video >= STILL_GARBLED) {
        blame_loss(link, dead, idle);
        link->lost_in_video = 0;
    }
}

static void follow_lock(edp_receiver *link)
{
    const edp_ports *ports = &link->context->rtl->edp;
    bool up = *ports->link_up_o && *ports->healthy_o & 1;
    if (link->up && !up) {
        lose_link(link);
    } else if (up && !link->up) {
        link->hpd_dropped = false;
        link->had_video = link->video;
        link->up_since = link->context->now;
        lock_watch_regain(&link->lock, link->context->now);
    }
    link->hpd_dropped |= up && !*ports->hpd_o;
    link->up = up;
    lock_watch_poll(&link->lock);
    if (link->lost_in_video != 0) {
        judge_loss(link);
    }
    /* On the way from one standard rate to another, a mean can lie between them. */
    if (link->drift.time != 0 && *ports->real_rate_i != link->drift.detail &&
        dpcd_is_known_rate(link->context->spec, *ports->real_rate_i)) {
        link->drift.time = 0;
        link->loss_cause = NULL;
    }
}

void edp_conclude_link(edp_receiver *link)
{
    if (link->drift.time != 0) {
        rule_breach(
            link->rules[LINK_RATE], PANELSIM_FAIL, link->drift.time,
            "The lanes drifted to %.4g Gb/s, more than 2 %% from %s, and the link lost its lock",
            link->drifted_to * 1e-8, dpcd_rate_name(link->drift.detail).text);
    }
    link->drift.time = 0;
    lock_watch_conclude(&link->lock);
    link->joined_running = link->hpd_dropped = false;
    link->loss_cause = NULL;
    link->slept_at = link->lost_in_video = 0;
}

void edp_follow_link(edp_receiver *link)
{
    const link_context *context = link->context;
    follow_hpd(link);
    follow_sleep(link);
    follow_lock(link);
    if (*context->rtl->edp.healthy_o & 1 && link->aux.requests == 0 &&
        context->now - context->began <= JOINED_WITHIN) {
        link->joined_running = true;
    }
}

static void judge_bypassed(edp_receiver *link)
{
    const link_context *context = link->context;
    unsigned rate = *context->rtl->edp.real_rate_i;
    rule *entry = link->rules[LINK_RATE];
    if (!panelsim_spec_offers_rate(context->spec, (panelsim_rate)rate)) {
        char rates[120] = "";
        spec_list_rates(context->spec, rates, sizeof rates);
        if (rule_breach(entry, PANELSIM_FAIL, context->now,
                        "The lanes run at %.4g Gb/s, which is not offered; %s offers %s",
                        context->lanes.unit_rate * 1e-8, context->info->name, rates)) {
            rule_advise(entry,
                        "RBR is 1.62 Gb/s, HBR 2.7, HBR2 5.4 and HBR3 8.1, at ten bits a symbol.");
        }
    }

    entry = link->rules[LINK_TRAINING];
    if (!context->connected[PANELSIM_PIN_AUX]) {
        rule_unchecked(entry, "AUX is not connected, so training is bypassed");
    } else if (link->joined_running) {
        rule_unchecked(entry, "the link was already running when the run began");
    } else if (context->info->no_aux_training) {
        rule_unchecked(entry, "the source did without training over AUX, as this panel allows");
    } else if (entry->result.status != PANELSIM_FAIL &&
               rule_breach(entry, PANELSIM_FAIL, link->video_since,
                           "Video came on a link that was never set up over AUX, and %s does not "
                           "offer training without AUX",
                           context->info->name)) {
        rule_advise(entry,
                    "Write LINK_BW_SET and LANE_COUNT_SET, then train. A real panel stays dark.");
    }
}

/* Training goes by the DPCD's levels alone, so it succeeds for a driver that forgets its own side.
 */
static void judge_drive(edp_receiver *link)
{
    const link_context *context = link->context;
    rule *entry = link->rules[LINK_TRAINING];
    for (unsigned lane = 0; lane < *context->rtl->edp.lanes_o; lane++) {
        lane_drive real = context->drives[lane];
        int swing = link->aux.dpcd.written.drive[lane] & 3;
        int pre_emphasis = link->aux.dpcd.written.drive[lane] >> 3 & 3;
        bool weak = real.swing < context->info->min_swing ||
                    real.pre_emphasis < context->info->min_pre_emphasis;
        if (real.declared && (real.swing != swing || real.pre_emphasis != pre_emphasis) &&
            rule_breach(
                entry, weak ? PANELSIM_FAIL : PANELSIM_WARN, link->up_since,
                "DPCD %X says swing %d and pre-emphasis %d, but the transmitter drives lane "
                "%u at %d and %d%s",
                0x103 + lane, swing, pre_emphasis, lane, real.swing, real.pre_emphasis,
                weak ? ", which is less than this panel needs" : "")) {
            rule_advise(entry,
                        "Set the transmitter's levels each time that 103 to 106 are written.");
        }
    }
}

/* On each whole frame. */
void edp_judge_link(edp_receiver *link)
{
    const link_context *context = link->context;
    const edp_ports *ports = &context->rtl->edp;
    /* One marker may have been spoilt, so most of them decide. */
    bool enhanced = link->enhanced_lead ? link->enhanced_lead > 0 : *ports->enhanced_o;
    link->enhanced_lead = 0;
    if (edp_is_bypassed(link)) {
        judge_bypassed(link);
        edp_judge_adopted_seed(link);
    } else if (link->up && enhanced != !!(*ports->lane_set_o & DPCD_ENHANCED_FRAMING)) {
        rule_breach(link->rules[LINK_FRAMING], PANELSIM_FAIL, context->now,
                    "The stream uses %s framing, but LANE_COUNT_SET bit 7 declares %s framing",
                    enhanced ? "enhanced" : "default", enhanced ? "default" : "enhanced");
    }
    if (link->up && !edp_is_bypassed(link)) {
        judge_drive(link);
    }
    if (enhanced && !context->info->enhanced_framing) {
        rule_breach(link->rules[LINK_FRAMING], PANELSIM_FAIL, context->now,
                    "The stream uses enhanced framing, which %s does not offer",
                    context->info->name);
    }

    edp_judge_idle(link);
    link->loss_cause = NULL;

    int widest = 0;
    for (unsigned lane = 1; lane < *ports->lanes_o; lane++) {
        int skew = EDP_LEAD_DELAY - (int)(*ports->delays_o >> 6 * lane & 0x3F);
        widest = abs(skew) > abs(widest) ? skew : widest;
    }
    rule_pass_with(link->rules[LINK_SKEW], context->now, widest);

    static const int shown_by_a_frame[] = {LINK_RATE,    LINK_LANES,     LINK_POLARITY,
                                           LINK_SYMBOLS, LINK_SCRAMBLER, LINK_FRAMING,
                                           LINK_VBID,    LINK_MSA};
    for (size_t i = 0; i < COUNT_OF(shown_by_a_frame); i++) {
        rule_pass(link->rules[shown_by_a_frame[i]]);
    }
    rule_pass(link->lock.entry);
}
