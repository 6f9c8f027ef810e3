#include "expect_mode.h"

#define PORCHES                                                                    \
    "hsync-len = <22>; vactive = <768>; hactive = <0x556>; /* hactive = <1>; */\n" \
    "hfront-porch = <1 38 99>; hback-porch = <(5 * 2)>; // vactive = <2>;\n"       \
    "vfront-porch = <1>, <3>, <9>; vback-porch = <26>; vsync-len = <6>;\n"         \
    "hsync-active = <1>; vsync-active = <0>;\n"
#define TIMING "clock-frequency = <69300000>;\n" PORCHES
#define OTHER "clock-frequency = <46200000>;\n" PORCHES

/* As written, and as dtc gives it back from the compiled tree. */
static loaded_mode expect_in_tree(const char *body, const char *expected)
{
    loaded_mode written =
        expect_mode(scratch_write("board.dts", scratch_format("/dts-v1/;\n%s", body)), expected);
    assert_status(PROGRAM("dtc", "-o", "board.dtb", "board.dts"), 0);
    const char *source = PROGRAM("dtc", "-I", "dtb", "-O", "dts", "board.dtb").out;
    loaded_mode decompiled = expect_mode(scratch_write("back.dts", source), expected);
    cr_assert(written.has_mapping == decompiled.has_mapping &&
              written.mapping == decompiled.mapping && written.mirror == decompiled.mirror);
    return written;
}

Test(device_tree, a_panel_gives_its_timing_mapping_and_mirror)
{
    loaded_mode loaded =
        expect_in_tree("/ { #address-cells = <1>; osc { clock-frequency = <32768>; };\n"
                       "panel { label = \"a { b\"; data-mapping = \"jeida-24\"; data-mirror;\n"
                       "panel-timing { " TIMING "}; }; };",
                       WXGA);
    cr_assert(loaded.has_mapping && loaded.mapping == PANELSIM_JEIDA_24 && loaded.mirror);
    cr_assert_eq(loaded.note_count, 0);
    expect_refusal(scratch_path("board.dtb"), "decompile it with dtc");
}

Test(device_tree, native_mode_picks_among_several)
{
    for (const char *const *native = WORDS("&fast", "&{/display-timings/timing@1}"); *native;
         native++) {
        const char *tree =
            scratch_format("/ { display-timings { native-mode = <%s>;\n"
                           "slow: timing@0 { " OTHER "}; fast: timing@1 { " TIMING "}; }; };",
                           *native);
        assert_contains(expect_in_tree(tree, WXGA).notes[0],
                        "of 2 modes, took the preferred one: 'fast'");
    }
}

Test(device_tree, later_blocks_override_disable_and_delete)
{
    expect_in_tree("/ { t: timing { " OTHER "}; }; &t { clock-frequency = <69300000>; };", WXGA);
    expect_in_tree(
        "/ { a { t { " OTHER "}; }; }; / { a { t { clock-frequency = <69300000>; }; }; };", WXGA);
    expect_in_tree("/ { a { status = \"disabled\"; t { " OTHER "}; }; b { t { " TIMING "}; }; };",
                   WXGA);
    expect_in_tree("/ { x: a { " OTHER "}; b { " TIMING "}; }; /delete-node/ &x;", WXGA);
    expect_in_tree("/ { x: a { interlaced; " TIMING "}; }; &x { /delete-property/ interlaced; };",
                   WXGA);
}

Test(device_tree, a_vendors_mapping_counts_with_its_width_even_on_another_node)
{
    static const struct {
        const char *family;
        int width;
        panelsim_mapping mapping;
    } cases[] = {{"spwg", 18, PANELSIM_JEIDA_18},
                 {"spwg", 24, PANELSIM_VESA_24},
                 {"jeida", 24, PANELSIM_JEIDA_24}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const char *tree =
            scratch_format("/ { ldb { fsl,data-mapping = \"%s\"; fsl,data-width = <%d>; };\n"
                           "lcd { " TIMING "}; };",
                           cases[i].family, cases[i].width);
        loaded_mode loaded = expect_in_tree(tree, WXGA);
        cr_assert(loaded.has_mapping && loaded.mapping == cases[i].mapping);
    }
}

Test(device_tree, a_cell_that_dtc_decompiles_as_a_string_keeps_its_value)
{
    expect_in_tree("/ { t { clock-frequency = <0x09303100>; " PORCHES "}; };",
                   "154.153216 1366 1404 1426 1436 768 771 777 803 +hsync -vsync");
    assert_contains(scratch_read("back.dts", NULL), "clock-frequency = \"\\t01\"");
}

Test(device_tree, fragments_patches_and_macros_are_read)
{
    expect_mode(TIMING, WXGA);
    expect_mode(
        "#include <dt-bindings/gpio/gpio.h>\n#define CLOCK 69300000\n"
        "&ldb { gpios = <&gpio1 2 GPIO_ACTIVE_HIGH>; t { clock-frequency = <CLOCK>; " PORCHES,
        WXGA);
    expect_mode("+\ttiming {\n+\t\tclock-frequency = <69300000>\n" PORCHES "+\t};\n };\n };", WXGA);
}

Test(device_tree, slips_are_named_with_their_line)
{
    static const char *const cases[][2] = {
        {"clock-frequency = <50000>;", "x.dts:2: clock-frequency is in Hz, so 50000 means 50 kHz"},
        {"clock-frequency = <50000>;", "for 50 MHz, write 50000000"},
        {"", "x.dts:2: the mode lacks clock-frequency"},
        {"clock-frequency = <1 2>;",
         "x.dts:3: clock-frequency: expected one cell or <min typ max>"},
        {"clock-frequency = 69300000;", "expected <cells>"},
        {"clock-frequency = <1>; clock-frequency = <2>;", "given twice"},
        {"clock-frequency = <69300000>; data-mapping = \"vesa24\";", "'vesa24' is not jeida-18"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        expect_refusal(
            scratch_write("x.dts", scratch_format("\nt {\n%s\n" PORCHES "};", cases[i][0])),
            cases[i][1]);
    }
}

Test(device_tree, nesting_has_a_limit)
{
    const char *tree = TIMING;
    for (int depth = 0; depth < MODE_NESTING_MAX; depth++) {
        tree = scratch_format("n { %s };", tree);
    }
    expect_mode(tree, WXGA);
    expect_refusal(scratch_format("n { %s };", tree), "limit of 64");
}

Test(device_tree, a_refusal_says_that_includes_are_not_followed)
{
    const char *path = scratch_write("a b.dts", "#include \"panel.dtsi\"\n/ { model = \"x\"; };\n");
    expect_refusal(path, "#include is not followed");
    expect_refusal(path, scratch_format("assembler-with-cpp -I FOLDER '%s'", path));
    expect_refusal(scratch_write("c.dts", "/include/ \"panel.dtsi\"\n"), "dtc -O dts");
}
