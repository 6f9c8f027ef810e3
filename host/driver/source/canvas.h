/* What the source means to show: a pattern or an image, brought to the link's depth. */
#ifndef SOURCE_CANVAS_H
#define SOURCE_CANVAS_H

#include "picture/picture.h"
#include "source/patterns.h"

enum { CANVAS_SIZES_MAX = 4 };

/* From this frame on. The index after the last pattern is the image. */
typedef struct canvas_choice {
    int64_t frame;
    size_t index;
} canvas_choice;

typedef struct source_canvas {
    uint64_t seed;
    int bpc;
    bool dither;
    picture image;
    picture fitted[CANVAS_SIZES_MAX]; /* the image at each other size that was asked for */
    canvas_choice *choices;
    size_t choice_count;
} source_canvas;

/* Takes the pattern or image and the seed from the request. Close it after a failure too. */
bool canvas_open(source_canvas *canvas, const run_request *request, int bpc, bool dither,
                 panelsim_error *error);
void canvas_close(source_canvas *canvas);

/* Must come before any row of this size is drawn. Sets *fitted if the image had to be scaled. */
bool canvas_prepare(source_canvas *canvas, const panelsim_mode *mode, bool *fitted,
                    panelsim_error *error);

/* Moves `step` places through the patterns, from `frame` on. No other thread may be drawing. */
void canvas_turn(source_canvas *canvas, int64_t frame, int step);

/* Six-bit codes come widened. Several threads may draw at once. */
void canvas_draw(const source_canvas *canvas, const panelsim_mode *mode, int64_t frame, int y,
                 uint32_t *pixels);

/* Keeps six bits of each colour, and widens them. */
void canvas_truncate(uint32_t *pixels, int width);

#endif
