/* Whatever plugs into a panel: the reference source, a capture or a user's design. */
#ifndef DRIVER_DRIVER_H
#define DRIVER_DRIVER_H

#include "driver/request.h"

/* The session's side. A driver calls these only on the thread that called it. */
typedef struct driver_host {
    void *context;
    /* Tells the user something: the wiring that was guessed, a picture that was fitted. */
    void (*note)(void *context, const char *text);
    /* To be called many times a second. `fraction` is 0 to 1, or negative if unknown. It may block
     * (pause) and may stop the panel (Ctrl-C). */
    void (*progress)(void *context, double fraction);
    bool quiet; /* the run is only a trial, so a design's own messages are not printed */
    bool live;  /* it is the run that the user sees, which takes the keys and which others repeat */
} driver_host;

/* A key of the window that works an input of the design. */
typedef struct driver_key {
    const char *name;   /* in lower case: "a", "space" */
    const char *action; /* for the help */
} driver_key;

/* One of the design's signals, as a trace has it under the scope `design`. */
typedef struct shown_signal {
    const char *name;
    int width; /* 0 for a real */
    bool is_port;
    bool is_lane; /* it holds bits for the link rather than a number */
} shown_signal;

typedef struct shown_signals {
    shown_signal *items;
    size_t count;
} shown_signals;

typedef struct driver driver;

struct driver {
    /* Drives the panel until the input is over or panelsim_stopped(), calling it only on this
     * thread. False for bad input only: a broken rule is the panel's to report. It can be called
     * again with a fresh panel, and then repeats itself exactly. An empty message drops the run
     * without a word. */
    bool (*drive)(driver *self, panelsim_panel *panel, const driver_host *host,
                  panelsim_error *error);
    /* Changes the picture from the next frame on, and is remembered for a repeat. NULL if the
     * driver has no patterns. Called from within `progress` or an observer. */
    void (*next_pattern)(driver *self, int step);
    /* Any thread may press one of the keys while a live run is under way. */
    size_t key_count;
    const driver_key *keys;
    void (*press_key)(driver *self, size_t key, bool down);
    /* The presses up to a time, as the value of a --drive, for free(). "" for none. */
    char *(*describe_presses)(driver *self, panelsim_time until);
    /* After a traced drive(): what a wave viewer should show of the design. May be NULL. */
    shown_signals (*list_signals)(driver *self);
    void (*destroy)(driver *self);
    bool reentrant; /* another thread may repeat the live run before that has ended */
    /* Of the last drive()'s time, the part spent in the user's design; 0 if it was not measured. */
    double design_share;
    bool has_no_video; /* ever, so a window would show nothing */
    /* What it has connected; NULL if it takes that from the panel. */
    const panelsim_hookup *hookup;
    const char *name; /* the top module or the capture, for reports; else NULL */
};

/* These check the whole request, so that bad input is refused before a window opens. The request
 * and the spec must outlast the driver. NULL on failure. */
driver *source_create(const run_request *request, const panelsim_spec *spec,
                      const driver_host *host, panelsim_error *error);
driver *replay_create(const run_request *request, const panelsim_spec *spec,
                      const driver_host *host, panelsim_error *error);
driver *attach_create(const run_request *request, const panelsim_spec *spec,
                      const driver_host *host, panelsim_error *error);

#endif
