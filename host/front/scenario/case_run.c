#include "scenario/case_run.h"

#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/ascii.h"
#include "base/escape.h"
#include "base/outfile.h"
#include "base/textbuffer.h"
#include "base/units.h"
#include "console/interrupt.h"
#include "paths/inputs.h"
#include "paths/paths.h"
#include "pool/memory.h"
#include "process/process.h"
#include "scenario/outcome.h"
#include "waves/savefile.h"

/* From SIGTERM, on which a run writes its reports, to SIGKILL. */
static const double GRACE_SECONDS = 3;

#define REPORT "report.json"
#define PICTURE "picture.png"
#define DIFFERENCE "difference.png"
#define OUTPUT "output.txt"
#define WAVE "wave.fst"
#define WAVE_OUTPUT "wave.txt"
#define PAGE "report.html"
#define REPEAT "repeat.sh"

static const char *const own_files[] = {REPORT, PICTURE,     DIFFERENCE, OUTPUT,
                                        WAVE,   WAVE_OUTPUT, PAGE,       REPEAT};

static const char *in_folder(case_run *self, const char *name)
{
    return pool_format(&self->memory, "%s/%s", self->folder, name);
}

/* The name that the scenario gives this output, or NULL. */
static const char *output_named(const case_run *self, const char *option_name)
{
    const string_list *outputs = &self->scenario->outputs;
    for (size_t i = outputs->count; i >= 2; i -= 2) {
        if (strcmp(outputs->items[i - 2], option_name) == 0) {
            return outputs->items[i - 1];
        }
    }
    return NULL;
}

static const char *report_path(case_run *self)
{
    const char *named = output_named(self, "--json");
    return in_folder(self, named ? named : REPORT);
}

/* A scenario may expect the picture that an earlier run left here. */
static void remove_result(const char *path)
{
    if (access(path, F_OK) == 0 && !input_find(path_same_file, path)) {
        unlink(path);
    }
}

static void remove_own_files(case_run *self)
{
    for (size_t i = 0; i < COUNT_OF(own_files); i++) {
        remove_result(in_folder(self, own_files[i]));
    }
    savefile_remove(in_folder(self, WAVE));
}

static void add_pair(case_run *self, string_list *words, const char *first, const char *second)
{
    pool_add(&self->memory, words, first);
    pool_add(&self->memory, words, second);
}

static string_list command_words(case_run *self, bool one_thread)
{
    const string_list *given = &self->scenario->words;
    string_list words = {0};
    add_pair(self, &words, self->program, given->items[0]);
    if (one_thread && self->scenario->command != COMMAND_CHECK) {
        add_pair(self, &words, "--threads", "1");
    }
    for (size_t i = 1; i < given->count; i++) {
        pool_add(&self->memory, &words, given->items[i]);
    }
    return words;
}

static void add_outputs(case_run *self, string_list *words)
{
    const string_list *outputs = &self->scenario->outputs;
    for (size_t i = 0; i < outputs->count; i += 2) {
        add_pair(self, words, outputs->items[i], in_folder(self, outputs->items[i + 1]));
    }
}

static const char *repeat_command(case_run *self)
{
    textbuffer buffer;
    text_begin(&buffer);
    char *folder = realpath(self->scenario->folder, NULL);
    fputs("(cd ", buffer.out);
    escape_shell(buffer.out, folder ? folder : self->scenario->folder);
    fputs(" &&", buffer.out);
    free(folder);
    string_list words = command_words(self, false);
    add_outputs(self, &words);
    for (size_t i = 0; i < words.count; i++) {
        fputc(' ', buffer.out);
        escape_shell(buffer.out, words.items[i]);
    }
    fputc(')', buffer.out);
    char *text = text_end(&buffer);
    const char *line = pool_format(&self->memory, "%s", text ? text : "");
    free(text);
    return line;
}

static void complain(case_run *self, const char *text)
{
    pool_add(&self->memory, &self->complaints, pool_format(&self->memory, "%s", text));
}

static void close_failure(case_run *self)
{
    pool *memory = &self->memory;
    const char *repeat = repeat_command(self);
    const char *script = pool_format(memory, "#!/bin/sh\n%s\n", repeat);
    panelsim_error error;
    if (!outfile_save(in_folder(self, REPEAT), script, strlen(script), &error)) {
        complain(self, error.message);
    }
    const char *details = "";
    for (size_t i = 0; i < self->complaints.count; i++) {
        details = pool_format(memory, "%s%s\n", details, self->complaints.items[i]);
    }
    self->summary = self->complaints.items[0];
    self->details =
        pool_format(memory, "%sFiles:  %s\nRepeat: %s\n", details, self->folder, repeat);
    self->phase = CASE_OVER;
}

static bool launch(case_run *self, const string_list *words, const char *log, panelsim_error *error)
{
    const char *path = in_folder(self, log);
    const process_setup setup = {.argv = words->items,
                                 .directory = self->scenario->folder,
                                 .output_path = path,
                                 .error_path = path,
                                 .own_group = true};
    self->child = process_start(&setup, error);
    self->deadline = wall_seconds() + self->timeout;
    return self->child > 0;
}

void case_run_start(case_run *self)
{
    string_list words = command_words(self, self->one_thread);
    add_pair(self, &words, "--json", report_path(self));
    if (self->scenario->command != COMMAND_CHECK) {
        add_pair(self, &words, "--png", in_folder(self, PICTURE));
        add_pair(self, &words, "--diff", in_folder(self, DIFFERENCE));
    }
    add_outputs(self, &words);
    if (self->accepts) {
        pool_add(&self->memory, &words, "--accept");
    }
    remove_own_files(self);
    remove_result(report_path(self));
    self->started = wall_seconds();
    self->phase = CASE_RUNNING;
    panelsim_error error;
    if (!path_make_folder(self->folder, &error) || !launch(self, &words, OUTPUT, &error)) {
        self->result = JUNIT_ERROR;
        complain(self, error.message);
        close_failure(self);
    }
}

/* A case that passes should not pay for a trace and a page, so one that fails is run again. */
static bool start_tracing(case_run *self, const case_evidence *found)
{
    const char *own_wave = output_named(self, "--wave");
    bool wants_page = !output_named(self, "--html");
    if (self->scenario->command == COMMAND_CHECK || (own_wave && !wants_page)) {
        return false;
    }
    string_list words = command_words(self, self->one_thread);
    add_pair(self, &words, "--diff", in_folder(self, DIFFERENCE));
    if (wants_page) {
        add_pair(self, &words, "--html", in_folder(self, PAGE));
    }
    add_pair(self, &words, "--wave", in_folder(self, own_wave ? own_wave : WAVE));
    if (!own_wave) {
        pool_add(&self->memory, &words,
                 found->status == STATUS_FAIL ? "--wave-failure" : "--wave-lines=0..0");
    }
    self->phase = CASE_TRACING;
    return launch(self, &words, WAVE_OUTPUT, NULL);
}

static void judge_run(case_run *self, int status)
{
    pool brief = {0};
    json_t *report = status <= STATUS_FAIL ? json_load_file(report_path(self), 0, NULL) : NULL;
    const char *output = pool_read(&brief, in_folder(self, OUTPUT), NULL);
    const case_evidence found = {status, report, output ? output : ""};
    string_list complaints = outcome_judge(self->scenario->outcome, &found, &brief);
    for (size_t i = 0; i < complaints.count; i++) {
        complain(self, complaints.items[i]);
    }
    if (complaints.count == 0) {
        if (self->scenario->outputs.count == 0) {
            remove_own_files(self);
            rmdir(self->folder);
        }
        self->phase = CASE_OVER;
    } else {
        self->result = report ? JUNIT_FAILED : JUNIT_ERROR;
        if (!report || !start_tracing(self, &found)) {
            close_failure(self);
        }
    }
    json_decref(report);
    pool_free(&brief);
}

/* The case is run again afterwards, which shows all that is wrong with it. */
static void close_acceptance(case_run *self, int status)
{
    const char *output = pool_read(&self->memory, in_folder(self, OUTPUT), NULL);
    string_list lines = pool_split_trimmed(&self->memory, output ? output : "", "\n");
    self->summary = outcome_last_words(output ? output : "", &self->memory);
    self->result = JUNIT_ERROR;
    for (size_t i = 0; status <= STATUS_FAIL && i < lines.count; i++) {
        if (starts_with(lines.items[i], ACCEPTED_LABEL " ")) {
            self->summary = ascii_skip_blanks(lines.items[i] + strlen(ACCEPTED_LABEL));
            self->result = JUNIT_PASSED;
        }
    }
    self->phase = CASE_OVER;
}

static void stop_child(case_run *self)
{
    kill(-self->child, self->stopped ? SIGKILL : SIGTERM);
    self->stopped = true;
    self->deadline = wall_seconds() + GRACE_SECONDS;
}

void case_run_poll(case_run *self)
{
    int status;
    if (!process_poll(self->child, &status)) {
        if (wall_seconds() > self->deadline) {
            stop_child(self);
        }
        return;
    }
    if (self->phase == CASE_TRACING) {
        close_failure(self);
        return;
    }
    self->seconds = wall_seconds() - self->started;
    if (!self->stopped) {
        (self->accepts ? close_acceptance : judge_run)(self, status);
        return;
    }
    self->result = JUNIT_ERROR;
    complain(self, self->abandoned ? "it was interrupted"
                                   : pool_format(&self->memory, "it ran past its time limit of %s",
                                                 units_format(self->timeout, "s").text));
    close_failure(self);
}

void case_run_abandon(case_run *self)
{
    if (self->phase == CASE_WAITING) {
        self->result = JUNIT_SKIPPED;
        self->summary = "the suite was interrupted first";
        self->phase = CASE_OVER;
    } else if (self->phase != CASE_OVER && !self->stopped) {
        self->abandoned = true;
        stop_child(self);
    }
}

void case_run_free(case_run *self)
{
    pool_free(&self->memory);
}
