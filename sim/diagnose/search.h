/* Finds the simplest theories that fit a sample of the pixels. */
#ifndef DIAGNOSE_SEARCH_H
#define DIAGNOSE_SEARCH_H

#include "diagnose/miswiring.h"

enum { SPOTS_MAX = 2048, SUSPECTS_MAX = 12, BIT_FAULTS_MAX = 3 };

/* A theory costs this for each separate mistake that it supposes. */
enum { MISTAKE_COST = 2 };

typedef struct suspect {
    picture_theory theory;
    int cost;
    miswiring wiring;
    int fault_count;
    int faulty_bits[BIT_FAULTS_MAX]; /* those in which `theory` departs from `wiring` */
} suspect;

typedef struct theory_search {
    const frame_evidence *evidence;
    const miswiring *wirings;
    size_t wiring_count;
    spot spots[SPOTS_MAX];
    size_t spot_count;
    int tolerance; /* spots at which any one bit may be predicted wrongly */
    int cost_max;

    suspect suspects[SUSPECTS_MAX]; /* the result; all cost the same */
    size_t suspect_count;
} theory_search;

void search_suspects(theory_search *search);

/* Whether its bit faults are two bits that carry each other, which is one mistake. */
bool suspect_has_exchange(const suspect *one);

#endif
