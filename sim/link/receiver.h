/* What differs between an LVDS and an eDP panel. The RTL does the work; a receiver wires its ports,
 * and reads its strobes for the rules and the log. */
#ifndef LINK_RECEIVER_H
#define LINK_RECEIVER_H

#include "link/context.h"
#include "rules/windows.h"

typedef struct receiver receiver;

typedef struct receiver_kind {
    unsigned pins;        /* bit n: the link has pin n */
    int lanes;            /* on the connector */
    int units_per_clock;  /* of the link clock: symbols, or pixel clocks */
    int bits_per_unit;    /* on each lane */
    int line_jitter;      /* units by which a steady source's line period may vary */
    double pixel_latency; /* clocks from a line's start to its mark; 0 if the tick is its start */
    bool has_slow_clock;

    rtl_model *(*plain_model)(void);
    rtl_model *(*narrow_model)(void); /* for panels of up to two lanes; may be NULL */
    rtl_model *(*probed_model)(void);
    receiver *(*create)(link_context *context); /* adds its rules; freed with free() */
    void (*load)(receiver *self);               /* programs a new model's memories; may be NULL */
    void (*configure)(receiver *self, bool settled);

    /* The lanes have begun, or their rate has been measured anew, or some have gone quiet. Bit n
     * of `present` is lane n. */
    void (*tune)(receiver *self, panelsim_format format, unsigned present);
    /* Runs up to `clocks` link clocks on these entries, and fewer only if the panel stops. */
    void (*run)(receiver *self, const uint16_t *const lanes[PANELSIM_LANES_MAX], size_t clocks);
    /* How many units before its stamp a tick was at the connector. */
    double (*tick_latency)(const receiver *self);

    void (*set_pin)(receiver *self, panelsim_time time, panelsim_pin pin, bool edge);
    /* NULL on a link that measures its own. */
    void (*declare_skew)(receiver *self, panelsim_time time, int lane, panelsim_time skew);
    /* After each cycle of the side clock. True while that must go on. */
    bool (*side_step)(receiver *self);
    /* Every 10 us while anything is going on, after the slow clock's cycle if there is one. */
    void (*poll)(receiver *self);

    /* Adds what only the link knows to a frame that begins, and to a line that ends. */
    void (*begin_frame)(receiver *self, frame_buffer *frame);
    int (*line_sent)(receiver *self); /* NULL if every pixel sent is kept */
    /* Fills in the pixel clock and the totals of a whole frame. */
    void (*measure)(const receiver *self, const frame_buffer *frame, const frame_periods *periods,
                    timing_sample *sample, panelsim_measured *measured);
    /* The link's own rules, on those of the sample's figures that are not 0. */
    void (*judge_frame)(receiver *self, const frame_buffer *frame, const timing_sample *sample);
    /* VDD has gone or the run is over: judges what was waiting for more evidence. */
    void (*conclude)(receiver *self);

    void (*describe)(const receiver *self, char *text, size_t size);
    /* Says what stands between the source and a picture; a greater result is further on. */
    int (*progress)(const receiver *self, char *text, size_t size);
    /* The colour that the panel makes by itself in place of any video, if it does. May be NULL. */
    bool (*own_colour)(const receiver *self, uint32_t *colour);
} receiver_kind;

extern const receiver_kind lvds_receiver_kind;
extern const receiver_kind edp_receiver_kind;

#endif
