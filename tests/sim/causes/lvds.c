#include <string.h>

#include "transmitter.h"

enum { CLOCK = 1 << 4, DATA = 15, FIRST_LINE = HEIGHT + 1, FRAMES = 3 };

#define PERIOD (42 * PANELSIM_NS)

/* As the datasheets draw them. */
static const char *const mappings[][4] = {
    [PANELSIM_JEIDA_18] = {"G2R7R6R5R4R3R2", "B3B2G7G6G5G4G3", "DEVSHSB7B6B5B4", "--------------"},
    [PANELSIM_JEIDA_24] = {"G2R7R6R5R4R3R2", "B3B2G7G6G5G4G3", "DEVSHSB7B6B5B4", "--B1B0G1G0R1R0"},
    [PANELSIM_VESA_24] = {"G0R5R4R3R2R1R0", "B1B0G5G4G3G2G1", "DEVSHSB5B4B3B2", "--B7B6G7G6R7R6"}};

static uint32_t bit_named(const char *name)
{
    switch (name[0]) {
    case 'R':
        return 0x10000U << (name[1] - '0');
    case 'G':
        return 0x100U << (name[1] - '0');
    case 'B':
        return 1U << (name[1] - '0');
    default:
        return name[0] == 'D' ? DE : name[0] == 'V' ? VS : name[0] == 'H' ? HS : 0;
    }
}

static unsigned swap_lanes(unsigned slot, int first, int second)
{
    return (slot >> first ^ slot >> second) & 1 ? slot ^ 1U << first ^ 1U << second : slot;
}

static unsigned spoil(const test_design *design, test_mistake mistake, const uint8_t *slots, int at)
{
    int count = 7 * CLOCKS / design->links, a = mistake.a, b = mistake.b;
    int lanes = design->mapping == PANELSIM_JEIDA_18 ? 3 : 4;
    unsigned slot = slots[at], used = (1U << lanes) - 1;
    switch (mistake.kind) {
    case MIRROR:
        return slots[at / 7 * 7 + 6 - at % 7];
    case SWAP_LANES:
        return swap_lanes(slot, a, b);
    case ROTATE_LANES:
        return (slot & ~used) | (((slot & used) << a | (slot & used) >> (lanes - a)) & used);
    case INVERT_LANE:
        return slot ^ 1U << a;
    case LATE_LANE:
        return (slot & ~(1U << a)) | (slots[(at + count - b) % count] & 1U << a);
    case STUCK_LANE:
        return (slot & ~(1U << a)) | (unsigned)b << a;
    case LATE_DATA:
        return (slot & CLOCK) | (slots[(at + count - a) % count] & DATA);
    case INVERT_CLOCK:
        return slot ^ CLOCK;
    case SWAP_CLOCK:
        return swap_lanes(slot, a, 4);
    default:
        return slot;
    }
}

void make_slots(const test_design *design, uint8_t slots[2][7 * CLOCKS])
{
    uint32_t video[CLOCKS];
    uint8_t before[7 * CLOCKS];
    make_video(design, video);
    const test_mistake *other = mistake_of(design, OTHER_MAPPING);
    const char *const *mapping = mappings[other ? (panelsim_mapping)other->a : design->mapping];
    int count = 7 * CLOCKS / design->links;
    for (int link = 0; link < design->links; link++) {
        for (int at = 0; at < count; at++) {
            slots[link][at] = "1100011"[at % 7] == '1' ? CLOCK : 0;
            for (int lane = 0; lane < 4; lane++) {
                uint32_t bit = bit_named(mapping[lane] + 2 * (at % 7));
                slots[link][at] |= video[at / 7 * design->links + link] & bit ? 1 << lane : 0;
            }
        }
        for (int i = 0; i < design->count; i++) {
            memcpy(before, slots[link], (size_t)count);
            for (int at = 0; at < count; at++) {
                slots[link][at] = (uint8_t)spoil(design, design->mistakes[i], before, at);
            }
        }
    }
}

/* A serializer that loads a word in each period, and sends zeros once that is used up. */
static void send_bits(const test_design *design, panelsim_sampler *sampler, panelsim_time time,
                      int link, const uint8_t *word, int bit)
{
    const test_mistake *ratio = mistake_of(design, BITS_A_CLOCK);
    time += PERIOD * bit / (ratio ? ratio->a : 7);
    for (int lane = 0; lane < 5; lane++) {
        panelsim_sampler_set(sampler, time, (panelsim_wire)(5 * link + lane),
                             bit < 7 ? word[bit] >> lane & 1 : 0);
    }
}

static void send_words(panelsim_sampler *sampler, panelsim_time time, int link, const uint8_t *word)
{
    for (int lane = 0; lane < 5; lane++) {
        unsigned value = 0;
        for (int bit = 0; bit < 7; bit++) {
            value |= (word[bit] >> lane & 1U) << bit;
        }
        panelsim_sampler_set(sampler, time, (panelsim_wire)(5 * link + lane), value);
    }
}

void send_lvds(const test_design *design, panelsim_panel *panel)
{
    bool serial = design->level == LVDS_SERIAL;
    panelsim_hookup hookup = {.bits[PANELSIM_WIRE_WORD_CLK] = !serial};
    for (int lane = 0; lane < 5 * design->links; lane++) {
        hookup.bits[lane] = serial ? 1 : 7;
    }
    panelsim_sampler *sampler = open_sampler(panel, &hookup);
    uint8_t slots[2][7 * CLOCKS];
    make_slots(design, slots);
    const test_mistake *ratio = mistake_of(design, BITS_A_CLOCK);
    int words = CLOCKS / design->links, bits = !serial ? 0 : ratio ? ratio->a : 7;
    for (int i = 0; i < FRAMES * words; i++) {
        int at = (i + FIRST_LINE * H_TOTAL / design->links) % words * 7;
        for (int step = 0; step < bits * design->links; step++) {
            int link = step % design->links;
            send_bits(design, sampler, i * PERIOD, link, &slots[link][at], step / design->links);
        }
        for (int link = 0; link < design->links && !serial; link++) {
            send_words(sampler, i * PERIOD, link, &slots[link][at]);
        }
        if (!serial) {
            panelsim_sampler_set(sampler, i * PERIOD, PANELSIM_WIRE_WORD_CLK, 0);
            panelsim_sampler_set(sampler, i * PERIOD + PERIOD / 2, PANELSIM_WIRE_WORD_CLK, 1);
        }
    }
    close_sampler(sampler, FRAMES * words * PERIOD);
}

void send_parallel(const test_design *design, panelsim_panel *panel)
{
    panelsim_hookup hookup = {0};
    for (int wire = PANELSIM_WIRE_PCLK; wire <= PANELSIM_WIRE_B; wire++) {
        hookup.bits[wire] = wire >= PANELSIM_WIRE_R ? design->port_bits : 1;
    }
    panelsim_sampler *sampler = open_sampler(panel, &hookup);
    uint32_t video[CLOCKS];
    make_video(design, video);
    for (int i = 0; i < FRAMES * CLOCKS; i++) {
        uint32_t pixel = video[(i + FIRST_LINE * H_TOTAL) % CLOCKS];
        panelsim_time time = i * PERIOD;
        panelsim_sampler_set(sampler, time, PANELSIM_WIRE_PCLK, 0);
        panelsim_sampler_set(sampler, time, PANELSIM_WIRE_DE, (pixel & DE) != 0);
        panelsim_sampler_set(sampler, time, PANELSIM_WIRE_HS, (pixel & HS) != 0);
        panelsim_sampler_set(sampler, time, PANELSIM_WIRE_VS, (pixel & VS) != 0);
        for (int colour = 0; colour < 3; colour++) {
            panelsim_sampler_set(sampler, time, (panelsim_wire)(PANELSIM_WIRE_R + colour),
                                 (pixel >> 8 * (2 - colour) & 0xFF) >> (8 - design->port_bits));
        }
        panelsim_sampler_set(sampler, time + PERIOD / 2, PANELSIM_WIRE_PCLK, 1);
    }
    close_sampler(sampler, PERIOD * FRAMES * CLOCKS);
}
