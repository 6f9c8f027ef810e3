#include "output/frame_dumper.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "console/console.h"
#include "output/movie.h"
#include "output/seen_keeper.h"
#include "pool/pool.h"

struct frame_dumper {
    dump_options options;
    panelsim_panel *panel;
    bool driven;
    int64_t dumped;
    bool dump_failed;
    movie *recording; /* or NULL */
    seen_keeper seen; /* all zero at the other stages */
};

static void on_glass(void *context, const panelsim_state *state)
{
    seen_keeper_take_state(&((frame_dumper *)context)->seen, state);
}

void dumper_name_frame(const char *folder, int64_t index, char path[PATH_MAX])
{
    snprintf(path, PATH_MAX, "%s%sframe-%04" PRId64 ".png", folder,
             ends_with(folder, "/") ? "" : "/", index);
}

static void dump_frame(frame_dumper *self, const panelsim_frame *frame,
                       const panelsim_picture *image)
{
    char path[PATH_MAX];
    dumper_name_frame(self->options.dump, frame->index, path);
    panelsim_error error;
    if (picture_save_png(image, path, &error)) {
        self->dumped = frame->index + 1;
    } else {
        console_error(&error);
        self->dump_failed = true;
    }
}

static void on_frame(void *context, const panelsim_frame *frame)
{
    frame_dumper *self = context;
    if (self->seen.optics) {
        seen_keeper_take_frame(&self->seen, frame);
    }
    bool dumps = self->options.dump && !self->dump_failed;
    panelsim_picture image = self->driven ? frame->driven : frame->received;
    if (self->seen.optics && (dumps || self->recording)) {
        image = seen_keeper_now(&self->seen);
    }
    if (image.pixels && dumps) {
        dump_frame(self, frame, &image);
    }
    if (image.pixels && self->recording) {
        movie_add(self->recording, &image, frame->start);
    }
}

static bool stage_is(const dump_options *options, const char *stage)
{
    return options->stage && strcmp(options->stage, stage) == 0;
}

frame_dumper *dumper_create(const dump_options *options, panelsim_panel *panel,
                            panelsim_error *error)
{
    frame_dumper *self = memory_alloc(1, sizeof *self);
    *self =
        (frame_dumper){.options = *options, .panel = panel, .driven = stage_is(options, "driven")};
    self->recording = options->record ? movie_create(options->record) : NULL;
    bool seen = stage_is(options, "seen");
    bool ok = !seen || seen_keeper_init(&self->seen, panelsim_panel_spec(panel), error);
    const panelsim_observer observer = {
        .context = self, .on_frame = on_frame, .on_glass = seen ? on_glass : NULL};
    if (ok && (seen || options->dump || options->record) && !panelsim_observe(panel, &observer)) {
        ok = error_set(error, "the panel has too many observers");
    }
    if (!ok) {
        dumper_destroy(self);
        return NULL;
    }
    return self;
}

void dumper_destroy(frame_dumper *self)
{
    if (!self) {
        return;
    }
    panelsim_unobserve(self->panel, self);
    movie_destroy(self->recording);
    seen_keeper_free(&self->seen);
    free(self);
}

static panelsim_picture last_seen(frame_dumper *self)
{
    bool ever_lit;
    panelsim_picture image =
        seen_keeper_last_lit(&self->seen, panelsim_get_state(self->panel), &ever_lit);
    if (!ever_lit) {
        console_note("The backlight was never on, so %s is dark.", self->options.png);
    }
    return image;
}

static void note_older_frames(const frame_dumper *self)
{
    char next[PATH_MAX];
    dumper_name_frame(self->options.dump, self->dumped, next);
    if (!self->dump_failed && access(next, F_OK) == 0) {
        console_note("%s and any frames after it are from an earlier run.", next);
    }
}

static bool save_last(frame_dumper *self, bool *saved, panelsim_error *error)
{
    const char *path = self->options.png;
    const panelsim_frame *frame = panelsim_last_frame(self->panel);
    panelsim_picture image = {0};
    if (path && self->seen.optics) {
        image = last_seen(self);
    } else if (path && frame) {
        image = self->driven ? frame->driven : frame->received;
    } else if (path) {
        console_note("No whole frame arrived, so %s was not written.", path);
    }
    if (self->options.dump) {
        note_older_frames(self);
    }
    if (self->seen.failure.message[0]) {
        return error_set(error, "%s", self->seen.failure.message);
    }
    *saved = image.pixels && picture_save_png(&image, path, error);
    return *saved || !image.pixels;
}

bool dumper_finish(frame_dumper *self, bool *saved, panelsim_error *error)
{
    bool recorded = !self->recording || movie_finish(self->recording, error);
    return save_last(self, saved, error) && recorded;
}

bool dumper_dump_failed(const frame_dumper *self)
{
    return self->dump_failed;
}

void dumper_choose_name(const char *panel_id, char path[PATH_MAX])
{
    const char *temporary = getenv("TMPDIR");
    char stem[PATH_MAX - 32] = "";
    if (access(".", W_OK) != 0) {
        text_append(stem, sizeof stem, "%s/", temporary ? temporary : "/tmp");
    }
    text_append(stem, sizeof stem, "panelsim-");
    char *id = stem + strlen(stem);
    text_append(stem, sizeof stem, "%s", panel_id);
    while ((id = strchr(id, '/'))) {
        *id = '-';
    }
    snprintf(path, PATH_MAX, "%s.png", stem);
    for (int number = 2; access(path, F_OK) == 0; number++) {
        snprintf(path, PATH_MAX, "%s-%d.png", stem, number);
    }
}
