#include "rules/bandwidth.h"

#include "base/names.h"
#include "base/units.h"
#include "panelsim/dpcd.h"

/* A rate counts 0.27 Gb/s, of which 8b/10b leaves eight tenths. */
static double payload(int lanes, panelsim_rate rate)
{
    return 216e6 * (int)rate * lanes;
}

double bandwidth_clock_max(int bpc, int lanes, panelsim_rate rate)
{
    return payload(lanes, rate) / (3 * bpc);
}

static void advise(rule *entry, const panelsim_spec *spec, double clock, int bpc, int lanes,
                   panelsim_rate rate)
{
    char ways[200] = "";
    double least = INFINITY;
    for (int count = 1; count <= panelsim_spec_info(spec)->lanes; count *= 2) {
        for (panelsim_rate other = PANELSIM_RBR; other <= PANELSIM_HBR3; other++) {
            double fits = bandwidth_clock_max(bpc, count, other);
            if (panelsim_spec_offers_rate(spec, other) && fits >= clock && fits < least) {
                least = fits;
                ways[0] = '\0';
                text_append(ways, sizeof ways, "use %d x %s, or ", count, rate_name(other));
            }
        }
    }
    if (bpc > 6 && bandwidth_clock_max(6, lanes, rate) >= clock) {
        text_append(ways, sizeof ways, "send 18 bpp, or ");
    }
    rule_advise(entry, "To make it fit, %slower the pixel clock to %s.", ways,
                units_format(bandwidth_clock_max(bpc, lanes, rate), "Hz").text);
}

void bandwidth_judge(rule *entry, const panelsim_spec *spec, panelsim_time time,
                     double pixel_clock_hz, int bpc, int lanes, panelsim_rate rate)
{
    double needs = pixel_clock_hz * 3 * bpc, has = payload(lanes, rate);
    entry->result.max = has;
    entry->result.unit = "b/s";
    if (needs <= has) {
        rule_pass_with(entry, time, needs);
        return;
    }
    double step = needs - has < 2e7 ? 1e4 : 1e7; /* enough digits to tell the two apart */
    if (rule_breach(entry, PANELSIM_FAIL, time, "%s at %d bpp needs %s; %d x %s has %s",
                    units_format(pixel_clock_hz, "Hz").text, 3 * bpc,
                    units_format(round(needs / step) * step, "b/s").text, lanes, rate_name(rate),
                    units_format(has, "b/s").text)) {
        entry->result.measured = needs;
        advise(entry, spec, pixel_clock_hz, bpc, lanes, rate);
    }
}
