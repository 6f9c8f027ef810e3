#include <signal.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <unistd.h>

#include "panelsim.h"
#include "support/panels.h"
#include "support/program.h"
#include "support/trace_file.h"

#define US PANELSIM_US
#define MS PANELSIM_MS

static const char *const names[] = {"t.fst", "t.vcd"};

static panelsim_panel *open_traced(const char *id, const char *name, panelsim_time from,
                                   panelsim_time to)
{
    panelsim_error error;
    panelsim_panel *panel = panelsim_open(load_panel(id), &error);
    cr_assert(panel && panelsim_trace_open(panel, scratch_path(name), PANELSIM_TRACE_ALL, from, to,
                                           &error),
              "%s", error.message);
    return panel;
}

static const trace_file *finish(panelsim_panel *panel, const char *name)
{
    panelsim_error error;
    cr_assert_not_null(panelsim_finish(panel, &error), "%s", error.message);
    panelsim_close(panel);
    return read_trace(name);
}

static void send(panelsim_panel *panel, panelsim_format format, panelsim_time start,
                 panelsim_time end, const uint16_t *entries, size_t count)
{
    panelsim_send(panel, &(panelsim_batch){format, start, end, count, {entries}});
}

Test(trace, a_design_that_runs_ahead_of_the_panel_is_merged_in_true_time)
{
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        panelsim_panel *panel = open_traced("generic-edp", names[i], 0, PANELSIM_NEVER);
        uint8_t count = 0;
        uint32_t wide[3] = {0};
        double volts = 0;
        cr_assert(panelsim_trace_add_signal(panel, "top.u0.count", 5, &count));
        cr_assert(panelsim_trace_add_signal(panel, "top.odd name", 70, wide));
        cr_assert(panelsim_trace_add_signal(panel, "top.u0.volts", 0, &volts));
        for (count = 0; count < 30; count++) {
            wide[2] = count;
            volts = count / 4.0;
            panelsim_trace_sample(panel, count * MS);
        }
        send(panel, PANELSIM_WORDS, 3 * MS, 3 * MS + 3000, (const uint16_t[]){0x17C, 0x283, 0x155},
             3);
        panelsim_advance(panel, 40 * MS);

        const trace_file *trace = finish(panel, names[i]);
        cr_assert_eq(trace_number(trace, "design.top.u0.count", 7 * MS - 1), 6);
        cr_assert_eq(trace_number(trace, "design.top.u0.count", 7 * MS), 7);
        cr_assert_str_eq(trace_value(trace, "design.top.u0.volts", 7 * MS), "1.75");
        cr_assert_str_eq(trace_value(trace, "design.top.odd_name", 5 * MS),
                         scratch_format("000101%064d", 0));
        cr_assert_str_eq(trace_value(trace, "panelsim.pins.lane0", 3 * MS - 1), "zzzzzzzzzz");
        cr_assert_eq(trace_number(trace, "panelsim.pins.lane0", 3 * MS + 999), 0x17C);
        cr_assert_eq(trace_number(trace, "panelsim.pins.lane0", 3 * MS + 1000), 0x283);
        cr_assert_eq(trace_number(trace, "panelsim.pins.link_clk", 3 * MS + 999), 0);
        cr_assert_eq(trace_number(trace, "panelsim.pins.link_clk", 3 * MS + 1000), 1);
        cr_assert_eq(trace_number(trace, "panelsim.pins.lane0", 3 * MS + 3000), -1);
        cr_assert_eq(trace_end(trace), 40 * MS);
    }
}

Test(trace, supplies_are_real_and_unconnected_pins_are_left_out)
{
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        panelsim_panel *panel = open_traced("b140han03.3", names[i], 0, PANELSIM_NEVER);
        panelsim_set_voltage(panel, 0, PANELSIM_PIN_VDD, 0, 0);
        panelsim_set_level(panel, 0, PANELSIM_PIN_BL_EN, false);
        panelsim_declare(panel, 0, PANELSIM_LANE_SWING, 0.5);
        panelsim_set_voltage(panel, 10 * MS, PANELSIM_PIN_VDD, 3.25, 32 * MS);
        panelsim_advance(panel, 100 * MS);

        const trace_file *trace = finish(panel, names[i]);
        cr_assert_str_eq(trace_value(trace, "panelsim.pins.vdd", 10 * MS), "0");
        cr_assert_str_eq(trace_value(trace, "panelsim.pins.vdd", 26 * MS), "1.625");
        cr_assert_str_eq(trace_value(trace, "panelsim.pins.vdd", 42 * MS), "3.25");
        cr_assert_str_eq(trace_value(trace, "panelsim.pins.vdd_target", 10 * MS), "3.25");
        cr_assert_str_eq(trace_value(trace, "panelsim.pins.vdd_ramp", 10 * MS), "0.032");
        cr_assert_str_eq(trace_value(trace, "panelsim.pins.lane_swing", 0), "0.5");
        cr_assert_eq(trace_number(trace, "panelsim.pins.bl_en", 0), 0);
        cr_assert_not(trace_has(trace, "panelsim.pins.pwm"));
        cr_assert_eq(trace_number(trace, "panelsim.pins.hpd", 40 * MS), 0);
        cr_assert_eq(trace_number(trace, "panelsim.pins.hpd", 99 * MS), 1);
        cr_assert_str_neq(trace_value(trace, "panelsim.status.failing_rule", 10 * MS), "power.T1");
        cr_assert_str_eq(trace_value(trace, "panelsim.status.failing_rule", 50 * MS), "power.T1");
    }
}

Test(trace, a_span_opens_with_the_values_from_before_it)
{
    panelsim_panel *panel = open_traced("b140han03.3", "t.fst", 5 * MS, 6 * MS);
    panelsim_set_level(panel, 0, PANELSIM_PIN_PWM, false);
    for (int edge = 1; edge < 20; edge++) {
        panelsim_set_level(panel, edge * 700 * US, PANELSIM_PIN_PWM, edge % 2);
    }
    const trace_file *trace = finish(panel, "t.fst");
    cr_assert(trace_start(trace) == 5 * MS && trace_end(trace) == 6 * MS);
    cr_assert_eq(trace_number(trace, "panelsim.pins.pwm", 5 * MS), 1);
    cr_assert_eq(trace_number(trace, "panelsim.pins.pwm", 5600 * US), 0);
}

Test(trace, serial_bits_are_gathered_across_batches)
{
    panelsim_panel *panel = open_traced("generic-lvds", "t.fst", 0, PANELSIM_NEVER);
    send(panel, PANELSIM_SERIAL, 0, 3 * US, (const uint16_t[]){0x11, 0x10, 0x01}, 3);
    send(panel, PANELSIM_SERIAL, 3 * US, 7 * US, (const uint16_t[]){0, 0, 0x10, 0x11}, 4);
    const trace_file *trace = finish(panel, "t.fst");
    cr_assert_str_eq(trace_value(trace, "panelsim.pins.clk", US), "1100011");
    cr_assert_str_eq(trace_value(trace, "panelsim.pins.d0", US), "1000101");
    cr_assert_eq(trace_number(trace, "panelsim.serial.d0", 2 * US - 1), 0);
    cr_assert_eq(trace_number(trace, "panelsim.serial.d0", 2 * US), 1);
}

Test(trace, bytes_keep_their_k_flags)
{
    panelsim_panel *panel = open_traced("generic-edp", "t.fst", 0, PANELSIM_NEVER);
    panelsim_advance(panel, MS);
    send(panel, PANELSIM_BYTES, MS, MS + 2 * US, (const uint16_t[]){0xBC | PANELSIM_K, 0x4A}, 2);
    const trace_file *trace = finish(panel, "t.fst");
    cr_assert_str_eq(trace_value(trace, "panelsim.pins.lane0", MS), "10111100");
    cr_assert_eq(trace_number(trace, "panelsim.pins.k0", MS), 1);
    cr_assert_eq(trace_number(trace, "panelsim.pins.k0", MS + US), 0);
}

static const char *refusal(panelsim_panel *panel, const char *name)
{
    panelsim_error error;
    cr_assert_not(
        panelsim_trace_open(panel, scratch_path(name), PANELSIM_TRACE_ALL, 0, MS, &error));
    return scratch_format("%s", error.message);
}

Test(trace, a_refusal_names_the_file_and_spares_what_is_there)
{
    panelsim_panel *panel = panelsim_open(load_panel("generic-edp"), NULL);
    assert_contains(refusal(panel, "no/t.fst"), "no/t.fst: No such file");
    assert_contains(refusal(panel, "no/t.vcd"), "no/t.vcd: No such file");
    assert_contains(refusal(panel, "t.wlf"), "must end in .fst or .vcd");
    panelsim_advance(panel, MS);
    scratch_write("old.vcd", "kept");
    assert_contains(refusal(panel, "old.vcd"), "before the panel is driven");
    cr_assert_str_eq(scratch_read("old.vcd", NULL), "kept");
    panelsim_close(panel);
}

/* A limit on file size stands in for a disk that fills up. */
Test(trace, a_write_that_fails_is_an_error_that_names_the_file)
{
    signal(SIGXFSZ, SIG_IGN);
    cr_assert_eq(setrlimit(RLIMIT_FSIZE, &(struct rlimit){200000, 200000}), 0);
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        panelsim_panel *panel = open_traced("generic-edp", names[i], 0, PANELSIM_NEVER);
        uint64_t noise = 1;
        cr_assert(panelsim_trace_add_signal(panel, "noise", 64, &noise));
        for (int step = 0; step < 40000; step++) {
            noise = noise * 6364136223846793005U + 1442695040888963407U;
            panelsim_trace_sample(panel, step);
        }
        panelsim_advance(panel, MS);
        panelsim_error error;
        cr_assert_null(panelsim_finish(panel, &error));
        assert_contains(error.message, scratch_format("%s: File too large", names[i]));
        panelsim_close(panel);
    }
}
