/* rtl/common. */
#include <signal.h>

#include "rtl/bench/bench.h"

BLOCK_SUITE(cdc_sync);

Test(cdc_sync, takes_two_clocks)
{
    for (int i = 0, before = 0; i < 64; i++) {
        int level = random_below(2);
        set("level_i", level);
        tick(1);
        if (i > 0) {
            expect("level_o", before);
        }
        before = level;
    }
}

BLOCK_SUITE(cdc_settled);

Test(cdc_settled, passes_a_value_only_once_it_rests)
{
    tick(4);
    for (int value = 0; value < 2; value++) {
        for (int i = 1; i <= 10; i++) {
            set("value_i", value ^ i % 2);
            tick(1);
            expect("value_o", value);
        }
        set("value_i", !value);
        tick(3);
        expect("value_o", value);
        tick(1);
        expect("value_o", !value);
    }
}

BLOCK_SUITE(reset_sync);

Test(reset_sync, falls_without_a_clock_and_rises_two_clocks_late)
{
    for (int round = 0; round < 3; round++) {
        expect("rst_no", 0);
        set("rst_ni", 1);
        tick(1);
        expect("rst_no", 0);
        tick(1);
        expect("rst_no", 1);
        tick(3);
        expect("rst_no", 1);
        set("rst_ni", 0);
        tick(round);
    }
}

BLOCK_SUITE(invariant);

Test(invariant, is_silent_before_the_first_reset_in_reset_and_while_it_holds)
{
    set("rst_ni", 1);
    tick(2);
    reset(2);
    set("holds_i", 1);
    tick(2);
}

Test(invariant, ends_the_test_that_breaks_it, .signal = SIGABRT)
{
    reset(1);
    tick(1);
}

BLOCK_SUITE(edid_memory);

static uint8_t contents[1024];

static void load_memory(int blocks)
{
    set("cfg_blocks_i", blocks);
    set("load_i", 1);
    for (int i = 0; i < LENGTH(contents); i++) {
        set("load_address_i", i);
        set("load_data_i", contents[i] = (uint8_t)random_below(256));
        tick(1);
    }
    set("load_i", 0);
    set("load_data_i", ~contents[1023]);
    reset(1);
}

static void strobe(const char *port, int device, int data)
{
    set("device_i", device);
    set("data_i", data);
    set(port, 1);
    tick(1);
    set(port, 0);
    set("data_i", ~data);
}

static void expect_byte(int address)
{
    tick(1);
    expect("data_o", contents[address]);
}

Test(edid_memory, answers_50_and_with_more_than_two_blocks_writes_to_30)
{
    for (int blocks = 1; blocks <= 8; blocks++) {
        for (int address = 0; address < 256; address++) {
            set("cfg_blocks_i", blocks);
            set("device_i", address >> 1);
            set("reading_i", address & 1);
            expect("present_o",
                   address == 0xA0 || address == 0xA1 || (address == 0x60 && blocks > 2));
        }
    }
}

Test(edid_memory, wraps_at_128_with_one_block_and_at_256_with_more)
{
    for (int blocks = 1; blocks <= 3; blocks++) {
        load_memory(blocks);
        for (int i = 0; i < 300; i++) {
            expect_byte(i % (blocks == 1 ? 128 : 256));
            strobe("advance_i", 0x50, 0);
        }
    }
}

Test(edid_memory, a_stop_clears_the_segment_and_keeps_the_offset)
{
    load_memory(8);
    for (int address = 0; address < LENGTH(contents); address++) {
        strobe("point_i", 0x30, address / 256);
        strobe("point_i", 0x50, address);
        strobe("point_i", 0x51, ~address);
        expect_byte(address);
        strobe("point_i", 0x30, address / 256);
        expect_byte(address);
        expect_byte(address);
        strobe("stop_i", 0x50, 0);
        expect_byte(address % 256);
    }
    strobe("point_i", 0x30, 1);
    reset(1);
    expect_byte(0);
}
