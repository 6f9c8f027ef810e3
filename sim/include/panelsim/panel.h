/* The panel and its connector.
 *
 * Calls come in time order. Before a pin changes at time t, send the lane words that begin before
 * t; a pin's time may so lie a little before the end of the last batch. Lanes that get no words
 * while time moves on are quiet. The result does not depend on how words are cut into batches.
 *
 * A misuse (time running backwards, a pin that this link lacks) ends the run; panelsim_finish()
 * then fails and names it. */
#ifndef PANELSIM_PANEL_H
#define PANELSIM_PANEL_H

#include "base.h"
#include "spec.h"

PANELSIM_BEGIN_DECLS

typedef struct panelsim_panel panelsim_panel;

typedef enum panelsim_pin {
    PANELSIM_PIN_VDD,
    PANELSIM_PIN_VLED,
    PANELSIM_PIN_BL_EN, /* on a CCFL panel: the lamp is on */
    PANELSIM_PIN_PWM,
    PANELSIM_PIN_SELF_TEST, /* eDP */
    PANELSIM_PIN_AUX,       /* eDP: what the source drives */
    PANELSIM_PIN_AUX_OE,    /* eDP: the source is driving; taken as 1 when unconnected */
    PANELSIM_PIN_SCL,       /* LVDS */
    PANELSIM_PIN_SDA,       /* LVDS: what the source drives, 1 for released */
    PANELSIM_PIN_AUX_IN,    /* output: what the panel drives, 0 when silent */
    PANELSIM_PIN_HPD,       /* output */
    PANELSIM_PIN_SDA_IN,    /* output: what the panel drives, 1 for released */
    PANELSIM_PIN_COUNT
} panelsim_pin;

/* Analog facts that lane words cannot carry. Their rules are unchecked until they are declared. */
typedef enum panelsim_quantity {
    PANELSIM_LANE_SWING,       /* V: |VID| on LVDS, peak to peak on eDP */
    PANELSIM_LANE_COMMON_MODE, /* V */
    PANELSIM_AUX_SWING,        /* V, peak to peak */
    PANELSIM_AUX_COMMON_MODE,  /* V */
    PANELSIM_LAMP_CURRENT,     /* A rms */
    PANELSIM_LAMP_FREQUENCY,   /* Hz */
    PANELSIM_LAMP_IGNITION,    /* V rms */
    PANELSIM_QUANTITY_COUNT
} panelsim_quantity;

/* Lane numbers of an LVDS panel. An eDP panel's are 0 to 3. */
enum {
    PANELSIM_LANE_D0 = 0,
    PANELSIM_LANE_CLK = 4,
    PANELSIM_LANE_D0_B = 5,
    PANELSIM_LANE_CLK_B = 9,
    PANELSIM_LANES_MAX = 10
};

typedef enum panelsim_format {
    /* lanes[n] holds lane n's SERDES words, bit 0 first on the wire, at any alignment: seven bits
     * on LVDS, ten on eDP. */
    PANELSIM_WORDS,
    /* lanes[0] holds one entry per bit slot, whose bit n is lane n. */
    PANELSIM_SERIAL,
    /* eDP before 8b/10b coding: lanes[n] holds bytes, with PANELSIM_K set on control symbols. */
    PANELSIM_BYTES
} panelsim_format;

#define PANELSIM_K 0x100

/* `count` evenly spaced entries: the first begins at `start`, the last is over at `end`. */
typedef struct panelsim_batch {
    panelsim_format format;
    panelsim_time start, end;
    size_t count;
    const uint16_t *lanes[PANELSIM_LANES_MAX]; /* NULL: the lane is quiet */
} panelsim_batch;

/* A whole frame. */
typedef struct panelsim_frame {
    int64_t index;            /* counts whole frames from 0 */
    panelsim_time start, end; /* of its first pixel and after its last, at the connector */
    int bpc;                  /* of the link */
    panelsim_picture received, driven;
    double backlight;                 /* 0 to 1, at `end` */
    const panelsim_time *line_starts; /* one for each row */
    panelsim_time pixel_time;         /* from one pixel of a line to the next */
} panelsim_frame;

typedef enum panelsim_glass {
    PANELSIM_GLASS_UNDRIVEN, /* white if the panel is normally white, else black */
    PANELSIM_GLASS_FILLED,   /* black video or the self test: one colour, made by the panel */
    PANELSIM_GLASS_VIDEO
} panelsim_glass;

typedef struct panelsim_state {
    panelsim_time now;
    bool powered;
    panelsim_glass glass;
    uint32_t fill;    /* the colour of PANELSIM_GLASS_FILLED */
    double backlight; /* 0 to 1 */
    int64_t frames;
    char link[96];        /* "2 x HBR, trained" */
    char no_picture[512]; /* how far the source has got; empty while pictures arrive */
} panelsim_state;

/* One line of the decoded log. An event is told once it is known, which can be after later ones. */
typedef struct panelsim_event {
    panelsim_time time;
    const char *topic; /* "power", "aux", "ddc", "training", "link" or "video" */
    const char *name;  /* an event of the power sequence, as limits name it; else NULL */
    const char *text;
} panelsim_event;

/* Each function may be NULL. They run inside the call that drives the panel, and may read from the
 * panel or stop it, but not drive it. What they are handed lasts until they return. */
typedef struct panelsim_observer {
    void *context;
    void (*on_frame)(void *context, const panelsim_frame *frame);
    /* One more row of the frame on its way; the pictures hold the rows so far. */
    void (*on_line)(void *context, const panelsim_frame *partial);
    /* The glass or the backlight has changed, other than by a new frame. */
    void (*on_glass)(void *context, const panelsim_state *state);
    void (*on_output)(void *context, panelsim_time time, panelsim_pin pin, bool level);
    void (*on_event)(void *context, const panelsim_event *event);
} panelsim_observer;

/* The panel keeps its own copy of the spec. NULL on failure. */
panelsim_panel *panelsim_open(const panelsim_spec *spec, panelsim_error *error);
void panelsim_close(panelsim_panel *panel);
const panelsim_spec *panelsim_panel_spec(const panelsim_panel *panel);

/* Adds an observer, which is copied. Fails if there are eight already. */
bool panelsim_observe(panelsim_panel *panel, const panelsim_observer *observer);
/* Removes every observer with this context. */
void panelsim_unobserve(panelsim_panel *panel, const void *context);

/* A pin is unconnected, and taken as on and settled, until it is first set. That first value is
 * its state since before the run, not an edge, so set each connected pin before time moves. */
void panelsim_set_level(panelsim_panel *panel, panelsim_time time, panelsim_pin pin, bool level);

/* VDD, VLED, BL_EN or PWM moves in a straight line to `volts`, arriving at time + ramp. */
void panelsim_set_voltage(panelsim_panel *panel, panelsim_time time, panelsim_pin pin, double volts,
                          panelsim_time ramp);

void panelsim_declare(panelsim_panel *panel, panelsim_time time, panelsim_quantity quantity,
                      double value);

/* LVDS: this lane's edges come `skew` later (or, if negative, earlier) than the clock's slots. */
void panelsim_declare_skew(panelsim_panel *panel, panelsim_time time, int lane, panelsim_time skew);

/* eDP: the levels, 0 to 3, at which this lane is really driven from now on. Once they are declared,
 * `link.training` compares them with those that the source wrote to DPCD 103 to 106. */
void panelsim_declare_drive(panelsim_panel *panel, int lane, int swing, int pre_emphasis);

void panelsim_send(panelsim_panel *panel, const panelsim_batch *batch);

/* Lets time pass. A time that has already passed is no error. */
void panelsim_advance(panelsim_panel *panel, panelsim_time time);
panelsim_time panelsim_now(const panelsim_panel *panel);

/* The level of an output pin now. */
bool panelsim_get_level(const panelsim_panel *panel, panelsim_pin pin);

/* No output changes before this time unless an input pin does, so a closed loop may run ahead of
 * the panel until then. */
panelsim_time panelsim_next_output(const panelsim_panel *panel);
/* The same for every output but HPD: PANELSIM_NEVER while AUX and DDC are at rest. */
panelsim_time panelsim_next_reply(const panelsim_panel *panel);

/* Ends the run now; the panel ignores all later input. */
void panelsim_stop(panelsim_panel *panel);
bool panelsim_stopped(const panelsim_panel *panel);

/* These belong to the panel and last until it is next driven. */
const panelsim_state *panelsim_get_state(panelsim_panel *panel);
/* NULL before the first whole frame. */
const panelsim_frame *panelsim_last_frame(const panelsim_panel *panel);

PANELSIM_END_DECLS

#endif
