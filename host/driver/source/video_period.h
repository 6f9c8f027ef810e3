/* One stretch of video: the link comes up, the light comes on, frames pass, and both go off. */
#ifndef SOURCE_VIDEO_PERIOD_H
#define SOURCE_VIDEO_PERIOD_H

#include "source/lighting.h"

typedef struct video_period {
    int64_t frames;          /* to be shown lit; 0 for no end */
    int64_t refresh_change;  /* after so many of them; 0 for never */
    panelsim_time video_at;  /* the earliest time for video */
    panelsim_time stop_lead; /* how long before the end of video the caller needs to know of it */
    /* Set by video_period_play(). */
    bool on_air;              /* false if the link was given up */
    panelsim_time video_end;  /* lies ahead */
    panelsim_time light_off;  /* when the enable falls, or PANELSIM_NEVER */
    panelsim_time light_gone; /* when VLED is all down */
} video_period;

/* How long before video the backlight's first step comes; 0 in the usual order. */
panelsim_time video_period_light_lead(const source_run *run);

/* Returns once the frames are shown and the end is scheduled. */
void video_period_play(source_run *run, video_period *period);
/* Runs on to the end of video, which leaves an eDP link idling. */
void video_period_finish(source_run *run, const video_period *period);

#endif
