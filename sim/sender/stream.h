/* The words on the lanes, made a chunk at a time. Nothing here touches the panel, and the next
 * chunk depends only on a stream_position, so that chunks can be made ahead and thrown away. */
#ifndef SENDER_STREAM_H
#define SENDER_STREAM_H

#include "sender/edp_lanes.h"
#include "sender/lvds_lanes.h"
#include "sender/wire.h"

typedef enum stream_phase {
    STREAM_QUIET,
    STREAM_TPS1, /* these four have their pattern's number */
    STREAM_TPS2,
    STREAM_TPS3,
    STREAM_TPS4,
    STREAM_IDLE,
    STREAM_VIDEO
} stream_phase;

typedef struct stream_position {
    stream_phase phase;
    panelsim_time origin; /* of word 0 */
    int64_t words;
    int64_t frame; /* of the next line; outside video, the next frame to be sent */
    int line;
    bool opening;      /* in the blanking ahead of `frame`, with which video begins */
    int64_t end_frame; /* video ends where this frame would begin, */
    int end_line;      /* or so many lines into it */
    edp_state edp;
    wire_state wire;
} stream_position;

typedef struct stream_chunk {
    wire_run run;
    const uint16_t *slots; /* the same words as serial bits, if the plan asks for them */
    panelsim_time origin;
    int64_t first_word;
    stream_position after;
    uint16_t *storage;
} stream_chunk;

/* Where the pixels come from. `draw` fills a row of the mode's width with 0x00RRGGBB. */
typedef struct row_source {
    void (*draw)(void *context, const panelsim_mode *mode, int64_t frame, int y, uint32_t *pixels);
    void *context;
} row_source;

typedef struct lane_stream {
    row_source rows;
    const fault_set *faults;
    lane_plan plan;
    size_t capacity; /* of a chunk, in words on each lane */
    uint32_t *row;
    uint16_t *scratch;
    symbol_coder coder;
    lvds_slots slots[3]; /* by mapping */
} lane_stream;

/* `stream` must be all zero at first. False when out of memory. */
bool stream_configure(lane_stream *stream, const lane_plan *plan);
void stream_release(lane_stream *stream);
/* The words of storage that a chunk needs under the present plan. */
size_t stream_storage_words(const lane_stream *stream);

/* Fills the chunk from the position, which must not be quiet, and moves the position on. A chunk of
 * video is whole lines, and all of them are active or all blank. */
void stream_make(lane_stream *stream, stream_position *position, stream_chunk *chunk);

/* Leaves the frame that is under way, if any, and goes on to `phase`. */
void stream_enter(stream_position *position, const lane_plan *plan, stream_phase phase);

#endif
