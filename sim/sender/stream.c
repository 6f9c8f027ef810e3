#include "sender/stream.h"

#include <stdlib.h>
#include <string.h>

#include "base/units.h"
#include "sender/line_faults.h"

enum {
    CHUNK_WORDS = 12288, /* on two lanes: large against the cost of a hand-over, small in a cache */
    ROW_PADDING = 16
};

static size_t line_words_max(const lane_stream *stream)
{
    int longest = line_faults_longest(stream->faults, &stream->plan.mode);
    return (size_t)(longest * plan_words_per_pixel(&stream->plan)) + EDP_OVERRUN_WORDS;
}

static int lane_count(const lane_plan *plan)
{
    return plan->link == PANELSIM_EDP ? plan->lanes : plan->links * PANELSIM_LANE_D0_B;
}

bool stream_configure(lane_stream *stream, const lane_plan *plan)
{
    if (plan->link == PANELSIM_EDP && !stream->row) {
        symbol_coder_init(&stream->coder);
    }
    for (int mapping = 0; plan->link == PANELSIM_LVDS && mapping < 3; mapping++) {
        lvds_slots_init(&stream->slots[mapping], (panelsim_mapping)mapping, plan->mirror);
    }
    stream_release(stream);
    stream->plan = *plan;
    size_t usual = plan->serial || lane_count(plan) > 2 ? CHUNK_WORDS / 2 : CHUNK_WORDS;
    size_t line = line_words_max(stream);
    stream->capacity = line > usual ? line : usual;
    stream->row = calloc((size_t)plan->mode.h_total + ROW_PADDING, sizeof *stream->row);
    stream->scratch = calloc(edp_scratch_words(plan), sizeof *stream->scratch);
    return stream->row && stream->scratch;
}

void stream_release(lane_stream *stream)
{
    free(stream->row);
    free(stream->scratch);
    stream->row = NULL;
    stream->scratch = NULL;
}

static size_t lane_pitch(const lane_stream *stream)
{
    return WIRE_HISTORY + stream->capacity + EDP_OVERRUN_WORDS;
}

size_t stream_storage_words(const lane_stream *stream)
{
    int serial = stream->plan.serial ? plan_word_bits(&stream->plan) : 0;
    return (size_t)(lane_count(&stream->plan) + serial) * lane_pitch(stream);
}

void stream_enter(stream_position *position, const lane_plan *plan, stream_phase phase)
{
    if (position->phase == STREAM_VIDEO && !position->opening && position->line > 0) {
        position->frame++;
    }
    position->phase = phase;
    position->opening = phase == STREAM_VIDEO;
    position->line = position->opening ? plan->mode.v_active : 0;
    if (position->opening) {
        position->end_frame = INT64_MAX;
        position->end_line = 0;
        position->edp.markers_until_reset = 0;
    }
}

static void next_line(stream_position *position, const lane_plan *plan)
{
    int extra = position->opening ? 0 : plan->extra_lines[position->frame % PLAN_BLANKINGS];
    if (++position->line == plan->mode.v_total + extra) {
        position->frame += !position->opening;
        position->opening = false;
        position->line = 0;
    }
    if (!position->opening && position->frame >= position->end_frame &&
        position->line == position->end_line) {
        bool idles = plan->link == PANELSIM_EDP || plan->clock_runs_on;
        stream_enter(position, plan, idles ? STREAM_IDLE : STREAM_QUIET);
    }
}

static stream_place place_of(const stream_position *position)
{
    bool in_frame = position->phase == STREAM_VIDEO && !position->opening;
    return (stream_place){position->frame, in_frame ? position->line : -1};
}

static panelsim_mapping mapping_of(const lane_plan *plan, const fault_set *active)
{
    const fault *wrong = faults_find(active, FAULT_WRONG_MAPPING);
    return wrong ? (panelsim_mapping)wrong->target : plan->mapping;
}

static edp_writer edp_writer_for(lane_stream *stream, stream_position *position,
                                 const fault_set *active, uint16_t *const *lanes)
{
    edp_framing framing = line_faults_framing(active, &stream->plan);
    if (position->phase == STREAM_VIDEO && position->line == stream->plan.mode.v_active) {
        /* An MSA belongs to the frame that follows it. */
        fault_set coming;
        faults_select(stream->faults, (stream_place){position->frame + !position->opening, 0},
                      &coming);
        edp_framing announced = line_faults_framing(&coming, &stream->plan);
        framing.attributes = announced.attributes;
        framing.send_msa = announced.send_msa;
        framing.spoil_packets = announced.spoil_packets;
    }
    return (edp_writer){&stream->plan, &stream->coder,  &position->edp,
                        framing,       stream->scratch, lanes};
}

static size_t write_line(lane_stream *stream, stream_position *position, const fault_set *active,
                         const wire_run *run)
{
    const lane_plan *plan = &stream->plan;
    video_line line = {NULL, plan->mode.h_active, plan->mode.h_total, position->line};
    if (line.y < plan->mode.v_active) {
        stream->rows.draw(stream->rows.context, &plan->mode, position->frame, line.y, stream->row);
        line.pixels = stream->row;
    }
    line_faults_apply(active, plan, &line, stream->row);
    if (line.total == 0) {
        return 0;
    }
    memset(stream->row + line.width, 0, ROW_PADDING * sizeof *stream->row);
    uint16_t *lanes[PANELSIM_LANES_MAX] = {NULL};
    for (int lane = 0; lane < lane_count(plan); lane++) {
        lanes[lane] = run->lanes[lane] + run->count;
    }
    if (plan->link == PANELSIM_LVDS) {
        return lvds_write_line(plan, &stream->slots[mapping_of(plan, active)], &line, lanes);
    }
    edp_writer out = edp_writer_for(stream, position, active, lanes);
    return edp_write_line(&out, &line);
}

/* With faults a chunk is one line, so that the same ones act all through it. */
static void write_video(lane_stream *stream, stream_position *position, const fault_set *active,
                        wire_run *run)
{
    size_t line_words = line_words_max(stream);
    do {
        run->count += write_line(stream, position, active, run);
        next_line(position, &stream->plan);
    } while (stream->faults->count == 0 && position->line != 0 &&
             position->line != stream->plan.mode.v_active &&
             run->count + line_words <= stream->capacity);
}

void stream_make(lane_stream *stream, stream_position *position, stream_chunk *chunk)
{
    const lane_plan *plan = &stream->plan;
    fault_set active;
    faults_select(stream->faults, place_of(position), &active);
    wire_run *run = &chunk->run;
    *run = (wire_run){.count = 0};
    uint16_t *next = chunk->storage;
    for (int lane = 0; lane < lane_count(plan); lane++, next += lane_pitch(stream)) {
        run->lanes[lane] = next + WIRE_HISTORY;
    }
    const fault *stop = faults_find(&active, FAULT_CLOCK_STOP);
    if (stop && place_of(position).line >= 0 && position->origin < PANELSIM_TIME_MAX) {
        position->origin += time_of(stop->value);
    }
    if (position->phase == STREAM_VIDEO) {
        write_video(stream, position, &active, run);
    } else if (plan->link == PANELSIM_LVDS) {
        video_line blank = {NULL, 0, plan->mode.h_total, -1};
        run->count = lvds_write_line(plan, &stream->slots[plan->mapping], &blank, run->lanes);
    } else {
        edp_writer out = edp_writer_for(stream, position, &active, run->lanes);
        run->count = position->phase == STREAM_IDLE
                         ? edp_write_idle(&out)
                         : edp_write_training(&out, (int)position->phase);
    }
    if (plan->link == PANELSIM_LVDS && mapping_of(plan, &active) == PANELSIM_JEIDA_18) {
        run->lanes[PANELSIM_LANE_D0 + 3] = run->lanes[PANELSIM_LANE_D0_B + 3] = NULL;
    }
    wire_carry(&position->wire, plan, stream->faults, &active, run);
    chunk->slots = plan->serial ? next : NULL;
    if (plan->serial) {
        wire_serialise(run, plan_word_bits(plan), next);
    }
    chunk->origin = position->origin;
    chunk->first_word = position->words;
    position->words += (int64_t)run->count;
    chunk->after = *position;
}
