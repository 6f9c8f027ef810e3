#include <string.h>

#include "base/units.h"
#include "describe/describe.h"
#include "describe/layout.h"

bool describe_find_mode(const run_request *request, const panelsim_spec *spec, loaded_mode *loaded,
                        panelsim_error *error)
{
    const panelsim_info *panel = panelsim_spec_info(spec);
    *loaded = (loaded_mode){0};
    if (request->mode && !mode_load_with_delays(request->mode, loaded, error)) {
        return false;
    }
    if (loaded->mode.h_active > 0) {
        return true;
    }
    panelsim_edid edid;
    if (!panelsim_edid_decode(panel->edid, panel->edid_size, &edid, error)) {
        return false;
    }
    loaded->mode = edid.modes[0];
    text_append(loaded->notes[loaded->note_count++], sizeof loaded->notes[0],
                "%s; took the EDID's first",
                request->mode ? "the delays come with no mode" : "no --mode was given");
    return edid.mode_count > 0 || error_set(error, "the EDID holds no mode; give one with --mode");
}

static void print_mode(FILE *out, const char *label, const char *lead, const panelsim_mode *mode)
{
    layout_field(out, label, "%s%s", lead, mode_summary(mode).text);
    layout_field(out, "", "--mode \"%s\"", mode_format(mode).text);
}

static bool mode_is_at_fault(const panelsim_report *report)
{
    for (size_t i = 0; i < report->rule_count; i++) {
        if (report->rules[i]->status >= PANELSIM_WARN &&
            strcmp(report->rules[i]->id, "lvds.mapping") != 0) {
            return true;
        }
    }
    return false;
}

static void judge_delays(panelsim_check *check, const driver_delays *power, FILE *out)
{
    char judged[400] = "", unlimited[400] = "";
    for (int i = 0; i < power->count; i++) {
        const panelsim_delay *delay = &power->delays[i];
        bool has_limit = panelsim_check_delay(check, delay);
        char *list = has_limit ? judged : unlimited;
        if (has_limit || delay->seconds > 0) {
            text_append(list, sizeof judged, "%s%s %s", *list ? ", " : "", delay->name,
                        units_format(delay->seconds, "s").text);
        }
    }
    if (judged[0]) {
        layout_field(out, "Delays", "%s", judged);
    }
    if (unlimited[0]) {
        layout_field(out, "Note", "the panel has no limit for these delays: %s", unlimited);
    }
    if (power->note[0]) {
        layout_field(out, "Note", "%s", power->note);
    }
}

panelsim_check *describe_check(const run_request *request, const panelsim_spec *spec,
                               const loaded_mode *loaded, FILE *out, panelsim_error *error)
{
    const panelsim_info *panel = panelsim_spec_info(spec);
    panelsim_check_link link = {.bpc = request->bpc,
                                .lanes = request->lanes,
                                .rate = request->rate,
                                .has_mapping = loaded->has_mapping || loaded->mirror,
                                .mapping = loaded->has_mapping ? loaded->mapping : panel->mapping,
                                .mirror = loaded->has_mapping || loaded->mirror ? loaded->mirror
                                                                                : panel->mirror};
    panelsim_check *check = panelsim_check_mode(spec, &loaded->mode, &link, error);
    if (!check) {
        return NULL;
    }
    print_mode(out, "Mode", "", &loaded->mode);
    for (int i = 0; i < loaded->note_count; i++) {
        layout_field(out, "Note", "%s", loaded->notes[i]);
    }
    if (panelsim_check_nearest(check)) {
        print_mode(out, "Nearest", "mode that passes: ", panelsim_check_nearest(check));
    } else if (mode_is_at_fault(panelsim_check_report(check))) {
        layout_field(out, "Nearest", "mode that passes: none on this link");
    }
    judge_delays(check, &loaded->power, out);
    fputc('\n', out);
    return check;
}
