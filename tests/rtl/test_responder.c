/* aux_responder on its own ports, where each access to the DPCD and the EDID can be seen. */
#include <stdio.h>
#include <stdlib.h>

#include "rtl/stimulus/side_channel.h"

BLOCK_SUITE(aux_responder);

enum { EDID_BYTE = 0xED, PREAMBLE_CLOCKS = 20 };

/* Wn=XX and Rn are accesses to the DPCD, @XX points the EDID, + advances it and P is a STOP. The
 * reply begins at <, and its bytes follow. A DPCD byte is the low byte of its address. */
static char seen[512];

static void note(bool happens, const char *format, unsigned first, unsigned second)
{
    size_t length = strlen(seen);
    if (happens) {
        snprintf(seen + length, sizeof seen - length, format, first, second);
    }
}

static void cycle(void)
{
    unsigned address = get("address_o"), data = get("write_data_o");
    set("dpcd_data_i", address);
    set("i2c_data_i", EDID_BYTE);
    set("i2c_present_i", address == 0x50);
    note(get("dpcd_write_o"), "W%X=%02X ", address, data);
    note(get("dpcd_read_o"), "R%X ", address, 0);
    note(get("i2c_point_o"), "@%02X ", data, 0);
    note(get("i2c_advance_o"), "+ ", 0, 0);
    note(get("i2c_stop_o"), "P ", 0, 0);
    note(get("reply_o"), "< ", 0, 0);
    expect("busy_o", get("reply_o") || get("dpcd_write_o"));
    tick(1);
}

static void strobe(const char *port)
{
    set(port, 1);
    cycle();
    set(port, 0);
}

/* The words are bytes, and S, D and B for the receiver's start, done and broken. */
static void receive(const char *script)
{
    char word[3];
    for (int used; sscanf(script, "%2s%n", word, &used) == 1; script += used) {
        cycle();
        set("data_i", strtol(word, NULL, 16));
        strobe(word[1]          ? "byte_i"
               : word[0] == 'S' ? "start_i"
               : word[0] == 'D' ? "done_i"
                                : "broken_i");
    }
}

static void transact(const char *script, const char *wanted)
{
    seen[0] = '\0';
    receive(script);
    for (int i = 0; i < PREAMBLE_CLOCKS; i++) {
        cycle();
    }
    for (int i = 0; i < 20 && get("more_o"); i++) {
        note(true, "%02X ", get("reply_data_o"), 0);
        strobe("taken_i");
        cycle();
    }
    same_text(seen, wanted, script);
}

static void begin(void)
{
    set("ready_i", 1);
    set("cfg_i2c_limit_i", 16);
    reset(1);
    same(get("reply_o") | get("more_o") | get("busy_o") | get("i2c_point_o"), 0);
    same(get("address_o") | get("i2c_reading_o"), 0);
}

Test(aux_responder, touches_each_native_address_once_and_leaves_the_edid_alone)
{
    begin();
    transact("S 8A BC FF 01 11 22 D", "WABCFF=11 < WABD00=22 00 ");
    transact("S 90 00 FF 01 D", "< 00 FF RFF 00 R100 ");
    transact("S 80 00 50 00 33 D", "W50=33 < 00 ");
}

Test(aux_responder, moves_the_edid_and_leaves_the_dpcd_alone)
{
    begin();
    transact("S 40 00 50 D", "< 00 ");
    transact("S 40 00 50 01 12 34 D", "@12 < 00 ");
    transact("S 60 00 50 00 D", "< 00 ");
    transact("S 50 00 50 00 D", "< 00 ED + ");
    transact("S 10 00 50 01 D", "< 00 ED + ED + P ");
    transact("S 00 00 50 D", "< 00 P ");
    transact("S 00 00 51 00 12 D", "< 40 P ");
    transact("S 50 00 51 00 D", "< 40 ");
}

Test(aux_responder, a_request_that_is_refused_or_put_off_touches_nothing)
{
    set("cfg_defers_i", 1);
    set("cfg_i2c_defers_i", 1);
    set("cfg_nacks_i", 1);
    for (int round = 0; round < 2; round++) {
        begin();
        transact("S 80 01 00 00 0A D", "< 20 ");
        transact("S 80 01 00 00 0A D", "< 10 00 ");
        transact("S 80 01 00 01 0A D", "< 10 ");
        transact("S 40 00 50 01 0A D", "< 10 ");
        transact("S 10 00 50 00 D", "< 80 ");
    }
}

Test(aux_responder, takes_lengths_up_to_sixteen_and_counts_of_bytes_that_fit_them)
{
    begin();
    for (int length = 1; length <= 18; length++) {
        for (int count = length - 1; count <= length + 1; count++) {
            char script[128];
            sprintf(script, "S 40 00 50 %02X", length - 1);
            for (int i = 0; i < count; i++) {
                append_byte(script, 0x70 + i);
            }
            sprintf(script + strlen(script), " D");
            transact(script, count == length && length <= 16 ? "@70 < 00 " : "< 10 ");
        }
    }
}

Test(aux_responder, a_request_that_has_ended_cannot_be_continued)
{
    begin();
    transact("90 00 00 00 D", "");
    transact("S 90 00 B 77 00 D", "");
    same(get("address_o"), 0);
    transact("S 90 00 D 00 00 D", "");
    transact("S 90 00 00 00 B D", "");
    transact("S 80 01 S 90 00 07 00 D", "< 00 07 R7 ");
}

Test(aux_responder, a_reset_drops_a_request_at_any_stage)
{
    static const char *const stages[] = {"S 91 23 45 00", "S 91 23 45 00 D",
                                         "S 81 23 45 01 AA BB D", "S 40 00 50 00 12 D"};
    begin();
    for (int i = 0; i < LENGTH(stages); i++) {
        receive(stages[i]);
        begin();
        transact("D", "");
    }
}
