/* The rule `link.bandwidth`: whether an eDP link can carry a stream. */
#ifndef RULES_BANDWIDTH_H
#define RULES_BANDWIDTH_H

#include "rules/ledger.h"

#define BANDWIDTH_RULE "link.bandwidth"

/* The highest pixel clock that fits. */
double bandwidth_clock_max(int bpc, int lanes, panelsim_rate rate);

/* The advice names the smallest of the panel's links that would do. */
void bandwidth_judge(rule *entry, const panelsim_spec *spec, panelsim_time time,
                     double pixel_clock_hz, int bpc, int lanes, panelsim_rate rate);

#endif
