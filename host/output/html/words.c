#include "base/escape.h"
#include "base/units.h"
#include "html/sections.h"

const char *html_status_class(const panelsim_rule *result)
{
    bool excused = result->waived && result->status == PANELSIM_FAIL;
    return panelsim_status_name(excused ? PANELSIM_WARN : result->status);
}

void html_write_quantity(FILE *out, double value, const char *unit)
{
    escape_xml(out, units_format(value, unit).text);
}

void html_write_bounds(FILE *out, double min, double max, const char *unit)
{
    if (min == max) {
        fputs("exactly ", out);
    } else if (isnan(min) != isnan(max)) {
        fputs(isnan(max) ? "at least " : "at most ", out);
    } else if (isnan(min)) {
        fputs("no limit", out);
        return;
    } else {
        html_write_quantity(out, min, unit);
        fputs(" to ", out);
    }
    html_write_quantity(out, isnan(max) ? min : max, unit);
}
