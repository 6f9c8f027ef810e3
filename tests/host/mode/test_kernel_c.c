#include "expect_mode.h"

#define DRM_MEMBERS                                                                                \
    ".hdisplay = 1366, .hsync_start = 1366 + 38, .hsync_end = 1366 + 38 + 22,\n"                   \
    ".htotal = 1366 + 38 + 22 + 10, /* .htotal = 1, */ .vdisplay = 768, .vsync_start = 768 + 3,\n" \
    ".vsync_end = 768 + 3 + 6, .vtotal = 0x323, // .vtotal = 2\n"

Test(kernel_c, every_structure_gives_the_same_mode)
{
    static const char *const forms[] = {
        ".clock = 69300, " DRM_MEMBERS ".flags = 0x9",
        "#define KHZ (2 * HALF)\n#define HALF 34650U\nstatic const struct drm_display_mode m = {\n"
        ".clock = KHZ * 1000 / 1000, " DRM_MEMBERS
        ".flags = DRM_MODE_FLAG_NVSYNC | DRM_MODE_FLAG_PHSYNC,\n};",
        "{ DRM_MODE(\"1366x768\", DRM_MODE_TYPE_DRIVER, 69300, 1366, 1404,\n 1426, 1436, 0, 768, "
        "771, "
        "777, 803, 0,\n DRM_MODE_FLAG_PHSYNC | DRM_MODE_FLAG_NVSYNC) },",
        "static const struct display_timing t = { .pixelclock = { 60000000, 69300000, 80000000 },\n"
        ".hactive = { 1366, 1366, 1366 }, .hfront_porch = { 1, 38, 99 }, .hback_porch = { 1, 10, "
        "99 },\n"
        ".hsync_len = 22, .vactive.typ = 768, .vfront_porch.min = 1, .vfront_porch.typ = 3,\n"
        ".vback_porch = 26, .vsync_len = 6, .flags = DISPLAY_FLAGS_DE_HIGH | "
        "DISPLAY_FLAGS_HSYNC_HIGH };",
    };
    for (size_t i = 0; i < COUNT_OF(forms); i++) {
        expect_mode(forms[i], WXGA);
    }
}

Test(kernel_c, fb_videomode_is_read_by_name_or_in_order)
{
    const char *expected = "69.300069 1366 1404 1426 1436 768 771 777 803 +hsync -vsync";
    expect_mode(
        "struct fb_videomode m = { .name = \"lcd\", .xres = 1366, .yres = 768,\n"
        ".pixclock = KHZ2PICOS(69300), .left_margin = 10, .right_margin = 38, .upper_margin = 26,\n"
        ".lower_margin = 3, .hsync_len = 22, .vsync_len = 6, .sync = FB_SYNC_HOR_HIGH_ACT };",
        expected);
    expect_mode("{ NULL, 60, 1366, 768, 14430, 10, 38, 26, 3, 22, 6, 1, FB_VMODE_NONINTERLACED },",
                expected);
}

Test(kernel_c, a_driver_gives_its_bus_format_and_modes_by_name)
{
    const char *one = "struct drm_display_mode slow = { .clock = 46200, " DRM_MEMBERS "};\n"
                      "struct panel_desc d = { .modes = &slow, .bus_format = "
                      "MEDIA_BUS_FMT_RGB888_1X7X4_SPWG };\n";
    const char *slow = "46.2 1366 1404 1426 1436 768 771 777 803 -hsync -vsync";
    loaded_mode loaded = expect_mode(one, slow);
    cr_assert(loaded.has_mapping && loaded.mapping == PANELSIM_VESA_24);
    const char *path = scratch_write(
        "panel.c",
        scratch_format(
            "%sstruct drm_display_mode fast[] = {{ .clock = 69300, .flags = 1, " DRM_MEMBERS "}};",
            one));
    assert_contains(expect_mode(path, slow).notes[0], "of 2 modes, took the first: 'slow'");
    cr_assert_not(expect_mode(scratch_format("%s:fast", path), WXGA).has_mapping);
}

Test(kernel_c, what_cannot_be_evaluated_is_named)
{
    static const char *const cases[][3] = {
        {"", "CLOCK", "clock: CLOCK is not defined"},
        {"", "69300 << 1", "expected + - * / or a comma"},
        {"", "69.3", "'69.3' is not a whole number"},
        {"", "1 / 0", "division by 0"},
        {"", "9000000000 * 9000000000", "too large"},
        {"", "69300000", "clock is in kHz"},
        {"", "1, .clock = 2", "given twice"},
        {"#define A A\n", "A", "limit of 64"},
        {"#define A 1 + 1\n", "A * 2", "A is not a number or a sum in parentheses"},
        {"#if X\n#define A 1\n#else\n#define A 2\n#endif\n", "A", "more than one way"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        expect_refusal(
            scratch_format("%s{ .clock = %s, " DRM_MEMBERS "}", cases[i][0], cases[i][1]),
            cases[i][2]);
    }
}

Test(kernel_c, each_mode_has_the_bus_format_of_the_descriptor_that_names_it)
{
    const char *text = "";
    for (int i = 0; i < 4; i++) {
        text = scratch_format(
            "%sstruct drm_display_mode m%d = { .clock = 69300, .flags = 1, " DRM_MEMBERS "};\n",
            text, i);
    }
    const char *path = scratch_write(
        "panels.c",
        scratch_format("%sstruct panel_desc a = { .modes = &m0, .size = { .width = 1 },\n"
                       "    .bus_format = MEDIA_BUS_FMT_RGB888_1X7X4_SPWG };\n"
                       "struct panel_desc b = { .bus_format = MEDIA_BUS_FMT_RGB666_1X7X3_SPWG, "
                       ".modes = &m1 };\n"
                       "struct panel_desc c = { &m2, MEDIA_BUS_FMT_RGB888_1X24 };\n"
                       "struct panel_desc d = { &m3, MEDIA_BUS_FMT_RGB888_1X7X4_SPWG };\n"
                       "struct panel_desc e = { &m3, MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA };\n",
                       text));
    loaded_mode modes[4];
    for (int i = 0; i < 4; i++) {
        modes[i] = expect_mode(scratch_format("%s:m%d", path, i), WXGA);
    }
    cr_assert(modes[0].has_mapping && modes[0].mapping == PANELSIM_VESA_24);
    cr_assert(modes[1].has_mapping && modes[1].mapping == PANELSIM_JEIDA_18);
    cr_assert(!modes[2].has_mapping && modes[2].note_count == 0);
    cr_assert_not(modes[3].has_mapping);
    assert_contains(modes[3].notes[0], "several bus formats");
}
