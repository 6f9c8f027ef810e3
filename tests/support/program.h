/* Running build/panelsim, or any other program, as a user would.
 *
 * Programs run in the test's scratch folder, with no display, so relative paths in arguments and
 * in the functions below mean the same file. Everything returned lasts until the test ends.
 *
 *     outcome run = PANELSIM("run", "generic-lvds", "--json", "r.json", "--png", "p.png");
 *     assert_status(run, 0);
 *     cr_assert_str_eq(report_rule_text(read_json("r.json"), "timing.h_total", "status"), "pass");
 */
#ifndef SUPPORT_PROGRAM_H
#define SUPPORT_PROGRAM_H

#include <criterion/criterion.h>
#include <jansson.h>
#include <string.h>

#include "panelsim/base.h"
#include "support/scratch.h"

#define PANELSIM_PROGRAM BUILD_DIR "/panelsim"

typedef struct outcome {
    int status; /* the exit status, or 128 plus a signal */
    const char *out, *err;
} outcome;

/* `environment` is NULL or lists changes, as in process/process.h. A program that is still
 * running after five minutes fails the test. */
outcome run_program(const char *const *argv, const char *const *environment);

#define WORDS(...) ((const char *const[]){__VA_ARGS__, NULL})
#define PROGRAM(...) run_program(WORDS(__VA_ARGS__), NULL)
#define PANELSIM(...) PROGRAM((PANELSIM_PROGRAM), __VA_ARGS__)

/* Both fail the test, showing the whole text. */
void assert_status(outcome run, int status);
void assert_contains(const char *text, const char *part);

size_t occurrences(const char *text, const char *part);

json_t *read_json(const char *path);
/* A rule of a JSON report, or NULL. */
json_t *report_rule(const json_t *report, const char *id);
/* These fail the test if the rule or the key is missing. */
const char *report_rule_text(const json_t *report, const char *id, const char *key);
double report_rule_number(const json_t *report, const char *id, const char *key);
double report_measured(const json_t *report, const char *key);
/* The ids of the rules with this status, in the report's order, between spaces. */
const char *report_rules_with(const json_t *report, const char *status);

/* Decoded by libpng itself, not by the code under test. */
panelsim_picture read_png(const char *path);
/* Fails the test at the first pixel that differs. */
void assert_same_picture(panelsim_picture actual, panelsim_picture expected);

#endif
