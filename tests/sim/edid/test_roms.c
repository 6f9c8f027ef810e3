/* EDIDs as HDL and firmware keep them. */
#include "panelsim/edid.h"
#include "support/program.h"

enum { SIZE = 256 };

static uint8_t sample[SIZE];
static panelsim_error error;

static void make_sample(void)
{
    for (int i = 0; i < SIZE; i++) {
        sample[i] = (uint8_t)(i >= 96 && i < 126 ? 0 : i * 37 + 11);
    }
    memcpy(sample, (uint8_t[]){0, 255, 255, 255, 255, 255, 255, 0}, 8);
    sample[18] = sample[126] = 1;
}

TestSuite(roms, .init = make_sample);

static void assert_reads(const char *text)
{
    uint8_t bytes[PANELSIM_EDID_BYTES_MAX];
    size_t size = panelsim_edid_parse((const uint8_t *)text, strlen(text), bytes, &error);
    cr_assert_eq(size, SIZE, "%zu bytes, %s, in\n%.400s", size, size ? "" : error.message, text);
    cr_assert_arr_eq(bytes, sample, SIZE, "%.400s", text);
}

static const char *refusal(const char *text)
{
    uint8_t bytes[PANELSIM_EDID_BYTES_MAX];
    cr_assert_eq(panelsim_edid_parse((const uint8_t *)text, strlen(text), bytes, &error), 0);
    return error.message;
}

/* In the pattern, A and a are the address in hex and decimal, and H, D, B and S the byte in hex,
 * decimal, binary and signed decimal, each after a $. */
static const char *spell_byte(const char *pattern, int address)
{
    const char *mark = strchr(pattern, '$');
    if (!mark) {
        return pattern;
    }
    int byte = sample[address];
    char bits[9] = "";
    for (int bit = 0; bit < 8; bit++) {
        bits[bit] = (char)('0' + (byte >> (7 - bit) & 1));
    }
    const char *const texts[] = {scratch_format("%02X", address),
                                 scratch_format("%d", address),
                                 scratch_format("%02x", byte),
                                 scratch_format("%d", byte),
                                 bits,
                                 scratch_format("%d", (int8_t)byte)};
    static const char letters[] = "AaHDBS";
    return scratch_format("%.*s%s%s", (int)(mark - pattern), pattern,
                          texts[strchr(letters, mark[1]) - letters], spell_byte(mark + 2, address));
}

static const char *spell(const char *pattern, int first, int last)
{
    const char *text = "";
    for (int step = first < last ? 1 : -1, address = first; address != last + step;
         address += step) {
        text = scratch_format("%s%s", text, spell_byte(pattern, address));
    }
    return text;
}

Test(roms, lists)
{
    const char *const forms[][3] = {
        {"constant EDID : rom_t(0 to 255) := (\n", "x\"$H\", -- 00 or 12\n", ");\nsignal n := 0;"},
        {"constant e : std_logic_vector(2047 downto 0) := ", "X\"$H\" & ", "\"\";"},
        {"(", "\"$B\", ", ")"},
        {"(", "16#$H#, ", ")"},
        {"logic [7:0] rom [0:255] = '{\n", "8'd$D, // 8'h55\n", "};"},
        {"static const u8 header[] = {0, 255, 255, 255, 255, 255, 255, 0};\nu8 edid[256] = {",
         "$D, ", "};\nint n = 3;"},
        {"byte[] edid = new byte[] {", "$S, ", "};"},
        {"const EDID: [u8; 256] = [", "0b$B, ", "];"},
        {"edid = b'", "\\x$H", "'"},
        {"", "$B\n", ""},
        {"; 10 lines\nmemory_initialization_radix=10;\nmemory_initialization_vector=\n",
         "$D,\n; a note\n", ";"}};
    for (size_t i = 0; i < COUNT_OF(forms); i++) {
        assert_reads(
            scratch_format("%s%s%s", forms[i][0], spell(forms[i][1], 0, 255), forms[i][2]));
    }
    assert_reads(scratch_format("rom_t := (%s);", spell("x\"$H\",", 255, 0)));
    assert_reads(scratch_format("{8'h0, {6{8'hff}}, 8'h0, %s}", spell("8'h$H,", 8, 255)));
    assert_reads(scratch_format("{64'h00ff_ffff_ffff_ff00, %s}", spell("8'h$H,", 8, 255)));
    assert_reads(scratch_format("{%s\n%s}", spell("0x$H, ", 0, 7), spell("$D, ", 8, 255)));
}

/* The upper block comes first, so that the order of the lines is no help. */
Test(roms, addresses)
{
    const char *const forms[][3] = {
        {"always @(posedge clk) case (address[7:0])\n", "8'h$A: data[7:0] <= #1 8'h$H;\n",
         "endcase\nalways @* case (state) 0: data = 1; 1: data = 2; endcase"},
        {"case (a)\n", "$a : begin q = 8'b$B; end\n", "endcase"},
        {"initial begin\n", "rom[$a] = 8'h$H; ", "end\nassign other[3] = 0;"},
        {"case a is\n", "when x\"$A\" => q <= x\"$H\";\n", "end case;"},
        {"with a select q <=\n", "x\"$H\" when $a,\n", "x\"00\" when others;"},
        {"q <= ", "x\"$H\" when a = x\"$A\" else\n", ";"},
        {"assign q = ", "(a == $a) ? 8'h$H :\n", ";"},
        {"(", "$a => x\"$H\", ", "others => (others => '1'));"},
        {"", "@$A $H\n", ""},
        {"WIDTH=8; DEPTH=512; % 1 : 2 %\nADDRESS_RADIX=UNS; DATA_RADIX=BIN;\nCONTENT BEGIN\n",
         "$a : $B;\n", "[256..511] : 0;\nEND;"},
        {"DEPTH = 256;\nCONTENT\nBEGIN\n[00..FF] : 55;\n", "$A : $H; -- note\n", "END;"}};
    for (size_t i = 0; i < COUNT_OF(forms); i++) {
        assert_reads(scratch_format("%s%s%s%s", forms[i][0], spell(forms[i][1], 128, 255),
                                    spell(forms[i][1], 0, 127), forms[i][2]));
    }
}

Test(roms, defaults_and_gaps)
{
    const char *entry = "$a: q = 8'h$H;\n";
    const char *cases = scratch_format("0, 7: q = 0;\n1, 2, 3, 4, 5, 6: q = 8'hff;\n%s%s",
                                       spell(entry, 8, 95), spell(entry, 126, 255));
    assert_reads(scratch_format("case (a)\n%sdefault: q = '0;\nendcase", cases));
    assert_contains(refusal(cases), "starts on line 1 gives no value for byte 96");
    assert_reads(scratch_format("u8 e[256] = {%s [126] = %s};", spell("0x$H, ", 0, 95),
                                spell("0x$H, ", 126, 255)));
    /* As many values as an EDID has, but one is the default's and an address is left out. */
    assert_contains(
        refusal(scratch_format("%s%sq = 8'h00;\n", spell(entry, 0, 49), spell(entry, 51, 127))),
        "no value for byte 50");
    assert_contains(refusal(scratch_format("%s20: q = 8'h01;", spell(entry, 0, 127))),
                    "line 129 gives a second value");
    assert_contains(
        refusal(scratch_format("{%s\nWIDTH & 255,%s}", spell("$D,", 0, 55), spell("$D,", 57, 127))),
        "breaks off at line 1 after 56 bytes");
    const char *const broken[] = {"CONTENT BEGIN\n%s56 : junk;\n%sEND;",
                                  "(%s56 => CLOCK, %sothers => 0)"};
    const char *const entries[] = {"$A : $H;\n", "$a => $D,\n"};
    for (int i = 0; i < 4; i++) {
        const char *low = spell(entries[i / 2], 0, 55), *high = spell(entries[i / 2], 57, 127);
        assert_contains(
            refusal(scratch_format(broken[i / 2], i % 2 ? low : high, i % 2 ? high : low)),
            i == 3 ? "breaks off at line 56" : "something that is not a number");
    }
    const char *first = spell("$D,", 0, 255);
    sample[9]++;
    assert_contains(refusal(scratch_format("a = {%s};\nb = {%s};", first, spell("$D,", 0, 255))),
                    "lines 1 and 2 start different EDIDs");
}

Test(roms, wide_words_in_either_byte_order)
{
    const char *const forms[] = {"%.0d%s\n", "%.0d0x%s, ", ".INIT_%02X(256'h%s),\n"};
    for (int size = 2; size <= SIZE; size *= 2) {
        for (int variant = 0; variant < (size == 32 ? 6 : 4); variant++) {
            const char *text = "";
            for (int at = 0, end = size - 1; at < SIZE; at += size, end += size) {
                const char *word = variant % 2 ? spell("$H", end, at) : spell("$H", at, end);
                text = scratch_format(
                    "%s%s", text,
                    scratch_format(forms[variant / 2], variant < 4 ? 0 : at / size, word));
            }
            assert_reads(text);
        }
    }
}

Test(roms, what_od_and_objcopy_write)
{
    scratch_write_bytes("e", sample, SIZE);
    const char *const *dumps[] = {WORDS("od", "e"), WORDS("od", "-b", "e"),
                                  WORDS("od", "-Ad", "-tu1", "e"), WORDS("hexdump", "-d", "e"),
                                  WORDS("od", "-An", "-v", "-tu4", "e")};
    for (size_t i = 0; i < COUNT_OF(dumps); i++) {
        assert_reads(run_program(dumps[i], NULL).out);
    }
    const char *const formats[] = {"verilog", "srec", "ihex"};
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        assert_status(PROGRAM("objcopy", "-Ibinary", "-O", formats[i], "--change-addresses",
                              i ? "0x800ff80" : "0x100", "e", "out"),
                      0);
        assert_reads(scratch_read("out", NULL));
    }
    char *records = (char *)scratch_read("out", NULL);
    *strstr(records, "FFFFFF") = 'E';
    assert_contains(refusal(records), "line 2 has a wrong checksum");
    assert_contains(refusal(":10000000FFFF\n"), "line 1 is not a record of the length");
}

Test(roms, an_editors_table)
{
    const char *const offsets[] = {"%s%02X | %s\n", "%s%02X  %s\n"};
    for (size_t i = 0; i < COUNT_OF(offsets); i++) {
        const char *text = "EDID BYTES:\n0x   00 01 02 03 04 05 06 07 08 09 0A 0B 0C 0D 0E 0F\n";
        for (int at = 0; at < SIZE; at += 16) {
            text = scratch_format(offsets[i], text, at, spell("$H ", at, at + 15));
        }
        assert_reads(text);
    }
}
