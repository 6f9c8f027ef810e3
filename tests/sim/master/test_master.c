#include <criterion/criterion.h>

#include "panelsim.h"
#include "support/panels.h"

static panelsim_master master;

static void plug_in(const char *id, const char *key, const char *value)
{
    panelsim_spec *spec = load_panel(id);
    cr_assert(!key || panelsim_spec_set(spec, key, value, NULL));
    panelsim_close(master.panel);
    master = (panelsim_master){.panel = panelsim_open(spec, NULL)};
    panelsim_master_connect(&master);
    panelsim_master_wait(&master, 200 * PANELSIM_MS);
}

static void unplug(void)
{
    panelsim_close(master.panel);
}

TestSuite(master, .fini = unplug);

static panelsim_aux_reply read_dpcd(uint32_t address, uint8_t *data, size_t size)
{
    return panelsim_aux_transfer(&master, PANELSIM_AUX_NATIVE_READ, address, data, size);
}

Test(master, aux_writes_and_reads_back_at_any_half_bit)
{
    static const char *const reply_half_bits[] = {"400ns", "500ns", "600ns"};
    for (int i = 0; i < 9; i++) {
        plug_in("generic-edp", "panel.aux_half_bit", reply_half_bits[i / 3]);
        master.aux_half_bit = (400 + 100 * (i % 3)) * PANELSIM_NS;
        uint8_t oui[3] = {0x00, 0xAA, (uint8_t)(0x7C + i)};
        panelsim_aux_reply reply =
            panelsim_aux_transfer(&master, PANELSIM_AUX_NATIVE_WRITE, 0x300, oui, 3);
        cr_assert(reply.status == PANELSIM_AUX_ACK && reply.size == 3);
        uint8_t back[16] = {0};
        reply = read_dpcd(0x300, back, 16);
        cr_assert(reply.status == PANELSIM_AUX_ACK && reply.size == 16);
        cr_assert_arr_eq(back, oui, 3);
    }
}

Test(master, aux_hands_back_refusals_and_short_reads)
{
    uint8_t data[16] = {0};
    plug_in("generic-edp", "panel.aux_defers", "1");
    cr_assert_eq(read_dpcd(0, data, 1).status, PANELSIM_AUX_DEFER);
    cr_assert_eq(read_dpcd(0, data, 1).status, PANELSIM_AUX_ACK);
    cr_assert_eq(data[0], 0x12);

    plug_in("generic-edp", "panel.i2c_read_limit", "3");
    cr_assert_eq(panelsim_aux_transfer(&master, PANELSIM_AUX_I2C_READ, 0x50, data, 16).size, 3);
    cr_assert_eq(panelsim_aux_transfer(&master, PANELSIM_AUX_I2C_READ, 0x37, NULL, 0).status,
                 PANELSIM_AUX_I2C_NACK);
}

/* A one-byte read is 32 zeros, two marks of 4 us and 32 bits. */
Test(master, aux_gives_up_on_an_unpowered_panel_after_its_timeout)
{
    master.panel = panelsim_open(load_panel("generic-edp"), NULL);
    panelsim_set_level(master.panel, 0, PANELSIM_PIN_VDD, false);
    panelsim_master_connect(&master);
    uint8_t byte = 0;
    cr_assert_eq(read_dpcd(0, &byte, 1).status, PANELSIM_AUX_TIMEOUT);
    cr_assert_eq(panelsim_now(master.panel), (72 + 400) * PANELSIM_US);
    master.aux_preamble = 16;
    master.aux_timeout = 100 * PANELSIM_US;
    cr_assert_eq(read_dpcd(0, &byte, 1).status, PANELSIM_AUX_TIMEOUT);
    cr_assert_eq(panelsim_now(master.panel), (472 + 56 + 100) * PANELSIM_US);
}

Test(master, what_cannot_be_sent_is_refused_and_harms_nothing)
{
    uint8_t data[17] = {0};
    plug_in("generic-edp", NULL, NULL);
    cr_assert_eq(read_dpcd(0, data, 17).status, PANELSIM_AUX_INVALID);
    cr_assert_eq(read_dpcd(0x100000, data, 1).status, PANELSIM_AUX_INVALID);
    cr_assert_eq(panelsim_ddc_transfer(&master, &(panelsim_i2c_message){0x50, true, data, 1}, 1),
                 0);
    cr_assert_not_null(panelsim_finish(master.panel, NULL));
    plug_in("generic-lvds", NULL, NULL);
    cr_assert_eq(read_dpcd(0, data, 1).status, PANELSIM_AUX_INVALID);
    cr_assert_not_null(panelsim_finish(master.panel, NULL));
}

static void follow_time(void *context, panelsim_time until)
{
    panelsim_time *reached = context;
    cr_assert(panelsim_now(master.panel) <= *reached && until >= *reached);
    *reached = until;
}

Test(master, time_never_moves_ahead_of_the_callers_lanes)
{
    plug_in("generic-edp", NULL, NULL);
    panelsim_time reached = panelsim_now(master.panel);
    master.run_lanes = follow_time;
    master.context = &reached;
    uint8_t byte = 0;
    cr_assert_eq(read_dpcd(0, &byte, 1).status, PANELSIM_AUX_ACK);
    cr_assert_eq(reached, panelsim_now(master.panel));
}

Test(master, ddc_reads_from_an_offset_and_stops_at_a_nack)
{
    plug_in("b140xw03-v1", NULL, NULL);
    master.i2c_hz = 400e3;
    uint8_t offset = 8;
    uint8_t vendor[2] = {0};
    panelsim_i2c_message messages[] = {{0x50, false, &offset, 1}, {0x37, true, vendor, 2}};
    cr_assert_eq(panelsim_ddc_transfer(&master, messages, 2), 1);
    cr_assert_eq(panelsim_ddc_transfer(&master, &(panelsim_i2c_message){0x50, true, NULL, 0}, 1),
                 1);
    messages[1].address = 0x50;
    panelsim_time start = panelsim_now(master.panel);
    cr_assert_eq(panelsim_ddc_transfer(&master, messages, 2), 2);
    cr_assert(vendor[0] == 0x06 && vendor[1] == 0xAF);
    /* Five bytes of nine clocks, and about four for the STARTs and the STOP. */
    cr_assert_float_eq((double)(panelsim_now(master.panel) - start) / PANELSIM_US / 2.5, 49, 1);
}
