#include <stdlib.h>

#include "spec/spec.h"
#include "support/panels.h"
#include "support/program.h"

static panelsim_error error;

/* `rows` is "ADDRESS: BYTES", with a comma between rows. */
static bool give(panelsim_spec *spec, const char *rows)
{
    panelsim_dpcd *dpcd = scratch_keep(calloc(1, sizeof *dpcd));
    unsigned long address = 0;
    for (char *end; *rows; rows = end + strspn(end, ":,")) {
        unsigned long number = strtoul(rows, &end, 16);
        if (*end == ':') {
            address = number;
        } else {
            dpcd->bytes[address] = (uint8_t)number;
            dpcd->known[address++] = true;
        }
    }
    return panelsim_spec_set_dpcd(spec, dpcd, &error);
}

static panelsim_spec *generic_with(const char *rows)
{
    panelsim_spec *spec = load_panel("generic-edp");
    cr_assert(give(spec, rows), "%s", error.message);
    return spec;
}

static void change(panelsim_spec *spec, const char *key, const char *value)
{
    cr_assert(panelsim_spec_set(spec, key, value, &error), "%s", error.message);
}

static void expect_bytes(const panelsim_spec *spec, uint32_t address, const char *wanted)
{
    char bytes[100] = "";
    while (strlen(bytes) < strlen(wanted)) {
        text_append(bytes, sizeof bytes, "%s%02X", *bytes ? " " : "",
                    panelsim_spec_dpcd(spec, address++));
    }
    cr_assert_str_eq(bytes, wanted, "%s, not %s", bytes, wanted);
}

static const char *notes(const panelsim_spec *spec)
{
    const char *all = "";
    char note[1024];
    for (size_t i = 0; panelsim_spec_offer_note(spec, i, note, sizeof note); i++) {
        all = scratch_format("%s%s\n", all, note);
    }
    return all;
}

Test(capabilities, a_released_panel_file_gives_the_released_bytes_and_stays_format_1)
{
    panelsim_spec *spec = load_panel(SOURCE_DIR "/tests/compat/ca9e4af/panels/b133han04.2.ini");
    expect_bytes(spec, 0x000, "12 0A 82 01 00 00 01 00 02 00 00 00 00 09 00 00 00");
    const char *text = scratch_keep(panelsim_spec_text(spec, NULL));
    assert_contains(text, "format = 1");
    cr_assert(!strstr(text, "tps4") && !strstr(text, "[dpcd]"));
    change(spec, "panel.wake_time", "1ms");
    assert_contains(scratch_keep(panelsim_spec_text(spec, NULL)), "format = 2");
}

Test(capabilities, b133han04_offers_what_the_real_one_does)
{
    expect_bytes(load_panel("b133han04.2"), 0, "11 0A 82 41 00 00 01 C0 02 00 00 00 0F 0B 00 00");
}

Test(capabilities, settings_make_the_bytes_of_edp_1_4)
{
    panelsim_spec *spec = load_panel("generic-edp");
    change(spec, "panel.link_rates", "1.62, 2.16 2.43,2.7,3.24,4.32,5.4,8.1");
    change(spec, "panel.max_rate", "hbr3");
    change(spec, "panel.tps4", "on");
    change(spec, "panel.adaptive_sync", "on");
    change(spec, "panel.extended_capabilities", "on");
    change(spec, "panel.training_interval", "8ms");
    change(spec, "panel.aux_brightness_only", "on");
    expect_bytes(spec, 0x000, "14 1E C4 C1 00 00 01 40 02 00 00 00 00 09 82");
    expect_bytes(spec, 0x2200, "14 1E C4 C1 00 00 01 40 02 00 00 00 00 09 82");
    expect_bytes(spec, 0x010, "A4 1F 30 2A 76 2F BC 34 48 3F 60 54 78 69 34 9E");
    expect_bytes(spec, 0x700, "03 9F 06");
    const char *const bad[] = {"",   "2.2",  "1.35",
                               "10", "2.7x", "2.7,2.7,2.7,2.7,2.7,2.7,2.7,2.7,2.7"};
    for (size_t i = 0; i < COUNT_OF(bad); i++) {
        cr_assert_not(panelsim_spec_set(spec, "panel.link_rates", bad[i], NULL), "%s", bad[i]);
    }
}

Test(capabilities, a_setting_changes_only_its_own_bits_of_a_dump_whichever_comes_first)
{
    const char *rows = "0: 12 14 C4 41 00 00 01 C0 02 00 00 00 0F 0B 80, 2200: 14 1E C4 C1";
    for (int first = 0; first < 2; first++) {
        panelsim_spec *spec = load_panel("generic-edp");
        cr_assert(first || give(spec, rows));
        change(spec, "panel.lanes", "2");
        change(spec, "panel.assr", "off");
        cr_assert(!first || give(spec, rows));
        const char *text = scratch_keep(panelsim_spec_text(spec, NULL));
        const panelsim_spec *both[] = {spec, load_panel(scratch_write("again.ini", text))};
        for (int i = 0; i < 2; i++) {
            expect_bytes(both[i], 0x000, "12 14 C2 41 00 00 01 C0 02 00 00 00 0F 0A 80");
            expect_bytes(both[i], 0x2200, "14 1E C2 C1 00 00 01 C0 02 00 00 00 0F 0A 80");
            cr_assert(panelsim_spec_edp(both[i])->tps4 &&
                      panelsim_spec_offers_rate(both[i], PANELSIM_HBR3));
        }
    }
}

Test(capabilities, a_panel_may_have_its_rates_in_the_table_alone)
{
    panelsim_spec *spec = generic_with("0: 14 00 84, 10: 30 2A 48 3F 00 00, 700: 04");
    for (panelsim_rate rate = 0; rate < 40; rate++) {
        cr_assert_eq(panelsim_spec_offers_rate(spec, rate), rate == 8 || rate == 12);
    }
    assert_contains(notes(generic_with("0: 14 00 84, 700: 04")), "010: A4 1F BC 34 78 69 00 00");
}

Test(capabilities, gaps_and_what_is_left_out_are_noted)
{
    panelsim_spec *spec = generic_with(
        "0: 11 0A, 3: 41 0 0 1 0 2 0 0 0 0 1 0, 60: 01 21, 70: 02 0E, 7A4: 02, 202: 77");
    expect_bytes(spec, 0x060, "00 00");
    expect_bytes(spec, 0x070, "00 00");
    expect_bytes(spec, 0x7A4, "00");
    const char *const parts[] = {"assumed. 002: C4; 701: 9B 01.", "(DSC) at 060", "(PSR) at 070",
                                 "(MSO) at 7A4", "Only the DPCD dump's capabilities"};
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        assert_contains(notes(spec), parts[i]);
    }
    cr_assert_str_empty(notes(generic_with("0: 11 0A 82 41 0 0 1 0 2 0 0 0 0 9 0, 700: 01 FB FD")));
    cr_assert_str_empty(notes(load_panel("b133han04.2")));
}

Test(capabilities, an_edid_with_ten_bits_or_mso_is_noted)
{
    panelsim_spec *spec = load_panel("generic-edp");
    uint8_t edid[256] = {[128] = 0x70, 0x20, 0x79, 0, 0,    0x7E, 0, 7,
                         0x3A,         0x02, 0x92, 0, 0x20, 8,    0};
    memcpy(edid, panelsim_spec_info(spec)->edid, 128);
    edid[20] = 0xB5;
    edid[126] = 1;
    cr_assert(panelsim_spec_set_edid(spec, edid, sizeof edid, &error), "%s", error.message);
    assert_contains(notes(spec), "10 bits a colour");
    assert_contains(notes(spec), "(MSO) on 2 links");
    assert_contains(notes(spec), "(DSC)");
}

Test(capabilities, a_dump_that_is_no_panels_is_refused_and_changes_nothing)
{
    const char *const cases[][2] = {
        {"0: 00 00 00", "no revision"},         {"0: 04 FB FF", "start at address 0"},
        {"0: 11 1F", "no link rate"},           {"0: 11 0A 83", "3 lanes"},
        {"0: 14 00 82, 10: 00 00", "is empty"}, {"10: 50 C3", "10 Gb/s"},
        {"202: 77", "no capability bytes"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        panelsim_spec *spec = load_panel("generic-edp");
        cr_assert_not(give(spec, cases[i][0]));
        assert_contains(error.message, cases[i][1]);
        expect_bytes(spec, 0, "12 14 C4 41");
    }
    cr_assert_not(give(load_panel("generic-lvds"), "0: 11"));
}

Test(capabilities, settings_that_contradict_each_other_are_refused)
{
    const char *const cases[][5] = {
        {"panel.final_swing", "2", "panel.min_pre_emphasis", "2", "sum is over 3"},
        {"panel.final_swing", "1", "panel.min_swing", "2", "needs 2 and 0"},
        {"panel.training_interval", "5ms", "panel.tps4", "on", "steps of 4 ms"},
        {"panel.hpd_spike_at", "1ms", "panel.hpd_spike_for", "1ms", "hpd_delay"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        panelsim_spec *spec = load_panel("generic-edp");
        change(spec, cases[i][0], cases[i][1]);
        change(spec, cases[i][2], cases[i][3]);
        cr_assert_not(spec_check_settings(spec, &error));
        assert_contains(error.message, cases[i][4]);
    }
}
