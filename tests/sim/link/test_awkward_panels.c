/* The rate table, and the ways in which a real panel is hard to drive. */
#include "support/program.h"
#include "support/rig.h"

static const rig_frame small = {.width = 64, .height = 4, .v_total = 8, .line_symbols = 512};

static rig *connected(const char *const *settings)
{
    rig *bench = rig_open("generic-edp", settings);
    panelsim_master_connect(&bench->master);
    return bench;
}

static panelsim_aux_status try_read(rig *bench, uint32_t address)
{
    uint8_t value;
    return panelsim_aux_transfer(&bench->master, PANELSIM_AUX_NATIVE_READ, address, &value, 1)
        .status;
}

static void send_frames(rig *bench, rig_frame frame)
{
    for (int i = 0; i < 3; i++) {
        rig_send_frame(bench, frame);
    }
    rig_wait(bench, 50 * PANELSIM_US);
}

static rig *trained_at(double symbol_rate, uint32_t address, uint8_t value)
{
    rig *bench = connected(WORDS("panel.link_rates", "1.62,2.16,2.7", "panel.max_rate", "hbr3"));
    bench->rate = symbol_rate;
    rig_write(bench, address, value);
    rig_write(bench, 0x101, 1);
    bench->pattern = RIG_TPS1;
    rig_write(bench, 0x102, 0x21);
    bench->pattern = RIG_TPS2;
    rig_write(bench, 0x102, 0x22);
    rig_write(bench, 0x102, 0x00);
    bench->pattern = RIG_IDLE;
    rig_wait(bench, 100 * PANELSIM_US);
    return bench;
}

Test(rate_table, its_rates_and_hbr3_train_and_carry_video)
{
    rig *benches[] = {trained_at(216e6, 0x115, 1), trained_at(162e6, 0x115, 0),
                      trained_at(810e6, 0x100, 0x1E)};
    for (size_t i = 0; i < COUNT_OF(benches); i++) {
        send_frames(benches[i], small);
        rig_expect(benches[i], "link.bandwidth", PANELSIM_PASS, "");
        rig_expect_clean(benches[i]);
    }
    assert_contains(benches[0]->log, "done: 1 x 2.16 Gb/s");
}

Test(rate_table, each_wrong_choice_is_named)
{
    rig_expect(trained_at(216e6, 0x100, 0x08), "link.rate", PANELSIM_FAIL,
               "only through the rate table");
    rig_expect(trained_at(243e6, 0x100, 0x09), "link.rate", PANELSIM_FAIL,
               "offers 1.62, 2.16, 2.7, 5.4 and 8.1 Gb/s");
    rig_expect(trained_at(270e6, 0x115, 3), "link.rate", PANELSIM_FAIL,
               "entry 3, which is past the end");
    rig_expect(trained_at(270e6, 0x115, 1), "link.rate", PANELSIM_FAIL,
               "LINK_RATE_SET says 2.16 Gb/s, but the lanes run at 2.7");
}

Test(awkward_panels, the_training_interval_is_for_equalisation_alone_from_dpcd_1_4_on)
{
    for (int at = 0; at < 8; at++) {
        bool is_recent = at & 1, in_tps2 = at & 2, is_hasty = at & 4;
        rig *bench = connected(WORDS("panel.training_interval", "4ms", "panel.dpcd_revision",
                                     is_recent ? "0x14" : "0x12"));
        cr_assert_eq(rig_read(bench, 0x00E), 1);
        rig_write(bench, 0x102, in_tps2 ? 0x22 : 0x21);
        rig_wait(bench, (is_hasty ? 3900 : 4000) * PANELSIM_US);
        rig_read(bench, 0x202);
        bool warns = is_hasty && (in_tps2 || !is_recent);
        rig_expect(bench, "aux.training_wait", warns ? PANELSIM_WARN : PANELSIM_PASS,
                   warns ? "00E asks for 4 ms" : "");
    }
}

static rig *just_woken(uint8_t sleep, const char *wake_time)
{
    rig *bench = connected(WORDS("panel.wake_time", wake_time));
    rig_write(bench, 0x101, 2);
    rig_write(bench, 0x600, sleep);
    rig_wait(bench, 20 * PANELSIM_MS);
    rig_write(bench, 0x600, 1);
    return bench;
}

Test(awkward_panels, a_waking_panel_misses_requests_which_must_be_repeated)
{
    rig *patient = just_woken(2, "10ms");
    rig_wait(patient, 9900 * PANELSIM_US);
    cr_assert_eq(try_read(patient, 0x101), PANELSIM_AUX_TIMEOUT);
    cr_assert(panelsim_get_level(patient->panel, PANELSIM_PIN_HPD));
    cr_assert_eq(rig_read(patient, 0x101), 2);
    rig_expect(patient, "aux.ready", PANELSIM_PASS, "");

    rig *hasty = just_woken(2, "300us");
    cr_assert_eq(try_read(hasty, 0x101), PANELSIM_AUX_TIMEOUT);
    rig_read(hasty, 0x000);
    rig_expect(hasty, "aux.ready", PANELSIM_WARN, "missed \"read 101 LANE_COUNT_SET");

    cr_assert_eq(try_read(just_woken(5, "10ms"), 0x101), PANELSIM_AUX_ACK);
}

Test(awkward_panels, a_missed_write_of_the_rate_is_the_cause_of_having_none)
{
    rig *bench = just_woken(2, "300us");
    panelsim_aux_transfer(&bench->master, PANELSIM_AUX_NATIVE_WRITE, 0x100, (uint8_t[]){0x0A}, 1);
    bench->pattern = RIG_TPS1;
    rig_write(bench, 0x102, 0x21);
    rig_write(bench, 0x102, 0x00);
    const panelsim_rule *rate = rig_expect(bench, "link.rate", PANELSIM_FAIL, "no rate is chosen");
    cr_assert_str_eq(panelsim_rule_follows(rate)->id, "aux.ready");
}

Test(awkward_panels, final_levels_are_asked_for_even_with_success)
{
    rig *bench = connected(WORDS("panel.final_swing", "2", "panel.min_pre_emphasis", "1"));
    rig_write(bench, 0x100, 0x0A);
    rig_write(bench, 0x101, 1);
    bench->pattern = RIG_TPS1;
    rig_write(bench, 0x102, 0x21);
    cr_assert_eq(rig_read(bench, 0x202), 0x01);
    cr_assert_eq(rig_read(bench, 0x206), 0x06);
}

Test(awkward_panels, hpd_spikes_before_aux_is_ready)
{
    rig *bench = connected(WORDS("panel.hpd_delay", "20ms", "panel.hpd_spike_at", "2ms",
                                 "panel.hpd_spike_for", "1ms"));
    panelsim_set_level(bench->panel, panelsim_now(bench->panel), PANELSIM_PIN_VDD, false);
    rig_wait(bench, PANELSIM_MS);
    panelsim_set_level(bench->panel, panelsim_now(bench->panel), PANELSIM_PIN_VDD, true);
    static const int steps[][2] = {{1900, 0}, {200, 1}, {800, 1}, {200, 0}};
    for (size_t i = 0; i < COUNT_OF(steps); i++) {
        rig_wait(bench, steps[i][0] * PANELSIM_US);
        cr_assert_eq(panelsim_get_level(bench->panel, PANELSIM_PIN_HPD), steps[i][1], "%zu", i);
    }
    cr_assert_eq(try_read(bench, 0), PANELSIM_AUX_TIMEOUT);
    rig_wait(bench, 17 * PANELSIM_MS);
    cr_assert_eq(try_read(bench, 0), PANELSIM_AUX_ACK);
    rig_expect(bench, "aux.ready", PANELSIM_WARN, "HPD has only spiked");
}

Test(awkward_panels, only_one_nvid_is_shown)
{
    for (int fits = 0; fits < 2; fits++) {
        rig *bench = connected(WORDS("panel.only_nvid", fits ? "0x80000" : "0x8000"));
        rig_train(bench);
        send_frames(bench, small);
        rig_expect(bench, "link.mvid", fits ? PANELSIM_PASS : PANELSIM_FAIL,
                   fits ? "" : "only with an Nvid of 32768");
        rig_expect(bench, "pixel.visible", fits ? PANELSIM_PASS : PANELSIM_WARN,
                   fits ? "" : "showed black");
    }
}

Test(awkward_panels, the_pwm_pin_does_nothing_where_brightness_is_over_aux_only)
{
    for (int uses_aux = 0; uses_aux < 2; uses_aux++) {
        rig *bench = connected(WORDS("panel.aux_brightness_only", "on"));
        panelsim_set_level(bench->panel, panelsim_now(bench->panel), PANELSIM_PIN_PWM, false);
        if (uses_aux) {
            rig_write(bench, 0x721, 2);
            rig_write(bench, 0x722, 0x40);
        }
        rig_train(bench);
        send_frames(bench, small);
        cr_assert_float_eq(panelsim_get_state(bench->panel)->backlight, uses_aux ? 0.25 : 1, 1e-4);
        rig_wait(bench, 3 * PANELSIM_MS);
        rig_expect(bench, "aux.backlight", uses_aux ? PANELSIM_PASS : PANELSIM_WARN,
                   uses_aux ? "" : "which this panel ignores");
    }
}

Test(awkward_panels, full_brightness_follows_the_bit_count_in_724)
{
    const char *file = scratch_format("%s\n[dpcd]\n700 = 03 83 07\n724 = 0a 08 0c\n",
                                      scratch_read(SOURCE_DIR "/panels/generic-edp.ini", NULL));
    rig *bench = rig_open(scratch_write("dimmable.ini", file), NULL);
    panelsim_master_connect(&bench->master);
    rig_write(bench, 0x721, 2);
    rig_write(bench, 0x723, 0xFF);
    static const int counts[][2] = {{0, 10}, {8, 8}, {16, 12}};
    for (size_t i = 0; i < COUNT_OF(counts); i++) {
        if (counts[i][0]) {
            rig_write(bench, 0x724, (uint8_t)counts[i][0]);
        }
        cr_assert_eq(rig_read(bench, 0x724), counts[i][1]);
        cr_assert_float_eq(panelsim_get_state(bench->panel)->backlight,
                           255.0 / ((1 << counts[i][1]) - 1), 1e-4);
    }
    rig_expect(bench, "aux.backlight", PANELSIM_WARN, "allow 8 to 12, so full brightness is 4095");
}
