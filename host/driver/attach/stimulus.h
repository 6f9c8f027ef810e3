/* What we put on the design's inputs: clocks, resets and constants, as asked for or guessed. */
#ifndef ATTACH_STIMULUS_H
#define ATTACH_STIMULUS_H

#include "attach/glue/model.h"
#include "pool/pool.h"

typedef enum input_kind { INPUT_CLOCK, INPUT_RESET, INPUT_CONSTANT } input_kind;

typedef struct design_input {
    input_kind kind;
    const char *port;
    bool inverted; /* a clock that falls first, or a reset that is active low */
    bool guessed;
    const char *complement; /* the input that carries a clock's other half, or NULL */
    double hz;              /* of a clock; 0 until it is known */
    uint64_t value;         /* of a constant */
} design_input;

typedef struct input_stimulus {
    design_input *inputs;
    size_t count;
    double reset_time; /* in seconds; 0 for the default */
} input_stimulus;

/* Adds one --clock or --reset, or one PORT=VALUE of attach.tie. */
bool stimulus_add(input_stimulus *self, pool *memory, const user_design *design, input_kind kind,
                  const char *text, panelsim_error *error);

/* Adds the inputs whose names give them away. Clocks and resets are guessed only if none
 * was given. */
void stimulus_guess(input_stimulus *self, pool *memory, const user_design *design);

bool stimulus_drives(const input_stimulus *self, const char *port);

/* What was guessed, as options to paste; "" for nothing. */
const char *stimulus_describe_guesses(const input_stimulus *self, pool *memory);

#endif
