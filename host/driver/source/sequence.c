#include "source/sequence.h"

#include "base/units.h"
#include "mode/mode.h"
#include "source/edid_fetch.h"
#include "source/edp_link.h"
#include "source/video_period.h"

#define FIRST_OFF_TIME PANELSIM_MS
#define LINK_UP_ALLOWANCE (10 * PANELSIM_MS) /* for the EDID and training on a willing panel */
#define SLEEP_REQUEST_TIME (2 * PANELSIM_MS)

enum { FRAMES_BEFORE_ENDLESS = 30, TRAINING_ROUNDS = 2 };

static bool is_edp(const source_run *run)
{
    return run->config->info->link == PANELSIM_EDP;
}

static panelsim_time interval(const source_run *run, setting id)
{
    return settings_time(run->set, id);
}

/* Only a backlight that comes on before video has to know this in advance. */
static panelsim_time link_up_time(const source_run *run)
{
    if (!is_edp(run)) {
        return 0;
    }
    panelsim_time awkward = time_of(TRAINING_ROUNDS * run->config->edp->training_interval +
                                    run->config->edp->wake_time);
    return LINK_UP_ALLOWANCE + awkward + time_of(fmin(run->config->info->lock_time, 60)) +
           interval(run, SETTING_HPD_TO_TRAINING) + interval(run, SETTING_TRAINING_TIME) +
           interval(run, SETTING_IDLE_TIME);
}

/* Schedules VDD to pass 10 % at `rise`, or later if something must come before it. Returns the time
 * for video. */
static panelsim_time power_up(source_run *run, panelsim_time rise)
{
    board *pins = &run->pins;
    if (faults_find(&run->config->faults, FAULT_UNPOWERED_AUX)) {
        edid_ask_blindly(run);
    }
    panelsim_time tail = board_ramp_tail(pins, SETTING_VDD_RISE);
    panelsim_time hpd_delay = time_of(fmin(run->config->info->hpd_delay, 60));
    panelsim_time to_video =
        interval(run, SETTING_VDD_RISE) +
        (is_edp(run) ? hpd_delay + link_up_time(run) : interval(run, SETTING_POWER_TO_VIDEO));
    rise = time_max(rise,
                    source_run_now(run) + time_max(tail, video_period_light_lead(run) - to_video));
    panelsim_time settled = rise - tail + board_ramp(pins, SETTING_VDD_RISE);
    board_schedule(pins, BOARD_VDD_UP, rise - tail);
    run->panel_sleeps = false;
    run->power_good = rise + interval(run, SETTING_VDD_RISE);
    if (run->set->value[SETTING_RIPPLE] > 0) {
        board_schedule(pins, BOARD_RIPPLE_ON, settled + PANELSIM_MS);
    }
    if (settings_int(run->set, SETTING_SELF_TEST)) {
        board_schedule(pins, BOARD_SELF_TEST_ON, settled);
    }
    return rise + to_video;
}

/* Returns when VDD passes 10 %. */
static panelsim_time schedule_power_down(source_run *run, panelsim_time fall)
{
    panelsim_time tail = board_ramp_tail(&run->pins, SETTING_VDD_FALL);
    fall = time_max(fall, source_run_now(run) + tail);
    board_schedule(&run->pins, BOARD_VDD_DOWN, fall - tail);
    return fall + interval(run, SETTING_VDD_FALL);
}

/* The number of frames after which the next break comes; 0 if there is none. */
static int64_t next_break(const source_run *run, int64_t shown)
{
    static const setting breaks[] = {SETTING_SLEEP_AFTER, SETTING_RETRAIN_AFTER,
                                     SETTING_MODE_CHANGE_AFTER};
    int64_t next = 0;
    for (size_t i = 0; i < COUNT_OF(breaks); i++) {
        int64_t after = settings_int(run->set, breaks[i]);
        next = after > shown && (next == 0 || after < next) ? after : next;
    }
    return next;
}

static bool has_break(const source_run *run, setting id, int64_t shown)
{
    return shown > 0 && shown == settings_int(run->set, id);
}

/* Plays a period of video to its end, and returns when VDD is off. */
static panelsim_time finish_and_power_down(source_run *run, const video_period *period)
{
    panelsim_time delay = interval(run, SETTING_VIDEO_TO_POWER);
    panelsim_time off = schedule_power_down(run, period->video_end + delay);
    video_period_finish(run, period);
    if (is_edp(run) && period->on_air && delay >= SLEEP_REQUEST_TIME) {
        edp_link_down(run);
    }
    sender_stop(&run->sender);
    source_run_wait_until(run,
                          time_max(off, time_max(period->light_gone, board_last_due(&run->pins))));
    return off;
}

/* With the panel still powered. A link that is only to be retrained keeps idling. Returns the time
 * for the next video. */
static panelsim_time take_break(source_run *run, const video_period *period, int64_t shown)
{
    video_period_finish(run, period);
    bool sleeps = has_break(run, SETTING_SLEEP_AFTER, shown);
    if (is_edp(run) && (sleeps || has_break(run, SETTING_MODE_CHANGE_AFTER, shown))) {
        edp_link_down(run);
    }
    source_run_wait(run, sleeps ? interval(run, SETTING_SLEEP_FOR) : 0);
    source_run_wait_until(run, time_max(period->light_gone, board_last_due(&run->pins)));
    return source_run_now(run) + time_max(video_period_light_lead(run), link_up_time(run));
}

/* An LVDS panel has no sleep, and may not be left powered without video. */
static panelsim_time take_power_break(source_run *run, const video_period *period, int64_t shown)
{
    bool sleeps = has_break(run, SETTING_SLEEP_AFTER, shown);
    panelsim_time off = finish_and_power_down(run, period);
    return power_up(run, off + time_max(interval(run, SETTING_OFF_TIME),
                                        sleeps ? interval(run, SETTING_SLEEP_FOR) : 0));
}

/* Plays all the frames, with their breaks; the last period only up to the scheduling of its end. */
static video_period play_periods(source_run *run, panelsim_time video_at, int64_t frames)
{
    const run_request *request = run->config->request;
    bool power_breaks = !is_edp(run) && !request->video_only;
    run->mode_index = 0;
    for (int64_t shown = 0;;) {
        int64_t until = next_break(run, shown);
        until = frames && until >= frames ? 0 : until;
        int64_t end = until ? until : frames;
        video_period period = {.frames = end ? end - shown : 0, .video_at = video_at};
        int64_t change = settings_int(run->set, SETTING_REFRESH_CHANGE_AFTER);
        run->mode_index |= change > 0 && change <= shown;
        period.refresh_change = change > shown && (!end || change < end) ? change - shown : 0;
        if (until ? power_breaks : !request->video_only) {
            period.stop_lead = board_ramp_tail(&run->pins, SETTING_VDD_FALL) -
                               interval(run, SETTING_VIDEO_TO_POWER);
        }
        video_period_play(run, &period);
        if (!until || !period.on_air) {
            return period;
        }
        shown = until;
        video_at =
            power_breaks ? take_power_break(run, &period, shown) : take_break(run, &period, shown);
        run->mode_index |= has_break(run, SETTING_MODE_CHANGE_AFTER, shown);
    }
}

/* Returns when VDD is off. */
static panelsim_time run_cycle(source_run *run, panelsim_time rise, int64_t frames)
{
    panelsim_time video_at = power_up(run, rise);
    if (settings_int(run->set, SETTING_AUX_ONLY)) {
        panelsim_allow_no_picture(run->panel);
        panelsim_ask_frames(run->panel, 0);
        edp_link_probe(run);
        panelsim_time off = schedule_power_down(run, source_run_now(run) + PANELSIM_MS);
        source_run_wait_until(run, off);
        return off;
    }
    video_period period = play_periods(run, video_at, frames);
    return source_run_over(run) ? 0 : finish_and_power_down(run, &period);
}

static void run_power_cycles(source_run *run)
{
    panelsim_time rise = source_run_now(run) + FIRST_OFF_TIME;
    panelsim_time off = 0;
    int64_t frames = run->config->request->frames;
    for (int left = settings_int(run->set, SETTING_POWER_CYCLES); left > 0 && !source_run_over(run);
         left--) {
        off = run_cycle(run, rise, frames == 0 && left > 1 ? FRAMES_BEFORE_ENDLESS : frames);
        rise = off + interval(run, SETTING_OFF_TIME);
    }
    source_run_wait_until(run,
                          off + board_ramp_tail(&run->pins, SETTING_VDD_FALL) + FIRST_OFF_TIME);
}

/* How long the lanes will run, which is what takes the time. */
static double expected_lane_seconds(const source_run *run)
{
    const run_request *request = run->config->request;
    double seconds = (double)request->frames / mode_frame_rate(&run->modes[0]);
    if (request->video_only || request->frames == 0) {
        return seconds;
    }
    seconds += seconds_of(time_max(0, -lighting_up_chain(run).video) +
                          time_max(0, lighting_down_chain(run).video));
    return seconds * run->set->value[SETTING_POWER_CYCLES];
}

static void note_unreached_faults(const source_run *run)
{
    const fault_set *faults = &run->sender.faults;
    int64_t sent = run->sender.position.frame;
    for (size_t i = 0; i < faults->count && !source_run_over(run); i++) {
        if (faults->items[i].first.line >= 0 && faults->items[i].first.frame >= sent) {
            host_note(run->host, "the fault %s never happened: only %lld frames were sent",
                      fault_name(faults->items[i].kind), (long long)sent);
        }
    }
}

void sequence_run(source_run *run)
{
    run->lane_seconds_expected = expected_lane_seconds(run);
    if (!is_edp(run)) {
        edid_fetch(run); /* the EDID has its own supply */
    }
    if (run->config->request->video_only) {
        video_period period = play_periods(run, 0, run->config->request->frames);
        video_period_finish(run, &period);
    } else {
        run_power_cycles(run);
    }
    note_unreached_faults(run);
}
