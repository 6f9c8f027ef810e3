/* The PLLs and oscillators of rtl/vendor/common, as attach runs them. */
#ifndef ATTACH_PLLS_H
#define ATTACH_PLLS_H

#include "attach/clocks.h"

/* The variables of a panelsim_pll_output. */
typedef struct pll_output {
    size_t wave;
    const uint32_t *multiply, *divide;
    const double *phase, *duty, *delay_ps;
} pll_output;

typedef struct pll_model {
    design_pll parameters;
    pll_output *outputs;
    size_t output_count;
    const uint8_t *reference;
    uint8_t *lost;
    size_t source; /* the wave that is wired straight to its reference, or SIZE_MAX */

    int64_t edges; /* of the reference, in all */
    bool held;     /* in reset, at the last one */
    int cycles;    /* since `first`; -1 while it is stopped */
    panelsim_time first, latest, period;
    bool running, locked;
    bool warned;
} pll_model;

/* Starts as zeros, but for the first three. It speaks through the design's listener. */
typedef struct plls {
    pool *memory;
    clocks *waves;
    user_design *design;
    pll_model *models;
    size_t count;
    bool connected;
    panelsim_time check_due; /* when plls_check() must next be called */
} plls;

/* For the design's listener. */
int plls_add(plls *self, const design_pll *parameters);
bool plls_edge(plls *self, int number, bool stop, uint32_t multiply, uint32_t divide);

/* After the design's first evaluation: gives each output a wave, and starts the oscillators. */
void plls_connect(plls *self);
/* Finds the PLLs that hang straight on this wave, which need not see its edges once they lock. */
void plls_follow_wave(plls *self, size_t wave, const uint8_t *reference);

/* Stops those whose reference has stopped. True if the design must then take a step. */
bool plls_check(plls *self, panelsim_time now);

/* The outputs of one of them run, but it has not locked yet. */
bool plls_are_locking(const plls *self);
/* A sentence for each that is not locked, and whose clocks the design uses. */
string_list plls_describe_unlocked(const plls *self, pool *memory);

#endif
