#include "rtl/stimulus/lvds_slots.h"

/* In jeida-18 a colour's bit 5 is its highest. */
static const char *const slots[MAPPINGS][4] = {
    [JEIDA_18] = {"G0 R5 R4 R3 R2 R1 R0", "B1 B0 G5 G4 G3 G2 G1", "DE VS HS B5 B4 B3 B2",
                  "-- -- -- -- -- -- --"},
    [JEIDA_24] = {"G2 R7 R6 R5 R4 R3 R2", "B3 B2 G7 G6 G5 G4 G3", "DE VS HS B7 B6 B5 B4",
                  "-- B1 B0 G1 G0 R1 R0"},
    [VESA_24] = {"G0 R5 R4 R3 R2 R1 R0", "B1 B0 G5 G4 G3 G2 G1", "DE VS HS B5 B4 B3 B2",
                 "-- B7 B6 G7 G6 R7 R6"}};

static uint32_t bit_named(int mapping, const char *name)
{
    static const char colours[] = "BGR";
    const char *colour = strchr(colours, name[0]);
    if (colour) {
        return 1U << (8 * (colour - colours) + name[1] - '0' + (mapping == JEIDA_18 ? 2 : 0));
    }
    return name[0] == 'D' ? DE : name[0] == 'V' ? VS : name[0] == 'H' ? HS : SPARE;
}

unsigned lvds_word(int mapping, int lane, uint32_t pixel)
{
    if (lane == CLOCK_LANE) {
        return CLOCK_WORD;
    }
    unsigned word = 0;
    for (int slot = 0; slot < SLOTS; slot++) {
        word = word << 1 | ((pixel & bit_named(mapping, slots[mapping][lane] + 3 * slot)) != 0);
    }
    return word;
}

unsigned mirrored_word(unsigned word)
{
    unsigned mirrored = 0;
    for (int slot = 0; slot < SLOTS; slot++) {
        mirrored = mirrored << 1 | (word >> slot & 1);
    }
    return mirrored;
}
