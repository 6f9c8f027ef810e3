/* Finds the changes in a table of signals that live in a Verilated model's storage. */
#ifndef TRACE_PROBES_H
#define TRACE_PROBES_H

#include "trace/timeline.h"

typedef struct probe probe;

typedef struct probe_table {
    timeline *line;
    track_id track;
    const char *scope;
    probe *probes;
    size_t count, capacity;
    bool sampled; /* in the span */
} probe_table;

/* As panelsim_trace_add_signal(). */
bool probes_add(probe_table *table, const char *name, int width, const void *storage);
void probes_sample(probe_table *table, panelsim_time time);
/* Shows each signal as unknown from `time` on. */
void probes_end(probe_table *table, panelsim_time time);
void probes_free(probe_table *table);

#endif
