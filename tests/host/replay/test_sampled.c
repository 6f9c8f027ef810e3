/* CSV exports, captures with no clock, and the VCD of Python's HDLs. */
#include <math.h>

#include "base/textbuffer.h"
#include "recording.h"

enum { SLOTS = 7 * PIXELS };

typedef void row_writer(FILE *out, int index);

static const char *table(const char *heading, int rows, row_writer *write)
{
    textbuffer text;
    cr_assert(textbuffer_open(&text));
    fputs(heading, text.out);
    for (int index = 0; index < rows; index++) {
        write(text.out, index);
    }
    return scratch_keep(textbuffer_close(&text));
}

static outcome replay_text(const char *text, const char *const *more)
{
    scratch_write("c", text);
    return replay_with("c", more);
}

static void assert_refused(const char *text, const char *const *more, const char *words)
{
    outcome run = replay_text(text, more);
    assert_status(run, 2);
    assert_contains(run.err, words);
}

/* d0, d1, d2 and clk. */
static void put_levels(FILE *out, int slot, const char *separator, const char *end)
{
    for (int lane = 0; lane < 4; lane++) {
        fprintf(out, "%s%u", lane ? separator : "", levels_at(slot) >> lane & 1);
    }
    fputs(end, out);
}

static void logic_2_row(FILE *out, int slot)
{
    if (slot == 0 || levels_at(slot) != levels_at(slot - 1)) {
        fprintf(out, "%.9f,", (slot - 500) * 2e-9);
        put_levels(out, slot, ",", "\n");
    }
}

static void dated_row(FILE *out, int slot)
{
    long nanoseconds = 999999000L + 2 * slot;
    fprintf(out, "%s.%09ld+00:00,",
            nanoseconds < 1000000000 ? "2024-02-29T23:59:59" : "2024-03-01T00:00:00",
            nanoseconds % 1000000000);
    put_levels(out, slot, ",", "\n");
}

static void logic_1_row(FILE *out, int slot)
{
    fprintf(out, "%.15f, ", 7.5 + slot * 2e-9);
    put_levels(out, slot, ", ", "\r\n");
}

static void spreadsheet_row(FILE *out, int slot)
{
    fprintf(out, "0,%09d;", 2 * slot);
    put_levels(out, slot, ";", "\r");
}

static void numbered_row(FILE *out, int slot)
{
    fprintf(out, "%d\t", 1000 + slot);
    put_levels(out, slot, "\t", "\n");
}

static void packed_row(FILE *out, int slot)
{
    fprintf(out, "%.15f, %X\n", slot * 2e-9, levels_at(slot));
}

Test(csv, saleae)
{
    assert_replayed(replay_text(table("Time [s],d0,d1,d2,clk\n", SLOTS, logic_2_row), NULL), 2);
    assert_replayed(replay_text(table("Time [s],d0,d1,d2,clk\n", SLOTS, dated_row), NULL), 2);
    assert_replayed(
        replay_text(
            table("Time[s], Channel 0, Channel 1, Channel 2, Channel 3\r\n", SLOTS, logic_1_row),
            WORDS("--map", "d0=Channel 0,d1=Channel 1,d2=Channel 2,clk=Channel 3")),
        2);
    assert_replayed(replay_text(table("Time[s], Data[Hex]\n", SLOTS, packed_row),
                                WORDS("--map", "d0=Data[0],d1=Data[1],d2=Data[2],clk=Data[3]")),
                    2);
    const char *numbered = table("Sample\td0\td1\td2\tclk\n", SLOTS, numbered_row);
    assert_refused(numbered, NULL, "replay.sample_rate=FREQ");
    assert_replayed(replay_text(numbered, WORDS("--set", "replay.sample_rate=500MHz")), 2);
}

static void time_last_row(FILE *out, int slot)
{
    put_levels(out, slot, ".0,", ".0,");
    fprintf(out, "%d\n", 2 * slot);
}

Test(csv, after_a_spreadsheet)
{
    assert_replayed(
        replay_text(table("d0,d1,d2,clk,time_ns\n-,-,-,-,ns\n", SLOTS, time_last_row), NULL), 2);
    assert_replayed(replay_text(table("\xEF\xBB\xBFsep=;\rBoard 2, first try;;;;\r;;;;\r"
                                      "\"Time [s]\";\"d0\";\"d1\";\"d2\";\"clk\"\r",
                                      SLOTS, spreadsheet_row),
                                NULL),
                    2);
}

static void analog_row(FILE *out, int slot)
{
    fprintf(out, "%d,%s,", 2 * slot, slot < 700 ? "3.3" : "4.7");
    put_levels(out, slot, ",", "\n");
}

Test(csv, a_column_of_volts)
{
    scratch_write("c", table("time_ns,vdd,d0,d1,d2,clk\n", SLOTS, analog_row));
    assert_status(PANELSIM("replay", "b140xw03-v1", "c", "--headless", "--json", "r.json"), 1);
    assert_contains(report_rule_text(read_json("r.json"), "supply.vdd", "message"), "4.7 V");
}

static void sigrok_row(FILE *out, int slot)
{
    put_levels(out, slot, ",", "\n");
}

/* At 1.5 GHz, where a period of 666.7 ps is written as 666. */
static void sigrok_timed_row(FILE *out, int sample)
{
    fprintf(out, "%d,", 666 * (sample + 1));
    put_levels(out, sample / 3, ",", "\n");
}

#define SIGROK(rate) "; Channels (4/8): d0, d1, d2, clk\n; Samplerate: " rate "\n"

Test(csv, sigrok)
{
    const char *const texts[] = {
        table(SIGROK("500 MHz") "logic,logic,logic,logic\n", SLOTS, sigrok_row),
        table(SIGROK("500 MHz"), SLOTS, sigrok_row),
        table(SIGROK("1.5 GHz") "picoseconds,logic,logic,logic,logic\n", 3 * SLOTS,
              sigrok_timed_row),
        table(SIGROK("1.5 GHz") "Time,d0,d1,d2,clk\n", 3 * SLOTS, sigrok_timed_row)};
    for (size_t index = 0; index < COUNT_OF(texts); index++) {
        assert_replayed(replay_text(texts[index], NULL), 2);
    }
}

/* The 21 bits of a pixel clock, as they are spread over the lanes: DE, VS, HS, blue, green, red. */
static unsigned bits_at(int pixel)
{
    unsigned bits = 0;
    for (int slot = 0; slot < 7; slot++) {
        for (int lane = 0; lane < 3; lane++) {
            bits |= (levels_at(7 * pixel + slot) >> lane & 1) << (7 * lane + 6 - slot);
        }
    }
    return bits;
}

static const char *binary(unsigned value, int width)
{
    char *text = (char *)scratch_format("%*s", width, "");
    for (int bit = 0; bit < width; bit++) {
        text[width - 1 - bit] = (char)('0' + (value >> bit & 1));
    }
    return text;
}

static void ila_row(FILE *out, int pixel)
{
    unsigned bits = bits_at(pixel);
    int green = (int)(bits >> 6 & 63);
    fprintf(out, "%d,%d,0,\",\",%u,%02x,%d,%s\n", pixel, pixel, bits >> 20, bits & 63,
            green < 32 ? green : green - 64, binary(bits >> 12, 6));
}

#define ILA_NAMES "Sample in Buffer,Sample in Window,TRIGGER,"
#define ILA_RADIXES "Radix - UNSIGNED,UNSIGNED,UNSIGNED,"
#define CLOCK "--set", "replay.clock=71.428571MHz"

Test(csv, vivado_ila)
{
    const char *text = table(ILA_NAMES "letter[7:0],de,r[5:0],g[5:0],b[5:0]\n" ILA_RADIXES
                                       "ASCII,HEX,HEX,SIGNED,BINARY\n",
                             PIXELS, ila_row);
    assert_replayed(replay_text(text, WORDS(CLOCK)), 2);
    assert_replayed(replay_text(text, WORDS(CLOCK, "--map", "pclk=replay_clock")), 2);
    assert_refused(text, WORDS(CLOCK, "--map", "r=letter[5:0]"), "export that probe in hex");
    assert_refused(text, WORDS(CLOCK, "--set", "replay.timescale=1ns"), "makes a tick 14 ns");

    outcome run = replay_text(text, NULL);
    assert_status(run, 0);
    assert_contains(run.err, "The EDID's pixel clock of 72 MHz is assumed");
    cr_assert_str_eq(report_rule_text(read_json("r.json"), "timing.pixel_clock", "status"),
                     "unchecked");
    assert_contains(scratch_read("r.json", NULL), "does not give its clock's frequency");
}

static void lane_words_row(FILE *out, int pixel)
{
    unsigned bits = bits_at(pixel);
    fprintf(out, "%d,%d,0,%u,%u,%u\n", pixel, pixel % 300, bits & 127, bits >> 7 & 127, bits >> 14);
}

Test(csv, lane_words_with_no_radix_row)
{
    const char *text = table(ILA_NAMES "d0[6:0],d1[6:0],d2[6:0]\n", PIXELS, lane_words_row);
    assert_refused(text, NULL, "replay.clock=FREQ");
    assert_refused(text, WORDS(CLOCK), "replay.radix=hex");
    assert_refused(text, WORDS(CLOCK, "--set", "replay.radix=hex"), "of 7 bits in base 16");
    outcome run = replay_text(
        text, WORDS(CLOCK, "--set", "replay.radix=dec", "--set", "wiring.msb_first=on"));
    assert_replayed(run, 2);
    assert_contains(run.err, "a second ILA window begins in line 302");
}

Test(csv, damage_is_named)
{
    const char *const cases[][2] = {
        {"0,0,0,0,0\n1,0,0,0\n", "line 3: it has 4 values, but the rows above have 5"},
        {"0,0,0,0\n", "line 2 has 4 values, but the row of names has 5"},
        {"2,0,0,0,0\r\n\r\n1,0,0,0,0\r\n", "line 4: '1' in the column 'Time [s]' is earlier"},
        {"0,0,0,0,0\nsoon,0,0,0,0\n", "'soon' in the column 'Time [s]' is not a number"},
        {"0,0,0,0,0\n0,1,0,0,0\n", "every row has the same time"},
        {"#N/A,0,0,0,0\n", "line 2: '#N/A' in the column 'Time [s]'"},
        {"0,0,2,0,0\n", "'2' in the column 'd1' is not 0, 1 or x"},
        {"0,0,,0,0\n", "'' in the column 'd1'"},
        {"0,0,0,0,0\n9001,0,0,0,0\n", "beyond the limit"}};
    for (size_t index = 0; index < COUNT_OF(cases); index++) {
        assert_refused(scratch_format("Time [s],d0,d1,d2,clk\n%s", cases[index][0]), NULL,
                       cases[index][1]);
    }
    assert_refused("Time[s], A, Time[s], B\n0, 0.5, 0, 1\n", NULL, "several columns of times");
    assert_refused("Time,d0,d1,d2,clk\n0.5,0,0,0,0\n", NULL, "its times have no unit");
    assert_refused(ILA_NAMES "scl,sda\n0,0,0,1,1\n2,2,0,1,1\n",
                   WORDS(CLOCK, "--map", "scl=scl,sda=sda"), "rows are missing");
    assert_refused("a,b[4096:0]\n0,0\n", NULL, "column 2 passes a limit: 4096 bits");
}

/* The reader takes 128 kB at a time, and here a CR LF lies across that boundary. */
Test(csv, a_long_file_keeps_its_rows_and_line_numbers)
{
    const char *rows = table("", 2 * SLOTS, logic_1_row);
    int length = (int)(strchr(rows, '\n') + 1 - rows);
    const char *names = "Time[s],d0,d1,d2,clk\r\n";
    int padding = ((1 << 17) + 1 - (int)strlen(names)) % length;
    const char *text = scratch_format("%*s%s%sbad\r\n", padding, "", names, rows);
    cr_assert_eq(text[1 << 17], '\n');
    assert_refused(text, NULL, scratch_format("line %d: it has 1 values", 2 * SLOTS + 2));
}

Test(csv, a_cut_is_a_warning)
{
    char *text = (char *)table("Time [s],d0,d1,d2,clk\n", SLOTS, logic_2_row);
    text[strlen(text) - 1] = '\0';
    cr_assert_null(strstr(replay_text(text, NULL).err, "cut off"));
    text[strlen(text) - 3] = '\0';
    outcome run = replay_text(text, NULL);
    assert_replayed(run, 2);
    assert_contains(run.err, "it looks cut off");
}

static void ila_vcd_row(FILE *out, int pixel)
{
    unsigned bits = bits_at(pixel);
    if (pixel == 0 || pixel == PIXELS - 1 || bits != bits_at(pixel - 1)) {
        fprintf(out, "#%d\nb%s a\nb%s b\nb%s c\n", pixel, binary(bits, 7), binary(bits >> 7, 7),
                binary(bits >> 14, 7));
    }
}

#define WORD_VARIABLES "$var reg 7 a d0 [6:0] $end $var reg 7 b d1 $end $var reg 7 c d2 $end\n"
#define MSB_FIRST "--set", "wiring.msb_first=on"

Test(clockless, vcd)
{
    const char *plain =
        table("$timescale 1ps $end " WORD_VARIABLES "$enddefinitions $end\n", PIXELS, ila_vcd_row);
    assert_refused(plain, WORDS(MSB_FIRST), "add --set replay.clock=FREQ");
    assert_replayed(replay_text(plain, WORDS(MSB_FIRST, CLOCK)), 2);
    assert_refused(scratch_format("%s#9999999\n", plain), WORDS(CLOCK), "limit of 4194304 cycles");

    const char *marked = scratch_format("$var reg 1 t _TRIGGER $end %s", plain);
    assert_refused(marked, WORDS(MSB_FIRST), "the frequency of the ILA's clock");
    assert_replayed(replay_text(marked, WORDS(MSB_FIRST, "--set", "replay.timescale=14ns")), 2);

    const char *windows = scratch_format("$var reg 1 w _WINDOW $end %s1w\n", marked);
    assert_contains(replay_text(windows, WORDS(CLOCK)).err, "a second ILA window begins");
}

static void python_row(FILE *out, int pixel)
{
    unsigned bits = bits_at(pixel);
    fprintf(out, "#%d\n1!\nb0b%s a\nb0b%s b\nb%s c\n#%d\n0!\n", 14 * pixel, binary(bits, 7),
            binary(bits >> 7, 7), binary(bits >> 14, 7), 14 * pixel + 7);
}

Test(python_hdls, no_end_of_definitions_and_a_prefix_on_vectors)
{
    const char *const beginnings[] = {"$dumpvars\n0!\n$end\n", ""};
    for (size_t index = 0; index < COUNT_OF(beginnings); index++) {
        const char *heading =
            scratch_format("$var wire 1 ! word_clk $end\n" WORD_VARIABLES "%s", beginnings[index]);
        assert_replayed(replay_text(table(heading, PIXELS, python_row), WORDS(MSB_FIRST)), 2);
    }
}

Test(names, in_a_legacy_code_page)
{
    outcome run = replay_text(table("Time [s],d0,d1,d2,Z\xE4hler\n", SLOTS, logic_2_row),
                              WORDS("--map", "clk=Zähler"));
    assert_replayed(run, 2);
    assert_contains(run.err, "line 1: this text is not UTF-8, so it was read as Windows-1252");
}
