/* The panel's side of a run: it plays the design's blocks to the sampler, and answers the design.
 */
#include <stdio.h>

#include "attach/ending.h"
#include "attach/relay.h"
#include "attach/shown_signals.h"
#include "console/interrupt.h"
#include "driver/time_limit.h"

#define PROGRESS_SECONDS 0.01
#define HPD WIRE_BIT(PANELSIM_WIRE_HPD)

/* A change on one of these can bring a reply. */
#define REQUEST_WIRES                                                                             \
    (WIRE_BIT(PANELSIM_WIRE_AUX) | WIRE_BIT(PANELSIM_WIRE_AUX_OE) | WIRE_BIT(PANELSIM_WIRE_SCL) | \
     WIRE_BIT(PANELSIM_WIRE_SDA))

typedef struct run {
    const attach_setup *setup;
    panelsim_panel *panel;
    panelsim_sampler *sampler;
    const panelsim_sample_layout *layout;
    const driver_host *host;
    recorder source;
    wire_set prompt; /* the panel's outputs that reach the design with no delay */
    bool answered;   /* at least once */
    panelsim_time now, limit, answer_due;
    bool timed_out;
    double progress_due;

    /* What has changed, until the first frame. */
    wire_set seen, moved;
    uint64_t first_sample[PANELSIM_SAMPLE_WORDS_MAX], moved_bits[PANELSIM_SAMPLE_WORDS_MAX];
    bool has_sample;
} run;

static panelsim_time time_limit(const run *self)
{
    return attach_time_limit(self->setup->request, &self->setup->wires->hookup, self->panel);
}

static void show_progress(run *self)
{
    double wall = wall_seconds();
    if (wall >= self->progress_due) {
        const run_request *request = self->setup->request;
        const panelsim_frame *frame = panelsim_last_frame(self->panel);
        double frames = frame ? (double)frame->index + 1 : 0;
        double by_frames = request->frames > 0 ? frames / (double)request->frames : -1;
        double by_time = request->max_time > 0 ? seconds_of(self->now) / request->max_time : -1;
        self->progress_due = wall + PROGRESS_SECONDS;
        self->host->progress(self->host->context, fmin(1, fmax(by_frames, by_time)));
    }
}

static void note_moves(run *self, const uint64_t *samples, size_t word_count)
{
    size_t words = self->layout->words;
    if (!self->has_sample) {
        memcpy(self->first_sample, samples, words * sizeof *samples);
        self->has_sample = true;
    }
    for (size_t word = 1; word < words; word++) {
        uint64_t moved = 0;
        for (size_t at = word; at < word_count; at += words) {
            moved |= samples[at] ^ self->first_sample[word];
        }
        self->moved_bits[word] |= moved;
    }
}

static wire_set moved_wires(const run *self)
{
    panelsim_wire clock = self->layout->clock;
    if (clock != PANELSIM_WIRE_COUNT && !self->has_sample) {
        /* With a clock that never rose, nothing is known of the words. */
        return self->moved | (VIDEO_WIRES & ~WIRE_BIT(clock));
    }
    wire_set moved = self->moved | WIRE_BIT(clock);
    for (panelsim_wire wire = 0; wire < PANELSIM_WIRE_VDD; wire++) {
        for (int bit = 0; wire != clock && bit < self->setup->wires->hookup.bits[wire]; bit++) {
            int position = self->layout->positions[wire] + bit;
            moved |= self->moved_bits[position / 64] >> position % 64 & 1 ? WIRE_BIT(wire) : 0;
        }
    }
    return moved;
}

static void play_samples(run *self, const uint64_t *samples, size_t word_count)
{
    if (word_count && !panelsim_last_frame(self->panel)) {
        note_moves(self, samples, word_count);
    }
    panelsim_sampler_add_samples(self->sampler, samples, word_count / self->layout->words);
}

static void add_warning(run *self, const block_event *event)
{
    char message[1024] = "";
    int length = (int)strlen(event->text) - ends_with(event->text, ".");
    text_append(message, sizeof message, "%.*s", length, event->text);
    panelsim_add_finding(self->panel, &(panelsim_finding){"design.primitive", PANELSIM_WARN,
                                                          event->time, message, NULL});
}

static void add_missing_file(run *self, const block_event *event)
{
    char message[1024] = "";
    text_append(message, sizeof message, "$readmem cannot find the file '%s', so it loads nothing",
                event->text);
    panelsim_add_finding(
        self->panel,
        &(panelsim_finding){"design.memory_file", PANELSIM_WARN, event->time, message,
                            "Name the file on the command line, or its folder with -I."});
}

static void play_event(run *self, const block_event *event)
{
    switch (event->kind) {
    case EVENT_LEVEL:
        panelsim_sampler_set(self->sampler, event->time, event->wire, event->value != 0);
        break;
    case EVENT_VOLTS:
        panelsim_sampler_set_volts(self->sampler, event->time, event->wire, event->value, 0);
        break;
    case EVENT_PRINT:
        fputs(event->text, stdout);
        return;
    case EVENT_STAND_IN:
        panelsim_add_stand_in(self->panel, event->text, NULL);
        return;
    case EVENT_WARNING:
        add_warning(self, event);
        return;
    case EVENT_MISSING_FILE:
        add_missing_file(self, event);
        return;
    }
    self->moved |= self->seen & WIRE_BIT(event->wire);
    self->seen |= WIRE_BIT(event->wire);
}

/* The design runs ahead of the panel, so what it does after a stop does not count. */
static void play(run *self, const pin_block *block)
{
    size_t done = 0;
    for (size_t i = 0; i < block->event_count; i++) {
        const block_event *event = &block->events[i];
        play_samples(self, block->words + done, event->words_before - done);
        done = event->words_before;
        if (panelsim_stopped(self->panel)) {
            return;
        }
        play_event(self, event);
    }
    play_samples(self, block->words + done, block->word_count - done);
    if (block->text_size) {
        fflush(stdout);
    }
    self->now = block->time;
}

static void ask_when_due(run *self)
{
    self->answer_due = self->prompt & HPD ? panelsim_sampler_next_output(self->sampler)
                       : self->prompt     ? panelsim_sampler_next_reply(self->sampler)
                                          : PANELSIM_NEVER;
    self->source.due = time_min(self->answer_due, self->limit);
}

static void answer(run *self)
{
    simulation *instance = &self->source.instance;
    panelsim_sampler_flush(self->sampler, self->now);
    cable_receive(&instance->pins, self->sampler, self->answered ? self->prompt : ALL_WIRES);
    simulation_add_step(instance, self->now);
    self->answered = true;
    self->limit = time_limit(self);
    self->timed_out = self->now >= self->limit;
    ask_when_due(self);
}

/* The level that HPD has had since before the run is in the first answer. */
static void on_output(void *context, panelsim_time time, panelsim_pin pin, bool level)
{
    run *self = context;
    if (pin == PANELSIM_PIN_HPD && self->answered) {
        hpd_send(&self->source.hpd, time, level);
    }
}

/* False when the run is over. */
static bool follow_block(run *self, const pin_block *block)
{
    play(self, block);
    if (panelsim_stopped(self->panel)) {
        return false;
    }
    if (block->end == BLOCK_CHECKPOINT) {
        panelsim_sampler_flush(self->sampler, self->now);
        self->source.hpd.known_until = self->now + self->source.hpd.delay;
    } else if (block->end == BLOCK_DUE) {
        answer(self);
    } else if (block->end == BLOCK_REQUEST && self->answered) {
        ask_when_due(self);
    }
    return block->end != BLOCK_LAST && !self->timed_out;
}

static void conclude_design(void *context)
{
    simulation_conclude(context);
}

static void simulate(run *self, attach_profile *shares)
{
    simulation *instance = &self->source.instance;
    profiler profile = {0};
    if (self->setup->profile && self->host->live) {
        profiler_start(&profile, &instance->design->burst);
    }
    relay *blocks =
        relay_open(&self->source, self->setup->request->threads != 1 && !self->source.traced);
    for (bool going = true; going && !panelsim_stopped(self->panel); show_progress(self)) {
        const pin_block *block = relay_take(blocks);
        going = !block || follow_block(self, block);
    }
    *shares = profiler_stop(&profile);
    relay_close(blocks);
    simulation_enter(instance, conclude_design, instance);
    fflush(stdout);
}

static void tell_values_missed(run *self)
{
    const input_schedule *schedule = &self->setup->stimulus.schedule;
    pool *memory = &self->source.instance.memory;
    panelsim_time end = panelsim_now(self->panel);
    for (size_t i = 0; i < schedule->count; i++) {
        if (schedule->values[i].time > end) {
            self->host->note(self->host->context,
                             pool_format(memory,
                                         "The run ended at %s, before --drive %s. Give more "
                                         "--frames, or a longer --max-time.",
                                         units_format(seconds_of(end), "s").text,
                                         timed_value_describe(&schedule->values[i], memory)));
            return;
        }
    }
}

static bool trace_signals(run *self, panelsim_error *error)
{
    const user_design *design = self->source.instance.design;
    for (size_t i = 0; i < design->signal_count; i++) {
        const design_signal *signal = &design->signals[i];
        if (!signal->direction && !is_own_signal(signal) &&
            !panelsim_trace_add_signal(self->panel, signal->name, signal->real ? 0 : signal->bits,
                                       signal->storage)) {
            return error_set(error, "cannot add %s to the trace", signal->name);
        }
    }
    self->source.traced = self->panel;
    return true;
}

static bool plug_in(run *self, panelsim_error *error)
{
    self->sampler = wiring_open_sampler(self->setup->wires, self->panel, error);
    if (!self->sampler) {
        return false;
    }
    self->layout = panelsim_sampler_layout(self->sampler);
    wire_set returned = self->source.instance.pins.returned;
    bool delayed = returned & HPD && self->setup->hpd_delay >= 1e-6;
    recorder_connect(&self->source, self->layout, delayed ? time_of(self->setup->hpd_delay) : 0);
    self->prompt = delayed ? returned & ~HPD : returned;
    self->source.answered = self->prompt & HPD ? ALL_WIRES : self->prompt ? REQUEST_WIRES : 0;
    self->limit = time_limit(self);
    /* Time 0 holds the state since before the run, and the first answer comes just after it. */
    panelsim_sampler_flush(self->sampler, 0);
    self->source.due = returned ? 1 : self->limit;
    return !delayed ||
           panelsim_observe(self->panel, &(panelsim_observer){self, .on_output = on_output}) ||
           error_set(error, "the panel has too many observers");
}

bool attach_run(const attach_setup *setup, attach_job *job, panelsim_panel *panel,
                const driver_host *host, panelsim_error *error)
{
    run self = {.setup = setup, .panel = panel, .host = host};
    simulation *instance = &self.source.instance;
    recorder_open(&self.source, setup, job->functions, host->live);
    instance->audience.print = host->quiet ? NULL : instance->audience.print;
    bool good = (!panelsim_trace_wants_signals(panel) || trace_signals(&self, error)) &&
                plug_in(&self, error);
    if (good) {
        simulate(&self, &job->shares);
        if (job->dependencies) {
            job->shown = shown_signals_choose(&job->memory, instance, job->dependencies);
        }
        good = panelsim_stopped(panel) || panelsim_sampler_finish(self.sampler, self.now, error);
        tell_values_missed(&self);
        const run_ending ending = {instance, panel,          host,
                                   self.now, self.timed_out, moved_wires(&self)};
        good =
            good && (panelsim_stopped(panel) || ending_explain(&ending, &instance->memory, error));
    }
    panelsim_unobserve(panel, &self);
    panelsim_sampler_close(self.sampler);
    simulation_close(instance);
    return good;
}
