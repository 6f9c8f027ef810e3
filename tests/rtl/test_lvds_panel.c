#include "rtl/bench/playback.h"
#include "rtl/stimulus/lvds_slots.h"
#include "rtl/stimulus/side_channel.h"

BLOCK_SUITE(lvds_panel);

enum { HEIGHT = 3, V_TOTAL = 6, H_BLANK = 9, LINK_LANES = 5, CLOCK_SLOTS = 28, RING = 128 };

static struct lvds_link {
    int mapping, links, width; /* in pixel clocks */
    bool mirror, serial, frc;
    int late[2];    /* slots, of each link */
    int bit_errors; /* one bit in so many; 0 for none */
    bool second_de_stuck;

    long slots_sent;
    uint16_t ring[RING]; /* a bit for each lane */
    int glitches, differences;
} link;
static screen view;

static void put_slots(const uint16_t slots[CLOCK_SLOTS])
{
    uint32_t words[2 * LINK_LANES] = {0};
    for (int i = 0; i < CLOCK_SLOTS; i++) {
        unsigned slot = slots[i];
        if (link.bit_errors && one_in(link.bit_errors)) {
            slot ^= 1U << random_below(2 * LINK_LANES);
        }
        if (link.serial) {
            set("serial_i", slot);
            clock_edge("bit_clk_i", i % 2);
        }
        for (int lane = 0; lane < 2 * LINK_LANES; lane++) {
            words[lane] = words[lane] << 1 | (slot >> lane & 1);
        }
    }
    for (int lane = 0; lane < 2 * LINK_LANES && !link.serial; lane++) {
        set_field(lane < LINK_LANES ? "words_a_i" : "words_b_i", lane % LINK_LANES * 32, 32,
                  words[lane]);
    }
}

static void link_clock(void)
{
    tick(1);
    watch_screen(&view);
    get("shown_o");
    get("shift_o");
    unsigned locked = get("locked_o");
    if (locked & 1) {
        get("clock_word_a_o");
    }
    if (locked & 2) {
        get("clock_word_b_o");
    }
    link.glitches += (int)get("de_glitch_o");
    link.differences += (int)get("de_differs_o");
}

static void send_pixel_clock(const uint32_t pixels[2])
{
    for (int lane = 0; lane < link.links * LINK_LANES; lane++) {
        unsigned word = lvds_word(link.mapping, lane % LINK_LANES, pixels[lane / LINK_LANES]);
        word = link.mirror ? word : mirrored_word(word);
        for (int slot = 0; slot < SLOTS; slot++) {
            link.ring[(link.slots_sent + link.late[lane / LINK_LANES] + slot) % RING] |=
                (word >> slot & 1) << lane;
        }
    }
    if ((link.slots_sent += SLOTS) % CLOCK_SLOTS == 0) {
        uint16_t slots[CLOCK_SLOTS];
        for (int i = 0; i < CLOCK_SLOTS; i++) {
            uint16_t *held = &link.ring[(link.slots_sent - CLOCK_SLOTS + i) % RING];
            slots[i] = *held;
            *held = 0;
        }
        put_slots(slots);
        link_clock();
    }
}

/* The syncs and the colours in blanking are noise, which a DE-only panel ignores. */
static void send_lines(int picture, int first, int count)
{
    for (int at = 0; at < count * (link.width + H_BLANK); at++) {
        int x = at % (link.width + H_BLANK), y = first + at / (link.width + H_BLANK);
        uint32_t pixels[2];
        for (int i = 0; i < 2; i++) {
            pixels[i] = test_pixel(picture, link.links * x + i, y, 8) |
                        (random_bits() & (VS | HS | SPARE)) |
                        (x < link.width && y < HEIGHT ? DE : 0);
        }
        pixels[1] |= link.second_de_stuck ? DE : 0;
        send_pixel_clock(pixels);
    }
}

static void begin_link(void)
{
    view = (screen){0};
    set("cfg_mapping_i", link.mapping);
    set("cfg_dual_i", link.links == 2);
    set("cfg_mirror_i", link.mirror);
    set("cfg_serial_i", link.serial);
    set("cfg_frc_i", link.frc);
    set("cfg_lock_clocks_i", 2);
    set("cfg_end_lines_i", 2);
    set("cfg_timeout_i", 100);
    clock_edge("bit_clk_i", true);
    reset(8);
    send_lines(0, HEIGHT, 2);
}

/* Of the last frame, which is the `number`th since reset. */
static void expect_frc_pattern(int number)
{
    static const int thresholds[4][2][2] = {
        {{0, 2}, {3, 1}}, {{2, 0}, {1, 3}}, {{1, 3}, {2, 0}}, {{3, 1}, {0, 2}}};
    for (int y = 0; y < HEIGHT; y++) {
        for (int at = 0; at < 3 * view.last.widths[y]; at++) {
            int x = at / 3, colour = at % 3, threshold = thresholds[number % 4][y % 2][x % 2];
            unsigned sum = (view.last.received[y][x] >> 8 * colour & 0xFF) +
                           (colour == 1 ? 3 - threshold : threshold);
            same(view.last.driven[y][x] >> (8 * colour + 2) & 63, sum > 255 ? 63 : sum / 4);
        }
    }
}

static void expect_frames(int first)
{
    for (int picture = first; picture < first + 2; picture++) {
        send_lines(picture, 0, V_TOTAL);
        expect_picture(&view, picture, link.links * link.width, HEIGHT, link.mapping ? 8 : 6);
        expect_driven(&view, link.frc && link.mapping);
    }
    expect("locked_o", link.links == 2 ? 3 : 1);
    expect("shown_o", 1);
    same(view.line_period, link.width + H_BLANK);
    same(view.start_period, V_TOTAL * (link.width + H_BLANK));
    same(view.end_period, view.start_period);
    same(view.start_ticks, HEIGHT);
    same(view.end_ticks, HEIGHT);
}

static void run_clean(struct lvds_link settings)
{
    link = settings;
    begin_link();
    expect_frames(0);
    same(link.glitches + link.differences + view.aborts, 0);
}

static void run_some_of_each(void)
{
    run_clean((struct lvds_link){JEIDA_18, 1, 18, .late = {3}});
    run_clean((struct lvds_link){JEIDA_24, 2, 17, .frc = true, .mirror = true, .late = {5, 7}});
    run_clean((struct lvds_link){VESA_24, 2, 16, .serial = true, .late = {4, 1}});
}

static void run_damaged(bool serial)
{
    link = (struct lvds_link){VESA_24, 2, 21, .frc = true, .serial = serial, .late = {2, 3}};
    begin_link();
    link.bit_errors = 25;
    for (int picture = 0; picture < 8; picture++) {
        send_lines(picture, 0, V_TOTAL);
    }
    cr_assert(link.glitches + link.differences && view.aborts, "the damage had no effect");
    link.bit_errors = 0;
    send_lines(0, 0, V_TOTAL + 4);
    send_lines(0, 0, V_TOTAL);
    expect_frames(1);
}

static void side_cycle(void)
{
    tick_clock("side_clk_i", 1);
    if (get("ddc_start_o") | get("ddc_stop_o")) {
        expect("ddc_cut_o", 0);
    }
    if (get("ddc_byte_o")) {
        get("ddc_data_o");
        get("ddc_acked_o");
    }
}

static void read_edid(void)
{
    set("scl_i", 1);
    set("sda_i", 1);
    set("cfg_edid_blocks_i", 4);
    set("edid_load_i", 1);
    for (int i = 0; i < 512; i++) {
        set("edid_address_i", i);
        set("edid_data_i", 3 * i + i / 256);
        tick_clock("side_clk_i", 1);
    }
    set("edid_load_i", 0);
    set("side_rst_ni", 1);
    same_text(i2c_run(side_cycle, "S A0 10 S A1 r+ r- P S 6E P S 60 01 S A1 r- P S A1 r- P"),
              "+++ 30 33-+++ 37+ 39", "the EDID");
}

Test(lvds_panel, gives_exact_frames_in_every_mapping_at_every_alignment)
{
    for (int at = 0; at < MAPPINGS * 2 * SLOTS * 4; at++) {
        run_clean((struct lvds_link){at % MAPPINGS, 1 + at / 3 % 2, 16 + at % 11,
                                     .mirror = at / 42 % 2, .serial = at / 84, .frc = one_in(2),
                                     .late = {at / 6 % SLOTS, at / 6 % SLOTS}});
    }
}

Test(lvds_panel, the_second_link_may_be_three_slots_early_or_late)
{
    for (int at = 0; at < SLOTS * 7; at++) {
        run_clean((struct lvds_link){VESA_24, 2, 16, .late = {3 + at / 7, at / 7 + at % 7}});
    }
}

Test(lvds_panel, drives_each_phase_of_the_frc_cycle)
{
    for (int links = 1; links <= 2; links++) {
        link = (struct lvds_link){VESA_24, links, 19, .frc = true};
        begin_link();
        for (int number = 1; number <= 5; number++) {
            send_lines(number, 0, V_TOTAL);
            expect_frc_pattern(number);
        }
    }
}

Test(lvds_panel, takes_an_unknown_mapping_as_vesa_24)
{
    link = (struct lvds_link){VESA_24, 1, 16, .late = {0}};
    begin_link();
    set("cfg_mapping_i", 3);
    expect_frames(0);
}

/* The first line's DE rises 2 x 25 pixel clocks after the reset; stamps are six of them late at
 * this alignment, and the deserializer adds four. */
Test(lvds_panel, stamps_count_from_the_rise_of_the_reset)
{
    for (int serial = 0; serial < 2; serial++) {
        link = (struct lvds_link){VESA_24, 1, 16, .serial = serial};
        begin_link();
        send_lines(0, 0, 1);
        expect("stamp_o", 50 + 6 + 4 * serial);
    }
}

Test(lvds_panel, goes_dark_when_de_has_rested_for_the_set_lines_or_clocks)
{
    for (int lines = 0; lines <= 6; lines += 6) {
        set("cfg_timeout_lines_i", lines);
        run_clean((struct lvds_link){VESA_24, 1, 16, .late = {0}});
        send_lines(0, HEIGHT, lines ? 2 : 12);
        expect("shown_o", 1);
        send_lines(0, HEIGHT, 2);
        expect("shown_o", 0);
    }
}

Test(lvds_panel, drives_the_lines_that_come_while_it_is_dark)
{
    link = (struct lvds_link){VESA_24, 1, 16, .late = {0}};
    begin_link();
    set("cfg_timeout_i", 1);
    reset(8);
    send_lines(0, HEIGHT, 2);
    send_lines(0, 0, V_TOTAL);
    expect("shown_o", 0);
    expect_picture(&view, 0, 16, HEIGHT, 8);
    expect_driven(&view, false);
}

Test(lvds_panel, tells_when_the_links_disagree_on_de)
{
    link = (struct lvds_link){VESA_24, 2, 16, .second_de_stuck = true};
    begin_link();
    cr_assert_gt(link.differences, 0);
}

Test(lvds_panel, needs_both_clocks_when_it_has_two_links)
{
    link = (struct lvds_link){VESA_24, 2, 16, .late = {0}};
    begin_link();
    link.links = 1;
    send_lines(0, 0, V_TOTAL);
    link.differences = 0;
    send_lines(0, 0, V_TOTAL);
    expect("locked_o", 1);
    expect("shown_o", 0);
    same(view.frames + link.differences, 0);
}

Test(lvds_panel, recovers_from_bit_errors)
{
    run_damaged(false);
}

Test(lvds_panel, serves_the_edid_while_the_video_side_is_in_reset)
{
    read_edid();
}

TestSuite(lvds_twins, .init = open_lvds_panel, .fini = bench_close);

Test(lvds_twins, icarus_agrees_and_has_no_x_on_a_valid_output)
{
    const recording *record = bench_record();
    read_edid();
    run_some_of_each();
    run_damaged(false);
    expect_every_output_read(record);
    play_to_icarus(record);
}

Test(lvds_twins, icarus_does_show_an_x_on_an_output_that_is_not_yet_valid)
{
    const recording *record = bench_record();
    get("line_period_o");
    cr_assert_not_null(strstr(icarus_verdict(record), "line_period_o from bit 0 is xxxxxxxx"));
}

Test(lvds_twins, the_plain_and_probed_models_agree_clock_for_clock)
{
    const recording *record = bench_record();
    read_edid();
    run_some_of_each();
    for (int round = 0; round < 6; round++) {
        run_damaged(round % 2);
    }
    play_to_library_models(record);
}
