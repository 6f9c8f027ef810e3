#include <string.h>

#include "spy.h"
#include "support/program.h"

#define HALF_BIT (500 * PANELSIM_NS)

static panelsim_sampler *sampler;
static panelsim_time now;

static void hold(panelsim_wire wire, bool level, panelsim_time length)
{
    panelsim_sampler_set(sampler, now, wire, level);
    now += length;
}

static void open_wires(const char *panel, panelsim_wire one, panelsim_wire other, bool recorded)
{
    panelsim_hookup hookup = {.recorded = recorded};
    hookup.bits[one] = hookup.bits[other] = 1;
    sampler = spy_open(panel, NULL, hookup);
    now = 0;
    hold(one, panelsim_wire_describe(one)->pulled_up, PANELSIM_US);
}

/* Sends hexadecimal bytes, and tells afterwards whether the panel heard any of it. */
static panelsim_time aux_message(const char *hex, panelsim_time half)
{
    panelsim_time start = now;
    for (int index = 0; index < 32; index++) {
        hold(PANELSIM_WIRE_AUX, index % 2, half);
    }
    hold(PANELSIM_WIRE_AUX, 1, 4 * half);
    hold(PANELSIM_WIRE_AUX, 0, 4 * half);
    for (; *hex; hex++) {
        for (int bit = 3; bit >= 0; bit--) {
            bool one = strtol((char[]){*hex, 0}, NULL, 16) >> bit & 1;
            hold(PANELSIM_WIRE_AUX, one, half);
            hold(PANELSIM_WIRE_AUX, !one, half);
        }
    }
    hold(PANELSIM_WIRE_AUX, 1, 4 * half);
    hold(PANELSIM_WIRE_AUX, 0, 4 * half + 5 * PANELSIM_US);
    return start;
}

static bool heard(panelsim_time start, panelsim_time end)
{
    bool any = false;
    for (const spy_call *call = spy.pins; call < spy.pins + spy.pin_count; call++) {
        any |= call->time >= start && call->time < end && call->value;
    }
    return any;
}

/* A message that begins with '<' is the other panel's. */
static void assert_only_requests_heard(const char *const *messages, panelsim_time half)
{
    open_wires("generic-edp", PANELSIM_WIRE_AUX, PANELSIM_WIRE_AUX, true);
    panelsim_time starts[16];
    size_t count = 0;
    for (; messages[count]; count++) {
        starts[count] = aux_message(messages[count] + (*messages[count] == '<'), half);
    }
    starts[count] = now;
    spy_finish(sampler, now);
    for (size_t index = 0; index < count; index++) {
        cr_assert_eq(heard(starts[index], starts[index + 1]), *messages[index] != '<', "%s",
                     messages[index]);
    }
}

Test(aux_tap, takes_recorded_replies_out)
{
    for (panelsim_time half = 400; half <= 600; half += 100) {
        assert_only_requests_heard(WORDS("90000003", "<00110A8241", "8001000006", "<00", "400050",
                                         "<20", "5000500F", "<0000FFFFFFFFFFFF00", "50005001",
                                         "<000050", "000050", "<00"),
                                   half * PANELSIM_NS);
    }
}

Test(aux_tap, leaves_a_recording_of_requests_alone)
{
    assert_only_requests_heard(WORDS("90000003", "8001000006", "5000500F", "0000500080", "100050"),
                               HALF_BIT);
}

Test(aux_tap, passes_everything_in_a_closed_loop)
{
    open_wires("generic-edp", PANELSIM_WIRE_AUX, PANELSIM_WIRE_AUX, false);
    aux_message("90000000", HALF_BIT);
    panelsim_time second = aux_message("0011", HALF_BIT);
    spy_finish(sampler, now);
    cr_assert(heard(second, now));
}

/* S and P are START and STOP. With `coarse`, data changes in the same step as the clock. */
static const char *through_ddc(const char *bits, bool recorded, bool coarse)
{
    open_wires("generic-lvds", PANELSIM_WIRE_SCL, PANELSIM_WIRE_SDA, recorded);
    for (; *bits; bits++) {
        hold(PANELSIM_WIRE_SCL, 0, coarse ? 0 : PANELSIM_US);
        hold(PANELSIM_WIRE_SDA, *bits == '1' || *bits == 'S', PANELSIM_US);
        hold(PANELSIM_WIRE_SCL, 1, PANELSIM_US);
        hold(PANELSIM_WIRE_SDA, *bits == '1' || *bits == 'P', PANELSIM_US);
    }
    spy_finish(sampler, now);
    char *seen = scratch_keep(calloc(SPY_CALLS, 1));
    size_t count = 0;
    bool scl = true;
    bool sda = true;
    for (const spy_call *call = spy.pins + 2; call < spy.pins + spy.pin_count; call++) {
        bool level = call->value != 0;
        if (call->pin == PANELSIM_PIN_SCL && level) {
            seen[count++] = sda ? '1' : '0';
        } else if (call->pin == PANELSIM_PIN_SDA && scl && level != sda && count) {
            seen[count - 1] = level ? 'P' : 'S';
        }
        *(call->pin == PANELSIM_PIN_SCL ? &scl : &sda) = level;
    }
    return seen;
}

Test(ddc_tap, releases_sda_in_the_recorded_targets_turns)
{
    static const char both[] = "S101000000000001010S101000010001100110010101011P";
    static const char ours[] = "S101000001000001011S101000011111111110111111111P";
    cr_assert_str_eq(through_ddc(both, true, false), ours);
    cr_assert_str_eq(through_ddc(both, true, true), ours);
    cr_assert_str_eq(through_ddc(ours, true, false), ours);
    cr_assert_str_eq(through_ddc(both, false, true), both);
}

Test(ddc_tap, keeps_a_stop_that_comes_in_the_targets_turn)
{
    cr_assert_str_eq(through_ddc("S101000010P", true, false), "S101000011P");
}
