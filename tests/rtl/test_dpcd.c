#include "rtl/bench/bench.h"

BLOCK_SUITE(dpcd);

static int peek(int address)
{
    set("address_i", address);
    tick(1);
    return (int)get("data_o");
}

static int take(int address)
{
    int value = peek(address);
    set("read_i", 1);
    tick(1);
    set("read_i", 0);
    return value;
}

static void put(int address, int value)
{
    set("address_i", address);
    set("data_i", value);
    set("write_i", 1);
    tick(1);
    set("write_i", 0);
    tick(2);
}

enum { MAP_SIZE = 0x2300 };

static void begin_map(uint8_t map[MAP_SIZE], bool backlight)
{
    set("cfg_revision_i", map[0x000] = 0x12);
    set("cfg_max_rate_i", map[0x001] = 0x0A);
    set("cfg_lanes_i", map[0x002] = 4);
    set("cfg_edp_revision_i", map[0x700] = 0x02);
    set("cfg_aux_backlight_i", backlight);
    reset(2);
    map[0x003] = map[0x006] = map[0x108] = map[0x200] = map[0x600] = 0x01;
    map[0x008] = 0x02;
    map[0x00D] = 0x08;
    map[0x246] = 0x20;
    map[0x701] = backlight ? 0x9F : 0x9B;
    map[0x702] = backlight ? 0x07 : 0x01;
    map[0x724] = map[0x725] = map[0x726] = backlight ? 16 : 0;
}

static void expect_map(const uint8_t map[MAP_SIZE])
{
    for (int address = 0; address < MAP_SIZE; address++) {
        require(peek(address) == map[address], "%03X reads %02X, not %02X", address, peek(address),
                map[address]);
    }
    for (int bit = 12; bit < 20; bit++) {
        same(peek(1 << bit), 0);
    }
}

static bool is_plain_register(int address, bool backlight)
{
    return (address >= 0x100 && address <= 0x10A && address != 0x109) ||
           (address >= 0x300 && address <= 0x302) ||
           (backlight && ((address >= 0x720 && address <= 0x723) || address == 0x728));
}

Test(dpcd, every_address_has_its_value_after_reset_and_after_a_write)
{
    for (int round = 0; round < 4; round++) {
        bool backlight = round % 2;
        uint8_t map[MAP_SIZE] = {0};
        begin_map(map, backlight);
        expect_map(map);
        for (int address = 0; address < MAP_SIZE; address++) {
            int value = (address * 73 + address / 256 + 2) % 256 ^ (round < 2 ? 0 : 0xFF);
            put(address, value);
            map[address] = is_plain_register(address, backlight) ? value : map[address];
        }
        put(0x101, map[0x101] = 0xE0); /* no lanes, so no drive levels are asked for */
        put(0x270, map[0x270] = 1);
        put(0x600, map[0x600] = 2);
        expect_map(map);
        expect("rate_o", map[0x100]);
        expect("lane_set_o", map[0x101]);
        expect("training_o", map[0x102]);
        expect("edp_set_o", map[0x10A]);
        expect("crc_o", 1);
        expect("asleep_o", 1);
        expect("display_o", map[0x720]);
        expect("light_mode_o", map[0x721]);
        expect("brightness_o", map[0x722] << 8 | map[0x723]);
    }
}

Test(dpcd, each_capability_has_its_bit)
{
    static const struct {
        const char *port;
        int address, bit;
    } capabilities[] = {{"cfg_enhanced_i", 0x002, 0x80},
                        {"cfg_tps3_i", 0x002, 0x40},
                        {"cfg_no_aux_training_i", 0x003, 0x40},
                        {"cfg_assr_i", 0x00D, 0x01},
                        {"cfg_aux_backlight_i", 0x00D, 0x08},
                        {"cfg_edp_revision_i", 0x00D, 0x08},
                        {"aligned_i", 0x204, 0x81},
                        {"in_sync_i", 0x205, 0x01}};
    reset(2);
    for (int i = 0; i < LENGTH(capabilities); i++) {
        int without = peek(capabilities[i].address);
        set(capabilities[i].port, 1);
        same(peek(capabilities[i].address) - without, capabilities[i].bit);
        set(capabilities[i].port, 0);
    }
}

Test(dpcd, lane_status_has_a_nibble_a_lane_and_a_flag_until_204_is_read)
{
    static const char *const ports[] = {"recovered_i", "equalised_i", "locked_i"};
    reset(2);
    for (int at = 0; at < 12; at++) {
        set(ports[at % 3], 1 << at / 3);
        same(take(0x202) | take(0x203) << 8, 1 << (at / 3 * 4 + at % 3));
        same(peek(0x204), 0x80);
        same(take(0x204), 0x80);
        same(take(0x204), 0x00);
        set(ports[at % 3], 0);
    }
}

Test(dpcd, a_lane_asks_for_one_more_step_until_it_has_enough)
{
    reset(2);
    for (int choice = 0; choice < 4 * 256; choice++) {
        int swing = choice & 3, emphasis = choice >> 2 & 3, lane = choice >> 8;
        int least_swing = choice >> 4 & 3, least_emphasis = choice >> 6 & 3;
        int pattern = 1 + random_below(3), lanes = 1 << random_below(3);
        set("cfg_min_swing_i", least_swing);
        set("cfg_min_emphasis_i", least_emphasis);
        put(0x101, 0x80 | lanes);
        put(0x102, pattern);
        put(0x103 + lane, emphasis << 3 | swing);
        same(get("swing_ok_o") >> lane & 1, swing >= least_swing);
        same(get("emphasis_ok_o") >> lane & 1, emphasis >= least_emphasis);
        swing += swing < least_swing;
        emphasis += emphasis < least_emphasis && pattern > 1;
        if (swing + emphasis > 3) {
            swing = least_swing;
            emphasis = least_emphasis;
        }
        same(peek(0x206 + lane / 2) >> lane % 2 * 4 & 15, lane < lanes ? emphasis << 2 | swing : 0);
    }
}

Test(dpcd, error_counts_saturate_and_clear_when_read)
{
    static const uint32_t counts[] = {0, 1, 0x1234, 0x7FFE, 0x7FFF, 0x8000, 0x10001};
    uint32_t totals[4] = {5, 0xFFFFFFF0, 77, 1000};
    for (int lane = 0; lane < 4; lane++) {
        set_field("errors_i", 32 * lane, 32, totals[lane]);
    }
    reset(2);
    same(take(0x211), 0);
    for (int at = 0; at < 4 * LENGTH(counts); at++) {
        int lane = at % 4, locked = random_below(16);
        uint32_t shown = counts[at / 4] < 0x7FFF ? counts[at / 4] : 0x7FFF;
        set("locked_i", locked);
        set_field("errors_i", 32 * lane, 32, totals[lane] += counts[at / 4]);
        take(0x211 + 2 * lane);
        take(0x200 + 2 * lane);
        take(0x218 + 2 * lane);
        same(take(0x210 + 2 * lane), shown & 0xFF);
        take(0x200 + 2 * lane);
        same(take(0x211 + 2 * lane), shown >> 8 | (locked >> lane & 1) << 7);
        same(take(0x210 + 2 * lane), 0);
    }
}

Test(dpcd, reading_one_error_count_leaves_the_others)
{
    for (int first = 0; first < 4; first++) {
        reset(2);
        for (int lane = 0; lane < 4; lane++) {
            set_field("errors_i", 32 * lane, 32, (first + 1) * (10 + lane));
        }
        for (int i = 0; i < 4; i++) {
            int lane = (first + i) % 4;
            same(take(0x210 + 2 * lane), 10 + lane);
        }
    }
}

Test(dpcd, the_crcs_are_read_low_byte_first_with_their_count_behind)
{
    reset(2);
    for (int round = 0; round < 16; round++) {
        uint64_t crcs = random_bits();
        set("crc_i", crcs);
        set("crc_updates_i", round);
        for (int i = 0; i < 6; i++) {
            same(peek(0x240 + i), crcs >> 8 * i & 0xFF);
        }
        same(peek(0x246), 0x20 | round);
    }
}

static void put_and_expect(int address, int value, bool ever_trained, bool settled)
{
    put(address, value);
    expect("ever_trained_o", ever_trained);
    expect("settled_o", settled);
}

Test(dpcd, training_counts_until_the_rate_or_lanes_change_or_the_panel_sleeps)
{
    static const int undoing[][2] = {{0x100, 0x06}, {0x101, 0x01}, {0x600, 0x02}, {0x600, 0x05}};
    for (int i = 0; i < LENGTH(undoing); i++) {
        reset(2);
        put_and_expect(0x100, 0x0A, false, false);
        put_and_expect(0x101, 0x02, false, false);
        put_and_expect(0x102, 0x20, false, false);
        put_and_expect(0x102, 0x21, true, false);
        put_and_expect(0x102, 0x22, true, false);
        put_and_expect(0x102, 0x00, true, true);
        put_and_expect(0x102, 0x01, true, false);
        put_and_expect(0x102, 0x00, true, true);
        put_and_expect(0x102, 0x40, true, true);
        put_and_expect(0x100, 0x0A, true, true);
        put_and_expect(0x101, 0x82, true, true);
        put_and_expect(0x600, 0x01, true, true);
        expect("asleep_o", 0);
        put_and_expect(undoing[i][0], undoing[i][1], false, false);
    }
}

Test(dpcd, only_a_write_counts_as_training_and_a_reset_forgets_it)
{
    for (int settled = 0; settled < 2; settled++) {
        reset(2);
        set("address_i", 0x102);
        set("data_i", 0x21);
        tick(2);
        expect("ever_trained_o", 0);
        put(0x102, 0x21);
        put_and_expect(0x102, !settled, true, settled);
        reset(1);
        for (int i = 0; i < 3; i++) {
            same(get("ever_trained_o") | get("settled_o"), 0);
            tick(1);
        }
    }
}

Test(dpcd, each_power_state_reads_back)
{
    static const int states[] = {5, 1, 2, 5, 2, 1};
    reset(2);
    for (int i = 0; i < LENGTH(states); i++) {
        put(0x600, states[i]);
        same(peek(0x600), states[i]);
        expect("asleep_o", states[i] != 1);
        expect("aux_asleep_o", states[i] == 2);
    }
}

enum { RATES = 0x380, SWITCHES = 0x390, FINAL_LEVELS, PWM_BITS, MEMORY_SIZE = 0x400 };

static void load(int location, int value)
{
    set("load_address_i", location);
    set("load_data_i", value);
    set("load_i", 1);
    tick(1);
    set("load_i", 0);
    set("load_data_i", ~value);
    tick(1);
}

static void load_zeros(void)
{
    for (int location = 0; location < MEMORY_SIZE; location++) {
        load(location, 0);
    }
}

Test(dpcd, loaded_bytes_take_the_place_of_the_ports_and_outlast_a_reset)
{
    static const int pages[] = {0x000, 0x400, 0x700, 0x2200};
    uint8_t map[MAP_SIZE] = {0};
    begin_map(map, false);
    load_zeros();
    for (int location = 0; location < RATES + 8; location++) {
        int address = pages[location >> 8] + location % 256, value = 1 + random_below(255);
        if (address < 0x720 || address > 0x724) {
            load(location, value);
            map[address] = location < RATES ? value : 0;
        }
    }
    reset(2);
    expect_map(map);
}

Test(dpcd, options_are_off_until_each_of_their_bits_is_loaded)
{
    static const struct {
        const char *port;
        int location, bits;
    } options[] = {{"tps4_o", SWITCHES, 1},
                   {"only_nvid_o", 0x395, 24},
                   {"spike_at_o", 0x398, 16},
                   {"spike_for_o", 0x39A, 16},
                   {"wake_time_o", 0x39C, 16}};
    for (int i = 0; i < LENGTH(options); i++) {
        for (int bit = 0; bit < options[i].bits; bit++) {
            expect(options[i].port, 0);
            load(options[i].location + bit / 8, 1 << bit % 8);
            for (int other = 0; other < LENGTH(options); other++) {
                expect(options[other].port, other == i ? 1 << bit : 0);
            }
            load(options[i].location + bit / 8, 0);
        }
    }
}

static void expect_rate(int rate, bool offered)
{
    expect("rate_o", rate);
    expect("rate_offered_o", offered);
}

Test(dpcd, the_standard_rates_up_to_the_highest_are_offered_in_100)
{
    static const int highest[] = {0x00, 0x06, 0x0A, 0x0C, 0x14, 0x1E, 0x20};
    reset(2);
    for (int at = 0; at < 64 * LENGTH(highest); at++) {
        int rate = at % 64, most = highest[at / 64];
        bool standard = rate == 0x06 || rate == 0x0A || rate == 0x14 || rate == 0x1E;
        set("cfg_max_rate_i", most);
        put(0x100, rate);
        expect_rate(rate, rate != 0 && (rate == most || (standard && rate < most)));
    }
}

Test(dpcd, register_115_picks_from_the_rate_table_unless_100_wins)
{
    static const int table[] = {6, 8, 9, 10, 12, 16, 0, 30};
    load_zeros();
    for (int entry = 0; entry < LENGTH(table); entry++) {
        load(RATES + entry, table[entry]);
    }
    set("cfg_max_rate_i", 0x14);
    for (int last_wins = 0; last_wins < 2; last_wins++) {
        load(SWITCHES, last_wins << 1);
        reset(2);
        expect_rate(0, false);
        tick(2);
        expect_rate(0, false);
        for (int entry = 0; entry < LENGTH(table); entry++) {
            put(0x102, 0x21);
            put_and_expect(0x115, 0xF8 | entry, false, false);
            expect_rate(table[entry], table[entry] != 0);
            same(peek(0x115), table[entry] ? entry : 0);
            same(peek(0x100), 0);
        }
        put(0x100, 0x14);
        expect_rate(0x14, true);
        put(0x115, 1);
        expect_rate(last_wins ? 8 : 0x14, true);
        put(0x100, 0);
        expect_rate(8, true);
    }
    /* A reset drops a look-up that is under way. */
    set("address_i", 0x115);
    set("data_i", 2);
    set("write_i", 1);
    tick(1);
    reset(1);
    set("write_i", 0);
    tick(3);
    expect_rate(0, false);
}

Test(dpcd, final_levels_are_asked_for_whatever_the_source_sends)
{
    load_zeros();
    reset(2);
    put(0x101, 2);
    for (int levels = 0; levels < 16; levels++) {
        load(FINAL_LEVELS, 0x10 | levels);
        put(0x103, random_below(256));
        same(peek(0x206), 0x11 * levels);
        same(peek(0x207), 0);
    }
}

Test(dpcd, the_bits_of_brightness_are_held_between_their_bounds)
{
    load_zeros();
    load(PWM_BITS, 10);
    load(PWM_BITS + 1, 8);
    load(PWM_BITS + 2, 12);
    reset(2);
    same(peek(0x724), 10);
    for (int bits = 0; bits < 32; bits++) {
        put(0x724, 0xE0 | bits);
        same(peek(0x724), bits < 8 ? 8 : bits > 12 ? 12 : bits);
    }
    /* A loaded DPCD may have them crossed. Each of these values then breaks only one bound. */
    load(PWM_BITS + 1, 13);
    put(0x724, 13);
    same(peek(0x724), 12);
    put(0x724, 12);
    same(peek(0x724), 13);
}

Test(dpcd, the_event_status_block_repeats_the_status_where_it_is_on)
{
    load_zeros();
    for (int on = 0; on < 2; on++) {
        load(SWITCHES, on << 2);
        reset(2);
        set("recovered_i", 0x9);
        set("aligned_i", 1);
        set("in_sync_i", 1);
        same(take(0x2002), on ? 0x01 : 0);
        same(take(0x200C) | take(0x200D) << 8, on ? 0x1001 : 0);
        same(take(0x200E) | take(0x200F) << 8, on ? 0x0181 : 0);
        same(take(0x204), on ? 0x01 : 0x81);
        set("in_sync_i", 0);
        same(take(0x200F), 0);
    }
}
