/* --drive: inputs that change while the design runs. */
#include "base/error.h"
#include "support/examples.h"

static void set_up(void)
{
    enter_checkout();
    copy_buttons();
}

TestSuite(drive, .init = set_up);

static uint32_t pixel(const char *path, int x, int y)
{
    panelsim_picture frame = read_png(path);
    return frame.pixels[y * frame.stride + x];
}

Test(drive, a_value_reaches_the_first_clock_edge_that_is_not_before_it)
{
    /* The edges that register pixels 10 and 20 of line 5; the second is missed by 1 ps. */
    static const char values[] = "button=0@14.306001001ms, button=1@14.301001ms";
    static const char *const ways[] = {"--threads=2", "--threads=1", "--set=attach.shortcuts=off"};
    for (size_t i = 0; i < COUNT_OF(ways); i++) {
        outcome run = PANELSIM(BUTTONS, "--frames=1", "--drive", values, "--png=p.png", ways[i]);
        assert_status(run, 0);
        assert_contains(run.err, "held at 0: sw (");
        cr_assert_eq(pixel("p.png", 9, 5), 0x000082);
        cr_assert_eq(pixel("p.png", 10, 5), 0xFF0082);
        cr_assert_eq(pixel("p.png", 20, 5), 0xFF0082);
        cr_assert_eq(pixel("p.png", 21, 5), 0x000082);
    }
}

Test(drive, bits_are_numbered_as_the_port_is_and_the_others_keep_their_value)
{
    assert_status(PANELSIM(BUTTONS, "--frames=4", "--dump=.", "--set=attach.tie=sw=1", "--drive",
                           "sw[4]=1@17ms", "--drive", "sw[2:1]=0b10@33ms,sw=0xF@49ms,sw[3]=0@49ms"),
                  0);
    static const uint32_t switches[] = {0x1, 0x9, 0xA, 0xB};
    for (size_t i = 0; i < COUNT_OF(switches); i++) {
        cr_assert_eq(pixel(scratch_format("frame-%04zu.png", i), 3, 3) >> 12 & 0xF, switches[i]);
    }
}

Test(drive, a_guess_gives_way_if_the_first_value_would_change_nothing)
{
    assert_status(PANELSIM(BUTTONS, "--dump=up", "--drive=enable=1@17ms"), 0);
    cr_assert_eq(pixel("up/frame-0000.png", 3, 3), 0x000000);
    cr_assert_eq(pixel("up/frame-0001.png", 3, 3), 0x000082);
    assert_status(PANELSIM(BUTTONS, "--dump=down", "--drive=enable=0@17ms"), 0);
    cr_assert_eq(pixel("down/frame-0000.png", 3, 3), 0x000082);
    cr_assert_eq(pixel("down/frame-0001.png", 3, 3), 0x000000);
}

Test(drive, a_value_that_the_run_never_reached_is_named)
{
    outcome run = PANELSIM(BUTTONS, "--drive=button=1@1ms,button=0@0.1s");
    assert_contains(run.err, "before --drive button=0@100ms");
    cr_assert_null(strstr(PANELSIM(BUTTONS, "--drive=button=1@31ms").err, "before --drive"));
}

Test(drive, mistakes_are_refused)
{
    static const char *const mistakes[][2] = {
        {"buton=1@1ms", "--drive buton=1@1ms: unknown input 'buton'; did you mean 'button'"},
        {"de=1@1ms", "not one of the top module's inputs"},
        {"pclk=1@1ms", "pclk is driven as a clock"},
        {"button=1", "PORT=VALUE@TIME"},
        {"button@1ms", "PORT=VALUE@TIME"},
        {",", "PORT=VALUE@TIME"},
        {"sw=16@1ms", "15"},
        {"sw[0]=1@1ms", "the bits of sw are [4:1]"},
        {"sw[5]=1@1ms", "the bits of sw are [4:1]"},
        {"sw[1:2]=1@1ms", "the bits of sw are [4:1]"},
        {"button=1@20", "20"},
        {"button=1@-1ms", "never reaches"},
        {"button=1@1e9s", "never reaches"},
    };
    for (size_t i = 0; i < COUNT_OF(mistakes); i++) {
        outcome run = PANELSIM(BUTTONS, "--drive", mistakes[i][0]);
        assert_status(run, 2);
        assert_contains(run.err, mistakes[i][1]);
    }
}
