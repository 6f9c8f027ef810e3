/* `run` and `check` give each timing rule the same status, on modes near the datasheets' limits. */
#include <math.h>

#include "support/panels.h"
#include "tap.h"

/* Half the time the typical figure; else at one of the limits, or just or far beyond. */
static double near_limit(const panelsim_spec *spec, const char *id, double step)
{
    const panelsim_limit *limit = panelsim_spec_find_limit(spec, id);
    double low = fmax(limit->min, limit->warn_min), high = fmin(limit->max, limit->warn_max);
    high = isnan(high) ? 1.2 * limit->typical : high;
    const double edges[] = {low, high, low - step, high + step, high * 1.25};
    return random_between(0, 1) ? limit->typical : edges[random_between(0, COUNT_OF(edges) - 1)];
}

static void compare_on(const char *panel, int runs)
{
    static const char *const ids[] = {"timing.pixel_clock", "timing.frame_rate", "timing.h_active",
                                      "timing.h_total",     "timing.v_active",   "timing.v_total"};
    const panelsim_spec *spec = load_panel(panel);
    const panelsim_info *info = panelsim_spec_info(spec);
    int failures = 0;
    for (int i = 0; i < runs; i++) {
        int width = info->width - (random_between(0, 7) == 0 ? 8 : 0);
        int height = info->height - (random_between(0, 7) == 0);
        const char *mode =
            scratch_format("%.2f %d %d %d %d %d %d %d %d", near_limit(spec, ids[0], 1e5) / 1e6,
                           width, width + 4, width + 8, (int)near_limit(spec, ids[3], 2), height,
                           height + 1, height + 2, (int)near_limit(spec, ids[5], 1));
        int frames = 1 + (i % 4 == 3);
        tapped_run run = run_tapped(
            NULL,
            "%s --video-only --pattern black --set source.edid=off --bpc 6 --frames %d --mode '%s'",
            panel, frames, mode);
        outcome check =
            PANELSIM("check", panel, "--bpc", "6", "--mode", mode, "--json", "check.json");
        cr_expect_eq(run.status, check.status, "%s, %s:\n%s", panel, mode, check.out);
        for (size_t n = 0; n < COUNT_OF(ids); n++) {
            const char *ran = report_rule_text(run.report, ids[n], "status");
            const char *checked = report_rule_text(read_json("check.json"), ids[n], "status");
            /* One eDP frame has no period to measure, and only a wrong one in its MSA is judged. */
            bool untimed = frames == 1 && info->link == PANELSIM_EDP &&
                           strcmp(checked, "pass") == 0 && strcmp(ran, "unchecked") == 0;
            cr_expect(untimed || strcmp(ran, checked) == 0, "%s, %s: %s is %s, but check says %s",
                      panel, mode, ids[n], ran, checked);
        }
        failures += check.status != 0;
    }
    cr_assert(failures > 0 && failures < runs, "%d of %d modes fail", failures, runs);
}

Test(run_and_check, lvds)
{
    compare_on("b154ew01-v9", 12);
    compare_on("b140xw03-v1", 12);
}

Test(run_and_check, edp)
{
    compare_on("b140han03.3", 8);
}
