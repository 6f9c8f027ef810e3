#include "run/generic_fit.h"
#include "support/program.h"

/* What a jeida-24 panel makes of a level that is sent as vesa-24. */
static uint32_t misread(uint32_t level)
{
    return (level & 63) << 2 | level >> 6;
}

static panelsim_mapping judge(const uint32_t *levels, int count, bool vesa, const char **why)
{
    uint32_t row[256];
    for (int x = 0; x < count; x++) {
        row[x] = (vesa ? misread(levels[x]) : levels[x]) * 0x010101;
    }
    mapping_evidence evidence = {0};
    mapping_evidence_add(&evidence, &(panelsim_picture){row, count, 1, count});
    return mapping_evidence_judge(&evidence, why);
}

Test(generic_fit, gradients_and_flat_colours_show_their_mapping)
{
    const char *why;
    uint32_t ramp[256];
    for (uint32_t level = 0; level < COUNT_OF(ramp); level++) {
        ramp[level] = level;
    }
    cr_assert(judge(ramp, 256, true, &why) == PANELSIM_VESA_24 && why);
    cr_assert(judge(ramp, 256, false, &why) == PANELSIM_JEIDA_24 && why);
    for (uint32_t level = 0; level < 64; level++) {
        ramp[level] = level << 2 | level >> 4;
    }
    cr_assert(judge(ramp, 64, true, &why) == PANELSIM_VESA_24 && why);
    cr_assert(judge(ramp, 64, false, &why) == PANELSIM_JEIDA_24 && why);
    /* These bars are smoother when misread, which must not count. */
    static const uint32_t bars[] = {0, 0xC0, 0, 0x80, 0x40};
    cr_assert(judge(bars, 5, true, &why) == PANELSIM_VESA_24 && why);
    cr_assert_eq(judge(bars, 5, false, &why), PANELSIM_JEIDA_18);
    static const uint32_t text[] = {0, 0xFF};
    cr_assert(judge(text, 2, true, &why) == PANELSIM_JEIDA_24 && !why);
}

#define REPLAY "replay", "generic-lvds", "t.vcd", "--headless", "--expect", "sent.png"

Test(generic_fit, a_generic_panel_takes_the_links_and_the_mapping_unless_they_are_set)
{
    assert_status(PANELSIM("run", "generic-lvds", "--mode", "25 256 264 268 280 16 18 20 24",
                           "--video-only", "--headless", "--pattern", "ramp", "--frames", "3",
                           "--set", "panel.links=2", "--set", "panel.mapping=vesa-24",
                           "--wave-pins", "--wave", "t.vcd", "--stage", "received", "--png",
                           "sent.png"),
                  0);
    outcome run = PANELSIM(REPLAY);
    assert_status(run, 0);
    assert_contains(run.err, "takes --set panel.links=2");
    assert_contains(run.err, "takes --set panel.mapping=vesa-24");
    assert_status(PANELSIM(REPLAY, "--set", "panel.mapping=jeida-24"), 1);
    assert_status(PANELSIM(REPLAY, "--set", "panel.links=1"), 2);
}
