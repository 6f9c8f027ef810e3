#include "diagnose/lane_sample.h"

#include <stdlib.h>
#include <string.h>

enum {
    LVDS_WORDS = 48 * 1024, /* over twenty lines of any panel */
    EDP_WORDS = 384 * 1024, /* the vertical blanking of 1080p at HBR, and as much again */
    EDP_LEAD_IN = 16 * 1024
};

void lane_sample_init(lane_sample *self, const panelsim_info *info)
{
    bool edp = info->link == PANELSIM_EDP;
    *self = (lane_sample){.lane_count = edp ? info->lanes : info->links * PANELSIM_LANE_D0_B,
                          .word_bits = edp ? 10 : 7,
                          .capacity = edp ? EDP_WORDS : LVDS_WORDS};
}

void lane_sample_free(lane_sample *self)
{
    free(self->memory);
    self->memory = NULL;
}

static bool allocate(lane_sample *self, int stretches)
{
    if (self->memory) {
        return true;
    }
    self->memory =
        malloc((size_t)(stretches * self->lane_count) * self->capacity * sizeof(uint16_t));
    for (int i = 0; self->memory && i < stretches * self->lane_count; i++) {
        self->stretches[i / self->lane_count].lanes[i % self->lane_count] =
            self->memory + (size_t)i * self->capacity;
    }
    return self->memory != NULL;
}

static int entries_per_word(const lane_sample *self, const panelsim_batch *batch)
{
    return batch->format == PANELSIM_SERIAL ? self->word_bits : 1;
}

static void gather_bits(const lane_sample *self, stretch *part, const panelsim_batch *batch)
{
    for (size_t i = 0; i < batch->count && part->count < self->capacity; i++) {
        unsigned slot = batch->lanes[0] ? batch->lanes[0][i] : 0;
        for (int lane = 0; lane < self->lane_count; lane++) {
            uint16_t *word = &part->lanes[lane][part->count];
            *word = (uint16_t)((part->spare_bits ? *word : 0U) | (slot >> lane & 1)
                                                                     << part->spare_bits);
        }
        if (++part->spare_bits == self->word_bits) {
            part->spare_bits = 0;
            part->count++;
        }
    }
}

static void copy_words(const lane_sample *self, stretch *part, const panelsim_batch *batch)
{
    size_t room = self->capacity - part->count;
    size_t count = batch->count < room ? batch->count : room;
    for (int lane = 0; lane < self->lane_count; lane++) {
        uint16_t *words = part->lanes[lane] + part->count;
        if (batch->lanes[lane]) {
            memcpy(words, batch->lanes[lane], count * sizeof *words);
        } else {
            memset(words, 0, count * sizeof *words);
        }
    }
    part->count += count;
}

static void restart(const lane_sample *self, stretch *part)
{
    part->count = 0;
    part->spare_bits = 0;
    part->first = self->words;
}

static void append(lane_sample *self, stretch *part, const panelsim_batch *batch)
{
    int per_word = entries_per_word(self, batch);
    if (part->count < self->capacity) {
        panelsim_format format = per_word > 1 ? PANELSIM_WORDS : batch->format;
        if (format != part->format) {
            restart(self, part);
        }
        part->format = format;
        part->word_time = (double)(batch->end - batch->start) / (double)batch->count * per_word;
        if (per_word > 1) {
            gather_bits(self, part, batch);
        } else {
            copy_words(self, part, batch);
        }
    }
    self->words += (int64_t)batch->count / per_word;
}

void lane_sample_spread(lane_sample *self, const panelsim_batch *batch)
{
    if (!allocate(self, STRETCHES)) {
        return;
    }
    if (self->stretches[self->filling].count == self->capacity && self->words >= self->next_start) {
        self->filling = self->filling == 1 ? 2 : 1;
        self->next_start = 2 * self->words;
        restart(self, &self->stretches[self->filling]);
    }
    append(self, &self->stretches[self->filling], batch);
}

void lane_sample_follow(lane_sample *self, const panelsim_batch *batch, bool hold)
{
    stretch *part = &self->stretches[0];
    if (!allocate(self, 1)) {
        return;
    }
    if (!hold && part->count == self->capacity) {
        restart(self, part);
    } else if (!hold && part->count > (size_t)4 * EDP_LEAD_IN) {
        size_t dropped = part->count - EDP_LEAD_IN;
        for (int lane = 0; lane < self->lane_count; lane++) {
            /* With the word that serial bits have begun. */
            memmove(part->lanes[lane], part->lanes[lane] + dropped,
                    (EDP_LEAD_IN + 1) * sizeof(uint16_t));
        }
        part->count = EDP_LEAD_IN;
        part->first += (int64_t)dropped;
    }
    append(self, part, batch);
}
