/* What an eDP panel offers, and the links that a source may choose from that. */
#ifndef SOURCE_LINK_OFFER_H
#define SOURCE_LINK_OFFER_H

#include "panelsim/dpcd.h"

/* Rates are in units of 0.27 Gb/s, as in LINK_BW_SET. */
typedef struct link_offer {
    int lanes, rate;
    uint8_t table[PANELSIM_LINK_RATES_MAX]; /* by entry; 0 for none, or one that we cannot send */
    bool enhanced_framing, tps3, tps4;
    bool has_edp_block;
    bool takes_sync_packet;         /* of Adaptive-Sync */
    int clock_wait_code, wait_code; /* of DPCD 00E: for clock recovery, and for equalisation */
} link_offer;

typedef struct link_choice {
    int lanes, rate;
} link_choice;

enum { OFFER_CAPABILITY_BYTES = 15, OFFER_TABLE_BYTES = 2 * PANELSIM_LINK_RATES_MAX };

/* From DPCD 000 on, or its copy at 2200. */
link_offer offer_from_capabilities(const uint8_t dpcd[OFFER_CAPABILITY_BYTES]);
/* From DPCD 010 on. */
void offer_add_table(link_offer *offer, const uint8_t bytes[OFFER_TABLE_BYTES]);
/* -1 if the table lacks the rate. */
int offer_table_entry(const link_offer *offer, int rate);

/* The rates to try, best first. Only the first that carries the mode is of use among those from
 * `*spare_from` on. Returns how many there are. */
size_t offer_list_rates(const link_offer *offer, int rates[PANELSIM_LINK_RATES_MAX],
                        size_t *spare_from);

/* The highest of them. */
int offer_highest_rate(const link_offer *offer);

#endif
