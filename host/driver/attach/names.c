#include "attach/names.h"

#include <ctype.h>
#include <regex.h>
#include <stdlib.h>
#include <string.h>

/* Marks of direction that people put around a name. */
#define BEFORE "^(i_?|in_|io_)?"
#define AFTER "(_?i|_in)?$"
#define RESET "(rst|reset)"

/* The first match counts. */
static const struct {
    const char *pattern;
    port_role role;
} roles[] = {
    {RESET "(_in|_i)$", ROLE_RESET},
    {RESET "_?(n|b|l)" AFTER "|(^|_)a?n_?" RESET "|" RESET ".*_n" AFTER, ROLE_RESET_LOW},
    {"(^|_|sys|pix)[ais]?" RESET "|^btn_?rst", ROLE_RESET},
    {BEFORE
     "((pll|mmcm|clk|clock|tx|phy|video|vid|lvds)_?)?(en|ena|enable|ce|lock|locked|ready)" AFTER,
     ROLE_ENABLE},
    {"(clk|clock).*(sel|div$|_en|lock|stop)", ROLE_UNKNOWN},
    {"clk|clock|^osc|xtal|" BEFORE "(d|p|pix|px)?ck" AFTER, ROLE_CLOCK},
};

static const struct {
    const char *pattern;
    double cycles;
} paces[] = {
    {"3[_p]?5x|x3[_p]?5|ddr", 3.5},
    {"7x|x7|bit|ser|fast|(^|_)[sef]clk", 7},
    {"pix|px|dot|vid|word|slow|par|1x|x1|(^|_)pclk", 1},
};

static bool matches(const char *name, const char *pattern, regmatch_t groups[4])
{
    regex_t compiled;
    if (regcomp(&compiled, pattern, REG_EXTENDED | REG_ICASE) != 0) {
        return false;
    }
    bool found = regexec(&compiled, name, groups ? 4 : 0, groups, 0) == 0;
    regfree(&compiled);
    return found;
}

/* PixelClk becomes Pixel_Clk. */
static const char *in_words(pool *memory, const char *name)
{
    char *words = pool_alloc(memory, 2 * strlen(name) + 1);
    for (char *end = words; *name; name++) {
        *end++ = *name;
        if (islower((unsigned char)name[0]) && isupper((unsigned char)name[1])) {
            *end++ = '_';
        }
    }
    return words;
}

port_role name_role(pool *memory, const char *name)
{
    for (size_t i = 0; i < COUNT_OF(roles); i++) {
        if (matches(in_words(memory, name), roles[i].pattern, NULL)) {
            return roles[i].role;
        }
    }
    return ROLE_UNKNOWN;
}

double name_frequency(pool *memory, const char *name)
{
    regmatch_t groups[4];
    if (!matches(name, "([0-9]+)([_p][0-9]+)?_?m(hz|$|_)", groups) &&
        !matches(name, "[kc]_?([1-9][0-9][0-9]?)()(_[a-z]+)?$", groups)) {
        return 0;
    }
    char *number =
        pool_format(memory, "%.*s", groups[0].rm_eo - groups[1].rm_so, name + groups[1].rm_so);
    if (groups[2].rm_eo > groups[2].rm_so) {
        number[groups[2].rm_so - groups[1].rm_so] = '.';
    }
    return strtod(number, NULL) * 1e6;
}

double name_cycles_per_pixel(pool *memory, const char *name)
{
    for (size_t i = 0; i < COUNT_OF(paces); i++) {
        if (matches(in_words(memory, name), paces[i].pattern, NULL)) {
            return paces[i].cycles;
        }
    }
    return 0;
}

const char *name_of_complement(pool *memory, const char *name)
{
    regmatch_t groups[4];
    if (!matches(name, "(p)(_i|_in|_io)?$", groups)) {
        return NULL;
    }
    char *other = pool_format(memory, "%s", name);
    other[groups[1].rm_so] = name[groups[1].rm_so] == 'p' ? 'n' : 'N';
    return other;
}
