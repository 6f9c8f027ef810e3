#include <string.h>

#include "base/error.h"
#include "edid/edid_text.h"

enum {
    DESCRIPTORS_AT = 54,
    DESCRIPTOR_SIZE = 18,
    TAG_NAME = 0xFC,
    TAG_TEXT = 0xFE,
    EXTENSION_CTA = 0x02,
    EXTENSION_DISPLAYID = 0x70,
    DISPLAYID_TYPE_I = 0x03,
    DISPLAYID_TYPE_VII = 0x22,
    DISPLAYID_TIMING_SIZE = 20
};

static int bits(int byte, int high, int low)
{
    return byte >> low & ((1 << (high - low + 1)) - 1);
}

static int little16(const uint8_t *at)
{
    return at[0] | at[1] << 8;
}

static void add_mode(panelsim_edid *edid, const panelsim_mode *mode)
{
    if (mode->h_active > 0 && mode->v_active > 0 && edid->mode_count < PANELSIM_EDID_MODES_MAX) {
        edid->modes[edid->mode_count++] = *mode;
    }
}

/* Borders count as blanking, as drivers take them. */
static void add_detailed_timing(panelsim_edid *edid, const uint8_t *d)
{
    bool filler = memcmp(d, d + 1, DESCRIPTOR_SIZE - 1) == 0;
    bool interlaced = bits(d[17], 7, 7);
    if (little16(d) == 0 || filler || interlaced) {
        return;
    }
    panelsim_mode mode = {
        .pixel_clock_hz = little16(d) * 1e4,
        .h_active = d[2] | bits(d[4], 7, 4) << 8,
        .h_front_porch = d[8] | bits(d[11], 7, 6) << 8,
        .h_sync = d[9] | bits(d[11], 5, 4) << 8,
        .v_active = d[5] | bits(d[7], 7, 4) << 8,
        .v_front_porch = bits(d[10], 7, 4) | bits(d[11], 3, 2) << 4,
        .v_sync = bits(d[10], 3, 0) | bits(d[11], 1, 0) << 4,
        .h_sync_positive = bits(d[17], 4, 4) && bits(d[17], 1, 1),
        .v_sync_positive = bits(d[17], 4, 3) == 3 && bits(d[17], 2, 2),
    };
    mode.h_total = mode.h_active + (d[3] | bits(d[4], 3, 0) << 8);
    mode.v_total = mode.v_active + (d[6] | bits(d[7], 3, 0) << 8);
    int width_mm = d[12] | bits(d[14], 7, 4) << 8;
    int height_mm = d[13] | bits(d[14], 3, 0) << 8;
    if (edid->mode_count == 0 && width_mm > 0 && height_mm > 0) {
        edid->width_mm = width_mm;
        edid->height_mm = height_mm;
    }
    add_mode(edid, &mode);
}

/* DisplayID stores each figure less one. */
static void add_displayid_timing(panelsim_edid *edid, const uint8_t *d, double clock_step_hz)
{
    panelsim_mode mode = {
        .pixel_clock_hz = (1 + (little16(d) | d[2] << 16)) * clock_step_hz,
        .h_active = 1 + little16(d + 4),
        .h_total = 2 + little16(d + 4) + little16(d + 6),
        .h_front_porch = 1 + bits(little16(d + 8), 14, 0),
        .h_sync_positive = bits(d[9], 7, 7),
        .h_sync = 1 + little16(d + 10),
        .v_active = 1 + little16(d + 12),
        .v_total = 2 + little16(d + 12) + little16(d + 14),
        .v_front_porch = 1 + bits(little16(d + 16), 14, 0),
        .v_sync_positive = bits(d[17], 7, 7),
        .v_sync = 1 + little16(d + 18),
    };
    bool interlaced = bits(d[3], 4, 4);
    if (!interlaced) {
        add_mode(edid, &mode);
    }
}

static void decode_displayid(panelsim_edid *edid, const uint8_t *block)
{
    int end = 5 + block[2] < EDID_BLOCK - 1 ? 5 + block[2] : EDID_BLOCK - 1;
    for (int at = 5; at + 3 <= end && at + 3 + block[at + 2] <= end; at += 3 + block[at + 2]) {
        bool seven = block[at] == DISPLAYID_TYPE_VII;
        if (!seven && block[at] != DISPLAYID_TYPE_I) {
            continue;
        }
        int size = DISPLAYID_TIMING_SIZE + (seven ? bits(block[at + 1], 6, 4) : 0);
        for (int used = 0; used + size <= block[at + 2]; used += size) {
            add_displayid_timing(edid, block + at + 3 + used, seven ? 1e3 : 1e4);
        }
    }
}

static void decode_cta(panelsim_edid *edid, const uint8_t *block)
{
    for (int at = block[2]; at >= 4 && at + DESCRIPTOR_SIZE < EDID_BLOCK && little16(block + at);
         at += DESCRIPTOR_SIZE) {
        add_detailed_timing(edid, block + at);
    }
}

static void take_name(panelsim_edid *edid, const uint8_t *text)
{
    size_t length = 0;
    while (length < 13 && text[length] >= ' ' && text[length] < 0x7F) {
        length++;
    }
    while (length > 0 && text[length - 1] == ' ') {
        length--;
    }
    if (length > 0) {
        memcpy(edid->name, text, length);
        edid->name[length] = '\0';
    }
}

/* Most laptop panels have no name descriptor, and give their model in the last text. */
static void decode_descriptors(panelsim_edid *edid, const uint8_t *base)
{
    bool named = false;
    for (int i = 0; i < 4; i++) {
        const uint8_t *d = base + DESCRIPTORS_AT + i * DESCRIPTOR_SIZE;
        add_detailed_timing(edid, d);
        if (little16(d) == 0 && !named && (d[3] == TAG_NAME || d[3] == TAG_TEXT)) {
            take_name(edid, d + 5);
            named = d[3] == TAG_NAME;
        }
    }
}

static void decode_base(panelsim_edid *edid, const uint8_t *base)
{
    for (int i = 0; i < 3; i++) {
        int letter = bits(base[8] << 8 | base[9], 14 - 5 * i, 10 - 5 * i);
        edid->vendor[i] = (char)(letter >= 1 && letter <= 26 ? '@' + letter : '?');
    }
    edid->product = (unsigned)little16(base + 10);
    int depth = bits(base[20], 6, 4);
    if (base[19] >= 4 && bits(base[20], 7, 7) && depth >= 1 && depth <= 6) {
        edid->bpc = 4 + 2 * depth;
    }
    /* With one of the two at zero, the other is an aspect ratio. */
    if (base[21] && base[22]) {
        edid->width_mm = 10 * base[21];
        edid->height_mm = 10 * base[22];
    }
    edid->gamma = base[23] == 0xFF ? 0 : (base[23] + 100) / 100.0;
    for (int i = 0; i < 8; i++) {
        int low = bits(base[25 + i / 4], 7 - 2 * (i % 4), 6 - 2 * (i % 4));
        edid->primaries[i / 2][i % 2] = (base[27 + i] << 2 | low) / 1024.0;
    }
    decode_descriptors(edid, base);
}

static bool sums_to_zero(const uint8_t *block)
{
    unsigned sum = 0;
    for (int i = 0; i < EDID_BLOCK; i++) {
        sum += block[i];
    }
    return sum % 256 == 0;
}

bool panelsim_edid_decode(const uint8_t *bytes, size_t size, panelsim_edid *edid,
                          panelsim_error *error)
{
    *edid = (panelsim_edid){.checksum_ok = true};
    if (size < EDID_BLOCK) {
        return error_set(error, "an EDID has at least %d bytes, not %zu", EDID_BLOCK, size);
    }
    if (memcmp(bytes, EDID_HEADER, EDID_HEADER_SIZE) != 0) {
        return error_set(error, "not an EDID: it does not start with 00 ff ff ff ff ff ff 00");
    }
    decode_base(edid, bytes);
    /* Like a driver, this ignores blocks beyond the extension count. */
    for (size_t i = 0; i < size / EDID_BLOCK && i <= bytes[126]; i++) {
        const uint8_t *block = bytes + i * EDID_BLOCK;
        if (!sums_to_zero(block)) {
            edid->checksum_ok = false;
        }
        if (block[0] == EXTENSION_CTA) {
            decode_cta(edid, block);
        } else if (block[0] == EXTENSION_DISPLAYID) {
            decode_displayid(edid, block);
        }
    }
    return true;
}
