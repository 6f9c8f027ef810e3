/* How a panel differs from the dump and the EDID that it was given. */
#include <string.h>

#include "base/error.h"
#include "spec/spec.h"

typedef void note_writer(const panelsim_spec *spec, char *text, size_t size);

/* The bytes that drivers go by, on this panel. */
static bool matters(const panelsim_spec *spec, uint32_t address)
{
    bool has_block = panelsim_spec_offers(spec, DPCD_EDP_CONFIGURATION, DPCD_HAS_EDP_BLOCK);
    if (address - DPCD_RATE_TABLE < 2 * PANELSIM_LINK_RATES_MAX) {
        return panelsim_spec_dpcd(spec, DPCD_EDP_REVISION) >= EDP_REVISION_1_4;
    }
    if (address - DPCD_PWM_BIT_COUNT < 3) {
        return panelsim_spec_offers(spec, DPCD_EDP_BACKLIGHT, DPCD_BRIGHTNESS_BY_AUX);
    }
    return address < DPCD_COPIED_BYTES || (address - DPCD_EDP_REVISION < 3 && has_block) ||
           (address - DPCD_EXTENDED < DPCD_COPIED_BYTES && spec->edp.extended_capabilities);
}

static bool is_assumed(const panelsim_spec *spec, uint32_t address)
{
    return dump_byte(&spec->dump, address) < 0 &&
           (matters(spec, address) || panelsim_spec_dpcd(spec, address) != 0);
}

static void note_assumed(const panelsim_spec *spec, char *text, size_t size)
{
    if (!spec->dump_is_given) {
        return;
    }
    bool in_run = false;
    for (int i = 0; i < CAPABILITY_BYTES; i++) {
        uint32_t address = capability_address(i);
        bool assumed = is_assumed(spec, address);
        if (assumed && !in_run) {
            text_append(text, size, "%s%03X:",
                        *text ? "; " : "The DPCD dump has gaps, so these bytes are assumed. ",
                        address);
        }
        if (assumed) {
            text_append(text, size, " %02X", spec->offered[i]);
        }
        in_run = assumed;
    }
    if (*text) {
        text_append(text, size, ". Other bytes that it lacks read as 00");
    }
}

static void note_unoffered(const panelsim_spec *spec, char *text, size_t size)
{
    const unoffered_feature *feature;
    for (size_t i = 0; (feature = unoffered_feature_at(i)); i++) {
        int byte = dump_byte(&spec->dump, feature->address);
        if (byte < 0 || !(byte & feature->mask)) {
            continue;
        }
        text_append(text, size, "%s%s at %03X",
                    *text ? ", " : "The panel leaves out what panelsim does not model: ",
                    feature->name, feature->address);
        if (feature->last > feature->address) {
            text_append(text, size, " to %03X", feature->last);
        }
    }
    if (*text) {
        text_append(text, size, ". Those bits of the DPCD dump read as 0");
    }
}

static void note_state(const panelsim_spec *spec, char *text, size_t size)
{
    if (spec->dump_had_state) {
        text_append(text, size,
                    "Only the DPCD dump's capabilities are used. Its settings and status, such as "
                    "100 to 3FF and 2000 to 21FF, are the simulated panel's own");
    }
}

static void note_depth(const panelsim_spec *spec, char *text, size_t size)
{
    panelsim_edid edid;
    if (panelsim_edid_decode(spec->edid, spec->info.edid_size, &edid, NULL) && edid.bpc > 8) {
        text_append(text, size,
                    "The EDID declares %d bits a colour and is served as it is, but the panel "
                    "takes only 6 or 8",
                    edid.bpc);
    }
}

/* The payload of the DisplayID block that has this tag and begins with these bytes, or NULL. */
static const uint8_t *find_displayid_block(const panelsim_spec *spec, uint8_t tag,
                                           const uint8_t *start, size_t start_size, size_t least)
{
    enum { DISPLAYID = 0x70, FIRST_BLOCK = 5, HEADER = 3 };
    for (size_t offset = EDID_BLOCK; offset < spec->info.edid_size; offset += EDID_BLOCK) {
        const uint8_t *section = spec->edid + offset;
        for (size_t at = FIRST_BLOCK; section[0] == DISPLAYID && at + HEADER + least < EDID_BLOCK;
             at += HEADER + section[at + 2]) {
            if (section[at] == tag && section[at + 2] >= least &&
                memcmp(section + at + HEADER, start, start_size) == 0) {
                return section + at + HEADER;
            }
        }
    }
    return NULL;
}

static void note_vesa_block(const panelsim_spec *spec, char *text, size_t size)
{
    enum { VENDOR_BLOCK = 0x7E, WITH_MSO = 5, WITH_DSC = 7 };
    static const uint8_t vesa[] = {0x3A, 0x02, 0x92};
    const uint8_t *block = find_displayid_block(spec, VENDOR_BLOCK, vesa, sizeof vesa, WITH_MSO);
    unsigned mode = block ? block[4] >> 5 & 3 : 0;
    if (mode == 1 || mode == 2) {
        text_append(text, size,
                    "The EDID declares multi-SST operation (MSO) on %u links, which is left out: "
                    "the panel is one strip of the real one",
                    2 * mode);
    }
    block = find_displayid_block(spec, VENDOR_BLOCK, vesa, sizeof vesa, WITH_DSC);
    if (block && block[5] & 0x3F) {
        text_append(text, size, "%sThe EDID declares stream compression (DSC), which is left out",
                    *text ? ". " : "");
    }
}

bool panelsim_spec_offer_note(const panelsim_spec *spec, size_t index, char *text, size_t size)
{
    static note_writer *const writers[] = {note_assumed, note_unoffered, note_state, note_depth,
                                           note_vesa_block};
    for (size_t i = 0; i < COUNT_OF(writers) && size > 0; i++) {
        text[0] = '\0';
        writers[i](spec, text, size);
        if (text[0] && index-- == 0) {
            return true;
        }
    }
    return false;
}
