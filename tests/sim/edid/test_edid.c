#include "panelsim/edid.h"
#include "support/program.h"

/* A base block with one timing, a CTA block with another, and a DisplayID block with two. */
static uint8_t sample[384] = {0x00,
                              0xFF,
                              0xFF,
                              0xFF,
                              0xFF,
                              0xFF,
                              0xFF,
                              0x00,
                              0x06,
                              0xAF,
                              0x3C,
                              0x30,
                              [18] = 1,
                              4,
                              0x95,
                              31,
                              17,
                              120,
                              0x0A,
                              0xC8,
                              0xA5,
                              0x9E,
                              0x57,
                              0x54,
                              0x92,
                              0x26,
                              0x99,
                              0x50,
                              0x54,
                              [54] = 0x12,
                              0x1B,
                              0x56,
                              0x46,
                              0x50,
                              0x00,
                              0x23,
                              0x30,
                              0x26,
                              0x16,
                              0x36,
                              0x00,
                              0x35,
                              0xAD,
                              0x10,
                              0,
                              0,
                              0x1A,
                              [93] = 0xFE,
                              0,
                              'A',
                              'U',
                              'O',
                              '\n',
                              [111] = 0xFE,
                              0,
                              '1',
                              '2',
                              ' ',
                              '/',
                              '*',
                              ' ',
                              'a',
                              'b',
                              '\n',
                              [126] = 2,
                              [128] = 0x02,
                              3,
                              4,
                              0,
                              0x02,
                              0x3A,
                              0x80,
                              0x18,
                              0x71,
                              0x38,
                              0x2D,
                              0x40,
                              0x58,
                              0x2C,
                              0x45,
                              [149] = 0x1E,
                              [256] = 0x70,
                              0x20,
                              46,
                              0,
                              0,
                              0x03,
                              0,
                              20,
                              0x4C,
                              0xD0,
                              0x00,
                              0x80,
                              0xFF,
                              0x0E,
                              0x9F,
                              0x00,
                              0x2F,
                              0x80,
                              0x1F,
                              0x00,
                              0x6F,
                              0x08,
                              0x3D,
                              0x00,
                              0x02,
                              0x00,
                              0x04,
                              0x00,
                              0x22,
                              0,
                              20,
                              0x4C,
                              0xD0,
                              0x00,
                              0x00,
                              0x1F,
                              0x03,
                              0x9F,
                              0x00,
                              0x2F,
                              0x00,
                              0x1F,
                              0x00,
                              0x57,
                              0x02,
                              0x3D,
                              0x00,
                              0x02,
                              0x80,
                              0x04,
                              0x00};

static panelsim_error error;

static void assert_reads_as_sample(const char *path)
{
    uint8_t bytes[PANELSIM_EDID_BYTES_MAX];
    size_t size = panelsim_edid_read(path, bytes, &error);
    cr_assert_eq(size, sizeof sample, "%zu bytes; %s", size,
                 size ? scratch_read(path, NULL) : error.message);
    cr_assert_arr_eq(bytes, sample, size);
}

static const char *refusal(const char *path)
{
    uint8_t bytes[PANELSIM_EDID_BYTES_MAX];
    cr_assert_eq(panelsim_edid_read(path, bytes, &error), 0);
    return error.message;
}

static const char *spell(const char *line_start, const char *byte_format, size_t per_line,
                         size_t size)
{
    const char *text = "";
    for (size_t i = 0; i < size; i++) {
        text =
            scratch_format("%s%s%s%s", text, i % per_line ? "" : line_start,
                           scratch_format(byte_format, sample[i]), (i + 1) % per_line ? "" : "\n");
    }
    return text;
}

static void assert_mode(const panelsim_mode *mode, const char *expected)
{
    cr_assert_str_eq(scratch_format("%.0f %d %d %d %d %d %d %d %d %d%d", mode->pixel_clock_hz,
                                    mode->h_active, mode->h_front_porch, mode->h_sync,
                                    mode->h_total, mode->v_active, mode->v_front_porch,
                                    mode->v_sync, mode->v_total, mode->h_sync_positive,
                                    mode->v_sync_positive),
                     expected);
}

Test(edid, decodes_the_base_block_and_both_kinds_of_extension)
{
    panelsim_edid edid;
    cr_assert(panelsim_edid_decode(sample, sizeof sample, &edid, NULL));
    cr_assert_str_eq(edid.vendor, "AUO");
    cr_assert_str_eq(edid.name, "12 /* ab");
    cr_assert(edid.product == 0x303C && edid.bpc == 6 && edid.gamma == 2.2);
    cr_assert(edid.width_mm == 309 && edid.height_mm == 173);
    cr_assert(edid.primaries[0][0] == 635 / 1024.0 && edid.primaries[3][1] == 337 / 1024.0);
    cr_assert_not(edid.checksum_ok);
    cr_assert_eq(edid.mode_count, 4);
    assert_mode(&edid.modes[0], "69300000 1366 38 22 1436 768 3 6 803 10");
    assert_mode(&edid.modes[1], "148500000 1920 88 44 2200 1080 4 5 1125 11");
    assert_mode(&edid.modes[2], "533250000 3840 48 32 4000 2160 3 5 2222 10");
    assert_mode(&edid.modes[3], "53325000 800 48 32 960 600 3 5 662 01");
    cr_assert_not(panelsim_edid_decode(sample, 127, &edid, NULL));
    cr_assert_not(panelsim_edid_decode(sample + 1, 128, &edid, NULL));
}

Test(edid, reads_raw_bytes_and_what_the_real_dump_programs_print)
{
    assert_reads_as_sample(scratch_write_bytes("edid", sample, sizeof sample));
    const char *const *commands[] = {WORDS("xxd", "edid"),
                                     WORDS("xxd", "-g1", "-u", "edid"),
                                     WORDS("xxd", "-c8", "edid"),
                                     WORDS("xxd", "-a", "edid"),
                                     WORDS("xxd", "-e", "edid"),
                                     WORDS("xxd", "-p", "edid"),
                                     WORDS("xxd", "-i", "edid"),
                                     WORDS("hexdump", "-C", "edid"),
                                     WORDS("hexdump", "edid"),
                                     WORDS("od", "-tx1", "edid"),
                                     WORDS("od", "-Ax", "-tx1z", "edid"),
                                     WORDS("od", "-An", "-v", "-tx1", "edid"),
                                     WORDS("edid-decode", "edid")};
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        assert_reads_as_sample(scratch_write("dump", run_program(commands[i], NULL).out));
    }
}

Test(edid, reads_logs_and_source_code)
{
    static const struct {
        const char *head, *line_start, *byte_format;
        size_t per_line;
        const char *tail;
    } forms[] = {
        {"[ 407.330] (II) intel(0): EDID (in hex):\n", "[ 407.330] (II) intel(0): \t", "%02x", 16,
         "[ 407.331] (II) intel(0): EDID vendor \"AUO\", prod id 1234\n"},
        {"", "[    2.1] \t[00] GOOD ", "%02x ", 16, ""},
        {"/* 00 ff\n * ff */\nconst u8 edid[0x180] = {\n", "\t/* 10 */ ", "0x%X, ", 8, "};\n"},
        {"// for $readmemh\n@00\n", "", "%02X // byte", 1, ""},
        {"", "rom[10] = ", "8'h%02x;", 1, "end\n"},
        {"edid = [", "", "%02x ", 384, "];\n"},
        {"\"EDID\"=hex:", "", "%02x,", 24, ""},
    };
    for (size_t i = 0; i < COUNT_OF(forms); i++) {
        const char *hex =
            spell(forms[i].line_start, forms[i].byte_format, forms[i].per_line, sizeof sample);
        assert_reads_as_sample(
            scratch_write("text", scratch_format("%s%s%s", forms[i].head, hex, forms[i].tail)));
    }
}

Test(edid, among_several_the_built_in_panel_is_taken_and_otherwise_none)
{
    const char *own = spell("\t\t", "%02x", 16, sizeof sample);
    sample[10] ^= 1;
    const char *other = spell("\t\t", "%02x", 16, sizeof sample);
    sample[10] ^= 1;
    const char *format =
        "DP-1 connected\n\tEDID: \n%s%s connected primary\n\tEDID: \n%s\tscaling mode: Full\n";
    assert_reads_as_sample(scratch_write("xrandr", scratch_format(format, other, "eDP-1", own)));
    assert_contains(refusal(scratch_write("xrandr", scratch_format(format, other, "DP-2", own))),
                    "lines 3 and 29 start different EDIDs");
    assert_reads_as_sample(scratch_write("run-on", scratch_format("%s\n%s", own, other)));
}

Test(edid, damage_is_named)
{
    assert_contains(refusal(scratch_write("empty", "")), "empty");
    assert_contains(refusal(scratch_write("prose", "hello\n")), "no EDID found");
    assert_contains(refusal(scratch_write_bytes("cut", sample, 200)),
                    "200 bytes are not a whole number");
    assert_contains(refusal(scratch_write_bytes("headless", sample + 1, 128)), "no EDID header");
    assert_contains(refusal(scratch_write("cut", spell("", "%02x ", 16, 255))), "after 255 bytes");
    assert_contains(refusal(scratch_write("gap", "0000: 00 ff ff ff ff ff ff 00\n0018: 01 02\n")),
                    "line 2: this row is for byte 24");
    assert_contains(refusal(scratch_write("long", scratch_format("00ffffffffffff00%04000d", 0))),
                    "limit of 1024 bytes");
}
