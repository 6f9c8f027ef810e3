/* A waveform file being written, in femtoseconds. Declarations come first, then changes in time
 * order. After a failed write the rest is dropped, and `close` reports it. */
#ifndef TRACE_WAVEFILE_H
#define TRACE_WAVEFILE_H

#include "panelsim/base.h"

typedef enum wave_kind { WAVE_BITS, WAVE_REAL, WAVE_TEXT } wave_kind;

typedef struct wavefile wavefile;

/* Signals are numbered from 0, in the order of their declarations. */
struct wavefile {
    void (*enter_scope)(wavefile *file, const char *name);
    void (*leave_scope)(wavefile *file);
    void (*declare)(wavefile *file, const char *name, wave_kind kind, int width);
    void (*set_time)(wavefile *file, panelsim_time time);
    /* `digits` holds `width` of 0, 1, x and z, the highest first. */
    void (*set_bits)(wavefile *file, uint32_t signal, const char *digits, int width);
    void (*set_real)(wavefile *file, uint32_t signal, double value);
    void (*set_text)(wavefile *file, uint32_t signal, const char *text);
    /* Frees the file. Returns 0, or the errno of the first failure. */
    int (*close)(wavefile *file);
    int failure; /* an errno */
};

/* NULL on failure, with errno set. */
wavefile *vcd_writer_open(const char *path);
wavefile *fst_writer_open(const char *path);

#endif
