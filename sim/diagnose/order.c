#include "diagnose/order.h"

#include "base/error.h"

int order_count(int items)
{
    int count = 1;
    for (int i = 2; i <= items; i++) {
        count *= i;
    }
    return count;
}

order order_at(int items, int number)
{
    order result = {{0, 1, 2, 3}};
    for (int place = 0; place < items; place++) {
        int other = place + number % (items - place);
        number /= items - place;
        int kept = result.from[place];
        result.from[place] = result.from[other];
        result.from[other] = kept;
    }
    return result;
}

int order_moved(const order *lanes)
{
    int moved = 0;
    for (int place = 0; place < ORDER_ITEMS_MAX; place++) {
        moved += lanes->from[place] != place;
    }
    return moved;
}

static int first_moved(const order *lanes)
{
    int place = 0;
    while (place < ORDER_ITEMS_MAX - 1 && lanes->from[place] == place) {
        place++;
    }
    return place;
}

void order_describe(const order *lanes, const char *prefix, const char *suffix, char *text,
                    size_t size)
{
    int first = first_moved(lanes);
    if (order_moved(lanes) == 2) {
        text_append(text, size, "lanes %s%d%s and %s%d%s are swapped", prefix, first, suffix,
                    prefix, lanes->from[first], suffix);
        return;
    }
    text_append(text, size, "the lanes are swapped (");
    for (int place = first; place < ORDER_ITEMS_MAX; place++) {
        if (lanes->from[place] != place) {
            text_append(text, size, "%s%s%d%s carries %s%d%s", place == first ? "" : ", ", prefix,
                        place, suffix, prefix, lanes->from[place], suffix);
        }
    }
    text_append(text, size, ")");
}

void order_advise(const order *lanes, const char *prefix, const char *suffix, char *text,
                  size_t size)
{
    int first = first_moved(lanes);
    if (order_moved(lanes) == 2) {
        text_append(text, size,
                    "Exchange the signals of %s%d%s and %s%d%s, in the design or in --map.", prefix,
                    first, suffix, prefix, lanes->from[first], suffix);
        return;
    }
    text_append(text, size, "In the design or in --map, move the signal");
    for (int place = first; place < ORDER_ITEMS_MAX; place++) {
        if (lanes->from[place] != place) {
            text_append(text, size, "%s of %s%d%s to %s%d%s", place == first ? "" : ",", prefix,
                        place, suffix, prefix, lanes->from[place], suffix);
        }
    }
    text_append(text, size, ".");
}
