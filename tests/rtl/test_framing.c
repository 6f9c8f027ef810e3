/* From control symbols to lines and frames. */
#include "rtl/stimulus/symbols.h"

BLOCK_SUITE(edp_framer);

/* A stream is written with a letter for each symbol, and under it one for the symbol's role. */
static int symbol_for(char letter)
{
    static const char letters[] = "BRfcE[]<>?";
    static const int symbols[] = {BS, SR, BF, CP, BE, FS, FE, SS, SE, K28_7};
    const char *found = strchr(letters, letter);
    return found ? symbols[found - letters] : random_below(K);
}

static const struct role {
    const char *letters, *port;
    bool by_slot, always_valid;
} roles[] = {{"p", "pixel_slots_o", true, true}, {"sS", "line_start_o", false, true},
             {"v", "vbid_slots_o", true, false}, {"m", "mvid_slots_o", true, false},
             {"r", "copy_slots_o", true, false}, {"a", "msa_slots_o", true, false},
             {"A", "msa_start_o", false, false}, {"Z", "msa_end_o", false, false},
             {"k", "packet_o", false, false},    {"eU", "line_end_o", false, false},
             {"t", "training_o", false, false},  {"xSXU", "stray_o", false, false}};

static int first_stray; /* stray_symbol_o, of the last stream checked */

static void expect_roles(const char *letters, const char *wanted, int now)
{
    bool event_valid = get("event_valid_o");
    for (const struct role *role = roles; role < roles + LENGTH(roles); role++) {
        unsigned slots = 0;
        for (int slot = 0; slot < WORD; slot++) {
            slots |= (strchr(role->letters, wanted[slot]) != NULL) << slot;
        }
        unsigned seen = event_valid || role->always_valid ? get(role->port) : 0;
        require(seen == (role->by_slot ? slots : slots != 0), "%s is %02X for \"%.8s\", \"%.8s\"",
                role->port, seen, letters, wanted);
    }
    same(event_valid && get("reseed_o"), memchr(letters, 'R', WORD) != NULL);
    const char *end = memchr(wanted, 'e', WORD);
    same(event_valid && get("crowded_o"), end && memchr(end, 's', wanted + WORD - end));
    for (int slot = WORD - 1; slot >= 0; slot--) {
        if (strchr("beXU", wanted[slot])) {
            expect("stamp_o", now + slot);
            break;
        }
    }
}

/* At each of the eight alignments. The stream must end in blanking. */
static void check_stream(int lanes, const char *letters, const char *wanted)
{
    int length = (int)strlen(letters);
    require(strlen(wanted) == strlen(letters), "the test's two rows differ in length");
    set("lanes_i", lanes);
    for (int lead = 0; lead < WORD; lead++) {
        char rows[2][128];
        memset(rows[0], '.', sizeof rows[0]);
        memset(rows[1], ' ', sizeof rows[1]);
        memcpy(rows[0] + lead, letters, length);
        memcpy(rows[1] + lead, wanted, length);
        reset(1);
        first_stray = 0;
        for (int now = 0; now < lead + length + WORD; now += WORD) {
            int symbols[WORD];
            for (int slot = 0; slot < WORD; slot++) {
                symbols[slot] = symbol_for(rows[0][now + slot]);
            }
            set("now_i", 1000 + now);
            set("data_i", data_word(symbols));
            set("flags_i", flags_word(symbols));
            tick(1);
            expect_roles(rows[0] + now, rows[1] + now, 1000 + now);
            if (!first_stray && get("event_valid_o") && get("stray_o")) {
                first_stray = (int)get("stray_symbol_o");
            }
        }
        expect("event_valid_o", 0);
    }
}

Test(edp_framer, the_vbid_comes_four_times_in_all_after_either_kind_of_marker)
{
    check_stream(1, "B...............", "bvm r  r  r     ");
    check_stream(2, "R...............", "bvm r           ");
    check_stream(4, "B...............", "bvm             ");
    expect("enhanced_o", 0);
    check_stream(2, "BffB......R......RffR......BccB......",
                 "b   vm r  bvm r  b   vm r  b   vm r  ");
    expect("enhanced_o", 1);
}

Test(edp_framer, filler_may_be_long_or_fs_fe_or_a_lone_fe_or_absent)
{
    check_stream(4, "E....[..................]...[]....]..................B...",
                 "spppp                    ppp  pppp ppppppppppppppppppevm ");
    check_stream(4, "E.[.].]B...E.[..B...", "sp   p evm sp   Uvm ");
}

Test(edp_framer, every_mix_of_data_fs_and_fe_in_a_word)
{
    set("lanes_i", 4);
    reset(1);
    set("data_i", BE & 0xFF);
    set("flags_i", flags_of(BE));
    tick(1);
    for (int at = 0, filling = 0; at < 2 * 6561; at++) {
        int symbols[WORD], pixels = 0;
        for (int slot = 0, digits = at / 2; slot < WORD; slot++, digits /= 3) {
            symbols[slot] = symbol_for(".[]"[digits % 3]);
            filling = symbols[slot] & K ? symbols[slot] == FS : filling;
            pixels |= (!filling && !(symbols[slot] & K)) << slot;
        }
        set("data_i", data_word(symbols));
        set("flags_i", flags_word(symbols));
        tick(1);
        expect("pixel_slots_o", pixels);
        expect("event_valid_o", 0);
        /* The next word begins in the other state. */
        filling = at % 2;
        set("data_i", (filling ? FS : FE) & 0xFF);
        set("flags_i", FLAG_CONTROL);
        tick(1);
    }
}

Test(edp_framer, an_msa_is_taken_and_a_secondary_packet_is_skipped)
{
    check_stream(4, "<<..................>..<....................>.<<.........>",
                 " AaaaaaaaaaaaaaaaaaaZ   k                      AaaaaaaaaaZ");
    check_stream(2, "B......<<...>", "bvm r   AaaaZ");
}

Test(edp_framer, a_marker_or_be_ends_a_packet_that_lost_its_se)
{
    check_stream(4, "<...B...........<<..B...........<B...",
                 " k  Xvm          AaaXvm          Xvm ");
    check_stream(4, "<...E...B...", " k  Spppevm ");
    check_stream(4, "<...<..>........<<..<..>", " k  xk           Aaaxk  ");
}

Test(edp_framer, names_a_control_symbol_out_of_place)
{
    for (const char *letter = "[]>fc?"; *letter; letter++) {
        check_stream(4, (char[]){*letter, '\0'}, "x");
    }
    for (const char *letter = "E<>f?"; *letter; letter++) {
        check_stream(4, numbered("E.........%c.........B...", *letter), "spppppppppxpppppppppevm ");
    }
    check_stream(4, "Bf......", "b x     ");
    check_stream(4, "B.f.....", "bvxm    ");
}

Test(edp_framer, says_which_symbol_is_stray_or_missing)
{
    enum { MISSING = 0x100 };
    check_stream(4, "?>", "xx");
    same(first_stray, K28_7 & 0xFF);
    check_stream(4, "<..B...", " k Xvm ");
    same(first_stray, MISSING | (SE & 0xFF));
    check_stream(4, "Bf..", "b x ");
    same(first_stray, MISSING | (BS & 0xFF));
    /* Only the first of these lines has two FS with no FE between them. */
    check_stream(4, "E.[..[.].B.......E.[.].B...", "sp      pUvm     sp   pevm ");
    same(first_stray, MISSING | (FE & 0xFF));
    check_stream(4, "E.........[..........[.].........B...",
                 "sppppppppp              pppppppppUvm ");
}

Test(edp_framer, a_line_may_follow_a_header_that_is_cut_short)
{
    check_stream(1, "B...E..B............", "bvm sppevm r  r  r  ");
}

Test(edp_framer, the_commas_of_tps2_and_tps3_are_not_lines)
{
    check_stream(2, "B.B.......B.B.......", "bvt       bvt       ");
    check_stream(2, "BBBB........BB......", "btbt        bt      ");
    check_stream(4, "B..B...", "bvmbvm ");
    check_stream(4, "B.R...", "bvbvm ");
    check_stream(4, "BffB.B...", "b   vbvm ");
}

BLOCK_SUITE(edp_stream);

enum { BLANKING = 0x01, NO_VIDEO = 0x08 };

static void word(unsigned marks)
{
    set("event_valid_i", 1);
    tick(1);
    expect("marks_o", marks);
}

/* What the framer leaves on its outputs between events means nothing. */
static void event(unsigned marks)
{
    static const char *const ports[] = {"vbid_slots_i", "mvid_slots_i", "copy_slots_i", "reseed_i",
                                        "line_start_i", "line_end_i",   "training_i"};
    word(marks);
    for (int level = 1; level >= 0; level--) {
        for (int i = 0; i < LENGTH(ports); i++) {
            set(ports[i], level);
        }
        set("event_valid_i", 0);
        tick(1);
        expect("marks_o", 0);
    }
}

static void flag(const char *port, unsigned marks)
{
    set(port, 1);
    event(marks);
}

static void marker(int vbid, unsigned marks)
{
    int slot = random_below(WORD - 1), mvid = random_below(256), stamp = random_below(1 << 30);
    set("data_i", random_bits());
    set_field("data_i", 8 * slot, 16, mvid << 8 | vbid);
    set("vbid_slots_i", 1 << slot);
    set("mvid_slots_i", 2 << slot);
    set("stamp_i", stamp);
    event(marks);
    expect("vbid_o", vbid);
    expect("mvid_o", mvid);
    if (marks & TICK) {
        expect("stamp_o", stamp);
    }
}

static void begin_stream(void)
{
    set("healthy_i", 1);
    set("usable_i", 1);
    reset(1);
    expect("synced_o", 0);
    expect("video_o", 0);
}

static void begin_frame(void)
{
    set("reseed_i", 1);
    marker(BLANKING, TICK);
    flag("line_start_i", FIRST_LINE);
}

Test(edp_stream, line_0_is_the_first_after_any_marker_in_vertical_blanking)
{
    begin_stream();
    marker(BLANKING, 0);
    flag("reseed_i", 0);
    expect("synced_o", 1);
    marker(0, TICK);
    flag("line_start_i", 0);
    flag("line_end_i", 0);
    for (int early = 0; early < 2; early++) {
        set("usable_i", early);
        marker(BLANKING, TICK);
        marker(early ? 0 : BLANKING, TICK);
        flag("line_start_i", FRAME_START | LINE_START | (early ? USABLE : 0));
        flag("line_end_i", LINE_END);
        flag("line_end_i", 0);
        set("line_end_i", 1);
        flag("line_start_i", LINE_START | LINE_END);
        flag("line_end_i", 0);
        flag("line_start_i", LINE_START);
        set("line_end_i", 1);
        marker(BLANKING, LINE_END | FRAME_END | TICK);
    }
}

Test(edp_stream, the_no_video_flag_ends_the_stream)
{
    begin_stream();
    begin_frame();
    expect("video_o", 1);
    marker(NO_VIDEO, FRAME_END | ABORT);
    expect("video_o", 0);
    marker(NO_VIDEO | BLANKING, 0);
    flag("line_start_i", 0);
}

Test(edp_stream, training_or_a_bad_lane_aborts_and_needs_a_new_sr)
{
    begin_stream();
    begin_frame();
    flag("training_i", ABORT);
    expect("vbid_o", NO_VIDEO);
    expect("synced_o", 0);
    set("reseed_i", 1);
    flag("training_i", 0);
    expect("synced_o", 1);
    begin_frame();
    set("healthy_i", 0);
    event(ABORT);
    expect("synced_o", 0);
    set("healthy_i", 1);
    set("unscrambled_i", 1);
    marker(0, TICK);
    expect("synced_o", 1);
    set("reseed_i", 1);
    set("rst_ni", 0);
    word(0);
    expect("synced_o", 0);
}

Test(edp_stream, an_sr_counts_if_the_lane_proves_healthy_within_four_clocks)
{
    for (int wait = 0; wait < 6; wait++) {
        begin_stream();
        set("healthy_i", 0);
        set("reseed_i", 1);
        word(0);
        set("event_valid_i", 0);
        tick(wait);
        set("healthy_i", 1);
        tick(1);
        expect("synced_o", wait < 4);
    }
}

Test(edp_stream, tells_of_a_copy_that_differs_from_the_first_vbid)
{
    begin_stream();
    marker(0x11, 0);
    for (int at = 0; at < 2 * WORD; at++) {
        set("data_i", 0);
        set_field("data_i", at / 2 * 8, 8, 0x11 - at % 2);
        set("copy_slots_i", 1 << at / 2);
        word(0);
        expect("bad_copy_o", at % 2);
    }
}

BLOCK_SUITE(edp_size_check);

static void mark(unsigned marks, int sent)
{
    set("marks_i", marks);
    set("sent_i", sent);
    tick(1);
}

Test(edp_size_check, allows_the_padding_and_nothing_else)
{
    set("width_i", 101);
    set("height_i", 3);
    set("deep_i", 1);
    for (int at = 0; at < 3 * 3 * 8 * 2; at++) {
        int lanes = 1 << at % 3, lines = 2 + at / 3 % 3, sent = 99 + at / 9 % 8;
        bool fits = sent >= 101 && sent < 101 + lanes;
        set("lanes_i", lanes);
        reset(1);
        expect("differs_o", 0);
        /* Only one line has that width: the first, or the last. */
        for (int y = 0; y < lines; y++) {
            bool chosen = y == (at < 72 ? 0 : lines - 1);
            mark(y ? LINE_START : FIRST_LINE, 0);
            mark(0, 101);
            mark(y == lines - 1 ? LINE_END | FRAME_END : LINE_END, chosen ? sent : 7);
            mark(0, 0);
            expect("sent_o", !chosen ? 7 : fits ? 101 : sent);
        }
        expect("differs_o", !fits || lines != 3);
        mark(at % 2 ? ABORT : 0, 0);
        expect("differs_o", at % 2 == 0 && (!fits || lines != 3));
    }
}

Test(edp_size_check, at_18_bits_each_lane_may_be_padded_to_a_group_of_four)
{
    static const int grouped[] = {100, 104, 112};
    set("width_i", 97);
    set("height_i", 1);
    for (int at = 0; at < 3 * 40; at++) {
        int lanes = 1 << at % 3, sent = 90 + at / 3;
        bool exact = sent >= 97 && sent < 97 + lanes;
        set("lanes_i", lanes);
        reset(1);
        mark(FIRST_LINE, 0);
        mark(LINE_END | FRAME_END, sent);
        expect("sent_o", exact ? 97 : sent);
        expect("differs_o", !exact && sent != grouped[at % 3]);
    }
}
