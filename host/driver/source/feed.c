#include "source/feed.h"

#include "base/units.h"

#define SPREAD_HZ 31.5e3
enum { SPREAD_STEPS = 16 }; /* batches in each period of the spread */

bool feed_open(feed *lanes, panelsim_panel *panel, canvas *art, const fault_set *faults,
               bool threaded)
{
    *lanes = (feed){.panel = panel, .art = art, .faults = *faults};
    lanes->ring = lookahead_create(art, &lanes->faults, threaded);
    lanes->position.wire.chance = art->seed;
    return lanes->ring != NULL;
}

void feed_close(feed *lanes)
{
    lookahead_destroy(lanes->ring);
    lanes->ring = NULL;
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

static panelsim_time chunk_time(const feed *lanes, size_t word)
{
    return word_time(&lanes->plan, lanes->chunk->origin, lanes->chunk->first_word + (int64_t)word);
}

panelsim_time feed_horizon(const feed *lanes)
{
    return word_time(&lanes->plan, lanes->position.origin, lanes->position.words);
}

panelsim_time feed_line_time(const feed *lanes, int64_t frame, int line)
{
    const panelsim_mode *mode = &lanes->plan.mode;
    const stream_position *position = &lanes->position;
    double lines = (double)(frame - position->frame + position->opening) * mode->v_total + line -
                   position->line;
    panelsim_time horizon = feed_horizon(lanes);
    double left = seconds_of(PANELSIM_TIME_MAX - horizon);
    return horizon + time_of(fmin(left, lines * mode->h_total / mode->pixel_clock_hz));
}

bool feed_start(feed *lanes, const lane_plan *plan, stream_phase phase, panelsim_time time)
{
    feed_stop(lanes);
    if (!lookahead_configure(lanes->ring, plan)) {
        return false;
    }
    panelsim_time now = panelsim_now(lanes->panel);
    lanes->plan = *plan;
    lanes->position.origin = time > now ? time : now;
    lanes->position.words = 0;
    lanes->position.edp = (edp_state){.markers_until_reset = 0};
    wire_reset(&lanes->position.wire, plan);
    feed_switch(lanes, phase);
    return true;
}

void feed_switch(feed *lanes, stream_phase phase)
{
    lookahead_pause(lanes->ring);
    stream_enter(&lanes->position, &lanes->plan, phase);
    lookahead_resume(lanes->ring, &lanes->position);
}

void feed_stop(feed *lanes)
{
    feed_switch(lanes, STREAM_QUIET);
    lanes->chunk = NULL;
}

void feed_end_before(feed *lanes, int64_t frame)
{
    lookahead_pause(lanes->ring);
    lanes->position.end_frame = frame;
    lookahead_resume(lanes->ring, &lanes->position);
}

void feed_place_faults(feed *lanes, int64_t frame)
{
    lookahead_pause(lanes->ring);
    faults_place(&lanes->faults, frame);
    lookahead_resume(lanes->ring, &lanes->position);
}

static void turn_pattern(feed *lanes)
{
    const stream_position *position = &lanes->position;
    bool begun = !position->opening && position->line > 0;
    lookahead_pause(lanes->ring);
    canvas_turn(lanes->art, position->frame + begun, lanes->turn);
    lookahead_resume(lanes->ring, position);
    lanes->turn = 0;
}

static void take_chunk(feed *lanes)
{
    const stream_position *position = &lanes->position;
    if (lanes->turn) {
        turn_pattern(lanes);
    }
    if (position->phase == STREAM_VIDEO && position->line == lanes->plan.mode.v_active) {
        lanes->frames[lanes->frame_count++ % FEED_FRAMES_KEPT] = (feed_frame){
            position->frame + !position->opening, feed_horizon(lanes), lanes->plan.mode};
    }
    lanes->chunk = lookahead_take(lanes->ring);
    lanes->position = lanes->chunk->after;
    lanes->sent = 0;
}

static bool chunk_is_sent(const feed *lanes)
{
    return !lanes->chunk || lanes->sent == lanes->chunk->run.count;
}

panelsim_time feed_prepare(feed *lanes)
{
    if (chunk_is_sent(lanes) && lanes->position.phase != STREAM_QUIET) {
        take_chunk(lanes);
    }
    return feed_horizon(lanes);
}

/* The first word of the chunk that does not begin before `until`. */
static size_t first_word_from(const feed *lanes, panelsim_time until)
{
    size_t low = lanes->sent;
    size_t high = lanes->chunk->run.count;
    if (chunk_time(lanes, high) <= until) {
        return high;
    }
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (chunk_time(lanes, middle) < until) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

static void declare_skew(feed *lanes, panelsim_time time)
{
    for (int lane = 0; lane < PANELSIM_LANES_MAX; lane++) {
        if (lanes->skew[lane] != lanes->chunk->run.skew[lane]) {
            lanes->skew[lane] = lanes->chunk->run.skew[lane];
            panelsim_declare_skew(lanes->panel, time, lane, lanes->skew[lane]);
        }
    }
}

static void send_words(feed *lanes, size_t end)
{
    const stream_chunk *chunk = lanes->chunk;
    panelsim_batch batch = {.format = PANELSIM_WORDS,
                            .start = chunk_time(lanes, lanes->sent),
                            .end = chunk_time(lanes, end),
                            .count = end - lanes->sent};
    if (chunk->slots) {
        size_t bits = (size_t)plan_word_bits(&lanes->plan);
        batch.format = PANELSIM_SERIAL;
        batch.count *= bits;
        batch.lanes[0] = chunk->slots + lanes->sent * bits;
    }
    for (int lane = 0; lane < PANELSIM_LANES_MAX && !chunk->slots; lane++) {
        batch.lanes[lane] = chunk->run.lanes[lane] ? chunk->run.lanes[lane] + lanes->sent : NULL;
    }
    declare_skew(lanes, batch.start);
    lanes->sent = end;
    panelsim_send(lanes->panel, &batch);
}

void feed_run(feed *lanes, panelsim_time until)
{
    const lane_plan *plan = &lanes->plan;
    while (!panelsim_stopped(lanes->panel)) {
        if (chunk_is_sent(lanes)) {
            if (lanes->position.phase == STREAM_QUIET || feed_horizon(lanes) >= until) {
                return;
            }
            take_chunk(lanes);
            continue;
        }
        size_t end = first_word_from(lanes, until);
        if (end == lanes->sent) {
            return;
        }
        if (plan->spread > 0) { /* words within a batch are evenly spaced */
            size_t step = (size_t)(plan_word_hz(plan) / SPREAD_HZ / SPREAD_STEPS) + 1;
            end = end < lanes->sent + step ? end : lanes->sent + step;
        }
        send_words(lanes, end);
    }
}

const feed_frame *feed_frame_at(const feed *lanes, panelsim_time time)
{
    for (size_t age = 1; age <= FEED_FRAMES_KEPT && age <= lanes->frame_count; age++) {
        const feed_frame *frame = &lanes->frames[(lanes->frame_count - age) % FEED_FRAMES_KEPT];
        if (frame->since <= time) {
            return frame;
        }
    }
    return NULL;
}
