/* Records what a sampler tells its panel, and fails the test if the calls are out of order. */
#ifndef SAMPLER_SPY_H
#define SAMPLER_SPY_H

#include <criterion/criterion.h>

#include "panelsim.h"

#define SPY_WORDS 40000
#define SPY_CALLS 4000

typedef struct spy_word {
    panelsim_time start, end;
    uint16_t lanes[PANELSIM_LANES_MAX];
} spy_word;

typedef struct spy_call {
    panelsim_time time;
    int pin;
    double value;
    panelsim_time ramp;
} spy_call;

typedef struct spy_log {
    spy_word words[SPY_WORDS];
    size_t word_count, batches, gaps;
    panelsim_format format;
    unsigned lanes; /* those that were not NULL */
    spy_call pins[SPY_CALLS];
    size_t pin_count;
    bool has_skew[PANELSIM_LANES_MAX];
    panelsim_time skews[PANELSIM_LANES_MAX];
    panelsim_connection connection;
    const char *stand_in;
    panelsim_time now;         /* of the last pin change or advance */
    panelsim_time next_output; /* for the test to set */
} spy_log;

extern spy_log spy;

/* Starts afresh, closing the sampler before. `settings` are keys and values in turn, up to a NULL,
 * or NULL. */
panelsim_sampler *spy_open(const char *panel, const char *const *settings, panelsim_hookup hookup);
void spy_finish(panelsim_sampler *sampler, panelsim_time time);

/* The same numbers for the same arguments. */
uint32_t noise(uint32_t index, uint32_t stream);

#endif
