#include <limits.h>

#include "base/units.h"
#include "support/program.h"

Test(units, usual_spellings_give_the_exact_value)
{
    static const struct {
        const char *text, *unit;
        double value;
    } cases[] = {
        {"300ms", "s", 0.3},
        {" 300 ms ", "s", 0.3},
        {"0.3s", "s", 0.3},
        {".3 sec", "s", 0.3},
        {"300MS", "s", 0.3},
        {"3e-1s", "s", 0.3},
        {"\"300 ms\"", "s", 0.3},
        {"'300ms'", "s", 0.3},
        {"300\u00A0ms", "s", 0.3},
        {"5us", "s", 5e-6},
        {"5\u00B5s", "s", 5e-6},
        {"5\u03BCs", "s", 5e-6},
        {"\u2212"
         "400ps",
         "s", -400e-12},
        {"0", "s", 0},
        {"10kHz", "Hz", 1e4},
        {"10KHz", "Hz", 1e4},
        {"10 khz", "Hz", 1e4},
        {"69.3MHz", "Hz", 69300000},
        {"69.3mhz", "Hz", 69300000},
        {"69_300_000", "Hz", 69300000},
        {"2.7GHz", "Hz", 2.7e9},
        {"2.7 Gbps", "b/s", 2.7e9},
        {"3.3", "V", 3.3},
        {"350mV", "V", 0.35},
        {"1.4kV", "V", 1400},
        {"6 mA", "A", 0.006},
        {"5 %", "%", 5},
        {"50", "%", 50},
        {"5000ppm", "%", 0.5},
        {"1e-6", "", 1e-6},
        {"1%", "", 0.01},
        {"1366 pixels", "pixels", 1366},
        {"768", "lines", 768},
        {"0.2 UI", "UI", 0.2},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        panelsim_error error;
        double value = NAN;
        cr_expect(units_parse(cases[i].text, cases[i].unit, &value, &error), "%s", error.message);
        cr_expect_eq(value, cases[i].value, "'%s' gave %.17g", cases[i].text, value);
    }
}

Test(units, what_could_be_misread_is_refused_with_its_cause)
{
    static const char *const cases[][3] = {
        {"300", "s", "needs a unit"},
        {"485.1", "Hz", "needs a unit"},
        {"350", "V", "needs a unit"},
        {"0.5", "%", "needs a unit"},
        {"6", "A", "needs a unit"},
        {"0,3s", "s", "comma"},
        {"1,000 Hz", "Hz", "comma"},
        {"300Hz", "s", "not a number in s, ms"},
        {"3m", "s", "not a number"},
        {"1.2.3V", "V", "not a number"},
        {"1 000 Hz", "Hz", "not a number"},
        {"nan", "", "not a number"},
        {"inf", "", "not a number"},
        {"1e999s", "s", "too large"},
        {"", "s", "missing"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        panelsim_error error;
        double value;
        cr_assert_not(units_parse(cases[i][0], cases[i][1], &value, &error), "%s", cases[i][0]);
        assert_contains(error.message, cases[i][2]);
    }
}

Test(units, integers_come_in_any_radix_and_keep_to_their_range)
{
    long long value;
    for (const char *const *text =
             WORDS("20", "020", "+20", "0x14", "0X14", "0b10100", "2e1", "20.0", "'20'");
         *text; text++) {
        cr_assert(units_parse_integer(*text, 20, 20, &value, NULL), "%s", *text);
        cr_assert_eq(value, 20);
    }
    for (const char *const *text = WORDS("19", "21", "20.5", "20x", "0x", "2,0", "-", ""); *text;
         text++) {
        cr_assert_not(units_parse_integer(*text, 20, 20, &value, NULL), "%s", *text);
    }
    cr_assert(units_parse_integer("9223372036854775807", 0, LLONG_MAX, &value, NULL));
    cr_assert_not(units_parse_integer("9223372036854775808", 0, LLONG_MAX, &value, NULL));
}

Test(units, switches)
{
    bool value = false;
    cr_assert(units_parse_switch("On", &value, NULL) && value);
    cr_assert(units_parse_switch("FALSE", &value, NULL) && !value);
    cr_assert_not(units_parse_switch("maybe", &value, NULL));
}

Test(units, formatting_picks_a_prefix)
{
    cr_expect_str_eq(units_format(0.3, "s").text, "300 ms");
    cr_expect_str_eq(units_format(0.99999999, "s").text, "1 s");
    cr_expect_str_eq(units_format(-4e-10, "s").text, "-400 ps");
    cr_expect_str_eq(units_format(0, "s").text, "0 s");
    cr_expect_str_eq(units_format(69.3e6, "Hz").text, "69.3 MHz");
    cr_expect_str_eq(units_format(1366, "pixels").text, "1366 pixels");
    cr_expect_str_eq(units_format(2073600, "").text, "2073600");
    cr_expect_str_eq(units_format(1.5e-9, "").text, "1.5e-09");
}
