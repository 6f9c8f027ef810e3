/* What the words in a signal's name say about it. */
#ifndef WIRING_WORDS_H
#define WIRING_WORDS_H

#include <stdbool.h>

enum {
    SAYS_LVDS = 1 << 0,
    SAYS_DP = 1 << 1,
    SAYS_TX = 1 << 2,
    SAYS_PANEL = 1 << 3,
    SAYS_OUT = 1 << 4,
    SAYS_IN = 1 << 5,
    SAYS_FILLER = 1 << 6,
    /* The words above are left out of `key`. */
    SAYS_LINK = 1 << 7,
    SAYS_CLOCK = 1 << 8,
    SAYS_DATA = 1 << 9,
    SAYS_LANE = 1 << 10,
    SAYS_K = 1 << 11,
    SAYS_POSITIVE = 1 << 12,
    SAYS_NEGATIVE = 1 << 13,
    SAYS_FIRST = 1 << 14, /* link */
    SAYS_SECOND = 1 << 15,
    SAYS_PAIR = SAYS_POSITIVE | SAYS_NEGATIVE,
    SAYS_SIDE = SAYS_FIRST | SAYS_SECOND,
    SAYS_PLACE = SAYS_LVDS | SAYS_DP | SAYS_TX | SAYS_PANEL | SAYS_LINK
};

/* What a name says of an input of a design. These do not bear on the rest of the reading. */
enum {
    HINT_CLOCK = 1 << 0,
    HINT_CLOCK_CONTROL = 1 << 1,
    HINT_RESET = 1 << 2,
    HINT_LOW = 1 << 3,
    HINT_ENABLE = 1 << 4,
    HINT_BUTTON = 1 << 5,
    HINT_PIXEL_RATE = 1 << 6,
    HINT_BIT_RATE = 1 << 7,
    HINT_HALF_BIT_RATE = 1 << 8,
    HINT_REFERENCE = 1 << 9,
    HINT_SOURCE = 1 << 10, /* of a clock */
    HINT_LED = 1 << 11,
    HINT_PERIPHERAL = 1 << 12,
    HINT_SERIAL_PORT = 1 << 13,
    HINT_UNKNOWN = 1 << 14 /* it has a word that is in no list */
};

#define NAME_KEY_MAX 128
#define NAME_STEM_MAX 48
#define NAME_LAST_WORDS 3

typedef struct name_reading {
    unsigned says, hints;
    int numbers[2], number_count;
    /* Lower case, with no separators. */
    char key[NAME_KEY_MAX];     /* "pixelclk" for lcd_pixel_clock_o */
    char prefix[NAME_STEM_MAX]; /* the words that we do not know, ahead of those that we do */
    char stem[NAME_STEM_MAX];   /* what the lanes of one link share: "lvdsd" for lvds_d2_p */
    unsigned char last_words[NAME_LAST_WORDS]; /* where those of `key` begin, the last first */
    bool foreign; /* it goes on with words that no lane has, as lane0_valid does */
} name_reading;

name_reading read_name(const char *leaf);

#endif
