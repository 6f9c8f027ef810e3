#include "bridge/ports.h"
#include "rtl/bench/playback.h"
#include "rtl/stimulus/edp_rig.h"

BLOCK_SUITE(edp_full_panel);

static main_link format(int lanes, int bpc, uint16_t seed)
{
    main_link link = {.lanes = lanes, .bpc = bpc, .seed = seed, .height = 3, .enhanced = one_in(2)};
    link.width = 30 + random_below(30);
    link.unit_data = 20 + random_below(13);
    for (int lane = 0; lane < LANES; lane++) {
        link.late_bits[lane] = 20 * lane + random_below(50);
    }
    return link;
}

static void expect_clean_video(void)
{
    rig.strobes = 0;
    rig_expect_frames(0, 2);
    expect_driven(&rig.view, rig.link.bpc == 8);
    expect("shown_o", 1);
    expect("sent_o", rig.link.width);
    same(rig.view.start_ticks, BLANK_LINES + rig.link.height);
    same(rig.view.end_period, (BLANK_LINES + rig.link.height) * line_symbols(&rig.link));
    same(rig.strobes, STROBE_MSA | STROBE_RESEED | STROBE_PACKET);
}

static void run_trained(main_link link, int pattern)
{
    rig_power_up(link);
    rig_train(pattern);
    expect_clean_video();
}

static void run_untrained(main_link link)
{
    rig_power_up(link);
    send_idle(&rig.link, 6);
    send_idle(&rig.link, 9);
    expect_clean_video();
}

static void read_edid(void)
{
    set("edid_load_i", 1);
    for (int i = 0; i < 128; i++) {
        set("edid_address_i", i);
        set("edid_data_i", 3 * i);
        tick_clock("side_clk_i", 1);
    }
    set("edid_load_i", 0);
    expect_reply(&rig.aux, "40 00 50 00 10", "00");
    expect_reply(&rig.aux, "10 00 50 01", "00 30 33");
}

static void read_crc(void)
{
    char wanted[32] = "00";
    expect_reply(&rig.aux, "80 02 70 00 01", "00");
    rig_expect_frames(7, 1);
    for (int colour = 2; colour >= 0; colour--) {
        uint16_t crc = 0;
        for (int at = 0; at < rig.link.width * rig.link.height; at++) {
            uint32_t pixel = test_pixel(7, at % rig.link.width, at / rig.link.width, 8);
            crc = crc_step(crc, pixel >> 8 * colour & (rig.link.bpc == 8 ? 0xFF : 0xFC));
        }
        append_byte(wanted, crc & 0xFF);
        append_byte(wanted, crc >> 8);
    }
    append_byte(wanted, 0x21);
    expect_reply(&rig.aux, "90 02 40 06", wanted);
    expect_reply(&rig.aux, "80 02 70 00 00", "00");
}

/* Bit errors, then a lane that slips by a few symbols and bits, and then a clean link again. */
static void damage(int bit_errors)
{
    rig.link.bit_errors = bit_errors;
    for (int picture = 0; picture < 3; picture++) {
        send_frame(&rig.link, picture);
    }
    cr_assert(rig.strobes & STROBE_SYMBOL_ERRORS, "the damage had no effect");
    rig.link.bit_errors = 0;
    rig.link.late_bits[random_below(rig.link.lanes)] = random_below(120);
    send_frame(&rig.link, 0);
    send_frame(&rig.link, 0);
}

static void run_damaged(int rounds)
{
    for (int round = 0; round < rounds; round++) {
        run_untrained(format(1 << round % 3, round % 2 ? 6 : 8, round % 4 ? 0xFFFF : 0xFFFE));
        damage(round % 2 ? 200 : 1000);
        send_idle(&rig.link, 9);
        rig_expect_frames(0, 2);
    }
}

static void run_self_test(void)
{
    set("self_test_i", 1);
    rig_slow_clocks(5);
    rig_expect_frames(0, 1);
    expect_filled(&rig.view, 0xFFFFFF);
    set("self_test_i", 0);
    rig_slow_clocks(5);
}

static void run_some_of_each(int damaged_rounds)
{
    run_trained(format(2, 8, 0xFFFE), 2);
    read_edid();
    read_crc();
    run_self_test();
    run_untrained(format(4, 6, 0xFFFF));
    run_damaged(damaged_rounds);
}

Test(edp_full_panel, trains_and_gives_exact_frames_in_every_format)
{
    for (int at = 0; at < 6; at++) {
        run_trained(format(1 << at % 3, at % 2 ? 6 : 8, (uint16_t[]){0xFFFF, 0xFFFE, 0}[at / 2]),
                    2 + at / 3);
        expect_reply(&rig.aux, "90 02 05 00", "00 01");
        read_crc();
    }
    read_edid();
}

/* DPCD 102 goes from 3 to 0, and must not be read as 1 on the way. */
Test(edp_full_panel, the_link_stays_up_when_tps3_ends)
{
    for (int round = 0; round < 12; round++) {
        rig_power_up(format(1, 8, 0xFFFF));
        rig_train(3);
    }
}

Test(edp_full_panel, takes_a_source_that_never_trains_coded_or_as_bytes)
{
    for (int at = 0; at < 6; at++) {
        main_link link = format(1 << at % 3, 8, at < 3 ? 0xFFFF : 0xFFFE);
        link.uncoded = at % 2;
        for (int lane = 0; lane < LANES && link.uncoded; lane++) {
            link.late_bits[lane] = 20 * lane;
        }
        run_untrained(link);
    }
}

Test(edp_full_panel, asks_for_an_irq_only_when_a_trained_link_fails)
{
    rig_power_up(format(2, 8, 0xFFFF));
    rig_slow_clocks(10);
    expect("hpd_o", 1);
    rig_train(2);
    rig_slow_clocks(10);
    expect("hpd_o", 1);
    set("signal_i", 1);
    send_idle(&rig.link, 1);
    rig_slow_clocks(10);
    expect("hpd_o", 0);
    expect("link_up_o", 0);
}

Test(edp_full_panel, sleep_or_an_unplug_stops_the_lanes)
{
    for (int unplug = 0; unplug < 2; unplug++) {
        set("cfg_unplug_at_i", 20);
        set("cfg_unplug_for_i", 1000);
        run_untrained(format(2, 8, 0xFFFF));
        if (unplug) {
            rig_slow_clocks(25);
        } else {
            expect_reply(&rig.aux, "80 06 00 00 02", "00");
        }
        send_idle(&rig.link, 1);
        expect("healthy_o", 0);
        expect("shown_o", 0);
    }
}

Test(edp_full_panel, the_self_test_and_black_video_take_the_place_of_the_picture)
{
    run_untrained(format(2, 8, 0xFFFF));
    run_self_test();
    expect_reply(&rig.aux, "80 07 20 00 02", "00");
    rig_expect_frames(0, 1);
    expect_filled(&rig.view, 0);
    expect_reply(&rig.aux, "80 01 0A 00 80", "00");
    rig_slow_clocks(5);
    rig_expect_frames(0, 1);
    expect_filled(&rig.view, 0xFFFFFF);
}

Test(edp_full_panel, frc_and_black_video_can_be_turned_off)
{
    for (int black_video = 0; black_video < 2; black_video++) {
        run_untrained(format(2, 8, 0xFFFF));
        set("cfg_black_video_i", black_video);
        set("cfg_frc_i", 0);
        /* One line too many makes the frame differ from its MSA. */
        send_frame(&rig.link, 0);
        expect("shown_o", 1);
        send_marker(&rig.link, BS, 0);
        send_dummies(&rig.link, 40);
        send_symbol(&rig.link, BE);
        send_dummies(&rig.link, 40);
        rig_expect_frames(0, 1);
        if (black_video) {
            expect_filled(&rig.view, 0);
        } else {
            expect_driven(&rig.view, false);
        }
    }
}

Test(edp_full_panel, pausing_the_watch_clock_changes_nothing)
{
    const recording *record = bench_record();
    run_some_of_each(4);
    /* TPS1 has no control symbol to wake the clock, and after video the descrambler is in step. */
    run_trained(format(2, 8, 0xFFFF), 2);
    set("cfg_lock_clocks_i", 20);
    rig_train(2);
    cr_assert_gt(play_with_paused_watch(record), 0.2);
}

TestSuite(edp_twins, .init = open_edp_full_panel, .fini = bench_close);

Test(edp_twins, icarus_agrees_and_has_no_x_on_a_valid_output)
{
    const recording *record = bench_record();
    run_some_of_each(1);
    send_idle(&rig.link, 2);
    send_symbol(&rig.link, FE); /* out of place */
    send_idle(&rig.link, 2);
    expect_every_output_read(record);
    play_to_icarus(record);
}

Test(edp_twins, the_plain_and_probed_models_agree_clock_for_clock)
{
    const recording *record = bench_record();
    run_some_of_each(12);
    run_trained(format(4, 8, 0xFFFF), 3);
    damage(300);
    rig_train(2);
    rig_expect_frames(0, 2);
    play_to_library_models(record);
}

Test(edp_twins, the_model_with_two_lanes_agrees_with_the_one_with_four)
{
    const recording *record = bench_record();
    for (int at = 0; at < 4; at++) {
        run_trained(format(1 + at % 2, at / 2 ? 6 : 8, 0xFFFF), 2);
        read_crc();
    }
    run_damaged(2);
    play_to_narrow_model(record);
}
