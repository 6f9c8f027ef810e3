/* When the backlight's supply, PWM and enable change, reckoned from the video's start and end. */
#ifndef SOURCE_LIGHTING_H
#define SOURCE_LIGHTING_H

#include "source/source_run.h"

/* Times of one half of the sequence, relative to the change of the enable. */
typedef struct light_chain {
    panelsim_time vled, pwm; /* VLED's is when its ramp begins */
    panelsim_time earliest;
    panelsim_time video; /* its start, or its end */
    bool exact;          /* the user fixed the distance to the video; else it is only a minimum */
} light_chain;

light_chain lighting_up_chain(const source_run *run);
light_chain lighting_down_chain(const source_run *run);

/* Schedules the steps around an enable at `enable`. Returns how long the light must stay on at
 * least: until every step is made, and the PWM can have been measured. */
panelsim_time lighting_schedule_up(source_run *run, const light_chain *chain, panelsim_time enable);
/* Returns when VLED is all down. */
panelsim_time lighting_schedule_down(source_run *run, const light_chain *chain,
                                     panelsim_time enable);

#endif
