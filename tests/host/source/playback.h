/* The reference source against a panel, in this process, so that every frame can be looked at. */
#ifndef SOURCE_TEST_PLAYBACK_H
#define SOURCE_TEST_PLAYBACK_H

#include <criterion/criterion.h>

#include "driver/driver.h"
#include "support/program.h"

/* Small modes that keep the tests quick. */
#define SMALL_MODE "--mode '60 66 74 82 120 24 26 28 32'"
#define SMALL_LVDS "generic-lvds " SMALL_MODE
#define SMALL_EDP "generic-edp " SMALL_MODE

typedef struct playback {
    const char *command;
    const panelsim_report *report;
    char frames[4096]; /* for each whole frame, '=' if it is as the source meant it, else 'x' */
    int lit_frames;
    uint64_t digest; /* of every frame's pixels */
    char notes[4096];
    char log[1 << 16]; /* the decoded log, as far as it fits */
} playback;

/* Takes the words that follow `panelsim run`, with single quotes around those that hold spaces. The
 * result lasts until the test ends. */
const playback *play(const char *format, ...) PRINTF_LIKE(1, 2);

/* The same, and calls `meddle` after each frame. */
typedef void playback_hook(driver *source, panelsim_panel *panel, const panelsim_frame *frame);
const playback *play_with(playback_hook *meddle, const char *words);

/* The message with which the source refuses these words. */
const char *refusal_of(const char *words);

/* No rule warns or fails, and every frame is exact. */
void assert_clean(const playback *run);
/* Returns the rule. */
const panelsim_rule *assert_rule(const playback *run, const char *id, panelsim_status status);

#endif
