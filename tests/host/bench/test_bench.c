#include "bench/yardstick.h"
#include "support/program.h"

static double number(const json_t *object, const char *key)
{
    return json_number_value(json_object_get(object, key));
}

Test(bench, the_yardstick_really_counts)
{
    cr_assert_eq(yardstick_run(12345), 12345);
}

/* The speed itself is no matter for a test; its arithmetic is. */
Test(bench, a_figure_is_pixel_clocks_a_second_over_the_yardstick)
{
    outcome run = PANELSIM("bench", "lvds", "--frames", "2", "--repeats", "1", "--json", "b.json");
    assert_status(run, 0);
    assert_contains(run.out, "yardsticks");
    const json_t *root = read_json("b.json");
    const json_t *cases = json_object_get(root, "cases");
    cr_assert_eq(json_array_size(cases), 1);
    const json_t *lvds = json_array_get(cases, 0);
    cr_assert_eq(number(lvds, "frames"), 2);
    double expected = 2.0 * 1436 * 803 / number(lvds, "seconds") / number(root, "yardstick_hz");
    cr_assert_float_eq(number(lvds, "result") / expected, 1, 0.01);
}

Test(bench, the_replay_case_needs_a_recording)
{
    outcome run = PANELSIM("bench", "replay");
    assert_status(run, 2);
    assert_contains(run.err, "--capture");
}
