/* Secondary data packets: their parity, and their nibbles' places on the lanes. */
#ifndef SENDER_EDP_PACKET_H
#define SENDER_EDP_PACKET_H

#include "sender/plan.h"

/* On each lane, with SS and SE. */
size_t edp_packet_words(const panelsim_secondary_packet *packet, int lane_count);
/* Writes that many symbols, unscrambled, from index `at` of each lane. */
void edp_packet_write(const panelsim_secondary_packet *packet, int lane_count,
                      uint16_t *const *lanes, size_t at);

#endif
