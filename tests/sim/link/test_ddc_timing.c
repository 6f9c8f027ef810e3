/* I2C timing on DDC, from a master that is driven edge by edge. Times are in nanoseconds. */
#include "support/program.h"
#include "support/rig.h"

typedef struct bus_timing {
    int high, low, setup, spike, time_step;
} bus_timing;

static void hold(rig *bench, panelsim_pin pin, bool level, int duration)
{
    panelsim_time now = panelsim_now(bench->panel);
    panelsim_set_level(bench->panel, now, pin, level);
    panelsim_advance(bench->panel, now + duration * PANELSIM_NS);
}

/* Addresses the EDID, which must answer. */
static rig *address_edid(bus_timing timing)
{
    rig *bench = rig_open("generic-lvds", NULL);
    panelsim_set_time_step(bench->panel, timing.time_step * PANELSIM_NS);
    hold(bench, PANELSIM_PIN_SCL, true, 0);
    hold(bench, PANELSIM_PIN_SDA, true, 10000);
    hold(bench, PANELSIM_PIN_SDA, false, 5000);
    for (int bit = 8; bit >= 0; bit--) {
        hold(bench, PANELSIM_PIN_SCL, false, 400);
        if (timing.spike) {
            hold(bench, PANELSIM_PIN_SCL, true, timing.spike);
        }
        hold(bench, PANELSIM_PIN_SCL, false, timing.low - timing.setup - timing.spike - 400);
        hold(bench, PANELSIM_PIN_SDA, 0x141 >> bit & 1, timing.setup);
        hold(bench, PANELSIM_PIN_SCL, true, timing.high);
    }
    cr_assert_not(panelsim_get_level(bench->panel, PANELSIM_PIN_SDA_IN));
    return bench;
}

Test(ddc_timing, each_figure_warns_at_100_khz_and_fails_at_400)
{
    const struct {
        bus_timing timing;
        panelsim_status status;
        const char *words;
    } cases[] = {{{4000, 6000, 250}, PANELSIM_PASS, ""},
                 {{5300, 4700, 250}, PANELSIM_PASS, ""},
                 {{3800, 9000, 500}, PANELSIM_WARN, "SCL was high for 3.8 us"},
                 {{600, 9400, 500}, PANELSIM_WARN, "at least 4 us"},
                 {{560, 9500, 500}, PANELSIM_FAIL, "at least 600 ns"},
                 {{9000, 4400, 500}, PANELSIM_WARN, "SCL was low for 4.4 us"},
                 {{9000, 1250, 500}, PANELSIM_WARN, "at least 4.7 us"},
                 {{9000, 1200, 500}, PANELSIM_FAIL, "at least 1.3 us"},
                 {{5000, 5000, 230}, PANELSIM_WARN, "at least 250 ns"},
                 {{5000, 5000, 90}, PANELSIM_FAIL, "at least 100 ns"},
                 {{6000, 4000, 0, .time_step = 1000}, PANELSIM_PASS, ""}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        rig_expect(address_edid(cases[i].timing), "ddc.timing", cases[i].status, cases[i].words);
    }
}

Test(ddc_timing, a_spike_is_named_and_is_no_clock_pulse)
{
    for (int spike = 1; spike < 50; spike += 12) {
        rig *bench = address_edid((bus_timing){5000, 5000, 2500, spike});
        rig_expect(bench, "ddc.spikes", PANELSIM_WARN, scratch_format("spike of %d ns", spike));
        rig_expect(bench, "ddc.clock", PANELSIM_PASS, "");
        rig_expect(bench, "ddc.timing", PANELSIM_PASS, "");
    }
}
