/* From control symbols to lines and frames. */
#include "rtl/stimulus/edp_bundles.h"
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

enum { PIXEL_LATENCY = 2, EVENT_LATENCY = 3, FIRST_WORD = 125 };

static const struct role {
    const char *letters, *port;
    int low, width, latency;
} roles[] = {{"p", "pixel_slots_o", 0, WORD, PIXEL_LATENCY},
             {"sS", "line_start_o", 0, 1, PIXEL_LATENCY},
             {"sS", "events_o", EVENT_LINE_START, EVENT_LATENCY},
             {"v", "events_o", EVENT_VBID, EVENT_LATENCY},
             {"m", "events_o", EVENT_MVID, EVENT_LATENCY},
             {"r", "events_o", EVENT_COPY, EVENT_LATENCY},
             {"a", "events_o", EVENT_MSA, EVENT_LATENCY},
             {"A", "events_o", EVENT_MSA_START, EVENT_LATENCY},
             {"Z", "events_o", EVENT_MSA_END, EVENT_LATENCY},
             {"k", "events_o", EVENT_PACKET_START, EVENT_LATENCY},
             {"k", "packet_slots_o", 2 * WORD, WORD, EVENT_LATENCY},
             {"kd", "packet_slots_o", WORD, WORD, EVENT_LATENCY},
             {"z", "packet_slots_o", 0, WORD, EVENT_LATENCY},
             {"eU", "events_o", EVENT_LINE_END, EVENT_LATENCY},
             {"tT", "events_o", EVENT_TRAINING, EVENT_LATENCY},
             {"xSXU", "events_o", EVENT_STRAY, EVENT_LATENCY}};

static int first_stray; /* stray_symbol_o, of the last stream checked */

/* The rows are given from the word that has just gone in. */
static void expect_roles(const char *letters, const char *wanted, int now)
{
    for (const struct role *role = roles; role < roles + LENGTH(roles); role++) {
        int back = (role->latency - 1) * WORD;
        unsigned slots = 0, seen = get_field(role->port, role->low, role->width);
        for (int slot = 0; slot < WORD; slot++) {
            slots |= (strchr(role->letters, wanted[slot - back]) != NULL) << slot;
        }
        require(seen == (role->width > 1 ? slots : slots != 0),
                "role %s is %02X for \"%.8s\", \"%.8s\"", role->letters, seen, letters - back,
                wanted - back);
    }

    letters -= (EVENT_LATENCY - 1) * WORD;
    wanted -= (EVENT_LATENCY - 1) * WORD;
    expect_field("events_o", EVENT_RESEED, memchr(letters, 'R', WORD) != NULL);
    const char *end = memchr(wanted, 'e', WORD);
    expect_field("events_o", EVENT_CROWDED, end && memchr(end, 's', wanted + WORD - end));
    require(get_field("events_o", EVENT_VALID) || get("events_o") == 0, "an event is not valid");
    for (int slot = WORD - 1; slot >= 0; slot--) {
        if (strchr("beXUT", wanted[slot])) {
            expect("stamp_o", now + slot);
            break;
        }
    }
}

static void put_word(const int symbols[WORD])
{
    set("data_i", data_word(symbols));
    set("flags_i", flags_word(symbols));
    tick(1);
}

/* At each of the eight alignments. The stream must end in blanking. */
static void check_stream(int lanes, const char *letters, const char *wanted)
{
    enum { MARGIN = EVENT_LATENCY * WORD };
    int length = (int)strlen(letters);
    require(strlen(wanted) == strlen(letters), "the test's two rows differ in length");
    set("lanes_i", lanes);
    for (int lead = MARGIN; lead < MARGIN + WORD; lead++) {
        char rows[2][160];
        memset(rows[0], '.', sizeof rows[0]);
        memset(rows[1], ' ', sizeof rows[1]);
        memcpy(rows[0] + lead, letters, length);
        memcpy(rows[1] + lead, wanted, length);
        reset(2);
        first_stray = 0;
        for (int at = MARGIN; at < lead + length + MARGIN + WORD; at += WORD) {
            int symbols[WORD];
            for (int slot = 0; slot < WORD; slot++) {
                symbols[slot] = symbol_for(rows[0][at + slot]);
            }
            set("now_i", FIRST_WORD + at / WORD);
            put_word(symbols);
            expect_roles(rows[0] + at, rows[1] + at, FIRST_WORD * WORD + at);
            if (!first_stray && get_field("events_o", EVENT_STRAY)) {
                first_stray = (int)get("stray_symbol_o");
            }
        }
        expect("events_o", 0);
        expect("busy_o", 0);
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
    reset(2);
    put_word((int[WORD]){BE});
    for (int at = 0, filling = 0; at < 2 * 6561; at++) {
        int symbols[WORD], pixels = 0;
        for (int slot = 0, digits = at / 2; slot < WORD; slot++, digits /= 3) {
            symbols[slot] = symbol_for(".[]"[digits % 3]);
            filling = symbols[slot] & K ? symbols[slot] == FS : filling;
            pixels |= (!filling && !(symbols[slot] & K)) << slot;
        }
        put_word(symbols);
        /* The next word begins in the other state. */
        filling = at % 2;
        put_word((int[WORD]){filling ? FS : FE});
        expect("pixel_slots_o", pixels);
        require(at == 0 || get("events_o") == 0, "filler is an event");
    }
}

Test(edp_framer, an_msa_is_told_from_a_secondary_packet)
{
    check_stream(4, "<<..................>..<....................>.<<.........>",
                 " AaaaaaaaaaaaaaaaaaaZ   kdddddddddddddddddddz  AaaaaaaaaaZ");
    check_stream(2, "B......<<...>", "bvm r   AaaaZ");
}

Test(edp_framer, a_marker_or_be_ends_a_packet_that_lost_its_se)
{
    check_stream(4, "<...B...........<<..B...........<B...",
                 " kddXvm          AaaXvm          Xvm ");
    check_stream(4, "<...E...B...", " kddSpppevm ");
    check_stream(4, "<...<..>........<<..<..>", " kddxkdz         Aaaxkdz");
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
    check_stream(4, "<..B...", " kdXvm ");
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

Test(edp_framer, the_commas_of_training_patterns_are_not_lines)
{
    check_stream(2, "B.B.......B.B.......", "bvt       bvt       ");
    check_stream(2, "BBBB........BB......", "btbt        bt      ");
    check_stream(4, "RBBR........", "btbT        ");
    check_stream(1, "RBBR............", "btbT            ");
    check_stream(4, "B..B...", "bvmbvm ");
    check_stream(4, "B.R...", "bvbvm ");
    check_stream(4, "BffB.B...", "b   vbvm ");
}

BLOCK_SUITE(edp_stream);

enum { BLANKING = 0x01, NO_VIDEO = 0x08 };

static void set_event(int low, int width, uint64_t value)
{
    set_field("events_i", low, width, value);
}

static void word(unsigned marks)
{
    set_event(EVENT_VALID, 1);
    tick(1);
    expect("marks_o", marks);
}

static void event(unsigned marks)
{
    word(marks);
    set("events_i", 0);
    tick(1);
    expect("marks_o", 0);
}

static void flag(int low, int width, unsigned marks)
{
    set_event(low, width, 1);
    event(marks);
}

static void marker(int vbid, unsigned marks)
{
    int slot = random_below(WORD - 1), mvid = random_below(256), stamp = random_below(1 << 30);
    set("data_i", random_bits());
    set_field("data_i", 8 * slot, 16, mvid << 8 | vbid);
    set_event(EVENT_VBID, 1 << slot);
    set_event(EVENT_MVID, 2 << slot);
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
    set_event(EVENT_RESEED, 1);
    marker(BLANKING, TICK);
    flag(EVENT_LINE_START, FIRST_LINE);
}

Test(edp_stream, line_0_is_the_first_after_any_marker_in_vertical_blanking)
{
    begin_stream();
    marker(BLANKING, 0);
    flag(EVENT_RESEED, 0);
    expect("synced_o", 1);
    marker(0, TICK);
    flag(EVENT_LINE_START, 0);
    flag(EVENT_LINE_END, 0);
    for (int early = 0; early < 2; early++) {
        set("usable_i", early);
        marker(BLANKING, TICK);
        marker(early ? 0 : BLANKING, TICK);
        flag(EVENT_LINE_START, FRAME_START | LINE_START | (early ? USABLE : 0));
        flag(EVENT_LINE_END, LINE_END);
        flag(EVENT_LINE_END, 0);
        set_event(EVENT_LINE_END, 1);
        flag(EVENT_LINE_START, LINE_START | LINE_END);
        flag(EVENT_LINE_END, 0);
        flag(EVENT_LINE_START, LINE_START);
        set_event(EVENT_LINE_END, 1);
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
    flag(EVENT_LINE_START, 0);
}

Test(edp_stream, training_or_a_bad_lane_aborts_and_needs_a_new_sr)
{
    begin_stream();
    begin_frame();
    flag(EVENT_TRAINING, ABORT);
    expect("vbid_o", NO_VIDEO);
    expect("synced_o", 0);
    set_event(EVENT_RESEED, 1);
    flag(EVENT_TRAINING, 0);
    expect("synced_o", 1);
    begin_frame();
    set("healthy_i", 0);
    event(ABORT);
    expect("synced_o", 0);
    set("healthy_i", 1);
    set("unscrambled_i", 1);
    marker(0, TICK);
    expect("synced_o", 1);
    set_event(EVENT_RESEED, 1);
    set("rst_ni", 0);
    word(0);
    expect("synced_o", 0);
}

Test(edp_stream, an_sr_counts_if_the_lane_proves_healthy_within_four_clocks)
{
    for (int wait = 0; wait < 6; wait++) {
        begin_stream();
        set("healthy_i", 0);
        set_event(EVENT_RESEED, 1);
        word(0);
        set("events_i", 0);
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
        set_event(EVENT_COPY, 1 << at / 2);
        word(0);
        expect("bad_copy_o", at % 2);
    }
    /* A copy of the old VB-ID, then a new one and its copy, in one word. */
    for (int wrong = 0; wrong < 3; wrong++) {
        set("events_i", 0);
        marker(0x11, 0);
        set("data_i",
            (0x01ULL << 48 | 0x01 << 24 | 0x11) ^ (uint64_t[]){0, 0x10, 0x10ULL << 48}[wrong]);
        set_event(EVENT_VBID, 0x08);
        set_event(EVENT_COPY, 0x41);
        word(0);
        expect("bad_copy_o", wrong > 0);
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
    set_field("format_i", FORMAT_WIDTH, 101);
    set_field("format_i", FORMAT_HEIGHT, 3);
    set_field("format_i", FORMAT_DEEP, 1);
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
    set_field("format_i", FORMAT_WIDTH, 97);
    set_field("format_i", FORMAT_HEIGHT, 1);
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
