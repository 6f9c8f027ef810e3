#include "support/examples.h"

#include <stdlib.h>
#include <unistd.h>

void enter_checkout(void)
{
    cr_assert_eq(symlink(BUILD_DIR, scratch_path("build")), 0);
    cr_assert_eq(symlink(SOURCE_DIR "/docs", scratch_path("docs")), 0);
    cr_assert_eq(symlink(SOURCE_DIR "/rtl", scratch_path("rtl")), 0);
    cr_assert_eq(symlink(SOURCE_DIR "/tests", scratch_path("tests")), 0);
    setenv("PANELSIM_CACHE", BUILD_DIR "/test-cache", 1);
}

void copy_buttons(void)
{
    for (const char *const *name = WORDS("buttons.sv", "buttons.svh", "buttons.hex"); *name;
         name++) {
        scratch_write(*name,
                      scratch_read(scratch_format("tests/host/attach/designs/%s", *name), NULL));
    }
}

const char *quoted_command(const char *page, const char *part)
{
    const char *text = scratch_read(scratch_format("%s/%s", SOURCE_DIR, page), NULL);
    const char *start = strstr(text, part);
    cr_assert(start, "%s has no command with '%s'", page, part);
    const char *end = start;
    while (start > text + 1 && (start[-1] != '\n' || start[-2] == '\\')) {
        start--;
    }
    while (*end && (*end != '\n' || end[-1] == '\\')) {
        end++;
    }
    return scratch_format("%.*s", (int)(end - start), start);
}

outcome run_shell(const char *command)
{
    return PROGRAM("sh", "-ec", command);
}

static uint32_t triangle(int phase)
{
    phase %= 512;
    return (uint32_t)(phase < 256 ? phase : 511 - phase);
}

panelsim_picture test_card(int width, int height, int frame, int bpc)
{
    static const uint32_t bars[] = {0xFFFFFF, 0xFFFF00, 0x00FFFF, 0x00FF00,
                                    0xFF00FF, 0xFF0000, 0x0000FF, 0x000000};
    uint32_t *pixels = scratch_keep(calloc((size_t)width * (size_t)height, sizeof *pixels));
    for (int y = 0; y < height; y++) {
        for (int x = 0; x < width; x++) {
            int moved = x + 4 * frame;
            uint32_t colour = triangle(moved) << 16 | triangle(y) << 8 | ((moved ^ y) & 0xFF);
            if (x == 0 || y == 0 || x == width - 1 || y == height - 1) {
                colour = 0xFFFFFF;
            } else if (y < height / 3) {
                colour = bars[8 * x / width];
            }
            pixels[y * width + x] =
                bpc == 8 ? colour : (colour & 0xFCFCFC) | (colour >> 6 & 0x030303);
        }
    }
    return (panelsim_picture){pixels, width, height, width};
}
