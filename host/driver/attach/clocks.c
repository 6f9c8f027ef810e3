/* Most sets of clocks repeat within a few thousand edges, and so need one plan for the whole run.
 * Others get a new plan each time that the last has run out. */
#include "attach/clocks.h"

/* A short plan is laid out several times, so that bursts are long. */
enum { WRITES_MAX = 8192, WRITES_WANTED = 512 };

/* Edges this close are one step: rounding is all that parts them. */
#define SAME_STEP (16 * FINE_FS)
/* A plan repeats if each clock is back in phase to within this. */
#define SAME_PHASE (FINE_FS >> 32)
#define SPAN_MAX (PANELSIM_S * FINE_FS)

size_t clocks_add(clocks *self, bit_place pin)
{
    self->waves = pool_grow(self->memory, self->waves, self->count, sizeof *self->waves);
    self->waves[self->count] = (clock_wave){.pin = pin, .wanted = EDGES_BOTH};
    self->stale = true;
    return self->count++;
}

static int writes_per_cycle(const clock_wave *wave)
{
    return (int)wave->planned * (wave->complement.byte ? 2 : 1);
}

/* How many writes the waves make in `span`. */
static double writes_in(const clocks *self, fine_time span)
{
    double writes = 0;
    for (const clock_wave *wave = self->waves; wave < self->waves + self->count; wave++) {
        writes += wave->planned ? writes_per_cycle(wave) * (double)span / (double)wave->period : 0;
    }
    return writes;
}

static bool all_repeat_after(const clocks *self, fine_time span)
{
    for (const clock_wave *wave = self->waves; wave < self->waves + self->count; wave++) {
        if (wave->planned && (span + SAME_PHASE) % wave->period > 2 * SAME_PHASE) {
            return false;
        }
    }
    return true;
}

/* 0 if there is none that a plan can hold. */
static fine_time common_period(const clocks *self, fine_time slowest)
{
    double writes = writes_in(self, slowest);
    for (int cycles = 1; cycles * writes <= WRITES_MAX && cycles * slowest <= SPAN_MAX; cycles++) {
        fine_time span = cycles * slowest;
        if (all_repeat_after(self, span)) {
            int copies = 1 + (int)(WRITES_WANTED / (cycles * writes));
            return span *
                   (span > SPAN_MAX / copies || cycles * writes > WRITES_WANTED ? 1 : copies);
        }
    }
    return 0;
}

/* Where a wave has got to, while a plan is made. */
typedef struct wave_cursor {
    const clock_wave *wave;
    fine_time next;
    bool rises;
} wave_cursor;

static wave_cursor cursor_after(const clock_wave *wave, fine_time time)
{
    if (time < wave->origin) {
        return (wave_cursor){wave, wave->origin, true};
    }
    fine_time rise = time - (time - wave->origin) % wave->period;
    bool falls = wave->planned == EDGES_BOTH && time < rise + wave->high;
    return (wave_cursor){wave, rise + (falls ? wave->high : wave->period), !falls};
}

static design_edge write_of(bit_place place, bool level, int64_t offset)
{
    return (design_edge){offset, place.byte, (uint8_t)~place.mask, level ? place.mask : 0, false};
}

static design_edge *add_writes(design_edge *edge, wave_cursor *cursor, int64_t offset)
{
    const clock_wave *wave = cursor->wave;
    if (wave->planned == EDGES_RISING) {
        *edge++ = write_of((bit_place){wave->last_level, 1}, false, offset);
        cursor->next += wave->period;
        return edge;
    }
    bool level = cursor->rises != wave->inverted;
    *edge++ = write_of(wave->pin, level, offset);
    if (wave->complement.byte) {
        *edge++ = write_of(wave->complement, !level, offset);
    }
    cursor->next += cursor->rises ? wave->high : wave->period - wave->high;
    cursor->rises = !cursor->rises;
    return edge;
}

static int64_t base_of(const clocks *self)
{
    return (int64_t)(self->start / FINE_FS);
}

/* Lays out the steps after `start`: those within `span`, or at least one, as far as they fit.
 * Returns a time just after the last. */
static fine_time lay_out(clocks *self)
{
    wave_cursor *cursors = self->cursors;
    size_t count = 0;
    for (const clock_wave *wave = self->waves; wave < self->waves + self->count; wave++) {
        if (wave->planned) {
            cursors[count++] = cursor_after(wave, self->start);
        }
    }
    design_edge *edge = self->plan;
    fine_time laid = self->start, base = base_of(self) * FINE_FS;
    while (count && (self->repeats || edge < self->plan + WRITES_MAX)) {
        fine_time time = cursors[0].next;
        for (size_t i = 1; i < count; i++) {
            time = cursors[i].next < time ? cursors[i].next : time;
        }
        if (edge > self->plan && time > self->start + self->span) {
            break;
        }
        laid = time + SAME_STEP;
        for (size_t i = 0; i < count; i++) {
            if (cursors[i].next <= laid) {
                edge =
                    add_writes(edge, &cursors[i], (int64_t)((time - base + FINE_FS / 2) / FINE_FS));
            }
        }
        edge[-1].last = true;
    }
    self->end = edge;
    edge->offset = count ? edge[-1].offset + 1 : PANELSIM_NEVER - base_of(self);
    return laid;
}

static void plan_from(clocks *self, fine_time start)
{
    fine_time slowest = 0, latest = start;
    for (const clock_wave *wave = self->waves; wave < self->waves + self->count; wave++) {
        slowest = wave->planned && wave->period > slowest ? wave->period : slowest;
        latest = wave->planned && wave->origin > latest ? wave->origin : latest;
    }
    /* Until the last wave has begun, nothing repeats. */
    fine_time period = slowest && latest == start ? common_period(self, slowest) : 0;
    self->start = start;
    self->repeats = period > 0;
    self->span = period ? period : latest > start ? latest - start : SPAN_MAX;
    fine_time laid = lay_out(self);
    self->span = period ? period : laid - start;
}

/* A clock of which only the rises count stays high, and the plan makes the design forget that. One
 * that goes back to both edges gets no rise here, as that would come at a wrong time. */
static bool set_pin(clock_wave *wave, fine_time now)
{
    bool before = bit_read(wave->pin);
    if (wave->planned == EDGES_RISING) {
        bit_write(wave->pin, true);
        *wave->last_level = 1;
    } else if (!wave->running || (wave->planned && cursor_after(wave, now).rises)) {
        bit_write(wave->pin, wave->inverted);
    }
    return bit_read(wave->pin) != before;
}

bool clocks_plan(clocks *self, panelsim_time now, design_burst *burst)
{
    fine_time start = now * FINE_FS + SAME_STEP;
    if (self->plan && clocks_next_edge(burst) * FINE_FS <= start + SAME_STEP) {
        start = clocks_next_edge(burst) * FINE_FS - SAME_STEP / 2;
    }
    if (!self->plan) {
        self->plan =
            pool_alloc(self->memory, (WRITES_MAX + 4 * self->count + 2) * sizeof *self->plan);
        self->cursors = pool_alloc(self->memory, self->count * sizeof *self->cursors);
    }
    bool changed = false;
    for (clock_wave *wave = self->waves; wave < self->waves + self->count; wave++) {
        wave->planned = !wave->running ? EDGES_NONE : wave->watched ? EDGES_BOTH : wave->wanted;
        changed |= set_pin(wave, start);
    }
    plan_from(self, start);
    self->stale = false;
    burst->edge = self->plan;
    burst->base = base_of(self);
    return changed;
}

void clocks_follow(clocks *self, design_burst *burst)
{
    if (burst->edge == self->end && self->end != self->plan) {
        if (self->repeats) {
            self->start += self->span;
        } else {
            plan_from(self, self->start + self->span);
        }
        burst->edge = self->plan;
        burst->base = base_of(self);
    }
}
