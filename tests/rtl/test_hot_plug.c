/* HPD and the self test, which run on the 100 kHz clock. */
#include "rtl/bench/bench.h"

BLOCK_SUITE(edp_hot_plug);

static void expect_for(int clocks, bool hpd, bool ready, bool unplugged)
{
    while (clocks--) {
        tick(1);
        expect("hpd_o", hpd);
        expect("ready_o", ready);
        expect("unplugged_o", unplugged);
    }
}

Test(edp_hot_plug, rises_after_the_delay_and_glitches_and_unplugs_on_time)
{
    set("cfg_delay_i", 30);
    set("cfg_glitch_at_i", 10);
    set("cfg_glitch_for_i", 5);
    set("cfg_unplug_at_i", 40);
    set("cfg_unplug_for_i", 20);
    reset(5);
    expect_for(30, false, false, false);
    expect_for(10, true, true, false);
    expect_for(5, false, true, false);
    expect_for(25, true, true, false);
    expect_for(20, false, false, true);
    expect_for(500, true, true, false);
    set("rst_ni", 0);
    expect_for(3, false, false, false);
}

Test(edp_hot_plug, a_spike_comes_before_aux_is_ready_and_only_then)
{
    set("cfg_delay_i", 30);
    set("cfg_spike_at_i", 4);
    set("cfg_spike_for_i", 7);
    set("cfg_glitch_at_i", 4);
    set("cfg_glitch_for_i", 7);
    reset(5);
    expect_for(4, false, false, false);
    expect_for(7, true, false, false);
    expect_for(19, false, false, false);
    expect_for(4, true, true, false);
    expect_for(7, false, true, false);
    expect_for(50, true, true, false);
}

Test(edp_hot_plug, waking_takes_its_time_unless_the_panel_has_been_unplugged)
{
    set("cfg_wake_time_i", 100);
    set("cfg_unplug_at_i", 200);
    set("cfg_unplug_for_i", 10);
    reset(5);
    expect_for(10, true, true, false);
    set("asleep_i", 1);
    expect_for(20, true, true, false);
    set("asleep_i", 0);
    expect_for(2, true, true, false);
    expect_for(100, true, false, false);
    set("asleep_i", 1);
    expect_for(68, true, true, false);
    set("asleep_i", 0);
    expect_for(10, false, false, true);
    expect_for(20, true, true, false);
}

/* A clock is 10 us. */
Test(edp_hot_plug, a_failure_gives_one_pulse_of_750_us_and_then_2_ms_of_peace)
{
    reset(5);
    expect_for(10, true, true, false);
    set("trained_i", 1);
    set("settled_i", 1);
    expect_for(10, true, true, false);
    set("trained_i", 0);
    expect_for(5, true, true, false);
    expect_for(75, false, true, false);
    expect_for(600, true, true, false);
    set("trained_i", 1);
    expect_for(5, true, true, false);
    set("trained_i", 0);
    expect_for(5, true, true, false);
    set("trained_i", 1);
    expect_for(75, false, true, false);
    set("trained_i", 0);
    expect_for(201, true, true, false);
    expect_for(75, false, true, false);
    set("settled_i", 0);
    reset(5);
    expect_for(10, true, true, false);
}

Test(edp_hot_plug, a_pulse_that_an_unplug_cuts_short_is_not_finished_later)
{
    set("cfg_unplug_at_i", 30);
    set("cfg_unplug_for_i", 10);
    reset(5);
    set("settled_i", 1);
    expect_for(5, true, true, false);
    set("settled_i", 0);
    expect_for(25, false, true, false);
    expect_for(10, false, false, true);
    expect_for(100, true, true, false);
}

Test(edp_hot_plug, a_failure_is_told_once_the_panel_is_ready)
{
    set("cfg_delay_i", 30);
    set("cfg_unplug_at_i", 300);
    set("cfg_unplug_for_i", 10);
    set("settled_i", 1);
    reset(5);
    expect_for(30, false, false, false);
    expect_for(2, true, true, false);
    expect_for(75, false, true, false);
    expect_for(223, true, true, false);
    expect_for(5, false, false, true);
    set("rst_ni", 0);
    expect_for(1, false, false, false);
}

BLOCK_SUITE(edp_self_test);

Test(edp_self_test, shows_five_colours_for_half_a_second_each)
{
    static const int colours[] = {7, 4, 2, 1, 0, 7};
    set("requests_i", 1);
    reset(3);
    expect("active_o", 0);
    tick(1);
    for (int i = 0; i < LENGTH(colours); i++) {
        expect("active_o", 1);
        expect("rgb_o", colours[i]);
        tick(49999);
        expect("rgb_o", colours[i]);
        tick(1);
    }
    set("requests_i", 0);
    tick(4);
    expect("active_o", 0);
    expect("rgb_o", 7);
    set("requests_i", 2);
    tick(3);
    expect("active_o", 1);
}
