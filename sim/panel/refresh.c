#include "panel/refresh.h"

#include "base/refresh_range.h"
#include "base/units.h"
#include "panel/panel.h"

enum { LEAST_SPAN_HZ = 11 }; /* drivers take a narrower range for a fixed rate */

/* An EDID gives whole hertz. */
static const double rounding_hz = 0.5;
/* More than spread spectrum and the error of a measurement. */
static const double clock_step = 0.005;

static refresh_range range_of(const panelsim_panel *panel)
{
    return edid_refresh_range(panel->context.info->edid, panel->context.info->edid_size);
}

bool refresh_may_vary(const panelsim_panel *panel, const frame_buffer *frame)
{
    return frame->adaptive && range_of(panel).max_hz - range_of(panel).min_hz >= LEAST_SPAN_HZ;
}

static void judge_range(panelsim_panel *panel, const timing_sample *sample)
{
    refresh_range range = range_of(panel);
    rule *entry = ledger_find(&panel->ledger, "timing.frame_rate");
    double rate = sample->frame_rate_hz, slack = rounding_hz + rate * sample->uncertainty;
    bool slow = rate < range.min_hz - slack;
    if (!rule_is_broken(entry)) {
        entry->result.min = range.min_hz;
        entry->result.max = range.max_hz;
    }
    if (!slow && rate <= range.max_hz + slack) {
        rule_pass_with(entry, sample->time, rate);
    } else if (rule_breach(
                   entry, PANELSIM_FAIL, sample->time,
                   "Under Adaptive-Sync, a frame came at %s; the EDID's range is %d to %d Hz "
                   "(that each frame must keep it is inferred)",
                   units_format(rate, "Hz").text, range.min_hz, range.max_hz)) {
        double lines = sample->v_total * rate / (slow ? range.min_hz : range.max_hz);
        entry->result.measured = rate;
        rule_locate(entry, sample->frame, -1, -1);
        rule_advise(entry, "Make each frame last at %s %.0f lines; this took %d.",
                    slow ? "most" : "least", slow ? floor(lines) : ceil(lines), sample->v_total);
    }
}

void refresh_judge_windows(panelsim_panel *panel, const frame_buffer *frame,
                           const timing_sample *sample)
{
    timing_sample fixed = *sample;
    if (refresh_may_vary(panel, frame)) {
        const panelsim_limit *total = panelsim_spec_find_limit(panel->spec, "timing.v_total");
        fixed.frame_rate_hz = 0;
        fixed.v_total = 0;
        if (total && sample->v_total != 0 &&
            !(sample->v_total > fmin(total->max, total->warn_max))) {
            windows_judge(&panel->ledger, panel->spec,
                          &(timing_sample){.v_total = sample->v_total,
                                           .time = sample->time,
                                           .frame = sample->frame,
                                           .line = -1,
                                           .evidence = sample->evidence});
        }
        if (sample->frame_rate_hz != 0 && sample->evidence == TIMING_MEASURED) {
            judge_range(panel, sample);
        }
    }
    windows_judge(&panel->ledger, panel->spec, &fixed);
}

void refresh_mend_period(const panelsim_panel *panel, const timing_sample *before,
                         timing_sample *sample)
{
    if (panel->context.info->link != PANELSIM_EDP || sample->v_total == 0 || sample->h_total == 0) {
        return;
    }
    double own_rate = sample->pixel_clock_hz / sample->h_total / sample->v_total;
    if (!before &&
        fabs(sample->frame_rate_hz / own_rate - 1) > clock_step / 2 + sample->uncertainty) {
        sample->frame_rate_hz = 0;
    } else if (before && before->pixel_clock_hz > 0 &&
               fabs(sample->pixel_clock_hz / before->pixel_clock_hz - 1) >
                   clock_step + 2 * sample->uncertainty) {
        sample->frame_rate_hz = own_rate;
    }
}
