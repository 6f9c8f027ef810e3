#include "bench/measure.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <time.h>
#include <unistd.h>

#include "bench/yardstick.h"
#include "command/parse.h"
#include "console/console.h"
#include "console/interrupt.h"
#include "pool/memory.h"
#include "process/process.h"
#include "view/view.h"

enum { YARDSTICK_CLOCKS = 20000000, DEFAULT_FRAMES = 120 };

bool measure_yardstick(double *rate, panelsim_error *error)
{
    double start = wall_seconds();
    uint32_t counted = yardstick_run(YARDSTICK_CLOCKS);
    *rate = counted / (wall_seconds() - start);
    return counted == YARDSTICK_CLOCKS || error_set(error, "the yardstick has lost count");
}

typedef struct command_line {
    const char *words[BENCH_WORDS_MAX + 3];
    char paths[BENCH_WORDS_MAX][PATH_MAX];
    char edit[64];
} command_line;

static bool spell_out(const bench_case *chosen, const run_request *request, command_line *line,
                      panelsim_error *error)
{
    size_t count = 0;
    for (; count < BENCH_WORDS_MAX && chosen->words[count]; count++) {
        const char *word = chosen->words[count];
        if (word[0] == '@' && !panelsim_data_path(word + 1, line->paths[count], PATH_MAX, error)) {
            return false;
        }
        line->words[count] = word[0] == '@' ? line->paths[count] : word;
    }
    if (chosen->metric == METRIC_REPLAY) {
        line->words[count++] = request->panel ? request->panel : DEFAULT_PANEL;
        line->words[count++] = request->capture;
    }
    if (chosen->metric == METRIC_EDIT) {
        /* A macro that no run has had makes the design new to the cache, as an edit does. */
        snprintf(line->edit, sizeof line->edit, "-DEDIT_%lld_%d", (long long)time(NULL),
                 (int)getpid());
        line->words[count++] = line->edit;
    }
    line->words[count] = NULL;
    return true;
}

static void adapt(session_plan *plan, const bench_case *chosen, const run_request *request)
{
    plan->benchmark = true;
    plan->window = &sdl_window;
    plan->request.threads = request->threads;
    if (chosen->metric == METRIC_REPLAY) {
        plan->request.maps = request->maps;
    } else {
        int64_t frames = request->frames ? request->frames : DEFAULT_FRAMES;
        frames /= chosen->frames_divisor;
        plan->request.frames = frames < 2 ? 2 : frames; /* a frame rate takes two */
    }
}

static int run_in_child(const bench_case *chosen, const run_request *request, bool headless,
                        sample *result)
{
    static command_line line;
    static invocation parsed;
    panelsim_error error;
    if (!spell_out(chosen, request, &line, &error) ||
        !invocation_parse(&parsed, line.words, &error)) {
        return console_error(&error);
    }
    adapt(&parsed.plan, chosen, request);
    parsed.plan.headless |= headless;
    result->off_screen = !parsed.plan.headless && !sdl_window.available();
    if (result->off_screen) {
        setenv("SDL_VIDEODRIVER", "dummy", 1);
        if (!sdl_window.available()) {
            return console_error(&(panelsim_error){"no window opens, not even off screen"});
        }
    }
    int status = session_run(&parsed.plan, &result->run);
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    result->peak_megabytes = (double)usage.ru_maxrss * 1024 / 1e6;
    return status;
}

bool measure_case(const bench_case *chosen, const invocation *asked, bool headless, sample *result,
                  panelsim_error *error)
{
    sample *shared =
        mmap(NULL, sizeof *shared, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    memory_require(shared == MAP_FAILED ? NULL : shared);
    fflush(NULL);
    double start = wall_seconds();
    pid_t child = fork();
    if (child == 0) {
        int status = run_in_child(chosen, &asked->plan.request, headless, shared);
        fflush(NULL);
        _exit(status);
    }
    int status = child < 0 ? -1 : process_wait(child);
    *result = *shared;
    result->total_seconds = wall_seconds() - start;
    munmap(shared, sizeof *shared);
    /* A recording may break rules and still be worth timing. */
    bool sound =
        status == STATUS_PASS || (status == STATUS_FAIL && chosen->metric == METRIC_REPLAY);
    return (sound && result->run.frames > 0) ||
           error_set(error, "%s: the run ended with status %d after %lld frames", chosen->name,
                     status, (long long)result->run.frames);
}

bool measure_fst2vcd(const char *capture, double *seconds, panelsim_error *error)
{
    const process_setup setup = {.argv = (const char *const[]){"fst2vcd", "-f", capture, NULL},
                                 .output_path = "/dev/null"};
    double start = wall_seconds();
    int status = process_run(&setup, error);
    *seconds = wall_seconds() - start;
    if (status < 0) {
        return error_prefix(error, "the replay case needs GTKWave: ");
    }
    return status == 0 || error_set(error, "fst2vcd cannot read %s", capture);
}
