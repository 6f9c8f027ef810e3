/* One stretch of video: the link comes up, the light comes on, frames pass, and both go off. */
#ifndef SOURCE_SHOWING_H
#define SOURCE_SHOWING_H

#include "source/lighting.h"

typedef struct showing {
    int64_t frames;          /* to be shown lit; 0 for no end */
    panelsim_time video_at;  /* the earliest time for video */
    panelsim_time stop_lead; /* how long before the end of video the caller needs to know of it */
    /* Set by showing_play(). */
    bool on_air;              /* false if the link was given up */
    panelsim_time video_end;  /* lies ahead */
    panelsim_time light_off;  /* when the enable falls, or PANELSIM_NEVER */
    panelsim_time light_gone; /* when VLED is all down */
} showing;

/* How long before video the backlight's first step comes; 0 in the usual order. */
panelsim_time showing_light_lead(const rig *run);

/* Returns once the frames are shown and the end is booked. */
void showing_play(rig *run, showing *show);
/* Runs on to the end of video, which leaves an eDP link idling. */
void showing_finish(rig *run, const showing *show);

#endif
