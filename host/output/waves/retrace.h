/* Traces a moment that has passed, by driving a fresh panel up to it. Drivers repeat exactly. */
#ifndef WAVES_RETRACE_H
#define WAVES_RETRACE_H

#include "driver/driver.h"
#include "waves/moment.h"

typedef struct retrace {
    const char *path;
    panelsim_trace_contents contents;
    moment at;
    const panelsim_spec *spec;
    driver *source;
    const panelsim_report *report; /* of the first run, or NULL */
    panelsim_picture expected;     /* empty for none */
    int64_t expected_frame;        /* -1 if it is that of every frame */

    void *context;
    /* Returns whether to go on. */
    bool (*progress)(void *context, double fraction);
    /* Either may be NULL. */
    void (*on_line)(void *context, const panelsim_frame *partial);
    void (*on_frame)(void *context, const panelsim_frame *frame);
} retrace;

/* For creating a second driver: the user has read its notes in the first run. */
extern const driver_host retrace_silent_host;

/* Writes the trace and its save file. Returns as savefile_write(). */
char *retrace_run(const retrace *job, panelsim_error *error);

#endif
