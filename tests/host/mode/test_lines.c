#include "expect_mode.h"

#define EDGES "1366 1404 1426 1436 768 771 777 803"

Test(mode_lines, a_modeline_gives_porches_and_totals)
{
    loaded_mode loaded = expect_mode(WXGA, WXGA);
    panelsim_mode mode = loaded.mode;
    cr_assert(mode.pixel_clock_hz == 69300000 && mode.h_sync_positive && !mode.v_sync_positive);
    cr_assert(mode.h_active == 1366 && mode.h_front_porch == 38 && mode.h_sync == 22 &&
              mode.h_total == 1436);
    cr_assert(mode.v_active == 768 && mode.v_front_porch == 3 && mode.v_sync == 6 &&
              mode.v_total == 803);
    cr_assert(loaded.note_count == 0 && !loaded.has_mapping);
    cr_assert_str_eq(mode_summary(&mode).text, "1366x768 at 60.098 Hz, 69.3 MHz");
}

Test(mode_lines, every_form_gives_the_same_mode)
{
    static const char *const forms[] = {
        "\"" WXGA "\"",
        "69.3MHz " EDGES " +HSync",
        "69300 kHz, 1366, 1404, 1426, 1436, 768, 771, 777, 803 +hsync # comment",
        "69.3\u00A0" EDGES " +hsync \u2212vsync\r\n",
        "# 1366x768 59.79 Hz (CVT) hsync: 47.71 kHz\nModeLine \"1366x768_60.00\"   " WXGA,
        "[   407.330] (II) intel(0): Modeline \"1366x768\"x0.0   69.30  " EDGES
        " +hsync -vsync (48.3 kHz eP)",
        "xrandr --newmode 1366x768 " WXGA,
        "\"1366x768\": 60 69300 " EDGES " 0x48 0x9",
        "[ 1.5] [drm:drm_mode_debug_printmodeline [drm]] Modeline 21:\"1366x768\" 60 69300 " EDGES
        " 0x48 0x9",
        "  #0 1366x768 60.10 " EDGES " 69300 flags: phsync, nvsync; type: preferred, driver",
        "  1366x768 (0x4a) 69.300MHz +HSync -VSync *current +preferred\n"
        "        h: width  1366 start 1404 end 1426 total 1436 skew    0 clock  48.26KHz\n"
        "        v: height  768 start  771 end  777 total  803           clock  60.10Hz\n",
    };
    for (size_t i = 0; i < COUNT_OF(forms); i++) {
        expect_mode(forms[i], WXGA);
        expect_mode(scratch_write("mode.txt", forms[i]), WXGA);
    }
}

Test(mode_lines, fbset_gives_a_period_and_names_the_back_porches_left_and_upper)
{
    expect_mode("mode \"1366x768-60\"\n  # D: 69.3 MHz\n  geometry 1366 768 1366 1536 32\n"
                "  timings 14430 10 38 26 3 22 6\n  hsync high\n  vsync low\nendmode\n",
                "69.300069 " EDGES " +hsync -vsync");
}

Test(mode_lines, a_log_gives_the_built_in_panels_preferred_mode_or_the_one_named)
{
    const char *path = scratch_write(
        "Xorg.0.log", "(II) modeset(0): Printing probed modes for output HDMI-1\n"
                      "(II) modeset(0): Modeline \"vga\"x60.0 25.18 640 656 752 800 480 490 492 "
                      "525 (31.5 kHz eP)\n"
                      "(II) modeset(0): Printing probed modes for output eDP-1\n"
                      "(II) modeset(0): Modeline \"slow\"x40.0 46.2 " EDGES " (32.2 kHz e)\n"
                      "(II) modeset(0): Modeline \"fast\"x60.1 " WXGA " (48.3 kHz eP)\n");
    assert_contains(expect_mode(path, WXGA).notes[0],
                    "of 3 modes, took the preferred one: 'fast' on line 5");
    expect_mode(scratch_format("%s:slow", path), "46.2 " EDGES " -hsync -vsync");
    expect_refusal(scratch_format("%s:fats", path), "the names are: vga, slow, fast");
}

Test(mode_lines, odd_porches_of_real_panels_are_taken)
{
    const char *no_front = "69.3 1366 1366 1426 1436 768 768 777 803 -hsync -vsync";
    cr_assert_eq(expect_mode(no_front, no_front).note_count, 0);
    const char *no_back = "69.3 1366 1404 1440 1436 768 771 777 803 -hsync -vsync";
    assert_contains(expect_mode(no_back, no_back).notes[0], "back porch of -4");
}

Test(mode_lines, slips_are_named)
{
    static const char *const cases[][2] = {
        {"69,3 " EDGES, "'69,3' has a comma"},
        {"69300 " EDGES, "for 69.3 MHz, write 69.3"},
        {"69.3 1366 1404 1426 1436 768 771 777", "9 numbers, not 8"},
        {"60 69300 " EDGES, "9 numbers, not 10"},
        {"69.3 1366 38 22 10 768 3 6 26", "horizontal sync starts inside the picture"},
        {"69.3 1366 1404 1426 1436 768 771 777 768", "vertical total, 768, leaves no blanking"},
        {"69.3 1366.5 1404 1426 1436 768 771 777 803", "hdisplay is 1366.5"},
        {"69.3 1366 14O4 1426 1436 768 771 777 803", "'14O4' is not a number"},
        {"600 8193 8200 8210 8220 768 771 777 803", "limits of 1 to 8192"},
        {"0 " EDGES, "pixel clock"},
        {WXGA " +vsinc", "did you mean '+vsync'"},
        {WXGA " Interlace", "interlaced"},
        {"1366x768@60", "no mode found"},
        {"", "no mode found"},
        {"absent.dts", "cannot read absent.dts: No such file"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        expect_refusal(cases[i][0], cases[i][1]);
    }
}

Test(lines, a_clock_with_its_unit_is_held_to_the_limits_alone)
{
    expect_refusal("999Hz 1366 1404 1426 1436 768 771 777 803",
                   "999 Hz, is outside the limits of 1 kHz");
    expect_mode("1kHz 4 5 6 8 2 3 4 6", "0.001 4 5 6 8 2 3 4 6 -hsync -vsync");
    expect_refusal("5001MHz 4 5 6 8 2 3 4 6", "to 5 GHz");
}
