/* The sampler stands between a simulator or a recording and the panel. It takes timed changes on
 * the connector's named wires, recovers clocks and words, and drives the panel in the order that
 * panel.h asks for. While a sampler drives a panel, nothing else should.
 *
 * Changes come in time order; within one time step their order does not matter. A clocked word is
 * the value held just before the clock's rising edge. The values of the first time step are the
 * state since before the run, not edges. */
#ifndef PANELSIM_SAMPLER_H
#define PANELSIM_SAMPLER_H

#include "base.h"
#include "panel.h"
#include "spec.h"

PANELSIM_BEGIN_DECLS

typedef struct panelsim_sampler panelsim_sampler;

/* The pins as users name them. The first ten are in the order of the LVDS lane numbers. */
typedef enum panelsim_wire {
    PANELSIM_WIRE_D0,
    PANELSIM_WIRE_D1,
    PANELSIM_WIRE_D2,
    PANELSIM_WIRE_D3,
    PANELSIM_WIRE_CLK,
    PANELSIM_WIRE_D0_B,
    PANELSIM_WIRE_D1_B,
    PANELSIM_WIRE_D2_B,
    PANELSIM_WIRE_D3_B,
    PANELSIM_WIRE_CLK_B,
    PANELSIM_WIRE_WORD_CLK,
    PANELSIM_WIRE_LINK_CLK,
    PANELSIM_WIRE_LANE0,
    PANELSIM_WIRE_LANE1,
    PANELSIM_WIRE_LANE2,
    PANELSIM_WIRE_LANE3,
    PANELSIM_WIRE_K0,
    PANELSIM_WIRE_K1,
    PANELSIM_WIRE_K2,
    PANELSIM_WIRE_K3,
    PANELSIM_WIRE_PCLK,
    PANELSIM_WIRE_DE,
    PANELSIM_WIRE_HS,
    PANELSIM_WIRE_VS,
    PANELSIM_WIRE_R,
    PANELSIM_WIRE_G,
    PANELSIM_WIRE_B,
    PANELSIM_WIRE_VDD,
    PANELSIM_WIRE_VLED,
    PANELSIM_WIRE_BL_EN,
    PANELSIM_WIRE_PWM,
    PANELSIM_WIRE_SELF_TEST,
    PANELSIM_WIRE_AUX,
    PANELSIM_WIRE_AUX_OE,
    PANELSIM_WIRE_SCL,
    PANELSIM_WIRE_SDA,
    PANELSIM_WIRE_AUX_IN,
    PANELSIM_WIRE_HPD,
    PANELSIM_WIRE_SDA_IN,
    PANELSIM_WIRE_COUNT
} panelsim_wire;

/* Room for the wires of later versions. */
#define PANELSIM_WIRES_MAX 64

/* The widest wire: 32 ten-bit symbols. */
#define PANELSIM_WIRE_BITS_MAX 320

typedef struct panelsim_wire_info {
    const char *name;   /* "lane0" */
    const char *widths; /* the bits that it takes, in words */
    const char *summary;
    bool lvds, edp; /* the panels that have it */
    bool output;    /* the panel drives it */
    bool analog;    /* it can be given in volts */
    bool pulled_up; /* undriven, it reads 1; others read 0 */
} panelsim_wire_info;

/* In static storage. NULL past the last wire. */
const panelsim_wire_info *panelsim_wire_describe(panelsim_wire wire);

/* Finds a wire of this kind of panel by name, in any letter case. Fails with the nearest names. */
bool panelsim_wire_find(const char *name, panelsim_link link, panelsim_wire *wire,
                        panelsim_error *error);

/* What is connected. Start from all zeros. Which wires are connected, and how wide they are,
 * decides the level: serial bits, SERDES words, bytes or parallel video. */
typedef struct panelsim_hookup {
    int bits[PANELSIM_WIRES_MAX]; /* 0 for an unconnected wire; 1 for one in volts */
    bool msb_first;               /* the highest bit (or byte) of a word goes first on the wire */
    /* `sda`, and `aux` without `aux_oe`, may hold another panel's answers, which are taken out.
     * This needs a look ahead, so it is not for a closed loop. */
    bool recorded;
    panelsim_time resolution; /* of the times given, if known; it is not counted as skew */
} panelsim_hookup;

/* Fails, saying what is missing or of the wrong width, unless a sampler can be made of this. */
bool panelsim_hookup_check(const panelsim_hookup *hookup, const panelsim_spec *spec,
                           panelsim_error *error);

/* The hookup is copied; the panel must outlast the sampler. NULL on failure. */
panelsim_sampler *panelsim_sampler_open(panelsim_panel *panel, const panelsim_hookup *hookup,
                                        panelsim_error *error);
void panelsim_sampler_close(panelsim_sampler *sampler);

/* A wire takes a value. Setting the value that it has is cheap and harmless, and so is setting an
 * unconnected wire. Bits above its width are ignored. Give x and z as the `pulled_up` level. */
void panelsim_sampler_set(panelsim_sampler *sampler, panelsim_time time, panelsim_wire wire,
                          uint64_t value);
/* The same at any width: 32 bits to an entry, lowest first, as in Verilator, DPI and VPI. */
void panelsim_sampler_set_wide(panelsim_sampler *sampler, panelsim_time time, panelsim_wire wire,
                               const uint32_t *value);
/* An `analog` wire moves in a straight line to `volts`, arriving at time + ramp. */
void panelsim_sampler_set_volts(panelsim_sampler *sampler, panelsim_time time, panelsim_wire wire,
                                double volts, panelsim_time ramp);

/* The faster way to give the video wires, which are those before PANELSIM_WIRE_VDD: many samples at
 * once. A sample is `words` integers: its time, then the wires' values. */
#define PANELSIM_SAMPLE_WORDS_MAX 56

typedef struct panelsim_sample_layout {
    size_t words;
    /* A sample is a rising edge of this wire, with the values held just before it. If it is
     * PANELSIM_WIRE_COUNT, there is no clock, and a sample is the values from its time on. */
    panelsim_wire clock;
    /* Where bit 0 of each connected wire but the clock lies, counted from bit 0 of the sample's
     * first integer. Bits that no wire takes are 0. */
    int positions[PANELSIM_WIRES_MAX];
} panelsim_sample_layout;

/* It lasts as long as the sampler. */
const panelsim_sample_layout *panelsim_sampler_layout(const panelsim_sampler *sampler);
/* In time order with all other calls. Give the video wires either this way or one by one. */
void panelsim_sampler_add_samples(panelsim_sampler *sampler, const uint64_t *samples, size_t count);

/* panelsim_declare() and panelsim_declare_skew(), in their place among the changes. The skew of
 * serial LVDS lanes is measured and declared by the sampler itself. */
void panelsim_sampler_declare(panelsim_sampler *sampler, panelsim_time time,
                              panelsim_quantity quantity, double value);
void panelsim_sampler_declare_skew(panelsim_sampler *sampler, panelsim_time time, int lane,
                                   panelsim_time skew);

/* Closed loop: promises that every change before `time` has been given, and brings the panel up to
 * it, short of the lane clock period that is still open. It cuts a batch, so call it only when
 * panelsim_sampler_next_output() is due. */
void panelsim_sampler_flush(panelsim_sampler *sampler, panelsim_time time);
/* The level of an `output` wire, as of the last flush. */
bool panelsim_sampler_get(const panelsim_sampler *sampler, panelsim_wire wire);
/* When to flush and read the outputs next; always later than the last flush or change, and
 * PANELSIM_NEVER if nothing is due. Ask again after a flush and after a change on any wire from
 * PANELSIM_WIRE_VDD on. */
panelsim_time panelsim_sampler_next_output(const panelsim_sampler *sampler);
/* The same for every output but HPD. */
panelsim_time panelsim_sampler_next_reply(const panelsim_sampler *sampler);

/* The input is over at `time`: hands the panel all that is left. Call panelsim_finish() next.
 * Fails if a time ran backwards or beyond PANELSIM_TIME_MAX; changes from there on were ignored. */
bool panelsim_sampler_finish(panelsim_sampler *sampler, panelsim_time time, panelsim_error *error);

PANELSIM_END_DECLS

#endif
