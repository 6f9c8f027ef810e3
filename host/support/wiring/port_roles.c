#include "wiring/port_roles.h"

#include "base/ascii.h"
#include "wiring/words.h"

#define BARE_MHZ_MAX 400 /* a larger number is more likely a picture's size */

port_role name_role(const char *name)
{
    name_reading reading = read_name(name);
    unsigned hints = reading.hints;
    if (hints & HINT_RESET) {
        return hints & HINT_LOW ? ROLE_RESET_LOW : ROLE_RESET;
    }
    if (hints & HINT_ENABLE) {
        return hints & HINT_UNKNOWN ? ROLE_UNKNOWN : ROLE_ENABLE;
    }
    if (hints & HINT_CLOCK) {
        return hints & (HINT_CLOCK_CONTROL | HINT_PERIPHERAL) ? ROLE_UNKNOWN : ROLE_CLOCK;
    }
    if (hints & HINT_BUTTON) {
        return hints & HINT_LOW ? ROLE_RESTS_HIGH : ROLE_BUTTON;
    }
    bool is_data = ends_with(reading.stem, "rx") || ends_with(reading.stem, "rxd");
    return hints & HINT_SERIAL_PORT && is_data ? ROLE_RESTS_HIGH : ROLE_UNKNOWN;
}

static const char *read_digits(const char *text, double *value, double *scale)
{
    for (*value = 0, *scale = 1; ascii_digit(*text); text++) {
        *value = *value * 10 + (*text - '0');
        *scale *= 10;
    }
    return text;
}

/* 74p25, or 74_25; but clk2_50 is the second clock, and clk_50_1 may be too. */
static const char *read_decimal(const char *text, double *value)
{
    double scale;
    double fraction;
    const char *end = read_digits(text, value, &scale);
    bool joined = ascii_lower(*end) == 'p';
    if ((joined || (*end == '_' && scale > 10)) && ascii_digit(end[1])) {
        const char *beyond = read_digits(end + 1, &fraction, &scale);
        if (joined || scale > 10 || fraction == 5 || ascii_lower(*beyond) == 'm') {
            *value = (*value * scale + fraction) / scale;
            return beyond;
        }
    }
    return end;
}

static bool is_megahertz(const char *text)
{
    text += *text == '_';
    return ascii_lower(*text) == 'm' && (!ascii_letter(text[1]) || ascii_lower(text[1]) == 'h');
}

double name_frequency(const char *name)
{
    double bare = 0;
    for (const char *text = name; *text;) {
        if (!ascii_digit(*text)) {
            text++;
            continue;
        }
        char before[NAME_KEY_MAX] = "";
        text_append(before, sizeof before, "%.*s", (int)(text - name), name);
        bool multiple = text > name && ascii_lower(text[-1]) == 'x';
        double mhz;
        text = read_decimal(text, &mhz);
        if (is_megahertz(text)) {
            return mhz * 1e6;
        }
        if (bare == 0 && !multiple && !ascii_letter(*text) && mhz >= 10 && mhz <= BARE_MHZ_MAX &&
            read_name(before).hints & HINT_CLOCK) {
            bare = mhz * 1e6;
        }
    }
    return bare;
}

double name_cycles_per_pixel(const char *name)
{
    unsigned hints = read_name(name).hints;
    return hints & HINT_HALF_BIT_RATE ? 3.5
           : hints & HINT_BIT_RATE    ? 7
           : hints & HINT_PIXEL_RATE  ? 1
                                      : 0;
}

const char *name_of_complement(pool *memory, const char *name)
{
    static const char *const endings[] = {"p", "p_i", "p_in", "p_io"};
    size_t length = strlen(name);
    for (size_t index = 0; index < COUNT_OF(endings); index++) {
        size_t tail = strlen(endings[index]);
        if (length >= tail && ascii_same(name + length - tail, endings[index])) {
            char *other = pool_format(memory, "%s", name);
            other[length - tail] = name[length - tail] == 'p' ? 'n' : 'N';
            return other;
        }
    }
    return NULL;
}
