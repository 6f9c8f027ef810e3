#include "power/gauge.h"

#include "base/units.h"

limit_gauge gauge_open(const panelsim_spec *spec, rule_ledger *ledger, const char *id,
                       const char *unchecked)
{
    const panelsim_limit *limit = panelsim_spec_find_limit(spec, id);
    return (limit_gauge){spec, limit, limit ? ledger_add_limit(ledger, limit, unchecked) : NULL};
}

void gauge_unchecked(const limit_gauge *gauge, const char *subject, const char *reason)
{
    if (gauge->entry) {
        rule_unchecked(gauge->entry, "%s %s", subject, reason);
    }
}

bool gauge_read(const limit_gauge *gauge, panelsim_time time, double value, const char *subject)
{
    if (!gauge->entry) {
        return false;
    }
    judgement result = judge_value(gauge->limit, value, 0);
    const char *unit = gauge->limit->unit;
    /* Every PWM edge comes here, so format nothing that will not be kept. */
    bool kept = result.status > PANELSIM_PASS && result.status > gauge->entry->result.status;
    if (!judge_record(gauge->entry, gauge->spec, gauge->limit, result, time, value, "%s was %s",
                      subject, kept ? units_format(value, unit).text : "")) {
        return false;
    }
    rule_advise(gauge->entry, "%s it to %s or %s.", result.too_low ? "Raise" : "Lower",
                units_format(result.bound, unit).text, result.too_low ? "more" : "less");
    return true;
}

double gauge_min(const limit_gauge *gauge, double fallback)
{
    return gauge->limit && !isnan(gauge->limit->min) ? gauge->limit->min : fallback;
}

double gauge_max(const limit_gauge *gauge, double fallback)
{
    return gauge->limit && !isnan(gauge->limit->max) ? gauge->limit->max : fallback;
}

double gauge_typical(const limit_gauge *gauge, double fallback)
{
    return gauge->limit && !isnan(gauge->limit->typical) ? gauge->limit->typical : fallback;
}
