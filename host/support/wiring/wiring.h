/* Which signals of a capture or a design go to which pins: --map, and guessing what it leaves out.
 */
#ifndef WIRING_WIRING_H
#define WIRING_WIRING_H

#include "base/help_entry.h"
#include "panelsim.h"
#include "pool/pool.h"
#include "survey/lane_search.h"
#include "survey/survey.h"

/* As the design sees it. A capture's signals are all WIRING_RECORDED. */
typedef enum wiring_direction {
    WIRING_RECORDED,
    WIRING_OUTPUT,
    WIRING_INPUT,
    WIRING_INOUT
} wiring_direction;

/* The pieces of a split vector are several signals of one name, each with its own range. */
typedef struct wiring_signal {
    const char *name; /* "tb.dut.lane0", without its range */
    int left, right;  /* its range [left:right]; both 0 for a single bit or a real */
    wiring_direction direction;
    bool real;
    size_t net; /* aliases share one number above 0; 0 if it has no alias */
} wiring_signal;

#define WIRING_CONSTANT SIZE_MAX

/* `count` bits of a signal, from `offset` bits above its rightmost, are the pin's from `position`
 * up. A constant is zeros, or ones if inverted. */
typedef struct wiring_part {
    size_t signal; /* an index into the signals, or WIRING_CONSTANT */
    int offset, position, count;
    bool inverted;
} wiring_part;

typedef struct wiring_pin {
    wiring_part *parts;
    size_t count; /* 0 for an unconnected pin */
    bool real;    /* in volts: the one part's signal, or `volts` if that is a constant */
    double volts;
} wiring_pin;

/* An output pin (hpd, aux_in, sda_in) has one part, the design's input that it drives. An inout
 * signal is on two pins: sda and sda_in, or aux and aux_in. */
typedef struct wiring {
    wiring_pin pins[PANELSIM_WIRE_COUNT];
    panelsim_hookup hookup; /* checked against the panel, and ready for panelsim_sampler_open() */
    /* With a raster, the hookup has `pclk` and `de` though their pins may have no parts. */
    bool has_raster;
    panelsim_raster raster;
    bool is_dead;          /* the raster is a makeshift, since the video showed no timing */
    double usual_hz;       /* the pixel clock of --mode or of the mode that was found; else 0 */
    panelsim_time de_from; /* DE is high before this only because the design has yet to start */
} wiring;

/* Looks at the start of the input, with no panel. Each function goes on until the input ends or
 * the `_see` function of its argument returns false. Either may be NULL. */
typedef struct wiring_probe {
    void *context;
    void (*survey)(void *context, const wiring *wires, video_survey *survey);
    void (*search)(void *context, lane_search *search);
} wiring_probe;

/* What the user has said about the wiring. */
typedef struct wiring_request {
    string_list maps, settings;
    string_list clocks;       /* the inputs of a design that are driven as clocks */
    const char *mode;         /* as --mode takes it, or NULL */
    panelsim_time resolution; /* of the input's times, if known */
    wiring_probe probe;
    void *context;
    void (*note)(void *context, const char *text); /* may be NULL */
} wiring_request;

/* Takes the request's --map lists and `wiring.` settings and guesses the rest, with a note of
 * the guess as a --map to paste. Of a design's inputs, only those named in the request's
 * clocks are guessed as word_clk, link_clk or pclk. A generic panel may be given two links,
 * whatever it has now, unless the request sets `panel.links`. NULL on failure. */
wiring *wiring_create(const wiring_request *request, const panelsim_spec *spec,
                      const wiring_signal *signals, size_t count, panelsim_error *error);
void wiring_free(wiring *wires);

/* The link that these signals are for, by their names and widths and the request's --map. It is
 * LVDS unless something speaks for eDP, since that also takes parallel video and nameless lanes. */
panelsim_link wiring_choose_link(const wiring_request *request, const wiring_signal *signals,
                                 size_t count);

/* A sampler with the hookup and the raster. NULL on failure. */
panelsim_sampler *wiring_open_sampler(const wiring *wires, panelsim_panel *panel,
                                      panelsim_error *error);

/* The `wiring.` settings, for the help. NULL past the last. */
const help_entry *wiring_setting(size_t index);

static inline int wiring_width(const wiring_signal *signal)
{
    return (signal->left > signal->right ? signal->left - signal->right
                                         : signal->right - signal->left) +
           1;
}

#endif
