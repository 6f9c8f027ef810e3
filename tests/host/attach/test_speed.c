/* Nothing that makes attach fast may change a result. */
#include "support/examples.h"

TestSuite(speed, .init = enter_checkout);

#define OUTPUTS "--frames", "12", "--json", "r.json", "--log", "log.txt", "--dump", "frames"
#define WORDS_WITH_DDC                                                                          \
    "attach", "generic-lvds", "tests/host/attach/designs/words.sv", "-Idocs/examples", "--map", \
        "word_clk=pix_clk_p", "--clock", "pix_clk_p=33.333333MHz,i2c_clk=400kHz", "--set",      \
        "attach.tie=address=0x50"
#define CASCADE                                                                                   \
    "attach", "generic-lvds", "tests/host/attach/designs/cascade.sv", "-Idocs/examples", "--set", \
        "attach.tie=fault=2"
/* HPD drops in the middle of the video, while the design runs ahead. */
#define UNPLUGGED SMALL_EDP_TX, "--set", "panel.unplug_at=2.1ms", "--set", "panel.unplug_for=300us"

static const char *results_of(outcome run)
{
    cr_assert_eq(json_integer_value(json_object_get(read_json("r.json"), "frames")), 12, "%s%s",
                 run.out, run.err);
    outcome sums = run_shell("cksum frames/* && rm -r frames");
    assert_status(sums, 0);
    return scratch_format("%d\n%s%s%s%s", run.status, run.out, scratch_read("r.json", NULL),
                          scratch_read("log.txt", NULL), sums.out);
}

#define SAME_WITH_ONE_THREAD(name, ...)                                                      \
    Test(speed, name##_is_the_same_with_one_thread)                                          \
    {                                                                                        \
        const char *one = results_of(PANELSIM(__VA_ARGS__, OUTPUTS, "--threads", "1"));      \
        cr_assert_str_eq(results_of(PANELSIM(__VA_ARGS__, OUTPUTS, "--threads", "2")), one); \
    }

SAME_WITH_ONE_THREAD(serial_lvds, SMALL_BOARD)
SAME_WITH_ONE_THREAD(words_with_ddc, WORDS_WITH_DDC)
SAME_WITH_ONE_THREAD(parallel_video_that_breaks_off, CASCADE)
SAME_WITH_ONE_THREAD(edp_that_is_unplugged, UNPLUGGED)

/* Times may be rounded to another femtosecond, which only the JSON would show. */
Test(speed, the_board_is_the_same_without_shortcuts)
{
    outcome fast = PANELSIM(SMALL_BOARD, "--frames", "12", "--png", "p.png", "--log", "-");
    assert_status(fast, 0);
    assert_same_picture(read_png("p.png"), test_card(64, 48, 11, 6));
    outcome plain = PANELSIM(SMALL_BOARD, "--frames", "12", "--png", "p.png", "--log", "-", "--set",
                             "attach.shortcuts=off");
    assert_status(plain, 0);
    assert_same_picture(read_png("p.png"), test_card(64, 48, 11, 6));
    cr_assert_str_eq(plain.out, fast.out);
}

/* The design begins to train again as soon as it sees HPD return. */
static double time_of_first_frame(const char *delay)
{
    assert_status(PANELSIM(SMALL_EDP_TX, "--set", "panel.hpd_glitch_for=100us", "--set",
                           "panel.hpd_glitch_at=10us", "--set", delay, "--json", "r.json"),
                  0);
    return json_number_value(json_object_get(read_json("r.json"), "end_s"));
}

Test(speed, hpd_reaches_the_design_as_late_as_is_set)
{
    double prompt = time_of_first_frame("attach.hpd_delay=0");
    cr_assert_float_eq(time_of_first_frame("attach.hpd_delay=200us") - prompt, 200e-6, 1e-6);
}
