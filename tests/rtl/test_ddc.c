#include <limits.h>
#include <stdio.h>

#include "rtl/stimulus/side_channel.h"

BLOCK_SUITE(ddc_slave);

static char heard[512];
static int offset;
static bool removed;

static void hear(const char *port, const char *text)
{
    if (get(port)) {
        sprintf(heard + strlen(heard), "%s", text);
    }
}

/* In place of the EEPROM: device 50, whose every byte is its own offset. */
static void cycle(void)
{
    tick(1);
    set("present_i", !removed && get("device_o") == 0x50);
    offset = get("point_o") ? (int)get("data_o") : offset + (int)get("advance_o");
    set("read_data_i", offset);
    hear("start_o", "S");
    hear("stop_o", "P");
    hear("cut_o", "!");
    if (get("byte_o")) {
        append_byte(heard, get("data_o"));
        hear("acked_o", "+");
    }
}

static void begin(void)
{
    set("scl_i", 1);
    set("sda_i", 1);
    reset(4);
    expect("sda_o", 1);
}

static void transact(const char *script, const char *answer, const char *traffic)
{
    heard[0] = '\0';
    same_text(i2c_run(cycle, script), answer, script);
    same_text(heard, traffic, script);
}

Test(ddc_slave, serves_a_read_after_an_offset_and_one_without)
{
    begin();
    transact("S A0 7E S A1 r+ r+ r- P", "+++ 7E 7F 80", "S A0+ 7E+S A1+ 7E+ 7F+ 80P");
    transact("S A1 r- P", "+ 81", "S A1+ 81P");
    expect("reading_o", 1);
}

Test(ddc_slave, acknowledges_written_data_without_moving_the_offset)
{
    begin();
    transact("S A0 10 55 AA P S A1 r- P", "+++++ 10", "S A0+ 10+ 55+ AA+PS A1+ 10P");
}

Test(ddc_slave, lets_go_after_a_nack_and_for_other_addresses)
{
    begin();
    transact("S A0 00 S A1 r- r- P", "+++ 00 FF", "S A0+ 00+S A1+ 00P");
    transact("A0 P", "-", "P");
    for (int address = 0; address < 256; address++) {
        if (address >> 1 != 0x50) {
            char traffic[16];
            snprintf(traffic, sizeof traffic, "S %02XP", address);
            transact(numbered("S %02X A0 P", address), "--", traffic);
        }
    }
}

Test(ddc_slave, tells_of_a_start_or_stop_inside_a_byte)
{
    begin();
    transact("S A0 1 P", "+", "S A0+P!");
    transact("S 1 0 1 S A0 P", "+", "SS! A0+P");
    transact("S A0 0 0 0 0 0 0 0 P", "+", "S A0+P!");
    transact("S A0 FF S A1 1 1 1 1 1 1 1 1 P", "+++", "S A0+ FF+S A1+ FF+P");
    transact("S P", "", "SP");
}

Test(ddc_slave, ignores_the_clock_from_a_stop_until_a_start)
{
    begin();
    transact("S P A0 A0", "--", "SP");
    transact("S A0 P 55 55", "+--", "S A0+P");
    transact("S A0 80 P S A1 P r-", "+++ FF", "S A0+ 80+PS A1+P");
}

static void hold(bool scl, bool sda, int clocks)
{
    set("scl_i", scl);
    set("sda_i", sda);
    while (clocks--) {
        cycle();
    }
}

/* SCL rises before the slave's acknowledge has reached the wire. */
Test(ddc_slave, lets_go_if_its_own_late_bit_looks_like_a_start)
{
    begin();
    transact("S 1 0 1 0 0 0 0", "", "S");
    hold(false, true, 8);
    hold(true, true, 8);
    hold(false, true, 4);
    expect("sda_o", 1);
    hold(true, true, 1);
    expect("sda_o", 0);
    hold(true, true, 8);
    hold(true, false, 8);
    expect("sda_o", 1);
}

Test(ddc_slave, sda_may_change_in_the_same_clock_as_scl)
{
    for (int as_it_rises = 0; as_it_rises < 2; as_it_rises++) {
        begin();
        transact("S", "", "S");
        for (int bit = 8; bit >= 0; bit--) {
            hold(false, 0xA1 << 1 >> (bit + as_it_rises) & 1, 8);
            hold(true, 0xA1 << 1 >> bit & 1, 8);
        }
        same_text(heard, "S A1+", "the address");
    }
}

Test(ddc_slave, tells_of_its_own_bits_when_another_device_pulls_sda_low)
{
    begin();
    transact("S 0 1 1 0 1 1 1 0 0 P", "", "S 6EP");
    transact("S A0 5A S A1 0 0 0 0 0 0 0 0 1 P", "+++", "S A0+ 5A+S A1+ 5AP");
}

static const char *const strobes[] = {"start_o", "stop_o",  "byte_o",
                                      "cut_o",   "point_o", "advance_o"};
static int clocks_run, reset_at, strobe_times[16], strobes_seen;

static void cycle_into_reset(void)
{
    bool in_reset = ++clocks_run >= reset_at, any = false;
    set("rst_ni", !in_reset);
    cycle();
    for (int i = 0; i < LENGTH(strobes); i++) {
        any |= get(strobes[i]);
    }
    if (any) {
        require(!in_reset, "a strobe came in reset");
        strobe_times[strobes_seen++ % LENGTH(strobe_times)] = clocks_run;
    }
}

static void run_into_reset(int clock)
{
    begin();
    heard[0] = '\0';
    clocks_run = strobes_seen = 0;
    reset_at = clock;
    i2c_run(cycle_into_reset, "S A0 7E 1 1 S A1 r- P");
}

Test(ddc_slave, a_reset_stops_each_strobe_as_it_is_due_and_ends_it_once_it_has_come)
{
    run_into_reset(INT_MAX);
    same(strobes_seen, 7);
    for (int i = 0; i < 2 * 7; i++) {
        run_into_reset(strobe_times[i / 2] + i % 2);
    }
}

Test(ddc_slave, a_reset_frees_the_bus)
{
    begin();
    transact("S A0 00 S A1 1", "+++", "S A0+ 00+S A1+");
    expect("sda_o", 0);
    reset(1);
    transact("r-", "FF", "");
    transact("S 1 0 1", "", "S");
    reset(1);
    transact("S P", "", "SP");
}

Test(ddc_slave, lets_go_if_the_device_goes_during_its_acknowledge)
{
    begin();
    transact("S 1 0 1 0 0 0 0 0", "", "S");
    for (int i = 0; i < 8; i++) {
        set("scl_i", 0);
        cycle();
    }
    expect("sda_o", 0);
    removed = true;
    i2c_run(cycle, "1");
    expect("sda_o", 1);
}

Test(ddc_slave, ignores_a_pulse_of_two_clocks_but_not_one_of_three)
{
    for (int clocks = 1; clocks <= 3; clocks++) {
        begin();
        heard[0] = '\0';
        for (int i = 0; i < 12; i++) {
            set("sda_i", i >= clocks);
            cycle();
        }
        same_text(heard, clocks < 3 ? "" : "SP", "a pulse on SDA");
    }
}
