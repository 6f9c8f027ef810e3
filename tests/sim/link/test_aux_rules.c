#include "support/program.h"
#include "support/rig.h"

static rig *connected(const char *const *settings)
{
    rig *bench = rig_open("b140han03.3", settings);
    panelsim_master_connect(&bench->master);
    panelsim_allow_no_picture(bench->panel);
    return bench;
}

static panelsim_aux_status ask(rig *bench, int command, uint32_t address, size_t size)
{
    uint8_t data[16] = {0};
    return panelsim_aux_transfer(&bench->master, command, address, data, size).status;
}

Test(aux_rules, the_preamble_warns_below_26_zeros_and_is_still_answered)
{
    const int zeros[] = {32, 26, 25, 8};
    for (size_t i = 0; i < COUNT_OF(zeros); i++) {
        rig *bench = connected(NULL);
        bench->master.aux_preamble = zeros[i];
        cr_assert_eq(rig_read(bench, 0x001), 0x0A);
        const panelsim_rule *entry =
            rig_expect(bench, "aux.preamble", zeros[i] < 26 ? PANELSIM_WARN : PANELSIM_PASS, "");
        cr_assert_eq(entry->measured, zeros[i]);
    }
}

Test(aux_rules, a_half_bit_may_last_400_to_600_ns)
{
    const int halves[] = {390, 400, 413, 500, 587, 600, 610};
    for (size_t i = 0; i < COUNT_OF(halves); i++) {
        rig *bench = connected(NULL);
        bench->master.aux_half_bit = halves[i] * PANELSIM_NS;
        cr_assert_eq(rig_read(bench, 0x002), 0x82);
        bool inside = halves[i] >= 400 && halves[i] <= 600;
        const panelsim_rule *entry =
            rig_expect(bench, "aux.bit_rate", inside ? PANELSIM_PASS : PANELSIM_FAIL, "");
        cr_assert_float_eq(entry->measured, halves[i] * 1e-9, 4e-9);
    }
}

Test(aux_rules, a_malformed_request_gets_a_nack_and_is_named)
{
    const struct {
        uint8_t bytes[6];
        size_t size;
        const char *words;
    } cases[] = {{{0x90, 0, 0}, 3, "shorter than its header"},
                 {{0xA0, 0, 0, 0}, 4, "reserved command"},
                 {{0x90, 0, 0, 16}, 4, "more than 16 bytes"},
                 {{0x80, 1, 0, 1, 0x0A}, 5, "length that its header gives"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        rig *bench = connected(NULL);
        uint8_t reply[17];
        cr_assert_eq(
            panelsim_aux_exchange(&bench->master, cases[i].bytes, cases[i].size, reply).status,
            PANELSIM_AUX_NACK);
        cr_assert_eq(rig_read(bench, 0x100), 0);
        rig_expect(bench, "aux.request", PANELSIM_FAIL, cases[i].words);
    }
}

Test(aux_rules, a_request_without_a_stop_is_broken)
{
    rig *bench = connected(NULL);
    panelsim_time time = PANELSIM_US;
    const char *halves = "0101010101010101010101010101010101010101010101010101"
                         "11110000"
                         "1001011001010101";
    for (; *halves; halves++, time += 500 * PANELSIM_NS) {
        panelsim_set_level(bench->panel, time, PANELSIM_PIN_AUX_OE, true);
        panelsim_set_level(bench->panel, time, PANELSIM_PIN_AUX, *halves == '1');
    }
    panelsim_set_level(bench->panel, time, PANELSIM_PIN_AUX_OE, false);
    panelsim_advance(bench->panel, time + PANELSIM_MS);
    rig_expect(bench, "aux.framing", PANELSIM_FAIL, "no reply");
}

Test(aux_rules, talking_over_the_reply_is_a_collision)
{
    rig *bench = connected(NULL);
    bench->master.aux_timeout = PANELSIM_US;
    cr_assert_eq(ask(bench, PANELSIM_AUX_NATIVE_READ, 0, 16), PANELSIM_AUX_TIMEOUT);
    rig_wait(bench, 20 * PANELSIM_US);
    ask(bench, PANELSIM_AUX_NATIVE_READ, 0, 16);
    rig_expect(bench, "aux.collision", PANELSIM_FAIL, "still sending");
}

Test(aux_rules, a_deferred_request_is_owed_seven_tries)
{
    for (int tries = 6; tries <= 7; tries++) {
        rig *bench = connected(WORDS("panel.aux_defers", "20"));
        for (int i = 0; i < tries; i++) {
            cr_assert_eq(ask(bench, PANELSIM_AUX_NATIVE_READ, 0, 1), PANELSIM_AUX_DEFER);
        }
        ask(bench, PANELSIM_AUX_NATIVE_READ, 0x200, 1);
        rig_expect(bench, "aux.retry", tries < 7 ? PANELSIM_FAIL : PANELSIM_PASS,
                   tries < 7 ? "after 6 tries" : "");
    }
}

Test(aux_rules, an_i2c_transaction_needs_its_stop)
{
    for (int stopped = 0; stopped < 2; stopped++) {
        rig *bench = connected(NULL);
        cr_assert_eq(ask(bench, PANELSIM_AUX_I2C_READ | PANELSIM_AUX_I2C_MOT, 0x50, 16),
                     PANELSIM_AUX_ACK);
        cr_assert_eq(ask(bench, PANELSIM_AUX_I2C_READ, stopped ? 0x50 : 0x37, 0),
                     stopped ? PANELSIM_AUX_ACK : PANELSIM_AUX_I2C_NACK);
        rig_wait(bench, 10 * PANELSIM_MS);
        rig_expect(bench, "aux.i2c_stop", stopped ? PANELSIM_PASS : PANELSIM_WARN, "");
    }
}

Test(aux_rules, a_write_to_a_read_only_register_warns_and_changes_nothing)
{
    rig *bench = connected(NULL);
    rig_write(bench, 0x001, 0x14);
    cr_assert_eq(rig_read(bench, 0x001), 0x0A);
    rig_expect(bench, "aux.write", PANELSIM_WARN, "MAX_LINK_RATE");
    assert_contains(bench->log, "aux: write 001 MAX_LINK_RATE = 14 -> ACK");
}

Test(aux_rules, there_is_no_reply_before_power_or_before_hpd)
{
    rig *bench = connected(NULL);
    panelsim_set_level(bench->panel, 0, PANELSIM_PIN_VDD, false);
    cr_assert_eq(ask(bench, PANELSIM_AUX_I2C_READ, 0x50, 16), PANELSIM_AUX_TIMEOUT);
    rig_expect(bench, "aux.ready", PANELSIM_FAIL, "unpowered");

    bench = connected(WORDS("panel.hpd_delay", "5ms"));
    panelsim_set_level(bench->panel, 0, PANELSIM_PIN_VDD, false);
    panelsim_set_level(bench->panel, PANELSIM_MS, PANELSIM_PIN_VDD, true);
    cr_assert_eq(ask(bench, PANELSIM_AUX_I2C_READ, 0x50, 16), PANELSIM_AUX_TIMEOUT);
    panelsim_advance(bench->panel, 5990 * PANELSIM_US);
    cr_assert_not(panelsim_get_level(bench->panel, PANELSIM_PIN_HPD));
    panelsim_advance(bench->panel, 6000 * PANELSIM_US);
    cr_assert(panelsim_get_level(bench->panel, PANELSIM_PIN_HPD));
    cr_assert_eq(ask(bench, PANELSIM_AUX_I2C_READ, 0x50, 16), PANELSIM_AUX_ACK);
    rig_expect(bench, "aux.ready", PANELSIM_WARN, "not ready");
}

Test(aux_rules, power_off_resets_the_dpcd)
{
    rig *bench = connected(WORDS("panel.hpd_delay", "100us"));
    panelsim_set_level(bench->panel, 0, PANELSIM_PIN_VDD, true);
    rig_write(bench, 0x107, 0x10);
    cr_assert_eq(rig_read(bench, 0x107), 0x10);
    panelsim_set_level(bench->panel, PANELSIM_MS, PANELSIM_PIN_VDD, false);
    cr_assert_not(panelsim_get_level(bench->panel, PANELSIM_PIN_HPD));
    panelsim_set_level(bench->panel, PANELSIM_S, PANELSIM_PIN_VDD, true);
    rig_wait(bench, PANELSIM_MS);
    cr_assert_eq(rig_read(bench, 0x107), 0);
}

Test(aux_rules, the_backlight_follows_the_dpcd_only_where_the_panel_file_enables_it)
{
    for (int enabled = 0; enabled < 2; enabled++) {
        rig *bench = connected(WORDS("panel.aux_backlight", enabled ? "on" : "off"));
        rig_write(bench, 0x721, 0x02);
        rig_write(bench, 0x722, 0x40);
        rig_write(bench, 0x720, 0x01);
        cr_assert_float_eq(panelsim_get_state(bench->panel)->backlight, enabled ? 0.25 : 1, 1e-3);
        rig_write(bench, 0x720, 0x00);
        cr_assert_eq(panelsim_get_state(bench->panel)->backlight, enabled ? 0 : 1);
    }
}

Test(ddc_rules, the_clock_warns_above_100_khz_and_fails_above_400)
{
    const struct {
        double hz;
        panelsim_status status;
    } cases[] = {{100e3, PANELSIM_PASS},
                 {104e3, PANELSIM_WARN},
                 {400e3, PANELSIM_WARN},
                 {415e3, PANELSIM_FAIL}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        rig *bench = rig_open("b140xw03-v1", NULL);
        bench->master.i2c_hz = cases[i].hz;
        panelsim_master_connect(&bench->master);
        uint8_t header[2];
        cr_assert_eq(panelsim_ddc_transfer(&bench->master,
                                           &(panelsim_i2c_message){0x50, true, header, 2}, 1),
                     1);
        cr_assert(header[0] == 0x00 && header[1] == 0xFF);
        cr_assert_float_eq(rig_expect(bench, "ddc.clock", cases[i].status, "")->measured,
                           cases[i].hz, 100);
        assert_contains(bench->log, "ddc: read from 50 (EDID), 2 bytes: 00 FF, stop");
    }
}

Test(ddc_rules, the_edid_is_write_protected_and_readable_with_vdd_off)
{
    rig *bench = rig_open("b140xw03-v1", NULL);
    panelsim_master_connect(&bench->master);
    panelsim_set_level(bench->panel, 0, PANELSIM_PIN_VDD, false);
    uint8_t write[2] = {1, 0x55}, byte = 0;
    const panelsim_i2c_message messages[] = {
        {0x50, false, write, 2}, {0x50, false, write, 1}, {0x50, true, &byte, 1}};
    cr_assert_eq(panelsim_ddc_transfer(&bench->master, messages, 3), 3);
    cr_assert_eq(byte, 0xFF);
    rig_expect(bench, "ddc.write", PANELSIM_WARN, "write-protected");
}

Test(ddc_rules, sda_changing_inside_a_byte_while_scl_is_high_warns)
{
    rig *bench = rig_open("b140xw03-v1", NULL);
    panelsim_master_connect(&bench->master);
    const char *steps = "dcCcCcCD"; /* upper case sets SCL or SDA, lower case clears it */
    for (int i = 0; steps[i]; i++) {
        panelsim_set_level(bench->panel, (i + 1) * (5 * PANELSIM_US),
                           (steps[i] | 0x20) == 'c' ? PANELSIM_PIN_SCL : PANELSIM_PIN_SDA,
                           steps[i] < 'a');
    }
    rig_wait(bench, 5 * PANELSIM_US);
    rig_expect(bench, "ddc.framing", PANELSIM_WARN, "STOP came in the middle");
}
