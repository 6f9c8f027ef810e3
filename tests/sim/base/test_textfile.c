#include <stdlib.h>

#include "base/textfile.h"
#include "support/program.h"

static panelsim_error error;

#define DECODE(literal) decode(literal, sizeof(literal) - 1)

static const char *decode(const char *bytes, size_t size)
{
    char *text = textfile_decode((const uint8_t *)bytes, size, &error);
    return text ? scratch_keep(text) : error.message;
}

Test(textfile, every_encoding_and_line_end_gives_the_same_text)
{
    const char *clean = "t=5\u00B5s\nx\n";
    cr_expect_str_eq(DECODE("\xEF\xBB\xBFt=5\xC2\xB5s\r\nx\r\n"), clean);
    cr_expect_str_eq(DECODE("t=5\xB5s\rx\r\x1A"), clean);
    cr_expect_str_eq(DECODE("\033[1;32mt\033[m=5\xB5s\033[K\nx\n"), clean);
    cr_expect_str_eq(DECODE("\xFF\xFEt\0=\0"
                            "5\0\xB5\0s\0\r\0\n\0x\0\n\0"),
                     clean);
    cr_expect_str_eq(DECODE("\xFE\xFF\0t\0=\0"
                            "5\0\xB5\0s\0\n\0x\0\n"),
                     clean);
    cr_expect_str_eq(DECODE("t\0=\0"
                            "5\0\xB5\0s\0\n\0x\0\n\0"),
                     clean);
    cr_expect_str_eq(DECODE("\0t\0=\0"
                            "5\0\xB5\0s\0\n\0x\0\n"),
                     clean);
    cr_expect_str_eq(DECODE("\xFF\xFE\0\0x\0\0\0"), "x");
    cr_expect_str_eq(DECODE("\xFF\xFE\x3D\xD8\x00\xDE"), "\U0001F600");
    cr_expect_str_eq(DECODE("a\u00A0\u201Cb\u201D\u200B"), "a \"b\"");
}

Test(textfile, what_is_not_text_is_refused)
{
    assert_contains(DECODE("one\ntw\0o and more"), "line 2 holds a zero byte");
    assert_contains(DECODE("\xFF\xFEx\0y"), "middle of a character");
    cr_assert_null(textfile_read(scratch_folder(), &error));
    assert_contains(error.message, "Is a directory");
}

Test(textfile, limits_hold_to_the_byte)
{
    const char *line = scratch_format("%*d", TEXTFILE_LINE_MAX + 1, 1);
    cr_assert_str_eq(decode(line + 1, TEXTFILE_LINE_MAX), line + 1);
    assert_contains(decode(line, TEXTFILE_LINE_MAX + 1), "line 1 is longer than the limit");

    void *zeros = scratch_keep(calloc(TEXTFILE_BYTES_MAX + 1, 1));
    size_t size;
    scratch_keep(
        textfile_read_bytes(scratch_write_bytes("a", zeros, TEXTFILE_BYTES_MAX), &size, NULL));
    cr_assert_eq(size, TEXTFILE_BYTES_MAX);
    cr_assert_null(textfile_read(scratch_write_bytes("a", zeros, TEXTFILE_BYTES_MAX + 1), &error));
    assert_contains(error.message, "limit of 16 MB");
}

static bool record(void *context, const char *section, const char *key, const char *value, int line,
                   panelsim_error *failure)
{
    const char **seen = context;
    *seen = scratch_format("%s%d[%s]%s=%s|", *seen, line, section, key, value);
    return strcmp(key, "bad") != 0 || error_set(failure, "refused");
}

static const char *entries(const char *text)
{
    const char *seen = "";
    return textfile_parse_ini("f.ini", text, record, (void *)&seen, &error) ? seen : error.message;
}

Test(ini, case_indentation_comments_and_quotes_make_no_difference)
{
    cr_expect_str_eq(
        entries("; c\n[ Run ] # c\nA = 1 ; c\n    B=2 # c\n\tc : \"x # y\" ; c\nd =\n"),
        "3[run]a=1|4[run]b=2|5[run]c=x # y|6[run]d=|");
    cr_expect_str_eq(entries("note = it's T1; see #4\nmap = d0=a[1];b"),
                     "1[]note=it's T1; see|2[]map=d0=a[1];b|");
}

Test(ini, a_deeper_line_continues_the_value)
{
    cr_expect_str_eq(entries("a =\n  00 ff # c\n\n  note: x = 1\nb = 2"),
                     "1[]a=00 ff note: x = 1|5[]b=2|");
}

Test(ini, long_lines_and_names_arrive_whole)
{
    const char *text = scratch_format("[%0300d]\nk = %05000d", 1, 2);
    cr_expect_str_eq(entries(text), scratch_format("2[%0300d]k=%05000d|", 1, 2));
}

Test(ini, errors_name_their_line)
{
    cr_expect_str_eq(entries("a=1\nbad=2\n  more\n\nc=3"), "f.ini:2: refused");
    cr_expect_str_eq(entries("  a=1\n  frames 3"), "f.ini:2: expected KEY = VALUE, not 'frames 3'");
    assert_contains(entries("\n[open"), "f.ini:2: '[open' is not a section heading");
}
