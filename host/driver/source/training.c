#include "source/training.h"

#include <string.h>

#include "source/dpcd.h"

enum {
    SCRAMBLING_OFF = 0x20,
    ENHANCED_FRAMING = 0x80,
    SPREAD_ON = 0x10,
    IGNORE_MSA_TIMING = 0x80,
    PATTERN_TPS4 = 0x07, /* which stays scrambled */
    CODING_8B10B = 0x01,
    CLOCK_RECOVERED = 0x1,
    LANE_READY = 0x7, /* also equalised and symbol-locked */
    LANES_ALIGNED = 0x01,
    AT_HIGHEST_SWING = 0x04,
    AT_HIGHEST_EMPHASIS = 0x20,
    LEVEL_MAX = 3, /* of swing and pre-emphasis together */
    STEADY_ROUNDS = 5,
    ROUNDS_MAX = 32
};

#define WAIT_STEP (4 * PANELSIM_MS) /* of DPCD 00E */
#define FAST_PATTERN_TIME (500 * PANELSIM_US)

static const char no_answer[] = "the panel did not answer on AUX";

/* DPCD 202 to 207. */
typedef struct link_status {
    uint8_t bytes[6];
} link_status;

typedef struct trainer {
    source_run *run;
    const training_job *job;
    int lanes;
    uint8_t drive[EDP_LANES_MAX];
    link_status status;
} trainer;

static int nibble_of(const uint8_t *bytes, int lane)
{
    return bytes[lane / 2] >> lane % 2 * 4 & 0xF;
}

static int lanes_of(link_choice declared)
{
    return declared.lanes < 1 ? 1 : declared.lanes > EDP_LANES_MAX ? EDP_LANES_MAX : declared.lanes;
}

static bool all_lanes_have(const link_status *status, int lanes, int flags)
{
    for (int lane = 0; lane < lanes; lane++) {
        if ((nibble_of(status->bytes, lane) & flags) != flags) {
            return false;
        }
    }
    return true;
}

static bool link_is_ready(const link_status *status, int lanes)
{
    return all_lanes_have(status, lanes, LANE_READY) && status->bytes[2] & LANES_ALIGNED;
}

bool training_link_holds(source_run *run)
{
    uint8_t causes = 0;
    link_status status;
    if (dpcd_read(run, DPCD_IRQ_VECTOR, &causes, 1) && causes) {
        dpcd_write_byte(run, DPCD_IRQ_VECTOR, causes);
    }
    return dpcd_read(run, DPCD_LANE_STATUS, status.bytes, sizeof status.bytes) &&
           link_is_ready(&status, lanes_of(run->link));
}

/* Grants the levels that the panel asks for, as far as the source has them. Returns whether any
 * has changed. */
static bool adjust_drive(trainer *self)
{
    int swing_max = settings_int(self->run->set, SETTING_MAX_SWING);
    bool changed = false;
    for (int lane = 0; lane < self->lanes; lane++) {
        int request = nibble_of(self->status.bytes + 4, lane);
        int swing = (request & 3) < swing_max ? request & 3 : swing_max;
        int emphasis = request >> 2 < LEVEL_MAX - swing ? request >> 2 : LEVEL_MAX - swing;
        uint8_t drive =
            (uint8_t)(swing | (swing == swing_max ? AT_HIGHEST_SWING : 0) | emphasis << 3 |
                      (swing + emphasis == LEVEL_MAX ? AT_HIGHEST_EMPHASIS : 0));
        changed |= drive != self->drive[lane];
        self->drive[lane] = drive;
    }
    return changed;
}

static bool announce_pattern(trainer *self, stream_phase phase)
{
    uint8_t bytes[1 + EDP_LANES_MAX] = {
        (uint8_t)(phase == STREAM_TPS4 ? PATTERN_TPS4 : phase | SCRAMBLING_OFF)};
    memcpy(bytes + 1, self->drive, EDP_LANES_MAX);
    return dpcd_write(self->run, DPCD_TRAINING_PATTERN_SET, bytes, 1 + (size_t)self->lanes);
}

static bool poll_status(trainer *self, panelsim_time usual_wait, int wait_code)
{
    source_run_wait(self->run, time_max(usual_wait, WAIT_STEP * wait_code));
    return dpcd_read(self->run, DPCD_LANE_STATUS, self->status.bytes, sizeof self->status.bytes);
}

static bool write_drive(trainer *self)
{
    return dpcd_write(self->run, DPCD_TRAINING_LANE_SET, self->drive, (size_t)self->lanes);
}

static const char *recover_clock(trainer *self)
{
    source_run *run = self->run;
    int wait_code = self->job->offer->clock_wait_code;
    panelsim_time deadline = source_run_now(run) +
                             settings_time(run->set, SETTING_TRAINING_PATIENCE) +
                             LEVEL_MAX * WAIT_STEP * wait_code;
    for (int round = 0;; round++) {
        /* After the usual few rounds the panel is a slow one, and is asked less often. */
        panelsim_time pause = round < STEADY_ROUNDS ? 0 : PANELSIM_MS;
        pause = time_max(100 * PANELSIM_US, time_min(pause, deadline - source_run_now(run)));
        if (!poll_status(self, pause, wait_code)) {
            return no_answer;
        }
        if (all_lanes_have(&self->status, self->lanes, CLOCK_RECOVERED)) {
            return NULL;
        }
        if (source_run_now(run) >= deadline) {
            return "the panel did not recover the clock";
        }
        if (adjust_drive(self) && !write_drive(self)) {
            return no_answer;
        }
    }
}

static const char *equalise(trainer *self)
{
    const link_offer *offer = self->job->offer;
    stream_phase phase = offer->tps4 && settings_int(self->run->set, SETTING_TPS4)   ? STREAM_TPS4
                         : offer->tps3 && settings_int(self->run->set, SETTING_TPS3) ? STREAM_TPS3
                                                                                     : STREAM_TPS2;
    sender_switch(&self->run->sender, phase);
    if (!announce_pattern(self, phase)) {
        return no_answer;
    }
    for (int round = 0, steady = 0; round < ROUNDS_MAX && steady < STEADY_ROUNDS; round++) {
        if (!poll_status(self, 400 * PANELSIM_US, self->job->offer->wait_code)) {
            return no_answer;
        }
        if (!all_lanes_have(&self->status, self->lanes, CLOCK_RECOVERED)) {
            return "the panel lost the clock during equalisation";
        }
        if (link_is_ready(&self->status, self->lanes)) {
            return NULL;
        }
        steady = adjust_drive(self) ? 0 : steady + 1;
        if (steady == 0 && !write_drive(self)) {
            return no_answer;
        }
    }
    return all_lanes_have(&self->status, self->lanes, LANE_READY) ? "the lanes did not align"
                                                                  : "a lane did not equalise";
}

static bool declare_link(source_run *run, const training_job *job)
{
    const lane_plan *plan = &job->plan;
    int entry = offer_table_entry(job->offer, job->declared.rate);
    uint8_t link[] = {
        (uint8_t)(entry < 0 ? job->declared.rate : 0), /* a rate there would win over the table's */
        (uint8_t)(job->declared.lanes | (plan->enhanced_framing ? ENHANCED_FRAMING : 0))};
    uint8_t coding[] = {
        (uint8_t)((run->set->value[SETTING_SPREAD] > 0 ? SPREAD_ON : 0) |
                  (settings_int(run->set, SETTING_ADAPTIVE_SYNC) ? IGNORE_MSA_TIMING : 0)),
        CODING_8B10B};
    return (plan->seed != SEED_ASSR || dpcd_write_byte(run, DPCD_EDP_CONFIGURATION_SET, 1)) &&
           dpcd_write(run, DPCD_LINK_BW_SET, link, sizeof link) &&
           (entry < 0 || dpcd_write_byte(run, DPCD_LINK_RATE_SET, entry)) &&
           dpcd_write(run, DPCD_DOWNSPREAD_CTRL, coding, sizeof coding);
}

static bool runs_as_planned(const lane_sender *sender, const lane_plan *plan)
{
    return sender->position.phase == STREAM_IDLE && sender->plan.lanes == plan->lanes &&
           sender->plan.symbol_hz == plan->symbol_hz;
}

static void start_pattern(source_run *run, const lane_plan *plan, stream_phase phase)
{
    source_run_wait_until(run, run->hpd.plugged + settings_time(run->set, SETTING_HPD_TO_TRAINING));
    if (runs_as_planned(&run->sender, plan)) {
        sender_change(&run->sender, plan);
        sender_switch(&run->sender, phase);
    } else {
        source_run_start_lanes(run, plan, phase, 0);
    }
}

static const char *train_with_handshake(source_run *run, const training_job *job)
{
    trainer self = {.run = run, .job = job, .lanes = lanes_of(job->declared)};
    adjust_drive(&self);
    start_pattern(run, &job->plan, STREAM_TPS1);
    if (!announce_pattern(&self, STREAM_TPS1)) {
        return no_answer;
    }
    panelsim_time start = source_run_now(run);
    const char *problem = recover_clock(&self);
    problem = problem ? problem : equalise(&self);
    if (!problem) {
        source_run_wait_until(run, start + settings_time(run->set, SETTING_TRAINING_TIME));
    }
    return problem;
}

static void train_blindly(source_run *run, const training_job *job)
{
    panelsim_time each =
        time_max(FAST_PATTERN_TIME, settings_time(run->set, SETTING_TRAINING_TIME) / 2);
    start_pattern(run, &job->plan, STREAM_TPS1);
    source_run_wait(run, each);
    sender_switch(&run->sender, STREAM_TPS2);
    source_run_wait(run, each);
}

const char *training_attempt(source_run *run, const training_job *job)
{
    bool aux = settings_int(run->set, SETTING_AUX);
    int manner = settings_int(run->set, SETTING_TRAINING);
    const char *problem = NULL;
    if (aux && !declare_link(run, job)) {
        problem = no_answer;
    } else if (manner == TRAINING_FULL) {
        problem = train_with_handshake(run, job);
    } else if (manner == TRAINING_FAST) {
        train_blindly(run, job);
    } else {
        start_pattern(run, &job->plan, STREAM_IDLE);
    }
    bool unscrambled = !problem && !job->plan.scrambling;
    if (aux && problem != no_answer && (manner == TRAINING_FULL || unscrambled) &&
        !dpcd_write_byte(run, DPCD_TRAINING_PATTERN_SET, unscrambled ? SCRAMBLING_OFF : 0)) {
        problem = problem ? problem : no_answer;
    }
    run->link = job->declared;
    sender_switch(&run->sender, STREAM_IDLE);
    if (problem || source_run_over(run)) {
        sender_stop(&run->sender);
    }
    return problem;
}
