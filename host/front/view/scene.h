/* The picture at the chosen stage, and what there is to say about one of its pixels. */
#ifndef VIEW_SCENE_H
#define VIEW_SCENE_H

#include "view/snapshot.h"

typedef enum scene_stage {
    SCENE_RECEIVED,
    SCENE_DRIVEN,
    SCENE_SEEN,
    SCENE_DIFFERENCE,
    SCENE_STAGES
} scene_stage;

extern const char *const scene_stage_names[SCENE_STAGES];

enum { DIFFERENCE_COLOUR = 0xFF30D0, SCENE_RINGS_MAX = 16 };

/* All but scene_free() need the channel's picture lock. */
typedef struct scene {
    const view_snapshot *snapshot;
    const panelsim_optics *optics;
    bool is_past; /* the snapshot is older than what the optics hold */
    scene_stage stage;
    picture made;         /* a picture that is not in the snapshot */
    const picture *shown; /* as of the last scene_update(); it may be empty */
    int64_t differences;
    int rings[SCENE_RINGS_MAX][2]; /* the first of them, as x and y */
} scene;

/* `glass` is NULL once the run is over, when the last frame says more than the glass. */
void scene_update(scene *view, const panelsim_state *glass);
void scene_free(scene *view);

/* Moves on from (x, y) to the next pixel that differs, wrapping round. False if none does. */
bool scene_next_difference(const scene *view, int *x, int *y);

typedef struct pixel_readout {
    pixel_place place;
    panelsim_time time;
    int bpc;
    uint32_t shown, received_colour;
    uint8_t received[3], expected[3]; /* at the link's depth */
    bool has_expected;
    int cycle_length;
    uint8_t cycle[PANELSIM_FRC_FRAMES][3]; /* driven codes, oldest first */
} pixel_readout;

/* False if nothing has arrived there. */
bool scene_read_pixel(const scene *view, int x, int y, pixel_readout *readout);

#endif
