#include "source/faults.h"

#include <limits.h>
#include <stdio.h>

#include "base/ascii.h"
#include "base/error.h"
#include "base/suggest.h"
#include "base/units.h"
#include "sender/chance.h"
#include "source/fault_arguments.h"
#include "source/settings.h"
#include "source/source.h"

/* When a fault acts if no @WHEN is given. */
typedef enum fault_span {
    LASTING,   /* the whole run */
    ONE_FRAME, /* the second lit frame */
    ONE_LINE,  /* a line of that frame that the seed picks */
    UNTIMED    /* it belongs to no frame, and takes no @WHEN */
} fault_span;

/* An argument that is one number. A NULL unit stands for a whole number. */
typedef struct fault_number {
    const char *unit;
    double fallback, min, max;
} fault_number;

static const struct fault_row {
    help_entry help;
    int links;
    fault_span span;
    fault_reader *read;
    fault_number number;
} rows[FAULT_KINDS] = {
    // clang-format off
    [FAULT_BIT_ERRORS] = {
        {"bit-errors", "RATE", "Flips this share of the bits on the data lanes; default 1e-5"},
        ON_BOTH, LASTING, .number = {"", 1e-5, 1e-15, 0.5}},
    [FAULT_LANE_SKEW] = {
        {"lane-skew", "LANE:TIME", "Delays a lane; on eDP a bare number counts symbols"},
        ON_BOTH, LASTING, .read = fault_read_skew},
    [FAULT_SWAPPED_LANES] = {
        {"swapped-lanes", "LANE:LANE", "Exchanges two lanes; default 0:1"},
        ON_BOTH, LASTING, .read = fault_read_lane_pair},
    [FAULT_SWAPPED_LINKS] = {
        {"swapped-links", NULL, "Exchanges the odd and even LVDS links"},
        ON_LVDS, LASTING, .read = fault_read_links},
    [FAULT_INVERTED_PAIR] = {
        {"inverted-pair", "LANE", "Exchanges the two wires of a lane; default 1"},
        ON_BOTH, LASTING, .read = fault_read_lane},
    [FAULT_DEAD_LANE] = {
        {"dead-lane", "LANE:LEVEL", "Holds a lane at 0 or 1; default 1:0"},
        ON_BOTH, LASTING, .read = fault_read_lane_level},
    [FAULT_CLOCK_STOP] = {
        {"clock-stop", "TIME", "Stops every lane ahead of one line; default 1 ms"},
        ON_BOTH, ONE_LINE, .number = {"s", 1e-3, 1e-9, 10}},
    [FAULT_CLOCK_PATTERN] = {
        {"clock-pattern", "WORD", "Sends another LVDS clock word than 0b1100011; default 0b1100001"},
        ON_LVDS, LASTING, .number = {NULL, 0x61, 0, 0x7F}},
    [FAULT_JITTER] = {
        {"jitter", "TIME", "Adds this much rms jitter to the data; default an eighth of a bit"},
        ON_BOTH, LASTING, .read = fault_read_jitter},
    [FAULT_SPREAD_SPECTRUM] = {
        {"spread-spectrum", "PERCENT", "Spreads the clock without announcing it; default 10 %"},
        ON_BOTH, UNTIMED, .number = {"%", 10, 0, 50}},
    [FAULT_STUCK_BIT] = {
        {"stuck-bit", "BIT:LEVEL", "Holds a colour bit at 0 or 1; default G4:0"},
        ON_BOTH, LASTING, .read = fault_read_bit_level},
    [FAULT_CROSSED_BIT] = {
        {"crossed-bit", "BIT:BIT", "Makes the first bit carry the second; default G4:G5"},
        ON_BOTH, LASTING, .read = fault_read_bit_pair},
    [FAULT_LATE_BIT] = {
        {"late-bit", "BIT", "Sends a colour bit one pixel late; default G4"},
        ON_BOTH, LASTING, .read = fault_read_bit},
    [FAULT_LATE_COLOUR] = {
        {"late-colour", "PIXELS", "Sends colour later than DE, or earlier if negative; default 1"},
        ON_BOTH, LASTING, .number = {NULL, 1, -PANELSIM_SIZE_MAX, PANELSIM_SIZE_MAX}},
    [FAULT_BAD_PIXEL] = {
        {"bad-pixel", "X", "Inverts one pixel of one line; default 0"},
        ON_BOTH, ONE_LINE, .number = {NULL, 0, 0, PANELSIM_SIZE_MAX - 1}},
    [FAULT_WRONG_MAPPING] = {
        {"wrong-mapping", "MAPPING", "Sends another LVDS mapping; default vesa-24 or jeida-24"},
        ON_LVDS, LASTING, .read = fault_read_mapping},
    [FAULT_LINE_WIDTH] = {
        {"line-width", "PIXELS", "Sends lines of this width, or with a sign this change; default -4"},
        ON_BOTH, LASTING, .read = fault_read_width},
    [FAULT_SHORT_LINE] = {
        {"short-line", "PIXELS", "Ends one line's pixels early; default 8"},
        ON_BOTH, ONE_LINE, .number = {NULL, 8, 1, PANELSIM_SIZE_MAX}},
    [FAULT_SHORT_BLANKING] = {
        {"short-blanking", "PIXELS", "Cuts one line's blanking, or stretches it if negative; default 48"},
        ON_BOTH, ONE_LINE, .number = {NULL, 48, -PANELSIM_SIZE_MAX, PANELSIM_SIZE_MAX}},
    [FAULT_DROPPED_LINE] = {
        {"dropped-line", NULL, "Leaves out one active line"},
        ON_BOTH, .span = ONE_LINE},
    [FAULT_DROPPED_FRAME] = {
        {"dropped-frame", NULL, "Sends blanking in place of one frame"},
        ON_BOTH, .span = ONE_FRAME},
    [FAULT_WRONG_SEED] = {
        {"wrong-seed", NULL, "Scrambles with the seed that DPCD 10A does not select"},
        ON_EDP, .span = LASTING},
    [FAULT_WRONG_FRAMING] = {
        {"wrong-framing", NULL, "Uses the framing that DPCD 101 does not select"},
        ON_EDP, .span = LASTING},
    [FAULT_WRONG_MSA] = {
        {"wrong-msa", "FIELD:VALUE", "Misstates a field of the MSA; default v_total"},
        ON_EDP, LASTING, .read = fault_read_msa},
    [FAULT_WRONG_MVID] = {
        {"wrong-mvid", "PERCENT", "Misstates Mvid by this much; default 25 %"},
        ON_EDP, LASTING, .number = {"%", 25, -100, 1000}},
    [FAULT_NO_MSA] = {
        {"no-msa", NULL, "Sends no MSA"},
        ON_EDP, .span = LASTING},
    [FAULT_NO_SR] = {
        {"no-sr", NULL, "Sends BS where SR is due, and does not reseed the scrambler"},
        ON_EDP, .span = LASTING},
    [FAULT_BAD_PACKET] = {
        {"bad-packet", NULL, "Sends secondary packets with one wrong nibble"},
        ON_EDP, .span = LASTING},
    [FAULT_WRONG_RATE] = {
        {"wrong-rate", "PERCENT", "Runs the lanes this much faster than LINK_BW_SET says; default 10 %"},
        ON_EDP, UNTIMED, .number = {"%", 10, -75, 250}},
    [FAULT_WRONG_LANE_COUNT] = {
        {"wrong-lane-count", "LANES", "Writes this to LANE_COUNT_SET; default half of those driven"},
        ON_EDP, UNTIMED, .read = fault_read_lane_count},
    [FAULT_UNOFFERED_RATE] = {
        {"unoffered-rate", "RATE", "Tries this rate first; default 2.16 Gb/s"},
        ON_EDP, UNTIMED, .read = fault_read_rate},
    [FAULT_UNPOWERED_AUX] = {
        {"unpowered-aux", NULL, "Asks for the EDID over AUX while VDD is off"},
        ON_EDP, .span = UNTIMED},
    [FAULT_EARLY_AUX] = {
        {"early-aux", NULL, "Asks for the EDID over AUX without waiting for HPD"},
        ON_EDP, .span = UNTIMED},
    [FAULT_MALFORMED_AUX] = {
        {"malformed-aux", NULL, "Sends an AUX write that is shorter than its length field"},
        ON_EDP, .span = UNTIMED},
    // clang-format on
};

const help_entry *source_fault_help(size_t index)
{
    return index < FAULT_KINDS ? &rows[index].help : NULL;
}

const char *fault_name(fault_kind kind)
{
    return rows[kind].help.name;
}

/* Ends `text` at the separator, and returns what follows it; NULL if there is none. */
static char *cut_at(char *text, char separator)
{
    char *found = strchr(text, separator);
    if (found) {
        *found++ = '\0';
    }
    return found;
}

static bool read_number(const fault_number *number, const char *text, double *value,
                        panelsim_error *error)
{
    *value = number->fallback;
    if (!*text) {
        return true;
    }
    if (number->unit) {
        return value_read(
            &(value_type){VALUE_NUMBER, number->min, number->max, .unit = number->unit}, text,
            value, error);
    }
    long long whole = 0;
    bool good =
        units_parse_integer(text, llround(number->min), llround(number->max), &whole, error);
    *value = (double)whole;
    return good;
}

static bool read_argument(fault *entry, char *text, const lane_plan *plan, panelsim_error *error)
{
    const struct fault_row *row = &rows[entry->kind];
    if (*text && !row->help.argument) {
        return error_set(error, "this fault takes no argument; a frame is given as %s@FRAME",
                         row->help.name);
    }
    if (!row->read) {
        return read_number(&row->number, text, &entry->value, error);
    }
    char *second = row->help.argument && strchr(row->help.argument, ':') ? cut_at(text, ':') : NULL;
    fault_words words = {ascii_trim(text), second ? ascii_trim(second) : ""};
    return row->read(entry, words, plan, error);
}

/* FRAME or FRAME:LINE. With no line, the place keeps the one it has. */
static bool read_place(char *text, const panelsim_mode *mode, stream_place *place,
                       panelsim_error *error)
{
    const char *line_text = cut_at(text, ':');
    long long frame = 0;
    long long line = place->line;
    if (!units_parse_integer(text, 0, INT_MAX, &frame, error)) {
        return error_prefix(error, "frame: ");
    }
    if (line_text && !units_parse_integer(line_text, 0, mode->v_total - 1, &line, error)) {
        return error_prefix(error, "line: ");
    }
    *place = (stream_place){frame, (int)line};
    return true;
}

/* PLACE, PLACE-PLACE or PLACE-. */
static bool read_when(fault *entry, char *text, const panelsim_mode *mode, panelsim_error *error)
{
    char *end = cut_at(text, '-');
    entry->unplaced = false;
    bool one_line = !end && (strchr(text, ':') || rows[entry->kind].span == ONE_LINE);
    if (!one_line) {
        entry->first.line = 0;
    }
    if (!read_place(text, mode, &entry->first, error)) {
        return false;
    }
    entry->last =
        one_line ? entry->first : (stream_place){end ? INT64_MAX : entry->first.frame, INT_MAX};
    if (end && *end && !read_place(end, mode, &entry->last, error)) {
        return false;
    }
    return !place_is_before(entry->last, entry->first) ||
           error_set(error, "it ends before it begins");
}

static void choose_when(fault *entry, const run_request *request, const panelsim_mode *mode,
                        size_t index)
{
    entry->unplaced = rows[entry->kind].span == ONE_LINE || rows[entry->kind].span == ONE_FRAME;
    int line = (int)(chance_of(request->seed, index) % (uint64_t)mode->v_active);
    switch (rows[entry->kind].span) {
    case ONE_LINE:
        entry->first = entry->last = (stream_place){0, line};
        break;
    case ONE_FRAME:
        entry->first = (stream_place){0, 0};
        entry->last = (stream_place){0, INT_MAX};
        break;
    default:
        entry->first = (stream_place){0, -1};
        entry->last = (stream_place){INT64_MAX, INT_MAX};
    }
}

static bool find_kind(char *name, fault_kind *kind, panelsim_error *error)
{
    for (char *underscore = strchr(name, '_'); underscore; underscore = strchr(name, '_')) {
        *underscore = '-';
    }
    for (*kind = 0; *kind < FAULT_KINDS; ++*kind) {
        if (ascii_same(name, rows[*kind].help.name)) {
            return true;
        }
    }
    return suggest_unknown_in(error, "fault", name, rows, FAULT_KINDS, sizeof *rows);
}

static bool parse_fault(fault *entry, const run_request *request, size_t index,
                        const lane_plan *plan, panelsim_error *error)
{
    char text[128];
    if (snprintf(text, sizeof text, "%s", request->faults.items[index]) >= (int)sizeof text) {
        return error_set(error, "this is too long to be a fault");
    }
    char *when = cut_at(text, '@');
    char *argument = cut_at(text, '=');
    if (!find_kind(ascii_trim(text), &entry->kind, error) ||
        !value_check_link("this", rows[entry->kind].links, plan->link, error) ||
        !read_argument(entry, argument ? ascii_trim(argument) : text + strlen(text), plan, error)) {
        return false;
    }
    choose_when(entry, request, &plan->mode, index);
    if (when && rows[entry->kind].span == UNTIMED) {
        return error_set(error, "this fault belongs to no frame; leave out '@%s'", when);
    }
    if (when && !read_when(entry, when, &plan->mode, error)) {
        return false;
    }
    if (request->video_only && request->frames > 0 && entry->first.frame >= request->frames) {
        return error_set(error, "frames count from 0, and the last one sent is %lld",
                         (long long)request->frames - 1);
    }
    if (request->video_only && entry->kind == FAULT_UNPOWERED_AUX) {
        return error_set(error, "with --video-only VDD is never off");
    }
    if (entry->kind == FAULT_BAD_PIXEL && entry->value >= plan->mode.h_active) {
        return error_set(error, "the last pixel of a line is %d", plan->mode.h_active - 1);
    }
    return true;
}

bool faults_parse(fault_set *faults, const run_request *request, const lane_plan *plan,
                  panelsim_error *error)
{
    *faults = (fault_set){.count = request->faults.count};
    if (faults->count > FAULTS_MAX) {
        return error_set(error, "%zu faults are given; a run takes at most %d", faults->count,
                         FAULTS_MAX);
    }
    for (size_t i = 0; i < faults->count; i++) {
        if (!parse_fault(&faults->items[i], request, i, plan, error)) {
            return error_prefix(error, "--fault %.60s: ", request->faults.items[i]);
        }
    }
    return true;
}
