#include "rtl/stimulus/edp_rig.h"

#include <stdio.h>

#include "bridge/ports.h"

enum { RELEASE_CLOCKS = 2 };

edp_rig rig;

#define READ(...) read_ports((const char *const[]){__VA_ARGS__, NULL})

static void read_ports(const char *const *ports)
{
    while (*ports) {
        get(*ports++);
    }
}

static void read_msa(void)
{
    if (get("msa_taken_o")) {
        get("deep_o");
        for (int half = 0; half < 8; half++) {
            get_field(numbered("msa_%c_o", 'a' + half / 2), half % 2 * 36, 36);
        }
    }
    get("msa_length_o");
}

static void link_clock(void)
{
    tick(1);
    bool in_line = rig.view.in_line;
    watch_screen(&rig.view);
    READ("shown_o", "healthy_o", "recovered_o", "equalised_o", "locked_o", "aligned_o",
         "inverted_o", "delays_o", "lanes_o", "link_up_o", "synced_o", "found_seed_o",
         "seed_sure_o", "watch_wanted_o", "restless_o");
    if (get("strobes_o") & STROBE_STRAY) {
        get("stray_symbol_o");
    }
    if (get("packet_strobes_o") & PACKET_WORD) {
        READ("packet_word_o", "packet_stamp_o");
    }
    if (get("video_o")) {
        READ("vbid_o", "mvid_o", "enhanced_o");
    }
    if (in_line && get("marks_o") & LINE_END) {
        get("sent_o");
    }
    rig.strobes |= get("strobes_o");
    if (get("strobes_o") & STROBE_MSA) {
        read_msa();
    }
}

static void side_clock(void)
{
    tick_clock("side_clk_i", 1);
    READ("side_busy_o", "replying_o", "request_broken_o");
    if (get("request_start_o")) {
        READ("request_zeros_o", "request_period_o");
    }
    if (get("request_byte_o")) {
        get("request_data_o");
    }
    if (get("reply_byte_o")) {
        get("reply_data_o");
    }
    if (get("request_done_o")) {
        READ("rate_o", "lane_set_o", "training_o", "edp_set_o", "asleep_o", "display_o",
             "light_mode_o", "brightness_o");
    }
}

void rig_slow_clocks(int count)
{
    while (count--) {
        tick_clock("slow_clk_i", 1);
        READ("hpd_o", "ready_o", "testing_o", "test_rgb_o");
    }
}

static void configure(void)
{
    static const struct {
        const char *port;
        unsigned value;
    } settings[] = {{"cfg_revision_i", 0x12},   {"cfg_max_rate_i", 0x0A}, {"cfg_lanes_i", 4},
                    {"cfg_enhanced_i", 1},      {"cfg_tps3_i", 1},        {"cfg_assr_i", 1},
                    {"cfg_aux_backlight_i", 1}, {"cfg_frc_i", 1},         {"cfg_black_video_i", 1},
                    {"cfg_timeout_i", 200},     {"cfg_edid_blocks_i", 1}, {"cfg_half_i", 2},
                    {"cfg_hpd_delay_i", 3},     {"cfg_lock_clocks_i", 4}, {"cfg_i2c_limit_i", 16},
                    {"real_rate_i", 0x0A}};
    for (int i = 0; i < LENGTH(settings); i++) {
        set(settings[i].port, settings[i].value);
    }
    set("cfg_bytes_i", rig.link.uncoded);
    set("signal_i", (1 << rig.link.lanes) - 1);
}

void rig_power_up(main_link link)
{
    rig = (edp_rig){.link = link, .aux = {"aux_i", "aux_o", side_clock, 10, 6, 2}};
    rig.link.after_clock = link_clock;
    configure();
    set("rst_ni", 0);
    for (int i = 0; i < 8; i++) {
        tick_clock("slow_clk_i", 1);
        tick(1);
        tick_clock("side_clk_i", 1);
    }
    set("rst_ni", 1);
    tick(RELEASE_CLOCKS);
    tick_clock("side_clk_i", RELEASE_CLOCKS);
    rig_slow_clocks(RELEASE_CLOCKS + 3);
    expect("hpd_o", 0);
    rig_slow_clocks(1);
    expect("hpd_o", 1);
}

static const char *lane_status(int nibble, const char *aligned)
{
    static char reply[16];
    unsigned status = 0x1111 * nibble & ((1U << 4 * rig.link.lanes) - 1);
    snprintf(reply, sizeof reply, "00 %02X %02X %s", status & 0xFF, status >> 8, aligned);
    return reply;
}

void rig_train(int pattern)
{
    main_link *link = &rig.link;
    if (link->seed == 0xFFFE) {
        expect_reply(&rig.aux, "80 01 0A 00 01", "00");
    }
    expect_reply(&rig.aux, numbered("80 01 00 02 0A %02X 21", link->enhanced << 7 | link->lanes),
                 "00");
    send_training(link, 1, 40 * WORD);
    expect_reply(&rig.aux, "90 02 02 02", lane_status(1, "80"));
    expect_reply(&rig.aux, numbered("80 01 02 00 2%d", pattern), "00");
    send_training(link, pattern, (pattern == 2 ? 70 : 110) * WORD);
    expect_reply(&rig.aux, "90 02 02 02", lane_status(7, "81"));
    expect("link_up_o", 0);
    expect_reply(&rig.aux, link->seed ? "80 01 02 00 00" : "80 01 02 00 20", "00");
    send_idle(link, 4);
    expect("link_up_o", 1);
    rig.strobes = 0;
}

void rig_expect_frames(int first, int count)
{
    main_link *link = &rig.link;
    for (int picture = first; picture < first + count; picture++) {
        send_frame(link, picture);
    }
    long end = link->symbols_sent + line_symbols(link);
    send_marker(link, BS, 0x01);
    send_dummies(link, (int)(end - link->symbols_sent));
    expect_picture(&rig.view, first + count - 1, link->width, link->height, link->bpc);
    same(rig.view.line_period, line_symbols(link));
    expect("lanes_o", link->lanes);
    expect("enhanced_o", link->enhanced);
}
