/* What we put on the design's inputs: clocks, resets and values, as asked for or guessed. */
#ifndef ATTACH_STIMULUS_H
#define ATTACH_STIMULUS_H

#include "attach/schedule.h"
#include "constraints/constraints.h"

#define CLOCK_HZ_MIN 1e3
#define CLOCK_HZ_MAX 100e9
#define ANY_CLOCK_HZ 50e6 /* for a trial in which the rate is of no matter */

typedef enum input_kind { INPUT_CLOCK, INPUT_RESET, INPUT_CONSTANT } input_kind;

typedef struct design_input {
    input_kind kind;
    const char *port;
    bool inverted; /* a clock that falls first, or a reset that is active low */
    bool guessed;
    const char *complement; /* the input that carries a clock's other half, or NULL */
    double hz;              /* of a clock; 0 until it is known */
    uint64_t value;         /* of a constant */
    const char *source;     /* of a frequency that the user did not give: "from top.xdc:7" */
    bool is_open;           /* nothing states the frequency, so it is ours to choose */
    bool was_asked;         /* --clock named the port */
} design_input;

typedef struct input_stimulus {
    design_input *inputs;
    size_t count;
    double reset_time; /* in seconds; 0 for the default */
    input_schedule schedule;
} input_stimulus;

/* Adds one --clock or --reset, or one PORT=VALUE of attach.tie. */
bool stimulus_add(input_stimulus *self, pool *memory, const user_design *design, input_kind kind,
                  const char *text, panelsim_error *error);

void stimulus_append(input_stimulus *self, pool *memory, design_input next);

/* Adds the inputs that the constraints describe, and those whose names give them away. Clocks and
 * resets are guessed from names only if none was given. */
void stimulus_guess(input_stimulus *self, pool *memory, const user_design *design,
                    const constraints *board);
void stimulus_drop_guess(input_stimulus *self, const char *port);

/* The value with every bit of the signal set, as far as attach.tie can say it. */
uint64_t all_ones(const design_signal *signal);

/* What the port holds once the reset is over, but for the schedule. */
uint64_t stimulus_resting_value(const input_stimulus *self, const char *port);

bool stimulus_drives(const input_stimulus *self, const char *port);

/* What was guessed, as options to paste; "" for nothing. */
const char *stimulus_describe_guesses(const input_stimulus *self, pool *memory);

#endif
