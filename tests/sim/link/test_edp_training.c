#include "support/program.h"
#include "support/rig.h"

static const rig_frame small = {.width = 64, .height = 4, .v_total = 8, .line_symbols = 512};

static rig *declared(const char *const *settings, uint8_t rate, uint8_t lanes)
{
    rig *bench = rig_open("b140han03.3", settings);
    panelsim_master_connect(&bench->master);
    rig_write(bench, 0x100, rate);
    rig_write(bench, 0x101, lanes);
    return bench;
}

static uint8_t status_under(rig *bench, rig_pattern on_the_lanes, uint8_t declared_pattern)
{
    bench->pattern = on_the_lanes;
    rig_write(bench, 0x102, declared_pattern);
    return rig_read(bench, 0x202);
}

Test(edp_training, the_status_comes_from_what_is_on_the_lanes)
{
    rig *bench = declared(NULL, 0x0A, 1);
    cr_assert_eq(status_under(bench, RIG_QUIET, 0x21), 0);
    cr_assert_eq(status_under(bench, RIG_IDLE, 0x21) & 3, 0);
    cr_assert_eq(status_under(bench, RIG_TPS1, 0x21), 1);
    cr_assert_eq(status_under(bench, RIG_TPS1, 0x22), 1);
    rig_expect(bench, "link.training", PANELSIM_FAIL, "does not carry TPS2");
    rig_expect(bench, "pixel.picture", PANELSIM_FAIL, "stuck at TPS2");
}

Test(edp_training, the_lanes_may_be_2_percent_off_the_declared_rate)
{
    const double rates[] = {264.5e6, 264.9e6, 275.3e6, 275.7e6};
    for (size_t i = 0; i < COUNT_OF(rates); i++) {
        rig *bench = declared(NULL, 0x0A, 1);
        bench->rate = rates[i];
        bool inside = i == 1 || i == 2;
        cr_assert_eq(status_under(bench, RIG_TPS1, 0x21), inside);
        if (!inside) {
            rig_expect(bench, "link.rate", PANELSIM_FAIL, "says 2.7 Gb/s, but the lanes run at");
        }
    }
}

Test(edp_training, a_rate_or_lane_count_that_is_not_offered_is_named_with_those_that_are)
{
    rig *bench = declared(NULL, 0x08, 1);
    bench->rate = 216e6;
    cr_assert_eq(status_under(bench, RIG_TPS1, 0x21), 0);
    rig_expect(bench, "link.rate", PANELSIM_FAIL,
               "2.16 Gb/s (08), which is not offered; B140HAN03.3 offers 1.62 and 2.7");

    bench = declared(NULL, 0x0A, 4);
    bench->lanes = 4;
    cr_assert_eq(status_under(bench, RIG_TPS1, 0x21), 0);
    rig_expect(bench, "link.lanes", PANELSIM_FAIL, "offers 1 or 2");
}

Test(edp_training, a_declared_lane_that_is_idle_is_named)
{
    rig *bench = declared(NULL, 0x0A, 2);
    cr_assert_eq(status_under(bench, RIG_TPS1, 0x21), 0x01);
    rig_expect(bench, "link.lanes", PANELSIM_FAIL, "lane 1 is idle");

    bench = declared(WORDS("panel.lanes", "4"), 0x0A, 4);
    status_under(bench, RIG_TPS1, 0x21);
    rig_expect(bench, "link.lanes", PANELSIM_FAIL, "lanes 1, 2 and 3 are idle");
}

Test(edp_training, a_slow_panel_locks_after_its_lock_time_and_not_before)
{
    rig *bench = declared(WORDS("panel.lock_time", "1ms"), 0x0A, 1);
    cr_assert_eq(status_under(bench, RIG_TPS1, 0x21), 0);
    rig_wait(bench, 650 * PANELSIM_US);
    cr_assert_eq(rig_read(bench, 0x202), 0);
    cr_assert_eq(rig_read(bench, 0x202), 1);

    bench = declared(WORDS("panel.lock_time", "1ms"), 0x0A, 1);
    status_under(bench, RIG_TPS1, 0x21);
    rig_write(bench, 0x102, 0x00);
    rig_expect(bench, "link.training", PANELSIM_FAIL, "before the panel would have locked");
}

Test(edp_training, the_panel_asks_for_swing_and_pre_emphasis_a_step_at_a_time)
{
    rig *bench = declared(WORDS("panel.min_swing", "2", "panel.min_pre_emphasis", "1"), 0x0A, 1);
    cr_assert_eq(status_under(bench, RIG_TPS1, 0x21), 0);
    cr_assert_eq(rig_read(bench, 0x206), 0x01);
    rig_write(bench, 0x103, 0x01);
    cr_assert_eq(rig_read(bench, 0x206), 0x02);
    rig_write(bench, 0x103, 0x02);
    cr_assert_eq(rig_read(bench, 0x202), 1);
    cr_assert_eq(status_under(bench, RIG_TPS2, 0x22), 5);
    cr_assert_eq(rig_read(bench, 0x206), 0x06);
    rig_write(bench, 0x103, 0x0A);
    cr_assert_eq(rig_read(bench, 0x202), 7);
    rig_wait(bench, 3 * PANELSIM_MS);
    rig_expect(bench, "link.training", PANELSIM_FAIL, "never wrote 00");
}

Test(edp_training, a_run_that_ends_while_the_source_is_at_work_does_not_blame_it)
{
    for (int gave_up = 0; gave_up < 2; gave_up++) {
        rig *bench = declared(NULL, 0x0A, 1);
        cr_assert_eq(status_under(bench, RIG_TPS1, 0x21), 1);
        rig_wait(bench, (gave_up ? 2100 : 1800) * PANELSIM_US);
        rig_expect(bench, "link.training", gave_up ? PANELSIM_FAIL : PANELSIM_UNCHECKED,
                   gave_up ? "did not go on to TPS2" : "ended during training");
        rig_expect(bench, "pixel.picture", PANELSIM_FAIL,
                   gave_up ? "is stuck" : "has not finished");
    }
}

Test(edp_training, a_swing_that_is_lowered_again_is_named)
{
    rig *bench = declared(WORDS("panel.min_swing", "2", "panel.min_pre_emphasis", "1"), 0x0A, 1);
    rig_write(bench, 0x103, 0x02);
    cr_assert_eq(status_under(bench, RIG_TPS1, 0x21), 1);
    status_under(bench, RIG_TPS2, 0x22);
    rig_write(bench, 0x103, 0x11);
    cr_assert_eq(rig_read(bench, 0x202) & 3, 0);
    rig_expect(bench, "link.training", PANELSIM_FAIL, "lowered its swing to level 1");
}

Test(edp_training, tps4_and_a_rate_from_the_table_are_named)
{
    rig *bench = declared(NULL, 0x0A, 1);
    status_under(bench, RIG_TPS1, 0x21);
    status_under(bench, RIG_IDLE, 0x07);
    rig_expect(bench, "link.training", PANELSIM_FAIL, "chose TPS4");

    bench = declared(NULL, 0x00, 1);
    rig_write(bench, 0x115, 0);
    status_under(bench, RIG_TPS1, 0x21);
    rig_expect(bench, "link.rate", PANELSIM_FAIL, "LINK_RATE_SET (115)");
}

Test(edp_training, video_on_a_link_that_was_never_trained_is_not_shown)
{
    rig *bench = declared((const char *const[]){"panel.no_aux_training", "off", NULL}, 0x0A, 1);
    rig_send_frame(bench, small);
    rig_send_frame(bench, small);
    rig_expect(bench, "pixel.picture", PANELSIM_FAIL, "never trained");
}

Test(edp_training, skipping_aux_is_a_fault_only_where_the_panel_does_not_offer_that)
{
    for (int offered = 0; offered < 2; offered++) {
        rig *bench = RIG_OPEN("generic-edp", "panel.no_aux_training", offered ? "on" : "off");
        panelsim_master_connect(&bench->master);
        rig_wait(bench, PANELSIM_MS);
        rig_send_frame(bench, small);
        rig_expect(bench, "link.training", offered ? PANELSIM_UNCHECKED : PANELSIM_FAIL, "without");
        cr_assert_eq(rig_finish(bench)->frames, 1);
    }
}

Test(edp_training, a_sleeping_panel_shows_nothing_until_it_is_woken_and_trained)
{
    rig *bench = rig_open("generic-edp", NULL);
    rig_train(bench);
    rig_write(bench, 0x600, 0x02);
    rig_send_frame(bench, small);
    rig_wait(bench, 100 * PANELSIM_US);
    cr_assert_eq(panelsim_get_state(bench->panel)->frames, 0);
    assert_contains(panelsim_get_state(bench->panel)->no_picture, "asleep");
    rig_write(bench, 0x600, 0x01);
    rig_train(bench);
    rig_send_frame(bench, small);
    rig_expect_clean(bench);

    bench = declared(NULL, 0x0A, 1);
    rig_write(bench, 0x600, 0x02);
    cr_assert_eq(status_under(bench, RIG_TPS1, 0x21), 0);
    rig_expect(bench, "link.sleep", PANELSIM_FAIL, "asleep");
    rig_expect(bench, "link.lanes", PANELSIM_UNCHECKED, "");
}

static void run_dummies(void *context, panelsim_time until)
{
    rig *bench = context;
    while ((double)bench->sent < (double)(until - bench->origin) * 1e-15 * bench->rate) {
        rig_symbol(bench, 0);
    }
    rig_flush(bench);
}

Test(edp_training, a_sleep_in_the_middle_of_video_warns_if_the_lanes_go_on)
{
    for (int go_on = 0; go_on < 2; go_on++) {
        rig *bench = rig_open("generic-edp", NULL);
        rig_train(bench);
        rig_send_frame(bench, small);
        rig_flush(bench);
        /* With no markers of idle, the panel still takes this for video. */
        bench->master.run_lanes = run_dummies;
        rig_write(bench, 0x600, 0x02);
        rig_wait(bench, (go_on ? 21 : 19) * PANELSIM_MS);
        rig_expect(bench, "link.sleep", go_on ? PANELSIM_WARN : PANELSIM_PASS, "");
    }
}

static void time_hpd(void *edges, panelsim_time time, panelsim_pin pin, bool level)
{
    if (pin == PANELSIM_PIN_HPD) {
        ((panelsim_time *)edges)[level] = time;
    }
}

Test(edp_training, a_lost_lock_gives_an_irq_pulse_and_needs_training_again)
{
    panelsim_time edges[2] = {0, 0};
    rig *bench = rig_open("generic-edp", NULL);
    rig_train(bench);
    panelsim_observe(bench->panel, &(panelsim_observer){.context = edges, .on_output = time_hpd});
    rig_send_frame(bench, small);
    bench->pattern = RIG_QUIET;
    rig_wait(bench, 20 * PANELSIM_US);
    bench->pattern = RIG_IDLE;
    rig_wait(bench, PANELSIM_MS);
    cr_assert(edges[0] > 0 && edges[1] - edges[0] >= 500 * PANELSIM_US &&
              edges[1] - edges[0] <= PANELSIM_MS);
    cr_assert_eq(rig_read(bench, 0x202) & 3, 0);
    cr_assert_eq(rig_read(bench, 0x204) & 0x80, 0x80);
    rig_train(bench);
    rig_send_frame(bench, small);
    rig_expect(bench, "link.lock", PANELSIM_FAIL, "had it again");
    cr_assert_eq(rig_finish(bench)->frames, 2);
}

/* The rig sends bytes, which cannot be wrong, so this one sends codes. */
static void send_codes(void *panel, panelsim_time until)
{
    static const uint16_t tps2[10] = {0x17C, 0x18B, 0x283, 0x18B, 0x2AA,
                                      0x2AA, 0x2AA, 0x2AA, 0x2AA, 0x2AA};
    static int64_t sent;
    for (; sent * 1000 * PANELSIM_NS / 27 < until; sent++) {
        uint16_t words[10];
        memcpy(words, tps2, sizeof words);
        if (sent >= 5000 && sent < 5300 && sent % 100 == 0) {
            words[7] = 0x000;
        }
        panelsim_send(panel, &(panelsim_batch){PANELSIM_WORDS,
                                               sent * 1000 * PANELSIM_NS / 27,
                                               (sent + 1) * 1000 * PANELSIM_NS / 27,
                                               10,
                                               {words}});
    }
}

Test(edp_training, symbol_errors_are_counted_and_cleared_by_reading)
{
    rig *bench = rig_open("generic-edp", NULL);
    bench->master =
        (panelsim_master){.panel = bench->panel, .run_lanes = send_codes, .context = bench->panel};
    panelsim_master_connect(&bench->master);
    rig_wait(bench, 300 * PANELSIM_US);
    cr_assert_eq(rig_read(bench, 0x210), 3);
    cr_assert_eq(rig_read(bench, 0x211), 0x80);
    cr_assert_eq(rig_read(bench, 0x210), 0);
}
