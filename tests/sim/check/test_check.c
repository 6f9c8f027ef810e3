#include <math.h>
#include <stdlib.h>

#include "mode/mode.h"
#include "panelsim.h"
#include "support/program.h"

#define FHD_EDGES " 1920 1936 1952 2104 1080 1083 1097 1116"

static const char *const real_panels[] = {"b140han03.3", "b133han04.2", "b156han06.1",
                                          "b140xw03-v1", "b154ew01-v9"};

static panelsim_spec *spec;
static panelsim_check *check;
static panelsim_error error;

static void release(void)
{
    panelsim_check_free(check);
    panelsim_spec_free(spec);
}

TestSuite(check, .fini = release);

static void use_panel(const char *id)
{
    panelsim_spec_free(spec);
    spec = panelsim_spec_load(id, &error);
    cr_assert_not_null(spec, "%s", error.message);
}

static const panelsim_report *judge_mode(panelsim_mode mode, panelsim_check_link link)
{
    panelsim_check_free(check);
    check = panelsim_check_mode(spec, &mode, &link, &error);
    if (check) {
        panelsim_check_set_strict(check, true);
    }
    return check ? panelsim_check_report(check) : NULL;
}

static const panelsim_report *judge(const char *modeline, panelsim_check_link link)
{
    loaded_mode loaded;
    cr_assert(mode_parse(modeline, &loaded, NULL));
    return judge_mode(loaded.mode, link);
}

static const panelsim_rule *rule_named(const char *id)
{
    const panelsim_report *report = panelsim_check_report(check);
    for (size_t i = 0; i < report->rule_count; i++) {
        if (strcmp(report->rules[i]->id, id) == 0) {
            return report->rules[i];
        }
    }
    cr_assert_fail("no rule %s", id);
    return report->rules[0];
}

static const char *nearest(void)
{
    const panelsim_mode *mode = panelsim_check_nearest(check);
    return mode ? scratch_format("%s", mode_format(mode).text) : "none";
}

static panelsim_edid own_edid(void)
{
    const panelsim_info *info = panelsim_spec_info(spec);
    panelsim_edid edid;
    cr_assert(panelsim_edid_decode(info->edid, info->edid_size, &edid, NULL) &&
              edid.mode_count > 0);
    return edid;
}

Test(check, each_mode_in_each_edid_passes_with_no_warning)
{
    for (size_t i = 0; i < COUNT_OF(real_panels); i++) {
        use_panel(real_panels[i]);
        panelsim_edid edid = own_edid();
        for (int m = 0; m < edid.mode_count; m++) {
            cr_assert(judge_mode(edid.modes[m], (panelsim_check_link){0})->passed, "%s mode %d",
                      real_panels[i], m);
            cr_assert_eq(rule_named("timing.h_active")->status, PANELSIM_PASS);
            cr_assert_str_eq(nearest(), "none");
        }
    }
}

Test(check, too_little_bandwidth_gives_both_rates_and_a_link_that_would_do)
{
    use_panel("b140han03.3");
    cr_assert_not(judge("141" FHD_EDGES, (panelsim_check_link){.lanes = 1})->passed);
    const panelsim_rule *rule = rule_named("link.bandwidth");
    cr_assert_str_eq(rule->message, "141 MHz at 24 bpp needs 3.38 Gb/s; 1 x HBR has 2.16 Gb/s");
    assert_contains(rule->advice, "use 2 x HBR");
    cr_assert(rule->measured == 3.384e9 && rule->max == 2.16e9);
    cr_assert_str_eq(nearest(), "none");

    cr_assert_not(judge("141" FHD_EDGES, (panelsim_check_link){.rate = PANELSIM_RBR})->passed);
    assert_contains(rule_named("link.bandwidth")->advice, "send 18 bpp");
    cr_assert(
        judge("141" FHD_EDGES, (panelsim_check_link){.bpc = 6, .rate = PANELSIM_RBR})->passed);
}

Test(check, bandwidth_just_inside_and_just_outside)
{
    use_panel("generic-edp");
    panelsim_check_link link = {.bpc = 8, .lanes = 1, .rate = PANELSIM_HBR};
    cr_assert(judge("90" FHD_EDGES, link)->passed);
    cr_assert_not(judge("90.001" FHD_EDGES, link)->passed);
    assert_contains(rule_named("link.bandwidth")->message, "needs 2.16002 Gb/s");
    cr_assert_str_eq(nearest(), "90" FHD_EDGES " -hsync -vsync");
}

Test(check, the_nearest_mode_changes_only_what_it_must)
{
    use_panel("b140han03.3");
    cr_assert_not(judge("138.79" FHD_EDGES " +hsync", (panelsim_check_link){0})->passed);
    cr_assert_str_eq(nearest(), "138.8" FHD_EDGES " +hsync -vsync");
    cr_assert_not(
        judge("139 1920 1936 1952 1999 1080 1083 1097 1116", (panelsim_check_link){0})->passed);
    cr_assert_str_eq(nearest(), "139 1920 1936 1952 2000 1080 1083 1097 1116 -hsync -vsync");
}

Test(check, any_failing_mode_gets_a_nearest_one_that_passes)
{
    unsigned short seed[3] = {1, 2, 3};
    for (size_t i = 0; i < 200 * COUNT_OF(real_panels); i++) {
        if (i % 200 == 0) {
            use_panel(real_panels[i / 200]);
        }
        panelsim_mode mode = own_edid().modes[0];
        mode.pixel_clock_hz = round(mode.pixel_clock_hz * (0.3 + 2 * erand48(seed)));
        mode.h_active -= i % 3 ? 0 : (int)(600 * erand48(seed));
        mode.h_total = mode.h_active + 1 + (int)(900 * erand48(seed));
        mode.v_total = mode.v_active + 1 + (int)(900 * erand48(seed));
        if (!judge_mode(mode, (panelsim_check_link){0})->passed) {
            const char *offered = nearest();
            cr_assert_str_neq(offered, "none", "%s", mode_format(&mode).text);
            cr_assert(judge(offered, (panelsim_check_link){0})->passed, "%s", offered);
        }
    }
}

Test(check, a_mapping_is_judged_by_what_the_panel_would_show)
{
    static const panelsim_status expected[3][3] = {{PANELSIM_PASS, PANELSIM_PASS, PANELSIM_FAIL},
                                                   {PANELSIM_WARN, PANELSIM_PASS, PANELSIM_FAIL},
                                                   {PANELSIM_FAIL, PANELSIM_FAIL, PANELSIM_PASS}};
    static const char *const taken[] = {"jeida-18", "jeida-24", "vesa-24"};
    use_panel("generic-lvds");
    for (size_t i = 0; i < 9; i++) {
        cr_assert(panelsim_spec_set(spec, "panel.mapping", taken[i / 3], NULL));
        judge("141" FHD_EDGES,
              (panelsim_check_link){.has_mapping = true, .mapping = (panelsim_mapping)(i % 3)});
        cr_assert_eq(rule_named("lvds.mapping")->status, expected[i / 3][i % 3]);
    }
    judge("141" FHD_EDGES,
          (panelsim_check_link){.has_mapping = true, .mapping = PANELSIM_VESA_24, .mirror = true});
    cr_assert_eq(rule_named("lvds.mapping")->status, PANELSIM_FAIL);
}

Test(check, a_waived_rule_leaves_the_verdict)
{
    use_panel("b140han03.3");
    cr_assert_not(judge("138" FHD_EDGES, (panelsim_check_link){0})->passed);
    cr_assert_not(panelsim_check_waive(check, "timing.pixelclock", &error));
    assert_contains(error.message, "'timing.pixel_clock'");
    cr_assert(panelsim_check_waive(check, "timing.pixel_clock", NULL));
    cr_assert(panelsim_check_report(check)->passed);
}

Test(check, a_link_that_the_panel_lacks_is_refused)
{
    use_panel("b140han03.3");
    cr_assert_null(judge("141" FHD_EDGES, (panelsim_check_link){.lanes = 4}));
    assert_contains(error.message, "no 4-lane link");
    cr_assert_null(judge("141" FHD_EDGES, (panelsim_check_link){.rate = PANELSIM_HBR2}));
    assert_contains(error.message, "highest rate is HBR");
    cr_assert_null(judge_mode((panelsim_mode){0}, (panelsim_check_link){0}));
    use_panel("b140xw03-v1");
    cr_assert_null(judge("141" FHD_EDGES, (panelsim_check_link){.lanes = 2}));
}
