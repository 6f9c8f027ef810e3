/* Requests and replies on the AUX pins. */
#include "rtl/stimulus/side_channel.h"

BLOCK_SUITE(edp_sideband);

static void sideband_cycle(void)
{
    tick(1);
}

static const aux_master source = {"line_i", "line_o", sideband_cycle, 10, 6, 4};

/* The EDID's byte n is n, plus its segment. */
static void begin_sideband(int blocks)
{
    set("cfg_revision_i", 0x11);
    set("cfg_max_rate_i", 0x0A);
    set("cfg_lanes_i", 2);
    set("cfg_enhanced_i", 1);
    set("cfg_half_i", source.reply_half);
    set("cfg_i2c_limit_i", 16);
    set("cfg_edid_blocks_i", blocks);
    set("ready_i", 1);
    set("edid_load_i", 1);
    for (int i = 0; i < 128 * blocks; i++) {
        set("edid_address_i", i);
        set("edid_data_i", i + i / 256);
        tick(1);
    }
    set("edid_load_i", 0);
    reset(8);
    expect("busy_o", 0);
}

static void converse(const char *const (*exchanges)[2], int count)
{
    for (int i = 0; i < count; i++) {
        expect_reply(&source, exchanges[i][0], exchanges[i][1]);
    }
}

#define CONVERSE(...)                                            \
    do {                                                         \
        static const char *const exchanges[][2] = {__VA_ARGS__}; \
        converse(exchanges, LENGTH(exchanges));                  \
    } while (0)

Test(edp_sideband, serves_native_reads_and_writes_at_both_limits_of_the_half_bit)
{
    begin_sideband(1);
    for (int half = 16; half <= 24; half += 4) {
        aux_master master = {"line_i", "line_o", sideband_cycle, half, 16, 40 - half};
        set("cfg_half_i", master.reply_half);
        expect_reply(&master, "90 00 00 0F", "00 11 0A 82 01 00 00 01 00 02 00 00 00 00 00 00 00");
        expect_reply(&master, "80 03 00 02 00 AA 01", "00");
        expect_reply(&master, "90 03 00 03", "00 00 AA 01 00");
    }
}

Test(edp_sideband, writes_sixteen_bytes_and_decodes_twenty_address_bits)
{
    begin_sideband(1);
    CONVERSE({"80 00 FB 0F 01 02 03 04 05 0A 82 21 09 12 1B 04 10 01 0F 81", "00"},
             {"90 01 00 0B", "00 0A 82 21 09 12 1B 04 10 01 00 81 00"}, {"81 01 00 00 06", "00"},
             {"98 00 00 00", "00 00"}, {"90 01 00 00", "00 0A"});
    expect("rate_o", 0x0A);
    expect("lane_set_o", 0x82);
}

Test(edp_sideband, gives_the_edid_as_linux_and_simpler_sources_read_it)
{
    begin_sideband(1);
    CONVERSE({"40 00 50", "00"}, {"40 00 50 00 78", "00"}, {"50 00 50", "00"},
             {"50 00 50 0F", "00 78 79 7A 7B 7C 7D 7E 7F 00 01 02 03 04 05 06 07"},
             {"10 00 50", "00"}, {"90 00 00 00", "00 11"}, {"80 00 50 00 33", "00"},
             {"40 00 50", "00"}, {"10 00 50 01", "00 08 09"}, {"00 00 50 01 20 55", "00"},
             {"10 00 50 00", "00 20"}, {"40 00 51", "40"}, {"40 00 30 00 01", "40"},
             {"50 00 37 00", "40"}, {"10 00 50 00", "00 21"});
}

Test(edp_sideband, the_segment_lasts_until_a_request_without_mot_is_over)
{
    begin_sideband(4);
    CONVERSE({"40 00 30 00 01", "00"}, {"40 00 50 00 10", "00"}, {"90 00 00 00", "00 11"},
             {"50 00 50 01", "00 11 12"}, {"10 00 50 02", "00 13 14 15"}, {"50 00 50 00", "00 15"},
             {"40 00 30 00 01", "00"}, {"10 00 50", "00"}, {"50 00 50 00", "00 16"},
             {"50 00 30 00", "40"}, {"40 00 30 00 01", "00"});
    set("cfg_i2c_defers_i", 1);
    CONVERSE({"10 00 50 00", "80"}, {"10 00 50 00", "00 18"});
}

Test(edp_sideband, refuses_what_is_malformed_and_ignores_what_is_too_short)
{
    begin_sideband(1);
    CONVERSE({"90 00 00", "10"}, {"90 00 00 10", "10"}, {"90 00 00 00 00", "10"},
             {"80 01 00 01 0A", "10"}, {"80 01 00 00 0A 02", "10"}, {"A0 00 00 00", "10"},
             {"D0 00 00 00", "10"}, {"C0 01 00 00 0A", "10"}, {"30 00 50 00", "10"},
             {"70 00 50", "10"}, {"90 00", ""}, {"90 01 00 00", "00 00"},
             /* 36 bytes, of which the last four would make a request. */
             {"0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 90 0 0 0", "10"});
    set("ready_i", 0);
    CONVERSE({"90 00 00 00", ""});
}

Test(edp_sideband, a_difficult_panel_defers_refuses_and_reads_short)
{
    begin_sideband(1);
    set("cfg_defers_i", 2);
    CONVERSE({"80 01 00 00 06", "20"}, {"80 01 00 00 06", "20"});
    expect("rate_o", 0);
    CONVERSE({"80 01 00 00 06", "00"}, {"90 01 00 00", "20"}, {"90 01 00 00", "20"},
             {"90 01 00 00", "00 06"});
    set("cfg_i2c_defers_i", 1);
    CONVERSE({"40 00 50 00 40", "80"}, {"60 00 50 00", "00"}, {"50 00 50 00", "80"},
             {"50 00 50 00", "00 40"});
    set("cfg_defers_i", 0);
    set("cfg_i2c_defers_i", 0);
    set("cfg_i2c_limit_i", 3);
    set("cfg_nacks_i", 2);
    CONVERSE({"50 00 50 0F", "00 41 42 43"}, {"50 00 50 01", "00 44 45"}, {"40 00 50 00 07", "00"},
             {"90 00 00 03", "00 11 0A 82 01"}, {"80 01 00 00 0A", "10 00"},
             {"80 01 00 00 0A", "10 00"}, {"90 01 00 00", "00 06"}, {"80 01 00 00 0A", "00"},
             {"90 01 00 00", "00 0A"});
}

Test(edp_sideband, brings_the_status_across_and_forgets_the_settings_when_unplugged)
{
    begin_sideband(1);
    set("recovered_i", 0x7);
    set("equalised_i", 0x3);
    set("locked_i", 0x9);
    set("aligned_i", 1);
    set("crc_i", 0x665544332211);
    set("crc_updates_i", 7);
    set_field("errors_i", 0, 32, 0x1234);
    CONVERSE({"90 02 02 03", "00 37 41 81 00"}, {"90 02 04 00", "00 01"},
             {"90 02 40 06", "00 11 22 33 44 55 66 27"}, {"40 02 10", "40"},
             {"90 02 10 01", "00 34 92"}, {"90 02 10 01", "00 00 80"}, {"80 01 00 00 0A", "00"});
    set("unplugged_i", 1);
    tick(3);
    expect("rate_o", 0);
}

Test(edp_sideband, serves_a_loaded_dpcd_and_leaves_the_edid_alone)
{
    begin_sideband(1);
    set("dpcd_load_i", 1);
    for (int i = 0; i < 1024; i++) {
        set("edid_address_i", i);
        set("edid_data_i", i < 0x388 && i % 256 != 0x24 ? i + 0x40 + i / 256 : 0);
        tick(1);
    }
    set("dpcd_load_i", 0);
    CONVERSE({"90 00 FE 02", "00 3E 3F 00"}, {"90 22 7E 02", "00 C1 C2 00"},
             {"10 00 50 01", "00 00 01"}, {"80 01 14 02 00 02 00", "00"}, {"90 01 15 00", "00 02"});
    expect("rate_o", 0xC5);
}

Test(edp_sideband, a_broken_request_gets_no_reply_and_the_next_does)
{
    begin_sideband(1);
    aux_send_preamble(&source);
    aux_send_bytes(&source, "80 01 00 00 0A");
    aux_send_halves(&source, "HLHHHHLLLL");
    same_text(aux_listen(&source), "", "the broken request");
    CONVERSE({"90 01 00 00", "00 00"});
}

Test(edp_sideband, is_busy_from_the_first_edge_until_the_reply_is_out)
{
    begin_sideband(1);
    set("cfg_half_i", 20);
    aux_send(&source, "90 00 00 00");
    for (int i = 0; i < 20 * (6 + 52 + 8 + 32 + 8); i++) {
        expect("busy_o", 1);
        tick(1);
    }
    tick(8);
    expect("busy_o", 0);
}

Test(edp_sideband, a_new_request_ends_a_reply)
{
    begin_sideband(1);
    aux_send(&source, "90 00 00 0F");
    aux_send_preamble(&source);
    expect("replying_o", 1);
    aux_send_bytes(&source, "90");
    expect("replying_o", 0);
    aux_send_bytes(&source, "00 01 00");
    aux_send_halves(&source, "HHHHLLLL");
    same_text(aux_listen(&source), "00 0A", "the second request");
}
