/* The link rate that the source has chosen, through LINK_BW_SET or the rate table. */
#include "link/dpcd_map.h"
#include "link/dpcd_monitor.h"
#include "spec/spec.h"

bool dpcd_monitor_rate_is_by_table(const dpcd_monitor *monitor)
{
    const dpcd_writes *written = &monitor->written;
    return written->selects_rate &&
           (written->bandwidth == 0 ||
            (written->selected_last && dpcd_last_rate_wins(monitor->context->spec)));
}

unsigned dpcd_monitor_rate(const dpcd_monitor *monitor)
{
    return dpcd_monitor_rate_is_by_table(monitor)
               ? monitor->context->edp->link_rates[monitor->written.rate_entry]
               : monitor->written.bandwidth;
}

bool dpcd_monitor_explain_rate(const dpcd_monitor *monitor, unsigned rate, bool by_table,
                               char *text, size_t size)
{
    const link_context *context = monitor->context;
    bool has_table = context->edp->link_rates[0] != 0;
    if (by_table ? rate != 0 : spec_takes_bandwidth(context->spec, rate)) {
        return false;
    }
    if (by_table && has_table) {
        text_append(text, size,
                    "LINK_RATE_SET picks entry %u, which is past the end of the rate table",
                    monitor->written.rate_entry);
    } else if (by_table) {
        text_append(text, size,
                    "the source chose its rate with LINK_RATE_SET (115) in place of LINK_BW_SET "
                    "(100), but the panel has no rate table");
    } else if (rate == 0) {
        text_append(text, size, "LINK_BW_SET is 00%s, so no rate is chosen",
                    has_table ? " and LINK_RATE_SET was not written" : "");
    } else {
        text_append(text, size, "LINK_BW_SET asks for %.3g Gb/s (%02X), which is %s", rate * 0.27,
                    rate,
                    panelsim_spec_offers_rate(context->spec, (panelsim_rate)rate)
                        ? "offered only through the rate table and LINK_RATE_SET (115)"
                        : "not offered");
    }
    text_append(text, size, "; %s offers ", context->info->name);
    spec_list_rates(context->spec, text, size);
    return true;
}
