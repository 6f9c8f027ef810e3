#include "source/showing.h"

#include "mode/mode.h"
#include "source/edp_link.h"
#include "base/units.h"

#define CLOSING_IDLE (200 * PANELSIM_US) /* five markers at RBR or more */

typedef struct player {
    rig *run;
    showing *show;
    panelsim_time lit_at, lit_until; /* the enable, and the earliest end of the light */
    bool light_booked, light_told;
    int64_t first, last; /* the frames that count */
    int recoveries;
} player;

static bool is_edp(const rig *run)
{
    return run->book->info->link == PANELSIM_EDP;
}

static bool has_power_pins(const rig *run)
{
    return !run->book->wish->video_only;
}

panelsim_time showing_light_lead(const rig *run)
{
    light_chain chain = lighting_up_chain(run);
    return has_power_pins(run) ? time_max(0, chain.video - chain.earliest) : 0;
}

/* The first frame whose `line` is yet to come, at `time` or later. */
static int64_t frame_from(const rig *run, panelsim_time time, int line)
{
    const feed *lanes = &run->lanes;
    int64_t frame = lanes->position.frame;
    frame += !lanes->position.opening && lanes->position.line > line;
    double wait = seconds_of(time - feed_line_time(lanes, frame, line));
    return frame + (int64_t)fmax(0, ceil(wait * mode_frame_rate(&lanes->plan.mode)));
}

static panelsim_time half_blanking(const rig *run)
{
    const panelsim_mode *mode = &run->lanes.plan.mode;
    return time_of((mode->v_total - mode->v_active) / 2.0 * mode->h_total / mode->pixel_clock_hz);
}

/* Video begins at feed_horizon(). False if the link would not come up. */
static bool start_video(rig *run, panelsim_time earliest)
{
    if (!is_edp(run)) {
        lane_plan plan = run->book->plan;
        plan.mode = run->modes[run->mode_index];
        rig_start_lanes(run, &plan, STREAM_VIDEO, earliest);
        return !rig_over(run);
    }
    if (!edp_link_up(run)) {
        return false;
    }
    /* Video can begin only between two pieces of idle, and is rather early than late. */
    panelsim_time piece = time_of(EDP_IDLE_WORDS / plan_word_hz(&run->lanes.plan));
    rig_wait_until(run, time_max(earliest - 2 * piece,
                                 rig_now(run) + settings_time(run->set, SETTING_IDLE_TIME)));
    feed_switch(&run->lanes, STREAM_VIDEO);
    return !rig_over(run);
}

static void book_light(player *self, panelsim_time video_start)
{
    rig *run = self->run;
    light_chain chain = lighting_up_chain(run);
    self->lit_at = video_start - chain.video;
    if (!chain.exact) { /* between two frames, so that none is half lit */
        int64_t frame = frame_from(run, self->lit_at + half_blanking(run), 0);
        self->lit_at = feed_line_time(&run->lanes, frame, 0) - half_blanking(run);
    }
    self->lit_until = lighting_book_up(run, &chain, self->lit_at);
    self->light_booked = true;
}

static void count_frames_from_here(player *self, int64_t frames)
{
    rig *run = self->run;
    self->first = frame_from(run, self->lit_at, 0);
    if (frames == 0 || frames > INT64_MAX - 1 - self->first) {
        self->last = INT64_MAX - 1;
        return;
    }
    self->last = self->first + frames - 1;
    if (has_power_pins(run)) {
        int64_t settled = frame_from(run, self->lit_until, run->lanes.plan.mode.v_active);
        self->last = settled > self->last ? settled : self->last;
    } else {
        feed_end_before(&run->lanes, self->last + 1);
    }
}

/* A whole frame goes ahead of a passing fault, if there are two. */
static void place_faults(const player *self)
{
    feed *lanes = &self->run->lanes;
    int64_t frame = self->first + (self->show->frames != 1);
    for (size_t i = 0; i < lanes->faults.count; i++) {
        const fault *one = &lanes->faults.items[i];
        if (one->unplaced) {
            host_note(self->run->host, "the fault %s comes at frame %lld, line %d",
                      fault_name(one->kind), (long long)frame, one->first.line);
        }
    }
    feed_place_faults(lanes, frame);
}

/* The frame after the last whose pixels have all gone. */
static int64_t frames_through(const feed *lanes)
{
    const stream_position *position = &lanes->position;
    return position->frame + (!position->opening && position->line >= lanes->plan.mode.v_active);
}

static bool recover_link(player *self)
{
    rig *run = self->run;
    int64_t through = frames_through(&run->lanes);
    int64_t left = self->last + 1 - (through > self->first ? through : self->first);
    host_note(run->host, "at %s the panel %s; bringing the link up again",
              units_format(seconds_of(rig_now(run)), "s").text,
              rig_unplugged(run) ? "was unplugged" : "reported a lost link");
    feed_stop(&run->lanes);
    self->light_told = false;
    if (!start_video(run, 0)) {
        return false;
    }
    count_frames_from_here(self, self->show->frames ? left : 0);
    return true;
}

/* False if the link was lost for good. */
static bool watch_frames(player *self)
{
    rig *run = self->run;
    while (!rig_over(run) && frames_through(&run->lanes) <= self->last) {
        rig_wait_until(run, feed_prepare(&run->lanes));
        if (!is_edp(run)) {
            continue;
        }
        if (!self->light_told && rig_now(run) >= self->lit_at) {
            self->light_told = true;
            edp_link_light(run, true);
        }
        if (self->recoveries > 0 && edp_link_lost(run) &&
            frames_through(&run->lanes) <= self->last) {
            self->recoveries--;
            if (!recover_link(self)) {
                return false;
            }
        }
    }
    return !rig_over(run);
}

static void book_end(player *self)
{
    rig *run = self->run;
    showing *show = self->show;
    feed *lanes = &run->lanes;
    if (!has_power_pins(run)) {
        bool going = lanes->position.phase == STREAM_VIDEO;
        show->video_end = going ? feed_line_time(lanes, self->last + 1, 0) : feed_horizon(lanes);
        return;
    }
    light_chain chain = lighting_down_chain(run);
    panelsim_time from = feed_horizon(lanes) + half_blanking(run);
    panelsim_time lead = time_max(show->stop_lead, chain.video - chain.earliest);
    int64_t end_frame = frame_from(run, from + time_max(0, lead), 0);
    feed_end_before(lanes, end_frame);
    show->video_end = feed_line_time(lanes, end_frame, 0);
    show->light_off = chain.exact ? show->video_end - chain.video : from - chain.earliest;
    show->light_gone = lighting_book_down(run, &chain, show->light_off);
}

static void abandon(player *self)
{
    rig *run = self->run;
    showing *show = self->show;
    feed_stop(&run->lanes);
    if (self->light_booked) {
        light_chain chain = lighting_down_chain(run);
        rig_wait_until(run, self->lit_until);
        show->light_gone = lighting_book_down(run, &chain, rig_now(run) - chain.earliest);
    }
    show->video_end = time_max(rig_now(run), show->light_gone) + time_max(0, show->stop_lead);
}

void showing_play(rig *run, showing *show)
{
    player self = {run, show, .recoveries = settings_int(run->set, SETTING_RECOVERIES)};
    show->light_off = PANELSIM_NEVER;
    show->light_gone = 0;
    bool light_first = showing_light_lead(run) > 0;
    if (light_first) {
        book_light(&self, show->video_at);
    }
    show->on_air = start_video(run, light_first || !is_edp(run) ? show->video_at : 0);
    if (show->on_air) {
        if (has_power_pins(run) && !light_first) {
            book_light(&self, feed_horizon(&run->lanes));
        }
        count_frames_from_here(&self, show->frames);
        place_faults(&self);
        show->on_air = watch_frames(&self);
    }
    if (show->on_air) {
        book_end(&self);
    } else if (!rig_over(run)) {
        abandon(&self);
    }
}

void showing_finish(rig *run, const showing *show)
{
    if (is_edp(run) && show->on_air && show->light_off != PANELSIM_NEVER) {
        rig_wait_until(run, time_min(show->light_off, show->video_end));
        edp_link_light(run, false);
    }
    while (!rig_over(run) && run->lanes.position.phase == STREAM_VIDEO) {
        rig_wait_until(run, feed_prepare(&run->lanes));
    }
    if (show->on_air) {
        rig_wait_until(run, feed_horizon(&run->lanes) + (is_edp(run) ? CLOSING_IDLE : 0));
    }
}
