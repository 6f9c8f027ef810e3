#include "describe/describe.h"
#include "describe/layout.h"
#include "describe/panel_blurb.h"

enum { PANELS_MAX = 1024 };

static void print_row(FILE *out, int id_width, const char *id, const panel_blurb *blurb)
{
    layout_cell(out, id_width, id);
    layout_cell(out, 21, blurb->link);
    layout_cell(out, 11, blurb->size);
    layout_cell(out, 23, blurb->colour);
    fprintf(out, "%s\n", blurb->backlight);
}

bool describe_list(FILE *out, panelsim_error *error)
{
    char ids[PANELS_MAX][PANELSIM_ID_SIZE];
    size_t count = panelsim_spec_list(ids, PANELS_MAX);
    if (count == 0) {
        return error_set(error, "no panel files were found beside the program or in PANELSIM_PATH");
    }
    int id_width = 0;
    for (size_t i = 0; i < count; i++) {
        id_width = layout_length(ids[i]) + 2 > id_width ? layout_length(ids[i]) + 2 : id_width;
    }
    print_row(out, id_width, "PANEL", &(panel_blurb){"LINK", "SIZE", "COLOUR", "BACKLIGHT"});
    bool ok = true;
    for (size_t i = 0; i < count; i++) {
        /* One broken file does not hide the others. */
        panelsim_spec *spec = panelsim_spec_load(ids[i], ok ? error : NULL);
        ok = ok && spec;
        if (spec) {
            panel_blurb blurb = panel_blurb_of(panelsim_spec_info(spec));
            print_row(out, id_width, ids[i], &blurb);
        }
        panelsim_spec_free(spec);
    }
    return ok;
}
