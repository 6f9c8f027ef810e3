/* The blocks of rtl/board that hold no vendor cell. tests/board simulates the whole. */
#include "rtl/stimulus/lvds_slots.h"
#include "rtl/stimulus/side_channel.h"

BLOCK_SUITE(edge_clock_starter);

static void expect_start(int clocks)
{
    set("pll_locked_i", 1);
    for (int clock = 1; clock <= clocks; clock++) {
        tick(1);
        expect("stop_o", clock >= 8 && clock < 32);
        expect("reset_o", clock >= 16 && clock < 24);
        expect("ready_o", clock >= 40);
    }
}

Test(edge_clock_starter, resets_while_stopped_and_starts_again_after_each_lock_or_reset)
{
    reset(1);
    for (int clocks = 70; clocks > 0; clocks -= 7) {
        expect_start(clocks);
        set("pll_locked_i", clocks % 2);
        set("rst_ni", clocks % 2 == 0);
        tick(1);
        same(get("stop_o") | get("reset_o") | get("ready_o"), 0);
        set("rst_ni", 1);
    }
}

BLOCK_SUITE(phase_aligner);

/* A PLL and a clock lane. The eye is the first `eye` of each eight phases. */
static struct sampler {
    int phase, eye;
    bool stepping;
    int pulse, settling; /* clocks */
    int slowness;        /* clocks that a step takes beyond the 15 that it may */
} sampler;

static void sample(int clocks)
{
    while (clocks--) {
        unsigned word = (CLOCK_WORD * 0x81) >> (sampler.phase / 8 % SLOTS);
        bool noisy = sampler.phase % 8 >= sampler.eye;
        set("word_i", sampler.settling-- > 0 || (noisy && one_in(2)) ? word >> 1 : word);
        tick(1);
        if (sampler.stepping && !get("step_o")) {
            same(sampler.pulse, 8);
            sampler.phase++;
            sampler.settling = 15 + sampler.slowness;
        }
        sampler.stepping = get("step_o");
        sampler.pulse = sampler.stepping ? sampler.pulse + 1 : 0;
    }
}

static void expect_centred(void)
{
    sample(64 * 28);
    int phase = sampler.phase;
    expect("centred_o", 1);
    expect("eye_o", sampler.eye);
    same(phase % 8, sampler.eye / 2);
    sample(64 * 3);
    same(sampler.phase, phase);
}

Test(phase_aligner, finds_the_middle_of_every_eye_from_every_phase)
{
    for (int choice = 0; choice < 8 * 6; choice++) {
        sampler = (struct sampler){.phase = choice % 8, .eye = 3 + choice / 8};
        reset(1);
        same(get("centred_o") | get("step_o") | get("eye_o"), 0);
        expect_centred();
        /* It steps before it looks, measures the first eye that begins, and rests in the next. */
        same(sampler.phase / 8, (choice % 8 + 1) / 8 + 2);
    }
}

Test(phase_aligner, never_rests_in_a_narrow_eye)
{
    for (int eye = 0; eye < 3; eye++) {
        sampler = (struct sampler){.eye = eye};
        reset(1);
        for (int stay = 0; stay < 50; stay++) {
            sample(64);
            expect("centred_o", 0);
        }
        sampler.eye = 5;
        sample(64 * 8);
        expect_centred();
    }
}

Test(phase_aligner, never_rests_if_a_step_takes_too_long)
{
    sampler = (struct sampler){.eye = 6, .slowness = 1};
    reset(1);
    sample(64 * 40);
    expect("centred_o", 0);
}

Test(phase_aligner, never_rests_on_a_word_that_stops_following_the_phase)
{
    for (int stays = 9; stays < 25; stays++) {
        sampler = (struct sampler){.phase = 4, .eye = 8};
        reset(1);
        sample(64 * 5);
        for (int stay = 0; stay < stays; stay++) {
            tick(64);
            expect("centred_o", 0);
        }
        sampler = (struct sampler){.phase = 20, .eye = 8};
        for (int stay = 0; stay < 16; stay++) {
            sample(64);
            require(get("eye_o") <= 8, "an eye is wider than a slot");
        }
    }
}

/* The word is noisy, or steady but a slot off. */
static void disturb(int stays, bool slips)
{
    sampler.phase += 8 * slips;
    sampler.eye = slips ? 6 : 0;
    sample(64 * stays);
    sampler.phase -= 8 * slips;
    sampler.eye = 6;
}

Test(phase_aligner, bears_single_bad_stays_and_starts_again_after_two_running)
{
    for (int slips = 0; slips < 2; slips++) {
        sampler = (struct sampler){.eye = 6};
        reset(1);
        expect_centred();
        int phase = sampler.phase;
        for (int good_stays = 1; good_stays <= 4; good_stays++) {
            disturb(1, slips);
            sample(64 * good_stays);
            expect("centred_o", 1);
            same(sampler.phase, phase);
        }
        disturb(2, slips);
        sample(64);
        expect("centred_o", 0);
        expect_centred();
    }
}

BLOCK_SUITE(lvds_gearbox);

Test(lvds_gearbox, gives_four_words_a_lane_half_a_link_clock_before_its_edge)
{
    uint32_t sent[5] = {0}, held[5] = {0};
    for (int clock = 1; clock <= 40; clock++) {
        for (int lane = 0; lane < 5; lane++) {
            unsigned word = random_below(128);
            set_field("words_i", SLOTS * lane, SLOTS, word);
            sent[lane] = (sent[lane] << SLOTS | word) & 0xFFFFFFF;
            held[lane] = clock % 4 ? held[lane] : sent[lane];
        }
        tick(1);
        expect("link_clk_o", clock % 4 >= 2);
        for (int lane = 0; lane < 5 && clock >= 4; lane++) {
            same(get_field("words_o", 32 * lane, 32), held[lane]);
        }
    }
}

BLOCK_SUITE(cdc_fetch);

static int far_clocks;

/* The far word changes at every clock, and holds its address and the time. */
static void tick_far(int clocks)
{
    while (clocks--) {
        set("far_word_i", ++far_clocks << 4 | get("far_address_o"));
        tick_clock("far_clk_i", 1);
    }
}

static void start_fetch(int address)
{
    set("address_i", address);
    set("start_i", 1);
    tick(1);
    set("start_i", 0);
    expect("valid_o", 0);
}

static void expect_fetched(int address, int since, int ratio)
{
    for (int clock = 0; !get("valid_o"); clock++) {
        require(clock < 200, "no word came");
        tick_far(one_in(4) ? random_below(ratio + 1) : 0);
        tick(1);
    }
    uint64_t word = get("word_o");
    same(word % 16, address);
    same(word / 16 >= (uint64_t)since + 3, true);
    tick_far(4);
    tick(4);
    expect("valid_o", 1);
    expect("word_o", word);
}

Test(cdc_fetch, the_two_sides_agree_at_power_up)
{
    tick(2);
    expect("valid_o", 1);
    expect("far_address_o", 0);
}

Test(cdc_fetch, brings_a_fresh_word_at_any_ratio_of_the_clocks_and_after_a_stop)
{
    tick_far(4);
    tick(4);
    expect("valid_o", 1);
    for (int round = 0; round < 200; round++) {
        if (round % 5 == 0) {
            start_fetch(~round);
            tick(20);
            expect("valid_o", 0);
        }
        start_fetch(round);
        expect_fetched(round % 16, far_clocks, 1 + round % 16);
    }
}

BLOCK_SUITE(register_port);

static uint8_t edid[8];
static int fetches, loads;

static void serve(void)
{
    bool fetch = get("fetch_o");
    if (get("edid_load_o")) {
        edid[get("edid_address_o") % sizeof edid] = get("edid_data_o");
        loads++;
    }
    tick(1);
    if (fetch) {
        set("word_i", 0x44332200 + get("address_o"));
        fetches++;
    }
}

static void transact(const char *script, const char *answer)
{
    same_text(i2c_run(serve, script), answer, script);
}

static void begin_port(void)
{
    set("scl_i", 1);
    set("sda_i", 1);
    reset(8);
    same(get("settings_o") | get("probe_place_o"), 0);
    expect("edid_blocks_o", 1);
}

Test(register_port, reads_a_copy_of_a_register_low_byte_first)
{
    begin_port();
    set("status_i", 0x5A);
    transact("S 55 r- P S 54 00 P", "+ 00++");
    set("status_i", 0x11);
    transact("S 55 r+ r- P", "+ 5A 00");
    transact("S 54 03 S 55 r- P", "+++ FF");
    set("fetched_i", 1);
    transact("S 54 07 S 55 r+ r+ r+ r- P S 55 r- P", "+++ 07 22 33 44+ 07");
    transact("S 54 08 S 55 r- P S 56 P S A0 P", "+++ FF--");
    same(fetches, 4);
    same(get("settings_o") | get("probe_place_o") | loads, 0);
}

Test(register_port, writes_go_on_to_the_next_address_but_for_the_edid)
{
    begin_port();
    transact("S 54 0F 99 A6 F4 77 88 01 02 03 04 55 P", "++++++++++++");
    transact("S 54 10 P S 54 P S 55 r+ r- P", "++++ FF FF");
    expect("settings_o", 0xA6);
    expect("edid_blocks_o", 4);
    expect("probe_place_o", 0x04030201);
    transact("S 54 20 11 22 33 P S 54 20 44 P", "++++++++");
    same(loads, 4);
    same(edid[0] << 16 | edid[1] << 8 | edid[2], 0x442233);
    begin_port();
}

BLOCK_SUITE(pixel_probe);

static void show_picture(int picture)
{
    for (int y = 0; y < 3; y++) {
        for (int x = 0, count; x < 11; x += count) {
            count = random_below(5);
            count = count < 11 - x ? count : 11 - x;
            for (int i = 0; i < 4; i++) {
                set_field("received_i", 32 * i, 32, test_pixel(picture, x + i, y, 8));
                set_field("driven_i", 32 * i, 32, test_pixel(picture, x + i, y, 6));
            }
            set("count_i", count);
            set("width_i", x + count);
            set("height_i", y + 1);
            tick(1);
        }
    }
    set("count_i", 0);
    tick(1);
}

Test(pixel_probe, keeps_the_named_pixel_and_none_outside_the_picture)
{
    for (int at = 0; at < 4 * 13 * 4; at++) {
        int x = at % 13, y = at / 13 % 4;
        set("column_i", x);
        set("row_i", y);
        reset(1);
        show_picture(at);
        expect("received_o", x < 11 && y < 3 ? test_pixel(at, x, y, 8) : 0);
        expect("driven_o", x < 11 && y < 3 ? test_pixel(at, x, y, 6) : 0);
    }
}

Test(pixel_probe, a_reset_drops_the_pixel_that_is_on_its_way)
{
    set("count_i", 1);
    set("width_i", 1);
    set("height_i", 1);
    set_field("received_i", 0, 32, 0x123456);
    reset(1);
    tick(2);
    expect("received_o", 0x123456);
    reset(1);
    tick(1);
    expect("received_o", 0);
}

BLOCK_SUITE(video_statistics);

static void mark(unsigned marks, int width, int height, int period)
{
    set("marks_i", marks);
    set("width_i", width);
    set("height_i", height);
    set("line_period_i", period);
    tick(1);
}

Test(video_statistics, holds_the_size_and_the_line_period_of_the_last_frame)
{
    reset(1);
    same(get("size_o") | get("line_period_o") | get("frames_o") | get("errors_o"), 0);
    mark(LINE_START, 4, 2, 100);
    mark(LINE_END, 80, 2, 555);
    mark(0, 81, 3, 555);
    expect("size_o", 0);
    mark(FRAME_END | FIRST_LINE | LINE_END, 3, 1, 900);
    expect("size_o", 2 << 16 | 80);
    expect("line_period_o", 100);
    expect("frames_o", 1);
    set("clear_i", 1);
    mark(0, 0, 0, 0);
    expect("frames_o", 0);
    expect("size_o", 2 << 16 | 80);
}

Test(video_statistics, counts_each_kind_of_error_up_to_255)
{
    static const char *const ports[] = {"locked_i", "shown_i", "de_glitch_i", "clock_word_i"};
    for (int kind = 0; kind < 4; kind++) {
        set("locked_i", 1);
        set("shown_i", 1);
        set("clock_word_i", CLOCK_WORD);
        reset(1);
        for (uint32_t count = 1; count < 300; count++) {
            tick(1);
            set(ports[kind], kind == 2);
            set("clock_word_i", kind == 0 || kind == 3 ? 0x61 : CLOCK_WORD);
            tick(kind < 2 ? 2 : 1);
            set(ports[kind], kind != 2);
            set("clock_word_i", CLOCK_WORD);
            expect("errors_o", (count < 255 ? count : 255) << 8 * kind);
        }
        set("clear_i", 1);
        tick(1);
        expect("errors_o", 0);
        set("clear_i", 0);
    }
}

Test(video_statistics, a_lock_or_a_picture_that_ends_with_a_reset_is_no_error)
{
    set("clock_word_i", CLOCK_WORD);
    for (int up = 1; up >= 0; up--) {
        set("locked_i", up);
        set("shown_i", up);
        reset(1);
        tick(1);
        expect("errors_o", 0);
    }
}
