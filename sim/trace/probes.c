#include "trace/probes.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct probe {
    const void *storage;
    uint32_t size; /* in bytes */
    signal_id signal;
    bool real;
    uint64_t last;
    void *last_wide; /* in place of `last`, beyond 64 bits */
};

static uint32_t storage_size(int width)
{
    if (width > 64) {
        return (uint32_t)(width + 31) / 32 * 4;
    }
    return width == 0 || width > 32 ? 8 : width > 16 ? 4 : width > 8 ? 2 : 1;
}

static bool make_room(probe_table *table)
{
    if (table->count < table->capacity) {
        return true;
    }
    size_t capacity = 2 * table->capacity + 64;
    probe *probes = realloc(table->probes, capacity * sizeof *probes);
    if (probes) {
        table->probes = probes;
        table->capacity = capacity;
    }
    return probes != NULL;
}

bool probes_add(probe_table *table, const char *name, int width, const void *storage)
{
    char *path = NULL;
    if (!make_room(table) || asprintf(&path, "%s.%s", table->scope, name) < 0) {
        return false;
    }
    probe entry = {.storage = storage, .real = width == 0};
    entry.signal = signals_add(table->line->signals, path, entry.real ? WAVE_REAL : WAVE_BITS,
                               entry.real ? 64 : width);
    free(path);
    if (entry.signal < 0) {
        return false;
    }
    entry.size = storage_size(width);
    if (width > 64) {
        entry.last_wide = calloc(1, entry.size);
        if (!entry.last_wide) {
            return false;
        }
    }
    table->probes[table->count++] = entry;
    return true;
}

static uint64_t read_narrow(const probe *entry)
{
    uint64_t bits;
    switch (entry->size) {
    case 1:
        return *(const uint8_t *)entry->storage;
    case 2:
        return *(const uint16_t *)entry->storage;
    case 4:
        return *(const uint32_t *)entry->storage;
    default:
        memcpy(&bits, entry->storage, sizeof bits);
        return bits;
    }
}

void probes_sample(probe_table *table, panelsim_time time)
{
    if (!timeline_covers(table->line, time, time)) {
        return;
    }
    bool all = !table->sampled;
    table->sampled = true;
    for (size_t i = 0; i < table->count; i++) {
        probe *entry = &table->probes[i];
        if (!entry->last_wide) {
            uint64_t bits = read_narrow(entry);
            if (all || bits != entry->last) {
                entry->last = bits;
                value_form form = entry->real ? VALUE_REAL : VALUE_BITS;
                timeline_put(table->line, table->track,
                             (signal_change){time, entry->signal, form, .bits = bits});
            }
        } else if (all || memcmp(entry->storage, entry->last_wide, entry->size) != 0) {
            memcpy(entry->last_wide, entry->storage, entry->size);
            timeline_put_block(table->line, table->track, time, entry->signal, entry->storage,
                               entry->size);
        }
    }
}

void probes_end(probe_table *table, panelsim_time time)
{
    for (size_t i = 0; i < table->count; i++) {
        timeline_put_unknown(table->line, table->track, time, table->probes[i].signal);
    }
}

void probes_free(probe_table *table)
{
    for (size_t i = 0; i < table->count; i++) {
        free(table->probes[i].last_wide);
    }
    free(table->probes);
}
