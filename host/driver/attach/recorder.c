#include "attach/recorder.h"

#include <stdio.h>

enum {
    CHECKPOINTS_PER_DELAY = 4,
    EVENTS_WANTED = 256,
    TRACED_STEPS = 1024,
    RUNNING_SAMPLES = 4,
    TEXT_SIZE_MAX = 16 << 20, /* only a loop that never ends prints this much in one step */
    BLOCK_NS = 10000000       /* a slow design still keeps the window and Ctrl-C alive */
};

static design_recording *recording_of(const recorder *self)
{
    return &self->instance.design->burst.recording;
}

static void add_event(recorder *self, block_event event)
{
    pin_block *block = self->block;
    design_burst *burst = &self->instance.design->burst;
    event.time = burst->now;
    event.words_before = (size_t)(burst->recording.next - block->words);
    block->events = pool_grow(&block->memory, block->events, block->event_count, sizeof event);
    block->events[block->event_count++] = event;
    if (block->event_count >= EVENTS_WANTED) {
        design_end_burst(burst);
    }
}

static void add_text(recorder *self, block_event_kind kind, const char *text)
{
    pin_block *block = self->block;
    if (block && block->text_size < TEXT_SIZE_MAX) {
        block->text_size += sizeof(block_event) + strlen(text);
        add_event(self, (block_event){kind, .text = pool_format(&block->memory, "%s", text)});
    } else if (!block && kind == EVENT_PRINT) {
        fputs(text, stdout);
    }
}

static void on_print(void *context, const char *text)
{
    add_text(context, EVENT_PRINT, text);
}

static void on_stand_in(void *context, const char *name)
{
    add_text(context, EVENT_STAND_IN, name);
}

static void on_warning(void *context, const char *sentence)
{
    add_text(context, EVENT_WARNING, sentence);
}

static void on_missing_file(void *context, const char *name)
{
    add_text(context, EVENT_MISSING_FILE, name);
}

static const char *on_open_data(void *context, const char *name, const char *path)
{
    const recorder *self = context;
    kept_data *data = self->instance.setup->data;
    if (self->live) {
        kept_data_add(data, name, path);
    }
    return self->live ? path : kept_data_find(data, name, path);
}

void recorder_open(recorder *self, const attach_setup *setup, const design_interface *functions,
                   bool live)
{
    *self = (recorder){.checkpoint = PANELSIM_NEVER, .live = live};
    for (size_t wire = 0; wire < COUNT_OF(self->sent); wire++) {
        self->sent[wire] = NAN;
    }
    simulation_open(&self->instance, setup, functions,
                    (simulation_audience){self, on_print, on_stand_in, on_warning, on_missing_file,
                                          on_open_data});
    keys_repeat(setup->keys, &self->instance.schedule, &self->instance.memory);
}

void recorder_connect(recorder *self, const panelsim_sample_layout *layout, panelsim_time hpd_delay)
{
    cable_record(&self->instance.pins, recording_of(self), &self->instance.memory, layout);
    if (self->instance.setup->wires->hookup.bits[PANELSIM_WIRE_DE]) {
        self->de_bit = UINT64_C(1) << layout->positions[PANELSIM_WIRE_DE] % 64;
    }
    self->hpd.delay = hpd_delay;
    self->hpd.known_until = hpd_delay ? hpd_delay : PANELSIM_NEVER;
    self->checkpoint = hpd_delay ? hpd_delay / CHECKPOINTS_PER_DELAY : PANELSIM_NEVER;
}

bool recorder_can_fill(const recorder *self)
{
    return self->checkpoint <= self->hpd.known_until;
}

/* Returns the wires that have changed. */
static wire_set add_pin_changes(recorder *self)
{
    const design_recording *recording = recording_of(self);
    const cable *pins = &self->instance.pins;
    for (size_t i = 0; i < recording->watch_count; i++) {
        recording->watches[i].seen = *recording->watches[i].byte;
    }
    wire_set changed = 0;
    for (wire_set wires = pins->connected & ~VIDEO_WIRES; wires; wires &= wires - 1) {
        panelsim_wire wire = (panelsim_wire)__builtin_ctzll(wires);
        const double *volts = pins->wires[wire].volts;
        double value = volts ? *volts : (double)cable_read(pins, wire);
        value = isfinite(value) ? value : 0;
        if (value != self->sent[wire]) {
            add_event(self, (block_event){volts ? EVENT_VOLTS : EVENT_LEVEL, .wire = wire,
                                          .value = value});
            self->sent[wire] = value;
            changed |= WIRE_BIT(wire);
        }
    }
    return changed;
}

typedef enum hiding { HIDE_NOTHING, HIDE_DE, HIDE_VIDEO } hiding;

/* What a design sends before its PLL locks, or while our reset lasts, is not its video. Parallel
 * video keeps its clock in reset, so that a frame which begins as the reset ends is seen whole. */
static hiding choose_hiding(recorder *self)
{
    bool in_reset = simulation_in_reset(&self->instance);
    if (self->samples_shown < RUNNING_SAMPLES && plls_are_locking(&self->instance.models)) {
        return HIDE_VIDEO;
    }
    if (in_reset && simulation_next_step(&self->instance) < self->instance.reset_end) {
        return self->de_bit ? HIDE_DE : HIDE_VIDEO;
    }
    bool early = simulation_next_step(&self->instance) < self->instance.setup->wires->de_from;
    return early ? HIDE_DE : HIDE_NOTHING;
}

/* `first` is the first sample of the burst that has just run. */
static void hide(recorder *self, hiding what, uint64_t *first)
{
    design_recording *recording = recording_of(self);
    if (what == HIDE_NOTHING) {
        self->samples_shown += self->samples_shown < RUNNING_SAMPLES
                                   ? (size_t)(recording->next - first) / recording->words
                                   : 0;
        return;
    }
    self->samples_shown = 0;
    for (uint64_t *sample = first; sample < recording->next; sample += recording->words) {
        sample[1] &= ~self->de_bit;
    }
    if (what == HIDE_VIDEO) {
        pin_block *block = self->block;
        size_t kept = (size_t)(first - block->words);
        for (size_t i = block->event_count; i && block->events[i - 1].words_before > kept; i--) {
            block->events[i - 1].words_before = kept;
        }
        recording->next = first;
    }
    /* With no clock, the next step must give the levels again. With one, they are held already. */
    recording->held[1] = recording->clock ? recording->held[1] & ~self->de_bit : UINT64_MAX;
}

/* Runs one burst. Returns the wires that it has changed, but for video. */
static wire_set run_burst(recorder *self, panelsim_time until)
{
    simulation *instance = &self->instance;
    const hpd_change *change = hpd_next(&self->hpd);
    if (change && change->time < until && change->time <= simulation_next_step(instance)) {
        cable_receive_level(&instance->pins, PANELSIM_WIRE_HPD, change->level);
        simulation_add_step(instance, change->time);
        self->hpd.received++;
        return 0;
    }
    until = time_min(until, change ? change->time : PANELSIM_NEVER);
    panelsim_time now = simulation_next_step(instance);
    uint64_t *first = recording_of(self)->next;
    hiding what = choose_hiding(self);
    panelsim_time de_from = instance->setup->wires->de_from;
    until = now < de_from ? time_min(until, de_from) : until;
    /* After an answer, a wire that the design shares with the panel may read differently. */
    bool single = self->traced || now == instance->extra_step;
    simulation_run(instance, single ? now + 1 : until);
    hide(self, what, first);
    if (self->traced) {
        panelsim_trace_sample(self->traced, now);
    }
    return add_pin_changes(self);
}

static int64_t wall_nanoseconds(void)
{
    struct timespec wall;
    clock_gettime(CLOCK_MONOTONIC_COARSE, &wall);
    return wall.tv_sec * INT64_C(1000000000) + wall.tv_nsec;
}

static void fill(void *context)
{
    recorder *self = context;
    simulation *instance = &self->instance;
    pin_block *block = self->block;
    const design_recording *recording = recording_of(self);
    if (!self->started) {
        self->started = true;
        simulation_start(instance);
    }
    panelsim_time until = time_min(self->due, self->checkpoint);
    const attach_setup *setup = instance->setup;
    if (self->live && setup->keys->count) {
        panelsim_time now = time_min(simulation_next_step(instance), until);
        keys_take(setup->keys, &setup->stimulus, time_min(now, PANELSIM_TIME_MAX),
                  time_of(setup->key_time), &instance->schedule, &instance->memory);
    }
    int64_t deadline = wall_nanoseconds() + BLOCK_NS;
    for (int bursts = 1; !instance->design->ending; bursts++) {
        const hpd_change *change = hpd_next(&self->hpd);
        if (simulation_next_step(instance) >= until && (!change || change->time >= until)) {
            block->end = until == self->due ? BLOCK_DUE : BLOCK_CHECKPOINT;
            block->time = until;
            return;
        }
        if (run_burst(self, until) & self->answered) {
            block->end = BLOCK_REQUEST;
            return;
        }
        if (recording->next == recording->end || block->event_count >= EVENTS_WANTED ||
            (self->traced ? bursts == TRACED_STEPS : wall_nanoseconds() >= deadline)) {
            return;
        }
    }
}

static void set_activity(const recorder *self, design_activity activity)
{
    __atomic_store_n(&self->instance.design->burst.activity, (int)activity, __ATOMIC_RELAXED);
}

void recorder_fill(recorder *self, pin_block *block)
{
    const user_design *design = self->instance.design;
    design_recording *recording = recording_of(self);
    set_activity(self, IN_LOOP);
    pool_free(&block->memory);
    memset(block, 0, offsetof(pin_block, words));
    self->block = block;
    recording->next = block->words;
    recording->end = block->words + BLOCK_WORDS / recording->words * recording->words;

    simulation_enter(&self->instance, fill, self);
    if (design->ending) {
        add_pin_changes(self);
        block->end = BLOCK_LAST;
    }
    if (block->end == BLOCK_CHECKPOINT) {
        self->checkpoint += self->hpd.delay / CHECKPOINTS_PER_DELAY;
    } else if (block->end != BLOCK_DUE) {
        block->time = design->burst.now;
    }
    block->word_count = (size_t)(recording->next - block->words);
    self->block = NULL;
    set_activity(self, IN_PANEL);
}
