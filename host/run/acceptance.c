#include "run/acceptance.h"

#include <errno.h>
#include <fnmatch.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "output/frame_dumper.h"
#include "paths/inputs.h"
#include "paths/paths.h"
#include "picture/picture.h"
#include "pool/memory.h"
#include "run/reference_folder.h"

struct acceptance {
    const char *reference;
    bool is_folder, made_folder;
    char waiting[PATH_MAX]; /* a folder inside the reference, for the frames that have changed */
    picture still;          /* for a single file, the first frame */
    int64_t count, changed, added;
    char summary[PATH_MAX + 128];
};

static bool make_waiting_folder(acceptance *self, panelsim_error *error)
{
    self->made_folder = access(self->reference, F_OK) != 0;
    if (!path_make_folder(self->reference, error)) {
        return false;
    }
    text_append(self->waiting, sizeof self->waiting, "%s/.accept-XXXXXX", self->reference);
    return mkdtemp(self->waiting) ||
           error_set(error, "cannot write to the folder %s: %s", self->reference, strerror(errno));
}

acceptance *acceptance_create(const char *reference, panelsim_error *error)
{
    acceptance *self = memory_alloc(1, sizeof *self);
    self->reference = reference;
    self->is_folder = reference_is_folder(reference);
    bool ok = self->is_folder ||
              (fnmatch("*.png", reference, FNM_CASEFOLD) == 0
                   ? path_check_writable(reference, error)
                   : error_set(error, "--accept writes a PNG file or a folder, and %s is neither",
                               reference));
    if (!ok) {
        free(self);
        return NULL;
    }
    return self;
}

void acceptance_destroy(acceptance *self)
{
    if (!self) {
        return;
    }
    if (self->waiting[0]) {
        reference_folder_cut(self->waiting, 0);
        rmdir(self->waiting);
    }
    if (self->made_folder) {
        rmdir(self->reference); /* if nothing was accepted */
    }
    picture_free(&self->still);
    free(self);
}

static bool is_reference_frame(const char *folder, const char *path)
{
    return path_is_in_folder(path, folder, DUMPED_FRAME_PATTERN);
}

bool acceptance_guard(const acceptance *self, panelsim_error *error)
{
    const char *input =
        input_find(self->is_folder ? is_reference_frame : path_same_file, self->reference);
    if (input) {
        return error_set(error, "--accept would overwrite the input %s", input);
    }
    if (!self->is_folder) {
        input_record(self->reference);
    }
    pool memory = {0};
    string_list frames = reference_folder_list(self->reference, 0, &memory);
    for (size_t i = 0; i < frames.count; i++) {
        input_record(frames.items[i]);
    }
    pool_free(&memory);
    return true;
}

/* At the link's depth, as pixel.expect compares them. */
static bool shows_frame(const picture *image, const panelsim_frame *frame)
{
    const panelsim_picture *received = &frame->received;
    uint32_t mask = frame->bpc == 6 ? 0xFCFCFC : 0xFFFFFF;
    bool same = image->width == received->width && image->height == received->height;
    for (int y = 0; same && y < image->height; y++) {
        const uint32_t *one = image->pixels + (size_t)y * (size_t)image->width;
        const uint32_t *other = received->pixels + (size_t)y * (size_t)received->stride;
        for (int x = 0; same && x < image->width; x++) {
            same = ((one[x] ^ other[x]) & mask) == 0;
        }
    }
    return same;
}

/* Counts the file as changed or as added, unless it shows the frame already. */
static bool needs_writing(acceptance *self, const char *path, const panelsim_frame *frame)
{
    picture old;
    bool same = picture_load(&old, path, NULL) && shows_frame(&old, frame);
    picture_free(&old);
    if (!same) {
        ++*(access(path, F_OK) == 0 ? &self->changed : &self->added);
    }
    return !same;
}

static bool take_still(acceptance *self, const panelsim_frame *frame, panelsim_error *error)
{
    if (!self->still.pixels) {
        needs_writing(self, self->reference, frame);
        return picture_copy(&self->still, &frame->received, error);
    }
    return shows_frame(&self->still, frame) ||
           error_set(error,
                     "frame %" PRId64 " differs from frame 0, so one picture cannot be the "
                     "reference; give --expect a folder",
                     frame->index);
}

bool acceptance_take_frame(acceptance *self, const panelsim_frame *frame, panelsim_error *error)
{
    self->count = frame->index + 1;
    if (!self->is_folder) {
        return take_still(self, frame, error);
    }
    if (!self->waiting[0] && !make_waiting_folder(self, error)) {
        return false;
    }
    char path[PATH_MAX];
    dumper_name_frame(self->reference, frame->index, path);
    if (!needs_writing(self, path, frame)) {
        return true;
    }
    dumper_name_frame(self->waiting, frame->index, path);
    return picture_save_png(&frame->received, path, error);
}

static bool move_frames(const acceptance *self, panelsim_error *error)
{
    for (int64_t index = 0; index < self->count; index++) {
        char from[PATH_MAX], to[PATH_MAX];
        dumper_name_frame(self->waiting, index, from);
        dumper_name_frame(self->reference, index, to);
        if (access(from, F_OK) == 0 && rename(from, to) != 0) {
            return error_set(error, "cannot write %s: %s", to, strerror(errno));
        }
    }
    return true;
}

static void describe_folder(acceptance *self, int64_t removed)
{
    const struct {
        int64_t count;
        const char *word;
    } parts[] = {{self->added, "new"},
                 {self->changed, "changed"},
                 {self->count - self->added - self->changed, "unchanged"},
                 {removed, "removed"}};
    text_append(self->summary, sizeof self->summary, "%" PRId64 " frame%s in %s", self->count,
                self->count == 1 ? "" : "s", self->reference);
    const char *between = ": ";
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        if (parts[i].count > 0) {
            text_append(self->summary, sizeof self->summary, "%s%" PRId64 " %s", between,
                        parts[i].count, parts[i].word);
            between = ", ";
        }
    }
}

const char *acceptance_finish(acceptance *self, const panelsim_report *report,
                              panelsim_error *error)
{
    if (self->count == 0 || panelsim_find_rule(report, "run.complete")->status != PANELSIM_PASS) {
        text_append(self->summary, sizeof self->summary,
                    "nothing, since the run is not complete; %s is as it was", self->reference);
        return self->summary;
    }
    if (self->is_folder) {
        if (!move_frames(self, error)) {
            return NULL;
        }
        describe_folder(self, reference_folder_cut(self->reference, self->count));
        return self->summary;
    }
    const panelsim_picture still = picture_view(&self->still);
    if (self->added + self->changed > 0 && !picture_save_png(&still, self->reference, error)) {
        return NULL;
    }
    text_append(self->summary, sizeof self->summary, "%s: %s", self->reference,
                self->added     ? "new"
                : self->changed ? "changed"
                                : "unchanged");
    return self->summary;
}
