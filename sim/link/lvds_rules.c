/* The `lvds.*` rules, and how far an LVDS source has got. */
#include <math.h>
#include <stdlib.h>

#include "base/pins.h"
#include "base/units.h"
#include "link/lvds_receiver.h"
#include "rules/judge.h"

#define LOCK_LATENCY (2 * PANELSIM_US)

static const rule_definition definitions[LVDS_RULE_COUNT] = {
    [LVDS_CLOCK_PATTERN] = {"lvds.clock_pattern", "no whole frame has come"},
    [LVDS_DE] = {"lvds.de", "no whole frame has come"},
    [LVDS_SKEW] = {"lvds.skew", "no skew was declared, and the lanes' edges could not be timed"},
    [LVDS_LINKS] = {"lvds.links", "no whole frame has come"},
};

void lvds_add_rules(lvds_receiver *link)
{
    link_context *context = link->context;
    const panelsim_limit *skew = panelsim_spec_find_limit(context->spec, "lvds.skew");
    lock_watch_init(&link->lock, context, "lvds.lock");
    if (skew) {
        ledger_add_limit(context->ledger, skew, definitions[LVDS_SKEW].unchecked);
    }
    ledger_add_all(context->ledger, definitions, LVDS_RULE_COUNT, link->rules);
    link->rules[LVDS_SKEW]->result.unit = "s";
    if (context->info->links == 1) {
        rule_unchecked(link->rules[LVDS_LINKS], "the panel has one link");
    }
}

static void suspect(lvds_suspicion *suspicion, panelsim_time time, unsigned detail)
{
    if (suspicion->time == 0) {
        *suspicion = (lvds_suspicion){time, detail};
    }
}

static void gain_lock(lvds_receiver *link, panelsim_time time)
{
    link_context *context = link->context;
    /* Video was valid from when the lanes began, if the lock only took its usual time. */
    panelsim_time usual = time_of(context->info->lock_time) + LOCK_LATENCY;
    panelsim_time began = context->lanes.toggling_since;
    link_tell_power(context, time - began < usual ? began : time, POWER_VIDEO_ON);
    event_log_add(&context->log, time, "link", NULL, "locked to a clock of %s",
                  units_format(context->lanes.unit_rate, "Hz").text);
    /* In the count of the RTL's stamps, which leaves out its first stage. */
    context->frames->stream_start = (context->lanes.clocks - 1) * LVDS_PIXELS_PER_CLOCK;
    link->ever_locked = true;
    lock_watch_regain(&link->lock, time);
}

static void lose_lock(lvds_receiver *link, panelsim_time time, unsigned locked)
{
    link->odd_clock = link->glitch = link->differs = (lvds_suspicion){0, 0};
    link_context *context = link->context;
    if (context->frames->stream_lines > 0) {
        link_tell_power(context, context->frames->tick.tick_time, POWER_PIXELS_OFF);
    }
    link_tell_power(context, time, POWER_VIDEO_OFF);
    lock_watch_lose(&link->lock, time,
                    context->connection != PANELSIM_AT_LANES ? "The pixel clock"
                    : locked & 1                             ? "The second link's clock"
                                                             : "The clock lane");
}

void lvds_take_strobes(lvds_receiver *link)
{
    const rtl_model *rtl = link->context->rtl;
    const lane_status *lanes = &link->context->lanes;
    panelsim_time time = link_catch_up(link->context);
    if (!lanes->draining) {
        /* The RTL's first stage, and the deserializer, each make the news a clock late. */
        time = lanes_time_at(lanes, (double)(lanes->clocks - 1 - *rtl->lvds.cfg_serial_i));
    }
    unsigned locked = *rtl->ports.locked_o & link->all_links;
    if (locked == link->all_links && link->locked != locked) {
        gain_lock(link, time);
    } else if (locked != link->all_links && link->locked == link->all_links) {
        lose_lock(link, time, locked);
    }
    link->locked = locked;
    if (locked != link->all_links) {
        return;
    }
    if (*rtl->lvds.clock_word_a_o != LVDS_CLOCK_WORD) {
        suspect(&link->odd_clock, time, *rtl->lvds.clock_word_a_o);
    } else if (link->all_links > 1 && *rtl->lvds.clock_word_b_o != LVDS_CLOCK_WORD) {
        suspect(&link->odd_clock, time, *rtl->lvds.clock_word_b_o);
    }
    if (*rtl->lvds.de_glitch_o) {
        suspect(&link->glitch, time, 0);
    }
    if (*rtl->lvds.de_differs_o) {
        suspect(&link->differs, time, 0);
    }
}

static bool is_confirmed(const lvds_receiver *link, lvds_suspicion *suspicion,
                         lvds_suspicion *taken)
{
    if (suspicion->time == 0 || link->context->now - suspicion->time < LOCK_LATENCY) {
        return false;
    }
    *taken = *suspicion;
    suspicion->time = 0;
    return true;
}

void lvds_confirm_suspicions(lvds_receiver *link)
{
    lvds_suspicion seen;
    if (is_confirmed(link, &link->odd_clock, &seen)) {
        int high = __builtin_popcount(seen.detail);
        rule *entry = link->rules[LVDS_CLOCK_PATTERN];
        if (rule_breach(entry, PANELSIM_WARN, seen.time,
                        "The clock lane is high for %d slots and low for %d, not 4 and 3", high,
                        LVDS_SLOTS - high)) {
            rule_advise(entry, "Send 1100011 on it. The panel goes by the rising edge%s.",
                        high == 3 ? ", so if the picture is wrong the clock pair may be inverted"
                                  : "");
        }
    }
    if (is_confirmed(link, &link->glitch, &seen)) {
        rule_breach(link->rules[LVDS_DE], PANELSIM_FAIL, seen.time,
                    "DE was low for fewer than 3 pixel clocks, which is a glitch and no blanking");
    }
    if (is_confirmed(link, &link->differs, &seen)) {
        rule *entry = link->rules[LVDS_LINKS];
        /* Many receivers take DE from the first link alone. */
        if (rule_breach(entry, PANELSIM_WARN, seen.time, "The two links disagree on DE")) {
            rule_advise(entry, "Send the same DE on both, within three bit slots of each other.");
        }
    }
}

/* What only a stand-in could break says nothing of the user's design. */
static void skip_stand_ins_side(lvds_receiver *link)
{
    const char *reason = "the design gives parallel video, and a stand-in drives the lanes";
    rule_skip(link->rules[LVDS_CLOCK_PATTERN], "%s", reason);
    rule_skip(link->rules[LVDS_SKEW], "%s", reason);
    if (link->all_links > 1) {
        rule_skip(link->rules[LVDS_LINKS], "%s", reason);
    }
    if (link->context->connection == PANELSIM_AT_SYNCS) {
        rule_skip(link->rules[LVDS_DE], "a stand-in makes DE from the syncs");
    }
}

void lvds_judge_frame(receiver *self, const frame_buffer *frame, const timing_sample *sample)
{
    (void)frame;
    (void)sample;
    lvds_receiver *link = lvds_of(self);
    lvds_confirm_suspicions(link);
    if (link->context->connection != PANELSIM_AT_LANES) {
        skip_stand_ins_side(link);
    }
    rule_pass(link->lock.entry);
    rule_pass(link->rules[LVDS_CLOCK_PATTERN]);
    rule_pass(link->rules[LVDS_DE]);
    if (link->all_links > 1) {
        rule_pass(link->rules[LVDS_LINKS]);
    }
}

/* With no receiver's margin to go by, only a sample taken in the wrong slot is a fault. */
static void judge_skew_by_slot(lvds_receiver *link, panelsim_time time, int lane,
                               panelsim_time skew)
{
    rule *entry = link->rules[LVDS_SKEW];
    double size = fabs(seconds_of(skew));
    double half_slot = 0.5 / (link->context->lanes.unit_rate * LVDS_SLOTS);
    entry->result.max = half_slot;
    if (size < half_slot) {
        rule_pass_with(entry, time, size);
    } else if (rule_breach(entry, PANELSIM_FAIL, time,
                           "Lane %s changes %s %s the clock's slots; half a slot is %s",
                           lane_name(PANELSIM_LVDS, lane), units_format(size, "s").text,
                           skew < 0 ? "before" : "after", units_format(half_slot, "s").text)) {
        entry->result.measured = size;
    }
}

void lvds_judge_skew(receiver *self, panelsim_time time, int lane, panelsim_time skew)
{
    lvds_receiver *link = lvds_of(self);
    const link_context *context = link->context;
    rule *entry = link->rules[LVDS_SKEW];
    double size = fabs(seconds_of(skew));
    const char *side = skew < 0 ? "before" : "after";
    const panelsim_limit *limit = panelsim_spec_find_limit(context->spec, "lvds.skew");
    if (limit) {
        if (judge_record(entry, context->spec, limit, judge_value(limit, size, 0), time, size,
                         "Lane %s changes %s %s the clock's slots", lane_name(PANELSIM_LVDS, lane),
                         units_format(size, "s").text, side)) {
            rule_advise(entry, "Match the lanes' delays to the clock's.");
        }
    } else if (context->lanes.rate_measured) {
        judge_skew_by_slot(link, time, lane, skew);
    } else if (llabs(skew) >= llabs(link->early_skews[lane])) {
        link->early_skews[lane] = skew;
        link->early_lanes |= 1U << lane;
        link->early_at = time;
    }
}

void lvds_judge_early_skews(lvds_receiver *link)
{
    for (int lane = 0; lane < PANELSIM_LANES_MAX && link->context->lanes.unit_rate > 0; lane++) {
        if (link->early_lanes >> lane & 1) {
            judge_skew_by_slot(link, link->early_at, lane, link->early_skews[lane]);
            link->early_lanes &= ~(1U << lane);
            link->early_skews[lane] = 0;
        }
    }
}

int lvds_progress(const receiver *self, char *text, size_t size)
{
    const lvds_receiver *link = const_lvds_of(self);
    const link_context *context = link->context;
    bool parallel = context->connection != PANELSIM_AT_LANES;
    bool no_words = !context->lanes.running || !context->lanes.toggling;
    if (no_words && context->lanes.has_edges && !link->ever_locked) {
        text_append(text, size,
                    "there is no lock: the lanes change, but clk has no steady period "
                    "(it should repeat 1100011)");
        return 1;
    }
    if (no_words) {
        text_append(text, size, "there is no clock: %s",
                    parallel ? "the pixel clock does not run" : "the lanes are quiet");
        return 1;
    }
    if (link->locked != link->all_links) {
        const char *lane =
            lane_name(PANELSIM_LVDS, link->locked & 1 ? PANELSIM_LANE_CLK_B : PANELSIM_LANE_CLK);
        if (context->now - context->lanes.toggling_since < time_of(context->info->lock_time)) {
            text_append(text, size, "there is no lock yet: the panel's PLL takes %s",
                        units_format(context->info->lock_time, "s").text);
        } else if (parallel) {
            text_append(text, size, "there is no lock: the pixel clock is not steady");
        } else {
            text_append(text, size,
                        "there is no lock: lane %s does not rise once in every seven slots "
                        "(it should carry 1100011)",
                        lane);
        }
        return link->ever_locked ? 2 : 3;
    }
    if (context->frames->stream_lines == 0) {
        text_append(text, size, "the clock of %s is locked, but %s",
                    units_format(context->lanes.unit_rate, "Hz").text,
                    context->connection == PANELSIM_AT_SYNCS ? "the syncs give no active video"
                    : parallel                               ? "DE never rises"
                               : "there is no DE in slot 0 of lane d2");
        return 4;
    }
    text_append(text, size, "the clock is locked, but DE %s",
                context->frames->in_line ? "stays high" : "has stopped");
    return 5;
}
