#include <math.h>

#include "support/program.h"
#include "support/rig.h"

static void expect_misuse(rig *bench, const char *words)
{
    panelsim_error error;
    cr_assert(panelsim_stopped(bench->panel));
    cr_assert_null(panelsim_finish(bench->panel, &error));
    assert_contains(error.message, words);
}

Test(connector, a_misuse_ends_the_run_and_is_named)
{
    static const uint16_t words[8];
    rig *bench = rig_open("b140xw03-v1", NULL);
    panelsim_set_level(bench->panel, 0, PANELSIM_PIN_AUX, true);
    expect_misuse(bench, "B140XW03 V1 has no pin aux");

    bench = rig_open("b140han03.3", NULL);
    panelsim_set_level(bench->panel, 0, PANELSIM_PIN_HPD, true);
    expect_misuse(bench, "hpd is an output");

    bench = rig_open("b140han03.3", NULL);
    panelsim_set_level(bench->panel, 2 * PANELSIM_MS, PANELSIM_PIN_PWM, true);
    panelsim_set_level(bench->panel, PANELSIM_MS, PANELSIM_PIN_PWM, false);
    expect_misuse(bench, "time runs backwards: pwm is set at 1 ms");

    bench = rig_open("b140han03.3", NULL);
    panelsim_set_voltage(bench->panel, 0, PANELSIM_PIN_VDD, NAN, 0);
    expect_misuse(bench, "vdd is set to");

    bench = rig_open("b140xw03-v1", NULL);
    panelsim_send(bench->panel, &(panelsim_batch){PANELSIM_BYTES, 0, PANELSIM_US, 8, {words}});
    expect_misuse(bench, "only an eDP panel");

    bench = rig_open("b140han03.3", NULL);
    panelsim_send(bench->panel,
                  &(panelsim_batch){PANELSIM_WORDS, PANELSIM_US, PANELSIM_US, 8, {words}});
    expect_misuse(bench, "does not end after it starts");
}

Test(connector, an_unknown_rule_cannot_be_waived_and_a_known_one_leaves_the_verdict)
{
    panelsim_error error;
    rig *bench = rig_open("b140xw03-v1", NULL);
    cr_assert_not(panelsim_waive(bench->panel, "pixel.pictur", &error));
    assert_contains(error.message, "pixel.picture");
    cr_assert(panelsim_waive(bench->panel, "pixel.picture", &error));
    cr_assert(rig_expect(bench, "pixel.picture", PANELSIM_FAIL, "")->waived);
    cr_assert(rig_finish(bench)->passed);
}

Test(connector, garbage_on_the_lanes_fails_with_the_reason_that_no_picture_came)
{
    static uint16_t words[5][20000];
    uint32_t random = 1;
    for (int variant = 0; variant < 6; variant++) {
        bool edp = variant < 3;
        rig *bench = rig_open(edp ? "generic-edp" : "generic-lvds", NULL);
        panelsim_batch batch = {.format =
                                    variant == 5 ? PANELSIM_WORDS : (panelsim_format)(variant % 3),
                                .count = COUNT_OF(words[0])};
        for (int lane = 0; lane < (batch.format == PANELSIM_SERIAL ? 1 : 5 - edp); lane++) {
            batch.lanes[lane] = words[lane];
        }
        for (int round = 0; round < 10; round++) {
            for (size_t i = 0; i < 5 * batch.count; i++) {
                random = random * 1664525 + 1013904223;
                words[i % 5][i / 5] =
                    variant == 5 && i % 5 == PANELSIM_LANE_CLK ? 0x63 : random >> 16;
            }
            batch.start = batch.end;
            batch.end += 74 * PANELSIM_US;
            panelsim_send(bench->panel, &batch);
        }
        rig_expect(bench, "pixel.picture", PANELSIM_FAIL, "No picture came: ");
    }
}

Test(connector, hours_in_which_nothing_happens_are_over_at_once)
{
    rig *bench = rig_open("b140han03.3", NULL);
    panelsim_advance(bench->panel, 0);
    panelsim_advance(bench->panel, PANELSIM_TIME_MAX);
    cr_assert(panelsim_get_level(bench->panel, PANELSIM_PIN_HPD));
    cr_assert_eq(rig_finish(bench)->end, PANELSIM_TIME_MAX);
}
