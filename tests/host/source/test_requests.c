/* Bad requests, and the manual against the tables. */
#include "playback.h"

#include "source/source.h"

Test(requests, bad_ones_are_refused_with_their_cause)
{
    static const char *const cases[][2] = {
        {"--pattern nois", "did you mean 'noise'"},
        {"--pattern bars --image x.png", "give only one"},
        {"--image /nonexistent.png", "/nonexistent.png"},
        {"--set source.pwm_frequncy=1kHz", "'source.pwm_frequency'"},
        {"--set source.T21=1ms", "unknown setting 'source.T21'"},
        {"--set source.T3=1ms", "the panel's to keep"},
        {"--set source.T12=300", "source.T12=300: "},
        {"--set source.T12=-1ms", "outside the range"},
        {"--set source.tu_size=65", "64"},
        {"--set source.framing=enhance", "'enhanced'"},
        {"--set source.mapping=vesa-24", "this is for LVDS panels"},
        {"--set source.lamp_current=5mA", "this is for CCFL"},
        {"--set source.aux=off --set source.training=full", "needs AUX"},
        {"--set source.edid_mode=3", "the EDID has 2 modes"},
        {"--set source.next_mode=rubbish --frames 9", "source.next_mode: "},
        {"--set source.sleep_after=3 --frames 3", "--frames 4 or more"},
        {"--lanes 4", "B140HAN03.3 has 2"},
        {"generic-lvds --set source.T1=1ms", "numbers no intervals"},
        {"b140xw03-v1 --set source.T3=1s --set source.video_to_backlight=1s", "give only one"},
        {"b140xw03-v1 --rate hbr", "are for eDP"},
        {"b140xw03-v1 --bpc 8 --set source.mapping=jeida-18", "carries 6 bits"},
        {"generic-lvds --mode '60 64 65 66 66 8 9 10 12'", "horizontal total at least 67"},
        {"generic-lvds --set panel.links=2 --mode '60 65 66 68 80 8 9 10 12'", "make both even"},
        {"generic-edp --rate hbr --mode '135 64 65 66 69 8 9 10 12'", "total at least 70"},
        {"generic-edp --lanes 1 --rate rbr --mode '54 4 5 6 14 8 9 10 12'", "the MSA needs"},
        {"generic-edp --mode '1 1920 1930 1940 2000 8 9 10 12'", "is the pixel clock really"},
        {"--fault dead-lan", "did you mean 'dead-lane'"},
        {"--fault dead-lane=2", "unknown lane '2'"},
        {"--fault dead-lane=1:2", "--fault dead-lane=1:2: "},
        {"--fault swapped-lanes=1:1", "two different lanes"},
        {"--lanes 1 --fault swapped-lanes", "only one lane"},
        {"--fault swapped-links", "this is for LVDS"},
        {"--fault bit-errors=2", "outside the range"},
        {"--fault lane-skew=1:1us", "at most"},
        {"--fault stuck-bit=G8", "R0 to R7"},
        {"--fault wrong-msa=htotal", "'h_total'"},
        {"--fault unoffered-rate=2.2", "multiple of 0.27"},
        {"--fault line-width=2104", "2103"},
        {"--fault bad-pixel=1920", "1919"},
        {"--fault dropped-frame=3", "dropped-frame@FRAME"},
        {"--fault short-line@1:1116", "line: "},
        {"--fault short-line@", "frame: "},
        {"--fault stuck-bit@5-3", "ends before it begins"},
        {"--fault early-aux@1", "belongs to no frame"},
        {"--fault short-line@3 --video-only --frames 3", "the last one sent is 2"},
        {"--fault unpowered-aux --video-only", "VDD is never off"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_contains(refusal_of(cases[i][0]), cases[i][1]);
    }
}

/* The start of the entry's row in one of the manual's tables. */
static const char *row_of(const help_entry *entry)
{
    char row[512] = "";
    text_append(row, sizeof row, "\n| `%s%s", entry->name, entry->argument ? "=" : "");
    for (const char *c = entry->argument; c && *c; c++) {
        text_append(row, sizeof row, "%s%c", *c == '|' ? "\\" : "", *c);
    }
    return scratch_format("%s` | %s |", row, entry->summary);
}

Test(requests, the_manual_lists_each_pattern_setting_and_fault_and_no_others)
{
    const help_entry *(*const tables[])(size_t) = {source_pattern_help, source_setting_help,
                                                   source_fault_help};
    const char *manual = scratch_read(SOURCE_DIR "/docs/source.md", NULL);
    size_t entries = 0;
    for (size_t table = 0; table < COUNT_OF(tables); table++) {
        for (size_t i = 0; tables[table](i); i++, entries++) {
            const char *row = row_of(tables[table](i));
            cr_expect(strstr(manual, row), "docs/source.md lacks%s", row);
        }
    }
    for (const char *row = manual; (row = strstr(row, "\n| `")); row++) {
        entries -= row[4] >= 'a' && row[4] <= 'z';
    }
    cr_assert_eq(entries, 0);
}
