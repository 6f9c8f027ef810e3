/* What an eDP panel offers in its DPCD, and the DPCDs of real panels. */
#ifndef PANELSIM_DPCD_H
#define PANELSIM_DPCD_H

#include "spec.h"

PANELSIM_BEGIN_DECLS

#define PANELSIM_LINK_RATES_MAX 8
#define PANELSIM_DPCD_SIZE 0x2300

/* Continues panelsim_info. Each field is the setting `panel.FIELD`. Durations are in seconds. */
typedef struct panelsim_edp_info {
    uint8_t link_rates[PANELSIM_LINK_RATES_MAX]; /* the table at 010, in 0.27 Gb/s; 0 ends it */
    bool extended_capabilities;                  /* at 2200 */
    bool tps4, adaptive_sync;

    /* A difficult panel. All are 0 on a willing one, except the final levels, which are -1. */
    double training_interval;            /* the wait that DPCD 00E asks for */
    double wake_time;                    /* AUX is silent for so long after DPCD 600 leaves 02 */
    int final_swing, final_pre_emphasis; /* asked for at once, whatever the source sends */
    double hpd_spike_at, hpd_spike_for;  /* HPD is high before AUX is ready; counted from VDD */
    int only_nvid;                       /* video with any other Nvid is not shown */
    bool aux_brightness_only;            /* the PWM pin has no effect */
} panelsim_edp_info;

/* Some bytes of a real panel's DPCD, by address. */
typedef struct panelsim_dpcd {
    uint8_t bytes[PANELSIM_DPCD_SIZE];
    bool known[PANELSIM_DPCD_SIZE];
} panelsim_dpcd;

/* Belongs to the spec, and lasts until that is freed. */
const panelsim_edp_info *panelsim_spec_edp(const panelsim_spec *spec);

/* The capability byte that a source reads at this address; 0 where there is none. */
uint8_t panelsim_spec_dpcd(const panelsim_spec *spec, uint32_t address);
/* Whether one of these bits is set at this address, or in its copy at 2200. */
bool panelsim_spec_offers(const panelsim_spec *spec, uint32_t address, unsigned mask);
/* Through LINK_BW_SET or the rate table. */
bool panelsim_spec_offers_rate(const panelsim_spec *spec, panelsim_rate rate);

/* Makes an eDP panel offer what the dump shows, less what panelsim does not model. A setting that
 * has been changed stays, whichever came first. The spec is unchanged after a failure. */
bool panelsim_spec_set_dpcd(panelsim_spec *spec, const panelsim_dpcd *dpcd, panelsim_error *error);

/* Writes a sentence on how the panel differs from the dump and the EDID that it was given: which
 * bytes are assumed, and what is left out. False past the last. */
bool panelsim_spec_offer_note(const panelsim_spec *spec, size_t index, char *text, size_t size);

PANELSIM_END_DECLS

#endif
