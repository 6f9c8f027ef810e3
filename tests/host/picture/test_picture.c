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
