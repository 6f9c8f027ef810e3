/* Reading and writing a design's signals where Verilator stores them. */
#ifndef ATTACH_BITS_H
#define ATTACH_BITS_H

#include <string.h>

#include "attach/glue/model.h"

/* One integer of a signal's storage. */
typedef struct cell {
    void *address;
    size_t size;
} cell;

/* The cell that holds bit `bit` of the signal, counted from its rightmost; `*shift` is where. */
static inline cell cell_of(const design_signal *signal, int bit, int *shift)
{
    size_t size = design_storage_size(signal->bits);
    *shift = signal->offset + bit;
    if (size <= sizeof(uint64_t)) {
        return (cell){signal->storage, size};
    }
    uint32_t *word = (uint32_t *)signal->storage + *shift / 32;
    *shift %= 32;
    return (cell){word, sizeof *word};
}

static inline uint64_t cell_read(cell place)
{
    if (__builtin_expect(place.size == 1, 1)) {
        return *(const uint8_t *)place.address;
    }
    if (place.size == 2) {
        return *(const uint16_t *)place.address;
    }
    if (place.size == 4) {
        return *(const uint32_t *)place.address;
    }
    uint64_t value;
    memcpy(&value, place.address, sizeof value);
    return value;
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
