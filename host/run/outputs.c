#include "run/outputs.h"

#include "base/error.h"
#include "output/frame_dumper.h"
#include "output/movie.h"
#include "paths/inputs.h"
#include "paths/paths.h"

static bool refuse_input(const char *option, const char *input, panelsim_error *error)
{
    return !input || error_set(error, "%s would overwrite the input %s", option, input);
}

bool outputs_check_not_input(const char *option, const char *path, panelsim_error *error)
{
    return refuse_input(option, input_find(path_same_file, path), error);
}

static bool is_dumped_frame(const char *dump, const char *path)
{
    return path_is_in_folder(path, dump, DUMPED_FRAME_PATTERN);
}

typedef struct output {
    const char *option, *path;
    bool streams; /* it can go to standard output */
} output;

static bool check_output(const output *all, size_t index, panelsim_error *error)
{
    const output *one = &all[index];
    bool streamed = path_is_stdout(one->path);
    if (streamed && !one->streams) {
        return error_set(error, "%s needs a file, not standard output", one->option);
    }
    for (const output *other = all; other < one; other++) {
        if (other->path &&
            (streamed ? path_is_stdout(other->path) : path_same_file(one->path, other->path))) {
            return error_set(error, "%s and %s would both write to %s", other->option, one->option,
                             streamed ? "standard output" : one->path);
        }
    }
    return streamed || (outputs_check_not_input(one->option, one->path, error) &&
                        path_check_writable(one->path, error));
}

bool outputs_check(const session_plan *plan, panelsim_error *error)
{
    if (plan->dump && !(path_make_folder(plan->dump, error) &&
                        refuse_input("--dump", input_find(is_dumped_frame, plan->dump), error))) {
        return false;
    }
    const output all[] = {
        {"--json", plan->json, true},  {"--junit", plan->junit, true},
        {"--log", plan->log, true},    {"--png", plan->png, false},
        {"--html", plan->html, false}, {"--wave", plan->waves.path, false},
        {"--diff", plan->diff, false}, {"--record", plan->record, false},
    };
    for (size_t i = 0; i < COUNT_OF(all); i++) {
        if (all[i].path && !check_output(all, i, error)) {
            return false;
        }
    }
    return !plan->record || movie_check(plan->record, error);
}
