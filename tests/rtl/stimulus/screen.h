/* Test pictures, and the frames that come out of a module's pixel stream. */
#ifndef RTL_STIMULUS_SCREEN_H
#define RTL_STIMULUS_SCREEN_H

#include "rtl/stimulus/symbols.h"

enum { SCREEN_WIDTH = 96, SCREEN_HEIGHT = 8 };

typedef struct frame {
    uint32_t received[SCREEN_HEIGHT][SCREEN_WIDTH], driven[SCREEN_HEIGHT][SCREEN_WIDTH];
    int widths[SCREEN_HEIGHT], height;
} frame;

typedef struct screen {
    bool before_tcon; /* the stream is on pixels_o, with no timing beside it */
    frame last;       /* the last usable frame that ended */
    int frames, aborts;
    uint64_t line_period, end_period, end_ticks, start_period, start_ticks;

    frame coming;
    bool in_frame, in_line;
} screen;

/* Noise. At six bits a colour, the top two are repeated below. */
uint32_t test_pixel(int picture, int x, int y, int bpc);
uint32_t six_bits_of(uint32_t pixel);

/* Call it after each clock. It reads each output of the stream when that is valid. */
void watch_screen(screen *view);
void expect_picture(const screen *view, int picture, int width, int height, int bpc);
/* The last frame's column codes are its pixels cut to six bits, or with `frc` some are one more. */
void expect_driven(const screen *view, bool frc);
void expect_filled(const screen *view, uint32_t colour);

/* Fails if the test has never read one of the module's outputs. */
void expect_every_output_read(const recording *record);

#endif
