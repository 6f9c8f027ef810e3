/* The link's state, from the DPCD's settings and the state of each lane. */
#include "rtl/stimulus/symbols.h"

BLOCK_SUITE(edp_link_control);

static void change(const char *port, unsigned value)
{
    set(port, value);
    tick(5);
    expect("settling_o", 0);
}

static void begin_control(int lanes, int rate)
{
    static const char *const lane_ports[] = {"signal_i",    "healthy_i",     "recovered_i",
                                             "equalised_i", "locked_i",      "aligned_i",
                                             "swing_ok_i",  "emphasis_ok_i", "ready_i"};
    for (int i = 0; i < LENGTH(lane_ports); i++) {
        set(lane_ports[i], 0xF);
    }
    set("lane_count_i", lanes);
    set("rate_i", rate);
    set("rate_offered_i", rate == 0x0A);
    set("real_rate_i", rate);
    reset(5);
    expect("enable_o", 0);
    expect("lanes_o", 1);
    expect("up_o", 0);
    tick(1);
}

static void begin_usual_control(int lanes)
{
    set("cfg_lanes_i", 4);
    begin_control(lanes, 0x0A);
}

Test(edp_link_control, only_an_offered_rate_and_lane_count_can_train)
{
    for (int at = 0; at < 3 * 31 * 2; at++) {
        int most_lanes = 1 << at % 3;
        int lanes = 1 + at / 3 % 31, rate = 0x09 + at / 3 / 31;
        bool offered =
            (lanes == 1 || lanes == 2 || lanes == 4) && lanes <= most_lanes && rate == 0x0A;
        set("cfg_lanes_i", most_lanes);
        begin_control(lanes, rate);
        expect("can_recover_o", offered ? 0xF : 0);
        expect("lanes_o", offered ? lanes : most_lanes);
        expect("enable_o", (1 << get("lanes_o")) - 1);
        expect("bypassed_o", 0);
    }
}

Test(edp_link_control, each_lane_in_use_counts_toward_the_link)
{
    for (int at = 0; at < 3 * LANES; at++) {
        int lanes = 1 << at / LANES, others = 0xF & ~(1 << at % LANES);
        bool spare = at % LANES >= lanes;
        begin_usual_control(lanes);
        change("locked_i", others);
        expect("aligned_o", spare);
        expect("up_o", 1);
        change("equalised_i", others);
        expect("equalised_o", others);
        expect("trained_o", spare);
        expect("up_o", spare);
        begin_usual_control(lanes);
        change("aligned_i", others);
        expect("aligned_o", spare);
        expect("trained_o", spare);
        expect("up_o", spare);
        change("signal_i", others);
        expect("enable_o", others & ((1 << lanes) - 1));
        change("swing_ok_i", others);
        expect("can_recover_o", others);
        change("emphasis_ok_i", others);
        expect("can_equalise_o", others);
    }
}

Test(edp_link_control, with_no_lane_count_the_healthy_lanes_are_the_link)
{
    set("cfg_bad_lanes_i", 0x8);
    begin_usual_control(0);
    for (int healthy = 0; healthy < 16; healthy++) {
        change("healthy_i", healthy);
        expect("bypassed_o", 1);
        expect("enable_o", 0xF);
        expect("lanes_o", healthy >= 4 ? 4 : healthy >= 2 ? 2 : 1);
        expect("recovered_o", healthy);
        expect("equalised_o", healthy & 7);
        expect("up_o", healthy == 1 || healthy == 3);
    }
    set("cfg_lanes_i", 2);
    begin_control(0, 0);
    expect("enable_o", 0x3);
    change("asleep_i", 1);
    expect("enable_o", 0);
    change("asleep_i", 0);
    change("ready_i", 0);
    expect("enable_o", 0);
}

Test(edp_link_control, with_no_lane_count_a_lane_that_has_no_markers_is_left_out)
{
    begin_usual_control(0);
    change("locked_i", 0x3);
    tick(8);
    expect("lanes_o", 4);
    tick(8);
    expect("lanes_o", 2);
    change("locked_i", 0xF);
    expect("lanes_o", 4);
}

Test(edp_link_control, training_may_be_skipped_where_that_is_offered)
{
    for (int at = 0; at < 16; at++) {
        set("cfg_no_aux_training_i", at & 1);
        set("ever_trained_i", at >> 1 & 1);
        begin_usual_control(at & 4 ? 3 : 2);
        change("real_rate_i", at & 8 ? 0x06 : 0x0A);
        change("recovered_i", 0);
        expect("recovered_o", at == 1 ? 0xF : 0);
        expect("can_recover_o", at & 12 ? 0 : 0xF);
    }
}

Test(edp_link_control, the_pattern_and_the_seed_follow_the_dpcd)
{
    enum { STANDARD, ALTERNATE, NONE };
    set("cfg_bad_lanes_i", 0x2);
    for (int at = 0; at < 512; at++) {
        int pattern = at & 3, upper = at >> 6 & 3;
        bool tps4 = pattern == 3 && upper == 1, has_tps4 = at & 256;
        set("cfg_tps4_i", has_tps4);
        bool plain = at & 4, assr = at & 8, has_assr = at & 16, has_tps3 = at & 32;
        set("cfg_assr_i", has_assr);
        set("cfg_tps3_i", has_tps3);
        begin_usual_control(2);
        change("scrambling_off_i", plain);
        change("assr_i", assr);
        change("pattern_i", upper << 2 | pattern);
        expect("pattern_o", tps4 ? 7 : pattern);
        expect("trained_o", 1);
        expect("up_o", pattern == 0);
        expect("can_equalise_o", pattern == 3 && !(tps4 ? has_tps4 : has_tps3) ? 0 : 0xD);
        expect("seed_o", plain && !pattern ? NONE : assr && has_assr ? ALTERNATE : STANDARD);
    }
}

Test(edp_link_control, the_self_test_comes_before_black_video)
{
    begin_usual_control(2);
    for (int at = 0; at < 32; at++) {
        change("test_rgb_i", at & 7);
        change("testing_i", at >> 3 & 1);
        change("black_i", at >> 4);
        expect("fill_o", at & 8 ? at & 15 : at & 16 ? 8 : 0);
    }
}

Test(edp_link_control, an_msa_with_another_nvid_is_refused_until_the_next)
{
    begin_usual_control(2);
    expect("nvid_refused_o", 0);
    for (int at = 0; at < 4 * 24; at++) {
        bool fussy = at & 1, differs = at & 2, before = get("nvid_refused_o");
        set("cfg_only_nvid_i", fussy ? 0x8000 : 0);
        set("nvid_i", 0x8000 ^ differs << at / 4);
        tick(1);
        expect("nvid_refused_o", before);
        set("msa_i", 1);
        tick(1);
        set("msa_i", 0);
        expect("nvid_refused_o", fussy && differs);
    }
    reset(1);
    expect("nvid_refused_o", 0);
}

Test(edp_link_control, is_settling_until_a_change_has_come_through)
{
    static const char *const ports[][2] = {
        {"count_i", "count_o"}, {"crc_i", "crc_o"}, {"recovered_i", "recovered_o"}};
    begin_usual_control(2);
    for (int i = 0; i < LENGTH(ports); i++) {
        set(ports[i][0], 1);
        expect("settling_o", 1);
        change(ports[i][0], 1);
        expect(ports[i][1], 1);
    }
}

Test(edp_link_control, works_out_its_outputs_after_a_reset_though_no_input_has_changed)
{
    set("cfg_lanes_i", 4);
    for (int ready = 1; ready >= 0; ready--) {
        set("ready_i", ready);
        set("signal_i", 0xF);
        tick(8);
        reset(1);
        expect("enable_o", 0);
        expect("settling_o", 1);
        tick(1);
        expect("settling_o", 0);
        expect("bypassed_o", 1);
        expect("enable_o", ready ? 0xF : 0);
    }
}
