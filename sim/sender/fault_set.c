#include "sender/fault_set.h"

bool fault_passes(const fault *entry)
{
    return entry->last.frame != INT64_MAX;
}

void faults_place(fault_set *faults, int64_t frame)
{
    for (size_t i = 0; i < faults->count; i++) {
        fault *entry = &faults->items[i];
        if (entry->unplaced) {
            entry->first.frame = entry->last.frame = frame;
            entry->unplaced = false;
        }
    }
}

const fault *faults_find(const fault_set *faults, fault_kind kind)
{
    for (size_t i = 0; i < faults->count; i++) {
        if (faults->items[i].kind == kind) {
            return &faults->items[i];
        }
    }
    return NULL;
}

void faults_select(const fault_set *faults, stream_place place, fault_set *active)
{
    active->count = 0;
    for (size_t i = 0; i < faults->count; i++) {
        const fault *entry = &faults->items[i];
        /* A passing fault spares training, which would otherwise never get to the next frame. */
        if (!entry->unplaced && !place_is_before(place, entry->first) &&
            !place_is_before(entry->last, place) && (place.line >= 0 || !fault_passes(entry))) {
            active->items[active->count++] = *entry;
        }
    }
}
