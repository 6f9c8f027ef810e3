/* Finds the simplest theories that fit a sample of the pixels. */
#ifndef DIAGNOSE_SEARCH_H
#define DIAGNOSE_SEARCH_H

#include "diagnose/miswiring.h"

enum { SPOTS_MAX = 2048, SUSPECTS_MAX = 32, BIT_FAULTS_MAX = 4 };

/* A theory costs this for each separate mistake that it supposes. */
enum { MISTAKE_COST = 2 };

typedef enum bit_fault_kind { BIT_STUCK, BIT_INVERTED, BIT_LATE, BIT_CARRIES } bit_fault_kind;

/* Of a colour bit as it goes into the serializer. */
typedef struct bit_fault {
    int bit;
    bit_fault_kind kind;
    int value; /* the level, the pixels by which it is late, or the bit that it carries */
} bit_fault;

typedef struct suspect {
    picture_theory theory;
    miswiring wiring;
    int cost;
    int fault_count;
    bit_fault faults[BIT_FAULTS_MAX];
} suspect;

typedef struct theory_search {
    const frame_evidence *evidence;
    const miswiring *wirings;
    size_t wiring_count;
    spot spots[SPOTS_MAX];
    size_t spot_count;
    int tolerance; /* spots at which any one bit may be predicted wrongly */
    int cost_max;

    /* With none, the search keeps the cheapest suspects. With some, it keeps those of any cost up
     * to `cost_max` that do not include one of these. */
    const suspect *known;
    size_t known_count;

    suspect suspects[SUSPECTS_MAX];
    size_t suspect_count;
} theory_search;

void search_suspects(theory_search *search);

/* The fault with which this one makes an exchange of two bits, which is one mistake; or -1. */
int suspect_partner_of(const suspect *one, int fault);
/* Whether `part` is a true statement if `whole` is. */
bool suspect_includes(const suspect *whole, const suspect *part, uint32_t mask);

#endif
