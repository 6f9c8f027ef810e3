#include "link/stall_watch.h"

#include "base/units.h"
#include "link/lock_watch.h"

void stall_watch_init(link_context *context)
{
    stall_watch *watch = &context->stall;
    watch->entry = ledger_add(context->ledger, "timing.stall", "no whole frame has come");
    watch->frame_end = -1;
    watch->lit_since = PANELSIM_NEVER;
}

void stall_watch_withdraw(link_context *context)
{
    stall_watch *watch = &context->stall;
    if (watch->blamed) {
        watch->before.result.waived = watch->blamed->result.waived;
        *watch->blamed = watch->before;
        watch->blamed = NULL;
    }
}

void stall_watch_take_frame(link_context *context, const panelsim_frame *frame)
{
    stall_watch *watch = &context->stall;
    stall_watch_withdraw(context);
    watch->frame_end = frame->end;
    watch->frame_length = frame->end - frame->start;
    rule_pass(watch->entry);
}

/* The source has put the panel to sleep, or the panel has dropped HPD. */
static bool wants_no_video(const link_context *context)
{
    const edp_ports *ports = &context->rtl->edp;
    return context->info->link == PANELSIM_EDP && (*ports->asleep_o || !*ports->ready_o);
}

static bool is_stalled(const link_context *context)
{
    const stall_watch *watch = &context->stall;
    if (watch->frame_end < 0 || watch->lit_since == PANELSIM_NEVER || wants_no_video(context)) {
        return false;
    }
    panelsim_time timeout = time_of(context->info->video_timeout);
    if (watch->lock->lost) {
        /* With no BL_EN to go by, a test bench may just have stopped its clocks before its end. */
        panelsim_time patience =
            context->connected[PANELSIM_PIN_BL_EN] ? END_OF_RUN_GRACE : timeout;
        return context->now - time_max(watch->lock->lost_at, watch->lit_since) > patience;
    }
    /* The next frame is whole only after it has been sent, and may be held for the one after. */
    panelsim_time due = time_max(watch->frame_end, watch->lit_since) + 2 * watch->frame_length;
    return context->now - due > timeout;
}

/* `reason` is NULL while the run goes on. */
static void record(link_context *context, const char *reason)
{
    stall_watch *watch = &context->stall;
    const lock_watch *lock = watch->lock;
    watch->blamed = lock->lost ? lock->entry : watch->entry;
    watch->before = *watch->blamed;
    panelsim_time since = lock->lost ? lock->lost_at : watch->frame_end;
    char outcome[64] = "";
    if (reason) {
        text_append(outcome, sizeof outcome, " when the run ended %s later",
                    units_format(seconds_of(context->now - since), "s").text);
    }
    if (lock->lost) {
        lock_watch_record_lasting(lock, outcome);
    } else if (rule_breach(watch->entry, PANELSIM_FAIL, since,
                           "Video stopped with the backlight on: frame %lld ended at %s, and no "
                           "other had come%s%s%s",
                           (long long)context->frames->whole_count - 1,
                           units_format(seconds_of(since), "s").text, outcome,
                           reason && *reason ? ": " : "", reason ? reason : "")) {
        rule_follow(watch->entry, lock->lost_at > since ? lock->entry : NULL);
        rule_locate(watch->entry, context->frames->whole_count, -1, -1);
        rule_advise(watch->entry, "Look for a counter or a state machine that stops after that "
                                  "frame.");
    }
}

/* The light or VDD has gone off, so this may have been a power-down in the wrong order. */
static void leave_to_power_rules(link_context *context)
{
    if (!context->connected[PANELSIM_PIN_BL_EN] || power_orders_video_end(context->power)) {
        stall_watch_withdraw(context);
    }
    context->stall.blamed = NULL;
}

void stall_watch_poll(link_context *context)
{
    stall_watch *watch = &context->stall;
    if (context->finished) {
        return;
    }
    if (!watch->blamed && is_stalled(context)) {
        record(context, NULL);
    } else if (watch->blamed && wants_no_video(context)) {
        leave_to_power_rules(context);
    }
    bool lit = power_backlight(context->power) > 0;
    if (!lit && watch->lit_since != PANELSIM_NEVER) {
        leave_to_power_rules(context);
    }
    watch->lit_since = lit ? time_min(watch->lit_since, context->now) : PANELSIM_NEVER;
}

void stall_watch_lose_power(link_context *context)
{
    stall_watch_poll(context);
    leave_to_power_rules(context);
    context->stall.frame_end = -1;
}

rule *stall_watch_conclude(link_context *context, const char *reason)
{
    stall_watch_poll(context);
    if (context->stall.blamed) {
        stall_watch_withdraw(context);
        record(context, reason);
    }
    rule *blamed = context->stall.blamed;
    context->stall.blamed = NULL;
    return blamed;
}
