#include "diagnose/lane_sample.h"

#include <math.h>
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

panelsim_batch gather_words(bit_gatherer *gatherer, const panelsim_batch *batch, int word_bits,
                            size_t *position)
{
    panelsim_batch words = {.format = PANELSIM_WORDS};
    for (; *position < batch->count && words.count < GATHERED_WORDS; ++*position) {
        unsigned slot = batch->lanes[0] ? batch->lanes[0][*position] : 0;
        for (slot &= (1U << PANELSIM_LANES_MAX) - 1; slot; slot &= slot - 1) {
            gatherer->open[__builtin_ctz(slot)] |= (uint16_t)(1U << gatherer->open_bits);
        }
        if (++gatherer->open_bits < word_bits) {
            continue;
        }
        for (int lane = 0; lane < PANELSIM_LANES_MAX; lane++) {
            gatherer->words[lane][words.count] = gatherer->open[lane];
            gatherer->open[lane] = 0;
            words.lanes[lane] = gatherer->words[lane];
        }
        gatherer->open_bits = 0;
        words.count++;
    }
    double bit_time = (double)(batch->end - batch->start) / (double)batch->count;
    words.end = (panelsim_time)fmin(bit_time * word_bits * (double)words.count, PANELSIM_TIME_MAX);
    return words;
}

static void restart(const lane_sample *self, stretch *part)
{
    part->count = 0;
    part->first = self->words;
}

/* Of `count` words from `first` on, keeps those that there is room for. */
static void append(lane_sample *self, stretch *part, const panelsim_batch *batch, size_t first,
                   size_t count)
{
    if (part->count < self->capacity && batch->format != part->format) {
        restart(self, part);
        part->format = batch->format;
    }
    self->words += (int64_t)count;
    count = count < self->capacity - part->count ? count : self->capacity - part->count;
    for (int lane = 0; lane < self->lane_count && count > 0; lane++) {
        uint16_t *words = part->lanes[lane] + part->count;
        if (batch->lanes[lane]) {
            memcpy(words, batch->lanes[lane] + first, count * sizeof *words);
        } else {
            memset(words, 0, count * sizeof *words);
        }
        part->word_time = (double)(batch->end - batch->start) / (double)batch->count;
    }
    part->count += count;
}

/* Stretches begin at fixed counts of words, so that the batches' sizes do not matter. */
void lane_sample_spread(lane_sample *self, const panelsim_batch *batch)
{
    for (size_t done = 0; done < batch->count && allocate(self, STRETCHES);) {
        if (self->words == self->next_start) {
            self->filling = self->words == 0 ? 0 : self->filling == 1 ? 2 : 1;
            self->next_start = self->words == 0 ? (int64_t)self->capacity : 2 * self->words;
            restart(self, &self->stretches[self->filling]);
        }
        size_t count = (size_t)(self->next_start - self->words);
        count = count < batch->count - done ? count : batch->count - done;
        append(self, &self->stretches[self->filling], batch, done, count);
        done += count;
    }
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
            memmove(part->lanes[lane], part->lanes[lane] + dropped, EDP_LEAD_IN * sizeof(uint16_t));
        }
        part->count = EDP_LEAD_IN;
        part->first += (int64_t)dropped;
    }
    append(self, part, batch, 0, batch->count);
}
