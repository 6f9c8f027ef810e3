/* The forms that are read line by line: modelines, xrandr --verbose and fbset. */
#include <stdlib.h>
#include <strings.h>

#include "base/ascii.h"
#include "base/units.h"
#include "mode/draft.h"
#include "pool/memory.h"

static const notation xrandr_form = {{"the clock", "h: width", "h: start", "h: end", "h: total",
                                      "v: height", "v: start", "v: end", "v: total"},
                                     true,
                                     "MHz",
                                     1e6};
static const notation fbset_form = {{"pixclock", "xres (on the geometry line)", "right", "hslen",
                                     "left", "yres", "lower", "vslen", "upper"},
                                    false,
                                    "picoseconds",
                                    0};

typedef struct line_reader {
    mode_candidates *modes;
    draft open; /* a mode of several lines, if it has a form */
    int line;
    bool internal;
} line_reader;

static void close_mode(line_reader *in)
{
    if (in->open.given[FIGURE_H] || in->open.given[FIGURE_V] ||
        (in->open.form == &fbset_form && in->open.given[FIGURE_CLOCK])) {
        candidates_offer(in->modes, &in->open);
    }
    in->open = (draft){0};
}

static draft fresh_mode(const line_reader *in, const notation *form)
{
    return (draft){.form = form, .line = in->line, .claims = in->internal ? CLAIM_INTERNAL : 0};
}

static void open_mode(line_reader *in, const notation *form)
{
    close_mode(in);
    in->open = fresh_mode(in, form);
}

static draft *continue_mode(line_reader *in, const notation *form)
{
    if (in->open.form != form) {
        open_mode(in, form);
    }
    return &in->open;
}

/* What follows the word, if the line starts with it. */
static const char *after(const char *line, const char *word)
{
    size_t length = strlen(word);
    bool match = strncasecmp(line, word, length) == 0 && !ascii_word(line[length]);
    return match ? ascii_skip_blanks(line + length) : NULL;
}

static const char *take_figure(line_reader *in, const char *at, int index)
{
    double value = 0;
    const char *rest = units_scan_number(ascii_skip_blanks(at), 0, &value);
    if (!rest || (*rest && !ascii_blank(*rest))) {
        draft_fault(&in->open, in->line, "expected a number for %s", in->open.form->names[index]);
        return "";
    }
    draft_set(&in->open, index, value);
    return rest;
}

/* 1366x768 (0x4a) 69.300MHz -HSync -VSync *current +preferred */
static bool read_xrandr_head(line_reader *in, const char *line)
{
    const char *id = strstr(line, " (0x");
    const char *close = id ? strchr(id, ')') : NULL;
    if (!close || !strcasestr(close, "MHz")) {
        return false;
    }
    open_mode(in, &xrandr_form);
    draft *mode = &in->open;
    text_append(mode->name, sizeof mode->name, "%.*s", (int)(id - line), line);
    double clock = 0;
    const char *rest = units_scan_number(ascii_skip_blanks(close + 1), 0, &clock);
    if (!rest || !after(ascii_skip_blanks(rest), "MHz")) {
        draft_fault(mode, in->line, "expected a clock such as 69.300MHz");
    }
    draft_set(mode, FIGURE_CLOCK, clock);
    mode->h_sync_positive = strcasestr(close, "+HSync");
    mode->v_sync_positive = strcasestr(close, "+VSync");
    mode->interlaced = strcasestr(close, "Interlace") || strcasestr(close, "DoubleScan");
    mode->claims |= strcasestr(close, "*current") ? CLAIM_CURRENT : 0;
    mode->claims |= strcasestr(close, "+preferred") ? CLAIM_PREFERRED : 0;
    return true;
}

/* h: width 1366 start 1404 end 1426 total 1436 skew 0 clock 48.26KHz */
static bool read_xrandr_axis(line_reader *in, const char *line)
{
    bool across = after(line, "h:");
    if (!across && !after(line, "v:")) {
        return false;
    }
    const char *const words[] = {across ? "width" : "height", "start", "end", "total"};
    continue_mode(in, &xrandr_form);
    for (int i = 0; i < 4; i++) {
        const char *word = strcasestr(line, words[i]);
        if (word) {
            take_figure(in, word + strlen(words[i]), (across ? FIGURE_H : FIGURE_V) + i);
        }
    }
    return true;
}

static void read_fbset_switch(draft *mode, const char *line)
{
    const struct {
        const char *word;
        bool *flag;
    } switches[] = {{"hsync", &mode->h_sync_positive},
                    {"vsync", &mode->v_sync_positive},
                    {"laced", &mode->interlaced},
                    {"double", &mode->interlaced}};
    for (size_t i = 0; i < COUNT_OF(switches); i++) {
        const char *value = after(line, switches[i].word);
        *switches[i].flag |= value && (after(value, "high") || after(value, "true"));
    }
}

static bool read_fbset(line_reader *in, const char *line)
{
    /* pixclock left right upper lower hslen vslen; left and upper are the back porches. */
    static const int timings[] = {FIGURE_CLOCK, FIGURE_H + 3, FIGURE_H + 1, FIGURE_V + 3,
                                  FIGURE_V + 1, FIGURE_H + 2, FIGURE_V + 2};
    const char *name = after(line, "mode"), *size = after(line, "geometry");
    const char *at = after(line, "timings");
    if (name && *name == '"') {
        open_mode(in, &fbset_form);
        text_append(in->open.name, sizeof in->open.name, "%.*s", (int)strcspn(name + 1, "\""),
                    name + 1);
        return false; /* a modeline may follow the name */
    }
    if (size && ascii_digit(*size)) {
        continue_mode(in, &fbset_form);
        take_figure(in, take_figure(in, size, FIGURE_H), FIGURE_V);
        return true;
    }
    if (at && ascii_digit(*at)) {
        continue_mode(in, &fbset_form);
        for (size_t i = 0; i < COUNT_OF(timings); i++) {
            at = take_figure(in, at, timings[i]);
        }
        return true;
    }
    if (in->open.form == &fbset_form) {
        read_fbset_switch(&in->open, line);
    }
    return false;
}

static void read_line(line_reader *in, const char *line)
{
    if (line[0] == '#' && !ascii_digit(line[1])) {
        return; /* a comment; modetest numbers its rows #0, #1 */
    }
    if (strstr(line, "connected") || strstr(line, " for output ") || strstr(line, "[CONNECTOR:")) {
        in->internal = strstr(line, "eDP") || strstr(line, "LVDS");
    }
    if (read_xrandr_head(in, line) || read_xrandr_axis(in, line) || read_fbset(in, line)) {
        return;
    }
    draft mode = fresh_mode(in, NULL);
    /* What follows "#69.3" is a modeline that has been commented out. */
    if (read_modeline(line, &mode) && (line[0] != '#' || strstr(line, "flags"))) {
        candidates_offer(in->modes, &mode);
    }
}

bool read_mode_lines(const char *text, mode_candidates *modes, panelsim_error *error)
{
    (void)error;
    char *copy = memory_format("%s", text);
    line_reader in = {.modes = modes};
    for (char *rest = copy; rest;) {
        in.line++;
        read_line(&in, ascii_unquote(ascii_trim(strsep(&rest, "\n"))));
    }
    close_mode(&in);
    free(copy);
    return true;
}
