/* The design's side of a run: it simulates, and writes what happens into blocks. What it writes
 * does not depend on where the blocks end, or on the thread that it runs on. */
#ifndef ATTACH_RECORDER_H
#define ATTACH_RECORDER_H

#include "attach/block.h"
#include "attach/hpd_line.h"
#include "attach/simulation.h"

typedef struct recorder {
    simulation instance;
    /* These may be changed between blocks, while the design waits for the panel. */
    panelsim_time due;      /* it stops short of this time */
    wire_set answered;      /* and after a change on one of these */
    panelsim_panel *traced; /* is shown each step; may be NULL */
    hpd_line hpd;           /* in use if it has a delay */

    pin_block *block; /* NULL between blocks, when the design prints directly */
    panelsim_time checkpoint;
    double sent[PANELSIM_WIRE_COUNT]; /* of the wires that are not video */
    uint64_t de_bit;                  /* in word 1 of a sample; 0 unless the video is parallel */
    size_t samples_shown;             /* since video was last hidden, until it is plainly running */
    bool live, started;
} recorder;

/* It must not move afterwards. `live` is as in a driver_host. */
void recorder_open(recorder *self, const attach_setup *setup, const design_interface *functions,
                   bool live);
void recorder_connect(recorder *self, const panelsim_sample_layout *layout,
                      panelsim_time hpd_delay);

/* False while the design is as far ahead of the panel as HPD allows. */
bool recorder_can_fill(const recorder *self);
void recorder_fill(recorder *self, pin_block *block);

#endif
