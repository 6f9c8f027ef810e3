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
    DESIGN_FAILED,   /* $error or $fatal */
    DESIGN_STUCK,    /* Verilator could not go on, or time stood still */
    DESIGN_REFUSED   /* a model of a primitive cannot do what it is asked */
} design_ending;

/* What rtl/vendor/common/panelsim_stand_in.sv says. */
typedef enum design_remark {
    REMARK_IN_USE,
    REMARK_WARNING,
    REMARK_UNMODELLED,
    REMARK_BAD_INPUT
} design_remark;

/* The parameters of a panelsim_pll or a panelsim_oscillator. */
typedef struct design_pll {
    const char *name, *place;
    double oscillator_mhz; /* 0 for a PLL */
    double stated_ns;
    const char *stated_by;
    double min_mhz, max_mhz;
    int lock_cycles;
} design_pll;

/* The design calls these in the middle of a step. What they are handed lasts until they return. */
typedef struct design_listener {
    void *context;
    void (*print)(void *context, const char *text);
    void (*remark)(void *context, design_remark kind, const char *name, const char *place,
                   const char *text);
    /* Returns its number, from 1. */
    int (*add_pll)(void *context, const design_pll *parameters);
    /* Its reference or its `stop` has risen. Returns whether it is locked. */
    bool (*pll_edge)(void *context, int number, bool stop, uint32_t multiply, uint32_t divide);
    /* Where to open a file that the design reads. */
    const char *(*locate)(void *context, const char *name);
    void (*memory_file_missing)(void *context, const char *name);
} design_listener;

/* A clock that only rising edges and PLLs read has one of these with no `other`, and one for each
 * reader. */
typedef struct design_clock_use {
    const void *clock;
    uint8_t *other;
    bool feeds_pll; /* `other` is a PLL's reference, and not the level at the last evaluation */
} design_clock_use;

/* One write to a clock. Those of a step are next to each other, and have the same offset. */
typedef struct design_edge {
    int64_t offset;
    uint8_t *byte;
    uint8_t keep, set;
    bool last; /* of its step */
} design_edge;

/* What each value of a byte of the design adds to one word of a sample. */
typedef struct design_tap {
    const uint8_t *byte;
    uint64_t bits[256];
} design_tap;

typedef struct design_watch {
    const uint8_t *byte;
    uint8_t seen;
} design_watch;

enum { DESIGN_SAMPLE_WORDS_MAX = 56 };

/* How the video wires become the samples of panelsim/sampler.h. */
typedef struct design_recording {
    size_t words; /* of a sample */
    /* Word n is its constant, exclusive-ored with the taps from ends[n - 1] to ends[n]. Each word
     * has an even number of them, and at least two. */
    const design_tap *ends[DESIGN_SAMPLE_WORDS_MAX];
    uint64_t constants[DESIGN_SAMPLE_WORDS_MAX], held[DESIGN_SAMPLE_WORDS_MAX];
    const uint8_t *clock; /* NULL: each change is a sample */
    uint8_t clock_mask, clock_low;
    bool was_low;
    uint64_t *next, *end; /* the room for samples */
    /* The other wires. A burst ends when one of these bytes is not as it was seen. */
    design_watch *watches;
    size_t watch_count;
} design_recording;

typedef enum design_activity { IN_PANEL, IN_LOOP, IN_DESIGN, ACTIVITY_COUNT } design_activity;

/* Steps that run without the program. The first is at `now`. Others follow at each clock edge and
 * at the end of each delay before `until`, unless the recording stops them. */
typedef struct design_burst {
    int64_t now; /* afterwards, of the last step */
    int64_t until;
    const design_edge *edge; /* the next, which is due at `base` plus its offset */
    int64_t base;
    int64_t delay_end; /* of the design's next delay, or INT64_MAX */
    bool takes_shortcuts;
    int activity; /* a design_activity, which another thread reads */
    design_recording recording;
} design_burst;

/* Makes the step that is running the last. */
static inline void design_end_burst(design_burst *burst)
{
    burst->until = INT64_MIN;
}

/* One instance of the design. Times are in femtoseconds. */
typedef struct user_design {
    design_burst burst;
    const char *name; /* of the top module */
    const design_signal *signals;
    size_t signal_count;
    const design_clock_use *clock_uses;
    size_t clock_use_count;
    int64_t tick; /* a step of the design's time */
    bool timed;   /* it has delays of its own */
    design_listener listener;
    design_ending ending;
    char reason[1024]; /* "$finish at bench.sv:12" */
} user_design;

typedef struct design_interface {
    /* The listener must be filled in before it runs. */
    user_design *(*create)(void);
    void (*destroy)(user_design *self);
    /* Calls `work`, and leaves it by longjmp if the design is stuck. The rest may only be called
     * from within it. Any thread may enter, one at a time. */
    void (*enter)(user_design *self, void (*work)(void *context), void *context);
    /* The first evaluation, at time 0. */
    void (*start)(user_design *self);
    void (*run_burst)(user_design *self);
    /* Runs the design's `final` blocks. */
    void (*conclude)(user_design *self);
    /* For a signal handler that has interrupted the instruction at `address`, or NULL if that is
     * not known. Ends the design as stuck, with no reason given, unless another library was
     * running. */
    void (*abandon)(user_design *self, const void *address);
} design_interface;

/* In bytes: the smallest integer that holds the bits, or an array of uint32_t. */
static inline size_t design_storage_size(int bits)
{
    return bits <= 8 ? 1 : bits <= 16 ? 2 : (size_t)(bits + 31) / 32 * 4;
}

#endif
