#include "run/expectation.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "output/frame_dumper.h"
#include "picture/picture.h"
#include "pool/memory.h"
#include "run/acceptance.h"
#include "run/reference_folder.h"
#include "source/source.h"

struct expectation {
    const session_plan *plan;
    driver **source;
    panelsim_panel *panel;
    acceptance *accepting;

    picture first, current; /* the one picture or a folder's frame 0; the frame compared last */
    int64_t frames;         /* in the folder */
    bool failed;
    panelsim_error failure;
};

static bool expects_source(const session_plan *plan)
{
    return plan->expect ? strcmp(plan->expect, EXPECT_SOURCE) == 0 : plan->request.faults.count > 0;
}

bool expectation_wanted(const session_plan *plan)
{
    return (plan->expect || expects_source(plan)) && !plan->accept;
}

static bool read_folder(expectation *self, panelsim_error *error)
{
    const session_plan *plan = self->plan;
    char path[PATH_MAX];
    if (!reference_folder_check(plan->expect, &self->frames, error)) {
        return false;
    }
    if (plan->request.frames > self->frames) {
        dumper_name_frame(plan->expect, self->frames, path);
        return error_set(error,
                         "--frames is %" PRId64 ", but frame %" PRId64
                         " has no reference: %s is missing; --accept adds it",
                         plan->request.frames, self->frames, path);
    }
    dumper_name_frame(plan->expect, 0, path);
    return picture_load(&self->first, path, error);
}

static bool read_reference(expectation *self, panelsim_error *error)
{
    const session_plan *plan = self->plan;
    if (plan->accept && (!plan->expect || expects_source(plan))) {
        return error_set(error, "--accept needs --expect, with the folder or the PNG file that is "
                                "to hold this run's frames");
    }
    if (plan->accept) {
        self->frames = reference_folder_count(plan->expect);
        self->accepting = acceptance_create(plan->expect, error);
        return self->accepting != NULL;
    }
    if (expects_source(plan)) {
        return plan->kind == SESSION_RUN ||
               error_set(error, "--expect source is for `run`, whose source knows what it meant; "
                                "give a picture, or ./source for a file of that name");
    }
    return !plan->expect ||
           (reference_is_folder(plan->expect) ? read_folder(self, error)
                                              : picture_load(&self->first, plan->expect, error));
}

expectation *expectation_create(const session_plan *plan, driver **source, panelsim_error *error)
{
    expectation *self = memory_alloc(1, sizeof *self);
    self->plan = plan;
    self->source = source;
    if (!read_reference(self, error)) {
        expectation_destroy(self);
        return NULL;
    }
    return self;
}

void expectation_destroy(expectation *self)
{
    if (self) {
        acceptance_destroy(self->accepting);
        picture_free(&self->first);
        picture_free(&self->current);
        free(self);
    }
}

int64_t expectation_frames(const expectation *self)
{
    return self->frames;
}

bool expectation_guard(const expectation *self, panelsim_error *error)
{
    return !self->accepting || acceptance_guard(self->accepting, error);
}

static bool ask_source(void *context, const panelsim_frame *frame, panelsim_picture *expected)
{
    /* Bits that the panel does not take can still explain a wrong mapping. */
    panelsim_frame whole = *frame;
    whole.bpc = 8;
    return source_meant_picture(*((expectation *)context)->source, &whole, expected);
}

/* A run with a frame that nothing was compared with must not read as a pass. */
static void give_up(expectation *self, const char *reason)
{
    panelsim_set_ending(self->panel, PANELSIM_GAVE_UP, reason);
    panelsim_stop(self->panel);
}

static void take_past_end(expectation *self, int64_t index, const char *path)
{
    if (self->plan->headless) {
        char reason[PATH_MAX + 64] = "";
        text_append(reason, sizeof reason, "frame %" PRId64 " has no reference, as %s is missing",
                    index, path);
        give_up(self, reason);
    } else if (index == self->frames) {
        console_note("%s ends with frame %" PRId64 ", so later frames are not compared.",
                     self->plan->expect, index - 1);
    }
}

/* A design may change its mode, so only the run tells whether an odd size is the folder's fault. */
static bool check_size(const expectation *self, const panelsim_frame *frame, const char *path,
                       panelsim_error *error)
{
    const picture *first = &self->first, *current = &self->current;
    bool odd = current->width != first->width || current->height != first->height;
    return !odd || frame->received.width != first->width ||
           frame->received.height != first->height ||
           error_set(error,
                     "reference frame %" PRId64 " (%s) is %dx%d, but frame 0 and the frame "
                     "received are %dx%d",
                     frame->index, path, current->width, current->height, first->width,
                     first->height);
}

static bool ask_folder(void *context, const panelsim_frame *frame, panelsim_picture *expected)
{
    expectation *self = context;
    char path[PATH_MAX];
    dumper_name_frame(self->plan->expect, frame->index, path);
    if (frame->index >= self->frames) {
        take_past_end(self, frame->index, path);
        return false;
    }
    picture_free(&self->current);
    if (!picture_load(&self->current, path, &self->failure) ||
        !check_size(self, frame, path, &self->failure)) {
        self->failed = true;
        give_up(self, self->failure.message);
        return false;
    }
    *expected = picture_view(&self->current);
    return true;
}

static bool accept_frame(void *context, const panelsim_frame *frame, panelsim_picture *expected)
{
    expectation *self = context;
    (void)expected;
    if (!self->failed && !acceptance_take_frame(self->accepting, frame, &self->failure)) {
        self->failed = true;
        give_up(self, self->failure.message);
    }
    return false;
}

bool expectation_begin(expectation *self, panelsim_panel *panel, panelsim_error *error)
{
    self->panel = panel;
    /* A folder's first frame also helps to explain lanes that give no frame at all. */
    const panelsim_picture first = picture_view(&self->first);
    if (first.pixels && !panelsim_expect(panel, &first, error)) {
        return error_prefix(error, "%s: ", self->plan->expect);
    }
    if (self->accepting) {
        panelsim_expect_each(panel, accept_frame, self);
        panelsim_assume(panel, "pixel.expect", "--accept compares no frames");
    } else if (self->frames > 0) {
        panelsim_expect_each(panel, ask_folder, self);
    } else if (expects_source(self->plan)) {
        panelsim_expect_each(panel, ask_source, self);
    }
    return true;
}

bool expectation_finish(expectation *self, const panelsim_report *report, const char **accepted,
                        panelsim_error *error)
{
    *accepted = NULL;
    if (self->failed) {
        return error_set(error, "%s", self->failure.message);
    }
    if (self->accepting) {
        *accepted = acceptance_finish(self->accepting, report, error);
        return *accepted != NULL;
    }
    if (report->frames > 0 && report->frames < self->frames) {
        console_note("Only the first %" PRId64 " of the %" PRId64 " frames in %s were compared.",
                     report->frames, self->frames, self->plan->expect);
    }
    return true;
}

bool expectation_save_difference(const session_plan *plan, const panelsim_panel *panel,
                                 char path[PATH_MAX], panelsim_error *error)
{
    const panelsim_picture *difference = panelsim_get_difference(panel);
    path[0] = '\0';
    /* Under --watch, files with new names would pile up. */
    if (!difference || !(plan->diff || (plan->expect && !plan->watch))) {
        return true;
    }
    if (plan->diff) {
        text_append(path, PATH_MAX, "%s", plan->diff);
    } else {
        char stem[PANELSIM_ID_SIZE + sizeof "-difference"] = "";
        text_append(stem, sizeof stem, "%s-difference",
                    panelsim_spec_info(panelsim_panel_spec(panel))->id);
        dumper_choose_name(stem, path);
    }
    if (!picture_save_png(difference, path, error)) {
        path[0] = '\0';
        return false;
    }
    return true;
}
