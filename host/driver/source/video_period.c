#include "source/video_period.h"

#include "base/units.h"
#include "mode/mode.h"
#include "source/edp_link.h"

#define CLOSING_IDLE (200 * PANELSIM_US) /* five markers at RBR or more */

typedef struct video_player {
    source_run *run;
    video_period *period;
    panelsim_time lit_at, lit_until; /* the enable, and the earliest end of the light */
    bool light_scheduled, light_told;
    unsigned held_steps; /* of the backlight, while HPD is low before its enable; else 0 */
    int64_t first, last; /* the frames that count */
    int recoveries;
} video_player;

static bool is_edp(const source_run *run)
{
    return run->config->info->link == PANELSIM_EDP;
}

static bool has_power_pins(const source_run *run)
{
    return !run->config->request->video_only;
}

panelsim_time video_period_light_lead(const source_run *run)
{
    light_chain chain = lighting_up_chain(run);
    return has_power_pins(run) ? time_max(0, chain.video - chain.earliest) : 0;
}

/* The first frame whose `line` is yet to come, at `time` or later. */
static int64_t frame_from(const source_run *run, panelsim_time time, int line)
{
    const lane_sender *sender = &run->sender;
    int64_t frame = sender->position.frame;
    frame += !sender->position.opening && sender->position.line > line;
    double wait = seconds_of(time - sender_line_time(sender, frame, line));
    return frame + (int64_t)fmax(0, ceil(wait * mode_frame_rate(&sender->plan.mode)));
}

static panelsim_time half_blanking(const source_run *run)
{
    const panelsim_mode *mode = &run->sender.plan.mode;
    return time_of((mode->v_total - mode->v_active) / 2.0 * mode->h_total / mode->pixel_clock_hz);
}

/* Video begins at sender_horizon(). False if the link would not come up. */
static bool start_video(source_run *run, panelsim_time earliest)
{
    if (!is_edp(run)) {
        lane_plan plan = run->config->plan;
        plan.mode = run->modes[run->mode_index];
        source_run_start_lanes(run, &plan, STREAM_VIDEO, earliest);
        return !source_run_over(run);
    }
    if (!edp_link_up(run)) {
        return false;
    }
    /* Video can begin only between two pieces of idle, and is rather early than late. */
    panelsim_time piece = time_of(EDP_IDLE_WORDS / plan_word_hz(&run->sender.plan));
    source_run_wait_until(
        run, time_max(earliest - 2 * piece,
                      source_run_now(run) + settings_time(run->set, SETTING_IDLE_TIME)));
    sender_switch(&run->sender, STREAM_VIDEO);
    return !source_run_over(run);
}

static void schedule_light(video_player *self, panelsim_time video_start)
{
    source_run *run = self->run;
    light_chain chain = lighting_up_chain(run);
    self->lit_at = video_start - chain.video;
    if (!chain.exact) { /* between two frames, so that none is half lit */
        int64_t frame = frame_from(run, self->lit_at + half_blanking(run), 0);
        self->lit_at = sender_line_time(&run->sender, frame, 0) - half_blanking(run);
    }
    self->lit_until = lighting_schedule_up(run, &chain, self->lit_at);
    self->light_scheduled = true;
}

static void count_frames_from_here(video_player *self, int64_t frames)
{
    source_run *run = self->run;
    self->first = frame_from(run, self->lit_at, 0);
    if (frames == 0 || frames > INT64_MAX - 1 - self->first) {
        self->last = INT64_MAX - 1;
        return;
    }
    self->last = self->first + frames - 1;
    if (has_power_pins(run)) {
        int64_t settled = frame_from(run, self->lit_until, run->sender.plan.mode.v_active);
        self->last = settled > self->last ? settled : self->last;
    } else {
        sender_end_before(&run->sender, self->last + 1);
    }
}

/* A whole frame goes ahead of a passing fault, if there are two. */
static void place_faults(const video_player *self)
{
    lane_sender *sender = &self->run->sender;
    int64_t frame = self->first + (self->period->frames != 1);
    for (size_t i = 0; i < sender->faults.count; i++) {
        const fault *entry = &sender->faults.items[i];
        if (entry->unplaced) {
            host_note(self->run->host, "the fault %s comes at frame %lld, line %d",
                      fault_name(entry->kind), (long long)frame, entry->first.line);
        }
    }
    sender_pause(sender);
    faults_place(&sender->faults, frame);
    sender_resume(sender);
}

/* The panel may have lost its video, so a backlight that is not yet on waits until that is known.
 */
static void hold_light(video_player *self)
{
    source_run *run = self->run;
    if (!run->hpd.high && self->recoveries > 0 && self->light_scheduled && !self->held_steps &&
        source_run_now(run) < self->lit_at) {
        self->held_steps = board_cancel_light(&run->pins);
        self->lit_at = PANELSIM_NEVER;
        self->first = self->last = INT64_MAX - 1;
    }
}

static void release_light(video_player *self)
{
    schedule_light(self, sender_horizon(&self->run->sender));
    board_keep_light(&self->run->pins, self->held_steps);
    self->held_steps = 0;
    count_frames_from_here(self, self->period->frames);
}

static bool recover_link(video_player *self)
{
    source_run *run = self->run;
    int64_t through = sender_frames_through(&run->sender);
    int64_t left = self->last + 1 - (through > self->first ? through : self->first);
    host_note(run->host, "at %s the panel %s; bringing the link up again",
              units_format(seconds_of(source_run_now(run)), "s").text,
              source_run_unplugged(run) ? "was unplugged" : "reported a lost link");
    sender_stop(&run->sender);
    self->light_told = false;
    if (!start_video(run, 0)) {
        return false;
    }
    if (!self->held_steps) {
        count_frames_from_here(self, self->period->frames ? left : 0);
    }
    return true;
}

/* Once the last frame at the old rate has begun, the sender waits for its blanking. */
static void change_refresh(video_player *self)
{
    source_run *run = self->run;
    lane_sender *sender = &run->sender;
    int64_t after = self->period->refresh_change;
    if (after > 0 && run->mode_index == 0 && sender_next_frame(sender) - after >= self->first) {
        run->mode_index = 1;
        lane_plan plan = sender->plan;
        plan.mode = run->modes[1];
        sender_change(sender, &plan);
    }
}

/* False if the link was lost for good. */
static bool watch_frames(video_player *self)
{
    source_run *run = self->run;
    while (!source_run_over(run) && sender_frames_through(&run->sender) <= self->last) {
        source_run_wait_until(run, sender_prepare(&run->sender));
        if (!is_edp(run)) {
            continue;
        }
        change_refresh(self);
        hold_light(self);
        if (!self->light_told && source_run_now(run) >= self->lit_at) {
            self->light_told = true;
            edp_link_light(run, true);
        }
        if (self->recoveries > 0 && edp_link_lost(run) &&
            sender_frames_through(&run->sender) <= self->last) {
            self->recoveries--;
            if (!recover_link(self)) {
                return false;
            }
        }
        if (self->held_steps && (run->hpd.high || self->recoveries == 0)) {
            release_light(self);
        }
    }
    return !source_run_over(run);
}

static void schedule_end(video_player *self)
{
    source_run *run = self->run;
    video_period *period = self->period;
    lane_sender *sender = &run->sender;
    if (!has_power_pins(run)) {
        bool going = sender->position.phase == STREAM_VIDEO;
        period->video_end =
            going ? sender_line_time(sender, self->last + 1, 0) : sender_horizon(sender);
        return;
    }
    light_chain chain = lighting_down_chain(run);
    panelsim_time from = sender_horizon(sender) + half_blanking(run);
    panelsim_time lead = time_max(period->stop_lead, chain.video - chain.earliest);
    int64_t end_frame = frame_from(run, from + time_max(0, lead), 0);
    sender_end_before(sender, end_frame);
    period->video_end = sender_line_time(sender, end_frame, 0);
    period->light_off = chain.exact ? period->video_end - chain.video : from - chain.earliest;
    period->light_gone = lighting_schedule_down(run, &chain, period->light_off);
}

static void abandon(video_player *self)
{
    source_run *run = self->run;
    video_period *period = self->period;
    sender_stop(&run->sender);
    if (self->light_scheduled) {
        light_chain chain = lighting_down_chain(run);
        source_run_wait_until(run, self->lit_until);
        period->light_gone =
            lighting_schedule_down(run, &chain, source_run_now(run) - chain.earliest);
    }
    period->video_end =
        time_max(source_run_now(run), period->light_gone) + time_max(0, period->stop_lead);
}

void video_period_play(source_run *run, video_period *period)
{
    video_player self = {run, period, .recoveries = settings_int(run->set, SETTING_RECOVERIES)};
    period->light_off = PANELSIM_NEVER;
    period->light_gone = 0;
    bool light_first = video_period_light_lead(run) > 0;
    if (light_first) {
        schedule_light(&self, period->video_at);
    }
    period->on_air = start_video(run, light_first || !is_edp(run) ? period->video_at : 0);
    if (period->on_air) {
        if (has_power_pins(run) && !light_first) {
            schedule_light(&self, sender_horizon(&run->sender));
        }
        count_frames_from_here(&self, period->frames);
        place_faults(&self);
        period->on_air = watch_frames(&self);
    }
    if (period->on_air) {
        schedule_end(&self);
    } else if (!source_run_over(run)) {
        abandon(&self);
    }
}

void video_period_finish(source_run *run, const video_period *period)
{
    if (is_edp(run) && period->on_air && period->light_off != PANELSIM_NEVER) {
        source_run_wait_until(run, time_min(period->light_off, period->video_end));
        edp_link_light(run, false);
    }
    while (!source_run_over(run) && run->sender.position.phase == STREAM_VIDEO) {
        source_run_wait_until(run, sender_prepare(&run->sender));
    }
    if (period->on_air) {
        source_run_wait_until(run, sender_horizon(&run->sender) + (is_edp(run) ? CLOSING_IDLE : 0));
    }
}
