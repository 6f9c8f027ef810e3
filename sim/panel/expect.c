/* panelsim/diagnose.h */
#include "panel/panel.h"

void panelsim_set_hookup(panelsim_panel *panel, const panelsim_hookup *hookup)
{
    diagnosis_set_hookup(panel->diagnosis, hookup);
}

void panelsim_declare_rates(panelsim_panel *panel, int clock_lane, double clock_hz, double bit_hz)
{
    panel->context.lanes.has_edges = true;
    diagnosis_declare_rates(panel->diagnosis, clock_lane, clock_hz, bit_hz);
}

void panelsim_expect_each(panelsim_panel *panel, panelsim_expectation *expectation, void *context)
{
    diagnosis_expect_each(panel->diagnosis, expectation, context);
}

bool panelsim_expect(panelsim_panel *panel, const panelsim_picture *picture, panelsim_error *error)
{
    return diagnosis_expect(panel->diagnosis, picture, error);
}

const panelsim_picture *panelsim_get_expected(const panelsim_panel *panel)
{
    return diagnosis_expected(panel->diagnosis);
}

const panelsim_picture *panelsim_get_difference(const panelsim_panel *panel)
{
    return diagnosis_difference(panel->diagnosis);
}
