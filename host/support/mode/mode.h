/* Video modes as people write them. */
#ifndef MODE_MODE_H
#define MODE_MODE_H

#include "base/mode_limits.h"
#include "mode/delays.h"

enum { MODE_NESTING_MAX = 64, MODE_NODES_MAX = 20000, MODE_NOTES_MAX = 4 };

typedef struct loaded_mode {
    panelsim_mode mode;
    bool has_mapping; /* a device tree's data-mapping, or a bus format in kernel C */
    panelsim_mapping mapping;
    bool mirror;         /* a device tree's data-mirror */
    driver_delays power; /* only from mode_load_with_delays() */
    int note_count;
    char notes[MODE_NOTES_MAX][256]; /* for the user: which of several modes was taken, and such */
} loaded_mode;

/* `text_or_path` is FILE, FILE:NAME for one of a file's modes, or else the text itself. The mode is
 * valid on success. */
bool mode_load(const char *text_or_path, loaded_mode *result, panelsim_error *error);
/* Also reads the delays of a kernel panel description or an i915 log. If it finds those, the mode
 * may be missing, and is then all 0. */
bool mode_load_with_delays(const char *text_or_path, loaded_mode *result, panelsim_error *error);
/* The same as mode_load(), for text in any of the forms. */
bool mode_parse(const char *text, loaded_mode *result, panelsim_error *error);

typedef struct mode_text {
    char text[128];
} mode_text;

/* "69.3 1366 1404 1426 1436 768 771 777 803 -hsync -vsync", which mode_load() reads. */
mode_text mode_format(const panelsim_mode *mode);
/* "1366x768 at 60.098 Hz, 69.3 MHz" */
mode_text mode_summary(const panelsim_mode *mode);

#endif
