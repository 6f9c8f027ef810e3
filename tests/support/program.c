#include "support/program.h"

#include <png.h>
#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

#include "process/process.h"

enum { PATIENCE_MS = 300000, POLL_MS = 2, CHANGES_MAX = 32 };

static bool names_variable(const char *const *changes, const char *name)
{
    for (; changes && *changes; changes++) {
        if (strcspn(*changes, "=") == strlen(name) && strncmp(*changes, name, strlen(name)) == 0) {
            return true;
        }
    }
    return false;
}

outcome run_program(const char *const *argv, const char *const *environment)
{
    static const char *const displays[] = {"DISPLAY", "WAYLAND_DISPLAY", "SDL_VIDEODRIVER"};
    const char *changes[CHANGES_MAX + COUNT_OF(displays) + 1] = {NULL};
    size_t count = 0;
    for (; environment && environment[count]; count++) {
        cr_assert_lt(count, CHANGES_MAX);
        changes[count] = environment[count];
    }
    for (size_t i = 0; i < COUNT_OF(displays); i++) {
        if (!names_variable(environment, displays[i])) {
            changes[count++] = displays[i];
        }
    }
    process_setup setup = {.argv = argv,
                           .directory = scratch_folder(),
                           .environment = changes,
                           .output_path = scratch_path(".stdout"),
                           .error_path = scratch_path(".stderr"),
                           .own_group = true};
    panelsim_error error;
    pid_t child = process_start(&setup, &error);
    cr_assert_geq(child, 0, "%s", error.message);
    outcome run = {0};
    for (int waited = 0; !process_poll(child, &run.status); waited += POLL_MS) {
        if (waited > PATIENCE_MS) {
            kill(-child, SIGKILL);
            cr_assert_fail("%s did not end", argv[0]);
        }
        usleep(POLL_MS * 1000);
    }
    run.out = scratch_read(setup.output_path, NULL);
    run.err = scratch_read(setup.error_path, NULL);
    return run;
}

void assert_status(outcome run, int status)
{
    cr_assert_eq(run.status, status, "exit status %d, not %d:\n%s%s", run.status, status, run.err,
                 run.out);
}

size_t occurrences(const char *text, const char *part)
{
    size_t count = 0;
    for (; (text = strstr(text, part)); text++) {
        count++;
    }
    return count;
}

void assert_contains(const char *text, const char *part)
{
    cr_assert_not_null(strstr(text, part), "\"%s\" is not in:\n%s", part, text);
}

json_t *read_json(const char *path)
{
    json_error_t error;
    json_t *root = json_load_file(scratch_path(path), JSON_REJECT_DUPLICATES, &error);
    cr_assert_not_null(root, "%s:%d: %s", path, error.line, error.text);
    return scratch_keep(root);
}

static const char *text_of(const json_t *object, const char *key)
{
    const char *text = json_string_value(json_object_get(object, key));
    cr_assert_not_null(text, "the report lacks \"%s\"", key);
    return text;
}

static double number_of(const json_t *object, const char *key)
{
    const json_t *number = json_object_get(object, key);
    cr_assert(json_is_number(number), "the report lacks \"%s\"", key);
    return json_number_value(number);
}

json_t *report_rule(const json_t *report, const char *id)
{
    const json_t *rules = json_object_get(report, "rules");
    for (size_t i = 0; i < json_array_size(rules); i++) {
        if (strcmp(text_of(json_array_get(rules, i), "id"), id) == 0) {
            return json_array_get(rules, i);
        }
    }
    return NULL;
}

static const json_t *needed_rule(const json_t *report, const char *id)
{
    const json_t *rule = report_rule(report, id);
    cr_assert_not_null(rule, "the report has no rule %s", id);
    return rule;
}

const char *report_rule_text(const json_t *report, const char *id, const char *key)
{
    return text_of(needed_rule(report, id), key);
}

double report_rule_number(const json_t *report, const char *id, const char *key)
{
    return number_of(needed_rule(report, id), key);
}

double report_measured(const json_t *report, const char *key)
{
    return number_of(json_object_get(report, "measured"), key);
}

const char *report_rules_with(const json_t *report, const char *status)
{
    const json_t *rules = json_object_get(report, "rules");
    const char *ids = "";
    for (size_t i = 0; i < json_array_size(rules); i++) {
        const json_t *rule = json_array_get(rules, i);
        if (strcmp(text_of(rule, "status"), status) == 0) {
            ids = scratch_format("%s%s%s", ids, *ids ? " " : "", text_of(rule, "id"));
        }
    }
    return ids;
}

panelsim_picture read_png(const char *path)
{
    png_image image = {.version = PNG_IMAGE_VERSION};
    cr_assert(png_image_begin_read_from_file(&image, scratch_path(path)), "%s: %s", path,
              image.message);
    image.format = PNG_FORMAT_RGBA;
    size_t count = (size_t)image.width * image.height;
    uint32_t *pixels = scratch_keep(calloc(count, sizeof *pixels));
    cr_assert(png_image_finish_read(&image, NULL, pixels, 0, NULL), "%s: %s", path, image.message);
    for (size_t i = 0; i < count; i++) {
        const uint8_t *rgba = (const uint8_t *)&pixels[i];
        pixels[i] = (uint32_t)(rgba[0] << 16 | rgba[1] << 8 | rgba[2]);
    }
    return (panelsim_picture){pixels, (int)image.width, (int)image.height, (int)image.width};
}

void assert_same_picture(panelsim_picture actual, panelsim_picture expected)
{
    cr_assert(actual.width == expected.width && actual.height == expected.height,
              "the picture is %dx%d, not %dx%d", actual.width, actual.height, expected.width,
              expected.height);
    for (int y = 0; y < actual.height; y++) {
        for (int x = 0; x < actual.width; x++) {
            uint32_t is = actual.pixels[y * actual.stride + x];
            uint32_t wanted = expected.pixels[y * expected.stride + x];
            if (is != wanted) {
                cr_assert_fail("pixel (%d, %d) is %06X, not %06X", x, y, is, wanted);
            }
        }
    }
}
