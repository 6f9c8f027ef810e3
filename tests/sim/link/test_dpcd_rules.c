#include "support/program.h"
#include "support/rig.h"

static rig *connected(const char *const *settings)
{
    rig *bench = rig_open("b140han03.3", settings);
    panelsim_master_connect(&bench->master);
    panelsim_allow_no_picture(bench->panel);
    return bench;
}

typedef struct write_case {
    uint32_t address;
    uint8_t harmless, value;
    const char *words;
} write_case;

static void expect_writes(const char *id, const write_case *cases, size_t count)
{
    rig *quiet = connected(NULL);
    for (size_t i = 0; i < count; i++) {
        rig_write(quiet, cases[i].address, cases[i].harmless);
        rig *bench = connected(WORDS("panel.assr", "off", "panel.enhanced_framing", "off",
                                     "panel.adaptive_sync", "off"));
        rig_write(bench, cases[i].address, cases[i].value);
        assert_contains(rig_expect(bench, id, PANELSIM_WARN, cases[i].words)->message,
                        scratch_format("%02X to DPCD %03X", cases[i].value, cases[i].address));
    }
    rig_expect(quiet, id, PANELSIM_PASS, "");
}

Test(dpcd_rules, a_feature_that_is_not_offered_is_named_with_its_capability)
{
    static const write_case cases[] = {
        {0x101, 0x82, 0x82, "enhanced framing, which the panel does not offer in 002 bit 7"},
        {0x102, 0x22, 0x27, "TPS4"},
        {0x102, 0x00, 0x23, "TPS3"},
        {0x107, 0x10, 0x90, "007 bit 6"},
        {0x108, 0x01, 0x02, "128b/132b"},
        {0x10A, 0x01, 0x01, "ASSR"},
        {0x116, 0x00, 0x01, "ALPM"},
        {0x111, 0x00, 0x07, "MST"},
        {0x115, 0x00, 0x02, "rate table"},
        {0x160, 0x00, 0x01, "DSC"},
        {0x170, 0x00, 0x05, "PSR"},
        {0x720, 0x00, 0x01, "701 bit 2"},
        {0x721, 0x00, 0x02, "702 bit 1"}};
    expect_writes("aux.capability", cases, COUNT_OF(cases));
}

Test(dpcd_rules, each_feature_is_named_once)
{
    rig *bench = connected(NULL);
    rig_write(bench, 0x170, 0x04);
    rig_write(bench, 0x170, 0x05);
    rig_write(bench, 0x116, 0x03);
    const panelsim_rule *entry = rig_expect(bench, "aux.capability", PANELSIM_WARN, "ALPM");
    cr_assert(entry->count == 3 && strstr(entry->message, "wrote 04") &&
              !strstr(entry->message, "wrote 05"));
}

Test(dpcd_rules, an_illegal_value_is_named)
{
    static const write_case cases[] = {
        {0x103, 0x0A, 0x12, "swing level 2 with pre-emphasis level 2"},
        {0x106, 0x27, 0x0B, "swing level 3 with pre-emphasis level 1"},
        {0x102, 0x80, 0x0C, "PRBS7"},
        {0x102, 0x40, 0xC0, "reserved"},
        {0x10C, 0x00, 0x01, "pattern D10.2"},
        {0x108, 0x01, 0x00, "no channel coding"},
        {0x600, 0x05, 0x03, "no power state"}};
    expect_writes("aux.value", cases, COUNT_OF(cases));
}

static rig *with_backlight(const uint16_t writes[][2], size_t count, panelsim_time then)
{
    rig *bench = connected(WORDS("panel.aux_backlight", "on"));
    for (size_t i = 0; i < count; i++) {
        rig_write(bench, writes[i][0], writes[i][1]);
    }
    rig_wait(bench, then);
    return bench;
}

Test(dpcd_rules, a_brightness_needs_its_mode_in_either_order)
{
    static const uint16_t writes[][2] = {{0x722, 0x40}, {0x721, 0x02}};
    rig_expect(with_backlight(writes, 1, 3 * PANELSIM_MS), "aux.backlight", PANELSIM_WARN,
               "leaves the level to the PWM pin");
    rig_expect(with_backlight(writes, 2, 3 * PANELSIM_MS), "aux.backlight", PANELSIM_PASS, "");
    rig_expect(with_backlight(writes, 1, 0), "aux.backlight", PANELSIM_PASS, "");
}

Test(dpcd_rules, a_brightness_must_fit_the_bit_count_and_that_the_panel)
{
    static const uint16_t writes[][2] = {{0x724, 9}, {0x721, 2}, {0x722, 1}, {0x722, 2}};
    const panelsim_rule *entry =
        rig_expect(with_backlight(writes, 3, 0), "aux.backlight", PANELSIM_WARN, "allow only 16");
    cr_assert_null(strstr(entry->message, "does not fit"));
    rig_expect(with_backlight(writes, 4, 0), "aux.backlight", PANELSIM_WARN,
               "is 512, which does not fit the 9 bits");
}

/* The reply to a write takes about 50 us of the wait. */
Test(dpcd_rules, the_status_may_be_read_100_us_into_tps1_and_400_us_into_tps2)
{
    static const int waits[][3] = {{0x21, 48, 52}, {0x22, 348, 352}};
    for (size_t i = 0; i < 2 * COUNT_OF(waits); i++) {
        rig *bench = connected(NULL);
        rig_write(bench, 0x102, waits[i / 2][0]);
        rig_wait(bench, waits[i / 2][1 + i % 2] * PANELSIM_US);
        rig_read(bench, 0x202);
        rig_expect(bench, "aux.training_wait", i % 2 ? PANELSIM_PASS : PANELSIM_WARN, "");
    }
}

Test(dpcd_rules, drive_levels_that_no_source_has_are_refused)
{
    panelsim_error error;
    panelsim_spec *spec = panelsim_spec_load("generic-edp", &error);
    cr_assert(panelsim_spec_set(spec, "panel.min_swing", "2", &error) &&
              panelsim_spec_set(spec, "panel.min_pre_emphasis", "2", &error));
    cr_assert_null(panelsim_open(spec, &error));
    assert_contains(error.message, "sum is over 3");
    panelsim_spec_free(spec);
}

static const char *const zeros = "01010101010101010101010101010101010101010101010101010101";
/* A read of DPCD 000, between its sync and its stop. */
static const char *const request = "1001011001010101"
                                   "0101010101010101"
                                   "0101010101010101"
                                   "0101010101010101";

static rig *driven(const char *halves, int half_ns, bool inverted)
{
    rig *bench = rig_open("b140han03.3", NULL);
    panelsim_set_level(bench->panel, 0, PANELSIM_PIN_AUX, inverted);
    panelsim_time time = 20 * PANELSIM_US;
    for (; *halves; halves++, time += half_ns * PANELSIM_NS) {
        panelsim_set_level(bench->panel, time, PANELSIM_PIN_AUX, (*halves == '1') != inverted);
    }
    panelsim_advance(bench->panel, time + 200 * PANELSIM_US);
    return bench;
}

Test(aux_line, what_is_no_request_is_named)
{
    const char *good = scratch_format("%s11110000%s11110000", zeros, request);
    rig_expect(driven(good, 500, false), "aux.framing", PANELSIM_PASS, "");

    rig *bench = driven(good, 500, true);
    rig_expect(bench, "aux.framing", PANELSIM_FAIL, "inverted polarity");
    rig_expect(bench, "pixel.picture", PANELSIM_FAIL, "inverted polarity");
    rig_expect(driven(scratch_format("%s00001111%s", zeros, request), 500, false), "aux.framing",
               PANELSIM_FAIL, "sync is low and then high");
    rig_expect(driven(scratch_format("%s%s", zeros, request), 500, false), "aux.framing",
               PANELSIM_FAIL, "edges that are no request");
    rig_expect(driven(good, 1000, false), "aux.bit_rate", PANELSIM_FAIL, "lasts 1 us");
    rig_expect(driven(good, 100, false), "aux.bit_rate", PANELSIM_FAIL, "lasts 100 ns");
    rig_expect(driven("0100110", 500, false), "aux.framing", PANELSIM_UNCHECKED, "");
}

Test(aux_line, a_request_that_the_run_cuts_is_no_fault)
{
    rig *bench = rig_open("b140han03.3", NULL);
    for (int i = 0; i < 40; i++) {
        panelsim_set_level(bench->panel, (40 + i) * (500 * PANELSIM_NS), PANELSIM_PIN_AUX, i % 2);
    }
    rig_expect(bench, "aux.framing", PANELSIM_UNCHECKED, "");
}
