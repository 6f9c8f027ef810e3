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

int suspect_partner_of(const suspect *one, int fault)
{
    const bit_fault *own = &one->faults[fault];
    for (int i = 0; i < one->fault_count && own->kind == BIT_CARRIES; i++) {
        const bit_fault *other = &one->faults[i];
        if (other->kind == BIT_CARRIES && other->bit == own->value && other->value == own->bit) {
            return i;
        }
    }
    return -1;
}

static bool has_all(const void *whole, int whole_count, const void *part, int part_count,
                    size_t size)
{
    int found = 0;
    for (int i = 0; i < part_count * whole_count; i++) {
        found += memcmp((const char *)part + (size_t)(i / whole_count) * size,
                        (const char *)whole + (size_t)(i % whole_count) * size, size) == 0;
    }
    return found == part_count;
}

static bool moves_as(const movement *whole, const movement *part)
{
    if (part->kind != MOVE_SHIFT &&
        (part->kind != whole->kind ||
         memcmp(&whole->reordered, &part->reordered, sizeof(order)) != 0)) {
        return false;
    }
    return (part->right == 0 || part->right == whole->right) &&
           (part->down == 0 || part->down == whole->down);
}

bool suspect_includes(const suspect *whole, const suspect *part, uint32_t mask)
{
    return theory_covers(&whole->theory, &part->theory, mask) ||
           (moves_as(&whole->theory.moved, &part->theory.moved) &&
            has_all(whole->wiring.slips, whole->wiring.count, part->wiring.slips,
                    part->wiring.count, sizeof(slip)) &&
            has_all(whole->faults, whole->fault_count, part->faults, part->fault_count,
                    sizeof(bit_fault)));
}

static void add_suspect(theory_search *search, suspect *one, int other_cost)
{
    one->cost = other_cost;
    for (int i = 0; i < one->fault_count; i++) {
        one->cost += suspect_partner_of(one, i) > i ? 0 : MISTAKE_COST;
    }
    if (one->cost == 0 || one->cost > search->cost_max) {
        return;
    }
    for (size_t i = 0; i < search->known_count; i++) {
        if (suspect_includes(one, &search->known[i], search->evidence->mask)) {
            return;
        }
    }
    if (one->cost < search->cost_max && search->known_count == 0) {
        search->cost_max = one->cost;
        search->suspect_count = 0;
    }
    if (search->suspect_count < SUSPECTS_MAX) {
        search->suspects[search->suspect_count++] = *one;
    }
}

/* A fault, and what the panel then gets in the bit that it spoils. */
typedef struct repair {
    bit_fault fault;
    origin received;
} repair;

static bool apply_fault(const wiring_stages *stages, int bit, repair *option)
{
    const bit_fault *fault = &option->fault;
    origin colour[COLOUR_BITS];
    origin *own = &colour[fault->bit];
    *own = stages->colour[fault->kind == BIT_CARRIES ? fault->value : fault->bit];
    if (fault->kind == BIT_STUCK) {
        *own = origin_constant(fault->value ? BIT_HIGH : BIT_LOW);
    } else if (own->bit >= COLOUR_BITS ||
               (fault->kind == BIT_LATE && !origin_delay(own, fault->value))) {
        return false;
    } else if (fault->kind == BIT_INVERTED) {
        *own = origin_inverse(*own);
    }
    return origin_through(stages->route[bit], colour, &option->received);
}

/* The single faults that would give this received bit. */
static int find_repairs(planes *sample, const wiring_stages *stages, int bit, repair *repairs)
{
    static const bit_fault usual[] = {{0, BIT_STUCK, 0}, {0, BIT_STUCK, 1}, {0, BIT_INVERTED, 0},
                                      {0, BIT_LATE, 1},  {0, BIT_LATE, -1}, {0, BIT_LATE, 2},
                                      {0, BIT_LATE, -2}};
    enum { USUAL = COUNT_OF(usual) };
    int source = stages->route[bit].bit, found = 0;
    for (int i = 0; i < USUAL + COLOUR_BITS && found < REPAIRS_MAX && source < COLOUR_BITS; i++) {
        int other = COLOUR_BITS - 1 - (i - USUAL);
        if (i >= USUAL && other % 8 < 8 - stages->widths[other / 8]) {
            continue;
        }
        repair option = {.fault = i < USUAL ? usual[i] : (bit_fault){0, BIT_CARRIES, other}};
        option.fault.bit = source;
        if (apply_fault(stages, bit, &option) && fits(sample, bit, option.received)) {
            repairs[found++] = option;
        }
    }
    return found;
}

static void try_repairs(theory_search *search, planes *sample, suspect *one, const int *faulty,
                        int cost)
{
    repair repairs[BIT_FAULTS_MAX][REPAIRS_MAX];
    int counts[BIT_FAULTS_MAX], choices = 1;
    wiring_stages stages;
    miswiring_follow(search->evidence, &one->wiring, &stages);
    for (int i = 0; i < one->fault_count; i++) {
        counts[i] = find_repairs(sample, &stages, faulty[i], repairs[i]);
        choices *= counts[i];
    }
    for (int choice = 0; choice < choices; choice++) {
        for (int i = 0, rest = choice; i < one->fault_count; rest /= counts[i++]) {
            one->faults[i] = repairs[i][rest % counts[i]].fault;
            one->theory.bits[faulty[i]] = repairs[i][rest % counts[i]].received;
        }
        add_suspect(search, one, cost);
    }
}

static void try_wiring(theory_search *search, planes *sample, const miswiring *wiring, int cost)
{
    int faulty[BIT_FAULTS_MAX] = {0}, fault_count = 0;
    int affordable = (search->cost_max - cost) / MISTAKE_COST * 2; /* if all are exchanges */
    origin bits[COLOUR_BITS];
    for (int bit = COLOUR_BITS - 1; bit >= 0; bit--) {
        bits[bit] = wiring->bits[bit];
        if (bits[bit].bit == BIT_STEADY) {
            bits[bit].bit = fits(sample, bit, origin_constant(BIT_LOW)) ? BIT_LOW : BIT_HIGH;
        }
        if (!(search->evidence->mask >> bit & 1) || fits(sample, bit, bits[bit])) {
            continue;
        }
        if (fault_count == BIT_FAULTS_MAX || fault_count == affordable) {
            return;
        }
        faulty[fault_count++] = bit;
    }
    /* A shift that a delay takes back in part would only restate two other mistakes. */
    for (int bit = 0; bit < COLOUR_BITS && sample->moved.right != 0 && fault_count > 0; bit++) {
        if (bits[bit].pixel != PIXEL_OWN) {
            return;
        }
    }
    suspect one = {.theory.moved = sample->moved, .wiring = *wiring, .fault_count = fault_count};
    memcpy(one.theory.bits, bits, sizeof bits);
    try_repairs(search, sample, &one, faulty, cost);
}

static void try_movement(theory_search *search, planes *sample, movement moved, int cost)
{
    sample->moved = moved;
    sample->filled = 0;
    memset(sample->fits, 0, sizeof sample->fits);
    for (size_t i = 0; i < search->wiring_count; i++) {
        int sum = cost + MISTAKE_COST * search->wirings[i].count;
        if (sum > search->cost_max) {
            break;
        }
        /* Two delays on top of a movement would only restate other mistakes. */
        const miswiring *wiring = &search->wirings[i];
        if (cost == 0 || wiring->count < 2 || wiring->slips[0].kind != wiring->slips[1].kind) {
            try_wiring(search, sample, wiring, sum);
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
                 ((pixel ^ row_of(&evidence->got, at.y)[at.x]) & evidence->mask);
    }
    return wrong <= search->tolerance;
}

/* A picture that repeats fits long shifts as well as the short one, so they cost a little more and
 * are no alternative to it. */
static void try_shift(theory_search *search, planes *sample, int right, int down)
{
    movement moved = {.kind = MOVE_SHIFT, .right = right, .down = down};
    bool near = abs(right) <= NEAR_PIXELS && abs(down) <= NEAR_LINES;
    int cost = MISTAKE_COST * ((right != 0) + (down != 0)) + !near;
    const movement *known = search->known_count > 0 ? &search->known->theory.moved : NULL;
    bool repeats = known && (known->right != 0 || known->down != 0);
    if (cost <= search->cost_max && (near || (!repeats && shift_fits_alone(search, &moved)))) {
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

/* With a shift as well, it is tried only as an alternative to what has been found. */
static void try_rearranging(theory_search *search, planes *sample, movement moved)
{
    try_movement(search, sample, moved, MISTAKE_COST);
    for (int i = 1; i <= 2 * (NEAR_PIXELS + NEAR_LINES) && search->known_count > 0; i++) {
        moved.right = i <= 2 * NEAR_PIXELS ? outward(i) : 0;
        moved.down = i <= 2 * NEAR_PIXELS ? 0 : outward(i - 2 * NEAR_PIXELS);
        try_movement(search, sample, moved, 2 * MISTAKE_COST);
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
        movement reordered = {
            .kind = MOVE_REORDERED, .group = group, .reordered = order_at(group, number)};
        try_rearranging(search, sample, reordered);
    }
    try_rearranging(search, sample, (movement){.kind = MOVE_FLIP_ACROSS});
    try_rearranging(search, sample, (movement){.kind = MOVE_FLIP_DOWN});
    free(sample);
}
