/* A mode on one line: an X modeline, the kernel's log form, or a row of modetest. */
#include <stdlib.h>
#include <strings.h>

#include "base/ascii.h"
#include "base/suggest.h"
#include "base/units.h"
#include "mode/draft.h"

#define NAMES                                                                                     \
    {                                                                                             \
        "the clock", "hdisplay", "hsync_start", "hsync_end", "htotal", "vdisplay", "vsync_start", \
            "vsync_end", "vtotal"                                                                 \
    }

static const notation x_form = {NAMES, true, "MHz", 1e6};
static const notation kernel_form = {NAMES, true, "kHz", 1e3};

enum { NUMBERS_MAX = 16, DRM_TYPE_PREFERRED = 0x08 };
#define BLANKS " \t"

static const char *after_word(const char *at)
{
    return ascii_skip_blanks(at + strcspn(at, BLANKS));
}

static const char *after_keyword(const char *line, const char *keyword)
{
    const char *at = strcasestr(line, keyword);
    at = at ? at + strlen(keyword) : NULL;
    return at && (ascii_blank(*at) || *at == '"') ? ascii_skip_blanks(at) : NULL;
}

static bool is_size(const char *word)
{
    size_t width = strspn(word, "0123456789");
    return width > 0 && word[0] != '0' && ascii_lower(word[width]) == 'x';
}

/* Steps over a log prefix, the keyword and the name. Without keyword or quoted name, the numbers
 * must start the line. */
static const char *find_numbers(const char *line, draft *mode, bool *announced)
{
    const char *keyword = after_keyword(line, "modeline");
    keyword = keyword ? keyword : after_keyword(line, "--newmode");
    const char *at = keyword ? keyword : line;
    const char *open = strchr(at, '"');
    const char *close = open ? strchr(open + 1, '"') : NULL;
    *announced = keyword && (close || ascii_digit(*at));
    if (close) {
        text_append(mode->name, sizeof mode->name, "%.*s", (int)(close - open - 1), open + 1);
        return ascii_digit(close[1]) ? close + 1 : after_word(close);
    }
    at = *at == '#' ? after_word(at) : at;
    if (is_size(at) || (keyword && !ascii_digit(*at))) {
        text_append(mode->name, sizeof mode->name, "%.*s", (int)strcspn(at, BLANKS), at);
        return after_word(at);
    }
    return at;
}

/* The first may carry a unit, and is then turned into MHz. */
static int scan_numbers(const char **text, double numbers[NUMBERS_MAX], bool *has_unit)
{
    static const char *const units[] = {"MHz", "kHz", "Hz"};
    int count = 0;
    while (count < NUMBERS_MAX && !(**text == '0' && ascii_digit((*text)[1]))) {
        const char *rest = units_scan_number(*text, 0, &numbers[count]);
        for (int i = 0; rest && count == 0 && i < 3; i++) {
            if (strncasecmp(ascii_skip_blanks(rest), units[i], strlen(units[i])) == 0) {
                rest =
                    ascii_skip_blanks(units_scan_number(*text, -3 * i, numbers)) + strlen(units[i]);
                *has_unit = true;
            }
        }
        if (rest && *rest == ',') {
            rest++;
        }
        if (!rest || (*rest && !ascii_blank(*rest))) {
            break;
        }
        *text = ascii_skip_blanks(rest);
        count++;
    }
    return count;
}

static void read_x_flags(const char *at, draft *mode)
{
    static const char *const flags[] = {"+hsync",    "+vsync", "interlace", "doublescan",
                                        "-hsync",    "-vsync", "+csync",    "-csync",
                                        "composite", "bcast",  "hskew",     "vscan"};
    bool *const effects[] = {&mode->h_sync_positive, &mode->v_sync_positive, &mode->interlaced,
                             &mode->interlaced};
    for (; *at && !strchr("(#;", *at); at = after_word(at)) {
        char word[32] = "";
        text_append(word, sizeof word, "%.*s", (int)strcspn(at, BLANKS), at);
        const char *flag = ascii_unquote(word);
        size_t i = 0;
        while (i < COUNT_OF(flags) && !ascii_same(flag, flags[i])) {
            i++;
        }
        if (i == COUNT_OF(flags) && !ascii_digit(*flag)) {
            panelsim_error unknown;
            suggest_unknown(&unknown, "flag", flag, flags, COUNT_OF(flags));
            draft_fault(mode, mode->line, "%s", unknown.message);
        } else if (i < COUNT_OF(effects)) {
            *effects[i] = true;
        }
    }
    /* Xorg ends the line with a note such as (47.5 kHz eP). */
    if (*at == '(' && strchr(at, 'P')) {
        mode->claims |= CLAIM_PREFERRED;
    }
}

static void read_kernel_flags(const char *at, draft *mode)
{
    char *rest;
    if (strtoull(at, &rest, 16) & DRM_TYPE_PREFERRED) {
        mode->claims |= CLAIM_PREFERRED;
    }
    draft_set_drm_flags(mode, strtoull(rest, NULL, 16));
}

static void read_modetest_flags(const char *at, draft *mode)
{
    mode->h_sync_positive = strcasestr(at, "phsync");
    mode->v_sync_positive = strcasestr(at, "pvsync");
    mode->interlaced = strcasestr(at, "interlace") || strcasestr(at, "dblscan");
    mode->claims |= strcasestr(at, "preferred") ? CLAIM_PREFERRED : 0;
}

static void explain_count(const char *at, int count, draft *mode)
{
    int length = (int)strcspn(at, BLANKS);
    if (count < FIGURE_COUNT && ascii_digit(*at) && at[strspn(at, "0123456789")] == ',') {
        draft_fault(mode, mode->line,
                    "'%.*s' has a comma; write decimals with a point, and blanks between numbers",
                    length, at);
    } else if (count < FIGURE_COUNT && length > 0 && !strchr("+-", *at)) {
        draft_fault(mode, mode->line, "'%.*s' is not a number", length, at);
    } else {
        draft_fault(mode, mode->line,
                    "a modeline has 9 numbers, not %d: the clock in MHz, then active, sync start, "
                    "sync end and total, across and then down",
                    count);
    }
}

bool read_modeline(const char *line, draft *mode)
{
    bool announced;
    const char *at = find_numbers(line, mode, &announced);
    if (!ascii_digit(*at) && !announced) {
        return false;
    }
    double numbers[NUMBERS_MAX];
    int count = scan_numbers(&at, numbers, &mode->has_clock_unit);
    int first = 0;
    mode->form = &kernel_form;
    if (count == FIGURE_COUNT) {
        mode->form = &x_form;
        read_x_flags(at, mode);
    } else if (count == FIGURE_COUNT + 1 && strncasecmp(at, "flags", 5) == 0) {
        numbers[0] = numbers[FIGURE_COUNT];
        read_modetest_flags(at, mode);
    } else if (count == FIGURE_COUNT + 1 && (strncasecmp(at, "0x", 2) == 0 || mode->name[0])) {
        first = 1; /* the refresh rate leads */
        read_kernel_flags(at, mode);
    } else {
        explain_count(at, count, mode);
    }
    for (int i = 0; i < FIGURE_COUNT && first + i < count; i++) {
        draft_set(mode, i, numbers[first + i]);
    }
    mode->doubtful = !announced && mode->fault[0];
    return true;
}
