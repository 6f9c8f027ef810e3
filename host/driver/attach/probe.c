#include "attach/probe.h"

#include "attach/bits.h"
#include "attach/cable.h"
#include "base/units.h"
#include "driver/time_limit.h"

enum {
    FREQUENCY_STEPS = 400000,
    SETTLING_EDGES = 8,
    MEASURED_EDGES = 120,
    SEARCH_STEPS = 1 << 24,
    PATTERN_STEPS = 500, /* all of a short pattern has been seen by then */
    PATTERN_BITS = 16
};

typedef struct survey_watch {
    video_survey *survey;
    panelsim_time limit;
} survey_watch;

typedef struct search_watch {
    const attach_setup *setup;
    lane_search *search;
    bit_place places[SEARCH_BITS_MAX];
} search_watch;

typedef struct edge_watch {
    panelsim_wire wire;
    bool level;
    int edges;
    panelsim_time first;
    double hz;
} edge_watch;

typedef struct life_watch {
    int64_t steps;
    uint64_t state;
    bool alive;
    uint8_t seen[(1 << PATTERN_BITS) / 8]; /* changes from one state to another, hashed */
} life_watch;

static bool watch_video(void *context, panelsim_time now, const cable *pins,
                        const user_design *design)
{
    const survey_watch *watch = context;
    uint64_t values[PANELSIM_WIRE_COUNT];
    (void)design;
    for (panelsim_wire wire = PANELSIM_WIRE_PCLK; wire <= PANELSIM_WIRE_B; wire++) {
        values[wire] = cable_read(pins, wire);
    }
    video_sample sample = video_sample_of(values);
    return now <= watch->limit && survey_see(watch->survey, now, &sample);
}

static void survey_design(void *context, const wiring *wires, video_survey *survey)
{
    attach_setup trial = *(const attach_setup *)context;
    wiring connected = *wires;
    trial.wires = &connected;
    panelsim_time asked = time_of(trial.request->max_time);
    panelsim_time patience = attach_patience(&wires->hookup);
    /* The syncs take a whole frame to measure, which may be more than the run is to last. */
    survey_watch watch = {survey, asked && survey->has_de ? asked : time_max(asked, patience)};
    attach_trial(&trial, INT64_MAX, watch_video, &watch);
}

static bool watch_bits(void *context, panelsim_time now, const cable *pins,
                       const user_design *design)
{
    search_watch *watch = context;
    const lane_search *search = watch->search;
    bool is_first = !watch->places[0].byte;
    bit_levels levels = {{0}};
    (void)pins;
    for (int bit = 0; bit < search->bit_count; bit++) {
        if (is_first) {
            const char *name = watch->setup->signals[search->bits[bit].signal].name;
            watch->places[bit] = bit_of(design_find(design, name), search->bits[bit].offset);
        }
        levels.words[bit / 64] |= (uint64_t)bit_read(watch->places[bit]) << bit % 64;
    }
    return lane_search_see(watch->search, now, &levels);
}

static void search_design(void *context, lane_search *search)
{
    search_watch watch = {.setup = context, .search = search};
    attach_trial(context, SEARCH_STEPS, watch_bits, &watch);
}

wiring_probe probe_for_wiring(const attach_setup *setup)
{
    return (wiring_probe){(void *)setup, survey_design, search_design};
}

static bool watch_edges(void *context, panelsim_time now, const cable *pins,
                        const user_design *design)
{
    edge_watch *watch = context;
    bool before = watch->level;
    (void)design;
    watch->level = cable_read(pins, watch->wire) & 1;
    if (watch->level && !before && ++watch->edges == SETTLING_EDGES) {
        watch->first = now;
    }
    if (watch->edges == SETTLING_EDGES + MEASURED_EDGES && now > watch->first) {
        watch->hz = MEASURED_EDGES / seconds_of(now - watch->first);
    }
    return watch->hz == 0;
}

double probe_frequency(const attach_setup *setup, panelsim_wire wire)
{
    edge_watch watch = {.wire = wire, .level = true};
    attach_trial(setup, FREQUENCY_STEPS, watch_edges, &watch);
    return watch.hz;
}

static uint64_t mix(uint64_t hash, uint64_t value)
{
    hash = (hash ^ value) * UINT64_C(0x9E3779B97F4A7C15);
    return hash ^ hash >> 29;
}

static bool watch_life(void *context, panelsim_time now, const cable *pins,
                       const user_design *design)
{
    life_watch *watch = context;
    uint64_t state = 1;
    (void)now;
    (void)pins;
    for (const design_signal *signal = design->signals;
         signal < design->signals + design->signal_count; signal++) {
        size_t size = signal->direction == WIRING_OUTPUT ? design_storage_size(signal->bits) : 0;
        for (size_t byte = 0; byte < size; byte++) {
            state = mix(state, ((const uint8_t *)signal->storage)[byte]);
        }
    }
    if (state != watch->state) {
        uint64_t change = mix(mix(1, watch->state), state) >> (64 - PATTERN_BITS);
        watch->alive = watch->steps > PATTERN_STEPS && !(watch->seen[change / 8] >> change % 8 & 1);
        watch->seen[change / 8] |= (uint8_t)(1U << change % 8);
        watch->state = state;
    }
    watch->steps++;
    return !watch->alive;
}

bool probe_shows_life(const attach_setup *setup, int64_t steps)
{
    life_watch watch = {0};
    attach_trial(setup, steps, watch_life, &watch);
    return watch.alive;
}
