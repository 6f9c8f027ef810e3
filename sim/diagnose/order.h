/* The orders in which up to four lanes, or three colours, can be put. */
#ifndef DIAGNOSE_ORDER_H
#define DIAGNOSE_ORDER_H

#include <stdbool.h>
#include <stddef.h>

enum { ORDER_ITEMS_MAX = 4 };

/* Place n gets what belongs in place from[n]. */
typedef struct order {
    int from[ORDER_ITEMS_MAX];
} order;

int order_count(int items);
/* Number 0 leaves everything in its place. */
order order_at(int items, int number);
int order_moved(const order *lanes);
/* "lanes d0 and d2 are swapped", with each lane's number between `prefix` and `suffix`. */
void order_describe(const order *lanes, const char *prefix, const char *suffix, char *text,
                    size_t size);
/* What to do about that, as a sentence. */
void order_advise(const order *lanes, const char *prefix, const char *suffix, char *text,
                  size_t size);

#endif
