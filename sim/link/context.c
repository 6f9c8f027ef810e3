#include "link/context.h"

#include <math.h>

panelsim_time lanes_time_at(const lane_status *lanes, double clocks)
{
    double offset = (clocks - lanes->anchor_clocks) * lanes->clock_period;
    double time = fmax(0, fmin((double)PANELSIM_TIME_MAX, (double)lanes->anchor_time + offset));
    return time > 0 && time < (double)PANELSIM_TIME_MAX ? lanes->anchor_time + llround(offset)
                                                        : (panelsim_time)time;
}

panelsim_time link_catch_up(link_context *context)
{
    panelsim_time time = lanes_time_at(&context->lanes, (double)context->lanes.clocks);
    if (context->lanes.draining) {
        time = context->lanes.end;
    }
    if (time > context->now) {
        context->now = time;
    }
    return time;
}

void link_set_timers(link_context *context, int units_per_clock)
{
    /* A whole number of clocks must not lose one to the rounding of the rate. */
    double clocks_per_second = context->lanes.unit_rate / units_per_clock * (1 + 1e-6);
    const common_ports *ports = &context->rtl->ports;
    *ports->cfg_lock_clocks_i =
        (uint32_t)fmin(context->info->lock_time * clocks_per_second, INT32_MAX);
    *ports->cfg_timeout_i =
        (uint32_t)fmin(context->info->video_timeout * clocks_per_second, INT32_MAX);
    context->rtl->evaluate(context->rtl);
}

void link_tell_power(link_context *context, panelsim_time time, power_signal signal)
{
    if (!context->finished) {
        power_notice(context->power, time, signal);
    }
}
