#include "describe/panel_blurb.h"

#include "base/error.h"
#include "base/names.h"

panel_blurb panel_blurb_of(const panelsim_info *panel)
{
    panel_blurb blurb = {.backlight = panel->backlight == PANELSIM_CCFL ? "CCFL" : "LED"};
    if (panel->link == PANELSIM_EDP) {
        text_append(blurb.link, sizeof blurb.link, "eDP, %d x %s", panel->lanes,
                    rate_name(panel->max_rate));
    } else {
        text_append(blurb.link, sizeof blurb.link, "%sLVDS, %s", panel->links == 2 ? "dual " : "",
                    mapping_name(panel->mapping));
    }
    if (panel->generic) {
        text_append(blurb.size, sizeof blurb.size, "any");
    } else {
        text_append(blurb.size, sizeof blurb.size, "%dx%d", panel->width, panel->height);
    }
    text_append(blurb.colour, sizeof blurb.colour, "6 bit%s%s", panel->frc ? " + FRC" : "",
                panel->normally_white ? ", normally white" : "");
    return blurb;
}
