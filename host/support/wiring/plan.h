/* A wiring while it is being worked out. Guesses are written as --map text and read back, so what
 * is printed is what is used. */
#ifndef WIRING_PLAN_H
#define WIRING_PLAN_H

#include "wiring/catalog.h"

typedef struct planned_pin {
    char *text; /* the right side of PIN=SIGNAL; NULL while the pin is open */
    bool guessed;
    bool doubtful;        /* guessed from a name that may well mean something else */
    bool fills;           /* a plain 0 or 1, as wide as the pin turns out to be */
    const named_net *net; /* the first that it names, or NULL */
} planned_pin;

typedef struct plan {
    const wiring_request *request;
    const panelsim_info *info;
    int links_max;
    const panelsim_mode *mode; /* the user's, or NULL */
    catalog names;
    wiring *wires;
    planned_pin pins[PANELSIM_WIRE_COUNT];
    bool probed; /* the lanes were found by what they carry */
    pool memory;
    string_list notes;
} plan;

static inline const char *pin_name(int wire)
{
    return panelsim_wire_describe((panelsim_wire)wire)->name;
}

static inline int plan_width(const plan *draft, int wire)
{
    return draft->wires->hookup.bits[wire];
}

/* All but `wires`. */
void plan_free(plan *draft);

/* Reads one list of PIN=SIGNAL. */
bool plan_read_map(plan *draft, const char *map, panelsim_error *error);
/* Connects a pin to what `text` says. */
bool plan_connect(plan *draft, int wire, const char *text, panelsim_error *error);
void plan_disconnect(plan *draft, int wire);

/* Fills in the pins that are still open. */
bool plan_guess(plan *draft, panelsim_error *error);

/* Counts `pclk` and `de` as connected where a stand-in can make them. */
void plan_promise_stand_in(plan *draft);
/* Surveys parallel video, corrects the guesses by it, and sets up that stand-in. */
bool plan_observe(plan *draft, panelsim_error *error);

/* For the user, after the wiring itself. */
void plan_note(plan *draft, const char *format, ...) PRINTF_LIKE(2, 3);

#endif
