/* From control symbols to the role of each slot. */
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

/* Longer than the watch clock runs on after a word that needs it. */
#define EIGHT(letters) letters letters letters letters letters letters letters letters
#define LONG(letter) EIGHT(EIGHT(letter))

static int first_stray, last_stray; /* stray_symbol_o, of the last stream checked */
static int last_stamp;              /* 0 before the stream's first marker */
static bool pausing;                /* the watch clock runs only where the module needs it */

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
    for (int slot = 0; slot < WORD; slot++) {
        last_stamp = strchr("beXUT", wanted[slot]) ? now + slot : last_stamp;
    }
    if (last_stamp) {
        expect("stamp_o", last_stamp);
    }
    if (get_field("events_o", EVENT_STRAY)) {
        last_stray = (int)get("stray_symbol_o");
        first_stray = first_stray ? first_stray : last_stray;
    } else if (first_stray) {
        expect("stray_symbol_o", last_stray);
    }
}

static void put_word(const int symbols[WORD])
{
    static int idle_clocks;
    uint64_t flags = flags_word(symbols);
    set("data_i", data_word(symbols));
    set("flags_i", flags);
    idle_clocks = flags & 0x0101010101010101 * FLAG_FRAMING || get("busy_o") ? 0 : idle_clocks + 1;
    if (pausing && idle_clocks > 5) {
        expect("events_o", 0);
        clock_edge("clk_i", false);
        clock_edge("clk_i", true);
    } else {
        tick(1);
    }
}

static void put_letters(const char *letters)
{
    int symbols[WORD];
    for (int slot = 0; slot < WORD; slot++) {
        symbols[slot] = symbol_for(letters[slot]);
    }
    put_word(symbols);
}

/* At each of the eight alignments, with a watch clock that pauses and one that does not. The stream
 * must end in blanking. */
static void check_stream(int lanes, const char *letters, const char *wanted)
{
    enum { MARGIN = EVENT_LATENCY * WORD };
    int length = (int)strlen(letters);
    require(strlen(wanted) == strlen(letters), "the test's two rows differ in length");
    set("lanes_i", lanes);
    for (int run = 0; run < 2 * WORD; run++) {
        int lead = MARGIN + run % WORD;
        char rows[2][320];
        pausing = run >= WORD;
        memset(rows[0], '.', sizeof rows[0]);
        memset(rows[1], ' ', sizeof rows[1]);
        memcpy(rows[0] + lead, letters, length);
        memcpy(rows[1] + lead, wanted, length);
        reset(2);
        first_stray = last_stamp = 0;
        for (int at = MARGIN; at < lead + length + MARGIN + WORD; at += WORD) {
            set("now_i", FIRST_WORD + at / WORD);
            put_letters(rows[0] + at);
            expect_roles(rows[0] + at, rows[1] + at, FIRST_WORD * WORD + at);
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
    check_stream(4, "E[].[..................].B...", "s  p                    pevm ");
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

Test(edp_framer, a_line_or_a_packet_ends_a_header_wherever_it_comes)
{
    check_stream(4, "BE....B...", "bsppppevm ");
    check_stream(4, "B.E...B...", "bvspppevm ");
    check_stream(4, "BffBE...B...", "b   spppevm ");
    check_stream(4, "BfE...B...", "b Spppevm ");
    check_stream(4, "B<...>..", "b kddz  ");
    check_stream(4, "B.<<..>..", "bv AaaZ  ");
}

Test(edp_framer, is_busy_for_whatever_comes_long_after_the_last_framing_symbol)
{
    check_stream(4, "<." LONG(".") ">", " k" LONG("d") "z");
    check_stream(4, "<<" LONG(".") ">", " A" LONG("a") "Z");
    check_stream(4, LONG(".") "[" LONG(".") "]", LONG(" ") "x" LONG(" ") "x");
    check_stream(4, "E" LONG(".") "[.[.]" LONG(".") "B...", "s" LONG("p") "     " LONG("p") "Uvm ");
}

Test(edp_framer, is_not_busy_for_pixels_and_filler)
{
    reset(2);
    put_letters("B...E...");
    for (int i = 0; i < 16; i++) {
        put_letters(i % 2 ? "..]..[]." : ".]...[..");
        expect("busy_o", 0);
    }
}

Test(edp_framer, a_reset_forgets_whatever_was_open)
{
    static const char *const words[] = {".......B", "......B.", "......Bf", "....BffB", "BffB....",
                                        "B.......", "......<<", ".......<", "<.......", "E.......",
                                        "E.[.[...", "....RBBR", "?...<..>"};
    set("lanes_i", 1);
    for (int at = 0; at < 3 * LENGTH(words); at++) {
        reset(2);
        put_letters(words[at / 3]);
        for (int stage = 0; stage < at % 3; stage++) {
            put_letters("........");
        }
        reset(2);
        for (int i = 0; i < 4; i++) {
            expect("events_o", 0);
            expect("packet_slots_o", 0);
            expect("pixel_slots_o", 0);
            expect("enhanced_o", 0);
            put_letters("........");
            expect("busy_o", 0);
        }
    }
}

Test(edp_framer, the_commas_of_training_patterns_are_not_lines)
{
    check_stream(2, "B.B.......B.B.......", "bvt       bvt       ");
    check_stream(2, "BBBB........BB......", "btbt        bt      ");
    check_stream(4, "RBBR........", "btbT        ");
    check_stream(1, "RBBR............", "btbT            ");
    check_stream(4, "BBBR...", "btbbvm ");
    check_stream(4, "R.BR...", "bvtbvm ");
    check_stream(4, "RB.R...", "bt bvm ");
    check_stream(4, "RBBB...", "btbt   ");
    check_stream(4, "B..B...", "bvmbvm ");
    check_stream(4, "B.R...", "bvbvm ");
    check_stream(4, "BffB.B...", "b   vbvm ");
}
