#include "run/expectation.h"

#include <string.h>

#include "base/error.h"
#include "output/frame_dumper.h"
#include "picture/picture.h"
#include "source/source.h"

static bool expects_source(const session_plan *plan)
{
    return plan->expect ? strcmp(plan->expect, EXPECT_SOURCE) == 0 : plan->request.faults.count > 0;
}

bool expectation_wanted(const session_plan *plan)
{
    return plan->expect || expects_source(plan);
}

static bool ask_source(void *context, const panelsim_frame *frame, panelsim_picture *expected)
{
    /* Bits that the panel does not take can still explain a wrong mapping. */
    panelsim_frame whole = *frame;
    whole.bpc = 8;
    return source_meant_picture(*(driver **)context, &whole, expected);
}

static bool expect_file(const char *path, panelsim_panel *panel, panelsim_error *error)
{
    picture image;
    if (!picture_load(&image, path, error)) {
        return false;
    }
    panelsim_picture pixels = picture_view(&image);
    bool ok = panelsim_expect(panel, &pixels, error) || error_prefix(error, "%s: ", path);
    picture_free(&image);
    return ok;
}

bool expectation_begin(const session_plan *plan, panelsim_panel *panel, driver **source,
                       panelsim_error *error)
{
    if (!expectation_wanted(plan)) {
        return true;
    }
    if (!expects_source(plan)) {
        return expect_file(plan->expect, panel, error);
    }
    if (plan->kind != SESSION_RUN) {
        return error_set(error, "--expect source is for `run`, whose source knows what it meant; "
                                "give a picture, or ./source for a file of that name");
    }
    panelsim_expect_each(panel, ask_source, (void *)source);
    return true;
}

bool expectation_save_difference(const session_plan *plan, const panelsim_panel *panel,
                                 char path[PATH_MAX], panelsim_error *error)
{
    const panelsim_picture *difference = panelsim_get_difference(panel);
    path[0] = '\0';
    if (!difference || !(plan->diff || plan->expect)) {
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
