#include "source/sequence.h"

#include "mode/mode.h"
#include "source/edid_fetch.h"
#include "source/edp_link.h"
#include "source/showing.h"
#include "base/units.h"

#define FIRST_OFF_TIME PANELSIM_MS
#define LINK_UP_ALLOWANCE (10 * PANELSIM_MS) /* for the EDID and training on a willing panel */
#define SLEEP_REQUEST_TIME (2 * PANELSIM_MS)

enum { FRAMES_BEFORE_ENDLESS = 30 };

static bool is_edp(const rig *run)
{
    return run->book->info->link == PANELSIM_EDP;
}

static panelsim_time interval(const rig *run, setting id)
{
    return settings_time(run->set, id);
}

/* Only a backlight that comes on before video has to know this in advance. */
static panelsim_time link_up_time(const rig *run)
{
    if (!is_edp(run)) {
        return 0;
    }
    return LINK_UP_ALLOWANCE + time_of(fmin(run->book->info->lock_time, 60)) +
           interval(run, SETTING_HPD_TO_TRAINING) + interval(run, SETTING_TRAINING_TIME) +
           interval(run, SETTING_IDLE_TIME);
}

/* Books VDD to pass 10 % at `rise`, or later if something must come before it. Returns the time
 * for video. */
static panelsim_time power_up(rig *run, panelsim_time rise)
{
    board *pins = &run->pins;
    if (faults_find(&run->book->faults, FAULT_UNPOWERED_AUX)) {
        edid_ask_blindly(run);
    }
    panelsim_time tail = board_ramp_tail(pins, SETTING_VDD_RISE);
    panelsim_time hpd_delay = time_of(fmin(run->book->info->hpd_delay, 60));
    panelsim_time to_video =
        interval(run, SETTING_VDD_RISE) +
        (is_edp(run) ? hpd_delay + link_up_time(run) : interval(run, SETTING_POWER_TO_VIDEO));
    rise = time_max(rise, rig_now(run) + time_max(tail, showing_light_lead(run) - to_video));
    panelsim_time settled = rise - tail + board_ramp(pins, SETTING_VDD_RISE);
    board_book(pins, BOARD_VDD_UP, rise - tail);
    run->power_good = rise + interval(run, SETTING_VDD_RISE);
    if (run->set->value[SETTING_RIPPLE] > 0) {
        board_book(pins, BOARD_RIPPLE_ON, settled + PANELSIM_MS);
    }
    if (settings_int(run->set, SETTING_SELF_TEST)) {
        board_book(pins, BOARD_SELF_TEST_ON, settled);
    }
    return rise + to_video;
}

/* Returns when VDD passes 10 %. */
static panelsim_time book_power_down(rig *run, panelsim_time fall)
{
    panelsim_time tail = board_ramp_tail(&run->pins, SETTING_VDD_FALL);
    fall = time_max(fall, rig_now(run) + tail);
    board_book(&run->pins, BOARD_VDD_DOWN, fall - tail);
    return fall + interval(run, SETTING_VDD_FALL);
}

/* The number of frames after which the next break comes; 0 if there is none. */
static int64_t next_break(const rig *run, int64_t shown)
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

static bool has_break(const rig *run, setting id, int64_t shown)
{
    return shown > 0 && shown == settings_int(run->set, id);
}

/* Plays a showing to its end, and returns when VDD is off. */
static panelsim_time finish_and_power_down(rig *run, const showing *show)
{
    panelsim_time delay = interval(run, SETTING_VIDEO_TO_POWER);
    panelsim_time off = book_power_down(run, show->video_end + delay);
    showing_finish(run, show);
    if (is_edp(run) && show->on_air && delay >= SLEEP_REQUEST_TIME) {
        edp_link_down(run);
    }
    feed_stop(&run->lanes);
    rig_wait_until(run, time_max(off, time_max(show->light_gone, board_last_due(&run->pins))));
    return off;
}

/* With the panel still powered. A link that is only to be retrained keeps idling. Returns the time
 * for the next video. */
static panelsim_time take_break(rig *run, const showing *show, int64_t shown)
{
    showing_finish(run, show);
    bool sleeps = has_break(run, SETTING_SLEEP_AFTER, shown);
    if (is_edp(run) && (sleeps || has_break(run, SETTING_MODE_CHANGE_AFTER, shown))) {
        edp_link_down(run);
    }
    rig_wait(run, sleeps ? interval(run, SETTING_SLEEP_FOR) : 0);
    rig_wait_until(run, time_max(show->light_gone, board_last_due(&run->pins)));
    return rig_now(run) + time_max(showing_light_lead(run), link_up_time(run));
}

/* An LVDS panel has no sleep, and may not be left powered without video. */
static panelsim_time take_power_break(rig *run, const showing *show, int64_t shown)
{
    bool sleeps = has_break(run, SETTING_SLEEP_AFTER, shown);
    panelsim_time off = finish_and_power_down(run, show);
    return power_up(run, off + time_max(interval(run, SETTING_OFF_TIME),
                                        sleeps ? interval(run, SETTING_SLEEP_FOR) : 0));
}

/* Plays all the frames, with their breaks; the last showing only up to the booking of its end. */
static showing play_showings(rig *run, panelsim_time video_at, int64_t frames)
{
    const request *wish = run->book->wish;
    bool power_breaks = !is_edp(run) && !wish->video_only;
    run->mode_index = 0;
    for (int64_t shown = 0;;) {
        int64_t until = next_break(run, shown);
        until = frames && until >= frames ? 0 : until;
        int64_t end = until ? until : frames;
        showing show = {.frames = end ? end - shown : 0, .video_at = video_at};
        if (until ? power_breaks : !wish->video_only) {
            show.stop_lead = board_ramp_tail(&run->pins, SETTING_VDD_FALL) -
                             interval(run, SETTING_VIDEO_TO_POWER);
        }
        showing_play(run, &show);
        if (!until || !show.on_air) {
            return show;
        }
        shown = until;
        video_at =
            power_breaks ? take_power_break(run, &show, shown) : take_break(run, &show, shown);
        run->mode_index |= has_break(run, SETTING_MODE_CHANGE_AFTER, shown);
    }
}

/* Returns when VDD is off. */
static panelsim_time run_cycle(rig *run, panelsim_time rise, int64_t frames)
{
    panelsim_time video_at = power_up(run, rise);
    if (settings_int(run->set, SETTING_AUX_ONLY)) {
        panelsim_allow_no_picture(run->panel);
        edp_link_probe(run);
        panelsim_time off = book_power_down(run, rig_now(run) + PANELSIM_MS);
        rig_wait_until(run, off);
        return off;
    }
    showing show = play_showings(run, video_at, frames);
    return rig_over(run) ? 0 : finish_and_power_down(run, &show);
}

static void run_power_cycles(rig *run)
{
    panelsim_time rise = rig_now(run) + FIRST_OFF_TIME;
    panelsim_time off = 0;
    int64_t frames = run->book->wish->frames;
    for (int left = settings_int(run->set, SETTING_POWER_CYCLES); left > 0 && !rig_over(run);
         left--) {
        off = run_cycle(run, rise, frames == 0 && left > 1 ? FRAMES_BEFORE_ENDLESS : frames);
        rise = off + interval(run, SETTING_OFF_TIME);
    }
    rig_wait_until(run, off + board_ramp_tail(&run->pins, SETTING_VDD_FALL) + FIRST_OFF_TIME);
}

/* How long the lanes will run, which is what takes the time. */
static double expected_lane_seconds(const rig *run)
{
    const request *wish = run->book->wish;
    double seconds = (double)wish->frames / mode_frame_rate(&run->modes[0]);
    if (wish->video_only || wish->frames == 0) {
        return seconds;
    }
    seconds += seconds_of(time_max(0, -lighting_up_chain(run).video) +
                          time_max(0, lighting_down_chain(run).video));
    return seconds * run->set->value[SETTING_POWER_CYCLES];
}

static void note_unreached_faults(const rig *run)
{
    const fault_set *faults = &run->lanes.faults;
    int64_t sent = run->lanes.position.frame;
    for (size_t i = 0; i < faults->count && !rig_over(run); i++) {
        if (faults->items[i].first.line >= 0 && faults->items[i].first.frame >= sent) {
            host_note(run->host, "the fault %s never happened: only %lld frames were sent",
                      fault_name(faults->items[i].kind), (long long)sent);
        }
    }
}

void sequence_run(rig *run)
{
    run->lane_seconds_expected = expected_lane_seconds(run);
    if (!is_edp(run)) {
        edid_fetch(run); /* the EDID has its own supply */
    }
    if (run->book->wish->video_only) {
        showing show = play_showings(run, 0, run->book->wish->frames);
        showing_finish(run, &show);
    } else {
        run_power_cycles(run);
    }
    note_unreached_faults(run);
}
