/* The values that inputs of the design take while it runs: those of --drive, and of keys. */
#ifndef ATTACH_SCHEDULE_H
#define ATTACH_SCHEDULE_H

#include "attach/glue/model.h"
#include "panelsim/base.h"
#include "pool/pool.h"

/* An input, or some of its bits. */
typedef struct input_bits {
    const char *name; /* "sw[1]" */
    const char *port;
    int offset, width; /* from the port's rightmost bit */
} input_bits;

typedef struct timed_value {
    panelsim_time time;
    input_bits target;
    uint64_t value;
} timed_value;

/* In time order, and for one time in the order in which they were added. */
typedef struct input_schedule {
    timed_value *values;
    size_t count;
} input_schedule;

/* The top module's input of that name, or NULL with the nearest names. */
const design_signal *input_port_find(pool *memory, const user_design *design, const char *name,
                                     panelsim_error *error);
/* Reads PORT, PORT[BIT] or PORT[LEFT:RIGHT]. */
bool input_bits_read(input_bits *bits, pool *memory, const user_design *design, const char *name,
                     panelsim_error *error);
uint64_t input_bits_ones(const input_bits *bits);

void schedule_insert(input_schedule *self, pool *memory, timed_value next);
void schedule_insert_all(input_schedule *self, pool *memory, const input_schedule *other);
/* Adds one --drive. */
bool schedule_read(input_schedule *self, pool *memory, const user_design *design, const char *text,
                   panelsim_error *error);

/* The value of these bits at `time`, if their port starts at `initial`. */
uint64_t schedule_value_at(const input_schedule *self, const input_bits *bits, uint64_t initial,
                           panelsim_time time);
/* Whether the port's first change would change nothing if it started at `initial`, which shows
 * that the user takes it to start otherwise. */
bool schedule_contradicts(const input_schedule *self, const char *port, uint64_t initial);

/* "PORT=VALUE@TIME", which reads back to the same picosecond. */
const char *timed_value_describe(const timed_value *self, pool *memory);

#endif
