/* The slow pins and the declared quantities in a trace. A pin joins it when first set, as one bit
 * or in volts, so that an unconnected pin stays unconnected in a replay. */
#ifndef TRACE_PINS_H
#define TRACE_PINS_H

#include "panelsim/panel.h"
#include "trace/timeline.h"

typedef struct traced_pin {
    bool connected, analog;
    signal_id signal, target, ramp;
    panelsim_time set_at;
    /* The ramp under way, and how many of its steps are drawn. */
    double from_volts, to_volts;
    panelsim_time duration;
    int steps_drawn;
} traced_pin;

typedef struct traced_pins {
    timeline *line;
    traced_pin pins[PANELSIM_PIN_COUNT];
    signal_id quantities[PANELSIM_QUANTITY_COUNT];
    const char *missed; /* a pin that was first set after the file had begun */
} traced_pins;

void traced_pins_init(traced_pins *pins, timeline *line, const panelsim_info *info);
void traced_pins_level(traced_pins *pins, panelsim_time time, panelsim_pin pin, bool level);
void traced_pins_voltage(traced_pins *pins, panelsim_time time, panelsim_pin pin, double volts,
                         panelsim_time ramp);
void traced_pins_quantity(traced_pins *pins, panelsim_time time, panelsim_quantity quantity,
                          double value);
/* Draws the ramps as far as `now`. */
void traced_pins_advance(traced_pins *pins, panelsim_time now);

#endif
