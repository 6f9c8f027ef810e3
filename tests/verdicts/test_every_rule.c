/* Every rule of every panel has a run that passes it and one that breaks it. For a new rule, add a
 * row to `runs`, or to `by_hand` if the reference source cannot break it. */
#include "support/panels.h"
#include "support/rig.h"
#include "tap.h"

/* A datasheet's panel, on a mode and a link that take little time. */
#define XW03 "b140xw03-v1 --mode '1 32 40 44 100 150 152 154 166' --frames 2 "
#define EW01 "b154ew01-v9 --mode '1 32 40 44 100 150 152 154 166' --frames 2 "
#define EDP_MODE "--mode '20 64 72 80 1000 30 32 34 40' --lanes 1 --frames 1 " BRISK_EDP
#define HAN03 "b140han03.3 " EDP_MODE
#define HAN06 "b156han06.1 " EDP_MODE
#define SMALL "--mode '50 64 72 80 120 24 26 28 32' --video-only --frames 4 "
#define LVDS "generic-lvds " SMALL
#define EDP "generic-edp --lanes 2 " BRISK_EDP SMALL
/* Has the limits that a panel file may state, and no installed one does. */
#define OWN_PANEL "own.ini"
#define SET " --set source."

/* `breaks` lists the rules that the run is there to break. Every run counts for those it passes. */
static const struct {
    const char *breaks, *words;
} runs[] = {
    {"", "b154ew01-v9 --video-only --frames 2 --expect source"},
    {"", LVDS "--frames 12 --set panel.mapping=vesa-24 --set panel.links=2 --pattern noise"},
    {"", EDP SET "sleep_after=2" SET "sleep_for=1ms --set panel.aux_defers=1" SET "edid=on"},
    {"", XW03 SET "power_cycles=2"},
    {"", EW01},
    {"", HAN03 SET "adapter=on"},
    {"timing.pixel_clock timing.frame_rate timing.h_active timing.h_total timing.v_active "
     "timing.v_total",
     "b154ew01-v9 --mode '1 32 40 44 100 250 252 254 266' --video-only --frames 2"},
    {"timing.tEF", EW01 "--video-only --mode '1 32 40 44 100 150 150 151 151'"},
    {"timing.tDE",
     EW01 "--video-only --frames 4 --fault dropped-frame@2 --set panel.de_timeout_lines=100"},
    {"timing.stability", LVDS "--fault short-blanking=20"},
    {"timing.stall run.complete",
     LVDS "--frames 9 --fault dead-lane=2:0@2-8 --set panel.video_timeout=100us"},
    {"pixel.picture", LVDS "--fault dead-lane=2:0"},
    {"pixel.visible",
     "generic-edp --mode '50 64 72 80 120 24 26 28 32' " BRISK_EDP SET "self_test=on"},
    {"pixel.expect", LVDS "--fault bad-pixel"},
    {"pixel.mapping", "generic-lvds --mode '50 256 264 272 320 64 66 68 72' --video-only --frames "
                      "2 --pattern ramp --fault wrong-mapping=vesa-24"},
    {"pixel.levels", LVDS "--set panel.mapping=vesa-24 --set panel.frc=off --pattern noise"},
    {"pixel.dither", LVDS "--frames 12 --set panel.mapping=vesa-24" SET "dither=on"},
    {"lvds.lock", LVDS "--fault clock-stop"},
    {"lvds.clock_pattern", LVDS "--fault clock-pattern"},
    {"lvds.de", LVDS "--pattern noise --fault swapped-lanes=0:2"},
    {"lvds.skew", LVDS "--fault lane-skew=1:2ns"},
    {"", LVDS "--fault lane-skew=1:100ps"},
    {"lvds.links", LVDS "--set panel.links=2 --fault dead-lane=d2_b:0"},
    {"lvds.lanes", LVDS "--pattern noise --fault dead-lane=1:1"},
    {"ddc.clock ddc.timing", LVDS SET "ddc_speed=1MHz"},
    {"link.training", EDP "--set panel.bad_lane=1"},
    {"link.rate", EDP "--fault unoffered-rate"},
    {"link.lanes", EDP "--fault wrong-lane-count"},
    {"link.polarity", EDP "--fault inverted-pair"},
    {"link.skew", EDP "--fault lane-skew=1:40"},
    {"link.lock", EDP "--frames 40 --fault clock-stop=100us"},
    {"link.symbols", EDP "--fault bit-errors=1e-4"},
    {"link.scrambler", EDP "--fault wrong-seed"},
    {"", EDP SET "packets=on --set panel.tps4=on"},
    {"link.packets", EDP "--fault bad-packet" SET "packets=on"},
    {"link.framing", EDP "--fault wrong-framing"},
    {"link.msa", EDP "--fault no-msa@2"},
    {"link.msa_timing", EDP "--fault wrong-msa"},
    {"link.mvid", EDP "--fault wrong-mvid"},
    {"link.bandwidth", EDP "--lanes 1 --bpc 8 --mode '80 64 72 80 200 24 26 28 32'"},
    {"aux.preamble aux.bit_rate aux.request",
     EDP "--fault malformed-aux" SET "aux_preamble=16" SET "aux_half_bit=390ns"},
    {"aux.ready supply.inputs_off supply.aux_swing supply.aux_common_mode",
     HAN03 "--fault unpowered-aux" SET "aux_only=on" SET "aux_swing=2V" SET "aux_common_mode=3V"},
    {"power.T1 power.T2 power.T3 power.T4 power.T5 power.T6 power.T8 power.T9 power.T10 power.T11 "
     "power.T12 power.T13",
     XW03 SET "T1=20ms" SET "T2=60ms" SET "T3=1ms" SET "T4=20ms" SET "T5=1ms" SET "T6=1ms" SET
              "T8=1ms" SET "T9=20ms" SET "T10=1ms" SET "T11=60ms" SET "T12=20ms" SET "T13=100ms"},
    {"power.T7", EW01 SET "T7=20ms"},
    {"power.T14 power.T15 power.T16 power.T17 power.T18 power.T19 power.T20",
     HAN03 SET "T14=1ms" SET "T15=-1ms" SET "T16=-5ms" SET "T17=1ms" SET "T18=0.1ms" SET
               "T19=0.5ms" SET "T20=0.5ms"},
    {"backlight.order", XW03 SET "video_to_backlight=-5ms"},
    {"supply.vdd supply.vdd_absolute supply.vdd_ripple supply.vled supply.lane_swing "
     "supply.lane_common_mode",
     XW03 SET "vdd=4.5V" SET "ripple=0.3V" SET "vled=25V" SET "lane_swing=1V" SET
              "lane_common_mode=2V"},
    {"backlight.enable_high backlight.enable_low backlight.pwm_high backlight.pwm_low "
     "backlight.pwm_frequency backlight.pwm_duty",
     XW03 SET "enable_high=2V" SET "enable_low=1V" SET "pwm_high=2V" SET "pwm_low=1V" SET
              "pwm_frequency=5kHz" SET "pwm_duty=2%"},
    {"backlight.pwm_low_duty", HAN06 SET "pwm_frequency=8kHz" SET "pwm_duty=2%"},
    {"", HAN06},
    {"backlight.lamp_current backlight.lamp_frequency backlight.lamp_ignition",
     EW01 SET "lamp_current=20mA" SET "lamp_frequency=1kHz" SET "lamp_ignition=100V"},
};

static void hold_pins(rig *bench, bool scl, bool sda, panelsim_time duration)
{
    panelsim_time now = panelsim_now(bench->panel);
    panelsim_set_level(bench->panel, now, PANELSIM_PIN_SCL, scl);
    panelsim_set_level(bench->panel, now, PANELSIM_PIN_SDA, sda);
    panelsim_advance(bench->panel, now + duration);
}

static void stop_inside_a_byte_after_a_spike(rig *bench)
{
    hold_pins(bench, true, true, 5 * PANELSIM_US);
    hold_pins(bench, false, true, 20 * PANELSIM_NS);
    hold_pins(bench, true, true, 5 * PANELSIM_US);
    for (int i = 0; i < 9; i++) {
        hold_pins(bench, i % 2 == 0, false, 5 * PANELSIM_US);
    }
    hold_pins(bench, true, true, 5 * PANELSIM_US);
}

static void write_to_the_edid(rig *bench)
{
    uint8_t bytes[] = {0, 1};
    panelsim_master_connect(&bench->master);
    panelsim_ddc_transfer(&bench->master,
                          &(panelsim_i2c_message){.address = 0x50, .data = bytes, .size = 2}, 1);
    rig_wait(bench, PANELSIM_US);
}

static void misuse_aux(rig *bench)
{
    uint8_t byte = 0;
    panelsim_master_connect(&bench->master);
    rig_write(bench, 0x001, 0x14);
    rig_write(bench, 0x600, 0x02);
    rig_write(bench, 0x102, 0x21);
    panelsim_aux_transfer(&bench->master, PANELSIM_AUX_I2C_READ | PANELSIM_AUX_I2C_MOT, 0x50, &byte,
                          1);
    panelsim_aux_transfer(&bench->master, PANELSIM_AUX_I2C_READ, 0x37, &byte, 0);
    rig_wait(bench, 10 * PANELSIM_MS);
}

static void write_what_is_not_allowed(rig *bench)
{
    panelsim_master_connect(&bench->master);
    rig_write(bench, 0x170, 0x01);
    rig_write(bench, 0x108, 0x00);
    rig_write(bench, 0x724, 9);
    rig_write(bench, 0x102, 0x21);
    rig_read(bench, 0x202);
}

static void set_the_brightness(rig *bench)
{
    panelsim_master_connect(&bench->master);
    rig_write(bench, 0x721, 0x02);
    rig_write(bench, 0x722, 0x01);
}

static void read_with_no_patience(rig *bench)
{
    uint8_t bytes[16];
    panelsim_master_connect(&bench->master);
    panelsim_aux_transfer(&bench->master, PANELSIM_AUX_NATIVE_READ, 0x000, bytes, 1);
    panelsim_aux_transfer(&bench->master, PANELSIM_AUX_NATIVE_READ, 0x200, bytes, 1);
    bench->master.aux_timeout = PANELSIM_US;
    panelsim_aux_transfer(&bench->master, PANELSIM_AUX_I2C_READ, 0x50, bytes, sizeof bytes);
    rig_wait(bench, 20 * PANELSIM_US);
    panelsim_aux_transfer(&bench->master, PANELSIM_AUX_I2C_READ, 0x50, bytes, sizeof bytes);
}

static void send_a_request_with_no_stop(rig *bench)
{
    panelsim_time time = PANELSIM_US;
    const char *halves =
        "0101010101010101010101010101010101010101010101010101111100001001011001010101";
    for (; *halves; halves++, time += 500 * PANELSIM_NS) {
        panelsim_set_level(bench->panel, time, PANELSIM_PIN_AUX, *halves == '1');
    }
    panelsim_set_level(bench->panel, time, PANELSIM_PIN_AUX, false);
    panelsim_advance(bench->panel, time + PANELSIM_MS);
}

static void send_zeros_and_lone_vbids(rig *bench)
{
    panelsim_master_connect(&bench->master);
    rig_write(bench, 0x100, 0x0A);
    rig_write(bench, 0x101, 0x01);
    bench->pattern = RIG_TPS1;
    rig_write(bench, 0x102, 0x21);
    bench->pattern = RIG_TPS2;
    rig_write(bench, 0x102, 0x22);
    rig_write(bench, 0x102, 0x00);
    for (int i = 0; i < 30000; i++) {
        rig_symbol(bench, 0);
    }
    for (int i = 0; i < 3; i++) {
        rig_send_frame(bench, (rig_frame){32, 8, 12, 400, .one_vbid = true});
    }
}

static void hold_vled_at(rig *bench, double volts)
{
    panelsim_set_voltage(bench->panel, 0, PANELSIM_PIN_VLED, volts, 0);
    panelsim_advance(bench->panel, 100 * PANELSIM_MS);
}

static void supply_the_leds(rig *bench)
{
    hold_vled_at(bench, 12);
}

static void overload_the_leds(rig *bench)
{
    hold_vled_at(bench, 60);
}

static const struct {
    const char *breaks, *panel;
    void (*drive)(rig *bench);
    const char *settings[5]; /* KEY, VALUE, ... */
} by_hand[] = {
    {"ddc.framing ddc.spikes", "generic-lvds", stop_inside_a_byte_after_a_spike},
    {"ddc.write", "generic-lvds", write_to_the_edid},
    {"aux.write aux.i2c_stop link.sleep", "generic-edp", misuse_aux},
    {"aux.retry aux.collision", "generic-edp", read_with_no_patience, {"panel.aux_defers", "9"}},
    {"aux.capability aux.value aux.backlight aux.training_wait",
     "generic-edp",
     write_what_is_not_allowed,
     {"panel.aux_backlight", "on"}},
    {"", "generic-edp", set_the_brightness, {"panel.aux_backlight", "on"}},
    {"aux.framing", "generic-edp", send_a_request_with_no_stop},
    {"link.idle link.vbid", "generic-edp", send_zeros_and_lone_vbids},
    {"", OWN_PANEL, supply_the_leds},
    {"supply.vled_absolute", OWN_PANEL, overload_the_leds},
};

/* Sets of ids. */
static json_t *passed, *broken;

static void take_report(const json_t *report, const char *breaks, const char *what)
{
    size_t index;
    const json_t *rule;
    json_array_foreach(json_object_get(report, "rules"), index, rule)
    {
        if (strcmp(json_string_value(json_object_get(rule, "status")), "pass") == 0) {
            json_object_set_new(passed, json_string_value(json_object_get(rule, "id")),
                                json_true());
        }
    }
    for (char *rest = scratch_keep(strdup(breaks)); rest && *rest;) {
        const char *id = strsep(&rest, " "), *status = report_rule_text(report, id, "status");
        cr_expect(strcmp(status, "fail") == 0 || strcmp(status, "warn") == 0,
                  "%s is '%s' in %s: %s", id, status, what,
                  report_rule_text(report, id, "message"));
        json_object_set_new(broken, id, json_true());
    }
}

static void take_panel_report(const panelsim_report *report, const char *breaks)
{
    json_t *parsed = json_loads(scratch_keep(panelsim_report_json(report)), 0, NULL);
    take_report(parsed, breaks, report->panel);
    json_decref(parsed);
}

static void check_mappings(const panelsim_spec *spec, const panelsim_mode *mode)
{
    for (int wrong = 0; wrong < 2; wrong++) {
        panelsim_check_link link = {.has_mapping = true, .mirror = wrong};
        panelsim_check *check = panelsim_check_mode(spec, mode, &link, NULL);
        take_panel_report(panelsim_check_report(check), wrong ? "lvds.mapping" : "");
        panelsim_check_free(check);
    }
}

static void expect_covered(const panelsim_report *report)
{
    for (size_t i = 0; i < report->rule_count; i++) {
        const char *id = report->rules[i]->id;
        cr_expect(json_object_get(passed, id), "no run passes %s", id);
        cr_expect(json_object_get(broken, id), "no run breaks %s", id);
        json_object_set_new(passed, id, json_true()); /* said once */
        json_object_set_new(broken, id, json_true());
    }
}

Test(every_rule, has_a_run_that_passes_it_and_one_that_breaks_it)
{
    const panelsim_mode mode = {.pixel_clock_hz = 69.3e6,
                                .h_active = 1366,
                                .h_total = 1436,
                                .v_active = 768,
                                .v_total = 803};
    scratch_write(OWN_PANEL,
                  scratch_format("%s\n[supply.vled_absolute]\nmax = 40 V\n",
                                 scratch_read(SOURCE_DIR "/panels/b140xw03-v1.ini", NULL)));
    passed = json_object();
    broken = json_object();
    for (size_t i = 0; i < COUNT_OF(runs); i++) {
        take_report(run_tapped(NULL, "%s", runs[i].words).report, runs[i].breaks, runs[i].words);
    }
    for (size_t i = 0; i < COUNT_OF(by_hand); i++) {
        bool own = strcmp(by_hand[i].panel, OWN_PANEL) == 0;
        rig *bench =
            rig_open(own ? scratch_path(OWN_PANEL) : by_hand[i].panel, by_hand[i].settings);
        by_hand[i].drive(bench);
        take_panel_report(rig_finish(bench), by_hand[i].breaks);
    }
    check_mappings(load_panel("b140xw03-v1"), &mode);

    for (size_t i = 0; i < PANEL_COUNT; i++) {
        expect_covered(rig_finish(rig_open(panel_ids[i], NULL)));
        panelsim_check *check = panelsim_check_mode(load_panel(panel_ids[i]), &mode, NULL, NULL);
        expect_covered(panelsim_check_report(check));
        panelsim_check_free(check);
    }
    json_decref(passed);
    json_decref(broken);
}
