#include "link/lock_watch.h"

#include "base/units.h"

/* A transmitter's PLL may stumble as it starts; that spoils no picture. */
enum { LINES_OF_SETTLING = 4 };

#define UNLOCKED_FOR_GOOD PANELSIM_MS

void lock_watch_init(lock_watch *watch, link_context *context, const char *id)
{
    watch->context = context;
    watch->entry = ledger_add(context->ledger, id, "no whole frame has come");
    context->stall.lock = watch;
}

void lock_watch_lose(lock_watch *watch, panelsim_time time, const char *subject)
{
    link_context *context = watch->context;
    const frame_builder *frames = context->frames;
    if (context->finished) {
        return;
    }
    event_log_add(&context->log, time, "link", NULL, "%s lost its lock", subject);
    if (watch->lost || frames->stream_lines < LINES_OF_SETTLING) {
        return;
    }
    stall_watch_withdraw(context);
    watch->lost = true;
    watch->lit = power_backlight(context->power) > 0;
    watch->lost_at = time;
    watch->frame = frames->whole_count;
    watch->line = frames->filling ? frames->filling->rows : -1;
    watch->subject[0] = '\0';
    text_append(watch->subject, sizeof watch->subject, "%s", subject);
}

static void record(const lock_watch *watch, panelsim_status status, const char *outcome,
                   const char *when)
{
    if (rule_breach(watch->entry, status, watch->lost_at,
                    "%s lost its lock during video%s, and %s%s", watch->subject,
                    watch->lit ? "" : " (with the backlight off)", outcome, when)) {
        rule_locate(watch->entry, watch->frame, watch->line, -1);
        rule_advise(watch->entry, "Look for a clock that stops or slips at that moment.");
    }
}

void lock_watch_record_lasting(const lock_watch *watch, const char *when)
{
    record(watch, PANELSIM_FAIL, "was still without it", when);
}

static void close_loss(lock_watch *watch, panelsim_status status, const char *outcome,
                       panelsim_time time)
{
    char when[48] = "";
    text_append(when, sizeof when, " %s later",
                units_format(seconds_of(time - watch->lost_at), "s").text);
    stall_watch_withdraw(watch->context);
    watch->lost = false;
    record(watch, status, outcome, when);
}

void lock_watch_regain(lock_watch *watch, panelsim_time time)
{
    if (watch->lost) {
        close_loss(watch, watch->lit ? PANELSIM_FAIL : PANELSIM_WARN, "had it again", time);
    }
}

void lock_watch_poll(lock_watch *watch)
{
    const link_context *context = watch->context;
    const lane_status *lanes = &context->lanes;
    if (watch->lost && watch->lit && lanes->toggling && lanes->toggling_since < watch->lost_at &&
        context->now - watch->lost_at > UNLOCKED_FOR_GOOD) {
        close_loss(watch, PANELSIM_FAIL, "though the lanes went on was still without it",
                   context->now);
    }
}

void lock_watch_conclude(lock_watch *watch)
{
    watch->lost = false;
}
