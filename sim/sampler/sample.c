#include "sampler/sample.h"

#include "sampler/wires.h"

static panelsim_wire clock_of(wire_level level)
{
    switch (level) {
    case LEVEL_LVDS_WORDS:
        return PANELSIM_WIRE_WORD_CLK;
    case LEVEL_EDP_WORDS:
    case LEVEL_EDP_BYTES:
        return PANELSIM_WIRE_LINK_CLK;
    case LEVEL_PARALLEL:
        return PANELSIM_WIRE_PCLK;
    default:
        return PANELSIM_WIRE_COUNT;
    }
}

static void lay_out_pixels(int *positions, const panelsim_hookup *hookup)
{
    for (int colour = 0; colour < 3; colour++) {
        int wire = PANELSIM_WIRE_R + colour;
        positions[wire] = 64 + (colour + 1) * SAMPLE_COLOUR_BITS - hookup->bits[wire];
    }
    positions[PANELSIM_WIRE_DE] = 64 + SAMPLE_DE_BIT;
    positions[PANELSIM_WIRE_HS] = 64 + SAMPLE_HS_BIT;
    positions[PANELSIM_WIRE_VS] = 64 + SAMPLE_VS_BIT;
}

/* A wire that does not fit the rest of a word begins the next. Returns the end of the last. */
static int lay_out_lanes(int *positions, const panelsim_hookup *hookup)
{
    int end = 64;
    for (int wire = 0; wire <= PANELSIM_WIRE_K3; wire++) {
        int bits = hookup->bits[wire];
        bool is_flags = wire >= PANELSIM_WIRE_K0;
        if (!bits || wire == PANELSIM_WIRE_WORD_CLK || wire == PANELSIM_WIRE_LINK_CLK) {
            continue;
        }
        if (bits == 1 && !is_flags) {
            end = 64 + (wire < PANELSIM_WIRE_LANE0 ? wire : wire - PANELSIM_WIRE_LANE0);
        } else if (end % 64 + bits > 64) {
            end = (end + 63) / 64 * 64;
        }
        positions[wire] = end;
        end += bits;
    }
    return end;
}

void sample_lay_out(panelsim_sample_layout *layout, const panelsim_hookup *hookup)
{
    wire_level level = hookup_level(hookup);
    *layout = (panelsim_sample_layout){.words = 2, .clock = clock_of(level)};
    if (level == LEVEL_PARALLEL) {
        lay_out_pixels(layout->positions, hookup);
    } else if (level != LEVEL_NONE) {
        layout->words = (size_t)(lay_out_lanes(layout->positions, hookup) + 63) / 64;
    }
}
