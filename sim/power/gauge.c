#include "power/gauge.h"

#include "base/units.h"

gauge gauge_open(const panelsim_spec *spec, ledger *book, const char *id, const char *unchecked)
{
    const panelsim_limit *limit = panelsim_spec_find_limit(spec, id);
    return (gauge){spec, limit, limit ? ledger_add_limit(book, limit, unchecked) : NULL};
}

void gauge_unchecked(const gauge *meter, const char *subject, const char *reason)
{
    if (meter->entry) {
        rule_unchecked(meter->entry, "%s %s", subject, reason);
    }
}

bool gauge_read(const gauge *meter, panelsim_time time, double value, const char *subject)
{
    if (!meter->entry) {
        return false;
    }
    judgement result = judge_value(meter->limit, value, 0);
    const char *unit = meter->limit->unit;
    /* Every PWM edge comes here, so format nothing that will not be kept. */
    bool kept = result.status > PANELSIM_PASS && result.status > meter->entry->result.status;
    if (!judge_record(meter->entry, meter->spec, meter->limit, result, time, value, "%s was %s",
                      subject, kept ? units_format(value, unit).text : "")) {
        return false;
    }
    rule_advise(meter->entry, "%s it to %s or %s.", result.too_low ? "Raise" : "Lower",
                units_format(result.bound, unit).text, result.too_low ? "more" : "less");
    return true;
}

double gauge_min(const gauge *meter, double fallback)
{
    return meter->limit && !isnan(meter->limit->min) ? meter->limit->min : fallback;
}

double gauge_max(const gauge *meter, double fallback)
{
    return meter->limit && !isnan(meter->limit->max) ? meter->limit->max : fallback;
}

double gauge_typical(const gauge *meter, double fallback)
{
    return meter->limit && !isnan(meter->limit->typical) ? meter->limit->typical : fallback;
}
