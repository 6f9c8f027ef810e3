#include "try_wiring.h"

#define SIGNALS                                                                             \
    "tb.c tb.v/27:0 tb.up/0:6 tb.s/3:0 tb.s/6:4 tb.mem[1]/6:0 tb.a,b tb.u.c tb.u.x tb.w.x " \
    "%tb.volts"

/* Each part as SIGNAL.OFFSET+COUNT, the pin's lowest bits first. */
static const char *parts_of(const char *text)
{
    result got = try_wiring(
        (attempt){"lvds", SIGNALS, scratch_format("word_clk=c, d1=0, d2=1, D0 = %s", text)});
    cr_assert(got.wires, "%s", got.message);
    const wiring_pin *pin = &got.wires->pins[PANELSIM_WIRE_D0];
    const char *all = "";
    int position = 0;
    for (const wiring_part *part = pin->parts; part < pin->parts + pin->count; part++) {
        cr_assert_eq(part->position, position);
        position += part->count;
        all = scratch_format("%s%s%s%d.%d+%d", all, *all ? " " : "", part->inverted ? "~" : "",
                             (int)part->signal, part->offset, part->count);
    }
    cr_assert_eq(got.wires->hookup.bits[PANELSIM_WIRE_D1], position, "a constant fills its lane");
    return all;
}

Test(map, selects_inverts_and_joins)
{
    static const char *const cases[][2] = {
        {"v[13:7]", "1.7+7"},
        {"~TB.V[ 6 : 0 ]", "~1.0+7"},
        {"up", "2.0+7"},
        {"up[6:0]", "2.6+1 2.5+1 2.4+1 2.3+1 2.2+1 2.1+1 2.0+1"},
        {"s", "3.0+4 4.0+3"},
        {"mem[1]", "5.0+7"},
        {"{mem[1][6:2], \"a,b\", u.c}", "7.0+1 6.0+1 5.2+5"},
        {"~{v[3], !v[1:0], 4'b0011}", "-1.0+2 ~-1.0+2 1.0+2 ~1.3+1"},
        {"7'h63", "~-1.0+2 -1.0+3 ~-1.0+2"},
    };
    for (size_t index = 0; index < COUNT_OF(cases); index++) {
        cr_expect_str_eq(parts_of(cases[index][0]), cases[index][1], "%s gave %s", cases[index][0],
                         parts_of(cases[index][0]));
    }
}

Test(map, takes_volts_and_the_bit_order)
{
    result got = try_wiring(
        (attempt){"lvds", SIGNALS, "d0=none,vdd=volts,vled=12V", .setting = "wiring.msb_first=on"});
    cr_assert(got.wires, "%s", got.message);
    cr_assert(got.wires->pins[PANELSIM_WIRE_VDD].real && got.wires->hookup.msb_first);
    cr_assert(got.wires->pins[PANELSIM_WIRE_VLED].real &&
              got.wires->pins[PANELSIM_WIRE_VLED].volts == 12);
}

Test(map, mistakes_are_named)
{
    static const char *const cases[][3] = {
        {"lvds", "clkk=c", "did you mean 'clk'"},
        {"lvds", "lane0=c", "belongs to eDP panels"},
        {"lvds", "clk=volst", "did you mean 'volts'"},
        {"lvds", "clk=tb.u.y", "did you mean 'tb.u.c'"},
        {"lvds", "clk=x", "could be 'tb.u.x' or 'tb.w.x'"},
        {"lvds", "clk", "PIN=SIGNAL"},
        {"lvds", "clk=", "name is missing"},
        {"lvds", "clk=c,clk=c", "given twice"},
        {"lvds", "d0=v[28]", "has no bit 28; its range is [27:0]"},
        {"lvds", "d0={v", "braces must close"},
        {"lvds", "d0={{{{{{{{{v}}}}}}}}}", "at most 8 deep"},
        {"lvds", "d0={v,v,v,v,v,v,v,v,v,v,v,v}", "limit of 320 bits"},
        {"lvds", "d0=7'hFF", "a value that fits"},
        {"lvds", "d0=7'", "a constant is written"},
        {"lvds", "clk=volts", "is a real number"},
        {"lvds", "vdd=~volts", "cannot be inverted"},
        {"lvds", "clk=c,d0=v[0],d1=v[1]", "pin 'd2' is not connected"},
        {"lvds", "d0=up,d1=up,d2=up", "pin 'word_clk' is not connected"},
        {"lvds", "clk=c,d0=up,d1=up,d2=up", "equally wide"},
        {"lvds", "d0=v[5:0],d1=0,d2=0", "words of 7"},
        {"b140xw03-v1", "clk=c,d0=c,d1=c,d2=c,d0_b=c", "this panel has one"},
        {"lvds", "clk=c,d0=c,d1=c,d2=c,de=c", "use one kind"},
        {"lvds", "scl=c", "pin 'sda' is not connected"},
        {"edp", "link_clk=v,lane0=v[9:0]", "is given 28 bits, and takes 1"},
        {"edp", "link_clk=c,lane0=v[15:0],k0=c", "so 'lane0' needs 8"},
        {"edp", "lane0=v[9:0]", "pin 'link_clk' is not connected"},
        {"edp", "lane0=c,hpd=1", "cannot be a constant"},
    };
    for (size_t index = 0; index < COUNT_OF(cases); index++) {
        result got = try_wiring((attempt){cases[index][0], SIGNALS, cases[index][1]});
        cr_expect(!got.wires && strstr(got.message, cases[index][2]), "%s gave %s", cases[index][1],
                  got.message);
    }
    assert_contains(try_wiring((attempt){"lvds", "c", .setting = "wiring.msb=on"}).message,
                    "did you mean 'wiring.msb_first'");
    assert_contains(try_wiring((attempt){"edp", ">c", "lane0=c,hpd=c"}).message,
                    "is an output of the design");
}
