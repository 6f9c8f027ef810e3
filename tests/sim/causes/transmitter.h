/* A transmitter that makes mistakes on request, at each level of connection. It shares no table
 * with the panel, the diagnosis or the reference source. */
#ifndef CAUSES_TRANSMITTER_H
#define CAUSES_TRANSMITTER_H

#include "panelsim.h"

enum { WIDTH = 64, HEIGHT = 14, H_TOTAL = 96, V_TOTAL = 20, CLOCKS = H_TOTAL * V_TOTAL };
enum { HS = 1 << 24, VS = 1 << 25, DE = 1 << 26, RGB = 0xFFFFFF };

typedef enum test_level {
    LVDS_SERIAL,
    LVDS_WORDS,
    PARALLEL_RGB,
    EDP_SERIAL,
    EDP_WORDS,
    EDP_BYTES,
    TEST_LEVELS
} test_level;

typedef enum test_picture { NOISE, PHOTO, COUNTERS, GREY_RAMP, BARS, TEST_PICTURES } test_picture;

/* In the order in which they act. Colours are numbered from red, and bits from R7 to B0. */
typedef enum mistake_kind {
    SHIFT_RIGHT,   /* by a */
    SHIFT_DOWN,    /* by a */
    FLIP,          /* a: upside down */
    SWAP_PIXELS,   /* odd and even */
    LIMITED_RANGE, /* 16 to 235 */
    RGB565,
    SWAP_COLOURS,   /* all but a */
    REVERSE_COLOUR, /* a, or each if 3 */
    NEGATIVE,
    LATE_COLOURS,  /* the set a, by b */
    LATE_LOW_BITS, /* a of each colour, by b */
    STUCK_BIT,     /* a at b */
    INVERT_BIT,    /* a */
    LATE_BIT,      /* a by b */
    SWAP_BITS,     /* a and b */
    DE_ALL_LINES,
    DE_WHOLE_LINES,
    INVERT_DE,
    SWAP_DE_SYNC, /* a: with HS, else VS */
    /* LVDS */
    OTHER_MAPPING, /* a */
    MIRROR,
    SWAP_LANES,   /* a and b; eDP too */
    ROTATE_LANES, /* by a */
    INVERT_LANE,  /* a; eDP too */
    LATE_LANE,    /* a by b */
    STUCK_LANE,   /* a at b */
    LATE_DATA,    /* all lanes by a */
    INVERT_CLOCK,
    SWAP_CLOCK,   /* with lane a */
    BITS_A_CLOCK, /* a, in place of 7 */
    /* eDP */
    REVERSE_SYMBOLS,
    MISTAKE_KINDS
} mistake_kind;

typedef struct test_mistake {
    mistake_kind kind;
    int a, b;
} test_mistake;

typedef struct test_design {
    test_level level;
    panelsim_mapping mapping;
    int links, lanes; /* of LVDS, and of eDP */
    int port_bits;    /* of each colour, as the design ends */
    test_picture picture;
    uint64_t seed;
    bool black_blanking, syncs, expect;
    int count;
    test_mistake mistakes[2]; /* in the order of their kinds */
} test_design;

uint64_t mix(uint64_t number);
/* NULL if the design does not make this kind. */
const test_mistake *mistake_of(const test_design *design, mistake_kind kind);

/* video.c: one frame with its blanking, with the mistakes that come before a serializer. */
void make_video(const test_design *design, uint32_t video[CLOCKS]);
void make_expected(const test_design *design, uint32_t pixels[WIDTH * HEIGHT]);

/* lvds.c: a frame's bit slots on each link; bit n of an entry is lane n, and bit 4 the clock. */
void make_slots(const test_design *design, uint8_t slots[2][7 * CLOCKS]);

/* Each sends three frames through a sampler. */
void send_lvds(const test_design *design, panelsim_panel *panel);
void send_parallel(const test_design *design, panelsim_panel *panel);
void send_edp(const test_design *design, panelsim_panel *panel);

/* trial.c: runs the design. The panel is finished, and the caller closes it. */
panelsim_panel *run_design(const test_design *design);
panelsim_sampler *open_sampler(panelsim_panel *panel, const panelsim_hookup *hookup);
void close_sampler(panelsim_sampler *sampler, panelsim_time time);

#endif
