/* BL_EN or PWM as a voltage: finds its edges and judges its high and low levels. */
#ifndef POWER_LOGIC_PIN_H
#define POWER_LOGIC_PIN_H

#include "power/gauge.h"
#include "power/slope.h"

typedef struct logic_pin {
    const char *name;
    char high_subject[32], low_subject[32];
    limit_gauge high_level, low_level;
    double threshold;
    bool connected, analog, high;
    slope drive;
    panelsim_time edge; /* when the ramp will cross the threshold, or PANELSIM_NEVER */
    point extreme;      /* the best level of this high or low phase */
    point runt;         /* the top of a pulse that has left the low band but made no edge */
} logic_pin;

void logic_pin_init(logic_pin *pin, const char *name, limit_gauge high_level,
                    limit_gauge low_level);

/* These change `high` at once, or set `edge`. */
void logic_pin_set_level(logic_pin *pin, bool high);
void logic_pin_set_voltage(logic_pin *pin, panelsim_time time, double volts, panelsim_time ramp);
/* Its time having come, takes the edge. */
void logic_pin_take_edge(logic_pin *pin);

void logic_pin_finish(logic_pin *pin, panelsim_time time);

#endif
