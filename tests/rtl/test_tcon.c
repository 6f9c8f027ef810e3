/* rtl/tcon. */
#include "rtl/stimulus/screen.h"

static void beat(unsigned marks, int count)
{
    set("marks_i", marks);
    set("count_i", count);
    tick(1);
}

BLOCK_SUITE(column_codes);

enum { FIELD_WIDTH = 22, FIELD_HEIGHT = 4, CYCLE = 4 };

typedef uint32_t field[FIELD_HEIGHT][FIELD_WIDTH];

/* A flat field, in beats of any size. */
static void drive_field(uint32_t colour, field driven)
{
    for (int i = 0; i < 16; i++) {
        set_field("pixels_i", 32 * i, 32, colour);
    }
    for (int y = 0; y < FIELD_HEIGHT; y++) {
        unsigned marks = y ? LINE_START : FIRST_LINE;
        for (int x = 0; x < FIELD_WIDTH; marks = one_in(4) ? TICK : 0) {
            int count = random_below(17);
            count = count < FIELD_WIDTH - x ? count : FIELD_WIDTH - x;
            beat(marks, count);
            for (int i = 0; i < count; i++) {
                same(get_field("received_o", 32 * i, 32), colour);
                driven[y][x++] = get_field("driven_o", 32 * i, 32);
            }
        }
        beat(LINE_END, 0);
    }
}

static int code_of(uint32_t pixel, int colour)
{
    same(pixel, six_bits_of(pixel));
    return (int)(pixel >> (8 * colour + 2) & 63);
}

static void check_cycle(field frames[CYCLE], int colour, int input)
{
    int level = input < 252 ? input : 252;
    for (int y = 0; y < FIELD_HEIGHT; y++) {
        for (int x = 0; x < FIELD_WIDTH; x++) {
            int over_time = 0;
            for (int i = 0; i < CYCLE; i++) {
                int code = code_of(frames[i][y][x], colour), over_block = 0;
                require(code == level / 4 || code == (level + 3) / 4, "%d gave %d", input, code);
                over_time += code;
                for (int corner = 0; corner < 4; corner++) {
                    over_block += code_of(frames[i][y ^ corner / 2][x ^ corner % 2], colour);
                }
                same(over_block, level);
            }
            same(over_time, level);
        }
    }
}

/* Every 2 x 2 block sums to the level in every frame, so the field's mean never moves. */
Test(column_codes, frc_keeps_every_level_over_four_frames_and_over_each_frame)
{
    reset(1);
    set("frc_i", 1);
    for (int input = 0; input < 256; input++) {
        const int inputs[3] = {input, 255 - input, (input * 37 + 11) % 256};
        field frames[CYCLE];
        for (int i = 0; i < CYCLE; i++) {
            drive_field(inputs[2] << 16 | inputs[1] << 8 | inputs[0], frames[i]);
        }
        for (int colour = 0; colour < 3; colour++) {
            check_cycle(frames, colour, inputs[colour]);
        }
    }
}

Test(column_codes, a_half_step_is_a_checkerboard_that_swaps_each_frame_with_green_opposite)
{
    set("frc_i", 1);
    for (int frames = 1; frames <= CYCLE; frames++) {
        reset(1);
        for (int i = 0; i < frames; i++) {
            field driven;
            drive_field(0x020202, driven);
            for (int at = 0; at < FIELD_WIDTH * FIELD_HEIGHT; at++) {
                int x = at % FIELD_WIDTH, y = at / FIELD_WIDTH;
                same(driven[y][x], (x + y + i) % 2 ? 0x000400 : 0x040004);
            }
        }
    }
}

Test(column_codes, frc_ends_only_with_a_line_and_starts_alike_after_each_reset)
{
    set_field("pixels_i", 0, 64, 0x0003030300030303);
    for (int lines = 1; lines <= 4; lines++) {
        set("frc_i", 1);
        reset(1);
        /* An odd row of frame 0 has the red thresholds 3 and 1. */
        beat(LINE_START, 2);
        same(get_field("driven_o", 0, 64), 0x0004040400040004);
        for (int line = 1; line < lines; line++) {
            beat(LINE_START, 2);
        }
        set("frc_i", lines > 2);
        beat(0, 2);
        require(get_field("driven_o", 0, 64), "FRC ended inside a line");
        beat(LINE_START, 2);
        same(get_field("driven_o", 0, 64) != 0, lines > 2);
    }
}

Test(column_codes, without_frc_each_pixel_is_cut_to_six_bits)
{
    reset(1);
    for (int round = 0; round < 200; round++) {
        int count = 1 + round % 16;
        for (int i = 0; i < 16; i++) {
            set_field("pixels_i", 32 * i, 32, test_pixel(0, round, i, 8));
        }
        beat(round % 5 ? 0 : LINE_START, count);
        for (int i = 0; i < count; i++) {
            same(get_field("received_o", 32 * i, 32), test_pixel(0, round, i, 8));
            same(get_field("driven_o", 32 * i, 32), test_pixel(0, round, i, 6));
        }
    }
}

Test(column_codes, a_half_of_the_beat_that_has_no_pixel_rests)
{
    reset(1);
    for (int count = 0; count <= 16; count++) {
        for (int fresh = 0; fresh < 2; fresh++) {
            set_field("pixels_i", 0, 32, fresh);
            set_field("pixels_i", 32 * 8, 32, fresh);
            beat(LINE_START, fresh ? count : 16);
        }
        same(get_field("received_o", 0, 32), count > 0);
        same(get_field("received_o", 32 * 8, 32), count > 8);
    }
}

Test(column_codes, a_fill_takes_whole_lines)
{
    static const uint32_t colours[] = {0x000000, 0x0000FF, 0x00FF00, 0x00FFFF,
                                       0xFF0000, 0xFF00FF, 0xFFFF00, 0xFFFFFF};
    reset(1);
    set_field("pixels_i", 32 * 15, 32, 0x414141);
    for (int rgb = 0; rgb < 8; rgb++) {
        set("fill_i", 1);
        set("fill_rgb_i", rgb);
        beat(LINE_START, 16);
        same(get_field("driven_o", 0, 32), colours[rgb]);
        set("fill_i", 0);
        set("fill_rgb_i", ~rgb);
        beat(0, 16);
        same(get_field("driven_o", 32 * 15, 32), colours[rgb]);
        beat(LINE_START, 16);
        same(get_field("driven_o", 32 * 15, 32), 0x414141);
    }
}

BLOCK_SUITE(video_gate);

static void gate(unsigned marks, int clocks, bool shown)
{
    set("marks_i", marks);
    tick(clocks);
    expect("shown_o", shown);
}

Test(video_gate, shows_from_a_usable_frame_until_something_is_wrong)
{
    set("timeout_i", 10);
    set("valid_i", 1);
    reset(1);
    gate(LINE_START | USABLE, 1, false);
    gate(FIRST_LINE, 1, true);
    gate(FRAME_END | LINE_END | TICK, 1, true);
    gate(FRAME_START | LINE_START, 1, false);
    gate(FIRST_LINE, 1, true);
    gate(ABORT, 1, false);
    gate(FIRST_LINE, 1, true);
    set("valid_i", 0);
    gate(0, 1, false);
    gate(FIRST_LINE, 1, false);
    set("valid_i", 1);
    gate(FIRST_LINE, 1, true);
    set("rst_ni", 0);
    gate(0, 1, false);
}

Test(video_gate, only_a_line_renews_the_timeout)
{
    set("timeout_i", 10);
    set("valid_i", 1);
    reset(1);
    gate(FIRST_LINE, 1, true);
    gate(0, 10, true);
    gate(LINE_START, 1, true);
    gate(0, 5, true);
    gate(TICK, 1, true);
    gate(0, 5, true);
    gate(0, 1, false);
    gate(LINE_START, 1, false);
}

BLOCK_SUITE(video_timing);

static void stamped(unsigned marks, uint32_t stamp)
{
    set("stamp_i", stamp);
    beat(marks, 0);
    expect("marks_o", marks);
}

/* Frames of 3, 4, 5... lines, whose stamps run over the top of their 32 bits. */
static void time_frames(uint32_t period)
{
    uint32_t now = -10 * period;
    for (int lines = 3; lines < 7; lines++) {
        for (int y = 0; y < lines; y++) {
            stamped(TICK | (y ? LINE_START : FIRST_LINE), now += period);
            expect("stamp_o", now);
            expect("height_o", y + 1);
            expect("line_period_o", lines == 3 && y == 0 ? 0 : period);
            stamped(LINE_END, 12345);
        }
        stamped(FRAME_END, 12345);
        expect("end_period_o", lines == 3 ? 0 : lines * period);
        expect("start_period_o", lines == 3 ? 0 : (lines - 1) * period);
        if (lines > 3) {
            expect("end_ticks_o", lines);
            expect("start_ticks_o", lines - 1);
        }
    }
}

Test(video_timing, periods_begin_afresh_after_a_reset_or_an_abort)
{
    reset(1);
    expect("stamp_o", 0);
    expect("width_o", 0);
    expect("height_o", 0);
    time_frames(1000);
    stamped(ABORT, 0);
    time_frames(70001);
    reset(1);
    time_frames(33);
}

/* On eDP a tick may come alone, and a frame may end in the beat that starts the next. */
Test(video_timing, agrees_with_a_plain_count_on_any_mix_of_marks)
{
    struct {
        bool seen;
        uint32_t stamp, ticks;
    } now = {0}, end = {0}, start = {0};
    reset(1);
    for (int i = 0; i < 3000; i++) {
        unsigned marks = random_bits() & (FRAME_END | TICK | FRAME_START | LINE_END);
        marks &= random_bits();
        uint32_t stamp = random_bits();
        stamped(marks | (marks & FRAME_START ? LINE_START : 0), stamp);
        if (marks & FRAME_END) {
            expect("end_period_o", end.seen ? now.stamp - end.stamp : 0);
            expect("end_ticks_o", now.ticks - end.ticks);
            end = now;
            end.seen = true;
        }
        if (marks & TICK) {
            expect("line_period_o", now.seen ? stamp - now.stamp : 0);
            now.seen = true;
            now.stamp = stamp;
            now.ticks++;
        }
        if (marks & FRAME_START) {
            expect("start_period_o", start.seen ? now.stamp - start.stamp : 0);
            expect("start_ticks_o", now.ticks - start.ticks);
            start = now;
            start.seen = true;
        }
        expect("stamp_o", now.stamp);
    }
}

Test(video_timing, width_and_height_saturate)
{
    reset(1);
    for (int count = 0; count <= 16; count++) {
        beat(count ? 0 : FIRST_LINE, count);
        expect("count_o", count);
        expect("width_o", count * (count + 1) / 2);
    }
    beat(LINE_START, 16);
    tick(0xFFFF);
    expect("height_o", 0xFFFF);
    set("marks_i", 0);
    tick(5000);
    expect("width_o", 0x8000);
}

BLOCK_SUITE(tcon);

static uint32_t driven_after(unsigned marks)
{
    beat(marks, 1);
    same(get_field("received_o", 0, 32), 0x414141);
    return get_field("driven_o", 0, 32);
}

Test(tcon, drives_black_for_video_that_is_not_shown_and_a_fill_over_all)
{
    set("timeout_i", 100);
    set_field("pixels_i", 0, 32, 0x414141);
    reset(1);
    for (int choice = 0; choice < 16; choice++) {
        bool black = choice & 1, valid = choice & 2, usable = choice & 4, fill = choice & 8;
        uint32_t wanted = fill ? 0xFF00FF : black && !(valid && usable) ? 0 : 0x414141;
        beat(ABORT, 0);
        set("black_video_i", black);
        set("valid_i", valid);
        set("fill_i", fill);
        set("fill_rgb_i", 5);
        same(driven_after(FRAME_START | LINE_START | (usable ? USABLE : 0)), wanted);
        same(driven_after(LINE_START), wanted);
        expect("shown_o", valid && usable);
    }
}
