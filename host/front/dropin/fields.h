/* The fields of a panelsim_connector's `pins`, and the wires that they are. */
#ifndef DROPIN_FIELDS_H
#define DROPIN_FIELDS_H

#include "dropin/dropin.h"
#include "panelsim/sampler.h"

typedef struct field {
    panelsim_wire wire;
    int position, width;
} field;

typedef struct fields {
    field connected[PANELSIM_WIRE_COUNT];
    size_t count;
    uint32_t pulled_up[DROPIN_PIN_WORDS]; /* what x and z read as */
    uint32_t last[DROPIN_PIN_WORDS];
    bool sent;
    panelsim_hookup hookup;
} fields;

bool fields_lay_out(fields *self, const dropin_parameters *given, const panelsim_spec *spec,
                    panelsim_error *error);

/* Sets the wires that have changed. True if one of them was not a lane or its clock. */
bool fields_send(fields *self, panelsim_sampler *sampler, panelsim_time now, const uint32_t *pins,
                 const uint32_t *unknown);

#endif
