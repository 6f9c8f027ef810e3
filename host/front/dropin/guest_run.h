/* One run of a bench's panel.
 *
 * It is an ordinary run, with the command line's options and report. A run calls its driver while a
 * simulator calls us, so the run waits on a thread of its own while the simulator drives. */
#ifndef DROPIN_GUEST_RUN_H
#define DROPIN_GUEST_RUN_H

#include "dropin/dropin.h"
#include "dropin/frame_queue.h"

typedef struct guest_run guest_run;

/* What a run has come to. */
typedef struct guest_outcome {
    bool over;
    int status;
    panelsim_error error; /* empty for none */
    char *json, *text;    /* a script's report, once the run is over; else NULL */
    frame_queue frames;   /* likewise only for a script */
} guest_outcome;

/* `script_words` is NULL, or else the further options of a run that a script has started, with NULL
 * after the last. After printing an error, the result is over from the start. */
guest_run *guest_run_open(const dropin_parameters *given, const char *const *script_words);
guest_outcome *guest_run_outcome(guest_run *self);

/* As dropin_update(), with the ticks counted from the start of the run. */
unsigned guest_run_update(guest_run *self, int64_t now, const uint32_t *pins,
                          const uint32_t *unknown, int64_t *due);

/* Prints the report, if the run is not over yet. */
void guest_run_finish(guest_run *self, int64_t now);
/* A run that is not over yet ends with no report. */
void guest_run_free(guest_run *self);

#endif
