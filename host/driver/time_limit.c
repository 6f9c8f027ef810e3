#include "driver/time_limit.h"

#include "base/error.h"
#include "base/units.h"

/* HPD may take 200 ms, and a design that switches VDD may first keep it off for 500 ms. */
panelsim_time attach_patience(const panelsim_hookup *hookup)
{
    return (hookup->bits[PANELSIM_WIRE_VDD] ? 1500 : 300) * PANELSIM_MS;
}

panelsim_time attach_time_limit(const run_request *request, const panelsim_hookup *hookup,
                                const panelsim_panel *panel)
{
    if (request->max_time > 0) {
        return time_of(request->max_time);
    }
    const panelsim_frame *frame = panelsim_last_frame(panel);
    panelsim_time limit = (frame ? frame->end : 0) + attach_patience(hookup);
    return limit < PANELSIM_TIME_MAX ? limit : PANELSIM_TIME_MAX;
}

limit_note attach_end_at_limit(const run_request *request, const panelsim_hookup *hookup,
                               panelsim_panel *panel, panelsim_time now)
{
    limit_note note = {""};
    text_append(note.text, sizeof note.text, "Stopped at %s of simulated time",
                units_format(seconds_of(now), "s").text);
    if (request->max_time > 0) {
        text_append(note.text, sizeof note.text, ", the --max-time.");
    } else {
        char reason[100] = "";
        text_append(reason, sizeof reason, "no whole frame came for %s",
                    units_format(seconds_of(attach_patience(hookup)), "s").text);
        panelsim_set_ending(panel, PANELSIM_GAVE_UP, reason);
        text_append(note.text, sizeof note.text,
                    ", after %s with no whole frame; --max-time sets another limit.",
                    units_format(seconds_of(attach_patience(hookup)), "s").text);
    }
    return note;
}
