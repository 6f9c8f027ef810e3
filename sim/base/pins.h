/* The one table of the connector's pins, and their names. */
#ifndef BASE_PINS_H
#define BASE_PINS_H

#include "panelsim/sampler.h"

extern const panelsim_wire_info wire_table[PANELSIM_WIRE_COUNT];

_Static_assert(PANELSIM_WIRE_COUNT - PANELSIM_WIRE_VDD == PANELSIM_PIN_COUNT,
               "the wires from vdd on are the panel's pins, in their order");

static inline const char *panel_pin_name(panelsim_pin pin)
{
    return wire_table[PANELSIM_WIRE_VDD + pin].name;
}

static inline const char *lane_name(panelsim_link link, int lane)
{
    return wire_table[(link == PANELSIM_EDP ? PANELSIM_WIRE_LANE0 : PANELSIM_WIRE_D0) + lane].name;
}

#endif
