#include "fuzz.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void fuzz_require(bool holds, const char *text, const char *file, int line)
{
    if (!holds) {
        fprintf(stderr, "%s:%d: required: %s\n", file, line, text);
        abort();
    }
}

char *fuzz_string(const uint8_t *data, size_t size)
{
    char *text = strndup(size ? (const char *)data : "", size);
    REQUIRE(text != NULL);
    return text;
}

panelsim_spec *fuzz_spec(panelsim_link link, bool datasheet)
{
    static const char *const ids[2][2] = {{"generic-lvds", "b140xw03-v1"},
                                          {"generic-edp", "b140han03.3"}};
    static panelsim_spec *loaded[2][2];
    if (!loaded[link][datasheet]) {
        loaded[link][datasheet] = panelsim_spec_load(ids[link][datasheet], NULL);
    }
    REQUIRE(loaded[link][datasheet] != NULL);
    return panelsim_spec_copy(loaded[link][datasheet], NULL);
}

static void on_note(void *context, const char *text)
{
    (void)context;
    REQUIRE(strlen(text) > 0);
}

static void on_progress(void *context, double fraction)
{
    (void)context;
    REQUIRE(fraction <= 1);
}

const driver_host fuzz_host = {.note = on_note, .progress = on_progress};

static void read_picture(const panelsim_picture *picture)
{
    REQUIRE(picture->width <= PANELSIM_SIZE_MAX && picture->height <= PANELSIM_SIZE_MAX);
    uint32_t bits = 0;
    for (int y = 0; y < picture->height; y++) {
        for (int x = 0; x < picture->width; x++) {
            bits |= picture->pixels[y * picture->stride + x];
        }
    }
    REQUIRE(bits >> 24 == 0);
}

static void on_frame(void *context, const panelsim_frame *frame)
{
    (void)context;
    read_picture(&frame->received);
    read_picture(&frame->driven);
}

static void on_event(void *context, const panelsim_event *event)
{
    (void)context;
    REQUIRE(strlen(event->topic) > 0 && strlen(event->text) > 0);
    if (getenv("FUZZ_REPORT")) {
        puts(event->text);
    }
}

panelsim_panel *fuzz_open(const panelsim_spec *spec)
{
    panelsim_panel *panel = panelsim_open(spec, NULL);
    REQUIRE(panel != NULL);
    panelsim_observe(panel, &(panelsim_observer){.on_frame = on_frame, .on_event = on_event});
    return panel;
}

void fuzz_close(panelsim_panel *panel)
{
    panelsim_error error = {""};
    const panelsim_report *report = panelsim_finish(panel, &error);
    REQUIRE(report || error.message[0]);
    /* A capture of AUX or DDC alone is not meant to show a picture, and may pass without. */
    REQUIRE(!report || report->frames > 0 ||
            panelsim_find_rule(report, "pixel.picture")->status != PANELSIM_PASS);
    char *text = report ? panelsim_report_text(report, PANELSIM_TEXT_VERBOSE) : NULL;
    char *json = report ? panelsim_report_json(report) : NULL;
    REQUIRE(!report || (text && json));
    if (getenv("FUZZ_REPORT")) {
        puts(text ? text : error.message);
    }
    free(text);
    free(json);
    panelsim_close(panel);
}
