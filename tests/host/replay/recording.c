#include "recording.h"

#include <math.h>

#include "base/textbuffer.h"

/* Six bits of each of red, green and blue, red highest. */
static unsigned colour_at(int x, int y)
{
    return (unsigned)(x * 40503 + y * 9973 + 1) & 0x3FFFF;
}

unsigned levels_at(int slot)
{
    int x = slot / 7 % H_TOTAL;
    int line = slot / 7 / H_TOTAL - LEAD_LINES;
    bool active = line >= 0 && x < WIDTH && line % V_TOTAL < HEIGHT;
    unsigned colour = active ? colour_at(x, line % V_TOTAL) : 0;
    unsigned bits = colour >> 12 | (colour & 0xFC0) | (colour & 63) << 12 | (unsigned)active << 20;
    int place = 6 - slot % 7;
    return (bits >> place & 1) | (bits >> (7 + place) & 1) << 1 | (bits >> (14 + place) & 1) << 2 |
           (0x63U >> place & 1) << 3;
}

void write_scalars(FILE *out, int slot, unsigned levels, unsigned before)
{
    for (int lane = 0; lane < 4; lane++) {
        if ((levels ^ before) >> lane & 1) {
            fprintf(out, "%u%c\n", levels >> lane & 1, "abc!"[lane]);
        }
    }
}

void write_recording(FILE *out, dialect style)
{
    fprintf(out, "%s\n$scope module tb $end\n%s\n$upscope $end\n$enddefinitions $end\n",
            style.preamble ? style.preamble : "$timescale 1ps $end",
            style.variables ? style.variables
                            : "$var wire 1 ! clk $end\n$var wire 1 a d0 $end\n"
                              "$var wire 1 b d1 $end\n$var wire 1 c d2 $end");
    for (int slot = 0; slot < 7 * (PIXELS + style.more_frames * V_TOTAL * H_TOTAL); slot++) {
        fprintf(out, "#%lld\n",
                llround(slot * (style.ticks_per_slot > 0 ? style.ticks_per_slot : SLOT_PS)));
        (style.write ? style.write : write_scalars)(out, slot, levels_at(slot),
                                                    slot ? levels_at(slot - 1) : ~levels_at(0));
    }
}

const char *recording_text(dialect style)
{
    textbuffer text;
    cr_assert(textbuffer_open(&text));
    write_recording(text.out, style);
    return scratch_keep(textbuffer_close(&text));
}

outcome replay_with(const char *file, const char *const *more)
{
    const char *argv[32] = {(PANELSIM_PROGRAM), "replay", "generic-lvds", file,   "--headless",
                            "--json",           "r.json", "--png",        "p.png"};
    for (size_t count = 9; more && *more; more++) {
        argv[count++] = *more;
    }
    return run_program(argv, NULL);
}

void assert_replayed(outcome run, int frames)
{
    assert_status(run, 0);
    json_t *report = read_json("r.json");
    cr_assert_eq(json_integer_value(json_object_get(report, "frames")), frames, "%s", run.out);
    cr_assert_float_eq(report_measured(report, "pixel_clock_hz"), 1e12 / 7 / SLOT_PS, 2e4);
    cr_assert_eq(report_measured(report, "h_total"), H_TOTAL);
    uint32_t pixels[WIDTH * HEIGHT];
    for (int index = 0; index < WIDTH * HEIGHT; index++) {
        uint32_t colour = colour_at(index % WIDTH, index / WIDTH);
        uint32_t codes = (colour & 0x3F000) << 4 | (colour & 0xFC0) << 2 | (colour & 63);
        pixels[index] = codes << 2 | (codes >> 4 & 0x030303);
    }
    assert_same_picture(read_png("p.png"), (panelsim_picture){pixels, WIDTH, HEIGHT, WIDTH});
}
