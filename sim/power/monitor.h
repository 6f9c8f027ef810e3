/* The insides of the power monitor, shared by its pins' side and its link's side. */
#ifndef POWER_MONITOR_H
#define POWER_MONITOR_H

#include "base/units.h"
#include "power/logic_pin.h"
#include "power/power.h"
#include "power/pwm.h"
#include "power/rail.h"

/* What the panel has been told of the link. */
typedef struct link_state {
    bool lanes, video, training;
    bool fresh; /* it has neither trained nor carried video yet */
    bool lanes_ever;
    panelsim_time lanes_since, video_since;
    panelsim_time last_pixels; /* LVDS: the last DE, once the clock has stopped; else 0 */
} link_state;

struct power_monitor {
    const panelsim_info *info;
    panelsim_time now;
    panelsim_time start; /* when the first pin was connected */
    panelsim_time unpowered_since;
    bool vled_was_working;
    sequence_checker checker;
    supply_rail vdd, vled;
    logic_pin enable_pin, pwm_pin, self_test_pin;
    pwm_monitor dimmer;
    limit_gauge declared[PANELSIM_QUANTITY_COUNT];
    double lamp_level;
    link_state link;

    bool enable_known, enabled;
    int aux_enable;
    double aux_level;
    bool aux_times_pwm;
};

static inline void add_event(power_monitor *power, sequence_event event, panelsim_time time)
{
    sequence_add(&power->checker, (occurrence){.event = event, .time = time});
}

/* Whether what is first seen at `time` could have been going on before the run. */
static inline bool may_predate_run(const power_monitor *power, panelsim_time time,
                                   panelsim_time within)
{
    return !power->checker.saw_vdd_off && power->unpowered_since == PANELSIM_NEVER &&
           time - (power->start == PANELSIM_NEVER ? 0 : power->start) <= within;
}

#endif
