/* The state of an eDP receiver, shared by its wiring and its rules. */
#ifndef LINK_EDP_RECEIVER_H
#define LINK_EDP_RECEIVER_H

#include "link/aux_log.h"
#include "link/aux_monitor.h"
#include "link/dpcd_map.h"
#include "link/lock_watch.h"
#include "link/msa.h"
#include "link/receiver.h"

enum { EDP_LANES = 4, EDP_SYMBOLS_PER_CLOCK = 8 };

/* The RTL's pipeline, in symbols from the connector. The deskew holds lane 0 back by a fixed delay.
 * A marker's stamp is taken five clocks later: one of the aligner, and two each of the decoder and
 * the framer. The framer's last stage, the one that makes marks and strobes, and the tcon then take
 * a clock each. A stamp has its slot in the word; all else is taken to lie in the middle of its
 * word, which is half a word later than its start. */
enum {
    EDP_LEAD_DELAY = 38,
    EDP_STAMP_LATENCY = EDP_LEAD_DELAY + 5 * EDP_SYMBOLS_PER_CLOCK,
    EDP_PACKET_LATENCY = EDP_STAMP_LATENCY + EDP_SYMBOLS_PER_CLOCK,
    EDP_STROBE_LATENCY = EDP_STAMP_LATENCY + 2 * EDP_SYMBOLS_PER_CLOCK - EDP_SYMBOLS_PER_CLOCK / 2,
    EDP_MARK_LATENCY = EDP_STROBE_LATENCY + EDP_SYMBOLS_PER_CLOCK
};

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
    LINK_PACKETS,
    LINK_MSA,
    LINK_MSA_TIMING,
    LINK_MVID,
    LINK_BANDWIDTH,
    LINK_RULE_COUNT
};

/* In place of a rule: nothing is wrong; or nothing yet, as the source may still take its next step.
 */
enum { EDP_NO_FAULT = -1, EDP_AWAITS_SOURCE = -2 };

/* One go at training, from a write of a pattern to the write that ends or restarts it. The masks
 * hold every lane that was ever in that state. */
typedef struct training_attempt {
    bool open;
    bool asleep; /* all through it */
    panelsim_time began, pattern_since, signal_since;
    unsigned rate, real_rate, lanes;
    bool by_table; /* the rate was picked with LINK_RATE_SET */
    double real_hz;
    double drifted_hz; /* the first other rate, after the lanes had had the right one; else 0 */
    unsigned pattern;  /* the last one declared */
    unsigned active, healthy, recovered, equalised, aligned, inverted;
    unsigned lost_clock;
    panelsim_time recovered_at; /* the last lane */
    int64_t faulty_words;
    uint8_t drive[EDP_LANES];
} training_attempt;

typedef struct training_history {
    training_attempt attempt;
    unsigned pattern, rate, lanes; /* in DPCD 102, 100 and 101 */
    int failures;                  /* since the last success */
    bool succeeded;                /* at this rate and lane count */
    bool fell_back;
    unsigned first_rate, first_lanes;
    int first_cause; /* the rule */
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

typedef struct seed_mismatch {
    panelsim_time since; /* 0 for none */
    unsigned found, declared;
    bool met_video, reported;
} seed_mismatch;

/* The MSAs that were of no use since the last good one. */
typedef struct unusable_msa {
    char text[240]; /* why the first was; empty if there is none */
    int rule;
    panelsim_time time;
    int count;
} unusable_msa;

enum { PACKET_HEADER_BYTES = 4, PACKET_BYTES_KEPT = PACKET_HEADER_BYTES + 32, PACKET_TYPES = 256 };

/* The secondary packet that the RTL is handing over, and what the log has had of each type. */
typedef struct packet_intake {
    panelsim_time time;
    uint8_t bytes[PACKET_BYTES_KEPT];
    int size;      /* counts the bytes that are not kept too */
    int first_bad; /* the first byte of the first code word with a wrong parity, or -1 */
    uint32_t hash;
    bool told_of_loss;
    struct {
        uint32_t hash;
        int count;
    } logged[PACKET_TYPES];
} packet_intake;

typedef struct edp_receiver {
    link_context *context;
    rule *rules[LINK_RULE_COUNT];
    lock_watch lock;
    aux_monitor aux;
    aux_log log;
    training_history training;

    bool ready, up, asleep;
    bool answers; /* it is ready, and not waking */
    panelsim_time up_since;
    panelsim_time slept_at;      /* 0 once the link has been trained again */
    bool slept_in_video;         /* and link.sleep has yet to judge that */
    bool hpd_dropped;            /* while the link was up, which tells the source to start again */
    bool joined_running;         /* the lanes were already running when the run began */
    panelsim_time lost_in_video; /* until it is known why; else 0 */
    const char *loss_cause; /* why the link last went down, until a whole frame comes; or NULL */
    uint8_t light[5];       /* DPCD 720 to 724, as last passed on; all 0 before that */
    bool aux_enables;       /* the backlight, in place of the pin */

    bool video;     /* the no-video flag is clear */
    bool announced; /* and the power rules know */
    bool had_video; /* since the link came up */
    bool had_lines; /* or an MSA, since power-on */
    panelsim_time video_since;
    panelsim_time last_training_symbol; /* of TPS2 or TPS3; 0 for never */
    panelsim_time last_symbol_error;    /* even in training; 0 for never */
    bool after_training;                /* a training pattern has come, and no whole frame since */
    bool reseeded;                      /* an SR has come */
    int markers_since_reseed;
    int enhanced_lead; /* enhanced markers less default ones, since the last whole frame */
    seed_mismatch wrong_seed;

    bool has_msa, msa_fresh; /* since the last frame began */
    bool msa_came;           /* in this stretch of video, usable or not */
    bool first_marker_after_msa;
    msa attributes;
    panelsim_time mvid_since; /* when the MSA first had this Mvid and Nvid */
    bool mvid_refuted;        /* a frame has shown them to be far off */
    double matched_hz; /* the pixel clock that the last frame had, if its MSA agreed; else 0 */
    edp_suspicion early_mvid_byte; /* after a VB-ID; its detail is that byte, then the MSA's */
    unusable_msa bad_msa;
    int grouped_width; /* pixels in a line of this frame that was padded to groups of four, or 0 */

    packet_intake packet;

    edp_suspicion errors, stray, odd_control, open_filler, differ, bad_copy, crowded, zeros, drift;
    int64_t errors_clock; /* of the first of those errors */
    double drifted_to;    /* symbols a second */
} edp_receiver;

static inline edp_receiver *edp_of(receiver *self)
{
    return (edp_receiver *)self;
}

static inline const edp_receiver *const_edp_of(const receiver *self)
{
    return (const edp_receiver *)self;
}

static inline bool edp_is_bypassed(const edp_receiver *link)
{
    return (*link->context->rtl->edp.lane_set_o & DPCD_LANE_COUNT_MASK) == 0;
}

static inline unsigned edp_lane_mask(unsigned lanes)
{
    return lanes >= EDP_LANES ? 0xFU : (1U << lanes) - 1;
}

static inline bool edp_has_symbol_errors(const edp_receiver *link)
{
    return link->errors.time != 0 || rule_is_broken(link->rules[LINK_SYMBOLS]);
}

/* edp_receiver.c */
/* The lanes that are absent, or have held one level for the last clock. */
unsigned edp_idle_lanes(const edp_receiver *link);

/* edp_offer.c */
void edp_load_capabilities(receiver *self);
void edp_configure_offer(const link_context *context, bool settled);

/* edp_backlight.c */
void edp_follow_backlight(edp_receiver *link);

/* edp_names.c. These add to the text, in lower case, as all that explain something do. */
typedef enum control_kind { CONTROL_USED, CONTROL_UNUSED, CONTROL_FALSE } control_kind;
control_kind edp_name_control(unsigned byte, char *text, size_t size);
void edp_name_dead_lanes(unsigned dead, unsigned idle, char *text, size_t size);

/* edp_training.c: the DPCD's settings against what is on the lanes. */
void edp_follow_training(edp_receiver *link);
void edp_conclude_training(edp_receiver *link);
/* Says what the open attempt lacks. True if the source may yet supply that. */
bool edp_attempt_may_succeed(const edp_receiver *link, char *text, size_t size);

/* edp_training_failure.c. These return the rule that is broken, or one of the two values above. */
int edp_explain_attempt(const edp_receiver *link, const training_attempt *attempt, char *text,
                        size_t size);
/* Only by its rate and lane count. */
int edp_explain_settings(const edp_receiver *link, const training_attempt *attempt, char *text,
                         size_t size);

/* edp_link_rules.c: the link once it is up. */
void edp_add_rules(edp_receiver *link);
void edp_follow_link(edp_receiver *link);
void edp_judge_link(edp_receiver *link);
void edp_conclude_link(edp_receiver *link);

/* edp_stream_rules.c: markers, control symbols and symbol errors. */
void edp_take_strobes(edp_receiver *link);
void edp_take_marks(edp_receiver *link);
/* Reports a byte that was spared in case the MSA proved to be late. */
void edp_judge_mvid_byte(edp_receiver *link);
void edp_judge_idle(edp_receiver *link);
void edp_conclude_stream(edp_receiver *link);

/* edp_packet_rules.c */
void edp_take_packet_strobes(edp_receiver *link);

/* edp_scrambler_rules.c */
bool edp_is_scrambled(const edp_receiver *link);
/* The RTL descrambles with another seed than the stream's, so its bytes mean nothing. */
bool edp_seed_is_wrong(const edp_receiver *link);
void edp_follow_seed(edp_receiver *link);
void edp_count_marker(edp_receiver *link);
void edp_judge_adopted_seed(edp_receiver *link);
void edp_conclude_seed(edp_receiver *link);
void edp_explain_seed(const edp_receiver *link, char *text, size_t size);

/* edp_msa_fields.c */
void edp_judge_msa_fields(edp_receiver *link, const msa *attributes);
/* Returns the rule. */
int edp_explain_unusable_msa(const edp_receiver *link, const msa *attributes, char *text,
                             size_t size);

/* edp_msa_intake.c */
void edp_take_msa(edp_receiver *link);
/* There has been an unusable MSA, and not by a symbol error. */
bool edp_msa_is_unusable(const edp_receiver *link);
void edp_conclude_msa(edp_receiver *link);

/* edp_msa_rules.c: once a marker has shown that the last MSA came without symbol errors. */
void edp_judge_msa(edp_receiver *link);

/* For edp_receiver_kind, from edp_msa_rules.c and edp_progress.c. */
void edp_begin_frame(receiver *self, frame_buffer *frame);
int edp_line_sent(receiver *self);
void edp_measure(const receiver *self, const frame_buffer *frame, const frame_periods *periods,
                 timing_sample *sample, panelsim_measured *measured);
void edp_judge_frame(receiver *self, const frame_buffer *frame, const timing_sample *sample);
int edp_progress(const receiver *self, char *text, size_t size);
void edp_describe(const receiver *self, char *text, size_t size);

#endif
