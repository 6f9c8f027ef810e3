#include <math.h>
#include <stdlib.h>

#include "panelsim.h"
#include "support/panels.h"
#include "support/program.h"

static const char *text_of(const panelsim_spec *spec)
{
    return scratch_keep(panelsim_spec_text(spec, NULL));
}

/* The file of a panel with the first `old` replaced. */
static const char *edited(const char *id, const char *old, const char *replacement)
{
    const char *text = scratch_read(scratch_format(SOURCE_DIR "/panels/%s.ini", id), NULL);
    const char *at = strstr(text, old);
    cr_assert_not_null(at, "%s", old);
    return scratch_write("my.ini", scratch_format("%.*s%s%s", (int)(at - text), text, replacement,
                                                  at + strlen(old)));
}

static const char *refusal(const char *id_or_path)
{
    panelsim_error error = {""};
    cr_assert_null(panelsim_spec_load(id_or_path, &error));
    return scratch_format("%s", error.message);
}

Test(spec, the_installed_panels_are_listed_in_order_and_load_under_their_ids)
{
    unsetenv("PANELSIM_PATH");
    char ids[16][PANELSIM_ID_SIZE];
    cr_assert_eq(panelsim_spec_list(ids, 16), PANEL_COUNT);
    for (int i = 0; i < PANEL_COUNT; i++) {
        cr_assert_str_eq(ids[i], panel_ids[i]);
        const panelsim_info *info = panelsim_spec_info(load_panel(ids[i]));
        cr_assert_str_eq(info->id, ids[i]);
        panelsim_edid edid;
        cr_assert(panelsim_edid_decode(info->edid, info->edid_size, &edid, NULL));
        cr_assert(edid.checksum_ok);
        cr_assert_eq(edid.modes[0].h_active, info->width);
        cr_assert_eq(edid.modes[0].v_active, info->height);
    }
    cr_assert_eq(panelsim_spec_list(ids, 2), 2);
    cr_assert_str_eq(ids[1], panel_ids[1]);
    cr_assert_eq(panelsim_spec_list(NULL, 0), 0);
}

Test(spec, an_id_may_be_in_any_case_and_a_wrong_one_gets_the_nearest)
{
    cr_assert_str_eq(panelsim_spec_info(load_panel("B140XW03-V1"))->name, "B140XW03 V1");
    assert_contains(refusal("b140han03"), "unknown panel 'b140han03'; did you mean 'b140han03.3'");
    assert_contains(refusal("nowhere/x.ini"), "nowhere/x.ini");
}

Test(spec, panelsim_path_comes_before_the_installed_panels)
{
    const char *text = scratch_read(edited("generic-lvds", "Generic LVDS", "Mine"), NULL);
    scratch_write("own/Generic-LVDS.ini", text);
    setenv("PANELSIM_PATH", scratch_format("/nowhere::%s", scratch_path("own")), 1);
    cr_assert_str_eq(panelsim_spec_info(load_panel("generic-lvds"))->name, "Mine");
    char ids[16][PANELSIM_ID_SIZE];
    cr_assert_eq(panelsim_spec_list(ids, 16), PANEL_COUNT);
}

Test(spec, a_fault_in_a_file_is_named_with_its_line)
{
    static const char *const cases[][3] = {
        {"frc = off", "fcr = off", "my.ini:11: unknown key 'fcr'; did you mean 'frc'?"},
        {"frc = off", "frc = perhaps", "my.ini:11: frc: 'perhaps' is neither on nor off"},
        {"frc = off", "lanes = 2", "my.ini:11: panel.lanes is for eDP panels"},
        {"frc = off", "frc = off\nfrc = on", "my.ini:12: 'frc' is given twice"},
        {"format = 1", "format = 3", "my.ini:3: this file has format 3"},
        {"format = 1", "", "[panel] lacks 'format'"},
        {"[panel]", "", "my.ini:3: 'format' stands before any section"},
        {"id = b140xw03-v1", "id = a b", "my.ini:4: an id has"},
        {"height = 768", "", "my.ini:7: 'width' and 'height' go together"},
        {"width = 1366", "width = 9000", "outside the range 1 to 8192"},
        {"links = 1", "links = 3", "outside the range 1 to 2"},
        {"jeida-18", "spwg", "choose from jeida-18, jeida-24, vesa-24"},
        {"\n20 = ", "\n30 = ", "the next row of the EDID has the offset 20"},
        {"\n70 = 00 42", "\n70 = 00", "[edid] holds 127 bytes"},
        {"\n70 = 00 42", "\n70 = 00 4g", "is not a byte"},
        {"white = 0.313 0.329", "white = 0.7 0.29", "white must lie inside"},
        {"white = 0.313 0.329", "white = 0.313", "not a CIE x and y"},
        {"[timing.h_total]", "[timing.htotal]", "did you mean 'timing.h_total'"},
        {"min = 1396", "min = 3000", "[timing.h_total]: min (3000 pixels) is above typical"},
        {"min = 400 ms", "min = 400", "needs a unit"},
        {"min = 400 ms", "min = 400 V", "is not a number in s"},
        {"from = vdd_off", "from = vdd_of", "unknown event 'vdd_of'; did you mean 'vdd_o"},
        {"from = vdd_off", "", "[power.T13]: an interval needs two different events"},
        {"max = 100 mV", "typical = 100 mV", "nothing could break this rule"},
        {"max = 100 mV", "max = 100 mV\nfrom = vdd_on", "'from' belongs to intervals"},
        {"[supply.vled]", "[backlight.lamp_ignition]", "needs a panel with backlight = ccfl"},
        {"group_min = 200 ms", "", "'group' and 'group_min' go together"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_contains(refusal(edited("b140xw03-v1", cases[i][0], cases[i][1])), cases[i][2]);
    }
    assert_contains(refusal(scratch_write("empty.ini", "")), "lacks 'format'");
}

Test(spec, case_and_units_may_be_typed_in_any_usual_way)
{
    const panelsim_spec *spec = load_panel(
        edited("b140xw03-v1", "[not_modelled]",
               "[POWER.t21] ; mine\r\nFROM = VDD_ON\r\nTo=bl_on\r\nMin = 0.4S\r\n[Not_Modelled]"));
    const panelsim_limit *limit = panelsim_spec_find_limit(spec, "power.T21");
    cr_assert_str_eq(limit->id, "power.T21");
    cr_assert_str_eq(limit->from, "vdd_on");
    cr_assert_eq(limit->min, 0.4);
    cr_assert(isnan(limit->max));
}

Test(spec, a_copy_and_a_written_file_give_the_same_spec)
{
    for (int i = 0; i < PANEL_COUNT; i++) {
        panelsim_spec *original = panelsim_spec_load(panel_ids[i], NULL);
        cr_assert(panelsim_spec_set(original, "panel.lock_time", "3ms", NULL));
        const char *text = text_of(original);
        const panelsim_spec *copy = scratch_keep(panelsim_spec_copy(original, NULL));
        panelsim_spec_free(original);
        cr_assert_str_eq(text_of(copy), text);
        const panelsim_spec *again = load_panel(scratch_write("again.ini", text));
        cr_assert_str_eq(text_of(again), text);
        cr_assert_eq(panelsim_spec_info(again)->lock_time, 0.003);
    }
}

Test(spec, every_setting_reads_back_what_it_writes)
{
    panelsim_spec *lvds = load_panel("generic-lvds"), *edp = load_panel("generic-edp");
    const panelsim_panel_setting *setting;
    size_t count = 0;
    for (; (setting = panelsim_spec_setting(count)); count++) {
        char value[64];
        cr_assert_eq(panelsim_spec_get(lvds, setting->key, value, sizeof value), setting->lvds);
        cr_assert_eq(panelsim_spec_get(edp, setting->key, value, sizeof value), setting->edp);
        cr_assert(panelsim_spec_set(setting->edp ? edp : lvds, setting->key, value, NULL));
    }
    cr_assert_gt(count, 30);
}

Test(spec, a_wrong_setting_is_refused_and_changes_nothing)
{
    panelsim_spec *spec = load_panel("b140han03.3");
    const char *before = text_of(spec);
    static const char *const cases[][3] = {
        {"panel.lane", "2", "did you mean 'panel.lanes'"},
        {"panel.lanes", "3", "panel.lanes: '3' is not one of 1, 2, 4"},
        {"panel.mapping", "vesa-24", "panel.mapping is for LVDS panels, and this is an eDP panel"},
        {"panel.width", "100", "unknown setting"},
        {"panel.aux_half_bit", "1us", "outside the range 400 ns to 600 ns"},
        {"panel.hpd_delay", "-1ms", "outside the range"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        panelsim_error error;
        cr_assert_not(panelsim_spec_set(spec, cases[i][0], cases[i][1], &error));
        assert_contains(error.message, cases[i][2]);
    }
    cr_assert_str_eq(text_of(spec), before);
}

Test(spec, only_a_generic_panel_takes_size_and_depth_from_an_edid)
{
    const panelsim_info *donor = panelsim_spec_info(load_panel("b133han04.2"));
    panelsim_spec *generic = load_panel("generic-lvds"), *real = load_panel("b154ew01-v9");
    cr_assert(panelsim_spec_set_edid(generic, donor->edid, donor->edid_size, NULL));
    cr_assert(panelsim_spec_set_edid(real, donor->edid, donor->edid_size, NULL));
    cr_assert_eq(panelsim_spec_info(generic)->width, 1920);
    cr_assert_not(panelsim_spec_info(generic)->frc);
    cr_assert_eq(panelsim_spec_info(real)->width, 1280);
    cr_assert_arr_eq(panelsim_spec_info(real)->edid, donor->edid, 128);

    cr_assert(panelsim_spec_set(generic, "panel.frc", "on", NULL));
    cr_assert(panelsim_spec_set_edid(generic, donor->edid, donor->edid_size, NULL));
    cr_assert(panelsim_spec_info(generic)->frc);
    cr_assert_not(panelsim_spec_set_edid(generic, (const uint8_t[128]){1}, 128, NULL));
}

/* Typed from the datasheets, apart from the panel files. NAN: the sheet gives no such bound. */
Test(spec, limits_equal_the_datasheets)
{
    static const struct {
        const char *panel, *id;
        double min, max;
    } literals[] = {
        {"b140han03.3", "timing.pixel_clock", 138.8e6, 180e6},
        {"b140han03.3", "timing.h_total", 1920 + 80, 1920 + 400},
        {"b140han03.3", "timing.v_total", 1090, NAN},
        {"b140han03.3", "supply.vled", 6, 21},
        {"b140han03.3", "backlight.enable_high", 2.5, 5.5},
        {"b140han03.3", "backlight.pwm_frequency", 200, 10e3},
        {"b140han03.3", "backlight.pwm_duty", 5, 100},
        {"b140han03.3", "power.T12", 0.5, NAN},
        {"b140han03.3", "power.T15", 0, NAN},
        {"b133han04.2", "timing.pixel_clock", 2 * 66.6e6, 2 * 80e6},
        {"b133han04.2", "supply.aux_swing", 0.27, 0.8},
        {"b133han04.2", "backlight.pwm_low", NAN, 0.6},
        {"b133han04.2", "backlight.pwm_duty", 1, 100},
        {"b133han04.2", "power.T13", 0.2e-3, 10e-3},
        {"b133han04.2", "power.T10", 0, 0.5},
        {"b156han06.1", "timing.pixel_clock", 140e6, NAN},
        {"b156han06.1", "timing.h_total", 2072, NAN},
        {"b156han06.1", "timing.v_total", 1126, NAN},
        {"b156han06.1", "supply.lane_swing", 0.15, 1.32},
        {"b156han06.1", "backlight.enable_high", 2.2, 5.5},
        {"b156han06.1", "power.T16", 10e-3, NAN},
        {"b140xw03-v1", "timing.h_total", 1396, 2047},
        {"b140xw03-v1", "timing.v_total", 776, 1023},
        {"b140xw03-v1", "supply.lane_common_mode", 1.125, 1.375},
        {"b140xw03-v1", "supply.vled", 7, 21},
        {"b140xw03-v1", "backlight.pwm_high", 2.5, 5},
        {"b140xw03-v1", "backlight.pwm_frequency", 100, 1e3},
        {"b140xw03-v1", "power.T3", 0.3, NAN},
        {"b140xw03-v1", "power.T10", 0.2, NAN},
        {"b140xw03-v1", "power.T13", 0.4, NAN},
        {"b154ew01-v9", "timing.pixel_clock", 50e6, 85e6},
        {"b154ew01-v9", "timing.frame_rate", 50, NAN},
        {"b154ew01-v9", "timing.h_total", 1302, 1700},
        {"b154ew01-v9", "timing.v_total", 803, 832},
        {"b154ew01-v9", "supply.vdd_absolute", -0.3, 4},
        {"b154ew01-v9", "backlight.lamp_current", 3e-3, 6.5e-3},
        {"b154ew01-v9", "backlight.lamp_ignition", 1430, NAN},
        {"b154ew01-v9", "power.T2", 0, 50e-3},
        {"b154ew01-v9", "power.T4", 0.4, NAN},
        {"b154ew01-v9", "power.T6", 0.2, NAN},
    };
    for (size_t i = 0; i < COUNT_OF(literals); i++) {
        const panelsim_limit *limit =
            panelsim_spec_find_limit(load_panel(literals[i].panel), literals[i].id);
        cr_assert_not_null(limit, "%s", literals[i].id);
        cr_assert_str_eq(scratch_format("%g %g", limit->min, limit->max),
                         scratch_format("%g %g", literals[i].min, literals[i].max), "%s %s",
                         literals[i].panel, literals[i].id);
    }
}
