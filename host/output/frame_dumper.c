#include "output/frame_dumper.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "console/console.h"
#include "picture/picture.h"
#include "pool/memory.h"

struct frame_dumper {
    dump_options options;
    panelsim_panel *panel;
    bool driven;
    int64_t dumped;
    bool dump_failed;

    /* The `seen` stage is dark again when a run ends, so the last lit frame must be kept. It is
     * rendered only when the glass is about to change. */
    panelsim_optics *optics;
    bool lit_frame_waiting;
    picture lit_frame, latest;
    panelsim_state lit_glass;
    panelsim_error failure;
};

static bool render(frame_dumper *self, picture *into)
{
    int width, height;
    panelsim_optics_size(self->optics, &width, &height);
    if (width != into->width || height != into->height) {
        picture_free(into);
        if (!picture_create(into, width, height, &self->failure)) {
            return false;
        }
    }
    panelsim_optics_render(self->optics, into->pixels, width);
    return true;
}

static void keep_lit_frame(frame_dumper *self)
{
    if (self->lit_frame_waiting && self->options.png) {
        render(self, &self->lit_frame);
    }
    self->lit_frame_waiting = false;
}

static void on_glass(void *context, const panelsim_state *state)
{
    frame_dumper *self = context;
    keep_lit_frame(self);
    panelsim_optics_set_glass(self->optics, state);
    if (state->backlight > 0) {
        self->lit_glass = *state;
    }
}

static void name_frame(const frame_dumper *self, int64_t index, char path[PATH_MAX])
{
    snprintf(path, PATH_MAX, "%s/frame-%04" PRId64 ".png", self->options.dump, index);
}

static void dump_frame(frame_dumper *self, const panelsim_frame *frame)
{
    panelsim_picture image = self->driven ? frame->driven : frame->received;
    if (self->optics) {
        if (!render(self, &self->latest)) {
            return;
        }
        image = picture_view(&self->latest);
    }
    char path[PATH_MAX];
    name_frame(self, frame->index, path);
    panelsim_error error;
    if (picture_save_png(&image, path, &error)) {
        self->dumped = frame->index + 1;
    } else {
        console_error(&error);
        self->dump_failed = true;
    }
}

static void on_frame(void *context, const panelsim_frame *frame)
{
    frame_dumper *self = context;
    if (self->optics) {
        if (frame->backlight <= 0) {
            keep_lit_frame(self);
        }
        panelsim_optics_feed(self->optics, frame, &self->failure);
        self->lit_frame_waiting = frame->backlight > 0;
    }
    if (self->options.dump && !self->dump_failed) {
        dump_frame(self, frame);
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
    bool seen = stage_is(options, "seen");
    bool ok = true;
    if (seen) {
        self->optics = panelsim_optics_create(panelsim_panel_spec(panel), error);
        ok = self->optics != NULL;
    }
    const panelsim_observer observer = {
        .context = self, .on_frame = on_frame, .on_glass = seen ? on_glass : NULL};
    if (ok && (seen || options->dump) && !panelsim_observe(panel, &observer)) {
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
    if (self->optics) {
        panelsim_optics_destroy(self->optics);
    }
    picture_free(&self->lit_frame);
    picture_free(&self->latest);
    free(self);
}

/* The last lit frame; failing that, the glass when it was last lit; failing that, darkness. */
static panelsim_picture last_seen(frame_dumper *self)
{
    keep_lit_frame(self);
    if (!self->lit_frame.pixels) {
        const panelsim_state *now = panelsim_get_state(self->panel);
        bool lit_earlier = now->backlight <= 0 && self->lit_glass.backlight > 0;
        const panelsim_state *shown = lit_earlier ? &self->lit_glass : now;
        if (shown->backlight <= 0) {
            console_note("The backlight was never on, so %s is dark.", self->options.png);
        }
        panelsim_optics_set_glass(self->optics, shown);
        render(self, &self->lit_frame);
    }
    return picture_view(&self->lit_frame);
}

static void note_older_frames(const frame_dumper *self)
{
    char next[PATH_MAX];
    name_frame(self, self->dumped, next);
    if (!self->dump_failed && access(next, F_OK) == 0) {
        console_note("%s and any frames after it are from an earlier run.", next);
    }
}

bool dumper_finish(frame_dumper *self, bool *saved, panelsim_error *error)
{
    const char *path = self->options.png;
    const panelsim_frame *frame = panelsim_last_frame(self->panel);
    panelsim_picture image = {0};
    if (path && self->optics) {
        image = last_seen(self);
    } else if (path && frame) {
        image = self->driven ? frame->driven : frame->received;
    } else if (path) {
        console_note("No whole frame arrived, so %s was not written.", path);
    }
    if (self->options.dump) {
        note_older_frames(self);
    }
    if (self->failure.message[0]) {
        return error_set(error, "%s", self->failure.message);
    }
    *saved = image.pixels && picture_save_png(&image, path, error);
    return *saved || !image.pixels;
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
