/* VDD or VLED: turns levels, ramps or sampled voltages into events, and judges the voltage. */
#ifndef POWER_RAIL_H
#define POWER_RAIL_H

#include "power/excursion.h"
#include "power/sequence.h"

typedef enum rail_kind { RAIL_VDD, RAIL_VLED } rail_kind;

typedef struct supply_rail {
    rail_kind kind;
    sequence_checker *checker;
    limit_gauge range, absolute, ripple;
    double typical, lowest; /* of its range */

    bool connected;
    bool working; /* high enough for what it feeds */
    panelsim_time working_changes;

    slope drive;           /* what the source last asked for */
    bool ramping;          /* `drive` has yet to be followed */
    double last_step;      /* between the last two samples, 0 after a ramp or a rest */
    panelsim_time spacing; /* likewise */
    bool lone_step;        /* the excursion so far is one sample */

    bool on;
    double level;         /* where it last rested */
    double off_below;     /* while it falls, the voltage of its "off" event; else NAN */
    point last_deviation; /* of the last excursion that came back, and when */
    limit_excursion excursion;
} supply_rail;

void rail_init(supply_rail *rail, rail_kind kind, const panelsim_spec *spec, rule_ledger *ledger,
               sequence_checker *checker);

/* Advance the rail to `time` first. */
void rail_set_level(supply_rail *rail, panelsim_time time, bool high);
void rail_set_voltage(supply_rail *rail, panelsim_time time, double volts, panelsim_time ramp);

panelsim_time rail_next_change(const supply_rail *rail);
void rail_advance(supply_rail *rail, panelsim_time time);
/* Events may still come from this time on; PANELSIM_NEVER if none are in the making. */
panelsim_time rail_undecided_from(const supply_rail *rail);
void rail_finish(supply_rail *rail, panelsim_time time);

#endif
