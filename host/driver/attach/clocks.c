#include "attach/clocks.h"

#include "base/units.h"

enum { RESET_CYCLES = 16 };

#define FIRST_EDGE PANELSIM_NS

/* A frequency that is typed to six digits is this near to the one that was meant. */
#define SAME_RATIO 1e-5

/* A clock that is the fastest one divided by 1, 1.5, 2... but for rounding keeps in step with it,
 * as the outputs of one PLL do. */
static void set_period(clock_wave *wave, double hz, double fastest)
{
    double halves = round(2 * fastest / hz);
    bool related = halves <= 1000 && fabs(halves * hz / (2 * fastest) - 1) < SAME_RATIO;
    int64_t multiple = related ? (int64_t)halves : 2;
    int64_t thousand_seconds = 1000 * PANELSIM_S;
    wave->parts = 4 * llround((related ? fastest : hz) * 1000);
    int64_t rest = thousand_seconds % wave->parts * multiple;
    wave->whole = thousand_seconds / wave->parts * multiple + rest / wave->parts;
    wave->part = rest % wave->parts;
}

static void add_clock(clocks *self, pool *memory, const design_input *clock, double fastest)
{
    self->waves = pool_grow(memory, self->waves, self->count, sizeof *self->waves);
    clock_wave *wave = &self->waves[self->count++];
    *wave = (clock_wave){.next = FIRST_EDGE,
                         .pin = bit_of(design_find(self->design, clock->port), 0),
                         .complement = {&self->spare, 1}};
    if (clock->complement) {
        wave->complement = bit_of(design_find(self->design, clock->complement), 0);
    }
    bit_write(wave->pin, clock->inverted);
    bit_write(wave->complement, !clock->inverted);
    set_period(wave, clock->hz, fastest);
    self->next = FIRST_EDGE;
}

void clocks_start(clocks *self, pool *memory, const input_stimulus *stimulus, user_design *design)
{
    *self = (clocks){.stimulus = stimulus, .design = design, .next = PANELSIM_NEVER};
    double fastest = 0, slowest = 0;
    for (size_t i = 0; i < stimulus->count; i++) {
        double hz = stimulus->inputs[i].hz;
        fastest = fmax(fastest, hz);
        slowest = hz > 0 && (slowest == 0 || hz < slowest) ? hz : slowest;
    }
    for (size_t i = 0; i < stimulus->count; i++) {
        const design_input *next = &stimulus->inputs[i];
        const design_signal *signal = design_find(design, next->port);
        if (next->kind == INPUT_CLOCK) {
            add_clock(self, memory, next, fastest);
        }
        for (int bit = 0; next->kind == INPUT_CONSTANT && bit < signal_width(signal); bit++) {
            bit_write(bit_of(signal, bit), bit < 64 && (next->value >> bit & 1));
        }
    }
    clocks_set_reset(self, false);
    /* The quarter cycle keeps its end away from a rising edge. */
    self->reset_end = stimulus->reset_time > 0 ? time_of(stimulus->reset_time)
                      : self->count ? FIRST_EDGE + time_of(RESET_CYCLES / slowest - 0.25 / fastest)
                                    : PANELSIM_US;
}

void clocks_set_reset(clocks *self, bool active)
{
    for (size_t i = 0; i < self->stimulus->count; i++) {
        const design_input *reset = &self->stimulus->inputs[i];
        if (reset->kind == INPUT_RESET) {
            bit_write(bit_of(design_find(self->design, reset->port), 0), active != reset->inverted);
        }
    }
    if (!active) {
        self->reset_end = PANELSIM_NEVER;
    }
}
