#include "describe/summary.h"

#include "base/error.h"
#include "base/names.h"

panel_summary summarise_panel(const panelsim_info *panel)
{
    panel_summary words = {.backlight = panel->backlight == PANELSIM_CCFL ? "CCFL" : "LED"};
    if (panel->link == PANELSIM_EDP) {
        text_append(words.link, sizeof words.link, "eDP, %d x %s", panel->lanes,
                    rate_name(panel->max_rate));
    } else {
        text_append(words.link, sizeof words.link, "%sLVDS, %s", panel->links == 2 ? "dual " : "",
                    mapping_name(panel->mapping));
    }
    if (panel->generic) {
        text_append(words.size, sizeof words.size, "any");
    } else {
        text_append(words.size, sizeof words.size, "%dx%d", panel->width, panel->height);
    }
    text_append(words.colour, sizeof words.colour, "6 bit%s%s", panel->frc ? " + FRC" : "",
                panel->normally_white ? ", normally white" : "");
    return words;
}
