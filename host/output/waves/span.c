#include "waves/span.h"

#include <string.h>

#include "base/error.h"
#include "base/units.h"

typedef struct halves {
    char first[64], second[64];
} halves;

static bool split(const char *text, const char *separator, halves *parts)
{
    const char *middle = strstr(text, separator);
    *parts = (halves){"", ""};
    if (!middle || strlen(text) >= sizeof parts->first) {
        return false;
    }
    text_append(parts->first, sizeof parts->first, "%.*s", (int)(middle - text), text);
    text_append(parts->second, sizeof parts->second, "%s", middle + strlen(separator));
    return true;
}

/* Each of these two leaves the result as it is if the text is empty. */
static bool parse_instant(const char *text, panelsim_time *time, panelsim_error *error)
{
    double seconds = 0;
    if (!*text) {
        return true;
    }
    if (!units_parse(text, "s", &seconds, error)) {
        return false;
    }
    *time = time_of(seconds);
    return seconds >= 0 || error_set(error, "'%s' is before the run begins", text);
}

static bool parse_place(const char *text, int *place, panelsim_error *error)
{
    long long value = *place;
    if (*text && !units_parse_integer(text, 0, PANELSIM_SIZE_MAX - 1, &value, error)) {
        return false;
    }
    *place = (int)value;
    return true;
}

static bool parse_time(const char *text, wave_span *span, panelsim_error *error)
{
    halves parts;
    if (!split(text, "..", &parts)) {
        return error_set(error, "'%s' is not FROM..TO, such as 210ms..210.5ms", text);
    }
    return parse_instant(parts.first, &span->from, error) &&
           parse_instant(parts.second, &span->to, error) &&
           (span->from < span->to || error_set(error, "'%s' must end after it begins", text));
}

static bool parse_lines(const char *text, wave_span *span, panelsim_error *error)
{
    halves parts;
    bool range = split(text, "..", &parts) || (text[0] != '-' && split(text, "-", &parts));
    if (!parse_place(range ? parts.first : text, &span->first_line, error) ||
        !parse_place(range ? parts.second : text, &span->last_line, error)) {
        return false;
    }
    return span->last_line == SPAN_LAST_LINE || span->first_line <= span->last_line ||
           error_set(error, "'%s' must not end before it begins", text);
}

static bool parse_pixel(const char *text, wave_span *span, panelsim_error *error)
{
    halves parts;
    if (!split(text, ",", &parts) || !*parts.first || !*parts.second) {
        return error_set(error, "'%s' is not X,Y, such as 640,360", text);
    }
    bool parsed = parse_place(parts.first, &span->x, error) &&
                  parse_place(parts.second, &span->first_line, error);
    span->last_line = span->first_line;
    return parsed;
}

static bool parse_frame(const char *text, wave_span *span, panelsim_error *error)
{
    long long frame = 0;
    bool parsed = units_parse_integer(text, 0, INT32_MAX, &frame, error);
    span->frame = frame;
    return parsed;
}

bool span_parse(const waves_options *options, wave_span *span, panelsim_error *error)
{
    bool lines = options->lines || (options->frame && !options->pixel);
    if ((options->time != NULL) + lines + (options->pixel != NULL) + options->failure > 1) {
        return error_set(error, "choose one span: --wave-time, --wave-frame with --wave-lines or "
                                "--wave-pixel, or --wave-failure");
    }
    *span = (wave_span){.to = PANELSIM_NEVER, .last_line = SPAN_LAST_LINE};
    span->kind = options->failure ? SPAN_FAILURE
                 : options->pixel ? SPAN_PIXEL
                 : lines          ? SPAN_LINES
                                  : SPAN_TIME;
    const struct {
        const char *name, *text;
        bool (*parse)(const char *text, wave_span *span, panelsim_error *error);
    } parts[] = {
        {"--wave-time", options->time, parse_time},
        {"--wave-frame", options->frame, parse_frame},
        {"--wave-lines", options->lines, parse_lines},
        {"--wave-pixel", options->pixel, parse_pixel},
    };
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        if (parts[i].text && !parts[i].parse(parts[i].text, span, error)) {
            return error_prefix(error, "%s: ", parts[i].name);
        }
    }
    return true;
}
