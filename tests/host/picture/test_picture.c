#include <stdlib.h>
#include <zlib.h>

#include "picture/picture.h"
#include "support/program.h"

static panelsim_error error;

static panelsim_picture load(const char *name)
{
    picture image;
    cr_assert(picture_load(&image, scratch_path(name), &error), "%s", error.message);
    scratch_keep(image.pixels);
    return picture_view(&image);
}

static const char *refusal(const char *path)
{
    picture image;
    cr_assert_not(picture_load(&image, path, &error));
    cr_assert_null(image.pixels);
    assert_contains(error.message, path);
    return error.message;
}

/* 13x9, as a view with a gap between rows, saved as in.png. */
static panelsim_picture save_noise(uint32_t mask, uint32_t spread)
{
    static uint32_t pixels[16 * 9];
    for (uint32_t i = 0; i < COUNT_OF(pixels); i++) {
        pixels[i] = (i * 2654435761U >> 8 & mask) * spread;
    }
    panelsim_picture noise = {pixels, 13, 9, 16};
    cr_assert(picture_save_png(&noise, scratch_path("in.png"), NULL));
    return noise;
}

Test(picture, a_saved_png_holds_the_same_pixels)
{
    panelsim_picture noise = save_noise(0xFFFFFF, 1);
    assert_same_picture(read_png("in.png"), noise);
    assert_same_picture(load("in.png"), noise);
}

Test(picture, every_png_type_gives_the_stored_values)
{
    static const struct {
        uint32_t mask, spread;
        const char *type, *depth;
    } types[] = {{0xFFFFFF, 1, "2", "16"},    {0xFFFFFF, 1, "6", "8"},    {0xFFFFFF, 1, "3", "8"},
                 {0xFF, 0x010101, "0", "16"}, {0xFF, 0x010101, "4", "8"}, {1, 0xFFFFFF, "0", "1"}};
    for (size_t i = 0; i < COUNT_OF(types); i++) {
        panelsim_picture noise = save_noise(types[i].mask, types[i].spread);
        assert_status(PROGRAM("convert", "in.png", "-set", "gamma", "1.0", "-interlace",
                              i % 2 ? "PNG" : "none", "-define",
                              scratch_format("png:color-type=%s", types[i].type), "-define",
                              scratch_format("png:bit-depth=%s", types[i].depth), "out.png"),
                      0);
        assert_same_picture(load("out.png"), noise);
    }
    assert_status(PROGRAM("convert", "-size", "1x1", "xc:#FF800080", "clear.png"), 0);
    cr_assert_eq(load("clear.png").pixels[0], 0x804000);
}

Test(picture, a_jpeg_is_turned_upright_as_its_exif_says)
{
    save_noise(0xFFFFFF, 1);
    assert_status(PROGRAM("convert", "in.png", "in.jpg"), 0);
    size_t size;
    const char *plain = scratch_read("in.jpg", &size);
    char head[] = "\xFF\xD8\xFF\xE1\0\x22"
                  "Exif\0\0MM\0*\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0?\0\0\0\0\0";
    char *tagged = scratch_keep(malloc(sizeof head + size));
    memcpy(tagged + sizeof head, plain + 2, size - 2);
    for (char orientation = 1; orientation <= 8; orientation++) {
        head[31] = orientation;
        memcpy(tagged, head, sizeof head);
        scratch_write_bytes("tagged.jpg", tagged, sizeof head + size - 2);
        assert_status(PROGRAM("convert", "tagged.jpg", "-auto-orient", "PNG24:upright.png"), 0);
        assert_same_picture(load("tagged.jpg"), read_png("upright.png"));
    }
}

Test(picture, grey_and_cmyk_jpegs_keep_their_colour)
{
    assert_status(
        PROGRAM("convert", "-size", "8x8", "xc:#808080", "-colorspace", "Gray", "grey.jpg"), 0);
    cr_assert_eq(load("grey.jpg").pixels[0], 0x808080);
    assert_status(PROGRAM("convert", "-size", "8x8", "xc:red", "-colorspace", "CMYK", "cmyk.jpg"),
                  0);
    cr_assert_eq(load("cmyk.jpg").pixels[0] & 0xFCFCFC, 0xFC0000);
}

Test(picture, bad_files_are_refused_by_name)
{
    assert_contains(refusal(scratch_path("absent.png")), "No such file");
    assert_contains(refusal(scratch_write("empty.png", "")), "empty");
    assert_contains(refusal(scratch_write("text.png", "GIF89a")), "neither a PNG nor a JPEG");
    save_noise(0xFFFFFF, 1);
    assert_status(PROGRAM("convert", "in.png", "in.jpg"), 0);
    size_t size;
    const char *jpeg = scratch_read("in.jpg", &size);
    assert_contains(refusal(scratch_write_bytes("cut.jpg", jpeg, size - 50)), "Premature end");
    uint8_t png[100];
    memcpy(png, scratch_read("in.png", NULL), sizeof png);
    assert_contains(refusal(scratch_write_bytes("cut.png", png, sizeof png)), "cut off");

    png[17] = png[21] = 1; /* adds 65536 to the width and the height */
    uLong crc = crc32(0, png + 12, 17);
    for (int i = 0; i < 4; i++) {
        png[29 + i] = (uint8_t)(crc >> (24 - 8 * i));
    }
    assert_contains(refusal(scratch_write_bytes("huge.png", png, sizeof png)),
                    "65549x65545 is outside the limits");
}

Test(picture, a_failed_save_names_the_file)
{
    panelsim_picture noise = save_noise(0xFFFFFF, 1);
    cr_assert_not(picture_save_png(&noise, "/dev/full", &error));
    cr_assert_str_eq(error.message, "cannot write /dev/full: No space left on device");
    cr_assert_not(picture_save_png(&noise, scratch_path("no/such.png"), &error));
    assert_contains(error.message, "no/such.png: No such file");
}

static panelsim_picture fitted(panelsim_picture original, int width, int height)
{
    picture image;
    cr_assert(picture_fit(&image, &original, width, height, NULL));
    scratch_keep(image.pixels);
    return picture_view(&image);
}

Test(picture, fitting_keeps_the_shape_and_averages)
{
    panelsim_picture noise = save_noise(0xFFFFFF, 1);
    assert_same_picture(fitted(noise, 13, 9), noise);
    const uint32_t dot = 0x123456, boxed[] = {0, dot, dot, 0, 0, dot, dot, 0};
    assert_same_picture(fitted((panelsim_picture){&dot, 1, 1, 1}, 4, 2),
                        (panelsim_picture){boxed, 4, 2, 4});
    const uint32_t checks[] = {0, 0xC8C8C8, 0xC8C8C8, 0};
    cr_assert_eq(fitted((panelsim_picture){checks, 2, 2, 2}, 1, 1).pixels[0], 0x646464);
}

Test(picture, netpbm_and_bmp_as_imagemagick_writes_them)
{
    /* Few colours suit a palette, and pure ones a depth of 16 bits or less. */
    static const struct {
        uint32_t mask, spread;
        const char *option, *value, *output;
    } forms[] = {{0xFFFFFF, 1, "-depth", "8", "ppm:out"},
                 {0xFFFFFF, 1, "-depth", "16", "ppm:out"},
                 {0xFFFFFF, 1, "-depth", "10", "ppm:out"},
                 {0xFFFFFF, 1, "-compress", "none", "ppm:out"},
                 {0xFF, 0x010101, "-depth", "8", "pgm:out"},
                 {0xFF, 0x010101, "-compress", "none", "pgm:out"},
                 {1, 0xFFFFFF, "-depth", "1", "pbm:out"},
                 {1, 0xFFFFFF, "-compress", "none", "pbm:out"},
                 {0xFFFFFF, 1, "-type", "TrueColor", "bmp:out"},
                 {0xFFFFFF, 1, "-type", "TrueColor", "bmp2:out"},
                 {0xFFFFFF, 1, "-type", "TrueColorAlpha", "bmp:out"},
                 {0x030303, 85, "-type", "Palette", "bmp3:out"},
                 {0x030303, 85, "-type", "Palette", "bmp2:out"},
                 {0x010101, 255, "-type", "Palette", "bmp3:out"},
                 {1, 0xFFFFFF, "-type", "Bilevel", "bmp3:out"},
                 {0x010101, 255, "-define", "bmp:subtype=RGB565", "bmp:out"},
                 {0x010101, 255, "-define", "bmp:subtype=RGB555", "bmp:out"}};
    for (size_t i = 0; i < COUNT_OF(forms); i++) {
        panelsim_picture noise = save_noise(forms[i].mask, forms[i].spread);
        assert_status(
            PROGRAM("convert", "in.png", forms[i].option, forms[i].value, forms[i].output), 0);
        assert_same_picture(load("out"), noise);
        size_t size;
        const char *bytes = scratch_read("out", &size);
        assert_contains(refusal(scratch_write_bytes("cut", bytes, size - 9)), "cut off");
    }
}

Test(picture, ppm_as_a_test_bench_writes_it)
{
    scratch_write("six", "P3 # by $fwrite\r\n  2    1\r\n# codes\r\n63\r\n 0 32 63\r\n 12  1 47");
    assert_same_picture(load("six"), (panelsim_picture){(uint32_t[]){0x0082FF, 0x3004BE}, 2, 1, 2});
    scratch_write("four", "P3 1 1 15 1 8 15\nP3 1 1 15 0 0 0\n");
    cr_assert_eq(load("four").pixels[0], 0x1188FF);
    scratch_write_bytes("wide", u"\uFEFFP2 1 1 3\r\n1", 24);
    cr_assert_eq(load("wide").pixels[0], 0x555555);
    scratch_write("raw", "P6\r\n1 1\r\n255\r\n\n #");
    cr_assert_eq(load("raw").pixels[0], 0x0A2023);

    const char *const cases[][2] = {
        {"P3\n2 1\n255\n1 2 3\n4 x 6\n", "line 5, pixel x=1, y=0, has something that is not"},
        {"P3 1 1 63 1 64 3", "the value 64, above the stated maximum of 63"},
        {"P3 1 1 255 1 2 3 4 5 6", "more samples than its width and height allow"},
        {"P6 1 1 255\r\nA\r\nB", "text mode"},
        {"P3 1 1 0 0 0 0", "a maximum of 1 to 65535"},
        {"P3 1 1 65536 0 0 0", "a maximum of 1 to 65535"},
        {"P6 16385 1 255 ", "outside the limits"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_contains(refusal(scratch_write("bad", cases[i][0])), cases[i][1]);
    }
}

Test(picture, bmp_from_the_top_down_and_in_runs_of_four_bits)
{
    uint8_t file[82] = {
        'B',
        'M', [10] = 66, [14] = 40, [18] = 5, [22] = 2, [26] = 1, [28] = 4, [30] = 2, [58] = 0x33,
        0x22, 0x11, 0, 0xFF, 0, 0, 0,
        /* A run of 1, 2, 1; a jump up; two of 2; the end. */
        3, 0x12, 0, 2, 0, 1, 2, 0x22, 0, 1};
    uint32_t pixels[] = {0, 0, 0, 0xFF, 0xFF, 0x112233, 0xFF, 0x112233, 0, 0};
    scratch_write_bytes("runs", file, sizeof file);
    assert_same_picture(load("runs"), (panelsim_picture){pixels, 5, 2, 5});

    memcpy(file + 22, "\xFE\xFF\xFF\xFF", 4);
    memcpy(file + 66, (uint8_t[]){0x00, 0x02, 0x20, 0, 0x12, 0x10, 0, 0}, 8);
    file[30] = 0;
    scratch_write_bytes("down", file, sizeof file);
    assert_same_picture(load("down"), (panelsim_picture){pixels, 5, 2, 5});
    file[30] = 4;
    assert_contains(refusal(scratch_write_bytes("jpeg", file, sizeof file)), "compression 4");
}
