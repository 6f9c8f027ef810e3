#include "support/program.h"

static const char *squeezed(const char *text)
{
    char *result = scratch_keep(strdup(text)), *out = result;
    for (const char *at = text; *at; at++) {
        if (*at != ' ' || at[1] != ' ') {
            *out++ = *at;
        }
    }
    *out = '\0';
    return result;
}

static const char *output_of(outcome run, int status)
{
    assert_status(run, status);
    return squeezed(run.out);
}

Test(list, gives_each_panel_a_row)
{
    const char *text = output_of(PANELSIM("list"), 0);
    assert_contains(text, "\nb140han03.3 eDP, 2 x HBR 1920x1080 6 bit + FRC LED\n");
    assert_contains(text, "\nb154ew01-v9 LVDS, jeida-18 1280x800 6 bit, normally white CCFL\n");
    assert_contains(text, "\ngeneric-edp eDP, 4 x HBR2 any");
}

Test(show, gives_limits_with_sections_the_edid_and_what_is_left_out)
{
    const char *text = output_of(PANELSIM("show", "B140HAN03.3"), 0);
    assert_contains(text, "timing.pixel_clock Pixel clock 138.8 MHz 141 MHz 180 MHz §6.3.1\n");
    assert_contains(text, "power.T12 VDD off time 500 ms - - §6.4\n");
    assert_contains(text, "(inferred)");
    assert_contains(text, "Mode 2 1920x1080 at 48.040 Hz, 112.8 MHz\n");
    assert_contains(text, "\nNot modelled\n - ");
}

Test(show, an_edid_makes_a_generic_panel_into_a_file_that_loads_again)
{
    assert_status(PANELSIM("show", "b154ew01-v9", "--edid-out", "first.bin"), 0);
    assert_contains(
        output_of(PANELSIM("show", "generic-lvds", "--edid", "first.bin", "--panel-out", "own.ini"),
                  0),
        "Mode 1 1280x800");
    assert_contains(output_of(PANELSIM("show", "own.ini", "--edid-out", "second.bin"), 0),
                    "Mode 1 1280x800");
    assert_status(PROGRAM("cmp", "first.bin", "second.bin"), 0);
    assert_contains(PROGRAM("edid-decode", "second.bin").out, "68.900000 MHz");

    outcome run = PANELSIM("show", "own.ini", "--panel-out", "no/folder.ini");
    assert_status(run, 2);
    assert_contains(run.err, "no/folder.ini");
}

Test(check, a_wrong_size_fails_and_the_mode_offered_passes)
{
    const char *text = output_of(PANELSIM("check", "b154ew01-v9", "--json", "r.json", "--mode",
                                          "65 1024 1048 1184 1344 768 771 777 806"),
                                 1);
    json_t *report = read_json("r.json");
    cr_assert_str_eq(report_rule_text(report, "timing.h_active", "status"), "fail");
    cr_assert_eq(report_measured(report, "h_total"), 1344);

    const char *offer = strstr(text, "Nearest mode that passes: 1280x800");
    cr_assert_not_null(offer, "%s", text);
    offer = strchr(offer, '"') + 1;
    const char *mode = scratch_format("%.*s", (int)strcspn(offer, "\""), offer);
    assert_status(PANELSIM("check", "b154ew01-v9", "--strict", "--mode", mode), 0);
}

Test(check, a_device_trees_mapping_is_judged_too)
{
    scratch_write(
        "panel.dts",
        "panel { data-mapping = \"vesa-24\"; panel-timing { clock-frequency = <69300000>;\n"
        "hactive = <1366>; hfront-porch = <38>; hsync-len = <22>; hback-porch = <10>;\n"
        "vactive = <768>; vfront-porch = <3>; vsync-len = <6>; vback-porch = <26>; }; };");
    const char *text = output_of(PANELSIM("check", "b140xw03-v1", "--mode", "panel.dts"), 1);
    assert_contains(text, "Use the mapping jeida-18");
    cr_assert_null(strstr(text, "Nearest"));
    assert_status(
        PANELSIM("check", "b140xw03-v1", "--mode", "panel.dts", "--set", "panel.mapping=vesa-24"),
        0);
}

Test(check, the_link_options_count_and_bad_input_is_status_2)
{
    assert_status(PANELSIM("check", "b140han03.3"), 0);
    assert_contains(output_of(PANELSIM("check", "b140han03.3", "--lanes", "1"), 1),
                    "none on this link");
    assert_status(PANELSIM("check", "b140han03.3", "--rate", "rbr", "--bpc", "6"), 0);
    assert_status(PANELSIM("check", "b140han03.3", "--mode", "141 1920"), 2);
}
