#include "diagnose/search.h"

#include <stdlib.h>
#include <string.h>

/* A shift within these is tried together with other mistakes; a longer one only by itself. */
enum { NEAR_PIXELS = 4, NEAR_LINES = 2 };
enum { WORDS = SPOTS_MAX / 64, REPAIRS_MAX = 4 };

/* One bit for each spot. */
typedef struct plane {
    uint64_t words[WORDS];
} plane;

/* The spots of both pictures, bit by bit, under one movement. */
typedef struct planes {
    const theory_search *search;
    movement moved;
    plane got[COLOUR_BITS];
    plane wanted[NEIGHBOUR_COUNT][BIT_LOW + 1];
    plane inside[NEIGHBOUR_COUNT];
    unsigned filled; /* neighbours */
    /* 0 until known; then 1 for no, and 2 for yes. */
    uint8_t fits[COLOUR_BITS][NEIGHBOUR_COUNT][BIT_LOW + 1][2];
} planes;

static void put_pixel(plane *bits, size_t index, uint32_t pixel)
{
    for (int bit = 0; bit < COLOUR_BITS; bit++) {
        bits[bit].words[index / 64] |= (uint64_t)(pixel >> bit & 1) << index % 64;
    }
}

static void fill_neighbour(planes *sample, neighbour which)
{
    const theory_search *search = sample->search;
    memset(sample->wanted[which], 0, sizeof sample->wanted[which]);
    memset(&sample->inside[which], 0, sizeof sample->inside[which]);
    for (size_t i = 0; i < search->spot_count; i++) {
        uint32_t pixel;
        if (theory_fetch(search->evidence, &sample->moved, search->spots[i], which, &pixel)) {
            put_pixel(sample->wanted[which], i, pixel);
            sample->inside[which].words[i / 64] |= UINT64_C(1) << i % 64;
        }
    }
    sample->filled |= 1U << which;
}

static bool fits(planes *sample, int bit, origin from)
{
    int source = from.bit < COLOUR_BITS ? from.bit : BIT_LOW;
    bool inverted = from.inverted != (from.bit == BIT_HIGH);
    uint8_t *known = &sample->fits[bit][from.pixel][source][inverted];
    if (*known == 0) {
        if (!(sample->filled >> from.pixel & 1)) {
            fill_neighbour(sample, (neighbour)from.pixel);
        }
        int wrong = 0;
        for (int i = 0; i < WORDS && wrong <= sample->search->tolerance; i++) {
            uint64_t apart =
                sample->got[bit].words[i] ^ sample->wanted[from.pixel][source].words[i];
            wrong += __builtin_popcountll((inverted ? ~apart : apart) &
                                          sample->inside[from.pixel].words[i]);
        }
        *known = wrong <= sample->search->tolerance ? 2 : 1;
    }
    return *known == 2;
}

bool suspect_has_exchange(const suspect *one)
{
    if (one->fault_count != 2) {
        return false;
    }
    int first = one->faulty_bits[0], second = one->faulty_bits[1];
    return memcmp(&one->theory.bits[first], &one->wiring.bits[second], sizeof(origin)) == 0 &&
           memcmp(&one->theory.bits[second], &one->wiring.bits[first], sizeof(origin)) == 0;
}

static void add_suspect(theory_search *search, suspect *one, int other_cost)
{
    one->cost = other_cost + MISTAKE_COST * (one->fault_count - suspect_has_exchange(one));
    if (one->cost == 0 || one->cost > search->cost_max) {
        return;
    }
    if (one->cost < search->cost_max) {
        search->cost_max = one->cost;
        search->suspect_count = 0;
    }
    if (search->suspect_count < SUSPECTS_MAX) {
        search->suspects[search->suspect_count++] = *one;
    }
}

/* The single faults that would give this received bit: stuck, inverted, late, early or another. */
static int find_repairs(planes *sample, const miswiring *wiring, int bit, origin *repairs)
{
    origin options[3 + NEIGHBOUR_COUNT + COLOUR_BITS] = {{.bit = BIT_LOW}, {.bit = BIT_HIGH}};
    int count = 2;
    origin own = wiring->bits[bit];
    if (own.bit < COLOUR_BITS && own.pixel == PIXEL_OWN) {
        options[count++] = (origin){own.bit, PIXEL_OWN, !own.inverted};
        for (int pixel = PIXEL_BEFORE; pixel < PIXEL_PARTNER; pixel++) {
            options[count++] = (origin){own.bit, (uint8_t)pixel, own.inverted};
        }
    }
    for (int other = COLOUR_BITS - 1; other >= 0; other--) {
        if (depth_mask(sample->search->evidence->bpc) >> other & 1 &&
            wiring->bits[other].bit < COLOUR_BITS) {
            options[count++] = wiring->bits[other];
        }
    }
    int found = 0;
    for (int i = 0; i < count && found < REPAIRS_MAX; i++) {
        if (fits(sample, bit, options[i])) {
            repairs[found++] = options[i];
        }
    }
    return found;
}

static void try_repairs(theory_search *search, planes *sample, suspect *one, int cost)
{
    origin repairs[BIT_FAULTS_MAX][REPAIRS_MAX];
    int counts[BIT_FAULTS_MAX], choices = 1;
    for (int i = 0; i < one->fault_count; i++) {
        counts[i] = find_repairs(sample, &one->wiring, one->faulty_bits[i], repairs[i]);
        choices *= counts[i];
    }
    for (int choice = 0; choice < choices; choice++) {
        for (int i = 0, rest = choice; i < one->fault_count; rest /= counts[i++]) {
            one->theory.bits[one->faulty_bits[i]] = repairs[i][rest % counts[i]];
        }
        add_suspect(search, one, cost);
    }
}

static void try_wiring(theory_search *search, planes *sample, const miswiring *wiring, int cost)
{
    int faulty[BIT_FAULTS_MAX] = {0}, fault_count = 0;
    origin bits[COLOUR_BITS];
    for (int bit = 0; bit < COLOUR_BITS; bit++) {
        bits[bit] = wiring->bits[bit];
        if (bits[bit].bit == BIT_STEADY) {
            bits[bit].bit = fits(sample, bit, (origin){.bit = BIT_LOW}) ? BIT_LOW : BIT_HIGH;
        }
        if (!(depth_mask(search->evidence->bpc) >> bit & 1) || fits(sample, bit, bits[bit])) {
            continue;
        }
        if (fault_count == BIT_FAULTS_MAX) {
            return;
        }
        faulty[fault_count++] = bit;
    }
    suspect one = {.theory.moved = sample->moved, .wiring = *wiring, .fault_count = fault_count};
    memcpy(one.theory.bits, bits, sizeof bits);
    memcpy(one.faulty_bits, faulty, sizeof faulty);
    try_repairs(search, sample, &one, cost);
}

static void try_movement(theory_search *search, planes *sample, movement moved, int cost)
{
    sample->moved = moved;
    sample->filled = 0;
    memset(sample->fits, 0, sizeof sample->fits);
    for (size_t i = 0; i < search->wiring_count; i++) {
        int sum = cost + MISTAKE_COST * search->wirings[i].count;
        if (sum <= search->cost_max) {
            try_wiring(search, sample, &search->wirings[i], sum);
        }
    }
}

static bool shift_fits_alone(const theory_search *search, const movement *moved)
{
    const frame_evidence *evidence = search->evidence;
    int wrong = 0;
    for (size_t i = 0; i < search->spot_count && wrong <= search->tolerance; i++) {
        spot at = search->spots[i];
        uint32_t pixel;
        wrong += theory_fetch(evidence, moved, at, PIXEL_OWN, &pixel) &&
                 ((pixel ^ row_of(&evidence->got, at.y)[at.x]) & depth_mask(evidence->bpc));
    }
    return wrong <= search->tolerance;
}

/* A picture that repeats fits long shifts as well as the short one, so they cost a little more. */
static void try_shift(theory_search *search, planes *sample, int right, int down)
{
    movement moved = {.kind = MOVE_SHIFT, .right = right, .down = down};
    bool near = abs(right) <= NEAR_PIXELS && abs(down) <= NEAR_LINES;
    int cost = MISTAKE_COST * ((right != 0) + (down != 0)) + !near;
    if (cost <= search->cost_max && (near || shift_fits_alone(search, &moved))) {
        try_movement(search, sample, moved, cost);
    }
}

/* 0, 1, -1, 2, -2 and so on. */
static int outward(int index)
{
    return index % 2 ? (index + 1) / 2 : -index / 2;
}

static void try_shifts(theory_search *search, planes *sample)
{
    const panelsim_picture *got = &search->evidence->got;
    for (int row = 0; row < got->height; row++) {
        int columns = abs(outward(row)) <= NEAR_LINES ? got->width : 2 * NEAR_PIXELS + 1;
        for (int column = 0; column < columns && column < got->width; column++) {
            try_shift(search, sample, outward(column), outward(row));
        }
    }
}

void search_suspects(theory_search *search)
{
    const frame_evidence *evidence = search->evidence;
    search->suspect_count = 0;
    planes *sample = calloc(1, sizeof *sample);
    if (!sample) {
        return;
    }
    sample->search = search;
    for (size_t i = 0; i < search->spot_count; i++) {
        put_pixel(sample->got, i, row_of(&evidence->got, search->spots[i].y)[search->spots[i].x]);
    }
    try_shifts(search, sample);
    /* One link or lane can have its pixels in the wrong order too, from a source that makes two. */
    int group = evidence->info->link == PANELSIM_EDP && evidence->lanes == 4 ? 4 : 2;
    for (int number = 1; number < order_count(group) && evidence->step == 1; number++) {
        movement dealt = {.kind = MOVE_DEALT, .group = group, .dealt = order_at(group, number)};
        try_movement(search, sample, dealt, MISTAKE_COST);
    }
    try_movement(search, sample, (movement){.kind = MOVE_FLIP_ACROSS}, MISTAKE_COST);
    try_movement(search, sample, (movement){.kind = MOVE_FLIP_DOWN}, MISTAKE_COST);
    free(sample);
}
