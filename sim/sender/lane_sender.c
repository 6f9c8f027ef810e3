#include "sender/lane_sender.h"

#include "base/units.h"

#define SPREAD_HZ 31.5e3
enum { SPREAD_STEPS = 16 }; /* batches in each period of the spread */

bool sender_open(lane_sender *sender, panelsim_panel *panel, row_source rows,
                 const fault_set *faults, uint64_t seed, bool threaded)
{
    *sender = (lane_sender){.panel = panel, .faults = *faults};
    sender->ring = lookahead_create(rows, &sender->faults, threaded);
    sender->position.wire.chance = seed;
    return sender->ring != NULL;
}

void sender_close(lane_sender *sender)
{
    lookahead_destroy(sender->ring);
    sender->ring = NULL;
}

/* A spread sweeps the frequency in a triangle, so time runs ahead and behind in parabolas. */
static panelsim_time word_time(const lane_plan *plan, panelsim_time origin, int64_t word)
{
    double seconds = (double)word / plan_word_hz(plan);
    if (plan->spread > 0) {
        double turn = fmod(seconds * SPREAD_HZ, 1);
        double lead = turn < 0.5 ? turn * (2 * turn - 1) : (1 - turn) * (2 * turn - 1);
        seconds += lead * plan->spread / 2 / SPREAD_HZ;
    }
    return origin + time_of(fmin(seconds, seconds_of(PANELSIM_NEVER - origin) - 1));
}

static panelsim_time chunk_time(const lane_sender *sender, size_t word)
{
    return word_time(&sender->plan, sender->chunk->origin,
                     sender->chunk->first_word + (int64_t)word);
}

panelsim_time sender_horizon(const lane_sender *sender)
{
    return word_time(&sender->plan, sender->position.origin, sender->position.words);
}

panelsim_time sender_line_time(const lane_sender *sender, int64_t frame, int line)
{
    const panelsim_mode *mode = &sender->plan.mode;
    const stream_position *position = &sender->position;
    double lines = plan_lines_before(&sender->plan, frame) -
                   plan_lines_before(&sender->plan, position->frame) +
                   position->opening * mode->v_total + line - position->line;
    panelsim_time horizon = sender_horizon(sender);
    double left = seconds_of(PANELSIM_TIME_MAX - horizon);
    return horizon + time_of(fmin(left, lines * mode->h_total / mode->pixel_clock_hz));
}

void sender_start(lane_sender *sender, const lane_plan *plan, stream_phase phase,
                  panelsim_time time)
{
    sender_stop(sender);
    if (!lookahead_configure(sender->ring, plan)) {
        sender->out_of_memory = true;
        return;
    }
    panelsim_time now = panelsim_now(sender->panel);
    sender->plan = *plan;
    sender->position.origin = time > now ? time : now;
    sender->position.words = 0;
    sender->position.edp = (edp_state){.markers_until_reset = 0};
    wire_reset(&sender->position.wire, plan);
    sender_switch(sender, phase);
}

void sender_switch(lane_sender *sender, stream_phase phase)
{
    sender_pause(sender);
    stream_enter(&sender->position, &sender->plan, phase);
    sender_resume(sender);
}

void sender_stop(lane_sender *sender)
{
    sender_switch(sender, STREAM_QUIET);
    sender->chunk = NULL;
    sender->change_due = false;
    sender->stale_msas = 0;
}

void sender_end_before(lane_sender *sender, int64_t frame)
{
    sender_pause(sender);
    sender->position.end_frame = frame;
    /* On LVDS, only the next DE shows how long a lone frame's period is. */
    sender->position.end_line =
        frame == 1 && sender->plan.link == PANELSIM_LVDS && !sender->plan.clock_runs_on;
    sender_resume(sender);
}

void sender_pause(lane_sender *sender)
{
    lookahead_pause(sender->ring);
}

void sender_resume(lane_sender *sender)
{
    lookahead_resume(sender->ring, &sender->position);
}

int64_t sender_next_frame(const lane_sender *sender)
{
    const stream_position *position = &sender->position;
    return position->frame + (!position->opening && position->line > 0);
}

int64_t sender_frames_through(const lane_sender *sender)
{
    const stream_position *position = &sender->position;
    return position->frame + (position->phase == STREAM_VIDEO && !position->opening &&
                              position->line >= sender->plan.mode.v_active);
}

void sender_change(lane_sender *sender, const lane_plan *plan)
{
    sender->next_plan = *plan;
    sender->change_due = true;
}

/* The next plan, but with the Mvid and Nvid so far for as long as the MSA is to be late. */
static lane_plan plan_to_adopt(lane_sender *sender)
{
    const stream_position *position = &sender->position;
    lane_plan plan = sender->next_plan;
    bool new_clock = position->phase == STREAM_VIDEO && !position->opening &&
                     plan.mode.pixel_clock_hz != sender->plan.mode.pixel_clock_hz;
    bool stale = (new_clock || sender->stale_msas > 0) && sender->stale_msas < plan.msa_delay;
    sender->change_due = stale;
    sender->stale_msas = stale ? sender->stale_msas + 1 : 0;
    if (stale) {
        edp_attributes stated = edp_plan_framing(&sender->plan).attributes;
        plan.mvid = stated.values[MSA_MVID];
        plan.nvid = stated.values[MSA_NVID];
    }
    return plan;
}

static void adopt_plan(lane_sender *sender)
{
    stream_position *position = &sender->position;
    lane_plan plan = plan_to_adopt(sender);
    sender_pause(sender);
    if (plan_word_hz(&plan) != plan_word_hz(&sender->plan)) {
        position->origin = sender_horizon(sender);
        position->words = 0;
    }
    position->line = position->phase == STREAM_VIDEO ? plan.mode.v_active : 0;
    sender->plan = plan;
    sender->chunk = NULL;
    if (!lookahead_configure(sender->ring, &plan)) {
        sender->out_of_memory = true;
        position->phase = STREAM_QUIET;
    }
    sender_resume(sender);
}

/* At the start of a vertical blanking that another frame will follow. */
static bool awaits_frame(const lane_sender *sender)
{
    const stream_position *position = &sender->position;
    return position->line == sender->plan.mode.v_active &&
           sender_next_frame(sender) < position->end_frame;
}

static void take_chunk(lane_sender *sender)
{
    const stream_position *position = &sender->position;
    if (sender->change_due && (position->phase != STREAM_VIDEO || awaits_frame(sender))) {
        adopt_plan(sender);
    }
    if (position->phase == STREAM_QUIET) {
        return;
    }
    if (position->phase == STREAM_VIDEO && position->line == sender->plan.mode.v_active) {
        sender->frames[sender->frame_count++ % SENDER_FRAMES_KEPT] = (sent_frame){
            position->frame + !position->opening, sender_horizon(sender), sender->plan.mode};
    }
    sender->chunk = lookahead_take(sender->ring);
    sender->position = sender->chunk->after;
    sender->sent = 0;
}

static bool chunk_is_sent(const lane_sender *sender)
{
    return !sender->chunk || sender->sent == sender->chunk->run.count;
}

panelsim_time sender_prepare(lane_sender *sender)
{
    if (chunk_is_sent(sender) && sender->position.phase != STREAM_QUIET) {
        take_chunk(sender);
    }
    return sender_horizon(sender);
}

/* The first word of the chunk that does not begin before `until`. */
static size_t first_word_from(const lane_sender *sender, panelsim_time until)
{
    size_t low = sender->sent;
    size_t high = sender->chunk->run.count;
    if (chunk_time(sender, high) <= until) {
        return high;
    }
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (chunk_time(sender, middle) < until) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

static void declare_skew(lane_sender *sender, panelsim_time time)
{
    for (int lane = 0; lane < PANELSIM_LANES_MAX; lane++) {
        if (sender->skew[lane] != sender->chunk->run.skew[lane]) {
            sender->skew[lane] = sender->chunk->run.skew[lane];
            panelsim_declare_skew(sender->panel, time, lane, sender->skew[lane]);
        }
    }
}

static void send_words(lane_sender *sender, size_t end)
{
    const stream_chunk *chunk = sender->chunk;
    panelsim_batch batch = {.format = PANELSIM_WORDS,
                            .start = chunk_time(sender, sender->sent),
                            .end = chunk_time(sender, end),
                            .count = end - sender->sent};
    if (chunk->slots) {
        size_t bits = (size_t)plan_word_bits(&sender->plan);
        batch.format = PANELSIM_SERIAL;
        batch.count *= bits;
        batch.lanes[0] = chunk->slots + sender->sent * bits;
    }
    for (int lane = 0; lane < PANELSIM_LANES_MAX && !chunk->slots; lane++) {
        batch.lanes[lane] = chunk->run.lanes[lane] ? chunk->run.lanes[lane] + sender->sent : NULL;
    }
    declare_skew(sender, batch.start);
    sender->sent = end;
    panelsim_send(sender->panel, &batch);
}

void sender_run(lane_sender *sender, panelsim_time until)
{
    const lane_plan *plan = &sender->plan;
    while (!panelsim_stopped(sender->panel)) {
        if (chunk_is_sent(sender)) {
            if (sender->position.phase == STREAM_QUIET || sender_horizon(sender) >= until) {
                return;
            }
            take_chunk(sender);
            continue;
        }
        size_t end = first_word_from(sender, until);
        if (end == sender->sent) {
            return;
        }
        if (plan->spread > 0) { /* words within a batch are evenly spaced */
            size_t step = (size_t)(plan_word_hz(plan) / SPREAD_HZ / SPREAD_STEPS) + 1;
            end = end < sender->sent + step ? end : sender->sent + step;
        }
        send_words(sender, end);
    }
}

const sent_frame *sender_frame_at(const lane_sender *sender, panelsim_time time)
{
    for (size_t age = 1; age <= SENDER_FRAMES_KEPT && age <= sender->frame_count; age++) {
        const sent_frame *frame = &sender->frames[(sender->frame_count - age) % SENDER_FRAMES_KEPT];
        if (frame->since <= time) {
            return frame;
        }
    }
    return NULL;
}
