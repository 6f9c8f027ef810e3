#include "bench/bench.h"

#include <jansson.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/suggest.h"
#include "bench/bare_loop.h"
#include "bench/measure.h"
#include "console/console.h"
#include "run/outputs.h"
#include "run/reports.h"

enum { BENCH_SCHEMA = 2, DEFAULT_REPEATS = 3 };

static const struct {
    const char *unit;
    const char *counted; /* what a yardstick figure counts */
    bool less_is_better;
} metrics[] = {
    [METRIC_SYMBOLS] = {"yardsticks", "symbols per lane", false},
    [METRIC_PIXELS] = {"yardsticks", "pixel clocks", false},
    [METRIC_BIT_SLOTS] = {"yardsticks", "bit slots per lane", false},
    [METRIC_WINDOW] = {"x headless", NULL, false},
    [METRIC_REPLAY] = {"x fst2vcd's time", NULL, true},
    [METRIC_MEMORY] = {"MB", NULL, true},
    [METRIC_BARE] = {"x bare loop", NULL, false},
    [METRIC_DESIGN] = {"% in the design", NULL, false},
    [METRIC_EDIT] = {"x the tools' time", NULL, true},
};

/* The best of a case's repeats: other work on the machine can only slow a run down. */
typedef struct bench_result {
    const bench_case *subject;
    sample best;
    double reference_seconds; /* of what it is compared with */
} bench_result;

typedef struct bench {
    const invocation *asked;
    double yardstick;
    bare_loop bare;
    bench_result findings[BENCH_CASES_MAX];
    size_t count;
} bench;

static bool is_named(const invocation *asked, const char *name)
{
    for (size_t i = 0; i < asked->operands.count; i++) {
        if (strcmp(asked->operands.items[i], name) == 0) {
            return true;
        }
    }
    return false;
}

static bool check_names(const invocation *asked, panelsim_error *error)
{
    const char *valid[BENCH_CASES_MAX];
    size_t count = 0;
    for (; bench_case_name(count); count++) {
        valid[count] = bench_case_name(count);
    }
    for (size_t i = 0; i < asked->operands.count; i++) {
        bool known = false;
        for (size_t k = 0; k < count; k++) {
            known |= strcmp(valid[k], asked->operands.items[i]) == 0;
        }
        if (!known) {
            return suggest_unknown(error, "case", asked->operands.items[i], valid, count);
        }
    }
    return true;
}

static bool choose_cases(bench *all, panelsim_error *error)
{
    const invocation *asked = all->asked;
    for (size_t i = 0; bench_case_at(i); i++) {
        const bench_case *subject = bench_case_at(i);
        bool named = is_named(asked, subject->name);
        if (asked->operands.count > 0 && !named) {
            continue;
        }
        if (subject->metric != METRIC_REPLAY || asked->plan.request.capture || asked->list) {
            all->findings[all->count++].subject = subject;
        } else if (named) {
            return error_set(error, "the replay case needs a recording: --capture FILE");
        } else {
            console_note("The replay case is left out, as there is no --capture.");
        }
    }
    return true;
}

static bool measure_reference(bench *all, const bench_case *subject, const sample *taken,
                              double *seconds, panelsim_error *error)
{
    if (subject->metric == METRIC_BARE) {
        const panelsim_measured *wire = &taken->run.measured;
        int64_t clocks =
            taken->run.frames * wire->h_total * wire->v_total * subject->clocks_per_pixel;
        return bare_loop_run(&all->bare, subject->bare_example, clocks, seconds, error);
    }
    if (subject->metric == METRIC_EDIT) {
        return bare_loop_build(&all->bare, subject->bare_example, seconds, error);
    }
    if (subject->metric == METRIC_REPLAY) {
        return measure_fst2vcd(all->asked->plan.request.capture, seconds, error);
    }
    sample headless = {0};
    bool ok = subject->metric != METRIC_WINDOW ||
              measure_case(subject, all->asked, true, &headless, error);
    *seconds = headless.run.wall_seconds;
    return ok;
}

/* These are timed as a whole, as the tools are that they are compared with. */
static bool is_timed_whole(const bench_case *subject)
{
    return subject->metric == METRIC_REPLAY || subject->metric == METRIC_EDIT;
}

static double seconds_taken(const bench_case *subject, const sample *taken)
{
    return is_timed_whole(subject) ? taken->total_seconds : taken->run.wall_seconds;
}

static bool measure_once(bench *all, bench_result *found, bool first, panelsim_error *error)
{
    const bench_case *subject = found->subject;
    double yardstick, reference;
    sample taken;
    if (!measure_yardstick(&yardstick, error) ||
        !measure_case(subject, all->asked, false, &taken, error) ||
        !measure_reference(all, subject, &taken, &reference, error)) {
        return false;
    }
    all->yardstick = fmax(all->yardstick, yardstick);
    if (first || seconds_taken(subject, &taken) < seconds_taken(subject, &found->best)) {
        found->best = taken;
    }
    found->reference_seconds = first ? reference : fmin(found->reference_seconds, reference);
    return true;
}

/* A case that cannot run is named and dropped, and the others go on. */
static bool measure_all(bench *all)
{
    size_t kept = 0;
    int repeats = all->asked->repeats ? all->asked->repeats : DEFAULT_REPEATS;
    for (size_t i = 0; i < all->count; i++) {
        bench_result *found = &all->findings[i];
        int wanted = found->subject->metric == METRIC_MEMORY ? 1 : repeats;
        panelsim_error error;
        bool ok = true;
        console_note("Measuring %s (%zu of %zu)", found->subject->name, i + 1, all->count);
        for (int repeat = 0; ok && repeat < wanted; repeat++) {
            ok = measure_once(all, found, repeat == 0, &error);
        }
        if (ok) {
            all->findings[kept++] = *found;
        } else {
            console_error(&error);
        }
    }
    bool complete = kept == all->count;
    all->count = kept;
    return complete;
}

static double frame_rate_of(const bench_result *found)
{
    return (double)found->best.run.frames / seconds_taken(found->subject, &found->best);
}

/* Only whole frames count, so training and the idle time before them are overhead. */
static double figure_of(const bench *all, const bench_result *found)
{
    const panelsim_measured *wire = &found->best.run.measured;
    double real_time = wire->frame_rate_hz > 0 ? frame_rate_of(found) / wire->frame_rate_hz : 0;
    switch (found->subject->metric) {
    case METRIC_SYMBOLS:
        return real_time * wire->lane_rate_hz / 10 / all->yardstick;
    case METRIC_PIXELS:
        return real_time * wire->pixel_clock_hz / all->yardstick;
    case METRIC_BIT_SLOTS:
        return real_time * wire->lane_rate_hz / all->yardstick;
    case METRIC_WINDOW:
    case METRIC_BARE:
        return found->reference_seconds / found->best.run.wall_seconds;
    case METRIC_DESIGN:
        return 100 * found->best.run.design_share;
    case METRIC_REPLAY:
    case METRIC_EDIT:
        return found->best.total_seconds / found->reference_seconds;
    default:
        return found->best.peak_megabytes;
    }
}

static void print_finding(FILE *out, const bench *all, const bench_result *found)
{
    const bench_case *subject = found->subject;
    const char *counted = metrics[subject->metric].counted;
    char goal[32] = "";
    if (subject->required > 0) {
        snprintf(goal, sizeof goal, "%s %g (%g)",
                 metrics[subject->metric].less_is_better ? "<=" : ">=", subject->required,
                 subject->aim);
    }
    char own[32] = "", other[32] = "";
    double frames = (double)found->best.run.frames, reference = found->reference_seconds;
    if (subject->metric == METRIC_EDIT) {
        snprintf(own, sizeof own, "%.2f s", found->best.total_seconds);
        snprintf(other, sizeof other, "%.2f s", reference);
    } else {
        snprintf(own, sizeof own, "%.2f", frame_rate_of(found));
    }
    if (subject->metric != METRIC_EDIT && reference > 0) {
        snprintf(other, sizeof other, "%.2f", frames / reference);
    }
    bool whole = subject->metric == METRIC_MEMORY || subject->metric == METRIC_DESIGN;
    fprintf(out, "%-13s %8s %8s %7.*f %-17s %-14s %s%s%s%s\n", subject->name, own, other,
            whole ? 0 : 2, figure_of(all, found), metrics[subject->metric].unit, goal,
            subject->title, counted ? ": " : "", counted ? counted : "",
            found->best.off_screen ? " (no display: SDL's dummy driver)" : "");
}

static void print_table(FILE *out, const bench *all)
{
    fprintf(out, "The yardstick, a Verilated 32-bit counter, runs at %.1f M clocks/s.\n\n",
            all->yardstick / 1e6);
    fprintf(out, "%-13s %8s %8s %7s %-17s %s\n", "Case", "Frames/s", "Against", "Result", "",
            "Goal (aim)");
    for (size_t i = 0; i < all->count; i++) {
        print_finding(out, all, &all->findings[i]);
    }
}

static json_t *finding_object(const bench *all, const bench_result *found)
{
    const bench_case *subject = found->subject;
    json_t *object = json_pack(
        "{ss ss sf ss sI sf sf sf}", "name", subject->name, "title", subject->title, "result",
        figure_of(all, found), "unit", metrics[subject->metric].unit, "frames",
        (json_int_t)found->best.run.frames, "seconds", seconds_taken(subject, &found->best),
        "frames_per_s", frame_rate_of(found), "peak_mb", found->best.peak_megabytes);
    if (subject->required > 0) {
        json_object_set_new(object, "goal", json_real(subject->required));
        json_object_set_new(object, "aim", json_real(subject->aim));
    }
    if (found->best.run.design_share > 0) {
        json_object_set_new(object, "design_share", json_real(found->best.run.design_share));
    }
    if (found->reference_seconds > 0) {
        json_object_set_new(object, "reference_seconds", json_real(found->reference_seconds));
    }
    if (subject->metric == METRIC_WINDOW || subject->metric == METRIC_EDIT) {
        json_object_set_new(object, "off_screen", json_boolean(found->best.off_screen));
    }
    return object;
}

static char *json_text(const bench *all)
{
    json_t *cases = json_array();
    for (size_t i = 0; i < all->count; i++) {
        json_array_append_new(cases, finding_object(all, &all->findings[i]));
    }
    json_t *root = json_pack("{si sI so}", "schema", BENCH_SCHEMA, "yardstick_hz",
                             (json_int_t)all->yardstick, "cases", cases);
    char *body = json_dumps(root, JSON_INDENT(2) | JSON_REAL_PRECISION(4));
    char *text = NULL;
    if (body && asprintf(&text, "%s\n", body) < 0) {
        text = NULL;
    }
    free(body);
    json_decref(root);
    return text;
}

int bench_run(const invocation *asked)
{
    bench all = {.asked = asked};
    panelsim_error error;
    if (!check_names(asked, &error) || !outputs_check(&asked->plan, &error) ||
        !choose_cases(&all, &error)) {
        return console_error(&error);
    }
    if (asked->list) {
        for (size_t i = 0; i < all.count; i++) {
            printf("%-13s %s\n", all.findings[i].subject->name, all.findings[i].subject->title);
        }
        return STATUS_PASS;
    }
    bool ok = measure_all(&all);
    bare_loop_close(&all.bare);
    if (all.count > 0) {
        print_table(reports_stream(&asked->plan), &all);
    }
    if (asked->plan.json) {
        ok &= reports_write(json_text(&all), asked->plan.json);
    }
    return ok ? STATUS_PASS : STATUS_ERROR;
}
