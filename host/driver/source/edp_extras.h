/* The settings for a packet of the user's, Adaptive-Sync, and a change of refresh rate. */
#ifndef SOURCE_EDP_EXTRAS_H
#define SOURCE_EDP_EXTRAS_H

#include "source/config.h"

/* Checks them against the modes, and puts the packet into the config's plan. */
bool extras_open(source_config *config, panelsim_error *error);

/* For a plan that has its mode. Does nothing unless source.adaptive_sync is on. */
void extras_plan_adaptive_sync(const source_config *config, const link_offer *offer,
                               lane_plan *plan);

#endif
