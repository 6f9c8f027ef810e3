/* Training patterns, the idle pattern and lines of video as ten-bit DisplayPort codes. */
#ifndef SENDER_EDP_LANES_H
#define SENDER_EDP_LANES_H

#include "sender/edp_pack.h"
#include "sender/symbol_coder.h"

enum {
    EDP_LANES_MAX = 4,
    EDP_IDLE_WORDS = 1024, /* an eighth of the distance between idle markers */
};

typedef enum msa_field {
    MSA_H_ACTIVE,
    MSA_H_TOTAL,
    MSA_H_START,
    MSA_H_SYNC,
    MSA_V_ACTIVE,
    MSA_V_TOTAL,
    MSA_V_START,
    MSA_V_SYNC,
    MSA_BPC,
    MSA_MVID,
    MSA_NVID,
    MSA_FIELDS
} msa_field;

typedef struct edp_attributes {
    int values[MSA_FIELDS];
} edp_attributes;

/* What carries over from one call to the next. All zero begins with an SR. */
typedef struct edp_state {
    bool positive[EDP_LANES_MAX];
    size_t scrambler_phase;
    int markers_until_reset;
    int idle_pieces;
    double line_remainder; /* the part of a symbol that the lines so far are owed */
} edp_state;

/* The plan's choices, as faults leave them for one line. */
typedef struct edp_framing {
    edp_attributes attributes;
    int seed;
    bool enhanced, send_msa, send_sr, spoil_packets;
} edp_framing;

typedef struct edp_writer {
    const lane_plan *plan;
    const symbol_coder *coder;
    edp_state *state;
    edp_framing framing;
    uint16_t *scratch; /* room for edp_scratch_words() */
    uint16_t *const *lanes;
} edp_writer;

edp_framing edp_plan_framing(const lane_plan *plan);
size_t edp_scratch_words(const lane_plan *plan);

/* Each returns the number of words written to each lane. */
size_t edp_write_training(const edp_writer *out, int pattern);
size_t edp_write_idle(const edp_writer *out);
/* A line runs from its marker to its last pixel. Pixels that the link has no room for are lost. */
size_t edp_write_line(const edp_writer *out, const video_line *line);

/* The same in `count` words, whatever the line's total, or in the few that its marker needs. */
size_t edp_write_timed_line(const edp_writer *out, const video_line *line, size_t count);

/* The part of the link's capacity that the pixels take. Above 1 they do not fit. */
double edp_load(const lane_plan *plan);
/* Whether the mode leaves room for the markers and the MSA. */
bool edp_check_plan(const lane_plan *plan, panelsim_error *error);

#endif
