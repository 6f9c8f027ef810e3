#include <string.h>

#include "describe/describe.h"
#include "describe/layout.h"

bool describe_find_mode(const run_request *request, const panelsim_spec *spec, loaded_mode *loaded,
                        panelsim_error *error)
{
    const panelsim_info *panel = panelsim_spec_info(spec);
    if (request->mode) {
        return mode_load(request->mode, loaded, error);
    }
    panelsim_edid edid;
    if (!panelsim_edid_decode(panel->edid, panel->edid_size, &edid, error)) {
        return false;
    }
    *loaded = (loaded_mode){.mode = edid.modes[0],
                            .note_count = 1,
                            .notes = {"no --mode was given; took the EDID's first"}};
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
    fputc('\n', out);
    return check;
}
