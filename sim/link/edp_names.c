/* Lanes and control symbols, as messages name them. */
#include "link/edp_receiver.h"

/* K28.0 to K28.7, then K23.7, K27.7, K29.7 and K30.7: all that 8b/10b has. */
static const struct {
    uint8_t byte;
    const char *name; /* NULL if DisplayPort has no use for it */
} control_symbols[] = {{0x1C, "SR"}, {0x3C, "CP"}, {0x5C, "SS"}, {0x7C, "BF"},
                       {0x9C, NULL}, {0xBC, "BS"}, {0xDC, NULL}, {0xFC, NULL},
                       {0xF7, "FE"}, {0xFB, "BE"}, {0xFD, "SE"}, {0xFE, "FS"}};

control_kind edp_name_control(unsigned byte, char *text, size_t size)
{
    unsigned low = byte & 0x1F, high = byte >> 5;
    for (size_t i = 0; i < COUNT_OF(control_symbols); i++) {
        if (control_symbols[i].byte == byte && control_symbols[i].name) {
            text_append(text, size, "%s (K%u.%u)", control_symbols[i].name, low, high);
            return CONTROL_USED;
        }
        if (control_symbols[i].byte == byte) {
            text_append(text, size, "K%u.%u (%02X), which DisplayPort does not use", low, high,
                        byte);
            return CONTROL_UNUSED;
        }
    }
    text_append(text, size, "K%u.%u (%02X), which does not exist in 8b/10b", low, high, byte);
    return CONTROL_FALSE;
}

static void name_lanes(unsigned lanes, const char *of_one, const char *of_several, char *text,
                       size_t size)
{
    bool several = lanes & (lanes - 1);
    text_append(text, size, several ? "lanes" : "lane");
    for (unsigned left = lanes; left; left &= left - 1) {
        const char *joint = left == lanes ? "" : left & (left - 1) ? "," : " and";
        text_append(text, size, "%s %d", joint, __builtin_ctz(left));
    }
    text_append(text, size, " %s", several ? of_several : of_one);
}

void edp_name_dead_lanes(unsigned dead, unsigned idle, char *text, size_t size)
{
    if (dead & idle) {
        name_lanes(dead & idle, "is idle", "are idle", text, size);
    }
    if (dead & ~idle) {
        text_append(text, size, dead & idle ? ", and " : "");
        name_lanes(dead & ~idle, "carries", "carry", text, size);
        text_append(text, size, " no valid 8b/10b symbols");
    }
}
