/* The real program in a real window, on an X server of the test's own. Nothing here sleeps for a
 * fixed time: each wait polls until what it waits for is so. */
#ifndef VIEW_DESKTOP_H
#define VIEW_DESKTOP_H

#include "console/interrupt.h"
#include "support/program.h"

/* The window is moved to the screen's corner and given this size, so these are screen pixels. */
enum { WINDOW_WIDTH = 640, WINDOW_HEIGHT = 548, AREA_TOP = 36, AREA_HEIGHT = 480 };

/* Runs panelsim with these arguments, and waits for its window. */
void desktop_open(const char *const *arguments);
/* The same for a command that becomes panelsim. */
void desktop_open_program(const char *const *argv);
/* Runs panelsim without waiting, for a window that closes by itself. */
void desktop_start(const char *const *arguments);
/* Waits for the program to end. */
outcome desktop_wait(void);
void desktop_signal(int number);
/* For a suite's .fini. */
void desktop_close(void);

void desktop_keys(const char *const *keys);
#define PRESS(...) desktop_keys(WORDS(__VA_ARGS__))
void desktop_point(int x, int y);
/* Runs xdotool with these arguments. */
const char *desktop_do(const char *const *arguments);
void desktop_resize(int width, int height);

const char *desktop_title(void);
uint32_t desktop_pixel(int x, int y);
/* How many pixels of this box have the colour. */
int desktop_count(int x, int y, int width, int height, uint32_t colour);

/* Pauses a little. Fails the test if `since`, on wall_seconds(), is long ago. */
void desktop_poll(double since, const char *awaited);

#define AWAIT(condition)                                  \
    for (double since_ = wall_seconds(); !(condition);) { \
        desktop_poll(since_, #condition);                 \
    }
#define AWAIT_TITLE(part) AWAIT(strstr(desktop_title(), part))

#endif
