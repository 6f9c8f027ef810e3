/* What a compiled design offers the program. It exports one symbol, `panelsim_model`. */
#ifndef GLUE_MODEL_H
#define GLUE_MODEL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct design_signal {
    const char *name; /* a port's own; "top.instance.name" for a signal inside */
    void *storage;
    int bits;   /* that the storage holds */
    int offset; /* of this signal's rightmost bit among them */
    int left, right;
    int direction; /* a wiring_direction; 0 for a signal inside */
    bool real;
} design_signal;

typedef enum design_ending {
    DESIGN_RUNNING,
    DESIGN_FINISHED, /* $finish or $stop */
    DESIGN_FAILED    /* $error or $fatal, or Verilator could not go on */
} design_ending;

/* One instance of the design. Times are in femtoseconds. */
typedef struct user_design {
    const design_signal *signals;
    size_t signal_count;
    int64_t tick; /* a step of the design's time */
    bool timed;   /* it has delays of its own */
    design_ending ending;
    char reason[512]; /* "$finish at bench.sv:12" */
} user_design;

typedef struct design_interface {
    /* A quiet model's $display prints nothing. */
    user_design *(*create)(bool quiet);
    void (*destroy)(user_design *self);
    /* Calls `work`, and leaves it by longjmp if Verilator cannot go on. The rest may only be called
     * from within it. */
    void (*enter)(user_design *self, void (*work)(void *context), void *context);
    /* The first evaluation, at time 0. */
    void (*start)(user_design *self);
    /* Returns when the design's next delay ends, or INT64_MAX. */
    int64_t (*evaluate)(user_design *self, int64_t now);
    /* Runs the design's `final` blocks. */
    void (*conclude)(user_design *self);
} design_interface;

/* In bytes: the smallest integer that holds the bits, or an array of uint32_t. */
static inline size_t design_storage_size(int bits)
{
    return bits <= 8 ? 1 : bits <= 16 ? 2 : (size_t)(bits + 31) / 32 * 4;
}

#endif
