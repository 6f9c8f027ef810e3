/* The panel's outputs as a sampler's user sees them, and when to look at them next. */
#include "sampler/sampler_state.h"

/* How long to wait for a lane period whose length is not known yet. */
#define POLL_TIME (50 * PANELSIM_NS)
/* The eDP bridge keeps the panel back for as long as a frame. */
#define BRIDGE_POLL_TIME (100 * PANELSIM_US)

bool panelsim_sampler_get(const panelsim_sampler *sampler, panelsim_wire wire)
{
    const panelsim_wire_info *info = panelsim_wire_describe(wire);
    if (!info || !info->output) {
        return false;
    }
    bool lvds = panelsim_spec_info(panelsim_panel_spec(sampler->box.panel))->link == PANELSIM_LVDS;
    if (!sampler->started || lvds != info->lvds) {
        return info->pulled_up;
    }
    return panelsim_get_level(sampler->box.panel, PIN_OF(wire));
}

/* About how long the lane period that is open will stay so. */
static panelsim_time lane_delay(const panelsim_sampler *sampler)
{
    if (sampler->words.bridge) {
        return BRIDGE_POLL_TIME;
    }
    double period = (double)sampler->words.period;
    if (sampler->level == LEVEL_LVDS_SERIAL) {
        period = sampler->lvds.links[0].period;
    } else if (sampler->level == LEVEL_EDP_SERIAL) {
        period = sampler->edp.bit_time * EDP_SYMBOL_BITS;
    }
    return period >= 1 && period < (double)POLL_TIME ? (panelsim_time)period : POLL_TIME;
}

/* `due` is the panel's own word, which knows nothing of what is still on its way there. */
static panelsim_time next_flush(const panelsim_sampler *sampler, panelsim_time due)
{
    if (sampler->misuse.message[0]) {
        return PANELSIM_NEVER;
    }
    if (!sampler->started) {
        return sampler->now + 1;
    }
    panelsim_time soon = sampler->now + lane_delay(sampler);
    bool unheard = sampler->changed & ~VIDEO_WIRES || sampler->box.notice_count;
    return due <= sampler->now || (unheard && soon < due) ? soon : due;
}

panelsim_time panelsim_sampler_next_output(const panelsim_sampler *sampler)
{
    return next_flush(sampler, panelsim_next_output(sampler->box.panel));
}

panelsim_time panelsim_sampler_next_reply(const panelsim_sampler *sampler)
{
    return next_flush(sampler, panelsim_next_reply(sampler->box.panel));
}
