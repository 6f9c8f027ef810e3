/* What happens on the link, as events of the power sequence. */
#include "power/monitor.h"

/* A recording that opens in mid-stream shows its first eDP video within this time. */
#define FIRST_FRAMES (50 * PANELSIM_MS)
/* No blanking is this long, so a clock that runs for longer with no DE is not video. */
#define LONGEST_BLANKING (20 * PANELSIM_MS)

static void start_video(power_monitor *power, panelsim_time time)
{
    link_state *link = &power->link;
    if (link->video) {
        return;
    }
    panelsim_time within = power->info->link == PANELSIM_EDP
                               ? FIRST_FRAMES
                               : LINK_TOLERANCE + time_of(power->info->lock_time);
    bool old = link->fresh && may_predate_run(power, link->lanes_since, LINK_TOLERANCE) &&
               may_predate_run(power, time, within);
    link->video = true;
    link->video_since = time;
    link->fresh = false;
    sequence_add(&power->checker,
                 (occurrence){.event = EVENT_VIDEO_ON, .time = time, .before_run = old});
}

/* Adds `event` if it changes `state`. */
static void switch_state(power_monitor *power, bool *state, bool on, sequence_event event,
                         panelsim_time time)
{
    if (*state != on) {
        *state = on;
        add_event(power, event, time);
    }
}

static void stop_video(power_monitor *power, panelsim_time time)
{
    link_state *link = &power->link;
    bool bare_clock = link->last_pixels != 0 && time - link->last_pixels > LONGEST_BLANKING;
    if (link->video) {
        sequence_add(&power->checker,
                     (occurrence){.event = EVENT_VIDEO_OFF,
                                  .time = time,
                                  .pixels_until = bare_clock ? link->last_pixels : 0});
    }
    link->video = false;
    link->last_pixels = 0;
}

void power_expect_no_lanes(power_monitor *power)
{
    sequence_connect_lanes(&power->checker, power->link.lanes_ever);
}

void power_notice(power_monitor *power, panelsim_time time, power_signal signal)
{
    power_advance(power, time);
    link_state *link = &power->link;
    bool unpowered = time >= power->unpowered_since;
    switch (signal) {
    case POWER_LANES_ON:
        link->lanes_ever = true;
        sequence_connect_lanes(&power->checker, true);
        link->lanes_since = link->lanes ? link->lanes_since : time;
        switch_state(power, &link->lanes, true, EVENT_LANES_ON, time);
        /* A receiver without power sees no clock, but the source's LVDS has begun. */
        if (unpowered && power->info->link == PANELSIM_LVDS) {
            start_video(power, time);
        }
        break;
    case POWER_LANES_OFF:
        stop_video(power, time);
        switch_state(power, &link->lanes, false, EVENT_LANES_OFF, time);
        break;
    case POWER_VIDEO_ON:
        start_video(power, time);
        break;
    case POWER_VIDEO_OFF:
        /* Likewise, the source's video ends with its lanes, not with the receiver's power. */
        if (!unpowered || !link->lanes) {
            stop_video(power, time);
        }
        break;
    case POWER_PIXELS_ON:
        if (link->video && time - link->video_since > LONGEST_BLANKING) {
            sequence_add(&power->checker,
                         (occurrence){.event = EVENT_VIDEO_ON, .time = time, .late_pixels = true});
        }
        break;
    case POWER_PIXELS_OFF:
        link->last_pixels = time;
        break;
    case POWER_TRAINING_START:
        link->fresh = false;
        switch_state(power, &link->training, true, EVENT_TRAINING_START, time);
        break;
    case POWER_TRAINING_END:
        switch_state(power, &link->training, false, EVENT_TRAINING_END, time);
        break;
    case POWER_AUX_DRIVEN:
        if (unpowered) {
            add_event(power, EVENT_AUX_REQUEST, time);
        }
        break;
    case POWER_HPD_HIGH:
        sequence_add(&power->checker, (occurrence){.event = EVENT_HPD_HIGH,
                                                   .time = time,
                                                   .before_run = may_predate_run(power, time, 0)});
        break;
    case POWER_BLACK_VIDEO:
        add_event(power, EVENT_BLACK_VIDEO, time);
        break;
    case POWER_VIDEO_SHOWN:
        add_event(power, EVENT_VIDEO_SHOWN, time);
        break;
    }
}

bool power_orders_video_end(const power_monitor *power)
{
    const sequence_checker *checker = &power->checker;
    for (size_t i = 0; i < checker->interval_count; i++) {
        const interval *span = &checker->intervals[i];
        if (span->to == EVENT_VIDEO_OFF && checker->states[span->from].known) {
            return true;
        }
    }
    return false;
}

void power_explain_video_end(power_monitor *power, const rule *fault)
{
    for (size_t i = 0; i < power->checker.interval_count; i++) {
        const interval *span = &power->checker.intervals[i];
        bool adjoins = span->from == EVENT_VIDEO_OFF || span->to == EVENT_VIDEO_OFF;
        if (adjoins && !rule_is_broken(span->gauge.entry)) {
            rule_follow(span->gauge.entry, fault);
        }
    }
}
