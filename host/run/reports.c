#include "run/reports.h"

#include <stdlib.h>

#include "base/textbuffer.h"
#include "console/console.h"
#include "paths/paths.h"
#include "pool/memory.h"

FILE *reports_stream(const session_plan *plan)
{
    return path_is_stdout(plan->json) || path_is_stdout(plan->junit) ? stderr : stdout;
}

static bool print_and_free(char *text, FILE *stream)
{
    memory_require(text);
    console_progress_clear();
    fputs(text, stream);
    fflush(stream);
    free(text);
    return true;
}

bool reports_write(char *text, const char *path)
{
    if (path_is_stdout(path)) {
        return print_and_free(text, stdout);
    }
    panelsim_error error;
    if (!text_save_and_free(text, path, &error)) {
        console_error(&error);
        return false;
    }
    return true;
}

int reports_deliver(const session_plan *plan, const panelsim_report *report)
{
    bool ok = true;
    if (plan->json) {
        ok &= reports_write(panelsim_report_json(report), plan->json);
    }
    if (plan->junit) {
        ok &= reports_write(panelsim_report_junit(report), plan->junit);
    }
    if (!plan->benchmark || !report->passed) {
        FILE *stream = plan->benchmark ? stderr : reports_stream(plan);
        unsigned flags = (console_has_color(stream) ? PANELSIM_TEXT_COLOR : 0U) |
                         (plan->verbose ? PANELSIM_TEXT_VERBOSE : 0U);
        ok &= print_and_free(panelsim_report_text(report, flags), stream);
    }
    return !ok ? STATUS_ERROR : report->passed ? STATUS_PASS : STATUS_FAIL;
}
