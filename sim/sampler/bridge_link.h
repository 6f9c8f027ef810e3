/* The eDP side of the bridge: whole frames go onto the lanes, each line at the time at which it
 * came. There is no AUX, so the panel joins the link untrained. */
#ifndef SAMPLER_BRIDGE_LINK_H
#define SAMPLER_BRIDGE_LINK_H

#include "sampler/line_store.h"
#include "sampler/outbox.h"
#include "sender/edp_lanes.h"

/* The lanes start at most this long before the first line. */
#define BRIDGE_LEAD (100 * PANELSIM_US)

typedef struct bridge_link {
    outbox *box;
    int bpc;
    bool running;
    lane_plan plan;
    edp_state state;
    panelsim_time origin; /* of word 0 */
    int64_t words;
    panelsim_time delay; /* of every line, if the video began too soon for the lanes to lead it */
    panelsim_time known; /* every change of a pin before this is in the outbox */
    panelsim_time limit; /* no word is sent from here on */
    uint16_t *symbols;   /* of one line, lane after lane */
    size_t capacity;     /* of each lane there */
    uint16_t scratch[3 * PANELSIM_SIZE_MAX + EDP_OVERRUN_WORDS];
    symbol_coder coder;
} bridge_link;

/* A frame, and what comes after it. */
typedef struct bridge_frame {
    const line_store *store;
    usual_line usual;
    int height;                 /* more than the store's rows if the frame is cut */
    int blank_lines;            /* at least 1 */
    panelsim_time blanking_end; /* when the first line of the next frame begins, or would */
} bridge_frame;

/* `link` starts as zeros. */
void bridge_link_init(bridge_link *link, outbox *box, int bpc);
void bridge_link_free(bridge_link *link);

/* Sends the last line of the blanking before the frame, which has the MSA, then the frame, and the
 * other lines of the blanking after it. While HPD is low the frame is lost. Fails if the lanes
 * cannot carry it. */
bool bridge_link_send(bridge_link *link, const bridge_frame *frame, panelsim_error *error);
/* For an input that ends at `end`: fills the lanes up to then with blank lines, or with the start
 * of an active one. */
void bridge_link_run_out(bridge_link *link, panelsim_time end, bool active);
/* Ends the video with the idle pattern, and lets the lanes go quiet. */
void bridge_link_stop(bridge_link *link);

/* Where the words so far end. */
panelsim_time bridge_link_time(const bridge_link *link);

#endif
