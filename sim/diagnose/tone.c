/* Mistakes that change each level by a curve. */
#include <math.h>
#include <stdlib.h>

#include "diagnose/explain.h"

enum { LEVELS = 256, CLEAR_CODES = 3, SPAN_MIN = 128 };

static double limit_range(double level)
{
    return 16 + level * 219 / 255;
}

static double expand_range(double level)
{
    return fmax(0, fmin(255, (level - 16) * 255 / 219));
}

static double darken(double level)
{
    return 255 * pow(level / 255, 2.2);
}

static double lighten(double level)
{
    return 255 * pow(level / 255, 1 / 2.2);
}

static const struct tone_curve {
    double (*apply)(double level);
    int levels_min; /* that the picture must have, to show this curve */
    const char *cause, *remedy;
} curves[] = {
    {limit_range, 2, "the levels are squeezed into 16 to 235, the limited range of video",
     "Send full-range RGB, 0 to 255."},
    {expand_range, 16, "the levels 16 to 235 are stretched to 0 to 255",
     "The picture is full-range already, so do not expand it."},
    {darken, 16, "a gamma of 2.2 is applied to the levels", "The panel applies its own gamma."},
    {lighten, 16, "a gamma of 1/2.2 is applied to the levels",
     "The picture is gamma-encoded already."},
};

/* The design's rounding is not known, so a code may be one off. */
static bool curve_fits(const frame_evidence *evidence, const struct tone_curve *curve)
{
    int table[LEVELS], levels = 0, lowest = LEVELS, highest = 0;
    bool seen[LEVELS] = {false};
    int64_t clear = 0;
    for (int level = 0; level < LEVELS; level++) {
        table[level] = (int)lround(curve->apply(level));
    }
    for (int shift = 0; shift < COLOUR_BITS; shift += 8) {
        int drop = __builtin_ctz(evidence->mask >> shift);
        for (int y = 0; y < evidence->got.height; y++) {
            const uint32_t *got = row_of(&evidence->got, y), *wanted = row_of(&evidence->wanted, y);
            for (int x = 0; x < evidence->got.width; x++) {
                int code = (int)(got[x] >> shift & 0xFF) >> drop;
                int level = (int)(wanted[x] >> shift & 0xFF);
                if (abs(code - (table[level] >> drop)) > 1) {
                    return false;
                }
                clear += abs(code - (level >> drop)) >= CLEAR_CODES;
                levels += !seen[level];
                seen[level] = true;
                lowest = level < lowest ? level : lowest;
                highest = level > highest ? level : highest;
            }
        }
    }
    return clear >= SUPPORT_MIN && levels >= curve->levels_min && highest - lowest >= SPAN_MIN;
}

bool explain_tone(const frame_evidence *evidence, cause_finding *finding)
{
    for (const struct tone_curve *curve = curves; curve < curves + COUNT_OF(curves); curve++) {
        if (curve_fits(evidence, curve)) {
            CAUSE("Cause: %s", curve->cause);
            REMEDY("%s", curve->remedy);
            finding->named = true;
            return true;
        }
    }
    return false;
}
