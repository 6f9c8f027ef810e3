/* Reading and writing a design's signals where Verilator stores them. */
#ifndef ATTACH_BITS_H
#define ATTACH_BITS_H

#include <string.h>

#include "attach/glue/model.h"

/* How the names of our own instances and variables inside a design begin. */
#define OWN_PREFIX "panelsim_"

static inline bool is_own_signal(const design_signal *signal)
{
    return strstr(signal->name, "." OWN_PREFIX);
}

/* Verilator runs on little-endian machines only, so a bit is found by its byte. */
typedef struct bit_place {
    uint8_t *byte;
    uint8_t mask;
} bit_place;

static inline bit_place bit_of(const design_signal *signal, int bit)
{
    bit += signal->offset;
    return (bit_place){(uint8_t *)signal->storage + bit / 8, (uint8_t)(1U << bit % 8)};
}

static inline bool bit_read(bit_place place)
{
    return *place.byte & place.mask;
}

static inline void bit_write(bit_place place, bool level)
{
    *place.byte = (uint8_t)(level ? *place.byte | place.mask : *place.byte & ~place.mask);
}

static inline int signal_width(const design_signal *signal)
{
    int span = signal->left - signal->right;
    return (span < 0 ? -span : span) + 1;
}

static inline const design_signal *design_find(const user_design *design, const char *name)
{
    for (size_t i = 0; i < design->signal_count; i++) {
        if (strcmp(design->signals[i].name, name) == 0) {
            return &design->signals[i];
        }
    }
    return NULL;
}

#endif
