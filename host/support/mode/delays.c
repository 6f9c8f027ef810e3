#include "mode/delays.h"

#include <math.h>
#include <stdlib.h>

#include "base/ascii.h"
#include "mode/lexer.h"
#include "pool/memory.h"

/* The members of panel-simple's `delay` and of panel-edp's `struct panel_delay`, in ms. */
typedef enum delay_member {
    MEMBER_PREPARE,
    MEMBER_HPD_ABSENT_DELAY,
    MEMBER_HPD_RELIABLE,
    MEMBER_HPD_ABSENT,
    MEMBER_POWERED_ON_TO_ENABLE,
    MEMBER_PREPARE_TO_ENABLE,
    MEMBER_ENABLE,
    MEMBER_DISABLE,
    MEMBER_UNPREPARE,
    MEMBER_COUNT
} delay_member;

static const char *const member_names[MEMBER_COUNT] = {
    "prepare",           "hpd_absent_delay", "hpd_reliable", "hpd_absent", "powered_on_to_enable",
    "prepare_to_enable", "enable",           "disable",      "unprepare"};

/* One variable at the top level of a file. */
typedef struct delay_holder {
    c_token name, refers_to; /* the second for `.delay = &NAME` */
    bool has_delays, mentions_wanted;
    double values[MEMBER_COUNT]; /* NAN if it could not be read */
    char fault[200];
} delay_holder;

static void add_delay(driver_delays *found, panelsim_delay_kind kind, double ms, const char *name)
{
    if (!isnan(ms) && found->count < DELAYS_MAX) {
        found->delays[found->count++] = (panelsim_delay){kind, ms / 1000, name};
    }
}

/* `in` stands after the dot of a designator. */
static void read_delay_member(lexer in, delay_holder *holder)
{
    c_token member = lexer_next(&in);
    for (delay_member i = 0; i < MEMBER_COUNT; i++) {
        if (!token_is(member, member_names[i]) || !lexer_accept(&in, "=")) {
            continue;
        }
        panelsim_error error = {"it is negative, or more than a number"};
        int64_t value = 0;
        bool ok = lexer_expression(&in, &value, &error) && value >= 0 &&
                  (lexer_accept(&in, ",") || lexer_accept(&in, "}"));
        holder->values[i] = ok ? (double)value : NAN;
        if (!ok && !holder->fault[0]) {
            text_append(holder->fault, sizeof holder->fault, "%s on line %d is not judged: %s",
                        member_names[i], member.line, error.message);
        }
    }
}

/* `in` stands after the opening brace, and is left after the closing one. */
static void read_holder(lexer *in, bool is_panel_delay, const char *wanted, delay_holder *holder)
{
    int delay_depth = is_panel_delay ? 1 : 0;
    holder->has_delays = is_panel_delay;
    c_token next;
    for (int depth = 1; depth > 0 && (next = lexer_next(in)).kind != TOKEN_END;) {
        holder->mentions_wanted |= wanted && next.kind == TOKEN_WORD && token_is(next, wanted);
        depth += token_is(next, "{") - token_is(next, "}");
        delay_depth = depth < delay_depth ? 0 : delay_depth;
        lexer ahead = *in;
        if (!token_is(next, ".")) {
            continue;
        }
        if (delay_depth) {
            read_delay_member(ahead, holder);
        } else if (!lexer_accept(&ahead, "delay")) {
            continue;
        } else if (lexer_accept(&ahead, ".")) {
            holder->has_delays = true;
            read_delay_member(ahead, holder);
        } else if (lexer_accept(&ahead, "=") && token_is(lexer_peek(&ahead), "{")) {
            holder->has_delays = true;
            delay_depth = depth + 1;
            lexer_next(&ahead);
            *in = ahead;
            depth++;
        } else if (lexer_accept(&ahead, "&")) {
            holder->refers_to = lexer_next(&ahead);
        }
    }
}

typedef struct holder_choice {
    int count, matches;  /* holders with delays; those that the name picks */
    bool has_bare_match; /* a description that mentions the name has no delays */
    delay_holder only, match;
} holder_choice;

static void find_holders(const char *text, const char *wanted, holder_choice *choice)
{
    macro_table *macros = memory_alloc(1, sizeof *macros);
    lexer in = lexer_open(text, macros);
    c_token name = {0}, previous = {0};
    bool is_panel_delay = false, has_value = false;
    *choice = (holder_choice){0};
    for (c_token next; (next = lexer_next(&in)).kind != TOKEN_END; previous = next) {
        name = next.kind == TOKEN_WORD && previous.kind == TOKEN_WORD ? next : name;
        is_panel_delay = !token_is(next, ";") && (is_panel_delay || token_is(next, "panel_delay"));
        has_value = token_is(previous, "=");
        if (!token_is(next, "{")) {
            continue;
        }
        delay_holder holder = {.name = name};
        read_holder(&in, is_panel_delay && has_value, wanted, &holder);
        bool counts = has_value && (holder.has_delays || holder.refers_to.kind == TOKEN_WORD);
        bool is_named = wanted && (holder.mentions_wanted || token_is(name, wanted));
        if (counts && holder.has_delays && choice->count++ == 0) {
            choice->only = holder;
        }
        if (counts && is_named && choice->matches++ == 0) {
            choice->match = holder;
        }
        choice->has_bare_match |= has_value && !counts && holder.mentions_wanted;
        is_panel_delay = false;
    }
    free(macros);
}

static void take_members(const delay_holder *holder, driver_delays *found)
{
    const double *ms = holder->values;
    text_append(found->note, sizeof found->note, "%s", holder->fault);
    if (ms[MEMBER_HPD_ABSENT_DELAY] > 0) {
        add_delay(found, PANELSIM_DELAY_TO_HPD, ms[MEMBER_PREPARE] + ms[MEMBER_HPD_ABSENT_DELAY],
                  "prepare and hpd_absent_delay");
    } else if (ms[MEMBER_HPD_ABSENT] > 0) {
        bool is_longer = ms[MEMBER_HPD_RELIABLE] > ms[MEMBER_HPD_ABSENT];
        delay_member member = is_longer ? MEMBER_HPD_RELIABLE : MEMBER_HPD_ABSENT;
        add_delay(found, PANELSIM_DELAY_TO_HPD, ms[member], member_names[member]);
    }
    add_delay(found, PANELSIM_DELAY_TO_VIDEO, ms[MEMBER_PREPARE], "prepare");
    if (ms[MEMBER_PREPARE_TO_ENABLE] == 0 && ms[MEMBER_POWERED_ON_TO_ENABLE] == 0) {
        add_delay(found, PANELSIM_DELAY_TO_BACKLIGHT, ms[MEMBER_ENABLE], "enable");
    } else if (!found->note[0]) {
        text_append(found->note, sizeof found->note,
                    "the wait for the backlight counts from before video, so it is not judged");
    }
    add_delay(found, PANELSIM_DELAY_TO_VIDEO_END, ms[MEMBER_DISABLE], "disable");
    add_delay(found, PANELSIM_DELAY_OFF_TIME, ms[MEMBER_UNPREPARE], "unprepare");
}

void delays_read_c(const char *text, const char *name, bool may_be_unnamed, driver_delays *found)
{
    holder_choice choice;
    *found = (driver_delays){0};
    if (!strstr(text, "delay")) {
        return;
    }
    find_holders(text, name && *name ? name : NULL, &choice);
    if (choice.matches > 1) {
        text_append(found->note, sizeof found->note,
                    "%d panels use this mode; took the delays of '%.*s'", choice.matches,
                    choice.match.name.length, choice.match.name.text);
    }
    if (choice.matches > 0 && !choice.match.has_delays) {
        char target[80];
        token_copy(choice.match.refers_to, target, sizeof target);
        find_holders(text, target, &choice);
        /* The structure that points to them mentions the name too, and may come first. */
        if (choice.matches == 0 || !choice.match.has_delays) {
            text_append(found->note, sizeof found->note, "the delays '%s' are not in this file",
                        target);
            return;
        }
    }
    if (choice.matches > 0) {
        take_members(&choice.match, found);
    } else if (choice.has_bare_match || !may_be_unnamed) {
        return;
    } else if (choice.count == 1) {
        take_members(&choice.only, found);
    } else if (choice.count > 1) {
        text_append(found->note, sizeof found->note,
                    "the file has %d sets of delays, and none is judged; FILE:NAME picks one",
                    choice.count);
    }
}

enum { I915_DELAYS = 5 };

/* Linux 6.14 renamed them. */
static const struct {
    panelsim_delay_kind kind;
    const char *names[2];
    const char *in_effect; /* the words ahead of its final value, which is in ms */
} i915_delays[I915_DELAYS] = {
    {PANELSIM_DELAY_TO_HPD, {"t1_t3", "power_up"}, "panel power up delay"},
    {PANELSIM_DELAY_TO_BACKLIGHT, {"t8", "backlight_on"}, "backlight on delay"},
    {PANELSIM_DELAY_TO_VIDEO_END, {"t9", "backlight_off"}, ", off delay"},
    {PANELSIM_DELAY_TO_POWER_OFF, {"t10", "power_down"}, ", power down delay"},
    {PANELSIM_DELAY_OFF_TIME, {"t11_t12", "power_cycle"}, ", power cycle delay"},
};

/* Reads `words` and a number, wherever lines have been folded. NULL if they are not there. */
static const char *read_figure(const char *at, const char *words, double *value)
{
    for (; *words; words++) {
        at = ascii_skip_blanks(at);
        if (*words != ' ' && *at++ != *words) {
            return NULL;
        }
    }
    at = ascii_skip_blanks(at);
    size_t digits = strspn(at, "0123456789");
    if (digits == 0 || digits > 9) {
        return NULL;
    }
    *value = (double)strtol(at, NULL, 10);
    return at + digits;
}

/* The first such row, in 100 us. Returns which names it uses, or -1 if there is none. */
static int read_row(const char *text, const char *label, double values[I915_DELAYS])
{
    for (const char *start = text; (start = strstr(start, label)); start++) {
        for (int style = 0; style < 2; style++) {
            double row[I915_DELAYS];
            const char *at = start + strlen(label);
            for (int i = 0; at && i < I915_DELAYS; i++) {
                at = read_figure(at, i915_delays[i].names[style], &row[i]);
            }
            if (at) {
                memcpy(values, row, sizeof row);
                return style;
            }
        }
    }
    return -1;
}

static double read_final_value(const char *text, const char *words)
{
    double value = NAN;
    for (const char *at = text; (at = strchr(at, *words)) && !read_figure(at, words, &value);) {
        at++;
    }
    return value;
}

void delays_read_i915(const char *text, driver_delays *found)
{
    double bios[I915_DELAYS] = {0}, vbt[I915_DELAYS] = {0}, spec[I915_DELAYS];
    int style = read_row(text, "vbt", vbt);
    int other = read_row(text, "bios", bios);
    other = other < 0 ? read_row(text, "cur", bios) : other;
    bool has_both = style >= 0 && other >= 0, has_spec = read_row(text, "spec", spec) >= 0;
    style = style < 0 ? other : style;
    if (style < 0 && !strstr(text, "delay")) {
        return;
    }
    for (int i = 0; i < I915_DELAYS; i++) {
        double ms = fmax(bios[i], vbt[i]) / 10;
        /* An excerpt may lack a row, and its final values then know better. */
        double final = has_both && (ms > 0 || has_spec)
                           ? NAN
                           : read_final_value(text, i915_delays[i].in_effect);
        ms = !isnan(final) ? final : ms > 0 ? ms : has_spec ? spec[i] / 10 : NAN;
        add_delay(found, i915_delays[i].kind, ms, i915_delays[i].names[style > 0]);
    }
}
