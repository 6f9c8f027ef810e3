#include "scenario/suite.h"

#include <errno.h>
#include <jansson.h>
#include <limits.h>
#include <sched.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/ascii.h"
#include "base/escape.h"
#include "base/textbuffer.h"
#include "base/units.h"
#include "console/console.h"
#include "console/interrupt.h"
#include "paths/inputs.h"
#include "paths/paths.h"
#include "pool/memory.h"
#include "process/process.h"
#include "run/outputs.h"
#include "run/reports.h"
#include "scenario/case_run.h"
#include "scenario/outcome.h"

enum { POLL_MICROSECONDS = 4000, FOLDER_NAME_MAX = 120 };

static const double DEFAULT_TIMEOUT = 300;

typedef struct suite {
    const invocation *asked;
    pool memory;
    FILE *out;
    long long shard, shards;
    size_t jobs;
    char program[PATH_MAX];
    const char *results;
    bool made_results;

    scenario_case *cases;
    size_t case_count;
    case_run *runs; /* this shard's */
    size_t count;
    size_t tally[JUNIT_RESULT_COUNT];
    bool accept_failed;
} suite;

static bool parse_shard(suite *all, panelsim_error *error)
{
    const char *text = all->asked->shard ? all->asked->shard : "1/1";
    string_list parts = pool_split_trimmed(&all->memory, text, "/");
    return (parts.count == 2 &&
            units_parse_integer(parts.items[1], 1, INT_MAX, &all->shards, NULL) &&
            units_parse_integer(parts.items[0], 1, all->shards, &all->shard, NULL)) ||
           error_set(error, "--shard: expected I/N with I from 1 to N, such as 2/4, not '%s'",
                     text);
}

/* A case that runs reports all that it reads. This covers one that does not get so far. */
static void record_named_files(const scenario_case *scenario, pool *memory)
{
    for (size_t i = 1; i < scenario->words.count; i++) {
        const char *word = scenario->words.items[i];
        word = starts_with(word, "--") && strchr(word, '=') ? strchr(word, '=') + 1 : word;
        input_record(*word == '/' ? word : pool_format(memory, "%s/%s", scenario->folder, word));
    }
}

/* Every file is read before any case runs, and every faulty one is named. */
static bool load_cases(suite *all, panelsim_error *error)
{
    string_list files = {0};
    if (!scenario_find(&all->asked->operands, &files, &all->memory, error)) {
        return false;
    }
    bool ok = true;
    scenario_case **end = &all->cases;
    for (size_t i = 0; i < files.count; i++) {
        panelsim_error fault;
        *end = scenario_load(files.items[i], &all->memory, &fault);
        if (!*end) {
            if (!ok) {
                console_error(error);
            }
            *error = fault;
            ok = false;
        }
        for (; *end; end = &(*end)->next) {
            record_named_files(*end, &all->memory);
            all->case_count++;
        }
    }
    return ok;
}

/* "suite/depth.ini [bpc=6]" gives "suite-depth-bpc=6". */
static const char *plain_name(const scenario_case *scenario, pool *memory)
{
    size_t stem = strlen(scenario->file);
    const char *variation = scenario->name + stem;
    stem -= stem > 4 && ascii_same(scenario->file + stem - 4, ".ini") ? 4 : 0;
    char *name = pool_format(memory, "%.*s%s", (int)stem, scenario->file, variation);
    size_t length = 0;
    for (const char *at = name; *at; at++) {
        if (ascii_word(*at) || *at == '=' || *at == '.' || (unsigned char)*at > 0x7F) {
            name[length++] = *at;
        } else if (length > 0 && name[length - 1] != '-') {
            name[length++] = '-';
        }
    }
    length -= length > 0 && name[length - 1] == '-';
    name[length] = '\0';
    name += length > FOLDER_NAME_MAX ? length - FOLDER_NAME_MAX : 0;
    while (((unsigned char)*name & 0xC0) == 0x80) { /* not from the middle of a UTF-8 character */
        name++;
    }
    name += strspn(name, ".-");
    return *name ? name : "case";
}

static const char *unique_folder(suite *all, const scenario_case *scenario, json_t *taken)
{
    const char *plain = plain_name(scenario, &all->memory);
    json_int_t uses = json_integer_value(json_object_get(taken, plain)) + 1;
    json_object_set_new_nocheck(taken, plain, json_integer(uses));
    return uses == 1 ? pool_format(&all->memory, "%s/%s", all->results, plain)
                     : pool_format(&all->memory, "%s/%s+%lld", all->results, plain, uses);
}

/* Cases are dealt out in turn, so that the shards of one large matrix take about as long. */
static void deal_trials(suite *all)
{
    double timeout = all->asked->timeout > 0 ? all->asked->timeout : DEFAULT_TIMEOUT;
    json_t *taken = json_object();
    all->runs = pool_alloc(&all->memory, all->case_count * sizeof *all->runs);
    long long number = 0;
    for (const scenario_case *scenario = all->cases; scenario; scenario = scenario->next) {
        const char *folder = unique_folder(all, scenario, taken);
        if (number++ % all->shards == all->shard - 1) {
            all->runs[all->count++] =
                (case_run){.scenario = scenario,
                           .program = all->program,
                           .folder = folder,
                           .timeout = scenario->timeout > 0 ? scenario->timeout : timeout,
                           .one_thread = all->jobs > 1 && all->case_count > 1};
        }
    }
    json_decref(taken);
}

static size_t count_cores(void)
{
    cpu_set_t cores;
    return sched_getaffinity(0, sizeof cores, &cores) == 0 ? (size_t)CPU_COUNT(&cores) : 1;
}

static bool prepare(suite *all, panelsim_error *error)
{
    const invocation *asked = all->asked;
    all->jobs = asked->jobs ? (size_t)asked->jobs : count_cores();
    all->results = asked->results ? asked->results : "panelsim-results";
    if (all->results[0] != '/') {
        char here[PATH_MAX];
        if (!getcwd(here, sizeof here)) {
            return error_set(error, "cannot find the current folder: %s", strerror(errno));
        }
        all->results = pool_format(&all->memory, "%s/%s", here, all->results);
    }
    if (!parse_shard(all, error) || !load_cases(all, error) ||
        !process_own_path(all->program, sizeof all->program, error)) {
        return false;
    }
    deal_trials(all);
    /* Other shards may be using the same folder. */
    all->made_results = !asked->list && !asked->shard && access(all->results, F_OK) != 0;
    return asked->list ||
           (path_make_folder(all->results, error) && outputs_check(&asked->plan, error));
}

static void announce_acceptance(suite *all, const case_run *over)
{
    bool done = over->result == JUNIT_PASSED;
    all->accept_failed |= !done;
    console_progress_clear();
    escape_plain(all->out,
                 pool_format(&all->memory, "%s %s: %s", done ? "Accepted" : "Not accepted",
                             over->scenario->name, over->summary));
    fputc('\n', all->out);
    fflush(all->out);
}

static void announce(suite *all, const case_run *over)
{
    static const char *const words[] = {"PASS ", "FAIL ", "ERROR"};
    all->tally[over->result]++;
    if (over->result == JUNIT_SKIPPED) {
        return;
    }
    console_progress_clear();
    if (console_has_color(all->out)) {
        fprintf(all->out, "\033[1;%dm%s\033[0m ", over->result == JUNIT_PASSED ? 32 : 31,
                words[over->result]);
    } else {
        fprintf(all->out, "%s ", words[over->result]);
    }
    escape_plain(all->out, over->scenario->name);
    fprintf(all->out, "  (%.1f s)\n", over->seconds);
    string_list lines = pool_split_trimmed(&all->memory, over->details ? over->details : "", "\n");
    for (size_t i = 0; i < lines.count; i++) {
        fputs("      ", all->out);
        escape_plain(all->out, lines.items[i]);
        fputc('\n', all->out);
    }
    fflush(all->out);
}

static void show_progress(size_t done, size_t count)
{
    char text[64];
    if (console_progress_due()) {
        snprintf(text, sizeof text, "%zu of %zu cases done", done, count);
        console_progress(text);
    }
}

static void run_trials(suite *all, case_run *runs, size_t count)
{
    size_t *slots = pool_alloc(&all->memory, all->jobs * sizeof *slots);
    size_t busy = 0;
    for (size_t next = 0; next < count || busy > 0;) {
        for (; next < count && busy < all->jobs; next++) {
            slots[busy++] = next;
            (interrupt_signal() ? case_run_abandon : case_run_start)(&runs[next]);
        }
        size_t before = busy;
        for (size_t i = busy; i-- > 0;) {
            case_run *one = &runs[slots[i]];
            if (interrupt_signal()) {
                case_run_abandon(one);
            }
            if (one->phase != CASE_OVER) {
                case_run_poll(one);
            }
            if (one->phase == CASE_OVER) {
                (one->accepts ? announce_acceptance : announce)(all, one);
                slots[i] = slots[--busy];
            }
        }
        if (busy == before) {
            show_progress(next - busy, count);
            usleep(POLL_MICROSECONDS);
        }
    }
    console_progress_clear();
}

/* One name for the reference, however a scenario reaches it and whether or not it exists. */
static const char *reference_of(const scenario_case *scenario, pool *memory)
{
    const char *given = scenario->reference;
    string_list parts = pool_split(memory, given, "/");
    char path[PATH_MAX];
    const char *known = *given == '/' ? "" : realpath(scenario->folder, path);
    known = pool_format(memory, "%s", known ? known : scenario->folder);
    for (size_t i = 0; i < parts.count; i++) {
        known = pool_format(memory, "%s/%s", known, parts.items[i]);
        known = realpath(known, path) ? pool_format(memory, "%s", path) : known;
    }
    return known;
}

/* Of the cases that share a reference, the first that should pass writes it. The others must then
 * agree with it, and one that is meant to fail must not spoil it. */
static void accept_references(suite *all)
{
    case_run *runs = pool_alloc(&all->memory, all->count * sizeof *runs);
    string_list references = {0};
    for (const case_run *one = all->runs; one < all->runs + all->count; one++) {
        if (!one->scenario->reference || !outcome_is_pass(one->scenario->outcome)) {
            continue;
        }
        const char *reference = reference_of(one->scenario, &all->memory);
        if (!list_has(&references, reference)) {
            runs[references.count] = *one;
            runs[references.count].accepts = true;
            pool_add(&all->memory, &references, reference);
        }
    }
    if (references.count == 0) {
        console_note("No case that should pass has an `expect`, so there is nothing to accept.");
    }
    run_trials(all, runs, references.count);
    for (size_t i = 0; i < references.count; i++) {
        case_run_free(&runs[i]);
    }
}

static char *junit_text(const suite *all)
{
    textbuffer buffer;
    text_begin(&buffer);
    junit_begin(buffer.out, "panelsim", all->tally);
    for (const case_run *one = all->runs; one < all->runs + all->count; one++) {
        junit_add(buffer.out, &(junit_case){.group = one->scenario->file,
                                            .name = one->scenario->name,
                                            .result = one->result,
                                            .summary = one->summary,
                                            .details = one->details,
                                            .seconds = one->seconds});
    }
    junit_end(buffer.out);
    return text_end(&buffer);
}

static int run_and_report(suite *all)
{
    double start = wall_seconds();
    interrupt_catch();
    input_share_with_children();
    if (all->asked->plan.accept) {
        accept_references(all);
    }
    run_trials(all, all->runs, all->count);
    size_t failed = all->tally[JUNIT_FAILED] + all->tally[JUNIT_ERROR];
    fprintf(all->out, "\n%zu passed, %zu failed", all->tally[JUNIT_PASSED], failed);
    if (all->tally[JUNIT_SKIPPED]) {
        fprintf(all->out, ", %zu not run", all->tally[JUNIT_SKIPPED]);
    }
    fprintf(all->out, " in %.1f s\n", wall_seconds() - start);
    const char *junit = all->asked->plan.junit;
    panelsim_error error;
    if (!outputs_check(&all->asked->plan, &error)) {
        return console_error(&error);
    }
    if ((junit && !reports_write(junit_text(all), junit)) ||
        (all->accept_failed && !interrupt_signal())) {
        return STATUS_ERROR;
    }
    return interrupt_signal() ? 128 + interrupt_signal() : failed ? STATUS_FAIL : STATUS_PASS;
}

int suite_run(const invocation *asked)
{
    suite all = {.asked = asked, .out = reports_stream(&asked->plan)};
    panelsim_error error;
    int status = prepare(&all, &error) ? STATUS_PASS : console_error(&error);
    if (status == STATUS_PASS && !asked->list) {
        status = run_and_report(&all);
    }
    for (size_t i = 0; i < all.count; i++) {
        if (asked->list) {
            escape_plain(stdout, all.runs[i].scenario->name);
            fputc('\n', stdout);
        }
        case_run_free(&all.runs[i]);
    }
    if (all.made_results) {
        rmdir(all.results); /* if no case has left anything */
    }
    pool_free(&all.memory);
    return status;
}
