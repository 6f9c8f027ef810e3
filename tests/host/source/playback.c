#include "playback.h"

#include <stdlib.h>

#include "command/parse.h"
#include "source/source.h"

enum { WORDS_MAX = 64 };

typedef struct watcher {
    playback *result;
    driver *source;
    panelsim_panel *panel;
    playback_hook *meddle;
} watcher;

/* A report lasts as long as its panel, so each test's panels are kept, in the leak checker's sight,
 * for this many runs. */
static panelsim_panel *recent_panels[4];

static void keep_panel(panelsim_panel *panel)
{
    static size_t count;
    panelsim_panel **slot = &recent_panels[count++ % COUNT_OF(recent_panels)];
    if (*slot) {
        panelsim_close(*slot);
    }
    *slot = panel;
}

static panelsim_spec *parse_words(const char *text, invocation *parsed)
{
    const char *words[WORDS_MAX] = {"run"};
    size_t count = 1;
    for (char *rest = scratch_keep(strdup(text)); rest && *rest && count + 1 < WORDS_MAX;) {
        bool quoted = *rest == '\'';
        rest += quoted;
        words[count] = strsep(&rest, quoted ? "'" : " ");
        count += *words[count] != '\0';
    }
    words[count] = NULL;
    panelsim_error error;
    cr_assert(invocation_parse(parsed, words, &error), "%s: %s", text, error.message);
    panelsim_spec *spec = session_load_spec(&parsed->plan.request, &error);
    cr_assert(spec, "%s: %s", text, error.message);
    return spec;
}

static void take_frame(void *context, const panelsim_frame *frame)
{
    watcher *self = context;
    playback *result = self->result;
    const panelsim_picture *got = &frame->received;
    panelsim_picture meant;
    bool exact = source_meant_picture(self->source, frame, &meant) && meant.width == got->width &&
                 meant.height == got->height;
    for (int y = 0; y < got->height; y++) {
        const uint32_t *row = got->pixels + y * got->stride;
        exact = exact &&
                memcmp(row, meant.pixels + y * meant.stride, (size_t)got->width * sizeof *row) == 0;
        for (int x = 0; x < got->width; x++) {
            result->digest = result->digest * 31 + row[x];
        }
    }
    text_append(result->frames, sizeof result->frames, "%c", exact ? '=' : 'x');
    result->lit_frames += frame->backlight > 0;
    if (self->meddle) {
        self->meddle(self->source, self->panel, frame);
    }
}

static void take_event(void *context, const panelsim_event *event)
{
    playback *result = ((watcher *)context)->result;
    text_append(result->log, sizeof result->log, "%s\n", event->text);
}

static void take_note(void *context, const char *text)
{
    playback *result = context;
    text_append(result->notes, sizeof result->notes, "%s\n", text);
}

const playback *play_with(playback_hook *meddle, const char *words)
{
    invocation parsed;
    panelsim_spec *spec = parse_words(words, &parsed);
    watcher self = {.result = scratch_keep(calloc(1, sizeof(playback))), .meddle = meddle};
    self.result->command = words;
    driver_host host = {.context = self.result, .note = take_note};
    panelsim_error error;
    self.source = source_create(&parsed.plan.request, spec, &host, &error);
    cr_assert(self.source, "%s: %s", words, error.message);
    self.panel = panelsim_open(spec, &error);
    cr_assert(self.panel, "%s: %s", words, error.message);
    keep_panel(self.panel);
    panelsim_observer observer = {.context = &self, .on_frame = take_frame, .on_event = take_event};
    cr_assert(panelsim_observe(self.panel, &observer));
    cr_assert(self.source->drive(self.source, self.panel, &host, &error), "%s: %s", words,
              error.message);
    self.result->report = panelsim_finish(self.panel, &error);
    cr_assert(self.result->report, "%s: %s", words, error.message);
    panelsim_unobserve(self.panel, &self);
    self.source->destroy(self.source);
    panelsim_spec_free(spec);
    invocation_free(&parsed);
    return self.result;
}

const playback *play(const char *format, ...)
{
    char words[1024] = "";
    va_list arguments;
    va_start(arguments, format);
    text_append_list(words, sizeof words, format, arguments);
    va_end(arguments);
    return play_with(NULL, scratch_format("%s", words));
}

const char *refusal_of(const char *words)
{
    invocation parsed;
    panelsim_spec *spec = parse_words(words, &parsed);
    panelsim_error error;
    cr_assert_null(source_create(&parsed.plan.request, spec, NULL, &error), "%s is accepted",
                   words);
    panelsim_spec_free(spec);
    invocation_free(&parsed);
    return scratch_format("%s", error.message);
}

static const char *describe(const playback *run)
{
    return scratch_format("run %s\nframes %.60s\n%s%s", run->command, run->frames, run->notes,
                          (char *)scratch_keep(panelsim_report_text(run->report, 0)));
}

void assert_clean(const playback *run)
{
    bool clean = run->frames[0] && !strchr(run->frames, 'x');
    for (size_t i = 0; i < run->report->rule_count; i++) {
        clean = clean && run->report->rules[i]->status <= PANELSIM_PASS;
    }
    cr_assert(clean, "%s", describe(run));
}

const panelsim_rule *assert_rule(const playback *run, const char *id, panelsim_status status)
{
    const panelsim_rule *rule = panelsim_find_rule(run->report, id);
    cr_assert(rule && rule->status == status, "%s is not %s in %s", id,
              panelsim_status_name(status), describe(run));
    return rule;
}
