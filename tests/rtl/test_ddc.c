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

Test(ddc_slave, a_reset_frees_the_bus)
{
    begin();
    transact("S A0 00 S A1 1", "+++", "S A0+ 00+S A1+");
    expect("sda_o", 0);
    reset(1);
    transact("r-", "FF", "");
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
