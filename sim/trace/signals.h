/* The signals of one waveform file and their values, fed in time order. */
#ifndef TRACE_SIGNALS_H
#define TRACE_SIGNALS_H

#include "trace/wavefile.h"

enum { SIGNAL_WIDTH_MAX = 1 << 16 };

/* An index, or -1 for a signal that could not be added. */
typedef int32_t signal_id;

typedef enum value_form {
    VALUE_UNKNOWN,  /* x, NaN or no text */
    VALUE_FLOATING, /* z */
    VALUE_BITS,
    VALUE_REAL,
    VALUE_BLOCK /* text, or the 32-bit words of more than 64 bits */
} value_form;

typedef struct signal_change {
    panelsim_time time;
    signal_id signal;
    value_form form;
    union {
        uint64_t bits;
        double real;
        void *block; /* from malloc(); owned by the change */
    };
} signal_change;

typedef struct signal_set signal_set;

/* Takes over the file. Changes before `start` only set the values that the file opens with. */
signal_set *signals_create(wavefile *file, panelsim_time start);

/* `name` is dotted. Fails once the file has begun, which the first change from `start` on does. */
signal_id signals_add(signal_set *set, const char *name, wave_kind kind, int width);

/* Takes over the change's block. Of several changes at one time, the last is written. */
void signals_apply(signal_set *set, const signal_change *change);

/* 0, or the errno of a write that failed. */
int signals_failure(const signal_set *set);

/* Ends the file at `end` and frees the set. Returns as signals_failure(). */
int signals_close(signal_set *set, panelsim_time end);

void signal_change_free(const signal_change *change);

#endif
