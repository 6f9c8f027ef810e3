/* A small LVDS transmission, written as VCD in many dialects. */
#ifndef REPLAY_RECORDING_H
#define REPLAY_RECORDING_H

#include <stdio.h>

#include "support/program.h"

enum { WIDTH = 12, HEIGHT = 6, H_TOTAL = 20, V_TOTAL = 10, FRAMES = 2 };

/* Blanking, the frames, and blanking again; a slot is 2 ns. */
#define LEAD_LINES 5
#define PIXELS ((LEAD_LINES + FRAMES * V_TOTAL + 1) * H_TOTAL)
#define SLOT_PS 2000

/* Bit n is data lane n, and bit 3 the clock lane. */
unsigned levels_at(int slot);

/* What is left NULL or 0 is plain VCD of one-bit signals clk, d0, d1 and d2. */
typedef struct dialect {
    const char *preamble;  /* in place of the timescale */
    const char *variables; /* within the scope */
    double ticks_per_slot;
    int more_frames;
    /* Writes the changes of one slot, after its time stamp. `before` is ~levels at first. */
    void (*write)(FILE *out, int slot, unsigned levels, unsigned before);
} dialect;

void write_scalars(FILE *out, int slot, unsigned levels, unsigned before);
void write_recording(FILE *out, dialect style);
const char *recording_text(dialect style);

/* Replays a file in the scratch folder on generic-lvds, with further arguments. */
outcome replay_with(const char *file, const char *const *more);
#define REPLAY(file, ...) replay_with(file, WORDS(__VA_ARGS__))

/* The replay passed with this many frames, the right picture and the right measurements. */
void assert_replayed(outcome run, int frames);

#endif
