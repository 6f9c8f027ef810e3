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

#define NAME_KEY_MAX 48

typedef struct name_reading {
    unsigned says;
    int numbers[2], number_count;
    /* Lower case, with no separators. */
    char key[NAME_KEY_MAX];    /* "pixelclk" for lcd_pixel_clock_o */
    char prefix[NAME_KEY_MAX]; /* the words that we do not know, ahead of those that we do */
    char stem[NAME_KEY_MAX];   /* what the lanes of one link share: "lvdsd" for lvds_d2_p */
    int first_word;            /* the length of the first word of `key` */
    bool foreign;              /* it goes on with words that no lane has, as lane0_valid does */
} name_reading;

name_reading read_name(const char *leaf);

#endif
