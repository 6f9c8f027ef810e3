/* The state of an eDP receiver, shared by its wiring and its rules. */
#ifndef LINK_EDP_RECEIVER_H
#define LINK_EDP_RECEIVER_H

#include "link/aux_monitor.h"
#include "link/dpcd_map.h"
#include "link/lock_watch.h"
#include "link/msa.h"

enum { EDP_LANES = 4, EDP_SYMBOLS_PER_CLOCK = 8, EDP_LEAD_DELAY = 38 };

enum {
    LINK_TRAINING,
    LINK_RATE,
    LINK_LANES,
    LINK_POLARITY,
    LINK_SKEW,
    LINK_SLEEP,
    LINK_IDLE,
    LINK_SYMBOLS,
    LINK_SCRAMBLER,
    LINK_FRAMING,
    LINK_VBID,
    LINK_MSA,
    LINK_MSA_TIMING,
    LINK_MVID,
    LINK_BANDWIDTH,
    LINK_RULE_COUNT
};

/* One go at training, from a write of a pattern to the write that ends or restarts it. The masks
 * hold every lane that was ever in that state. */
typedef struct training_attempt {
    bool open;
    panelsim_time began, signal_since;
    unsigned rate, real_rate, lanes;
    double real_hz;
    unsigned pattern; /* the last one declared */
    unsigned healthy, recovered, equalised, aligned, inverted;
    uint8_t drive[EDP_LANES];
} training_attempt;

typedef struct training_history {
    training_attempt attempt;
    unsigned pattern; /* in DPCD 102 */
    int failures;     /* since the last success */
    bool succeeded;
    bool fell_back;
    unsigned first_rate, first_lanes;
    panelsim_time first_failure_at;
    char first_failure[300], last_failure[300];
} training_history;

/* What looks like a fault, but would be none if the stream turned out to be ending or undecodable.
 */
typedef struct edp_suspicion {
    panelsim_time time; /* 0 for none */
    unsigned detail;
    int64_t count;
    int64_t frame;
    int line;
} edp_suspicion;

typedef struct edp_receiver {
    link_context *context;
    rule *rules[LINK_RULE_COUNT];
    lock_watch lock;
    aux_monitor aux;
    training_history training;

    bool ready, up, asleep;
    bool hpd_dropped;    /* while the link was up, which tells the source to start again */
    bool joined_running; /* the lanes were already running when the run began */
    uint8_t light[4];    /* DPCD 720 to 723, as last passed on */
    bool aux_enables;    /* the backlight, in place of the pin */

    bool video;     /* the no-video flag is clear */
    bool announced; /* and the power rules know */
    panelsim_time video_since;
    bool has_msa, msa_fresh; /* since the last frame began */
    bool check_mvid_byte;
    msa attributes;
    int markers_since_reseed;
    bool after_training; /* a training pattern has come, and no whole frame since */
    char bad_msa[240];   /* why the last MSA was of no use, until a good one comes */
    int bad_msa_rule;
    panelsim_time bad_msa_at;
    edp_suspicion errors, stray, differ, bad_copy, crowded, wrong_seed, zeros, drift;
    double drifted_to; /* symbols a second */
} edp_receiver;

static inline bool edp_is_bypassed(const edp_receiver *link)
{
    return (*link->context->rtl->edp.lane_set_o & DPCD_LANE_COUNT_MASK) == 0;
}

static inline unsigned edp_lane_mask(unsigned lanes)
{
    return lanes >= EDP_LANES ? 0xFU : (1U << lanes) - 1;
}

/* edp_training.c: the DPCD's settings against what is on the lanes. */
void edp_follow_training(edp_receiver *link);
void edp_conclude_training(edp_receiver *link);
/* Adds why the attempt has not succeeded, in lower case. */
void edp_explain_attempt(const edp_receiver *link, const training_attempt *attempt, char *text,
                         size_t size);

/* edp_link_rules.c: the link once it is up. */
void edp_add_rules(edp_receiver *link);
void edp_follow_link(edp_receiver *link);
void edp_judge_link(edp_receiver *link);
void edp_conclude_link(edp_receiver *link);

/* edp_stream_rules.c: markers, symbol errors and the scrambler. */
void edp_take_strobes(edp_receiver *link);
void edp_take_marks(edp_receiver *link);
void edp_follow_seed(edp_receiver *link);
void edp_judge_idle(edp_receiver *link);
void edp_conclude_stream(edp_receiver *link);
/* Adds how the stream's seed differs from the DPCD's. */
void edp_explain_seed(const edp_receiver *link, char *text, size_t size);

/* edp_msa_rules.c: the MSA against the stream. */
void edp_take_msa(edp_receiver *link);
void edp_begin_frame(edp_receiver *link, frame_buffer *frame);
void edp_measure(const frame_buffer *frame, const frame_periods *periods, timing_sample *sample,
                 panelsim_measured *measured);
void edp_judge_frame(edp_receiver *link, const frame_buffer *frame, const timing_sample *sample);

/* edp_progress.c */
int edp_progress(const edp_receiver *link, char *text, size_t size);
void edp_describe(const edp_receiver *link, char *text, size_t size);

#endif
