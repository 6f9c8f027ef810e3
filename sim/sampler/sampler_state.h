/* What the sampler's own files share. */
#ifndef SAMPLER_SAMPLER_STATE_H
#define SAMPLER_SAMPLER_STATE_H

#include "sampler/cdr.h"
#include "sampler/clocked.h"
#include "sampler/edge_survey.h"
#include "sampler/raster.h"
#include "sampler/serial_lvds.h"
#include "sampler/side_channel.h"

#define BIT(wire) (UINT64_C(1) << (wire))
#define VIDEO_WIRES (BIT(PANELSIM_WIRE_VDD) - 1)

/* From VDD on, wires and the panel's pins are in the same order. */
#define PIN_OF(wire) ((panelsim_pin)((wire)-PANELSIM_WIRE_VDD))
_Static_assert(PIN_OF(PANELSIM_WIRE_SDA_IN) == PANELSIM_PIN_SDA_IN, "wires follow pins");
_Static_assert(PANELSIM_WIRE_COUNT <= PANELSIM_WIRES_MAX, "a set of wires is 64 bits");

enum { QUEUE_WORDS = 1024 };

struct panelsim_sampler {
    panelsim_time now; /* of the open step */
    uint64_t changed;  /* the wires that it has changed, a bit each */
    /* The clock and the wires from VDD on, a bit each: before the step, and in it. */
    uint64_t levels, next_levels;
    /* The other wires, as samples. */
    uint64_t held[PANELSIM_SAMPLE_WORDS_MAX], next[PANELSIM_SAMPLE_WORDS_MAX];
    panelsim_sample_layout layout;
    uint64_t masks[PANELSIM_WIRE_COUNT]; /* of each wire's lowest 64 bits */
    /* Samples wait here, since the receivers are faster with many at once. */
    uint64_t queue[QUEUE_WORDS];
    size_t queued;
    uint64_t in_volts;
    notice volts[PANELSIM_WIRE_COUNT];
    bool has_step, started;
    panelsim_error misuse;

    panelsim_hookup hookup;
    wire_level level;
    clocked words;
    raster_clock raster;
    serial_lvds lvds;
    cdr edp;
    ddc_tap ddc;
    aux_tap aux;
    outbox box;
    edge_survey survey;
};

static inline uint64_t low_bits(int count)
{
    return count >= 64 ? UINT64_MAX : count > 0 ? BIT(count) - 1 : 0;
}

#endif
