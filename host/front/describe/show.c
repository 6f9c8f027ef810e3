#include <stdlib.h>
#include <string.h>

#include "base/outfile.h"
#include "base/units.h"
#include "describe/describe.h"
#include "describe/layout.h"
#include "describe/limit_table.h"
#include "describe/panel_blurb.h"
#include "mode/mode.h"

static void print_panel(const panelsim_spec *spec, FILE *out)
{
    const panelsim_info *panel = panelsim_spec_info(spec);
    panel_blurb blurb = panel_blurb_of(panel);
    layout_field(out, "Panel", "%s (%s)", panel->name, panel->id);
    layout_field(out, "Link", "%s", blurb.link);
    layout_field(out, "Size", "%s%s", blurb.size,
                 panel->generic ? "; with no datasheet limits, only the protocol's rules apply"
                                : "");
    layout_field(out, "Colour", "%s", blurb.colour);
    layout_field(out, "Backlight", "%s", blurb.backlight);
    if (panelsim_spec_note(spec)) {
        layout_field(out, "Notes", "%s", panelsim_spec_note(spec));
    }
}

static void print_primaries(const double *xy, FILE *out)
{
    layout_field(out, "",
                 "Red %.3f %.3f, green %.3f %.3f, blue %.3f %.3f, white %.3f %.3f (CIE x y)", xy[0],
                 xy[1], xy[2], xy[3], xy[4], xy[5], xy[6], xy[7]);
}

static void print_optics(const panelsim_optical *optics, FILE *out)
{
    layout_field(out, "Optics", "%g cd/m², contrast %g:1, gamma %g, %s to white, %s to black",
                 optics->luminance, optics->contrast, optics->gamma,
                 units_format(optics->to_white, "s").text,
                 units_format(optics->to_black, "s").text);
    print_primaries((const double *)optics->primaries, out);
    if (optics->note) {
        layout_field(out, "", "%s", optics->note);
    }
}

static void print_edid(const panelsim_info *panel, FILE *out)
{
    panelsim_edid edid;
    panelsim_error error;
    if (!panelsim_edid_decode(panel->edid, panel->edid_size, &edid, &error)) {
        layout_field(out, "EDID", "%s", error.message);
        return;
    }
    char facts[256] = "";
    if (edid.name[0]) {
        text_append(facts, sizeof facts, " \"%s\"", edid.name);
    }
    if (edid.width_mm > 0) {
        text_append(facts, sizeof facts, ", %d x %d mm", edid.width_mm, edid.height_mm);
    }
    if (edid.bpc > 0) {
        text_append(facts, sizeof facts, ", %d bits per colour", edid.bpc);
    }
    if (edid.gamma > 0) {
        text_append(facts, sizeof facts, ", gamma %g", edid.gamma);
    }
    layout_field(out, "EDID", "%s %04X%s, %zu bytes%s", edid.vendor, edid.product, facts,
                 panel->edid_size, edid.checksum_ok ? "" : ", with a wrong checksum");
    print_primaries((const double *)edid.primaries, out);
    for (int i = 0; i < edid.mode_count; i++) {
        char label[24] = "";
        text_append(label, sizeof label, "Mode %d", i + 1);
        layout_field(out, label, "%s", mode_summary(&edid.modes[i]).text);
        layout_field(out, "", "%s", mode_format(&edid.modes[i]).text);
    }
}

/* The rows of capabilities that are not all 0. */
static void print_dpcd(const panelsim_spec *spec, FILE *out)
{
    const char *label = "DPCD";
    for (uint32_t row = 0; row < PANELSIM_DPCD_SIZE; row += 16) {
        char bytes[64] = "";
        size_t length = 0;
        for (uint32_t address = row; address < row + 16; address++) {
            text_append(bytes, sizeof bytes, " %02x", panelsim_spec_dpcd(spec, address));
            length = panelsim_spec_dpcd(spec, address) ? strlen(bytes) : length;
        }
        if (length > 0) {
            layout_field(out, label, "%03x:%.*s", row, (int)length, bytes);
            label = "";
        }
    }
}

static void print_settings(const panelsim_spec *spec, FILE *out)
{
    bool edp = panelsim_spec_info(spec)->link == PANELSIM_EDP;
    char text[2048] = "", value[64];
    const panelsim_panel_setting *setting;
    for (size_t i = 0; (setting = panelsim_spec_setting(i)); i++) {
        if ((edp ? setting->edp : setting->lvds) &&
            panelsim_spec_get(spec, setting->key, value, sizeof value)) {
            /* Without the blank before its unit, each is one word that --set takes. */
            const char *unit = strchrnul(value, ' ');
            text_append(text, sizeof text, "%s=%.*s%s ", setting->key, (int)(unit - value), value,
                        unit + (*unit == ' '));
        }
    }
    layout_field(out, "Settings", "%s", text);
}

static void print_not_modelled(const panelsim_spec *spec, FILE *out)
{
    const char *item;
    for (size_t i = 0; (item = panelsim_spec_not_modelled(spec, i)); i++) {
        fputs(i == 0 ? "\nNot modelled\n" : "", out);
        layout_paragraph(out, 4, "  -", item);
    }
}

static bool save_panel_file(const panelsim_spec *spec, const char *path, panelsim_error *error)
{
    char *text = panelsim_spec_text(spec, error);
    bool ok = text && outfile_save(path, text, strlen(text), error);
    free(text);
    return ok;
}

bool describe_show(const panelsim_spec *spec, const char *edid_out, const char *panel_out,
                   FILE *out, panelsim_error *error)
{
    const panelsim_info *panel = panelsim_spec_info(spec);
    if ((edid_out && !outfile_save(edid_out, panel->edid, panel->edid_size, error)) ||
        (panel_out && !save_panel_file(spec, panel_out, error))) {
        return false;
    }
    print_panel(spec, out);
    print_optics(panelsim_spec_optical(spec), out);
    fputc('\n', out);
    print_edid(panel, out);
    print_dpcd(spec, out);
    fputc('\n', out);
    print_settings(spec, out);
    print_limit_table(spec, out);
    print_not_modelled(spec, out);
    fputs(edid_out || panel_out ? "\n" : "", out);
    if (edid_out) {
        layout_field(out, "Wrote", "the EDID to %s", edid_out);
    }
    if (panel_out) {
        layout_field(out, "Wrote", "a panel file to %s", panel_out);
    }
    return true;
}
