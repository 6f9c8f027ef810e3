#include "diagnose/clock_cause.h"

#include "base/units.h"
#include "diagnose/rewire.h"
#include "diagnose/slots.h"
#include "spec/spec.h"

static const double rate_tolerance = 0.02;

static bool is_near(double value, double wanted)
{
    return fabs(value / wanted - 1) <= rate_tolerance;
}

void explain_lane_rates(const source_wiring *wiring, cause_finding *finding)
{
    if (wiring->clock_hz > 0 && wiring->clock_lane != PANELSIM_LANE_CLK) {
        CAUSE("Cause: ");
        tell_clock_lane(wiring->clock_lane, finding);
        CAUSE(". That lane repeats 1100011 at %s, and clk does not",
              units_format(wiring->clock_hz, "Hz").text);
        finding->named = true;
    } else if (wiring->bit_hz > 0 && !is_near(wiring->bit_hz, SLOTS * wiring->clock_hz)) {
        CAUSE("Cause: the bit clock is not 7 times the pixel clock. The lanes carry %.4g Mb/s and "
              "the "
              "clock lane repeats at %.4g MHz, which is every %.3g bits",
              wiring->bit_hz / 1e6, wiring->clock_hz / 1e6, wiring->bit_hz / wiring->clock_hz);
        REMEDY("Check the PLL's dividers. The serializer's fast clock must be 7 times the pixel "
               "clock, or 3.5 times with DDR outputs.");
        finding->named = true;
    }
}

static rule *broken_rule(const link_context *link, const char *id)
{
    rule *entry = ledger_find(link->ledger, id);
    return entry && rule_is_broken(entry) && !entry->follows && entry->symptom_length == 0 ? entry
                                                                                           : NULL;
}

static void tell_wrong_clock(rule *entry, double ratio, const panelsim_mode *mode)
{
    static const char *const consequences[] = {"timing.frame_rate", NULL};
    cause_finding words = {0}, *finding = &words;
    CAUSE("Cause: the lines and frames are those of the panel's %s mode, and the clock is %.3g "
          "times that",
          units_format(mode->pixel_clock_hz, "Hz").text, ratio);
    REMEDY("Bring the pixel clock to %s. If a PLL makes it, check the PLL's input frequency, "
           "multiplier and dividers.",
           units_format(mode->pixel_clock_hz, "Hz").text);
    finding_add_to(finding, entry);
    rule_explains(entry, consequences);
}

static void tell_resampling(rule *entry, double ratio)
{
    static const char *const consequences[] = {"timing.h_total", "timing.pixel_clock",
                                               "timing.stability", "pixel.expect", NULL};
    cause_finding words = {0}, *finding = &words;
    CAUSE("The width, the line period and the clock are each %.3g times those of the panel's mode, "
          "as when the serializer runs on %.3g times the pixel clock and %s pixels",
          ratio, SLOTS * ratio, ratio < 1 ? "drops" : "repeats");
    REMEDY("Check the PLL's dividers: the bit clock must be 7 times the pixel clock.");
    finding_add_to(finding, entry);
    rule_explains(entry, consequences);
}

void explain_pixel_clock(const link_context *link, const source_wiring *wiring,
                         const panelsim_measured *measured)
{
    rule *clock = broken_rule(link, "timing.pixel_clock");
    clock = clock ? clock : broken_rule(link, "timing.frame_rate");
    rule *width = broken_rule(link, "timing.h_active");
    const panelsim_edid *edid = &link->spec->own_edid;
    for (const panelsim_mode *mode = edid->modes; mode < edid->modes + edid->mode_count; mode++) {
        double ratio = measured->pixel_clock_hz / mode->pixel_clock_hz;
        if (measured->v_active != mode->v_active || is_near(ratio, 1) ||
            (measured->v_total != 0 && measured->v_total != mode->v_total)) {
            continue;
        }
        if (clock && measured->h_active == mode->h_active && measured->h_total == mode->h_total) {
            tell_wrong_clock(clock, ratio, mode);
            return;
        }
        if (width && link->info->link == PANELSIM_LVDS && !wiring->parallel &&
            is_near(measured->h_active, ratio * mode->h_active) &&
            is_near(measured->h_total, ratio * mode->h_total)) {
            tell_resampling(width, ratio);
            return;
        }
    }
}
