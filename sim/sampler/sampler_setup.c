/* Opens a sampler with the receiver that the hookup calls for. */
#include <stdlib.h>

#include "base/error.h"
#include "panelsim/diagnose.h"
#include "panelsim/run.h"
#include "sampler/sampler_state.h"

static bool add_stand_in(panelsim_sampler *sampler, panelsim_panel *panel)
{
    panelsim_set_connection(panel, PANELSIM_AT_PIXELS);
    if (panelsim_spec_info(panelsim_panel_spec(panel))->link == PANELSIM_LVDS) {
        panelsim_add_stand_in(panel, "LVDS serializer", "makes the lanes from parallel video");
        return true;
    }
    sampler->words.bridge = bridge_open(&sampler->box, &sampler->hookup);
    return sampler->words.bridge != NULL;
}

static bool choose_receiver(panelsim_sampler *sampler, panelsim_panel *panel)
{
    const panelsim_hookup *hookup = &sampler->hookup;
    panelsim_format format = PANELSIM_WORDS;
    unsigned lanes = 0;
    panelsim_set_hookup(panel, hookup);
    if (sampler->level == LEVEL_LVDS_SERIAL) {
        lanes = serial_lvds_init(&sampler->lvds, &sampler->box, hookup);
        sampler->survey.panel = panel;
        sampler->survey.resolution = hookup->resolution;
    } else if (sampler->level == LEVEL_EDP_SERIAL) {
        sampler->edp.box = &sampler->box;
        for (int lane = 0; lane < EDP_LANES; lane++) {
            lanes |= hookup->bits[PANELSIM_WIRE_LANE0 + lane] ? 1U << lane : 0;
        }
    } else if (sampler->level != LEVEL_NONE) {
        clocked_init(&sampler->words, &sampler->box, hookup, &sampler->layout,
                     panelsim_spec_info(panelsim_panel_spec(panel)), &format, &lanes);
    }
    return outbox_init(&sampler->box, panel, format, lanes, hookup->resolution) &&
           (sampler->level != LEVEL_PARALLEL || add_stand_in(sampler, panel));
}

panelsim_sampler *panelsim_sampler_open(panelsim_panel *panel, const panelsim_hookup *hookup,
                                        panelsim_error *error)
{
    if (!panelsim_hookup_check(hookup, panelsim_panel_spec(panel), error)) {
        return NULL;
    }
    panelsim_sampler *sampler = calloc(1, sizeof *sampler);
    if (sampler) {
        sampler->now = panelsim_now(panel);
        sampler->hookup = *hookup;
        sampler->hookup.resolution = hookup->resolution > 0 ? hookup->resolution : 0;
        panelsim_set_time_step(panel, sampler->hookup.resolution);
        sampler->level = hookup_level(hookup);
        sampler->ddc = (ddc_tap){.box = &sampler->box, .recorded = hookup->recorded};
        sampler->aux.box = &sampler->box;
        sampler->aux.recorded = hookup->recorded && !hookup->bits[PANELSIM_WIRE_AUX_OE];
        sample_lay_out(&sampler->layout, hookup);
        for (int wire = 0; wire < PANELSIM_WIRE_AUX_IN; wire++) {
            sampler->masks[wire] = low_bits(hookup->bits[wire]);
            sampler->next_levels |=
                (sampler->masks[wire] & panelsim_wire_describe((panelsim_wire)wire)->pulled_up)
                << wire;
        }
    }
    if (!sampler || !choose_receiver(sampler, panel)) {
        panelsim_sampler_close(sampler);
        error_set(error, "out of memory");
        return NULL;
    }
    return sampler;
}

void panelsim_sampler_close(panelsim_sampler *sampler)
{
    if (sampler) {
        bridge_close(sampler->words.bridge);
        outbox_free(&sampler->box);
        free(sampler);
    }
}

bool panelsim_sampler_set_raster(panelsim_sampler *sampler, const panelsim_raster *raster,
                                 panelsim_error *error)
{
    if (sampler->has_step || sampler->raster.in_use) {
        return error_set(error, "a raster is set once, before the first change");
    }
    if (!raster_start(&sampler->raster, raster, &sampler->hookup, sampler->box.panel, error)) {
        return false;
    }
    sampler->layout.clock = PANELSIM_WIRE_COUNT;
    sampler->masks[PANELSIM_WIRE_PCLK] = 0;
    return true;
}
