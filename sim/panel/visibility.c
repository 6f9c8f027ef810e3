#include "base/units.h"
#include "panel/panel.h"

void visibility_add_rule(panelsim_panel *panel)
{
    panel->visibility.entry =
        ledger_add(&panel->ledger, "pixel.visible", "no whole frame has come");
}

void visibility_follow(panelsim_panel *panel, panelsim_glass glass, double backlight)
{
    panel->visibility.seen |= glass == PANELSIM_GLASS_VIDEO && backlight > 0;
}

void visibility_take_frame(panelsim_panel *panel, const panelsim_frame *frame)
{
    visibility_watch *watch = &panel->visibility;
    uint32_t colour;
    if (frame->index == 0) {
        watch->since = frame->start;
    }
    if (watch->seen) {
        rule_pass(watch->entry);
        return;
    }
    bool replaced = panel->kind->own_colour && panel->kind->own_colour(panel->link, &colour);
    const char *darkness = power_why_dark(panel->context.power);
    watch->only_dark = !replaced && darkness;
    if (replaced && panel->context.level[PANELSIM_PIN_SELF_TEST]) {
        watch->reason = "the self-test pin was high, so the panel showed its own colours";
        watch->advice = "Hold the self-test pin low.";
    } else if (replaced && *panel->context.rtl->edp.testing_o) {
        watch->reason = "DPCD 10A bit 7 had the panel show its self test";
        watch->advice = "Clear that bit of EDP_CONFIGURATION_SET (10A).";
    } else if (replaced) {
        watch->reason = "DPCD 720 bit 1 had the panel show black video";
        watch->advice = "Clear that bit of EDP_DISPLAY_CONTROL (720).";
    } else if (darkness) {
        watch->reason = darkness;
        watch->advice = "Switch the backlight on, or let the run go on until the design does.";
    } else {
        watch->reason = "the panel did not accept the video, and showed black";
        watch->advice = "";
    }
}

void visibility_conclude(panelsim_panel *panel)
{
    const visibility_watch *watch = &panel->visibility;
    const panelsim_frame *last = panelsim_last_frame(panel);
    if (!last) {
        return;
    }
    double wait = power_light_delay(panel->context.power);
    if (watch->seen) {
        rule_pass(watch->entry);
    } else if (watch->only_dark && panel->ledger.ending == PANELSIM_INTERRUPTED) {
        rule_unchecked(watch->entry, "the backlight had not come on yet");
    } else if (watch->only_dark && seconds_of(last->end - watch->since) < wait) {
        rule_unchecked(
            watch->entry,
            "the backlight had not come on yet; the datasheet asks for %s of video first",
            units_format(wait, "s").text);
    } else if (rule_breach(watch->entry, PANELSIM_WARN, last->end, "No frame could be seen: %s",
                           watch->reason)) {
        rule_advise(watch->entry, "%s", watch->advice);
    }
}
