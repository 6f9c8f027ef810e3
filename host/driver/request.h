/* What the user asked for, on the command line or in a scenario file. */
#ifndef DRIVER_REQUEST_H
#define DRIVER_REQUEST_H

#include "base/help_entry.h"
#include "panelsim.h"
#include "pool/pool.h"

/* A string that was not given is NULL, and a number 0. */
typedef struct run_request {
    const char *panel;
    const char *edid, *dpcd;
    string_list settings; /* each KEY=VALUE; a driver takes those with its own prefix */
    int64_t frames;

    /* run */
    bool video_only;
    const char *pattern, *image;
    const char *mode;
    int bpc, lanes;
    panelsim_rate rate;
    bool serial;
    string_list faults; /* each NAME[=ARG] */
    uint64_t seed;
    int threads; /* for every driver; 1 keeps all work on the calling thread */

    /* replay and attach */
    string_list maps; /* each PIN=SIGNAL,... */
    const char *capture;
    const char *top;
    string_list files;
    string_list verilator_options; /* -I, -D, -G and -f, word by word as given */
    string_list clocks, resets;
    string_list drives; /* each PORT=VALUE@TIME,... */
    string_list keys;   /* each KEY=PORT,... */
    double max_time;    /* simulated seconds */
} run_request;

#endif
