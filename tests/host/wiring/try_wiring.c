#include "try_wiring.h"

#include <stdlib.h>

#include "base/ascii.h"

static char notes[2048];

static void keep_note(void *context, const char *text)
{
    if (!starts_with(text, "Wiring guessed")) {
        text_append(notes, sizeof notes, "%s\n", text);
        return;
    }
    char *map = (char *)scratch_format("%s", strstr(text, "--map ") + strlen("--map "));
    *(const char **)context = ascii_unquote(map);
}

static wiring_signal read_signal(char *word)
{
    static const char marks[] = "%><=";
    const char *mark = strchr(marks, *word);
    wiring_signal signal = {.name = word + (mark != NULL),
                            .direction = mark ? (wiring_direction)(mark - marks) : WIRING_RECORDED,
                            .real = *word == '%'};
    char *net = strchr(word, '@');
    char *range = strchr(word, ':') ? strrchr(word, '/') : NULL;
    if (net) {
        *net = '\0';
        signal.net = strtoul(net + 1, NULL, 10);
    }
    if (range) {
        *range = '\0';
        signal.left = (int)strtol(range + 1, &range, 10);
        signal.right = (int)strtol(range + 1, NULL, 10);
    }
    return signal;
}

size_t read_signals(const char *text, wiring_signal signals[SIGNALS_MAX])
{
    size_t count = 0;
    char *rest = (char *)scratch_format("%s", text);
    for (char *word; (word = strsep(&rest, " "));) {
        signals[count++] = read_signal(word);
    }
    return count;
}

result try_wiring(attempt trial)
{
    static wiring *last;
    wiring_signal signals[SIGNALS_MAX];
    size_t count = read_signals(trial.signals, signals);
    panelsim_error error;
    const char *id = strcmp(trial.panel, "edp") == 0 ? "generic-edp"
                     : strchr(trial.panel, '-')      ? trial.panel
                                                     : "generic-lvds";
    panelsim_spec *spec = panelsim_spec_load(id, &error);
    cr_assert(spec, "%s", error.message);
    cr_assert(strcmp(trial.panel, "dual") != 0 ||
              panelsim_spec_set(spec, "panel.links", "2", NULL));
    const char *printed = "";
    notes[0] = '\0';
    wiring_request asked = {.context = &printed,
                            .note = keep_note,
                            .mode = trial.mode,
                            .probe = trial.probe,
                            .resolution = trial.resolution,
                            .maps = {&trial.map, trial.map != NULL},
                            .clocks = {&trial.clock, trial.clock != NULL},
                            .settings = {&trial.setting, trial.setting != NULL}};
    wiring_free(last);
    last = wiring_create(&asked, spec, signals, count, &error);
    panelsim_spec_free(spec);
    return (result){last, last ? printed : scratch_format("%s", error.message), notes};
}
