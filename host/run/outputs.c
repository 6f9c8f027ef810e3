#include "run/outputs.h"

#include <unistd.h>

#include "base/error.h"
#include "paths/paths.h"

typedef bool path_test(const char *output, const char *input);

static const char *find_among(const char *const *inputs, size_t count, path_test *test,
                              const char *output)
{
    for (size_t i = 0; i < count; i++) {
        if (inputs[i] && access(inputs[i], F_OK) == 0 && test(output, inputs[i])) {
            return inputs[i];
        }
    }
    return NULL;
}

static bool check_inputs(const session_plan *plan, const char *option, const char *output,
                         path_test *overwrites, panelsim_error *error)
{
    const run_request *request = &plan->request;
    const string_list *words = &request->verilator_options;
    const char *const named[] = {request->panel, request->edid,    request->image,
                                 request->mode,  request->capture, plan->expect};
    const char *input = find_among(named, COUNT_OF(named), overwrites, output);
    input =
        input ? input : find_among(request->files.items, request->files.count, overwrites, output);
    input = input ? input : find_among(words->items, words->count, overwrites, output);
    return !input || error_set(error, "%s would overwrite the input %s", option, input);
}

bool outputs_check_not_input(const session_plan *plan, const char *option, const char *path,
                             panelsim_error *error)
{
    return check_inputs(plan, option, path, path_same_file, error);
}

static bool is_dumped_frame(const char *dump, const char *path)
{
    return path_is_in_folder(path, dump, "frame-[0-9]*.png");
}

typedef struct output {
    const char *option, *path;
    bool streams; /* it can go to standard output */
} output;

static bool check_output(const session_plan *plan, const output *all, size_t index,
                         panelsim_error *error)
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
    return streamed || (outputs_check_not_input(plan, one->option, one->path, error) &&
                        path_check_writable(one->path, error));
}

bool outputs_check(const session_plan *plan, panelsim_error *error)
{
    if (plan->dump && !(path_make_folder(plan->dump, error) &&
                        check_inputs(plan, "--dump", plan->dump, is_dumped_frame, error))) {
        return false;
    }
    const output all[] = {
        {"--json", plan->json, true},  {"--junit", plan->junit, true},
        {"--log", plan->log, true},    {"--png", plan->png, false},
        {"--html", plan->html, false}, {"--wave", plan->waves.path, false},
        {"--diff", plan->diff, false},
    };
    for (size_t i = 0; i < COUNT_OF(all); i++) {
        if (all[i].path && !check_output(plan, all, i, error)) {
            return false;
        }
    }
    return true;
}
