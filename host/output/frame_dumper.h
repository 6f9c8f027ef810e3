/* --dump, --png and --record: the frames of a run, at one stage, as files. */
#ifndef OUTPUT_FRAME_DUMPER_H
#define OUTPUT_FRAME_DUMPER_H

#include <limits.h>

#include "panelsim.h"

typedef struct frame_dumper frame_dumper;

/* An option that was not given is NULL. */
typedef struct dump_options {
    const char *stage, *dump, *png, *record;
} dump_options;

/* Observes the panel. The strings must outlast the dumper. NULL on failure. */
frame_dumper *dumper_create(const dump_options *options, panelsim_panel *panel,
                            panelsim_error *error);
void dumper_destroy(frame_dumper *self);

/* After panelsim_finish(): writes --png, if there is anything to show, and completes --record. */
bool dumper_finish(frame_dumper *self, bool *saved, panelsim_error *error);

/* Whether --dump had to stop. The reason has been printed. */
bool dumper_dump_failed(const frame_dumper *self);

#define DUMPED_FRAME_PATTERN "frame-[0-9]*.png"

/* The file in which --dump puts this frame. */
void dumper_name_frame(const char *folder, int64_t index, char path[PATH_MAX]);

/* A name for a picture of this panel that can be written and that no file has yet. */
void dumper_choose_name(const char *panel_id, char path[PATH_MAX]);

#endif
