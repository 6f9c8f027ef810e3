/* One MSA by itself: whether the panel can use it, and whether its fields agree with each other. */
#include "link/edp_receiver.h"

enum { MSA_BYTES = 36 };
enum { MISC0_LIMITED_RANGE = 0x08, MISC0_COLORIMETRY = 0x10 };
enum { MISC1_INTERLACE = 0x01, MISC1_STEREO = 0x06, MISC1_VSC = 0x40, MISC1_LUMA_ONLY = 0x80 };

static int explain_length(const edp_receiver *link, int lanes, char *text, size_t size)
{
    const edp_ports *ports = &link->context->rtl->edp;
    int length = *ports->msa_length_o;
    if (length != 9 && length != 18 && length != MSA_BYTES) {
        text_append(text, size, "it has %d bytes on each lane, not %d", length, MSA_BYTES / lanes);
        return LINK_MSA;
    }
    int used = MSA_BYTES / length;
    text_append(text, size, "its length shows that the source uses %d lane%s, but the link has %d",
                used, used == 1 ? "" : "s", lanes);
    unsigned idle = edp_idle_lanes(link);
    unsigned dead =
        edp_lane_mask((unsigned)used) &
        (~(unsigned)*ports->healthy_o | (idle & ~(unsigned)*link->context->rtl->ports.locked_o));
    if (dead && edp_is_bypassed(link) && used <= link->context->info->lanes) {
        text_append(text, size, ": ");
        edp_name_dead_lanes(dead, idle, text, size);
    }
    return LINK_LANES;
}

int edp_explain_unusable_msa(const edp_receiver *link, const msa *attributes, char *text,
                             size_t size)
{
    static const char *const formats[] = {"RGB", "YCbCr 4:2:2", "YCbCr 4:4:4", "wide-gamut RGB"};
    const edp_ports *ports = &link->context->rtl->edp;
    if (*ports->msa_length_o * attributes->lanes != MSA_BYTES) {
        return explain_length(link, attributes->lanes, text, size);
    }
    if (!*ports->msa_taken_o) {
        text_append(text, size, "%d x %d in a total of %d x %d makes no sense", attributes->width,
                    attributes->height, attributes->h_total, attributes->v_total);
        return LINK_MSA;
    }
    text_append(text, size, "MISC0 (%02X) asks for %s at ", attributes->misc0,
                formats[attributes->format]);
    if (attributes->bpc) {
        text_append(text, size, "%d bits a colour", attributes->bpc);
    } else {
        text_append(text, size, "a reserved depth");
    }
    text_append(text, size, "; the panel takes plain RGB at 6 or 8");
    return LINK_MSA;
}

static void judge_format(rule *entry, const msa *attributes, panelsim_time time)
{
    static const struct {
        int byte;
        uint8_t mask, value; /* with a value of 0, any bit of the mask */
        panelsim_status status;
        const char *meaning;
    } flags[] = {
        {1, MISC1_LUMA_ONLY, 0, PANELSIM_FAIL, "a luma-only stream (bit 7); the panel takes RGB"},
        {1, MISC1_STEREO, 0, PANELSIM_FAIL, "stereo video (bits 2:1); the panel shows mono only"},
        {1, MISC1_VSC, 0, PANELSIM_WARN,
         "that a VSC packet has the colour format (bit 6); the panel does not offer that in DPCD "
         "2210, and goes by MISC0"},
        {1, MISC1_INTERLACE, 0, PANELSIM_WARN,
         "an interlaced frame's even total (bit 0); the panel is progressive"},
        {0, MISC0_LIMITED_RANGE | MISC0_COLORIMETRY, MISC0_LIMITED_RANGE, PANELSIM_WARN,
         "limited range (bit 3); the panel shows full range, so black looks grey"},
        {0, MISC0_LIMITED_RANGE | MISC0_COLORIMETRY, MISC0_LIMITED_RANGE | MISC0_COLORIMETRY,
         PANELSIM_WARN, "opRGB colours (bits 4:3); the panel shows its own primaries"},
    };
    for (size_t i = 0; i < COUNT_OF(flags); i++) {
        unsigned byte = flags[i].byte ? attributes->misc1 : attributes->misc0;
        unsigned bits = byte & flags[i].mask;
        if (flags[i].value ? bits == flags[i].value : bits != 0) {
            rule_breach(entry, flags[i].status, time, "The MSA's MISC%d (%02X) declares %s",
                        flags[i].byte, byte, flags[i].meaning);
            return;
        }
    }
}

typedef struct msa_axis {
    char letter;
    const char *size_name;
    int total, start, sync, size;
} msa_axis;

/* Adds a sentence if the fields cannot all be true. */
static void check_axis(msa_axis axis, char *text, size_t size)
{
    const char *opening = text[0] ? ". Its" : "The MSA's";
    if (axis.start + axis.size > axis.total) {
        text_append(text, size,
                    "%s %cstart of %d plus its %c%s of %d is more than its %ctotal of %d", opening,
                    axis.letter, axis.start, axis.letter, axis.size_name, axis.size, axis.letter,
                    axis.total);
    } else if (axis.sync == 0) {
        text_append(text, size, "%s sync width %cSW is 0", opening, axis.letter);
    } else if (axis.sync > axis.start) {
        text_append(text, size, "%s sync width %cSW of %d is more than its %cstart of %d", opening,
                    axis.letter, axis.sync, axis.letter, axis.start);
    }
}

static void judge_nvid(edp_receiver *link, const msa *attributes)
{
    const link_context *context = link->context;
    uint32_t only = (uint32_t)context->edp->only_nvid;
    rule *entry = link->rules[LINK_MVID];
    if (only != 0 && attributes->nvid != only &&
        rule_breach(entry, PANELSIM_FAIL, context->now,
                    "The MSA's Nvid is %u, and this panel shows video only with an Nvid of %u",
                    attributes->nvid, only)) {
        rule_advise(entry, "Keep Nvid at %u (hex %X), and scale Mvid to suit.", only, only);
        rule_explains(entry, (const char *[]){"pixel.visible", NULL});
    }
}

void edp_judge_msa_fields(edp_receiver *link, const msa *attributes)
{
    judge_nvid(link, attributes);
    rule *entry = link->rules[LINK_MSA];
    panelsim_time time = link->context->now;
    if (!attributes->mvids_agree) {
        rule_breach(entry, PANELSIM_WARN, time, "The four copies of Mvid in the MSA differ");
        return; /* some lane is not what it seems, so nor are its other fields */
    }
    judge_format(entry, attributes, time);
    if (link->aux.dpcd.written.ignores_msa_timing) {
        return;
    }
    msa_axis across = {'H',
                       "width",
                       attributes->h_total,
                       attributes->h_start,
                       attributes->h_sync,
                       attributes->width};
    msa_axis down = {'V',
                     "height",
                     attributes->v_total,
                     attributes->v_start,
                     attributes->v_sync,
                     attributes->height};
    char text[240] = "";
    check_axis(across, text, sizeof text);
    check_axis(down, text, sizeof text);
    /* A panel that goes by the markers does not mind, but a sink that rebuilds the syncs does. */
    if (text[0] && rule_breach(entry, PANELSIM_WARN, time, "%s", text)) {
        rule_advise(entry, "Hstart and Vstart are the sync width plus the back porch, and a sync "
                           "width is at least 1.");
    }
}
