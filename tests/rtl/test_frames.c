/* From the framer's events to lines and frames, and their size. */
#include "rtl/stimulus/edp_bundles.h"
#include "rtl/stimulus/symbols.h"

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
    uint64_t stamp = get("stamp_o"), vbid = get("vbid_o"), mvid = get("mvid_o");
    set("events_i", 0);
    set("stamp_i", random_bits());
    set("data_i", random_bits());
    tick(1);
    expect("marks_o", 0);
    expect("stamp_o", stamp);
    expect("vbid_o", vbid);
    expect("mvid_o", mvid);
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
    expect("video_o", 0);
    marker(0, TICK);
    expect("video_o", 1);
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

Test(edp_stream, a_line_that_was_broken_off_has_no_end)
{
    for (int cause = 0; cause < 3; cause++) {
        begin_stream();
        begin_frame();
        set_event(EVENT_TRAINING, cause == 0);
        set("healthy_i", cause != 1);
        set("rst_ni", cause != 2);
        event(cause == 2 ? 0 : ABORT);
        set("healthy_i", 1);
        set("rst_ni", 1);
        expect("video_o", 0);
        flag(EVENT_LINE_END, 0);
    }
}

Test(edp_stream, a_bad_lane_leaves_the_last_marker_alone_until_it_gives_a_control_symbol)
{
    begin_stream();
    begin_frame();
    uint64_t stamp = get("stamp_o"), mvid = get("mvid_o");
    set("healthy_i", 0);
    tick(2);
    expect("vbid_o", BLANKING);
    set("data_i", ~mvid << 8);
    set_event(EVENT_RESEED, 1);
    set_event(EVENT_VBID, 0x01);
    set_event(EVENT_MVID, 0x02);
    set_event(EVENT_COPY, 0x02);
    word(0);
    expect("vbid_o", NO_VIDEO);
    expect("mvid_o", mvid);
    expect("stamp_o", stamp);
    expect("bad_copy_o", 0);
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
    for (int at = 0; at < WORD << WORD; at++) {
        int copies = at / WORD, wrong = at % WORD;
        set("data_i", 0x1111111111111111 ^ 1ULL << (8 * wrong + random_below(8)));
        set_event(EVENT_COPY, copies);
        word(0);
        expect("bad_copy_o", copies >> wrong & 1);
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

Test(edp_size_check, judges_only_whole_frames_that_had_an_msa)
{
    set_field("format_i", FORMAT_WIDTH, 8);
    set_field("format_i", FORMAT_HEIGHT, 2);
    set("lanes_i", 1);
    reset(1);
    bool differed = false;
    for (int round = 0; round < 64; round++) {
        bool usable = !one_in(4);
        int sent = 8 - one_in(2);
        mark(usable ? FIRST_LINE : FRAME_START | LINE_START, 0);
        mark(LINE_END, sent);
        mark(LINE_START | LINE_END, sent);
        expect("differs_o", differed);
        mark(FRAME_END, 8);
        expect("differs_o", differed = usable && sent != 8);
        if (one_in(4)) {
            reset(1);
            expect("differs_o", differed = false);
        }
    }
}
