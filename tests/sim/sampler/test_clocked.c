#include <string.h>

#include "spy.h"
#include "support/program.h"

#define PERIOD (10 * PANELSIM_NS)
#define W(name) [PANELSIM_WIRE_##name]

static void pulse(panelsim_sampler *sampler, panelsim_wire clock, panelsim_time rise)
{
    panelsim_sampler_set(sampler, rise - PERIOD / 2, clock, 0);
    panelsim_sampler_set(sampler, rise, clock, 1);
}

static const panelsim_hookup lvds_words = {{W(WORD_CLK) = 1, W(D0) = 7, W(D1) = 7, W(D2) = 7}};

/* Word n is on d0 from edge n to edge n + 1. */
static void count_up(panelsim_sampler *sampler, int from, int to, panelsim_time origin)
{
    for (int index = from; index < to; index++) {
        panelsim_sampler_set(sampler, origin + index * PERIOD, PANELSIM_WIRE_D0, index);
        pulse(sampler, PANELSIM_WIRE_WORD_CLK, origin + (index + 1) * PERIOD);
    }
}

Test(clocked, takes_the_value_held_before_the_edge_in_either_order)
{
    for (int data_first = 0; data_first < 2; data_first++) {
        panelsim_sampler *sampler = spy_open("generic-lvds", NULL, lvds_words);
        for (int index = 0; index < 10; index++) {
            if (data_first) {
                panelsim_sampler_set(sampler, index * PERIOD, PANELSIM_WIRE_D0, index + 1);
            }
            panelsim_sampler_set(sampler, index * PERIOD, PANELSIM_WIRE_WORD_CLK, 1);
            panelsim_sampler_set(sampler, index * PERIOD, PANELSIM_WIRE_D0, index + 1);
            panelsim_sampler_set(sampler, index * PERIOD + PERIOD / 2, PANELSIM_WIRE_WORD_CLK, 0);
        }
        spy_finish(sampler, 10 * PERIOD);
        cr_assert_eq(spy.word_count, 9);
        for (int index = 0; index < 9; index++) {
            cr_assert_eq(spy.words[index].lanes[0], index + 1);
            cr_assert_eq(spy.words[index].start, index * PERIOD);
            cr_assert_eq(spy.words[index].lanes[PANELSIM_LANE_CLK], 0x63);
        }
        cr_assert_eq(spy.lanes, 0x17);
    }
}

Test(clocked, a_stopped_clock_is_a_gap_and_loses_no_word)
{
    static const panelsim_time stops[] = {PERIOD, 3 * PERIOD, PANELSIM_S};
    for (size_t index = 0; index < COUNT_OF(stops); index++) {
        panelsim_sampler *sampler = spy_open("generic-lvds", NULL, lvds_words);
        count_up(sampler, 0, 20, 0);
        count_up(sampler, 20, 40, stops[index]);
        spy_finish(sampler, 2 * PANELSIM_S);
        cr_assert(spy.word_count == 40 && spy.gaps == 1 && spy.batches == 2);
        cr_assert_eq(spy.words[19].end, 20 * PERIOD);
        cr_assert_eq(spy.words[20].start, 20 * PERIOD + stops[index]);
        cr_assert_eq(spy.words[20].lanes[0], 20);
    }
}

Test(clocked, pins_come_in_their_place_among_the_words)
{
    panelsim_hookup hookup = lvds_words;
    hookup.bits[PANELSIM_WIRE_PWM] = hookup.bits[PANELSIM_WIRE_VDD] = 1;
    panelsim_sampler *sampler = spy_open("generic-lvds", NULL, hookup);
    panelsim_sampler_set_volts(sampler, PERIOD, PANELSIM_WIRE_VDD, 3.3, 0);
    for (int index = 1; index < 9000; index += 9) {
        count_up(sampler, index, index + 9, 0);
        panelsim_sampler_set(sampler, (index + 9) * PERIOD, PANELSIM_WIRE_PWM, index % 2);
    }
    panelsim_sampler_set_volts(sampler, PANELSIM_S, PANELSIM_WIRE_VDD, 0, PANELSIM_MS);
    spy_finish(sampler, PANELSIM_S);
    cr_assert(spy.word_count == 9000 && spy.gaps == 0);
    cr_assert_eq(spy.pin_count, 2 + 1000 + 1);
    cr_assert(spy.pins[0].time == PERIOD && spy.pins[0].value == 3.3);
    cr_assert(spy.pins[2].time == 10 * PERIOD && spy.pins[2].pin == PANELSIM_PIN_PWM);
    cr_assert(spy.pins[1002].value == 0 && spy.pins[1002].ramp == PANELSIM_MS);
}

Test(clocked, a_closed_loop_loses_no_word_and_hears_an_output_within_two_periods)
{
    panelsim_sampler *sampler = spy_open("generic-lvds", NULL, lvds_words);
    spy.next_output = 500 * PERIOD + 3;
    panelsim_time heard = 0;
    for (int index = 0; index < 1000; index++) {
        count_up(sampler, index, index + 1, 0);
        panelsim_time now = (index + 1) * PERIOD;
        if (index % 7 == 6 || panelsim_sampler_next_output(sampler) <= now + PERIOD) {
            panelsim_sampler_flush(sampler, now);
            cr_assert_gt(panelsim_sampler_next_output(sampler), now);
            heard = !heard && panelsim_sampler_get(sampler, PANELSIM_WIRE_SDA_IN) ? now : heard;
        }
    }
    spy_finish(sampler, 1000 * PERIOD);
    cr_assert(spy.word_count == 1000 && spy.gaps == 0);
    cr_assert(heard >= spy.next_output && heard <= spy.next_output + 2 * PERIOD);
}

static void send_twice(panelsim_sampler *sampler, panelsim_wire clock)
{
    pulse(sampler, clock, PERIOD);
    pulse(sampler, clock, 2 * PERIOD);
    spy_finish(sampler, 2 * PERIOD);
}

Test(clocked, unpacks_every_number_of_symbols)
{
    for (int symbols = 1; symbols <= 32; symbols++) {
        panelsim_sampler *sampler = spy_open(
            "generic-edp", NULL, (panelsim_hookup){{W(LINK_CLK) = 1, W(LANE1) = 10 * symbols}});
        uint32_t value[10] = {0};
        for (int bit = 0; bit < 320; bit++) {
            value[bit / 32] |= (noise(bit / 10, 0) >> bit % 10 & 1) << bit % 32;
        }
        panelsim_sampler_set_wide(sampler, 0, PANELSIM_WIRE_LANE1, value);
        send_twice(sampler, PANELSIM_WIRE_LINK_CLK);
        cr_assert(spy.word_count == 2 * (size_t)symbols && spy.lanes == 2);
        for (int index = 0; index < symbols; index++) {
            cr_assert_eq(spy.words[index].lanes[1], noise(index, 0) & 0x3FF);
        }
    }
}

Test(clocked, bytes_take_their_flags_in_either_order)
{
    for (int reversed = 0; reversed < 2; reversed++) {
        panelsim_hookup hookup = {{W(LINK_CLK) = 1, W(LANE0) = 16, W(K0) = 2}, reversed};
        panelsim_sampler *sampler = spy_open("generic-edp", NULL, hookup);
        panelsim_sampler_set(sampler, 0, PANELSIM_WIRE_LANE0, 0x4ABC);
        panelsim_sampler_set(sampler, 0, PANELSIM_WIRE_K0, 1);
        send_twice(sampler, PANELSIM_WIRE_LINK_CLK);
        cr_assert_eq(spy.format, PANELSIM_BYTES);
        cr_assert_eq(spy.words[reversed].lanes[0], 0xBC | PANELSIM_K);
        cr_assert_eq(spy.words[!reversed].lanes[0], 0x4A);
    }
}

Test(clocked, msb_first_reverses_a_whole_word)
{
    panelsim_hookup hookup = {{W(WORD_CLK) = 1, W(D0) = 14}, true};
    panelsim_sampler *sampler = spy_open("generic-lvds", NULL, hookup);
    panelsim_sampler_set(sampler, 0, PANELSIM_WIRE_D0, 0x2003);
    send_twice(sampler, PANELSIM_WIRE_WORD_CLK);
    cr_assert(spy.words[0].lanes[0] == 0x01 && spy.words[1].lanes[0] == 0x60);
}

Test(clocked, one_bit_lanes_with_a_clock_are_bit_slots)
{
    panelsim_hookup hookup = {{W(LINK_CLK) = 1, W(LANE0) = 1, W(LANE1) = 1}};
    panelsim_sampler *sampler = spy_open("generic-edp", NULL, hookup);
    panelsim_sampler_set(sampler, 0, PANELSIM_WIRE_LANE1, 1);
    send_twice(sampler, PANELSIM_WIRE_LINK_CLK);
    cr_assert(spy.format == PANELSIM_SERIAL && spy.word_count == 2 && spy.words[1].lanes[0] == 2);
}

static panelsim_hookup parallel(int bits)
{
    return (panelsim_hookup){
        {W(PCLK) = 1, W(DE) = 1, W(HS) = 1, W(VS) = 1, W(R) = bits, W(G) = bits, W(B) = bits}};
}

/* Each row is a lane, slot 0 first. */
Test(serializer, every_bit_has_its_slot)
{
    static const char *const tables[][5] = {
        {"jeida-24", "G2R7R6R5R4R3R2", "B3B2G7G6G5G4G3", "D0V0H0B7B6B5B4", "--B1B0G1G0R1R0"},
        {"vesa-24", "G0R5R4R3R2R1R0", "B1B0G5G4G3G2G1", "D0V0H0B5B4B3B2", "--B7B6G7G6R7R6"},
    };
    static const char letters[] = "DHVRGB";
    for (int entry = 0; entry < 2 * 2 * 28; entry++) {
        const char *const *table = tables[entry / 56];
        bool mirror = entry / 28 % 2;
        int lane = entry % 28 / 7;
        int slot = entry % 7;
        const char *name = table[1 + lane] + 2 * slot;
        if (*name == '-') {
            continue;
        }
        panelsim_sampler *sampler = spy_open(
            "generic-lvds", WORDS("panel.mapping", table[0], "panel.mirror", mirror ? "on" : "off"),
            parallel(8));
        panelsim_sampler_set(sampler, 0, PANELSIM_WIRE_DE + (strchr(letters, *name) - letters),
                             1U << (name[1] - '0'));
        send_twice(sampler, PANELSIM_WIRE_PCLK);
        for (int other = 0; other < 4; other++) {
            cr_assert_eq(spy.words[0].lanes[other], (other == lane) << (mirror ? 6 - slot : slot),
                         "%s %.2s", table[0], name);
        }
    }
}

Test(serializer, colours_of_any_depth_keep_their_high_bits)
{
    /* Red's six bits are slots 1 to 6 of lane 0, the highest first. */
    static const int cases[][3] = {
        {5, 0x1F, 0x7E}, {5, 0x10, 0x42}, {6, 0x01, 0x40}, {10, 0x20F, 0x02}, {1, 1, 0x7E}};
    for (size_t index = 0; index < COUNT_OF(cases); index++) {
        panelsim_sampler *sampler = spy_open("generic-lvds", NULL, parallel(cases[index][0]));
        panelsim_sampler_set(sampler, 0, PANELSIM_WIRE_R, cases[index][1]);
        send_twice(sampler, PANELSIM_WIRE_PCLK);
        cr_assert(spy.words[0].lanes[0] == cases[index][2] && spy.lanes == 0x17);
    }
}

Test(serializer, every_line_begins_on_the_first_of_two_links)
{
    for (int total = 10; total <= 11; total++) {
        panelsim_sampler *sampler =
            spy_open("generic-lvds", WORDS("panel.links", "2"), parallel(6));
        for (int index = 0; index < 6 * total + 4; index++) {
            int x = index % total - 5;
            panelsim_sampler_set(sampler, index * PERIOD, PANELSIM_WIRE_DE, x >= 0 && x < 4);
            panelsim_sampler_set(sampler, index * PERIOD, PANELSIM_WIRE_R, x % 2 ? 0 : 63);
            pulse(sampler, PANELSIM_WIRE_PCLK, (index + 1) * PERIOD);
        }
        spy_finish(sampler, 100 * PERIOD);
        int active = 0;
        for (const spy_word *word = spy.words; word < spy.words + spy.word_count; word++) {
            cr_assert_eq(word->lanes[2], word->lanes[7]);
            cr_assert_eq(word->end - word->start, 2 * PERIOD);
            cr_assert(!word->lanes[2] || (word->lanes[0] == 0x7E && word->lanes[5] == 0));
            active += word->lanes[2];
        }
        cr_assert_eq(active, 12);
    }
}

Test(sampler, time_running_backwards_is_named_and_what_came_before_is_kept)
{
    panelsim_sampler *sampler = spy_open("generic-lvds", NULL, lvds_words);
    count_up(sampler, 0, 10, 0);
    count_up(sampler, 5, 20, 0);
    panelsim_error error;
    cr_assert_not(panelsim_sampler_finish(sampler, PANELSIM_S, &error));
    assert_contains(error.message, "time runs backwards");
    cr_assert_eq(spy.word_count, 9);
}
